// The shape of an array, whatever its items are. A function whose name ends in a digit, or has one
// before "of", works on that dimension.
#include <inttypes.h>
#include <string.h>

#include "base/arithmetic.h"
#include "frontend/builtins/tables.h"
#include "frontend/output/show.h"

static uint32_t named_dimension(const Call *call) {
    const char *digit = strpbrk(callee_name(call), "123456");
    return digit ? (uint32_t)(*digit - '1') : 0;
}

static Value length(const Call *call) {
    return value_int((int64_t)call->arguments[0].array->count);
}

// An empty literal has one dimension, whatever its place needs.
static Range index_range(const Array *array, uint32_t dimension) {
    return dimension < array->dimension_count ? array->index_sets[dimension] : (Range){1, 0};
}

static Value index_set_at(const Call *call, uint32_t dimension) {
    Range range = index_range(call->arguments[0].array, dimension);
    return value_set(int_set_of_range(call->arena, range.lower, range.upper));
}

static Value only_index_set(const Call *call) {
    return index_set_at(call, 0);
}

static Value named_index_set(const Call *call) {
    return index_set_at(call, named_dimension(call));
}

static bool same_indices(Range left, Range right) {
    return range_size(left) == range_size(right) &&
           (range_size(left) == 0 || left.lower == right.lower);
}

static Value index_sets_agree(const Call *call) {
    const Array *left = call->arguments[0].array;
    const Array *right = call->arguments[1].array;
    bool agree = left->dimension_count == right->dimension_count;
    for (uint32_t i = 0; agree && i < left->dimension_count; i++) {
        agree = same_indices(left->index_sets[i], right->index_sets[i]);
    }
    return value_bool(agree);
}

static Value show_index_sets(const Call *call) {
    const Array *array = call->arguments[0].array;
    const Type *type = argument_type(call, 0);
    Text *text = call_text(call);
    for (uint32_t i = 0; i < array->dimension_count; i++) {
        text_append(text, i == 0 ? "[" : ", ");
        const Type *index = i < type->count ? type->parts[i] : NULL;
        show_range(call, text, array->index_sets[i], index, SHOW_PLAIN);
    }
    text_append_character(text, ']');
    return string_from_text(call, text);
}

static bool is_open(Range range) {
    return range.lower == -INTEGER_INFINITY || range.upper == INTEGER_INFINITY;
}

static Range range_argument(const Call *call, uint32_t position) {
    Value set = call->arguments[position];
    if (set.count > 1) {
        call_fail(call, "index set %u of '%s' is not a range", position + 1, callee_name(call));
    }
    return set.count == 0 ? (Range){1, 0} : set.ranges[0];
}

// Gives an open range the size, from its finite end or else from 1.
static Range closed(const Call *call, Range open, size_t size) {
    Wide lower = open.lower == -INTEGER_INFINITY ? 1 : open.lower;
    if (open.upper != INTEGER_INFINITY) lower = (Wide)open.upper - size + 1;
    if (lower <= -INTEGER_INFINITY || lower + size > INTEGER_INFINITY) {
        call_fail(call, "an index set of '%s' does not fit in 64 bits", callee_name(call));
    }
    return (Range){(int64_t)lower, (int64_t)(lower + size - 1)};
}

// The number of items that the finite index sets make together, or more than any array has.
static size_t finite_capacity(const Range *index_sets, uint32_t count) {
    int64_t capacity = 1;
    for (uint32_t i = 0; i < count; i++) {
        if (is_open(index_sets[i])) continue;
        int64_t size = clamp_wide(range_size(index_sets[i]), 0, INT64_MAX);
        capacity = clamp_wide((Wide)capacity * size, 0, INT64_MAX);
    }
    return (size_t)capacity;
}

// One of the index sets may be open. It then takes the size that the items leave for it.
static Value reshaped(const Call *call) {
    uint32_t dimensions = call->count - 1;
    const Array *items = call->arguments[dimensions].array;
    Range *index_sets = ARENA_ARRAY(call->arena, Range, dimensions);
    for (uint32_t i = 0; i < dimensions; i++) index_sets[i] = range_argument(call, i);
    size_t capacity = finite_capacity(index_sets, dimensions);
    bool had_open = false;
    for (uint32_t i = 0; i < dimensions; i++) {
        if (!is_open(index_sets[i])) continue;
        if (had_open) call_fail(call, "only one index set of '%s' may be open", callee_name(call));
        had_open = true;
        index_sets[i] = closed(call, index_sets[i], capacity > 0 ? items->count / capacity : 0);
        capacity *= range_size(index_sets[i]);
    }
    if (capacity != items->count) {
        call_fail(call, "the index sets of '%s' have room for %zu items, but the array has %zu",
                  callee_name(call), capacity, items->count);
    }
    return value_array(array_reshaped(call->arena, items, index_sets, dimensions));
}

static Value flattened(const Call *call) {
    const Array *array = call->arguments[0].array;
    if (array->dimension_count == 1 && array->index_sets[0].lower == 1) return call->arguments[0];
    Range indices = {1, (int64_t)array->count};
    return value_array(array_reshaped(call->arena, array, &indices, 1));
}

static Value shaped_alike(const Call *call) {
    const Array *shape = call->arguments[0].array;
    const Array *items = call->arguments[1].array;
    if (shape->count != items->count) {
        call_fail(call, "arrayXd has a shape of %zu items, but an array of %zu", shape->count,
                  items->count);
    }
    return value_array(
        array_reshaped(call->arena, items, shape->index_sets, shape->dimension_count));
}

static Value unchanged(const Call *call) {
    return call->arguments[0];
}

