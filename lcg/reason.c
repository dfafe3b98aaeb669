#include "lcg/reason.h"

#include <assert.h>
#include <stdio.h>

#include "base/memory.h"
#include "lcg/box.h"
#include "lcg/taken.h"

#define DETAIL_STORED (UINT32_C(1) << 31)

void reason_add_equals(Reason *reason, View view, int64_t value) {
    Literal literal;
    if (solver_find_equals(reason->solver, view, value, &literal) &&
        reason_was_true(reason, literal)) {
        reason_add_literal(reason, literal);
        return;
    }
    reason_add_at_least(reason, view, value);
    reason_add_at_most(reason, view, value);
}

void reason_add_differs(Reason *reason, View view, int64_t value) {
    const Solver *solver = reason->solver;
    if (!view_was_allowed(solver, view, value)) return;
    Literal literal;
    if (solver_find_equals(solver, view, value, &literal) && reason_was_false(reason, literal)) {
        reason_add_literal(reason, literal_negate(literal));
        return;
    }
    const Membership *member = taken_memberships(solver, view_variable(view));
    for (; member; member = member->next) {
        View rival;
        int64_t its_value;
        if (!taken_find_rival(member, variable_value(view, value), &rival, &its_value)) continue;
        if (reason_lower(reason, rival) != reason_upper(reason, rival)) continue;
        reason_add_equals(reason, rival, its_value);
        return;
    }
    assert(false && "something had removed the value");
}

// Writes each term's past bound as a premise, in the terms' order, and returns their sum.
static Wide add_past_bounds(Reason *reason, const Term *terms, uint32_t count, uint32_t skipped) {
    const Engine *engine = &reason->solver->engine;
    BoundVec *premises = reason->premises;
    VEC_RESERVE(premises, premises->count + count);
    Wide sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        assert(terms[i].coefficient > 0 && "a term's sign is in its side");
        Side side = terms[i].side;
        int64_t lower = engine->base_lowers[side.code];
        if (i != skipped) {
            lower = engine_lower_before(engine, side, reason->position);
            sum += (Wide)terms[i].coefficient * lower;
        }
        premises->items[premises->count++] = (Bound){lower, side};
    }
    return sum;
}

// Lowers whole premises to what is free, while the surplus lasts. Returns the place of the latest
// premise that what remains can weaken in part, or NO_TERM.
static uint32_t drop_premises(const Reason *reason, const Term *terms, Bound *premises,
                              uint32_t count, Wide *surplus) {
    const Engine *engine = &reason->solver->engine;
    uint32_t latest = NO_TERM;
    uint32_t latest_event = 0;
    for (uint32_t i = count; i-- > 0 && *surplus > 0;) {
        if (terms[i].coefficient > *surplus) continue;
        Side side = premises[i].side;
        if (premises[i].value == engine->base_lowers[side.code]) continue;
        int64_t free_lower = engine_free_lower(engine, side, reason->position);
        Wide loss = (Wide)terms[i].coefficient * (premises[i].value - free_lower);
        if (loss <= *surplus) {
            *surplus -= loss;
            premises[i].value = free_lower;
            continue;
        }
        uint32_t event = engine_event_of(engine, premises[i]);
        if (event >= latest_event) latest = i, latest_event = event;
    }
    return latest;
}

void reason_add_sum(Reason *reason, const Term *terms, uint32_t count, uint32_t skipped,
                    Wide total) {
    assert((skipped == NO_TERM || skipped < count) && "the term to skip is one of these");
    size_t start = reason->premises->count;
    Wide surplus = add_past_bounds(reason, terms, count, skipped) - total;
    assert(surplus >= 0 && "the past bounds reach the total");
    Bound *premises = reason->premises->items + start;
    uint32_t weakened = drop_premises(reason, terms, premises, count, &surplus);
    if (weakened != NO_TERM) {
        int64_t coefficient = terms[weakened].coefficient;
        premises[weakened].value -= (int64_t)(coefficient == 1 ? surplus : surplus / coefficient);
    }
    assert(surplus >= 0 && "weakening spends no more than the surplus");
    const int64_t *base_lowers = reason->solver->engine.base_lowers;
    size_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        premises[kept] = premises[i];
        kept += premises[i].value > base_lowers[premises[i].side.code];
    }
    reason->premises->count = start + kept;
}

