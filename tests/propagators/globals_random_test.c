// The propagators of the global constraints against brute force. Expansions and presolve, which
// would deal with most small cases first, are switched off, and every inference is checked.
#include <criterion/criterion.h>

#include "model/edit.h"
#include "propagators/load/posters.h"
#include "tests/support/solver_oracle.h"

static RandomCase left_to_propagators(const RandomCase *random_case) {
    RandomCase forced = *random_case;
    // An annotation may have the search try the values of a huge domain one by one.
    forced.request.free_search |= random_case->is_huge;
    Settings *settings = &forced.request.settings;
    settings->engine = ENGINE_LCG;
    settings->presolve = 0;
    settings->check_inferences = 1;
    settings->expand_all_different = settings->expand_circuit = settings->expand_table = 0;
    settings->expand_regular = settings->expand_element_2d = settings->expand_power = 0;
    settings->expand_inverse = settings->expand_diffn = settings->expand_lex = 0;
    settings->expand_cardinality = settings->expand_precede = 0;
    return forced;
}

static bool propagators_agree_with_brute_force(const RandomCase *random_case, Text *complaint) {
    RandomCase forced = left_to_propagators(random_case);
    return solver_agrees_with_brute_force(&forced, complaint);
}

static bool propagators_agree_with_other_settings(const RandomCase *random_case, Text *complaint) {
    RandomCase forced = left_to_propagators(random_case);
    return solver_agrees_with_itself(&forced, complaint);
}

static bool agrees_when_annotated_with_domain(const RandomCase *random_case, Text *complaint) {
    RandomCase annotated = *random_case;
    model_copy(&annotated.model, &random_case->model);
    for (size_t i = 0; i < annotated.model.constraints.count; i++)
        annotated.model.constraints.items[i].strength = STRENGTH_DOMAIN;
    bool agrees = propagators_agree_with_brute_force(&annotated, complaint);
    model_free(&annotated.model);
    return agrees;
}

static RandomCase left_to_lazy_propagators(const RandomCase *random_case) {
    RandomCase lazy = left_to_propagators(random_case);
    lazy.request.settings.value_literals = 0;
    lazy.request.settings.bound_steps = 1 + (int64_t)(lazy.request.seed % 4);
    return lazy;
}

static bool agrees_without_value_literals(const RandomCase *random_case, Text *complaint) {
    RandomCase lazy = left_to_lazy_propagators(random_case);
    return solver_agrees_with_brute_force(&lazy, complaint);
}

static bool agrees_with_itself_without_value_literals(const RandomCase *random_case,
                                                      Text *complaint) {
    RandomCase lazy = left_to_lazy_propagators(random_case);
    return solver_agrees_with_itself(&lazy, complaint);
}

Test(globals, each_propagator_matches_brute_force) {
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        if (!kind_has(kind, TRAIT_FUNCTION | TRAIT_GLOBAL)) continue;
        if (!poster_for(kind) || kind_has(kind, TRAIT_RESOURCE)) continue;
        campaign_assert(
            (Campaign){propagators_agree_with_brute_force, SHAPE_MIXED, KIND_BIT(kind), 1, 300});
    }
}

Test(globals, a_matching_matches_brute_force) {
    campaign_assert((Campaign){agrees_when_annotated_with_domain, SHAPE_MIXED,
                               KIND_BIT(KIND_ALL_DIFFERENT), 1, 300});
}

Test(globals, explanations_hold_in_long_searches) {
    campaign_assert(
        (Campaign){propagators_agree_with_other_settings, SHAPE_MEDIUM, ALL_INTEGER_KINDS, 1, 30});
}

#define ACCESS_KINDS \
    (KIND_BIT(KIND_ELEMENT) | KIND_BIT(KIND_ELEMENT_CONSTANT) | KIND_BIT(KIND_ELEMENT_2D))
#define PERMUTATION_KINDS                                                                \
    (KIND_BIT(KIND_ALL_DIFFERENT) | KIND_BIT(KIND_CIRCUIT) | KIND_BIT(KIND_SUBCIRCUIT) | \
     KIND_BIT(KIND_INVERSE))

Test(globals, lazy_propagators_match_brute_force) {
    const KindSet kinds[] = {ACCESS_KINDS, PERMUTATION_KINDS, ACCESS_KINDS | PERMUTATION_KINDS,
                             KIND_BIT(KIND_LINEAR_NE) | KIND_BIT(KIND_LINEAR_EQ)};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        campaign_assert((Campaign){agrees_without_value_literals, SHAPE_MIXED, kinds[i], 1, 500});
}

Test(globals, lazy_routes_match_brute_force) {
    campaign_assert((Campaign){agrees_without_value_literals, SHAPE_ROUTES, 0, 1, 400});
}

Test(globals, routes_match_brute_force_under_any_settings) {
    campaign_assert((Campaign){solver_agrees_with_brute_force, SHAPE_ROUTES, 0, 1, 200});
}

Test(globals, lazy_explanations_hold_in_long_searches) {
    campaign_assert((Campaign){agrees_with_itself_without_value_literals, SHAPE_MEDIUM,
                               KIND_BIT(KIND_CIRCUIT), 1, 30});
}
