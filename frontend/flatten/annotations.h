// Annotations on expressions and declarations. One that has a body is evaluated for its effects.
#ifndef FRONTEND_FLATTEN_ANNOTATIONS_H
#define FRONTEND_FLATTEN_ANNOTATIONS_H

#include "frontend/flatten/evaluator.h"

// For an annotated expression that is not Boolean, and for one that is.
Value evaluate_annotated(Evaluator *evaluator, const Expr *expr);
Operand flatten_annotated(Evaluator *evaluator, const Expr *expr, Context context);

// Evaluates a declaration's annotations.
void apply_annotations(Evaluator *evaluator, ExprList annotations, Value subject);
void attach(Evaluator *evaluator, Value subject, Value annotation);
// By the annotation's name.
bool is_attached(Evaluator *evaluator, Value subject, Value annotation);

#endif
