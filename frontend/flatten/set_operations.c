// A set of floats is worked on as the set of its members' ranks: integers that rise with the
// floats, and are neighbours where those are.
#include "frontend/flatten/set_operations.h"

#include <string.h>

#include "frontend/build/logic.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/operands.h"

static int64_t rank_of(double real) {
    double size = fabs(real);
    int64_t rank;
    memcpy(&rank, &size, sizeof rank);
    return real < 0 ? -rank : rank;
}

static double real_of_rank(int64_t rank) {
    int64_t bits = magnitude(rank);
    double size;
    memcpy(&size, &bits, sizeof size);
    return rank < 0 ? -size : size;
}

// The members of a set of integers, or the ranks of a set of floats.
static IntSet integers_of(Evaluator *evaluator, Value set) {
    if (set.kind == VALUE_SET) return value_as_set(set);
    Range *ranks = ARENA_ARRAY(&evaluator->arena, Range, set.count);
    for (size_t i = 0; i < set.count; i++) {
        ranks[i] = (Range){rank_of(set.float_ranges[i].lower), rank_of(set.float_ranges[i].upper)};
    }
    return (IntSet){ranks, set.count};
}

static Value set_of_ranks(Evaluator *evaluator, IntSet ranks) {
    FloatRange *ranges = ARENA_ARRAY(&evaluator->arena, FloatRange, ranks.count);
    for (size_t i = 0; i < ranks.count; i++) {
        ranges[i].lower = real_of_rank(ranks.ranges[i].lower);
        ranges[i].upper = real_of_rank(ranks.ranges[i].upper);
    }
    return value_float_set(ranges, ranks.count);
}

// Ranks have no entries, so the ends of a new set get them from the floats that it was made of.
static void pass_on_entry(Value new_set, Value member) {
    if (member.kind != VALUE_FLOAT || member.entry == 0) return;
    FloatRange *range = (FloatRange *)new_set.float_ranges;
    for (size_t count = new_set.count; count > 1; count -= count / 2) {
        if (range[count / 2].lower <= member.real) range += count / 2;
    }
    if (new_set.count > 0 && range->lower == member.real) range->lower_entry = member.entry;
    if (new_set.count > 0 && range->upper == member.real) range->upper_entry = member.entry;
}

static void pass_on_entries(Value new_set, Value set) {
    for (size_t i = 0; i < set.count && set.kind == VALUE_FLOAT_SET; i++) {
        pass_on_entry(new_set, float_range_end(set.float_ranges[i], false));
        pass_on_entry(new_set, float_range_end(set.float_ranges[i], true));
    }
}

Value set_of_members(Evaluator *evaluator, TypeKind element, const Value *members, size_t count) {
    int64_t *integers = arena_allocate_raw(&evaluator->arena, count * sizeof *integers);
    size_t present_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (members[i].kind == VALUE_ABSENT) continue;
        integers[present_count++] =
            element == TYPE_FLOAT ? rank_of(value_as_real(members[i])) : members[i].integer;
    }
    IntSet set = int_set_of_values(&evaluator->arena, integers, present_count);
    if (element != TYPE_FLOAT) return value_set(set);
    Value floats = set_of_ranks(evaluator, set);
    for (size_t i = 0; i < count; i++) pass_on_entry(floats, members[i]);
    return floats;
}

Value set_of_range(Evaluator *evaluator, Value lower, Value upper) {
    Arena *arena = &evaluator->arena;
    if (lower.kind != VALUE_FLOAT) {
        return value_set(int_set_of_range(arena, lower.integer, upper.integer));
    }
    FloatRange range = {lower.real + 0.0, upper.real + 0.0, lower.entry, upper.entry};
    return value_float_set(arena_copy(arena, &range, 1, sizeof range), lower.real <= upper.real);
}

static Value member_of_type(TypeKind element, int64_t member) {
    if (element == TYPE_FLOAT) return value_float(real_of_rank(member));
    return value_bool(member != 0);
}

