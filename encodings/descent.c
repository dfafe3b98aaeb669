#include "encodings/descent.h"

enum { MOST_VALUES_TO_LIST = 1024 };

static WishOutcome wish_for(const Descent *descent, Literal literal) {
    if (literal_equals(literal, LITERAL_FALSE)) return WISH_REFUSED;
    return descent->wish(descent->context, literal);
}

// By bisection: the sign 1 looks for the least value, and -1 for the greatest.
static bool reach_extreme(const Descent *descent, Operand operand, int sign) {
    Integer *integer = encoder_integer(descent->encoder, operand);
    Wide lowest = sign > 0 ? integer->lower : -integer->upper;
    for (Wide held; lowest < (held = sign * (Wide)operand_value(operand, descent->solution));) {
        Wide middle = lowest + (held - 1 - lowest) / 2;
        WishOutcome outcome = wish_for(descent, sign > 0 ? integer_at_most(integer, middle)
                                                         : integer_at_least(integer, -middle));
        if (outcome == WISH_ABANDONED) return false;
        if (outcome == WISH_REFUSED) lowest = middle + 1;
    }
    return true;
}

static size_t central_place(const Int64Vec *values, ValueChoice choice) {
    if (choice == TRY_MEDIAN) return (values->count - 1) / 2;
    Wide doubled_centre = (Wide)values->items[0] + VEC_LAST(values);
    size_t place = 0;
    while (place + 1 < values->count &&
           (Wide)values->items[place] + values->items[place + 1] < doubled_centre)
        place++;
    return place;
}

static bool reach_centre(const Descent *descent, Operand operand, ValueChoice choice) {
    if (model_domain_size(descent->model, operand) > MOST_VALUES_TO_LIST) return false;
    Range storage;
    IntSet domain = model_domain(descent->model, operand, &storage);
    Int64Vec values = {0};
    for (const Range *range = domain.ranges; range < domain.ranges + domain.count; range++) {
        for (int64_t value = range->lower; value <= range->upper; value++) VEC_PUSH(&values, value);
    }
    WishOutcome outcome = WISH_REFUSED;
    while (outcome == WISH_REFUSED && values.count > 0) {
        size_t place = central_place(&values, choice);
        int64_t value = values.items[place];
        if (value == operand_value(operand, descent->solution)) break;
        outcome =
            wish_for(descent, integer_equals(encoder_integer(descent->encoder, operand), value));
        values.count--;
        for (size_t i = place; i < values.count; i++) values.items[i] = values.items[i + 1];
    }
    VEC_FREE(&values);
    return outcome != WISH_ABANDONED;
}

static bool reach_best_value(const Descent *descent, Operand operand, ValueChoice choice) {
    switch (choice) {
    case TRY_MIN:
    case TRY_SPLIT:
    case TRY_INTERVAL:
    case TRY_EXCLUDE_MAX: return reach_extreme(descent, operand, 1);
    case TRY_MAX:
    case TRY_REVERSE_SPLIT:
    case TRY_EXCLUDE_MIN: return reach_extreme(descent, operand, -1);
    case TRY_MEDIAN:
    case TRY_MIDDLE: return reach_centre(descent, operand, choice);
    default: return false;
    }
}

// Returns whether the descent may go on after this node.
static bool descend_node(const Descent *descent, const SearchNode *node) {
    if (node->kind == SEARCH_PRIORITY) return false;
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (!descend_node(descent, &node->children[i])) return false;
    }
    if (node->operand_count > 1 && node->variable_choice != CHOOSE_INPUT_ORDER) return false;
    for (uint32_t i = 0; i < node->operand_count; i++) {
        Operand operand = node->operands[i];
        if (model_is_float(descent->model, operand)) continue;
        if (!reach_best_value(descent, operand, node->value_choice)) return false;
        SINK_CLAUSE(&descent->encoder->sink,
                    integer_equals(encoder_integer(descent->encoder, operand),
                                   operand_value(operand, descent->solution)));
    }
    return true;
}

void descend_annotation(const Descent *descent) {
    descend_node(descent, &descent->model->strategy.search);
}
