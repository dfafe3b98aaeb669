// Core-guided search, which works upwards from the lower bound (Gange, Berg, Demirović and Stuckey,
// "Core-guided and core-boosted search for CP", 2020). It assumes that every term of the cost is at
// its minimum. A core of terms that cannot be gives a new term, their sum, with a higher minimum.
// With a cost of one term this is probing the objective from below.
#ifndef WORKERS_CORE_SEARCH_H
#define WORKERS_CORE_SEARCH_H

#include "workers/worker.h"

Worker *core_search_new(Shared *shared);

#endif
