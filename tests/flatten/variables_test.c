// The solutions of small models, one feature of the language at a time.
#include <criterion/criterion.h>

#include "tests/flatten/harness.h"

Test(variables, a_partial_function_fails_only_its_own_boolean_expression) {
    ASSERT_EXAMPLES({"var 0..2: x; constraint 2 div x >= 1;", "1 | 2"},
                    {"var 0..2: x; constraint not (2 div x = 1);", "0 | 1"},
                    {"var 0..3: i; constraint [5, 6][i] = 5 \\/ i = 3;", "1 | 3"},
                    {"var 0..2: i; constraint not [true, false][i];", "0 | 2"},
                    {"var 0..2: x; constraint (2 div x) default 7 = 7;", "0"},
                    {"var 0..2: x; constraint if x = 0 then 1 else 2 div x endif = 1;", "0 | 2"},
                    {"var 1..2: x; constraint if x = 1 then [4][2] else 4 endif = 4;", "2"},
                    {"var 0..2: i; constraint not exists(k in [{1}, {2}][i])(k = 1);", "0 | 2"});
}

Test(variables, a_let_constrains_its_context) {
    ASSERT_EXAMPLES(
        {"var 1..3: x; constraint not let { constraint x > 1 } in x < 3;", "1 | 3"},
        {"var 1..3: x; constraint not let { var 2..3: y = x + 1 } in true;", "3"},
        {"var 1..4: x; constraint x = 1 \\/ let { var 1..2: h } in x = 2 * h;", "1 | 2 | 4"},
        {"var 1..4: x; constraint not let { var 1..2: h } in x = 2 * h;", "error: free variable"},
        {"predicate small(var 1..2: v) = true; var 1..3: x; constraint not small(x);", "3"});
}

Test(variables, a_total_function_is_posted_at_the_root_and_shared) {
    ASSERT_EXAMPLES({"function var int: twice(var int: v) :: promise_total ="
                     "  let { var 0..6: t; constraint t = 2 * v } in t;"
                     "var 1..3: x; constraint not (twice(x) = 4);",
                     "1 | 3"},
                    {"predicate even(var int: v) :: promise_total ="
                     "  let { var bool: b; constraint b <-> v mod 2 = 0 } in b;"
                     "var 1..3: x; constraint not even(x);",
                     "1 | 3"},
                    {"function var int: any_of(int: n) = let { var 1..n: v } in v;"
                     "constraint any_of(2) != any_of(2);",
                     "none"});
}

Test(variables, a_predicate_uses_its_reified_form_away_from_the_root) {
    ASSERT_EXAMPLES(
        {"predicate p(var int: v) = v = 1;"
         "predicate p_reif(var int: v, var bool: b) = b <-> v = 2;"
         "var 1..3: x; constraint not p(x);",
         "1 | 3"},
        {"predicate p(var int: v); var 1..3: x; constraint p(x);", "error: 'p' has no body"});
}

Test(variables, a_global_is_decomposed_away_from_the_root) {
    ASSERT_EXAMPLES({"include \"all_different.mzn\"; array[1..3] of var 1..2: x;"
                     "constraint x[1] = 1 /\\ x[2] = 2 /\\ not all_different(x);",
                     "[1, 2, 1] | [1, 2, 2]"},
                    {"include \"all_different.mzn\"; var bool: b;"
                     "constraint b = all_different([1, 2, 1]);",
                     "false"});
}

Test(variables, generators_and_conditions_may_be_variables) {
    ASSERT_EXAMPLES({"var set of 1..3: s; constraint sum(i in s)(i) = 3;", "1..2 | 3..3"},
                    {"var 1..3: n; constraint forall(i in 1..n)(i < 3);", "1 | 2"},
                    {"var 1..3: n; constraint exists(i in 1..3 where i > n)(i = 2);", "1"},
                    {"var 1..3: n; constraint card({i | i in 1..3 where i >= n}) = 2;", "2"});
}

Test(variables, optional_values_are_equal_only_if_both_are_absent_or_alike) {
    ASSERT_EXAMPLES(
        {"var opt 1..2: x;", "1 | 2 | <>"},
        {"var opt 1..1: x; var opt 1..2: y; constraint x = y;", "1 1 | <> <>"},
        {"var opt 1..1: x; var opt 1..1: y; constraint x != y;", "1 <> | <> 1"},
        {"var opt 1..2: x; var opt 2..3: y = x;", "2 | <>"}, {"var opt {}: x;", "<>"},
        {"var 1..3: i; constraint absent([1, <>, 3][i]);", "2"},
        {"array[1..2] of var opt 1..2: x; constraint sum(x) = 1;", "[1, <>] | [<>, 1]"});
}

