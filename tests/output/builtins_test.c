// The built-ins on fixed values, seen through what they show.
#include <criterion/criterion.h>

#include "tests/output/session.h"

Test(builtins, arithmetic_is_exact_or_refused) {
    ASSERT_STRINGS({"show([pow(2, 62), pow(-1, -3), pow(2, -1), pow(0, 0)])",
                    "[4611686018427387904, -1, 0, 1]"},
                   {"show(pow(2, 63))", "error: integer overflow"},
                   {"show(product([2^40, 2^40]))", "error: integer overflow"},
                   {"show(product([2^40, 2^40, 0]))", "0"},
                   {"show([round(2.5), round(-2.5), ceil(-0.5), floor(-0.5)])", "[3, -3, 0, -1]"},
                   {"show(round(1e19))", "error: round(1e+19) does not fit"},
                   {"show([log(2, 8), sqrt(2.25), abs(-1.5)])", "[3.0, 1.5, 1.5]"},
                   {"show(exp(1000))", "error: the result of 'exp' is not finite"});
}

Test(builtins, partial_functions_are_undefined_outside_their_domains) {
    ASSERT_STRINGS({"show([pow(0, -1) default 7, min({}) default 8])", "[7, 8]"},
                   {"show([sqrt(-1) default 7, ln(0) default 8])", "[7.0, 8.0]"},
                   {"show(arg_max([i | i in 1..0]) default 7)", "7"},
                   {"show(array_intersect([1..i | i in 1..0]) default {7})", "7..7"});
}

Test(builtins, extremes_and_sorting_prefer_the_earliest) {
    ASSERT_STRINGS({"show([arg_min([3: 5, 1, 1]), arg_max([true, true])])", "[4, 1]"},
                   {"show(arg_sort([A: 2.0, B: -1.0]))", "[B, A]"},
                   {"show(sort([0.5, -2.0, -0.25]))", "[-2.0, -0.25, 0.5]"},
                   {"show(sort_by([\"a\", \"b\", \"c\"], [2, 1, 2]))", "[\"b\", \"a\", \"c\"]"},
                   {"show(sort_by([1], [1, 2]))", "error: sort_by has 1 items but 2 keys"},
                   {"show((max(A, B), max(1.0..2.0), max(1..infinity)))", "(B, 2.0, infinity)"});
}

Test(builtins, sets_convert_to_and_from_arrays) {
    ASSERT_STRINGS(
        {"show([card({1, 5}), card({0.5}), card(0.0..1.0), card(1..infinity)])",
         "[2, 1, infinity, infinity]"},
        {"show(array_union([{1}, 5..6, {2}]))", "{1,2,5,6}"},
        {"show(array_intersect([0.0..2.0, 1.0..3.0, 0.0..1.5]))", "1.0..1.5"},
        {"show(set_to_ranges({1, 2, 5}))", "[1, 2, 5, 5]"},
        {"show(set_to_sparse_inverse({2, 5, 6}))", "[1, 1, 1, 2, 3]"},
        {"show(set2array(1..infinity))", "error: the set given to 'set2array' is infinite"});
}

Test(builtins, arrays_change_shape_only_when_the_items_fit) {
    ASSERT_STRINGS(
        {"show_index_sets(array2d(A..B, 0.., [1, 2, 3, 4]))", "[A..B, 0..1]"},
        {"show(array2d(1..2, 1..2, [1]))",
         "error: the index sets of 'array2d' have room for 4 items"},
        {"show(array1d({1, 3}, [1, 2]))", "error: index set 1 of 'array1d' is not a range"},
        {"show(let {any: r = reverse([3: 1, 2])} in (r, index_set(r)))", "([2, 1], 3..4)"},
        {"show(concat_index_2([|1, 2|3, 4|], [|5|6|]))", "[1, 2, 5, 3, 4, 6]"},
        {"show(concat_index_1([|1, 2|], [|5|]))",
         "error: the arrays to concatenate differ in index set 2"},
        {"show(select_from_index_2([|1, 2, 3|4, 5, 6|], {1, 3}))", "[1, 3, 4, 6]"},
        {"show(col([|1, 2|3, 4|], 2))", "[2, 4]"});
}

