// The scheduling heuristics: every activity list is a real schedule, and small optima are found.
#include <criterion/criterion.h>

#include "base/arithmetic.h"
#include "heuristics/scheduling/evolution.h"
#include "heuristics/scheduling/relabel.h"
#include "heuristics/scheduling/tabu.h"
#include "model/check.h"
#include "model/post.h"
#include "model/structure/scheduling/passes.h"
#include "tests/support/brute_force.h"
#include "tests/support/shop_model.h"

static Schedule describe(Model *model) {
    simplify_tasks(model);
    Schedule schedule;
    cr_assert(schedule_describe(&schedule, model));
    return schedule;
}

static int64_t end_of(const ActivityList *list, const Schedule *schedule, uint32_t activity) {
    return list->starts[activity] + activity_list_mode(list, schedule, activity)->duration;
}

static bool are_apart(const ActivityList *list, const Schedule *schedule, uint32_t one,
                      uint32_t other) {
    Seat first = mode_seat(activity_list_mode(list, schedule, one));
    Seat second = mode_seat(activity_list_mode(list, schedule, other));
    if (first.machine == NO_MACHINE || first.machine != second.machine) return true;
    const Resource *machine = &schedule->resources[first.machine];
    return end_of(list, schedule, one) + resource_setup(machine, first.task, second.task) <=
               list->starts[other] ||
           end_of(list, schedule, other) + resource_setup(machine, second.task, first.task) <=
               list->starts[one];
}

static bool is_shop_schedule(const ActivityList *list, const Schedule *schedule) {
    bool right = true;
    for (uint32_t i = 0; i < list->count; i++) {
        Links later = schedule->activities[i].successors;
        for (uint32_t k = 0; k < later.count; k++) {
            right &= end_of(list, schedule, i) + later.items[k].lag <=
                     list->starts[later.items[k].activity];
        }
        for (uint32_t k = 0; k < i; k++) right &= are_apart(list, schedule, i, k);
    }
    return right;
}

static bool order_respects_links(const ActivityList *list, const Schedule *schedule) {
    bool seen[2 * MOST_OPERATIONS] = {0};
    bool right = true;
    for (uint32_t i = 0; i < list->count; i++) {
        Links earlier = schedule->activities[list->order[i]].predecessors;
        for (uint32_t k = 0; k < earlier.count; k++) right &= seen[earlier.items[k].activity];
        right &= !seen[list->order[i]];
        seen[list->order[i]] = true;
    }
    return right;
}

// Loads the graph afresh, and compares it with what the moves have made of it.
static bool graph_is_current(const Shop *shop, Shop *fresh, ActivityList *list) {
    shop_store(shop, list);
    shop_load(fresh, list);
    bool right = order_respects_links(list, shop->schedule) && fresh->makespan == shop->makespan;
    for (uint32_t i = 0; i < shop->count; i++) {
        right &= fresh->nodes[FROM_START][i].reach == shop->nodes[FROM_START][i].reach &&
                 fresh->nodes[FROM_END][i].reach == shop->nodes[FROM_END][i].reach;
    }
    return right;
}

static void random_shop(ShopModel *shop, uint32_t seed, int64_t longest) {
    ShopData data = shop_data_random(seed, 9, 4, longest, seed % 3 * 30);
    data.has_setups = seed % 5 < 2;
    shop_model_init(shop, &data, seed % STYLE_TOTAL);
    for (uint32_t i = 0; seed % 2 && i + 6 < MOST_OPERATIONS; i += 5) {
        model_post_difference(&shop->model, KIND_LINEAR_LE, shop->ends[i], shop->starts[i + 6],
                              seed % 4 == 1 ? -2 : 1, OPERAND_TRUE);
    }
}

