// The portfolio on several threads. Each thread runs a team of its own on a copy of the
// shared state, so no worker knows about threads. Between slices of work a thread posts its news
// and takes the others'. The calling thread merges the posts, and it alone reports solutions.
//
// In deterministic mode the threads meet after equal amounts of work, and their posts are merged in
// the order of the threads, so the result does not depend on how the threads are scheduled.
#ifndef PORTFOLIO_THREADS_H
#define PORTFOLIO_THREADS_H

#include "portfolio/memory_budget.h"
#include "workers/shared.h"

// Runs until the solve is over. A thread that runs out of memory is dropped, and the rest go on.
void threads_run(Shared *shared, uint32_t count, MemoryBudget *memory);

#endif
