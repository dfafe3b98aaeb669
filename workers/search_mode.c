#include "workers/search_mode.h"

#include <math.h>

enum { CONFLICTS_TO_JUDGE = 500, BEST_GLUE = 6, WORST_GLUE = 17 };
enum { SHORTEST_MODE = 1000, MODES_SO_FAR = 4, FOCUSED_RESTARTS_SOONER = 5 };
enum { REFUTING_FADES_FASTER = 4 };

uint64_t searcher_enter_mode(Searcher *searcher, SearchMode mode) {
    Search *search = &searcher->search;
    const Settings *settings = searcher->shared->settings;
    bool is_focused = mode != MODE_STABLE;
    search->restarts.policy = is_focused ? POLICY_FOCUSED : POLICY_LUBY;
    search->restarts.scale =
        (double)settings->restart_scale / (is_focused ? FOCUSED_RESTARTS_SOONER : 1);
    search->activity.by_learning_rate = !is_focused;
    search->activity.decay =
        pow(1 - (double)settings->decay / 1000, mode == MODE_REFUTING ? REFUTING_FADES_FASTER : 1);
    restarts_begin_run(&search->restarts);
    return SHORTEST_MODE + searcher_conflicts(searcher) / MODES_SO_FAR;
}

void searcher_obey_annotation(Searcher *searcher) {
    static const RestartPolicy POLICIES[] = {
        [RESTART_UNSPECIFIED] = POLICY_NEVER,   [RESTART_NONE] = POLICY_NEVER,
        [RESTART_CONSTANT] = POLICY_CONSTANT,   [RESTART_LINEAR] = POLICY_LINEAR,
        [RESTART_GEOMETRIC] = POLICY_GEOMETRIC, [RESTART_LUBY] = POLICY_LUBY};
    RestartPlan plan = searcher->shared->model->strategy.restarts;
    searcher->search.follows_plan = true;
    searcher->search.restarts = restarts_with(POLICIES[plan.kind], (double)plan.scale, plan.base);
}

double searcher_outlook(const Searcher *searcher) {
    const Restarts *restarts = &searcher->search.restarts;
    bool is_judged = restarts->conflicts >= CONFLICTS_TO_JUDGE &&
                     (!searcher->shared->optimizes || searcher->shared->solutions > 0);
    double glue =
        is_judged ? fmin(WORST_GLUE, fmax(BEST_GLUE, restarts->usual_glue)) : 2 * BEST_GLUE;
    return BEST_GLUE * BEST_GLUE / (glue * glue);
}
