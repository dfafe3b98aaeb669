#include "workers/lp_search.h"

#include "propagators/lp/relaxation.h"
#include "workers/lns/rins.h"
#include "workers/root_bounds.h"

enum { SHORTEST_STINT = 2000000, WORK_OF_A_ROOT_STEP = 500000, WORK_PER_NEIGHBOURHOOD_WORK = 5 };
// A stint grows by one of these fractions of the work so far.
enum { STINTS_SO_FAR = 8, NEIGHBOURHOODS_SO_FAR = 64 };

static const double LEAST_OPENING_SHARE = 0.04;
static const double PROMISE_EXPONENT = 8;
static const double ARGUMENTS_PER_SLICE = 1000; // that opening takes
static const double PATIENCE_AFTER_ROOT = 4;
static const double WORK_OF_A_TRIAL = 1e7; // by then, the opening share has halved
static const double FADING_EXPONENT = 4;   // and soon after, next to none is left
static const double FAR_GAP = 10, PATIENCE_WHILE_ADRIFT = 5;
static const double FIRST_FREED = 0.05, RESIZING = 1.3;
static const double LEAST_SHARE = 0.005;
static const double GREATEST_SHARE = 9;

typedef struct {
    Worker base;
    Shared *shared;
    Searcher searcher;
    Relaxation *relaxation;
    double opening_share; // until the root is done
    int64_t plain_bound;  // on the cost, before the relaxation
    double bound_gain;    // by how much it has raised the shared bound
    bool has_found;       // a solution
    uint64_t known_solutions, stints, stint_start, stint_end;
    bool is_near_best; // this stint searches a neighbourhood
    double freed;
    uint64_t neighbourhood_work;
} LpSearch;

static bool open_searcher(LpSearch *search) {
    Searcher *searcher = &search->searcher;
    if (!searcher_open(searcher, search->shared, search->shared->request->seed)) return false;
    search->plain_bound = view_lower(&searcher->solver, searcher->cost);
    search->relaxation = relaxation_post(&searcher->loader, searcher->cost);
    search->base.retired = !search->relaxation && !search->base.is_complete;
    if (search->relaxation) {
        searcher->search.advise = relaxation_advise;
        searcher->search.adviser = search->relaxation;
    }
    return !search->base.retired;
}

// Goes back to the root for the news, and passes on what the relaxation has fixed there.
static void return_to_root(LpSearch *search) {
    Searcher *searcher = &search->searcher;
    solver_backtrack(&searcher->solver, 0);
    int64_t *before = searcher_copy_root_bounds(searcher);
    if (searcher_take_bounds(searcher)) searcher_share_root_bounds(searcher, before);
    memory_free(before);
    search->known_solutions = search->shared->solutions;
}

// A neighbourhood that was searched to its end is followed by a larger one.
static void leave_neighbourhood(LpSearch *search, bool is_exhausted) {
    search->freed = fmin(1, search->freed * (is_exhausted ? RESIZING : 1 / RESIZING));
    search->neighbourhood_work += searcher_work(&search->searcher) - search->stint_start;
    search->searcher.search.assumptions.count = 0;
    search->is_near_best = false;
    search->stint_end = 0;
}

static void begin_stint(LpSearch *search) {
    Searcher *searcher = &search->searcher;
    return_to_root(search);
    if (search->is_near_best) leave_neighbourhood(search, false);
    uint64_t work = searcher_work(searcher);
    search->stint_start = work;
    search->stint_end = work + work / STINTS_SO_FAR + SHORTEST_STINT;
    if (!search->relaxation || shared_is_over(search->shared)) return;
    search->is_near_best = search->shared->solutions > 0 &&
                           search->neighbourhood_work * WORK_PER_NEIGHBOURHOOD_WORK < work;
    search->relaxation->branches = search->is_near_best || ++search->stints % 2 == 1;
    if (!search->is_near_best) return;
    search->stint_end = work + work / NEIGHBOURHOODS_SO_FAR + SHORTEST_STINT;
    assume_where_relaxation_agrees(searcher, search->relaxation, search->freed);
}

static void step(LpSearch *search, uint64_t work) {
    Shared *shared = search->shared;
    Searcher *searcher = &search->searcher;
    if (search->relaxation && !search->relaxation->is_searching) {
        return_to_root(search);
        if (!shared_is_over(shared))
            relaxation_strengthen(search->relaxation, work + WORK_OF_A_ROOT_STEP);
        if (!shared_is_over(shared)) return_to_root(search);
        shared->halted |= stop_requested(shared->request->stop);
        return;
    }
    if (searcher_work(searcher) >= search->stint_end) begin_stint(search);
    if (search->known_solutions != shared->solutions) return_to_root(search);
    if (shared_is_over(shared)) return;
    Outcome outcome = searcher_run(searcher, work, NO_LIMIT);
    if (outcome == OUTCOME_EXHAUSTED) shared_refute(shared);
    if (outcome == OUTCOME_REFUTED) leave_neighbourhood(search, true);
}

