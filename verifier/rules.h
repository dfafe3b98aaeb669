// What the verifier's files share. A refuter says whether a constraint has no solution within the
// domains. It may miss a contradiction, and must never invent one.
#ifndef VERIFIER_RULES_H
#define VERIFIER_RULES_H

#include "verifier/verifier.h"

typedef bool Refuter(Verifier *verifier, const Constraint *constraint);

// arithmetic.c
Refuter refute_times, refute_divide, refute_modulo, refute_power, refute_absolute, refute_extreme;
// sequences.c
Refuter refute_element, refute_element_2d, refute_table, refute_regular, refute_mdd;
Refuter refute_lex_less, refute_value_precede_chain;
// matchings.c
Refuter refute_all_different, refute_inverse, refute_circuit;
// resources.c
Refuter refute_disjunctive, refute_time_table;
bool refute_window(Verifier *verifier, const Constraint *constraint, Range window);

// logic.c: narrows the domains by a constraint of a kind that may have an enforcer.
void propagate_reifiable(Verifier *verifier, const Constraint *constraint);
Refuter refute_at_most_one;

// sums.c: these narrow the domains by a linear constraint, or by its opposite, or by a sum.
void impose_linear(Verifier *verifier, const Constraint *constraint, bool is_opposite);
void impose_sum(Verifier *verifier, const ScaledPart *summands, size_t count);

// extension.c: if the constraint makes a Boolean equivalent to an atom, the Boolean is its name.
void name_enforcer(Verifier *verifier, const Constraint *constraint);

// Whether the operand may take a value in the set, or with `is_outside` one that is not in it.
bool may_be_member(const Domains *domains, Operand operand, IntSet set, bool is_outside);

#endif
