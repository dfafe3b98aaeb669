// Value numbering of a flat model, by residues: two expressions with the same number are equal in
// every solution. A fixed variable's number is its value. Equations, and constraints that define a
// result or a literal, merge numbers. Equalities that take more reasoning than that are missed.
#ifndef FRONTEND_FLATTEN_NUMBERING_H
#define FRONTEND_FLATTEN_NUMBERING_H

#include "frontend/flatten/residue.h"
#include "model/model.h"

// Only `model` need be set at first.
typedef struct {
    const Model *model;
    PairMap places; // from a number that has been merged to the place of the one that replaced it
    VEC(Residue) replacements;
} Numbering;

// A variable's number where nothing is known of it.
static inline Residue unknown_number(Operand operand) {
    Residue number = residue_hashed((Residue){0}, operand_variable(operand));
    return operand_is_negated(operand) ? residue_subtract(residue_of_integer(1), number) : number;
}

Residue number_of_operand(Numbering *numbering, Operand operand);
// The number that stands for all those that have been merged with this one.
Residue leading_number(Numbering *numbering, Residue number);
// Takes in the constraints from `first` up to `end`. What is learnt of a variable reaches the
// expressions that hold it when their own constraints are next taken in.
void numbering_learn(Numbering *numbering, size_t first, size_t end);
// Takes in the equations alone, which may come after the expressions that they make equal.
void numbering_learn_equations(Numbering *numbering);
void numbering_free(Numbering *numbering);

#endif