// Near 1 if the relaxation closes most of the gap that propagation leaves, and no worker closes
// more. Its bound may merely follow from what the others have shared, which earns it nothing.
static double promise_of(const LpSearch *search) {
    double best = (double)search->shared->best_cost;
    double gap = fmax(1, best - search->relaxation->root_cost);
    double closed = fmax(0, 1 - gap / (best - (double)search->plain_bound + 1));
    double lead = fmin(1, (best - (double)search->shared->bound) / gap);
    double own_part = search->bound_gain / (search->bound_gain + gap);
    return fmin(pow(closed * lead, PROMISE_EXPONENT), own_part * own_part * own_part);
}

// Beside a solution that is nowhere near the bound, or none, a promise cannot show. A relaxation
// that has raised the bound then gets longer to find a solution of its own.
static double work_of_trial(const LpSearch *search) {
    double bound = (double)search->shared->bound;
    bool is_adrift = (double)search->shared->best_cost - bound > FAR_GAP * fabs(bound);
    return WORK_OF_A_TRIAL * (is_adrift && search->bound_gain > 0 ? PATIENCE_WHILE_ADRIFT : 1);
}

static void claim_share(LpSearch *search) {
    const Relaxation *relaxation = search->relaxation;
    Worker *worker = &search->base;
    if (!relaxation || worker->is_complete) return;
    double promise = search->shared->solutions > 0 ? promise_of(search) : 0;
    double trials = (double)searcher_work(&search->searcher) / work_of_trial(search);
    double hope = fmax(LEAST_SHARE, search->opening_share / (1 + pow(trials, FADING_EXPONENT)));
    worker->resting_share =
        fmax(hope / (relaxation->is_searching ? PATIENCE_AFTER_ROOT : 1), GREATEST_SHARE * promise);
    worker->paying_share =
        worker->resting_share + (search->has_found ? search->opening_share : hope);
    worker->retired = relaxation->has_failed;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    LpSearch *search = (LpSearch *)worker;
    Searcher *searcher = &search->searcher;
    uint64_t start = searcher_work(searcher);
    if (!searcher->is_open && !open_searcher(search)) return searcher_work(searcher);
    uint64_t end = searcher_work(searcher) + budget;
    uint64_t solutions = search->shared->solutions;
    double bound = (double)search->shared->bound;
    while (!shared_is_over(search->shared) && searcher_work(searcher) < end)
        step(search, end - searcher_work(searcher));
    search->has_found |= search->shared->solutions > solutions;
    search->bound_gain += (double)search->shared->bound - bound;
    claim_share(search);
    return searcher_work(searcher) - start;
}

static void destroy(Worker *worker) {
    LpSearch *search = (LpSearch *)worker;
    searcher_close(&search->searcher);
    memory_free(worker);
}

static bool is_relaxed_well(const Constraint *constraint) {
    switch (constraint->kind) {
    case KIND_LINEAR_LE:
    case KIND_LINEAR_EQ: return constraint->reification == REIFY_ALWAYS;
    case KIND_AT_MOST_ONE:
    case KIND_ELEMENT_CONSTANT:
    case KIND_ALL_DIFFERENT:
    case KIND_CIRCUIT: return true;
    default: return false;
    }
}

// The share of a model's constraints that the relaxation keeps whole. Clauses count for half.
static double linearity_of(const Model *model) {
    double kept = 1;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        kept += constraint->kind == KIND_CLAUSE ? 0.5 : is_relaxed_well(constraint);
    }
    return kept / (double)(model->constraints.count + 1);
}

Worker *lp_search_new(Shared *shared) {
    LpSearch *search = NEW(LpSearch);
    double linearity = linearity_of(shared->model);
    search->opening_share = LEAST_OPENING_SHARE + GREATEST_SHARE * pow(linearity, PROMISE_EXPONENT);
    double slices = (double)shared->model->arguments.count / ARGUMENTS_PER_SLICE;
    search->base =
        (Worker){.name = "lp",
                 .run = run,
                 .destroy = destroy,
                 .is_complete = shared->settings->lp == LP_ALONE,
                 .resting_share = search->opening_share,
                 .paying_share = search->opening_share,
                 .due = slices * (double)shared->settings->slice / search->opening_share};
    search->shared = shared;
    search->freed = FIRST_FREED;
    return &search->base;
}
