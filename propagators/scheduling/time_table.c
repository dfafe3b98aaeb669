#include "propagators/scheduling/time_table.h"

#include <assert.h>

#include "base/sort.h"

// A task is pushed over a step point by point, which explains best, unless that takes more pushes.
enum { MOST_POINTWISE_PUSHES = 4 };

enum { CAPACITY_TAG = 0 }; // no task has it

static Cause witness(Solver *solver, const TimeTable *table, TimeTableRule rule, uint32_t task,
                     int64_t from, int64_t to) {
    assert(from < to && "an inference rests on some time");
    int64_t numbers[WITNESS_SIZE] = {rule, task, from, to};
    return cause_of(&table->base, solver_keep_witness(solver, numbers, WITNESS_SIZE));
}

// `room` is the most that the other tasks may demand beside this one. The task goes past the last
// time at which it does not fit, and then looks again.
static bool push_later(Solver *solver, TimeTable *table, uint32_t position, int64_t duration,
                       int64_t room) {
    const Part *part = &table->profile.parts[position];
    View view = table->tasks[position].start;
    for (;;) {
        int64_t start = view_lower(solver, view);
        const Step *step = step_at(&table->profile, start + duration - 1);
        for (; height_without(part, step) <= room; step--) {
            if (step->start <= start) return true;
        }
        int64_t end = step[1].start;
        int64_t from = least(end, start + duration) - 1;
        int64_t to = (end - start) / MOST_POINTWISE_PUSHES <= duration ? from + 1 : end;
        if (!tighten_lower(solver, view, to,
                           witness(solver, table, RULE_LATER, position, from, to)))
            return false;
    }
}

static bool push_earlier(Solver *solver, TimeTable *table, uint32_t position, int64_t duration,
                         int64_t room) {
    const Part *part = &table->profile.parts[position];
    View view = table->tasks[position].start;
    for (;;) {
        int64_t end = view_upper(solver, view) + duration;
        const Step *step = step_at(&table->profile, end - duration);
        for (; height_without(part, step) <= room; step++) {
            if (step[1].start >= end) return true;
        }
        int64_t to = greatest(step->start, end - duration) + 1;
        int64_t from =
            (end - step->start) / MOST_POINTWISE_PUSHES <= duration ? to - 1 : step->start;
        Cause cause = witness(solver, table, RULE_EARLIER, position, from, to);
        if (!tighten_upper(solver, view, from - duration, cause)) return false;
    }
}

// Looks under the part that the task has, or would have if it were present: the others' height
// there limits its demand, or shows it absent.
static bool limit_under_part(Solver *solver, TimeTable *table, uint32_t position,
                             int64_t capacity) {
    const Task *task = &table->tasks[position];
    const Part *part = &table->profile.parts[position];
    int64_t latest = view_upper(solver, task->start);
    int64_t end = view_lower(solver, task->start) + view_lower(solver, task->duration);
    if (latest >= end) return true;
    const Step *highest = step_at(&table->profile, latest);
    for (const Step *step = highest; step->start < end; step++) {
        if (height_without(part, step) > height_without(part, highest)) highest = step;
    }
    bool present = literal_is_true(solver, task->presence);
    int64_t room = capacity - height_without(part, highest);
    if (room >= (present ? view_upper : view_lower)(solver, task->demand)) return true;
    int64_t from = greatest(highest->start, latest);
    int64_t time = from + (least(highest[1].start, end) - 1 - from) / 2;
    Cause cause =
        witness(solver, table, present ? RULE_DEMAND : RULE_ABSENT, position, time, time + 1);
    return present ? tighten_upper(solver, task->demand, room, cause)
                   : tighten_literal(solver, literal_negate(task->presence), cause);
}

static bool filter_task(Solver *solver, TimeTable *table, uint32_t position, int64_t capacity) {
    const Task *task = &table->tasks[position];
    if (literal_is_false(solver, task->presence)) return true;
    bool present = literal_is_true(solver, task->presence);
    if ((!present || !view_is_fixed(solver, task->demand)) &&
        !limit_under_part(solver, table, position, capacity))
        return false;
    int64_t duration = view_lower(solver, task->duration);
    if (!present || duration == 0 || view_is_fixed(solver, task->start)) return true;
    int64_t room = capacity - view_lower(solver, task->demand);
    unsigned ends = table->touches[position];
    solver_count_work(solver, 4);
    return (!(ends & AT_EARLIEST) || push_later(solver, table, position, duration, room)) &&
           (!(ends & AT_LATEST) || push_earlier(solver, table, position, duration, room));
}

static inline void touch(TimeTable *table, uint32_t position, unsigned ends) {
    table->touched.items[table->touched.count] = position;
    table->touched.count += (ends != 0) & (table->touches[position] == 0);
    table->touches[position] |= (uint8_t)ends;
}

