#include "lcg/lookahead.h"

#include <math.h>

enum { TRIED = 30 };

typedef struct {
    Bound bound;
    double score;
} Contender;

// A Boolean is split at its literal, and an integer in the middle.
static Bound split_at(const Engine *engine, uint32_t variable) {
    if (!engine_is_integer(engine, variable))
        return engine_bound_of(engine, (Literal){2 * variable});
    int64_t lower = engine_lower(engine, side_of(variable));
    return (Bound){lower + 1 + (engine_upper(engine, side_of(variable)) - lower) / 2,
                   side_of(variable)};
}

// Lists them by falling activity, and returns their number.
static size_t list_most_active(const Search *search, Contender contenders[TRIED + 1]) {
    const Engine *engine = &search->solver->engine;
    size_t count = 0;
    for (uint32_t variable = 1; variable < search->activity.candidates.count; variable++) {
        Contender next = {split_at(engine, variable),
                          search->activity.candidates.items[variable].score};
        if (engine_entails(engine, next.bound) ||
            engine_entails(engine, bound_negate(next.bound)) ||
            side_variable(next.bound.side) >= search->named_variables)
            continue;
        size_t place = count;
        for (; place > 0 && contenders[place - 1].score < next.score; place--)
            contenders[place] = contenders[place - 1];
        contenders[place] = next;
        count += count < TRIED;
    }
    solver_count_work(search->solver, search->activity.candidates.count);
    return count;
}

// The logarithm of how far the domains have shrunk since this event, each by its variable's weight.
static double narrowing_since(const Search *search, size_t first) {
    const Engine *engine = &search->solver->engine;
    double narrowing = 0;
    for (size_t i = first; i < engine->trail.count; i++) {
        const Event *event = &engine->trail.items[i];
        int64_t upper = engine_upper(engine, event->side);
        double ratio = (double)(upper - event->old_lower + 1) / (double)(upper - event->lower + 1);
        narrowing +=
            log(ratio) * (1 + activity_involvement(&search->activity, side_variable(event->side)));
    }
    return narrowing;
}

// `*narrowing` is zero if the bound fails at once.
static bool try_bound(Search *search, Bound bound, double *narrowing) {
    Solver *solver = search->solver;
    size_t before = solver->engine.trail.count;
    solver_decide(solver, bound);
    Propagation propagation = solver_propagate(solver);
    if (propagation == PROPAGATION_STOPPED) return false;
    *narrowing = propagation == PROPAGATION_FIXPOINT ? narrowing_since(search, before) : 0;
    solver_backtrack(solver, solver_level(solver) - 1);
    return true;
}

bool lookahead_choose(Search *search, size_t level, Halving *halving) {
    assert(lookahead_can_start(search, level));
    solver_backtrack(search->solver, (uint32_t)level);
    Contender contenders[TRIED + 1];
    size_t count = list_most_active(search, contenders);
    double best = 0;
    halving->bound = BOUND_FALSE;
    for (size_t i = 0; i < count; i++) {
        Bound bound = contenders[i].bound;
        double if_true, if_false;
        if (!try_bound(search, bound, &if_true) ||
            !try_bound(search, bound_negate(bound), &if_false))
            return false;
        double score = if_true * if_false;
        if (score <= best) continue;
        best = score;
        halving->bound = if_true > if_false ? bound : bound_negate(bound);
        halving->part = fmin(if_true, if_false) / (if_true + if_false);
    }
    activity_fade_involvement(&search->activity);
    return true;
}
