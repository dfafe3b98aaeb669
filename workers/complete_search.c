#include "workers/complete_search.h"

#include <math.h>

#include "base/arithmetic.h"
#include "lcg/probing.h"
#include "propagators/load/conflict_census.h"
#include "workers/objective_step.h"
#include "workers/root_bounds.h"
#include "workers/searcher.h"
#include "workers/target_phase.h"

enum {
    // A solution that takes fewer conflicts is easy, and after a run of those the search leaps.
    EASY_CONFLICTS = 30,
    EASY_SOLUTIONS_BEFORE_LEAPING = 3,
    EASY_ANNOTATED_SOLUTIONS_BEFORE_LEAPING = 200,
    LEAP_CONFLICTS = 200,
    SHORTEST_MODE = 1000,
    MODES_SO_FAR = 4,
    FOCUSED_RESTARTS_SOONER = 5,
    SMALLEST_PROBING_BUDGET = 20000,
    BARREN_PROBING_HANDICAP = 3,
    CONFLICTS_BETWEEN_NEWS = 500,
    CONFLICTS_TO_JUDGE_GLUE = 500,
    FIRST_ANNOTATION_PERCENT = 50,
    STINT_CONFLICTS = 100, // of a free search, between choices of heuristic
};

static const double ORDINARY_GLUE = 12;
static const double LEAST_SHARE = 0.5;
static const double GREATEST_SHARE = 4;
static const double SHARE_FOR_PAYING = 0.5;

typedef struct {
    Worker base;
    Shared *shared;
    Searcher searcher;
    ConflictCensus *census;
    bool obeys_annotation;
    double weight;
    uint64_t known_solutions, next_news;

    int64_t leap; // the next solution is assumed to be better by this much
    uint64_t easy_solutions, conflicts_at_solution, leap_end;

    RootProber prober;
    uint64_t probing_granted;

    uint64_t mode_end, stint_end, stint_start_work;
    uint64_t planned_work, free_work;
} TreeSearch;

static Restarts annotated_restarts(RestartPlan plan) {
    static const RestartPolicy POLICIES[] = {
        [RESTART_UNSPECIFIED] = POLICY_NEVER,   [RESTART_NONE] = POLICY_NEVER,
        [RESTART_CONSTANT] = POLICY_CONSTANT,   [RESTART_LINEAR] = POLICY_LINEAR,
        [RESTART_GEOMETRIC] = POLICY_GEOMETRIC, [RESTART_LUBY] = POLICY_LUBY};
    return restarts_with(POLICIES[plan.kind], (double)plan.scale, plan.base);
}

static void prepare_enumeration(TreeSearch *tree) {
    const Model *model = tree->shared->model;
    Searcher *searcher = &tree->searcher;
    ViewVec outputs = {0};
    for (size_t i = 0; i < model->outputs.count; i++) {
        if (!model_is_float(model, model->outputs.items[i]))
            VEC_PUSH(&outputs, loader_view(&searcher->loader, model->outputs.items[i]));
    }
    Search *search = &searcher->search;
    enumeration_init(&search->enumeration, &searcher->solver, outputs,
                     tree->obeys_annotation ? &search->plan : NULL);
}

static bool open_searcher(TreeSearch *tree) {
    Shared *shared = tree->shared;
    if (!searcher_open(&tree->searcher, shared, shared->request->seed)) return false;
    Search *search = &tree->searcher.search;
    if (shared->request->tally)
        tree->census = census_new(&tree->searcher.loader, shared->request->tally);
    search->follows_plan = tree->obeys_annotation;
    if (tree->obeys_annotation)
        search->restarts = annotated_restarts(shared->model->strategy.restarts);
    if (request_enumerates(shared->request, shared->model)) prepare_enumeration(tree);
    return true;
}

// With no solution or hint to aim at, the stable mode aims at its longest trail, and the focused
// mode goes by saved values. The first mode has learnt too little for its trails to mean much.
// Beside a solution, the focused mode looks further afield: it starts from cheap terms of the cost.
static void choose_aim(TreeSearch *tree) {
    Search *search = &tree->searcher.search;
    bool has_aim = tree->shared->solutions > 0 || tree->shared->model->strategy.hints.count > 0;
    search->chases_longest_trail = !has_aim && search->restarts.policy != POLICY_FOCUSED &&
                                   search->solver->engine.conflicts > 0;
    search->longest_trail = 0;
    search->activity.follows_target = has_aim || search->chases_longest_trail;
    search->activity.is_optimistic =
        search->restarts.policy == POLICY_FOCUSED && tree->shared->solutions > 0;
    if (search->activity.is_optimistic) activity_promote_cost_terms(&search->activity);
}

