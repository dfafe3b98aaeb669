// Branch and cut: a complete search whose engine also propagates the linear relaxation, and
// branches by its optimum in every other round. A part of its work goes to neighbourhoods.
#include "lp/relax.h"
#include "propagators/lp/relaxation.h"
#include "workers/lns/driver.h"
#include "workers/worker.h"

enum {
    SHORTEST_ROUND = 2000000,
    ROUNDS_SO_FAR = 8, // a round grows by this fraction of the work so far
    WORK_PER_NEIGHBOURHOOD_WORK = 5,
};

// The outlook starts from a power of how linear the model is. That hope has halved after a trial
// without a solution, and soon after next to none is left.
static const double LEAST_HOPE = 0.005, HOPE_EXPONENT = 8, WORK_OF_A_TRIAL = 1e7;

typedef struct {
    Worker base;
    Searcher searcher;
    Relaxation *relaxation;
    Lns lns;
    bool is_alone;
    double hope;
    int64_t plain_bound; // on the cost, before the relaxation
    double bound_gain;   // by how much it has raised the shared bound
    uint64_t known_solutions, rounds, round_end, neighbourhood_work, work_at_solution;
    bool is_near_best; // it is searching neighbourhoods, between two rounds
} LpSearch;

static bool open_searcher(LpSearch *search) {
    Searcher *searcher = &search->searcher;
    if (!searcher_open(searcher, search->base.shared)) return false;
    search->plain_bound = searcher_cost_bound(searcher);
    search->relaxation = relaxation_post(&searcher->loader, searcher->cost);
    search->base.retired = !search->relaxation && !search->is_alone;
    if (search->relaxation) {
        searcher->search.advise = relaxation_advise;
        searcher->search.adviser = search->relaxation;
        lns_init(&search->lns, search->base.shared, searcher, LNS_RELAXATION);
    }
    return !search->base.retired;
}

// Goes back to the root for the news, and passes on what the relaxation has fixed there.
static bool return_to_root(LpSearch *search) {
    Searcher *searcher = &search->searcher;
    int64_t *before = searcher_copy_root_bounds(searcher);
    bool goes_on = searcher_take_news(searcher);
    searcher_share_root_bounds(searcher, before);
    search->known_solutions = search->base.shared->solutions;
    return goes_on;
}

static void begin_round(LpSearch *search) {
    uint64_t work = searcher_work(&search->searcher);
    if (!return_to_root(search)) return;
    search->is_near_best = search->relaxation && search->base.shared->solutions > 0 &&
                           search->neighbourhood_work * WORK_PER_NEIGHBOURHOOD_WORK < work;
    if (search->relaxation)
        search->relaxation->branches = search->is_near_best || ++search->rounds % 2 == 1;
    if (!search->is_near_best) search->round_end = work + work / ROUNDS_SO_FAR + SHORTEST_ROUND;
}

static void advance(LpSearch *search, uint64_t work) {
    Shared *shared = search->base.shared;
    Searcher *searcher = &search->searcher;
    uint64_t start = searcher_work(searcher);
    if (search->relaxation && !search->relaxation->is_searching) {
        if (!return_to_root(search)) return;
        relaxation_strengthen(search->relaxation, work + SHORTEST_ROUND / 4);
        if (return_to_root(search) && stop_requested(shared->request->stop)) claim_stop(shared);
        return;
    }
    if (start >= search->round_end) begin_round(search);
    if (search->known_solutions != shared->solutions) return_to_root(search);
    if (shared_is_over(shared)) return;
    if (search->is_near_best) {
        lns_move(&search->lns);
        search->neighbourhood_work += searcher_work(searcher) - start;
    } else {
        searcher_run(searcher, work, NO_LIMIT);
    }
}

// Near 1 if the relaxation closes most of the gap that propagation leaves, and no worker closes
// more. Its bound may merely follow from what the others have shared, which earns it nothing.
static double promise_of(const LpSearch *search) {
    const Shared *shared = search->base.shared;
    if (shared->solutions == 0) return 0;
    double best = (double)shared->best_cost;
    double gap = fmax(1, best - search->relaxation->root_cost);
    double closed = fmax(0, 1 - gap / (best - (double)search->plain_bound + 1));
    double lead = fmin(1, (best - (double)shared->bound) / gap);
    double own_part = search->bound_gain / (search->bound_gain + gap);
    return fmin(pow(closed * lead, HOPE_EXPONENT), own_part * own_part * own_part);
}

static double outlook_of(const LpSearch *search) {
    double trials =
        (double)(searcher_work(&search->searcher) - search->work_at_solution) / WORK_OF_A_TRIAL;
    double hope = search->hope / (1 + trials * trials * trials * trials);
    if (search->relaxation->is_searching)
        hope *= FAINT_OUTLOOK; // the root has shown what it can do
    return fmax(fmax(hope, LEAST_HOPE / 10), promise_of(search));
}

static uint64_t run(Worker *worker, uint64_t budget) {
    LpSearch *search = (LpSearch *)worker;
    const Shared *shared = worker->shared;
    Searcher *searcher = &search->searcher;
    uint64_t start = searcher_work(searcher);
    if (!searcher->is_open && !open_searcher(search)) return searcher_work(searcher);
    uint64_t end = searcher_work(searcher) + budget;
    uint64_t solutions = shared->solutions;
    double bound = (double)shared->bound;
    while (!shared_is_over(shared) && searcher_work(searcher) < end)
        advance(search, end - searcher_work(searcher));
    if (shared->solutions > solutions) search->work_at_solution = searcher_work(searcher);
    search->bound_gain += (double)shared->bound - bound;
    if (!search->is_alone) {
        worker->outlook = outlook_of(search);
        worker->retired = search->relaxation->has_failed;
    }
    return searcher_work(searcher) - start;
}

static Worker *create(Shared *shared, Assignment assignment) {
    if (!assignment.is_alone && (!shared->optimizes || shared->settings->lp == LP_NEVER))
        return NULL;
    LpSearch *search = worker_new(shared, sizeof *search);
    search->is_alone = assignment.is_alone;
    search->hope = fmin(1, LEAST_HOPE + pow(relaxed_part(shared->model), HOPE_EXPONENT));
    search->base.outlook = search->hope;
    search->base.setup = shared->model->arguments.count;
    return &search->base;
}

static void destroy(Worker *worker) {
    lns_free(&((LpSearch *)worker)->lns);
    searcher_close(&((LpSearch *)worker)->searcher);
    memory_free(worker);
}

const WorkerType lp_worker = {"lp", create, run, destroy, .needs_solution = false};
