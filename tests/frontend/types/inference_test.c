// The type that each form of expression gets.
#include <criterion/criterion.h>
#include <string.h>

#include "tests/frontend/types/checked.h"

static const char PRELUDE[] =
    "enum E = {A, B}; enum F = {Z} ++ W(E); var E: e; var 1..3: v; var bool: b; opt int: o;"
    "var opt 1..3: p; var set of E: s; array[E, 1..2] of var 1..3: m;"
    "array[E] of record(int: k, var bool: f): r = [(k: 1, f: b), (f: b, k: 2)];"
    "opt tuple(int, E): t; type Pair = tuple(1..2, bool); var Pair ++ tuple(var E): joined;"
    "function int: pick(int: x) = 1; function float: pick(var int: x) = 2;"
    "function string: pick(float: x) = \"\"; function bool: pick(any $T: x) = true;"
    "function array[$X] of any $T: same(array[$X] of any $T: x) = x;"
    "function $$E: first(set of $$E: x) = min(x);"
    "function int: scale(int: x, int: by = 2) = x * by;"
    "function int: bound(int: lower) = 1; function E: bound(int: upper) = A;"
    "function string: '+'(string: x, string: y) = x ++ y;";

typedef struct {
    const char *expression, *type;
} Typing;

static void expect_types(const Typing *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Text text = {0};
        text_append_format(&text, "%s any: it = %s;", PRELUDE, cases[i].expression);
        Checked checked;
        checked_init(&checked, text_string(&text), NULL, (CheckOptions){0});
        text_truncate(&text, 0);
        const Diagnostic *error = checked_error(&checked);
        if (error) text_append(&text, error->message);
        if (!error) type_describe(&text, checked_global(&checked, "it")->type);
        cr_expect(strcmp(text_string(&text), cases[i].type) == 0, "%s gives: %s",
                  cases[i].expression, text_string(&text));
        VEC_FREE(&text);
        checked_free(&checked);
    }
}

Test(inference, operators_take_the_least_type_of_their_operands) {
    static const Typing CASES[] = {
        {"1 + 2", "int"},
        {"v + 2", "var int"},
        {"b + true", "var int"},
        {"1 / 2", "float"},
        {"v * 0.5", "var float"},
        {"A + 1", "int"},
        {"-e", "var int"},
        {"A < B", "bool"},
        {"p = <>", "var bool"},
        {"e in {A}", "var bool"},
        {"s union {B}", "var set of E"},
        {"o default 3", "int"},
        {"p default o", "var opt int"},
        {"p + 1", "var int"},
        {"p ~+ 1", "var opt int"},
        {"[1] ++ [v]", "array[int] of var int"},
        {"(1, b) ++ (A,)", "tuple(int, var bool, E)"},
        {"(z: 1) ++ (a: A)", "record(E: a, int: z)"},
        {"\"a\" + \"b\"", "string"},
        {"2 in [1, v]", "var bool"},
    };
    expect_types(CASES, COUNT_OF(CASES));
}

Test(inference, ranges_keep_their_enum) {
    static const Typing CASES[] = {
        {"A..B", "set of E"},     {"A..<B", "set of E"},      {"(A<..)", "set of E"},
        {"A..2", "set of int"},   {"1..2.5", "set of float"}, {"(1..)", "set of int"},
        {"A..e", "var set of E"},
    };
    expect_types(CASES, COUNT_OF(CASES));
}

Test(inference, literals_unify_their_elements) {
    static const Typing CASES[] = {
        {"[1, 2.5]", "array[int] of float"},
        {"[A, <>]", "array[int] of opt E"},
        {"[A, _]", "array[int] of var E"},
        {"[{}, {A}]", "array[int] of set of E"},
        {"[(1, <>), (v, A)]", "array[int] of tuple(var int, opt E)"},
        {"[[], [1]]", "array[int] of array[int] of int"},
        {"[B: 1]", "array[E] of int"},
        {"[(A, 0): true]", "array[E, int] of bool"},
        {"[| A: B: | Z: 1, 2 |]", "array[F, E] of int"},
        {"{e, A}", "var set of E"},
        {"joined", "tuple(var int, var bool, var E)"},
    };
    expect_types(CASES, COUNT_OF(CASES));
}

Test(inference, selection_by_a_variable_gives_a_variable) {
    static const Typing CASES[] = {
        {"[1, 2][v]", "var int"},
        {"[1, 2][o]", "opt int"},
        {"[A, B][p]", "var opt E"},
        {"r[e]", "record(var bool: f, var int: k)"},
        {"r[A].k", "int"},
        {"r.k", "array[E] of int"},
        {"t.2", "opt E"},
        {"m[.., 1]", "array[E] of var int"},
        {"m[A, 1..]", "array[int] of var int"},
        {"if b then 1 else 2 endif", "var int"},
        {"if true then [] else [A] endif", "array[int] of E"},
        {"let {var 1..2: x} in true", "var bool"},
    };
    expect_types(CASES, COUNT_OF(CASES));
}

Test(inference, a_variable_generator_makes_elements_optional) {
    static const Typing CASES[] = {
        {"[i | i in E]", "array[int] of E"},
        {"[i | i in s]", "array[int] of var opt E"},
        {"[1 | i in E where b]", "array[int] of var opt int"},
        {"{i | i in s}", "var set of E"},
        {"sum(i in s)(2)", "var int"},
        {"forall(i in E where b)(true)", "var bool"},
        {"[(i, j): x | i in E, j in 1..2, x = m[i, j]]", "array[E, int] of var int"},
    };
    expect_types(CASES, COUNT_OF(CASES));
}

Test(inference, a_call_takes_the_nearest_overload) {
    static const Typing CASES[] = {
        {"pick(1)", "int"},
        {"pick(A)", "int"},
        {"pick(v)", "float"},
        {"pick(1.5)", "string"},
        {"pick({1})", "bool"},
        {"same(m)", "array[E, int] of var int"},
        {"first(F)", "F"},
        {"same(1..2)", "array[int] of int"},
        {"scale(1) + scale(by: 3, x: 1)", "int"},
        {"bound(upper: 1)", "E"},
        {"bound(lower: 1)", "int"},
        {"max([A, e])", "var E"},
        {"sum([])", "int"},
        {"index_set_1of2(m)", "set of E"},
    };
    expect_types(CASES, COUNT_OF(CASES));
}

Test(inference, a_constructor_keeps_the_shape_of_its_argument) {
    static const Typing CASES[] = {
        {"W(A)", "F"},
        {"W(e)", "var F"},
        {"W(s)", "var set of F"},
        {"W()", "set of F"},
        {"W([A, <>])", "array[int] of opt F"},
        {"W^-1(Z)", "E"},
    };
    expect_types(CASES, COUNT_OF(CASES));
}
