// The workers of one thread, and their turns.
#ifndef PORTFOLIO_TEAM_H
#define PORTFOLIO_TEAM_H

#include "portfolio/allocator.h"
#include "portfolio/memory_budget.h"
#include "portfolio/opening.h"
#include "portfolio/roles.h"
#include "workers/shared.h"

typedef struct {
    uint32_t thread;
    MemoryBudget *memory; // of all threads; null without a limit
    // If set, it is called between turns, with all the work so far, to trade with other threads.
    void (*exchange)(void *context, uint64_t work);
    void *context;
    Opening opening; // which the team takes over
} TeamPlace;

// Runs until the solve is over. Workers that retire, or that the memory limit leaves no room for,
// are destroyed on the way.
void team_run(Shared *shared, TeamPlace place);
// One turn, which goes into the statistics.
Yield team_run_worker(const WorkerType *type, Worker *worker, uint64_t budget);

#endif
