#include "propagators/scheduling/time_table.h"

#include <assert.h>

// A task is pushed over a step point by point, which explains best, unless that takes more pushes.
enum { MOST_POINTWISE_PUSHES = 4 };

static Cause witness(Solver *solver, const TimeTable *table, TimeTableRule rule, uint32_t task,
                     int64_t from, int64_t to) {
    assert(from < to && "an inference rests on some time");
    int64_t numbers[WITNESS_SIZE] = {rule, task, from, to};
    return cause_of(&table->base, solver_keep_witness(solver, numbers, WITNESS_SIZE));
}

static void take_snapshots(const Solver *solver, TimeTable *table) {
    for (uint32_t i = 0; i < table->count; i++) {
        const Task *task = &table->tasks[i];
        Snapshot *snapshot = &table->snapshots[i];
        snapshot->earliest = view_lower(solver, task->start);
        snapshot->latest = view_upper(solver, task->start);
        snapshot->duration = view_lower(solver, task->duration);
        snapshot->demand = view_lower(solver, task->demand);
        snapshot->contributes = (snapshot->latest < snapshot->earliest + snapshot->duration) &
                                literal_is_true(solver, task->presence);
    }
}

// Keeps the order of the last run among the tasks that contribute, and returns their number.
static uint32_t order_parts(const TimeTable *table, Keyed *ends, bool rising) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        uint32_t task = ends[i].index;
        const Snapshot *snapshot = &table->snapshots[task];
        if (!snapshot->contributes) continue;
        ends[i] = ends[count];
        ends[count++] =
            (Keyed){rising ? snapshot->latest : snapshot->earliest + snapshot->duration, task};
    }
    sort_keyed(ends, count);
    return count;
}

// Stops, and returns false, at the first step that is higher than `capacity`.
static bool build_profile(TimeTable *table, int64_t capacity) {
    uint32_t parts = order_parts(table, table->rises, true);
    order_parts(table, table->falls, false);
    const Keyed *rise = table->rises;
    const Keyed *last_rise = rise + parts;
    const Keyed *fall = table->falls;
    const Keyed *last_fall = fall + parts;
    Step *step = table->steps;
    *step++ = (Step){-END_OF_TIME, 0};
    int64_t height = 0;
    table->highest = 0;
    while (fall != last_fall && height <= capacity) {
        int64_t time = rise != last_rise ? least(rise->key, fall->key) : fall->key;
        for (; fall != last_fall && fall->key == time; fall++)
            height -= table->snapshots[fall->index].demand;
        for (; rise != last_rise && rise->key == time && height <= capacity; rise++)
            height += table->snapshots[rise->index].demand;
        *step++ = (Step){time, height};
        table->highest = greatest(table->highest, height);
    }
    assert((height > capacity || height == 0) && "every compulsory part ends");
    table->step_count = (uint32_t)(step - table->steps);
    assert(table->step_count <= 2 * table->count + 1 && "a part makes two steps at most");
    *step = (Step){height <= capacity ? END_OF_TIME : fall->key, 0};
    return height <= capacity;
}

static const Step *step_at(const TimeTable *table, int64_t time) {
    const Step *step = table->steps;
    for (uint32_t count = table->step_count; count > 1;) {
        uint32_t half = count / 2;
        step += step[half].start <= time ? half : 0;
        count -= half;
    }
    assert(step->start <= time && time < step[1].start && "the step holds the time");
    return step;
}

static int64_t height_of_others(const Snapshot *task, const Step *step) {
    bool inside = task->contributes && task->latest <= step->start &&
                  step->start < task->earliest + task->duration;
    return step->height - (inside ? task->demand : 0);
}

// `room` is the most that the other tasks may demand beside this one.
static bool push_later(Solver *solver, const TimeTable *table, uint32_t position, int64_t room) {
    assert(table->snapshots[position].duration > 0 &&
           "a task that takes no time is never in the way");
    const Snapshot *task = &table->snapshots[position];
    int64_t start = task->earliest;
    for (const Step *step = step_at(table, start); step->start < start + task->duration; step++) {
        if (step->height <= room || height_of_others(task, step) <= room) continue;
        int64_t end = step[1].start;
        bool pointwise = (end - start) / MOST_POINTWISE_PUSHES <= task->duration;
        while (start < end) {
            int64_t from = least(end, start + task->duration) - 1;
            start = pointwise ? from + 1 : end;
            if (!tighten_lower(solver, table->tasks[position].start, start,
                               witness(solver, table, RULE_LATER, position, from, start)))
                return false;
        }
    }
    return true;
}

