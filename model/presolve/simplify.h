// The rules by which `simplify` treats one dirty constraint. Each removes it, perhaps after adding
// simpler ones, or rewrites it in place, and narrows domains on the way.
#ifndef MODEL_PRESOLVE_SIMPLIFY_H
#define MODEL_PRESOLVE_SIMPLIFY_H

#include "model/presolve/presolver.h"

typedef void Rule(Presolver *presolver, uint32_t index);

Rule simplify_clause, simplify_xor, simplify_at_most_one;
Rule simplify_linear, simplify_member;
Rule simplify_times, simplify_division, simplify_absolute, simplify_extreme;
Rule simplify_element, simplify_constant_element, simplify_element_2d;
Rule simplify_all_different, simplify_resource;

typedef struct {
    Wide lower, upper;
} WideRange;

// A linear while it is being simplified. Its terms are the presolver's scratch.
typedef struct {
    uint32_t index;
    Constraint *constraint;
    WeightedOperandVec *terms;
    Wide limit;
    WideRange activity; // of the sum
} OpenLinear;

// Replaces a linear over Booleans by clauses, an XOR or an at-most-one, if it is no more than that.
bool replace_linear_by_logic(Presolver *presolver, OpenLinear *linear);
// Removes a reified constraint whose relation is equivalent to the literal.
void replace_by_literal(Presolver *presolver, uint32_t index, Operand literal);
// Narrows two operands to the values that satisfy target = sign * source + offset.
void match_domains(Presolver *presolver, Operand target, int64_t sign, Operand source,
                   int64_t offset);

// The values that a function can give on its inputs' domains. Returns false for a kind that the
// postsolve cannot evaluate, and for a function that is undefined on some input.
bool function_range(const Model *model, const Constraint *constraint, WideRange *range);

#endif
