// Products, quotients, magnitudes, extrema and array accesses, mostly as linears case by case.
#include <assert.h>

#include "base/sort.h"
#include "encodings/constraints.h"
#include "encodings/linear.h"
#include "model/array_access.h"

enum { MOST_PRODUCTS_BY_CASES = 4096 };

static void equate(Encoder *encoder, Literal enforcer, int64_t scale, Integer *integer,
                   Integer *result) {
    linear_encode(encoder, LINEAR(KIND_LINEAR_EQ, 0, enforcer, {scale, integer}, {-1, result}));
}

// Products ----------------------------------------------------------------------------------------

// With x = a + X and y = b + Y, where X and Y are the bits, xy = ab + aY + bX + XY.
static void multiply_bits(Encoder *encoder, Integer *left, Integer *right, Integer *product) {
    Sink *sink = &encoder->sink;
    uint64_t clauses = sink->clauses;
    Bits left_bits = integer_bits(left);
    Bits right_bits = integer_bits(right);
    Balance balance = {0};
    balance_add(&balance, (Wide)left->lower * right->lower - product->lower, 0, LITERAL_TRUE);
    balance_add_bits(&balance, left->lower, right_bits);
    balance_add_bits(&balance, right->lower, left_bits);
    balance_add_bits(&balance, -1, integer_bits(product));
    for (size_t i = 0; i < left_bits.count; i++) {
        for (size_t j = 0; j < right_bits.count; j++) {
            balance_add(&balance, 1, i + j,
                        sink_and(sink, left_bits.literals[i], right_bits.literals[j]));
        }
    }
    balance_encode_zero(sink, &balance, LITERAL_TRUE);
    encoder->adder_clauses += sink->clauses - clauses;
}

static bool suits_cases(const Integer *factor, const Integer *other, const Integer *product) {
    if (!integer_is_listed(factor)) return false;
    return factor->count <= 2 || (factor->count <= other->count && integer_is_listed(product) &&
                                  (uint64_t)factor->count * other->count <= MOST_PRODUCTS_BY_CASES);
}

static void multiply_by_cases(Encoder *encoder, Integer *factor, Integer *other, Integer *product) {
    assert(integer_is_listed(factor) && "a factor with no list would leave the product free");
    for (uint32_t rank = 0; rank < factor->count; rank++) {
        int64_t value = factor->values[rank];
        equate(encoder, integer_equals(factor, value), value, other, product);
    }
}

static void multiply(Encoder *encoder, Integer *left, Integer *right, Integer *product) {
    if (suits_cases(left, right, product)) {
        multiply_by_cases(encoder, left, right, product);
    } else if (suits_cases(right, left, product)) {
        multiply_by_cases(encoder, right, left, product);
    } else {
        multiply_bits(encoder, left, right, product);
    }
}

void encode_times(Encoder *encoder, const Demand *demand) {
    BinaryArguments times = binary_arguments(encoder->model, demand->constraint);
    multiply(encoder, encoder_integer(encoder, times.left), encoder_integer(encoder, times.right),
             encoder_integer(encoder, times.result));
}

// Quotients and remainders ------------------------------------------------------------------------

static int64_t largest_magnitude(const Integer *integer) {
    return greatest(magnitude(integer->lower), magnitude(integer->upper));
}

// An integer between zero and the dividend, of no greater magnitude than `largest`.
static Integer *new_part(Encoder *encoder, const Integer *dividend, int64_t largest) {
    assert(largest >= 0 && "the part can be zero");
    return encoder_new_integer(encoder, greatest(least(dividend->lower, 0), -largest),
                               least(greatest(dividend->upper, 0), largest));
}

static Integer *new_quotient(Encoder *encoder, const Integer *dividend, const Integer *divisor) {
    int64_t largest = largest_magnitude(dividend);
    if (divisor->lower < 0) return encoder_new_integer(encoder, -largest, largest);
    return new_part(encoder, dividend, largest / greatest(divisor->lower, 1));
}

// The remainder is smaller than the divisor, and does not oppose the dividend's sign.
static void bound_remainder(Encoder *encoder, Integer *remainder, Integer *dividend,
                            Integer *divisor) {
    Literal is_positive = integer_at_least(divisor, 1);
    for (int64_t sign = -1; sign <= 1; sign += 2) {
        linear_encode(encoder,
                      LINEAR(KIND_LINEAR_LE, -1, is_positive, {sign, remainder}, {-1, divisor}));
        linear_encode(encoder, LINEAR(KIND_LINEAR_LE, -1, literal_negate(is_positive),
                                      {sign, remainder}, {1, divisor}));
    }
    sink_imply(&encoder->sink, integer_at_least(dividend, 0), integer_at_least(remainder, 0));
    sink_imply(&encoder->sink, integer_at_most(dividend, 0), integer_at_most(remainder, 0));
}

void encode_division(Encoder *encoder, const Demand *demand) {
    BinaryArguments division = binary_arguments(encoder->model, demand->constraint);
    Integer *dividend = encoder_integer(encoder, division.left);
    Integer *divisor = encoder_integer(encoder, division.right);
    Integer *quotient = encoder_integer(encoder, division.result);
    Integer *remainder = quotient;
    if (demand->constraint->kind == KIND_DIVIDE) {
        remainder = new_part(encoder, dividend, greatest(largest_magnitude(divisor) - 1, 0));
    } else {
        quotient = new_quotient(encoder, dividend, divisor);
    }
    bound_remainder(encoder, remainder, dividend, divisor);
    Summand multiple = {divisor->lower, quotient};
    if (!integer_is_fixed(divisor)) {
        multiple = (Summand){1, new_part(encoder, dividend, INTEGER_LIMIT)};
        multiply(encoder, divisor, quotient, multiple.integer);
    }
    linear_encode(
        encoder, LINEAR(KIND_LINEAR_EQ, 0, LITERAL_TRUE, multiple, {1, remainder}, {-1, dividend}));
}