Array *array_of_members(Evaluator *evaluator, TypeKind element, Value set) {
    IntSet members = integers_of(evaluator, set);
    uint64_t size = int_set_size(members);
    if (size > UINT32_MAX) {
        raise_error(evaluator, ERROR_EVALUATION,
                    "the set is infinite, or too large to be an array");
    }
    Array *integers = array_of_integers(&evaluator->arena, size);
    size_t position = 0;
    for (size_t i = 0; i < members.count; i++) {
        for (size_t k = 0; k < range_size(members.ranges[i]); k++) {
            integers->integers[position++] = members.ranges[i].lower + (int64_t)k;
        }
    }
    if (element != TYPE_FLOAT && element != TYPE_BOOL) return integers;
    Array *values = array_of_values(&evaluator->arena, size);
    for (size_t i = 0; i < size; i++) {
        values->values[i] = member_of_type(element, integers->integers[i]);
    }
    return values;
}

// As in MiniZinc, a range of integers becomes the whole interval between its ends.
Value float_set_of(Evaluator *evaluator, Value set) {
    FloatRange *ranges = ARENA_ARRAY(&evaluator->arena, FloatRange, set.count);
    for (size_t i = 0; i < set.count; i++) {
        ranges[i].lower = value_as_real(value_int(set.ranges[i].lower));
        ranges[i].upper = value_as_real(value_int(set.ranges[i].upper));
    }
    return value_float_set(ranges, set.count);
}

static IntSet fixed_operation(Arena *arena, Operator op, IntSet left, IntSet right) {
    switch (op) {
    case OP_UNION: return int_set_union(arena, left, right);
    case OP_INTERSECT: return int_set_intersection(arena, left, right);
    case OP_DIFF: return int_set_difference(arena, left, right);
    default:
        return int_set_union(arena, int_set_difference(arena, left, right),
                             int_set_difference(arena, right, left));
    }
}

static const SetVariable *variable_operation(Builder *builder, Operator op, const SetVariable *left,
                                             const SetVariable *right) {
    switch (op) {
    case OP_UNION: return build_set_union(builder, left, right);
    case OP_INTERSECT: return build_set_intersection(builder, left, right);
    case OP_DIFF: return build_set_difference(builder, left, right);
    default: return build_set_symmetric_difference(builder, left, right);
    }
}

Value set_operation(Evaluator *evaluator, Operator op, Value left, Value right) {
    if (left.kind == VALUE_VAR_SET || right.kind == VALUE_VAR_SET) {
        const SetVariable *first = set_variable_of(evaluator, left);
        const SetVariable *second = set_variable_of(evaluator, right);
        return value_of_set(evaluator, variable_operation(&evaluator->builder, op, first, second));
    }
    IntSet result = fixed_operation(&evaluator->arena, op, integers_of(evaluator, left),
                                    integers_of(evaluator, right));
    if (left.kind != VALUE_FLOAT_SET && right.kind != VALUE_FLOAT_SET) return value_set(result);
    Value floats = set_of_ranks(evaluator, result);
    pass_on_entries(floats, left);
    pass_on_entries(floats, right);
    return floats;
}

static bool holds_fixed_float(Evaluator *evaluator, Value set, Exact number) {
    size_t below = 0;
    for (size_t end = set.count; below < end;) {
        size_t middle = below + (end - below) / 2;
        Value upper = float_range_end(set.float_ranges[middle], true);
        if (exact_compare(number, value_exact(evaluator, upper)) > 0) {
            below = middle + 1;
        } else {
            end = middle;
        }
    }
    if (below == set.count) return false;
    Value lower = float_range_end(set.float_ranges[below], false);
    return exact_compare(number, value_exact(evaluator, lower)) >= 0;
}

