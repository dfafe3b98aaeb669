// The lists of arguments that constraint kinds take. Each argument has a type and a name:
//
//     v operand   i integer   f float   S set of integers
//     V, I and F are arrays of those, and B is an array of Boolean operands.
//
// A signature's string of types and its struct in arguments.h both expand from its list here.
#ifndef MODEL_SIGNATURES_H
#define MODEL_SIGNATURES_H

// clang-format off
#define LOGIC_ARGUMENTS(X) X(B, literals)
#define LINEAR_ARGUMENTS(X) X(I, coefficients) X(V, terms) X(i, limit)
#define MEMBER_ARGUMENTS(X) X(v, item) X(S, set)
#define BINARY_ARGUMENTS(X) X(v, left) X(v, right) X(v, result)
#define UNARY_ARGUMENTS(X) X(v, input) X(v, result)
#define EXTREME_ARGUMENTS(X) X(V, items) X(v, result)
#define ARG_EXTREME_ARGUMENTS(X) X(V, items) X(i, first) X(v, result)
#define ELEMENT_ARGUMENTS(X) X(v, index) X(i, first) X(V, items) X(v, result)
#define ELEMENT_CONSTANT_ARGUMENTS(X) X(v, index) X(i, first) X(I, values) X(v, result)
#define ELEMENT_2D_ARGUMENTS(X) \
    X(v, row) X(i, first_row) X(v, column) X(i, first_column) X(i, columns) X(V, items) \
    X(v, result)
#define ALL_DIFFERENT_ARGUMENTS(X) X(V, items) X(S, may_repeat)
#define COUNT_ARGUMENTS(X) X(V, items) X(v, value) X(v, result)
#define CARDINALITY_ARGUMENTS(X) X(V, items) X(I, values) X(V, counts)
#define INVERSE_ARGUMENTS(X) X(V, forth) X(i, first_forth) X(V, back) X(i, first_back)
#define TABLE_ARGUMENTS(X) X(V, items) X(I, cells)
#define REGULAR_ARGUMENTS(X) \
    X(V, items) X(i, states) X(i, first_symbol) X(i, symbols) X(I, transitions) X(i, start) \
    X(S, accepting)
#define MDD_ARGUMENTS(X) X(V, items) X(I, layers) X(I, sources) X(I, values) X(I, targets)
#define CIRCUIT_ARGUMENTS(X) X(V, successors) X(i, first)
#define CUMULATIVE_ARGUMENTS(X) \
    X(V, starts) X(V, durations) X(V, demands) X(B, presences) X(v, capacity)
#define DISJUNCTIVE_ARGUMENTS(X) X(V, starts) X(V, durations) X(B, presences) X(i, strict)
#define DIFFN_ARGUMENTS(X) X(V, x) X(V, y) X(V, widths) X(V, heights) X(i, strict)
#define BIN_PACKING_ARGUMENTS(X) X(V, loads) X(i, first) X(V, bins) X(I, weights)
#define LEX_ARGUMENTS(X) X(V, left) X(V, right) X(i, strict)
#define PRECEDENCE_ARGUMENTS(X) X(I, values) X(V, items)
// The entries are those of the limit and the coefficients (floats/constants.h), or there are none.
#define FLOAT_LINEAR_ARGUMENTS(X) X(F, coefficients) X(V, terms) X(f, limit) X(I, entries)
#define FLOAT_FUNCTION_ARGUMENTS(X) X(i, function) X(v, input) X(v, result)

#define SIGNATURES(X) /* constant, name, struct */ \
    X(LOGIC, logic, LogicArguments) \
    X(LINEAR, linear, LinearArguments) \
    X(MEMBER, member, MemberArguments) \
    X(BINARY, binary, BinaryArguments) \
    X(UNARY, unary, UnaryArguments) \
    X(EXTREME, extreme, ExtremeArguments) \
    X(ARG_EXTREME, arg_extreme, ArgExtremeArguments) \
    X(ELEMENT, element, ElementArguments) \
    X(ELEMENT_CONSTANT, element_constant, ElementConstantArguments) \
    X(ELEMENT_2D, element_2d, Element2dArguments) \
    X(ALL_DIFFERENT, all_different, AllDifferentArguments) \
    X(COUNT, count, CountArguments) \
    X(CARDINALITY, cardinality, CardinalityArguments) \
    X(INVERSE, inverse, InverseArguments) \
    X(TABLE, table, TableArguments) \
    X(REGULAR, regular, RegularArguments) \
    X(MDD, mdd, MddArguments) \
    X(CIRCUIT, circuit, CircuitArguments) \
    X(CUMULATIVE, cumulative, CumulativeArguments) \
    X(DISJUNCTIVE, disjunctive, DisjunctiveArguments) \
    X(DIFFN, diffn, DiffnArguments) \
    X(BIN_PACKING, bin_packing, BinPackingArguments) \
    X(LEX, lex, LexArguments) \
    X(PRECEDENCE, precedence, PrecedenceArguments) \
    X(FLOAT_LINEAR, float_linear, FloatLinearArguments) \
    X(FLOAT_FUNCTION, float_function, FloatFunctionArguments)
// clang-format on

#define SIGNATURE_CONSTANT(constant, name, Type) SIGNATURE_##constant,
typedef enum { SIGNATURES(SIGNATURE_CONSTANT) } Signature;
#undef SIGNATURE_CONSTANT

enum { MOST_ARGUMENTS = 7 };

#endif
