// The expected texts are those of MiniZinc 2.10.
#include <criterion/criterion.h>

#include "tests/output/session.h"

Test(show, floats_have_sixteen_digits_and_always_a_point_or_an_exponent) {
    ASSERT_STRINGS({"show([1.0, 0.1 + 0.2, 1 / 3, -0.0])", "[1.0, 0.3, 0.3333333333333333, -0.0]"},
                   {"show([1e15, 1e16, 1.5e-7])", "[1000000000000000.0, 1e+16, 1.5e-07]"});
}

Test(show, sets_are_ranges_lists_or_unions) {
    ASSERT_STRINGS({"show([{}, {1}, 1..2, {1, 2, 4}])", "[{}, 1..1, 1..2, {1,2,4}]"},
                   {"show({1, 3} union 7..infinity)", "{1,3} union 7..infinity"},
                   {"show({true, false})", "{false,true}"}, {"show(A..B)", "{A, B}"},
                   {"show({1.0, 3.0})", "{1.0,3.0}"},
                   {"show(1.0..2.5 union {3.0})", "1.0..2.5 union 3.0..3.0"});
}

Test(show, enum_members_have_their_names_and_constructors) {
    ASSERT_STRINGS({"show([X('c d'), Y])", "[X(c d), Y]"}, {"showDzn(X('c d'))", "X('c d')"},
                   {"show(max(H))", "to_enum(H,2)"},
                   {"showDznId(\"var\") ++ showDznId(\"x\")", "'var'x"});
}

Test(show, structures_show_their_fields) {
    ASSERT_STRINGS({"show((1,))", "(1,)"}, {"show((z: <>, 'a b': A))", "('a b': A, z: <>)"},
                   {"show(\"a\\\"\\n\")", "\"a\\\"\\n\""},
                   {"show(restart_geometric(1.5, 2))", "restart_geometric(1.5,2)"});
}

Test(show, json_has_objects_for_sets_and_enums) {
    ASSERT_STRINGS({"showJSON([|1, 2|3, <>|])", "[[1, 2], [3, null]]"},
                   {"showJSON({1, 2, 4})", "{ \"set\" : [[1,2],4]}"},
                   {"showJSON({A})", "{\"set\":[{\"e\":\"A\"}]}"},
                   {"showJSON(X(B))", "{ \"c\" : \"X\", \"e\" : {\"e\":\"B\"}}"},
                   {"showJSON(min(H))", "{\"e\":\"H\", \"i\":1}"},
                   {"showJSON((a: (1, \"x\")))", "{\"a\": [1, \"x\"]}"});
}

Test(show, grids_are_aligned_and_headed_where_indices_do_not_count_from_one) {
    ASSERT_STRINGS(
        {"show2d([|1, 20|-400, 5|])", "[|    1, 20\n | -400,  5\n |]"},
        {"show2d([|0: 1:|A: 7, 8|])", "[|    0: 1: \n | A: 7, 8\n |]"}, {"show2d([||])", "[| |]"},
        {"show3d([||1|20|, |3|4||])", "[| |  1 |\n     20 |,\n\n   |  3 |\n      4 | |]\n"},
        {"show2d_indexed([\"a\", \"b\"], [], [|\"1\"|])",
         "error: 'show2d_indexed' has 2 headings for 1 rows"});
}

Test(show, fields_pad_round_and_cut) {
    ASSERT_STRINGS({"format(6, 2, 3.14159)", "  3.14"},
                   {"format(-3, 5) ++ show_int(3, B)", "5    2"}, {"format(4, 1, 123)", " 123"},
                   {"format(3, 1, true)", "  t"}, {"format_justify_string(0, 2, \"aé\")", "a"},
                   {"show_float(0, -1, 1.0)", "error: the precision must not be negative"},
                   {"format(10^12, 1)", "error: a width or a precision may be at most"});
}
