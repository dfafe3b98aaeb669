// Random expressions on set variables.
#include "tests/builder/expressions.h"

#include "base/arithmetic.h"

static int64_t bit_of(int64_t member) {
    return INT64_C(1) << (member - LEAST_MEMBER);
}

static Expression set_expression(Workbench *bench, const SetVariable *set) {
    Expression expression = new_expression(bench, OPERAND_TRUE);
    expression.set = set;
    return expression;
}

static Expression input_set(Workbench *bench) {
    size_t which = (size_t)draw(bench, 0, 1);
    const SetVariable *set = bench->sets[which];
    size_t first = bench->integer_count + bench->boolean_count + which * bench->sets[0]->count;
    Expression input = set_expression(bench, set);
    FOR_ROWS(bench, row) {
        for (size_t i = 0; i < set->count; i++) {
            input.rows[row] |= input_value(bench, first + i, row) * bit_of(set->values[i]);
        }
    }
    return input;
}

static int64_t mask_of_range(int64_t lower, int64_t upper) {
    return lower > upper ? 0 : 2 * bit_of(upper) - bit_of(lower);
}

static Expression fixed_set(Workbench *bench) {
    IntSet values = random_values(bench);
    Expression fixed = set_expression(bench, build_set_constant(&bench->builder, values));
    FOR_ROWS(bench, row) {
        for (size_t i = 0; i < values.count; i++) {
            fixed.rows[row] |= mask_of_range(values.ranges[i].lower, values.ranges[i].upper);
        }
    }
    return fixed;
}

static Expression set_of_integers(Workbench *bench) {
    Expression first = random_leaf(bench);
    Expression second = random_leaf(bench);
    Expression presence = random_boolean(bench, 0, CONTEXT_MIXED);
    const Operand items[] = {first.operand, second.operand};
    const Operand presences[] = {OPERAND_TRUE, presence.operand};
    bool is_range = draw(bench, 0, 1);
    Expression set =
        set_expression(bench, is_range ? build_set_range(&bench->builder, items[0], items[1])
                                       : build_set_of_items(&bench->builder, items, presences, 2));
    FOR_ROWS(bench, row) {
        int64_t listed = bit_of(first.rows[row]) | presence.rows[row] * bit_of(second.rows[row]);
        set.rows[row] = is_range ? mask_of_range(first.rows[row], second.rows[row]) : listed;
    }
    return set;
}

static Expression set_operation(Workbench *bench, int depth) {
    Expression left = random_set(bench, depth - 1);
    Expression right = random_set(bench, depth - 1);
    const SetVariable *(*const builders[])(Builder *, const SetVariable *, const SetVariable *) = {
        build_set_union, build_set_intersection, build_set_difference,
        build_set_symmetric_difference};
    int64_t which = draw(bench, 0, COUNT_OF(builders) - 1);
    Expression set = set_expression(bench, builders[which](&bench->builder, left.set, right.set));
    FOR_ROWS(bench, row) {
        int64_t first = left.rows[row];
        int64_t second = right.rows[row];
        const int64_t masks[] = {first | second, first & second, first & ~second, first ^ second};
        set.rows[row] = masks[which];
    }
    return set;
}

static Expression set_choice(Workbench *bench, int depth) {
    Expression condition = random_boolean(bench, 0, CONTEXT_MIXED);
    Expression then = random_set(bench, depth - 1);
    Expression otherwise = random_set(bench, depth - 1);
    Expression set = set_expression(
        bench, build_set_if(&bench->builder, condition.operand, then.set, otherwise.set));
    FOR_ROWS(bench, row) set.rows[row] = (condition.rows[row] ? then : otherwise).rows[row];
    return set;
}

Expression random_set(Workbench *bench, int depth) {
    switch (draw(bench, 0, depth > 0 ? 7 : 4)) {
    case 0: return fixed_set(bench);
    case 1: return set_of_integers(bench);
    case 5: return set_choice(bench, depth);
    case 6:
    case 7: return set_operation(bench, depth);
    default: return input_set(bench);
    }
}

Expression random_set_measure(Workbench *bench, int depth, Context context) {
    enum { SIZE, LEAST, GREATEST };
    Expression set = random_set(bench, depth - 1);
    int64_t kind = draw(bench, SIZE, GREATEST);
    Partial built = {OPERAND_TRUE, OPERAND_TRUE};
    if (kind == SIZE) built.value = build_set_cardinality(&bench->builder, set.set);
    if (kind == LEAST) built = build_set_minimum(&bench->builder, set.set, context);
    if (kind == GREATEST) built = build_set_maximum(&bench->builder, set.set, context);
    Expression measure = new_expression(bench, built.value);
    measure.defined = built.defined;
    FOR_ROWS(bench, row) {
        uint64_t mask = (uint64_t)set.rows[row];
        measure.rows[row] = kind == SIZE ? (int64_t)count_set_bits(mask) : UNDEFINED;
        if (kind == SIZE || mask == 0) continue;
        int64_t bit = kind == LEAST ? lowest_set_bit(mask) : highest_set_bit(mask);
        measure.rows[row] = bit + LEAST_MEMBER;
    }
    return measure;
}

// As sorted lists.
static int64_t compare_masks(uint64_t left, uint64_t right) {
    for (; left != 0 && right != 0; left &= left - 1, right &= right - 1) {
        int64_t difference = (int64_t)lowest_set_bit(left) - lowest_set_bit(right);
        if (difference != 0) return difference;
    }
    return (left != 0) - (right != 0);
}

Expression random_set_relation(Workbench *bench, int depth, Context context) {
    enum { CONTAINS = RELATION_GT + 1, SUBSET };
    int64_t kind =
        draw(bench, 0, 1) ? draw(bench, RELATION_EQ, RELATION_GT) : draw(bench, CONTAINS, SUBSET);
    Expression left = kind == CONTAINS ? random_leaf(bench) : random_set(bench, depth - 1);
    Expression right = random_set(bench, depth - 1);
    Builder *builder = &bench->builder;
    Expression result = new_expression(bench, OPERAND_TRUE);
    if (kind == CONTAINS) {
        result.operand = build_set_contains(builder, right.set, left.operand, context);
        FOR_ROWS(bench, row) result.rows[row] = (right.rows[row] & bit_of(left.rows[row])) != 0;
    } else if (kind == SUBSET) {
        result.operand = build_set_subset(builder, left.set, right.set, context);
        FOR_ROWS(bench, row) result.rows[row] = (left.rows[row] & ~right.rows[row]) == 0;
    } else {
        result.operand = build_set_compare(builder, left.set, (Relation)kind, right.set, context);
        FOR_ROWS(bench, row) {
            int64_t order = compare_masks((uint64_t)left.rows[row], (uint64_t)right.rows[row]);
            result.rows[row] = relation_is_true((Relation)kind, order);
        }
    }
    return result;
}
