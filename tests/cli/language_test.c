// Corners of the language and its library, with the answers that MiniZinc 2.10 gives.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char setup[] = "run() { echo \"$1\" > m.mzn; lazuli m.mzn \"${@:2}\"; }";

Test(language, index_sets_may_be_shifted_or_left_open) {
    static const ShellCase cases[] = {
        {"run 'enum D = {A, B, C}; any: a = array_index_shift(B..C, 0..9, [|1, 2|3, 4|]); "
         "output [show([a[C, 0], card(anon_enum(3)), length(array_index_shift(4..5, "
         "[]))])];'",
         "[3, 3, 0]\n----------\n", NULL, 0},
        {"run 'array[1..2, 0..] of int: a; output [show(index_set_2of2(a))];' "
         "--cmdline-json-data '{\"a\": [1, 2, 3, 4, 5, 6]}'",
         "0..2\n----------\n", NULL, 0},
        {"run 'array[1.., 1..2] of int: a = [|1, 2|]; output [show(a)];'", "[1, 2]\n----------\n",
         NULL, 0},
        {"run 'array[2.., 1..2] of int: a = [|1, 2|];'", "", "*index set*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(language, effects_come_in_the_order_of_the_items) {
    static const ShellCase cases[] = {
        {"run 'constraint output_to_section(\"default\", \"a\"); output [\"b\"]; "
         "constraint output_to_section(\"default\", \"c\"); output [\"d\", show([1, _])];'",
         "abcd[1, _]\n----------\n", NULL, 0},
        {"run 'var 1..1: x = trace_logstream(\"a\", 1); int: n = trace_logstream(\"b\", "
         "1); string: s :: output = logstream_to_string();'",
         "s = \"ab\";\n----------\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(language, what_minizinc_refuses_is_refused) {
    static const ShellCase cases[] = {
        {"run 'float: s = sum({1.0, 2.0});'", "", "*type error*", 1},
        {"run 'predicate p(int: a = 1, int: b) = true;'", "",
         "m.mzn:1:*cannot follow one with a default*", 1},
        {"run 'predicate p(tuple(set(1) of int, int): t) = true;'", "",
         "*only allowed in variable declarations*", 1},
        {"run 'function set(1) of int: f() = {1};'", "", "*only allowed in variable declarations*",
         1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(language, a_result_with_no_conditions_serves_every_context) {
    static const ShellCase cases[] = {
        {"run 'function var int: f() = let {var 1..3: v} in v; var bool: b; var bool: c; "
         "constraint b \\/ f() > 1; constraint c <-> f() > 1; solve satisfy;' -a | grep -c "
         "^b",
         "3\n", NULL, 0},
        {"run 'function var int: f(var int: x) = let {constraint x > 1} in x; var 1..3: x; "
         "var bool: b; var bool: c; constraint b \\/ f(x) > 0; constraint c <-> f(x) > 0;' "
         "-a | grep -c ^b",
         "5\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(language, the_variables_of_a_checker_are_its_own) {
    static const ShellCase cases[] = {
        {"echo 'var 6..9: x; int: y; constraint x > y + 3; output [show(x)];' > m.mzc.mzn; "
         "run 'var 1..1: x; var 5..5: y;' m.mzc.mzn",
         "*report:\n% 9\nx = 1;*", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(language, visualisations_are_annotations_like_any_other) {
    static const ShellCase cases[] = {
        {"run 'include \"ide/vis.mzn\"; array[1..2] of var 1..1: x; int: k :: vis_bar(x) = 1; ann: "
         "a = "
         "vis_gantt(x, x); constraint (x[1] > 0) :: vis_line(x[1], \"x\"); solve :: a :: "
         "vis_column(x) satisfy;'",
         "x = [1, 1];\n----------\n", NULL, 0},
        {"run 'include \"ide/vis.mzn\"; var 1..1: x; output let {int: k = 1} in vis_line(x "
         "+ k, \"x\");' ",
         "x = 1;\n----------\n", "*are not drawn*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(language, distances_between_solutions) {
    static const ShellCase cases[] = {
        {"run 'include \"diversity.mzn\"; array[1..2] of var 0..3: x; constraint "
         "hamming_distance(x, [0, 0]) = 1 /\\ manhattan_distance(x, [3, 1]) = 1; output "
         "[show(x), show(hamming_distance([<>, 1], [2, 1])), "
         "show(manhattan_distance([1.0], [2.5]))];' -a",
         "[3, 0]11.5\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}
