#include "propagators/creep.h"

#include "base/sort.h"
#include "propagators/sum.h"

enum {
    LONGEST_TRACE = 400,
    RECENT_EVENTS_TRIED = 64,
    FEWEST_LAPS = 4,
    LARGEST_COEFFICIENT = 1 << 30, // so that the rows add up within a Wide
};

#define LARGEST_LIMIT ((Wide)1 << 80)

// One step of the trace: the row that raised a side, times a multiplier.
typedef struct {
    uint32_t event;
    int64_t multiplier;
    int64_t
        divisor; // of the coefficients of the row's open terms; its limit is rounded down to that
} Link;

typedef struct {
    Propagator base;
    VEC(Link) links;
    VEC(Term) terms; // of the sum of the rows
    BoundVec premises;
    StoredWide limit;
} Creep;

static bool row_of(const Solver *solver, uint32_t position, Sum *row, Term storage[SHORT_SUM]) {
    const Event *event = &solver->engine.trail.items[position];
    if (event->cause.source >= SOURCE_CLAUSE || event->cause.detail > LARGEST_DETAIL) return false;
    const Propagator *propagator = solver->propagators.items[event->cause.source];
    return propagator->type->as_sum &&
           propagator->type->as_sum(propagator, event->cause.detail, row, storage);
}

// Of the row's terms, the one that rose last before `position`; 0 if none did on this level.
static uint32_t latest_premise(const Engine *engine, const Sum *row, uint32_t position) {
    Side bounded = side_opposite(engine->trail.items[position].side);
    uint32_t latest = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        if (side_equals(row->terms[i].side, bounded)) continue;
        uint32_t event = engine->sides[row->terms[i].side.code].event;
        while (event >= position) event = engine->trail.items[event].previous;
        if (event > latest) latest = event;
    }
    return engine->trail.items[latest].level == engine_level(engine) ? latest : 0;
}

static int64_t open_divisor(const Engine *engine, const Sum *row) {
    int64_t divisor = 0;
    for (const Term *term = row->terms; term != row->terms + row->count && divisor != 1; term++) {
        if (engine_lower(engine, term->side) == engine_upper(engine, term->side)) continue;
        divisor = greatest_common_divisor(term->coefficient, divisor);
    }
    return greatest(divisor, 1);
}

// Leaves in `links` a chain of events, each caused by the next and the last by the first one's
// side.
static bool trace_cycle(Solver *solver, Creep *creep, uint32_t position) {
    const Event *trail = solver->engine.trail.items;
    creep->links.count = 0;
    while (position != 0 && creep->links.count < LONGEST_TRACE) {
        for (size_t first = 0; first < creep->links.count; first++) {
            if (!side_equals(trail[creep->links.items[first].event].side, trail[position].side))
                continue;
            creep->links.count -= first;
            for (size_t i = 0; i < creep->links.count; i++)
                creep->links.items[i] = creep->links.items[first + i];
            return true;
        }
        Sum row;
        Term storage[SHORT_SUM];
        if (!row_of(solver, position, &row, storage)) return false;
        solver_count_work(solver, creep->links.count + row.count);
        VEC_PUSH(&creep->links, (Link){position, 1, open_divisor(&solver->engine, &row)});
        position = latest_premise(&solver->engine, &row, position);
    }
    return false;
}

static int64_t coefficient_of(const Solver *solver, uint32_t position, Side side) {
    Sum row = {0};
    Term storage[SHORT_SUM];
    row_of(solver, position, &row, storage);
    for (uint32_t i = 0; i < row.count; i++) {
        if (side_equals(row.terms[i].side, side)) return row.terms[i].coefficient;
    }
    return 0;
}

// Chooses the multipliers so that each link's side cancels in the row of the link before.
static bool weigh_links(const Solver *solver, Creep *creep) {
    Link *links = creep->links.items;
    for (size_t i = 1; i < creep->links.count; i++) {
        Side side = solver->engine.trail.items[links[i].event].side;
        int64_t used = coefficient_of(solver, links[i - 1].event, side);
        int64_t bounded = coefficient_of(solver, links[i].event, side_opposite(side));
        if (least(used, bounded) == 0 || greatest(used, bounded) > LARGEST_COEFFICIENT)
            return false;
        used *= links[i - 1].multiplier;
        int64_t common = greatest_common_divisor(used, bounded);
        links[i].multiplier = used / common;
        for (size_t j = 0; j <= i; j++) {
            if (j < i) links[j].multiplier *= bounded / common;
            if (links[j].multiplier > LARGEST_COEFFICIENT) return false;
        }
    }
    return true;
}

