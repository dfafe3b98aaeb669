// What an expression evaluates to. A value is two words, passed in registers; what does not fit
// lives in an arena and never changes. Values carry no type: an enum member is its integer, a set
// of Booleans is a set of 0 and 1, and a record is the tuple of its fields in its type's order.
// An expression of a var type may well give a fixed value.
#ifndef FRONTEND_FLATTEN_VALUE_H
#define FRONTEND_FLATTEN_VALUE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/int_set.h"
#include "frontend/flatten/residue.h"
#include "model/operand.h"

// The integer `infinity`. Its negation is minus infinity; open ranges end at these.
#define INTEGER_INFINITY INT64_MAX

typedef enum {
    VALUE_UNSET,     // a slot that has no value yet
    VALUE_UNDEFINED, // from a partial function; makes the nearest Boolean expression false
    VALUE_ABSENT,
    VALUE_BOOL,      // `integer` is 0 or 1
    VALUE_INT,       // `integer`
    VALUE_FLOAT,     // `real` and `entry`
    VALUE_VAR_BOOL,  // `operand`
    VALUE_VAR_INT,   // `operand` + `integer`
    VALUE_VAR_FLOAT, // `operand`
    // The kinds from here on point into an arena.
    VALUE_SET,          // `count` `ranges`, as in an IntSet
    VALUE_FLOAT_SET,    // `count` `float_ranges`, rising and apart
    VALUE_STRING,       // `count` bytes of `text`, and a null character
    VALUE_TUPLE,        // `count` `fields`
    VALUE_ARRAY,        // `array`
    VALUE_ANNOTATION,   // `annotation`
    VALUE_LINEAR,       // `linear`: an integer sum that has no variable of its own yet
    VALUE_FLOAT_LINEAR, // `float_linear`
    VALUE_VAR_SET,      // `var_set`
    VALUE_VAR_OPT,      // `optional`
} ValueKind;

typedef struct {
    double lower, upper;
    int32_t lower_entry, upper_entry; // as of a Value
} FloatRange;

typedef struct Value {
    uint8_t kind; // a ValueKind
    union {
        uint32_t count;
        Operand operand;
        int32_t entry; // of the number that a float means: see float_values.h
    };
    union {
        int64_t integer;
        double real;
        const Range *ranges;
        const FloatRange *float_ranges;
        const char *text;
        const struct Value *fields;
        const struct Array *array;
        const struct AnnotationValue *annotation;
        const struct LinearValue *linear;
        const struct FloatLinearValue *float_linear;
        const struct SetVariable *var_set;
        const struct Optional *optional;
    };
} Value;

typedef VEC(Value) ValueVec;

// Items lie row by row, in `integers` or else in `values`. Fixed integers usually take the first
// form but may take either, so read them with array_item. An empty index set is 1..0 or the like.
typedef struct Array {
    size_t count;
    int64_t *integers;
    Value *values;
    uint32_t dimension_count;
    bool is_lasting;     // the items stay where they are until flattening ends, as a global's do
    bool was_scanned;    // see note_scan
    Residue fingerprint; // zero until it is asked for
    Range index_sets[];
} Array;

typedef struct AnnotationValue {
    const char *name;
    const struct Expr *source; // the identifier or call that made it
    uint32_t argument_count;
    Value arguments[];
} AnnotationValue;

// The value means nothing while it is absent, and nothing constrains it then.
typedef struct Optional {
    Operand present;
    bool owns_value; // it was declared with no definition, so the value is no other variable
    Value value;
} Optional;

static inline Value value_undefined(void) {
    return (Value){.kind = VALUE_UNDEFINED};
}

static inline Value value_absent(void) {
    return (Value){.kind = VALUE_ABSENT};
}

static inline Value value_bool(bool truth) {
    return (Value){.kind = VALUE_BOOL, .integer = truth};
}

static inline Value value_int(int64_t integer) {
    return (Value){.kind = VALUE_INT, .integer = integer};
}

static inline Value value_float(double real) {
    return (Value){.kind = VALUE_FLOAT, .real = real};
}

static inline Value value_float_with_entry(double real, int32_t entry) {
    return (Value){.kind = VALUE_FLOAT, .entry = entry, .real = real};
}

