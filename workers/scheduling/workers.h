// The workers that know about schedules: heuristics whose activity lists an engine completes, and
// neighbourhood search that keeps the order of the tasks which it does not free.
#ifndef WORKERS_SCHEDULING_WORKERS_H
#define WORKERS_SCHEDULING_WORKERS_H

#include "workers/worker.h"

// Appends them if the model has tasks that compete for resources, and returns whether it has. They
// share an engine, so they must run on one thread. They do not suit the listing of all solutions.
bool scheduling_workers_add(Shared *shared, uint64_t seed, WorkerVec *workers);

#endif
