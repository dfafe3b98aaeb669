// A worker that does nothing but search the neighbourhoods of one family.
#ifndef WORKERS_LNS_LNS_WORKER_H
#define WORKERS_LNS_LNS_WORKER_H

#include "workers/lns/driver.h"
#include "workers/worker.h"

// The parts of a WorkerType. `minimize` may be null: see Lns.
Worker *lns_worker_create(Shared *shared, LnsFamily family, LnsMinimize *minimize);
uint64_t lns_worker_run(Worker *base, uint64_t budget);
void lns_worker_destroy(Worker *worker);

#endif
