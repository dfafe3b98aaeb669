#include "frontend/flatten/constraints.h"

#include <string.h>

#include "frontend/build/globals.h"
#include "frontend/build/logic.h"
#include "frontend/flatten/arithmetic.h"
#include "frontend/flatten/comparisons.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/set_operations.h"
#include "model/check.h"

// Kinds that the builder simplifies, shares and reifies -------------------------------------------

static Relation relation_of_kind(Kind kind) {
    if (kind == KIND_LINEAR_LE || kind == KIND_FLOAT_LINEAR_LE) return RELATION_LE;
    if (kind == KIND_LINEAR_NE || kind == KIND_FLOAT_LINEAR_NE) return RELATION_NE;
    return kind == KIND_FLOAT_LINEAR_LT ? RELATION_LT : RELATION_EQ;
}

static Operand flatten_linear(Evaluator *evaluator, Kind kind, const Value *values,
                              Context context) {
    const Array *weights = values[0].array;
    const Array *terms = values[1].array;
    if (weights->count != terms->count) {
        raise_error(evaluator, ERROR_EVALUATION, "there are %zu coefficients for %zu terms",
                    weights->count, terms->count);
    }
    if (kind_is_float(kind)) {
        FloatSum sum = float_sum_begin(&evaluator->builder);
        for (size_t i = 0; i < terms->count; i++) {
            Value term =
                float_operation(evaluator, OP_TIMES, array_item(weights, i), array_item(terms, i));
            add_to_float_sum(evaluator, &sum, FLOAT_ONE, term);
        }
        return compare_values(evaluator, value_of_float_sum(evaluator, &sum),
                              relation_of_kind(kind), values[2], context);
    }
    Sum sum = sum_begin(&evaluator->builder);
    for (size_t i = 0; i < terms->count; i++) {
        add_to_sum(evaluator, &sum, array_item(weights, i).integer, array_item(terms, i));
    }
    add_to_sum(evaluator, &sum, -1, values[2]);
    return compare_sum(evaluator, &sum, relation_of_kind(kind), context);
}

static Operand flatten_connective(Evaluator *evaluator, Kind kind, const Array *items,
                                  Context context) {
    OperandVec *literals = &evaluator->literals;
    size_t first = literals->count;
    size_t true_count = 0;
    for (size_t i = 0; i < items->count; i++) {
        Operand literal = literal_of(evaluator, array_item(items, i));
        true_count += is_true(literal);
        if (!is_constant(literal)) VEC_PUSH(literals, literal);
    }
    bool is_true_so_far = kind == KIND_XOR ? true_count % 2 == 1 : true_count > 0;
    if (literals->count == first) return build_truth(is_true_so_far);
    VEC_PUSH(literals, build_truth(is_true_so_far));
    if (kind == KIND_CLAUSE) return any_of_literals(evaluator, first, context);
    size_t count = literals->count - first;
    literals->count = first;
    return build_parity(&evaluator->builder, literals->items + first, count, context);
}

static Operand flatten_reifiable(Evaluator *evaluator, Kind kind, const Value *values,
                                 Context context) {
    if (kind == KIND_MEMBER) return set_contains(evaluator, values[1], values[0], context);
    if (kind == KIND_CLAUSE || kind == KIND_XOR) {
        return flatten_connective(evaluator, kind, values[0].array, context);
    }
    return flatten_linear(evaluator, kind, values, context);
}

// Globals -----------------------------------------------------------------------------------------

static Argument integers_argument(Evaluator *evaluator, const Array *array) {
    if (array->integers) return argument_integers(array->integers, array->count);
    int64_t *integers = ARENA_ARRAY(&evaluator->arena, int64_t, array->count);
    for (size_t i = 0; i < array->count; i++) integers[i] = array->values[i].integer;
    return argument_integers(integers, array->count);
}

// No kind that comes here has a float that is not an operand.
static Argument argument_of(Evaluator *evaluator, char letter, Value value) {
    switch (letter) {
    case 'v':
    case 'b': return argument_operand(operand_of_value(evaluator, value));
    case 'V':
    case 'B':
        return argument_operands(operands_of_array(evaluator, value.array), value.array->count);
    case 'I': return integers_argument(evaluator, value.array);
    case 'S': return argument_set(value_as_set(value));
    default: return argument_integer(value.integer);
    }
}

static void convert_arguments(Evaluator *evaluator, Kind kind, const Value *values,
                              Argument *arguments) {
    const char *signature = kind_signature(kind);
    for (size_t i = 0; signature[i]; i++) {
        arguments[i] = argument_of(evaluator, signature[i], values[i]);
    }
}

// The constants go into a model of their own, as the real one may be in use by a solver.
static bool holds_on_constants(Evaluator *evaluator, Kind kind, const Value *values) {
    Model constants;
    model_init(&constants);
    evaluator->builder.model = &constants;
    Argument arguments[MOST_ARGUMENTS];
    convert_arguments(evaluator, kind, values, arguments);
    evaluator->builder.model = evaluator->model;
    Number *assignment = ARENA_ARRAY(&evaluator->arena, Number, constants.variables.count);
    for (size_t i = 0; i < constants.variables.count; i++) {
        assignment[i] = constants.variables.items[i].lower;
    }
    uint32_t added = model_add(&constants, kind, arguments);
    bool holds = relation_holds(&constants, &constants.constraints.items[added], assignment);
    model_free(&constants);
    return holds;
}

bool flatten_constraint(Evaluator *evaluator, Kind kind, const Value *values, Context context,
                        Operand *literal) {
    if (kind_is_reifiable(kind)) {
        *literal = flatten_reifiable(evaluator, kind, values, context);
    } else if (value_is_fixed(value_tuple(values, strlen(kind_signature(kind))))) {
        *literal = build_truth(holds_on_constants(evaluator, kind, values));
    } else if (context == CONTEXT_ROOT) {
        Argument arguments[MOST_ARGUMENTS];
        convert_arguments(evaluator, kind, values, arguments);
        build_global(&evaluator->builder, kind, arguments);
        *literal = OPERAND_TRUE;
    } else {
        return false;
    }
    check_builder(evaluator, &evaluator->operation->location);
    return true;
}
