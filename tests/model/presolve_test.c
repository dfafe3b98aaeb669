// That each reduction happens. presolve_random_test.c shows that none goes wrong.
#include <criterion/criterion.h>

#include "model/dump.h"
#include "model/post.h"
#include "model/presolve/presolve.h"
#include "model/settings.h"
#include "tests/support/model_text.h"

#define DIGITS_2 "x1 in {0..9}; x2 in {0..9}; "
#define DIGITS_3 DIGITS_2 "x3 in {0..9}; "
#define BOOLEANS_3 "x1 in {0..1}; x2 in {0..1}; x3 in {0..1}; "
#define BOOLEANS_4 BOOLEANS_3 "x4 in {0..1}; "

typedef struct {
    const char *behaviour;
    const char *model;    // its outputs keep all their solutions
    const char *expected; // the presolved model's constraints
} Example;

static const Example EXAMPLES[] = {
    {"bounds settle a reified comparison",
     DIGITS_2 "x3 in {0..1}; linear_le([1, 1], [x1, x2], 3); x3 <-> linear_le([1], [x1], 5);"
              "output [x1, x2, x3]",
     "linear_le([1, 1], [x1, x2], 3)"},
    {"equal variables become one",
     DIGITS_3 "linear_eq([1, -1], [x1, x2], 0); times(x1, x2, x3); output [x1, x2, x3]",
     "times(x1, x1, x2)"},
    {"the two orders of a pair of tasks share a literal",
     DIGITS_2 "x3 in {0..1}; x4 in {0..1}; x3 <-> linear_le([1, -1], [x1, x2], -2);"
              "x4 <-> linear_le([1, -1], [x2, x1], -3); clause([x3, x4]); output [x1, x2]",
     "!x3 -> linear_le([-1, 1], [x1, x2], -3); x3 -> linear_le([1, -1], [x1, x2], -2)"},
    {"a precedence decides an order literal",
     DIGITS_2 "x3 in {0..1}; linear_le([1, -1], [x1, x2], -2);"
              "x3 <-> linear_le([1, -1], [x2, x1], 1); output [x1, x2, x3]",
     "linear_le([1, -1], [x1, x2], -2)"},
    {"a big-M term becomes an enforcer",
     DIGITS_2 "x3 in {0..1}; linear_le([1, -1, 100], [x1, x2, x3], 98); output [x1, x2, x3]",
     "x3 -> linear_le([1, -1], [x1, x2], -2)"},
    {"a covering inequality is a clause",
     BOOLEANS_3 "linear_le([-5, -3, 4], [x1, x2, x3], 2); output [x1, x2, x3]",
     "clause([x1, x2, !x3])"},
    {"a sum of one is an at-most-one and a clause",
     BOOLEANS_3 "linear_eq([1, 1, 1], [x1, x2, x3], 1); output [x1, x2, x3]",
     "at_most_one([x1, x2, x3]); clause([x1, x2, x3])"},
    {"a cycle of implications is one literal",
     BOOLEANS_4 "clause([!x1, x2]); clause([!x2, x3]); clause([!x3, x1]); clause([x3, x4]);"
                "output [x1, x2, x3, x4]",
     "clause([x1, x2])"},
    {"equal products share a result",
     DIGITS_3 "x4 in {0..9}; times(x1, x2, x3); times(x2, x1, x4); output [x1, x2, x3, x4]",
     "times(x1, x2, x3)"},
    {"a chain of unused definitions goes",
     DIGITS_2 "x3 in {0..99}; x4 in {0..1}; times(x1, x2, x3); x4 <-> linear_le([1], [x3], 7);"
              "output [x1, x2]",
     ""},
    {"a shifted variable is substituted",
     DIGITS_3 "linear_eq([1, -1], [x3, x1], 2); linear_ne([1, -1], [x3, x2], 0); output [x1, x2]",
     "linear_ne([1, -1], [x1, x2], -2)"},
    {"a slack variable leaves an inequality",
     DIGITS_2 "x3 in {0..99}; linear_eq([2, 3, 1], [x1, x2, x3], 30); output [x1, x2]",
     "linear_le([2, 3], [x1, x2], 30)"},
    {"a triangle of disequalities is all_different",
     DIGITS_3 "linear_ne([1, -1], [x1, x2], 0); linear_ne([1, -1], [x3, x2], 0);"
              "linear_ne([1, -1], [x1, x3], 0); output [x1, x2, x3]",
     "all_different([x1, x2, x3], {})"},
    {"interchangeable colours are ordered",
     "x1 in {1..3}; x2 in {1..3}; linear_ne([1, -1], [x1, x2], 0)",
     "linear_ne([1, -1], [x1, x2], 0); value_precede_chain([1, 2, 3], [x1, x2])"},
    {"interchangeable variables are ordered",
     DIGITS_3 "linear_eq([2, 2, 3], [x1, x2, x3], 31); output [x3]",
     "linear_eq([2, 2, 3], [x1, x2, x3], 31); linear_le([-1, 1], [x1, x2], 0)"},
    {"the costs of a variable's values are a look-up",
     BOOLEANS_3 "x4 in {1..3}; x5 in {0..99}; x1 <-> linear_eq([1], [x4], 1);"
                "x2 <-> linear_eq([1], [x4], 2); x3 <-> linear_eq([1], [x4], 3);"
                "linear_eq([7, 4, 9, -1], [x1, x2, x3, x5], 0); minimize x5",
     "element_constant(x1, 1, [7, 4, 9], x2)"},
    {"opposite inequalities make an equality",
     DIGITS_2
     "linear_le([2, 3], [x1, x2], 12); linear_le([-2, -3], [x1, x2], -12); output [x1, x2]",
     "linear_eq([2, 3], [x1, x2], 12)"},
    {"a limit that would leave 64 bits is left alone",
     "x1 in {0..1}; x2 in {0..2000000000000000000}; x3 in {0..9};"
     "x1 <-> linear_le([-9, 2, 9], [x2, x3, 1500000000000000000], 0); output [x1, x2, x3]",
     "x1 <-> linear_le([-9, 2, 9], [x2, x3, 1500000000000000000], 0)"},
    {"float constraints pass through",
     "x1 in {0..1}; x2 in float 0.0..2; x3 in {0..1}; xor([x1, x3]);"
     "x3 -> float_linear_le([0.5], [x2], 0.25, []); output [x1]",
     "!x1 -> float_linear_le([0.5], [x2], 0.25, [])"},
    {"variables with disjoint domains differ",
     "x1 in {1, 3}; x2 in {2, 4}; x3 in {0..1}; x3 -> linear_ne([1, -1], [x1, x2], 0); output [x1, "
     "x2, x3]",
     ""},
    {"two counts of the same three variables add up to at most three",
     DIGITS_3 "x4 in {0..1}; x5 in {0..1}; x6 in {0..1}; x7 in {0..1}; x8 in {0..1}; x9 in {0..1};"
              "x10 in {0..3}; x11 in {0..3};"
              "x4 <-> linear_eq([1], [x1], 4); x5 <-> linear_eq([1], [x2], 4);"
              "x6 <-> linear_eq([1], [x3], 4); x7 <-> linear_eq([1], [x1], 0);"
              "x8 <-> linear_eq([1], [x2], 0); x9 <-> linear_eq([1], [x3], 0);"
              "linear_eq([1, 1, 1, -1], [x4, x5, x6, x10], 0);"
              "linear_eq([1, 1, 1, -1], [x7, x8, x9, x11], 0); output [x1, x2, x3, x10, x11]",
     "x4 <-> linear_eq([1], [x1], 4); x5 <-> linear_eq([1], [x2], 4); "
     "x6 <-> linear_eq([1], [x3], 4); x7 <-> linear_eq([1], [x1], 0); "
     "x8 <-> linear_eq([1], [x2], 0); x9 <-> linear_eq([1], [x3], 0); "
     "linear_eq([1, 1, 1, -1], [x4, x5, x6, x10], 0); "
     "linear_eq([1, 1, 1, -1], [x7, x8, x9, x11], 0); linear_le([1, 1], [x10, x11], 3)"},
    {"distinct items compare alike, strictly or not",
     DIGITS_2 "x3 in {0..1}; x4 in {0..1}; all_different([x1, x2], {});"
              "x3 <-> linear_le([1, -1], [x1, x2], 0); x4 <-> linear_le([1, -1], [x1, x2], -1);"
              "output [x1, x2, x3, x4]",
     "all_different([x1, x2], {}); x3 <-> linear_le([1, -1], [x1, x2], 0); "
     "x3 <-> linear_le([1, -1], [x1, x2], -1)"},
    {"a Boolean is resolved away",
     BOOLEANS_4
     "x5 in {0..1}; clause([x1, x2, x5]); clause([x3, x4, !x5]); output [x1, x2, x3, x4]",
     "clause([x1, x2, x3, x4])"},
};

