// Machines, resources and rectangles. Only the tasks that are surely present count, each with its
// shortest duration and its least demand. Rectangles are tasks along either axis, and the room that
// they have across it is the capacity.
#include "base/sort.h"
#include "verifier/rules.h"

typedef struct {
    int64_t earliest, latest; // of the start
    int64_t duration, demand;
} Occupation;

typedef struct {
    Occupation *tasks;
    uint32_t count;
    Wide capacity; // negative if the constraint fails whatever the starts are
} Usage;

static Usage usage_of_tasks(Verifier *verifier, CumulativeArguments given) {
    const Domains *domains = &verifier->domains;
    Usage usage = {arena_allocate_raw(&verifier->arena, given.starts.count * sizeof(Occupation)), 0,
                   upper_of(domains, given.capacity)};
    for (uint32_t i = 0; i < given.starts.count; i++) {
        Range duration = bounds_of(domains, given.durations.at[i]);
        Range demand = given.demands.at ? bounds_of(domains, given.demands.at[i]) : (Range){1, 1};
        if (duration.upper < 0 || demand.upper < 0) usage.capacity = -1;
        if (duration.lower <= 0 || demand.lower <= 0 || !lower_of(domains, given.presences.at[i]))
            continue;
        Range start = bounds_of(domains, given.starts.at[i]);
        usage.tasks[usage.count++] =
            (Occupation){start.lower, start.upper, duration.lower, demand.lower};
    }
    return usage;
}

static Usage usage_of_rectangles(Verifier *verifier, DiffnArguments diffn, bool is_upright) {
    const Domains *domains = &verifier->domains;
    if (is_upright) diffn = (DiffnArguments){diffn.y, diffn.x, diffn.heights, diffn.widths, 0};
    Usage usage = {ARENA_ARRAY(&verifier->arena, Occupation, diffn.x.count), 0, 0};
    Range room = {INTEGER_LIMIT, -INTEGER_LIMIT};
    for (uint32_t i = 0; i < diffn.x.count; i++) {
        Range along = bounds_of(domains, diffn.x.at[i]);
        Range across = bounds_of(domains, diffn.y.at[i]);
        Occupation task = {along.lower, along.upper, lower_of(domains, diffn.widths.at[i]),
                           lower_of(domains, diffn.heights.at[i])};
        if (task.duration <= 0 || task.demand <= 0) continue;
        usage.tasks[usage.count++] = task;
        room = (Range){least(room.lower, across.lower),
                       greatest(room.upper, across.upper + task.demand)};
        usage.capacity = room.upper - room.lower;
    }
    return usage;
}

typedef bool UsageTest(Verifier *verifier, Usage usage, Range window);

static bool fails_as_resource(Verifier *verifier, const Constraint *constraint, UsageTest *fails,
                              Range window) {
    const Model *model = &verifier->model;
    if (constraint->kind == KIND_CUMULATIVE) {
        Usage usage = usage_of_tasks(verifier, cumulative_arguments(model, constraint));
        return usage.capacity < 0 || fails(verifier, usage, window);
    }
    if (constraint->kind != KIND_DIFFN) return false;
    DiffnArguments diffn = diffn_arguments(model, constraint);
    return fails(verifier, usage_of_rectangles(verifier, diffn, false), window) ||
           fails(verifier, usage_of_rectangles(verifier, diffn, true), window);
}

// Energy ------------------------------------------------------------------------------------------

// A task has least time in a window when it starts first or last.
static bool overflows_window(Verifier *verifier, Usage usage, Range window) {
    (void)verifier;
    if (window.upper <= window.lower) return false;
    Wide room = usage.capacity * ((Wide)window.upper - window.lower);
    for (const Occupation *task = usage.tasks; task < usage.tasks + usage.count && room >= 0;
         task++) {
        Wide inside = (Wide)least(window.upper, task->earliest + task->duration) -
                      greatest(window.lower, task->earliest);
        Wide if_late = (Wide)least(window.upper, task->latest + task->duration) -
                       greatest(window.lower, task->latest);
        if (if_late < inside) inside = if_late;
        if (inside > 0) room -= inside * task->demand;
    }
    return room < 0;
}

bool refute_window(Verifier *verifier, const Constraint *constraint, Range window) {
    return fails_as_resource(verifier, constraint, overflows_window, window);
}

// Time tables -------------------------------------------------------------------------------------

// From a task's latest start to its earliest end, it surely runs.
typedef struct {
    int64_t from, to;
    StoredWide load;
} Plateau;

