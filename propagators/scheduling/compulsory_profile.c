#include "propagators/scheduling/compulsory_profile.h"

#include <string.h>

#include "base/sort.h"

enum {
    SPARE_STEPS = 128,
    STEPS_PER_TASK = 4,
    // Changing so many parts, and an eighth of the tasks' besides, costs more than starting afresh.
    FEW_CHANGES = 32,
    TASKS_PER_FURTHER_CHANGE = 8,
    WORK_PER_CHANGE = 6,
};

void compulsory_profile_init(CompulsoryProfile *profile, Solver *solver, const Task *tasks,
                             uint32_t count) {
    *profile = (CompulsoryProfile){.tasks = tasks,
                                   .task_count = count,
                                   .parts = ARENA_ARRAY(&solver->arena, Part, count),
                                   .is_stale = true};
}

void compulsory_profile_free(CompulsoryProfile *profile) {
    VEC_FREE(&profile->steps);
    VEC_FREE(&profile->changes);
}

static Part part_of(const Solver *solver, const Task *task) {
    Part part = {view_upper(solver, task->start),
                 view_lower(solver, task->start) + view_lower(solver, task->duration),
                 view_lower(solver, task->demand)};
    bool exists = (part.from < part.to) & literal_is_true(solver, task->presence);
    return exists ? part : (Part){0};
}

static inline void note_height(Growth *growth, const Step *step) {
    int64_t middle = step->start + (step[1].start - 1 - step->start) / 2;
    growth->peak_time = step->height > growth->peak ? middle : growth->peak_time;
    growth->peak = greatest(growth->peak, step->height);
}

Growth compulsory_profile_whole(const CompulsoryProfile *profile) {
    Growth growth = {-END_OF_TIME, END_OF_TIME, 0, 0};
    for (size_t i = 1; i + 2 < profile->steps.count; i++)
        note_height(&growth, &profile->steps.items[i]);
    return growth;
}

// A height that no capacity allows is cut short, which leaves the steps stale.
static void rebuild(CompulsoryProfile *profile, Solver *solver) {
    KeyedVec ends = {0};
    for (uint32_t i = 0; i < profile->task_count; i++) {
        if (profile->parts[i].demand == 0) continue;
        VEC_PUSH(&ends, (Keyed){profile->parts[i].from, i});
        VEC_PUSH(&ends, (Keyed){profile->parts[i].to, i});
    }
    sort_keyed(ends.items, ends.count);
    profile->is_stale = false;
    profile->steps.count = 0;
    memset(profile->recent_places, 0, sizeof profile->recent_places);
    VEC_PUSH(&profile->steps, (Step){-END_OF_TIME, 0});
    Wide height = 0;
    for (size_t i = 0; i < ends.count; i++) {
        const Part *part = &profile->parts[ends.items[i].index];
        height += ends.items[i].key == part->from ? part->demand : -part->demand;
        if (i + 1 < ends.count && ends.items[i + 1].key == ends.items[i].key) continue;
        profile->is_stale |= height > INTEGER_LIMIT;
        VEC_PUSH(&profile->steps, (Step){ends.items[i].key, clamp_wide(height, 0, END_OF_TIME)});
    }
    VEC_PUSH(&profile->steps, (Step){END_OF_TIME, 0});
    solver_count_work(solver, profile->task_count + 4 * ends.count);
    VEC_FREE(&ends);
}

// Returns the later half. There must be room for it.
static Step *split(CompulsoryProfile *profile, Step *step, int64_t time) {
    const Step *end = profile->steps.items + profile->steps.count++;
    memmove(step + 1, step, (size_t)(end - step) * sizeof *step);
    step[1].start = time;
    return step + 1;
}

static inline void add_height(CompulsoryProfile *profile, Solver *solver, Part part,
                              Growth *growth) {
    if (part.from >= part.to) return;
    VEC_RESERVE(&profile->steps, profile->steps.count + 2);
    Step *first = step_at(profile, part.from);
    if (first->start < part.from) first = split(profile, first, part.from);
    Step *step = first;
    for (; step->start < part.to; step++) {
        if (UNLIKELY(step[1].start > part.to)) split(profile, step, part.to);
        step->height += part.demand;
        note_height(growth, step);
    }
    growth->from = least(growth->from, part.from);
    growth->to = greatest(growth->to, part.to);
    solver_count_work(solver, WORK_PER_CHANGE + (uint64_t)(step - first) / 4);
}

// Adds what the larger part has beyond the smaller, or with a sign of -1 takes it away.
static void add_excess(CompulsoryProfile *profile, Solver *solver, Part smaller, Part larger,
                       int64_t sign, Growth *growth) {
    int64_t demand = sign * larger.demand;
    if (smaller.demand == 0) smaller = (Part){larger.to, larger.to, larger.demand};
    add_height(profile, solver, (Part){larger.from, smaller.from, demand}, growth);
    add_height(profile, solver, (Part){smaller.to, larger.to, demand}, growth);
    if (larger.demand == smaller.demand) return;
    add_height(profile, solver, (Part){smaller.from, smaller.to, demand - sign * smaller.demand},
               growth);
}

static bool is_many(const CompulsoryProfile *profile, size_t changes) {
    return changes > FEW_CHANGES + profile->task_count / TASKS_PER_FURTHER_CHANGE;
}

static void undo_changes(CompulsoryProfile *profile, Solver *solver) {
    size_t standing = (size_t)profile->standing_changes;
    profile->is_stale |= is_many(profile, (profile->changes.count - standing) / 2);
    Growth ignored = NO_GROWTH;
    while (profile->changes.count > standing) {
        PartChange change = VEC_POP(&profile->changes);
        Part *part = &profile->parts[change.task];
        if (!profile->is_stale) add_excess(profile, solver, change.part, *part, -1, &ignored);
        *part = change.part;
    }
}

static void grow_part(CompulsoryProfile *profile, Solver *solver, uint32_t task, Growth *growth) {
    Part old = profile->parts[task];
    Part part = part_of(solver, &profile->tasks[task]);
    if (part.demand == 0 ||
        (part.from == old.from && part.to == old.to && part.demand == old.demand))
        return;
    if (solver_level(solver) > 0) VEC_PUSH(&profile->changes, (PartChange){old, task});
    profile->parts[task] = part;
    if (!profile->is_stale) add_excess(profile, solver, old, part, 1, growth);
}

Growth compulsory_profile_update(CompulsoryProfile *profile, Solver *solver,
                                 const IndexVec *changed, int64_t capacity) {
    size_t most_steps = SPARE_STEPS + STEPS_PER_TASK * (size_t)profile->task_count;
    profile->is_stale |= is_many(profile, changed->count) || profile->steps.count > most_steps;
    undo_changes(profile, solver);
    Growth growth = NO_GROWTH;
    for (size_t i = 0; i < changed->count && growth.peak <= capacity; i++)
        grow_part(profile, solver, changed->items[i], &growth);
    if (profile->standing_changes != (int64_t)profile->changes.count)
        solver_set(solver, &profile->standing_changes, (int64_t)profile->changes.count);
    if (!profile->is_stale) return growth;
    rebuild(profile, solver);
    return compulsory_profile_whole(profile);
}
