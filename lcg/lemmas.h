// Lemmas travel as a row of bounds: for each a header, and then the members of its clause. The
// header borrows a bound's two fields, for the lemma's length and its author.
#ifndef LCG_LEMMAS_H
#define LCG_LEMMAS_H

#include "sat/literal.h"

static inline Bound lemma_header(size_t length) {
    return (Bound){.value = (int64_t)length};
}

static inline size_t lemma_length(Bound header) {
    return (size_t)header.value;
}

static inline uint32_t lemma_author(Bound header) {
    return header.side.code;
}

static inline void lemma_sign(Bound *header, uint32_t author) {
    header->side.code = author;
}

#endif
