#include "encodings/adder.h"

#include <assert.h>

static void add_to_column(Columns *columns, size_t position, Literal literal) {
    if (literal_equals(literal, LITERAL_FALSE)) return;
    if (position >= columns->count) VEC_RESIZE(columns, position + 1);
    VEC_PUSH(&columns->items[position], literal);
}

void balance_add(Balance *balance, Wide weight, size_t shift, Literal literal) {
    Columns *columns = weight > 0 ? &balance->positive : &balance->negative;
    for (Wide rest = wide_magnitude(weight); rest > 0; rest >>= 1, shift++) {
        if (rest & 1) add_to_column(columns, shift, literal);
    }
}

void balance_add_bits(Balance *balance, Wide weight, Bits number) {
    for (size_t i = 0; i < number.count; i++) balance_add(balance, weight, i, number.literals[i]);
}

typedef struct {
    Literal sum, carry;
} Digits;

// The carry-in is constant.
static Digits half_adder(Sink *sink, Literal left, Literal right, Literal carry_in) {
    assert(literal_is_constant(carry_in) && "a half adder has two open inputs");
    Literal differ = sink_xor(sink, left, right);
    if (literal_equals(carry_in, LITERAL_FALSE))
        return (Digits){differ, sink_and(sink, left, right)};
    return (Digits){literal_negate(differ), sink_or(sink, left, right)};
}

static Digits full_adder(Sink *sink, const Literal inputs[3]) {
    for (size_t i = 0; i < 3; i++) {
        if (literal_is_constant(inputs[i]))
            return half_adder(sink, inputs[(i + 1) % 3], inputs[(i + 2) % 3], inputs[i]);
    }
    Literal sum = sink_new_literal(sink);
    Literal carry = sink_new_literal(sink);
    for (unsigned row = 0; row < 8; row++) {
        size_t clause = sink_begin(sink);
        for (unsigned i = 0; i < 3; i++)
            sink_push(sink, literal_with_sign(inputs[i], !(row >> i & 1U)));
        sink_push(sink, literal_with_sign(sum, count_set_bits(row) & 1U));
        sink_end(sink, clause);
    }
    for (size_t i = 0; i < 3; i++) {
        Literal next = inputs[(i + 1) % 3];
        SINK_CLAUSE(sink, literal_negate(inputs[i]), literal_negate(next), carry);
        SINK_CLAUSE(sink, inputs[i], next, literal_negate(carry));
    }
    return (Digits){sum, carry};
}

// Each column is a queue, which keeps the circuit shallow. In the end its last literal is its bit.
static void reduce(Sink *sink, Columns *columns) {
    for (size_t position = 0; position < columns->count; position++) {
        for (size_t next = 0; next + 1 < columns->items[position].count && !sink_is_spent(sink);) {
            const LiteralVec *column = &columns->items[position];
            Literal inputs[3] = {LITERAL_FALSE, LITERAL_FALSE, LITERAL_FALSE};
            for (size_t i = 0; i < 3 && next < column->count; i++)
                inputs[i] = column->items[next++];
            Digits digits = full_adder(sink, inputs);
            VEC_PUSH(&columns->items[position], digits.sum);
            add_to_column(columns, position + 1, digits.carry);
        }
    }
}

static Literal bit_at(const Columns *columns, size_t position) {
    if (position >= columns->count || columns->items[position].count == 0) return LITERAL_FALSE;
    return VEC_LAST(&columns->items[position]);
}

// Returns the width of the wider number.
static size_t reduce_both(Sink *sink, Balance *balance) {
    reduce(sink, &balance->positive);
    reduce(sink, &balance->negative);
    return (size_t)greatest((int64_t)balance->positive.count, (int64_t)balance->negative.count);
}

static void free_columns(Columns *columns) {
    for (size_t i = 0; i < columns->count; i++) VEC_FREE(&columns->items[i]);
    VEC_FREE(columns);
}

// From the top bit down, `is_tied` holds unless a higher bit has settled the comparison.
void balance_encode_at_most_zero(Sink *sink, Balance *balance, Literal enforcer) {
    Literal is_tied = enforcer;
    for (size_t position = reduce_both(sink, balance); position-- > 0;) {
        Literal is_low = literal_negate(bit_at(&balance->positive, position));
        Literal is_allowed = bit_at(&balance->negative, position);
        SINK_CLAUSE(sink, literal_negate(is_tied), is_low, is_allowed);
        bool cannot_settle =
            literal_equals(is_low, LITERAL_FALSE) || literal_equals(is_allowed, LITERAL_FALSE);
        if (position == 0 || cannot_settle) continue;
        Literal stays_tied = sink_new_literal(sink);
        SINK_CLAUSE(sink, literal_negate(is_tied), is_low, stays_tied);
        SINK_CLAUSE(sink, literal_negate(is_tied), is_allowed, stays_tied);
        is_tied = stays_tied;
    }
    free_columns(&balance->positive);
    free_columns(&balance->negative);
}

void balance_encode_zero(Sink *sink, Balance *balance, Literal enforcer) {
    for (size_t position = reduce_both(sink, balance); position-- > 0;) {
        Literal left = bit_at(&balance->positive, position);
        Literal right = bit_at(&balance->negative, position);
        SINK_CLAUSE(sink, literal_negate(enforcer), literal_negate(left), right);
        SINK_CLAUSE(sink, literal_negate(enforcer), left, literal_negate(right));
    }
    free_columns(&balance->positive);
    free_columns(&balance->negative);
}
