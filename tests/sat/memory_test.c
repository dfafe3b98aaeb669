// What an engine has learnt and forgotten takes no room.
#include <criterion/criterion.h>

#include "sat/clause.h"

static void forget_idle_clauses(Engine *engine) {
    enum { REDUCTIONS = 20, LONG_WHILE = 1000000000 };
    for (int i = 0; i < REDUCTIONS; i++) {
        engine->clauses.next_reduction = 0;
        engine->work += LONG_WHILE;
        engine_reduce_when_due(engine);
    }
}

static Side new_wide_integer(Engine *engine) {
    return engine_new_integer(engine, (IntSet){&(Range){0, INT32_MAX}, 1});
}

Test(engine_memory, a_watch_list_shrinks_when_its_clauses_are_dropped) {
    enum { CLAUSES = 1000 };
    Engine engine;
    engine_init(&engine, NULL, NULL);
    Literal common = engine_new_boolean(&engine);
    for (int i = 0; i < CLAUSES; i++) {
        Bound bounds[] = {boolean_bound(common), boolean_bound(engine_new_boolean(&engine)),
                          boolean_bound(engine_new_boolean(&engine))};
        engine_add_lemma(&engine, bounds, 3, 3);
    }
    cr_assert_eq(engine.watches[common.code].count, CLAUSES);
    forget_idle_clauses(&engine);
    cr_expect_lt(engine.watches[common.code].capacity, 10);
    engine_free(&engine);
}

Test(engine_memory, binary_clauses_past_the_quota_are_dropped_with_their_literals) {
    enum { CLAUSES = 1000, ROOM_LEFT = 10 };
    Engine engine;
    engine_init(&engine, NULL, NULL);
    engine.clauses.learnt_binaries = MOST_LEARNT_BINARIES - ROOM_LEFT;
    Side x = new_wide_integer(&engine);
    Side y = new_wide_integer(&engine);
    for (int64_t value = 1; value <= CLAUSES; value++)
        engine_add_lemma(&engine, (Bound[]){bound_negate((Bound){value, x}), {value, y}}, 2, 2);
    cr_assert_eq(engine.clauses.learnt, CLAUSES - ROOM_LEFT);
    engine_open_level(&engine);
    engine_tighten(&engine, (Bound){CLAUSES, x}, CAUSE_DECISION);
    cr_expect(engine_propagate_clauses(&engine) && engine_lower(&engine, y) == CLAUSES);
    engine_backtrack(&engine, 0);
    forget_idle_clauses(&engine);
    cr_expect_geq(engine.free_handles.count / 2, CLAUSES - ROOM_LEFT - 1);
    engine_free(&engine);
}
