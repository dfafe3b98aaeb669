// The neighbourhood searches, with no complete search beside them.
#include <criterion/criterion.h>
#include <inttypes.h>

#include "propagators/lp/relaxation.h"
#include "tests/support/brute_force.h"
#include "tests/support/long_run.h"
#include "tests/support/random_case.h"
#include "tests/support/worker_rig.h"
#include "workers/lns/driver.h"

enum { MOST_SOLUTIONS = 20000, MOST_MOVES = 3000, MOVES_AT_THE_OPTIMUM = 30 };

static uint64_t judged;

static int64_t least_cost(const Stages *stages, const Solutions *truth) {
    int64_t lowest = INT64_MAX;
    for (size_t i = 0; i < truth->count; i++)
        lowest = least(lowest, stages_cost(stages, STAGE_FLATTENED, 0, solutions_at(truth, i)));
    return lowest;
}

static bool add_relaxation(Searcher *searcher) {
    Relaxation *relaxation = relaxation_post(&searcher->loader, searcher->cost);
    searcher->search.advise = relaxation_advise;
    searcher->search.adviser = relaxation;
    while (relaxation && searcher_take_news(searcher) && !relaxation->is_searching)
        relaxation_strengthen(relaxation, NO_LIMIT);
    return relaxation != NULL;
}

// These return false if no neighbourhood applies.
typedef bool Improve(Shared *shared, LnsFamily family, int64_t optimum);

static bool improve_by_submodels(Shared *shared, LnsFamily family, int64_t optimum) {
    (void)family;
    Worker *worker = submodel_worker.create(shared, (Assignment){0});
    if (!worker) return false;
    for (int i = 0, at_optimum = 0;
         i < MOST_MOVES && at_optimum < MOVES_AT_THE_OPTIMUM && !shared_is_over(shared); i++) {
        submodel_worker.run(worker, 1);
        at_optimum += shared->best_cost == optimum;
    }
    submodel_worker.destroy(worker);
    return true;
}

static bool improve_by_moves(Shared *shared, LnsFamily family, int64_t optimum) {
    Searcher searcher = {0};
    Lns lns;
    bool applies = lns_init(&lns, shared, &searcher, family) && searcher_open(&searcher, shared) &&
                   (family != LNS_RELAXATION || add_relaxation(&searcher));
    for (int i = 0, at_optimum = 0; applies && i < MOST_MOVES && at_optimum < MOVES_AT_THE_OPTIMUM;
         i++) {
        if (family == LNS_RELAXATION) searcher_take_news(&searcher);
        if (shared_is_over(shared)) break;
        lns_move(&lns);
        at_optimum += shared->best_cost == optimum;
    }
    lns_free(&lns);
    searcher_close(&searcher);
    return applies;
}

// The checker halts the solve at a wrong solution. Neighbourhoods grow to the whole of so small a
// model, so the optimum must be found. Only a case that starts above it counts as judged.
static bool reaches_optimum(const RandomCase *random_case, Improve *improve, LnsFamily family,
                            Text *complaint) {
    const Model *model = &random_case->model;
    if (model->strategy.objectives.count == 0 || random_case->is_huge) return true;
    Solutions truth;
    bool right = true;
    if (brute_force(model, MOST_SOLUTIONS, &truth) && truth.count > 0 &&
        truth.count < MOST_SOLUTIONS) {
        WorkerRig rig;
        worker_rig_init(&rig, model, random_case->request.settings);
        worker_rig_find_solution(&rig);
        const Shared *shared = &rig.shared;
        int64_t optimum = least_cost(&rig.stages, &truth);
        bool starts_above = shared->best_cost > optimum;
        bool applies = improve(&rig.shared, family, optimum);
        judged += applies && starts_above;
        right = !shared->halted && shared->bound <= optimum &&
                (shared->best_cost == optimum || !applies);
        if (!right) {
            text_append_format(
                complaint, "cost %" PRId64 " and bound %" PRId64 " for %" PRId64 ". %s",
                shared->best_cost, shared->bound, optimum, text_string(&rig.result.message));
        }
        worker_rig_free(&rig);
    }
    solutions_free(&truth);
    return right;
}

static bool variables_reach_optimum(const RandomCase *random_case, Text *complaint) {
    return reaches_optimum(random_case, improve_by_moves, LNS_GENERAL, complaint);
}

static bool activities_reach_optimum(const RandomCase *random_case, Text *complaint) {
    return reaches_optimum(random_case, improve_by_moves, LNS_SCHEDULE, complaint);
}

static bool rins_reaches_optimum(const RandomCase *random_case, Text *complaint) {
    return reaches_optimum(random_case, improve_by_moves, LNS_RELAXATION, complaint);
}

// A small solve's proof, if it leaked, would end the search above the optimum.
static bool submodels_reach_optimum(const RandomCase *random_case, Text *complaint) {
    RandomCase patient = *random_case;
    patient.request.settings.slice = settings_default().slice;
    return reaches_optimum(&patient, improve_by_submodels, LNS_GENERAL, complaint);
}

static void run_campaign(CaseTest *test, Shape shape) {
    enum { CASES = 3000, FEWEST_JUDGED_IN_A_THOUSAND = 10 };
    judged = 0;
    campaign_assert((Campaign){test, shape, .first_seed = 1, .cases = CASES});
    cr_expect_geq(1000 * judged, FEWEST_JUDGED_IN_A_THOUSAND * long_run_cases(CASES), "%d",
                  (int)judged);
}

Test(lns, freeing_variables_reaches_the_optimum_and_bounds_it_truly) {
    run_campaign(variables_reach_optimum, SHAPE_MIXED);
    run_campaign(variables_reach_optimum, SHAPE_SCHEDULE);
}

Test(lns, freeing_activities_reaches_the_optimum_and_bounds_it_truly) {
    run_campaign(activities_reach_optimum, SHAPE_SCHEDULE);
}

Test(lns, submodels_reach_the_optimum_and_bound_it_truly) {
    run_campaign(submodels_reach_optimum, SHAPE_MIXED);
    run_campaign(submodels_reach_optimum, SHAPE_SCHEDULE);
}

Test(lns, rins_reaches_the_optimum_and_bounds_it_truly) {
    run_campaign(rins_reaches_optimum, SHAPE_MIXED);
}
