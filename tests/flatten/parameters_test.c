// Evaluation of fixed expressions.
#include <criterion/criterion.h>

#include "tests/flatten/harness.h"

#define SHOW(expression) "any: r :: output = " expression ";"

Test(parameters, arithmetic_rounds_towards_zero_and_reports_overflow) {
    ASSERT_EXAMPLES({SHOW("[7 div 2, -7 div 2, 7 mod -2, -7 mod 2]"), "[3, -3, 1, -1]"},
                    {SHOW("[2 ^ 10, 2 ^ -1, (-1) ^ -3, 0 ^ 0]"), "[1024, 0, -1, 1]"},
                    {SHOW("1 / 4 + 2"), "2.25"},
                    {SHOW("4611686018427387904 * 2"), "error: integer overflow"},
                    {SHOW("sum(i in 1..3)(4611686018427387904)"), "error: integer overflow"},
                    {SHOW("3 ^ 50"), "error: integer overflow"},
                    {SHOW("1.0e308 * 10.0"), "error: overflow in a float operation"});
}

Test(parameters, undefinedness_stops_at_the_nearest_boolean_expression) {
    ASSERT_EXAMPLES(
        {SHOW("[1 div 0 = 1, not (1 div 0 = 1), 1 div 0 != 1]"), "[false, true, false]"},
        {SHOW("[1, 2][3] > 0 \\/ true"), "true"}, {SHOW("[true][2]"), "false"},
        {SHOW("forall(i in 1..[1][2])(true)"), "false"},
        {SHOW("let { 1..2: a = 3 } in true"), "false"}, {SHOW("[5][2] default 9"), "9"},
        {SHOW("1 div 0"), "error: division by zero"},
        {"array[2..3] of int: a = [2: 1, 1]; int: r = a[4];",
         "error: array access out of bounds: 4 is not in the index set 2..3 of a"});
}

Test(parameters, comprehensions_bind_filter_and_index) {
    ASSERT_EXAMPLES(
        {SHOW("[10 * i + j | i in 1..3, j in 1..i where i + j = 4]"), "[22, 31]"},
        {SHOW("{i mod 3 | i in {1, 4, 5}}"), "1..2"},
        {SHOW("[k | i in [3, 1], k = i * i]"), "[9, 1]"},
        {SHOW("[(j, i): 10 * i + j | i, j in 0..1][1, 0]"), "1"},
        {SHOW("[{i, i + 2} | i in 1..2]"), "[{1,3}, {2,4}]"},
        {SHOW("[2 * i: i | i in 1..2]"), "error: the array's indices leave a gap"},
        {SHOW("[1: i | i in 1..2]"), "error: the array is given two items"},
        {SHOW("sum(i in 1..infinity)(0)"), "error: a generator ranges over an infinite"});
}

Test(parameters, slices_keep_their_index_sets) {
    ASSERT_EXAMPLES({SHOW("[| 1, 2, 3 | 4, 5, 6 |][2, ..]"), "[4, 5, 6]"},
                    {SHOW("[| 1, 2, 3 | 4, 5, 6 |][.., 3]"), "[3, 6]"},
                    {SHOW("index_set([7, 8, 9][2..3])"), "2..3"},
                    {SHOW("[| 1, 2, 3 | 4, 5, 6 |][.., 2..3][2, 2]"), "5"},
                    {SHOW("[7, 8][2..3]"), "error: array access out of bounds: 3"});
}

Test(parameters, sets_tuples_and_arrays_compare_lexicographically) {
    ASSERT_EXAMPLES(
        {SHOW("[{1, 2} < {1, 3}, {1, 3} < {2}, {1} < {1, 2}, {2} < {1, 5}]"),
         "[true, true, true, false]"},
        {SHOW("[(1, 2) < (1, 3), [1, 2] < [1], \"ab\" < \"b\"]"), "[true, false, true]"},
        {SHOW("[1.5 in 1.0..2.0 union 3.0..4.0, 2.5 in 1.0..2.0 union 3.0..4.0]"), "[true, false]"},
        {SHOW("1..4 symdiff 3..5"), "{1,2,5}"});
}

Test(parameters, declarations_are_checked_against_their_type_insts) {
    ASSERT_EXAMPLES({"1..3: a = 4;", "error: the value 4 is out of range for 'a'"},
                    {"array[0..1] of int: a = [1, 2];", "error: index set mismatch"},
                    {"array[{1, 3}] of int: a = [1, 2];", "error: an index set must be contiguous"},
                    {"array[i in 1..2] of 0..i: a = [1, 3];", "error: the value 3 is out of range"},
                    {"set of 1..2: a = {3};", "error: a value is out of range for 'a'"},
                    {"int: a :: output = b + 1; int: b = 2;", "3"});
}

