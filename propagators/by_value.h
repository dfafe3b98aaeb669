// Helpers for constraints that read their integers value by value. For level 0.
#ifndef PROPAGATORS_BY_VALUE_H
#define PROPAGATORS_BY_VALUE_H

#include "base/arithmetic.h"
#include "propagators/loader.h"

// A view's values in rising order, each with its equality literal.
typedef struct {
    Equality *items;
    uint32_t count;
} ValueList;

// The domain must be small. The list is in the loader's scratch arena.
ValueList value_list_of(Loader *loader, View view);
// As solver_equals, for a value of any size.
Literal value_literal(Solver *solver, View view, Wide value);

// Keeps an index within `count` positions from `first`. Returns false if it has no value there.
bool restrict_to_positions(Solver *solver, View index, int64_t first, uint64_t count);
// Rules out the values strictly between the two. A short gap is emptied value by value if that is
// asked for; otherwise a clause makes the bounds jump it.
void forbid_values_between(Solver *solver, View view, int64_t below, int64_t above, bool by_value);

// The distance between the bounds.
static inline int64_t view_span(const Solver *solver, View view) {
    return view_upper(solver, view) - view_lower(solver, view);
}

#endif
