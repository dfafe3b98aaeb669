#include "frontend/flatten/comparisons.h"

#include "frontend/build/logic.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/operands.h"

Operand compare_sum(Evaluator *evaluator, Sum *sum, Relation relation, Context context) {
    if (evaluator->builder.terms.count > sum->start) {
        return build_comparison(&evaluator->builder, sum, relation, context);
    }
    return build_truth(order_satisfies(relation, (sum->constant > 0) - (sum->constant < 0)));
}

static Operand compare_integers(Evaluator *evaluator, Value left, Relation relation, Value right,
                                Context context) {
    Sum sum = sum_begin(&evaluator->builder);
    add_to_sum(evaluator, &sum, 1, left);
    add_to_sum(evaluator, &sum, -1, right);
    return compare_sum(evaluator, &sum, relation, context);
}

static Operand compare_floats(Evaluator *evaluator, Value left, Relation relation, Value right,
                              Context context) {
    FloatSum sum = float_sum_begin(&evaluator->builder);
    add_to_float_sum(evaluator, &sum, FLOAT_ONE, left);
    add_to_float_sum(evaluator, &sum, constant_negate(FLOAT_ONE), right);
    return build_float_comparison(&evaluator->builder, &sum, relation, context);
}

// From here on the relation is one of =, < and <=.
static Operand compare_literals(Evaluator *evaluator, Operand left, Relation relation,
                                Operand right, Context context) {
    if (relation == RELATION_LT) return both_hold(evaluator, operand_negate(left), right, context);
    if (relation == RELATION_LE) {
        return either_holds(evaluator, operand_negate(left), right, context);
    }
    if (is_constant(left) && is_constant(right)) return build_truth(operand_equals(left, right));
    return build_equivalent(&evaluator->builder, left, right, context);
}

// Both are absent, or both are present with the same content.
static Operand optionals_are_equal(Evaluator *evaluator, Value left, Value right, Context context) {
    Operand left_is_present = presence_of(evaluator, left);
    Operand right_is_present = presence_of(evaluator, right);
    if (is_false(left_is_present) || is_false(right_is_present)) {
        return compare_literals(evaluator, left_is_present, RELATION_EQ, right_is_present, context);
    }
    Context part = context_of_conjunct(context);
    Operand alike =
        compare_literals(evaluator, left_is_present, RELATION_EQ, right_is_present, part);
    bool is_present = is_true(left_is_present) || is_true(right_is_present);
    Operand same = compare_values(evaluator, content_of(left), RELATION_EQ, content_of(right),
                                  is_present ? part : context_reified(part));
    if (!is_present) same = either_holds(evaluator, operand_negate(left_is_present), same, part);
    return both_hold(evaluator, alike, same, context);
}

static bool is_sequence(Value value) {
    return value.kind == VALUE_ARRAY || value.kind == VALUE_TUPLE;
}

static size_t length_of(Value sequence) {
    return sequence.kind == VALUE_ARRAY ? sequence.array->count : sequence.count;
}

static Value item_of(Value sequence, size_t position) {
    if (sequence.kind == VALUE_ARRAY) return array_item(sequence.array, position);
    return sequence.fields[position];
}

static Operand sequences_are_equal(Evaluator *evaluator, Value left, Value right, Context context) {
    if (length_of(left) != length_of(right)) return OPERAND_FALSE;
    size_t first = evaluator->literals.count;
    for (size_t i = 0; i < length_of(left); i++) {
        Operand same = compare_values(evaluator, item_of(left, i), RELATION_EQ, item_of(right, i),
                                      context_of_conjunct(context));
        VEC_PUSH(&evaluator->literals, same);
        if (is_false(same)) break;
    }
    return all_of_literals(evaluator, first, context);
}

// From the back: this item is no greater, and it is less or else the rest is in order.
static Operand sequences_are_ordered(Evaluator *evaluator, Value left, Relation relation,
                                     Value right, Context context) {
    size_t left_length = length_of(left);
    size_t right_length = length_of(right);
    Operand rest = build_truth(relation == RELATION_LT ? left_length < right_length
                                                       : left_length <= right_length);
    for (size_t i = left_length < right_length ? left_length : right_length; i-- > 0;) {
        Context here = i == 0 ? context : context_reified(context);
        Value first = item_of(left, i);
        Value second = item_of(right, i);
        if (is_constant(rest)) {
            Relation deciding = is_true(rest) ? RELATION_LE : RELATION_LT;
            rest = compare_values(evaluator, first, deciding, second, here);
            continue;
        }
        Context part = context_of_conjunct(here);
        Operand no_greater = compare_values(evaluator, first, RELATION_LE, second, part);
        Operand less = compare_values(evaluator, first, RELATION_LT, second, context_reified(here));
        rest = both_hold(evaluator, no_greater, either_holds(evaluator, less, rest, part), here);
    }
    return rest;
}

static bool is_optional(Value value) {
    return value.kind == VALUE_ABSENT || value.kind == VALUE_VAR_OPT;
}

static Operand compare_by_kind(Evaluator *evaluator, Value left, Relation relation, Value right,
                               Context context) {
    if (is_optional(left) || is_optional(right)) {
        return optionals_are_equal(evaluator, left, right, context);
    }
    if (is_sequence(left)) {
        if (relation == RELATION_EQ) return sequences_are_equal(evaluator, left, right, context);
        return sequences_are_ordered(evaluator, left, relation, right, context);
    }
    if (value_is_boolean(left) && value_is_boolean(right)) {
        return compare_literals(evaluator, literal_of(evaluator, left), relation,
                                literal_of(evaluator, right), context);
    }
    if (left.kind == VALUE_VAR_SET || right.kind == VALUE_VAR_SET) {
        const SetVariable *first = set_variable_of(evaluator, left);
        const SetVariable *second = set_variable_of(evaluator, right);
        return build_set_compare(&evaluator->builder, first, relation, second, context);
    }
    if (value_is_float(left) || value_is_float(right)) {
        return compare_floats(evaluator, left, relation, right, context);
    }
    return compare_integers(evaluator, left, relation, right, context);
}

Operand compare_parameters(Value left, Relation relation, Value right) {
    return build_truth(order_satisfies(relation, value_compare(left, right)));
}

Operand compare_values(Evaluator *evaluator, Value left, Relation relation, Value right,
                       Context context) {
    if (left.kind == VALUE_FLOAT && right.kind == VALUE_FLOAT) {
        int order = exact_compare(value_exact(evaluator, left), value_exact(evaluator, right));
        return build_truth(order_satisfies(relation, order));
    }
    bool are_sequences = is_sequence(left) && is_sequence(right);
    if (!are_sequences && value_is_fixed(left) && value_is_fixed(right))
        return compare_parameters(left, relation, right);
    switch (relation) {
    case RELATION_NE:
        return operand_negate(
            compare_by_kind(evaluator, left, RELATION_EQ, right, context_negate(context)));
    case RELATION_GT: return compare_by_kind(evaluator, right, RELATION_LT, left, context);
    case RELATION_GE: return compare_by_kind(evaluator, right, RELATION_LE, left, context);
    default: return compare_by_kind(evaluator, left, relation, right, context);
    }
}
