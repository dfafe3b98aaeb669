// Time-table edge-finding for a cumulative resource (Vilím, 2011; explained as by Schutt, Feydy and
// Stuckey, 2013), in O(n²). A window of time must hold all compulsory parts that fall in it, and
// the free parts of the tasks that lie wholly within it. What energy is left limits how far another
// task can reach into the window. The rule is written for pushing later, and runs again mirrored.
#include <assert.h>

#include "base/sort.h"
#include "propagators/scheduling/tasks.h"
#include "sat/journal.h"

// It is costly, and on most resources it finds little that time-tabling would not soon.
static const float NEEDED_YIELD = 2;

typedef struct {
    int64_t earliest, latest, duration, demand;
    int64_t free_energy;               // outside its compulsory part
    int64_t after_earliest, after_end; // of all compulsory parts, from its window's ends on
    View start;                        // in the mirror: minus the end
    const Task *task;
} Load;

typedef struct {
    Propagator base;
    const Task *tasks;
    uint32_t task_count, count;
    View capacity;
    Load *loads; // of the present tasks
    Keyed *by_earliest, *by_end;
} Ttef;

typedef struct {
    int64_t from, to;
} Window;

static int64_t least_overlap(int64_t earliest, int64_t latest, int64_t duration, Window window) {
    int64_t at_the_ends = least(earliest + duration - window.from, window.to - latest);
    return greatest(0, least(at_the_ends, least(duration, window.to - window.from)));
}

static int64_t compulsory_after(const Load *load, int64_t time) {
    return greatest(0, load->earliest + load->duration - greatest(load->latest, time));
}

static void take_snapshot(const Solver *solver, Ttef *energy, bool mirrored) {
    energy->count = 0;
    for (const Task *task = energy->tasks; task != energy->tasks + energy->task_count; task++) {
        Load load = {.duration = view_lower(solver, task->duration),
                     .demand = view_lower(solver, task->demand),
                     .task = task};
        if (load.duration == 0 || load.demand == 0 || !literal_is_true(solver, task->presence))
            continue;
        load.start = mirrored ? view_plus(view_negate(task->start), -load.duration) : task->start;
        load.earliest = view_lower(solver, load.start);
        load.latest = view_upper(solver, load.start);
        load.free_energy = load.demand * least(load.duration, load.latest - load.earliest);
        assert(load.free_energy >= 0 && "energies do not overflow");
        energy->loads[energy->count++] = load;
    }
}

// Orders the tasks that have a free part, and returns their number.
static uint32_t order_free_tasks(Ttef *energy) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < energy->count; i++) {
        Load *load = &energy->loads[i];
        if (load->free_energy == 0) continue;
        energy->by_earliest[count] = (Keyed){load->earliest, i};
        energy->by_end[count++] = (Keyed){load->latest + load->duration, i};
        for (const Load *other = energy->loads; other != energy->loads + energy->count; other++) {
            load->after_earliest += other->demand * compulsory_after(other, load->earliest);
            load->after_end +=
                other->demand * compulsory_after(other, load->latest + load->duration);
        }
    }
    sort_keyed(energy->by_earliest, count);
    sort_keyed(energy->by_end, count);
    return count;
}

static void add_load(Reason *reason, const Load *load) {
    reason_add_literal(reason, load->task->presence);
    reason_add_at_least(reason, load->task->duration, load->duration);
    reason_add_at_least(reason, load->task->demand, load->demand);
}

