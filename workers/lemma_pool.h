// Short clauses on their way from one worker to the others. Every engine loads the model in the
// same way, so the variables that loading makes have the same numbers in all of them, and a bound
// on one of those means the same everywhere. The pool keeps only the recent lemmas.
#ifndef WORKERS_LEMMA_POOL_H
#define WORKERS_LEMMA_POOL_H

#include "lcg/lemmas.h"
#include "sat/engine.h"
#include "workers/glossary.h"

// A zeroed pool is empty. A reader's place counts all lemmas that there have ever been.
typedef struct {
    LemmaList list;
    uint64_t forgotten;
    uint32_t authors;
    bool needs_glossary; // a reader has no engine
    Glossary glossary;   // if so, the next engine to be loaded fills it in
} LemmaPool;

void lemma_pool_free(LemmaPool *pool);
uint32_t lemma_pool_new_author(LemmaPool *pool);

// Moves the lemmas to the pool, under this author.
void lemma_pool_add(LemmaPool *pool, uint32_t author, LemmaList *lemmas);
// Moves the reader past its own lemmas, and says whether another's is next.
bool lemma_pool_has_news(const LemmaPool *pool, uint32_t reader, uint64_t *place);
// Appends the others' lemmas from `place` on.
void lemma_pool_read(const LemmaPool *pool, uint32_t reader, uint64_t *place, LemmaList *lemmas);
// Adds the others' lemmas from `place` on to an engine at level 0.
void lemma_pool_teach(const LemmaPool *pool, uint32_t reader, uint64_t *place, Engine *engine);

#endif