// Takes in the shared bounds, and assumes the leap if there is one.
static void restart_below_best(TreeSearch *tree) {
    Shared *shared = tree->shared;
    Searcher *searcher = &tree->searcher;
    Solver *solver = &searcher->solver;
    if (tree->known_solutions != shared->solutions) {
        tree->stint_end = 0; // where dives meet no conflict, a stint would never end
        choose_aim(tree);
    }
    tree->known_solutions = shared->solutions;
    searcher->search.assumptions.count = 0;
    if (!searcher_take_bounds(searcher)) return;
    tree->leap = leap_within_gap(shared, tree->leap);
    if (tree->leap <= 1) return;
    VEC_PUSH(&searcher->search.assumptions,
             view_at_most(searcher->cost, shared->best_cost - tree->leap));
    tree->leap_end = solver->engine.conflicts + LEAP_CONFLICTS;
}

// While solutions come easily, the steps between them grow geometrically.
static void improve_on_solution(TreeSearch *tree, int64_t previous_cost) {
    uint64_t conflicts = tree->searcher.solver.engine.conflicts;
    bool easy = conflicts - tree->conflicts_at_solution < EASY_CONFLICTS || tree->leap > 1;
    tree->conflicts_at_solution = conflicts;
    tree->easy_solutions = easy ? tree->easy_solutions + 1 : 0;
    uint64_t patience = tree->obeys_annotation ? EASY_ANNOTATED_SOLUTIONS_BEFORE_LEAPING
                                               : EASY_SOLUTIONS_BEFORE_LEAPING;
    tree->leap = tree->easy_solutions > patience ? leap_after_gain(tree->shared, previous_cost) : 0;
    activity_target_trail(&tree->searcher.search.activity);
    restart_below_best(tree);
}

static void shorten_leap(TreeSearch *tree, int64_t leap) {
    tree->leap = leap;
    tree->conflicts_at_solution = tree->searcher.solver.engine.conflicts;
    if (tree->leap <= 1) tree->easy_solutions = 0;
    restart_below_best(tree);
}

// Until there is a solution the annotation gets half of the work, and after that a small share.
static void choose_heuristic(TreeSearch *tree) {
    Searcher *searcher = &tree->searcher;
    Search *search = &searcher->search;
    if (tree->obeys_annotation || !search->plan.root || search->enumeration.active) return;
    if (searcher->solver.engine.conflicts < tree->stint_end) return;
    *(search->follows_plan ? &tree->planned_work : &tree->free_work) +=
        searcher_work(searcher) - tree->stint_start_work;
    tree->stint_start_work = searcher_work(searcher);
    tree->stint_end = searcher->solver.engine.conflicts + STINT_CONFLICTS;
    uint64_t share = tree->shared->solutions > 0
                         ? (uint64_t)tree->shared->settings->annotation_share
                         : FIRST_ANNOTATION_PERCENT;
    bool follows = (100 - share) * tree->planned_work <= share * tree->free_work;
    if (follows != search->follows_plan) solver_backtrack(&searcher->solver, 0);
    search->follows_plan = follows;
}

// Each mode lasts for a share of the conflicts so far.
static void choose_mode(TreeSearch *tree) {
    Search *search = &tree->searcher.search;
    const Settings *settings = tree->shared->settings;
    uint64_t conflicts = search->solver->engine.conflicts;
    if (tree->obeys_annotation || conflicts < tree->mode_end) return;
    tree->mode_end = conflicts + SHORTEST_MODE + conflicts / MODES_SO_FAR;
    bool was_focused = search->restarts.policy == POLICY_FOCUSED;
    bool focused = settings->search_mode == SEARCH_MODE_ALTERNATING
                       ? !was_focused
                       : settings->search_mode == SEARCH_MODE_FOCUSED;
    search->restarts.policy = focused ? POLICY_FOCUSED : POLICY_LUBY;
    search->restarts.scale =
        (double)settings->restart_scale / (focused ? FOCUSED_RESTARTS_SOONER : 1);
    search->activity.by_learning_rate = !focused;
    restarts_begin_run(&search->restarts);
    choose_aim(tree);
}

static uint64_t conflicts_until_review(const TreeSearch *tree) {
    uint64_t conflicts = tree->searcher.solver.engine.conflicts;
    uint64_t end = tree->stint_end > conflicts ? tree->stint_end : conflicts + STINT_CONFLICTS;
    if (tree->leap > 1 && tree->leap_end > conflicts && tree->leap_end < end) end = tree->leap_end;
    return end - conflicts;
}

static int64_t cost_bound(const Searcher *searcher) {
    return searcher->solver.engine.base_lowers[searcher->cost.side.code] + searcher->cost.offset;
}

