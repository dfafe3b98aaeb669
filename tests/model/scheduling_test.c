// Recovery of scheduling structure: the passes keep every solution, and each way of writing a shop
// leads to the same description.
#include <criterion/criterion.h>

#include "base/random.h"
#include "model/edit.h"
#include "model/post.h"
#include "model/structure/scheduling/passes.h"
#include "model/structure/scheduling/schedule.h"
#include "model/structure/scheduling/task_set.h"
#include "tests/support/judge.h"
#include "tests/support/judged.h"
#include "tests/support/random_case.h"
#include "tests/support/shop_model.h"

enum { MOST_SOLUTIONS = 20000 };

static uint64_t judged;

static void run_passes(Model *model) {
    recover_optional_tasks(model);
    simplify_tasks(model);
    recover_machines(model);
    infer_resources(model);
    bound_makespan(model);
}

// The description is drawn up too, so that odd models get the chance to crash it.
static bool model_keeps_solutions(const Model *model, Text *complaint) {
    Model changed;
    model_copy(&changed, model);
    run_passes(&changed);
    Schedule schedule;
    if (schedule_describe(&schedule, &changed)) schedule_free(&schedule);
    Solutions before = {0};
    Solutions after = {0};
    bool right = true;
    if (brute_force(model, MOST_SOLUTIONS, &before) && before.count < MOST_SOLUTIONS &&
        brute_force(&changed, MOST_SOLUTIONS, &after)) {
        judged++;
        right = judge_solutions((Trial){model, &before, &after, complaint}) &&
                before.count == after.count;
        text_append_format(complaint, "%zu solutions became %zu", before.count, after.count);
    }
    solutions_free(&before);
    solutions_free(&after);
    model_free(&changed);
    return right;
}

static bool case_keeps_solutions(const RandomCase *random_case, Text *complaint) {
    return model_keeps_solutions(&random_case->model, complaint);
}

Test(scheduling, passes_keep_the_solutions_of_random_models) {
    KindSet kinds = KIND_BIT(KIND_CUMULATIVE) | KIND_BIT(KIND_DISJUNCTIVE) |
                    KIND_BIT(KIND_LINEAR_LE) | KIND_BIT(KIND_DIFFN);
    campaign_assert_judged((Campaign){case_keeps_solutions, SHAPE_SCHEDULE, 0, 1, 300}, &judged);
    campaign_assert_judged((Campaign){case_keeps_solutions, SHAPE_MIXED, kinds, 1, 1000}, &judged);
}

Test(scheduling, passes_keep_the_solutions_of_each_style_of_shop) {
    for (uint32_t seed = 0; seed < 120; seed++) {
        bool long_jobs = seed % 3 == 0;
        ShopData data = shop_data_random(seed, long_jobs ? 2 : 3, long_jobs ? 2 : 1, 2, 40);
        data.horizon = 4;
        data.has_setups = seed % 5 == 0;
        ShopModel shop;
        shop_model_init(&shop, &data, seed % STYLE_TOTAL);
        Text complaint = {0};
        cr_assert(model_keeps_solutions(&shop.model, &complaint), "seed %u: %s", seed,
                  text_string(&complaint));
        VEC_FREE(&complaint);
        model_free(&shop.model);
    }
    cr_assert_eq(judged, 120);
}

static size_t count_machines(const Model *model, uint32_t task_count) {
    size_t machines = 0;
    for (size_t i = 0; i < model->constraints.count; i++) {
        TaskSet tasks;
        machines += task_set_read(model, i, &tasks) && !tasks.demands && tasks.count == task_count;
    }
    return machines;
}

// No bounds have been propagated, so the heads are zero, and the busiest machine has 43 units.
Test(scheduling, each_style_of_job_shop_gets_its_machines_and_a_bound) {
    ShopData data = shop_data_ft06();
    for (ShopStyle style = 0; style < STYLE_TOTAL; style++) {
        ShopModel shop;
        shop_model_init(&shop, &data, style);
        run_passes(&shop.model);
        int64_t bound = model_lower(&shop.model, shop.makespan);
        cr_assert(count_machines(&shop.model, 6) == 6 && bound == 43, "style %d, bound %d", style,
                  (int)bound);
        model_free(&shop.model);
    }
}

