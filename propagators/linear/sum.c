// Bounds propagation for a linear inequality. The slack is what remains of the limit when every
// term is at its minimum; no term can rise further than that. The slack is kept up to date event
// by event, and the terms are visited only when it falls below the widest of them.
#include "propagators/linear/sum.h"

#include <assert.h>

#include "base/sort.h"

// With the limit and all terms' magnitudes adding up to less, no step overflows 64 bits.
#define NARROW_MAGNITUDE ((Wide)1 << 61)

enum { LONGEST_CHEAP_SUM = 12 };

typedef struct {
    Propagator base;
    Literal enforcer;
    uint32_t count;
    int64_t slack;
    int64_t widest;    // no term's range exceeds this
    uint64_t saved_in; // the epoch in which the slack was last saved
    Term *terms;       // by falling range when posted
    int64_t *ranges;   // those ranges
    StoredWide limit;
} AtMost;

#define ENFORCER_TAG ((uint32_t)LARGEST_DETAIL)

static Sum as_sum(const AtMost *linear) {
    return (Sum){linear->enforcer, linear->count, linear->terms, linear->limit};
}

static bool notify(Solver *solver, Propagator *propagator, uint32_t tag, const Event *event) {
    AtMost *linear = (AtMost *)propagator;
    if (literal_is_false(solver, linear->enforcer)) return false;
    if (tag != ENFORCER_TAG) {
        if (linear->saved_in != solver->epoch) solver_set(solver, &linear->slack, linear->slack);
        linear->saved_in = solver->epoch;
        assert(side_equals(event->side, linear->terms[tag].side) &&
               "the tag names the term that rose");
        linear->slack -= linear->terms[tag].coefficient * (event->lower - event->old_lower);
    }
    return linear->slack < (literal_is_true(solver, linear->enforcer) ? linear->widest : 0);
}

static inline Wide lowest_sum(const Engine *engine, const AtMost *linear) {
    Sum sum = as_sum(linear);
    return sum_extremes(engine, &sum).lowest;
}

static bool deny_enforcer(Solver *solver, const AtMost *linear) {
    return tighten_literal(solver, literal_negate(linear->enforcer),
                           cause_of(&linear->base, ENFORCER_TAG));
}

// Rule: term <= lower(term) + slack.
static bool propagate(Solver *solver, Propagator *propagator) {
    AtMost *linear = (AtMost *)propagator;
    Engine *engine = &solver->engine;
    int64_t slack = linear->slack;
    assert((slack == linear->limit - lowest_sum(engine, linear) ||
            literal_is_false(solver, linear->enforcer)) &&
           "the slack is up to date");
    if (slack < 0) return deny_enforcer(solver, linear);
    if (!literal_is_true(solver, linear->enforcer)) return true;
    int64_t widest = 0;
    uint32_t i = 0;
    for (; i < linear->count && linear->ranges[i] > slack; i++) {
        Term term = linear->terms[i];
        int64_t lower = engine_lower(engine, term.side);
        int64_t room = engine_upper(engine, term.side) - lower;
        if (term.coefficient * room > slack) {
            room = term.coefficient == 1 ? slack : slack / term.coefficient;
            engine_raise(engine, (Bound){-lower - room, side_opposite(term.side)},
                         cause_of(propagator, i));
        }
        widest = greatest(widest, term.coefficient * room);
    }
    if (i < linear->count) widest = greatest(widest, linear->ranges[i]);
    if (widest < linear->widest) solver_set(solver, &linear->widest, widest);
    solver_count_work(solver, i);
    return true;
}

// The same rule, from scratch and in 128 bits.
static bool propagate_wide(Solver *solver, Propagator *propagator) {
    const AtMost *linear = (const AtMost *)propagator;
    Engine *engine = &solver->engine;
    Wide slack = linear->limit;
    solver_count_work(solver, 4 * (uint64_t)linear->count);
    for (uint32_t i = 0; i < linear->count; i++) {
        slack -= (Wide)linear->terms[i].coefficient * engine_lower(engine, linear->terms[i].side);
    }
    if (slack < 0) return deny_enforcer(solver, linear);
    if (!literal_is_true(solver, linear->enforcer)) return true;
    for (uint32_t i = 0; i < linear->count; i++) {
        Term term = linear->terms[i];
        int64_t lower = engine_lower(engine, term.side);
        if ((Wide)term.coefficient * (engine_upper(engine, term.side) - lower) <= slack) continue;
        int64_t highest = lower + (int64_t)(slack / term.coefficient);
        engine_raise(engine, (Bound){-highest, side_opposite(term.side)}, cause_of(propagator, i));
    }
    return true;
}

