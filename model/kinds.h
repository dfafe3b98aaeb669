// The one table of constraint kinds. A row gives the kind, its name, the types of its arguments,
// and whether it may have an enforcing literal. In FlatZinc and in the library, the kind is the
// predicate `lazuli_` + name, with the arguments in this order.
//
// Argument types:  v operand   b Boolean operand   i integer   f float   S set of integers
//                  V, B, I, F are arrays of those.
//
// Every kind is a relation that is defined for all values: an index out of range or a zero divisor
// makes it false. Arrays may be empty, and operands may repeat or be fixed. `first` is the number
// that stands for the array's first position.
#ifndef MODEL_KINDS_H
#define MODEL_KINDS_H

#include <stdbool.h>

// clang-format off
#define CONSTRAINT_KINDS(X) \
    /* literals: at least one, an odd number, or at most one of them is true */ \
    X(CLAUSE, clause, "B", true) \
    X(XOR, xor, "B", true) \
    X(AT_MOST_ONE, at_most_one, "B", false) \
    /* coefficients, terms, limit: the weighted sum is <=, = or != the limit */ \
    X(LINEAR_LE, linear_le, "IVi", true) \
    X(LINEAR_EQ, linear_eq, "IVi", true) \
    X(LINEAR_NE, linear_ne, "IVi", true) \
    /* x, set */ \
    X(MEMBER, member, "vS", true) \
    /* x, y, result. Division rounds towards zero, and a remainder has the sign of x. */ \
    /* 0^0 is 1; for y < 0, x^y is 1 div x^-y, and x must not be 0. */ \
    X(TIMES, times, "vvv", false) \
    X(DIVIDE, divide, "vvv", false) \
    X(MODULO, modulo, "vvv", false) \
    X(POWER, power, "vvv", false) \
    /* x, result */ \
    X(ABSOLUTE, absolute, "vv", false) \
    /* items, result; false with no items */ \
    X(MAXIMUM, maximum, "Vv", false) \
    X(MINIMUM, minimum, "Vv", false) \
    /* items, first, result: the earliest position of the greatest or least item */ \
    X(ARG_MAXIMUM, arg_maximum, "Viv", false) \
    X(ARG_MINIMUM, arg_minimum, "Viv", false) \
    /* index, first, items, result */ \
    X(ELEMENT, element, "viVv", false) \
    X(ELEMENT_CONSTANT, element_constant, "viIv", false) \
    /* row, first row, column, first column, number of columns, items row by row, result */ \
    X(ELEMENT_2D, element_2d, "viviiVv", false) \
    /* items, and the values that may repeat (usually none) */ \
    X(ALL_DIFFERENT, all_different, "VS", false) \
    /* items, value, count: exactly `count` items equal the value */ \
    X(COUNT, count, "Vvv", false) \
    /* items, values, counts: as COUNT for each value. Items may take other values too. */ \
    X(GLOBAL_CARDINALITY, global_cardinality, "VIV", false) \
    /* f, first of f, g, first of g: each maps into the other's positions; f[i] = j iff g[j] = i */ \
    X(INVERSE, inverse, "ViVi", false) \
    /* items (at least one), and the allowed rows, one after another */ \
    X(TABLE, table, "VI", false) \
    /* items, states, first symbol, symbols, transitions state by state, start, accepting. */ \
    /* States count from 1, and a transition to 0 fails. */ \
    X(REGULAR, regular, "ViiiIiS", false) \
    /* items (at least one), and each edge's layer (from 0), source, value and target. The items */ \
    /* spell a path from node 1 to node 0. Several edges may share a source and a value. */ \
    X(MDD, mdd, "VIIII", false) \
    /* successors, first. CIRCUIT is one cycle through all, with no self-loop; in SUBCIRCUIT a */ \
    /* self-loop leaves a node out, and the others, if any, form one cycle. True with no nodes. */ \
    X(CIRCUIT, circuit, "Vi", false) \
    X(SUBCIRCUIT, subcircuit, "Vi", false) \
    /* starts, durations, demands, presences, capacity. At every time, also when nothing runs, */ \
    /* present tasks demand at most the capacity. No duration or demand is negative. */ \
    X(CUMULATIVE, cumulative, "VVVBv", false) \
    /* starts, durations, presences, strict: of two present tasks one ends before the other starts. */ \
    /* Unless strict, a task of duration 0 may lie anywhere. No duration is negative. */ \
    X(DISJUNCTIVE, disjunctive, "VVBi", false) \
    /* x, y, widths, heights, strict: of two rectangles one is left of or below the other. */ \
    /* Unless strict, a rectangle with a side of 0 may lie anywhere. */ \
    X(DIFFN, diffn, "VVVVi", false) \
    /* loads, first, bins, weights (none negative): each load is the weight in its bin */ \
    X(BIN_PACKING, bin_packing, "ViVI", false) \
    /* left, right (of equal length), strict: left is lexicographically less, or less or equal */ \
    X(LEX_LESS, lex_less, "VVi", false) \
    /* values (distinct), items: each value occurs only after the one before it has */ \
    X(VALUE_PRECEDE_CHAIN, value_precede_chain, "IV", false) \
    /* Float kinds mirror the integer ones, and take integer operands as well. */ \
    X(FLOAT_LINEAR_LE, float_linear_le, "FVf", true) \
    X(FLOAT_LINEAR_LT, float_linear_lt, "FVf", true) \
    X(FLOAT_LINEAR_EQ, float_linear_eq, "FVf", true) \
    X(FLOAT_LINEAR_NE, float_linear_ne, "FVf", true) \
    X(FLOAT_TIMES, float_times, "vvv", false) \
    X(FLOAT_DIVIDE, float_divide, "vvv", false) \
    X(FLOAT_POWER, float_power, "vvv", false) \
    X(FLOAT_MAXIMUM, float_maximum, "Vv", false) \
    X(FLOAT_MINIMUM, float_minimum, "Vv", false) \
    X(FLOAT_ELEMENT, float_element, "viVv", false) \
    /* a FloatFunction, x, result */ \
    X(FLOAT_FUNCTION, float_function, "ivv", false)

