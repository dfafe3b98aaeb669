#include "sat/clause.h"

#include <assert.h>
#include <string.h>

#include "base/memory.h"
#include "sat/journal.h"
#include "sat/ladder.h"
#include "sat/trail.h"
#include "sat/witness.h"

enum { FEWEST_WATCHES = 3 };

void watch_list_grow(WatchList *list) {
    uint32_t capacity = list->capacity > 0 ? 2 * list->capacity : FEWEST_WATCHES;
    list->items = memory_resize(list->items, capacity, sizeof *list->items);
    list->capacity = capacity;
}

// A fresh block, as shrinking the old one in place would leave the heap in crumbs.
void watch_list_trim(WatchList *list) {
    uint32_t capacity = list->count + list->count / 2 + FEWEST_WATCHES;
    if (list->capacity / 2 < capacity) return;
    Watch *items = memory_resize(NULL, capacity, sizeof *items);
    memcpy(items, list->items, list->count * sizeof *items);
    memory_free(list->items);
    *list = (WatchList){items, list->count, capacity};
}

void clause_attach(Engine *engine, uint32_t place) {
    const Literal *literals = clause_at(engine, place)->literals;
    assert(literal_variable(literals[0]) != literal_variable(literals[1]) &&
           "a clause watches two variables");
    clause_watch(engine, literals[0], (Watch){literals[1], place});
    clause_watch(engine, literals[1], (Watch){literals[0], place});
}

static uint32_t store_long(Engine *engine, const Literal *literals, size_t count) {
    assert(count >= 2 && "a stored clause has two watches");
    IndexVec *arena = &engine->clauses.arena;
    size_t place = arena->count;
    size_t end = place + CLAUSE_HEADER_WORDS + count;
    if (end >= WATCH_BINARY) memory_exhausted();
    VEC_RESERVE(arena, end);
    arena->count = end;
    Clause *clause = clause_at(engine, (uint32_t)place);
    *clause = (Clause){.size = (uint32_t)count, .search_start = 2};
    memcpy(clause->literals, literals, count * sizeof *literals);
    clause_attach(engine, (uint32_t)place);
    return (uint32_t)place;
}

static void store_for_good(Engine *engine, const Literal *literals, size_t count) {
    for (size_t i = 0; i < count; i++) ladder_pin(engine, literals[i]);
    if (count > 2) {
        ClauseStore *store = &engine->clauses;
        bool none_learnt = store->first_learnt == store->arena.count && engine->base_level == 0;
        store_long(engine, literals, count);
        if (none_learnt) store->first_learnt = (uint32_t)store->arena.count;
        return;
    }
    clause_watch(engine, literals[0], (Watch){literals[1], WATCH_BINARY});
    clause_watch(engine, literals[1], (Watch){literals[0], WATCH_BINARY});
}

Cause clause_store_learnt(Engine *engine, const Literal *literals, size_t count, uint32_t glue) {
    assert(count >= 2 && !engine_is_false(engine, literals[0]) && "the first watch is open");
    ClauseStore *store = &engine->clauses;
    if (count == 2 && engine->base_level == 0 && store->learnt_binaries < MOST_LEARNT_BINARIES) {
        store->learnt_binaries++;
        store_for_good(engine, literals, count);
        return (Cause){SOURCE_BINARY, literals[1].code};
    }
    uint32_t place = store_long(engine, literals, count);
    Clause *clause = clause_at(engine, place);
    clause->learnt = true;
    clause->glue = (glue < LARGEST_GLUE ? glue : LARGEST_GLUE) & LARGEST_GLUE;
    clause_mark_used(clause);
    store->learnt++;
    return (Cause){SOURCE_CLAUSE, place};
}

static bool is_marked(const Engine *engine, Literal literal) {
    return engine->flags[literal_variable(literal)] & mark_for(literal);
}

// Copies the literals that matter to the scratch vector. Returns false if the clause is vacuous.
static bool simplify(Engine *engine, const Literal *literals, size_t count) {
    LiteralVec *kept = &engine->clauses.scratch;
    bool final = engine_level(engine) == 0;
    bool vacuous = false;
    kept->count = 0;
    for (size_t i = 0; i < count && !vacuous; i++) {
        Literal literal = literals[i];
        assert(literal_variable(literal) < engine->variable_count &&
               "a clause is over the engine's variables");
        bool decided = literal_variable(literal) == 0 || final;
        vacuous = (decided && engine_is_true(engine, literal)) ||
                  is_marked(engine, literal_negate(literal));
        if ((decided && engine_is_false(engine, literal)) || is_marked(engine, literal)) continue;
        engine->flags[literal_variable(literal)] |= mark_for(literal);
        VEC_PUSH(kept, literal);
    }
    for (size_t i = 0; i < kept->count; i++)
        engine->flags[literal_variable(kept->items[i])] &= FLAG_PINNED;
    return !vacuous;
}

static void move_false_literals_back(const Engine *engine, LiteralVec *clause) {
    size_t front = 0;
    for (size_t i = 0; i < clause->count && front < 2; i++) {
        Literal literal = clause->items[i];
        if (engine_is_false(engine, literal)) continue;
        clause->items[i] = clause->items[front];
        clause->items[front++] = literal;
    }
}

// Returns false if the clause needs no storing, being vacuous, a unit or empty.
static bool prepare(Engine *engine, const Literal *literals, size_t count) {
    if (engine->inconsistent || !simplify(engine, literals, count)) return false;
    LiteralVec *clause = &engine->clauses.scratch;
    if (clause->count >= 2) {
        move_false_literals_back(engine, clause);
        assert(!engine_is_false(engine, clause->items[0]) &&
               (!engine_is_false(engine, clause->items[1]) ||
                engine_is_true(engine, clause->items[0])) &&
               "a new clause is true or has two literals that are not false");
        return true;
    }
    assert(engine_level(engine) == 0 && "units are added at level 0");
    Literal unit = clause->count == 1 ? clause->items[0] : LITERAL_FALSE;
    engine_tighten(engine, engine_bound_of(engine, unit), CAUSE_FACT);
    return false;
}

void engine_add_clause(Engine *engine, const Literal *literals, size_t count) {
    const LiteralVec *clause = &engine->clauses.scratch;
    if (UNLIKELY(engine->witness)) witness_check_definition(engine, literals, count);
    if (!prepare(engine, literals, count)) return;
    store_for_good(engine, clause->items, clause->count);
    JOURNAL(engine, note_clause, clause->items, clause->count);
}

void engine_add_lemma(Engine *engine, const Bound *bounds, size_t count, uint32_t glue) {
    assert(engine_level(engine) == 0);
    LiteralVec *literals = &engine->analysis.clause;
    literals->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (engine_entails(engine, bounds[i])) return;
        if (engine_entails(engine, bound_negate(bounds[i]))) continue;
        VEC_PUSH(literals, ladder_loose_literal(engine, bounds[i]));
    }
    const LiteralVec *clause = &engine->clauses.scratch;
    if (prepare(engine, literals->items, literals->count)) {
        clause_store_learnt(engine, clause->items, clause->count, glue);
    }
}
