// Clauses of three or more literals lie in one arena and are watched through their first two, with
// a blocking literal in each watch. Binary clauses live in the watches alone, but for those that
// must be found again to be dropped: the ones that a scope learns, and the ones learnt past a
// quota.
#ifndef SAT_CLAUSE_H
#define SAT_CLAUSE_H

#include "sat/engine.h"

typedef struct {
    uint32_t size;
    uint32_t search_start; // where the last search for a new watch ended
    unsigned glue : 24;    // the number of levels that it spanned, at best
    unsigned grace : 2;    // reductions that it may still sit out unused
    unsigned learnt : 1;
    unsigned garbage : 1;
    unsigned is_reason : 1; // set only during a reduction
    Literal literals[];
} Clause;

enum {
    CLAUSE_HEADER_WORDS = sizeof(Clause) / sizeof(uint32_t),
    LARGEST_GLUE = (1 << 24) - 1,
    CORE_GLUE = 2,   // such clauses are kept longest
    MIDDLE_GLUE = 6, // and such ones while they are in use
    MOST_LEARNT_BINARIES = 200000,
};

static inline Clause *clause_at(const Engine *engine, uint32_t place) {
    return (Clause *)(engine->clauses.arena.items + place);
}

static inline uint32_t clause_words(const Clause *clause) {
    return CLAUSE_HEADER_WORDS + clause->size;
}

static inline void clause_mark_used(Clause *clause) {
    clause->grace = (1U + (clause->glue <= MIDDLE_GLUE) + (clause->glue <= CORE_GLUE)) & 3U;
}

void watch_list_grow(WatchList *list);
// Gives back the room of a list that is mostly empty.
void watch_list_trim(WatchList *list);

static inline void clause_watch(Engine *engine, Literal literal, Watch watch) {
    WatchList *list = &engine->watches[literal.code];
    if (UNLIKELY(list->count == list->capacity)) watch_list_grow(list);
    list->items[list->count++] = watch;
}

void clause_attach(Engine *engine, uint32_t place);
// Stores and watches a learnt clause, and returns the cause for asserting its first literal.
Cause clause_store_learnt(Engine *engine, const Literal *literals, size_t count, uint32_t glue);

void clause_store_init(ClauseStore *store);
void clause_store_forget_scope(Engine *engine);

#endif
