// The rewritings for local search, by listing every value of the choices that they leave.
#include <criterion/criterion.h>
#include <math.h>

#include "heuristics/local/annealer.h"
#include "model/check.h"
#include "tests/support/brute_force.h"
#include "tests/support/model_text.h"
#include "tests/support/random_case.h"

enum { MOST_COMBINATIONS = 5000 };

static unsigned listed, kept;

typedef struct {
    const Model *model;
    Annealer annealer;
    int64_t optimum;
    bool is_sound;
} Listing;

static void list_from(Listing *listing, size_t place) {
    Walk *walk = &listing->annealer.walk;
    const Model *own = walk->network.model;
    if (place < listing->annealer.choices.list.count) {
        Operand choice = operand_of(listing->annealer.choices.list.items[place].variable);
        for (int64_t value = model_lower(own, choice); value <= model_upper(own, choice); value++) {
            if (!model_domain_contains(own, choice, value)) continue;
            walk_make(walk, &(Change){operand_variable(choice), value}, 1);
            list_from(listing, place + 1);
        }
    } else if (walk_violated_count(walk) == 0) {
        listing->is_sound &= model_check(listing->model, walk->network.values, NULL);
        listing->optimum =
            least(listing->optimum,
                  objective_cost(listing->annealer.reformulation.objective, walk->network.values));
    }
}

// Returns false if there are too many combinations.
static bool list_all(Listing *listing, const Model *model) {
    *listing = (Listing){model, .optimum = INT64_MAX, .is_sound = true};
    if (!annealer_init(&listing->annealer, model, true, 1, NULL)) return false;
    const Model *own = listing->annealer.walk.network.model;
    double combinations = 1;
    for (size_t i = 0; i < listing->annealer.choices.list.count; i++) {
        Operand choice = operand_of(listing->annealer.choices.list.items[i].variable);
        combinations *= 1 + (double)model_upper(own, choice) - (double)model_lower(own, choice);
    }
    if (combinations <= MOST_COMBINATIONS) list_from(listing, 0);
    return combinations <= MOST_COMBINATIONS;
}

// Returns false if it is not known.
static bool find_optimum(const Listing *listing, int64_t *optimum) {
    Solutions truth;
    bool is_known = brute_force(listing->model, MOST_COMBINATIONS, &truth) && truth.count > 0 &&
                    truth.count < MOST_COMBINATIONS;
    *optimum = INT64_MAX;
    for (size_t i = 0; i < truth.count; i++)
        *optimum = least(*optimum, objective_cost(listing->annealer.reformulation.objective,
                                                  solutions_at(&truth, i)));
    solutions_free(&truth);
    return is_known;
}

static bool admits_only_solutions(const RandomCase *random_case, Text *complaint) {
    Listing listing;
    int64_t optimum = 0;
    if (list_all(&listing, &random_case->model) && find_optimum(&listing, &optimum)) {
        listed++;
        kept += listing.optimum == optimum;
    }
    annealer_free(&listing.annealer);
    if (!listing.is_sound) text_append(complaint, "the checker rejects a solution");
    return listing.is_sound;
}

// An objective that is in no constraint is not among the choices, so a few optima are lost.
Test(reformulation, its_solutions_are_the_models_and_nearly_always_include_an_optimum) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert((Campaign){admits_only_solutions, shape, 0, 1, 600});
    cr_assert(listed > 50 && 20 * kept >= 19 * listed, "%u of %u", kept, listed);
}

static void expect_choices(const char *text, size_t choices) {
    Model model;
    model_from_text(&model, text);
    Listing listing;
    int64_t optimum = 0;
    cr_assert(list_all(&listing, &model) && find_optimum(&listing, &optimum), "%s", text);
    cr_expect(listing.is_sound && listing.optimum == optimum, "%s", text);
    cr_expect_eq(listing.annealer.choices.list.count, choices, "%s", text);
    annealer_free(&listing.annealer);
    model_free(&model);
}

Test(reformulation, literals_of_which_one_is_true_become_one_choice) {
    expect_choices("x1 in {0..1}; x2 in {0..1}; x3 in {0..1}; x4 in {0..20};"
                   "linear_eq([1, 1, 1], [x1, x2, x3], 1);"
                   "linear_eq([5, 3, 4, -1], [x1, x2, x3, x4], 0); minimize x4",
                   1);
}

Test(reformulation, one_side_of_an_inverse_follows_from_the_other) {
    expect_choices(
        "x1 in {1..3}; x2 in {1..3}; x3 in {1..3}; x4 in {2..4}; x5 in {2..4}; x6 in {2..4};"
        "inverse([x1, x2, x3], 2, [x4, x5, x6], 1); maximize x4",
        3);
}

Test(reformulation, two_cases_and_a_parity_define_their_variables) {
    expect_choices("x1 in {0..1}; x2 in {0..5}; x3 in {0..9}; x4 in {0..1};"
                   "x1 -> linear_eq([1, -1], [x3, x2], 3); !x1 -> linear_eq([1, 1], [x3, x2], 7);"
                   "xor([x1, x4]); minimize x3",
                   2);
}

Test(reformulation, slacks_take_the_cheapest_value_that_their_demands_allow) {
    expect_choices("x1 in {0..4}; x2 in {0..4}; x3 in {0..9}; x4 in {0..1}; x5 in {0..40};"
                   "linear_eq([2, 3], [x1, x2], 12); linear_le([1, -1], [x1, x3], 1);"
                   "linear_le([1, -1], [x2, x3], 1); linear_le([1, -4], [x1, x4], 0);"
                   "linear_eq([2, 3, -1], [x3, x4, x5], 0); minimize x5",
                   2);
}

Test(reformulation, a_greatest_item_is_searched_through_a_bound) {
    expect_choices("x1 in {0..4}; x2 in {0..4}; x3 in {0..4}; linear_le([-1, -1], [x1, x2], -5);"
                   "maximum([x1, x2], x3); minimize x3",
                   3);
}

// The best that ignores the orders has the values falling, and both pairs the wrong way round.
Test(reformulation, orders_are_set_aside_and_restored) {
    Model model;
    model_from_text(&model,
                    "x1 in {1..3}; x2 in {1..3}; x3 in {1..3}; x4 in {1..3}; x5 in {1..3};"
                    "x6 in {1..3}; x7 in {1..3}; value_precede_chain([1, 2, 3], [x1, x2, x3]);"
                    "lex_less([x4, x5], [x6, x7], 1); all_different([x1, x2, x3], {});"
                    "all_different([x4, x6], {}); all_different([x5, x7], {}); minimize x1");
    Annealer annealer;
    cr_assert(annealer_init(&annealer, &model, false, 1, NULL));
    cr_expect_eq(annealer.reformulation.orders.count, 2);
    Number disordered[] = {{1}, {3}, {2}, {1}, {3}, {1}, {2}, {2}};
    annealer_reheat(&annealer, disordered);
    Number *best = annealer_copy_best(&annealer);
    cr_expect(model_check(&model, best, NULL));
    memory_free(best);
    annealer_free(&annealer);
    model_free(&model);
}
