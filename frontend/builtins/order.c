// Extremes and sorting. Ties go to the earliest item.
#include <string.h>

#include "base/sort.h"
#include "frontend/builtins/tables.h"

typedef enum { LEAST = -1, GREATEST = 1 } Extreme;

static bool beats(Value challenger, Value holder, Extreme extreme) {
    if (challenger.kind == VALUE_INT && holder.kind == VALUE_INT) {
        return extreme == LEAST ? challenger.integer < holder.integer
                                : challenger.integer > holder.integer;
    }
    return value_compare(challenger, holder) * extreme > 0;
}

static size_t extreme_position(const Array *array, Extreme extreme) {
    size_t best = 0;
    for (size_t i = 1; i < array->count; i++) {
        if (beats(array_item(array, i), array_item(array, best), extreme)) best = i;
    }
    return best;
}

static Value nothing_to_choose(const Call *call, const char *collection) {
    return call_undefined(call, "'%s' of an empty %s", callee_name(call), collection);
}

static Value extreme_member(const Call *call, Value set, Extreme extreme) {
    if (set.count == 0) return nothing_to_choose(call, "set");
    if (set.kind == VALUE_FLOAT_SET) {
        return float_range_end(set.float_ranges[extreme == LEAST ? 0 : set.count - 1],
                               extreme != LEAST);
    }
    IntSet members = value_as_set(set);
    int64_t member = extreme == LEAST ? int_set_lower(members) : int_set_upper(members);
    return call->expr->type->kind == TYPE_BOOL ? value_bool(member != 0) : value_int(member);
}

// Of two values, of an array or of a set.
static Value extreme_of(const Call *call, Extreme extreme) {
    Value first = call->arguments[0];
    if (call->count == 2) {
        return beats(call->arguments[1], first, extreme) ? call->arguments[1] : first;
    }
    if (first.kind != VALUE_ARRAY) return extreme_member(call, first, extreme);
    if (first.array->count == 0) return nothing_to_choose(call, "array");
    return array_item(first.array, extreme_position(first.array, extreme));
}

static Value minimum(const Call *call) {
    return extreme_of(call, LEAST);
}

static Value maximum(const Call *call) {
    return extreme_of(call, GREATEST);
}

static Value extreme_index(const Call *call, Extreme extreme) {
    const Array *array = call->arguments[0].array;
    if (array->count == 0) return nothing_to_choose(call, "array");
    return value_int(array->index_sets[0].lower + (int64_t)extreme_position(array, extreme));
}

static Value index_of_minimum(const Call *call) {
    return extreme_index(call, LEAST);
}

static Value index_of_maximum(const Call *call) {
    return extreme_index(call, GREATEST);
}

// An integer that sorts as the number does. A float's bits are its sign and its magnitude.
static int64_t sort_key(Value number) {
    if (number.kind != VALUE_FLOAT) return number.integer;
    int64_t bits = 0;
    memcpy(&bits, &number.real, sizeof bits);
    return bits < 0 ? -(bits & INT64_MAX) : bits;
}

static const Keyed *rising_order(const Call *call, const Array *keys) {
    Keyed *order = ARENA_ARRAY(call->arena, Keyed, keys->count);
    for (size_t i = 0; i < keys->count; i++) {
        order[i] = (Keyed){sort_key(array_item(keys, i)), (uint32_t)i};
    }
    sort_keyed(order, keys->count);
    return order;
}

// The items come first and the keys last, so that they may be one argument.
static Value sorted(const Call *call) {
    const Array *items = call->arguments[0].array;
    const Array *keys = call->arguments[call->count - 1].array;
    if (items->count != keys->count) {
        call_fail(call, "sort_by has %zu items but %zu keys", items->count, keys->count);
    }
    const Keyed *order = rising_order(call, keys);
    Value *values = ARENA_ARRAY(call->arena, Value, items->count);
    for (size_t i = 0; i < items->count; i++) values[i] = array_item(items, order[i].index);
    return value_array(array_from_items(call->arena, values, items->count));
}

static Value sorted_indices(const Call *call) {
    const Array *keys = call->arguments[0].array;
    const Keyed *order = rising_order(call, keys);
    Array *indices = array_of_integers(call->arena, keys->count);
    for (size_t i = 0; i < keys->count; i++) {
        indices->integers[i] = keys->index_sets[0].lower + order[i].index;
    }
    return value_array(indices);
}

static const Builtin ROWS[] = {
    {"min", NULL, minimum},
    {"max", NULL, maximum},
    {"arg_min", NULL, index_of_minimum},
    {"arg_max", NULL, index_of_maximum},
    {"sort", NULL, sorted},
    {"sort_by", NULL, sorted},
    {"arg_sort", NULL, sorted_indices},
};

const BuiltinTable ORDER_BUILTINS = TABLE_OF(ROWS);
