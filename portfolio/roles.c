#include "portfolio/roles.h"

// Two threads cannot spare one for improving: there, two full searches do better. Among more, every
// second thread improves. The other ways of proving share one thread until there is one for each.
ThreadRoles roles_of_thread(uint32_t threads, uint32_t thread) {
    enum { BOUNDS = ROLE_OTHER_SEARCHES | ROLE_RELAXATION, ENOUGH_FOR_EACH = 7 };
    static const ThreadRoles OF_TWO[] = {{ROLE_SEARCH | BOUNDS, 1},
                                         {ROLE_SEARCH | ROLE_SOLUTIONS | ROLE_ENCODING, 0.5}};
    static const unsigned PROVERS[] = {0, ROLE_RELAXATION, ROLE_OTHER_SEARCHES, ROLE_ENCODING};
    if (threads <= 1) return (ThreadRoles){~0U, 1};
    if (threads == 2) return OF_TWO[thread];
    if (thread % 2 == 1) return (ThreadRoles){ROLE_SEARCH | ROLE_SOLUTIONS, 0.15};
    unsigned provers = PROVERS[thread / 2 % COUNT_OF(PROVERS)];
    if (threads < ENOUGH_FOR_EACH) provers = thread == 2 ? BOUNDS | ROLE_ENCODING : 0;
    return (ThreadRoles){ROLE_SEARCH | provers, 1};
}

// CaDiCaL can follow an annotation only to the one solution of a satisfaction model.
static bool is_asked_to_obey(const Model *model, const SolveRequest *request) {
    bool wants_one = !request->all_solutions && model->strategy.objectives.count == 0;
    return (request->settings.engine != ENGINE_SAT || wants_one) && !request->free_search &&
           search_has_operands(&model->strategy.search);
}

uint32_t roles_thread_count(const Model *model, const SolveRequest *request) {
    bool is_indivisible = request->settings.engine == ENGINE_SAT || request->memory_limit > 0 ||
                          !request->settings.split;
    bool lists_alone = request_enumerates(request, model) && is_indivisible;
    return lists_alone || request->threads == 0 ? 1 : request->threads;
}

bool roles_obey_annotation(const Model *model, const SolveRequest *request) {
    bool is_one_search = request->threads <= 1 || request_enumerates(request, model);
    return is_one_search && is_asked_to_obey(model, request);
}

// A setting that the user has changed holds on every thread.
static void vary_setting(int64_t *setting, int64_t initial, int64_t varied) {
    if (*setting == initial) *setting = varied;
}

void roles_vary_request(SolveRequest *request, uint32_t thread) {
    static const int64_t RESTART_SCALES[] = {30, 100, 400};
    static const int64_t DECAYS[] = {50, 100, 20, 50, 150};
    if (thread == 0) return;
    Settings *settings = &request->settings;
    Settings initial = settings_default();
    request->tally = NULL;
    request->seed += thread;
    vary_setting(&settings->restart_scale, initial.restart_scale,
                 RESTART_SCALES[thread % COUNT_OF(RESTART_SCALES)]);
    vary_setting(&settings->decay, initial.decay, DECAYS[thread % COUNT_OF(DECAYS)]);
    vary_setting(&settings->search_mode, initial.search_mode, thread / 2 % SEARCH_MODE_TOTAL);
}

const WorkerType *roles_sole_worker(const Shared *shared) {
    const Model *model = shared->stages->flattened;
    if (shared->settings->engine == ENGINE_SAT) return &sat_worker;
    if (request_enumerates(shared->request, model) || roles_obey_annotation(model, shared->request))
        return &complete_worker;
    return shared->settings->lp == LP_ALONE ? &lp_worker : NULL;
}

// On several threads the second follows the annotation, and among more than two its search stays
// whole.
Assignment roles_assignment(const Shared *shared, uint32_t thread, Role role, bool is_alone) {
    const Model *model = shared->stages->flattened;
    const SolveRequest *request = shared->request;
    uint32_t threads = roles_thread_count(model, request);
    Assignment assignment = {is_alone, roles_obey_annotation(model, request), false};
    if (role != ROLE_SEARCH || threads == 1) return assignment;
    if (thread == 1) assignment.obeys_annotation = is_asked_to_obey(model, request);
    bool stays_whole = thread == 1 && (threads > 2 || assignment.obeys_annotation);
    assignment.takes_cubes =
        request_enumerates(request, model) || (shared->settings->split && !stays_whole);
    return assignment;
}
