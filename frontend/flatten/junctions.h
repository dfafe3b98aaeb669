// \/ -> <- /\ exists and forall. A nest of them that amounts to one disjunction is gathered into
// one clause, and a conjunction is the negation of such a nest. Fixed parts are evaluated first,
// and a part that decides the whole ends it.
#ifndef FRONTEND_FLATTEN_JUNCTIONS_H
#define FRONTEND_FLATTEN_JUNCTIONS_H

#include "frontend/flatten/evaluator.h"

Operand flatten_disjunction(Evaluator *evaluator, const Expr *expr, Context context);
Operand flatten_conjunction(Evaluator *evaluator, const Expr *expr, Context context);

// if c then e else true endif, with a var condition.
static inline bool is_implication_in_disguise(const Expr *choice) {
    const Expr *otherwise = choice->choice.otherwise;
    return choice->choice.condition->type->is_var && otherwise->kind == EXPR_BOOL &&
           otherwise->boolean;
}

#endif