static void step(TreeSearch *tree, uint64_t work) {
    Shared *shared = tree->shared;
    Searcher *searcher = &tree->searcher;
    int64_t previous_cost = shared->best_cost;
    choose_heuristic(tree);
    choose_mode(tree);
    Outcome outcome = searcher_run(searcher, work, conflicts_until_review(tree));
    if (outcome == OUTCOME_EXHAUSTED) shared_refute(shared);
    if (shared_is_over(shared)) return;
    if (!shared->optimizes) {
        if (outcome == OUTCOME_SOLUTION &&
            !enumeration_advance(&searcher->search.enumeration, &searcher->solver))
            shared_refute(shared);
        return;
    }
    shared_raise_bound(shared, cost_bound(searcher));
    if (outcome == OUTCOME_SOLUTION) {
        improve_on_solution(tree, previous_cost);
    } else if (outcome == OUTCOME_REFUTED) {
        shorten_leap(tree, leap_refute(shared, tree->leap));
    } else if (tree->leap > 1 && searcher->solver.engine.conflicts >= tree->leap_end) {
        shorten_leap(tree, tree->leap / LEAP_SHRINKING_IF_UNDECIDED);
    }
}

// Taking in others' bounds and lemmas means a restart, so it waits until one does little harm.
static void take_news(TreeSearch *tree) {
    Searcher *searcher = &tree->searcher;
    uint64_t conflicts = searcher->solver.engine.conflicts;
    if (tree->obeys_annotation || searcher->search.enumeration.active ||
        conflicts < tree->next_news)
        return;
    bool has_news =
        lemma_pool_has_news(&tree->shared->lemmas, searcher->author, &searcher->next_lemma) ||
        tree->shared->bound > cost_bound(searcher);
    if (!has_news) return;
    tree->next_news = conflicts + CONFLICTS_BETWEEN_NEWS;
    searcher_take_bounds(searcher);
}

// Probing gets a share of the work so far, in instalments that double, and less if it is barren.
static void probe_when_due(TreeSearch *tree) {
    Searcher *searcher = &tree->searcher;
    RootProber *prober = &tree->prober;
    uint64_t earned =
        searcher_work(searcher) / 100 * (uint64_t)tree->shared->settings->probing_percent;
    if (prober->findings == 0) earned /= BARREN_PROBING_HANDICAP;
    if (earned < 2 * tree->probing_granted + SMALLEST_PROBING_BUDGET ||
        searcher->search.enumeration.active)
        return;
    if (!searcher_take_bounds(searcher)) return;
    int64_t *before = searcher_copy_root_bounds(searcher);
    Propagation propagation = probe(prober, &searcher->solver, earned - tree->probing_granted);
    if (propagation == PROPAGATION_FIXPOINT) searcher_share_root_bounds(searcher, before);
    memory_free(before);
    tree->probing_granted = earned;
    if (propagation == PROPAGATION_CONFLICT) shared_refute(tree->shared);
    if (propagation == PROPAGATION_STOPPED) tree->shared->halted = true;
}

// Nogoods that span few levels are the best sign there is that the search may finish.
static void claim_share(TreeSearch *tree) {
    const Restarts *restarts = &tree->searcher.search.restarts;
    bool lacks_solution = tree->shared->optimizes && tree->shared->solutions == 0;
    if (restarts->conflicts < CONFLICTS_TO_JUDGE_GLUE || lacks_solution) return;
    double promise = ORDINARY_GLUE / fmax(1, restarts->usual_glue);
    tree->base.resting_share =
        tree->weight * fmin(GREATEST_SHARE, fmax(LEAST_SHARE, promise * promise));
    tree->base.paying_share = tree->base.resting_share + SHARE_FOR_PAYING;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    TreeSearch *tree = (TreeSearch *)worker;
    Shared *shared = tree->shared;
    Searcher *searcher = &tree->searcher;
    uint64_t start = searcher_work(searcher);
    if (!searcher->is_open && !open_searcher(tree)) return 0;
    if (shared->optimizes && shared->best_cost != INT64_MAX &&
        tree->known_solutions != shared->solutions) {
        searcher_target_solution(searcher, shared->best);
        restart_below_best(tree);
    }
    take_news(tree);
    probe_when_due(tree);
    uint64_t end = searcher_work(searcher) + budget;
    while (!shared_is_over(shared) && searcher_work(searcher) < end)
        step(tree, end - searcher_work(searcher));
    claim_share(tree);
    return searcher_work(searcher) - start;
}

static void destroy(Worker *worker) {
    census_free(((TreeSearch *)worker)->census);
    searcher_close(&((TreeSearch *)worker)->searcher);
    memory_free(worker);
}

Worker *tree_search_new(Shared *shared, bool obeys_annotation, double weight) {
    TreeSearch *tree = NEW(TreeSearch);
    tree->base = (Worker){.name = "search",
                          .run = run,
                          .destroy = destroy,
                          .is_complete = true,
                          .resting_share = weight,
                          .paying_share = weight + SHARE_FOR_PAYING};
    tree->shared = shared;
    tree->weight = weight;
    tree->obeys_annotation = obeys_annotation;
    return &tree->base;
}
