// Large neighbourhood search for any model (Shaw, 1998): fix most choices at their values in the
// current solution, and search the rest briefly. Each kind of neighbourhood adapts its size until
// about half of its searches finish. The kinds that pay, and the manners of searching them that do,
// are tried more often.
#ifndef WORKERS_LNS_GENERAL_LNS_H
#define WORKERS_LNS_GENERAL_LNS_H

#include "workers/worker.h"

Worker *general_lns_new(Shared *shared, uint64_t seed);

#endif
