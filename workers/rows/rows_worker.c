// Finds and improves solutions of a model that falls into rows, such as a roster, with no engine.
// It reads the flattened model, whose variables still have the order of their arrays.
#include "heuristics/local/measures.h"
#include "heuristics/rows/row_search.h"
#include "model/check.h"
#include "workers/worker.h"

enum { MOST_REJECTIONS = 30, REJECTIONS_TO_CAUTION = 3 };

static const double PREPARING_OUTLOOK = 0.5, UNPROVEN_OUTLOOK = 0.1, LEAST_OUTLOOK = 0.01;

typedef struct {
    Worker base;
    Rows rows;
    RowSearch search;
    uint32_t **paths;
    Number *assignment;
    uint64_t solutions, improvements; // those that it has dealt with
    uint32_t rejections;              // by the checker, since it last had a solution accepted
    uint64_t work;                    // of checking and tracing
    uint64_t fruitful_work;           // up to its last progress, or the end of its first whole dive
    bool has_solved;
} RowsWorker;

static Wide function_value(const Model *model, const Constraint *constraint, const Number *values) {
    return measure_result(constraint, &(Reading){model, values, 0});
}

static uint64_t work_so_far(const RowsWorker *worker) {
    return worker->work + worker->rows.sums.work + row_search_work(&worker->search);
}

// Returns false if there are no rows to search.
static bool prepare_step(RowsWorker *worker) {
    Shared *shared = worker->base.shared;
    const Model *model = shared->stages->flattened;
    const Stop *stop = shared->request->stop;
    Rows *rows = &worker->rows;
    if (!rows->model) {
        const Definitions *definitions = stages_definitions(shared->stages);
        worker->work += 4 * model->arguments.count;
        return rows_find(rows, &(Restatement){model, definitions, function_value, stop});
    }
    if (!rows_are_compiled(rows)) return rows_compile_next(rows, stop);
    row_search_init(&worker->search, rows, shared->request->seed);
    worker->paths = paths_new(rows, &worker->search.arena);
    worker->assignment = ARENA_ARRAY(&worker->search.arena, Number, model->variables.count);
    return true;
}

static void take_incumbent(RowsWorker *worker, bool insists) {
    const Shared *shared = worker->base.shared;
    worker->solutions = shared->solutions;
    worker->work += worker->rows.model->variables.count / 2;
    if (shared->solutions > 0 && rows_trace(&worker->rows, shared->incumbent, worker->paths))
        row_search_adopt(&worker->search, worker->paths, insists);
    worker->improvements = worker->search.improvements;
}

// The rows may lack some of the model's constraints, so the checker has the last word. If it
// objects, the search goes back to the incumbent, and in time takes smaller steps.
static void offer_best(RowsWorker *worker) {
    Shared *shared = worker->base.shared;
    const Model *model = worker->rows.model;
    RowSearch *search = &worker->search;
    worker->improvements = search->improvements;
    rows_assign(&worker->rows, search->best.paths, worker->assignment);
    worker->work += 2 * (model->operands.count + model->variables.count);
    if (!model_check(model, worker->assignment, NULL)) {
        search->is_cautious |= ++worker->rejections >= REJECTIONS_TO_CAUTION;
        take_incumbent(worker, true);
    } else if (claim_solution(shared, STAGE_FLATTENED, worker->assignment)) {
        worker->solutions = shared->solutions;
        worker->rejections = 0;
        worker->fruitful_work = work_so_far(worker);
        worker->has_solved = true;
    }
}

static void search_step(RowsWorker *worker) {
    RowSearch *search = &worker->search;
    if (worker->solutions != worker->base.shared->solutions) take_incumbent(worker, false);
    uint64_t improvements = search->improvements;
    row_search_step(search);
    bool is_nearer = search->improvements > improvements && worker->base.shared->solutions == 0;
    if (worker->improvements != search->improvements && search->best.breaches == 0)
        offer_best(worker);
    if ((is_nearer || search->whole_dives == 0) && !search->is_cautious)
        worker->fruitful_work = work_so_far(worker);
    worker->base.retired = search->phase == ROWS_STUCK || worker->rejections > MOST_REJECTIONS;
}

// It fades once the work has gone on for twice as long as it was fruitful.
static double outlook_of(const RowsWorker *worker) {
    if (!worker->search.rows || worker->search.phase == ROWS_BUILDING) return PREPARING_OUTLOOK;
    double freshness = fmin(1, 2 * (double)worker->fruitful_work / (double)work_so_far(worker));
    double promise = worker->has_solved ? 1 : UNPROVEN_OUTLOOK;
    return fmax(LEAST_OUTLOOK, promise * freshness / (1 + worker->rejections));
}

static uint64_t run(Worker *base, uint64_t budget) {
    RowsWorker *worker = (RowsWorker *)base;
    const Shared *shared = base->shared;
    uint64_t start = work_so_far(worker);
    while (!base->retired && work_so_far(worker) - start < budget && !shared_is_over(shared) &&
           !stop_requested(shared->request->stop)) {
        if (worker->search.rows) {
            search_step(worker);
        } else {
            base->retired = !prepare_step(worker);
        }
    }
    base->outlook = outlook_of(worker);
    return work_so_far(worker) - start;
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    const Model *model = shared->stages->flattened;
    if (!shared->settings->rows || shared->stages->objective > 0 || !restate_may_succeed(model))
        return NULL;
    RowsWorker *worker = worker_new(shared, sizeof *worker);
    worker->base.outlook = PREPARING_OUTLOOK;
    worker->base.setup = model->arguments.count;
    return &worker->base;
}

static void destroy(Worker *base) {
    RowsWorker *worker = (RowsWorker *)base;
    if (worker->search.rows) row_search_free(&worker->search);
    rows_free(&worker->rows);
    memory_free(worker);
}

const WorkerType rows_worker = {"rows", create, run, destroy, .needs_solution = false};
