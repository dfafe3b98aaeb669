// Builds typed expressions from parts that are already checked, and coerces them.
#ifndef FRONTEND_TYPES_NODES_H
#define FRONTEND_TYPES_NODES_H

#include "frontend/types/checker.h"

// Whoever gives an expression or a declaration its type says so; make_node does.
void note_type_in_use(const Scope *scope, const Type *type);
Expr *make_node(const Scope *scope, ExprKind kind, Location location, const Type *type);
ExprList make_list(const Scope *scope, uint32_t count);
Expr *make_float(const Scope *scope, Location location, double value);
Expr *make_int(const Scope *scope, Location location, int64_t value);
Expr *make_bool(const Scope *scope, Location location, bool value);
Expr *make_string(const Scope *scope, Location location, const char *bytes, size_t length);
// The absent value of `type`, which need not be opt yet.
Expr *make_absent(const Scope *scope, Location location, const Type *type);
Expr *make_local(const Scope *scope, Location location, Local *local);
Expr *make_global(const Scope *scope, Location location, Declaration *declaration);
Expr *make_binary(const Scope *scope, Operator op, Expr *left, Expr *right, const Type *type);
// The same, for an operator whose result is a bool that is var if an operand is.
Expr *make_test(const Scope *scope, Operator op, Expr *left, Expr *right);
Expr *make_field(const Scope *scope, Location location, Expr *subject, uint32_t position);
// One dimension, indexed from 1. The items have been coerced to `element`.
Expr *make_array(const Scope *scope, Location location, ExprList items, const Type *element);
// A record if it has `names`, which are sorted.
Expr *make_structure(const Scope *scope, Location location, ExprList fields,
                     const char *const *names);
// The same value under a type that differs only in var, opt or enums.
Expr *retyped(const Scope *scope, const Expr *expr, const Type *type);

// Lets a rewriting use values more than once: name each, and then wrap the result.
typedef struct {
    LetItem *items;
    uint32_t count;
} Temporaries;

Temporaries make_temporaries(const Scope *scope, uint32_t capacity);
Expr *name_temporary(const Scope *scope, Temporaries *temporaries, Expr *value);
Expr *wrap_temporaries(const Scope *scope, Temporaries temporaries, Expr *body);

// The expression's type is known to coerce to `type`. A literal is changed in place.
Expr *coerce(const Scope *scope, Expr *expr, const Type *type);
// The same, but fails with "`role` must be ..." if it does not.
Expr *coerce_or_fail(const Scope *scope, Expr *expr, const Type *type, const char *role);

#endif
