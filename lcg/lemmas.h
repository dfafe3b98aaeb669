// Clauses over bounds, on their way from one engine to others.
#ifndef LCG_LEMMAS_H
#define LCG_LEMMAS_H

#include "sat/literal.h"

typedef struct {
    size_t first; // in LemmaList.bounds
    uint32_t length, author;
} Lemma;

// A zeroed one is empty.
typedef struct {
    VEC(Lemma) headers;
    BoundVec bounds;
} LemmaList;

// Starts a lemma with no member.
static inline void lemmas_begin(LemmaList *list, uint32_t author) {
    VEC_PUSH(&list->headers, (Lemma){list->bounds.count, 0, author});
}

static inline void lemmas_extend(LemmaList *list, Bound member) {
    VEC_PUSH(&list->bounds, member);
    VEC_LAST(&list->headers).length++;
}

static inline const Bound *lemma_members(const LemmaList *list, Lemma lemma) {
    return list->bounds.items + lemma.first;
}

static inline void lemmas_copy(LemmaList *list, const LemmaList *source, Lemma lemma) {
    VEC_PUSH(&list->headers, (Lemma){list->bounds.count, lemma.length, lemma.author});
    VEC_APPEND(&list->bounds, lemma_members(source, lemma), lemma.length);
}

static inline void lemmas_clear(LemmaList *list) {
    list->headers.count = list->bounds.count = 0;
}

static inline void lemmas_free(LemmaList *list) {
    VEC_FREE(&list->headers);
    VEC_FREE(&list->bounds);
}

#endif