static PresolveOptions default_options(void) {
    Settings settings = settings_default();
    return (PresolveOptions){.keep_all_solutions = true,
                             .settings = settings_for_presolve(&settings)};
}

static Text presolved_constraints(const char *model_text, PresolveOptions options) {
    Model model;
    model_from_text(&model, model_text);
    Presolved presolved;
    presolve(&model, &options, &presolved);
    Text text = {0};
    for (size_t i = 0; i < presolved.model.constraints.count; i++) {
        if (i > 0) text_append(&text, "; ");
        dump_constraint(&presolved.model, &presolved.model.constraints.items[i], NULL, &text);
    }
    presolved_free(&presolved);
    model_free(&model);
    return text;
}

static void expect_presolved(Example example, PresolveOptions options) {
    Text text = presolved_constraints(example.model, options);
    cr_expect_str_eq(text_string(&text), example.expected, "%s: got %s", example.behaviour,
                     text_string(&text));
    VEC_FREE(&text);
}

Test(presolve, each_reduction_happens) {
    PresolveOptions options = default_options();
    options.settings.presolve_elimination = 1;
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) expect_presolved(EXAMPLES[i], options);
}

Test(presolve, exclusive_pairs_are_gathered_from_the_set_size) {
    PresolveOptions options = default_options();
    options.settings.presolve_at_most_one = 3;
    expect_presolved((Example){"a triangle",
                               BOOLEANS_3
                               "clause([!x1, !x2]); clause([!x1, x3]); clause([!x2, x3]);"
                               "output [x1, x2, x3]",
                               "at_most_one([x1, x2, !x3])"},
                     options);
}

