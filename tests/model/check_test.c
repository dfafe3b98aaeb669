// The checker is every other test's oracle, so it is itself tested on stated cases.
#include <criterion/criterion.h>

#include "model/check.h"
#include "model/dump.h"
#include "model/edit.h"
#include "tests/support/model_text.h"

#define HUGE_VALUE "2305843009213693952"
#define NINE(item) item "," item "," item "," item "," item "," item "," item "," item "," item

// Each row is a constraint that holds, and a like one that does not.
static const char *const PAIRS[][2] = {
    {"clause([0, 1])", "clause([])"},
    {"xor([1, 1, 1])", "xor([1, 0, 1])"},
    {"at_most_one([0, 1, 0])", "at_most_one([1, 0, 1])"},
    {"linear_le([2, -3], [4, 1], 5)", "linear_le([2, -3], [4, 1], 4)"},
    {"linear_eq([], [], 0)", "linear_eq([4611686018427387904], [4], 0)"},
    {"linear_ne([1], [3], 2)", "linear_ne([1], [3], 3)"},
    {"linear_le([" NINE("-9223372036854775807") "], [" NINE(HUGE_VALUE) "], 0)",
     "linear_le([" NINE("9223372036854775807") "], [" NINE(HUGE_VALUE) "], 0)"},
    {"0 -> clause([])", "1 -> clause([])"},
    {"0 <-> member(3, {1..2, 4})", "0 <-> member(4, {1..2, 4})"},
    {"times(-3, 4, -12)", "times(4294967296, 4294967296, 0)"},
    {"divide(-7, 2, -3)", "divide(0, 0, 0)"},
    {"modulo(-7, 2, -1)", "modulo(-7, 2, 1)"},
    {"power(0, 0, 1)", "power(0, -1, 0)"},
    {"power(-1, -3, -1)", "power(2, 64, 0)"},
    {"power(2, -1, 0)", "power(-2, 3, 8)"},
    {"absolute(-2, 2)", "absolute(-2, -2)"},
    {"maximum([1, 5, 2], 5)", "maximum([], 0)"},
    {"minimum([1, -5, 2], -5)", "minimum([1, 2], 0)"},
    {"arg_maximum([1, 5, 5], -1, 0)", "arg_maximum([1, 5, 5], -1, 1)"},
    {"arg_minimum([3, 2, 2], 1, 2)", "arg_minimum([], 1, 1)"},
    {"element(6, 5, [7, 8], 8)", "element(7, 5, [7, 8], 8)"},
    {"element_constant(0, 0, [7, 8], 7)", "element_constant(-1, 0, [7, 8], 7)"},
    {"element_2d(2, 1, 0, 0, 2, [5, 6, 7, 8], 7)", "element_2d(1, 1, 2, 0, 2, [5, 6, 7, 8], 7)"},
    {"all_different([0, 2, 0], {0})", "all_different([2, 0, 2], {0})"},
    {"count([2, 3, 2], 2, 2)", "count([2, 3, 2], 3, 2)"},
    {"global_cardinality([1, 9, 1], [1, 2], [2, 0])", "global_cardinality([1], [1, 1], [1, 0])"},
    {"inverse([1, 2, 0], 5, [7, 5, 6], 0)", "inverse([1, 2, 0], 0, [1, 2, 0], 0)"},
    {"inverse([], 1, [], 1)", "inverse([1], 1, [1, 1], 1)"},
    {"table([3, 4], [1, 3, 3, 4])", "table([3, 3], [1, 3, 3, 4])"},
    {"regular([5, 6], 2, 5, 2, [2, 0, 0, 1], 1, {1})",
     "regular([5], 2, 5, 2, [2, 0, 0, 1], 1, {1})"},
    {"mdd([4, 6], [1, 0, 0, 1], [3, 1, 1, 2], [6, 4, 4, 5], [0, 2, 3, 0])",
     "mdd([4, 6], [1, 0, 1], [3, 1, 2], [6, 4, 5], [0, 2, 0])"},
    {"circuit([3, 1, 2], 1)", "circuit([2, 1, 4, 3], 1)"},
    {"circuit([], 1)", "circuit([1], 1)"},
    {"subcircuit([2, 1, 0], 0)", "subcircuit([1, 0, 3, 2], 0)"},
    {"subcircuit([0, 1], 0)", "subcircuit([1, 0, 0], 0)"},
    {"cumulative([0, 2, 1], [2, 2, 0], [2, 2, 9], [1, 1, 1], 2)",
     "cumulative([0, 1], [2, 2], [2, 1], [1, 1], 2)"},
    {"cumulative([0], [2], [5], [0], 0)", "cumulative([], [], [], [], -1)"},
    {"disjunctive([0, 1], [2, 0], [1, 1], 0)", "disjunctive([0, 1], [2, 0], [1, 1], 1)"},
    {"disjunctive([0, 0, 1], [2, 0, 3], [1, 1, 0], 1)", "disjunctive([0], [-1], [1], 0)"},
    {"diffn([0, 1], [0, 2], [2, 2], [2, 2], 1)", "diffn([0, 1], [0, 1], [2, 2], [2, 2], 0)"},
    {"diffn([0, 1], [0, 1], [2, 0], [2, 2], 0)", "diffn([0, 1], [0, 1], [2, 0], [2, 2], 1)"},
    {"bin_packing([5, 0], 3, [3, 3], [2, 3])", "bin_packing([0], 1, [2], [0])"},
    {"lex_less([1, 9], [2, 0], 1)", "lex_less([1, 2], [1, 2], 1)"},
    {"lex_less([], [], 0)", "lex_less([1, 3], [1, 2], 0)"},
    {"value_precede_chain([3, 1], [7, 3, 1])", "value_precede_chain([3, 1, 2], [3, 2, 1])"},
    {"float_linear_le([0.1, 0.2], [1, 1], 0.3, [])",
     "float_linear_le([0.1, 0.2], [1, 1], 0.299, [])"},
    {"float_linear_lt([0.5], [1], 0.6, [])", "float_linear_lt([0.5], [1], 0.5, [])"},
    {"float_linear_eq([0.1, 0.2], [1, 1], 0.3, [])", "0 <-> float_linear_eq([0.5], [2], 1.0, [])"},
    {"0 <-> float_linear_lt([0.5], [1], 0.5, [])", "float_linear_ne([0.5], [2], 1.0, [])"},
    {"float_times(2, 3, 6)", "float_divide(0, 0, 0)"},
    {"float_power(2, 3, 8)", "float_maximum([], 0)"},
    {"float_minimum([2, 3], 2)", "float_element(3, 1, [2, 3], 3)"},
    {"float_function(1, 9, 3)", "float_function(1, -9, 3)"},
};

