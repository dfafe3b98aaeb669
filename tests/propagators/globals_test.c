// That each propagator prunes what it promises, at any width of domain. globals_random_test.c shows
// that none prunes too much.
#include <criterion/criterion.h>
#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "model/post.h"
#include "propagators/load/posters.h"
#include "tests/support/model_text.h"

#define HUGE "2000000000000000000"

typedef struct {
    const char *behaviour;
    const char *model;
    const char *domains; // of all variables after propagation, or "failed"
    Strength strength;
    bool is_lazy;
} Example;

static const Example EXAMPLES[] = {
    {"a maximum lies between the highest bounds",
     "x1 in {2..9}; x2 in {4..7}; x3 in {0..99}; maximum([x1, x2], x3)",
     .domains = "2..9 4..7 4..9"},
    {"the one item that can reach a minimum does",
     "x1 in {0..99}; x2 in {20..99}; x3 in {5..10}; minimum([x1, x2], x3)",
     .domains = "5..10 20..99 5..10"},
    {"an absolute value that one sign cannot reach takes the other",
     "x1 in {-3..90}; x2 in {10..20}; absolute(x1, x2)", .domains = "10..20 10..20"},
    {"a factor is bounded by the quotient",
     "x1 in {-" HUGE ".." HUGE "}; x2 in {2..5}; x3 in {11..40}; times(x1, x2, x3)",
     .domains = "3..20 2..5 11..40"},
    {"a product beyond 64 bits is no solution",
     "x1 in {4000000000.." HUGE "}; x2 in {4000000000.." HUGE "}; x3 in {-" HUGE ".." HUGE "};"
     "times(x1, x2, x3)",
     .domains = "failed"},
    {"a positive product opens its gate",
     "x1 in {0..1}; x2 in {-50..50}; x3 in {7..99}; times(x1, x2, x3)", .domains = "1 7..50 7..50"},
    {"a square bounds its root on both sides",
     "x1 in {-" HUGE ".." HUGE "}; x2 in {-5..99}; times(x1, x1, x2)", .domains = "-9..9 0..81"},
    {"division rounds towards zero", "x1 in {-999..999}; x2 in {0}; divide(x1, 7, x2)",
     .domains = "-6..6 0"},
    {"a remainder finds the next dividend", "x1 in {1000..2000000}; x2 in {3}; modulo(x1, 10, x2)",
     .domains = "1003..1999993 3"},
    {"a remainder makes holes in a small domain", "x1 in {0..9}; x2 in {1}; modulo(x1, 3, x2)",
     .domains = "1,4,7 1"},
    {"a number divided by itself is one", "x1 in {0.." HUGE "}; x2 in {0..9}; divide(x1, x1, x2)",
     .domains = "1.." HUGE " 1"},
    {"an exponent is bounded by the logarithm",
     "x1 in {0.." HUGE "}; x2 in {5..1000}; power(2, x1, x2)", .domains = "3..9 8..512"},
    {"no power of minus one is zero", "x1 in {-" HUGE ".." HUGE "}; power(-1, x1, 0)",
     .domains = "failed"},
    {"a table of constants passes holes both ways",
     "x1 in {0..9}; x2 in {2..8}; element_constant(x1, 1, [3, 9, 7, 1, 3], x2)",
     .domains = "1,3,5 3,7"},
    {"an item outside the result's range is not chosen",
     "x1 in {1..3}; x2 in {0..5}; x3 in {50..60}; x4 in {8..12}; x5 in {3..40};"
     "element(x1, 1, [x2, x3, x4], x5)",
     .domains = "1,3 0..5 50..60 8..12 3..12"},
    {"an access by domain leaves only the items' values",
     "x1 in {1..2}; x2 in {1, 5}; x3 in {3, 7}; x4 in {0..9}; element(x1, 1, [x2, x3], x4)",
     .domains = "1..2 1,5 3,7 1,3,5,7", .strength = STRENGTH_DOMAIN},
    {"a matrix loses the lines with no fitting cell",
     "x1 in {1..2}; x2 in {1..3}; x3 in {5..50};"
     "element_2d(x1, 1, x2, 1, 3, [1, 2, 3, 8, 4, 9], x3)",
     .domains = "2 1,3 8..9"},
    {"an equality by domain makes holes",
     "x1 in {0, 4}; x2 in {0..1}; x3 in {0..9}; linear_eq([1, 1, -1], [x1, x2, x3], 0)",
     .domains = "0,4 0..1 0..1,4..5", .strength = STRENGTH_DOMAIN},
    {"a product by domain makes holes",
     "x1 in {2..3}; x2 in {2..3}; x3 in {0..9}; times(x1, x2, x3)", .domains = "2..3 2..3 4,6,9",
     .strength = STRENGTH_DOMAIN},
    {"a maximum by domain makes holes",
     "x1 in {1, 5}; x2 in {0, 3}; x3 in {0..9}; maximum([x1, x2], x3)", .domains = "1,5 0,3 1,3,5",
     .strength = STRENGTH_DOMAIN},
    {"values that are full are reserved",
     "x1 in {1, 3}; x2 in {1, 3}; x3 in {1, 3}; x4 in {0..4}; x5 in {0..2}; x6 in {0..1};"
     "global_cardinality([x1, x2, x3, x4], [1, 3], [x5, x6])",
     .domains = "1,3 1,3 1,3 0,2,4 0..2 0..1", .strength = STRENGTH_DOMAIN},
    {"items that are needed take no other value",
     "x1 in {1..3}; x2 in {1..3}; x3 in {3..4}; global_cardinality([x1, x2, x3], [1, 2], [1, 1])",
     .domains = "1..2 1..2 3..4", .strength = STRENGTH_DOMAIN},
    {"a table keeps the values of its possible rows",
     "x1 in {0..5}; x2 in {0..5}; x3 in {1..2}; table([x1, x2, x3], [0, 5, 1, 2, 2, 0, 4, 3, 2])",
     .domains = "0,4 3,5 1..2"},
    {"a full interval pushes a wide item out",
     "x1 in {1..2}; x2 in {1..2}; x3 in {1.." HUGE "}; all_different([x1, x2, x3], {})",
     .domains = "1..2 1..2 3.." HUGE},
    {"a Hall set with a hole reserves its values",
     "x1 in {1, 3}; x2 in {1, 3}; x3 in {0..4}; all_different([x1, x2, x3], {})",
     .domains = "1,3 1,3 0,2,4", .strength = STRENGTH_DOMAIN},
    {"a value that may repeat is never reserved",
     "x1 in {0..1}; x2 in {0..1}; x3 in {0..2}; all_different([x1, x2, x3], {0})",
     .domains = "0..1 0..1 0..2", .strength = STRENGTH_DOMAIN},
    {"an inverse reserves the values of a Hall set",
     "x1 in {1..2}; x2 in {1..2}; x3 in {1..4}; x4 in {1..4}; x5 in {1..4}; x6 in {1..4};"
     "x7 in {1..4}; x8 in {1..4}; inverse([x1, x2, x3, x4], 1, [x5, x6, x7, x8], 1)",
     .domains = "1..2 1..2 3..4 3..4 1..2 1..2 3..4 3..4", .strength = STRENGTH_DOMAIN},
    {"the first open position is strictly less if the rest is greater",
     "x1 in {3..9}; x2 in {0..9}; x3 in {7..9}; x4 in {0..3}; x5 in {0..5}; x6 in {0..6};"
     "lex_less([x1, x2, x3], [x4, x5, x6], 0)",
     .domains = "3 0..4 7..9 3 1..5 0..6"},
    {"a value waits for the first chance of the one before it",
     "x1 in {0,2..3}; x2 in {0..3}; x3 in {0..3}; value_precede_chain([1, 2, 3], [x1, x2, x3])",
     .domains = "0 0..1 0..2"},
    {"a value that is taken uses up the only chance of the one before it",
     "x1 in {0..2}; x2 in {0,2}; x3 in {2}; value_precede_chain([1, 2], [x1, x2, x3])",
     .domains = "1 0,2 2"},
    {"a rectangle with one way left takes it",
     "x1 in {0..9}; x2 in {0..1}; diffn([0, x1], [0, x2], [4, 2], [3, 2], 1)",
     .domains = "4..9 0..1"},
    {"a path does not close early",
     "x1 in {2}; x2 in {1..4}; x3 in {1..4}; x4 in {1..4}; circuit([x1, x2, x3, x4], 1)",
     .domains = "2 3..4 1,4 1,3"},
    {"two groups of nodes with no arc between them are no circuit",
     "x1 in {1..3}; x2 in {1..3}; x3 in {1..3}; x4 in {4..6}; x5 in {4..6}; x6 in {4..6};"
     "circuit([x1, x2, x3, x4, x5, x6], 1)",
     .domains = "failed"},
    {"a closed subcircuit leaves the rest out",
     "x1 in {2}; x2 in {1}; x3 in {1..4}; x4 in {1..4}; subcircuit([x1, x2, x3, x4], 1)",
     .domains = "2 1 3 4"},
    {"a taken value is a hole with no literal",
     "x1 in {3}; x2 in {1..5}; x3 in {3..6}; all_different([x1, x2, x3], {})",
     .domains = "3 1..2,4..5 4..6", .is_lazy = true},
    {"a scan sees the holes of an all_different",
     "x1 in {3}; x2 in {1..5}; x3 in {0..99}; all_different([x1, x2], {});"
     "element_constant(x2, 1, [100, 20, 1, 30, 25], x3)",
     .domains = "3 2,4..5 20..30", .is_lazy = true},
    {"a scan of a matrix starts once a line is fixed",
     "x1 in {1..3}; x2 in {2}; x3 in {3..50};"
     "element_2d(x1, 1, x2, 1, 2, [9, 2, 1, 8, 60, 5], x3)",
     .domains = "2..3 2 5..8", .is_lazy = true},
    {"a lazy path does not close early",
     "x1 in {1..5}; x2 in {3}; x3 in {1..5}; x4 in {1..5}; x5 in {1..5};"
     "circuit([x1, x2, x3, x4, x5], 1)",
     .domains = "2,4..5 3 1,4..5 1..2,5 1..2,4", .is_lazy = true},
    {"an automaton looks ahead",
     "x1 in {1..2}; x2 in {1..2}; x3 in {1}; regular([x1, x2, x3], 2, 1, 2, [1, 2, 0, 2], 1, "
     "{1..2})",
     .domains = "1 1 1"},
};

