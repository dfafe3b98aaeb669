// Whether a float lies in one of some intervals. A few are told apart by a disjunction for each
// gap. Among many, an integer says which one it is, so that the search can halve them.
#include "frontend/build/floats.h"

#include "frontend/build/element.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/operand_list.h"
#include "model/floats/fractions.h"

enum { MOST_GAPS = 64 };

static Operand compare_with_end(Builder *builder, Operand operand, Relation relation,
                                FloatConstant end, Context context) {
    return build_float_compare_constant(builder, operand, relation,
                                        model_exact(builder->model, end), context);
}

// The operand lies within the outer ends, and in none of the gaps.
static Operand avoid_gaps(Builder *builder, Operand operand, const ConstantRange *intervals,
                          size_t count, Context context) {
    Context each = context_of_conjunct(context);
    Context side = context_reified(context);
    OperandList parts = list_begin(builder, count + 1);
    FloatConstant lowest = intervals[0].lower;
    FloatConstant highest = intervals[count - 1].upper;
    list_add(&parts, compare_with_end(builder, operand, RELATION_GE, lowest, each));
    list_add(&parts, compare_with_end(builder, operand, RELATION_LE, highest, each));
    for (size_t i = 1; i < count; i++) {
        ConstantRange gap = {intervals[i - 1].upper, intervals[i].lower};
        Operand below = compare_with_end(builder, operand, RELATION_LE, gap.lower, side);
        Operand above = compare_with_end(builder, operand, RELATION_GE, gap.upper, side);
        list_add(&parts, build_or(builder, below, above, each));
    }
    return list_end(builder, &parts, build_all(builder, parts.items, parts.count, context));
}

static bool are_points(const ConstantRange *intervals, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (intervals[i].lower.near != intervals[i].upper.near ||
            intervals[i].lower.entry != intervals[i].upper.entry)
            return false;
    }
    return true;
}

// What makes every point a whole number; zero if nothing modest does.
static int64_t common_denominator(const Model *model, const ConstantRange *points, size_t count) {
    int64_t common = 1;
    for (size_t i = 0; i < count && common != 0; i++) {
        common =
            grain_common_multiple(common, exact_denominator(model_exact(model, points[i].lower)));
    }
    double largest = fmax(-points[0].lower.near, points[count - 1].upper.near);
    return largest * (double)common < LARGEST_SCALED ? common : 0;
}

static Operand post_as_fraction(Builder *builder, Operand operand, const ConstantRange *points,
                                size_t count, int64_t denominator) {
    int64_t *numerators = ARENA_ARRAY(&builder->scratch, int64_t, count);
    for (size_t i = 0; i < count; i++) {
        Exact point = model_exact(builder->model, points[i].lower);
        numerators[i] = exact_floor(exact_multiply(point, exact_of_integer(denominator)));
    }
    IntSet domain = int_set_of_values(&builder->scratch, numerators, count);
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, (FloatConstant){(double)denominator, 0}, operand);
    float_sum_add(builder, constant_negate(FLOAT_ONE),
                  model_new_integer_in(builder->model, domain));
    return build_float_comparison(builder, &sum, RELATION_EQ, CONTEXT_ROOT);
}

// An end of the interval that the index selects.
static Operand end_at(Builder *builder, const ConstantRange *intervals, Subscript index,
                      bool is_upper) {
    Operand *ends = ARENA_ARRAY(&builder->scratch, Operand, (size_t)index.size);
    for (int64_t i = 0; i < index.size; i++) {
        FloatConstant end = is_upper ? intervals[i].upper : intervals[i].lower;
        ends[i] = model_exact_constant(builder->model, model_exact(builder->model, end));
    }
    return build_element(builder, &index, 1, ends, CONTEXT_ROOT).value;
}

static Subscript new_index(Builder *builder, size_t count) {
    return (Subscript){model_new_integer(builder->model, 1, (int64_t)count), 1, (int64_t)count};
}

static Operand lies_in(Builder *builder, Operand operand, const ConstantRange *intervals,
                       Subscript index, Context context) {
    Operand lower = end_at(builder, intervals, index, false);
    if (are_points(intervals, (size_t)index.size))
        return build_float_compare(builder, operand, RELATION_EQ, lower, context);
    Operand upper = end_at(builder, intervals, index, true);
    Context each = context_of_conjunct(context);
    Operand is_above = build_float_compare(builder, operand, RELATION_GE, lower, each);
    Operand is_below = build_float_compare(builder, operand, RELATION_LE, upper, each);
    return build_and(builder, is_above, is_below, context);
}

// The last interval that starts at or before the operand, or else the first. The one after those
// that may be chosen is read too.
static Subscript locate(Builder *builder, Operand operand, const ConstantRange *intervals,
                        size_t count) {
    Subscript index = new_index(builder, count);
    Operand start = end_at(builder, intervals, index, false);
    Operand next = end_at(builder, intervals + 1, index, false);
    Operand is_first = build_compare_constant(builder, index.index, RELATION_LE, 1, CONTEXT_MIXED);
    Operand is_last =
        build_compare_constant(builder, index.index, RELATION_GE, index.size, CONTEXT_MIXED);
    Operand has_started =
        build_float_compare(builder, operand, RELATION_GE, start, CONTEXT_POSITIVE);
    Operand is_before = build_float_compare(builder, operand, RELATION_LT, next, CONTEXT_POSITIVE);
    build_or(builder, is_first, has_started, CONTEXT_ROOT);
    build_or(builder, is_last, is_before, CONTEXT_ROOT);
    return index;
}

// The outer two intervals are tested by themselves, as they may be endless.
static Operand test_among_many(Builder *builder, Operand operand, const ConstantRange *intervals,
                               size_t count, Context context) {
    Context each = context_reified(context);
    Subscript index = locate(builder, operand, intervals + 1, count - 2);
    Operand places[3];
    places[0] = avoid_gaps(builder, operand, intervals, 1, each);
    places[1] = lies_in(builder, operand, intervals + 1, index, each);
    places[2] = avoid_gaps(builder, operand, intervals + count - 1, 1, each);
    return build_any(builder, places, COUNT_OF(places), context);
}

static Operand choose_among_many(Builder *builder, Operand operand, const ConstantRange *intervals,
                                 size_t count, Context context) {
    if (context != CONTEXT_ROOT || isinf(intervals[0].lower.near) ||
        isinf(intervals[count - 1].upper.near))
        return test_among_many(builder, operand, intervals, count, context);
    int64_t denominator =
        are_points(intervals, count) ? common_denominator(builder->model, intervals, count) : 0;
    if (denominator != 0) return post_as_fraction(builder, operand, intervals, count, denominator);
    return lies_in(builder, operand, intervals, new_index(builder, count), context);
}

Operand build_float_member(Builder *builder, Operand operand, const ConstantRange *intervals,
                           size_t count, Context context) {
    if (count == 0) return build_literal(builder, OPERAND_FALSE, context);
    if (count <= MOST_GAPS + 1) return avoid_gaps(builder, operand, intervals, count, context);
    ArenaMark mark = arena_mark(&builder->scratch);
    Operand literal = choose_among_many(builder, operand, intervals, count, context);
    arena_release(&builder->scratch, mark);
    return literal;
}
