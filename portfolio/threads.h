// The portfolio on several threads. Each thread, a lane, runs a team of its own on a copy of the
// shared state, so no worker knows about threads. Between slices of work a lane posts its news and
// takes the others'. The calling thread merges the posts, and it alone reports solutions.
//
// In deterministic mode the lanes meet after equal amounts of work, and their posts are merged in
// the order of the lanes, so the result does not depend on how the threads are scheduled.
#ifndef PORTFOLIO_THREADS_H
#define PORTFOLIO_THREADS_H

#include "workers/shared.h"

// Runs until the solve is over. A lane that runs out of memory is dropped, and the rest go on.
void threads_run(Shared *shared, uint32_t count);

#endif