Test(tabu, each_move_keeps_the_order_and_the_paths_right) {
    for (uint32_t seed = 0; seed < 24; seed++) {
        ShopModel shop;
        random_shop(&shop, seed, 9);
        Schedule schedule = describe(&shop.model);
        bool right = shop_suits(&schedule);
        Tabu tabu;
        Shop fresh;
        ActivityList list;
        tabu_init(&tabu, &schedule, seed);
        shop_init(&fresh, &schedule);
        activity_list_init(&list, &schedule);
        tabu_start(&tabu, &list);
        Tick first = tabu.best_makespan;
        for (int moves = 0; right && moves < 1000; moves++) {
            tabu_run(&tabu, UINT64_MAX, tabu.shop.work + 1);
            right = graph_is_current(&tabu.shop, &fresh, &list);
        }
        cr_assert(right && tabu.best_makespan < first, "seed %u, after %u moves", seed,
                  tabu.iteration);
        activity_list_free(&list);
        shop_free(&fresh);
        tabu_free(&tabu);
        schedule_free(&schedule);
        model_free(&shop.model);
    }
}

static Method best_method(const Schedule *schedule) {
    Method method = METHOD_TABU;
    while (!method_is_worth_trying(method, schedule)) method--;
    return method;
}

// Returns the cost, or -1 if the best activity list is not a schedule.
static int64_t evolve_shop(Model *model, uint64_t seed, uint64_t budget) {
    Schedule schedule = describe(model);
    Evolution *evolution = evolution_new(&schedule, best_method(&schedule), seed);
    evolution_run(evolution, budget);
    const ActivityList *best = evolution_best(evolution);
    bool right = is_shop_schedule(best, &schedule) && order_respects_links(best, &schedule);
    int64_t cost = right && best->violation == 0 ? best->cost : -1;
    evolution_free(evolution);
    schedule_free(&schedule);
    model_free(model);
    return cost;
}

Test(evolution, finds_the_optimum_of_ft06_in_each_style) {
    ShopData data = shop_data_ft06();
    for (ShopStyle style = 0; style < STYLE_TOTAL; style++) {
        ShopModel shop;
        shop_model_init(&shop, &data, style);
        cr_assert_eq(evolve_shop(&shop.model, style, 2000000), FT06_OPTIMUM);
    }
}

Test(evolution, gives_real_schedules_that_repeat_with_the_seed_even_for_long_durations) {
    for (uint32_t seed = 0; seed < 10; seed++) {
        int64_t costs[2];
        for (int run = 0; run < 2; run++) {
            ShopModel shop;
            random_shop(&shop, seed, seed < 5 ? 9 : 100000000);
            costs[run] = evolve_shop(&shop.model, seed, 10000000);
        }
        cr_assert(costs[0] > 0 && costs[0] == costs[1], "seed %u", seed);
    }
}

Test(evolution, identical_machines_are_relabelled_in_the_order_of_first_use) {
    ShopData data = {.job_count = 8, .job_length = 1, .machine_count = 3, .horizon = 50};
    for (uint32_t i = 0; i < 8 * 3; i++) data.durations[i / 3][i % 3] = 2;
    ShopModel shop;
    shop_model_init(&shop, &data, STYLE_MACHINE_VARIABLES);
    Schedule schedule = describe(&shop.model);
    ActivityList list;
    activity_list_init(&list, &schedule);
    static const uint32_t BEFORE[] = {2, 2, 0, 2, 1, 0, 1, 2};
    static const uint32_t AFTER[] = {0, 0, 1, 0, 2, 1, 2, 0};
    uint32_t *modes[COUNT_OF(BEFORE)];
    for (size_t job = 0; job < COUNT_OF(BEFORE); job++) {
        uint32_t activity = 0;
        while (!operand_equals(schedule.activities[activity].start, shop.starts[job])) activity++;
        modes[job] = &list.modes[activity];
        *modes[job] = BEFORE[job];
    }
    bool right = relabel_machines(&list, &schedule) && !relabel_machines(&list, &schedule);
    for (size_t job = 0; job < COUNT_OF(AFTER); job++) right &= *modes[job] == AFTER[job];
    cr_assert(right);
    activity_list_free(&list);
    schedule_free(&schedule);
    model_free(&shop.model);
}

