// The neighbourhood search for any model, with no complete search beside it.
#include <criterion/criterion.h>
#include <inttypes.h>

#include "tests/support/brute_force.h"
#include "tests/support/random_case.h"
#include "tests/support/worker_rig.h"
#include "workers/lns/general_lns.h"

enum { MOST_SOLUTIONS = 20000, SLICE = 20000, MOST_SLICES = 200, SLICES_AT_THE_OPTIMUM = 2 };
enum { FEWEST_CHOICES = 4 }; // with fewer, the worker has nothing to do

static int64_t least_cost(const Model *model, const Solutions *truth) {
    Shared judge = {.optimizes = true, .objective = model->strategy.objectives.items[0]};
    int64_t lowest = INT64_MAX;
    for (size_t i = 0; i < truth->count; i++) {
        int64_t cost = shared_cost_of(&judge, solutions_at(truth, i));
        if (cost < lowest) lowest = cost;
    }
    return lowest;
}

static size_t count_choices(const Shared *shared) {
    size_t count = 0;
    for (uint32_t i = 0; i < shared->model->variables.count; i++)
        count += !model_is_fixed(shared->model, operand_of(i)) &&
                 i != operand_variable(shared->objective.value);
    return count;
}

static void improve(Shared *shared, uint64_t seed, int64_t optimum) {
    Worker *lns = general_lns_new(shared, seed);
    int slices_at_optimum = 0;
    for (int i = 0; i < MOST_SLICES && slices_at_optimum < SLICES_AT_THE_OPTIMUM; i++) {
        if (shared_is_over(shared) || lns->retired) break;
        lns->run(lns, SLICE);
        slices_at_optimum += shared->best_cost == optimum;
    }
    lns->destroy(lns);
}

// The checker halts the solve at a wrong solution. Neighbourhoods grow to the whole of so small a
// model, so the optimum must be found.
static bool reaches(const RandomCase *random_case, int64_t optimum, Text *complaint) {
    WorkerRig rig;
    worker_rig_init(&rig, &random_case->model, random_case->request.settings);
    worker_rig_find_solution(&rig);
    const Shared *shared = &rig.shared;
    improve(&rig.shared, random_case->request.seed, optimum);
    bool right = !shared->halted && shared->bound <= optimum &&
                 (shared->best_cost == optimum || count_choices(shared) < FEWEST_CHOICES);
    if (!right) {
        text_append_format(complaint, "cost %" PRId64 " and bound %" PRId64 " for %" PRId64 ". %s",
                           shared->best_cost, shared->bound, optimum,
                           text_string(&rig.result.message));
    }
    worker_rig_free(&rig);
    return right;
}

static bool agrees_with_brute_force(const RandomCase *random_case, Text *complaint) {
    const Model *model = &random_case->model;
    if (model->strategy.objectives.count == 0 || random_case->is_huge) return true;
    Solutions truth;
    bool is_known = brute_force(model, MOST_SOLUTIONS, &truth) && truth.count > 0 &&
                    truth.count < MOST_SOLUTIONS;
    bool right = !is_known || reaches(random_case, least_cost(model, &truth), complaint);
    solutions_free(&truth);
    return right;
}

Test(general_lns, reaches_the_optimum_of_mixed_models_and_bounds_it_truly) {
    campaign_assert(
        (Campaign){agrees_with_brute_force, SHAPE_MIXED, .first_seed = 1, .cases = 4000});
}

Test(general_lns, reaches_the_optimum_of_schedules_and_bounds_it_truly) {
    campaign_assert(
        (Campaign){agrees_with_brute_force, SHAPE_SCHEDULE, .first_seed = 1, .cases = 1000});
}