static bool notify(Solver *solver, Propagator *propagator, uint32_t tag, const Event *event) {
    TimeTable *table = (TimeTable *)propagator;
    (void)solver;
    (void)event;
    if (tag == CAPACITY_TAG) {
        table->has_less_capacity = true;
    } else {
        touch(table, tag / TAGS_PER_TASK, tag % TAGS_PER_TASK);
    }
    return true;
}

static void cancel(Propagator *propagator) {
    TimeTable *table = (TimeTable *)propagator;
    while (table->touched.count > 0) table->touches[VEC_POP(&table->touched)] = 0;
    table->has_less_capacity = false;
}

// Those that might not fit there, and that would run there at their earliest or at their latest.
static void touch_tasks_in(Solver *solver, TimeTable *table, Growth growth, int64_t capacity) {
    uint32_t i = 0;
    for (; i < table->count && table->most_demands[i] > capacity - growth.peak; i++) {
        const Task *task = &table->tasks[i];
        int64_t earliest = view_lower(solver, task->start);
        int64_t latest = view_upper(solver, task->start);
        int64_t reach = growth.from - view_lower(solver, task->duration);
        unsigned early = (earliest > reach) & (earliest < growth.to);
        unsigned late = (latest > reach) & (latest < growth.to);
        touch(table, i, early * AT_EARLIEST | late * AT_LATEST);
    }
    solver_count_work(solver, i / 2);
}

static bool apply_rules(Solver *solver, TimeTable *table) {
    int64_t capacity = view_upper(solver, table->capacity);
    solver_count_work(solver, 2 * table->touched.count);
    Growth growth = compulsory_profile_update(&table->profile, solver, &table->touched, capacity);
    if (table->has_less_capacity) {
        growth = compulsory_profile_whole(&table->profile);
        solver_count_work(solver, table->profile.steps.count / 4);
    }
    if (growth.peak > view_lower(solver, table->capacity)) {
        bool overloads = growth.peak > capacity;
        Cause cause = witness(solver, table, overloads ? RULE_OVERLOAD : RULE_CAPACITY,
                              table->count, growth.peak_time, growth.peak_time + 1);
        if (overloads) return solver_fail(solver, cause);
        if (!tighten_lower(solver, table->capacity, growth.peak, cause)) return false;
    }
    if (growth.from < growth.to) touch_tasks_in(solver, table, growth, capacity);
    for (size_t i = 0; i < table->touched.count; i++) {
        if (!filter_task(solver, table, table->touched.items[i], capacity)) return false;
    }
    return true;
}

static bool propagate(Solver *solver, Propagator *propagator) {
    bool consistent = apply_rules(solver, (TimeTable *)propagator);
    cancel(propagator);
    return consistent;
}

static void destroy(Propagator *propagator) {
    compulsory_profile_free(&((TimeTable *)propagator)->profile);
    VEC_FREE(&((TimeTable *)propagator)->touched);
}

static const PropagatorType TIME_TABLE = {.name = "time table",
                                          .priority = PRIORITY_MEDIUM,
                                          .propagate = propagate,
                                          .explain = time_table_explain,
                                          .check = time_table_check,
                                          .notify = notify,
                                          .cancel = cancel,
                                          .destroy = destroy};

// Explanations take the tasks in this order, and the largest demands make the shortest ones.
static const Task *by_falling_demand(Solver *solver, const Task *tasks, uint32_t count) {
    Keyed *order = NEW_ARRAY(Keyed, count);
    for (uint32_t i = 0; i < count; i++)
        order[i] = (Keyed){-view_upper(solver, tasks[i].demand), i};
    sort_keyed(order, count);
    Task *sorted = ARENA_ARRAY(&solver->arena, Task, count);
    for (uint32_t i = 0; i < count; i++) sorted[i] = tasks[order[i].index];
    memory_free(order);
    return sorted;
}

void time_table_post(Solver *solver, const Task *tasks, uint32_t count, View capacity) {
    TimeTable *table = solver_add_propagator(solver, &TIME_TABLE, sizeof *table);
    table->tasks = by_falling_demand(solver, tasks, count);
    table->count = count;
    table->capacity = capacity;
    table->most_demands = ARENA_ARRAY(&solver->arena, int64_t, count);
    table->touches = ARENA_ARRAY(&solver->arena, uint8_t, count);
    table->covering = ARENA_ARRAY(&solver->arena, uint32_t, count);
    VEC_RESERVE(&table->touched, (size_t)count + 1);
    compulsory_profile_init(&table->profile, solver, table->tasks, count);
    for (uint32_t i = 0; i < count; i++) {
        table->most_demands[i] = view_upper(solver, table->tasks[i].demand);
        touch(table, i, AT_BOTH_ENDS);
    }
    tasks_wake(solver, &table->base, table->tasks, count);
    wake_on_upper(solver, &table->base, capacity, CAPACITY_TAG);
}
