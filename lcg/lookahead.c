#include "lcg/lookahead.h"

enum { TRIED = 12 };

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

// `*events` is zero if the bound fails at once.
static bool try_bound(Solver *solver, Bound bound, double *events) {
    size_t before = solver->engine.trail.count;
    solver_decide(solver, bound);
    Propagation propagation = solver_propagate(solver);
    if (propagation == PROPAGATION_STOPPED) return false;
    *events =
        propagation == PROPAGATION_FIXPOINT ? (double)(solver->engine.trail.count - before) : 0;
    solver_backtrack(solver, solver_level(solver) - 1);
    return true;
}

bool lookahead_choose(Search *search, Bound *split) {
    Contender contenders[TRIED + 1];
    size_t count = list_most_active(search, contenders);
    double best = 0;
    *split = BOUND_FALSE;
    for (size_t i = 0; i < count; i++) {
        Bound bound = contenders[i].bound;
        double if_true, if_false;
        if (!try_bound(search->solver, bound, &if_true) ||
            !try_bound(search->solver, bound_negate(bound), &if_false))
            return false;
        double score = if_true * if_false;
        if (score <= best) continue;
        best = score;
        *split = bound;
    }
    return true;
}
