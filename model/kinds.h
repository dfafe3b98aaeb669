// The one table of constraint kinds. A row gives the kind, its name, its signature in signatures.h,
// and its traits. The order of the rows means nothing. In FlatZinc and in the library, the kind is
// the predicate `lazuli_` + name, with the arguments in the signature's order.
//
// Every kind is a relation that is defined for all values: an index out of range or a zero divisor
// makes it false. Arrays may be empty, and operands may repeat or be fixed. `first` is the number
// that stands for the array's first position.
#ifndef MODEL_KINDS_H
#define MODEL_KINDS_H

#include <stdbool.h>

#include "model/signatures.h"

typedef enum {
    TRAIT_NONE = 0,
    TRAIT_REIFIABLE = 1 << 0,  // it may have an enforcing literal
    TRAIT_FUNCTION = 1 << 1,   // its last argument is an integer that the others determine
    TRAIT_ARITHMETIC = 1 << 2, // a function of operands alone, with no positions or constants
    TRAIT_ELEMENT = 1 << 3,    // a function that reads one item of an array, at an index
    TRAIT_GLOBAL = 1 << 4,     // one of MiniZinc's global constraints, kept whole
    TRAIT_OVERLAP = 1 << 5,    // it limits how tasks or rectangles may overlap
    TRAIT_RESOURCE = 1 << 6,   // it can be read as a TaskSet
    TRAIT_FLOAT = 1 << 7,      // it takes floats
} Trait;

// clang-format off
#define CONSTRAINT_KINDS(X) /* constant, name, signature, traits */ \
    /* At least one, an odd number, or at most one of the literals is true. */ \
    X(CLAUSE, clause, LOGIC, TRAIT_REIFIABLE) \
    X(XOR, xor, LOGIC, TRAIT_REIFIABLE) \
    X(AT_MOST_ONE, at_most_one, LOGIC, TRAIT_NONE) \
    /* The weighted sum is <=, = or != the limit. */ \
    X(LINEAR_LE, linear_le, LINEAR, TRAIT_REIFIABLE) \
    X(LINEAR_EQ, linear_eq, LINEAR, TRAIT_REIFIABLE) \
    X(LINEAR_NE, linear_ne, LINEAR, TRAIT_REIFIABLE) \
    X(MEMBER, member, MEMBER, TRAIT_REIFIABLE) \
    /* Division rounds towards zero, and a remainder has the sign of the left operand. */ \
    /* 0^0 is 1; for y < 0, x^y is 1 div x^-y, and x must not be 0. */ \
    X(TIMES, times, BINARY, TRAIT_FUNCTION | TRAIT_ARITHMETIC) \
    X(DIVIDE, divide, BINARY, TRAIT_FUNCTION | TRAIT_ARITHMETIC) \
    X(MODULO, modulo, BINARY, TRAIT_FUNCTION | TRAIT_ARITHMETIC) \
    X(POWER, power, BINARY, TRAIT_FUNCTION | TRAIT_ARITHMETIC) \
    X(ABSOLUTE, absolute, UNARY, TRAIT_FUNCTION | TRAIT_ARITHMETIC) \
    /* False with no items. */ \
    X(MAXIMUM, maximum, EXTREME, TRAIT_FUNCTION | TRAIT_ARITHMETIC) \
    X(MINIMUM, minimum, EXTREME, TRAIT_FUNCTION | TRAIT_ARITHMETIC) \
    /* The earliest position of the greatest or least item. */ \
    X(ARG_MAXIMUM, arg_maximum, ARG_EXTREME, TRAIT_FUNCTION) \
    X(ARG_MINIMUM, arg_minimum, ARG_EXTREME, TRAIT_FUNCTION) \
    /* A matrix has its items row by row. */ \
    X(ELEMENT, element, ELEMENT, TRAIT_FUNCTION | TRAIT_ELEMENT) \
    X(ELEMENT_CONSTANT, element_constant, ELEMENT_CONSTANT, TRAIT_FUNCTION | TRAIT_ELEMENT) \
    X(ELEMENT_2D, element_2d, ELEMENT_2D, TRAIT_FUNCTION | TRAIT_ELEMENT) \
    /* Usually no value may repeat. */ \
    X(ALL_DIFFERENT, all_different, ALL_DIFFERENT, TRAIT_GLOBAL) \
    /* The result is the number of items that equal the value. */ \
    X(COUNT, count, COUNT, TRAIT_GLOBAL | TRAIT_FUNCTION) \
    /* As COUNT for each value. Items may take other values too. */ \
    X(GLOBAL_CARDINALITY, global_cardinality, CARDINALITY, TRAIT_GLOBAL) \
    /* Each array maps into the other's positions, and forth[i] = j iff back[j] = i. */ \
    X(INVERSE, inverse, INVERSE, TRAIT_GLOBAL) \
    /* There is at least one item. The cells are the allowed rows, one after another. */ \
    X(TABLE, table, TABLE, TRAIT_GLOBAL) \
    /* The transitions go state by state. States count from 1, and a transition to 0 fails. */ \
    X(REGULAR, regular, REGULAR, TRAIT_GLOBAL) \
    /* Each edge has a layer (from 0), a source, a value and a target. The items, at least one, */ \
    /* spell a path from node 1 to node 0. Several edges may share a source and a value. */ \
    X(MDD, mdd, MDD, TRAIT_GLOBAL) \
    /* CIRCUIT is one cycle through all, with no self-loop; in SUBCIRCUIT a self-loop leaves a */ \
    /* node out, and the others, if any, form one cycle. True with no nodes. */ \
    X(CIRCUIT, circuit, CIRCUIT, TRAIT_GLOBAL) \
    X(SUBCIRCUIT, subcircuit, CIRCUIT, TRAIT_GLOBAL) \
    /* At every time, also when nothing runs, present tasks demand at most the capacity. */ \
    /* No duration or demand is negative. */ \
    X(CUMULATIVE, cumulative, CUMULATIVE, TRAIT_GLOBAL | TRAIT_OVERLAP | TRAIT_RESOURCE) \
    /* Of two present tasks one ends before the other starts. Unless strict, a task of */ \
    /* duration 0 may lie anywhere. No duration is negative. */ \
    X(DISJUNCTIVE, disjunctive, DISJUNCTIVE, TRAIT_GLOBAL | TRAIT_OVERLAP | TRAIT_RESOURCE) \
    /* Of two rectangles one is left of or below the other. Unless strict, a rectangle with a */ \
    /* side of 0 may lie anywhere. */ \
    X(DIFFN, diffn, DIFFN, TRAIT_GLOBAL | TRAIT_OVERLAP) \
    /* Each load is the weight in its bin. No weight is negative. */ \
    X(BIN_PACKING, bin_packing, BIN_PACKING, TRAIT_GLOBAL) \
    /* Of two arrays of equal length, the left is lexicographically less, or less or equal. */ \
    X(LEX_LESS, lex_less, LEX, TRAIT_GLOBAL) \
    /* The values are distinct, and each occurs only after the one before it has. */ \
    X(VALUE_PRECEDE_CHAIN, value_precede_chain, PRECEDENCE, TRAIT_GLOBAL) \
    /* Float kinds mirror the integer ones, and take integer operands as well. */ \
    X(FLOAT_LINEAR_LE, float_linear_le, FLOAT_LINEAR, TRAIT_FLOAT | TRAIT_REIFIABLE) \
    X(FLOAT_LINEAR_LT, float_linear_lt, FLOAT_LINEAR, TRAIT_FLOAT | TRAIT_REIFIABLE) \
    X(FLOAT_LINEAR_EQ, float_linear_eq, FLOAT_LINEAR, TRAIT_FLOAT | TRAIT_REIFIABLE) \
    X(FLOAT_LINEAR_NE, float_linear_ne, FLOAT_LINEAR, TRAIT_FLOAT | TRAIT_REIFIABLE) \
    X(FLOAT_TIMES, float_times, BINARY, TRAIT_FLOAT) \
    X(FLOAT_DIVIDE, float_divide, BINARY, TRAIT_FLOAT) \
    X(FLOAT_POWER, float_power, BINARY, TRAIT_FLOAT) \
    X(FLOAT_MAXIMUM, float_maximum, EXTREME, TRAIT_FLOAT) \
    X(FLOAT_MINIMUM, float_minimum, EXTREME, TRAIT_FLOAT) \
    X(FLOAT_ELEMENT, float_element, ELEMENT, TRAIT_FLOAT) \
    /* The function is a FloatFunction. */ \
    X(FLOAT_FUNCTION, float_function, FLOAT_FUNCTION, TRAIT_FLOAT)

