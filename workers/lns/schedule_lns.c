// The worker for large neighbourhood search on schedules. It frees some activities, holds the
// others to their modes and orders, and lets the engine search briefly. A neighbourhood that the
// engine exhausts grows, and one that it does not shrinks. Those that improve the most for their
// work are drawn the most.
//
// When improvements dry up, the worker wanders: it forces one activity to move, and accepts the
// result if that is no worse, or only a little worse, than the best.
#include <math.h>
#include <string.h>

#include "base/arithmetic.h"
#include "base/bandit.h"
#include "heuristics/lns/free_activities.h"
#include "workers/scheduling/context.h"
#include "workers/target_phase.h"

static const double PLANNED_SHARES[] = {0.2, 0.6}, UNPLANNED_SHARES[] = {0.8, 1.5};

enum {
    FIRST_FREED_PERCENT = 15,
    MOST_FIRST_FREED = 30,
    PLANNED_CONFLICTS = 50,
    UNPLANNED_CONFLICTS = 150,
    ROUNDS_PER_CONFLICT = 20, // rounds without a new best, after which a search gets one more
    LONGEST_SEARCH = 40000000,
    TIGHT_FLOW_PERCENT = 50,
    FAILURES_BEFORE_WANDERING = 5,
    WANDERING_PERCENT = 50,
    TOLERANCE_PER_MILLE = 20, // of the best cost
    TOLERATED_GAP_PERCENT = 30,
    WORK_PER_ACTIVITY = 60,
};

// Which of the activities that are not freed also keep their starts.
typedef enum { PIN_NONE, PIN_EARLIER, PIN_ALL } Pinning;

typedef struct {
    Selector selector;
    Pinning pinning;
    double fraction;
} Neighbourhood;

typedef struct {
    Worker base;
    Workshop *workshop;
    PartialOrder order;
    Selection selection;
    VEC(Neighbourhood) neighbourhoods;
    VEC(Arm) arms; // by neighbourhood
    Number *current;
    int64_t current_cost;
    uint64_t known_solutions;
    uint64_t rounds;
    uint64_t failures; // since the current solution last improved
    uint64_t stalled;  // rounds since the best did
} Reviser;

static void add_neighbourhood(Reviser *reviser, Selector selector, Pinning pinning) {
    double fraction = fmin(FIRST_FREED_PERCENT / 100.0,
                           MOST_FIRST_FREED / (double)reviser->workshop->schedule.activity_count);
    VEC_PUSH(&reviser->neighbourhoods, (Neighbourhood){selector, pinning, fraction});
    VEC_PUSH(&reviser->arms, (Arm){0});
}

// A makespan cannot improve while all other starts stay put, but a sum of costs can.
static void list_neighbourhoods(Reviser *reviser) {
    for (Selector selector = 0; selector < SELECT_TOTAL; selector++) {
        add_neighbourhood(reviser, selector, PIN_NONE);
    }
    add_neighbourhood(reviser, SELECT_WINDOW, PIN_EARLIER);
    if (reviser->workshop->schedule.goal == GOAL_MAKESPAN) return;
    add_neighbourhood(reviser, SELECT_WINDOW, PIN_ALL);
    add_neighbourhood(reviser, SELECT_RANDOM, PIN_ALL);
}

static void take_solution(Reviser *reviser, const Number *solution) {
    const Shared *shared = reviser->workshop->shared;
    memcpy(reviser->current, solution, shared->model->variables.count * sizeof *solution);
    reviser->current_cost = shared_cost_of(shared, solution);
    reviser->known_solutions = shared->solutions;
    partial_order_read_solution(&reviser->order, reviser->current);
}

// The highest cost at which the worker may wander.
static int64_t ceiling_of(const Shared *shared) {
    double gap = (double)shared->best_cost - (double)shared->bound;
    double tolerance = fmin(gap * TOLERATED_GAP_PERCENT / 100.0,
                            fabs((double)shared->best_cost) * TOLERANCE_PER_MILLE / 1000.0);
    return shared->best_cost + (int64_t)tolerance;
}

