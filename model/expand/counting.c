// The globals that count values, as sums and at-most-ones over the literals `item = value`.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/expand/expander.h"

enum {
    FEW_VALUES = 256, // a literal for each is cheap however short the array is
    MOST_VALUE_LITERALS = 4000000,
    MOST_SUMMED_LITERALS = 1000000,
    MOST_PAIRWISE_ITEMS = 48,
};

static bool has_narrow_domains(const Model *model, OperandSpan items) {
    Wide values = 0;
    for (size_t i = 0; i < items.count; i++) values += model_domain_size(model, items.at[i]);
    Wide affordable = (Wide)items.count * greatest(FEW_VALUES, 4 * (int64_t)items.count);
    return values <= affordable && values <= MOST_VALUE_LITERALS;
}

static size_t count_distinct_keys(const KeyedVec *sorted) {
    size_t distinct = 0;
    for (size_t i = 0; i < sorted->count; i++) {
        distinct += i == 0 || sorted->items[i].key != sorted->items[i - 1].key;
    }
    return distinct;
}

// With as many values as items, each value is also taken at least once.
static void differ_by_value(Expander *expander, OperandSpan items, IntSet may_repeat) {
    assert(expander->clause.count == 0 && "the takers of a value start from nothing");
    KeyedVec occurrences = list_occurrences(expander, items);
    size_t values = may_repeat.count == 0 ? count_distinct_keys(&occurrences) : SIZE_MAX;
    if (values < items.count) expander->model->inconsistent = true;
    for (size_t start = 0, end = 0; start < occurrences.count && may_go_on(expander); start = end) {
        int64_t value = occurrences.items[start].key;
        while (end < occurrences.count && occurrences.items[end].key == value) end++;
        if (int_set_contains(may_repeat, value)) continue;
        if (end - start == 1 && values != items.count) continue;
        for (size_t i = start; i < end; i++) {
            Operand item = items.at[occurrences.items[i].index];
            VEC_PUSH(&expander->clause, is_equal(expander, item, value));
        }
        OperandSpan takers = operand_span(expander->clause.items, expander->clause.count);
        if (takers.count > 1)
            model_add_logic(expander->model, KIND_AT_MOST_ONE, (LogicArguments){takers});
        if (values == items.count) post_scratch_clause(expander);
        expander->clause.count = 0;
    }
    VEC_FREE(&occurrences);
}

static void differ_pairwise(Model *model, OperandSpan items, const Operand *counted) {
    for (size_t i = 0; i < items.count; i++) {
        for (size_t j = i + 1; j < items.count; j++) {
            model_post_difference(model, KIND_LINEAR_NE, items.at[i], items.at[j], 0, counted[i]);
        }
    }
}

static void differ_as_unit_tasks(Expander *expander, OperandSpan items, const Operand *counted) {
    Operand *durations = ARENA_ARRAY(&expander->arena, Operand, items.count);
    for (size_t i = 0; i < items.count; i++) durations[i] = model_constant(expander->model, 1);
    DisjunctiveArguments tasks = {
        items, {durations, items.count}, {counted, items.count}, .strict = true};
    model_add_disjunctive(expander->model, KIND_DISJUNCTIVE, tasks);
}

void expand_all_different(Expander *expander, const Constraint *constraint) {
    AllDifferentArguments different =
        all_different_arguments_copy(expander->model, constraint, &expander->arena);
    OperandSpan items = different.items;
    IntSet may_repeat = different.may_repeat;
    if (has_narrow_domains(expander->model, items)) {
        differ_by_value(expander, items, may_repeat);
        return;
    }
    Operand *counted = ARENA_ARRAY(&expander->arena, Operand, items.count);
    for (size_t i = 0; i < items.count; i++) {
        counted[i] = operand_negate(define_member(expander, items.at[i], may_repeat));
    }
    if (items.count > MOST_PAIRWISE_ITEMS || expander->strength == STRENGTH_BOUNDS) {
        differ_as_unit_tasks(expander, items, counted);
    } else {
        differ_pairwise(expander->model, items, counted);
    }
}

static void add_term(Expander *expander, int64_t weight, Operand literal) {
    if (weight == 0 || model_is_false(expander->model, literal)) return;
    VEC_PUSH(&expander->terms, (WeightedOperand){weight, literal});
}

static bool sums_would_be_huge(const Model *model, OperandSpan items, uint32_t values) {
    uint64_t literals = 0;
    for (size_t i = 0; i < items.count; i++) {
        uint64_t size = model_domain_size(model, items.at[i]);
        literals += size < values ? size : values;
    }
    return literals > MOST_SUMMED_LITERALS;
}

static void count_value(Expander *expander, OperandSpan items, int64_t value, Operand count) {
    assert(expander->terms.count == 0 && "a count has no other terms");
    for (size_t i = 0; i < items.count; i++) {
        add_term(expander, 1, is_equal(expander, items.at[i], value));
    }
    post_scratch_total(expander, count);
}

