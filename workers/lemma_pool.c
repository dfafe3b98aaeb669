#include "workers/lemma_pool.h"

#include <string.h>

#include "lcg/lemmas.h"

enum { MOST_ENTRIES = 1 << 17, TAUGHT_GLUE = 3 };

void lemma_pool_free(LemmaPool *pool) {
    VEC_FREE(&pool->entries);
    *pool = (LemmaPool){0};
}

uint32_t lemma_pool_new_author(LemmaPool *pool) {
    return ++pool->authors;
}

static size_t entries_of(Bound header) {
    return 1 + lemma_length(header);
}

static void forget_older_half(LemmaPool *pool) {
    BoundVec *entries = &pool->entries;
    size_t first = 0;
    while (first < entries->count / 2) first += entries_of(entries->items[first]);
    entries->count -= first;
    memmove(entries->items, entries->items + first, entries->count * sizeof *entries->items);
    pool->forgotten += first;
}

void lemma_pool_add(LemmaPool *pool, uint32_t author, BoundVec *lemmas) {
    for (size_t i = 0; i < lemmas->count; i += entries_of(lemmas->items[i]))
        lemma_sign(&lemmas->items[i], author);
    VEC_APPEND(&pool->entries, lemmas->items, lemmas->count);
    lemmas->count = 0;
    if (pool->entries.count > MOST_ENTRIES) forget_older_half(pool);
}

bool lemma_pool_has_news(const LemmaPool *pool, uint32_t reader, uint64_t *place) {
    if (*place < pool->forgotten) *place = pool->forgotten;
    while (*place - pool->forgotten < pool->entries.count) {
        Bound header = pool->entries.items[*place - pool->forgotten];
        if (lemma_author(header) != reader) return true;
        *place += entries_of(header);
    }
    return false;
}

void lemma_pool_read(const LemmaPool *pool, uint32_t reader, uint64_t *place, BoundVec *lemmas) {
    while (lemma_pool_has_news(pool, reader, place)) {
        const Bound *header = &pool->entries.items[*place - pool->forgotten];
        VEC_APPEND(lemmas, header, entries_of(*header));
        *place += entries_of(*header);
    }
}

void lemma_pool_teach(const LemmaPool *pool, uint32_t reader, uint64_t *place, Engine *engine) {
    while (lemma_pool_has_news(pool, reader, place)) {
        const Bound *header = &pool->entries.items[*place - pool->forgotten];
        engine_add_lemma(engine, header + 1, lemma_length(*header), TAUGHT_GLUE);
        *place += entries_of(*header);
    }
}
