#include "workers/lns/general_lns.h"

#include <math.h>
#include <string.h>

#include "base/bandit.h"
#include "heuristics/lns/free_variables.h"
#include "workers/searcher.h"
#include "workers/target_phase.h"

enum {
    FEWEST_CONFLICTS = 50, // for one neighbourhood; it grows while none pays
    FAILURES_PER_EXTRA_CONFLICT = 8,
    // Conflicts can be very costly, so the search for one solution has a limit on its work too.
    LEAST_WORK_LIMIT = 5000000,
    WORK_LIMITS_SO_FAR = 50, // it grows by this fraction of all the worker's work
    SIDEWAYS_PERCENT = 30,   // of the moves look for another solution of the same cost
    FAILURES_BEFORE_SIDEWAYS = 6,
    FEWEST_CHOICES = 4,
    FEWEST_FREED = 2,
};

static const double RESTING_SHARE = 0.4, PAYING_SHARE = 2;
static const double FIRST_FRACTION = 0.15, LEAST_FIRST_FRACTION = 0.01;
static const double USUAL_GAIN_MEMORY = 0.9;

// How the free choices are searched.
typedef enum {
    MANNER_CONSERVATIVE, // towards the current solution
    MANNER_OPTIMISTIC,   // the terms of the cost first, and towards their cheap ends
    MANNER_ANNOTATED,
    MANNER_TOTAL,
} Manner;

typedef struct {
    Worker base;
    Shared *shared;
    uint64_t seed;
    Searcher searcher;
    IndexVec choices;
    Neighbourhood neighbourhood;
    Manner manners[MANNER_TOTAL]; // those that differ on this model
    size_t manner_count;
    Arm freeing_arms[FREEING_TOTAL], manner_arms[MANNER_TOTAL];
    double fractions[FREEING_TOTAL]; // of the choices are set free
    double usual_gain;               // of a move that improves the cost
    Number *current;                 // as good as the best, and perhaps another one
    uint64_t known_solutions, failures;
} Lns;

typedef struct {
    Lns *lns;
    bool *listed;
} ChoiceList;

static void list_choice(ChoiceList *list, Operand operand) {
    const Shared *shared = list->lns->shared;
    uint32_t variable = operand_variable(operand);
    if (list->listed[variable] || model_is_fixed(shared->model, operand) ||
        variable == operand_variable(shared->objective.value))
        return;
    list->listed[variable] = true;
    VEC_PUSH(&list->lns->choices, variable);
}

static void list_annotated(ChoiceList *list, const SearchNode *node) {
    for (uint32_t i = 0; i < node->operand_count && node->kind == SEARCH_VARIABLES; i++)
        list_choice(list, node->operands[i]);
    for (uint32_t i = 0; i < node->child_count; i++) list_annotated(list, &node->children[i]);
}

// The modeller knows best which variables are the choices. Failing that, any may be.
static void list_choices(Lns *lns) {
    const Model *model = lns->shared->model;
    ChoiceList list = {lns, NEW_ARRAY(bool, model->variables.count)};
    for (size_t i = 0; i < model->strategy.relaxed.count; i++)
        list_choice(&list, model->strategy.relaxed.items[i]);
    if (lns->choices.count < FEWEST_CHOICES) list_annotated(&list, &model->strategy.search);
    for (int introduced = 0; introduced <= 1 && lns->choices.count < FEWEST_CHOICES; introduced++) {
        for (uint32_t variable = 0; variable < model->variables.count; variable++) {
            if (model->variables.items[variable].introduced == introduced)
                list_choice(&list, operand_of(variable));
        }
    }
    memory_free(list.listed);
}

static void list_manners(Lns *lns) {
    const Shared *shared = lns->shared;
    lns->manners[lns->manner_count++] = MANNER_CONSERVATIVE;
    if (shared->cost.terms.count > 1) lns->manners[lns->manner_count++] = MANNER_OPTIMISTIC;
    if (lns->searcher.search.plan.root && shared->settings->annotation_share > 0)
        lns->manners[lns->manner_count++] = MANNER_ANNOTATED;
}