#define FLOAT_FUNCTIONS(X) /* constant, MiniZinc's name, C's name */ \
    X(ABS, abs, fabs) X(SQRT, sqrt, sqrt) X(EXP, exp, exp) X(LN, ln, log) \
    X(LOG10, log10, log10) X(LOG2, log2, log2) X(SIN, sin, sin) X(COS, cos, cos) X(TAN, tan, tan) \
    X(ASIN, asin, asin) X(ACOS, acos, acos) X(ATAN, atan, atan) X(SINH, sinh, sinh) \
    X(COSH, cosh, cosh) X(TANH, tanh, tanh) X(ASINH, asinh, asinh) X(ACOSH, acosh, acosh) \
    X(ATANH, atanh, atanh)
// clang-format on

#define KIND_CONSTANT(constant, name, signature, traits) KIND_##constant,
typedef enum { CONSTRAINT_KINDS(KIND_CONSTANT) KIND_TOTAL } Kind;
#undef KIND_CONSTANT

#define FUNCTION_CONSTANT(constant, name, c_name) FLOAT_##constant,
typedef enum { FLOAT_FUNCTIONS(FUNCTION_CONSTANT) FLOAT_FUNCTION_TOTAL } FloatFunction;
#undef FUNCTION_CONSTANT

typedef struct {
    const char *name;
    const char *types;
    Signature signature;
    unsigned traits;
} KindRow;

extern const KindRow KIND_ROWS[KIND_TOTAL];

static inline const char *kind_name(Kind kind) {
    return KIND_ROWS[kind].name;
}

// The types of its arguments, one letter for each.
static inline const char *kind_signature(Kind kind) {
    return KIND_ROWS[kind].types;
}

static inline bool kind_takes(Kind kind, Signature signature) {
    return KIND_ROWS[kind].signature == signature;
}

// Whether it has any of these.
static inline bool kind_has(Kind kind, unsigned traits) {
    return KIND_ROWS[kind].traits & traits;
}

static inline bool kind_is_reifiable(Kind kind) {
    return kind_has(kind, TRAIT_REIFIABLE);
}

static inline bool kind_is_function(Kind kind) {
    return kind_has(kind, TRAIT_FUNCTION);
}

static inline bool kind_is_float(Kind kind) {
    return kind_has(kind, TRAIT_FLOAT);
}

static inline bool kind_is_logic(Kind kind) {
    return kind_takes(kind, SIGNATURE_LOGIC);
}

static inline bool kind_is_linear(Kind kind) {
    return kind_takes(kind, SIGNATURE_LINEAR);
}

static inline bool kind_is_float_linear(Kind kind) {
    return kind_takes(kind, SIGNATURE_FLOAT_LINEAR);
}

#endif
