// Removes and reinserts the items of a plan: routes, sequences, or the jobs of a plant. It needs no
// engine and reads the model as flattened, so it can open a solve before presolve has run.
#include <math.h>

#include "heuristics/reinsertion/annealing.h"
#include "workers/worker.h"

enum { SETUP_PER_ARGUMENT = 4, PATIENCE = 3, GRACE_PER_ITEM = 20000, ITEMS_BEYOND_PROOF = 120 };

static const double LEAST_OUTLOOK = 0.001, LEAST_OUTLOOK_OF_MANY = 0.5;
static const double SECONDS_TO_CHECK_AN_ARGUMENT = 1e-7;

typedef struct {
    Worker base;
    Annealing annealing;
    bool is_started;
    uint64_t setup_work, last_success; // the latter is in its own work
    uint64_t known_solutions;
} Reinserter;

static bool start(Reinserter *reinserter) {
    Shared *shared = reinserter->base.shared;
    const Model *model = shared->stages->flattened;
    const Sequencing *plan = stages_sequencing(shared->stages, shared->request->stop);
    reinserter->setup_work = plan->work;
    reinserter->is_started =
        annealing_init(&reinserter->annealing, plan, model, shared->request->seed);
    return reinserter->is_started;
}

static void offer(Reinserter *reinserter, const Number *solution) {
    Shared *shared = reinserter->base.shared;
    if (!solution || !claim_solution(shared, STAGE_FLATTENED, solution)) return;
    reinserter->known_solutions = shared->solutions;
    reinserter->last_success = annealing_work(&reinserter->annealing);
}

// Checking a large plan takes a while and is seldom done, so it is done once more before a
// deadline.
static void check_before_deadline(Reinserter *reinserter) {
    const Shared *shared = reinserter->base.shared;
    double lead = (double)shared->stages->flattened->arguments.count * SECONDS_TO_CHECK_AN_ARGUMENT;
    if (!stop_is_within(shared->request->stop, 2 * lead) ||
        stop_is_within(shared->request->stop, lead))
        return;
    offer(reinserter, annealing_check(&reinserter->annealing, shared->best_cost));
}

// It fades as the work since its last success outgrows the work before.
static double freshness_of(const Reinserter *reinserter) {
    const Space *space = reinserter->annealing.space;
    double credit =
        (double)reinserter->last_success + GRACE_PER_ITEM * space->promise * space->item_count +
        SETUP_PER_ARGUMENT * (double)reinserter->base.shared->stages->flattened->arguments.count;
    return fmin(1,
                pow(PATIENCE * credit / (double)(annealing_work(&reinserter->annealing) + 1), 2));
}

// It stays high where the plan is described in full, and is too large for a proof.
static double outlook_of(const Reinserter *reinserter) {
    const Annealing *annealing = &reinserter->annealing;
    const Space *space = annealing->space;
    double size = fmin(1, pow((double)space->item_count / ITEMS_BEYOND_PROOF, 2));
    bool leads =
        annealing->has_offset && reinserter->known_solutions == reinserter->base.shared->solutions;
    double outlook =
        fmax(freshness_of(reinserter), leads ? size * LEAST_OUTLOOK_OF_MANY : 0) * space->promise;
    if (!annealing->has_offset || annealing->completion.watches_objective) outlook *= FAINT_OUTLOOK;
    return fmax(LEAST_OUTLOOK, outlook);
}

// Others have the better solutions, and it has never had one or was not expected to lead.
static bool is_outdone(const Reinserter *reinserter) {
    if (reinserter->known_solutions == reinserter->base.shared->solutions) return false;
    double freshness = freshness_of(reinserter);
    return reinserter->annealing.space->promise < 1
               ? freshness < 1
               : reinserter->last_success == 0 && freshness < FAINT_OUTLOOK;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    Reinserter *reinserter = (Reinserter *)worker;
    Shared *shared = worker->shared;
    Annealing *annealing = &reinserter->annealing;
    uint64_t before =
        reinserter->is_started ? annealing_work(annealing) + reinserter->setup_work : 0;
    worker->retired = !reinserter->is_started && !start(reinserter);
    if (worker->retired) return reinserter->setup_work;
    if (shared->solutions > 0) annealing_adopt(annealing, shared->incumbent, shared->best_cost);
    uint64_t until = annealing_work(annealing) + budget;
    do {
        offer(reinserter,
              annealing_run(annealing, until, shared->best_cost, shared->request->stop));
    } while (annealing_work(annealing) < until && !shared_is_over(shared) &&
             !stop_requested(shared->request->stop));
    check_before_deadline(reinserter);
    worker->outlook = outlook_of(reinserter);
    worker->retired = is_outdone(reinserter);
    return annealing_work(annealing) + reinserter->setup_work - before;
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    const Model *model = shared->stages->flattened;
    if (!shared->settings->schedule_heuristics || !shared->settings->local_search ||
        shared->stages->objective > 0 || !clues_exist(stages_clues(shared->stages)))
        return NULL;
    Reinserter *reinserter = worker_new(shared, sizeof *reinserter);
    reinserter->base.setup = SETUP_PER_ARGUMENT * model->arguments.count;
    return &reinserter->base;
}

static void destroy(Worker *worker) {
    Reinserter *reinserter = (Reinserter *)worker;
    if (reinserter->is_started) annealing_free(&reinserter->annealing);
    memory_free(worker);
}

const WorkerType annealing_worker = {"annealing", create, run, destroy, .needs_solution = false};
