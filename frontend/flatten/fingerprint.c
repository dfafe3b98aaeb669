#include "frontend/flatten/fingerprint.h"

#include <string.h>

#include "frontend/build/sets.h"
#include "frontend/flatten/linear_value.h"

// Where the polynomial of a sequence is evaluated.
static const Residue POINT = {UINT64_C(0x243f6a8885a308d3), UINT64_C(0x13198a2e03707344)};

static Residue tag_of(ValueKind kind) {
    return (Residue){kind, UINT32_MAX};
}

// Numbers -----------------------------------------------------------------------------------------

static Residue of_operand(Fingerprinter *fingerprinter, Operand operand) {
    Numbering *numbering = fingerprinter->numbering;
    return numbering ? number_of_operand(numbering, operand) : unknown_number(operand);
}

static Residue add_term(Fingerprinter *fingerprinter, Residue sum, Residue coefficient,
                        Operand operand) {
    return residue_add(sum, residue_multiply(coefficient, of_operand(fingerprinter, operand)));
}

static Residue of_linear(Fingerprinter *fingerprinter, const LinearValue *linear) {
    Residue sum = residue_of_integer(linear->constant);
    for (size_t i = 0; i < linear->count; i++) {
        Term term = linear->terms[i];
        sum = add_term(fingerprinter, sum, residue_of_integer(term.coefficient), term.operand);
    }
    return sum;
}

static Residue of_constant(FloatConstant constant) {
    return residue_of_real(constant.near, constant.entry);
}

static Residue of_float_linear(Fingerprinter *fingerprinter, const FloatLinearValue *linear) {
    Residue sum = of_constant(linear->constant);
    for (size_t i = 0; i < linear->count; i++) {
        FloatTerm term = linear->terms[i];
        sum = add_term(fingerprinter, sum, of_constant(term.coefficient), term.operand);
    }
    return sum;
}

// Sets --------------------------------------------------------------------------------------------

// A set is the sum of its ranges, and this telescopes, so it does not matter where they are cut.
static Residue of_range(int64_t lower, int64_t upper) {
    return residue_subtract(residue_hashed(tag_of(VALUE_SET), (uint64_t)upper + 1),
                            residue_hashed(tag_of(VALUE_SET), (uint64_t)lower));
}

static Residue of_set(IntSet set) {
    Residue sum = tag_of(VALUE_SET);
    for (size_t i = 0; i < set.count; i++)
        sum = residue_add(sum, of_range(set.ranges[i].lower, set.ranges[i].upper));
    return sum;
}

static Residue of_set_variable(Fingerprinter *fingerprinter, const SetVariable *set) {
    Residue sum = of_set(set->certain);
    for (size_t i = 0; i < set->count; i++) {
        Residue member = of_range(set->values[i], set->values[i]);
        sum = add_term(fingerprinter, sum, member, set->literals[i]);
    }
    return sum;
}

static Residue of_float_set(Value set) {
    Residue hash = tag_of(VALUE_FLOAT_SET);
    for (size_t i = 0; i < set.count; i++) {
        FloatRange range = set.float_ranges[i];
        hash = residue_joined(hash, residue_of_real(range.lower, range.lower_entry));
        hash = residue_joined(hash, residue_of_real(range.upper, range.upper_entry));
    }
    return hash;
}

// Sequences ---------------------------------------------------------------------------------------

static Residue of_items(Fingerprinter *fingerprinter, const Array *array, size_t first,
                        size_t count) {
    Residue polynomial = {0};
    for (size_t i = first; i < first + count; i++) {
        polynomial = residue_add(residue_multiply(polynomial, POINT),
                                 fingerprint_of(fingerprinter, array_item(array, i)));
    }
    return polynomial;
}