void sum_explain(Reason *reason, const Sum *sum, uint32_t tightened, Bound needed) {
    Wide others = sum->limit + 1;
    if (tightened != NO_TERM) {
        assert(side_equals(needed.side, side_opposite(sum->terms[tightened].side)) &&
               "the conclusion is the term's upper bound");
        others -= (Wide)sum->terms[tightened].coefficient * bound_negate(needed).value;
        reason_add_literal(reason, sum->enforcer);
    }
    reason_add_sum(reason, sum->terms, sum->count, tightened, others);
}

static void explain(Reason *reason, const Propagator *propagator, uint32_t detail, Bound needed) {
    Sum sum = as_sum((const AtMost *)propagator);
    sum_explain(reason, &sum, detail == ENFORCER_TAG ? NO_TERM : detail, needed);
}

static SumRole give_sum(const Propagator *propagator, uint32_t detail, Sum *sum,
                        Term storage[SHORT_SUM]) {
    (void)storage;
    *sum = as_sum((const AtMost *)propagator);
    return detail == ENFORCER_TAG ? SUM_DENIES_ENFORCER : SUM_BOUNDS_TERM;
}

bool sum_is_violated_in(const Box *box, const Sum *sum) {
    Wide lowest = 0;
    for (uint32_t i = 0; i < sum->count; i++) {
        lowest +=
            (Wide)sum->terms[i].coefficient * box_lower(box, view_of_side(sum->terms[i].side));
    }
    return box_is_true(box, sum->enforcer) && lowest > sum->limit;
}

static bool check(const Box *box, const Propagator *propagator) {
    Sum sum = as_sum((const AtMost *)propagator);
    return sum_is_violated_in(box, &sum);
}

static const PropagatorType AT_MOST = {.name = "linear",
                                       .priority = PRIORITY_CHEAP,
                                       .propagate = propagate,
                                       .explain = explain,
                                       .check = check,
                                       .as_sum = give_sum,
                                       .notify = notify};
static const PropagatorType WIDE_AT_MOST = {.name = "wide linear",
                                            .priority = PRIORITY_MEDIUM,
                                            .propagate = propagate_wide,
                                            .explain = explain,
                                            .check = check,
                                            .as_sum = give_sum};

SumExtremes sum_extremes(const Engine *engine, const Sum *sum) {
    SumExtremes bounds = {0, 0};
    for (uint32_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        bounds.lowest += (Wide)term.coefficient * engine_lower(engine, term.side);
        bounds.highest += (Wide)term.coefficient * engine_upper(engine, term.side);
    }
    return bounds;
}

bool sum_is_narrow(const Engine *engine, const Sum *sum) {
    Wide total = wide_magnitude(sum->limit);
    for (uint32_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        int64_t largest = greatest(magnitude(engine_lower(engine, term.side)),
                                   magnitude(engine_upper(engine, term.side)));
        total += (Wide)term.coefficient * largest;
    }
    return total < NARROW_MAGNITUDE;
}

static void order_by_range(Solver *solver, AtMost *linear, const Sum *sum) {
    const Engine *engine = &solver->engine;
    Keyed *order = NEW_ARRAY(Keyed, sum->count);
    linear->slack = (int64_t)sum->limit;
    for (uint32_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        int64_t lower = engine_lower(engine, term.side);
        order[i] = (Keyed){term.coefficient * (lower - engine_upper(engine, term.side)), i};
        linear->slack -= term.coefficient * lower;
    }
    sort_keyed(order, sum->count);
    linear->ranges = ARENA_ARRAY(&solver->arena, int64_t, sum->count);
    for (uint32_t i = 0; i < sum->count; i++) {
        linear->terms[i] = sum->terms[order[i].index];
        linear->ranges[i] = -order[i].key;
    }
    linear->widest = linear->ranges[0];
    memory_free(order);
}

void sum_post_at_most(Solver *solver, const Sum *sum) {
    assert(sum->count > 0 && sum->count < ENFORCER_TAG && "each term has a tag of its own");
    bool narrow = sum_is_narrow(&solver->engine, sum);
    AtMost *linear =
        solver_add_propagator(solver, narrow ? &AT_MOST : &WIDE_AT_MOST, sizeof *linear);
    linear->enforcer = sum->enforcer;
    linear->count = sum->count;
    linear->limit = sum->limit;
    linear->terms = arena_copy(&solver->arena, sum->terms, sum->count, sizeof *sum->terms);
    if (sum->count > LONGEST_CHEAP_SUM) linear->base.priority = PRIORITY_MEDIUM;
    if (narrow) order_by_range(solver, linear, sum);
    for (uint32_t i = 0; i < sum->count; i++)
        wake_on_lower(solver, &linear->base, view_of_side(linear->terms[i].side), i);
    wake_on_literal(solver, &linear->base, sum->enforcer, ENFORCER_TAG);
}
