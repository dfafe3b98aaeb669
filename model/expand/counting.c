// The globals that count values, as sums and at-most-ones over the literals `item = value`.
#include "base/arithmetic.h"
#include "model/expand/expander.h"

enum {
    FEW_VALUES = 256, // a literal for each is cheap however short the array is
    MOST_VALUE_LITERALS = 4000000,
    MOST_PAIRWISE_ITEMS = 48,
};

static bool has_narrow_domains(const Model *model, Argument items) {
    Wide values = 0;
    for (size_t i = 0; i < items.count; i++) values += model_domain_size(model, items.operands[i]);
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
static void differ_by_value(Expander *expander, Argument items, IntSet may_repeat) {
    KeyedVec occurrences = list_occurrences(expander, items);
    size_t values = may_repeat.count == 0 ? count_distinct_keys(&occurrences) : SIZE_MAX;
    if (values < items.count) expander->model->inconsistent = true;
    for (size_t start = 0, end = 0; start < occurrences.count && may_go_on(expander); start = end) {
        int64_t value = occurrences.items[start].key;
        while (end < occurrences.count && occurrences.items[end].key == value) end++;
        if (int_set_contains(may_repeat, value)) continue;
        if (end - start == 1 && values != items.count) continue;
        for (size_t i = start; i < end; i++) {
            Operand item = items.operands[occurrences.items[i].index];
            VEC_PUSH(&expander->clause, is_equal(expander, item, value));
        }
        Argument takers = argument_operands(expander->clause.items, expander->clause.count);
        if (takers.count > 1) model_add(expander->model, KIND_AT_MOST_ONE, &takers);
        if (values == items.count) post_scratch_clause(expander);
        expander->clause.count = 0;
    }
    VEC_FREE(&occurrences);
}

static void differ_pairwise(Model *model, Argument items, const Operand *counted) {
    for (size_t i = 0; i < items.count; i++) {
        for (size_t j = i + 1; j < items.count; j++) {
            model_post_difference(model, KIND_LINEAR_NE, items.operands[i], items.operands[j], 0,
                                  counted[i]);
        }
    }
}

static void differ_as_unit_tasks(Expander *expander, Argument items, const Operand *counted) {
    Operand *durations = ARENA_ARRAY(&expander->arena, Operand, items.count);
    for (size_t i = 0; i < items.count; i++) durations[i] = model_constant(expander->model, 1);
    Argument arguments[] = {items, argument_operands(durations, items.count),
                            argument_operands(counted, items.count), argument_integer(true)};
    model_add(expander->model, KIND_DISJUNCTIVE, arguments);
}

void expand_all_different(Expander *expander, const Argument *arguments) {
    Argument items = arguments[0];
    IntSet may_repeat = argument_as_set(arguments[1]);
    if (has_narrow_domains(expander->model, items)) {
        differ_by_value(expander, items, may_repeat);
        return;
    }
    Operand *counted = ARENA_ARRAY(&expander->arena, Operand, items.count);
    for (size_t i = 0; i < items.count; i++) {
        counted[i] = operand_negate(define_member(expander, items.operands[i], may_repeat));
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

static void count_value(Expander *expander, Argument items, int64_t value, Operand count) {
    for (size_t i = 0; i < items.count; i++) {
        add_term(expander, 1, is_equal(expander, items.operands[i], value));
    }
    post_scratch_total(expander, count);
}

void expand_count(Expander *expander, const Argument *arguments) {
    const Model *model = expander->model;
    Argument items = arguments[0];
    Operand value = arguments[1].operand;
    if (model_is_fixed(model, value)) {
        count_value(expander, items, model_lower(model, value), arguments[2].operand);
        return;
    }
    for (size_t i = 0; i < items.count; i++) {
        Operand item = items.operands[i];
        add_term(expander, 1,
                 model_is_fixed(model, item)
                     ? is_equal(expander, value, model_lower(model, item))
                     : define_difference(expander, KIND_LINEAR_EQ, item, value, 0));
    }
    post_scratch_total(expander, arguments[2].operand);
}

// The counts of distinct values add up to the number of items that take one of them.
static void bound_total_count(Expander *expander, const Argument *arguments) {
    Argument values = arguments[1];
    int64_t *sorted = arena_copy(&expander->arena, values.integers, values.count, sizeof(int64_t));
    IntSet counted = int_set_of_values(&expander->arena, sorted, values.count);
    if (values.count < 2 || int_set_size(counted) < values.count) return;
    int64_t certain = 0;
    int64_t possible = 0;
    for (size_t i = 0; i < arguments[0].count; i++) {
        Range storage;
        IntSet domain = model_domain(expander->model, arguments[0].operands[i], &storage);
        certain += int_set_is_subset(domain, counted);
        possible += int_set_overlaps(domain, counted);
    }
    for (size_t i = 0; i < values.count; i++) add_term(expander, 1, arguments[2].operands[i]);
    post_scratch_total(expander, model_new_integer(expander->model, certain, possible));
}

void expand_global_cardinality(Expander *expander, const Argument *arguments) {
    for (size_t i = 0; i < arguments[1].count && may_go_on(expander); i++) {
        count_value(expander, arguments[0], arguments[1].integers[i], arguments[2].operands[i]);
    }
    bound_total_count(expander, arguments);
}

// from[i] = j implies to[j] = i.
static void imply_inverse(Expander *expander, const Argument *from, const Argument *to) {
    for (uint32_t i = 0; i < from[0].count && may_go_on(expander); i++) {
        Operand item = from[0].operands[i];
        Argument values = list_values(expander, item);
        for (size_t j = 0; j < values.count; j++) {
            int64_t value = values.integers[j];
            Operand image = to[0].operands[value - to[1].integer];
            Operand returns = is_equal(expander, image, from[1].integer + i);
            if (model_is_false(expander->model, returns)) {
                model_remove_value(expander->model, item, value);
            } else {
                model_post_implication(expander->model, is_equal(expander, item, value), returns);
            }
        }
    }
}

void expand_inverse(Expander *expander, const Argument *arguments) {
    const Argument *forth = arguments;
    const Argument *back = arguments + 2;
    if (!restrict_to_positions(expander->model, forth[0], back[1].integer, back[0].count)) return;
    if (!restrict_to_positions(expander->model, back[0], forth[1].integer, forth[0].count)) return;
    imply_inverse(expander, forth, back);
    imply_inverse(expander, back, forth);
}

void expand_bin_packing(Expander *expander, const Argument *arguments) {
    Argument loads = arguments[0];
    int64_t first = arguments[1].integer;
    Argument bins = arguments[2];
    const int64_t *weights = arguments[3].integers;
    if (!restrict_to_positions(expander->model, bins, first, loads.count)) return;
    for (uint32_t bin = 0; bin < loads.count && may_go_on(expander); bin++) {
        for (size_t i = 0; i < bins.count; i++) {
            if (weights[i] == 0) continue;
            add_term(expander, weights[i], is_equal(expander, bins.operands[i], first + bin));
        }
        post_scratch_total(expander, loads.operands[bin]);
    }
    Wide total = 0;
    for (size_t i = 0; i < bins.count; i++) total += weights[i];
    if (wide_magnitude(total) > INTEGER_LIMIT) return;
    for (size_t bin = 0; bin < loads.count; bin++) add_term(expander, 1, loads.operands[bin]);
    post_scratch_total(expander, model_constant(expander->model, (int64_t)total));
}
