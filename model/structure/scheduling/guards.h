// Works out when the guards of a disjunction are all false, so that it binds. The answer is given
// in terms of two tasks' own decisions, such as `machine[a] = 3` and `machine[b] = 3`, however the
// compiler and presolve have spelt the guard.
#ifndef MODEL_STRUCTURE_SCHEDULING_GUARDS_H
#define MODEL_STRUCTURE_SCHEDULING_GUARDS_H

#include "model/structure/scheduling/prober.h"

#define ALWAYS ((Hint){OPERAND_TRUE, 1})

// Both conditions hold. They are in no particular order.
typedef struct {
    Hint conditions[2];
    uint32_t disjunction;
} Circumstance;

typedef VEC(Circumstance) CircumstanceVec;

typedef struct {
    const Model *model;
    const Prober *prober;
    Hint *falsifiers; // by literal: a value of an integer that makes it false, or OPERAND_TRUE
    Number *values;   // scratch for the checker
    OperandVec operands;
    uint64_t work;
} Guards;

void guards_init(Guards *guards, const Prober *prober);
void guards_free(Guards *guards);
// Appends circumstances in which all the literals are false. It need not find them all.
void guards_explain(Guards *guards, const Operand *literals, uint32_t count,
                    CircumstanceVec *found);

#endif
