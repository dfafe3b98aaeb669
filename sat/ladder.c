#include "sat/ladder.h"

#include <assert.h>
#include <string.h>

#include "base/arithmetic.h"

// The least member that is at least `value`, or the value itself if there is none.
static int64_t member_from(IntSet domain, int64_t value) {
    size_t position = int_set_range_reaching(domain, value);
    return position < domain.count ? greatest(value, domain.ranges[position].lower) : value;
}

// The greatest member that is at most `value`, or the value itself if there is none.
static int64_t member_up_to(IntSet domain, int64_t value) {
    size_t position = int_set_range_reaching(domain, value);
    if (position < domain.count && domain.ranges[position].lower <= value) return value;
    return position > 0 ? domain.ranges[position - 1].upper : value;
}

Bound ladder_strongest(const Ladder *ladder, Bound bound) {
    IntSet domain = ladder->holey_domain;
    if (domain.count == 0) return bound;
    if (side_is_negative(bound.side))
        return (Bound){-member_up_to(domain, -bound.value), bound.side};
    return (Bound){member_from(domain, bound.value), bound.side};
}

Bound ladder_weakest(const Ladder *ladder, Bound bound) {
    return bound_negate(ladder_strongest(ladder, bound_negate(bound)));
}

IntSet engine_holey_domain(const Engine *engine, uint32_t variable) {
    const Ladder *ladder = engine->ladders[variable];
    return ladder ? ladder->holey_domain : (IntSet){0};
}

// The position of the first rung whose value is at least `value`.
static uint32_t first_rung_from(const Ladder *ladder, int64_t value) {
    const Rung *rungs = ladder->rungs.items;
    uint32_t first = 0;
    uint32_t count = (uint32_t)ladder->rungs.count;
    while (count > 1) {
        uint32_t half = count / 2;
        first += rungs[first + half - 1].value < value ? half : 0;
        count -= half;
    }
    return first + (count == 1 && rungs[first].value < value);
}

static uint32_t obtain_handle_variable(Engine *engine) {
    if (engine->free_handles.count > 0) return VEC_POP(&engine->free_handles);
    return engine_new_variable(engine);
}

static void name_bound(Engine *engine, Literal handle, Bound bound) {
    Bound negation = bound_negate(bound);
    Literal negated = literal_negate(handle);
    engine->sides[handle.code] = (SideState){bound.value, {.named = bound.side}, SLOT_OF_HANDLE};
    engine->sides[negated.code] =
        (SideState){negation.value, {.named = negation.side}, SLOT_OF_HANDLE};
    int truth = engine_entails(engine, bound) - engine_entails(engine, negation);
    engine->values[handle.code] = (int8_t)truth;
    engine->values[negated.code] = (int8_t)-truth;
}

static void insert_rung(Engine *engine, Ladder *ladder, uint32_t position, Bound bound) {
    assert(!side_is_negative(bound.side) && "a rung names a bound on the positive side");
    assert((position == 0 || ladder->rungs.items[position - 1].value < bound.value) &&
           "rungs rise");
    assert((position == ladder->rungs.count || bound.value < ladder->rungs.items[position].value) &&
           "rungs rise");
    uint32_t variable = obtain_handle_variable(engine);
    Literal handle = {2 * variable};
    name_bound(engine, handle, bound);
    VEC_PUSH(&engine->loose_handles, variable);

    VEC_RESERVE(&ladder->rungs, ladder->rungs.count + 1);
    Rung *rung = ladder->rungs.items + position;
    memmove(rung + 1, rung, (ladder->rungs.count++ - position) * sizeof *rung);
    *rung = (Rung){bound.value, handle};
    ladder->low += engine_is_true(engine, handle);
    ladder->high += !engine_is_false(engine, handle);
    assert(ladder->low <= ladder->high && ladder->high <= ladder->rungs.count &&
           "true rungs come first, and false ones last");
}

// A bound and its negation share a rung, which names the one on the positive side.
static Bound rung_bound(const Ladder *ladder, Bound bound) {
    return ladder_strongest(ladder, side_is_negative(bound.side) ? bound_negate(bound) : bound);
}

