// What lies behind lazuli.h.
#ifndef API_SESSION_H
#define API_SESSION_H

#include "api/credits.h"
#include "api/lazuli.h"
#include "api/watchdog.h"
#include "frontend/earlier/past.h"
#include "frontend/frontend.h"
#include "frontend/output/solution.h"
#include "portfolio/warm_start.h"

typedef struct {
    Text text, json;
} Report;

// All that one run builds. It is kept until the next, so that a program may exit without freeing
// it.
typedef struct {
    Lazuli *session;
    LazuliOptions options;
    double start;
    Watchdog *watchdog; // the session's
    bool is_flattening;
    LazuliStatus status;
    Arena arena; // the syntax trees, and the strings of messages
    Sources sources;
    Diagnostics diagnostics;
    size_t delivered_count; // of the diagnostics
    ParsedInputs parsed;
    Compilation compilation;
    Text interface;
    Credits solution_credits, bound_credits;
    RunningTotals totals;
    double search_start;
    LazuliProgress progress;
    ObjectiveValue bound; // that of the progress, exactly
    bool has_sound_bounds;
    EarlierValues warm_start;
    Past past;
    PlaceTimes times;
    Report reports[LAZULI_CERTIFICATE + 1];
} Run;

struct Lazuli {
    Inputs inputs;
    Settings settings;
    bool has_now;
    int64_t now;
    Stop interruption; // by the user
    Stop stop;         // of the last run, for that and any other reason
    Watchdog watchdog;
    bool lacks_memory; // an input could not be stored
    Run *run;
    Arena arena;         // the strings of the messages that do not come from the run
    LazuliMessage error; // it has no kind until there is one
};

static inline bool run_certifies(const Run *run) {
    return run->options.certify || run->options.write_proof;
}

// session.c

// Waits until nothing of the last run is still at work.
void session_settle(Lazuli *session);

// run.c

// Starts a run and calls `work` on a large stack. Returns false if there has been an error.
bool run_perform(Lazuli *session, const LazuliOptions *options,
                 void (*work)(Run *run, void *context), void *context);
void run_free(Run *run);
// Hands the new diagnostics to the user. Returns false if there has been an error.
bool run_deliver_messages(Run *run);
// False after an error, or when told to stop.
bool run_flatten(Run *run);

// search.c

// What the options ask of the solver, without a callback.
SolveRequest run_request(const Run *run);
// A failure becomes a diagnostic, which leaves the result without a message.
void settle_result(const Compilation *compilation, SolveResult *result);
LazuliStatus status_for_user(SolveStatus status);

// replanning.c

// After flattening, the run's own or a trial's. Each returns false after an error.
bool run_apply_warm_start(Run *run, Compilation *compilation, EarlierValues *values);
bool run_check_replanning(Run *run);
WarmStart run_warm_start(const Run *run);

// progress.c

void progress_enter(Run *run, LazuliPhase phase);
void progress_begin_search(Run *run, const SolveRequest *request);
void progress_note_solution(Run *run, const Number *solution);
void progress_note_bound(Run *run, ObjectiveValue bound);

// statistics.c

void report_compilation_statistics(const Run *run);
// `best` is the last solution, or null. A search that is still at work has no result.
void report_search_statistics(Run *run, const SolveResult *result, const Number *best);

#endif
