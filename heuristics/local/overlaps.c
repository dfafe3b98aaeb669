// Trackers for the constraints on tasks and rectangles. Each remembers where it last saw an item,
// so that a change takes that item out and puts it back, and leaves the others alone.
#include <string.h>

#include "heuristics/local/tracker.h"
#include "model/arguments.h"

enum {
    MOST_TIMES_PER_TASK = 200,
    LARGEST_AMOUNT = 1 << 24,
    MOST_STEPS_TO_PLACE_ALL = 100000000, // which cannot be interrupted
};

// cumulative: the load above the capacity, summed over time ---------------------------------------

typedef struct {
    int64_t start, end, demand; // from the first time; all zero if it is absent
} Usage;

typedef struct {
    Tracker base;
    CumulativeArguments tasks;
    Usage *usages;
    int64_t *loads; // by time
    int64_t first_time, times, capacity, excess;
} Profile;

static Usage usage_of(const Profile *profile, uint32_t task) {
    const Number *values = profile->base.reading->values;
    const CumulativeArguments *tasks = &profile->tasks;
    if (!operand_value(tasks->presences.at[task], values)) return (Usage){0};
    int64_t start = operand_value(tasks->starts.at[task], values) - profile->first_time;
    return (Usage){start, start + operand_value(tasks->durations.at[task], values),
                   operand_value(tasks->demands.at[task], values)};
}

static int64_t overload_at(const Profile *profile, int64_t time) {
    return greatest(0, profile->loads[time] - profile->capacity);
}

static void add_usage(Profile *profile, Usage usage, int64_t sign) {
    for (int64_t time = usage.start; time < usage.end; time++) {
        profile->excess -= overload_at(profile, time);
        profile->loads[time] += sign * usage.demand;
        profile->excess += overload_at(profile, time);
    }
    profile->base.reading->work += (uint64_t)(usage.end - usage.start) / 8;
}

static void place_task(Profile *profile, uint32_t task) {
    Usage usage = usage_of(profile, task);
    if (memcmp(&usage, &profile->usages[task], sizeof usage) == 0) return;
    add_usage(profile, profile->usages[task], -1);
    add_usage(profile, usage, 1);
    profile->usages[task] = usage;
}

static void take_capacity(Profile *profile) {
    profile->capacity = operand_value(profile->tasks.capacity, profile->base.reading->values);
    profile->excess = 0;
    for (int64_t time = 0; time < profile->times; time++)
        profile->excess += overload_at(profile, time);
    profile->base.reading->work += (uint64_t)profile->times / 16;
}

static bool is_capacity(const Profile *profile, uint32_t role) {
    return role == 4 * profile->tasks.starts.count;
}

static bool note_profile(Tracker *tracker, uint32_t role, int64_t from, int64_t to) {
    (void)from;
    (void)to;
    Profile *profile = (Profile *)tracker;
    int64_t before = profile->excess;
    if (is_capacity(profile, role)) {
        take_capacity(profile);
    } else {
        place_task(profile, role % profile->tasks.starts.count);
    }
    return profile->excess != before;
}

static int64_t read_profile(Tracker *tracker) {
    return ((Profile *)tracker)->excess;
}

static bool overloads(const Tracker *tracker, uint32_t role) {
    const Profile *profile = (const Profile *)tracker;
    if (is_capacity(profile, role)) return true;
    Usage usage = profile->usages[role % profile->tasks.starts.count];
    while (usage.start < usage.end && overload_at(profile, usage.start) == 0) usage.start++;
    return usage.start < usage.end;
}

Tracker *track_profile(const Constraint *constraint, Reading *reading, Arena *arena) {
    static const TrackerType TYPE = {note_profile, read_profile, overloads};
    const Model *model = reading->model;
    CumulativeArguments tasks = cumulative_arguments(model, constraint);
    uint32_t count = tasks.starts.count;
    if (count == 0) return NULL;
    Range starts = measure_span(model, tasks.starts);
    Range durations = measure_span(model, tasks.durations);
    Range demands = measure_span(model, tasks.demands);
    int64_t times = starts.upper - starts.lower + durations.upper;
    if (durations.lower < 0 || demands.lower < 0 || model_lower(model, tasks.capacity) < 0 ||
        times > (int64_t)count * MOST_TIMES_PER_TASK ||
        (Wide)durations.upper * count > MOST_STEPS_TO_PLACE_ALL ||
        (Wide)demands.upper * count * times > INTEGER_LIMIT)
        return NULL;
    Profile *profile = ARENA_ARRAY(arena, Profile, 1);
    double unit = (1 + (double)demands.upper / 2) * (1 + (double)durations.upper / 4);
    *profile = (Profile){.base = {&TYPE, constraint, reading, unit},
                         .tasks = tasks,
                         .usages = ARENA_ARRAY(arena, Usage, count),
                         .loads = ARENA_ARRAY(arena, int64_t, (size_t)times),
                         .first_time = starts.lower,
                         .times = times};
    take_capacity(profile);
    for (uint32_t task = 0; task < count; task++) place_task(profile, task);
    return &profile->base;
}