static void merge_terms(Creep *creep) {
    size_t count = creep->terms.count;
    Term *terms = memory_copy(creep->terms.items, count, sizeof *terms);
    Keyed *order = NEW_ARRAY(Keyed, count);
    for (uint32_t i = 0; i < count; i++) order[i] = (Keyed){side_variable(terms[i].side), i};
    sort_keyed(order, count);
    creep->terms.count = 0;
    int64_t coefficient = 0;
    for (size_t i = 0; i < count; i++) {
        Term term = terms[order[i].index];
        coefficient += side_is_negative(term.side) ? -term.coefficient : term.coefficient;
        if (i + 1 < count && order[i + 1].key == order[i].key) continue;
        Side side = side_of(side_variable(term.side));
        if (coefficient != 0)
            VEC_PUSH(&creep->terms,
                     (Term){magnitude(coefficient), coefficient > 0 ? side : side_opposite(side)});
        coefficient = 0;
    }
    memory_free(terms);
    memory_free(order);
}

// The fixed terms that the divisor does not divide become premises, and move into the limit.
static bool add_row(const Solver *solver, Creep *creep, Link link) {
    Sum row = {0};
    Term storage[SHORT_SUM];
    row_of(solver, link.event, &row, storage);
    if (wide_magnitude(row.limit) > LARGEST_LIMIT) return false;
    VEC_PUSH(&creep->premises, engine_bound_of(&solver->engine, row.enforcer));
    for (const Term *term = row.terms; term != row.terms + row.count; term++) {
        if (term->coefficient > LARGEST_COEFFICIENT / link.multiplier) return false;
        if (term->coefficient % link.divisor == 0) {
            VEC_PUSH(&creep->terms, (Term){link.multiplier * term->coefficient, term->side});
            continue;
        }
        Bound fixed = {engine_lower(&solver->engine, term->side), term->side};
        row.limit -= (Wide)term->coefficient * fixed.value;
        VEC_PUSH(&creep->premises, fixed);
    }
    creep->limit += wide_divide_down(row.limit, link.divisor) * link.divisor * link.multiplier;
    return true;
}

static bool add_rows(const Solver *solver, Creep *creep) {
    creep->terms.count = creep->premises.count = 0;
    creep->limit = 0;
    for (size_t i = 0; i < creep->links.count; i++) {
        if (!add_row(solver, creep, creep->links.items[i])) return false;
    }
    merge_terms(creep);
    return true;
}

static bool is_violated(const Engine *engine, const Creep *creep) {
    Wide lowest = 0;
    for (size_t i = 0; i < creep->terms.count; i++) {
        lowest += (Wide)creep->terms.items[i].coefficient *
                  engine_lower(engine, creep->terms.items[i].side);
    }
    return lowest > creep->limit;
}

static bool has_run_laps(const Engine *engine, uint32_t position) {
    for (int lap = 0; lap < FEWEST_LAPS && position != 0; lap++)
        position = engine->trail.items[position].previous;
    return position != 0 && engine->trail.items[position].level == engine_level(engine);
}

static bool propagate(Solver *solver, Propagator *propagator) {
    Creep *creep = (Creep *)propagator;
    const Engine *engine = &solver->engine;
    uint32_t end = (uint32_t)engine->trail.count;
    for (uint32_t position = end - 1; position > 0 && end - position <= RECENT_EVENTS_TRIED;
         position--) {
        if (!has_run_laps(engine, position) || !trace_cycle(solver, creep, position)) continue;
        if (!weigh_links(solver, creep) || !add_rows(solver, creep) || !is_violated(engine, creep))
            continue;
        Reason *reason = reason_begin(solver);
        for (size_t i = 0; i < creep->premises.count; i++)
            reason_add(reason, creep->premises.items[i]);
        reason_add_sum(reason, creep->terms.items, (uint32_t)creep->terms.count, NO_TERM,
                       creep->limit + 1);
        return solver_fail(solver, reason_end(solver, propagator));
    }
    return true;
}

// Adds the rows up again, variable by variable, without the merged terms.
static bool check(const Box *box, const Propagator *propagator) {
    const Creep *creep = (const Creep *)propagator;
    uint32_t variables = box->solver->engine.variable_count;
    Wide *coefficients = NEW_ARRAY(Wide, variables);
    Wide excess = 0;
    bool enforced = true;
    for (const Link *link = creep->links.items; link != creep->links.items + creep->links.count;
         link++) {
        Sum row = {0};
        Term storage[SHORT_SUM];
        enforced &=
            row_of(box->solver, link->event, &row, storage) && box_is_true(box, row.enforcer);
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

static void destroy(Propagator *propagator) {
    Creep *creep = (Creep *)propagator;
    VEC_FREE(&creep->links);
    VEC_FREE(&creep->terms);
    VEC_FREE(&creep->premises);
}

static const PropagatorType CREEP = {.name = "creep",
                                     .priority = PRIORITY_FIRST,
                                     .propagate = propagate,
                                     .check = check,
                                     .destroy = destroy};

void creep_watch(Solver *solver) {
    solver->creep_breaker = solver_add_propagator(solver, &CREEP, sizeof(Creep));
}
