// Keeps the clause store small. A learnt clause earns a grace period each time it takes part in a
// conflict, longer for a lower glue; of those whose grace has run out, the worse part goes. Only
// the end of the arena is swept, so the cost does not depend on the size of the model.
#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "sat/clause.h"
#include "sat/journal.h"
#include "sat/ladder.h"

enum {
    FIRST_INTERVAL = 1000, // conflicts; it grows with the fourth root of the reductions
    DROPPED_PERCENT = 75,
    FEWEST_LOOSE_HANDLES_TO_FREE = 2000,
    WORDS_PER_FACT = 2000, // the model's own clauses are cleaned when new facts repay the sweep
    WORK_PER_TRIMMED_VARIABLE = 1000,
};

#define FOR_EACH_CLAUSE(engine, from, place)                             \
    for (uint32_t place = (from); place < (engine)->clauses.arena.count; \
         place += clause_words(clause_at(engine, place)))

void clause_store_init(ClauseStore *store) {
    store->next_reduction = FIRST_INTERVAL;
}

static void unwatch_from(Engine *engine, Literal literal, uint32_t from, LiteralVec *done) {
    uint8_t mark = mark_for(literal);
    uint8_t *flags = &engine->flags[literal_variable(literal)];
    if (*flags & mark) return;
    *flags |= mark;
    VEC_PUSH(done, literal);
    WatchList *list = &engine->watches[literal.code];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        Watch watch = list->items[i];
        if (watch.clause < from || watch.clause == WATCH_BINARY) list->items[kept++] = watch;
    }
    engine->work += 2 + list->count / 4;
    list->count = kept;
}

static void detach_from(Engine *engine, uint32_t from) {
    LiteralVec *done = &engine->clauses.scratch;
    done->count = 0;
    FOR_EACH_CLAUSE (engine, from, place) {
        unwatch_from(engine, clause_at(engine, place)->literals[0], from, done);
        unwatch_from(engine, clause_at(engine, place)->literals[1], from, done);
    }
    for (size_t i = 0; i < done->count; i++)
        engine->flags[literal_variable(done->items[i])] &= FLAG_PINNED;
}

static Clause *reason_clause_from(const Engine *engine, const Event *event, uint32_t from) {
    if (event->cause.source != SOURCE_CLAUSE || event->cause.detail < from) return NULL;
    return clause_at(engine, event->cause.detail);
}

// Each clause's search position holds its new place until it has moved.
static void redirect_reasons(Engine *engine, uint32_t from) {
    uint32_t new_place = from;
    FOR_EACH_CLAUSE (engine, from, place) {
        Clause *clause = clause_at(engine, place);
        clause->search_start = new_place;
        if (!clause->garbage) new_place += clause_words(clause);
    }
    for (size_t i = 1; i < engine->trail.count; i++) {
        Event *event = &engine->trail.items[i];
        const Clause *reason = reason_clause_from(engine, event, from);
        assert((!reason || !reason->garbage) && "a clause that is a reason stays");
        if (reason) event->cause.detail = reason->search_start;
    }
}

static void sweep(Engine *engine, uint32_t from) {
    ClauseStore *store = &engine->clauses;
    detach_from(engine, from);
    redirect_reasons(engine, from);
    uint32_t end = from;
    for (uint32_t place = from, words; place < store->arena.count; place += words) {
        Clause *clause = clause_at(engine, place);
        words = clause_words(clause);
        if (clause->garbage) {
            assert(store->learnt >= clause->learnt && "learnt clauses are counted");
            store->learnt -= clause->learnt;
            JOURNAL(engine, note_dropped, clause->literals, clause->size);
            continue;
        }
        clause->search_start = 2;
        clause->is_reason = false;
        if (end <= store->first_learnt && !clause->learnt) store->first_learnt = end + words;
        if (end < store->first_learnt && clause->learnt) store->first_learnt = end;
        memmove(clause_at(engine, end), clause, words * sizeof(uint32_t));
        clause_attach(engine, end);
        end += words;
    }
    store->arena.count = end;
    if (store->first_learnt > end) store->first_learnt = end;
}

