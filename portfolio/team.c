#include "portfolio/team.h"

#include "portfolio/core_search.h"
#include "portfolio/general_lns.h"
#include "portfolio/sat/sat_worker.h"
#include "portfolio/scheduling/workers.h"
#include "portfolio/tree_search.h"

enum {
    FEWEST_WORK_ALONE = 500000,
    WORK_ALONE_PER_CONSTRAINT = 200,
    GENERAL_LNS_HANDICAP_ON_SCHEDULES = 4
};

static bool has_operands(const SearchNode *node) {
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (has_operands(&node->children[i])) return true;
    }
    return node->operand_count > 0;
}

bool team_obeys_annotation(const Model *model, const SolveRequest *request) {
    if (request->settings.engine == ENGINE_SAT) return false;
    return !request->free_search && request->threads <= 1 && has_operands(&model->strategy.search);
}

// Each of these loads the model again, which a model that is solved at once should not wait for.
static void add_late(WorkerVec *workers, Worker *worker, const Model *model) {
    worker->due =
        FEWEST_WORK_ALONE + (double)WORK_ALONE_PER_CONSTRAINT * (double)model->constraints.count;
    VEC_PUSH(workers, worker);
}

void team_assemble(Shared *shared, WorkerVec *workers) {
    const SolveRequest *request = shared->request;
    if (shared->settings->engine == ENGINE_SAT) {
        VEC_PUSH(workers, sat_worker_new(shared, true));
        return;
    }
    bool obeys_annotation = team_obeys_annotation(shared->original, request);
    bool enumerates = request->all_solutions && !shared->optimizes;
    bool is_free = !obeys_annotation && !enumerates;
    bool is_schedule = is_free && scheduling_workers_add(shared, request->seed, workers);
    VEC_PUSH(workers, tree_search_new(shared, obeys_annotation));
    if (is_free && shared->settings->engine == ENGINE_AUTO)
        add_late(workers, sat_worker_new(shared, false), shared->model);
    if (!is_free || !shared->optimizes) return;
    if (shared->settings->cores) add_late(workers, core_search_new(shared), shared->model);
    if (!shared->settings->lns) return;
    Worker *lns = general_lns_new(shared, request->seed);
    if (is_schedule) lns->resting_share /= GENERAL_LNS_HANDICAP_ON_SCHEDULES;
    add_late(workers, lns, shared->model);
}
