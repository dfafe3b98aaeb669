// A worker that looks for one solution near the model's hints. It takes each hint that the earlier
// ones leave possible, and searches the rest; each failure halves the hints that it takes.
#ifndef WORKERS_HINT_SEARCH_H
#define WORKERS_HINT_SEARCH_H

#include "workers/worker.h"

Worker *hint_search_new(Shared *shared);

#endif