// A long stretch is cut at the roundest address in it, so that overlapping ones share their parts.
static Residue of_lasting_items(Fingerprinter *fingerprinter, const Array *array, size_t first,
                                size_t count) {
    enum { LONGEST_UNCUT = 64 };
    uint64_t start = first + (array->integers ? (uintptr_t)array->integers / sizeof(int64_t)
                                              : (uintptr_t)array->values / sizeof(Value));
    int64_t key = (int64_t)(2 * start + (array->integers != NULL));
    if (count > UINT32_MAX) return of_items(fingerprinter, array, first, count);
    uint32_t place = pair_map_get(&fingerprinter->places, (uint32_t)count, key);
    if (place != PAIR_MAP_ABSENT) return fingerprinter->stretches.items[place];
    Residue polynomial;
    if (count <= LONGEST_UNCUT) {
        polynomial = of_items(fingerprinter, array, first, count);
    } else {
        uint64_t last = start + count - 1;
        size_t back = (last & ((UINT64_C(1) << highest_set_bit(start ^ last)) - 1)) + 1;
        Residue front = of_lasting_items(fingerprinter, array, first, count - back);
        polynomial =
            residue_add(residue_multiply(front, residue_power(POINT, back)),
                        of_lasting_items(fingerprinter, array, first + count - back, back));
    }
    VEC_PUSH(&fingerprinter->stretches, polynomial);
    pair_map_put(&fingerprinter->places, (uint32_t)count, key,
                 (uint32_t)fingerprinter->stretches.count - 1);
    return polynomial;
}

static Residue of_array(Fingerprinter *fingerprinter, const Array *array) {
    bool is_plain = !fingerprinter->numbering;
    if (is_plain && array->fingerprint.first != 0) return array->fingerprint;
    Residue hash = tag_of(VALUE_ARRAY);
    for (uint32_t d = 0; d < array->dimension_count; d++) {
        Range indices = range_size(array->index_sets[d]) > 0 ? array->index_sets[d] : (Range){1, 0};
        hash = residue_joined(hash, (Residue){(uint64_t)indices.lower, (uint64_t)indices.upper});
    }
    hash = residue_joined(hash, array->is_lasting
                                    ? of_lasting_items(fingerprinter, array, 0, array->count)
                                    : of_items(fingerprinter, array, 0, array->count));
    if (is_plain) ((Array *)array)->fingerprint = hash;
    return hash;
}

static Residue of_text(const char *text, size_t length) {
    Residue hash = residue_hashed(tag_of(VALUE_STRING), length);
    for (size_t i = 0; i < length; i++) hash = residue_hashed(hash, (unsigned char)text[i]);
    return hash;
}

static Residue of_parts(Fingerprinter *fingerprinter, Residue hash, Value value) {
    size_t count;
    const Value *parts = value_parts(value, &count);
    for (size_t i = 0; i < count; i++)
        hash = residue_joined(hash, fingerprint_of(fingerprinter, parts[i]));
    return hash;
}

// Values ------------------------------------------------------------------------------------------

// absent + present * (content - absent), which is right for a fixed presence too.
static Residue of_optional(Fingerprinter *fingerprinter, const Optional *optional) {
    Residue absent = tag_of(VALUE_ABSENT);
    Residue step = residue_subtract(fingerprint_of(fingerprinter, optional->value), absent);
    return add_term(fingerprinter, absent, step, optional->present);
}

static Residue of_value(Fingerprinter *fingerprinter, Value value) {
    switch (value.kind) {
    case VALUE_BOOL:
    case VALUE_INT: return residue_of_integer(value.integer);
    case VALUE_FLOAT: return residue_of_real(value.real, value.entry);
    case VALUE_VAR_BOOL:
    case VALUE_VAR_INT:
    case VALUE_VAR_FLOAT:
        return residue_add(of_operand(fingerprinter, value.operand),
                           residue_of_integer(value.integer));
    case VALUE_LINEAR: return of_linear(fingerprinter, value.linear);
    case VALUE_FLOAT_LINEAR: return of_float_linear(fingerprinter, value.float_linear);
    case VALUE_SET: return of_set(value_as_set(value));
    case VALUE_VAR_SET: return of_set_variable(fingerprinter, value.var_set);
    case VALUE_FLOAT_SET: return of_float_set(value);
    case VALUE_STRING: return of_text(value.text, value.count);
    case VALUE_ARRAY: return of_array(fingerprinter, value.array);
    case VALUE_TUPLE: return of_parts(fingerprinter, tag_of(VALUE_TUPLE), value);
    case VALUE_ANNOTATION:
        return of_parts(fingerprinter,
                        of_text(value.annotation->name, strlen(value.annotation->name)), value);
    case VALUE_VAR_OPT: return of_optional(fingerprinter, value.optional);
    default: return tag_of(value.kind);
    }
}

Residue fingerprint_of(Fingerprinter *fingerprinter, Value value) {
    Residue hash = of_value(fingerprinter, value);
    return fingerprinter->numbering ? leading_number(fingerprinter->numbering, hash) : hash;
}

void fingerprinter_free(Fingerprinter *fingerprinter) {
    pair_map_free(&fingerprinter->places);
    VEC_FREE(&fingerprinter->stretches);
}
