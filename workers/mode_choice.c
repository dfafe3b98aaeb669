#include "workers/mode_choice.h"

#include "workers/target_phase.h"

enum {
    CONFLICTS_NEAR_INCUMBENT = 3000,
    STALL_PER_CUBE = 15, // times the conflicts after which a cube is halved
    INTERLUDES_PER_MODE = 5,
    CONFLICTS_BEFORE_REPHASING = 1000,
    WORK_BEFORE_REPHASING = 20000000,
};

static uint64_t stall_of(const ModeChoice *choice, const Searcher *searcher) {
    return searcher_conflicts(searcher) - choice->conflicts_at_incumbent;
}

// The neighbourhood of the incumbent has been searched by then, and saved values prove faster.
static bool is_proving(const ModeChoice *choice, const Searcher *searcher) {
    return choice->mode == MODE_REFUTING || (shared_gap_is_small(searcher->shared) &&
                                             stall_of(choice, searcher) > CONFLICTS_NEAR_INCUMBENT);
}

// With no solution or hint for a target, the stable mode takes its longest trail, and the focused
// mode goes by saved values. The first mode has learnt too little for its trails to mean much.
// Beside a solution, the focused mode looks further afield: it starts from cheap terms of the cost.
static void choose_target(const ModeChoice *choice, Searcher *searcher) {
    const Shared *shared = searcher->shared;
    Search *search = &searcher->search;
    bool has_target = shared->solutions > 0 || shared->model->strategy.hints.count > 0;
    search->chases_longest_trail =
        !has_target && choice->mode == MODE_STABLE && searcher_conflicts(searcher) > 0;
    search->longest_trail = 0;
    search->activity.follows_target =
        (has_target && !is_proving(choice, searcher)) || search->chases_longest_trail;
    search->activity.is_optimistic = choice->mode == MODE_FOCUSED && shared->solutions > 0;
    if (search->activity.is_optimistic) activity_promote_cost_terms(&search->activity);
}

void mode_choice_note_solution(ModeChoice *choice, Searcher *searcher) {
    choice->conflicts_at_incumbent = searcher_conflicts(searcher);
    choose_target(choice, searcher);
}

// A model with an objective is seldom without a solution, so there a tree waits for the first. With
// a large gap, the search must also have doubled since the last one.
static bool wants_tree(const ModeChoice *choice, const Searcher *searcher) {
    const Shared *shared = searcher->shared;
    uint64_t least_stall = STALL_PER_CUBE * (uint64_t)shared->settings->cube_conflicts;
    if (least_stall == 0 || searcher->search.enumeration.active ||
        (shared->optimizes && shared->solutions == 0))
        return false;
    if (!shared_gap_is_small(shared)) least_stall += choice->conflicts_at_incumbent;
    return stall_of(choice, searcher) > least_stall;
}

static SearchMode next_mode(ModeChoice *choice, int64_t wanted) {
    if (choice->cubes.is_entered) return MODE_REFUTING;
    choice->was_focused =
        wanted == SEARCH_MODE_ALTERNATING ? !choice->was_focused : wanted == SEARCH_MODE_FOCUSED;
    return choice->was_focused ? MODE_FOCUSED : MODE_STABLE;
}

// The estimate of a tree can mislead. Unless its end is coming nearer, it takes turns with the
// modes that are better at finding solutions. A new tree waits for no mode to end.
void mode_choice_review(ModeChoice *choice, Searcher *searcher, bool may_split) {
    OwnCubes *cubes = &choice->cubes;
    uint64_t conflicts = searcher_conflicts(searcher);
    bool has_ended = conflicts >= choice->mode_end;
    if (cubes->is_entered) {
        own_cubes_review(cubes, searcher, has_ended);
    } else if (may_split && (has_ended || !own_cubes_are_waiting(cubes)) &&
               wants_tree(choice, searcher)) {
        own_cubes_enter(cubes, searcher);
    }
    if (!has_ended && cubes->is_entered == (choice->mode == MODE_REFUTING)) return;
    choice->mode = next_mode(choice, searcher->shared->settings->search_mode);
    uint64_t length = searcher_enter_mode(searcher, choice->mode);
    if (own_cubes_are_waiting(cubes) && shared_gap_is_small(searcher->shared))
        length /= INTERLUDES_PER_MODE;
    choice->mode_end = conflicts + length;
    choose_target(choice, searcher);
}

void mode_choice_rephase_when_due(ModeChoice *choice, Searcher *searcher) {
    if (searcher->shared->solutions > 0 || choice->mode == MODE_REFUTING ||
        searcher->search.follows_plan || searcher->search.enumeration.active ||
        searcher_work(searcher) < 2 * choice->rephasing_work + WORK_BEFORE_REPHASING ||
        searcher_conflicts(searcher) < choice->rephasing_conflicts + CONFLICTS_BEFORE_REPHASING)
        return;
    choice->rephasing_work = searcher_work(searcher);
    choice->rephasing_conflicts = searcher_conflicts(searcher);
    searcher_rephase(searcher, (Rephasing)(choice->rephasings++ % REPHASE_TOTAL));
}
