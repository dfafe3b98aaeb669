// The verifier: the rules by which a certificate may narrow the domains of a flat model, until they
// are empty. docs/certificates.md gives the rules and says what is trusted.
//
// Invariant: outside all blocks, every solution that is better than the claimed one extends to the
// defined variables so that it lies within the domains and satisfies every constraint and nogood.
// No sequence of calls can break that, so neither the prover nor the reader needs to be trusted.
// Constraints, nogoods and operands that a caller names must exist.
#ifndef VERIFIER_VERIFIER_H
#define VERIFIER_VERIFIER_H

#include "verifier/domains.h"

// A multiple of one of the inequalities that a constraint gives: see sums.c.
typedef struct {
    int64_t multiplier;
    uint32_t constraint, part;
} ScaledPart;

typedef VEC(ScaledPart) ScaledPartVec;

typedef struct {
    StoredWide coefficient;
    uint32_t variable;
} WideTerm;

// The terms add up to at most the limit. No two share a variable.
typedef struct {
    VEC(WideTerm) terms;
    IndexVec places; // by variable: where its term is, if it has one
    StoredWide limit;
    bool has_overflowed;
} Accumulator;

typedef struct {
    size_t trail_length, first_assumption;
    bool was_empty;
} OpenBlock;

// It must never move.
typedef struct {
    Model model; // a copy, to which definitions are added
    Domains domains;
    VEC(OpenBlock) blocks;
    AtomVec assumptions;
    VEC(AtomVec) nogoods; // a deleted one is empty
    PairMap indicators;   // from a variable and a value to the code of a literal that says so

    // Scratch:
    Accumulator sum;
    Arena arena;
    PairMap map;
    OperandVec operands;
    VEC(Number) values;
} Verifier;

// Whether it has no floats.
bool verifier_accepts(const Model *model);
void verifier_init(Verifier *verifier, const Model *model);
void verifier_free(Verifier *verifier);

// Before all else: adds the constraint that the objectives are better than in this solution.
// Returns false if there are none, or if it is no solution.
bool verifier_demand_better(Verifier *verifier, const Number *solution);

static inline bool verifier_is_done(const Verifier *verifier) {
    return verifier->domains.is_empty && verifier->blocks.count == 0;
}

// Steps. One that finds nothing does nothing ------------------------------------------------------

void verifier_apply(Verifier *verifier, uint32_t constraint);
void verifier_apply_nogood(Verifier *verifier, uint32_t nogood);
void verifier_apply_sum(Verifier *verifier, const ScaledPart *summands, size_t count);
// The tasks of a CUMULATIVE, or the rectangles of a DIFFN, may not fit between these times.
void verifier_apply_window(Verifier *verifier, uint32_t constraint, int64_t from, int64_t to);

// Blocks ------------------------------------------------------------------------------------------

void verifier_open(Verifier *verifier, const Atom *assumptions, size_t count);
// If the innermost block has reached a contradiction: closes it, and applies the nogood that not
// all of its assumptions hold. Otherwise it returns false.
bool verifier_close(Verifier *verifier);
// The same for an outermost block, whose nogood is kept under this number. That is at most the
// count of the numbers so far.
bool verifier_keep(Verifier *verifier, uint32_t nogood);
void verifier_abandon(Verifier *verifier);
void verifier_delete(Verifier *verifier, uint32_t nogood);

// Definitions, in extension.c. Only a Boolean may be defined inside a block ---------------------

// If the constraint makes its enforcer equivalent to an atom, gives that.
bool find_equivalent_atom(const Model *model, const Constraint *constraint, Atom *atom);
// A new Boolean that says whether a LINEAR_LE or LINEAR_EQ holds, and a constraint for that.
Operand verifier_define(Verifier *verifier, Kind kind, IntegerSpan coefficients, OperandSpan terms,
                        int64_t limit);
// A new integer that equals a sum, and a LINEAR_EQ for that. The sum must stay within the limit.
bool verifier_define_sum(Verifier *verifier, IntegerSpan coefficients, OperandSpan terms);
// For each pair of tasks, a Boolean that says that they are apart; then one that says that all
// pairs are; and last a DISJUNCTIVE, which that enforces. No duration may be negative.
bool verifier_define_machine(Verifier *verifier, DisjunctiveArguments tasks);
// Adds simpler constraints that follow from this one. Returns false if it has none.
bool verifier_unfold(Verifier *verifier, uint32_t constraint);

#endif