Test(variables, structures_are_chosen_and_compared_field_by_field) {
    ASSERT_EXAMPLES(
        {"var 1..3: i; constraint [(1, true), (2, false), (2, true)][i] = (2, true);", "3"},
        {"var 1..2: i; constraint [(a: 1, b: 5), (a: 2, b: 6)][i].b = 6;", "2"},
        {"var bool: b; constraint (if b then (1, {1}) else (2, {}) endif).2 = {};", "false"},
        {"var tuple(1..2, 1..2): t; constraint t > (1, 2);", "(2, 1) | (2, 2)"},
        {"var 0..2: i; var 1..2: j; constraint [| 1, 2 | 3, 2 |][i, j] = 2;", "1 2 | 2 2"});
}

Test(variables, declarations_restrict_or_make_variables) {
    ASSERT_EXAMPLES({"var 1..3: x; var {2, 6}: y = 2 * x;", "1 | 3"}, {"var 1..3: x = 4;", "none"},
                    {"var 1..0: x;", "none"},
                    {"array[1..2] of var 1..2: x :: output = [2, _];", "[2, 1] | [2, 2]"},
                    {"array[i in 1..2] of var i..2: x;", "[1, 2] | [2, 2]"},
                    {"var set(2) of 1..3: s; constraint 2 in s;", "1..2 | 2..3"},
                    {"var set of int: s;", "error: "});
}

Test(variables, reflection_reads_any_expression) {
    ASSERT_EXAMPLES(
        {"var {1, 4}: x :: no_output;"
         "any: r :: output = [lb(x + 2), ub(3 - 2 * x), lb_array([x, 0]), card(dom(x))];",
         "[3, 1, 0, 2]"},
        {"var {1, 4}: x :: no_output; any: r :: output = dom(x + 1);", "{2,5}"},
        {"var 2..2: x :: no_output; any: r :: output = (is_fixed(x), fix([x]));", "(true, [2])"},
        {"var 1..2: x; int: r = fix(x);", "error: the argument of fix is not fixed"});
}

Test(variables, added_output_sees_the_locals_of_its_constraint) {
    ASSERT_EXAMPLES({"constraint forall(i in 1..2)("
                     "  let { var i..2: v } in output_to_section(\"s\", \"(\\(i):\\(v))\"));",
                     "(1:1)(2:2) | (1:2)(2:2)"});
}

#define EVEN "(let { var 1..2: h } in x = 2 * h)"

Test(variables, a_free_variable_may_stand_wherever_truth_only_helps) {
    ASSERT_EXAMPLES({"var 1..4: x; constraint bool2int" EVEN " + (x = 1) >= 1;", "1 | 2 | 4"},
                    {"var 1..4: x; constraint count(i in 1..2)" EVEN " >= 2;", "2 | 4"},
                    {"var 1..4: x; constraint clause([" EVEN "], [x > 1]);", "1 | 2 | 4"},
                    {"var 1..4: x; constraint [true, " EVEN "][x];", "1 | 2"},
                    {"var 1..4: x; constraint bool2int" EVEN " <= 0;", "error: free variable"});
}

Test(variables, a_switch_drops_redundant_constraints) {
    ASSERT_EXAMPLES({"var 1..2: x; constraint redundant_constraint(x = 1);", "1"},
                    {"var 1..2: x; constraint redundant_constraint(x = 1);"
                     "mzn_ignore_redundant_constraints = true;",
                     "1 | 2"});
}

Test(variables, a_total_functions_result_domain_is_still_a_condition) {
    ASSERT_EXAMPLES({"function var 1..1: f(var int: v) :: promise_total = v;"
                     "var 1..3: x; constraint f(x) = 1 \\/ x = 2;",
                     "1 | 2"});
}

Test(variables, a_condition_chooses_among_arrays_of_one_shape) {
    ASSERT_EXAMPLES(
        {"var bool: b; constraint (if b then [1, 2] else [2, 2] endif)[1] = 2;", "false"},
        {"var bool: b; any: a = if b then [1, 2] else [2] endif;",
         "error: a variable can only choose"});
}

