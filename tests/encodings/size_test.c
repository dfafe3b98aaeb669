// The number of clauses of each encoding, against its formula.
#include <criterion/criterion.h>
#include <math.h>

#include "base/arithmetic.h"
#include "encodings/at_most_one.h"
#include "encodings/inequality.h"

static const int64_t SIZES[] = {8, 9, 16, 33, 100, 1000, 1024, 4097, 10000};

static int64_t clauses_of_at_most_one(int64_t count, AtMostOneEncoding encoding) {
    Sink sink = {0};
    Literal *literals = ARENA_ARRAY(&sink.scratch, Literal, (size_t)count);
    for (int64_t i = 0; i < count; i++) literals[i] = sink_new_literal(&sink);
    at_most_one_encode(&sink, literals, (size_t)count, encoding);
    sink_free(&sink);
    return (int64_t)sink.clauses;
}

static int64_t clauses_of_at_most(int64_t count, int64_t limit, SumEncoding encoding) {
    Sink sink = {0};
    Addend *addends = ARENA_ARRAY(&sink.scratch, Addend, (size_t)count);
    for (int64_t i = 0; i < count; i++) addends[i] = (Addend){1, sink_new_literal(&sink), false};
    inequality_encode(&sink, &(Inequality){LITERAL_TRUE, addends, (size_t)count, limit}, encoding);
    sink_free(&sink);
    return (int64_t)sink.clauses;
}

static void expect_size(const char *what, int64_t count, int64_t actual, int64_t expected) {
    cr_expect(actual == expected, "%s of %ld has %ld clauses, not %ld", what, (long)count,
              (long)actual, (long)expected);
}

static int64_t product_formula(int64_t count) {
    if (count <= 8) return count * (count - 1) / 2;
    int64_t width = (int64_t)ceil(sqrt((double)count));
    return 2 * count + product_formula(width) + product_formula(divide_up(count, width));
}

Test(size, at_most_ones_follow_their_formulas) {
    for (size_t i = 1; i < COUNT_OF(SIZES); i++) {
        int64_t n = SIZES[i];
        expect_size("pairs", n, clauses_of_at_most_one(n, GROUP_PAIRS), n * (n - 1) / 2);
        expect_size("ladder", n, clauses_of_at_most_one(n, GROUP_LADDER), 3 * n - 6);
        expect_size("product", n, clauses_of_at_most_one(n, GROUP_PRODUCT), product_formula(n));
    }
}

// It has (k + 1)(n - k) nodes with two clauses each, but k + 1 of them have a true child and need
// only one. The last node is a literal with no clause, and the root is a unit clause.
Test(size, a_diagram_for_at_most_k_has_two_clauses_a_node) {
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        int64_t n = SIZES[i];
        int64_t limits[] = {1, least(n / 2, 50), n - 2};
        for (size_t j = 0; j < COUNT_OF(limits); j++) {
            int64_t k = limits[j];
            expect_size("diagram", n, clauses_of_at_most(n, k, SUM_BDD),
                        (k + 1) * (2 * (n - k) - 1));
        }
    }
}

Test(size, a_diagram_may_have_more_layers_than_a_stack_has_room_for_calls) {
    enum { LAYERS = 300000 };
    expect_size("diagram", LAYERS, clauses_of_at_most(LAYERS, 1, SUM_BDD), 4 * LAYERS - 6);
}

// A column of m literals takes (m - 1) div 2 full adders and, if m is even, a half adder. Against a
// limit of 1, the comparison is one clause for each higher bit.
Test(size, adders_take_fourteen_clauses_a_literal) {
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        int64_t expected = 0;
        for (int64_t column = SIZES[i]; column > 1; column /= 2)
            expected += 14 * ((column - 1) / 2) + 7 * (1 - column % 2) + 1;
        expect_size("adder", SIZES[i], clauses_of_at_most(SIZES[i], 1, SUM_ADDER), expected);
    }
}

// The recurrence of Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell, "A Parametric Approach
// for Smaller and Better Encodings of Cardinality Constraints", 2013.
static int64_t merge_formula(int64_t left, int64_t right, int64_t wanted) {
    left = least(left, wanted);
    right = least(right, wanted);
    if (left == 0 || right == 0) return 0;
    if (wanted == 1) return 2;
    if (left + right == 2) return 3;
    int64_t outputs = least(left + right, wanted);
    bool ends_with_half = outputs % 2 == 0 && (outputs < left + right);
    return merge_formula((left + 1) / 2, (right + 1) / 2, outputs / 2 + 1) +
           merge_formula(left / 2, right / 2, outputs / 2) + 3 * ((outputs - 1) / 2) +
           (ends_with_half ? 2 : 0);
}

static int64_t sort_formula(int64_t count, int64_t wanted) {
    if (count == 1) return 0;
    int64_t half = count / 2;
    return sort_formula(half, wanted) + sort_formula(count - half, wanted) +
           merge_formula(half, count - half, wanted);
}

Test(size, a_cut_sorter_follows_its_recurrence) {
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        int64_t n = SIZES[i];
        int64_t limits[] = {1, 2, n / 8, n / 2 - 1};
        for (size_t j = 0; j < COUNT_OF(limits); j++) {
            int64_t wanted = limits[j] + 1;
            expect_size("sorter", n, clauses_of_at_most(n, limits[j], SUM_SORTER),
                        sort_formula(n / 2, wanted) + sort_formula(n - n / 2, wanted) + wanted + 1);
        }
    }
}

// Batcher's network on 2^p inputs has (p^2 - p + 4) 2^(p-2) - 1 comparators. A limit just under a
// half sorts two such halves in full.
Test(size, a_whole_sorter_has_batchers_number_of_comparators) {
    for (int64_t p = 2; p <= 12; p++) {
        int64_t half = INT64_C(1) << p;
        int64_t comparators = (p * p - p + 4) * half / 4 - 1;
        expect_size("sorter", 2 * half, clauses_of_at_most(2 * half, half - 1, SUM_SORTER),
                    6 * comparators + half + 1);
    }
}
