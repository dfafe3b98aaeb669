// Operations on a model as a whole: copying it, dropping constraints, and visiting its operands.
#ifndef MODEL_EDIT_H
#define MODEL_EDIT_H

#include "model/model.h"

// A deep copy, with the same numbers for variables, constraints and origins. It initialises `copy`.
void model_copy(Model *copy, const Model *model);
// Gives a model a deep copy of a strategy, in place of its own. Operands are copied as they are.
void model_copy_strategy(Model *model, const Strategy *strategy);

// Drops each of the first `count` constraints whose flag is set. The others keep their order.
void model_drop_constraints(Model *model, const bool *dropped, size_t count);

// Keeps only the solutions that cost at most this much, unless that is near the integer limit.
void model_limit_cost(Model *model, Objective objective, Wide most);

// Replaces the contents of `operands` by all that a constraint mentions, with repeats. An
// enforcer comes last.
void constraint_operands(const Model *model, const Constraint *constraint, OperandVec *operands);
// The same, but for the cells of a matrix of constants, which very many constraints may share.
void constraint_variables(const Model *model, const Constraint *constraint, OperandVec *operands);

typedef void OperandVisitor(void *context, Operand *operand);
// These let the visitor replace operands. An array that constraints share changes for them all.
void constraint_visit_operands(Model *model, Constraint *constraint, OperandVisitor *visit,
                               void *context);
// It leaves out what constraint_variables does.
void constraint_visit_variables(Model *model, Constraint *constraint, OperandVisitor *visit,
                                void *context);
void search_visit_operands(SearchNode *node, OperandVisitor *visit, void *context);
void strategy_visit_operands(Strategy *strategy, OperandVisitor *visit, void *context);

#endif
