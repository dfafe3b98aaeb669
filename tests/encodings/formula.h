// A formula that keeps a sink's clauses, with unit propagation and a plain search to judge it by.
#ifndef TESTS_ENCODINGS_FORMULA_H
#define TESTS_ENCODINGS_FORMULA_H

#include "encodings/sink.h"

typedef enum { OPEN, HOLDS, FAILS } Truth;

// It must never move.
typedef struct {
    Sink sink;
    LiteralVec literals; // the clauses, each ended by LITERAL_FALSE
    ByteVec truths;      // a Truth by literal
} Formula;

void formula_init(Formula *formula);
void formula_free(Formula *formula);

// Forgets all earlier assumptions. Returns false if unit propagation meets a conflict.
bool formula_propagate(Formula *formula, const Literal *assumptions, size_t count);
// Leaves a solution in the truths if there is one.
bool formula_solve(Formula *formula, const Literal *assumptions, size_t count);

static inline Truth formula_truth(const Formula *formula, Literal literal) {
    return (Truth)formula->truths.items[literal.code];
}

#endif
