// Where a model counts several values in the same variables, the counts together are at most the
// number of variables, and at least the number that must take one of those values.
#include <assert.h>
#include <stdlib.h>

#include "model/presolve/passes.h"

enum { FEWEST_ITEMS = 3, LARGEST_LIMIT = 1 << 30 };

// A Boolean, or its negation, is true exactly if the item has the value.
typedef struct {
    int64_t value;
    uint32_t item; // zero if the Boolean says no such thing
    bool is_negated;
} Indicator;

// So many of the items have the value: the constant, plus the term if it has a coefficient.
typedef struct {
    int64_t value, constant;
    WeightedOperand term;
    KeyedVec items; // sorted, by their keys
} Count;

typedef VEC(Count) CountVec;

// A comparison with the end of a domain singles out a value too.
static Indicator indicator_of(const Model *model, Kind kind, LinearArguments linear) {
    Operand item = linear.terms.at[0];
    int64_t sign = linear.coefficients.at[0];
    assert(linear.terms.count == 1 && magnitude(sign) == 1 &&
           "it compares one variable with a constant");
    uint32_t variable = operand_variable(item);
    if (kind != KIND_LINEAR_LE)
        return (Indicator){sign * linear.limit, variable, kind == KIND_LINEAR_NE};
    int64_t first = sign > 0 ? model_lower(model, item) : model_upper(model, item);
    int64_t last = sign > 0 ? model_upper(model, item) : model_lower(model, item);
    if (linear.limit == sign * first) return (Indicator){first, variable, false};
    if (linear.limit == sign * last - 1) return (Indicator){last, variable, true};
    return (Indicator){0};
}

static Indicator *list_indicators(const Presolver *presolver) {
    Indicator *indicators = NEW_ARRAY(Indicator, presolver->variables.count);
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (!is_live(presolver, i) || !is_canonical(presolver, i) ||
            !kind_is_linear(constraint->kind) || constraint->reification != REIFY_EQUIVALENT)
            continue;
        LinearArguments linear = linear_at(presolver, i);
        if (linear.terms.count != 1 || magnitude(linear.coefficients.at[0]) != 1) continue;
        Indicator indicator = indicator_of(presolver->model, constraint->kind, linear);
        indicator.is_negated ^= operand_is_negated(constraint->enforcer);
        if (model_domain_contains(presolver->model, linear.terms.at[0], indicator.value))
            indicators[operand_variable(constraint->enforcer)] = indicator;
    }
    return indicators;
}

static bool read_count(const Indicator *indicators, LinearArguments linear, Count *count) {
    int64_t sign = 0;
    count->constant = linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Indicator indicator = indicators[operand_variable(linear.terms.at[i])];
        int64_t coefficient = linear.coefficients.at[i];
        if (magnitude(coefficient) != 1) return false;
        if (indicator.item == 0) {
            if (count->term.coefficient != 0) return false;
            count->term = (WeightedOperand){-coefficient, linear.terms.at[i]};
            continue;
        }
        int64_t own_sign = indicator.is_negated ? -coefficient : coefficient;
        if (sign != 0 && (own_sign != sign || indicator.value != count->value)) return false;
        sign = own_sign;
        count->value = indicator.value;
        count->constant -= indicator.is_negated ? coefficient : 0;
        VEC_PUSH(&count->items, (Keyed){indicator.item, 0});
    }
    count->constant *= sign;
    count->term.coefficient *= sign;
    sort_keyed(count->items.items, count->items.count);
    return count->items.count >= FEWEST_ITEMS;
}

static int compare_items(const Count *left, const Count *right) {
    if (left->items.count != right->items.count)
        return left->items.count < right->items.count ? -1 : 1;
    for (size_t i = 0; i < left->items.count; i++) {
        int64_t difference = left->items.items[i].key - right->items.items[i].key;
        if (difference != 0) return difference < 0 ? -1 : 1;
    }
    return 0;
}

static int compare_counts(const void *left_count, const void *right_count) {
    const Count *left = left_count;
    const Count *right = right_count;
    int order = compare_items(left, right);
    return order != 0 ? order : (left->value > right->value) - (left->value < right->value);
}

// The counts are of the same items, by rising value.
static void post_total(Presolver *presolver, const Count *counts, size_t length) {
    Model *model = presolver->model;
    WeightedOperandVec *terms = &presolver->terms;
    int64_t constant = 0;
    uint64_t values = 0;
    terms->count = 0;
    for (size_t i = 0; i < length; i++) {
        if (i > 0 && counts[i].value == counts[i - 1].value) continue;
        values++;
        constant += counts[i].constant;
        if (counts[i].term.coefficient != 0) VEC_PUSH(terms, counts[i].term);
    }
    if (values < 2 || terms->count == 0) return;
    const KeyedVec *items = &counts->items;
    int64_t certain = 0;
    for (size_t i = 0; i < items->count; i++)
        certain += model_domain_size(model, operand_of((uint32_t)items->items[i].key)) == values;
    model_post_linear(model, KIND_LINEAR_LE, terms->items, terms->count,
                      (int64_t)items->count - constant, OPERAND_TRUE);
    for (size_t i = 0; i < terms->count; i++) terms->items[i].coefficient *= -1;
    model_post_linear(model, KIND_LINEAR_LE, terms->items, terms->count, constant - certain,
                      OPERAND_TRUE);
}

static CountVec list_counts(const Presolver *presolver) {
    Indicator *indicators = list_indicators(presolver);
    CountVec counts = {0};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (!is_live(presolver, i) || !is_plain(presolver, i, KIND_LINEAR_EQ)) continue;
        LinearArguments linear = linear_at(presolver, i);
        Count count = {0};
        if (magnitude(linear.limit) < LARGEST_LIMIT && read_count(indicators, linear, &count)) {
            VEC_PUSH(&counts, count);
        } else {
            VEC_FREE(&count.items);
        }
    }
    memory_free(indicators);
    return counts;
}

void total_counts(Presolver *presolver) {
    CountVec counts = list_counts(presolver);
    if (counts.count > 1) qsort(counts.items, counts.count, sizeof(Count), compare_counts);
    for (size_t start = 0, end = 0; start < counts.count; start = end) {
        while (end < counts.count && compare_items(&counts.items[start], &counts.items[end]) == 0)
            end++;
        post_total(presolver, counts.items + start, end - start);
    }
    for (size_t i = 0; i < counts.count; i++) VEC_FREE(&counts.items[i].items);
    VEC_FREE(&counts);
}
