// The workers that each run a scheduling heuristic, and have an engine complete its activity lists.
// A list is first taken as it stands. That may fail on constraints that the heuristic does not
// know; then only its times are kept, then only its modes and orders, and at last it merely guides
// a short search.
#include "heuristics/scheduling/evolution.h"
#include "heuristics/scheduling/relabel.h"
#include "workers/objective_step.h"
#include "workers/scheduling/outlook.h"
#include "workers/scheduling/partial_order.h"
#include "workers/target_phase.h"
#include "workers/worker.h"

enum {
    COMPLETION_WORK = 300000000,
    BLIND_COMPLETION_WORK = 20000000, // for a heuristic that cannot judge its lists
    STEPS_PER_WORK = 4,               // the heuristics count smaller steps than the engine
    BLIND_PROPOSALS = 4,
    MOST_ACTIVITIES_PLACED = 40000, // one schedule takes quadratic time, and cannot be interrupted
};

// What a completion must take from the list.
typedef enum { HOLD_ALL, HOLD_TIMES, HOLD_ORDERS, HOLD_NOTHING } Hold;

typedef struct {
    Worker base;
    Searcher *searcher;
    Evolution *evolution;
    Occupancy occupancy;
    bool is_specialist;    // on this goal it beats neighbourhood search
    bool leads;            // it is one of the shared count
    bool is_doubted;       // its last proposal failed
    bool has_news;         // the best list has not been proposed
    uint64_t proposal_due; // in the evolution's work: completing must not take most of the time
    uint64_t known_solutions, proposals;
    int64_t rival_cost; // of the incumbent, as the schedule counts it
} Heuristic;

static bool hold_times(const Occupancy *occupancy, Searcher *searcher) {
    const Schedule *schedule = occupancy->schedule;
    bool is_exact = schedule->goal == GOAL_MAKESPAN || schedule->goal == GOAL_WEIGHTED;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        if (activity->milestone && (!is_exact || activity->weight == 0)) continue;
        if (!searcher_fix(searcher, activity->start, occupancy->list.starts[i])) return false;
    }
    return true;
}

static void target_list(const Occupancy *occupancy, Searcher *searcher) {
    HintVec hints = {0};
    activity_list_hints(&occupancy->list, occupancy->schedule, &hints);
    searcher_target_hints(searcher, hints.items, hints.count);
    VEC_FREE(&hints);
}

// Returns whether there was a solution better than the incumbent.
static bool complete(Heuristic *heuristic, Hold hold) {
    Searcher *searcher = heuristic->searcher;
    const Occupancy *occupancy = &heuristic->occupancy;
    int64_t highest = searcher->shared->best_cost - 1;
    if (!searcher_open_scope(searcher)) return false;
    if (hold == HOLD_TIMES) target_list(occupancy, searcher);
    bool open = hold == HOLD_NOTHING || hold == HOLD_TIMES ||
                partial_order_keep_modes(occupancy, searcher, NULL);
    if (open && hold <= HOLD_TIMES) open = hold_times(occupancy, searcher);
    if (open && hold == HOLD_ORDERS)
        open = partial_order_keep_orders(occupancy, searcher, NULL, false);
    uint64_t work =
        schedule_is_blind(occupancy->schedule) ? BLIND_COMPLETION_WORK : COMPLETION_WORK;
    bool solved = open && searcher_minimize(searcher, highest, BRIEF_CONFLICTS, work).solutions > 0;
    searcher_release(searcher);
    return solved;
}

// Returns whether anything came of the list's times or orders.
static bool complete_somehow(Heuristic *heuristic) {
    Occupancy *occupancy = &heuristic->occupancy;
    if (complete(heuristic, HOLD_ALL)) return true;
    if (relabel_machines(&occupancy->list, occupancy->schedule)) {
        occupancy_read_list(occupancy);
        if (complete(heuristic, HOLD_ALL)) return true;
    }
    if (complete(heuristic, HOLD_TIMES) || complete(heuristic, HOLD_ORDERS)) return true;
    complete(heuristic, HOLD_NOTHING);
    return false;
}

static void propose(Heuristic *heuristic) {
    Searcher *searcher = heuristic->searcher;
    if (!searcher_open(searcher, heuristic->base.shared)) return;
    uint64_t start = searcher_work(searcher);
    activity_list_copy(&heuristic->occupancy.list, evolution_best(heuristic->evolution));
    occupancy_read_list(&heuristic->occupancy);
    searcher->targeted_by = heuristic;
    heuristic->is_doubted = !complete_somehow(heuristic);
    heuristic->has_news = false;
    heuristic->proposals++;
    heuristic->proposal_due = evolution_work(heuristic->evolution) +
                              2 * (uint64_t)STEPS_PER_WORK * (searcher_work(searcher) - start);
}