Test(presolve, a_table_with_a_key_becomes_look_ups_from_the_set_size) {
    PresolveOptions options = default_options();
    options.settings.presolve_tables = 3;
    expect_presolved((Example){"one column",
                               DIGITS_3 "table([x1, x2, x3], [7, 2, 4, 0, 1, 9, 7, 3, 2]);"
                                        "output [x1, x2, x3]",
                               "element_constant(x2, 1, [0, 7, 7], x1); "
                               "element_constant(x2, 1, [9, 4, 2], x3)"},
                     options);
    expect_presolved((Example){"two columns",
                               DIGITS_3 "table([x1, x2, x3], [1, 1, 5, 2, 2, 5, 1, 2, 8, 2, 1, 5]);"
                                        "output [x1, x2, x3]",
                               "element_2d(x1, 1, x2, 1, 2, [5, 8, 5, 5], x3)"},
                     options);
}

// Each edge of a ladder that is closed into a ring meets two nodes, so the totals cannot be odd.
Test(presolve, parities_that_do_not_add_up_are_refuted) {
    enum { RUNGS = 200, EDGES = 3 * RUNGS };
    Model model;
    model_init(&model);
    Operand edges[EDGES];
    for (size_t i = 0; i < EDGES; i++) edges[i] = model_new_boolean(&model);
    for (size_t node = 0; node < 2 * (size_t)RUNGS; node++) {
        size_t rung = node / 2;
        size_t rail = 1 + node % 2;
        Range totals[] = {{1, 1}, {3, 3}};
        MODEL_LINEAR(&model, KIND_LINEAR_EQ, -(node == 0), OPERAND_TRUE, {1, edges[3 * rung]},
                     {1, edges[3 * rung + rail]}, {1, edges[(3 * rung + 3 + rail) % EDGES]},
                     {-1, model_new_integer_in(&model, (IntSet){totals, COUNT_OF(totals)})});
    }
    PresolveOptions options = default_options();
    Presolved presolved;
    presolve(&model, &options, &presolved);
    cr_assert(presolved.model.inconsistent);
    presolved_free(&presolved);
    model_free(&model);
}

Test(presolve, a_stop_leaves_the_constraints_as_they_are) {
    PresolveOptions options = default_options();
    options.stop = &(Stop){.interrupted = true};
    expect_presolved((Example){"stopped", DIGITS_2 "linear_le([2, 2], [x2, x1], 5)",
                               "linear_le([2, 2], [x2, x1], 5)"},
                     options);
}

Test(presolve, creeping_bounds_do_not_hold_it_up) {
    expect_presolved(
        (Example){"a cycle on wide domains",
                  "x1 in {0..1000000000000}; x2 in {0..1000000000000};"
                  "x3 in {0..1000000000000}; linear_le([1, -1], [x1, x2], -1);"
                  "linear_le([1, -1], [x2, x3], -1); linear_le([-1, 1], [x1, x3], -1)",
                  "linear_le([1, -1], [x1, x2], -1); linear_le([1, -1], [x2, x3], -1); "
                  "linear_le([-1, 1], [x1, x3], -1)"},
        default_options());
}

// Reading an access takes the first position, which is too high, from its index.
Test(presolve, a_long_array_is_not_read_for_each_of_very_many_accesses) {
    enum { LENGTH = 30000, ACCESSES = 2000 };
    Model model;
    model_init(&model);
    for (int64_t i = 0; i < LENGTH; i++) VEC_PUSH(&model.integers, i == 0 ? 200 : i * i % 101);
    for (int i = 0; i < ACCESSES; i++) {
        Operand index = model_new_integer(&model, 0, LENGTH - 1);
        Operand result = model_new_integer(&model, 0, 100);
        model_add(&model, KIND_ELEMENT_CONSTANT,
                  (Argument[]){argument_operand(index), argument_integer(0),
                               argument_integers(model.integers.items, LENGTH),
                               argument_operand(result)});
        VEC_PUSH(&model.outputs, index);
    }
    Settings settings = settings_default();
    PresolveOptions options = {.settings = settings_for_presolve(&settings),
                               .keep_all_solutions = true};
    Presolved presolved;
    cr_assert(presolve(&model, &options, &presolved));
    size_t read = 0;
    for (size_t i = 0; i < presolved.model.outputs.count; i++)
        read += model_lower(&presolved.model, presolved.model.outputs.items[i]) > 0;
    cr_expect(read > 0 && read < ACCESSES / 2, "%zu", read);
    presolved_free(&presolved);
    model_free(&model);
}
