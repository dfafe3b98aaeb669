#include "model/expand/expander.h"

#include <assert.h>
#include <string.h>

#include "base/arithmetic.h"
#include "base/hash.h"

Operand define_either(Expander *expander, Operand left, Operand right) {
    Model *model = expander->model;
    assert(
        (model->inconsistent || (model_is_binary(model, left) && model_is_binary(model, right))) &&
        "a gate takes literals");
    if (model_is_true(model, left) || model_is_false(model, right)) return left;
    if (model_is_true(model, right) || model_is_false(model, left)) return right;
    return model_define_any(model, (Operand[]){left, right}, 2);
}

Operand define_both(Expander *expander, Operand left, Operand right) {
    return operand_negate(define_either(expander, operand_negate(left), operand_negate(right)));
}

Operand define_member(Expander *expander, Operand operand, IntSet set) {
    Range storage;
    IntSet domain = model_domain(expander->model, operand, &storage);
    if (!int_set_overlaps(domain, set)) return OPERAND_FALSE;
    if (int_set_is_subset(domain, set)) return OPERAND_TRUE;
    Operand member = model_new_boolean(expander->model);
    Argument arguments[] = {argument_operand(operand), argument_set(set)};
    model_add_reified(expander->model, KIND_MEMBER, arguments, REIFY_EQUIVALENT, member);
    return member;
}

Operand define_difference(Expander *expander, Kind kind, Operand left, Operand right,
                          int64_t limit) {
    Operand holds = model_new_boolean(expander->model);
    WeightedOperand terms[] = {{1, left}, {-1, right}};
    model_post_reified_linear(expander->model, kind, terms, 2, limit, REIFY_EQUIVALENT, holds);
    return holds;
}

void post_scratch_clause(Expander *expander) {
    model_post_clause(expander->model, expander->clause.items, expander->clause.count);
    expander->clause.count = 0;
}

void post_scratch_total(Expander *expander, Operand total) {
    VEC_PUSH(&expander->terms, (WeightedOperand){-1, total});
    model_post_linear(expander->model, KIND_LINEAR_EQ, expander->terms.items, expander->terms.count,
                      0, OPERAND_TRUE);
    expander->terms.count = 0;
}

IntegerSpan shared_integers(Expander *expander, IntegerSpan integers) {
    assert(integers.count > 0 && "an empty array has no place in the pool");
    Int64Vec *pool = &expander->model->integers;
    uint64_t hash = 0;
    for (size_t i = 0; i < integers.count; i++) {
        hash = hash_combine(hash, (uint64_t)integers.at[i]);
    }
    uint32_t start = pair_map_get(&expander->tables, integers.count, (int64_t)hash);
    if (start == PAIR_MAP_ABSENT ||
        memcmp(pool->items + start, integers.at, integers.count * sizeof(int64_t)) != 0) {
        start = (uint32_t)pool->count;
        VEC_APPEND(pool, integers.at, integers.count);
        pair_map_put(&expander->tables, integers.count, (int64_t)hash, start);
    }
    return (IntegerSpan){pool->items + start, integers.count};
}

bool restrict_to_positions(Model *model, OperandSpan operands, int64_t first, size_t count) {
    int64_t last = clamp_wide((Wide)first + (Wide)count - 1, INT64_MIN, INT64_MAX);
    for (size_t i = 0; i < operands.count; i++) {
        if (!model_restrict(model, operands.at[i], first, last)) return false;
    }
    return true;
}

IntegerSpan list_values(Expander *expander, Operand operand) {
    Range storage;
    IntSet domain = model_domain(expander->model, operand, &storage);
    int64_t *values = ARENA_ARRAY(&expander->arena, int64_t, int_set_size(domain));
    size_t count = 0;
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            values[count++] = value;
        }
    }
    assert(count == model_domain_size(expander->model, operand) && "every value is listed once");
    return (IntegerSpan){values, (uint32_t)count};
}

KeyedVec list_occurrences(Expander *expander, OperandSpan items) {
    KeyedVec occurrences = {0};
    for (uint32_t i = 0; i < items.count; i++) {
        IntegerSpan values = list_values(expander, items.at[i]);
        for (size_t j = 0; j < values.count; j++) {
            VEC_PUSH(&occurrences, (Keyed){values.at[j], i});
        }
    }
    sort_keyed(occurrences.items, occurrences.count);
    return occurrences;
}
