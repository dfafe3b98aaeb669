#include "propagators/linear/derivation.h"

#include <assert.h>

// With the largest coefficient, it keeps the sum of even thousands of rows within a Wide.
#define LARGEST_LIMIT ((Wide)1 << 80)

SumRole row_behind(const Solver *solver, Cause cause, Sum *row, Term storage[SHORT_SUM]) {
    if (cause.source >= SOURCE_CLAUSE || cause.detail > LARGEST_DETAIL) return SUM_NONE;
    const Propagator *propagator = solver->propagators.items[cause.source];
    if (!propagator->type->as_sum) return SUM_NONE;
    return propagator->type->as_sum(propagator, cause.detail, row, storage);
}

static uint32_t list_conditions(const Solver *solver, Cause cause,
                                Bound conditions[MOST_CONDITIONS]) {
    const Propagator *propagator = solver->propagators.items[cause.source];
    const PropagatorType *type = propagator->type;
    return type->conditions ? type->conditions(propagator, cause.detail, conditions) : 0;
}

int64_t coefficient_behind(const Solver *solver, Cause cause, Side side) {
    Sum row = {0};
    Term storage[SHORT_SUM];
    row_behind(solver, cause, &row, storage);
    for (uint32_t i = 0; i < row.count; i++) {
        if (side_equals(row.terms[i].side, side)) return row.terms[i].coefficient;
    }
    return 0;
}

static void merge_terms(Derivation *derivation) {
    const Term *terms = derivation->unmerged.items;
    KeyedVec *order = &derivation->order;
    order->count = derivation->terms.count = 0;
    for (uint32_t i = 0; i < derivation->unmerged.count; i++)
        VEC_PUSH(order, (Keyed){side_variable(terms[i].side), i});
    sort_keyed(order->items, order->count);
    int64_t coefficient = 0;
    for (size_t i = 0; i < order->count; i++) {
        Term term = terms[order->items[i].index];
        coefficient += side_is_negative(term.side) ? -term.coefficient : term.coefficient;
        if (i + 1 < order->count && order->items[i + 1].key == order->items[i].key) continue;
        Side side = side_of(side_variable(term.side));
        if (coefficient != 0)
            VEC_PUSH(&derivation->terms,
                     (Term){magnitude(coefficient), coefficient > 0 ? side : side_opposite(side)});
        coefficient = 0;
    }
}

// The fixed terms that the divisor does not divide become premises, and move into the limit.
static bool add_link(const Solver *solver, Derivation *derivation, const Link *link) {
    assert(link->multiplier > 0 && link->divisor > 0 && "inequalities are added, never subtracted");
    Sum row = {0};
    Term storage[SHORT_SUM];
    row_behind(solver, link->cause, &row, storage);
    assert(row.count > 0 && "a link's cause is a row");
    if (wide_magnitude(row.limit) > LARGEST_LIMIT) return false;
    if (link == derivation->links.items) {
        derivation->first_enforcer = row.enforcer;
    } else {
        VEC_PUSH(&derivation->premises, engine_bound_of(&solver->engine, row.enforcer));
    }
    Bound conditions[MOST_CONDITIONS];
    uint32_t count = list_conditions(solver, link->cause, conditions);
    VEC_APPEND(&derivation->premises, conditions, count);
    for (const Term *term = row.terms; term != row.terms + row.count; term++) {
        if (term->coefficient > LARGEST_DERIVED_COEFFICIENT / link->multiplier) return false;
        if (term->coefficient % link->divisor == 0) {
            VEC_PUSH(&derivation->unmerged,
                     (Term){link->multiplier * term->coefficient, term->side});
            continue;
        }
        Bound fixed = {engine_lower(&solver->engine, term->side), term->side};
        row.limit -= (Wide)term->coefficient * fixed.value;
        VEC_PUSH(&derivation->premises, fixed);
    }
    derivation->limit +=
        wide_divide_down(row.limit, link->divisor) * link->divisor * link->multiplier;
    return true;
}

