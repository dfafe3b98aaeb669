// The typing rules of expressions. Each takes syntax and gives a typed tree, or fails.
#ifndef FRONTEND_TYPES_EXPRESSIONS_H
#define FRONTEND_TYPES_EXPRESSIONS_H

#include "frontend/types/nodes.h"

// expressions.c
Expr *check_expression(const Scope *scope, const Ast *ast);
ExprList check_expressions(const Scope *scope, AstList list);
// A par or var bool.
Expr *coerce_to_condition(const Scope *scope, Expr *expr, const char *role);
Expr *check_condition(const Scope *scope, const Ast *ast, const char *role);
Expr *make_if(const Scope *scope, Location location, Expr *condition, Expr *then, Expr *otherwise);
// The type of a value that a variable selects, from several of type `type`.
const Type *selected_type(const Scope *scope, Location location, const Type *type,
                          const char *selector);

// literals.c
Expr *check_set(const Scope *scope, const Ast *ast);
Expr *check_record(const Scope *scope, const Ast *ast);
Expr *check_array(const Scope *scope, const Ast *ast);
// Whether a set of these is par, after failing if there is no such set at all.
bool is_par_member(const Scope *scope, Location location, const Type *member);
// The type of an array whose elements have keys of type `key`.
const Type *keyed_array_type(const Scope *scope, Location location, const Type *key,
                             const Type *element);
// Sorts the names, which must differ. Gives the position that each had before.
uint32_t *sort_field_names(const Scope *scope, Location location, const char **names,
                           uint32_t count);

// operators.c
Expr *check_operation(const Scope *scope, const Ast *ast);
// `left` is null for a unary operator.
Expr *apply_operator(const Scope *scope, Location location, Operator op, Expr *left, Expr *right);
// OPERATOR_TOTAL if there is none.
Operator operator_spelled(const char *spelling);

// ranges.c
bool is_range_operator(Operator op);
// A missing bound is the end of the enum, or infinite.
Expr *make_range(const Scope *scope, Location location, Operator op, Expr *lower, Expr *upper);

// accesses.c
Expr *check_access(const Scope *scope, const Ast *ast);
Expr *check_field(const Scope *scope, const Ast *ast);
Expr *merge_structures(const Scope *scope, Location location, Expr *left, Expr *right);
// The fields of left ++ right: their names, if they are records, and where each comes from.
typedef struct {
    const char **names;
    const uint32_t *origins; // positions among the fields of left and then those of right
} FieldOrder;
FieldOrder merge_field_names(const Scope *scope, Location location, const Type *left,
                             const Type *right);

// comprehensions.c
// What consumes a comprehension. It decides what stands for an element that a variable leaves out.
typedef enum { FOLD_NONE, FOLD_FORALL, FOLD_EXISTS, FOLD_SUM } Fold;
Expr *check_comprehension(const Scope *scope, const Ast *ast, Fold fold);
// The array of `body` for each `element` of `array`, with the same index sets.
Expr *map_array(const Scope *scope, Expr *array, const Local *element, Expr *body);

// annotations.c
Expr *check_annotated(const Scope *scope, const Ast *ast);
// `subject` is what the annotation stands on, and may be used again; null if there is none.
Expr *check_annotation(const Scope *scope, const Ast *ast, Expr *subject);
Expr *annotate(const Scope *scope, Expr *subject, AstList annotations);
bool is_name(const Ast *ast, const char *name);
bool has_annotation(AstList annotations, const char *name);

#endif
