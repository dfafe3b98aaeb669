// Work on a long array that a loop repeats: it is done a few times only, and means the same.
#include <criterion/criterion.h>

#include "frontend/flatten/evaluator.h"
#include "tests/flatten/harness.h"

static const char *const DECLARATIONS =
    "array[1..n] of var 1..n: x; array[1..n] of var bool: b; array[1..n, 1..2] of var 1..n: pairs;"
    "array[1..n] of int: w = [i * i mod 101 | i in 1..n];"
    "function var int: fives(array[int] of var int: a) = sum(v in a)(v = 5);"
    "array[1..n] of float: f = [w[i] / 2 | i in 1..n];";

// The items that flattening read, and those that it wrote.
static uint64_t effort_for(const char *constraint, int length) {
    Text text = {0};
    text_append_format(&text,
                       "int: n = %d; %s constraint let { array[int] of var int: y = reverse([x[k] "
                       "| k in 1..n]) } in forall(i in 1..n)(%s); solve satisfy;",
                       length, DECLARATIONS, constraint);
    Compiled *compiled = flatten_text(text.items, (FlattenOptions){0});
    cr_assert_eq(compiled->status, EVALUATION_DONE, "%s", constraint);
    const Compilation *compilation = &compiled->compilation;
    uint64_t read = compilation->evaluator->scanned_item_count;
    cr_assert_geq(read, (uint64_t)length, "the reversal, at least, is counted");
    uint64_t effort = read + compilation->model.operands.count + compilation->model.integers.count;
    compiled_free(compiled);
    VEC_FREE(&text);
    return effort;
}

Test(scans, twice_the_items_take_about_twice_the_effort) {
    static const char *const CONSTRAINTS[] = {
        "x[x[i]] != i",
        "y[x[i]] != i",
        "pairs[x[i], 2] != i",
        "w[x[i]] != i",
        "f[x[i]] <= 40.0",
        "b[x[i]]",
        "x[i] + 1 >= max(x)",
        "x[i] <= min(y) + i",
        "n * x[i] <= 2 * sum(x)",
        "x[i] >= sum(b)",
        "x[i] >= fives(x)",
        "x[i] * sum(w) >= max(w) + arg_min(w)",
        "x[i] * sum(f) >= 1.0",
        "x[i] != sort(w)[i]",
        "x[i] > 2 \\/ exists(b)",
        "x[i] > 2 \\/ forall(b)",
        "x[i] < ub_array(x) /\\ x[i] in dom_array(x)",
    };
    for (size_t i = 0; i < COUNT_OF(CONSTRAINTS); i++) {
        uint64_t effort = effort_for(CONSTRAINTS[i], 300);
        cr_expect_lt(2 * effort_for(CONSTRAINTS[i], 600), 5 * effort, "%s", CONSTRAINTS[i]);
    }
}

// Only the last round of each loop constrains anything, and by then the result is a kept one.
#define LONG_ARRAYS                                                                      \
    "var 0..2: p; var 0..2: q; array[1..70] of var int: x = [p, q] ++ [1 | i in 1..68];" \
    "array[1..70] of var bool: b = [p = 2, q = 2] ++ [false | i in 1..68];"              \
    "array[1..70] of var bool: c = [not b[i] | i in 1..70]; set of int: R = 1..12;"

Test(scans, kept_results_mean_the_same) {
    ASSERT_EXAMPLES(
        {LONG_ARRAYS "constraint forall(i in R)(sum(x) >= 59 + i); solve satisfy;",
         "1 2 | 2 1 | 2 2"},
        {LONG_ARRAYS
         "constraint forall(i in R)(max(x) + i <= 13 /\\ min(x) + 11 >= i); solve satisfy;",
         "1 1"},
        {LONG_ARRAYS
         "constraint forall(i in R)(p > 0 \\/ i < 12 \\/ exists(b)) /\\ p < 2; solve satisfy;",
         "0 2 | 1 0 | 1 1 | 1 2"},
        {LONG_ARRAYS "constraint forall(i in R)(forall(c) \\/ p + i < 12 \\/ exists(c) = false) "
                     "/\\ q = 2; solve satisfy;",
         "none"},
        {LONG_ARRAYS
         "constraint forall(i in R)(sum(x[1..69]) + sum(x[2..70]) >= 128 + i); solve satisfy;",
         "1 2 | 2 2"},
        {LONG_ARRAYS "constraint forall(i in R)(x[34 * p + 2] + i <= 12); solve satisfy;", "0 0"});
}

Test(scans, arrays_of_equal_numbers_keep_their_types) {
    Compiled *compiled = flatten_text(
        "array[1..20] of var 1..70: k; constraint let {"
        "array[int] of float: f = [int2float(j * j) | j in 1..70];"
        "array[int] of int: w = [j * j | j in 1..70] } in "
        "forall(i in 1..20)(f[k[i]] >= 2.5) /\\ forall(i in 1..20)(w[k[i]] != 9); solve satisfy;",
        (FlattenOptions){0});
    cr_assert_eq(compiled->status, EVALUATION_DONE);
    const Model *model = &compiled->compilation.model;
    size_t counts[KIND_TOTAL] = {0};
    for (size_t i = 0; i < model->constraints.count; i++)
        counts[model->constraints.items[i].kind]++;
    cr_expect(counts[KIND_FLOAT_ELEMENT] == 20 && counts[KIND_ELEMENT_CONSTANT] == 20);
    compiled_free(compiled);
}

Test(scans, a_kept_bound_follows_the_domains) {
    ASSERT_EXAMPLES({LONG_ARRAYS
                     "constraint forall(i in R)(ub_array(x) = 2 /\\ dom_array(x) = 0..2);"
                     "constraint q = 1; constraint ub_array(x) = 2; constraint p = 1;"
                     "constraint ub_array(x) = 1 /\\ dom_array(x) = {1}; solve satisfy;",
                     "1 1"});
}

Test(scans, an_access_sees_the_bounds_that_its_items_have_by_then) {
    Compiled *compiled =
        flatten_text("array[1..70] of var 1..70: x; array[1..20] of var 1..70: k;"
                     "constraint forall(i in 1..19)(assert(ub(x[k[i]]) = 70, \"wide\"));"
                     "constraint forall(i in 1..70)(x[i] <= 5);"
                     "constraint assert(ub(x[k[20]]) = 5, \"narrow\"); solve satisfy;",
                     (FlattenOptions){0});
    cr_expect_eq(compiled->status, EVALUATION_DONE);
    compiled_free(compiled);
}
