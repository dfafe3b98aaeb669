#include "portfolio/team.h"

#include "portfolio/core_search.h"
#include "portfolio/general_lns.h"
#include "portfolio/hint_search.h"
#include "portfolio/local_search.h"
#include "portfolio/lp_search.h"
#include "portfolio/sat/sat_worker.h"
#include "portfolio/scheduling/workers.h"
#include "portfolio/tree_search.h"

enum { FEWEST_WORK_ALONE = 500000, WORK_ALONE_PER_CONSTRAINT = 200 };

// On a schedule, the workers that know about schedules do better than the general ones.
static const double GENERAL_SHARE_ON_SCHEDULES = 0.3;

// Beside improving workers on a thread of their own, the complete search is only a stand-in.
// Two threads cannot spare one for that: there, two full searches that trade lemmas do better.
static const double STAND_IN_WEIGHT = 0.15;

// The workers of one lane, beside the complete search that each has.
typedef struct {
    bool improvers, cores, sat;
} Role;

static Role role_of(const SolveRequest *request, uint32_t lane) {
    static const Role OF_TWO[] = {{.cores = true}, {.improvers = true, .sat = true}};
    static const Role OF_MORE[] = {
        {.sat = false}, {.improvers = true}, {.cores = true, .sat = true}, {.improvers = true}};
    if (request->threads <= 1) return (Role){true, true, true};
    return request->threads == 2 ? OF_TWO[lane] : OF_MORE[lane % COUNT_OF(OF_MORE)];
}

static bool has_operands(const SearchNode *node) {
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (has_operands(&node->children[i])) return true;
    }
    return node->operand_count > 0;
}

// CaDiCaL can do so only for the one solution of a satisfaction model.
static bool is_asked_to_obey(const Model *model, const SolveRequest *request) {
    bool wants_one = !request->all_solutions && model->strategy.objectives.count == 0;
    return (request->settings.engine != ENGINE_SAT || wants_one) && !request->free_search &&
           has_operands(&model->strategy.search);
}

uint32_t team_threads(const Model *model, const SolveRequest *request) {
    bool enumerates = request->all_solutions && model->strategy.objectives.count == 0;
    return enumerates || request->threads == 0 ? 1 : request->threads;
}

bool team_obeys_annotation(const Model *model, const SolveRequest *request) {
    return team_threads(model, request) == 1 && is_asked_to_obey(model, request);
}

void team_vary_request(SolveRequest *request, uint32_t lane) {
    static const int64_t RESTART_SCALES[] = {100, 30, 400};
    static const int64_t DECAYS[] = {50, 100, 20, 50, 150};
    if (lane == 0) return;
    request->tally = NULL;
    request->seed += lane;
    request->settings.restart_scale = RESTART_SCALES[lane % COUNT_OF(RESTART_SCALES)];
    request->settings.decay = DECAYS[lane % COUNT_OF(DECAYS)];
    request->settings.search_mode = lane / 2 % SEARCH_MODE_TOTAL;
}

// Each of these loads the model again, which a model that is solved at once should not wait for.
static void add_late(WorkerVec *workers, Worker *worker, const Model *model, double weight) {
    worker->due +=
        FEWEST_WORK_ALONE + (double)WORK_ALONE_PER_CONSTRAINT * (double)model->constraints.count;
    worker->resting_share *= weight;
    VEC_PUSH(workers, worker);
}

static void assemble_free_team(Shared *shared, Role role, bool obeys_annotation,
                               WorkerVec *workers) {
    const Settings *settings = shared->settings;
    uint64_t seed = shared->request->seed;
    bool is_schedule = role.improvers && scheduling_workers_add(shared, seed, workers);
    bool stands_in = role.improvers && shared->request->threads > 2 && shared->optimizes;
    VEC_PUSH(workers, tree_search_new(shared, obeys_annotation, stands_in ? STAND_IN_WEIGHT : 1));
    double weight = is_schedule ? GENERAL_SHARE_ON_SCHEDULES : 1;
    if (role.sat && settings->engine == ENGINE_AUTO)
        add_late(workers, sat_worker_new(shared, is_schedule ? SAT_UNTIL_SOLVED : SAT_IN_TEAM),
                 shared->model, 1);
    if (role.improvers && !is_schedule && settings->local_search)
        add_late(workers, local_search_new(shared, seed), shared->model, 1);
    if (!shared->optimizes) return;
    if (role.cores && settings->cores)
        add_late(workers, core_search_new(shared), shared->model, weight);
    if (role.cores && settings->lp != LP_NEVER)
        add_late(workers, lp_search_new(shared), shared->model, weight);
    if (role.improvers && settings->lns)
        add_late(workers, general_lns_new(shared, seed), shared->model, weight);
}

static void assemble(Shared *shared, uint32_t lane, WorkerVec *workers) {
    const SolveRequest *request = shared->request;
    bool obeys_annotation = is_asked_to_obey(shared->original, request);
    bool enumerates = request->all_solutions && !shared->optimizes;
    if (request->follows_hints && lane == 0 && !enumerates && shared->solutions == 0)
        VEC_PUSH(workers, hint_search_new(shared));
    if (shared->settings->engine == ENGINE_SAT) {
        VEC_PUSH(workers, sat_worker_new(shared, SAT_ALONE));
    } else if (enumerates || team_obeys_annotation(shared->original, request)) {
        VEC_PUSH(workers, tree_search_new(shared, obeys_annotation, 1));
    } else if (shared->settings->lp == LP_ALONE) {
        VEC_PUSH(workers, lp_search_new(shared));
    } else {
        assemble_free_team(shared, role_of(request, lane), obeys_annotation && lane == 1, workers);
    }
}

void team_run(Shared *shared, uint32_t lane) {
    WorkerVec workers = {0};
    shared->finder.thread = lane;
    assemble(shared, lane, &workers);
    scheduler_run(shared, &workers);
    for (size_t i = 0; i < workers.count; i++) workers.items[i]->destroy(workers.items[i]);
    VEC_FREE(&workers);
    lemma_pool_free(&shared->lemmas);
}
