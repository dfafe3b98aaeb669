#include "workers/scheduling/context.h"

#include <math.h>

#include "base/arithmetic.h"
#include "workers/scheduling/workers.h"

enum {
    SOLUTIONS_BEFORE_LEAPING = 3,
    MOST_PLANNED_ACTIVITIES = 40000, // one schedule takes quadratic time, and cannot be interrupted
    GUESS_ACTIVITIES = 260,          // until the ease is measured, it is guessed from this
    EVEN_SHOP_EASE_PERCENT = 70,
    EVEN_PROJECT_EASE_PERCENT = 45,
    GUESS_MARGIN_PERCENT = 15,
    EASE_PERCENT_PER_HALVING = 10,
    MOST_IMPORTANCE = 8,
    LEAST_IMPORTANCE_PERCENT = 25,
};

// The ease at which a proof is just in reach. A flow holds the other activities less firmly than a
// chain does, so neighbourhoods stay smaller on renewable resources.
static double even_ease(const Schedule *schedule) {
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        if (schedule->resources[i].kind == RESOURCE_RENEWABLE)
            return EVEN_PROJECT_EASE_PERCENT / 100.0;
    }
    return EVEN_SHOP_EASE_PERCENT / 100.0;
}

static double guess_ease(const Schedule *schedule) {
    double even = even_ease(schedule);
    return fmin(even + GUESS_MARGIN_PERCENT / 100.0,
                even * even * GUESS_ACTIVITIES / (1.0 + schedule->activity_count));
}

bool scheduling_workers_add(Shared *shared, uint64_t seed, WorkerVec *workers) {
    const Settings *settings = shared->settings;
    if (!settings->schedule_heuristics && !settings->schedule_lns) return false;
    Workshop *workshop = NEW(Workshop);
    *workshop = (Workshop){.shared = shared, .random = random_seeded(seed), .users = 1};
    bool described = schedule_describe(&workshop->schedule, shared->model);
    workshop->ease = guess_ease(&workshop->schedule);
    bool plans = described && settings->schedule_heuristics &&
                 workshop->schedule.activity_count <= MOST_PLANNED_ACTIVITIES;
    for (Method method = METHOD_TOTAL; plans && method-- > 0;) {
        if (method_is_worth_trying(method, &workshop->schedule))
            VEC_PUSH(workers, planner_new(workshop, method));
    }
    if (described && settings->schedule_lns && shared->optimizes)
        VEC_PUSH(workers, reviser_new(workshop));
    workshop_leave(workshop);
    return described;
}

bool workshop_is_ready(Workshop *workshop) {
    if (!workshop->searcher.is_open)
        searcher_open(&workshop->searcher, workshop->shared, random_next(&workshop->random));
    return !shared_is_over(workshop->shared);
}

void workshop_leave(Workshop *workshop) {
    if (--workshop->users > 0) return;
    searcher_close(&workshop->searcher);
    schedule_free(&workshop->schedule);
    memory_free(workshop);
}

// Sums of costs are so much harder to prove than a makespan that the ease says little about them.
double workshop_importance(const Workshop *workshop) {
    const Schedule *schedule = &workshop->schedule;
    double doublings = 100 * (even_ease(schedule) - workshop->ease) / EASE_PERCENT_PER_HALVING;
    double least_importance =
        schedule->goal == GOAL_WEIGHTED ? 1 : LEAST_IMPORTANCE_PERCENT / 100.0;
    return fmax(least_importance, fmin(exp2(doublings), MOST_IMPORTANCE));
}

// After a few solutions each must gain twice as much as the last, so that the search does not
// creep.
Yield workshop_optimize(Workshop *workshop, uint64_t conflicts, uint64_t work) {
    Searcher *searcher = &workshop->searcher;
    const Engine *engine = &searcher->solver.engine;
    uint64_t last_conflict = engine->conflicts + conflicts;
    uint64_t last_work = engine->work + work;
    Yield yield = {0};
    int64_t previous = 0;
    while (!yield.exhausted && engine->conflicts < last_conflict && engine->work < last_work) {
        Outcome outcome =
            searcher_run(searcher, last_work - engine->work, last_conflict - engine->conflicts);
        yield.exhausted = outcome == OUTCOME_EXHAUSTED;
        if (outcome != OUTCOME_SOLUTION || shared_is_over(workshop->shared)) break;
        int64_t cost = shared_cost_of(workshop->shared, searcher->solution);
        bool leaps = ++yield.solutions > SOLUTIONS_BEFORE_LEAPING;
        int64_t step = leaps ? 2 * least(previous - cost, INTEGER_LIMIT / 2) : 1;
        previous = cost;
        activity_target_trail(&searcher->search.activity);
        solver_backtrack_to_base(&searcher->solver);
        yield.exhausted = !searcher_restrict(searcher, view_at_most(searcher->cost, cost - step));
    }
    return yield;
}