Test(builtins, strings_are_counted_and_split_by_character) {
    ASSERT_STRINGS({"show(string_length(\"aé\"))", "2"},
                   {"show(string_split(\"a--b--\", \"--\"))", "[\"a\", \"b\", \"\"]"},
                   {"show(string_split(\"aé\", \"\"))", "[\"a\", \"é\"]"},
                   {"show(join(\", \", [\"a\", \"b\"]))", "\"a, b\""});
}

Test(builtins, samples_have_the_mean_of_their_distribution) {
    ASSERT_STRINGS({"show(round(sum(i in 1..4000)(uniform(1, 9)) / 4000))", "5"},
                   {"show(round(sum(i in 1..4000)(uniform(2.0, 4.0)) / 4000))", "3"},
                   {"show(round(sum(i in 1..4000)(normal(7, 2)) / 4000))", "7"},
                   {"show(round(sum(i in 1..4000)(lognormal(1, 0.4)) / 4000))", "3"},
                   {"show(round(sum(i in 1..4000)(exponential(0.25)) / 4000))", "4"},
                   {"show(round(sum(i in 1..4000)(gamma(0.5, 6)) / 4000))", "3"},
                   {"show(round(sum(i in 1..4000)(weibull(1, 4)) / 4000))", "4"},
                   {"show(round(sum(i in 1..4000)(chisquared(6)) / 4000))", "6"},
                   {"show(round(sum(i in 1..4000)(fdistribution(9, 12)) / 800))", "6"},
                   {"show(round(sum(i in 1..4000)(tdistribution(9) + 2) / 4000))", "2"},
                   {"show(round(sum(i in 1..4000)(cauchy(3, 1) < 4) / 1000))", "3"},
                   {"show(round(sum(i in 1..4000)(poisson(3)) / 4000))", "3"},
                   {"show(round(sum(i in 1..4000)(poisson(1000)) / 40000))", "100"},
                   {"show(round(sum(i in 1..4000)(binomial(1000, 0.3)) / 12000))", "100"},
                   {"show(round(sum(i in 1..4000)(bernoulli(0.25)) / 200))", "5"},
                   {"show(round(sum(i in 1..4000)(discrete_distribution([1, 0, 3])) / 2000))", "3"},
                   {"show(bernoulli(2))", "error: 'bernoulli' needs a probability"});
}

Test(builtins, a_regular_expression_gives_its_minimal_automaton) {
    ASSERT_STRINGS(
        {"show(lazuli_regexp_dfa(\"1* 2\", 1..2))", "[2, 1, 2, 0, 0, 2]"},
        {"show(lazuli_regexp_dfa(\"(1|2)* | .{3,}\", 1..2))", "[1, 1, 1, 1]"},
        {"show(lazuli_regexp_dfa(\"[^2]{1,2}\", 1..2))", "[3, 2, 0, 3, 0, 0, 0, 2, 3]"},
        {"show(lazuli_regexp_dfa(\"[X(B)-Y]+\", F))", "[2, 0, 2, 2, 2, 0, 2, 2, 2, 2]"},
        {"show(lazuli_regexp_dfa(\"A(B)?\", 1..2))", "[3, 2, 0, 0, 3, 0, 0, 2, 3]"},
        {"show(lazuli_regexp_dfa(\"9\", 1..2))", "[1, 0, 0]"},
        {"show(lazuli_regexp_dfa(\"(1\", 1..2))", "error: expected ')' at character 3"},
        {"show(lazuli_regexp_dfa(\"Z\", E))", "error: expected a number or a member of an enum"},
        {"show(lazuli_regexp_dfa(\"1{9999999}\", 1..2))",
         "error: the automaton of this regular expression is"});
}

Test(builtins, json_text_is_joined_without_spaces) {
    ASSERT_STRINGS({"json_array([\"1\", \"2\"])", "[1,2]"},
                   {"json_object([| \"a\", \"1\" | \"b\", \"2\" |])", "{\"a\":1,\"b\":2}"});
}
