// Ranges. The half-open and the unbounded ones all become a closed `lower..upper`.
#include "frontend/types/declarations.h"
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

bool is_range_operator(Operator op) {
    return op >= OP_RANGE && op <= OP_RANGE_BETWEEN;
}

static const Type *range_member_type(const Scope *scope, Location location, Operator op,
                                     const Expr *lower, const Expr *upper) {
    TypeTable *types = scope->types;
    const Type *low = lower ? lower->type : types->bottom;
    const Type *high = upper ? upper->type : types->bottom;
    const Type *type = common_type(types, low, high);
    if (!type || type->kind > TYPE_FLOAT || type->is_opt) {
        FAIL(scope, location, "a range cannot run from '%s' to '%s'", type_words(scope, low),
             type_words(scope, high));
    }
    if (type->kind == TYPE_FLOAT && op != OP_RANGE) {
        FAIL(scope, location, "a range of floats cannot leave out its bounds");
    }
    bool stays_bool = type->kind == TYPE_BOOL && op == OP_RANGE && lower && upper && !type->is_var;
    if (type->kind >= TYPE_INT || stays_bool) return type;
    return type_with_var(types, types->integer, type->is_var);
}

static Expr *missing_bound(const Scope *scope, Location location, const Type *type, bool is_upper) {
    const Type *par = type_par(scope->types, type);
    if (type->enumeration) {
        uint32_t parts = type->enumeration->part_count;
        Expr *end = is_upper ? enum_offset(scope, location, type->enumeration, parts)
                             : make_int(scope, location, 1);
        return retyped(scope, end, par);
    }
    Expr *infinity = make_node(scope, EXPR_INFINITY, location, par);
    return is_upper ? infinity : apply_operator(scope, location, OP_MINUS, NULL, infinity);
}

static Expr *close_bound(const Scope *scope, Location location, Expr *bound, const Type *type,
                         bool is_upper, bool is_excluded) {
    if (!bound && !type->enumeration) is_excluded = false;
    bound = bound ? coerce(scope, bound, type) : missing_bound(scope, location, type, is_upper);
    if (!is_excluded) return bound;
    Expr *one = make_int(scope, bound->location, 1);
    return make_binary(scope, is_upper ? OP_MINUS : OP_PLUS, bound, one, bound->type);
}

Expr *make_range(const Scope *scope, Location location, Operator op, Expr *lower, Expr *upper) {
    const Type *type = range_member_type(scope, location, op, lower, upper);
    bool excludes_lower = op == OP_RANGE_ABOVE || op == OP_RANGE_BETWEEN;
    bool excludes_upper = op == OP_RANGE_BELOW || op == OP_RANGE_BETWEEN;
    Expr *bounds[] = {close_bound(scope, location, lower, type, false, excludes_lower),
                      close_bound(scope, location, upper, type, true, excludes_upper)};
    if (type->is_var) return call_library(scope, location, "..", 2, bounds);
    Expr *range =
        make_binary(scope, OP_RANGE, bounds[0], bounds[1], type_set_of(scope->types, type));
    range->location = location;
    return range;
}
