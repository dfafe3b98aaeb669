// Constraints as FlatZinc predicates.
#include <assert.h>

#include "model/array_access.h"
#include "model/flatzinc_writer.h"

// A standard predicate, and the positions of the kind's arguments in the order that it takes them.
typedef struct {
    const char *name, *order;
} Standard;

static const Standard STANDARDS[KIND_TOTAL] = {
    [KIND_XOR] = {"array_bool_xor", "0"},
    [KIND_LINEAR_LE] = {"int_lin_le", "012"},
    [KIND_LINEAR_EQ] = {"int_lin_eq", "012"},
    [KIND_LINEAR_NE] = {"int_lin_ne", "012"},
    [KIND_MEMBER] = {"set_in", "01"},
    [KIND_TIMES] = {"int_times", "012"},
    [KIND_DIVIDE] = {"int_div", "012"},
    [KIND_MODULO] = {"int_mod", "012"},
    [KIND_POWER] = {"int_pow", "012"},
    [KIND_ABSOLUTE] = {"int_abs", "01"},
    [KIND_MAXIMUM] = {"array_int_maximum", "10"},
    [KIND_MINIMUM] = {"array_int_minimum", "10"},
    [KIND_ELEMENT] = {"array_var_int_element", "023"},
    [KIND_ELEMENT_CONSTANT] = {"array_int_element", "023"},
    [KIND_FLOAT_LINEAR_LE] = {"float_lin_le", "012"},
    [KIND_FLOAT_LINEAR_LT] = {"float_lin_lt", "012"},
    [KIND_FLOAT_LINEAR_EQ] = {"float_lin_eq", "012"},
    [KIND_FLOAT_LINEAR_NE] = {"float_lin_ne", "012"},
    [KIND_FLOAT_TIMES] = {"float_times", "012"},
    [KIND_FLOAT_DIVIDE] = {"float_div", "012"},
    [KIND_FLOAT_POWER] = {"float_pow", "012"},
    [KIND_FLOAT_MAXIMUM] = {"array_float_maximum", "10"},
    [KIND_FLOAT_MINIMUM] = {"array_float_minimum", "10"},
    [KIND_FLOAT_ELEMENT] = {"array_var_float_element", "023"},
};

#define HALF_REIFIED(name, parameters) "predicate " name "_imp(" parameters ", var bool: r);\n"
#define HALF_REIFIED_SUM(type, relation) \
    HALF_REIFIED(type "_lin_" relation,  \
                 "array [int] of " type ": a, array [int] of var " type ": x, " type ": c")
#define HALF_REIFIED_PAIR(type, relation) \
    HALF_REIFIED(type "_" relation, "var " type ": x, var " type ": y")

// clang-format off
static const char *const EXTENSIONS[KIND_TOTAL] = {
    [KIND_CLAUSE] =
        HALF_REIFIED("bool_clause", "array [int] of var bool: x, array [int] of var bool: y"),
    [KIND_XOR] = HALF_REIFIED_PAIR("bool", "eq") HALF_REIFIED_PAIR("bool", "xor")
        HALF_REIFIED("array_bool_xor", "array [int] of var bool: x")
        "predicate array_bool_xor_reif(array [int] of var bool: x, var bool: r);\n",
    [KIND_LINEAR_LE] = HALF_REIFIED_SUM("int", "le") HALF_REIFIED_PAIR("int", "le"),
    [KIND_LINEAR_EQ] = HALF_REIFIED_SUM("int", "eq") HALF_REIFIED_PAIR("int", "eq"),
    [KIND_LINEAR_NE] = HALF_REIFIED_SUM("int", "ne") HALF_REIFIED_PAIR("int", "ne"),
    [KIND_MEMBER] = HALF_REIFIED("set_in", "var int: x, set of int: s"),
    [KIND_FLOAT_LINEAR_LE] = HALF_REIFIED_SUM("float", "le"),
    [KIND_FLOAT_LINEAR_LT] = HALF_REIFIED_SUM("float", "lt"),
    [KIND_FLOAT_LINEAR_EQ] = HALF_REIFIED_SUM("float", "eq"),
    [KIND_FLOAT_LINEAR_NE] = HALF_REIFIED_SUM("float", "ne"),
};
// clang-format on