static size_t list_plateaus(Verifier *verifier, Usage usage, Plateau *plateaus) {
    Keyed *events = arena_allocate_raw(&verifier->arena, 2 * sizeof(Keyed) * usage.count);
    size_t event_count = 0;
    for (uint32_t i = 0; i < usage.count; i++) {
        Occupation task = usage.tasks[i];
        if (task.latest >= task.earliest + task.duration) continue;
        events[event_count++] = (Keyed){task.latest, 2 * i};
        events[event_count++] = (Keyed){task.earliest + task.duration, 2 * i + 1};
    }
    sort_keyed(events, event_count);
    size_t count = 0;
    Wide load = 0;
    for (size_t i = 0; i + 1 < event_count; i++) {
        int64_t demand = usage.tasks[events[i].index / 2].demand;
        load += events[i].index % 2 == 0 ? demand : -demand;
        if (events[i].key < events[i + 1].key)
            plateaus[count++] = (Plateau){events[i].key, events[i + 1].key, load};
    }
    return count;
}

static bool has_place(Occupation task, const Plateau *plateau, const Plateau *end, Wide capacity) {
    int64_t start = task.earliest;
    for (; plateau < end && start <= task.latest && plateau->from < start + task.duration;
         plateau++) {
        bool is_counted =
            plateau->from >= task.latest && plateau->to <= task.earliest + task.duration;
        if (!is_counted && plateau->load + task.demand > capacity)
            start = greatest(start, plateau->to);
    }
    return start <= task.latest && task.demand <= capacity;
}

static bool overloads_time_table(Verifier *verifier, Usage usage, Range unused) {
    (void)unused;
    Plateau *plateaus = arena_allocate_raw(&verifier->arena, 2 * sizeof(Plateau) * usage.count);
    size_t count = list_plateaus(verifier, usage, plateaus);
    for (size_t i = 0; i < count; i++) {
        if (plateaus[i].load > usage.capacity) return true;
    }
    for (uint32_t i = 0; i < usage.count; i++) {
        if (!has_place(usage.tasks[i], plateaus, plateaus + count, usage.capacity)) return true;
    }
    return false;
}

bool refute_time_table(Verifier *verifier, const Constraint *constraint) {
    return fails_as_resource(verifier, constraint, overloads_time_table, (Range){0});
}

// Machines. The tasks are in the order of their earliest starts -----------------------------------

#define BEFORE_ALL_TIME ((Wide)INT64_MIN)

// When a task can be done, after others that are done by `time`.
static Wide end_after(Wide time, const Occupation *task) {
    return (time > task->earliest ? time : task->earliest) + task->duration;
}

// The tasks that start before this one can end all come before it.
static bool waits_too_long(Usage usage, const Occupation *task) {
    Wide time = BEFORE_ALL_TIME;
    for (const Occupation *other = usage.tasks; other < usage.tasks + usage.count; other++) {
        if (other != task && other->latest < task->earliest + task->duration)
            time = end_after(time, other);
    }
    return time > task->latest;
}

// The tasks that are due by a deadline must meet it, and one that would not let them comes after.
static bool misses_deadline(Usage usage, int64_t deadline) {
    Wide end = BEFORE_ALL_TIME;
    Wide work = 0;
    for (const Occupation *task = usage.tasks; task < usage.tasks + usage.count; task++) {
        if (task->latest + task->duration > deadline) continue;
        end = end_after(end, task);
        work += task->duration;
    }
    Wide time = BEFORE_ALL_TIME;
    for (const Occupation *task = usage.tasks; task < usage.tasks + usage.count; task++) {
        if (task->latest + task->duration <= deadline) {
            time = end_after(time, task);
            work -= task->duration;
        } else if (end > task->latest && end_after(time, task) + work > deadline) {
            return true;
        }
    }
    return end > deadline;
}

// Turns time round, and sorts the tasks.
static Usage mirrored(Verifier *verifier, Usage usage) {
    Keyed *order = arena_allocate_raw(&verifier->arena, usage.count * sizeof *order);
    Occupation *tasks = arena_allocate_raw(&verifier->arena, usage.count * sizeof *tasks);
    for (uint32_t i = 0; i < usage.count; i++)
        order[i] = (Keyed){-usage.tasks[i].latest - usage.tasks[i].duration, i};
    sort_keyed(order, usage.count);
    for (uint32_t i = 0; i < usage.count; i++) {
        Occupation task = usage.tasks[order[i].index];
        tasks[i] = (Occupation){order[i].key, -task.earliest - task.duration, task.duration, 1};
    }
    return (Usage){tasks, usage.count, usage.capacity};
}

bool refute_disjunctive(Verifier *verifier, const Constraint *constraint) {
    DisjunctiveArguments given = disjunctive_arguments(&verifier->model, constraint);
    Usage usage = usage_of_tasks(
        verifier,
        (CumulativeArguments){given.starts, given.durations, {0}, given.presences, OPERAND_TRUE});
    for (int direction = 0; direction < 2; direction++) {
        usage = mirrored(verifier, usage);
        for (const Occupation *task = usage.tasks; task < usage.tasks + usage.count; task++) {
            if (waits_too_long(usage, task) ||
                misses_deadline(usage, task->latest + task->duration))
                return true;
        }
    }
    return usage.capacity < 0;
}
