// A runner is the process that does one run: it starts the entrant, checks its solution and writes
// the result. A runner that is stopped, or whose parent dies, writes nothing.
#ifndef BATCH_RUNNER_H
#define BATCH_RUNNER_H

#include <sys/types.h>

#include "base/stop.h"
#include "batch/run.h"

// The runner's exit status is zero, or the errno that kept it from writing the result. SIGTERM must
// set `stop`. Negative if no process could be made.
pid_t runner_start(const BatchRun *run, const char *folder, const Stop *stop);

#endif