static inline Value float_range_end(FloatRange range, bool is_upper) {
    return is_upper ? value_float_with_entry(range.upper, range.upper_entry)
                    : value_float_with_entry(range.lower, range.lower_entry);
}

static inline Value value_set(IntSet set) {
    return (Value){.kind = VALUE_SET, .count = (uint32_t)set.count, .ranges = set.ranges};
}

static inline IntSet value_as_set(Value value) {
    return (IntSet){value.ranges, value.count};
}

static inline Value value_float_set(const FloatRange *ranges, size_t count) {
    return (Value){.kind = VALUE_FLOAT_SET, .count = (uint32_t)count, .float_ranges = ranges};
}

// The text is not copied. It must end with a null character.
static inline Value value_string(const char *text, size_t length) {
    return (Value){.kind = VALUE_STRING, .count = (uint32_t)length, .text = text};
}

static inline Value value_tuple(const Value *fields, size_t count) {
    return (Value){.kind = VALUE_TUPLE, .count = (uint32_t)count, .fields = fields};
}

static inline Value value_array(const Array *array) {
    return (Value){.kind = VALUE_ARRAY, .array = array};
}

static inline bool value_is_undefined(Value value) {
    return value.kind == VALUE_UNDEFINED;
}

static inline bool value_is_boxed(Value value) {
    return value.kind >= VALUE_SET;
}

// Whether it is itself a variable, or made of some as a sum is. An array or a tuple never is.
static inline bool value_is_variable(Value value) {
    return value.kind >= VALUE_LINEAR ||
           (value.kind >= VALUE_VAR_BOOL && value.kind <= VALUE_VAR_FLOAT);
}

// A fixed Boolean, integer or float as a float.
static inline double value_as_real(Value value) {
    if (value.kind == VALUE_FLOAT) return value.real;
    if (value.integer == INTEGER_INFINITY) return INFINITY;
    return value.integer == -INTEGER_INFINITY ? -INFINITY : (double)value.integer;
}

static inline Value array_item(const Array *array, size_t position) {
    return array->integers ? value_int(array->integers[position]) : array->values[position];
}

// The number of members of an index set.
static inline size_t range_size(Range range) {
    return range.upper < range.lower ? 0 : (size_t)range.upper - (size_t)range.lower + 1;
}

// Arrays indexed from 1, whose items the caller fills in.
Array *array_of_integers(Arena *arena, size_t count);
Array *array_of_values(Arena *arena, size_t count);
// An array indexed from 1 with a copy of the items, packed if they are all fixed integers.
Array *array_from_items(Arena *arena, const Value *items, size_t count);
// The same items, shared, under other index sets. Their sizes must multiply to the count.
Array *array_reshaped(Arena *arena, const Array *array, const Range *index_sets,
                      uint32_t dimension_count);

// Whether their index sets are equal, or both are empty.
bool arrays_have_same_shape(const Array *left, const Array *right);

// The plain value if it is surely present, and absent if it surely is not.
Value value_optional(Arena *arena, Operand present, Value value);
Value value_of_optional(Arena *arena, Optional optional);

// The values inside a tuple, an annotation or an array; none for packed integers or anything else.
const Value *value_parts(Value value, size_t *count);
// A tuple, annotation or array of the same shape, whose parts the caller fills in.
Value value_with_parts(Arena *arena, Value value, Value **parts);

// Whether no variable occurs anywhere in it.
bool value_is_fixed(Value value);
// MiniZinc's order on two fixed values of one type: negative, zero or positive. Absent is least;
// arrays and tuples compare item by item, and sets as their sorted lists of members.
int value_compare(Value left, Value right);
// A copy that shares nothing with the original but set variables and lasting items.
Value value_copy(Arena *arena, Value value);

// How far into one dimension's index set the item at a position lies.
static inline size_t array_offset_in(const Array *array, size_t position, uint32_t dimension) {
    size_t offset = 0;
    for (uint32_t i = array->dimension_count; i-- > dimension;) {
        size_t size = range_size(array->index_sets[i]);
        if (size == 0) return 0;
        offset = position % size;
        position /= size;
    }
    return offset;
}

#endif