static void free_unused_handles(Engine *engine) {
    FOR_EACH_CLAUSE (engine, engine->clauses.first_learnt, place) {
        const Clause *clause = clause_at(engine, place);
        for (uint32_t i = 0; i < clause->size; i++) {
            Literal literal = clause->literals[i];
            uint8_t *flags = &engine->flags[literal_variable(literal)];
            if (*flags == 0 && engine_is_handle(engine, literal)) *flags = FLAG_MARKED;
        }
    }
    ladder_free_unmarked(engine);
}

static bool is_satisfied_at_base(const Engine *engine, const Clause *clause) {
    for (uint32_t i = 0; i < clause->size; i++) {
        if (!engine_is_true(engine, clause->literals[i])) continue;
        Bound bound = engine_bound_of(engine, clause->literals[i]);
        if (engine->base_lowers[bound.side.code] >= bound.value) return true;
    }
    return false;
}

static void mark_reasons(Engine *engine, uint32_t from) {
    for (size_t i = 1; i < engine->trail.count; i++) {
        Clause *reason = reason_clause_from(engine, &engine->trail.items[i], from);
        if (reason) reason->is_reason = true;
    }
}

// A scope's facts may not cost the model a clause of its own.
static void mark_garbage(Engine *engine, uint32_t from) {
    KeyedVec idle = {0};
    FOR_EACH_CLAUSE (engine, from, place) {
        Clause *clause = clause_at(engine, place);
        if (clause->is_reason || (!clause->learnt && engine->base_level > 0)) continue;
        clause->garbage = is_satisfied_at_base(engine, clause);
        if (clause->garbage || !clause->learnt) continue;
        if (clause->grace > 0) {
            clause->grace--;
        } else {
            VEC_PUSH(&idle, (Keyed){-((int64_t)clause->glue << 32 | clause->size), place});
        }
    }
    sort_keyed(idle.items, idle.count);
    size_t dropped = idle.count * DROPPED_PERCENT / 100;
    for (size_t i = 0; i < dropped; i++) clause_at(engine, idle.items[i].index)->garbage = true;
    VEC_FREE(&idle);
}

static uint32_t first_place_to_sweep(Engine *engine) {
    ClauseStore *store = &engine->clauses;
    if (engine->base_level > 0) return store->first_scoped;
    uint64_t new_facts = engine->facts - store->facts_at_last_cleaning;
    if (new_facts * WORDS_PER_FACT < store->first_learnt) return store->first_learnt;
    store->facts_at_last_cleaning = engine->facts;
    return 0;
}

// Each watch list would otherwise keep the room for the most that it ever held.
static void trim_watches_when_due(Engine *engine) {
    uint64_t work = engine->work - engine->clauses.work_at_last_trimming;
    if (work / WORK_PER_TRIMMED_VARIABLE < engine->variable_count) return;
    engine->clauses.work_at_last_trimming = engine->work;
    for (uint32_t code = 0; code < 2 * engine->variable_count; code++)
        watch_list_trim(&engine->watches[code]);
}

void engine_reduce_when_due(Engine *engine) {
    ClauseStore *store = &engine->clauses;
    if (engine->conflicts < store->next_reduction) return;
    uint32_t from = first_place_to_sweep(engine);
    mark_reasons(engine, from);
    mark_garbage(engine, from);
    sweep(engine, from);
    free_unused_handles(engine);
    trim_watches_when_due(engine);
    store->reductions += engine->base_level == 0;
    double growth = sqrt(sqrt((double)store->reductions + 1));
    store->next_reduction = engine->conflicts + (uint64_t)(FIRST_INTERVAL * growth);
}

void clause_store_forget_scope(Engine *engine) {
    assert(engine_level(engine) == 0 && "no clause of the scope is a reason any more");
    uint32_t from = engine->clauses.first_scoped;
    FOR_EACH_CLAUSE (engine, from, place) {
        Clause *clause = clause_at(engine, place);
        clause->garbage = clause->learnt;
    }
    sweep(engine, from);
    if (engine->loose_handles.count >=
        FEWEST_LOOSE_HANDLES_TO_FREE + engine->clauses.arena.count / 8) {
        free_unused_handles(engine);
    }
}
