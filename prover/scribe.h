// Takes steps in a verifier, and writes down those that get somewhere. What it writes is therefore
// a certificate that the verifier has already accepted, step by step.
#ifndef PROVER_SCRIBE_H
#define PROVER_SCRIBE_H

#include "base/text.h"
#include "model/flatzinc.h"
#include "model/post.h"
#include "verifier/verifier.h"

#define NO_NOGOOD UINT32_MAX

// It must never move.
typedef struct {
    Verifier verifier;
    bool has_demand; // for better objectives; it is the first constraint that was added
    TextSink sink;
    bool is_refused;          // by the sink
    Text settled, open_steps; // what waits for the sink, and what lies in open blocks
    VEC(size_t) block_starts; // in `open_steps`
    IndexVec free_nogoods;
    PairMap definitions; // from a hash of an inequality to the constraint that defines its Boolean
} Scribe;

// With no solution, the claim is that there is none. With no function in the sink, nothing is
// written. Returns false if the verifier refuses the solution.
bool scribe_begin(Scribe *scribe, const Model *model, const Number *solution, TextSink sink);
// Writes the end if there is a contradiction, and frees the scribe. Returns whether all is written.
bool scribe_end(Scribe *scribe);

static inline const Domains *scribe_domains(const Scribe *scribe) {
    return &scribe->verifier.domains;
}

static inline bool scribe_entails(const Scribe *scribe, Atom atom) {
    return scribe_domains(scribe)->is_empty || atom_holds(scribe_domains(scribe), atom);
}

static inline uint32_t scribe_constraint_count(const Scribe *scribe) {
    return (uint32_t)scribe->verifier.model.constraints.count;
}

static inline Constraint scribe_constraint(const Scribe *scribe, uint32_t number) {
    return scribe->verifier.model.constraints.items[number];
}

// Each returns whether it has changed the domains.
bool scribe_apply(Scribe *scribe, uint32_t constraint);
bool scribe_apply_nogood(Scribe *scribe, uint32_t nogood);
bool scribe_apply_sum(Scribe *scribe, const ScaledPart *summands, size_t count);
bool scribe_apply_window(Scribe *scribe, uint32_t constraint, Range window);

void scribe_open(Scribe *scribe, const Atom *assumptions, size_t count);
// Opens a block that assumes the atom's negation.
void scribe_deny(Scribe *scribe, Atom atom);
// A block that has reached no contradiction is abandoned, and these return false or NO_NOGOOD.
bool scribe_close(Scribe *scribe);
uint32_t scribe_keep(Scribe *scribe);
void scribe_abandon(Scribe *scribe);
void scribe_delete(Scribe *scribe, uint32_t nogood);

// Returns the constraint whose enforcer says whether the linear holds. One that has been defined
// before, with its terms in the same order, is used again.
uint32_t scribe_define(Scribe *scribe, Kind kind, const WeightedOperand *terms, size_t count,
                       int64_t limit);
// A literal that is true just if the atom holds.
Operand scribe_literal(Scribe *scribe, Atom atom);
// The sum's LINEAR_EQ is then the last constraint. Returns false if it is too large.
bool scribe_define_sum(Scribe *scribe, const WeightedOperand *terms, size_t count, Operand *sum);
bool scribe_define_machine(Scribe *scribe, DisjunctiveArguments tasks);
bool scribe_unfold(Scribe *scribe, uint32_t constraint);

#endif
