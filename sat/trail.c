// Raising bounds, and taking them back.
#include "sat/trail.h"

#include <assert.h>

#include "sat/clause.h"
#include "sat/journal.h"
#include "sat/ladder.h"
#include "sat/witness.h"

void trail_raise_integer(Engine *engine, Bound bound, Cause cause) {
    Ladder *ladder = engine->ladders[side_variable(bound.side)];
    if (ladder->holey_domain.count > 0) bound = ladder_strongest(ladder, bound);
    assert(bound.value <= engine_upper(engine, bound.side) &&
           "both bounds are members, so holes cannot cross them");
    trail_record(engine, bound, cause);
    const Rung *rungs = ladder->rungs.items;
    uint32_t low = ladder->low;
    uint32_t high = ladder->high;
    if (side_is_negative(bound.side)) {
        while (low < high && rungs[high - 1].value > -bound.value) {
            trail_set_truth(engine, literal_negate(rungs[--high].literal));
        }
    } else {
        while (low < high && rungs[low].value <= bound.value) {
            trail_set_truth(engine, rungs[low++].literal);
        }
    }
    engine->work += (low - ladder->low + ladder->high - high) / 4;
    ladder->low = low;
    ladder->high = high;
}

bool engine_raise(Engine *engine, Bound bound, Cause cause) {
    assert(!engine_entails(engine, bound));
    if (bound.value > engine_upper(engine, bound.side)) return trail_fail(engine, bound, cause);
    if (engine_is_integer(engine, side_variable(bound.side))) {
        trail_raise_integer(engine, bound, cause);
    } else {
        trail_record(engine, bound, cause);
        trail_set_truth(engine, (Literal){bound.side.code});
    }
    return true;
}

void engine_open_level(Engine *engine) {
    engine->level_births.count = engine->level_starts.count;
    VEC_PUSH(&engine->level_births, (uint32_t)engine->conflicts);
    VEC_PUSH(&engine->level_starts, (uint32_t)engine->trail.count);
}

static inline void clear_truth(int8_t *values, uint32_t code) {
    values[code & ~1U] = 0;
    values[code | 1U] = 0;
}

static inline void reopen_rungs(int8_t *values, Ladder *ladder, const Event *event) {
    const Rung *rungs = ladder->rungs.items;
    int64_t old_lower = event->old_lower;
    if (side_is_negative(event->side)) {
        size_t count = ladder->rungs.count;
        uint32_t high = ladder->high;
        while (high < count && rungs[high].value <= -old_lower)
            clear_truth(values, rungs[high++].literal.code);
        ladder->high = high;
    } else {
        uint32_t low = ladder->low;
        while (low > 0 && rungs[low - 1].value > old_lower)
            clear_truth(values, rungs[--low].literal.code);
        ladder->low = low;
    }
}

static inline void undo(Engine *engine, const Event *event) {
    uint32_t variable = side_variable(event->side);
    if (event->lower == engine_upper(engine, event->side)) {
        engine->phases[variable] = side_is_negative(event->side) ? -event->lower : event->lower;
    }
    SideState *state = &engine->sides[event->side.code];
    assert(state->lower == event->lower && event->old_lower < event->lower &&
           "events are undone from the latest");
    state->lower = event->old_lower;
    state->event = event->previous;
    Ladder *ladder = engine->ladders[variable];
    if (ladder) {
        reopen_rungs(engine->values, ladder, event);
    } else {
        clear_truth(engine->values, event->side.code);
    }
}

void trail_truncate(Engine *engine, size_t position) {
    assert(position >= engine->settled && position <= engine->trail.count && "settled events stay");
    size_t undone = engine->trail.count - position;
    for (size_t i = engine->trail.count; i-- > position;) undo(engine, &engine->trail.items[i]);
    engine->events += undone;
    engine->work += 2 * undone;
    engine->trail.count = position;
}

void engine_backtrack(Engine *engine, uint32_t level) {
    if (level >= engine_level(engine)) return;
    trail_truncate(engine, engine->level_starts.items[level]);
    engine->level_starts.count = level;
    if (level < engine->lowest_level) engine->lowest_level = level;
    engine->falsified.count = engine->falsified_head = 0;
}

void engine_settle(Engine *engine) {
    assert(engine_level(engine) == engine->base_level);
    if (UNLIKELY(engine->witness)) witness_check_new_facts(engine);
    JOURNAL(engine, note_facts, engine->settled);
    bool for_good = engine->base_level == 0;
    for (size_t i = engine->settled; i < engine->trail.count; i++) {
        const Event *event = &engine->trail.items[i];
        engine->base_lowers[event->side.code] = event->lower;
        if (for_good) engine->sides[event->side.code].event = 0;
    }
    if (for_good) {
        engine->facts += engine->trail.count - 1;
        engine->work += engine->trail.count - 1;
        engine->trail.count = 1;
    }
    engine->settled = (uint32_t)engine->trail.count;
}

void engine_open_scope(Engine *engine) {
    assert(engine_level(engine) == 0 && engine->trail.count == 1 && "level 0 is settled");
    assert(engine->base_level == 0 && "scopes do not nest");
    engine_open_level(engine);
    engine->base_level = 1;
    engine->clauses.first_scoped = (uint32_t)engine->clauses.arena.count;
}

void engine_close_scope(Engine *engine) {
    assert(engine->base_level == 1);
    while (engine->settled > 1) {
        const Event *event = &engine->trail.items[--engine->settled];
        engine->base_lowers[event->side.code] = event->old_lower;
    }
    engine_backtrack(engine, 0);
    engine->base_level = 0;
    engine->inconsistent = false;
    clause_store_forget_scope(engine);
}
