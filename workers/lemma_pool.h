// Short clauses on their way from one worker to the others. Every engine loads the model in the
// same way, so the variables that loading makes have the same numbers in all of them, and a bound
// on one of those means the same everywhere. The pool keeps only the recent lemmas.
#ifndef WORKERS_LEMMA_POOL_H
#define WORKERS_LEMMA_POOL_H

#include "sat/engine.h"

// A zeroed pool is empty. A reader's place counts all entries that there have ever been.
typedef struct {
    BoundVec entries; // in the form of lcg/lemmas.h
    uint64_t forgotten;
    uint32_t authors;
} LemmaPool;

void lemma_pool_free(LemmaPool *pool);
uint32_t lemma_pool_new_author(LemmaPool *pool);

// Moves lemmas, in the form that a search collects them in, to the pool.
void lemma_pool_add(LemmaPool *pool, uint32_t author, BoundVec *lemmas);
// Moves the reader past its own lemmas, and says whether another's is next.
bool lemma_pool_has_news(const LemmaPool *pool, uint32_t reader, uint64_t *place);
// Appends the others' lemmas from `place` on, in the form that lemma_pool_add takes.
void lemma_pool_read(const LemmaPool *pool, uint32_t reader, uint64_t *place, BoundVec *lemmas);
// Adds the others' lemmas from `place` on to an engine at level 0.
void lemma_pool_teach(const LemmaPool *pool, uint32_t reader, uint64_t *place, Engine *engine);

#endif
