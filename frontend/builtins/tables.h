// The tables of this folder's files, and what their functions share.
#ifndef FRONTEND_BUILTINS_TABLES_H
#define FRONTEND_BUILTINS_TABLES_H

#include "frontend/flatten/builtin.h"
#include "frontend/types/program.h"

#define TABLE_OF(rows) \
    { (rows), COUNT_OF(rows) }

extern const BuiltinTable NUMBER_BUILTINS, ORDER_BUILTINS, SET_BUILTINS, SHAPE_BUILTINS,
    STRING_BUILTINS, SHOW_BUILTINS, DISTRIBUTION_BUILTINS, REGEXP_BUILTINS;

static inline const Type *argument_type(const Call *call, uint32_t position) {
    return call->expr->call.arguments.items[position]->type;
}

static inline const char *callee_name(const Call *call) {
    return call->expr->call.function->name;
}

// An argument that is an integer, which must not be infinite.
int64_t finite_argument(const Call *call, uint32_t position);
// The set's number of members, which must be few enough to list.
size_t listable_size(const Call *call, IntSet set);

#endif