bool derivation_add_up(Solver *solver, Derivation *derivation) {
    derivation->unmerged.count = derivation->premises.count = 0;
    derivation->limit = 0;
    for (const Link *link = derivation->links.items;
         link != derivation->links.items + derivation->links.count; link++) {
        if (!add_link(solver, derivation, link)) return false;
    }
    solver_count_work(solver, 4 + derivation->unmerged.count);
    merge_terms(derivation);
    return true;
}

bool derivation_was_violated(const Engine *engine, const Derivation *derivation,
                             uint32_t position) {
    Wide lowest = 0;
    for (size_t i = 0; i < derivation->terms.count; i++) {
        Term term = derivation->terms.items[i];
        lowest += (Wide)term.coefficient * engine_lower_before(engine, term.side, position);
    }
    return lowest > derivation->limit;
}

void derivation_explain_denial(Reason *reason, const Derivation *derivation) {
    for (size_t i = 0; i < derivation->premises.count; i++)
        reason_add(reason, derivation->premises.items[i]);
    reason_add_sum(reason, derivation->terms.items, (uint32_t)derivation->terms.count, NO_TERM,
                   derivation->limit + 1);
}

bool derivation_fail(Solver *solver, const Derivation *derivation) {
    assert(derivation_was_violated(&solver->engine, derivation,
                                   (uint32_t)solver->engine.trail.count) &&
           "the sum of the rows is violated");
    Reason *reason = reason_begin(solver);
    reason_add_literal(reason, derivation->first_enforcer);
    derivation_explain_denial(reason, derivation);
    return solver_fail(solver, reason_end(solver, &derivation->base));
}

static bool meets_conditions(const Box *box, Cause cause) {
    Bound conditions[MOST_CONDITIONS];
    for (uint32_t i = list_conditions(box->solver, cause, conditions); i-- > 0;) {
        if (box_lower(box, view_of_side(conditions[i].side)) < conditions[i].value) return false;
    }
    return true;
}

// Adds the rows up again, variable by variable, without the merged terms.
bool derivation_check(const Box *box, const Propagator *propagator) {
    const Derivation *derivation = (const Derivation *)propagator;
    uint32_t variables = box->solver->engine.variable_count;
    Wide *coefficients = NEW_ARRAY(Wide, variables);
    Wide excess = 0;
    bool enforced = true;
    for (const Link *link = derivation->links.items;
         link != derivation->links.items + derivation->links.count; link++) {
        Sum row = {0};
        Term storage[SHORT_SUM];
        enforced &= row_behind(box->solver, link->cause, &row, storage) != SUM_NONE &&
                    box_is_true(box, row.enforcer) && meets_conditions(box, link->cause);
        for (const Term *term = row.terms; term != row.terms + row.count; term++) {
            Wide signed_coefficient =
                side_is_negative(term->side) ? -term->coefficient : term->coefficient;
            if (term->coefficient % link->divisor == 0) {
                coefficients[side_variable(term->side)] += link->multiplier * signed_coefficient;
            } else {
                row.limit -= (Wide)term->coefficient * box_lower(box, view_of_side(term->side));
            }
        }
        excess -= wide_divide_down(row.limit, link->divisor) * link->divisor * link->multiplier;
    }
    for (uint32_t variable = 0; variable < variables; variable++) {
        View view = view_of_side(side_of(variable));
        if (coefficients[variable] == 0) continue;
        excess += coefficients[variable] *
                  (coefficients[variable] > 0 ? box_lower(box, view) : box_upper(box, view));
    }
    memory_free(coefficients);
    return enforced && excess > 0;
}

void derivation_destroy(Propagator *propagator) {
    Derivation *derivation = (Derivation *)propagator;
    VEC_FREE(&derivation->links);
    VEC_FREE(&derivation->terms);
    VEC_FREE(&derivation->premises);
    VEC_FREE(&derivation->unmerged);
    VEC_FREE(&derivation->order);
}

static bool never_prune(Solver *solver, Propagator *propagator) {
    (void)solver;
    (void)propagator;
    return true;
}

static const PropagatorType DERIVATION = {.name = "derivation",
                                          .priority = PRIORITY_FIRST,
                                          .propagate = never_prune,
                                          .check = derivation_check,
                                          .destroy = derivation_destroy};

Derivation *derivation_new(Solver *solver, size_t size) {
    return solver_add_propagator(solver, &DERIVATION, size);
}
