// Equal calls share the variables that their function makes, and unequal ones do not.
#include <criterion/criterion.h>
#include <string.h>

#include "tests/flatten/harness.h"

typedef struct {
    const char *parameter, *items, *left, *right;
} CallPair;

static const char VARIABLES[] = "var 0..2: x; var 0..2: y; var bool: p; var bool: q;";

static bool can_differ(CallPair pair, bool items_come_first) {
    Text model = {0};
    text_append_format(&model, "function var 0..1: f(%s: a) = let { var 0..1: v } in v; %s",
                       pair.parameter, VARIABLES);
    text_append_format(&model, "%s constraint f(%s) = 0;", items_come_first ? pair.items : "",
                       pair.left);
    text_append_format(&model, "%s constraint f(%s) = 1;", items_come_first ? "" : pair.items,
                       pair.right);
    Text outcome = outcome_of(text_string(&model));
    cr_assert(!strstr(text_string(&outcome), "error"), "%s: %s", model.items, outcome.items);
    bool has_solution = strcmp(text_string(&outcome), "none") != 0;
    VEC_FREE(&model);
    VEC_FREE(&outcome);
    return has_solution;
}

static void expect_pairs(const CallPair *pairs, size_t count, bool are_equal) {
    for (size_t i = 0; i < 2 * count; i++) {
        CallPair pair = pairs[i / 2];
        cr_expect_neq(can_differ(pair, i % 2), are_equal, "f(%s) and f(%s), with %s", pair.left,
                      pair.right, pair.items);
    }
}

#define INTS "array [int] of var int"
#define LONG "array [1..500] of var int: l = [x + i mod 7 | i in 1..500];"

Test(equal_calls, share_however_the_arguments_are_made) {
    static const CallPair pairs[] = {
        {INTS, "array [1..2] of var int: l = [x, y];", "l", "[x] ++ [y]"},
        {INTS, LONG, "l", "[l[i] | i in 1..500]"},
        {INTS, LONG, "array1d(l[3..400])", "array1d(l[10..407])"},
        {INTS, "array [1..300] of int: l = [i | i in 1..300];", "l", "[i + x - x | i in 1..300]"},
        {INTS, "", "array1d(5..4, [])", "[]"},
        {"var int", "", "2 * x + y + 1", "1 + y + x + x"},
        {"var int", "var int: s = x + 2 * y;", "s + 1", "2 * y + x + 1"},
        {"var int", "", "1 - p", "not p"},
        {"var float", "var float: s = 0.5 * x + y;", "s", "y + x / 2"},
        {"float", "", "0.0", "-0.0"},
        {"var set of int", "", "{x} union {y}", "{y} union {x}"},
        {"set of int", "", "1..3", "{3, 1, 2}"},
        {"string", "", "\"ab\"", "\"a\" ++ \"b\""},
        {"var opt int", "", "if p then x else <> endif", "if p then x else <> endif"},
        {"record(" INTS ": l, int: n)", LONG, "(l: l, n: 1)", "(n: 1, l: [i | i in l])"},
        {"any $T", "var 1..1: one;", "one", "1"},
    };
    expect_pairs(pairs, COUNT_OF(pairs), true);
}

Test(equal_calls, share_where_constraints_make_the_arguments_equal) {
    static const CallPair pairs[] = {
        {"var int", "constraint x = 2;", "x", "2"},
        {"var int", "constraint x = y;", "x", "y"},
        {"var int", "constraint x = y + 1;", "x - 1", "y"},
        {"var int", "constraint y = 2;", "x * y", "2 * x"},
        {"var int", "constraint x = y;", "max(x, p)", "max(y, p)"},
        {"var int", "constraint x = y;", "f(f(x) + 1)", "f(f(y) + 1)"},
        {"var bool", "constraint p <-> not q;", "not p", "q"},
        {"var bool", "constraint x = y;", "x > 1", "y > 1"},
        {"array [int] of var bool", "constraint p;", "[p, q]", "[p, q]"},
        {"var set of int", "var set of 1..2: s; constraint s = {2};", "s", "{2}"},
        {"var opt int", "var opt 1..2: o; constraint absent(o);", "o", "<>"},
    };
    expect_pairs(pairs, COUNT_OF(pairs), true);
}

