// Branch and cut: a complete search whose engine also propagates the linear relaxation, and
// branches by its optimum in every other round. Parts of its work go to dives and to
// neighbourhoods.
#include "lp/relax.h"
#include "propagators/lp/relaxation.h"
#include "workers/lns/driver.h"
#include "workers/worker.h"

enum {
    SHORTEST_ROUND = 2000000,
    ROUNDS_SO_FAR = 8, // a round grows by this fraction of the work so far
    WORK_PER_NEIGHBOURHOOD_WORK = 5,
    WORK_PER_DIVE_WORK = 10,
    BATCHES_PER_DIVE = 12, // each is finer than the last, by so many
    DIVES_PER_DIVE_UPWARDS = 3,
    CONFLICTS_PER_DIVE = 20,
};

// The outlook starts from a power of how linear the model is, and rises with the part of the gap
// that the worker has closed. That hope has halved after a trial without progress, and soon after
// next to none is left. A trial takes so much work, and as much again as the progress before it.
static const double LEAST_HOPE = 0.005, HOPE_EXPONENT = 8, WORK_OF_A_TRIAL = 1e7;
static const double HOPE_OF_A_RISING_BOUND = 0.06;
static const double MOST_EARNED_HOPE = 0.5, PROGRESS = 0.01; // the second is a part of the gap

typedef enum { ROUND_OF_SEARCH, ROUND_OF_DIVING, ROUND_NEAR_BEST } Round;