// Whether the modes have the operation's durations, each on one machine.
static bool modes_match(const TimedActivity *activity, const ShopData *data, uint32_t operation) {
    int64_t total = 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < data->machine_count; i++) {
        total += data->durations[operation][i];
        count += data->durations[operation][i] > 0;
    }
    for (uint32_t i = 0; i < activity->mode_count; i++) {
        if (activity->modes[i].demand_count != 1) return false;
        total -= activity->modes[i].duration;
    }
    return count == activity->mode_count && total == 0;
}

static bool describes(const Schedule *schedule, const ShopModel *shop, const ShopData *data,
                      bool has_setups) {
    uint32_t count = data->job_count * data->job_length;
    bool right = schedule->activity_count == count + 1 && schedule->goal == GOAL_MAKESPAN &&
                 schedule->resource_count == data->machine_count && schedule->back_link_count == 0;
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        right &= schedule->resources[i].kind == RESOURCE_MACHINE &&
                 (schedule->resources[i].setups != NULL) == has_setups;
    }
    for (uint32_t i = 0; right && i < count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        uint32_t operation = 0;
        while (operation < count && !operand_equals(shop->starts[operation], activity->start))
            operation++;
        right = operation < count && modes_match(activity, data, operation) &&
                activity->predecessors.count == (operation % data->job_length > 0);
    }
    return right;
}

Test(scheduling, each_style_of_flexible_shop_is_described_alike) {
    for (uint32_t seed = 0; seed < 40; seed++) {
        ShopStyle style = seed % STYLE_TOTAL;
        ShopData data = shop_data_random(seed, 12, 3, 9, 50);
        data.has_setups = seed % 3 == 0 && style <= STYLE_PRESENCE_GUARDS;
        ShopModel shop;
        shop_model_init(&shop, &data, style);
        run_passes(&shop.model);
        Schedule schedule;
        cr_assert(schedule_describe(&schedule, &shop.model) &&
                      describes(&schedule, &shop, &data, data.has_setups),
                  "seed %u", seed);
        schedule_free(&schedule);
        model_free(&shop.model);
    }
}

Test(scheduling, tardiness_becomes_weighted_milestones_and_a_deadline_a_back_link) {
    ShopData data = shop_data_ft06();
    ShopModel shop;
    shop_model_init(&shop, &data, STYLE_OPTIONS);
    shop_model_minimize_tardiness(&shop, &data, 30);
    model_post_difference(&shop.model, KIND_LINEAR_LE, shop.starts[1], shop.starts[0], 5,
                          OPERAND_TRUE);
    Schedule schedule;
    cr_assert(schedule_describe(&schedule, &shop.model));
    int64_t weights = 0;
    for (uint32_t i = 0; i < schedule.activity_count; i++) {
        const TimedActivity *activity = &schedule.activities[i];
        if (activity->milestone && activity->predecessors.items[0].lag == -30)
            weights += activity->weight;
    }
    cr_assert(schedule.goal == GOAL_WEIGHTED && weights == 1 + 2 + 3 + 4 + 5 + 6);
    cr_assert(schedule.back_link_count == 1 && schedule.back_links[0].lag == -5 - 3);
    schedule_free(&schedule);
    model_free(&shop.model);
}

Test(scheduling, disjunctions_on_completion_times_give_the_true_durations) {
    Model model;
    model_init(&model);
    static const int64_t DURATIONS[] = {1, 3, 4};
    Operand ends[COUNT_OF(DURATIONS)];
    for (size_t i = 0; i < COUNT_OF(DURATIONS); i++) {
        ends[i] = model_new_integer(&model, DURATIONS[i], 10);
        for (size_t k = 0; k < i; k++) {
            Operand order = model_new_boolean(&model);
            model_post_difference(&model, KIND_LINEAR_LE, ends[k], ends[i], -DURATIONS[i], order);
            model_post_difference(&model, KIND_LINEAR_LE, ends[i], ends[k], -DURATIONS[k],
                                  operand_negate(order));
        }
    }
    Text complaint = {0};
    Schedule schedule;
    cr_assert(model_keeps_solutions(&model, &complaint) && recover_machines(&model) &&
              schedule_describe(&schedule, &model));
    cr_assert_eq(judged, 1);
    int64_t work = 0;
    for (uint32_t i = 0; i < schedule.activity_count; i++)
        work += schedule.activities[i].modes[0].duration;
    cr_assert(work == 1 + 3 + 4 && !schedule.resources[0].setups && schedule.back_link_count == 0);
    schedule_free(&schedule);
    VEC_FREE(&complaint);
    model_free(&model);
}

