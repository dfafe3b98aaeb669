// An integer's handles, in the order of the bounds that they name. A handle's truth is cached in
// Engine.values, so clauses propagate as in a SAT solver; an event updates just the handles that
// it crosses. Invariant: rungs before `low` are true, those from `high` on are false, and the rest
// are open.
#ifndef SAT_LADDER_H
#define SAT_LADDER_H

#include "sat/engine.h"

// The literal says that the variable is at least the value, which is a member of its domain.
typedef struct {
    int64_t value;
    Literal literal;
} Rung;

struct Ladder {
    VEC(Rung) rungs;
    uint32_t low, high;
    IntSet holey_domain; // empty unless there are holes
};

enum { FLAG_PINNED = 1, FLAG_MARKED = 2, FLAG_MARKED_NEGATION = 4 };

static inline uint8_t mark_for(Literal literal) {
    return literal.code & 1U ? FLAG_MARKED_NEGATION : FLAG_MARKED;
}

// The strongest and the weakest bound that mean the same, given the holes.
Bound ladder_strongest(const Ladder *ladder, Bound bound);
Bound ladder_weakest(const Ladder *ladder, Bound bound);

// As engine_literal, for a bound that level 0 leaves open. A new handle lives only while a clause
// holds it.
Literal ladder_loose_literal(Engine *engine, Bound bound);
void ladder_pin(Engine *engine, Literal literal);
// Frees the handles that are neither pinned nor marked, and clears the marks.
void ladder_free_unmarked(Engine *engine);

uint32_t engine_new_variable(Engine *engine);

#endif