void expand_count(Expander *expander, const Constraint *constraint) {
    CountArguments count = count_arguments_copy(expander->model, constraint, &expander->arena);
    const Model *model = expander->model;
    OperandSpan items = count.items;
    Operand value = count.value;
    if (model_is_fixed(model, value)) {
        count_value(expander, items, model_lower(model, value), count.result);
        return;
    }
    for (size_t i = 0; i < items.count; i++) {
        Operand item = items.at[i];
        add_term(expander, 1,
                 model_is_fixed(model, item)
                     ? is_equal(expander, value, model_lower(model, item))
                     : define_difference(expander, KIND_LINEAR_EQ, item, value, 0));
    }
    post_scratch_total(expander, count.result);
}

// The counts of distinct values add up to the number of items that take one of them.
static void bound_total_count(Expander *expander, CardinalityArguments cardinality) {
    IntegerSpan values = cardinality.values;
    int64_t *sorted = arena_copy(&expander->arena, values.at, values.count, sizeof(int64_t));
    IntSet counted = int_set_of_values(&expander->arena, sorted, values.count);
    if (values.count < 2 || int_set_size(counted) < values.count) return;
    int64_t certain = 0;
    int64_t possible = 0;
    for (size_t i = 0; i < cardinality.items.count; i++) {
        Range storage;
        IntSet domain = model_domain(expander->model, cardinality.items.at[i], &storage);
        certain += int_set_is_subset(domain, counted);
        possible += int_set_overlaps(domain, counted);
    }
    assert(certain <= possible && "an item that must be counted can be");
    for (size_t i = 0; i < values.count; i++) add_term(expander, 1, cardinality.counts.at[i]);
    post_scratch_total(expander, model_new_integer(expander->model, certain, possible));
}

void expand_global_cardinality(Expander *expander, const Constraint *constraint) {
    CardinalityArguments cardinality =
        cardinality_arguments_copy(expander->model, constraint, &expander->arena);
    if (sums_would_be_huge(expander->model, cardinality.items, cardinality.values.count) &&
        count_as_tasks(expander, cardinality))
        return;
    for (size_t i = 0; i < cardinality.values.count && may_go_on(expander); i++) {
        count_value(expander, cardinality.items, cardinality.values.at[i],
                    cardinality.counts.at[i]);
    }
    bound_total_count(expander, cardinality);
}

// forth[i] = j implies back[j] = i.
static void imply_inverse(Expander *expander, InverseArguments inverse) {
    for (uint32_t i = 0; i < inverse.forth.count && may_go_on(expander); i++) {
        Operand item = inverse.forth.at[i];
        IntegerSpan values = list_values(expander, item);
        for (size_t j = 0; j < values.count; j++) {
            int64_t value = values.at[j];
            assert(value >= inverse.first_back && value - inverse.first_back < inverse.back.count &&
                   "the items are confined to positions");
            Operand image = inverse.back.at[value - inverse.first_back];
            Operand returns = is_equal(expander, image, inverse.first_forth + i);
            if (model_is_false(expander->model, returns)) {
                model_remove_value(expander->model, item, value);
            } else {
                model_post_implication(expander->model, is_equal(expander, item, value), returns);
            }
        }
    }
}

void expand_inverse(Expander *expander, const Constraint *constraint) {
    Model *model = expander->model;
    InverseArguments inverse = inverse_arguments_copy(model, constraint, &expander->arena);
    if (!restrict_to_positions(model, inverse.forth, inverse.first_back, inverse.back.count))
        return;
    if (!restrict_to_positions(model, inverse.back, inverse.first_forth, inverse.forth.count))
        return;
    imply_inverse(expander, inverse);
    imply_inverse(expander, (InverseArguments){inverse.back, inverse.first_back, inverse.forth,
                                               inverse.first_forth});
}

void expand_bin_packing(Expander *expander, const Constraint *constraint) {
    BinPackingArguments packing =
        bin_packing_arguments_copy(expander->model, constraint, &expander->arena);
    OperandSpan loads = packing.loads;
    int64_t first = packing.first;
    OperandSpan bins = packing.bins;
    const int64_t *weights = packing.weights.at;
    if (sums_would_be_huge(expander->model, bins, loads.count) && pack_as_tasks(expander, packing))
        return;
    if (!restrict_to_positions(expander->model, bins, first, loads.count)) return;
    for (uint32_t bin = 0; bin < loads.count && may_go_on(expander); bin++) {
        for (size_t i = 0; i < bins.count; i++) {
            assert(weights[i] >= 0 && "no weight is negative");
            if (weights[i] == 0) continue;
            add_term(expander, weights[i], is_equal(expander, bins.at[i], first + bin));
        }
        post_scratch_total(expander, loads.at[bin]);
    }
    Wide total = 0;
    for (size_t i = 0; i < bins.count; i++) total += weights[i];
    if (wide_magnitude(total) > INTEGER_LIMIT) return;
    for (size_t bin = 0; bin < loads.count; bin++) add_term(expander, 1, loads.at[bin]);
    post_scratch_total(expander, model_constant(expander->model, (int64_t)total));
}
