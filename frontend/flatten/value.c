// Making, comparing and copying values.
#include "frontend/flatten/value.h"

#include <string.h>

#include "base/memory.h"
#include "frontend/flatten/linear_value.h"

static Array *new_array(Arena *arena, size_t count, uint32_t dimension_count) {
    Array *array = arena_allocate_raw(arena, sizeof *array + dimension_count * sizeof(Range));
    *array = (Array){.count = count, .dimension_count = dimension_count};
    return array;
}

static void *allocate_items(Arena *arena, size_t count, size_t item_size) {
    if (count > SIZE_MAX / 2 / item_size) memory_exhausted();
    return arena_allocate_raw(arena, count * item_size);
}

Array *array_of_integers(Arena *arena, size_t count) {
    Array *array = new_array(arena, count, 1);
    array->index_sets[0] = (Range){1, (int64_t)count};
    array->integers = allocate_items(arena, count, sizeof(int64_t));
    return array;
}

Array *array_of_values(Arena *arena, size_t count) {
    Array *array = new_array(arena, count, 1);
    array->index_sets[0] = (Range){1, (int64_t)count};
    array->values = allocate_items(arena, count, sizeof(Value));
    return array;
}

static bool are_all_integers(const Value *items, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (items[i].kind != VALUE_INT) return false;
    }
    return true;
}

Array *array_from_items(Arena *arena, const Value *items, size_t count) {
    if (are_all_integers(items, count)) {
        Array *array = array_of_integers(arena, count);
        for (size_t i = 0; i < count; i++) array->integers[i] = items[i].integer;
        return array;
    }
    Array *array = array_of_values(arena, count);
    memcpy(array->values, items, count * sizeof *items);
    return array;
}

Array *array_reshaped(Arena *arena, const Array *array, const Range *index_sets,
                      uint32_t dimension_count) {
    Array *reshaped = new_array(arena, array->count, dimension_count);
    reshaped->integers = array->integers;
    reshaped->values = array->values;
    reshaped->is_lasting = array->is_lasting;
    memcpy(reshaped->index_sets, index_sets, dimension_count * sizeof *index_sets);
    return reshaped;
}

bool arrays_have_same_shape(const Array *left, const Array *right) {
    if (left->count == 0 || right->count == 0) return left->count == right->count;
    return memcmp(left->index_sets, right->index_sets, left->dimension_count * sizeof(Range)) == 0;
}

const Value *value_parts(Value value, size_t *count) {
    *count = 0;
    if (value.kind == VALUE_TUPLE) {
        *count = value.count;
        return value.fields;
    }
    if (value.kind == VALUE_ANNOTATION) {
        *count = value.annotation->argument_count;
        return value.annotation->arguments;
    }
    if (value.kind != VALUE_ARRAY || value.array->integers) return NULL;
    *count = value.array->count;
    return value.array->values;
}

Value value_with_parts(Arena *arena, Value value, Value **parts) {
    if (value.kind == VALUE_TUPLE) {
        *parts = allocate_items(arena, value.count, sizeof(Value));
        return value_tuple(*parts, value.count);
    }
    if (value.kind == VALUE_ANNOTATION) {
        size_t size = sizeof(AnnotationValue) + value.annotation->argument_count * sizeof(Value);
        AnnotationValue *annotation = arena_copy(arena, value.annotation, 1, size);
        *parts = annotation->arguments;
        return (Value){.kind = VALUE_ANNOTATION, .annotation = annotation};
    }
    const Array *array = value.array;
    Array *copy = array_reshaped(arena, array, array->index_sets, array->dimension_count);
    copy->integers = NULL;
    copy->is_lasting = false;
    *parts = copy->values = allocate_items(arena, array->count, sizeof(Value));
    return value_array(copy);
}

bool value_is_fixed(Value value) {
    if (value_is_variable(value)) return false;
    size_t count;
    const Value *parts = value_parts(value, &count);
    for (size_t i = 0; i < count; i++) {
        if (!value_is_fixed(parts[i])) return false;
    }
    return true;
}

// Order -------------------------------------------------------------------------------------------

#define COMPARE(left, right) (((left) > (right)) - ((left) < (right)))

// Where two sets first differ, the one whose range ends sooner is greater if it goes on at all.
#define COMPARE_RANGES(left, left_count, right, right_count)                           \
    for (size_t i = 0; i < (left_count) && i < (right_count); i++) {                   \
        if ((left)[i].lower != (right)[i].lower) {                                     \
            return COMPARE((left)[i].lower, (right)[i].lower);                         \
        }                                                                              \
        if ((left)[i].upper < (right)[i].upper) return i + 1 < (left_count) ? 1 : -1;  \
        if ((left)[i].upper > (right)[i].upper) return i + 1 < (right_count) ? -1 : 1; \
    }                                                                                  \
    return COMPARE(left_count, right_count)

