// SIGINT and SIGTERM end the search, so that the best solution is printed. The process then dies
// of the signal, as `minizinc` does.
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include "api/lazuli.h"

void signals_watch(Lazuli *session);
// Stops watching. Does not return if a signal has come.
void signals_release(void);

#endif
