// Several goals that share the time, against brute force.
#include <criterion/criterion.h>

#include "base/random.h"
#include "model/check.h"
#include "portfolio/goals.h"
#include "tests/support/brute_force.h"
#include "tests/support/random_case.h"

enum { CASES = 600, GOALS = 3, MOST_SOLUTIONS = 5000, AMPLE_SECONDS = 3600 };

typedef struct {
    const Model *model;
    bool has_tolerance;
    VEC(Number) last;
} Outcome;

static int64_t cost_of(const Model *model, size_t goal, const Number *solution) {
    Objective objective = model->strategy.objectives.items[goal];
    return (objective.maximize ? -1 : 1) * operand_value(objective.value, solution);
}

static bool is_better(const Model *model, const Number *one, const Number *other) {
    for (size_t goal = 0; goal < GOALS; goal++) {
        int64_t cost = cost_of(model, goal, one), rival = cost_of(model, goal, other);
        if (cost != rival) return cost < rival;
    }
    return false;
}

static bool note_solution(void *context, const Number *solution) {
    Outcome *outcome = context;
    cr_assert(model_check(outcome->model, solution, NULL));
    cr_assert(outcome->has_tolerance || outcome->last.count == 0 ||
              is_better(outcome->model, solution, outcome->last.items));
    outcome->last.count = 0;
    VEC_APPEND(&outcome->last, solution, outcome->model->variables.count);
    return true;
}

static void draw_goals(Model *model, Random *random) {
    model->strategy.objectives.count = 0;
    for (size_t goal = 0; goal < GOALS; goal++) {
        Operand value = operand_of(random_below(random, (uint32_t)model->variables.count));
        VEC_PUSH(&model->strategy.objectives, (Objective){value, random_percent(random, 50)});
    }
}

static const Number *best_of(const Model *model, const Solutions *all) {
    const Number *best = NULL;
    for (size_t i = 0; i < all->count; i++) {
        if (!best || is_better(model, solutions_at(all, i), best)) best = solutions_at(all, i);
    }
    return best;
}

// `best` is null if there is no solution.
static bool is_true(const Outcome *outcome, SolveRequest request, SolveResult result,
                    const Number *best) {
    const Model *model = outcome->model;
    bool is_cut_short = request.work_limit > 0;
    if (result.status == SOLVE_UNKNOWN) return is_cut_short && outcome->last.count == 0;
    if (!best) return result.status == SOLVE_UNSATISFIABLE;
    if (outcome->last.count == 0) return false;
    int64_t least = cost_of(model, 0, best);
    int sign = model->strategy.objectives.items[0].maximize ? -1 : 1;
    if (result.has_bound && sign * result.bound > least) return false;
    if (result.status == SOLVE_OPTIMAL) return !is_better(model, best, outcome->last.items);
    Wide slack = wide_magnitude(least) * request.settings.goal_tolerance / 100;
    bool is_tolerated =
        outcome->has_tolerance && cost_of(model, 0, outcome->last.items) <= least + slack;
    return result.status == SOLVE_SATISFIED && (is_cut_short || is_tolerated);
}

static SolveStatus try_goals(const Model *model, const Solutions *all, Random *random,
                             unsigned seed) {
    Stop stop = {.deadline = clock_seconds() + AMPLE_SECONDS};
    Outcome outcome = {.model = model, .has_tolerance = random_percent(random, 50)};
    SolveRequest request = {.threads = 1,
                            .seed = seed,
                            .settings = settings_default(),
                            .stop = &stop,
                            .on_solution = note_solution,
                            .context = &outcome};
    if (outcome.has_tolerance) request.settings.goal_tolerance = random_between(random, 10, 200);
    if (random_percent(random, 30)) request.work_limit = 1 + random_below(random, 2000);
    SolveResult result = solve_goal_by_goal(model, &request);
    cr_assert(is_true(&outcome, request, result, best_of(model, all)), "seed %u, status %d", seed,
              result.status);
    uint64_t found = 0;
    for (size_t i = 0; i < MOST_WORKER_KINDS; i++) found += result.statistics.workers[i].solutions;
    cr_assert_geq(found, result.statistics.solutions, "seed %u: a turn is not counted", seed);
    VEC_FREE(&result.message);
    VEC_FREE(&outcome.last);
    return result.status;
}

Test(goals, every_claim_is_true) {
    size_t proved = 0, unproved = 0;
    for (unsigned seed = 0; seed < CASES; seed++) {
        RandomCase drawn;
        random_case_generate(&drawn, seed, SHAPE_MIXED, BASIC_KINDS);
        Random random = random_seeded(seed);
        draw_goals(&drawn.model, &random);
        Solutions all;
        if (brute_force(&drawn.model, MOST_SOLUTIONS, &all) && all.count < MOST_SOLUTIONS &&
            !drawn.is_huge) {
            SolveStatus status = try_goals(&drawn.model, &all, &random, seed);
            proved += status == SOLVE_OPTIMAL;
            unproved += status == SOLVE_SATISFIED;
        }
        solutions_free(&all);
        model_free(&drawn.model);
    }
    cr_expect(proved > CASES / 10 && unproved > CASES / 100, "%zu, %zu", proved, unproved);
}