// Magnitudes and extrema --------------------------------------------------------------------------

void encode_absolute(Encoder *encoder, const Demand *demand) {
    UnaryArguments absolute = unary_arguments(encoder->model, demand->constraint);
    Integer *item = encoder_integer(encoder, absolute.input);
    Integer *result = encoder_integer(encoder, absolute.result);
    equate(encoder, integer_at_least(item, 0), 1, item, result);
    equate(encoder, integer_at_most(item, 0), -1, item, result);
    if (!integer_is_listed(item) || !integer_is_listed(result)) return;
    for (int64_t sign = -1; sign <= 1; sign += 2)
        linear_encode(encoder, LINEAR(KIND_LINEAR_LE, 0, LITERAL_TRUE, {sign, item}, {-1, result}));
}

static Literal reaches(Integer *integer, int64_t sign, int64_t value) {
    return sign > 0 ? integer_at_least(integer, value) : integer_at_most(integer, value);
}

// Some item reaches each value that the result does.
static void support_by_values(Encoder *encoder, OperandSpan items, int64_t sign, Integer *result) {
    assert(integer_is_listed(result) && "a result with no list would need no support");
    Sink *sink = &encoder->sink;
    for (uint32_t rank = 0; rank < result->count && !sink_is_spent(sink); rank++) {
        int64_t value = result->values[rank];
        size_t clause = sink_begin(sink);
        sink_push(sink, literal_negate(reaches(result, sign, value)));
        for (size_t i = 0; i < items.count; i++)
            sink_push(sink, reaches(encoder_integer(encoder, items.at[i]), sign, value));
        sink_end(sink, clause);
    }
}

static void support_by_witnesses(Encoder *encoder, OperandSpan items, int64_t sign,
                                 Integer *result) {
    size_t clause = sink_begin(&encoder->sink);
    for (size_t i = 0; i < items.count; i++) {
        Integer *item = encoder_integer(encoder, items.at[i]);
        sink_push(&encoder->sink, linear_witness(encoder, LINEAR(KIND_LINEAR_LE, 0, LITERAL_TRUE,
                                                                 {sign, result}, {-sign, item})));
    }
    sink_end(&encoder->sink, clause);
}

void encode_extremum(Encoder *encoder, const Demand *demand) {
    ExtremeArguments extreme = extreme_arguments(encoder->model, demand->constraint);
    OperandSpan items = extreme.items;
    Integer *result = encoder_integer(encoder, extreme.result);
    int64_t sign = demand->constraint->kind == KIND_MAXIMUM ? 1 : -1;
    bool are_listed = integer_is_listed(result);
    for (size_t i = 0; i < items.count; i++) {
        Integer *item = encoder_integer(encoder, items.at[i]);
        are_listed &= integer_is_listed(item);
        linear_encode(encoder,
                      LINEAR(KIND_LINEAR_LE, 0, LITERAL_TRUE, {sign, item}, {-sign, result}));
    }
    if (are_listed) {
        support_by_values(encoder, items, sign, result);
    } else {
        support_by_witnesses(encoder, items, sign, result);
    }
}

// Array accesses ----------------------------------------------------------------------------------

static Integer *confined_index(Encoder *encoder, const Demand *demand) {
    ArrayAccess access = array_access(encoder->model, demand->constraint);
    Integer *index = encoder_integer(encoder, access.index);
    Wide first = access.first;
    SINK_CLAUSE(&encoder->sink, integer_at_least(index, first));
    SINK_CLAUSE(&encoder->sink, integer_at_most(index, first + access.count - 1));
    return index;
}

void encode_element(Encoder *encoder, const Demand *demand) {
    ElementArguments element = element_arguments(encoder->model, demand->constraint);
    Integer *index = confined_index(encoder, demand);
    OperandSpan items = element.items;
    Integer *result = encoder_integer(encoder, element.result);
    for (size_t i = 0; i < items.count; i++) {
        equate(encoder, integer_equals(index, (Wide)element.first + i), 1,
               encoder_integer(encoder, items.at[i]), result);
    }
}

// Each position implies its entry, and each entry implies one of its positions.
void encode_element_constant(Encoder *encoder, const Demand *demand) {
    ElementConstantArguments element =
        element_constant_arguments(encoder->model, demand->constraint);
    Sink *sink = &encoder->sink;
    Integer *index = confined_index(encoder, demand);
    IntegerSpan entries = element.values;
    Integer *result = encoder_integer(encoder, element.result);
    Keyed *choices = ARENA_ARRAY(&sink->scratch, Keyed, entries.count);
    int64_t *values = ARENA_ARRAY(&sink->scratch, int64_t, entries.count);
    size_t count = 0;
    for (size_t i = 0; i < entries.count; i++) {
        Literal is_chosen = integer_equals(index, (Wide)element.first + i);
        if (literal_equals(is_chosen, LITERAL_FALSE)) continue;
        sink_imply(sink, is_chosen, integer_equals(result, entries.at[i]));
        values[count] = entries.at[i];
        choices[count++] = (Keyed){entries.at[i], is_chosen.code};
    }
    sort_keyed(choices, count);
    for (size_t next = 0; next < count;) {
        int64_t value = choices[next].key;
        size_t clause = sink_begin(sink);
        sink_push(sink, literal_negate(integer_equals(result, value)));
        while (next < count && choices[next].key == value)
            sink_push(sink, (Literal){choices[next++].index});
        sink_end(sink, clause);
    }
    if (integer_is_listed(result))
        integer_confine(result, LITERAL_TRUE, int_set_of_values(&sink->scratch, values, count));
}