// A task lasts 4 if it starts at time 2 or 3, and 3 otherwise. Three in a row run from 0 to 3, from
// 3 to 7 and from 7 to 10.
Test(evolution, a_duration_that_depends_on_the_start_is_asked_of_the_model) {
    Model model;
    model_init(&model);
    static const int64_t LENGTHS[] = {3, 3, 4, 4, 3, 3, 3, 3, 3, 3, 3, 3};
    Operand makespan = model_new_integer(&model, 0, 20);
    Operand columns[3][3] = {0};
    Argument arguments[] = {[3] = argument_integer(0)};
    for (size_t i = 0; i < 3; i++) {
        Operand start = columns[0][i] = model_new_integer(&model, 0, COUNT_OF(LENGTHS) - 1);
        Operand length = columns[1][i] = model_new_integer(&model, 3, 4);
        model_add(&model, KIND_ELEMENT_CONSTANT,
                  (Argument[]){argument_operand(start), argument_integer(0),
                               argument_integers(LENGTHS, COUNT_OF(LENGTHS)),
                               argument_operand(length)});
        MODEL_LINEAR(&model, KIND_LINEAR_LE, 0, OPERAND_TRUE, {1, start}, {1, length},
                     {-1, makespan});
        arguments[i] = argument_operands(columns[i], 3);
    }
    model_add(&model, KIND_DISJUNCTIVE, arguments);
    VEC_PUSH(&model.strategy.objectives, (Objective){makespan, false});
    cr_assert_eq(evolve_shop(&model, 1, 100000), 10);
}

enum { PROJECT_TASKS = 4, PROJECT_HORIZON = 11 };

// Two resources, a precedence, and in turn a hole in a start's domain or a task that is pinned.
static void random_project(Model *model, uint32_t seed) {
    Random random = random_seeded(seed);
    model_init(model);
    Operand makespan = model_new_integer(model, 0, PROJECT_HORIZON);
    Operand columns[4][PROJECT_TASKS] = {0};
    for (size_t i = 0; i < PROJECT_TASKS; i++) {
        int64_t duration = random_between(&random, 1, 2);
        columns[0][i] = model_new_integer(model, 0, PROJECT_HORIZON);
        columns[1][i] = model_constant(model, duration);
        model_post_difference(model, KIND_LINEAR_LE, columns[0][i], makespan, -duration,
                              OPERAND_TRUE);
    }
    model_post_difference(model, KIND_LINEAR_LE, columns[0][0], columns[0][1], -2, OPERAND_TRUE);
    if (seed % 3 == 1) model_remove_value(model, columns[0][1], 2);
    if (seed % 3 == 2) model_restrict(model, columns[0][3], 1, 1);
    Argument arguments[] = {[4] = argument_operand(model_constant(model, 5))};
    for (size_t i = 0; i < 4; i++) arguments[i] = argument_operands(columns[i], PROJECT_TASKS);
    for (int resource = 0; resource < 2; resource++) {
        for (size_t i = 0; i < PROJECT_TASKS; i++)
            columns[2][i] = model_constant(model, random_between(&random, 1, 4));
        model_add(model, KIND_CUMULATIVE, arguments);
    }
    model_restrict(model, makespan, 3, PROJECT_HORIZON);
    VEC_PUSH(&model->strategy.objectives, (Objective){makespan, false});
}

static bool solves_optimally(Model *model, const Schedule *schedule, const ActivityList *list) {
    Number *assignment = NEW_ARRAY(Number, model->variables.count);
    for (size_t i = 0; i < model->variables.count; i++)
        assignment[i] = model->variables.items[i].lower;
    for (uint32_t i = 0; i < list->count; i++) {
        assignment[operand_variable(schedule->activities[i].start)].integer = list->starts[i];
    }
    bool right = model_check(model, assignment, NULL);
    memory_free(assignment);
    Solutions better = {0};
    if (model_restrict(model, model->strategy.objectives.items[0].value, 0, list->cost - 1)) {
        right &= brute_force(model, 1, &better) && better.count == 0;
    }
    solutions_free(&better);
    return right;
}

Test(evolution, solves_small_projects_as_brute_force_does) {
    for (uint32_t seed = 0; seed < 30; seed++) {
        Model model;
        random_project(&model, seed);
        Schedule schedule = describe(&model);
        Evolution *evolution = evolution_new(&schedule, METHOD_JUSTIFY, seed);
        evolution_run(evolution, 500000);
        cr_assert(solves_optimally(&model, &schedule, evolution_best(evolution)), "seed %u", seed);
        evolution_free(evolution);
        schedule_free(&schedule);
        model_free(&model);
    }
}
