// What the typed program promises the flattener and the clients.
#include <criterion/criterion.h>
#include <string.h>

#include "frontend/types/interface.h"
#include "tests/frontend/types/checked.h"

static void check_valid(Checked *checked, const char *model, CheckOptions options) {
    checked_init(checked, model, NULL, options);
    const Diagnostic *error = checked_error(checked);
    cr_assert_null(error, "%s", error ? error->message : "");
}

// `expected` has a digit for each generator: the number of its filters.
static void expect_filters(const char *generators, const char *expected) {
    Text text = {0};
    text_append_format(&text, "array[1..3] of int: a = [1, 2, 3]; any: x = [1 | %s];", generators);
    Checked checked;
    check_valid(&checked, text_string(&text), (CheckOptions){0});
    text_truncate(&text, 0);
    const Comprehension *comprehension = checked_global(&checked, "x")->value->comprehension;
    for (uint32_t i = 0; i < comprehension->generator_count; i++) {
        text_append_integer(&text, comprehension->generators[i].filters.count);
    }
    cr_expect(strcmp(text_string(&text), expected) == 0, "%s: %s", generators, text_string(&text));
    VEC_FREE(&text);
    checked_free(&checked);
}

Test(typed_program, each_conjunct_is_tested_at_the_earliest_generator) {
    expect_filters("i, j, k in 1..3 where a[i] > 1 /\\ i < j /\\ k != j", "111");
    expect_filters("i, j in 1..3 where j > 1 /\\ i > 1", "11");
    expect_filters("i in 1..3, k = i + 1, j in 1..3 where j < i /\\ a[k] > 1", "011");
}

Test(typed_program, integer_data_stays_packed) {
    Checked checked;
    check_valid(&checked, "array[1..2, 1..2] of int: x = [|1, -2|3, 4|];", (CheckOptions){0});
    const ArrayLiteral *array = checked_global(&checked, "x")->value->array;
    cr_expect(array->integers && array->integers[1] == -2 && array->sizes[1] == 2);
    checked_free(&checked);
}

Test(typed_program, a_polymorphic_function_has_one_instance_for_each_signature) {
    Checked checked;
    check_valid(&checked, "test t($T: x) = true; constraint t(1) /\\ t(2) /\\ t(\"a\");",
                (CheckOptions){0});
    cr_expect_eq(checked.program.functions.count, 2);
    checked_free(&checked);
}

Test(typed_program, only_the_library_files_that_are_named_are_read) {
    Checked checked;
    check_valid(&checked, "include \"globals.mzn\"; var 1..2: x; constraint abs(x) > 1;",
                (CheckOptions){0});
    cr_expect_leq(checked.sources.count, 5);
    checked_free(&checked);
}

Test(typed_program, a_models_definition_wins_and_its_names_do_not_reach_the_library) {
    Checked checked;
    check_valid(&checked,
                "include \"globals.mzn\"; array[1..2] of var 1..2: x;"
                "predicate all_different(array[int] of var int: y) = true;"
                "function string: length(array[int] of var int: y) = \"\"; int: index_set = 0;"
                "constraint all_different(x); constraint inverse(x, x);",
                (CheckOptions){0});
    const Function *called = checked.program.constraints.items[0].expression->call.function;
    cr_expect(!called->library_file && !called->reified);
    checked_free(&checked);
}

Test(typed_program, the_interface_lists_missing_data_and_decisions) {
    Checked checked;
    check_valid(&checked,
                "include \"circuit.mzn\"; enum E; int: n = 1; array[E, 1..n] of opt float: w;"
                "array[1..2] of var 1..2: x; var int: y = x[1]; var set of E: s ::no_output;"
                "bool: b ::output = true; constraint circuit(x); solve maximize y;",
                (CheckOptions){.allow_missing_data = true});
    Text text = {0};
    interface_append_json(&text, &checked.program, (const char *[]){"other.mzn"}, 1);
    cr_expect_str_eq(
        text_string(&text),
        "{\"type\": \"interface\", \"input\": {\"E\": {\"type\" : \"int\", \"set\" : true}, "
        "\"w\": {\"type\" : \"float\", \"optional\" : true, \"dim\" : 2}}, \"output\": "
        "{\"x\": {\"type\" : \"int\", \"dim\" : 1}, \"b\": {\"type\" : \"bool\"}}, "
        "\"method\": \"max\", \"has_output_item\": false, \"included_files\": [\"other.mzn\"], "
        "\"globals\": [\"circuit\"]}");
    VEC_FREE(&text);
    checked_free(&checked);
}

Test(typed_program, knows_whether_a_float_can_meet_a_variable) {
    static const struct {
        const char *model;
        bool has_var_floats;
    } cases[] = {
        {"float: f = sqrt(2.0) * 0.1; var 0..round(f): x; constraint x + 1 > 0;", false},
        {"var 0.1 + 0.2..0.3: x;", true},
        {"var 0..9: a; constraint a <= 0.1 + 0.2;", true},
        {"var bool: b; constraint if b then 0.1 + 0.2 else 1.0 endif < 0.5;", true},
        {"var 1..2: i; constraint [0.1, 0.2][i] < 0.5;", true},
        {"array[1..2] of record(var float: f, int: n): r = [(f: 0.5, n: 1), (f: 1.5, n: 2)];",
         true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Checked checked;
        check_valid(&checked, cases[i].model, (CheckOptions){0});
        cr_expect_eq(checked.program.has_var_floats, cases[i].has_var_floats, "%s", cases[i].model);
        checked_free(&checked);
    }
}