// disjunctive, diffn and all_different: how deep each two items overlap ---------------------------

typedef struct {
    int64_t left, right, bottom, top;
} Rectangle;

// It lies to the left of every other.
static const Rectangle NOWHERE = {0, -2 * INTEGER_LIMIT, 0, 0};

typedef struct {
    Tracker base;
    Rectangle *rectangles;
    uint32_t count;
    int64_t excess;
} Pairs;

static Rectangle interval(int64_t start, int64_t length) {
    return (Rectangle){start, start + length, 0, LARGEST_AMOUNT};
}

static Rectangle rectangle_of(const Tracker *tracker, uint32_t item) {
    const Model *model = tracker->reading->model;
    const Number *values = tracker->reading->values;
    if (tracker->constraint->kind == KIND_ALL_DIFFERENT) {
        AllDifferentArguments different = all_different_arguments(model, tracker->constraint);
        int64_t value = operand_value(different.items.at[item], values);
        return int_set_contains(different.may_repeat, value) ? NOWHERE : interval(value, 1);
    }
    if (tracker->constraint->kind == KIND_DISJUNCTIVE) {
        DisjunctiveArguments tasks = disjunctive_arguments(model, tracker->constraint);
        int64_t duration = operand_value(tasks.durations.at[item], values);
        bool counts = operand_value(tasks.presences.at[item], values) && (tasks.strict || duration);
        return counts ? interval(operand_value(tasks.starts.at[item], values), duration) : NOWHERE;
    }
    DiffnArguments diffn = diffn_arguments(model, tracker->constraint);
    int64_t left = operand_value(diffn.x.at[item], values);
    int64_t bottom = operand_value(diffn.y.at[item], values);
    int64_t width = operand_value(diffn.widths.at[item], values);
    int64_t height = operand_value(diffn.heights.at[item], values);
    bool counts = diffn.strict || (width != 0 && height != 0);
    return counts ? (Rectangle){left, left + width, bottom, bottom + height} : NOWHERE;
}

// The shortest shifts that would part the item from each of the others.
static int64_t overlap_of(const Pairs *pairs, uint32_t item) {
    Rectangle own = pairs->rectangles[item];
    int64_t total = 0;
    for (uint32_t i = 0; i < pairs->count; i++) {
        const Rectangle *other = &pairs->rectangles[i];
        int64_t across = least(own.right - other->left, other->right - own.left);
        int64_t upward = least(own.top - other->bottom, other->top - own.bottom);
        total += i == item ? 0 : greatest(0, least(LARGEST_AMOUNT, least(across, upward)));
    }
    pairs->base.reading->work += 1 + pairs->count / 10;
    return total;
}

static bool place_item(Pairs *pairs, uint32_t item) {
    Rectangle rectangle = rectangle_of(&pairs->base, item);
    if (memcmp(&rectangle, &pairs->rectangles[item], sizeof rectangle) == 0) return false;
    int64_t before = pairs->excess > 0 ? overlap_of(pairs, item) : 0;
    pairs->rectangles[item] = rectangle;
    int64_t change = overlap_of(pairs, item) - before;
    pairs->excess += change;
    return change != 0;
}

static bool note_pairs(Tracker *tracker, uint32_t role, int64_t from, int64_t to) {
    (void)from;
    (void)to;
    return place_item((Pairs *)tracker, role % ((Pairs *)tracker)->count);
}

static int64_t read_pairs(Tracker *tracker) {
    return ((Pairs *)tracker)->excess;
}

static bool overlaps(const Tracker *tracker, uint32_t role) {
    const Pairs *pairs = (const Pairs *)tracker;
    return overlap_of(pairs, role % pairs->count) > 0;
}

Tracker *track_pairs(const Constraint *constraint, Reading *reading, Arena *arena) {
    static const TrackerType TYPE = {note_pairs, read_pairs, overlaps};
    const Model *model = reading->model;
    uint32_t count = constraint_length(model, constraint);
    if (count == 0 || (uint64_t)count * count > MOST_STEPS_TO_PLACE_ALL) return NULL;
    Range sizes = {0, 0};
    if (constraint->kind == KIND_DIFFN)
        sizes = measure_span(model, diffn_arguments(model, constraint).widths);
    if (constraint->kind == KIND_DISJUNCTIVE) {
        sizes = measure_span(model, disjunctive_arguments(model, constraint).durations);
        if (sizes.lower < 0) return NULL;
    }
    Pairs *pairs = ARENA_ARRAY(arena, Pairs, 1);
    double unit = 1 + (double)greatest(0, least(sizes.upper, LARGEST_AMOUNT)) / 4;
    *pairs =
        (Pairs){{&TYPE, constraint, reading, unit}, ARENA_ARRAY(arena, Rectangle, count), count, 0};
    for (uint32_t item = 0; item < count; item++) pairs->rectangles[item] = NOWHERE;
    for (uint32_t item = 0; item < count; item++) place_item(pairs, item);
    return &pairs->base;
}
