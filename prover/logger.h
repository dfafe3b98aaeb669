// Proof logging: it takes steps in a verifier, and writes down those that get somewhere. What it
// writes is therefore a certificate that the verifier has already accepted, step by step.
#ifndef PROVER_LOGGER_H
#define PROVER_LOGGER_H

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
} Logger;

// With no solution, the claim is that there is none. With no function in the sink, nothing is
// written. Returns false if the verifier refuses the solution.
bool logger_begin(Logger *logger, const Model *model, const Number *solution, TextSink sink);
// Writes the end if there is a contradiction, and frees the logger. Returns whether all is written.
bool logger_end(Logger *logger);

static inline const Domains *logger_domains(const Logger *logger) {
    return &logger->verifier.domains;
}

static inline bool logger_entails(const Logger *logger, Atom atom) {
    return logger_domains(logger)->is_empty || atom_holds(logger_domains(logger), atom);
}

static inline uint32_t logger_constraint_count(const Logger *logger) {
    return (uint32_t)logger->verifier.model.constraints.count;
}

static inline Constraint logger_constraint(const Logger *logger, uint32_t number) {
    return logger->verifier.model.constraints.items[number];
}

// Each returns whether it has changed the domains.
bool logger_apply(Logger *logger, uint32_t constraint);
bool logger_apply_nogood(Logger *logger, uint32_t nogood);
bool logger_apply_sum(Logger *logger, const ScaledPart *summands, size_t count);
bool logger_apply_window(Logger *logger, uint32_t constraint, Range window);

void logger_open(Logger *logger, const Atom *assumptions, size_t count);
// Opens a block that assumes the atom's negation.
void logger_deny(Logger *logger, Atom atom);
// A block that has reached no contradiction is abandoned, and these return false or NO_NOGOOD.
bool logger_close(Logger *logger);
uint32_t logger_keep(Logger *logger);
void logger_abandon(Logger *logger);
void logger_delete(Logger *logger, uint32_t nogood);

// Returns the constraint whose enforcer says whether the linear holds. One that has been defined
// before, with its terms in the same order, is used again.
uint32_t logger_define(Logger *logger, Kind kind, const WeightedOperand *terms, size_t count,
                       int64_t limit);
// A literal that is true just if the atom holds.
Operand logger_literal(Logger *logger, Atom atom);
// The sum's LINEAR_EQ is then the last constraint. Returns false if it is too large.
bool logger_define_sum(Logger *logger, const WeightedOperand *terms, size_t count, Operand *sum);
bool logger_define_machine(Logger *logger, DisjunctiveArguments tasks);
bool logger_unfold(Logger *logger, uint32_t constraint);

#endif
