// Unit propagation by two watched literals, with blockers and a saved search position (Gent,
// "Optimal implementation of watched literals and more general techniques", 2013).
#include <assert.h>

#include "sat/clause.h"
#include "sat/trail.h"

// The position of a literal past the watches that is not false, or 0.
static inline uint32_t find_replacement(const int8_t *values, Clause *clause) {
    const Literal *literals = clause->literals;
    uint32_t start = clause->search_start;
    for (uint32_t i = start; i < clause->size; i++) {
        if (values[literals[i].code] >= 0) return clause->search_start = i;
    }
    for (uint32_t i = 2; i < start; i++) {
        if (values[literals[i].code] >= 0) return clause->search_start = i;
    }
    return 0;
}

typedef enum { WATCH_STAYS, WATCH_MOVED, WATCH_CONFLICT } Visit;

static inline Visit visit_long(Engine *engine, Literal falsified, Watch *watch) {
    const int8_t *values = engine->values;
    Clause *clause = clause_at(engine, watch->clause);
    Literal *literals = clause->literals;
    assert((literal_equals(literals[0], falsified) || literal_equals(literals[1], falsified)) &&
           "a clause watches its first two literals");
    assert(!clause->garbage && "a dropped clause has no watches");
    Literal other = {literals[0].code ^ literals[1].code ^ falsified.code};
    watch->blocker = other;
    if (values[other.code] > 0) return WATCH_STAYS;

    uint32_t position = find_replacement(values, clause);
    if (position != 0) {
        Literal replacement = literals[position];
        if (values[replacement.code] > 0) {
            watch->blocker = replacement;
            return WATCH_STAYS;
        }
        literals[0] = other;
        literals[1] = replacement;
        literals[position] = falsified;
        clause_watch(engine, replacement, *watch);
        return WATCH_MOVED;
    }
    Cause cause = {SOURCE_CLAUSE, watch->clause};
    if (values[other.code] < 0) {
        trail_fail(engine, BOUND_FALSE, cause);
        return WATCH_CONFLICT;
    }
    trail_assign(engine, other, cause);
    return WATCH_STAYS;
}

static inline Visit visit_binary(Engine *engine, Literal falsified, Literal other) {
    Cause cause = {SOURCE_BINARY, falsified.code};
    if (engine_is_false(engine, other)) {
        trail_fail(engine, engine_bound_of(engine, other), cause);
        return WATCH_CONFLICT;
    }
    trail_assign(engine, other, cause);
    return WATCH_STAYS;
}

static inline bool visit_watches(Engine *engine, Literal falsified) {
    assert(engine_is_false(engine, falsified) && "watches fire on false literals");
    const int8_t *values = engine->values;
    WatchList *list = &engine->watches[falsified.code];
    const Watch *next = list->items;
    const Watch *end = next + list->count;
    Watch *kept = list->items;
    uint64_t work = 1 + list->count / 4;
    Visit visit = WATCH_STAYS;
    while (next != end && visit != WATCH_CONFLICT) {
        Watch watch = *kept++ = *next++;
        if (values[watch.blocker.code] > 0) continue;
        if (watch.clause == WATCH_BINARY) {
            visit = visit_binary(engine, falsified, watch.blocker);
            continue;
        }
        work += 3;
        visit = visit_long(engine, falsified, kept - 1);
        kept -= visit == WATCH_MOVED;
    }
    while (next != end) *kept++ = *next++;
    list->count = (uint32_t)(kept - list->items);
    engine->work += work;
    return visit != WATCH_CONFLICT;
}

bool engine_propagate_clauses(Engine *engine) {
    while (engine->falsified_head < engine->falsified.count) {
        if (!visit_watches(engine, engine->falsified.items[engine->falsified_head++])) return false;
    }
    engine->falsified.count = engine->falsified_head = 0;
    return true;
}
