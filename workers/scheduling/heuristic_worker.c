// The worker that runs a heuristic and has the engine complete its activity lists. An activity list
// is first taken as it stands. That may fail on constraints that the heuristic does not know; then
// only its times are kept, then only its modes and orders, and at last it merely guides a short
// search.
#include "base/arithmetic.h"
#include "heuristics/scheduling/relabel.h"
#include "workers/scheduling/context.h"
#include "workers/target_phase.h"

enum {
    COMPLETION_CONFLICTS = 100,
    COMPLETION_WORK = 300000000,
    STEPS_PER_WORK = 4,  // the heuristics count smaller steps than the engine
    BLIND_PROPOSALS = 4, // for a heuristic that cannot judge its activity lists
};

// While it rests and while it pays.
static const double LEADING_SHARES[] = {1, 1.5};
static const double HELPING_SHARES[] = {0.1, 0.5};
static const double DOUBTED_SHARES[] = {0.03, 0.3};

// What a completion must take from the activity list.
typedef enum { HOLD_ALL, HOLD_TIMES, HOLD_ORDERS, HOLD_NOTHING } Hold;

typedef struct {
    Worker base;
    Workshop *workshop;
    Evolution *evolution;
    PartialOrder order;
    HintVec hints;
    bool is_specialist;    // on this goal it beats neighbourhood search
    bool is_doubted;       // its last proposal failed
    bool has_news;         // the best activity list has not been proposed
    uint64_t proposal_due; // in the evolution's work: completing must not take most of the time
    uint64_t known_solutions;
    int64_t rival_cost; // of the best solution, as the description counts it
    uint64_t proposals;
} Planner;

static bool hold_times(const PartialOrder *order, Searcher *searcher) {
    const Schedule *schedule = order->schedule;
    bool is_exact = schedule->goal == GOAL_MAKESPAN || schedule->goal == GOAL_WEIGHTED;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        if (activity->milestone && (!is_exact || activity->weight == 0)) continue;
        if (!searcher_fix(searcher, activity->start, order->list.starts[i])) return false;
    }
    return true;
}

static void aim_at_list(Planner *planner) {
    const Schedule *schedule = &planner->workshop->schedule;
    const ActivityList *list = &planner->order.list;
    planner->hints.count = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        VEC_PUSH(&planner->hints, (Hint){activity->start, list->starts[i]});
        for (uint32_t k = 0; k < activity->mode_count; k++) {
            VEC_PUSH(&planner->hints, (Hint){activity->modes[k].selector.operand, 0});
        }
        VEC_PUSH(&planner->hints, activity_list_mode(list, schedule, i)->selector);
    }
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        const Resource *machine = &schedule->resources[i];
        size_t count = machine->orders ? machine->task_count : 0;
        for (size_t pair = 0; pair < count * count; pair++) {
            bool holds = list->starts[machine->tasks[pair / count].activity] <
                         list->starts[machine->tasks[pair % count].activity];
            VEC_PUSH(&planner->hints, (Hint){machine->orders[pair], holds});
        }
    }
    searcher_target_hints(&planner->workshop->searcher, planner->hints.items, planner->hints.count);
}

// Returns whether there was a solution better than the best.
static bool complete(Planner *planner, Hold hold) {
    Workshop *workshop = planner->workshop;
    Searcher *searcher = &workshop->searcher;
    PartialOrder *order = &planner->order;
    if (shared_is_over(workshop->shared)) return false;
    if (!searcher_open_scope(searcher, workshop->shared->best_cost - 1)) return false;
    if (hold == HOLD_TIMES) aim_at_list(planner);
    bool open = hold == HOLD_NOTHING || hold == HOLD_TIMES ||
                partial_order_keep_modes(order, searcher, NULL);
    if (open && hold <= HOLD_TIMES) open = hold_times(order, searcher);
    if (open && hold == HOLD_ORDERS) open = partial_order_keep_orders(order, searcher, NULL, false);
    bool solved =
        open && workshop_optimize(workshop, COMPLETION_CONFLICTS, COMPLETION_WORK).solutions > 0;
    if (!workshop->shared->halted) searcher_close_scope(searcher);
    return solved;
}

// Returns whether anything came of the activity list's times or orders.
static bool complete_somehow(Planner *planner) {
    PartialOrder *order = &planner->order;
    if (complete(planner, HOLD_ALL)) return true;
    if (relabel_machines(&order->list, order->schedule)) {
        partial_order_read_list(order);
        if (complete(planner, HOLD_ALL)) return true;
    }
    if (complete(planner, HOLD_TIMES) || complete(planner, HOLD_ORDERS)) return true;
    complete(planner, HOLD_NOTHING);
    return false;
}

