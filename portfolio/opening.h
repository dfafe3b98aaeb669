// Presolving and loading a large model takes seconds. A worker that needs neither may *open* the
// solve: it runs alone until it has a solution, and on one thread for longer the larger the model
// is.
#ifndef PORTFOLIO_OPENING_H
#define PORTFOLIO_OPENING_H

#include "workers/worker.h"

extern const WorkerType *const OPENING_WORKER;

// Returns the worker if it is to go on in the team, and otherwise null.
Worker *opening_run(Shared *shared);

#endif