static void catch_up(Reviser *reviser) {
    Workshop *workshop = reviser->workshop;
    Searcher *searcher = &workshop->searcher;
    if (reviser->known_solutions != workshop->shared->solutions) {
        take_solution(reviser, workshop->shared->best);
        reviser->failures = reviser->stalled = 0;
        workshop->is_aimed = false;
    }
    searcher_restrict(searcher, view_at_most(searcher->cost, greatest(ceiling_of(workshop->shared),
                                                                      reviser->current_cost)));
    if (!workshop->is_aimed) searcher_target_solution(searcher, reviser->current);
    workshop->is_aimed = true;
}

static bool pin_starts(Reviser *reviser, Pinning pinning) {
    const Selection *selection = &reviser->selection;
    for (size_t i = 0; pinning != PIN_NONE && i < selection->movable.count; i++) {
        uint32_t activity = selection->movable.items[i];
        if (selection->freed[activity] && pinning == PIN_EARLIER) break;
        if (selection->freed[activity]) continue;
        Operand start = reviser->workshop->schedule.activities[activity].start;
        if (!searcher_fix(&reviser->workshop->searcher, start,
                          operand_value(start, reviser->current)))
            return false;
    }
    return true;
}

// Some freed activity must start earlier than it does, by as much as a neighbour lasts.
static bool force_a_change(Reviser *reviser) {
    Workshop *workshop = reviser->workshop;
    Searcher *searcher = &workshop->searcher;
    const IndexVec *chosen = &reviser->selection.chosen;
    Propagation propagation = solver_propagate(&searcher->solver);
    workshop->shared->halted |= propagation == PROPAGATION_STOPPED;
    for (size_t i = 0; propagation == PROPAGATION_FIXPOINT && i < chosen->count; i++) {
        uint32_t activity = chosen->items[random_below(&workshop->random, (uint32_t)chosen->count)];
        Operand start = workshop->schedule.activities[activity].start;
        int64_t lower = loader_lower(&searcher->loader, start);
        int64_t now = operand_value(start, reviser->current);
        if (lower >= now) continue;
        int64_t latest = random_between(&workshop->random, lower + (now - lower) / 2, now - 1);
        return searcher_restrict(searcher, loader_at_most(&searcher->loader, start, latest));
    }
    return false;
}

static Yield explore(Reviser *reviser, const Neighbourhood *neighbourhood, bool wanders) {
    Workshop *workshop = reviser->workshop;
    Searcher *searcher = &workshop->searcher;
    const bool *freed = reviser->selection.freed;
    int64_t highest = reviser->current_cost - 1;
    if (wanders) {
        int64_t best = workshop->shared->best_cost;
        double share = random_fraction(&workshop->random);
        highest = greatest(
            reviser->current_cost,
            best + (int64_t)((double)(ceiling_of(workshop->shared) - best) * share * share));
    }
    Yield yield = {.exhausted = true};
    if (!searcher_open_scope(searcher, highest)) return yield;
    bool open =
        partial_order_keep_modes(&reviser->order, searcher, freed) &&
        pin_starts(reviser, neighbourhood->pinning) &&
        (neighbourhood->pinning == PIN_ALL ||
         partial_order_keep_orders(&reviser->order, searcher, freed,
                                   random_percent(&workshop->random, TIGHT_FLOW_PERCENT))) &&
        (!wanders || force_a_change(reviser));
    uint64_t conflicts = workshop->is_planned ? PLANNED_CONFLICTS : UNPLANNED_CONFLICTS;
    conflicts += reviser->stalled / ROUNDS_PER_CONFLICT;
    if (open) yield = workshop_optimize(workshop, conflicts, LONGEST_SEARCH);
    if (!workshop->shared->halted) searcher_close_scope(searcher);
    return yield;
}

