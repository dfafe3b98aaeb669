#include "frontend/flatten/variable_functions.h"

#include <string.h>

#include "frontend/build/nonlinear.h"
#include "frontend/flatten/arithmetic.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/set_operations.h"

// Numbers -----------------------------------------------------------------------------------------

static Value absolute(const Call *call) {
    Evaluator *evaluator = call->evaluator;
    Value value = call->arguments[0];
    Range bounds = integer_bounds(evaluator, value);
    if (bounds.lower >= 0) return value;
    if (bounds.upper <= 0) return integer_operation(evaluator, OP_MINUS, value_int(0), value);
    Operand operand = operand_of_value(evaluator, value);
    return value_of_integer(evaluator, build_absolute(&evaluator->builder, operand));
}

static Value fixed_extreme(const Evaluator *evaluator, const Array *items, bool is_maximum) {
    Value best = array_item(items, 0);
    for (size_t i = 1; i < items->count; i++) {
        Value item = array_item(items, i);
        int order = item.kind == VALUE_FLOAT
                        ? exact_compare(value_exact(evaluator, item), value_exact(evaluator, best))
                        : value_compare(item, best);
        if ((order > 0) == is_maximum) best = item;
    }
    return best;
}

// Of an array, or of the arguments themselves.
static Value extreme(const Call *call, bool is_maximum) {
    Evaluator *evaluator = call->evaluator;
    Array pair = {.count = call->count, .values = (Value *)call->arguments};
    const Array *items = call->count == 1 ? call->arguments[0].array : &pair;
    if (items->count == 0) {
        return call_undefined(call, "%s of an empty array", is_maximum ? "maximum" : "minimum");
    }
    if (value_is_fixed(value_array(items))) return fixed_extreme(evaluator, items, is_maximum);
    TypeKind kind = call->expr->type->kind;
    Operand (*build)(Builder *, const Operand *, size_t) =
        kind == TYPE_FLOAT ? (is_maximum ? build_float_maximum : build_float_minimum)
                           : (is_maximum ? build_maximum : build_minimum);
    Operand *operands = ARENA_ARRAY(call->arena, Operand, items->count);
    size_t count = 0;
    for (size_t i = 0; i < items->count; i++) {
        Value item = array_item(items, i);
        bool is_neutral =
            !value_is_variable(item) && value_as_real(item) == (is_maximum ? -INFINITY : INFINITY);
        if (!is_neutral) operands[count++] = operand_of_value(evaluator, item);
    }
    return value_of_operand(evaluator, kind, build(&evaluator->builder, operands, count));
}

static Value maximum(const Call *call) {
    return extreme(call, true);
}

static Value minimum(const Call *call) {
    return extreme(call, false);
}

static Value product(const Call *call) {
    const Array *items = call->arguments[0].array;
    bool is_float = call->expr->type->kind == TYPE_FLOAT;
    Value result = is_float ? value_float(1) : value_int(1);
    for (size_t i = 0; i < items->count; i++) {
        result = (is_float ? float_operation : integer_operation)(call->evaluator, OP_TIMES, result,
                                                                  array_item(items, i));
    }
    return result;
}

static Value float_function(const Call *call, FloatFunction function) {
    Evaluator *evaluator = call->evaluator;
    Value value = call->arguments[0];
    if (value_is_variable(value)) {
        Operand operand = operand_of_value(evaluator, value);
        return value_of_partial(
            evaluator, TYPE_FLOAT,
            build_float_function(&evaluator->builder, function, operand, evaluator->context));
    }
    Exact result = exact_apply(function, value_exact(evaluator, value));
    if (isfinite(exact_to_float(result))) return value_of_exact(evaluator, result);
    return call_undefined(call, "%s is undefined at %g", call->expr->call.function->name,
                          value.real);
}

static Value exact_floor_of(const Call *call) {
    Exact number = value_exact(call->evaluator, settled(call->evaluator, call->arguments[0]));
    double size = fabs(exact_to_float(number));
    if (!(size < 0x1p62)) call_fail(call, "a float of size %g does not round to an integer", size);
    return value_int(exact_floor(number));
}

