// A model rewritten for local search, so that a move changes few choices and all else follows from
// them. It keeps the variables and their numbers, and adds its own after them. Its solutions are
// solutions of the model, but for the orders that it has set aside.
#ifndef HEURISTICS_LOCAL_REFORMULATION_H
#define HEURISTICS_LOCAL_REFORMULATION_H

#include "base/stop.h"
#include "model/post.h"
#include "model/structure/definitions.h"

// A zeroed one may be freed.
typedef struct {
    Model model;
    Definitions definitions;
    size_t own_variables; // the first that has been added
    Objective objective;  // the model's first, or the constant 0
    Operand descent;      // what to search by: its value, or a bound on that
    IndexVec orders;      // constraints that have been set aside: see ordering.h
} Reformulation;

// Returns false if it was stopped, is too large or has no solution; it must be freed in any case.
bool reformulation_init(Reformulation *reformulation, const Model *model, bool keeps_orders,
                        const Stop *stop);
void reformulation_free(Reformulation *reformulation);
// A solution of the model, with values for the choices that have been added. The caller frees it.
Number *reformulation_extend(const Reformulation *reformulation, const Number *solution);

// The rewritings. Each takes the definitions of the model as it was before.

// cases.c: equations under a condition and under its negation define a variable that they share.
void define_by_cases(Model *model, const Definitions *definitions);
// one_hot.c: literals of which at most one is true become the values of one new choice.
void define_one_hots(Model *model, const Definitions *definitions);
// slacks.c: a term of the cost that only inequalities hold up takes the cheapest value they allow.
void define_slacks(Model *model, const Definitions *definitions);

// An operand that, times the sign, brings the terms up to the limit. It may add to the terms.
Operand define_remainder(Model *model, WeightedOperandVec *terms, int64_t sign, int64_t limit);
void post_if_then_else(Model *model, Operand condition, Operand then, Operand otherwise,
                       Operand result);

#endif
