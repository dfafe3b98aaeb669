#include "propagators/derivation.h"

#include "base/sort.h"

#define LARGEST_LIMIT ((Wide)1 << 80)

SumRole row_behind(const Solver *solver, Cause cause, Sum *row, Term storage[SHORT_SUM]) {
    if (cause.source >= SOURCE_CLAUSE || cause.detail > LARGEST_DETAIL) return SUM_NONE;
    const Propagator *propagator = solver->propagators.items[cause.source];
    if (!propagator->type->as_sum) return SUM_NONE;
    return propagator->type->as_sum(propagator, cause.detail, row, storage);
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

uint32_t latest_event_before(const Engine *engine, Side side, uint32_t position) {
    uint32_t event = engine->sides[side.code].event;
    while (event >= position) event = engine->trail.items[event].previous;
    return event;
}

static void merge_terms(Derivation *derivation) {
    size_t count = derivation->terms.count;
    Term *terms = memory_copy(derivation->terms.items, count, sizeof *terms);
    Keyed *order = NEW_ARRAY(Keyed, count);
    for (uint32_t i = 0; i < count; i++) order[i] = (Keyed){side_variable(terms[i].side), i};
    sort_keyed(order, count);
    derivation->terms.count = 0;
    int64_t coefficient = 0;
    for (size_t i = 0; i < count; i++) {
        Term term = terms[order[i].index];
        coefficient += side_is_negative(term.side) ? -term.coefficient : term.coefficient;
        if (i + 1 < count && order[i + 1].key == order[i].key) continue;
        Side side = side_of(side_variable(term.side));
        if (coefficient != 0)
            VEC_PUSH(&derivation->terms,
                     (Term){magnitude(coefficient), coefficient > 0 ? side : side_opposite(side)});
        coefficient = 0;
    }
    memory_free(terms);
    memory_free(order);
}

// The fixed terms that the divisor does not divide become premises, and move into the limit.
static bool add_row(const Solver *solver, Derivation *derivation, Link link) {
    Sum row = {0};
    Term storage[SHORT_SUM];
    row_behind(solver, link.cause, &row, storage);
    if (wide_magnitude(row.limit) > LARGEST_LIMIT) return false;
    VEC_PUSH(&derivation->premises, engine_bound_of(&solver->engine, row.enforcer));
    for (const Term *term = row.terms; term != row.terms + row.count; term++) {
        if (term->coefficient > LARGEST_DERIVED_COEFFICIENT / link.multiplier) return false;
        if (term->coefficient % link.divisor == 0) {
            VEC_PUSH(&derivation->terms, (Term){link.multiplier * term->coefficient, term->side});
            continue;
        }
        Bound fixed = {engine_lower(&solver->engine, term->side), term->side};
        row.limit -= (Wide)term->coefficient * fixed.value;
        VEC_PUSH(&derivation->premises, fixed);
    }
    derivation->limit += wide_divide_down(row.limit, link.divisor) * link.divisor * link.multiplier;
    return true;
}

bool derivation_is_violated(Solver *solver, Derivation *derivation, uint32_t position) {
    derivation->terms.count = derivation->premises.count = 0;
    derivation->limit = 0;
    for (size_t i = 0; i < derivation->links.count; i++) {
        if (!add_row(solver, derivation, derivation->links.items[i])) return false;
    }
    solver_count_work(solver, 4 + derivation->terms.count);
    merge_terms(derivation);
    Wide lowest = 0;
    for (size_t i = 0; i < derivation->terms.count; i++) {
        Term term = derivation->terms.items[i];
        lowest +=
            (Wide)term.coefficient * engine_lower_before(&solver->engine, term.side, position);
    }
    return lowest > derivation->limit;
}

void derivation_explain(Reason *reason, const Derivation *derivation) {
    for (size_t i = 0; i < derivation->premises.count; i++) {
        Bound premise = derivation->premises.items[i];
        if (i > 0 || reason_held(reason, premise)) reason_add(reason, premise);
    }
    reason_add_sum(reason, derivation->terms.items, (uint32_t)derivation->terms.count, NO_TERM,
                   derivation->limit + 1);
}

bool derivation_fail(Solver *solver, const Derivation *derivation) {
    derivation_explain(reason_begin(solver), derivation);
    return solver_fail(solver, reason_end(solver, &derivation->base));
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
                    box_is_true(box, row.enforcer);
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
