#include "portfolio/scheduling/workshop.h"

#include <math.h>

#include "base/arithmetic.h"
#include "portfolio/scheduling/workers.h"

enum {
    SOLUTIONS_BEFORE_LEAPING = 3,
    EASY_ACTIVITIES = 110, // until it is measured, the ease is guessed from this
    HIGHEST_GUESS_PERCENT = 70,
    EVEN_EASE_PERCENT = 55,
    EASE_PERCENT_PER_HALVING = 12,
    MOST_IMPORTANCE = 8,
};

bool scheduling_workers_add(Shared *shared, uint64_t seed, WorkerVec *workers) {
    const Settings *settings = shared->settings;
    if (!settings->schedule_heuristics && !settings->schedule_lns) return false;
    Workshop *workshop = NEW(Workshop);
    *workshop = (Workshop){.shared = shared, .random = random_seeded(seed), .users = 1};
    bool described = schedule_describe(&workshop->schedule, shared->model);
    workshop->ease = fmin(HIGHEST_GUESS_PERCENT / 100.0,
                          EASY_ACTIVITIES / (1.0 + workshop->schedule.activity_count));
    for (Method method = METHOD_TOTAL;
         described && settings->schedule_heuristics && method-- > 0;) {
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

double workshop_importance(const Workshop *workshop) {
    double doublings = (EVEN_EASE_PERCENT - 100 * workshop->ease) / EASE_PERCENT_PER_HALVING;
    return fmin(exp2(doublings), MOST_IMPORTANCE);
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
        activity_aim_at_trail(&searcher->search.activity);
        solver_backtrack_to_base(&searcher->solver);
        yield.exhausted = !searcher_restrict(searcher, view_at_most(searcher->cost, cost - step));
    }
    return yield;
}
