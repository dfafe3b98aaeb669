// The one door through which workers report what they have found. It checks each solution against
// the flattened model and each other claim against the witness, and it alone ends a search.
#ifndef WORKERS_CLAIMS_H
#define WORKERS_CLAIMS_H

#include "workers/shared.h"

enum { WORK_TO_CHECK_A_CONSTRAINT = 8 }; // an estimate, since the checker does not count its work

// If it is better than the incumbent, it is checked and reported. Returns whether it was.
bool claim_solution(Shared *shared, Stage stage, const Number *solution);
// No solution costs less. Without an objective, that says nothing.
void claim_bound(Shared *shared, int64_t bound);
// Each holds in every better solution. They move to the pool.
void claim_lemmas(Shared *shared, uint32_t author, LemmaList *lemmas);
// No better or further solution meets all the assumptions, which are bounds on the variables that
// loading makes. Without any, the search is over.
void claim_refutation(Shared *shared, uint32_t author, const Bound *assumptions, size_t count);

static inline void claim_no_more_solutions(Shared *shared) {
    claim_refutation(shared, 0, NULL, 0);
}

// The user has asked for a stop, or the work that was granted is spent.
void claim_stop(Shared *shared);
// The status is SOLVE_UNSUPPORTED or SOLVE_INTERNAL_ERROR. The first failure stands.
void claim_failure(Shared *shared, SolveStatus status, const char *message, uint32_t origin);
// Something of this sort has excluded the witness, which is a fault unless one as good is known.
void claim_witness_excluded(Shared *shared, const char *what);

// Solutions of a listing that another thread's door has let in.
typedef struct {
    VEC(Number) values; // of the flattened model's variables, for one solution after another
    bool has_witness;
} Listed;

void claims_pass_on(Shared *shared, const Listed *listed);
// Takes over the incumbent and the bound that another thread's door has let in.
void claims_catch_up(Shared *shared, const Shared *other);

#endif
