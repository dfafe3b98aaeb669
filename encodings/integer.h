// An integer as Booleans. It is made in one form, and gains the others, with the clauses that
// channel between them, when a constraint first asks for their literals.
//   unary   a literal for x >= v, for each value but the least (the order encoding)
//   value   a literal for x = v, exactly one of which is true (the direct encoding)
//   binary  the bits of x - lower; a comparison with a constant is a circuit on them
#ifndef ENCODINGS_INTEGER_H
#define ENCODINGS_INTEGER_H

#include "base/int_set.h"
#include "encodings/adder.h"
#include "model/encoding.h"

// An integer with more values is binary, whatever form was asked for.
enum { MOST_LISTED_VALUES = 1 << 16 };

typedef struct {
    Sink *sink;
    Arena arena;
    AtMostOneEncoding at_most_one;
} IntegerPool;

typedef struct {
    IntegerPool *pool;
    IntegerForm form; // the one that it was made in
    int64_t lower, upper;
    uint32_t count;    // of its values; zero if it is binary
    int64_t *values;   // rising
    Literal *at_least; // by a value's rank, with LITERAL_FALSE after the last; or null
    Literal *equals;   // by rank, and LITERAL_TRUE where there is none yet; or null
    Bits bits;
} Integer;

// The domain must not be empty, nor span more than 63 bits. The form must not be INTEGERS_AUTO.
Integer *integer_new(IntegerPool *pool, IntSet domain, IntegerForm form);
// One if the literal is true, and zero if not.
Integer *integer_of_literal(IntegerPool *pool, Literal literal);

static inline bool integer_is_listed(const Integer *integer) {
    return integer->count > 0;
}

static inline bool integer_is_fixed(const Integer *integer) {
    return integer->lower == integer->upper;
}

// Each literal is equivalent to its comparison.
Literal integer_at_least(Integer *integer, Wide value);
Literal integer_at_most(Integer *integer, Wide value);
Literal integer_equals(Integer *integer, Wide value);
Bits integer_bits(Integer *integer);

// enforcer -> the integer is in the set, or outside it
void integer_confine(Integer *integer, Literal enforcer, IntSet set);
void integer_exclude(Integer *integer, Literal enforcer, IntSet set);

// An assignment of a sink's variables; variable 0 is true.
static inline bool literal_holds(Literal literal, const bool *truths) {
    return truths[literal_variable(literal)] != (bool)(literal.code & 1U);
}

int64_t integer_read(const Integer *integer, const bool *truths);
// Appends each literal that the integer has, with the sign that it takes at this value.
void integer_spell(const Integer *integer, int64_t value, LiteralVec *literals);

#endif