#define FLOAT_BUILTIN(constant, name, c_name)          \
    static Value float_##name(const Call *call) {      \
        return float_function(call, FLOAT_##constant); \
    }
FLOAT_FUNCTIONS(FLOAT_BUILTIN)

// Sets --------------------------------------------------------------------------------------------

static Value cardinality(const Call *call) {
    return set_cardinality(call->evaluator, call->arguments[0]);
}

static Value set_extreme(const Call *call, bool is_maximum) {
    Evaluator *evaluator = call->evaluator;
    Value set = call->arguments[0];
    if (set.kind == VALUE_VAR_SET) {
        return value_of_partial(evaluator, TYPE_INT,
                                (is_maximum ? build_set_maximum : build_set_minimum)(
                                    &evaluator->builder, set.var_set, evaluator->context));
    }
    if (set.count == 0) {
        return call_undefined(call, "%s of an empty set", is_maximum ? "maximum" : "minimum");
    }
    return value_int((is_maximum ? int_set_upper : int_set_lower)(value_as_set(set)));
}

static Value set_maximum(const Call *call) {
    return set_extreme(call, true);
}

static Value set_minimum(const Call *call) {
    return set_extreme(call, false);
}

static Value array_union(const Call *call) {
    Evaluator *evaluator = call->evaluator;
    const Array *array = call->arguments[0].array;
    if (value_is_fixed(call->arguments[0])) {
        Value all = value_set((IntSet){0});
        for (size_t i = 0; i < array->count; i++) {
            all = set_operation(evaluator, OP_UNION, all, array->values[i]);
        }
        return all;
    }
    const SetVariable **sets = ARENA_ARRAY(call->arena, const SetVariable *, array->count);
    for (size_t i = 0; i < array->count; i++)
        sets[i] = set_variable_of(evaluator, array->values[i]);
    return value_of_set(evaluator, build_set_union_of_all(&evaluator->builder, sets, array->count));
}

static Value array_to_set(const Call *call) {
    Evaluator *evaluator = call->evaluator;
    const Array *array = call->arguments[0].array;
    if (value_is_fixed(call->arguments[0])) {
        Value *members = ARENA_ARRAY(call->arena, Value, array->count);
        for (size_t i = 0; i < array->count; i++) members[i] = array_item(array, i);
        return set_of_members(evaluator, TYPE_INT, members, array->count);
    }
    Operand *items = ARENA_ARRAY(call->arena, Operand, array->count);
    Operand *presences = ARENA_ARRAY(call->arena, Operand, array->count);
    size_t count = 0;
    for (size_t i = 0; i < array->count; i++) {
        presences[count] = presence_of(evaluator, array->values[i]);
        if (is_false(presences[count])) continue;
        items[count++] = operand_of_value(evaluator, content_of(array->values[i]));
    }
    return value_of_set(evaluator,
                        build_set_of_items(&evaluator->builder, items, presences, count));
}

static Value variable_range(const Call *call) {
    Evaluator *evaluator = call->evaluator;
    Value lower = settled(evaluator, call->arguments[0]);
    Value upper = settled(evaluator, call->arguments[1]);
    if (!value_is_variable(lower) && !value_is_variable(upper)) {
        return set_of_range(evaluator, lower, upper);
    }
    Operand first = operand_of_value(evaluator, lower);
    Operand last = operand_of_value(evaluator, upper);
    return value_of_set(evaluator, build_set_range(&evaluator->builder, first, last));
}

#define FLOAT_ROW(constant, name, c_name) {#name, "f", float_##name},
static const Builtin ROWS[] = {{"abs", "i", absolute},
                               {"max", "{i", set_maximum},
                               {"min", "{i", set_minimum},
                               {"max", NULL, maximum},
                               {"min", NULL, minimum},
                               {"product", NULL, product},
                               {"lazuli_floor", NULL, exact_floor_of},
                               {"card", NULL, cardinality},
                               {"array_union", NULL, array_union},
                               {"array2set", NULL, array_to_set},
                               {"..", NULL, variable_range},
                               FLOAT_FUNCTIONS(FLOAT_ROW)};

BuiltinTable variable_function_table(void) {
    return (BuiltinTable){ROWS, COUNT_OF(ROWS)};
}