static bool has_rung_at(const Ladder *ladder, uint32_t position, int64_t value) {
    return position < ladder->rungs.count && ladder->rungs.items[position].value == value;
}

static Literal rung_literal(const Ladder *ladder, uint32_t position, Side side) {
    return (Literal){ladder->rungs.items[position].literal.code | side_is_negative(side)};
}

Literal ladder_loose_literal(Engine *engine, Bound bound) {
    Ladder *ladder = engine->ladders[side_variable(bound.side)];
    if (!ladder) return (Literal){bound.side.code};
    Bound named = rung_bound(ladder, bound);
    uint32_t position = first_rung_from(ladder, named.value);
    if (!has_rung_at(ladder, position, named.value)) insert_rung(engine, ladder, position, named);
    return rung_literal(ladder, position, bound.side);
}

Literal engine_existing_literal(const Engine *engine, Bound bound) {
    const Ladder *ladder = engine->ladders[side_variable(bound.side)];
    if (!ladder) return (Literal){bound.side.code};
    int64_t value = rung_bound(ladder, bound).value;
    uint32_t position = first_rung_from(ladder, value);
    if (!has_rung_at(ladder, position, value)) return LITERAL_TRUE;
    return rung_literal(ladder, position, bound.side);
}

void ladder_pin(Engine *engine, Literal literal) {
    engine->flags[literal_variable(literal)] |= FLAG_PINNED;
}

static bool holds_at_level_zero(const Engine *engine, Bound bound) {
    return engine_entails(engine, bound) &&
           engine->trail.items[engine_event_of(engine, bound)].level == 0;
}

Literal engine_literal(Engine *engine, Bound bound) {
    if (holds_at_level_zero(engine, bound)) return LITERAL_TRUE;
    if (holds_at_level_zero(engine, bound_negate(bound))) return LITERAL_FALSE;
    Literal literal = ladder_loose_literal(engine, bound);
    ladder_pin(engine, literal);
    return literal;
}

static bool is_wanted(const Engine *engine, uint32_t variable) {
    return engine->flags[variable] != 0;
}

// A free handle names a constant, so that whoever still remembers it sees a decided literal.
static void free_handle(Engine *engine, Literal handle) {
    assert(engine_is_handle(engine, handle) &&
           !(engine->flags[literal_variable(handle)] & FLAG_PINNED) &&
           "only a loose handle is freed");
    name_bound(engine, handle, boolean_bound(LITERAL_TRUE));
    for (uint32_t code = handle.code; code <= handle.code + 1; code++) {
        assert(engine->watches[code].count == 0);
        memory_free(engine->watches[code].items);
        engine->watches[code] = (WatchList){0};
    }
    VEC_PUSH(&engine->free_handles, literal_variable(handle));
}

static void drop_unwanted_rungs(Engine *engine, Ladder *ladder) {
    size_t kept = 0;
    ladder->low = ladder->high = 0;
    for (size_t i = 0; i < ladder->rungs.count; i++) {
        Rung rung = ladder->rungs.items[i];
        if (!is_wanted(engine, literal_variable(rung.literal))) {
            free_handle(engine, rung.literal);
            continue;
        }
        ladder->rungs.items[kept++] = rung;
        ladder->low += engine_is_true(engine, rung.literal);
        ladder->high += !engine_is_false(engine, rung.literal);
    }
    ladder->rungs.count = kept;
}

void ladder_free_unmarked(Engine *engine) {
    IndexVec *loose = &engine->loose_handles;
    for (size_t i = 0; i < loose->count; i++) {
        if (is_wanted(engine, loose->items[i])) continue;
        Side named = engine->sides[side_of(loose->items[i]).code].named;
        Ladder *ladder = engine->ladders[side_variable(named)];
        if (ladder) drop_unwanted_rungs(engine, ladder);
    }
    size_t kept = 0;
    for (size_t i = 0; i < loose->count; i++) {
        uint8_t *flags = &engine->flags[loose->items[i]];
        if (*flags == FLAG_MARKED) loose->items[kept++] = loose->items[i];
        *flags &= FLAG_PINNED;
    }
    loose->count = kept;
}
