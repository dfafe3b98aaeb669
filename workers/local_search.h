// The worker that looks for a first solution by local search, and retires once there is one.
#ifndef WORKERS_LOCAL_SEARCH_H
#define WORKERS_LOCAL_SEARCH_H

#include "workers/worker.h"

Worker *local_search_new(Shared *shared, uint64_t seed);

#endif
