// Whole random models under each choice of engine and encoding, against brute force. That includes
// listing all solutions with no duplicate.
#include <criterion/criterion.h>

#include "tests/support/solver_oracle.h"

// The case's own seed picks the encodings.
static bool agrees_on_cadical(const RandomCase *random_case, Text *complaint) {
    RandomCase forced = *random_case;
    Settings *settings = &forced.request.settings;
    int64_t seed = (int64_t)forced.request.seed;
    settings->engine = ENGINE_SAT;
    settings->cardinality = seed % (SUM_BDD + 1);
    settings->integers = seed % (INTEGERS_VALUE + 1);
    settings->million_clauses = 1;
    if (seed % 3 == 0) settings->presolve = 0;
    return solver_agrees_with_brute_force(&forced, complaint);
}

static bool agrees_with_encoded_sums(const RandomCase *random_case, Text *complaint) {
    RandomCase forced = *random_case;
    forced.request.settings.engine = ENGINE_LCG;
    forced.request.settings.cardinality = SUM_ADDER + (int64_t)forced.request.seed % 3;
    return solver_agrees_with_brute_force(&forced, complaint);
}

#define LINEAR_KINDS \
    (KIND_BIT(KIND_LINEAR_LE) | KIND_BIT(KIND_LINEAR_EQ) | KIND_BIT(KIND_LINEAR_NE))

Test(cadical, linears_match_brute_force) {
    campaign_assert((Campaign){agrees_on_cadical, SHAPE_MIXED, LINEAR_KINDS, 1, 1000});
}

Test(cadical, each_kind_matches_brute_force) {
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        if (kind_is_float(kind)) continue;
        campaign_assert((Campaign){agrees_on_cadical, SHAPE_MIXED, KIND_BIT(kind), 1, 60});
    }
}

Test(cadical, each_shape_of_model_matches_brute_force) {
    for (Shape shape = SHAPE_MIXED; shape < SHAPE_MEDIUM; shape++)
        campaign_assert((Campaign){agrees_on_cadical, shape, ALL_INTEGER_KINDS, 1, 200});
}

Test(own_engine, encoded_sums_match_brute_force) {
    KindSet kinds = LINEAR_KINDS | KIND_BIT(KIND_COUNT) | KIND_BIT(KIND_GLOBAL_CARDINALITY) |
                    KIND_BIT(KIND_BIN_PACKING);
    campaign_assert((Campaign){agrees_with_encoded_sums, SHAPE_MIXED, kinds, 1, 1500});
}