Test(parameters, recursion_may_be_deep_but_not_endless) {
    ASSERT_EXAMPLES(
        {"function int: f(int: n) = if n = 0 then 0 else 1 + f(n - 1) endif;" SHOW("f(20000)"),
         "20000"},
        {"function int: f(int: n) :: cache_result = if n < 2 then n else f(n - 1) + f(n - 2) "
         "endif;" SHOW("f(80)"),
         "23416728348467685"},
        {"function int: f(int: n) = 1 + f(n + 1);" SHOW("f(0)"), "error: stack overflow"});
}

Test(parameters, assertions_evaluate_their_message_only_on_failure) {
    ASSERT_EXAMPLES({SHOW("assert(true, \"\\(1 div 0)\", 5)"), "5"},
                    {SHOW("assert(1 > 2, \"no \\(1 + 1)\", 5)"), "error: no 2"},
                    {SHOW("assert_dbg(false, \"no\")"), "true"},
                    {SHOW("abort(\"halt\")"), "error: abort: halt"});
}

// Each filter is also written in a way that no index can answer.
#define SAME_ITEMS(generators, key, probe)                                                      \
    "array[1..40] of int: p = [i * 7 mod 13 | i in 1..40];"                                     \
    "test same(array[int] of int: q, int: k) = [(i, j) | " generators " where " key " = " probe \
    "] = [(i, j) | " generators " where abs(" key " - " probe                                   \
    ") < 1];" SHOW("forall(k in 1..3)(same([v + k | v in p], k))")

Test(parameters, an_indexed_filter_finds_the_same_items_in_the_same_order) {
    ASSERT_EXAMPLES({SAME_ITEMS("i in 1..20, j in 1..40", "p[j]", "i"), "true"},
                    {SAME_ITEMS("i in 1..20, j in 1..40", "q[j]", "i"), "true"},
                    {SAME_ITEMS("i in 1..20, j in 1..40", "p[j] * k", "(i + 1)"), "true"},
                    {SAME_ITEMS("i in 1..20, j in i div 8..40", "p[j + 1]", "p[i * 3]"), "true"},
                    {SAME_ITEMS("i in 1..20, j in 1..40", "p[j] + i", "15"), "true"});
}

// The second form has no guard.
#define SAME_WITH_GUARD(quantifier, before, after)                                               \
    "array[int] of int: p = [j * j mod 23 | j in 1..40];" SHOW(                                  \
        "[" quantifier "(k in 1..2, j in 1..40)(" before "(p[j] = i)" after ") | i in 0..22] = " \
        "[" quantifier "(k in 1..2, j in 1..40)(" before "(not (p[j] != i))" after               \
        ") | i in 0..22]")

Test(parameters, an_indexed_guard_skips_only_items_that_add_nothing) {
    ASSERT_EXAMPLES({SAME_WITH_GUARD("exists", "", " /\\ j > 15 * k"), "true"},
                    {SAME_WITH_GUARD("exists", "", " -> j > 39 + k"), "true"},
                    {SAME_WITH_GUARD("forall", "", " -> j < 20 * k + 10"), "true"},
                    {SAME_WITH_GUARD("forall", "if ", " then j < 35 endif"), "true"},
                    {SAME_WITH_GUARD("forall", "if ", " then true else j > 1 endif"), "true"},
                    {SAME_WITH_GUARD("sum", "", " /\\ j > 9 * k"), "true"},
                    {SAME_WITH_GUARD("sum", "not ", ""), "true"});
}

Test(parameters, a_result_outlives_the_temporaries_that_made_it) {
    ASSERT_EXAMPLES(
        {"function array[int] of string: f(int: n) ="
         "  if n = 0 then [] else f(n - 1) ++ [show(length([i | i in 1..n]))] endif;" SHOW(
             "f(500)[499..500]"),
         "[\"499\", \"500\"]"},
        {SHOW("[(max([k | k in 1..500 * i]), {i}) | i in 1..2]"), "[(500, 1..1), (1000, 2..2)]"});
}

Test(parameters, arrays_are_equal_only_with_equal_index_sets) {
    ASSERT_EXAMPLES({SHOW("[0: 1, 2] = [0: 1, 2]"), "true"},
                    {SHOW("[0: 1, 2] = [1, 2]"), "error: index set mismatch"});
}