// Adds why the tasks but one put at least `needed` into the window; any surplus shortens overlaps.
static void add_energy(Reason *reason, const Ttef *energy, const Load *skipped, Window window,
                       int64_t needed) {
    assert(window.from < window.to && "a window has some time");
    const Load *end = energy->loads + energy->count;
    int64_t surplus = -needed;
    for (const Load *load = energy->loads; load != end; load++) {
        if (load != skipped)
            surplus +=
                load->demand * least_overlap(load->earliest, load->latest, load->duration, window);
    }
    assert(surplus >= 0 && "the window holds that much");
    for (const Load *load = energy->loads; load != end; load++) {
        int64_t overlap = least_overlap(load->earliest, load->latest, load->duration, window);
        if (load == skipped || overlap == 0) continue;
        if (overlap * load->demand <= surplus) {
            surplus -= overlap * load->demand;
            continue;
        }
        add_load(reason, load);
        reason_add_at_least(reason, load->start, window.from + overlap - load->duration);
        reason_add_at_most(reason, load->start, window.to - overlap);
    }
    reason_add_upper(reason, energy->capacity);
}

static Cause end_reason(Solver *solver, const Ttef *energy, Window window) {
    Cause cause = reason_end(solver, &energy->base);
    JOURNAL(&solver->engine, note_window, cause, (Range){window.from, window.to});
    return cause;
}

// The task can have only so much time in the window, and cannot lie before it.
static bool push_out(Solver *solver, const Ttef *energy, const Load *load, Window window,
                     int64_t spare, int64_t capacity) {
    assert(spare >= 0 && load->demand > 0 &&
           "the window is not overloaded, and the task takes energy");
    int64_t own = compulsory_after(load, window.from) - compulsory_after(load, window.to);
    int64_t most = own + spare / load->demand;
    if (window.to - most <= view_lower(solver, load->start)) return true;
    Reason *reason = reason_begin(solver);
    add_load(reason, load);
    reason_add_at_least(reason, load->start, window.from + most + 1 - load->duration);
    add_energy(reason, energy, load, window,
               capacity * (window.to - window.from) - load->demand * (most + 1) + 1);
    return tighten_lower(solver, load->start, window.to - most, end_reason(solver, energy, window));
}

// Tries the windows that end with one task's, from the narrowest to the widest.
static bool scan_windows(Solver *solver, const Ttef *energy, const Load *last, uint32_t rank,
                         int64_t capacity) {
    Window window = {.to = last->latest + last->duration};
    const Load *intruder = NULL; // the task that would add most by starting at its earliest
    int64_t intrusion = 0;
    int64_t inside = -last->after_end;
    while (rank-- > 0) {
        const Load *load = &energy->loads[energy->by_earliest[rank].index];
        if (load->earliest >= window.to) continue;
        window.from = load->earliest;
        int64_t added =
            load->demand * (least(window.to, least(load->latest, load->earliest + load->duration)) -
                            load->earliest);
        if (load->latest + load->duration <= window.to) {
            inside += load->free_energy;
        } else if (added > intrusion) {
            intrusion = added;
            intruder = load;
        }
        int64_t room = capacity * (window.to - window.from);
        int64_t spare = room - inside - load->after_earliest;
        if (spare < 0) {
            add_energy(reason_begin(solver), energy, NULL, window, room + 1);
            return solver_fail(solver, end_reason(solver, energy, window));
        }
        if (intruder && intrusion > spare &&
            !push_out(solver, energy, intruder, window, spare, capacity))
            return false;
    }
    return true;
}

static bool propagate_in_direction(Solver *solver, Ttef *energy, bool mirrored) {
    take_snapshot(solver, energy, mirrored);
    uint32_t count = order_free_tasks(energy);
    int64_t capacity = view_upper(solver, energy->capacity);
    solver_count_work(solver, 2 * (uint64_t)energy->task_count +
                                  (uint64_t)count * (count + energy->count) / 4);
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0 && energy->by_end[i].key == energy->by_end[i - 1].key) continue;
        if (!scan_windows(solver, energy, &energy->loads[energy->by_end[i].index], count, capacity))
            return false;
    }
    return true;
}

static bool propagate(Solver *solver, Propagator *propagator) {
    Ttef *energy = (Ttef *)propagator;
    return propagate_in_direction(solver, energy, false) &&
           propagate_in_direction(solver, energy, true);
}

typedef VEC(Load) LoadVec;