Test(variables, a_recursion_that_doubles_a_sum_stays_small) {
    ASSERT_EXAMPLES({"function var int: f(int: n, var int: v) ="
                     "  if n = 0 then v else f(n - 1, v) + f(n - 1, v) endif;"
                     "var 0..2: x; constraint f(40, x) = 2 ^ 41;",
                     "2"});
}

Test(variables, an_infinite_item_does_not_disturb_an_extreme) {
    ASSERT_EXAMPLES({"var 1..2: x; constraint min([x, infinity]) + max(x, -infinity) = 4;", "2"});
}

Test(variables, a_conjunct_of_a_where_may_be_optional) {
    ASSERT_EXAMPLES(
        {"var 0..3: n; constraint n = sum(q in [<>, true, false] where q /\\ true)(1);", "2"},
        {"var opt bool: q; constraint exists(i in 1..2 where i > 1 /\\ q)(true);", "<> | true"});
}

Test(variables, enum_conversions_stay_within_the_given_set) {
    ASSERT_EXAMPLES(
        {"enum E = {A, B, C}; var 0..4: i; constraint to_enum(B..C, i) in E;", "2 | 3"},
        {"enum E = {A, B, C}; var 1..3: i; constraint enum_next(A..B, to_enum(E, i)) in E;", "1"},
        {"enum E = {A, B, C}; var bool: b; constraint b = (enum_prev(B..C, B) in E);", "false"});
}

Test(variables, a_range_with_no_bounds_is_only_for_slices) {
    ASSERT_EXAMPLES({"enum E = C(1..2); var E: x; constraint x in C(..);", "error: a range needs"});
}

Test(variables, other_solvers_extensions_are_understood) {
    ASSERT_EXAMPLES(
        {"include \"gecode.mzn\"; array[0..2] of var 0..2: x :: no_output; var 0..30: z;"
         "constraint circuit_cost([0, 1, 2, 3, 0, 5, 9, 7, 0], x, z);",
         "12 | 15"},
        {"include \"gecode.mzn\"; var 0..9: y; var 0..9: z;"
         "constraint circuit_cost_array([0, 1, 2, 0], [2, 1], [1, y], z);",
         "2 3"},
        {"include \"gecode.mzn\"; var 0..2: x; constraint among_seq([0, x, 1], {1}, 2, 1, 2);",
         "1"},
        {"include \"gecode.mzn\"; var bool: b; constraint among_seq([true, b], true, 2, 0, 1);",
         "false"},
        {"include \"experimental/assume.mzn\"; var bool: b; constraint assume([b]);", "true"},
        {"var 1..2: x; solve :: warm_start_int([x], [2]) :: warm_start_bool([x > 1], [true]) "
         "satisfy;",
         "1 | 2"});
}

Test(variables, library_parameters_have_minizincs_names) {
    ASSERT_EXAMPLES(
        {"var 1..3: x; constraint x = trace(msg: \"\", x: arg_max(xs: [1, 5, 2]));", "2"});
}

Test(variables, deopt_of_an_absent_variable_is_zero) {
    ASSERT_EXAMPLES(
        {"var opt 1..2: x; var int: y :: output = deopt(x);", "1 1 | 2 2 | <> 0"},
        {"var opt -1..1: x; var int: y :: output = deopt(x);", "-1 -1 | 0 0 | 1 1 | <> 0"},
        {"var 0..1: x; var bool: b; constraint deopt(if b then x else <> endif) = 0;",
         "0 false | 0 true | 1 false"},
        {"array[1..2] of var opt 1..2: x; constraint sum(deopt(x)) = 1;", "[1, <>] | [<>, 1]"},
        {"var opt 1..2: x; constraint [3, 4][deopt(x)] > 0;", "1 | 2"},
        {"var opt 1..2: x; constraint occurs(x) -> deopt(x) = 2;", "2 | <>"},
        {"var opt 1..2: x; constraint occurs(x) \\/ deopt(x) = 2;", "1 | 2"},
        {"var opt 1..2: x; constraint not absent(x) \\/ deopt(x) = 2;", "1 | 2"},
        {"var opt 1..2: x; constraint if occurs(x) then false else deopt(x) = 0 endif;", "<>"},
        {"array[1..2] of var opt 1..1: x;"
         "constraint exists(i in 1..1 where occurs(x[i]))(forall(i in 2..2)(deopt(x[i]) = 0));",
         "[1, <>]"},
        {"mzn_absent_zero = false; var opt 1..2: x; constraint deopt(x) = 2;", "2 | <>"});
}
