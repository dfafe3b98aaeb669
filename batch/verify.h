// Tests a run's final solution against the model, in a process of its own.
#ifndef BATCH_VERIFY_H
#define BATCH_VERIFY_H

#include "base/stop.h"
#include "batch/result.h"

double verification_seconds_allowed(const BatchRun *run);
// Sets the verdict and the goals of a result that has a solution.
void verify_result(Result *result, const BatchRun *run, const Stop *stop);

#endif
