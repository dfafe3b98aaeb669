#include "heuristics/local/ordering.h"

#include "model/arguments.h"
#include "model/check.h"
#include "model/edit.h"

enum { SPARE_ROUNDS = 20, MOST_WORK = 2000000 };

void ordering_set_aside(Model *model, const Definitions *definitions, IndexVec *orders) {
    OperandVec operands = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_LEX_LESS && constraint->kind != KIND_VALUE_PRECEDE_CHAIN)
            continue;
        constraint_operands(model, constraint, &operands);
        size_t choices = 0;
        while (choices < operands.count &&
               definitions->definers[operand_variable(operands.items[choices])] == NO_DEFINER)
            choices++;
        if (choices < operands.count) continue;
        constraint->implied = true;
        VEC_PUSH(orders, i);
    }
    VEC_FREE(&operands);
}

static int64_t *read_items(OperandSpan items, const Number *values) {
    int64_t *read = NEW_ARRAY(int64_t, items.count);
    for (uint32_t i = 0; i < items.count; i++) read[i] = operand_value(items.at[i], values);
    return read;
}

// An item keeps its value if it may not take the new one.
static void write_items(const Model *model, OperandSpan items, const int64_t *written,
                        Number *values) {
    for (uint32_t i = 0; i < items.count; i++) {
        Operand item = items.at[i];
        if (model_domain_contains(model, item, written[i]))
            values[operand_variable(item)].integer =
                operand_is_negated(item) ? 1 - written[i] : written[i];
    }
}

// The left side is written last, for where the right is a permutation of it.
static void trade_sides(const Model *model, LexArguments lex, Number *values) {
    int64_t *left = read_items(lex.left, values);
    int64_t *right = read_items(lex.right, values);
    write_items(model, lex.right, left, values);
    write_items(model, lex.left, right, values);
    memory_free(left);
    memory_free(right);
}

// The chain's values are given out in the order in which the present ones first occur.
static void rename_values(const Model *model, PrecedenceArguments chain, Number *values) {
    PairMap names = {0}; // one more than the place of the new value, or 0 until it is met
    for (uint32_t i = 0; i < chain.values.count; i++)
        pair_map_put(&names, 0, chain.values.at[i], 0);
    int64_t *renamed = read_items(chain.items, values);
    for (uint32_t i = 0, given = 0; i < chain.items.count; i++) {
        uint32_t name = pair_map_get(&names, 0, renamed[i]);
        if (name == PAIR_MAP_ABSENT) continue;
        if (name == 0) pair_map_put(&names, 0, renamed[i], name = ++given);
        renamed[i] = chain.values.at[name - 1];
    }
    write_items(model, chain.items, renamed, values);
    memory_free(renamed);
    pair_map_free(&names);
}

// A chain of orders is sorted as by exchanges of neighbours, in a round for each. That is
// quadratic, so a long chain is given up.
uint64_t ordering_restore(const Model *model, const IndexVec *orders, Number *values) {
    uint64_t work = 0;
    bool is_ordered = false;
    for (size_t round = 0; !is_ordered && round < orders->count + SPARE_ROUNDS; round++) {
        if (round > SPARE_ROUNDS && work > MOST_WORK) break;
        is_ordered = true;
        for (size_t i = 0; i < orders->count; i++) {
            const Constraint *order = &model->constraints.items[orders->items[i]];
            work += 1 + constraint_length(model, order) / 4;
            if (constraint_is_satisfied(model, order, values)) continue;
            is_ordered = false;
            if (order->kind == KIND_LEX_LESS) {
                trade_sides(model, lex_arguments(model, order), values);
            } else {
                rename_values(model, precedence_arguments(model, order), values);
            }
        }
    }
    return work;
}
