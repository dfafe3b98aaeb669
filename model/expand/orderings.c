// The globals that order or rank items: LEX_LESS, VALUE_PRECEDE_CHAIN and the two ARG kinds.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/expand/expander.h"

enum { WIDEST_EXTREME = 4096 };

// While the prefixes are `tied`, left <= right; and they are `still_tied` if left = right too.
static void order_position(Expander *expander, Operand left, Operand right, Operand tied,
                           Operand still_tied) {
    Model *model = expander->model;
    Operand untied = operand_negate(tied);
    model_post_implication(model, still_tied, tied);
    if (model_is_binary(model, left) && model_is_binary(model, right)) {
        MODEL_CLAUSE(model, untied, operand_negate(left), right);
        MODEL_CLAUSE(model, untied, operand_negate(left), still_tied);
        MODEL_CLAUSE(model, untied, right, still_tied);
        MODEL_CLAUSE(model, operand_negate(still_tied), left, operand_negate(right));
        return;
    }
    Operand is_less = define_difference(expander, KIND_LINEAR_LE, left, right, -1);
    model_post_difference(model, KIND_LINEAR_LE, left, right, 0, tied);
    MODEL_CLAUSE(model, untied, is_less, still_tied);
    model_post_implication(model, still_tied, operand_negate(is_less));
}

void expand_lex_less(Expander *expander, const Constraint *constraint) {
    LexArguments lex = lex_arguments_copy(expander->model, constraint, &expander->arena);
    assert(lex.left.count == lex.right.count && "the arrays are equally long");
    Operand tied = OPERAND_TRUE;
    for (size_t i = 0; i < lex.left.count; i++) {
        Operand left = lex.left.at[i];
        Operand right = lex.right.at[i];
        if (operand_equals(left, right)) continue;
        Operand still_tied = model_new_boolean(expander->model);
        order_position(expander, left, right, tied, still_tied);
        tied = still_tied;
    }
    if (lex.strict != 0) MODEL_CLAUSE(expander->model, operand_negate(tied));
}

// Whether the values rise in steps of one to at least every item's upper bound.
static bool is_open_staircase(const Model *model, IntegerSpan values, OperandSpan items) {
    assert(values.count >= 2 && "a shorter chain says nothing");
    if (magnitude(greatest(values.at[0], -INTEGER_LIMIT)) >= INTEGER_LIMIT) return false;
    for (uint32_t i = 1; i < values.count; i++) {
        if (values.at[i] != values.at[0] + i) return false;
    }
    for (size_t i = 0; i < items.count; i++) {
        if (model_upper(model, items.at[i]) > values.at[values.count - 1]) return false;
    }
    return true;
}

// No item exceeds the running maximum by more than one.
static void climb_staircase(Model *model, int64_t lowest, OperandSpan items) {
    Operand highest = model_constant(model, lowest - 1);
    for (size_t i = 0; i < items.count; i++) {
        Operand item = items.at[i];
        if (!model_restrict(model, item, -INTEGER_LIMIT, model_upper(model, highest) + 1)) return;
        model_post_difference(model, KIND_LINEAR_LE, item, highest, 1, OPERAND_TRUE);
        if (i + 1 == items.count) return;
        Operand next = model_new_integer(
            model, greatest(model_lower(model, highest), model_lower(model, item)),
            greatest(model_upper(model, highest), model_upper(model, item)));
        Argument arguments[] = {argument_operands((Operand[]){highest, item}, 2),
                                argument_operand(next)};
        model_add(model, KIND_MAXIMUM, arguments);
        model_post_difference(model, KIND_LINEAR_LE, next, highest, 1, OPERAND_TRUE);
        highest = next;
    }
}

void expand_value_precede_chain(Expander *expander, const Constraint *constraint) {
    PrecedenceArguments chain =
        precedence_arguments_copy(expander->model, constraint, &expander->arena);
    IntegerSpan values = chain.values;
    OperandSpan items = chain.items;
    if (values.count < 2) return;
    if (is_open_staircase(expander->model, values, items)) {
        climb_staircase(expander->model, values.at[0], items);
        return;
    }
    Operand *seen = ARENA_ARRAY(&expander->arena, Operand, values.count); // in the items so far
    for (size_t rank = 0; rank < values.count; rank++) seen[rank] = OPERAND_FALSE;
    for (size_t i = 0; i < items.count && may_go_on(expander); i++) {
        for (size_t rank = values.count; rank-- > 0;) {
            if (rank > 0 && model_is_false(expander->model, seen[rank - 1])) {
                model_remove_value(expander->model, items.at[i], values.at[rank]);
                continue;
            }
            Operand taken = is_equal(expander, items.at[i], values.at[rank]);
            seen[rank] = define_either(expander, seen[rank], taken);
            if (rank > 0) model_post_implication(expander->model, seen[rank], seen[rank - 1]);
        }
    }
}

// The chosen item reaches the extreme, and those before it fall short. A wide extreme is tied to
// the items by differences alone: bounds could creep round a cycle through a MAXIMUM.
static void expand_extreme_position(Expander *expander, const Constraint *constraint, Kind kind) {
    ArgExtremeArguments call =
        arg_extreme_arguments_copy(expander->model, constraint, &expander->arena);
    Model *model = expander->model;
    OperandSpan items = call.items;
    int64_t first = call.first;
    Operand position = call.result;
    if (!restrict_to_positions(model, operand_span(&position, 1), first, items.count)) return;
    int64_t (*pick)(int64_t, int64_t) = kind == KIND_MAXIMUM ? greatest : least;
    Range range = {model_lower(model, items.at[0]), model_upper(model, items.at[0])};
    for (size_t i = 1; i < items.count; i++) {
        range.lower = pick(range.lower, model_lower(model, items.at[i]));
        range.upper = pick(range.upper, model_upper(model, items.at[i]));
    }
    Operand extreme = model_new_integer(model, range.lower, range.upper);
    bool is_narrow = range.upper - range.lower <= WIDEST_EXTREME;
    if (is_narrow) model_add_extreme(model, kind, (ExtremeArguments){items, extreme});
    int64_t sign = kind == KIND_MAXIMUM ? 1 : -1;
    for (uint32_t i = 0; i < items.count; i++) {
        Operand item = items.at[i];
        Operand is_chosen = is_equal(expander, position, first + i);
        Operand is_passed = operand_negate(is_at_most(expander, position, first + i));
        if (!is_narrow)
            MODEL_LINEAR(model, KIND_LINEAR_LE, 0, OPERAND_TRUE, {sign, item}, {-sign, extreme});
        MODEL_LINEAR(model, KIND_LINEAR_LE, 0, is_chosen, {sign, extreme}, {-sign, item});
        MODEL_LINEAR(model, KIND_LINEAR_LE, -1, is_passed, {sign, item}, {-sign, extreme});
    }
}

void expand_arg_maximum(Expander *expander, const Constraint *constraint) {
    expand_extreme_position(expander, constraint, KIND_MAXIMUM);
}

void expand_arg_minimum(Expander *expander, const Constraint *constraint) {
    expand_extreme_position(expander, constraint, KIND_MINIMUM);
}
