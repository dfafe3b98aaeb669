#include "propagators/linear/creep.h"

#include "propagators/linear/cancellation.h"

enum { LONGEST_TRACE = 400, RECENT_EVENTS_TRIED = 64, FEWEST_LAPS = 4 };

// A chain of events, each caused by the next.
typedef struct {
    uint32_t events[LONGEST_TRACE];
    uint32_t first, end;
} Trace;

// Of the row's terms, the one that rose last before `position`; 0 if none did on this level.
static uint32_t latest_premise(const Engine *engine, const Sum *row, uint32_t position) {
    Side bounded = side_opposite(engine->trail.items[position].side);
    uint32_t latest = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        if (side_equals(row->terms[i].side, bounded)) continue;
        uint32_t event = engine_event_before(engine, row->terms[i].side, position);
        if (event > latest) latest = event;
    }
    return engine->trail.items[latest].level == engine_level(engine) ? latest : 0;
}

// Goes back until the last event is caused by the first one's side.
static bool trace_cycle(Solver *solver, Trace *trace, uint32_t position) {
    const Event *trail = solver->engine.trail.items;
    for (trace->end = 0; position != 0 && trace->end < LONGEST_TRACE; trace->end++) {
        for (trace->first = 0; trace->first < trace->end; trace->first++) {
            if (side_equals(trail[trace->events[trace->first]].side, trail[position].side))
                return true;
        }
        Sum row;
        Term storage[SHORT_SUM];
        if (row_behind(solver, trail[position].cause, &row, storage) != SUM_BOUNDS_TERM)
            return false;
        solver_count_work(solver, trace->end + row.count);
        trace->events[trace->end] = position;
        position = latest_premise(&solver->engine, &row, position);
    }
    return false;
}

static int64_t open_divisor(const Solver *solver, Cause cause) {
    const Engine *engine = &solver->engine;
    Sum row = {0};
    Term storage[SHORT_SUM];
    row_behind(solver, cause, &row, storage);
    int64_t divisor = 0;
    for (const Term *term = row.terms; term != row.terms + row.count && divisor != 1; term++) {
        if (engine_lower(engine, term->side) == engine_upper(engine, term->side)) continue;
        divisor = greatest_common_divisor(term->coefficient, divisor);
    }
    return greatest(divisor, 1);
}

// Multiplies the links so that the side cancels between the last two.
static bool weigh_last_link(const Solver *solver, Derivation *derivation, Side side) {
    Link *links = derivation->links.items;
    size_t last = derivation->links.count - 1;
    int64_t used = coefficient_behind(solver, links[last - 1].cause, side);
    int64_t bounded = coefficient_behind(solver, links[last].cause, side_opposite(side));
    if (least(used, bounded) == 0 || greatest(used, bounded) > LARGEST_DERIVED_COEFFICIENT)
        return false;
    used *= links[last - 1].multiplier;
    int64_t common = greatest_common_divisor(used, bounded);
    links[last].multiplier = used / common;
    for (size_t i = 0; i <= last; i++) {
        if (i < last) links[i].multiplier *= bounded / common;
        if (links[i].multiplier > LARGEST_DERIVED_COEFFICIENT) return false;
    }
    return true;
}

static bool link_cycle(const Solver *solver, Derivation *derivation, const Trace *trace) {
    derivation->links.count = 0;
    for (uint32_t i = trace->first; i < trace->end; i++) {
        const Event *event = &solver->engine.trail.items[trace->events[i]];
        VEC_PUSH(&derivation->links, (Link){event->cause, 1, open_divisor(solver, event->cause)});
        if (i > trace->first && !weigh_last_link(solver, derivation, event->side)) return false;
    }
    return true;
}

static bool has_run_laps(const Engine *engine, uint32_t position) {
    for (int lap = 0; lap < FEWEST_LAPS && position != 0; lap++)
        position = engine->trail.items[position].previous;
    return position != 0 && engine->trail.items[position].level == engine_level(engine);
}

static bool propagate(Solver *solver, Propagator *propagator) {
    Derivation *derivation = (Derivation *)propagator;
    uint32_t end = (uint32_t)solver->engine.trail.count;
    Trace trace;
    for (uint32_t position = end - 1; position > 0 && end - position <= RECENT_EVENTS_TRIED;
         position--) {
        if (!has_run_laps(&solver->engine, position) || !trace_cycle(solver, &trace, position))
            continue;
        if (!link_cycle(solver, derivation, &trace) || !derivation_add_up(solver, derivation))
            continue;
        if (!derivation_was_violated(&solver->engine, derivation, end)) continue;
        cancellation_extend(solver, derivation, end);
        return derivation_fail(solver, derivation);
    }
    return true;
}

static const PropagatorType CREEP = {.name = "creep",
                                     .priority = PRIORITY_FIRST,
                                     .propagate = propagate,
                                     .check = derivation_check,
                                     .destroy = derivation_destroy};

void creep_watch(Solver *solver) {
    solver->creep_breaker = solver_add_propagator(solver, &CREEP, sizeof(Derivation));
}