static int compare_sets(Value left, Value right) {
    COMPARE_RANGES(left.ranges, left.count, right.ranges, right.count);
}

static int compare_float_sets(Value left, Value right) {
    COMPARE_RANGES(left.float_ranges, left.count, right.float_ranges, right.count);
}

static int compare_strings(Value left, Value right) {
    int order = memcmp(left.text, right.text, left.count < right.count ? left.count : right.count);
    return order != 0 ? order : COMPARE(left.count, right.count);
}

static int compare_arrays(const Array *left, const Array *right) {
    for (size_t i = 0; i < left->count && i < right->count; i++) {
        int order = value_compare(array_item(left, i), array_item(right, i));
        if (order != 0) return order;
    }
    return COMPARE(left->count, right->count);
}

static int compare_parts(Value left, Value right) {
    size_t left_count, right_count;
    const Value *left_parts = value_parts(left, &left_count);
    const Value *right_parts = value_parts(right, &right_count);
    for (size_t i = 0; i < left_count && i < right_count; i++) {
        int order = value_compare(left_parts[i], right_parts[i]);
        if (order != 0) return order;
    }
    return COMPARE(left_count, right_count);
}

static int compare_annotations(Value left, Value right) {
    int order = strcmp(left.annotation->name, right.annotation->name);
    return order != 0 ? order : compare_parts(left, right);
}

static bool is_number(Value value) {
    return value.kind >= VALUE_BOOL && value.kind <= VALUE_FLOAT;
}

int value_compare(Value left, Value right) {
    if (is_number(left) && is_number(right)) {
        if (left.kind != VALUE_FLOAT && right.kind != VALUE_FLOAT) {
            return COMPARE(left.integer, right.integer);
        }
        return COMPARE(value_as_real(left), value_as_real(right));
    }
    if (left.kind != right.kind) return COMPARE(left.kind, right.kind);
    switch (left.kind) {
    case VALUE_SET: return compare_sets(left, right);
    case VALUE_FLOAT_SET: return compare_float_sets(left, right);
    case VALUE_STRING: return compare_strings(left, right);
    case VALUE_ARRAY: return compare_arrays(left.array, right.array);
    case VALUE_ANNOTATION: return compare_annotations(left, right);
    default: return compare_parts(left, right);
    }
}

// Copies ------------------------------------------------------------------------------------------

static Value copy_without_parts(Arena *arena, const Array *array) {
    Array *copy = array_reshaped(arena, array, array->index_sets, array->dimension_count);
    if (!array->is_lasting) {
        copy->integers = arena_copy(arena, array->integers, array->count, sizeof(int64_t));
    }
    return value_array(copy);
}

static Value copy_parts(Arena *arena, Value value) {
    size_t count;
    const Value *parts = value_parts(value, &count);
    Value *copies;
    Value copy = value_with_parts(arena, value, &copies);
    for (size_t i = 0; i < count; i++) {
        copies[i] = value_is_boxed(parts[i]) ? value_copy(arena, parts[i]) : parts[i];
    }
    return copy;
}

Value value_optional(Arena *arena, Operand present, Value value) {
    if (operand_equals(present, OPERAND_TRUE)) return value;
    if (operand_equals(present, OPERAND_FALSE)) return value_absent();
    return value_of_optional(arena, (Optional){.present = present, .value = value});
}

Value value_of_optional(Arena *arena, Optional optional) {
    Optional *kept = arena_allocate_raw(arena, sizeof *kept);
    *kept = optional;
    return (Value){.kind = VALUE_VAR_OPT, .optional = kept};
}

Value value_copy(Arena *arena, Value value) {
    switch (value.kind) {
    case VALUE_SET: return value_set(int_set_copy(arena, value_as_set(value)));
    case VALUE_FLOAT_SET:
        value.float_ranges = arena_copy(arena, value.float_ranges, value.count, sizeof(FloatRange));
        return value;
    case VALUE_STRING:
        return value_string(arena_copy_text(arena, value.text, value.count), value.count);
    case VALUE_ARRAY:
        if (value.array->integers || value.array->is_lasting)
            return copy_without_parts(arena, value.array);
        return copy_parts(arena, value);
    case VALUE_TUPLE:
    case VALUE_ANNOTATION: return copy_parts(arena, value);
    case VALUE_LINEAR:
        value.linear = arena_copy(arena, value.linear, 1,
                                  sizeof(LinearValue) + value.linear->count * sizeof(Term));
        return value;
    case VALUE_FLOAT_LINEAR:
        value.float_linear =
            arena_copy(arena, value.float_linear, 1,
                       sizeof(FloatLinearValue) + value.float_linear->count * sizeof(FloatTerm));
        return value;
    case VALUE_VAR_OPT:
        return value_of_optional(arena,
                                 (Optional){value.optional->present, value.optional->owns_value,
                                            value_copy(arena, value.optional->value)});
    default: return value;
    }
}
