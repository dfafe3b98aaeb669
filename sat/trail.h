// Putting events on the trail: the part that unit propagation needs inline.
#ifndef SAT_TRAIL_H
#define SAT_TRAIL_H

#include "sat/engine.h"

static inline void trail_record(Engine *engine, Bound bound, Cause cause) {
    SideState *state = &engine->sides[bound.side.code];
    Event event = {bound.value, state->lower,         bound.side, state->event,
                   cause,       engine_level(engine), 0};
    state->lower = bound.value;
    state->event = (uint32_t)engine->trail.count;
    VEC_PUSH(&engine->trail, event);
}

// Queues the clauses that watch the literal's negation, if there are any.
static inline void trail_set_truth(Engine *engine, Literal literal) {
    Literal negation = literal_negate(literal);
    engine->values[literal.code] = 1;
    engine->values[negation.code] = -1;
    VEC_RESERVE(&engine->falsified, engine->falsified.count + 1);
    engine->falsified.items[engine->falsified.count] = negation;
    engine->falsified.count += engine->watches[negation.code].count > 0;
}

// The bound must be open.
void trail_raise_integer(Engine *engine, Bound bound, Cause cause);

// The literal must be open.
static inline void trail_assign(Engine *engine, Literal literal, Cause cause) {
    if (engine_is_handle(engine, literal)) {
        trail_raise_integer(engine, engine_bound_of(engine, literal), cause);
        return;
    }
    trail_record(engine, boolean_bound(literal), cause);
    trail_set_truth(engine, literal);
}

// Undoes the events from `position` on. They stay readable until the next one is recorded.
void trail_truncate(Engine *engine, size_t position);

static inline bool trail_fail(Engine *engine, Bound bound, Cause cause) {
    engine->conflict.bound = bound;
    engine->conflict.cause = cause;
    if (engine_level(engine) == engine->base_level) engine->inconsistent = true;
    return false;
}

#endif