static bool open_lns(Lns *lns) {
    const Model *model = lns->shared->model;
    list_choices(lns);
    lns->base.retired = lns->choices.count < FEWEST_CHOICES;
    if (lns->base.retired) return false;
    neighbourhood_init(&lns->neighbourhood, model, &lns->shared->cost, &lns->choices, lns->seed);
    lns->current = NEW_ARRAY(Number, model->variables.count);
    double fraction = model->strategy.relaxed.count > 0
                          ? 1 - (double)model->strategy.kept_percent / 100
                          : FIRST_FRACTION;
    for (int i = 0; i < FREEING_TOTAL; i++)
        lns->fractions[i] = fmin(1, fmax(fraction, LEAST_FIRST_FRACTION));
    if (!searcher_open(&lns->searcher, lns->shared, lns->seed)) return false;
    list_manners(lns);
    return true;
}

static void take_manner(Search *search, Manner manner) {
    search->follows_plan = manner == MANNER_ANNOTATED;
    search->activity.is_optimistic = manner == MANNER_OPTIMISTIC;
    if (manner == MANNER_OPTIMISTIC) activity_promote_cost_terms(&search->activity);
}

// Returns false if a fixed choice contradicts the cost's bound at once.
static bool fix_the_rest(Lns *lns) {
    solver_count_work(&lns->searcher.solver, 3 * lns->choices.count);
    for (size_t i = 0; i < lns->choices.count; i++) {
        uint32_t variable = lns->choices.items[i];
        if (neighbourhood_is_free(&lns->neighbourhood, variable)) continue;
        if (!searcher_fix(&lns->searcher, operand_of(variable), lns->current[variable].integer))
            return false;
    }
    return true;
}

// Makes one free choice that propagation has left open differ from the current solution.
static bool force_a_change(Lns *lns) {
    Searcher *searcher = &lns->searcher;
    if (solver_propagate(&searcher->solver) != PROPAGATION_FIXPOINT) return false;
    const IndexVec *freed = &lns->neighbourhood.frontier;
    Random *random = &lns->neighbourhood.random;
    size_t start = random_below(random, (uint32_t)freed->count);
    for (size_t i = 0; i < freed->count; i++) {
        uint32_t variable = freed->items[(start + i) % freed->count];
        Operand operand = operand_of(variable);
        int64_t value = lns->current[variable].integer;
        bool can_fall = loader_lower(&searcher->loader, operand) < value;
        bool can_rise = loader_upper(&searcher->loader, operand) > value;
        if (!lns->neighbourhood.is_choice[variable] || !(can_fall || can_rise)) continue;
        bool rises = can_rise && (!can_fall || random_percent(random, 50));
        return searcher_restrict(searcher,
                                 rises ? loader_at_least(&searcher->loader, operand, value + 1)
                                       : loader_at_most(&searcher->loader, operand, value - 1));
    }
    return false;
}

static void adopt(Lns *lns, const Number *solution) {
    memcpy(lns->current, solution, lns->shared->model->variables.count * sizeof *solution);
    lns->known_solutions = lns->shared->solutions;
}

// Branch and bound inside the scope, by steps that double while they succeed. Returns whether the
// neighbourhood was searched to its end.
static bool search_neighbourhood(Lns *lns, Manner manner) {
    Searcher *searcher = &lns->searcher;
    take_manner(&searcher->search, manner);
    uint64_t conflicts = FEWEST_CONFLICTS + lns->failures / FAILURES_PER_EXTRA_CONFLICT;
    uint64_t work = LEAST_WORK_LIMIT + searcher_work(searcher) / WORK_LIMITS_SO_FAR;
    for (int64_t step = 0;; step = step < INTEGER_LIMIT / 4 ? 2 * step + 1 : step) {
        Outcome outcome = searcher_run(searcher, work, conflicts);
        if (outcome != OUTCOME_SOLUTION) return outcome == OUTCOME_EXHAUSTED;
        adopt(lns, searcher->solution);
        activity_target_trail(&searcher->search.activity);
        solver_backtrack_to_base(&searcher->solver);
        if (shared_is_over(lns->shared) ||
            !searcher_restrict(searcher,
                               view_at_most(searcher->cost, lns->shared->best_cost - 1 - step / 4)))
            return true;
    }
}

