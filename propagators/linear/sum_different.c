// A linear disequality. It waits until one term is left open, and then removes the value that would
// complete the sum. In a wide domain that value gets no literal: it is stepped over when a bound
// reaches it, or refused once the variable is fixed.
#include <assert.h>

#include "propagators/by_value.h"
#include "propagators/linear/sum.h"

enum { WIDEST_DOMAIN_WITH_VALUES = 4096 };

typedef struct {
    Propagator base;
    Literal enforcer;
    uint32_t count;
    Term *terms;
    StoredWide limit;
} Different;

#define NO_OPEN_TERM ((uint32_t)LARGEST_DETAIL)

static View term_view(const Different *different, uint32_t i) {
    return view_of_side(different->terms[i].side);
}

static bool remove_value(Solver *solver, const Different *different, uint32_t open, Wide rest) {
    View view = term_view(different, open);
    int64_t coefficient = different->terms[open].coefficient;
    if (coefficient != 1 && rest % coefficient != 0) return true;
    int64_t value = clamp_wide(coefficient == 1 ? rest : rest / coefficient,
                               view_lower(solver, view) - 1, view_upper(solver, view) + 1);
    if (!view_contains(solver, view, value)) return true;
    Cause cause = cause_of(&different->base, open);
    Literal equals;
    if (solver_find_equals(solver, view, value, &equals))
        return tighten_literal(solver, literal_negate(equals), cause);
    if (value == view_lower(solver, view)) return tighten_lower(solver, view, value + 1, cause);
    if (value == view_upper(solver, view)) return tighten_upper(solver, view, value - 1, cause);
    if (view_span(solver, view) > WIDEST_DOMAIN_WITH_VALUES) return true;
    return tighten_literal(solver, literal_negate(solver_equals(solver, view, value)), cause);
}

static bool propagate(Solver *solver, Propagator *propagator) {
    const Different *different = (const Different *)propagator;
    if (literal_is_false(solver, different->enforcer)) return true;
    uint32_t open = NO_OPEN_TERM;
    Wide rest = different->limit;
    solver_count_work(solver, different->count);
    for (uint32_t i = 0; i < different->count; i++) {
        View view = term_view(different, i);
        if (view_is_fixed(solver, view)) {
            rest -= (Wide)different->terms[i].coefficient * view_lower(solver, view);
        } else if (open == NO_OPEN_TERM) {
            open = i;
        } else {
            return true;
        }
    }
    if (open != NO_OPEN_TERM)
        return !literal_is_true(solver, different->enforcer) ||
               remove_value(solver, different, open, rest);
    return rest != 0 || tighten_literal(solver, literal_negate(different->enforcer),
                                        cause_of(propagator, NO_OPEN_TERM));
}

static void explain(Reason *reason, const Propagator *propagator, uint32_t open, Bound needed) {
    const Different *different = (const Different *)propagator;
    for (uint32_t i = 0; i < different->count; i++) {
        View view = term_view(different, i);
        assert((i == open || reason_lower(reason, view) == reason_upper(reason, view)) &&
               "the other terms were fixed");
        if (i != open) reason_add_equals(reason, view, reason_lower(reason, view));
    }
    if (open == NO_OPEN_TERM) return;
    reason_add_literal(reason, different->enforcer);
    uint32_t variable = view_variable(term_view(different, open));
    if (side_variable(needed.side) == variable) reason_add_lower(reason, view_of_side(needed.side));
}

static bool check(const Box *box, const Propagator *propagator) {
    const Different *different = (const Different *)propagator;
    Wide total = 0;
    for (uint32_t i = 0; i < different->count; i++) {
        View view = term_view(different, i);
        if (box_lower(box, view) > box_upper(box, view)) return true;
        if (!box_is_fixed(box, view)) return false;
        total += (Wide)different->terms[i].coefficient * box_lower(box, view);
    }
    return box_is_true(box, different->enforcer) && total == different->limit;
}

static const PropagatorType DIFFERENT = {.name = "linear disequality",
                                         .priority = PRIORITY_CHEAP,
                                         .propagate = propagate,
                                         .explain = explain,
                                         .check = check};

// One literal for x = k makes shorter explanations than two bounds do.
static void prepare_values(Solver *solver, View view) {
    if (view_span(solver, view) > WIDEST_DOMAIN_PREPARED) return;
    for (int64_t value = view_lower(solver, view); value <= view_upper(solver, view); value++) {
        solver_equals(solver, view, value);
    }
}

void sum_prepare_values(Solver *solver, const Sum *sum) {
    for (uint32_t i = 0; i < sum->count; i++)
        prepare_values(solver, view_of_side(sum->terms[i].side));
}

void sum_post_different(Solver *solver, const Sum *sum) {
    Different *different = solver_add_propagator(solver, &DIFFERENT, sizeof *different);
    different->enforcer = sum->enforcer;
    different->count = sum->count;
    different->limit = sum->limit;
    different->terms = arena_copy(&solver->arena, sum->terms, sum->count, sizeof *sum->terms);
    for (uint32_t i = 0; i < sum->count; i++) {
        wake_on_fixing(solver, &different->base, term_view(different, i), i);
    }
    wake_on_literal(solver, &different->base, sum->enforcer, 0);
}
