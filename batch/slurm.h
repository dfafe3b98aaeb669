// Does a batch's runs as Slurm job arrays. The batch's folder, its inputs and the entrants must be
// at the same paths on every node. A run is lost when its task has left the queue with no result,
// and is then submitted again.
#ifndef BATCH_SLURM_H
#define BATCH_SLURM_H

#include "batch/plan.h"

// It cancels its jobs if the batch must end.
void slurm_do_runs(Batch *batch);

#endif
