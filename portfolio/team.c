#include "portfolio/team.h"

#include "workers/complete_search.h"
#include "workers/core_search.h"
#include "workers/hint_search.h"
#include "workers/lns/general_lns.h"
#include "workers/local_search.h"
#include "workers/lp_search.h"
#include "workers/sat/sat_worker.h"
#include "workers/scheduling/workers.h"

enum { SLICES_ALONE = 5, CONSTRAINTS_PER_SLICE_ALONE = 200 };

// On a schedule, the workers that know about schedules do better than the general ones.
static const double GENERAL_SHARE_ON_SCHEDULES = 0.3;

// What one lane runs, beside the complete search that each has.
typedef struct {
    bool improvers, cores, sat;
    bool holds_helpers_back; // its complete search is one of at most two
    bool favours_lns;        // another lane has nearly all its time for the complete search
    bool search_stands_in;   // it gives way to the improving workers
} Role;

static const double STAND_IN_WEIGHT = 0.15, FAVOURED_WEIGHT = 3;

// Two threads cannot spare one for improving: there, two full searches that trade lemmas do better.
static Role role_of(const SolveRequest *request, uint32_t lane) {
    static const Role ALONE = {
        .improvers = true, .cores = true, .sat = true, .holds_helpers_back = true};
    static const Role OF_TWO[] = {
        {.cores = true, .holds_helpers_back = true},
        {.improvers = true, .sat = true, .holds_helpers_back = true, .favours_lns = true}};
    static const Role OF_MORE[] = {{.improvers = false},
                                   {.improvers = true, .search_stands_in = true},
                                   {.cores = true, .sat = true},
                                   {.improvers = true, .search_stands_in = true}};
    if (request->threads <= 1) return ALONE;
    return request->threads == 2 ? OF_TWO[lane] : OF_MORE[lane % COUNT_OF(OF_MORE)];
}

static bool has_operands(const SearchNode *node) {
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (has_operands(&node->children[i])) return true;
    }
    return node->operand_count > 0;
}

// CaDiCaL can follow an annotation only to the one solution of a satisfaction model.
static bool is_asked_to_obey(const Model *model, const SolveRequest *request) {
    bool wants_one = !request->all_solutions && model->strategy.objectives.count == 0;
    return (request->settings.engine != ENGINE_SAT || wants_one) && !request->free_search &&
           has_operands(&model->strategy.search);
}

uint32_t team_threads(const Model *model, const SolveRequest *request) {
    return request_enumerates(request, model) || request->threads == 0 ? 1 : request->threads;
}

bool team_obeys_annotation(const Model *model, const SolveRequest *request) {
    return team_threads(model, request) == 1 && is_asked_to_obey(model, request);
}

// A setting that the user has changed holds on every lane.
static void vary_setting(int64_t *setting, int64_t initial, int64_t varied) {
    if (*setting == initial) *setting = varied;
}

void team_vary_request(SolveRequest *request, uint32_t lane) {
    static const int64_t RESTART_SCALES[] = {100, 30, 400};
    static const int64_t DECAYS[] = {50, 100, 20, 50, 150};
    if (lane == 0) return;
    Settings *settings = &request->settings;
    Settings initial = settings_default();
    request->tally = NULL;
    request->seed += lane;
    vary_setting(&settings->restart_scale, initial.restart_scale,
                 RESTART_SCALES[lane % COUNT_OF(RESTART_SCALES)]);
    vary_setting(&settings->decay, initial.decay, DECAYS[lane % COUNT_OF(DECAYS)]);
    vary_setting(&settings->search_mode, initial.search_mode, lane / 2 % SEARCH_MODE_TOTAL);
}

// The terms on which helpers join a team.
typedef struct {
    WorkerVec *workers;
    double delay, weight;
    bool holds_back;
} Hiring;

static void hire(Hiring hiring, Worker *worker) {
    worker->due += hiring.delay;
    worker->resting_share *= hiring.weight;
    worker->is_held_back = hiring.holds_back;
    VEC_PUSH(hiring.workers, worker);
}

// The LP worker weighs its own prospects, so it is not held back.
static void hire_optimizers(Shared *shared, Role role, Hiring hiring) {
    const Settings *settings = shared->settings;
    Hiring at_full_latitude = {hiring.workers, hiring.delay, hiring.weight, .holds_back = false};
    if (role.cores && settings->cores) hire(hiring, core_search_new(shared));
    if (role.cores && settings->lp != LP_NEVER) hire(at_full_latitude, lp_search_new(shared));
    if (role.favours_lns) hiring.weight *= FAVOURED_WEIGHT;
    if (role.improvers && settings->lns)
        hire(hiring, general_lns_new(shared, shared->request->seed));
}

static void assemble_free_team(Shared *shared, Role role, bool obeys_annotation,
                               WorkerVec *workers) {
    const Settings *settings = shared->settings;
    uint64_t seed = shared->request->seed;
    bool is_schedule = role.improvers && scheduling_workers_add(shared, seed, workers);
    bool stands_in = role.search_stands_in && shared->optimizes;
    double weight = (stands_in ? STAND_IN_WEIGHT : 1) * (double)settings->search_percent / 100;
    VEC_PUSH(workers, tree_search_new(shared, obeys_annotation, weight));
    // Each helper loads the model again, which a model that is solved at once should not wait for.
    double slices =
        SLICES_ALONE + (double)shared->model->constraints.count / CONSTRAINTS_PER_SLICE_ALONE;
    Hiring hiring = {workers, slices * (double)settings->slice, 1, role.holds_helpers_back};
    if (role.sat && settings->engine == ENGINE_AUTO)
        hire(hiring, sat_worker_new(shared, is_schedule ? SAT_UNTIL_SOLVED : SAT_IN_TEAM));
    if (role.improvers && !is_schedule && settings->local_search)
        hire(hiring, local_search_new(shared, seed));
    if (is_schedule) hiring.weight = GENERAL_SHARE_ON_SCHEDULES;
    if (shared->optimizes) hire_optimizers(shared, role, hiring);
}

static void assemble(Shared *shared, uint32_t lane, WorkerVec *workers) {
    const SolveRequest *request = shared->request;
    bool obeys_annotation = is_asked_to_obey(shared->original, request);
    bool enumerates = request_enumerates(request, shared->model);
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