static bool push_earlier(Solver *solver, const TimeTable *table, uint32_t position, int64_t room) {
    assert(table->snapshots[position].duration > 0 &&
           "a task that takes no time is never in the way");
    const Snapshot *task = &table->snapshots[position];
    int64_t end = task->latest + task->duration;
    for (const Step *step = step_at(table, end - 1); step[1].start > end - task->duration; step--) {
        if (step->height > room && height_of_others(task, step) > room) {
            bool pointwise = (end - step->start) / MOST_POINTWISE_PUSHES <= task->duration;
            while (end > step->start) {
                int64_t to = greatest(step->start, end - task->duration) + 1;
                end = pointwise ? to - 1 : step->start;
                Cause cause = witness(solver, table, RULE_EARLIER, position, end, to);
                if (!tighten_upper(solver, table->tasks[position].start, end - task->duration,
                                   cause))
                    return false;
            }
        }
        if (step == table->steps) break;
    }
    return true;
}

// Looks under the part that the task has, or would have if it were present: the others' height
// there limits its demand, or shows it absent.
static bool limit_under_part(Solver *solver, const TimeTable *table, uint32_t position,
                             int64_t capacity) {
    const Snapshot *snapshot = &table->snapshots[position];
    const Task *task = &table->tasks[position];
    int64_t end = snapshot->earliest + snapshot->duration;
    assert(snapshot->latest < end && "the task has a compulsory part");
    const Step *highest = step_at(table, snapshot->latest);
    for (const Step *step = highest; step->start < end; step++) {
        if (step->height > highest->height) highest = step;
    }
    int64_t room = capacity - highest->height + (snapshot->contributes ? snapshot->demand : 0);
    if (room >= (snapshot->contributes ? view_upper(solver, task->demand) : snapshot->demand))
        return true;
    int64_t from = greatest(highest->start, snapshot->latest);
    int64_t time = from + (least(highest[1].start, end) - 1 - from) / 2;
    if (snapshot->contributes)
        return tighten_upper(solver, task->demand, room,
                             witness(solver, table, RULE_DEMAND, position, time, time + 1));
    return tighten_literal(solver, literal_negate(task->presence),
                           witness(solver, table, RULE_ABSENT, position, time, time + 1));
}

static bool filter_task(Solver *solver, const TimeTable *table, uint32_t position,
                        int64_t capacity) {
    const Snapshot *snapshot = &table->snapshots[position];
    const Task *task = &table->tasks[position];
    int64_t room = capacity - snapshot->demand;
    bool has_part = snapshot->latest < snapshot->earliest + snapshot->duration;
    bool present = literal_is_true(solver, task->presence);
    if (has_part && (present ? view_upper(solver, task->demand) > snapshot->demand
                             : literal_is_open(solver, task->presence))) {
        if (!limit_under_part(solver, table, position, capacity)) return false;
    }
    if (snapshot->earliest == snapshot->latest || table->highest <= room ||
        snapshot->duration == 0 || !present)
        return true;
    solver_count_work(solver, 6);
    return push_later(solver, table, position, room) && push_earlier(solver, table, position, room);
}

static bool raise_capacity(Solver *solver, const TimeTable *table) {
    if (table->highest <= view_lower(solver, table->capacity)) return true;
    const Step *step = table->steps;
    while (step->height != table->highest) step++;
    int64_t time = step->start + (step[1].start - 1 - step->start) / 2;
    return tighten_lower(solver, table->capacity, table->highest,
                         witness(solver, table, RULE_CAPACITY, table->count, time, time + 1));
}

static bool propagate(Solver *solver, Propagator *propagator) {
    TimeTable *table = (TimeTable *)propagator;
    int64_t capacity = view_upper(solver, table->capacity);
    solver_count_work(solver, 3 * (uint64_t)table->count);
    take_snapshots(solver, table);
    if (!build_profile(table, capacity)) {
        const Step *step = &table->steps[table->step_count - 1];
        int64_t time = step->start + (step[1].start - 1 - step->start) / 2;
        return solver_fail(solver,
                           witness(solver, table, RULE_OVERLOAD, table->count, time, time + 1));
    }
    if (!raise_capacity(solver, table)) return false;
    for (uint32_t i = 0; i < table->count; i++) {
        if (!filter_task(solver, table, i, capacity)) return false;
    }
    return true;
}

static const PropagatorType TIME_TABLE = {.name = "time table",
                                          .priority = PRIORITY_MEDIUM,
                                          .propagate = propagate,
                                          .explain = time_table_explain,
                                          .check = time_table_check};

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
    table->snapshots = ARENA_ARRAY(&solver->arena, Snapshot, count);
    table->rises = ARENA_ARRAY(&solver->arena, Keyed, count);
    table->falls = ARENA_ARRAY(&solver->arena, Keyed, count);
    table->steps = ARENA_ARRAY(&solver->arena, Step, 2 * (size_t)count + 2);
    for (uint32_t i = 0; i < count; i++) table->rises[i].index = table->falls[i].index = i;
    tasks_wake(solver, &table->base, tasks, count);
    wake_on_upper(solver, &table->base, capacity, 0);
}
