// The engine's life, and its variables.
#include "sat/engine.h"

#include <assert.h>

#include "base/memory.h"
#include "sat/clause.h"
#include "sat/ladder.h"

enum { FIRST_CAPACITY = 64 };

void engine_init(Engine *engine, Explainer *explain, void *context) {
    *engine = (Engine){.explain = explain, .explain_context = context, .settled = 1};
    VEC_PUSH(&engine->trail, (Event){.old_lower = INT64_MIN, .cause = CAUSE_FACT});
    clause_store_init(&engine->clauses);
    Literal one = engine_new_boolean(engine);
    engine_raise(engine, boolean_bound(one), CAUSE_FACT);
    engine_settle(engine);
}

static void free_analysis(Analysis *analysis) {
    VEC_FREE(&analysis->culprits);
    VEC_FREE(&analysis->nogood);
    VEC_FREE(&analysis->premises);
    VEC_FREE(&analysis->reason_side);
    VEC_FREE(&analysis->marked);
    VEC_FREE(&analysis->level_stamps);
    VEC_FREE(&analysis->clause);
}

static void free_variables(Engine *engine) {
    for (size_t variable = 0; variable < engine->variable_count; variable++) {
        memory_free(engine->watches[2 * variable].items);
        memory_free(engine->watches[2 * variable + 1].items);
        if (engine->ladders[variable]) VEC_FREE(&engine->ladders[variable]->rungs);
    }
    memory_free(engine->values);
    memory_free(engine->sides);
    memory_free(engine->watches);
    memory_free(engine->base_lowers);
    memory_free(engine->ladders);
    memory_free(engine->phases);
    memory_free(engine->flags);
}

void engine_free(Engine *engine) {
    free_variables(engine);
    free_analysis(&engine->analysis);
    VEC_FREE(&engine->trail);
    VEC_FREE(&engine->level_starts);
    VEC_FREE(&engine->level_births);
    VEC_FREE(&engine->falsified);
    VEC_FREE(&engine->clauses.arena);
    VEC_FREE(&engine->clauses.scratch);
    VEC_FREE(&engine->loose_handles);
    VEC_FREE(&engine->free_handles);
    arena_free(&engine->arena);
}

static void grow_variables(Engine *engine) {
    size_t capacity =
        engine->variable_capacity > 0 ? 2 * (size_t)engine->variable_capacity : FIRST_CAPACITY;
    if (capacity > INT32_MAX) memory_exhausted();
    engine->values = memory_resize(engine->values, 2 * capacity, sizeof *engine->values);
    engine->sides = memory_resize(engine->sides, 2 * capacity, sizeof *engine->sides);
    engine->watches = memory_resize(engine->watches, 2 * capacity, sizeof *engine->watches);
    engine->base_lowers = memory_resize(engine->base_lowers, 2 * capacity, sizeof(int64_t));
    engine->ladders = memory_resize(engine->ladders, capacity, sizeof *engine->ladders);
    engine->phases = memory_resize(engine->phases, capacity, sizeof *engine->phases);
    engine->flags = memory_resize(engine->flags, capacity, sizeof *engine->flags);
    engine->variable_capacity = (uint32_t)capacity;
}

uint32_t engine_new_variable(Engine *engine) {
    if (engine->variable_count == engine->variable_capacity) grow_variables(engine);
    uint32_t variable = engine->variable_count++;
    for (uint32_t code = 2 * variable; code <= 2 * variable + 1; code++) {
        engine->values[code] = 0;
        engine->watches[code] = (WatchList){0};
    }
    engine->ladders[variable] = NULL;
    engine->phases[variable] = 0;
    engine->flags[variable] = 0;
    return variable;
}

static Side new_bounded_variable(Engine *engine, int64_t lower, int64_t upper) {
    assert(lower <= upper && "a variable has a value");
    uint32_t variable = engine_new_variable(engine);
    Side side = side_of(variable);
    engine->sides[side.code] = (SideState){.lower = lower};
    engine->sides[side.code + 1] = (SideState){.lower = -upper};
    engine->base_lowers[side.code] = lower;
    engine->base_lowers[side.code + 1] = -upper;
    engine->phases[variable] = lower;
    return side;
}

Literal engine_new_boolean(Engine *engine) {
    return (Literal){new_bounded_variable(engine, 0, 1).code};
}

Side engine_new_integer(Engine *engine, IntSet domain) {
    Side side = new_bounded_variable(engine, int_set_lower(domain), int_set_upper(domain));
    Ladder *ladder = ARENA_NEW(&engine->arena, Ladder);
    if (domain.count > 1) ladder->holey_domain = int_set_copy(&engine->arena, domain);
    engine->ladders[side_variable(side)] = ladder;
    return side;
}
