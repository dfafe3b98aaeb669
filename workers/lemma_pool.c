#include "workers/lemma_pool.h"

enum { MOST_BOUNDS = 1 << 17, TAUGHT_GLUE = 3 };

void lemma_pool_free(LemmaPool *pool) {
    lemmas_free(&pool->list);
    VEC_FREE(&pool->glossary);
    *pool = (LemmaPool){0};
}

uint32_t lemma_pool_new_author(LemmaPool *pool) {
    return ++pool->authors;
}

static void forget_older_half(LemmaPool *pool) {
    LemmaList kept = {0};
    size_t first = pool->list.headers.count / 2;
    for (size_t i = first; i < pool->list.headers.count; i++)
        lemmas_copy(&kept, &pool->list, pool->list.headers.items[i]);
    lemmas_free(&pool->list);
    pool->list = kept;
    pool->forgotten += first;
}

void lemma_pool_add(LemmaPool *pool, uint32_t author, LemmaList *lemmas) {
    for (size_t i = 0; i < lemmas->headers.count; i++) {
        lemmas->headers.items[i].author = author;
        lemmas_copy(&pool->list, lemmas, lemmas->headers.items[i]);
    }
    lemmas_clear(lemmas);
    if (pool->list.bounds.count > MOST_BOUNDS) forget_older_half(pool);
}

static Lemma lemma_at(const LemmaPool *pool, uint64_t place) {
    return pool->list.headers.items[place - pool->forgotten];
}

bool lemma_pool_has_news(const LemmaPool *pool, uint32_t reader, uint64_t *place) {
    if (*place < pool->forgotten) *place = pool->forgotten;
    uint64_t end = pool->forgotten + pool->list.headers.count;
    while (*place < end && lemma_at(pool, *place).author == reader) ++*place;
    return *place < end;
}

void lemma_pool_read(const LemmaPool *pool, uint32_t reader, uint64_t *place, LemmaList *lemmas) {
    while (lemma_pool_has_news(pool, reader, place))
        lemmas_copy(lemmas, &pool->list, lemma_at(pool, (*place)++));
}

void lemma_pool_teach(const LemmaPool *pool, uint32_t reader, uint64_t *place, Engine *engine) {
    while (lemma_pool_has_news(pool, reader, place)) {
        Lemma lemma = lemma_at(pool, (*place)++);
        engine_add_lemma(engine, lemma_members(&pool->list, lemma), lemma.length, TAUGHT_GLUE);
    }
}