// The first neighbourhoods are one for each selector, with nothing pinned.
static void set_shares(Reviser *reviser) {
    Workshop *workshop = reviser->workshop;
    if (reviser->rounds >= ROUNDS_TO_SETTLE * reviser->neighbourhoods.count) {
        workshop->ease = 0;
        for (size_t i = 0; i < SELECT_TOTAL; i++)
            workshop->ease += reviser->neighbourhoods.items[i].fraction / SELECT_TOTAL;
    }
    reviser->base.is_held_back = !workshop->is_planned;
    const double *shares = workshop->is_planned ? PLANNED_SHARES : UNPLANNED_SHARES;
    reviser->base.resting_share = shares[0] * workshop_importance(workshop);
    reviser->base.paying_share = shares[1] * workshop_importance(workshop);
}

static void revise(Reviser *reviser) {
    Workshop *workshop = reviser->workshop;
    Searcher *searcher = &workshop->searcher;
    uint64_t start = searcher_work(searcher);
    size_t drawn = arm_draw(reviser->arms.items, reviser->arms.count, &workshop->random);
    Neighbourhood *neighbourhood = &reviser->neighbourhoods.items[drawn];
    bool wanders = reviser->failures >= FAILURES_BEFORE_WANDERING &&
                   random_percent(&workshop->random, WANDERING_PERCENT);
    selection_make(&reviser->selection, neighbourhood->selector, neighbourhood->fraction);
    solver_count_work(&searcher->solver,
                      (uint64_t)WORK_PER_ACTIVITY * workshop->schedule.activity_count);
    int64_t cost = reviser->current_cost;
    int64_t best = workshop->shared->best_cost;
    Yield yield = explore(reviser, neighbourhood, wanders);
    if (yield.solutions > 0) take_solution(reviser, searcher->solution);
    bool improved = reviser->current_cost < cost;
    reviser->failures = reviser->current_cost != cost ? 0 : reviser->failures + 1;
    reviser->stalled = workshop->shared->best_cost < best ? 0 : reviser->stalled + 1;
    reviser->rounds++;
    Arm *arm = &reviser->arms.items[drawn];
    arm_credit(arm, improved, searcher_work(searcher) - start);
    neighbourhood->fraction = fmax(arm_resize(arm, neighbourhood->fraction, yield.exhausted),
                                   1.0 / workshop->schedule.activity_count);
}

static uint64_t run(Worker *worker, uint64_t budget) {
    Reviser *reviser = (Reviser *)worker;
    Workshop *workshop = reviser->workshop;
    const Searcher *searcher = &workshop->searcher;
    uint64_t start = searcher_work(searcher);
    if (!workshop_is_ready(workshop)) return 0;
    catch_up(reviser);
    while (!shared_is_over(workshop->shared) && searcher_work(searcher) - start < budget)
        revise(reviser);
    set_shares(reviser);
    return searcher_work(searcher) - start;
}

static void destroy(Worker *worker) {
    Reviser *reviser = (Reviser *)worker;
    selection_free(&reviser->selection);
    partial_order_free(&reviser->order);
    VEC_FREE(&reviser->neighbourhoods);
    VEC_FREE(&reviser->arms);
    memory_free(reviser->current);
    workshop_leave(reviser->workshop);
    memory_free(reviser);
}

Worker *reviser_new(Workshop *workshop) {
    Reviser *reviser = NEW(Reviser);
    reviser->base =
        (Worker){.name = "schedule_lns", .run = run, .destroy = destroy, .needs_solution = true};
    reviser->workshop = workshop;
    reviser->current = NEW_ARRAY(Number, workshop->shared->model->variables.count);
    partial_order_init(&reviser->order, &workshop->schedule);
    selection_init(&reviser->selection, &reviser->order, &workshop->random);
    list_neighbourhoods(reviser);
    workshop->users++;
    set_shares(reviser);
    return &reviser->base;
}
