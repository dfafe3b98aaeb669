// What an engine's variables mean in the verifier's terms. A Boolean that the engine has made for a
// value or a bound gets a name in the verifier when it is first met.
#ifndef PROVER_LEXICON_H
#define PROVER_LEXICON_H

#include "propagators/load/loader.h"
#include "prover/logger.h"

// The engine's variable is the operand less the offset.
typedef struct {
    int64_t offset;
    Operand operand;
    bool is_known;
} Meaning;

typedef struct {
    Logger *logger;
    const Loader *loader;
    VEC(Meaning) meanings; // by variable of the engine
    WeightedOperandVec terms;
} Lexicon;

void lexicon_free(Lexicon *lexicon);
// The view, which is of a new variable, stands for the operand.
void lexicon_add(Lexicon *lexicon, View view, Operand operand);
Atom lexicon_atom(Lexicon *lexicon, Bound bound);
// The verifier's definition of an inequality over the engine's sides, or NO_CONSTRAINT if that has
// too large a number.
uint32_t lexicon_define(Lexicon *lexicon, const Term *terms, size_t count, Wide limit);

#endif
