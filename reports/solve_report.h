// The page for one solve: its timetable, and the objective and bound over time.
#ifndef REPORTS_SOLVE_REPORT_H
#define REPORTS_SOLVE_REPORT_H

#include "api/lazuli.h"
#include "base/text.h"

typedef struct {
    double seconds;
    LazuliProgress progress;
} Moment;

// A zeroed one is empty. However long the run, it keeps a few thousand moments.
typedef struct {
    VEC(Moment) moments;
} History;

void history_add(History *history, double seconds, const LazuliProgress *progress);

typedef struct {
    const char *title;
    LazuliStatus status;
    double seconds;
    const char *timetable; // JSON, or null without a solution
    const History *history;
    const char *tables, *changes; // JSON, or null
    const char *clock, *map;      // as the options give them, or null
    const int64_t *now;
} SolveReport;

void solve_report_append(Text *page, const SolveReport *report);

#endif
