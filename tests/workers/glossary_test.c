// That a bound of the engine and its reading in the model are true in the same solutions.
#include <criterion/criterion.h>

#include "tests/support/random_case.h"
#include "tests/support/worker_rig.h"
#include "workers/target_phase.h"

typedef struct {
    uint64_t comparisons, equalities;
} Readings;

static void expect_same_truth(const Searcher *searcher, Bound bound, Readings *readings) {
    ModelLiteral reading;
    if (!glossary_read(&searcher->shared->lemmas.glossary, bound, &reading)) return;
    int64_t value = searcher->solution[reading.variable].integer;
    bool holds = reading.is_equality ? value == reading.value : value >= reading.value;
    cr_assert_eq(holds != reading.is_negated, engine_entails(&searcher->solver.engine, bound));
    ++*(reading.is_equality ? &readings->equalities : &readings->comparisons);
}

static void read_all_bounds(const Searcher *searcher, Readings *readings) {
    const Engine *engine = &searcher->solver.engine;
    for (uint32_t code = 2; code < 2 * searcher->search.named_variables; code++) {
        Side side = {code};
        if (engine_is_integer(engine, side_variable(side))) {
            expect_same_truth(searcher, (Bound){engine_lower(engine, side), side}, readings);
            expect_same_truth(searcher, (Bound){engine_lower(engine, side) + 1, side}, readings);
        } else if (!engine_is_handle(engine, (Literal){code})) {
            expect_same_truth(searcher, boolean_bound((Literal){code}), readings);
        }
    }
}

Test(glossary, bounds_read_true_in_random_solutions) {
    Readings readings = {0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        RandomCase random_case = {0};
        random_case_generate(&random_case, seed, seed % 2 ? SHAPE_MIXED : SHAPE_STRUCTURED,
                             ALL_INTEGER_KINDS);
        Settings settings = settings_default();
        settings.presolve = 0;
        WorkerRig rig;
        Searcher searcher = {0};
        worker_rig_init(&rig, &random_case.model, settings);
        rig.shared.lemmas.needs_glossary = true;
        if (searcher_open(&searcher, &rig.shared)) {
            searcher_rephase(&searcher, REPHASE_RANDOM);
            if (searcher_run(&searcher, NO_LIMIT, BRIEF_CONFLICTS) == OUTCOME_SOLUTION)
                read_all_bounds(&searcher, &readings);
        }
        searcher_close(&searcher);
        worker_rig_free(&rig);
        model_free(&random_case.model);
    }
    cr_assert_gt(readings.comparisons, 1000);
    cr_assert_gt(readings.equalities, 1000);
}