Test(equal_calls, unequal_arguments_stay_apart) {
    static const CallPair pairs[] = {
        {"var int", "", "x", "y"},
        {"var int", "constraint p -> x = y;", "x", "y"},
        {"var int", "constraint x = y + 1;", "x", "y"},
        {"int", "", "-59", "0"},
        {INTS, "", "[x, y]", "[y, x]"},
        {INTS, "", "[0, x]", "[x]"},
        {INTS, "", "[x, y]", "array1d(0..1, [x, y])"},
        {INTS, LONG, "array1d(l[3..400])", "array1d(l[4..401])"},
        {"var opt int", "", "0", "<>"},
        {"$$E", "enum E = {A}; enum F = {B};", "A", "B"},
    };
    expect_pairs(pairs, COUNT_OF(pairs), false);
}

Test(equal_calls, share_across_contexts) {
#define ABOVE "function var int: f(var int: a) = let { var 0..2: v; constraint v > a } in v;"
    ASSERT_EXAMPLES(
        {ABOVE "var 0..2: x; var bool: p; constraint p \\/ f(x) = 1; constraint f(x) = 2;",
         "0 true | 1 true"},
        {ABOVE "var 0..2: x; var 0..2: y; var bool: p;"
               "constraint p \\/ f(x) = 1; constraint p \\/ f(y) = 2; constraint x = y;",
         "0 0 true | 1 1 true | 2 2 true"},
        {"predicate f(int: a) :: promise_total = let { var bool: b } in b;"
         "constraint f(1); constraint not f(1);",
         "none"},
        {"function var 0..1: f(int: a) :: promise_total = let { var 0..2: v } in v; var bool: p;"
         "constraint p \\/ f(1) = 1; constraint f(1) = 1 -> p;",
         "true"});
#undef ABOVE
}

Test(equal_calls, those_that_saw_other_bounds_stay_apart) {
    ASSERT_EXAMPLES({"function var int: rise(var int: a) ="
                     "  let { var 0..3: d; constraint a = lb(a) + d } in d;"
                     "var 0..3: x; var 2..3: y;"
                     "constraint rise(x) = 3 /\\ rise(y) = 1; constraint x = y;",
                     "3 3"});
}

Test(equal_calls, fixed_arguments_choose_the_overload_for_parameters) {
#define KIND(fixed, open) \
    "function int: f(" fixed ") = 1; function var int: f(" open ") = 2; var 1..2: r; var 4..5: x;"
    ASSERT_EXAMPLES(
        {KIND("int: a", "var int: a") "constraint x = 4; constraint r = f(x);", "1 4"},
        {KIND("int: a", "var int: a") "constraint r = f(x);", "2 4 | 2 5"},
        {KIND("array [int] of int: a", INTS ": a") "predicate p(" INTS ": a) = r = f(a);"
                                                   "constraint p([7, 8]) /\\ x = 4;",
         "1 4"},
        {KIND("var int: a, int: b", "var int: a, var int: b") "var int: z = 3;"
                                                              "constraint r = f(x, z);",
         "1 4 | 1 5"},
        {KIND("int: a", "var opt int: a") "var opt int: o = <>; constraint r = f(o) /\\ x = 4;",
         "2 4"},
        {"function var int: f(var int: a) = 1; function var int: f(var opt int: a) = 2;"
         "var 4..5: x; var opt int: o = x; var 1..2: r; constraint r = f(o);",
         "4 1 | 5 1"},
        {"function var int: f(int: a) = let { var int: v = a } in f(v);"
         "function var int: f(var int: a) = a + 1; var 1..9: r; constraint r = f(3);",
         "4"});
#undef KIND
}
