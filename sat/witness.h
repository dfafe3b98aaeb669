// A known solution, against which an engine checks all that it takes for granted: clauses, nogoods
// and the facts of level 0. What is asserted or learnt inside a scope is not checked.
//
// The witness is a box that holds every extension of the solution to the engine's variables. A
// variable that is made later starts unknown, and the clauses that define it narrow the box.
#ifndef SAT_WITNESS_H
#define SAT_WITNESS_H

#include "sat/engine.h"

struct EngineWitness {
    Int64Vec lowers; // by side
    // Hears what has excluded the witness, and the event's source if it is a fact.
    void (*contradict)(void *context, const char *what, uint32_t source);
    void *context;
};

// Far below every value if the side is unknown.
int64_t witness_lower(const EngineWitness *witness, Side side);
void witness_raise(EngineWitness *witness, Bound bound);

static inline bool witness_violates(const EngineWitness *witness, Bound bound) {
    Bound negated = bound_negate(bound);
    return witness_lower(witness, negated.side) >= negated.value;
}

// The engine must have a witness for these.
void witness_check_definition(const Engine *engine, const Literal *literals, size_t count);
void witness_check_nogood(const Engine *engine);
void witness_check_new_facts(const Engine *engine);

#endif
