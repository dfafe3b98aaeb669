// A signal that asks the process to end ends the search, so that the best solution is printed. The
// process then dies of the signal, as `minizinc` does.
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include "api/lazuli.h"
#include "base/stop.h"

// Stopping cancels the jobs on a cluster. So with those, a hang-up or the like is left to kill the
// process, and the jobs go on.
void signals_watch(Lazuli *session, bool has_cluster_jobs);
// The signals also set `stop`, until it is null again. A batch takes the time that it needs to
// cancel its jobs.
void signals_watch_batch(Stop *stop);
// Stops watching. Does not return if a signal has come.
void signals_release(void);

#endif
