// An integer's single values. [x = k] is an ordinary Boolean that three clauses tie to [x >= k] and
// [x <= k], and it exists only once something has asked for it.
#ifndef LCG_VALUES_H
#define LCG_VALUES_H

#include "lcg/solver.h"

// Null, or empty, if the variable has none.
static inline const EqualityVec *values_equalities(const Solver *solver, uint32_t variable) {
    return variable < solver->equalities.count ? &solver->equalities.items[variable] : NULL;
}

// The integer of which this variable is an equality literal; otherwise the variable itself.
static inline uint32_t values_owner(const Solver *solver, uint32_t variable) {
    bool owned = variable < solver->owners.count && solver->owners.items[variable] != 0;
    return owned ? solver->owners.items[variable] : variable;
}

// The value itself, or the first one after the hole that it lies in.
int64_t values_allowed_from(const Solver *solver, View view, int64_t value);
// The value at this position, from 0, among those that the view contains.
int64_t values_at_rank(const Solver *solver, View view, uint64_t rank);

#endif
