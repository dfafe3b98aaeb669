#include <criterion/criterion.h>
#include <string.h>

#include "tests/output/session.h"

Test(solution, with_no_output_item_arrays_keep_their_index_sets) {
    static const Printing cases[] = {
        {"array[0..1] of var 1..1: x;", "x = [0: 1, 1: 1];\n"},
        {"array[1..1, 1..2] of var 1..1: 'x y';", "'x y' = \n[| 1, 1\n |];\n"},
        {"enum E = {A}; array[E, 1..1, 0..0] of var E: x;", "x = array3d({A}, 1..1, 0..0, [A]);\n"},
        {"array[1..0, 1..2] of var bool: x;", "x = [];\n"},
        {"any: t :: output = ([0: 1],);", "t = ([0: 1],);\n"},
    };
    assert_printings((LazuliOptions){0}, LAZULI_TEXT, cases, COUNT_OF(cases));
}

Test(solution, items_are_printed_section_by_section) {
    static const Printing cases[] = {
        {"output [\"a\"]; output :: \"s\" [\"b\"]; output :: json_section(\"j\") 1; output "
         "[\"c\"];",
         "acb1\n"},
        {"var 1..1: x; output [];", ""},
        {"var 1..1: x; output outputJSON();", "{\n  \"x\" : 1\n}\n"},
    };
    assert_printings((LazuliOptions){0}, LAZULI_TEXT, cases, COUNT_OF(cases));
}

Test(solution, sections_can_be_left_out) {
    static const Printing cases[] = {
        {"output [\"a\"]; output :: \"s\" [\"b\"]; output :: json_section(\"j\") 1; output "
         "[\"c\"];",
         "b"},
    };
    assert_printings((LazuliOptions){.only_sections = "j,s", .not_sections = "j"}, LAZULI_TEXT,
                     cases, COUNT_OF(cases));
}

Test(solution, json_gains_the_objective_and_the_item_on_request) {
    static const Printing cases[] = {
        {"var 1..2: x; solve maximize x + 1; output [\"\\(x)\"];",
         "{\n  \"x\" : 2,\n  \"_objective\" : 3,\n  \"_output\" : \"2\"\n}\n"},
    };
    assert_printings((LazuliOptions){.output_mode = LAZULI_OUTPUT_JSON,
                                     .output_objective = true,
                                     .output_item = true},
                     LAZULI_TEXT, cases, COUNT_OF(cases));
}

Test(solution, the_stream_has_each_section_and_then_the_whole) {
    static const Printing cases[] = {
        {"output [\"a\"]; output :: \"s\" [\"b\"]; output :: json_section(\"j\") 1; output "
         "[\"c\"];",
         "\"output\": {\"default\": \"ac\", \"s\": \"b\", \"j\": 1, \"raw\": \"acb1\\n\"}, "
         "\"sections\": [\"default\", \"s\", \"j\", \"raw\"]"},
        {"var 1..1: x;", "\"output\": {\"dzn\": \"x = 1;\\n\"}, \"sections\": [\"dzn\"]"},
    };
    assert_printings((LazuliOptions){0}, LAZULI_SECTIONS, cases, COUNT_OF(cases));
}

Test(solution, the_assignments_come_before_json_sections) {
    static const Printing cases[] = {
        {"var 1..1: x; output :: json_section(\"j\") [x, x];", "x = 1;\n[1, 1]\n"},
    };
    assert_printings((LazuliOptions){0}, LAZULI_TEXT, cases, COUNT_OF(cases));
}

Test(solution, output_json_tells_solutions_apart) {
    Text printed = printed_by(LAZULI_MODEL, "var 1..2: x; output outputJSON();",
                              (LazuliOptions){.all_solutions = true}, LAZULI_TEXT);
    cr_expect(strstr(text_string(&printed), "\"x\" : 1"));
    cr_expect(strstr(text_string(&printed), "\"x\" : 2"));
    VEC_FREE(&printed);
}

Test(solution, the_objective_has_a_name) {
    static const Printing cases[] = {
        {"var 1..3: x; solve maximize x + 1; output [show(_objective)];", "4"},
        {"var 1..3: x; solve maximize x / 2; output [show(_objective)];", "1.5"},
        {"var bool: b; solve maximize b; output [show(_objective)];", "true"},
        {"var 1..3: x; constraint _objective < 4; solve maximize x + 1;", "x = 2;\n"},
        {"solve minimize let { var 1..5: k } in k; constraint _objective > 2;"
         "output [show(_objective)];",
         "3"},
        {"var 1..3: x; solve maximize x + _objective;", "error: '_objective' is defined in terms"},
        {"solve satisfy; output [show(_objective)];", "error: undefined identifier"},
    };
    assert_printings((LazuliOptions){0}, LAZULI_TEXT, cases, COUNT_OF(cases));
}

Test(solution, visualisations_are_left_out) {
    static const Printing cases[] = {
        {"include \"ide/vis.mzn\"; var 1..1: x; output vis_line(x, \"x\");"
         "output :: vis_server(\"page.html\") (value: x);",
         "x = 1;\n"},
        {"include \"ide/vis.mzn\"; function string: vis_own() = \"own\"; output vis_own();", "own"},
        {"output vis_line(1, \"x\");", "error: undefined function"},
    };
    assert_printings((LazuliOptions){0}, LAZULI_TEXT, cases, COUNT_OF(cases));
}