typedef struct {
    Worker base;
    Searcher searcher;
    Relaxation *relaxation;
    Lns lns;
    bool is_alone;
    double hope;
    int64_t plain_bound;             // on the cost, before the relaxation
    double bound_gain, gain_at_mark; // by how much it has raised the shared bound
    uint64_t work_at_progress;
    uint64_t known_solutions, rounds, round_end;
    Round round;
    uint32_t dives;
    uint64_t dive_end; // in conflicts
    uint64_t dive_work, neighbourhood_work;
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

// Rounds ------------------------------------------------------------------------------------------

static Round next_round(const LpSearch *search) {
    uint64_t work = searcher_work(&search->searcher);
    if (!search->relaxation) return ROUND_OF_SEARCH;
    if (search->dive_work * WORK_PER_DIVE_WORK < work && search->round != ROUND_OF_DIVING)
        return ROUND_OF_DIVING;
    bool is_near_best = search->base.shared->solutions > 0 &&
                        search->neighbourhood_work * WORK_PER_NEIGHBOURHOOD_WORK < work;
    return is_near_best ? ROUND_NEAR_BEST : ROUND_OF_SEARCH;
}

static void begin_dive(LpSearch *search) {
    Dive *dive = &search->relaxation->dive;
    search->dives++;
    dive->batches = BATCHES_PER_DIVE * search->dives;
    dive->rounds_up = search->dives % DIVES_PER_DIVE_UPWARDS == 0;
    search->dive_end = searcher_conflicts(&search->searcher) + CONFLICTS_PER_DIVE;
}

static void begin_round(LpSearch *search) {
    uint64_t work = searcher_work(&search->searcher);
    if (!return_to_root(search)) return;
    search->round = next_round(search);
    if (search->round == ROUND_OF_DIVING) begin_dive(search);
    if (search->round == ROUND_OF_SEARCH)
        search->round_end = work + work / ROUNDS_SO_FAR + SHORTEST_ROUND;
    if (search->relaxation)
        search->relaxation->branches =
            search->round != ROUND_OF_SEARCH || ++search->rounds % 2 == 1;
}

static bool is_diving(const LpSearch *search) {
    return search->relaxation && dive_is_on(&search->relaxation->dive);
}

// It goes on whatever the others find, until it has a solution or has met some conflicts.
static void go_on_diving(LpSearch *search, uint64_t work) {
    Searcher *searcher = &search->searcher;
    Outcome outcome = searcher_run(searcher, work, search->dive_end - searcher_conflicts(searcher));
    if (outcome != OUTCOME_PAUSED || searcher_conflicts(searcher) >= search->dive_end)
        search->relaxation->dive.batches = 0;
}

static void strengthen_root(LpSearch *search, uint64_t work) {
    Shared *shared = search->base.shared;
    if (!return_to_root(search)) return;
    relaxation_strengthen(search->relaxation, work + SHORTEST_ROUND / 4);
    if (stop_requested(shared->request->stop)) claim_stop(shared);
    return_to_root(search);
}

static void advance(LpSearch *search, uint64_t work) {
    Shared *shared = search->base.shared;
    Searcher *searcher = &search->searcher;
    uint64_t start = searcher_work(searcher);
    if (search->relaxation && !search->relaxation->is_searching) {
        strengthen_root(search, work);
        return;
    }
    if (!is_diving(search) && start >= search->round_end) begin_round(search);
    if (!is_diving(search) && search->known_solutions != shared->solutions) return_to_root(search);
    if (shared_is_over(shared)) return;
    if (search->round == ROUND_OF_DIVING) {
        go_on_diving(search, work);
        search->dive_work += searcher_work(searcher) - start;
    } else if (search->round == ROUND_NEAR_BEST) {
        lns_move(&search->lns);
        search->neighbourhood_work += searcher_work(searcher) - start;
    } else {
        searcher_run(searcher, work, NO_LIMIT);
    }
}

// The outlook -------------------------------------------------------------------------------------

// What the relaxation leaves. Without a solution, the bound's own size stands in for it.
static double gap_of(const LpSearch *search) {
    const Shared *shared = search->base.shared;
    double cost = fmax(search->relaxation->root_cost, (double)search->plain_bound);
    return fmax(1, shared->solutions > 0 ? (double)shared->best_cost - cost : fabs(cost));
}

// Its bound may merely follow from what the others have shared, which earns it nothing.
static double part_closed_alone(const LpSearch *search) {
    return search->bound_gain / (search->bound_gain + gap_of(search));
}

// Near 1 if the relaxation closes most of the gap that propagation leaves, and no worker closes
// more.
static double promise_of(const LpSearch *search) {
    const Shared *shared = search->base.shared;
    if (shared->solutions == 0) return 0;
    double best = (double)shared->best_cost;
    double gap = gap_of(search);
    double closed = fmax(0, 1 - gap / (best - (double)search->plain_bound + 1));
    double lead = fmin(1, (best - (double)shared->bound) / gap);
    return fmin(pow(closed * lead, HOPE_EXPONENT), pow(part_closed_alone(search), 3));
}

static double outlook_of(const LpSearch *search) {
    double progress = (double)search->work_at_progress;
    double trials =
        ((double)searcher_work(&search->searcher) - progress) / (WORK_OF_A_TRIAL + progress);
    bool has_shown_all = search->dives > (is_diving(search) ? 1 : 0);
    double earned = fmin(MOST_EARNED_HOPE, 2 * pow(part_closed_alone(search), 2));
    // Beside a poor solution any bound looks poor, so a rise of it earns a whole first dive.
    if (!has_shown_all && search->bound_gain > 0) earned = fmax(earned, HOPE_OF_A_RISING_BOUND);
    double hope = fmax(search->hope, earned) / (1 + pow(trials, 4));
    if (has_shown_all) hope *= FAINT_OUTLOOK;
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
    if (search->is_alone) return searcher_work(searcher) - start;
    search->bound_gain += (double)shared->bound - bound;
    if (shared->solutions > solutions ||
        search->bound_gain > search->gain_at_mark + PROGRESS * gap_of(search)) {
        search->work_at_progress = searcher_work(searcher);
        search->gain_at_mark = search->bound_gain;
    }
    worker->outlook = outlook_of(search);
    worker->retired = search->relaxation->has_failed;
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