#define FUNCTION_NAME(constant, name, c_name) "float_" #name,
static const char *const FUNCTION_NAMES[] = {FLOAT_FUNCTIONS(FUNCTION_NAME)};

static const char IN_ORDER[MOST_ARGUMENTS + 1] = "0123456";

static VariableType form_of(Kind kind, size_t position) {
    char type = kind_signature(kind)[position];
    if (type == 'b' || type == 'B') return VARIABLE_BOOLEAN;
    bool is_index = kind == KIND_FLOAT_ELEMENT && position == 0;
    return kind_is_float(kind) && !is_index && type != 'i' ? VARIABLE_FLOAT : VARIABLE_INTEGER;
}

static void put_argument(Writer *writer, Kind kind, const Argument *arguments, size_t position) {
    Argument argument = arguments[position];
    char type = kind_signature(kind)[position];
    switch (type) {
    case 'v':
    case 'b': put_operand(writer, argument.operand, form_of(kind, position)); break;
    case 'i': put_integer(writer, argument.integer); break;
    case 'f': put_float(writer, argument.real); break;
    case 'S': put_set(writer, argument_as_set(argument)); break;
    default: put_pooled(writer, type, argument, form_of(kind, position)); break;
    }
}

static void open_call(Writer *writer, const char *name, const Constraint *constraint) {
    bool is_reified_parity =
        constraint->reification == REIFY_EQUIVALENT && name == STANDARDS[KIND_XOR].name;
    writer->extended_kinds[constraint->kind] |=
        constraint->reification == REIFY_IMPLIED || is_reified_parity;
    put(writer, name);
    if (constraint->reification == REIFY_IMPLIED) put(writer, "_imp");
    if (constraint->reification == REIFY_EQUIVALENT) put(writer, "_reif");
    put(writer, "(");
}

static void put_call(Writer *writer, Standard form, const Constraint *constraint) {
    open_call(writer, form.name, constraint);
    Argument arguments[MOST_ARGUMENTS];
    size_t count = model_arguments(writer->model, constraint, arguments);
    for (size_t i = 0; i < count && form.order[i]; i++) {
        if (i > 0) put(writer, ",");
        put_argument(writer, constraint->kind, arguments, (size_t)(form.order[i] - '0'));
    }
}

static void put_variables_of_sign(Writer *writer, OperandSpan literals, bool negated) {
    put(writer, "[");
    bool is_first = true;
    for (size_t i = 0; i < literals.count; i++) {
        Operand literal = literals.at[i];
        if (operand_is_negated(literal) != negated) continue;
        if (!is_first) put(writer, ",");
        is_first = false;
        put_operand(writer, operand_of(operand_variable(literal)), VARIABLE_BOOLEAN);
    }
    put(writer, "]");
}

static void put_clause(Writer *writer, const Constraint *constraint, OperandSpan literals) {
    open_call(writer, "bool_clause", constraint);
    put_variables_of_sign(writer, literals, false);
    put(writer, ",");
    put_variables_of_sign(writer, literals, true);
}

// The parity of two literals, which says that their variables differ or that they are equal.
static void put_pair(Writer *writer, const Constraint *constraint, const Operand *literals) {
    bool are_equal = operand_is_negated(literals[0]) != operand_is_negated(literals[1]);
    if (are_equal || constraint->reification == REIFY_IMPLIED) {
        open_call(writer, are_equal ? "bool_eq" : "bool_xor", constraint);
    } else {
        put(writer, constraint->reification == REIFY_ALWAYS ? "bool_not(" : "bool_xor(");
    }
    put_operand(writer, operand_of(operand_variable(literals[0])), VARIABLE_BOOLEAN);
    put(writer, ",");
    put_operand(writer, operand_of(operand_variable(literals[1])), VARIABLE_BOOLEAN);
}

// x against a constant, or x against y.
static bool is_plain_comparison(LinearArguments linear) {
    if (linear.terms.count == 0 || linear.coefficients.at[0] != 1) {
        return false;
    }
    return linear.terms.count == 1 ||
           (linear.terms.count == 2 && linear.coefficients.at[1] == -1 && linear.limit == 0);
}

