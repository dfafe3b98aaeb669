// SIGINT and SIGTERM end the search, so that the best solution is printed. The process then dies
// of the signal, as `minizinc` does.
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include "api/lazuli.h"
#include "base/stop.h"

void signals_watch(Lazuli *session);
// The signals also set `stop`, until it is null again. A batch takes the time that it needs to
// cancel its jobs.
void signals_watch_batch(Stop *stop);
// Stops watching. Does not return if a signal has come.
void signals_release(void);

#endif