#define FLOAT_FUNCTIONS(X) /* constant, MiniZinc's name, C's name */ \
    X(ABS, abs, fabs) X(SQRT, sqrt, sqrt) X(EXP, exp, exp) X(LN, ln, log) \
    X(LOG10, log10, log10) X(LOG2, log2, log2) X(SIN, sin, sin) X(COS, cos, cos) X(TAN, tan, tan) \
    X(ASIN, asin, asin) X(ACOS, acos, acos) X(ATAN, atan, atan) X(SINH, sinh, sinh) \
    X(COSH, cosh, cosh) X(TANH, tanh, tanh) X(ASINH, asinh, asinh) X(ACOSH, acosh, acosh) \
    X(ATANH, atanh, atanh)
// clang-format on

#define KIND_CONSTANT(constant, name, signature, reifiable) KIND_##constant,
typedef enum { CONSTRAINT_KINDS(KIND_CONSTANT) KIND_TOTAL } Kind;
#undef KIND_CONSTANT

#define FUNCTION_CONSTANT(constant, name, c_name) FLOAT_##constant,
typedef enum { FLOAT_FUNCTIONS(FUNCTION_CONSTANT) FLOAT_FUNCTION_TOTAL } FloatFunction;
#undef FUNCTION_CONSTANT

enum { MOST_ARGUMENTS = 7 };

const char *kind_name(Kind kind);
// One letter for each argument.
const char *kind_signature(Kind kind);
bool kind_is_reifiable(Kind kind);

static inline bool kind_is_float_linear(Kind kind) {
    return kind >= KIND_FLOAT_LINEAR_LE && kind <= KIND_FLOAT_LINEAR_NE;
}

static inline bool kind_is_float(Kind kind) {
    return kind >= KIND_FLOAT_LINEAR_LE;
}

// Its last argument is a result, which the others determine.
static inline bool kind_is_function(Kind kind) {
    return (kind >= KIND_TIMES && kind <= KIND_ELEMENT_2D) || kind == KIND_COUNT;
}

// It reads one item of an array, at an index.
static inline bool kind_is_element(Kind kind) {
    return kind == KIND_ELEMENT || kind == KIND_ELEMENT_CONSTANT || kind == KIND_ELEMENT_2D;
}

// It limits how tasks or rectangles may overlap.
static inline bool kind_limits_overlap(Kind kind) {
    return kind == KIND_CUMULATIVE || kind == KIND_DISJUNCTIVE || kind == KIND_DIFFN;
}

static inline bool kind_is_linear(Kind kind) {
    return kind >= KIND_LINEAR_LE && kind <= KIND_LINEAR_NE;
}

#endif