// Returns whether the neighbourhood was searched to its end.
static bool explore(Lns *lns, Freeing freeing, Manner manner) {
    Searcher *searcher = &lns->searcher;
    Neighbourhood *neighbourhood = &lns->neighbourhood;
    bool sideways = lns->failures > FAILURES_BEFORE_SIDEWAYS &&
                    random_percent(&neighbourhood->random, SIDEWAYS_PERCENT);
    uint32_t size = (uint32_t)ceil(lns->fractions[freeing] * (double)lns->choices.count);
    neighbourhood_choose(neighbourhood, freeing, size, lns->current);
    solver_count_work(&searcher->solver, neighbourhood->work);
    int64_t cost = lns->shared->best_cost;
    if (!searcher_open_scope(searcher, sideways ? cost : cost - 1)) {
        shared_raise_bound(lns->shared, view_lower(&searcher->solver, searcher->cost));
        return true;
    }
    bool is_empty = !fix_the_rest(lns) || (sideways && !force_a_change(lns));
    bool finished = is_empty || search_neighbourhood(lns, manner);
    searcher_close_scope(searcher);
    return finished;
}

// A gain counts by its size, so that one long step outweighs several short ones.
static double relative_gain(Lns *lns, double gain) {
    if (gain == 0) return 0;
    if (lns->usual_gain == 0) lns->usual_gain = gain;
    lns->usual_gain = USUAL_GAIN_MEMORY * lns->usual_gain + (1 - USUAL_GAIN_MEMORY) * gain;
    return gain / lns->usual_gain;
}

static void move(Lns *lns) {
    Random *random = &lns->neighbourhood.random;
    Freeing freeing = (Freeing)arm_draw(lns->freeing_arms, FREEING_TOTAL, random);
    size_t manner = arm_draw(lns->manner_arms, lns->manner_count, random);
    uint64_t start = searcher_work(&lns->searcher);
    int64_t cost = lns->shared->best_cost;
    bool finished = explore(lns, freeing, lns->manners[manner]);

    uint64_t work = searcher_work(&lns->searcher) - start;
    double gain = relative_gain(lns, (double)(cost - lns->shared->best_cost));
    lns->failures = gain > 0 ? lns->failures / 2 : lns->failures + 1;
    arm_credit(&lns->freeing_arms[freeing], gain, work);
    arm_credit(&lns->manner_arms[manner], gain, work);
    double fraction = arm_resize(&lns->freeing_arms[freeing], lns->fractions[freeing], finished);
    lns->fractions[freeing] = fmax(fraction, FEWEST_FREED / (double)lns->choices.count);
}

static uint64_t run(Worker *worker, uint64_t budget) {
    Lns *lns = (Lns *)worker;
    Searcher *searcher = &lns->searcher;
    uint64_t start = searcher_work(searcher);
    if (!searcher->is_open && !open_lns(lns)) return 0;
    if (lns->known_solutions != lns->shared->solutions) {
        adopt(lns, lns->shared->best);
        searcher_target_solution(searcher, lns->current);
    }
    uint64_t end = searcher_work(searcher) + budget;
    while (!shared_is_over(lns->shared) && searcher_work(searcher) < end) move(lns);
    return searcher_work(searcher) - start;
}

static void destroy(Worker *worker) {
    Lns *lns = (Lns *)worker;
    searcher_close(&lns->searcher);
    neighbourhood_free(&lns->neighbourhood);
    VEC_FREE(&lns->choices);
    memory_free(lns->current);
    memory_free(lns);
}

Worker *general_lns_new(Shared *shared, uint64_t seed) {
    Lns *lns = NEW(Lns);
    lns->base = (Worker){.name = "lns",
                         .run = run,
                         .destroy = destroy,
                         .resting_share = RESTING_SHARE,
                         .paying_share = PAYING_SHARE,
                         .needs_solution = true};
    lns->shared = shared;
    lns->seed = seed;
    return &lns->base;
}
