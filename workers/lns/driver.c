#include "workers/lns/driver.h"

#include <math.h>
#include <string.h>

#include "workers/target_phase.h"

enum {
    FEWEST_CONFLICTS = 50,
    FEWEST_THOROUGH_CONFLICTS = 150,
    STALLED_MOVES_PER_CONFLICT = 10,
    // Conflicts can be very costly, so a search has a limit on its work too. That grows by a
    // fraction of all the engine's work.
    WORK_LIMITS_SO_FAR = 50,
    FAILURES_BEFORE_WANDERING = 5,
    WANDERING_PERCENT = 40,
};

// A wandering search may be worse than the incumbent by these parts of its cost and of the gap.
static const double COST_TOLERANCE = 0.02, GAP_TOLERANCE = 0.3;
static const double FIRST_FRACTION = 0.15, USUAL_GAIN_MEMORY = 0.9, STEP_AFTER_FAILURE = 0.6;

#define DECLARE(type, family) extern const NeighbourhoodType type;
NEIGHBOURHOODS(DECLARE)

static void plug_in(Lns *lns, const NeighbourhoodType *type) {
    Neighbourhood *neighbourhood = type->create(lns);
    if (!neighbourhood) return;
    double fraction = neighbourhood->usual_items / (double)neighbourhood->items;
    for (uint32_t i = 0; i < neighbourhood->variants; i++) {
        VEC_PUSH(&lns->options, (LnsOption){type, neighbourhood, i,
                                            fraction > 0 ? fmin(1, fraction) : FIRST_FRACTION});
        VEC_PUSH(&lns->arms, (Arm){0});
    }
}

bool lns_init(Lns *lns, Shared *shared, Searcher *searcher, LnsFamily family) {
    *lns = (Lns){shared, searcher, family, random_seeded(shared->request->seed + family),
                 .current = NEW_ARRAY(Number, shared->model->variables.count)};
#define PLUG_IN(type, its_family) \
    if (family == (its_family)) plug_in(lns, &(type));
    NEIGHBOURHOODS(PLUG_IN)
    return lns->options.count > 0;
}

void lns_free(Lns *lns) {
    for (size_t i = 0; i < lns->options.count; i++) {
        LnsOption option = lns->options.items[i];
        if (option.variant == 0) option.type->destroy(option.neighbourhood);
    }
    VEC_FREE(&lns->options);
    VEC_FREE(&lns->arms);
    VEC_FREE(&lns->freed);
    memory_free(lns->current);
}

static bool has_scopes(const Lns *lns) {
    return lns->family != LNS_RELAXATION;
}

static void adopt(Lns *lns, const Number *solution, int64_t cost) {
    memcpy(lns->current, solution, lns->shared->model->variables.count * sizeof *solution);
    lns->current_cost = cost;
    lns->changes++;
    lns->known_solutions = lns->shared->solutions;
}

static int64_t tolerance_of(const Shared *shared) {
    double best = (double)shared->best_cost;
    return (int64_t)fmin(GAP_TOLERANCE * (best - (double)shared->bound),
                         COST_TOLERANCE * fabs(best));
}

static void catch_up(Lns *lns) {
    const Shared *shared = lns->shared;
    Searcher *searcher = lns->searcher;
    if (lns->known_solutions != shared->solutions) {
        adopt(lns, shared->best, shared->best_cost);
        lns->failures = 0;
        lns->stalled /= 2;
        searcher->targeted_by = NULL;
    }
    if (!has_scopes(lns)) return;
    searcher_limit_cost(searcher,
                        greatest(shared->best_cost + tolerance_of(shared), lns->current_cost));
    if (searcher->targeted_by != lns) searcher_target_solution(searcher, lns->current);
    searcher->targeted_by = lns;
}

// Only a search of variables has a choice, and then only among the branchings that differ.
static LnsBranching draw_branching(Lns *lns, Arm **arm) {
    const Shared *shared = lns->shared;
    LnsBranching choices[LNS_BRANCHING_TOTAL] = {LNS_BRANCHING_CONSERVATIVE};
    size_t count = 1;
    if (shared->cost.terms.count > 1) choices[count++] = LNS_BRANCHING_OPTIMISTIC;
    if (lns->searcher->search.plan.root && shared->settings->annotation_share > 0)
        choices[count++] = LNS_BRANCHING_ANNOTATED;
    size_t drawn =
        arm_draw(lns->branching_arms, lns->family == LNS_GENERAL ? count : 1, &lns->random);
    *arm = &lns->branching_arms[drawn];
    return choices[drawn];
}

static void set_branching(Search *search, LnsBranching branching) {
    search->follows_plan = branching == LNS_BRANCHING_ANNOTATED;
    search->activity.is_optimistic = branching == LNS_BRANCHING_OPTIMISTIC;
    if (branching == LNS_BRANCHING_OPTIMISTIC) activity_promote_cost_terms(&search->activity);
}