Reason *reason_begin(Solver *solver) {
    if (solver->stored.count >= LARGEST_DETAIL) memory_exhausted();
    solver->storing_start = (uint32_t)solver->stored.count;
    VEC_PUSH(&solver->stored, BOUND_FALSE);
    solver->storing = (Reason){solver, (uint32_t)solver->engine.trail.count, &solver->stored, 0};
    return &solver->storing;
}

Cause reason_end(Solver *solver, const Propagator *propagator) {
    assert(solver->storing.position == solver->engine.trail.count &&
           "no bound moves while a reason is written");
    uint32_t start = solver->storing_start;
    solver->stored.items[start].value = (int64_t)(solver->stored.count - start - 1);
    solver_count_work(solver, solver->stored.count - start);
    return (Cause){propagator->number, start | DETAIL_STORED};
}

// The decisions explain any inference. They make a poor nogood, but end an analysis at once.
static void blame_decisions(const Engine *engine, uint32_t position, BoundVec *premises) {
    for (uint32_t level = engine->base_level; level < engine_level(engine); level++) {
        uint32_t start = engine->level_starts.items[level];
        if (start >= position) return;
        const Event *event = &engine->trail.items[start];
        if (event->cause.source == SOURCE_DECISION)
            VEC_PUSH(premises, (Bound){event->lower, event->side});
    }
}

static void count_costly_explanation(Solver *solver, uint64_t work) {
    solver_count_work(solver, work);
    if (solver->engine.work >= solver->next_poll)
        solver->is_stopping = stop_requested(solver->stop);
}

#ifndef NDEBUG
// The message of a failed assertion cannot say which propagator is at fault, so this does.
static bool passes_check(const Solver *solver, const Propagator *propagator,
                         const BoundVec *premises, size_t start, Bound needed) {
    if (box_confirms(solver, propagator, premises, start, needed)) return true;
    fprintf(stderr, "the propagator \"%s\" gave an invalid explanation\n", propagator->type->name);
    return false;
}
#endif

// Returns the propagator that answers for the explanation.
static const Propagator *explain_lazily(Solver *solver, Cause cause, Bound needed, Reason *reason) {
    const Propagator *propagator = solver->propagators.items[cause.source];
    const Generalizer *generalizer = &solver->generalizer;
    if (propagator->type->as_sum && generalizer->propagator &&
        generalizer->explain(solver, generalizer->propagator, cause, reason))
        return generalizer->propagator;
    assert(propagator->type->explain && "a propagator that stores no reason can explain");
    propagator->type->explain(reason, propagator, cause.detail, needed);
    return propagator;
}

void reason_explain(void *context, Cause cause, Bound needed, uint32_t position,
                    BoundVec *premises) {
    Solver *solver = context;
    if (solver->is_stopping) {
        blame_decisions(&solver->engine, position, premises);
        return;
    }
    assert(cause.source < solver->propagators.count && "the cause is a propagator");
    const Propagator *author = solver->propagators.items[cause.source];
    size_t start = premises->count;
    if (cause.detail & DETAIL_STORED) {
        assert((cause.detail & ~DETAIL_STORED) < solver->stored.count &&
               "a stored reason lasts as long as its event");
        const Bound *header = &solver->stored.items[cause.detail & ~DETAIL_STORED];
        VEC_APPEND(premises, header + 1, (size_t)header->value);
    } else {
        Reason reason = {solver, position, premises, 0};
        author = explain_lazily(solver, cause, needed, &reason);
        if (reason.work > 0) count_costly_explanation(solver, reason.work);
    }
    // Checking all of one long analysis can hold up a stop for seconds.
    assert(stop_requested(solver->stop) || passes_check(solver, author, premises, start, needed));
    (void)start;
    (void)author;
}
