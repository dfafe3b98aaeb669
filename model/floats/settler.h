// Once the integers of a lowered model are fixed, its equations and functions often leave a float
// only one value. The settler computes those, by the rule of exact.h, and decides each constraint
// whose operands are all settled. No tolerance enters.
#ifndef MODEL_FLOATS_SETTLER_H
#define MODEL_FLOATS_SETTLER_H

#include "model/floats/constants.h"
#include "model/structure/occurrences.h"

typedef struct {
    uint32_t place; // of a float, in Settler.values
    bool is_settled;
    uint32_t definer; // one more than the number of the constraint that settled it, or zero
} Settlement;

typedef struct {
    const Model *model;
    OccurrenceIndex occurrences;
    const Number *assignment;
    Settlement *variables;
    Exact *values;
    uint32_t *open_mentions; // by constraint: of variables that are not settled
    IndexVec queue;
    OperandVec operands;
    uint32_t violated;
} Settler;

void settler_init(Settler *settler, const Model *model);
void settler_free(Settler *settler);

// Reads only the integers of the assignment, and keeps referring to it. Returns false if a
// constraint is violated.
bool settler_run(Settler *settler, const Number *assignment);
// These list the integers on whose values the violation depends, or a settled operand's value.
void settler_trace_violation(Settler *settler, OperandVec *integers);
void settler_trace(Settler *settler, Operand operand, OperandVec *integers);

static inline bool settler_knows(const Settler *settler, Operand operand) {
    return settler->variables[operand_variable(operand)].is_settled;
}

Exact settler_value(const Settler *settler, Operand operand);

#endif
