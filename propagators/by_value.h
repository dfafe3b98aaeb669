// Helpers for constraints that read their integers value by value. For level 0.
#ifndef PROPAGATORS_BY_VALUE_H
#define PROPAGATORS_BY_VALUE_H

#include "base/arithmetic.h"
#include "propagators/load/loader.h"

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
bool by_value_keep_positions(Solver *solver, View index, int64_t first, uint64_t count);
// Rules out all values but these, which rise strictly and are within OUT_OF_REACH. Clauses
// make the bounds jump the gaps; if asked to, it also empties the short gaps value by value.
void by_value_keep_only(Solver *solver, View view, const int64_t *values, size_t count,
                        bool by_value);

// Brings a number from a table to where a view can be compared with it.
static inline int64_t within_reach(int64_t value) {
    return greatest(-OUT_OF_REACH, least(value, OUT_OF_REACH));
}

static inline bool views_are_same(View one, View other) {
    return side_equals(one.side, other.side) && one.offset == other.offset;
}

// The distance between the bounds.
static inline int64_t view_span(const Solver *solver, View view) {
    return view_upper(solver, view) - view_lower(solver, view);
}

#endif
