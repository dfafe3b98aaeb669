// The scheduling workers on their own: no complete search is there to make up for them.
#include <criterion/criterion.h>

#include "model/post.h"
#include "portfolio/solve.h"
#include "tests/support/shop_model.h"
#include "tests/support/worker_rig.h"

enum { SLICE = 100000, MOST_SLICES = 300 };

static bool go_on(void *context, const Number *assignment) {
    (void)context;
    (void)assignment;
    return true;
}

static void run_until(WorkerRig *rig, int64_t goal) {
    Shared *shared = &rig->shared;
    const WorkerType *types[] = {&annealing_worker, &tabu_worker, &lists_worker,
                                 &schedule_lns_worker};
    Worker *workers[COUNT_OF(types)];
    for (size_t i = 0; i < COUNT_OF(types); i++)
        workers[i] = types[i]->create(shared, (Assignment){0});
    if (!shared->settings->schedule_heuristics) worker_rig_find_solution(rig);
    for (size_t i = 0; i < MOST_SLICES * COUNT_OF(types); i++) {
        if (shared_is_over(shared) || shared->best_cost <= goal) break;
        size_t turn = i % COUNT_OF(types);
        if (workers[turn]) types[turn]->run(workers[turn], SLICE);
    }
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (workers[i]) types[i]->destroy(workers[i]);
    }
}

// Every solution passes the checker on its way. The run ends early if it reaches the goal.
static int64_t best_cost_by(const Model *model, bool heuristics, int64_t goal) {
    Settings settings = settings_default();
    settings.schedule_heuristics = heuristics;
    settings.schedule_lns = !heuristics;
    WorkerRig rig;
    worker_rig_init(&rig, model, settings);
    run_until(&rig, goal);
    worker_rig_free(&rig);
    return rig.shared.best_cost;
}

// By the complete search alone.
static int64_t optimum_of(const Model *model) {
    SolveRequest request = {
        .settings = settings_default(), .free_search = true, .on_solution = go_on};
    request.settings.schedule_heuristics = request.settings.schedule_lns = false;
    SolveResult result = solve(model, &request);
    return result.status == SOLVE_OPTIMAL ? (int64_t)result.bound : -1;
}

Test(scheduling_workers, each_reaches_the_optimum_of_ft06_in_each_style) {
    ShopData data = shop_data_ft06();
    for (int run = 0; run < 2 * STYLE_TOTAL; run++) {
        ShopModel shop;
        shop_model_init(&shop, &data, run / 2);
        cr_assert_eq(best_cost_by(&shop.model, run % 2, FT06_OPTIMUM), FT06_OPTIMUM, "run %d", run);
        model_free(&shop.model);
    }
}

// With jobs of one operation, the shop is a set of parallel machines.
Test(scheduling_workers, each_reaches_the_optimum_with_flexible_machines_setups_and_tardiness) {
    for (uint32_t seed = 0; seed < 16; seed++) {
        ShopData data =
            seed % 3 ? shop_data_random(seed, 4, 3, 9, 40) : shop_data_random(seed, 7, 1, 9, 60);
        data.has_setups = seed % 5 < 2;
        ShopModel shop;
        shop_model_init(&shop, &data, seed % STYLE_TOTAL);
        if (seed >= 8) shop_model_minimize_tardiness(&shop, &data, 8);
        int64_t optimum = optimum_of(&shop.model);
        int64_t planned = best_cost_by(&shop.model, true, optimum);
        int64_t revised = best_cost_by(&shop.model, false, optimum);
        cr_assert(planned == optimum && revised == optimum, "seed %u: %d and %d, not %d", seed,
                  (int)planned, (int)revised, (int)optimum);
        model_free(&shop.model);
    }
}

// The heuristics know nothing of sums of starts, so their schedules fail as they stand.
Test(scheduling_workers, a_schedule_that_breaks_a_side_constraint_is_repaired) {
    ShopData data = shop_data_ft06();
    ShopModel shop;
    shop_model_init(&shop, &data, STYLE_OPTIONS);
    MODEL_LINEAR(&shop.model, KIND_LINEAR_LE, -60, OPERAND_TRUE, {-2, shop.starts[0]},
                 {-3, shop.starts[6]}, {-2, shop.starts[12]});
    int64_t optimum = optimum_of(&shop.model);
    int64_t repaired = best_cost_by(&shop.model, true, optimum);
    cr_assert(optimum > FT06_OPTIMUM && repaired >= optimum && repaired < 2 * optimum);
    cr_assert_eq(best_cost_by(&shop.model, false, optimum), optimum);
    model_free(&shop.model);
}
