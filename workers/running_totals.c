#include "workers/running_totals.h"

void running_totals_add_turn(RunningTotals *totals, const SolveStatistics *before,
                             const SolveStatistics *after, WorkerStatistics turn) {
    SolveStatistics *sum = &totals->statistics;
    pthread_mutex_lock(&totals->lock);
#define ADD_GAIN(field, name) sum->field += after->field - before->field;
    SOLVE_TOTALS(ADD_GAIN)
#undef ADD_GAIN
    sum->solutions += turn.solutions;
    statistics_add_worker(sum, turn);
    pthread_mutex_unlock(&totals->lock);
}

SolveStatistics running_totals_read(RunningTotals *totals) {
    pthread_mutex_lock(&totals->lock);
    SolveStatistics statistics = totals->statistics;
    pthread_mutex_unlock(&totals->lock);
    return statistics;
}
