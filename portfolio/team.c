#include "portfolio/team.h"

#include <math.h>

static const double URGENCY_OF_A_PROOF = 1.5; // at most, where the search gives way to nobody

typedef struct {
    unsigned roles;
    double search_weight; // less than 1 where the complete search gives way to the others
} ThreadRoles;

// Two threads cannot spare one for improving: there, two full searches do better. Among more, every
// second thread improves. The other ways of proving share one thread until there is one for each.
static ThreadRoles roles_of_thread(uint32_t threads, uint32_t thread) {
    enum { BOUNDS = ROLE_CORES | ROLE_RELAXATION, ENOUGH_FOR_EACH = 7 };
    static const ThreadRoles OF_TWO[] = {{ROLE_SEARCH | BOUNDS, 1},
                                         {ROLE_SEARCH | ROLE_SOLUTIONS | ROLE_ENCODING, 0.5}};
    static const unsigned PROVERS[] = {0, ROLE_RELAXATION, ROLE_CORES, ROLE_ENCODING};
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

uint32_t team_threads(const Model *model, const SolveRequest *request) {
    bool is_indivisible = request->settings.engine == ENGINE_SAT || request->memory_limit > 0 ||
                          !request->settings.split;
    bool lists_alone = request_enumerates(request, model) && is_indivisible;
    return lists_alone || request->threads == 0 ? 1 : request->threads;
}

bool team_obeys_annotation(const Model *model, const SolveRequest *request) {
    bool is_one_search = request->threads <= 1 || request_enumerates(request, model);
    return is_one_search && is_asked_to_obey(model, request);
}

// A setting that the user has changed holds on every thread.
static void vary_setting(int64_t *setting, int64_t initial, int64_t varied) {
    if (*setting == initial) *setting = varied;
}

void team_vary_request(SolveRequest *request, uint32_t thread) {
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

typedef struct {
    Allocator allocator;
    TeamPlace place;
    Member *member; // whose turn it is
} Team;

// Null if the workers are to search together.
static const WorkerType *sole_worker(const Shared *shared) {
    const Model *model = shared->stages->flattened;
    if (shared->settings->engine == ENGINE_SAT) return &sat_worker;
    if (request_enumerates(shared->request, model) || team_obeys_annotation(model, shared->request))
        return &complete_worker;
    return shared->settings->lp == LP_ALONE ? &lp_worker : NULL;
}

bool team_has_sole_worker(const Shared *shared) {
    return sole_worker(shared) != NULL;
}

// On several threads the second follows the annotation, and among more than two its search stays
// whole.
static Assignment assignment_for(const Shared *shared, uint32_t thread, Role role, bool is_alone) {
    const Model *model = shared->stages->flattened;
    const SolveRequest *request = shared->request;
    uint32_t threads = team_threads(model, request);
    Assignment assignment = {is_alone, team_obeys_annotation(model, request), false};
    if (role != ROLE_SEARCH || threads == 1) return assignment;
    if (thread == 1) assignment.obeys_annotation = is_asked_to_obey(model, request);
    bool stays_whole = thread == 1 && (threads > 2 || assignment.obeys_annotation);
    assignment.takes_cubes =
        request_enumerates(request, model) || (shared->settings->split && !stays_whole);
    return assignment;
}

static void hire(Team *team, Member member, Role role) {
    Shared *shared = team->allocator.shared;
    uint32_t thread = team->place.thread;
    const WorkerType *sole = sole_worker(shared);
    ThreadRoles own = roles_of_thread(shared->request->threads, thread);
    bool is_wanted = sole ? member.type == sole : (own.roles & role) != 0;
    if (!(role == ROLE_HINTS ? thread == 0 : is_wanted)) return;
    Assignment assignment = assignment_for(shared, thread, role, member.type == sole);
    member.is_complete = assignment.is_alone || role == ROLE_SEARCH;
    member.is_prompt = opening_has_type(member.type) && shared->solutions > 0;
    if (assignment.is_alone) member.terms = TERMS_STEADY;
    if (role == ROLE_SEARCH) {
        double part = shared->optimizes ? own.search_weight : 1;
        member.weight *= part * (double)shared->settings->search_percent / 100;
        member.most_urgency = URGENCY_OF_A_PROOF / part;
    }
    if (!member.worker) member.worker = member.type->create(shared, assignment);
    if (member.worker) allocator_add(&team->allocator, member);
}

Yield team_run_worker(const WorkerType *type, Worker *worker, uint64_t budget) {
    Shared *shared = worker->shared;
    uint64_t solutions = shared->solutions;
    double bound = (double)shared->bound;
    double cost = (double)shared->best_cost;
    double start = clock_seconds();
    SolveStatistics *statistics = &shared->result->statistics;
    SolveStatistics before = *statistics;
    shared->finder.worker = type->name;
    worker->has_advanced = false;
    Yield yield = {.work = type->run(worker, budget)};
    yield.solutions = shared->solutions - solutions;
    if (solutions > 0) {
        double best = (double)shared->best_cost;
        yield.gain = (cost - best) / fmax(1, fmax(fabs(cost), fabs(best)));
    }
    double ceiling =
        shared->solutions > 0 ? (double)shared->best_cost : (double)shared->bound + fabs(bound);
    if ((double)shared->bound > bound)
        yield.gap_closed = ((double)shared->bound - bound) / (ceiling - bound);
    WorkerStatistics turn = {type->name, clock_seconds() - start, yield.work, yield.solutions,
                             yield.gap_closed > 0};
    statistics_add_worker(statistics, turn);
    statistics->work += yield.work;
    if (shared->request->totals)
        running_totals_add_turn(shared->request->totals, &before, statistics, turn);
    return yield;
}

static void work_for_a_slice(void *context) {
    Team *team = context;
    Member *member = team->member;
    uint64_t budget = allocator_slice(&team->allocator);
    allocator_account(&team->allocator, member,
                      team_run_worker(member->type, member->worker, budget));
    member->has_started = true;
}

static void dismiss(void *context) {
    Team *team = context;
    Member *member = team->member;
    member->type->destroy(member->worker);
    const Member *end = team->allocator.members.items + --team->allocator.members.count;
    for (; member < end; member++) member[0] = member[1];
}

static void take_turn(Team *team) {
    const Member *member = team->member;
    MemoryBudget *memory = team->place.memory;
    uint64_t *dropped = &team->allocator.shared->result->statistics.dropped_workers;
    if (!memory || member->has_started) {
        work_for_a_slice(team);
    } else if (!memory_budget_start_if_room(
                   memory, (MemoryUser){member->is_complete, work_for_a_slice, team})) {
        ++*dropped;
        dismiss(team);
        return;
    }
    if (member->worker->retired) {
        if (memory) memory_budget_note_leaving(memory, member->is_complete);
        dismiss(team);
    } else if (memory) {
        *dropped +=
            memory_budget_drop_if_short(memory, (MemoryUser){member->is_complete, dismiss, team});
    }
}

static void take_turns(void *context) {
    Team *team = context;
    Allocator *allocator = &team->allocator;
    Shared *shared = allocator->shared;
    const SolveRequest *request = shared->request;
    while (!shared_is_over(shared)) {
        team->member = allocator_next(allocator);
        bool is_spent = request->work_limit > 0 && allocator->work >= request->work_limit;
        if (!team->member || is_spent || stop_requested(request->stop)) {
            claim_stop(shared);
            break;
        }
        take_turn(team);
        if (team->place.exchange && !shared_is_over(shared))
            team->place.exchange(team->place.context, allocator->work);
    }
}

void team_run(Shared *shared, TeamPlace place) {
    Team team = {{shared, .favours_search = shared->request->threads <= 2}, place, NULL};
    shared->finder.thread = place.thread;
#define HIRE(its_type, role, its_terms, its_weight)                                              \
    hire(&team,                                                                                  \
         (Member){&(its_type), place.opening.workers[PLACE_OF_##its_type], .terms = (its_terms), \
                  .weight = (its_weight)},                                                       \
         role);
    WORKERS(HIRE)
    bool had_memory = memory_guard(take_turns, &team);
    for (size_t i = 0; i < team.allocator.members.count; i++) {
        const Member *member = &team.allocator.members.items[i];
        if (had_memory) {
            member->type->destroy(member->worker);
        } else if (place.memory && member->has_started) {
            // Another thread's complete search must not be dropped in favour of one that has died.
            memory_budget_note_leaving(place.memory, member->is_complete);
        }
    }
    if (!had_memory) memory_exhausted();
    shared->result->statistics.work_span += team.allocator.work;
    VEC_FREE(&team.allocator.members);
    lemma_pool_free(&shared->lemmas);
}