// The heuristic goes on from a solution that it could not have proposed itself.
static void note_incumbent(Heuristic *heuristic) {
    const Shared *shared = heuristic->base.shared;
    if (heuristic->known_solutions == shared->solutions) return;
    heuristic->known_solutions = shared->solutions;
    const Schedule *schedule = heuristic->occupancy.schedule;
    activity_list_read_solution(&heuristic->occupancy.list, schedule, shared->best);
    heuristic->rival_cost = activity_list_cost(&heuristic->occupancy.list, schedule);
    const ActivityList *best = evolution_best(heuristic->evolution);
    if (best->violation > 0 || heuristic->rival_cost < best->cost)
        evolution_adopt(heuristic->evolution, shared->best);
}

static bool has_proposal(const Heuristic *heuristic) {
    const ActivityList *best = evolution_best(heuristic->evolution);
    if (!heuristic->has_news || evolution_work(heuristic->evolution) < heuristic->proposal_due)
        return false;
    return heuristic->known_solutions == 0 ||
           (best->violation == 0 && best->cost < heuristic->rival_cost);
}

static uint64_t work_so_far(const Heuristic *heuristic) {
    return evolution_work(heuristic->evolution) / STEPS_PER_WORK +
           searcher_work(heuristic->searcher);
}

static void set_lead(Heuristic *heuristic, bool leads) {
    Shared *shared = heuristic->base.shared;
    shared->leading_heuristics = shared->leading_heuristics - heuristic->leads + leads;
    heuristic->leads = leads;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    Heuristic *heuristic = (Heuristic *)worker;
    Shared *shared = worker->shared;
    uint64_t start = work_so_far(heuristic);
    note_incumbent(heuristic);
    heuristic->has_news |= evolution_run(heuristic->evolution, budget * STEPS_PER_WORK);
    if (has_proposal(heuristic)) propose(heuristic);
    note_incumbent(heuristic);

    bool is_feasible = evolution_best(heuristic->evolution)->violation == 0;
    worker->retired = schedule_is_blind(heuristic->occupancy.schedule) &&
                      (shared->solutions > 0 || heuristic->proposals >= BLIND_PROPOSALS ||
                       (!heuristic->has_news && is_feasible));
    bool is_trusted = !heuristic->is_doubted && is_feasible;
    set_lead(heuristic, is_trusted && heuristic->is_specialist);
    worker->outlook = schedule_outlook(shared) * (heuristic->leads ? 1 : FAINT_OUTLOOK) *
                      (is_trusted ? 1 : FAINT_OUTLOOK);
    return work_so_far(heuristic) - start;
}

static Worker *create(Shared *shared, Method method) {
    const Schedule *schedule =
        shared->settings->schedule_heuristics ? shared_schedule(shared) : NULL;
    if (!schedule || schedule->activity_count > MOST_ACTIVITIES_PLACED ||
        !method_is_worth_trying(method, schedule))
        return NULL;
    Heuristic *heuristic = worker_new(shared, sizeof *heuristic);
    heuristic->searcher = searcher_borrow(shared);
    heuristic->is_specialist = schedule->goal == GOAL_MAKESPAN;
    heuristic->evolution =
        evolution_new(schedule, method, shared->request->seed * METHOD_TOTAL + method);
    occupancy_init(&heuristic->occupancy, schedule);
    return &heuristic->base;
}

static void destroy(Worker *worker) {
    Heuristic *heuristic = (Heuristic *)worker;
    evolution_free(heuristic->evolution);
    occupancy_free(&heuristic->occupancy);
    set_lead(heuristic, false);
    searcher_give_back(worker->shared);
    memory_free(heuristic);
}

#define HEURISTIC_WORKER(name, method)                                    \
    static Worker *create_##name(Shared *shared, Assignment assignment) { \
        (void)assignment;                                                 \
        return create(shared, method);                                    \
    }                                                                     \
    const WorkerType name##_worker = {#name, create_##name, run, destroy, .needs_solution = false}

HEURISTIC_WORKER(tabu, METHOD_TABU);
HEURISTIC_WORKER(lists, METHOD_JUSTIFY);
