#include "workers/statistics.h"

#include <string.h>

void statistics_add_worker(SolveStatistics *statistics, WorkerStatistics added) {
    WorkerStatistics *row = statistics->workers;
    const WorkerStatistics *last = row + MOST_WORKER_KINDS - 1;
    while (row != last && row->name && strcmp(row->name, added.name) != 0) row++;
    row->name = added.name;
    row->seconds += added.seconds;
    row->work += added.work;
    row->solutions += added.solutions;
    row->bounds += added.bounds;
}

void statistics_add(SolveStatistics *statistics, const SolveStatistics *added) {
#define ADD_TOTAL(field, name) statistics->field += added->field;
    SOLVE_TOTALS(ADD_TOTAL)
#undef ADD_TOTAL
#define KEEP_GREATEST(field, name) \
    if (added->field > statistics->field) statistics->field = added->field;
    SOLVE_PEAKS(KEEP_GREATEST)
#undef KEEP_GREATEST
    for (size_t i = 0; i < MOST_WORKER_KINDS && added->workers[i].name; i++)
        statistics_add_worker(statistics, added->workers[i]);
}
