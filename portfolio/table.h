// The one table of workers. Where several are due together, they run in its order.
#ifndef PORTFOLIO_TABLE_H
#define PORTFOLIO_TABLE_H

#include "workers/worker.h"

// What a worker is for. Each thread takes those of some roles.
typedef enum {
    ROLE_HINTS = 1,
    ROLE_SEARCH = 2,
    ROLE_OTHER_SEARCHES = 4,
    ROLE_SOLUTIONS = 8,
    ROLE_ENCODING = 16,
    ROLE_RELAXATION = 32,
} Role;

// How a worker is given time: see allocator.h.
typedef enum {
    TERMS_STEADY,
    TERMS_LATE,      // steady, once the complete search has had a while alone
    TERMS_ON_STALL,  // late too, and it does not start while solutions keep coming
    TERMS_BY_PAYOFF, // late too, and it gets little while it brings nothing
} Terms;

// A worker with a delay takes long to set up and seldom shortens a short solve. On one or two
// threads, once there is a solution, it sits out the first so many slices of work.
#define WORKERS(X) /* a WorkerType, its role, its terms, its weight, and its delay */ \
    X(hint_worker, ROLE_HINTS, TERMS_STEADY, 4, 0)                                    \
    X(annealing_worker, ROLE_SOLUTIONS, TERMS_LATE, 64, 300)                          \
    X(tabu_worker, ROLE_SOLUTIONS, TERMS_STEADY, 8, 0)                                \
    X(lists_worker, ROLE_SOLUTIONS, TERMS_STEADY, 8, 0)                               \
    X(schedule_lns_worker, ROLE_SOLUTIONS, TERMS_STEADY, 4, 0)                        \
    X(rows_worker, ROLE_SOLUTIONS, TERMS_STEADY, 16, 400)                             \
    X(complete_worker, ROLE_SEARCH, TERMS_STEADY, 4, 0)                               \
    X(sat_worker, ROLE_ENCODING, TERMS_BY_PAYOFF, 4, 200)                             \
    X(local_worker, ROLE_SOLUTIONS, TERMS_BY_PAYOFF, 2.5, 500)                        \
    X(annotated_worker, ROLE_OTHER_SEARCHES, TERMS_LATE, 0.4, 0)                      \
    X(symmetry_worker, ROLE_OTHER_SEARCHES, TERMS_ON_STALL, 3, 200)                   \
    X(core_worker, ROLE_OTHER_SEARCHES, TERMS_BY_PAYOFF, 1, 0)                        \
    X(lp_worker, ROLE_RELAXATION, TERMS_LATE, 8, 0)                                   \
    X(submodel_worker, ROLE_SOLUTIONS, TERMS_BY_PAYOFF, 1.5, 500)                     \
    X(lns_worker, ROLE_SOLUTIONS, TERMS_BY_PAYOFF, 3, 0)

#define DECLARE_WORKER(type, ...) extern const WorkerType type;
WORKERS(DECLARE_WORKER)
#undef DECLARE_WORKER

#define NUMBER_WORKER(type, ...) PLACE_OF_##type,
enum { WORKERS(NUMBER_WORKER) WORKER_TOTAL };
#undef NUMBER_WORKER
_Static_assert((int)WORKER_TOTAL <= (int)MOST_WORKER_KINDS, "each has a row of the statistics");

#endif
