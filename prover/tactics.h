// Ways to find the steps for a conclusion that one constraint of the verifier is known to give. A
// propagator often sees more in one move than the verifier's rule does; the rest is made up by
// splitting cases.
#ifndef PROVER_TACTICS_H
#define PROVER_TACTICS_H

#include "prover/logger.h"

#define NO_CONSTRAINT UINT32_MAX

// The verifier's constraint behind one that an engine has. If that has another enforcer, `link` is
// the clause that leads from one to the other.
typedef struct {
    uint32_t constraint, link;
} Source;

typedef VEC(Source) SourceVec;

static inline Source source_of(uint32_t constraint) {
    return (Source){constraint, NO_CONSTRAINT};
}

// Returns whether that has changed the domains.
bool apply_source(Logger *logger, Source source);
// Each returns whether it has reached its goal: a contradiction, or that the atom holds.
bool refute_source(Logger *logger, Source source);
bool derive_atom(Logger *logger, Atom atom, Source source);
// The goal is that a defined LINEAR_LE holds.
bool derive_inequality(Logger *logger, uint32_t definition, Source source);
// The same, if it is the sum of these. They gain a last item.
bool derive_from_sum(Logger *logger, uint32_t definition, ScaledPartVec *summands);
// Adds a part of a constraint to the opposite of a defined LINEAR_LE, so that a variable cancels.
// Returns whether that is a contradiction.
bool contradict_inequality(Logger *logger, uint32_t definition, uint32_t constraint);

#endif