static Operand float_set_contains(Evaluator *evaluator, Value set, Value item, Context context) {
    if (!value_is_variable(item))
        return build_truth(holds_fixed_float(evaluator, set, value_exact(evaluator, item)));
    ConstantRange *intervals = ARENA_ARRAY(&evaluator->arena, ConstantRange, set.count);
    for (size_t i = 0; i < set.count; i++) {
        FloatRange range = set.float_ranges[i];
        intervals[i] =
            (ConstantRange){{range.lower, range.lower_entry}, {range.upper, range.upper_entry}};
    }
    return build_float_member(&evaluator->builder, operand_of_value(evaluator, item), intervals,
                              set.count, context);
}

Operand set_contains_parameter(Evaluator *evaluator, Value set, Value item) {
    int64_t member = set.kind == VALUE_FLOAT_SET ? rank_of(value_as_real(item)) : item.integer;
    return build_truth(int_set_contains(integers_of(evaluator, set), member));
}

// The values of x for which x + offset is in the set.
static IntSet set_before_offset(Evaluator *evaluator, IntSet set, int64_t offset) {
    Range reachable = {offset - INTEGER_LIMIT, offset + INTEGER_LIMIT};
    IntSet clipped = int_set_intersection(&evaluator->arena, set, (IntSet){&reachable, 1});
    return int_set_shifted(&evaluator->arena, clipped, 1, -offset);
}

// An infinite end may have been written as the largest integer.
static void note_far_ends(Model *model, Operand operand, IntSet set, int64_t offset) {
    for (size_t i = 0; i < 2 * set.count; i++) {
        int64_t end = i % 2 ? set.ranges[i / 2].upper : set.ranges[i / 2].lower;
        Variable *variable = model_variable(model, operand);
        if (wide_magnitude(end) < INTEGER_INFINITY) {
            model_note_split(model, operand, (Wide)end - offset);
        } else if (variable->clipping == CLIPPED_OPEN) {
            variable->clipping = CLIPPED_FAR;
        }
    }
}

static Operand variable_member(Evaluator *evaluator, Value item, IntSet set, Context context) {
    bool has_offset = item.kind == VALUE_VAR_INT && item.integer != 0 &&
                      item.integer > -INTEGER_LIMIT && item.integer < INTEGER_LIMIT;
    Operand operand = has_offset ? item.operand : operand_of_value(evaluator, item);
    if (model_is_open(evaluator->model, operand))
        note_far_ends(evaluator->model, operand, set, has_offset ? item.integer : 0);
    if (has_offset) set = set_before_offset(evaluator, set, item.integer);
    return build_member(&evaluator->builder, operand, set, context);
}

Operand set_contains(Evaluator *evaluator, Value set, Value item, Context context) {
    Builder *builder = &evaluator->builder;
    if (set.kind == VALUE_FLOAT_SET) return float_set_contains(evaluator, set, item, context);
    if (set.kind == VALUE_VAR_SET) {
        if (!value_is_variable(item)) {
            return build_literal(builder, set_literal(set.var_set, item.integer), context);
        }
        return build_set_contains(builder, set.var_set, operand_of_value(evaluator, item), context);
    }
    if (!value_is_variable(item)) return set_contains_parameter(evaluator, set, item);
    return variable_member(evaluator, item, value_as_set(set), context);
}

Operand set_is_subset(Evaluator *evaluator, Value part, Value whole, Context context) {
    if (part.kind != VALUE_VAR_SET && whole.kind != VALUE_VAR_SET) {
        return build_truth(
            int_set_is_subset(integers_of(evaluator, part), integers_of(evaluator, whole)));
    }
    const SetVariable *first = set_variable_of(evaluator, part);
    return build_set_subset(&evaluator->builder, first, set_variable_of(evaluator, whole), context);
}

Value set_cardinality(Evaluator *evaluator, Value set) {
    if (set.kind == VALUE_VAR_SET) {
        return value_of_integer(evaluator, build_set_cardinality(&evaluator->builder, set.var_set));
    }
    uint64_t size = int_set_size(integers_of(evaluator, set));
    return value_int(size > INT64_MAX ? INTEGER_INFINITY : (int64_t)size);
}