Test(scheduling, rectangles_of_height_one_are_tasks_on_machines) {
    for (int axis = 0; axis < 2; axis++) {
        Model model;
        model_init(&model);
        Operand columns[4][3];
        for (size_t i = 0; i < 3; i++) {
            columns[axis][i] = model_new_integer(&model, 0, 3);
            columns[1 - axis][i] = model_new_integer(&model, 1, 2);
            columns[2 + axis][i] =
                model_new_integer_in(&model, (IntSet){(Range[]){{0, 0}, {2, 2}}, 2});
            columns[3 - axis][i] = OPERAND_TRUE;
        }
        Argument arguments[] = {[4] = argument_integer(axis)};
        for (size_t i = 0; i < 4; i++) arguments[i] = argument_operands(columns[i], 3);
        model_add(&model, KIND_DIFFN, arguments);
        Text complaint = {0};
        cr_assert(model_keeps_solutions(&model, &complaint) && recover_optional_tasks(&model) &&
                  count_machines(&model, 3) == 2);
        VEC_FREE(&complaint);
        model_free(&model);
    }
    cr_assert_eq(judged, 2);
}

Test(scheduling, tasks_too_large_to_overlap_form_a_machine) {
    Model model;
    model_init(&model);
    static const int64_t DEMANDS[] = {6, 5, 7, 2, 6};
    Operand columns[4][COUNT_OF(DEMANDS)] = {0};
    for (size_t i = 0; i < COUNT_OF(DEMANDS); i++) {
        columns[0][i] = model_new_integer(&model, 0, 50);
        columns[1][i] = model_constant(&model, 3);
        columns[2][i] = model_constant(&model, DEMANDS[i]);
    }
    Argument arguments[] = {[4] = argument_operand(model_constant(&model, 10))};
    for (size_t i = 0; i < 4; i++) arguments[i] = argument_operands(columns[i], COUNT_OF(DEMANDS));
    model_add(&model, KIND_CUMULATIVE, arguments);
    cr_assert(recover_machines(&model) && count_machines(&model, 4) == 1);
    model_free(&model);
}

// Few tasks fit side by side, though their demands leave much of each capacity unused.
static void generate_wasteful_project(Model *model, uint64_t seed) {
    enum { TASKS = 6 };
    Random random = random_seeded(seed);
    Operand columns[4][TASKS] = {0};
    model_init(model);
    for (size_t i = 0; i < TASKS; i++) {
        columns[0][i] = model_new_integer(model, 0, 3);
        columns[1][i] = model_constant(model, random_between(&random, 1, 2));
    }
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < TASKS; j++)
            columns[2][j] = model_constant(model, random_between(&random, 2, 5));
        task_set_add(model, KIND_CUMULATIVE,
                     &(TaskSet){columns[0], columns[1], columns[3], columns[2],
                                model_constant(model, 10), TASKS, false});
        model_post_difference(model, KIND_LINEAR_LE, columns[0][i],
                              columns[0][random_between(&random, 2, TASKS - 1)],
                              random_between(&random, -2, 1), OPERAND_TRUE);
    }
}

Test(scheduling, inferred_resources_keep_the_solutions_of_wasteful_projects) {
    int with_inferred = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Model model;
        generate_wasteful_project(&model, seed);
        Text complaint = {0};
        cr_assert(model_keeps_solutions(&model, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        with_inferred += infer_resources(&model);
        VEC_FREE(&complaint);
        model_free(&model);
    }
    cr_expect_gt(with_inferred, 30);
}
