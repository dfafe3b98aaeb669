// Does a batch's runs on this machine, a few at a time.
#ifndef BATCH_POOL_H
#define BATCH_POOL_H

#include "batch/plan.h"

// With zero for `jobs`, the runs' threads fill the cores.
void pool_do_runs(Batch *batch, size_t jobs);

#endif