// Values are listed only near the lower bound; beyond that, the upper bound ends the last range.
static void append_domain(Text *text, const Solver *solver, View view) {
    enum { LONGEST_LISTED = 100 };
    int64_t upper = view_upper(solver, view);
    for (int64_t first = view_lower(solver, view); first <= upper;) {
        int64_t last = upper - first > LONGEST_LISTED ? upper : first;
        while (view_contains(solver, view, last + 1)) last++;
        text_append_format(text, "%" PRId64, first);
        if (last > first) text_append_format(text, "..%" PRId64, last);
        if (last < upper) text_append_character(text, ',');
        first = view_next(solver, view, last);
    }
}

// The variables that the text declares come before its constants.
static void propagate(const Example *example, Text *domains) {
    Model model;
    model_from_text(&model, example->model);
    VEC_LAST(&model.constraints).strength = (uint8_t)example->strength;
    Settings settings = settings_default();
    if (example->is_lazy) settings.value_literals = 0;
    Stop stop = {0};
    Solver solver;
    solver_init(&solver, &settings, &stop);
    Loader loader;
    loader_load(&loader, &model, &solver);
    bool holds = solver_propagate(&solver) == PROPAGATION_FIXPOINT;
    if (!holds) text_append_format(domains, "failed");
    const char *declaration = strstr(example->model, " in {");
    for (uint32_t variable = 1; holds && declaration; variable++) {
        if (variable > 1) text_append_character(domains, ' ');
        append_domain(domains, &solver, loader_view(&loader, operand_of(variable)));
        declaration = strstr(declaration + 1, " in {");
    }
    loader_free(&loader);
    solver_free(&solver);
    model_free(&model);
}

