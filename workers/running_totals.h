// What the finished turns of all threads add up to, for one who cannot wait for the solve to end.
#ifndef WORKERS_RUNNING_TOTALS_H
#define WORKERS_RUNNING_TOTALS_H

#include <pthread.h>

#include "workers/statistics.h"

typedef struct {
    pthread_mutex_t lock;
    SolveStatistics statistics; // the totals and the workers, but no peaks
} RunningTotals;

// `before` and `after` are the thread's own statistics on either side of the turn.
void running_totals_add_turn(RunningTotals *totals, const SolveStatistics *before,
                             const SolveStatistics *after, WorkerStatistics turn);
SolveStatistics running_totals_read(RunningTotals *totals);

#endif
