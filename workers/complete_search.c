// The complete search: branch and bound, or the listing of solutions, on an engine of its own. It
// either obeys the model's search annotation and restarts exactly, or branches by activity and
// takes the annotation as one more heuristic. It then goes through the modes of mode_choice.h.
#include "lcg/probing.h"
#include "workers/cube_search.h"
#include "workers/mode_choice.h"
#include "workers/objective_step.h"
#include "workers/target_phase.h"
#include "workers/worker.h"

enum {
    EASY_CONFLICTS = 30, // a solution that takes fewer is easy
    ANNOTATED_SOLUTIONS_BEFORE_STEPPING = 200,
    CONFLICTS_BETWEEN_NEWS = 500,
    BARREN_PROBING_HANDICAP = 3,
};

typedef struct {
    Worker base;
    Searcher searcher;
    CubeSearch cube;
    ModeChoice modes;
    ConflictCensus *census;
    bool obeys_annotation;
    uint64_t known_solutions, next_news;

    int64_t step; // the next solution is assumed to be better by this much
    uint64_t easy_solutions, conflicts_at_solution, step_end;

    RootProber prober;
    uint64_t probing_granted;

    uint64_t round_end, round_start_work;
    uint64_t planned_work, free_work;
} CompleteSearch;

static void prepare_enumeration(CompleteSearch *tree) {
    const Model *model = tree->base.shared->model;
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

static bool open_searcher(CompleteSearch *tree) {
    Shared *shared = tree->base.shared;
    if (!searcher_open(&tree->searcher, shared)) return false;
    if (shared->request->tally)
        tree->census = census_new(&tree->searcher.loader, shared->request->tally);
    if (tree->obeys_annotation) searcher_obey_annotation(&tree->searcher);
    if (request_enumerates(shared->request, shared->model)) prepare_enumeration(tree);
    return true;
}

// Takes in the shared bounds, and assumes the step if there is one, or else the cube.
static void restart_below_best(CompleteSearch *tree) {
    Shared *shared = tree->base.shared;
    Searcher *searcher = &tree->searcher;
    Solver *solver = &searcher->solver;
    own_cubes_drop(&tree->modes.cubes, searcher);
    if (tree->known_solutions != shared->solutions) {
        tree->round_end = 0; // where dives meet no conflict, a round would never end
        mode_choice_note_solution(&tree->modes, searcher);
    }
    tree->known_solutions = shared->solutions;
    searcher->search.assumptions.count = 0;
    if (!searcher_take_news(searcher)) return;
    tree->step = step_within_gap(shared, tree->step);
    if (tree->step <= 1) {
        cube_search_enter(&tree->cube, searcher);
        return;
    }
    VEC_PUSH(&searcher->search.assumptions,
             view_at_most(searcher->cost, shared->best_cost - tree->step));
    tree->step_end = solver->engine.conflicts + 2 * (uint64_t)BRIEF_CONFLICTS;
}

// While solutions come easily, the steps between them grow geometrically.
static void improve_on_solution(CompleteSearch *tree, int64_t previous_cost) {
    uint64_t conflicts = searcher_conflicts(&tree->searcher);
    bool easy = conflicts - tree->conflicts_at_solution < EASY_CONFLICTS || tree->step > 1;
    tree->conflicts_at_solution = conflicts;
    tree->easy_solutions = easy ? tree->easy_solutions + 1 : 0;
    uint64_t patience =
        tree->obeys_annotation ? ANNOTATED_SOLUTIONS_BEFORE_STEPPING : SOLUTIONS_BEFORE_STEPPING;
    tree->step = tree->easy_solutions > patience
                     ? step_after_gain(previous_cost, tree->base.shared->best_cost)
                     : 0;
    activity_target_trail(&tree->searcher.search.activity);
    restart_below_best(tree);
}

static void shorten_step(CompleteSearch *tree, int64_t step) {
    tree->step = step;
    tree->conflicts_at_solution = searcher_conflicts(&tree->searcher);
    if (tree->step <= 1) tree->easy_solutions = 0;
    restart_below_best(tree);
}

// It is large while an easy first solution may still come. A worker of its own does the long haul.
static uint64_t annotation_percent(const CompleteSearch *tree) {
    const Shared *shared = tree->base.shared;
    if (shared->solutions > 0) return (uint64_t)shared->settings->annotation_share;
    return searcher_work(&tree->searcher) < PATIENT_WORK ? 50 : 20;
}

// A round ends after some conflicts, or once it has about doubled the work so far: a dive that
// meets no conflict can take time that is quadratic in the variables.
static void choose_heuristic(CompleteSearch *tree) {
    Searcher *searcher = &tree->searcher;
    Search *search = &searcher->search;
    if (tree->obeys_annotation || !search->plan.root || search->enumeration.active) return;
    if (tree->modes.mode == MODE_REFUTING) {
        search->follows_plan = false;
        tree->round_start_work = searcher_work(searcher);
        return;
    }
    uint64_t round_work = searcher_work(searcher) - tree->round_start_work;
    bool is_overlong = round_work > PATIENT_WORK + tree->round_start_work;
    if (searcher_conflicts(searcher) < tree->round_end && !is_overlong) return;
    *(search->follows_plan ? &tree->planned_work : &tree->free_work) += round_work;
    tree->round_start_work = searcher_work(searcher);
    tree->round_end = searcher_conflicts(searcher) + BRIEF_CONFLICTS;
    uint64_t share = annotation_percent(tree);
    bool follows = (100 - share) * tree->planned_work <= share * tree->free_work;
    if (follows != search->follows_plan) solver_backtrack(&searcher->solver, 0);
    search->follows_plan = follows;
}

static uint64_t conflicts_until_review(const CompleteSearch *tree) {
    uint64_t conflicts = searcher_conflicts(&tree->searcher);
    uint64_t end = tree->round_end > conflicts ? tree->round_end : conflicts + BRIEF_CONFLICTS;
    if (tree->step > 1 && tree->step_end > conflicts && tree->step_end < end) end = tree->step_end;
    if (tree->modes.cubes.next_split > conflicts && tree->modes.cubes.next_split < end)
        end = tree->modes.cubes.next_split;
    return end - conflicts;
}

static void go_on_listing(CompleteSearch *tree, Outcome outcome) {
    Searcher *searcher = &tree->searcher;
    if (outcome == OUTCOME_PAUSED) return;
    if (outcome != OUTCOME_SOLUTION ||
        !enumeration_advance(&searcher->search.enumeration, &searcher->solver))
        cube_search_finish_listing(&tree->cube, searcher->shared);
}

static void note_core(CompleteSearch *tree) {
    if (own_cubes_note_core(&tree->modes.cubes, &tree->searcher)) return;
    own_cubes_drop(&tree->modes.cubes, &tree->searcher);
    cube_search_note_core(&tree->cube, &tree->searcher);
}

static void advance(CompleteSearch *tree, uint64_t work) {
    Shared *shared = tree->base.shared;
    Searcher *searcher = &tree->searcher;
    int64_t previous_cost = shared->best_cost;
    if (!tree->obeys_annotation) mode_choice_review(&tree->modes, searcher, tree->step <= 1);
    choose_heuristic(tree);
    mode_choice_rephase_when_due(&tree->modes, searcher);
    Outcome outcome = searcher_run(searcher, work, conflicts_until_review(tree));
    if (shared_is_over(shared)) return;
    if (searcher->search.enumeration.active) {
        go_on_listing(tree, outcome);
    } else if (outcome == OUTCOME_SOLUTION) {
        improve_on_solution(tree, previous_cost);
    } else if (outcome == OUTCOME_REFUTED && tree->step <= 1) {
        note_core(tree);
    } else if (outcome == OUTCOME_REFUTED) {
        assert(shared->bound > shared->best_cost - tree->step && "a refuted step is a bound");
        shorten_step(tree, tree->step / 2);
    } else if (tree->step > 1 && searcher_conflicts(searcher) >= tree->step_end) {
        shorten_step(tree, tree->step / STEP_SHRINKING_IF_UNDECIDED);
    } else {
        own_cubes_halve_when_due(&tree->modes.cubes, searcher);
    }
}

// Taking in others' bounds and lemmas means a restart, so it waits until one does little harm.
static void take_news(CompleteSearch *tree) {
    Searcher *searcher = &tree->searcher;
    uint64_t conflicts = searcher_conflicts(searcher);
    if (tree->obeys_annotation || searcher->search.enumeration.active ||
        conflicts < tree->next_news)
        return;
    bool has_news =
        lemma_pool_has_news(&tree->base.shared->lemmas, searcher->author, &searcher->next_lemma) ||
        tree->base.shared->bound > searcher_cost_bound(searcher);
    if (!has_news) return;
    tree->next_news = conflicts + CONFLICTS_BETWEEN_NEWS;
    searcher_take_news(searcher);
}

// Probing gets a share of the work so far, in instalments that double, and less if it is barren.
static void probe_when_due(CompleteSearch *tree) {
    Searcher *searcher = &tree->searcher;
    RootProber *prober = &tree->prober;
    uint64_t earned =
        searcher_work(searcher) / 100 * (uint64_t)tree->base.shared->settings->probing_percent;
    uint64_t least_budget = 1 + (uint64_t)tree->base.shared->settings->slice / 5;
    if (prober->findings == 0) earned /= BARREN_PROBING_HANDICAP;
    if (earned < 2 * tree->probing_granted + least_budget || searcher->search.enumeration.active)
        return;
    if (!searcher_take_news(searcher)) return;
    int64_t *before = searcher_copy_root_bounds(searcher);
    searcher_conclude(searcher, probe(prober, &searcher->solver, earned - tree->probing_granted));
    searcher_share_root_bounds(searcher, before);
    tree->probing_granted = earned;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    CompleteSearch *tree = (CompleteSearch *)worker;
    Shared *shared = worker->shared;
    Searcher *searcher = &tree->searcher;
    uint64_t start = searcher_work(searcher);
    if (cube_search_is_idle(shared)) return 0;
    if (!searcher->is_open && !open_searcher(tree)) return 0;
    if (cube_search_take(&tree->cube, shared) && tree->step <= 1) {
        own_cubes_drop(&tree->modes.cubes, searcher);
        cube_search_enter(&tree->cube, searcher);
    }
    if (shared->optimizes && tree->known_solutions != shared->solutions) {
        searcher_target_solution(searcher, shared->best);
        restart_below_best(tree);
    }
    take_news(tree);
    probe_when_due(tree);
    uint64_t end = searcher_work(searcher) + budget;
    while (!shared_is_over(shared) && searcher_work(searcher) < end &&
           !cube_search_ends_turn(shared))
        advance(tree, end - searcher_work(searcher));
    if (!shared_is_over(shared) && tree->step <= 1) cube_search_offer_split(&tree->cube, searcher);
    worker->has_advanced = tree->modes.cubes.is_nearing;
    worker->outlook = own_cubes_outlook(&tree->modes.cubes, searcher);
    return searcher_work(searcher) - start;
}

static Worker *create(Shared *shared, Assignment assignment) {
    CompleteSearch *tree = worker_new(shared, sizeof *tree);
    tree->obeys_annotation = assignment.obeys_annotation;
    shared->mailbox.takes_part = assignment.takes_cubes;
    return &tree->base;
}

static void destroy(Worker *worker) {
    worker->shared->mailbox.takes_part = false;
    VEC_FREE(&((CompleteSearch *)worker)->cube.bounds);
    VEC_FREE(&((CompleteSearch *)worker)->modes.cubes.splits);
    census_free(((CompleteSearch *)worker)->census);
    searcher_close(&((CompleteSearch *)worker)->searcher);
    memory_free(worker);
}

const WorkerType complete_worker = {"search", create, run, destroy, .needs_solution = false};
