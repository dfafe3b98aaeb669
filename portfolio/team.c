#include "portfolio/team.h"

#include <math.h>

static const double URGENCY_OF_A_PROOF = 1.5; // at most, where the search gives way to nobody

typedef struct {
    Allocator allocator;
    TeamPlace place;
    Member *member; // whose turn it is
} Team;

static void hire(Team *team, Member member, Role role) {
    Shared *shared = team->allocator.shared;
    uint32_t thread = team->place.thread;
    const WorkerType *sole = roles_sole_worker(shared);
    ThreadRoles own = roles_of_thread(shared->request->threads, thread);
    bool is_wanted = sole ? member.type == sole : (own.roles & role) != 0;
    if (!(role == ROLE_HINTS ? thread == 0 : is_wanted)) return;
    Assignment assignment = roles_assignment(shared, thread, role, member.type == sole);
    member.is_complete = assignment.is_alone || role == ROLE_SEARCH;
    member.is_prompt = opening_has_type(member.type) && shared->solutions > 0;
    if (assignment.is_alone) member.terms = TERMS_STEADY;
    if (assignment.is_alone || member.is_prompt) member.delay = 0;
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
#define HIRE(its_type, role, its_terms, its_weight, its_delay)                                   \
    hire(&team,                                                                                  \
         (Member){&(its_type), place.opening.workers[PLACE_OF_##its_type], .terms = (its_terms), \
                  .weight = (its_weight), .delay = (its_delay)},                                 \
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
