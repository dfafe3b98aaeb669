// The encodings of inequalities and at-most-ones, on every assignment of a few literals.
#include <criterion/criterion.h>

#include "base/random.h"
#include "encodings/at_most_one.h"
#include "encodings/inequality.h"
#include "tests/encodings/formula.h"

enum { MOST_ADDENDS = 9 };

// The inputs are the addends' literals, and then the enforcer.
typedef struct {
    Formula formula;
    size_t count;
    int64_t limit, total;
    Addend addends[MOST_ADDENDS];
    Literal inputs[MOST_ADDENDS + 1];
} Example;

// Seed 0 gives unit weights. Otherwise weights go up to `heaviest`, and some addends form chains.
static void example_init(Example *example, size_t count, uint64_t seed, int64_t heaviest) {
    *example = (Example){.count = count};
    formula_init(&example->formula);
    Sink *sink = &example->formula.sink;
    Random random = random_seeded(seed);
    for (size_t i = 0; i <= count; i++) example->inputs[i] = sink_new_literal(sink);
    for (size_t i = 0; i < count; i++) {
        bool continues = seed > 0 && i > 0 && random_percent(&random, 35);
        if (continues) sink_imply(sink, example->inputs[i], example->inputs[i - 1]);
        example->addends[i] =
            (Addend){random_between(&random, 1, heaviest), example->inputs[i], continues};
        example->total += example->addends[i].weight;
    }
}

// With the literals of the mask true, and those that their chains imply.
static int64_t least_weight(const Example *example, uint32_t mask) {
    int64_t weight = 0;
    bool is_implied = false;
    for (size_t i = example->count; i-- > 0;) {
        bool is_true = is_implied || (mask >> i & 1U);
        if (is_true) weight += example->addends[i].weight;
        is_implied = is_true && example->addends[i].continues_chain;
    }
    return weight;
}

static bool is_allowed(const Example *example, uint32_t mask) {
    return !(mask >> example->count & 1U) || least_weight(example, mask) <= example->limit;
}

static bool respects_chains(const Example *example, uint32_t mask) {
    for (size_t i = 1; i < example->count; i++) {
        if (example->addends[i].continues_chain && (mask >> (i - 1) & 3U) == 2) return false;
    }
    return true;
}

static bool has_the_same_solutions(Example *example, uint32_t mask) {
    Literal assumptions[MOST_ADDENDS + 1];
    for (size_t i = 0; i <= example->count; i++)
        assumptions[i] = literal_with_sign(example->inputs[i], mask >> i & 1U);
    return formula_solve(&example->formula, assumptions, example->count + 1) ==
           (respects_chains(example, mask) && is_allowed(example, mask));
}

// Only true inputs can force anything, and they force another input exactly if it would not fit.
static bool prunes_all_it_should(Example *example, uint32_t mask) {
    Literal assumptions[MOST_ADDENDS + 1];
    size_t count = 0;
    for (size_t i = 0; i <= example->count; i++) {
        if (mask >> i & 1U) assumptions[count++] = example->inputs[i];
    }
    if (!formula_propagate(&example->formula, assumptions, count))
        return !is_allowed(example, mask);
    for (size_t i = 0; i <= example->count; i++) {
        bool is_pruned = formula_truth(&example->formula, example->inputs[i]) == FAILS;
        if (is_pruned == is_allowed(example, mask | 1U << i)) return false;
    }
    return true;
}

typedef bool Property(Example *example, uint32_t mask);

static void check_example(Example *example, Property *property, int encoding) {
    for (uint32_t mask = 0; mask < 2U << example->count; mask++) {
        if (property(example, mask)) continue;
        cr_assert_fail("encoding %d of %zu addends of weight %ld, limit %ld, fails on mask %x",
                       encoding, example->count, (long)example->total, (long)example->limit, mask);
    }
    formula_free(&example->formula);
}

static void check_all_limits(Property *property, SumEncoding encoding, size_t count, uint64_t seed,
                             int64_t heaviest) {
    Example example = {.total = 0};
    for (int64_t limit = -1; limit <= example.total; limit++) {
        example_init(&example, count, seed, heaviest);
        example.limit = limit;
        Addend *addends = memory_copy(example.addends, count, sizeof *addends);
        inequality_encode(&example.formula.sink,
                          &(Inequality){example.inputs[count], addends, count, limit}, encoding);
        memory_free(addends);
        check_example(&example, property, (int)encoding);
    }
}

static void check_cardinalities(Property *property, SumEncoding encoding) {
    for (size_t count = 0; count <= MOST_ADDENDS; count++)
        check_all_limits(property, encoding, count, 0, 1);
}

static void check_weighted_sums(Property *property, SumEncoding encoding) {
    for (uint64_t seed = 1; seed <= 20; seed++) check_all_limits(property, encoding, 7, seed, 1);
    for (uint64_t seed = 1; seed <= 40; seed++)
        check_all_limits(property, encoding, 1 + seed % 6, seed, 2 + (int64_t)seed % 11);
}

Test(inequality, each_encoding_has_exactly_the_solutions_of_its_constraint) {
    for (SumEncoding encoding = SUM_ADDER; encoding <= SUM_BDD; encoding++) {
        check_cardinalities(has_the_same_solutions, encoding);
        check_weighted_sums(has_the_same_solutions, encoding);
    }
}

Test(inequality, propagation_through_a_sorter_is_complete_on_cardinalities) {
    check_cardinalities(prunes_all_it_should, SUM_SORTER);
}

Test(inequality, propagation_through_a_diagram_is_complete) {
    check_cardinalities(prunes_all_it_should, SUM_BDD);
    check_weighted_sums(prunes_all_it_should, SUM_BDD);
}

static void check_at_most_one(Property *property, AtMostOneEncoding encoding, size_t count) {
    Example example;
    example_init(&example, count, 0, 1);
    example.limit = 1;
    at_most_one_encode(&example.formula.sink, example.inputs, count, encoding);
    for (uint32_t mask = 1U << count; mask < 2U << count; mask++) {
        if (!property(&example, mask))
            cr_assert_fail("encoding %d of %zu fails on mask %x", (int)encoding, count, mask);
    }
    formula_free(&example.formula);
}

Test(at_most_one, each_encoding_is_exact_and_propagates_completely) {
    for (AtMostOneEncoding encoding = GROUP_AUTO; encoding <= GROUP_PRODUCT; encoding++) {
        for (size_t count = 0; count <= MOST_ADDENDS; count++) {
            check_at_most_one(has_the_same_solutions, encoding, count);
            check_at_most_one(prunes_all_it_should, encoding, count);
        }
    }
}