static bool holds_at_lower_bounds(const char *text, Text *description) {
    Model model;
    model_from_text(&model, text);
    Number *assignment = NEW_ARRAY(Number, model.variables.count);
    for (size_t i = 0; i < model.variables.count; i++)
        assignment[i] = model.variables.items[i].lower;
    Violation violation;
    bool holds = model_check(&model, assignment, &violation);
    if (!holds && description) violation_describe(&model, violation, assignment, description);
    memory_free(assignment);
    model_free(&model);
    return holds;
}

Test(check, each_kind_accepts_and_rejects_as_its_row_says) {
    for (size_t i = 0; i < 2 * COUNT_OF(PAIRS); i++) {
        const char *text = PAIRS[i / 2][i % 2];
        cr_expect(holds_at_lower_bounds(text, NULL) == (i % 2 == 0), "misjudged %s", text);
    }
}

Test(check, a_violation_shows_the_constraint_and_its_values) {
    Text text = {0};
    holds_at_lower_bounds("x1 in {4..5}; x2 in {0..1}; clause([1]); !x2 -> linear_le([1], [x1], 3)",
                          &text);
    cr_assert_str_eq(text_string(&text),
                     "constraint 1 does not hold: !x2=0 -> linear_le([1], [x1=4], 3)");
    VEC_FREE(&text);
}

Test(check, a_value_in_a_hole_is_rejected) {
    Model model;
    model_from_text(&model, "x1 in {1, 3}");
    Violation violation;
    cr_assert_not(model_check(&model, (Number[]){{1}, {2}}, &violation));
    cr_assert(violation.kind == VIOLATED_DOMAIN && violation.index == 1);
    model_free(&model);
}

Test(model, a_copy_outlives_its_source) {
    Model model;
    Model copy;
    model_from_text(&model, "x1 in {1, 3}; x2 in float 0.5..2; member(x1, {3..4}); maximize x1");
    model_copy(&copy, &model);
    model_free(&model);
    Text text = {0};
    dump_model(&copy, &text);
    cr_assert_str_eq(text_string(&text), "x1 in {1, 3}\nx2 in float 0.5..2\nmember(x1, {3..4})\n"
                                         "maximize x1\nsearch sequence()\noutput []\n");
    VEC_FREE(&text);
    model_free(&copy);
}
