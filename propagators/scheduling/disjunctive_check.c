// The machine's checker. It relaxes the machine to one that allows preemption, which is easy to
// decide, and splits cases on where one task lies among the others. That is slow, simple, and at
// least as strong as each of the rules.
#include "propagators/scheduling/disjunctive.h"

typedef struct {
    int64_t release, deadline, work;
} Window;

typedef VEC(Window) WindowVec;

// Jackson's preemptive schedule, which runs the released task that is due first, misses a deadline
// only if every schedule does.
static bool fails_even_with_preemption(const WindowVec *windows) {
    Window *left = memory_copy(windows->items, windows->count, sizeof *left);
    bool missed = false;
    for (int64_t now = -END_OF_TIME; now != END_OF_TIME && !missed;) {
        Window *urgent = NULL;
        int64_t next_release = END_OF_TIME;
        for (Window *window = left; window != left + windows->count; window++) {
            if (window->work == 0) continue;
            if (window->release > now) next_release = least(next_release, window->release);
            if (window->release <= now && (!urgent || window->deadline < urgent->deadline))
                urgent = window;
        }
        int64_t until = urgent ? least(next_release, now + urgent->work) : next_release;
        if (urgent) urgent->work -= until - now;
        missed = urgent && until > urgent->deadline;
        now = until;
    }
    memory_free(left);
    return missed;
}

// Fixes each other task's side of this one where only one side is possible, and narrows its window
// accordingly.
static bool fails_around(const WindowVec *windows, size_t position) {
    WindowVec narrowed = {memory_copy(windows->items, windows->count, sizeof(Window)),
                          windows->count, windows->count};
    Window pivot = windows->items[position];
    for (size_t i = 0; i < windows->count; i++) {
        Window *other = &narrowed.items[i];
        if (i == position) continue;
        if (pivot.release + pivot.work > other->deadline - other->work)
            other->deadline = least(other->deadline, pivot.deadline - pivot.work);
        if (windows->items[i].release + other->work > pivot.deadline - pivot.work)
            other->release = greatest(other->release, pivot.release + pivot.work);
    }
    bool fails = fails_even_with_preemption(&narrowed);
    VEC_FREE(&narrowed);
    return fails;
}

static Window mirrored(Window window) {
    return (Window){-window.deadline, -window.release, window.work};
}

// The tasks that are due by `deadline` end last with one of them, or with the pivot. In the first
// case the pivot is due then too; in the second it follows them all.
static bool fails_either_way(const WindowVec *windows, size_t position, int64_t deadline) {
    WindowVec narrowed = {memory_copy(windows->items, windows->count, sizeof(Window)),
                          windows->count, windows->count};
    Window pivot = windows->items[position];
    narrowed.items[position].deadline = least(pivot.deadline, deadline);
    bool fails = fails_even_with_preemption(&narrowed);
    for (size_t i = 0; i < windows->count; i++) {
        Window *other = &narrowed.items[i];
        if (i != position && other->deadline <= deadline)
            other->deadline = least(other->deadline, pivot.deadline - pivot.work);
    }
    narrowed.items[position] = pivot;
    fails = fails && fails_even_with_preemption(&narrowed);
    VEC_FREE(&narrowed);
    return fails;
}

static bool fails_in_one_direction(const WindowVec *windows) {
    for (size_t i = 0; i < windows->count; i++) {
        if (fails_around(windows, i)) return true;
    }
    for (size_t i = 0; i < windows->count; i++) {
        for (size_t j = 0; j < windows->count; j++) {
            if (i != j && fails_either_way(windows, i, windows->items[j].deadline)) return true;
        }
    }
    return false;
}

bool disjunctive_check(const Box *box, const Propagator *propagator) {
    const Disjunctive *disjunctive = (const Disjunctive *)propagator;
    WindowVec windows = {0};
    for (const Task *task = disjunctive->tasks;
         task != disjunctive->tasks + disjunctive->task_count; task++) {
        int64_t work = box_lower(box, task->duration);
        if (work <= 0 || !box_is_true(box, task->presence)) continue;
        int64_t release = box_lower(box, task->start);
        int64_t deadline = box_upper(box, task->start) + work;
        for (const Task *other = disjunctive->tasks;
             disjunctive->orders && other != disjunctive->tasks + disjunctive->task_count;
             other++) {
            int64_t other_end = box_lower(box, other->start) + box_lower(box, other->duration);
            if (box_is_true(box, disjunctive_order(disjunctive, other, task)))
                release = greatest(release, other_end);
            if (box_is_true(box, disjunctive_order(disjunctive, task, other)))
                deadline = least(deadline, box_upper(box, other->start));
        }
        VEC_PUSH(&windows, (Window){release, deadline, work});
    }
    bool fails = fails_even_with_preemption(&windows) || fails_in_one_direction(&windows);
    for (size_t i = 0; i < windows.count; i++) windows.items[i] = mirrored(windows.items[i]);
    fails = fails || fails_in_one_direction(&windows);
    VEC_FREE(&windows);
    return fails;
}