static void set_shares(Planner *planner) {
    bool is_trusted = !planner->is_doubted && evolution_best(planner->evolution)->violation == 0;
    bool leads = is_trusted && planner->is_specialist;
    const double *shares = leads ? LEADING_SHARES : is_trusted ? HELPING_SHARES : DOUBTED_SHARES;
    planner->workshop->is_planned = leads;
    planner->base.resting_share = shares[0] * workshop_importance(planner->workshop);
    planner->base.paying_share = shares[1] * workshop_importance(planner->workshop);
}

static void propose(Planner *planner) {
    Workshop *workshop = planner->workshop;
    if (!workshop_is_ready(workshop)) return;
    uint64_t start = searcher_work(&workshop->searcher);
    activity_list_copy(&planner->order.list, evolution_best(planner->evolution));

    partial_order_read_list(&planner->order);
    workshop->is_aimed = false;
    planner->is_doubted = !complete_somehow(planner);
    planner->has_news = false;
    planner->proposals++;
    planner->proposal_due =
        evolution_work(planner->evolution) +
        2 * (uint64_t)STEPS_PER_WORK * (searcher_work(&workshop->searcher) - start);
}

// The heuristic goes on from a solution that it could not have proposed itself.
static void note_best_solution(Planner *planner) {
    const Shared *shared = planner->workshop->shared;
    if (planner->known_solutions == shared->solutions) return;
    planner->known_solutions = shared->solutions;
    const Schedule *schedule = &planner->workshop->schedule;
    activity_list_read_solution(&planner->order.list, schedule, shared->best);
    planner->rival_cost = activity_list_cost(&planner->order.list, schedule);
    const ActivityList *best = evolution_best(planner->evolution);
    if (best->violation > 0 || planner->rival_cost < best->cost)
        evolution_adopt(planner->evolution, shared->best);
}

static bool has_proposal(const Planner *planner) {
    const ActivityList *best = evolution_best(planner->evolution);
    if (!planner->has_news || evolution_work(planner->evolution) < planner->proposal_due)
        return false;
    return planner->known_solutions == 0 ||
           (best->violation == 0 && best->cost < planner->rival_cost);
}

static uint64_t work_so_far(const Planner *planner) {
    return evolution_work(planner->evolution) / STEPS_PER_WORK +
           searcher_work(&planner->workshop->searcher);
}

static uint64_t run(Worker *worker, uint64_t budget) {
    Planner *planner = (Planner *)worker;
    const Workshop *workshop = planner->workshop;
    uint64_t start = work_so_far(planner);
    note_best_solution(planner);
    planner->has_news |= evolution_run(planner->evolution, budget * STEPS_PER_WORK);
    if (has_proposal(planner)) propose(planner);
    note_best_solution(planner);

    bool is_blind =
        workshop->schedule.goal == GOAL_UNKNOWN || workshop->schedule.goal == GOAL_PARTIAL;
    bool is_done = workshop->shared->solutions > 0 || planner->proposals >= BLIND_PROPOSALS ||
                   (!planner->has_news && evolution_best(planner->evolution)->violation == 0);
    worker->retired = is_blind && is_done;
    set_shares(planner);
    return work_so_far(planner) - start;
}

static void destroy(Worker *worker) {
    Planner *planner = (Planner *)worker;
    evolution_free(planner->evolution);
    partial_order_free(&planner->order);
    VEC_FREE(&planner->hints);
    workshop_leave(planner->workshop);
    memory_free(planner);
}

Worker *planner_new(Workshop *workshop, Method method) {
    static const char *const NAMES[] = {
        [METHOD_JUSTIFY] = "lists", [METHOD_TABU] = "tabu", [METHOD_ANNEAL] = "annealing"};
    Planner *planner = NEW(Planner);
    planner->base = (Worker){.name = NAMES[method], .run = run, .destroy = destroy};

    planner->workshop = workshop;
    planner->is_specialist = method == METHOD_ANNEAL || workshop->schedule.goal == GOAL_MAKESPAN;
    planner->evolution = evolution_new(&workshop->schedule, method, random_next(&workshop->random));
    partial_order_init(&planner->order, &workshop->schedule);
    workshop->users++;
    set_shares(planner);
    return &planner->base;
}