static Value reversed(const Call *call) {
    const Array *array = call->arguments[0].array;
    Value *items = ARENA_ARRAY(call->arena, Value, array->count);
    for (size_t i = 0; i < array->count; i++) items[i] = array_item(array, array->count - 1 - i);
    Array *result = array_from_items(call->arena, items, array->count);
    result->index_sets[0] = array->index_sets[0];
    return value_array(result);
}

// An array as blocks of slices along one dimension.
typedef struct {
    size_t blocks, slice_size;
} Layout;

static Layout layout_along(const Array *array, uint32_t dimension) {
    Layout layout = {1, 1};
    for (uint32_t i = 0; i < array->dimension_count; i++) {
        if (i < dimension) layout.blocks *= range_size(array->index_sets[i]);
        if (i > dimension) layout.slice_size *= range_size(array->index_sets[i]);
    }
    return layout;
}

static Value *copy_items(Value *next, const Array *source, size_t start, size_t count) {
    for (size_t i = 0; i < count; i++) *next++ = array_item(source, start + i);
    return next;
}

// The items in the shape of `like`, but for one dimension, which runs from 1 to `size`.
static Value resized(const Call *call, const Value *items, size_t count, const Array *like,
                     uint32_t dimension, size_t size) {
    Array *result = array_reshaped(call->arena, array_from_items(call->arena, items, count),
                                   like->index_sets, like->dimension_count);
    result->index_sets[dimension] = (Range){1, (int64_t)size};
    return value_array(result);
}

static Value concatenated(const Call *call) {
    const Array *left = call->arguments[0].array;
    const Array *right = call->arguments[1].array;
    uint32_t dimension = named_dimension(call);
    if (left->dimension_count != right->dimension_count) {
        return call->arguments[left->dimension_count < right->dimension_count];
    }
    for (uint32_t i = 0; i < left->dimension_count; i++) {
        if (i == dimension || same_indices(left->index_sets[i], right->index_sets[i])) continue;
        call_fail(call, "the arrays to concatenate differ in index set %u", i + 1);
    }
    size_t count = left->count + right->count;
    size_t blocks = count > 0 ? layout_along(left, dimension).blocks : 0;
    Value *items = ARENA_ARRAY(call->arena, Value, count);
    Value *next = items;
    for (size_t i = 0; i < blocks; i++) {
        next = copy_items(next, left, i * (left->count / blocks), left->count / blocks);
        next = copy_items(next, right, i * (right->count / blocks), right->count / blocks);
    }
    size_t size =
        range_size(index_range(left, dimension)) + range_size(index_range(right, dimension));
    return dimension < left->dimension_count ? resized(call, items, count, left, dimension, size)
                                             : call->arguments[0];
}

static Value selected(const Call *call) {
    const Array *array = call->arguments[0].array;
    IntSet chosen = value_as_set(call->arguments[1]);
    uint32_t dimension = named_dimension(call);
    Range indices = index_range(array, dimension);
    if (!int_set_is_subset(chosen, (IntSet){&indices, range_size(indices) > 0})) {
        return call_undefined(call,
                              "the selection is not within the index set %" PRId64 "..%" PRId64,
                              indices.lower, indices.upper);
    }
    if (dimension >= array->dimension_count) return call->arguments[0];
    Layout layout = layout_along(array, dimension);
    size_t size = int_set_size(chosen);
    size_t count = layout.blocks * size * layout.slice_size;
    Value *items = ARENA_ARRAY(call->arena, Value, count);
    Value *next = items;
    for (size_t block = 0; count > 0 && block < layout.blocks; block++) {
        for (size_t i = 0; i < chosen.count; i++) {
            Range run = chosen.ranges[i];
            size_t slice = block * range_size(indices) + (size_t)(run.lower - indices.lower);
            next = copy_items(next, array, slice * layout.slice_size,
                              range_size(run) * layout.slice_size);
        }
    }
    return resized(call, items, count, array, dimension, size);
}

// clang-format off
#define INDEX_SET(which) {"index_set_" #which, NULL, named_index_set}
#define DIMENSION_ROWS(n) \
    {"array" #n "d", NULL, reshaped}, \
    {"concat_index_" #n, NULL, concatenated}, \
    {"select_from_index_" #n, NULL, selected}

static const Builtin ROWS[] = {
    {"length", NULL, length},
    {"index_set", NULL, only_index_set},
    INDEX_SET(1of2), INDEX_SET(2of2),
    INDEX_SET(1of3), INDEX_SET(2of3), INDEX_SET(3of3),
    INDEX_SET(1of4), INDEX_SET(2of4), INDEX_SET(3of4), INDEX_SET(4of4),
    INDEX_SET(1of5), INDEX_SET(2of5), INDEX_SET(3of5), INDEX_SET(4of5), INDEX_SET(5of5),
    INDEX_SET(1of6), INDEX_SET(2of6), INDEX_SET(3of6), INDEX_SET(4of6), INDEX_SET(5of6),
    INDEX_SET(6of6),
    {"index_sets_agree", NULL, index_sets_agree},
    {"show_index_sets", NULL, show_index_sets},
    {"array1d", "[*", flattened},
    DIMENSION_ROWS(1), DIMENSION_ROWS(2), DIMENSION_ROWS(3),
    DIMENSION_ROWS(4), DIMENSION_ROWS(5), DIMENSION_ROWS(6),
    {"arrayXd", NULL, shaped_alike},
    {"index2int", NULL, unchanged},
    {"enum2int", NULL, unchanged},
    {"reverse", NULL, reversed},
};
// clang-format on

const BuiltinTable SHAPE_BUILTINS = TABLE_OF(ROWS);