static bool overflows(const LoadVec *loads, Window window, int64_t capacity) {
    Wide total = 0;
    for (const Load *load = loads->items; load != loads->items + loads->count; load++) {
        int64_t if_early = least(window.to, load->earliest + load->duration) -
                           greatest(window.from, load->earliest);
        int64_t if_late =
            least(window.to, load->latest + load->duration) - greatest(window.from, load->latest);
        total += (Wide)load->demand * greatest(0, least(if_early, if_late));
    }
    return window.from < window.to && total > (Wide)capacity * (window.to - window.from);
}

// Energetic reasoning, over the windows that Baptiste, Le Pape and Nuijten show to be enough.
static bool overflows_between(const LoadVec *loads, const Load *first, const Load *second,
                              int64_t capacity) {
    int64_t mirror = second->earliest + second->latest + second->duration;
    int64_t starts[] = {first->earliest, first->latest, first->earliest + first->duration,
                        first->latest + first->duration};
    int64_t ends[] = {second->latest + second->duration, second->earliest + second->duration,
                      second->latest};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        int64_t other = mirror - starts[i];
        if (overflows(loads, (Window){least(starts[i], other), greatest(starts[i], other)},
                      capacity))
            return true;
        for (size_t j = 0; j < COUNT_OF(ends); j++) {
            if (overflows(loads, (Window){starts[i], ends[j]}, capacity)) return true;
        }
    }
    return false;
}

static bool check(const Box *box, const Propagator *propagator) {
    const Ttef *energy = (const Ttef *)propagator;
    LoadVec loads = {0};
    for (const Task *task = energy->tasks; task != energy->tasks + energy->task_count; task++) {
        if (!box_is_true(box, task->presence)) continue;
        VEC_PUSH(&loads, (Load){.earliest = box_lower(box, task->start),
                                .latest = box_upper(box, task->start),
                                .duration = box_lower(box, task->duration),
                                .demand = box_lower(box, task->demand)});
    }
    int64_t capacity = box_upper(box, energy->capacity);
    bool found = false;
    for (size_t pair = 0; pair < loads.count * loads.count && !found; pair++) {
        found = overflows_between(&loads, &loads.items[pair / loads.count],
                                  &loads.items[pair % loads.count], capacity);
    }
    VEC_FREE(&loads);
    return found;
}

static const PropagatorType TTEF = {.name = "time-table edge-finding",
                                    .priority = PRIORITY_COSTLY,
                                    .propagate = propagate,
                                    .check = check};

// Energies are products of a demand and a time, and they are added up.
static bool has_room_to_multiply(const Solver *solver, const Task *tasks, uint32_t count,
                                 View capacity) {
    Wide demand = view_upper(solver, capacity);
    int64_t horizon = 1;
    for (const Task *task = tasks; task != tasks + count; task++) {
        demand += view_upper(solver, task->demand);
        horizon = greatest(
            horizon, greatest(-view_lower(solver, task->start), view_upper(solver, task->start)));
        horizon = greatest(horizon, view_upper(solver, task->duration));
    }
    return demand < INTEGER_LIMIT / 4 / horizon;
}

void ttef_post(Solver *solver, const Task *tasks, uint32_t count, View capacity) {
    if (!has_room_to_multiply(solver, tasks, count, capacity)) return;
    Ttef *energy = solver_add_propagator(solver, &TTEF, sizeof *energy);
    energy->base.optional = true;
    energy->base.needed_yield = NEEDED_YIELD;
    energy->tasks = tasks;
    energy->task_count = count;
    energy->capacity = capacity;
    energy->loads = ARENA_ARRAY(&solver->arena, Load, count);
    energy->by_earliest = ARENA_ARRAY(&solver->arena, Keyed, count);
    energy->by_end = ARENA_ARRAY(&solver->arena, Keyed, count);
    tasks_wake(solver, &energy->base, tasks, count);
    wake_on_upper(solver, &energy->base, capacity, 0);
}
