#include <criterion/criterion.h>

#include "tests/output/session.h"

Test(solution, with_no_output_item_arrays_keep_their_index_sets) {
    static const Printing cases[] = {
        {"array[0..1] of var 1..1: x;", "x = [0: 1, 1: 1];\n"},
        {"array[1..1, 1..2] of var 1..1: 'x y';", "'x y' = \n[| 1, 1\n |];\n"},
        {"enum E = {A}; array[E, 1..1, 0..0] of var E: x;",
         "x = array3d(A..A, 1..1, 0..0, [A]);\n"},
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
