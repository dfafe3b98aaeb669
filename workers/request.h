// What a solve is asked, and what it answers.
#ifndef WORKERS_REQUEST_H
#define WORKERS_REQUEST_H

#include <stdbool.h>
#include <stdint.h>

#include "base/stop.h"
#include "base/text.h"
#include "model/model.h"
#include "model/settings.h"
#include "propagators/load/conflict_census.h"
#include "workers/running_totals.h"

typedef struct {
    const char *worker;
    uint32_t thread;
} Finder;

// It holds any integer objective exactly, and any float one.
typedef long double ObjectiveValue;

static inline ObjectiveValue objective_value(const Model *model, Objective objective,
                                             const Number *assignment) {
    if (!model_is_float(model, objective.value)) return operand_value(objective.value, assignment);
    return assignment[operand_variable(objective.value)].real;
}

// A new solution, or a tighter bound, of the objective that is being optimised.
typedef struct {
    bool is_solution;
    Finder finder;
    ObjectiveValue objective;
} Finding;

// A zeroed one is deaf.
typedef struct {
    void (*hear)(void *context, Finding finding);
    void *context;
} FindingListener;

// Hears when solutions that come one straight after another begin and end. A zeroed one is deaf.
typedef struct {
    void (*hear)(void *context, bool begins);
    void *context;
} BurstListener;

// Limits on the work of a search that is only a means to another.
enum { BRIEF_WORK = 5000000, PATIENT_WORK = 50000000 };

typedef struct {
    bool all_solutions; // of a satisfaction model, distinct on the model's outputs
    bool free_search;   // the search annotations need not be followed
    bool follows_hints; // a solution near the model's hints comes before any other search
    uint32_t threads;
    uint64_t seed;
    Settings settings;
    size_t memory_limit; // in bytes, beyond which workers are dropped; zero for none
    uint64_t work_limit; // of each thread; zero for none
    const Stop *stop;
    const Number *witness;      // may be null: a solution that no reasoning may exclude
    const ConflictTally *tally; // may be null; the first thread's complete search fills it in
    RunningTotals *totals;      // may be null
    // Receives each solution, or each improving one, after the checker has accepted it. The
    // assignment lasts for the call. Returning false ends the search.
    bool (*on_solution)(void *context, const Number *assignment);
    void *context;
    FindingListener finding_listener;
    BurstListener burst_listener;
} SolveRequest;

static inline void request_announce(const SolveRequest *request, Finding finding) {
    FindingListener listener = request->finding_listener;
    if (listener.hear) listener.hear(listener.context, finding);
}

static inline bool request_enumerates(const SolveRequest *request, const Model *model) {
    return request->all_solutions && model->strategy.objectives.count == 0;
}

typedef enum {
    SOLVE_UNKNOWN,   // stopped with no solution
    SOLVE_SATISFIED, // there is a solution, and nothing more is claimed
    SOLVE_ALL_SOLUTIONS,
    SOLVE_OPTIMAL,
    SOLVE_UNSATISFIABLE,
    SOLVE_UNBOUNDED,
    SOLVE_UNSUPPORTED,    // `message` names what, and `origin` says where
    SOLVE_INTERNAL_ERROR, // the checker rejected a solution: see `message` and `origin`
} SolveStatus;

typedef struct {
    SolveStatus status;
    bool has_bound; // no solution is better than `bound` on the first objective
    ObjectiveValue bound;
    SolveStatistics statistics;
    Text message; // beside an answer it is a warning; the caller frees it
    uint32_t origin;
} SolveResult;

#endif
