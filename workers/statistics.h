// What a solve counts. Fields, and the lines of -s, expand from the tables.
#ifndef WORKERS_STATISTICS_H
#define WORKERS_STATISTICS_H

#include <stdint.h>

#define SOLVE_TOTALS(X) /* over all workers: field, name in the statistics output */ \
    X(solutions, "nSolutions")                                                       \
    X(decisions, "nodes")                                                            \
    X(conflicts, "failures")                                                         \
    X(restarts, "restarts")                                                          \
    X(propagations, "propagations")                                                  \
    X(learnt_clauses, "nogoods")                                                     \
    X(finished_cubes, "cubes")                                                       \
    X(dropped_workers, "droppedWorkers")                                             \
    X(work, "work")

#define SOLVE_PEAKS(X) /* the greatest of any worker or thread */ \
    X(work_span, "workSpan")                                      \
    X(peak_depth, "peakDepth")                                    \
    X(integer_variables, "intVariables")                          \
    X(boolean_variables, "boolVariables")                         \
    X(encoded_variables, "satVariables")                          \
    X(encoded_clauses, "satClauses")                              \
    X(propagators, "propagators")

#define SOLVE_STATISTICS(X) SOLVE_TOTALS(X) SOLVE_PEAKS(X)

// What the workers of one kind did.
typedef struct {
    const char *name;
    double seconds;
    uint64_t work, solutions, bounds;
} WorkerStatistics;

enum { MOST_WORKER_KINDS = 24 };

#define STATISTIC_FIELD(field, name) uint64_t field;
typedef struct {
    SOLVE_STATISTICS(STATISTIC_FIELD)
    double setup_seconds, search_seconds, proof_seconds;
    WorkerStatistics workers[MOST_WORKER_KINDS]; // as far as they have a name
} SolveStatistics;
#undef STATISTIC_FIELD

void statistics_add(SolveStatistics *statistics, const SolveStatistics *added);
void statistics_add_worker(SolveStatistics *statistics, WorkerStatistics added);

#endif