Test(globals, each_propagator_prunes_what_it_promises) {
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        Text domains = {0};
        propagate(&EXAMPLES[i], &domains);
        cr_expect_str_eq(text_string(&domains), EXAMPLES[i].domains, "%s: got %s",
                         EXAMPLES[i].behaviour, text_string(&domains));
        VEC_FREE(&domains);
    }
}

static uint32_t engine_variables_of_chain(uint32_t length, int64_t value_literals) {
    Model model;
    model_init(&model);
    Operand previous = model_new_integer(&model, 1, 10);
    for (uint32_t i = 1; i < length; i++) {
        Operand next = model_new_integer(&model, 1, 10);
        model_post_difference(&model, KIND_LINEAR_NE, previous, next, 0, OPERAND_TRUE);
        previous = next;
    }
    Settings settings = settings_default();
    settings.value_literals = value_literals;
    Stop stop = {0};
    Solver solver;
    solver_init(&solver, &settings, &stop);
    Loader loader;
    loader_load(&loader, &model, &solver);
    uint32_t count = solver.engine.variable_count;
    loader_free(&loader);
    solver_free(&solver);
    model_free(&model);
    return count;
}

Test(globals, disequalities_past_the_budget_make_no_literals_in_advance) {
    cr_expect_gt(engine_variables_of_chain(100, 1000), 1000);
    cr_expect_lt(engine_variables_of_chain(100, 100), 110);
}

// A ring of states over 400 items. Either all symbols step on by one, or each by its own amount.
static bool expands_ring(bool symbols_differ) {
    enum { ITEMS = 400, STATES = 200, SYMBOLS = 20 };
    Model model;
    model_init(&model);
    Operand items[ITEMS];
    for (int i = 0; i < ITEMS; i++) items[i] = model_new_integer(&model, 1, SYMBOLS);
    int64_t targets[STATES * SYMBOLS];
    for (int i = 0; i < STATES * SYMBOLS; i++)
        targets[i] = 1 + (i / SYMBOLS + (symbols_differ ? i % SYMBOLS : 1)) % STATES;
    Range accepting = {1, 1};
    model_add(&model, KIND_REGULAR,
              (Argument[]){argument_operands(items, ITEMS), argument_integer(STATES),
                           argument_integer(1), argument_integer(SYMBOLS),
                           argument_integers(targets, COUNT_OF(targets)), argument_integer(1),
                           argument_set((IntSet){&accepting, 1})});
    Settings settings = settings_default();
    bool expands = poster_prefers_expansion(&settings, &model, &VEC_LAST(&model.constraints));
    model_free(&model);
    return expands;
}

Test(globals, a_large_automaton_is_expanded_if_its_symbols_share_arcs) {
    cr_expect(expands_ring(false));
    cr_expect_not(expands_ring(true));
}
