// The one table of workers. Where several are due together, they run in its order.
#ifndef PORTFOLIO_TABLE_H
#define PORTFOLIO_TABLE_H

#include "workers/worker.h"

// What a worker is for. Each thread takes those of some roles.
typedef enum {
    ROLE_HINTS = 1,
    ROLE_SEARCH = 2,
    ROLE_CORES = 4,
    ROLE_SOLUTIONS = 8,
    ROLE_ENCODING = 16,
    ROLE_RELAXATION = 32,
} Role;

// How a worker is given time: see allocator.h.
typedef enum {
    TERMS_STEADY,
    TERMS_LATE,      // steady, once the complete search has had a while alone
    TERMS_BY_PAYOFF, // late too, and it gets little while it brings nothing
    TERMS_RESERVE,   // by payoff, and once it has a solution a quick solve ends without it
} Terms;

#define WORKERS(X) /* a WorkerType, its role, its terms, and its weight */ \
    X(hint_worker, ROLE_HINTS, TERMS_STEADY, 4)                            \
    X(annealing_worker, ROLE_SOLUTIONS, TERMS_LATE, 64)                    \
    X(tabu_worker, ROLE_SOLUTIONS, TERMS_STEADY, 8)                        \
    X(lists_worker, ROLE_SOLUTIONS, TERMS_STEADY, 8)                       \
    X(schedule_lns_worker, ROLE_SOLUTIONS, TERMS_STEADY, 4)                \
    X(rows_worker, ROLE_SOLUTIONS, TERMS_STEADY, 16)                       \
    X(complete_worker, ROLE_SEARCH, TERMS_STEADY, 4)                       \
    X(sat_worker, ROLE_ENCODING, TERMS_BY_PAYOFF, 4)                       \
    X(local_worker, ROLE_SOLUTIONS, TERMS_RESERVE, 2.5)                    \
    X(annotated_worker, ROLE_CORES, TERMS_LATE, 0.4)                       \
    X(symmetry_worker, ROLE_CORES, TERMS_LATE, 3)                          \
    X(core_worker, ROLE_CORES, TERMS_BY_PAYOFF, 1)                         \
    X(lp_worker, ROLE_RELAXATION, TERMS_LATE, 8)                           \
    X(submodel_worker, ROLE_SOLUTIONS, TERMS_RESERVE, 1.5)                 \
    X(lns_worker, ROLE_SOLUTIONS, TERMS_BY_PAYOFF, 3)

#define DECLARE_WORKER(type, role, terms, weight) extern const WorkerType type;
WORKERS(DECLARE_WORKER)
#undef DECLARE_WORKER

#define NUMBER_WORKER(type, role, terms, weight) PLACE_OF_##type,
enum { WORKERS(NUMBER_WORKER) WORKER_TOTAL };
#undef NUMBER_WORKER
_Static_assert((int)WORKER_TOTAL <= (int)MOST_WORKER_KINDS, "each has a row of the statistics");

#endif
