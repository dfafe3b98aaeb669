// The propagator of a machine. It splits the tasks into groups whose windows do not overlap, and
// applies the rules to each group that they could learn something from.
#include "propagators/scheduling/disjunctive.h"

// In the mirror, a task starts at minus the end that its shortest duration gives.
static View start_of(const Solver *solver, const Task *task, bool mirrored) {
    if (!mirrored) return task->start;
    return view_plus(view_negate(task->start), -view_lower(solver, task->duration));
}

static Job job_of(const Solver *solver, const Task *task, bool mirrored) {
    View start = start_of(solver, task, mirrored);
    return (Job){.earliest = view_lower(solver, start),
                 .latest = view_upper(solver, start),
                 .duration = view_lower(solver, task->duration),
                 .start = start,
                 .task = task,
                 .present = literal_is_true(solver, task->presence)};
}

static uint32_t take_snapshot(const Solver *solver, Disjunctive *disjunctive, Job *jobs,
                              bool mirrored) {
    Keyed *order = disjunctive->start_orders[mirrored];
    for (uint32_t i = 0; i < disjunctive->task_count; i++) {
        View start = start_of(solver, &disjunctive->tasks[order[i].index], mirrored);
        order[i].key = view_lower(solver, start);
    }
    sort_keyed(order, disjunctive->task_count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < disjunctive->task_count; i++) {
        const Task *task = &disjunctive->tasks[order[i].index];
        jobs[count] = job_of(solver, task, mirrored);
        count += jobs[count].duration > 0 && !literal_is_false(solver, task->presence);
    }
    return count;
}

// The jobs from `first` on, for as long as each can start before those so far can be done. Beyond
// such a gap, no set's earliest end depends on the earlier jobs.
static uint32_t end_of_group(const Job *jobs, uint32_t first, uint32_t count) {
    int64_t end = job_earliest_end(&jobs[first]);
    uint32_t next = first + 1;
    for (; next < count && jobs[next].earliest < end; next++) end += jobs[next].duration;
    return next;
}

enum { EDGE_FINDING = 1, DETECTABLE_PRECEDENCES = 2, NOT_LAST = 4, KNOWN_PREDECESSORS = 8 };

// Edge-finding repays its cost most often, so the other rules are rationed apart, and harder.
static const float YIELD_NEEDED_OF_LESSER_RULES = 3;

static const struct {
    int64_t flag;
    bool (*apply)(Solver *solver, Disjunctive *disjunctive);
} RULES[] = {
    {EDGE_FINDING, disjunctive_find_edges},
    {KNOWN_PREDECESSORS, disjunctive_follow_predecessors},
    {DETECTABLE_PRECEDENCES, disjunctive_detect_precedences},
    {NOT_LAST, disjunctive_find_not_last},
};

// The first rule that finds something gives way to the cheaper propagators.
static bool apply_rules(Solver *solver, Disjunctive *disjunctive) {
    uint64_t count = disjunctive->job_count;
    size_t events = solver->engine.trail.count;
    for (size_t i = 0; i < COUNT_OF(RULES) && solver->engine.trail.count == events; i++) {
        if (!(disjunctive->rules & RULES[i].flag)) continue;
        solver_count_work(solver, 2 * count * (1 + highest_set_bit(count)));
        if (!RULES[i].apply(solver, disjunctive)) return false;
    }
    return true;
}

static bool propagate_in_direction(Solver *solver, Disjunctive *disjunctive, bool mirrored) {
    Job *jobs = disjunctive->jobs;
    disjunctive->mirrored = mirrored;
    uint32_t count = take_snapshot(solver, disjunctive, jobs, mirrored);
    uint32_t smallest_group = disjunctive->base.optional ? 3 : 2; // the order literals see to pairs
    solver_count_work(solver, 3 * (uint64_t)disjunctive->task_count);
    bool consistent = true;
    for (uint32_t first = 0, end; first < count && consistent; first = end) {
        end = end_of_group(jobs, first, count);
        disjunctive->jobs = jobs + first;
        disjunctive->job_count = end - first;
        if (disjunctive->job_count >= smallest_group) consistent = apply_rules(solver, disjunctive);
    }
    disjunctive->jobs = jobs;
    return consistent;
}

static bool propagate(Solver *solver, Propagator *propagator) {
    Disjunctive *disjunctive = (Disjunctive *)propagator;
    return propagate_in_direction(solver, disjunctive, false) &&
           propagate_in_direction(solver, disjunctive, true);
}

static const PropagatorType DISJUNCTIVE = {.name = "machine",
                                           .priority = PRIORITY_COSTLY,
                                           .propagate = propagate,
                                           .check = disjunctive_check};

static Disjunctive *add_disjunctive(Solver *solver, const Task *tasks, uint32_t count,
                                    int64_t rules) {
    Disjunctive *disjunctive = solver_add_propagator(solver, &DISJUNCTIVE, sizeof *disjunctive);
    Arena *arena = &solver->arena;
    disjunctive->rules = rules;
    disjunctive->tasks = tasks;
    disjunctive->task_count = count;
    disjunctive->start_orders[0] = ARENA_ARRAY(arena, Keyed, count);
    disjunctive->start_orders[1] = ARENA_ARRAY(arena, Keyed, count);
    disjunctive->by_latest_start = ARENA_ARRAY(arena, Keyed, count);
    disjunctive->by_end = ARENA_ARRAY(arena, Keyed, count);
    disjunctive->jobs = ARENA_ARRAY(arena, Job, count);
    disjunctive->tree = theta_new(arena, count);
    for (uint32_t i = 0; i < count; i++) {
        disjunctive->start_orders[0][i].index = disjunctive->start_orders[1][i].index = i;
    }
    tasks_wake(solver, &disjunctive->base, tasks, count);
    return disjunctive;
}

void disjunctive_post(Solver *solver, const Task *tasks, uint32_t count, const Literal *orders,
                      bool optional) {
    int64_t rules = solver->settings->machine_rules & (orders ? ~0 : ~KNOWN_PREDECESSORS);
    int64_t main_rules = optional ? rules & EDGE_FINDING : EDGE_FINDING | DETECTABLE_PRECEDENCES;
    if (main_rules != 0)
        add_disjunctive(solver, tasks, count, main_rules)->base.optional = optional;
    if ((rules & ~main_rules) == 0) return;
    Disjunctive *lesser = add_disjunctive(solver, tasks, count, rules & ~main_rules);
    lesser->orders = orders;
    lesser->base.optional = true;
    lesser->base.needed_yield = YIELD_NEEDED_OF_LESSER_RULES;
}
