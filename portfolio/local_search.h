// The worker that looks for a first solution by local search, and retires once there is one.
#ifndef PORTFOLIO_LOCAL_SEARCH_H
#define PORTFOLIO_LOCAL_SEARCH_H

#include "portfolio/worker.h"

Worker *local_search_new(Shared *shared, uint64_t seed);

#endif
