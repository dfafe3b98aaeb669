// An integer as propagators see it: a side of an engine variable plus an offset. So x, -x, x + 3,
// a constant and a Boolean's literal are all views, and a rule that is written for lower bounds
// serves upper bounds through view_negate. A view's values are within 2^61 in magnitude, and so is
// its offset; a bound given for a view may be up to 2^62.
#ifndef LCG_VIEW_H
#define LCG_VIEW_H

#include "sat/literal.h"

typedef struct {
    int64_t offset;
    Side side;
} View;

typedef VEC(View) ViewVec;

static inline View view_of_side(Side side) {
    return (View){0, side};
}

static inline View view_constant(int64_t value) {
    return (View){value - 1, SIDE_ONE};
}

// 1 if the literal is true and 0 if not. It must be a Boolean's, not a handle: see solver_boolean.
static inline View view_of_boolean(Literal literal) {
    return (View){literal.code & 1U, {literal.code}};
}

static inline View view_negate(View view) {
    return (View){-view.offset, side_opposite(view.side)};
}

static inline View view_plus(View view, int64_t added) {
    return (View){view.offset + added, view.side};
}

static inline uint32_t view_variable(View view) {
    return side_variable(view.side);
}

// What the view's variable is when the view has this value.
static inline int64_t variable_value(View view, int64_t value) {
    return side_is_negative(view.side) ? view.offset - value : value - view.offset;
}

static inline Bound view_at_least(View view, int64_t value) {
    return (Bound){value - view.offset, view.side};
}

static inline Bound view_at_most(View view, int64_t value) {
    return (Bound){view.offset - value, side_opposite(view.side)};
}

// The k for which a bound on the view's side says view >= k.
static inline int64_t view_lower_in(View view, Bound bound) {
    return bound.value + view.offset;
}

// The k for which a bound on the opposite side says view <= k.
static inline int64_t view_upper_in(View view, Bound bound) {
    return view.offset - bound.value;
}

#endif