// Makes one freed operand that propagation has left open differ from the current solution.
static bool force_a_change(Lns *lns, bool frees_times) {
    Searcher *searcher = lns->searcher;
    const Loader *loader = &searcher->loader;
    if (!searcher_conclude(searcher, solver_propagate(&searcher->solver))) return false;
    size_t start = random_below(&lns->random, (uint32_t)lns->freed.count);
    for (size_t i = 0; i < lns->freed.count; i++) {
        Operand operand = lns->freed.items[(start + i) % lns->freed.count];
        int64_t value = operand_value(operand, lns->current);
        int64_t lower = loader_lower(loader, operand);
        bool can_rise = !frees_times && loader_upper(loader, operand) > value;
        if (can_rise && (lower >= value || random_percent(&lns->random, 50)))
            return searcher_restrict(searcher, loader_at_least(loader, operand, value + 1));
        if (lower >= value) continue;
        int64_t least_drawn = frees_times ? lower + (value - lower) / 2 : value - 1;
        int64_t highest = random_between(&lns->random, least_drawn, value - 1);
        return searcher_restrict(searcher, loader_at_most(loader, operand, highest));
    }
    return false;
}

static int64_t draw_wandering_cost(Lns *lns) {
    double part = random_fraction(&lns->random);
    int64_t excess = (int64_t)((double)tolerance_of(lns->shared) * part * part);
    return least(INTEGER_LIMIT, greatest(lns->current_cost, lns->shared->best_cost + excess));
}

static Findings search_briefly(Lns *lns, const Neighbourhood *neighbourhood, LnsBranching branching,
                               int64_t highest) {
    Searcher *searcher = lns->searcher;
    uint64_t conflicts =
        (neighbourhood->is_thorough ? FEWEST_THOROUGH_CONFLICTS : FEWEST_CONFLICTS) +
        lns->stalled / STALLED_MOVES_PER_CONFLICT;
    set_branching(&searcher->search, branching);
    Findings findings = searcher_minimize(
        searcher, highest, conflicts, BRIEF_WORK + searcher_work(searcher) / WORK_LIMITS_SO_FAR);
    set_branching(&searcher->search, LNS_BRANCHING_CONSERVATIVE);
    return findings;
}

static Findings explore(Lns *lns, const LnsOption *option, LnsBranching branching) {
    Searcher *searcher = lns->searcher;
    Neighbourhood *neighbourhood = option->neighbourhood;
    bool wanders = has_scopes(lns) && lns->failures >= FAILURES_BEFORE_WANDERING &&
                   random_percent(&lns->random, WANDERING_PERCENT);
    int64_t step = greatest(1, step_within_gap(lns->shared, lns->step));
    int64_t highest = wanders ? draw_wandering_cost(lns) : lns->current_cost - step;
    Findings findings = {.is_exhausted = true};
    if (has_scopes(lns) && !searcher_open_scope(searcher)) return findings;
    lns->freed.count = 0;
    if (searcher_restrict(searcher, view_at_most(searcher->cost, highest)) &&
        option->type->hold(neighbourhood, lns, option->variant, option->fraction) &&
        (!wanders || force_a_change(lns, neighbourhood->frees_times))) {
        findings = lns->minimize ? lns->minimize(lns, branching)
                                 : search_briefly(lns, neighbourhood, branching, highest);
    }
    searcher_release(searcher);
    return findings;
}

// A gain counts by its size, so that one long step outweighs several short ones.
static double relative_gain(Lns *lns, double gain) {
    if (gain <= 0) return 0;
    if (lns->usual_gain == 0) lns->usual_gain = gain;
    lns->usual_gain = USUAL_GAIN_MEMORY * lns->usual_gain + (1 - USUAL_GAIN_MEMORY) * gain;
    return gain / lns->usual_gain;
}

void lns_move(Lns *lns) {
    const Shared *shared = lns->shared;
    Searcher *searcher = lns->searcher;
    assert(shared->solutions > 0 && solver_level(&searcher->solver) == 0);
    catch_up(lns);
    size_t drawn = arm_draw(lns->arms.items, lns->arms.count, &lns->random);
    LnsOption *option = &lns->options.items[drawn];
    Arm *branching_arm = NULL;
    uint64_t start = searcher_work(searcher);
    int64_t cost = lns->current_cost;
    int64_t best_cost = shared->best_cost;
    Findings findings = explore(lns, option, draw_branching(lns, &branching_arm));
    if (findings.solutions > 0)
        adopt(lns, searcher->solution, shared_cost_of(shared, searcher->solution));
    lns->step = shared->best_cost < best_cost ? step_after_gain(best_cost, shared->best_cost)
                                              : (int64_t)(STEP_AFTER_FAILURE * (double)lns->step);
    lns->failures = lns->current_cost != cost ? 0 : lns->failures + 1;
    lns->stalled = shared->best_cost < best_cost ? lns->stalled / 2 : lns->stalled + 1;

    solver_count_work(&searcher->solver, 1 + lns->freed.count);
    double gain = relative_gain(lns, (double)(cost - lns->current_cost));
    arm_credit(branching_arm, gain, searcher_work(searcher) - start);
    arm_credit(&lns->arms.items[drawn], gain, searcher_work(searcher) - start);
    double resized = arm_resize(&lns->arms.items[drawn], option->fraction, findings.is_exhausted);
    option->fraction = fmin(1, fmax(resized, 2 / (double)option->neighbourhood->items));
}