static void put_plain_comparison(Writer *writer, const Constraint *constraint,
                                 LinearArguments linear) {
    static const char *const NAMES[KIND_TOTAL] = {
        [KIND_LINEAR_LE] = "int_le", [KIND_LINEAR_EQ] = "int_eq", [KIND_LINEAR_NE] = "int_ne"};
    assert(NAMES[constraint->kind] && "only a linear is a comparison");
    open_call(writer, NAMES[constraint->kind], constraint);
    put_operand(writer, linear.terms.at[0], VARIABLE_INTEGER);
    put(writer, ",");
    if (linear.terms.count == 1) {
        put_integer(writer, linear.limit);
    } else {
        put_operand(writer, linear.terms.at[1], VARIABLE_INTEGER);
    }
}

// The standard elements count from 1.
static Standard standard_for(const Model *model, const Constraint *constraint) {
    Kind kind = constraint->kind;
    if (kind == KIND_FLOAT_FUNCTION)
        return (Standard){FUNCTION_NAMES[float_function_arguments(model, constraint).function],
                          "12"};
    bool is_element = kind_takes(kind, SIGNATURE_ELEMENT) || kind == KIND_ELEMENT_CONSTANT;
    if (is_element && array_access(model, constraint).first != 1) return (Standard){0};
    bool is_empty =
        kind_takes(kind, SIGNATURE_EXTREME) && constraint_length(model, constraint) == 0;
    return is_empty ? (Standard){0} : STANDARDS[kind];
}

// All of the call but its enforcer and its closing parenthesis.
static void put_predicate(Writer *writer, const Constraint *constraint) {
    const Model *model = writer->model;
    Kind kind = constraint->kind;
    Standard standard = standard_for(model, constraint);
    if (kind == KIND_CLAUSE) {
        put_clause(writer, constraint, logic_arguments(model, constraint).literals);
    } else if (kind == KIND_XOR && constraint_length(model, constraint) == 2) {
        put_pair(writer, constraint, logic_arguments(model, constraint).literals.at);
    } else if (kind_is_linear(kind) && is_plain_comparison(linear_arguments(model, constraint))) {
        put_plain_comparison(writer, constraint, linear_arguments(model, constraint));
    } else if (standard.name) {
        put_call(writer, standard, constraint);
    } else {
        writer->declared_kinds[kind] = true;
        put(writer, "lazuli_");
        put_call(writer, (Standard){kind_name(kind), IN_ORDER}, constraint);
    }
}

void write_constraint(Writer *writer, const Constraint *constraint) {
    put(writer, "constraint ");
    put_predicate(writer, constraint);
    if (constraint->reification != REIFY_ALWAYS) {
        put(writer, ",");
        put_operand(writer, constraint->enforcer, VARIABLE_BOOLEAN);
    }
    put(writer, ")");
    if (constraint->strength == STRENGTH_VALUE) put(writer, "::value_propagation");
    if (constraint->strength == STRENGTH_BOUNDS) put(writer, "::bounds");
    if (constraint->strength == STRENGTH_DOMAIN) put(writer, "::domain");
    put(writer, ";\n");
}

static void put_parameter(Writer *writer, Kind kind, size_t position) {
    char type = kind_signature(kind)[position];
    if (strchr("VBIF", type)) put(writer, "array [int] of ");
    if (strchr("vbVB", type)) put(writer, "var ");
    if (type == 'S') put(writer, "set of ");
    put(writer, form_name(form_of(kind, position)));
    put(writer, ": a");
    put_integer(writer, (int64_t)position + 1);
}

void write_predicates(Writer *writer) {
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        if (writer->extended_kinds[kind] && EXTENSIONS[kind]) put(writer, EXTENSIONS[kind]);
        if (!writer->declared_kinds[kind]) continue;
        put(writer, "predicate lazuli_");
        put(writer, kind_name(kind));
        for (size_t i = 0; kind_signature(kind)[i]; i++) {
            put(writer, i == 0 ? "(" : ", ");
            put_parameter(writer, kind, i);
        }
        put(writer, ");\n");
    }
}
