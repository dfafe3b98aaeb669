// What a propagator is. Its struct begins with a Propagator, and lives in the solver's arena.
//
// It prunes through the tighten functions of solver.h, and returns false as soon as one does. Each
// pruning carries a cause: either a detail of the propagator's own choosing, to be explained only
// if conflict analysis asks, or a reason that was stored there and then (reason.h).
//
// A propagator runs once when it is added, and then whenever a side that it listens to has risen,
// also by its own doing, so it need not reach a fixpoint. With all its variables fixed it must fail
// unless the constraint holds; only one marked `optional` is excused.
#ifndef LCG_PROPAGATOR_H
#define LCG_PROPAGATOR_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arithmetic.h"
#include "sat/engine.h"

typedef struct Solver Solver;
typedef struct Reason Reason;
typedef struct Box Box;
typedef struct Propagator Propagator;

// A positive multiple of a side.
typedef struct {
    int64_t coefficient;
    Side side;
} Term;

// enforcer -> the terms add up to at most the limit
typedef struct {
    Literal enforcer;
    uint32_t count;
    Term *terms;
    Wide limit;
} Sum;

enum { SHORT_SUM = 3, MOST_CONDITIONS = 4 };

// What an inference did with an inequality.
typedef enum { SUM_NONE, SUM_BOUNDS_TERM, SUM_DENIES_ENFORCER } SumRole;

// Clauses come before all of these, and each reaches a fixpoint before the next one runs.
typedef enum {
    PRIORITY_FIRST,
    PRIORITY_CHEAP,
    PRIORITY_MEDIUM,
    PRIORITY_COSTLY,
    PRIORITY_LAST,
    PRIORITY_TOTAL
} Priority;

// Hears of one event on a side that was subscribed with `tag`, and says whether to run. It must not
// prune. After a conflict, events may be undone without having been heard of.
typedef bool Notify(Solver *solver, Propagator *propagator, uint32_t tag, const Event *event);

typedef struct {
    const char *name; // a debug build prints it if an explanation fails its check
    Priority priority;
    bool (*propagate)(Solver *solver, Propagator *propagator);
    // Adds premises that imply `needed`, which is on the side that was tightened and may be weaker
    // than what was inferred; for solver_fail it is BOUND_FALSE. Null if every reason is stored.
    void (*explain)(Reason *reason, const Propagator *propagator, uint32_t detail, Bound needed);
    // Says whether the constraint has no solution in the box, by reasoning of its own. Only the
    // propagator of floats has none.
    bool (*check)(const Box *box, const Propagator *propagator);
    // May be null. If the inference was a step of an inequality, gives that, so that such steps can
    // be added up. A short one may use `storage`.
    SumRole (*as_sum)(const Propagator *propagator, uint32_t detail, Sum *sum,
                      Term storage[SHORT_SUM]);
    // May be null. Lists and counts the bounds on which that inequality rests, beside its enforcer.
    uint32_t (*conditions)(const Propagator *propagator, uint32_t detail,
                           Bound conditions[MOST_CONDITIONS]);
    Notify *notify;                          // may be null: every event then wakes it
    void (*cancel)(Propagator *propagator);  // may be null: it was woken, but a conflict came first
    void (*destroy)(Propagator *propagator); // may be null: frees what is not in the arena
} PropagatorType;

struct Propagator {
    const PropagatorType *type;
    Notify *notify;
    Propagator *next_in_queue;
    uint32_t number;
    uint8_t priority;
    bool queued;
    bool optional; // others enforce its constraint, so it runs less often while it finds nothing
    uint8_t runs_to_skip;
    float yield;        // lately, for each run: a conflict counts as 1, and a pruning as less
    float needed_yield; // below this an optional one skips runs; zero for the usual figure
};

enum { LARGEST_DETAIL = INT32_MAX };

static inline Cause cause_of(const Propagator *propagator, uint32_t detail) {
    return (Cause){propagator->number, detail};
}

#endif
