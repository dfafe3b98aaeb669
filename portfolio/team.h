// The workers of one thread: which it gets, and their turns.
#ifndef PORTFOLIO_TEAM_H
#define PORTFOLIO_TEAM_H

#include "portfolio/allocator.h"
#include "portfolio/memory_budget.h"
#include "portfolio/opening.h"
#include "workers/shared.h"

typedef struct {
    uint32_t thread;
    MemoryBudget *memory; // of all threads; null without a limit
    // If set, it is called between turns, with all the work so far, to trade with other threads.
    void (*exchange)(void *context, uint64_t work);
    void *context;
    Opening opening; // which the team takes over
} TeamPlace;

// A listing takes one thread, however many are offered, if it cannot be split or if a thread might
// be dropped for memory with its part undone.
uint32_t team_threads(const Model *model, const SolveRequest *request);
// Whether the search as a whole must follow the model's annotation exactly.
bool team_obeys_annotation(const Model *model, const SolveRequest *request);
// Gives a thread its own seed and style of search. No setting that loading reads may differ, since
// lemmas rely on all engines numbering their variables alike.
void team_vary_request(SolveRequest *request, uint32_t thread);
// Runs until the solve is over. Workers that retire, or that the memory limit leaves no room for,
// are destroyed on the way.
void team_run(Shared *shared, TeamPlace place);
bool team_has_sole_worker(const Shared *shared);
// One turn, which goes into the statistics.
Yield team_run_worker(const WorkerType *type, Worker *worker, uint64_t budget);

#endif
