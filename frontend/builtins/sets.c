// Fixed sets, and their conversions to and from arrays.
#include "frontend/builtins/tables.h"

static Value cardinality(const Call *call) {
    Value set = call->arguments[0];
    if (set.kind == VALUE_FLOAT_SET) {
        for (uint32_t i = 0; i < set.count; i++) {
            FloatRange range = set.float_ranges[i];
            if (range.lower != range.upper) return value_int(INTEGER_INFINITY);
        }
        return value_int(set.count);
    }
    IntSet members = value_as_set(set);
    if (members.count == 0) return value_int(0);
    bool is_infinite =
        int_set_lower(members) == -INTEGER_INFINITY || int_set_upper(members) == INTEGER_INFINITY;
    uint64_t size = int_set_size(members);
    if (is_infinite) return value_int(INTEGER_INFINITY);
    if (size >= INTEGER_INFINITY) call_fail(call, "the cardinality does not fit in 64 bits");
    return value_int((int64_t)size);
}

// By halves, so that no range is copied more than a logarithmic number of times.
static IntSet union_of(Arena *arena, const Value *sets, size_t count) {
    if (count == 0) return (IntSet){0};
    if (count == 1) return value_as_set(sets[0]);
    IntSet first = union_of(arena, sets, count / 2);
    return int_set_union(arena, first, union_of(arena, sets + count / 2, count - count / 2));
}

static Value array_union(const Call *call) {
    const Array *sets = call->arguments[0].array;
    return value_set(union_of(call->arena, sets->values, sets->count));
}

static Value array_intersection(const Call *call) {
    const Array *sets = call->arguments[0].array;
    if (sets->count == 0) return call_undefined(call, "the intersection of no sets");
    IntSet common = value_as_set(sets->values[0]);
    for (size_t i = 1; i < sets->count; i++) {
        common = int_set_intersection(call->arena, common, value_as_set(sets->values[i]));
    }
    return value_set(common);
}

static Value set_of_items(const Call *call) {
    const Array *items = call->arguments[0].array;
    int64_t *values = ARENA_ARRAY(call->arena, int64_t, items->count);
    for (size_t i = 0; i < items->count; i++) values[i] = array_item(items, i).integer;
    return value_set(int_set_of_values(call->arena, values, items->count));
}

static Value members_of(const Call *call) {
    IntSet set = value_as_set(call->arguments[0]);
    Array *members = array_of_integers(call->arena, listable_size(call, set));
    int64_t *next = members->integers;
    for (size_t i = 0; i < set.count; i++) {
        for (size_t rank = 0; rank < range_size(set.ranges[i]); rank++) {
            *next++ = set.ranges[i].lower + (int64_t)rank;
        }
    }
    return value_array(members);
}

static Value range_ends(const Call *call) {
    Value set = call->arguments[0];
    Array *ends = array_of_values(call->arena, 2 * (size_t)set.count);
    for (size_t i = 0; i < set.count; i++) {
        bool is_float = set.kind == VALUE_FLOAT_SET;
        ends->values[2 * i] =
            is_float ? value_float(set.float_ranges[i].lower) : value_int(set.ranges[i].lower);
        ends->values[2 * i + 1] =
            is_float ? value_float(set.float_ranges[i].upper) : value_int(set.ranges[i].upper);
    }
    return value_array(ends);
}

// For each value from the set's least to its greatest: its rank in the set, or 1 if it has none.
static Value ranks_by_value(const Call *call) {
    IntSet set = value_as_set(call->arguments[0]);
    if (set.count == 0) return value_array(array_of_integers(call->arena, 0));
    Range hull = {int_set_lower(set), int_set_upper(set)};
    Array *ranks = array_of_integers(call->arena, listable_size(call, (IntSet){&hull, 1}));
    ranks->index_sets[0] = hull;
    int64_t rank = 0;
    for (size_t i = 0; i < ranks->count; i++) {
        ranks->integers[i] = int_set_contains(set, hull.lower + (int64_t)i) ? ++rank : 1;
    }
    return value_array(ranks);
}

static const Builtin ROWS[] = {
    {"card", NULL, cardinality},
    {"array_union", NULL, array_union},
    {"array_intersect", NULL, array_intersection},
    {"array2set", NULL, set_of_items},
    {"set2array", NULL, members_of},
    {"set_to_ranges", NULL, range_ends},
    {"set_to_sparse_inverse", NULL, ranks_by_value},
};

const BuiltinTable SET_BUILTINS = TABLE_OF(ROWS);
