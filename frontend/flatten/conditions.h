// The relational semantics (Frisch and Stuckey, "The proper treatment of undefinedness in
// constraint languages", 2009). A partial function or a let gives a value and a condition, and the
// nearest enclosing Boolean expression holds only if the condition does. That expression opens a
// scope, which collects the conditions; at the root they are posted at once. A condition that is
// surely false is not collected: the value is undefined instead.
#ifndef FRONTEND_FLATTEN_CONDITIONS_H
#define FRONTEND_FLATTEN_CONDITIONS_H

#include "frontend/flatten/evaluator.h"

typedef struct {
    Context context, outer_context;
    size_t first_condition;
} Scope;

static inline Scope scope_open(Evaluator *evaluator, Context context) {
    Scope scope = {context, evaluator->context, evaluator->conditions.count};
    evaluator->context = context_of_conjunct(context);
    return scope;
}

static inline bool scope_has_conditions(const Evaluator *evaluator, Scope scope) {
    return evaluator->conditions.count > scope.first_condition;
}

// The context for the expression's own truth, now that its operands have been evaluated.
static inline Context scope_context(const Evaluator *evaluator, Scope scope) {
    return scope_has_conditions(evaluator, scope) ? evaluator->context : scope.context;
}

Operand conjoin_conditions(Evaluator *evaluator, Scope scope, Operand literal);

// The literal for "the conditions and `literal` hold".
static inline Operand scope_close(Evaluator *evaluator, Scope scope, Operand literal) {
    evaluator->context = scope.outer_context;
    if (LIKELY(!scope_has_conditions(evaluator, scope))) return literal;
    return conjoin_conditions(evaluator, scope, literal);
}

// Closes a scope in which a value was undefined, and returns false.
Operand scope_close_undefined(Evaluator *evaluator, Scope scope);

// Adds a condition, built in Evaluator.context. Returns false if it cannot hold.
bool require(Evaluator *evaluator, Operand condition);
// The same, for a condition that matters only while `guard` holds.
bool require_under(Evaluator *evaluator, Operand guard, Operand condition);
// The undefined value, where no warning is called for, as when a let's constraint is false.
Value quietly_undefined(Evaluator *evaluator, Location location);

// Evaluates with the conditions kept apart, in a context that posts nothing. `defined` is false
// exactly if the value is undefined.
Value evaluate_apart(Evaluator *evaluator, const Expr *expr, Context context, Operand *defined);

// These end a list of literals that was pushed on Evaluator.literals from `first` on.
Operand any_of_literals(Evaluator *evaluator, size_t first, Context context);
Operand all_of_literals(Evaluator *evaluator, size_t first, Context context);

Operand both_hold(Evaluator *evaluator, Operand left, Operand right, Context context);
Operand either_holds(Evaluator *evaluator, Operand left, Operand right, Context context);

#endif
