#include "heuristics/scheduling/serial_sgs.h"

#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"

enum {
    WORK_PER_PLACEMENT = 24,
    TALLIES_PER_ACTIVITY = 16, // a counting sort pays up to this many times per activity
    REPAIRS_PER_ACTIVITY = 8,
};

// Backwards, time runs from the end of the schedule, and links are read the other way.
typedef struct {
    SerialSgs *sgs;
    ActivityList *list;
    ModePolicy policy;
    bool backwards;
} Pass;

static void note_features(SerialSgs *sgs) {
    const Schedule *schedule = sgs->schedule;
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        sgs->has_setups |= schedule->resources[i].setups != NULL;
        sgs->has_budgets |= schedule->resources[i].kind == RESOURCE_BUDGET;
    }
    sgs->reversible = schedule->goal == GOAL_MAKESPAN && !sgs->has_setups;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        sgs->has_pins |= activity_is_pinned(activity);
        if (activity->stretching.coefficient != 0) sgs->reversible = false;
        for (uint32_t k = 0; k < activity->successors.count; k++) {
            sgs->has_overlaps |= activity->successors.items[k].lag < 0;
        }
    }
}

static uint64_t *demands_of(const SerialSgs *sgs, uint32_t activity, uint32_t mode) {
    size_t row = sgs->first_row[activity] + mode;
    return sgs->demands + row * sgs->profile.word_count;
}

static void pack_demands(SerialSgs *sgs) {
    const Schedule *schedule = sgs->schedule;
    uint32_t rows = 0;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        sgs->first_row[i] = rows;
        rows += schedule->activities[i].mode_count;
    }
    sgs->demands = NEW_ARRAY(uint64_t, (size_t)rows * sgs->profile.word_count);
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        for (uint32_t k = 0; k < activity->mode_count; k++) {
            profile_pack(&sgs->profile, &activity->modes[k], demands_of(sgs, i, k));
        }
    }
}

void sgs_init(SerialSgs *sgs, const Schedule *schedule) {
    uint32_t count = schedule->activity_count;
    *sgs = (SerialSgs){.schedule = schedule,
                       .first_row = NEW_ARRAY(uint32_t, count),
                       .ends = NEW_ARRAY(Moment, count),
                       .last_tasks = NEW_ARRAY(LastTask, schedule->resource_count),
                       .spent = NEW_ARRAY(int64_t, schedule->resource_count),
                       .keys = NEW_ARRAY(int64_t, count),
                       .items = NEW_ARRAY(Keyed, count)};
    profile_init(&sgs->profile, schedule);
    overhang_init(&sgs->overhang, schedule);
    note_features(sgs);
    pack_demands(sgs);
}

void sgs_free(SerialSgs *sgs) {
    profile_free(&sgs->profile);
    overhang_free(&sgs->overhang);
    calendar_free(&sgs->calendar);
    memory_free(sgs->first_row);
    memory_free(sgs->demands);
    memory_free(sgs->ends);
    memory_free(sgs->last_tasks);
    memory_free(sgs->spent);
    memory_free(sgs->keys);
    memory_free(sgs->items);
    VEC_FREE(&sgs->tallies);
}

// Budgets -----------------------------------------------------------------------------------------

// Adds the mode's demands `times` times, and returns the growth of the excess over the budgets.
static int64_t spend(SerialSgs *sgs, const Mode *mode, int64_t times) {
    int64_t growth = 0;
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        const Resource *resource = &sgs->schedule->resources[demand.resource];
        if (resource->kind != RESOURCE_BUDGET) continue;
        int64_t *spent = &sgs->spent[demand.resource];
        growth -= greatest(0, *spent - resource->capacity);
        *spent += times * demand.amount;
        growth += greatest(0, *spent - resource->capacity);
    }
    return growth;
}

// Returns the excess.
static int64_t count_spending(SerialSgs *sgs, const ActivityList *list) {
    if (!sgs->has_budgets) return 0;
    const Schedule *schedule = sgs->schedule;
    memset(sgs->spent, 0, schedule->resource_count * sizeof *sgs->spent);
    int64_t excess = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        excess += spend(sgs, activity_list_mode(list, schedule, i), 1);
    }
    return excess;
}

// Returns the growth of the excess.
static int64_t switch_mode(SerialSgs *sgs, ActivityList *list, uint32_t activity, uint32_t mode) {
    const Mode *modes = sgs->schedule->activities[activity].modes;
    uint32_t old = list->modes[activity];
    list->modes[activity] = mode;
    if (!sgs->has_budgets) return 0;
    int64_t growth = spend(sgs, &modes[old], -1);
    return growth + spend(sgs, &modes[mode], 1);
}

void sgs_meet_budgets(SerialSgs *sgs, ActivityList *list, Random *random) {
    int64_t excess = count_spending(sgs, list);
    for (uint32_t i = 0; excess > 0 && i < REPAIRS_PER_ACTIVITY * list->count; i++) {
        uint32_t activity = random_below(random, list->count);
        uint32_t old = list->modes[activity];
        uint32_t mode = random_below(random, sgs->schedule->activities[activity].mode_count);
        int64_t growth = switch_mode(sgs, list, activity, mode);
        if (growth > 0) growth += switch_mode(sgs, list, activity, old);
        excess += growth;
        sgs->work += WORK_PER_PLACEMENT;
    }
}

// Placing -----------------------------------------------------------------------------------------

static Moment ready_moment(const Pass *pass, const TimedActivity *activity) {
    Links links = pass->backwards ? activity->successors : activity->predecessors;
    Moment ready = {pass->backwards ? 0 : activity->release, FIRST_SEGMENT};
    Moment known = {INT64_MIN, FIRST_SEGMENT};
    for (uint32_t i = 0; i < links.count; i++) {
        Moment end = pass->sgs->ends[links.items[i].activity];
        ready.time = greatest(ready.time, end.time + links.items[i].lag);
        bool later = end.time > known.time;
        known.time = later ? end.time : known.time;
        known.segment = later ? end.segment : known.segment;
    }
    if (known.time <= ready.time) ready.segment = known.segment;
    return ready;
}

static int64_t after_setups(const SerialSgs *sgs, const Mode *mode, int64_t time) {
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        const Resource *resource = &sgs->schedule->resources[demand.resource];
        LastTask last = sgs->last_tasks[demand.resource];
        if (!resource->setups || !last.used) continue;
        time = greatest(time, last.end + resource_setup(resource, last.task, demand.task));
    }
    return time;
}

static int64_t next_allowed(IntSet allowed, int64_t time) {
    size_t range = int_set_range_reaching(allowed, time);
    if (range == allowed.count) return time;
    return greatest(time, least(allowed.ranges[range].lower, SCHEDULE_LIMIT));
}

static int64_t duration_at(SerialSgs *sgs, uint32_t index, const Mode *mode, int64_t start) {
    const Schedule *schedule = sgs->schedule;
    if (LIKELY(schedule->activities[index].stretching.coefficient == 0)) return mode->duration;
    return mode->duration + calendar_stretch(&sgs->calendar, schedule, index, start);
}

static Moment earliest_start(const Pass *pass, uint32_t index, uint32_t mode_index, Moment start) {
    SerialSgs *sgs = pass->sgs;
    const TimedActivity *activity = &sgs->schedule->activities[index];
    const Mode *mode = &activity->modes[mode_index];
    const uint64_t *demands = demands_of(sgs, index, mode_index);
    if (sgs->has_setups) start.time = after_setups(sgs, mode, start.time);
    start = profile_find(&sgs->profile, start, mode->duration, demands);
    if (pass->backwards || (activity->starts.count == 0 && activity->stretching.coefficient == 0))
        return start;
    for (int64_t tried = INT64_MIN; tried != start.time;) {
        tried = start.time = next_allowed(activity->starts, start.time);
        start = profile_find(&sgs->profile, start, duration_at(sgs, index, mode, tried), demands);
    }
    return start;
}

// Returns the start in the chosen mode.
static Moment choose_mode(const Pass *pass, uint32_t index, Moment ready, Moment start) {
    SerialSgs *sgs = pass->sgs;
    const TimedActivity *activity = &sgs->schedule->activities[index];
    for (uint32_t mode = 0; mode < activity->mode_count; mode++) {
        uint32_t best = pass->list->modes[index];
        int64_t end = start.time + activity->modes[best].duration;
        int64_t duration = activity->modes[mode].duration;
        if (mode == best || ready.time + duration >= end) continue;
        sgs->work += WORK_PER_PLACEMENT;
        if (switch_mode(sgs, pass->list, index, mode) <= 0) {
            Moment other = earliest_start(pass, index, mode, ready);
            if (other.time + duration < end) {
                start = other;
                continue;
            }
        }
        switch_mode(sgs, pass->list, index, best);
    }
    return start;
}

static void place(const Pass *pass, uint32_t index, Moment ready) {
    SerialSgs *sgs = pass->sgs;
    ActivityList *list = pass->list;
    Moment start = earliest_start(pass, index, list->modes[index], ready);
    if (pass->policy == CHOOSE_MODES) start = choose_mode(pass, index, ready, start);
    const Mode *mode = activity_list_mode(list, sgs->schedule, index);
    const uint64_t *demands = demands_of(sgs, index, list->modes[index]);
    list->starts[index] = start.time;
    int64_t duration = duration_at(sgs, index, mode, start.time);
    sgs->ends[index] = profile_occupy(&sgs->profile, start, duration, demands);
}

static void note_last_task(const Pass *pass, uint32_t index) {
    SerialSgs *sgs = pass->sgs;
    const Mode *mode = activity_list_mode(pass->list, sgs->schedule, index);
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        sgs->last_tasks[demand.resource] = (LastTask){true, demand.task, sgs->ends[index].time};
    }
}

static void run_pass(const Pass *pass) {
    SerialSgs *sgs = pass->sgs;
    const Schedule *schedule = sgs->schedule;
    bool pins_first = sgs->has_pins && !pass->backwards;
    profile_clear(&sgs->profile);
    memset(sgs->last_tasks, 0, schedule->resource_count * sizeof *sgs->last_tasks);
    if (pass->policy == CHOOSE_MODES) count_spending(sgs, pass->list);
    for (uint32_t i = 0; pins_first && i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        if (activity_is_pinned(activity)) place(pass, i, (Moment){activity->release, 0});
    }
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        uint32_t index = pass->list->order[i];
        const TimedActivity *activity = &schedule->activities[index];
        if (pins_first && activity_is_pinned(activity)) continue;
        place(pass, index, ready_moment(pass, activity));
        if (sgs->has_setups) note_last_task(pass, index);
    }
    sgs->work += (uint64_t)WORK_PER_PLACEMENT * schedule->activity_count;
    sgs->work += sgs->profile.steps + sgs->calendar.work;
    sgs->profile.steps = sgs->calendar.work = 0;
}

static void evaluate(const Pass *pass) {
    SerialSgs *sgs = pass->sgs;
    const Schedule *schedule = sgs->schedule;
    ActivityList *list = pass->list;

    Wide violation = count_spending(sgs, list);
    for (uint32_t i = 0; i < list->count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        bool pinned = activity_is_pinned(activity);
        int64_t start =
            greatest(list->starts[i], pinned ? ready_moment(pass, activity).time : INT64_MIN);
        violation += greatest(0, start - activity->latest);
    }
    for (uint32_t i = 0; i < schedule->back_link_count; i++) {
        BackLink link = schedule->back_links[i];
        violation += greatest(0, sgs->ends[link.from].time + link.lag - list->starts[link.to]);
    }
    list->cost = activity_list_cost(list, schedule);
    list->overhang = overhang_of(&sgs->overhang, list);
    list->violation = clamp_wide(violation, 0, INTEGER_LIMIT);
}

void sgs_place(SerialSgs *sgs, ActivityList *list, ModePolicy policy) {
    Pass pass = {sgs, list, policy, false};
    run_pass(&pass);
    evaluate(&pass);
}

// Justifying --------------------------------------------------------------------------------------

// Raises each key to those of the activities that must be placed earlier.
static void respect_links(SerialSgs *sgs, uint32_t count, bool backwards) {
    for (uint32_t i = 0; i < count; i++) {
        Keyed *item = &sgs->items[i];
        const TimedActivity *activity = &sgs->schedule->activities[item->index];
        Links earlier = backwards ? activity->successors : activity->predecessors;
        for (uint32_t k = 0; k < earlier.count; k++)
            item->key = greatest(item->key, sgs->keys[earlier.items[k].activity]);
        sgs->keys[item->index] = item->key;
    }
}

// Sets the order to the serial SGS's items by rising key. Ties stay as they are.
static void sort_order(SerialSgs *sgs, ActivityList *list, bool backwards) {
    Keyed *items = sgs->items;
    if (sgs->has_overlaps || sgs->has_pins) respect_links(sgs, list->count, backwards);
    Range keys = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < list->count; i++) {
        keys = (Range){least(keys.lower, items[i].key), greatest(keys.upper, items[i].key)};
    }
    if (keys.upper - keys.lower > (int64_t)TALLIES_PER_ACTIVITY * list->count) {
        sort_keyed(items, list->count);
        for (uint32_t i = 0; i < list->count; i++) list->order[i] = items[i].index;
        return;
    }
    sgs->tallies.count = 0;
    VEC_RESIZE(&sgs->tallies, (size_t)(keys.upper - keys.lower) + 2);
    uint32_t *tallies = sgs->tallies.items;
    for (uint32_t i = 0; i < list->count; i++) tallies[items[i].key - keys.lower + 1]++;
    for (size_t i = 1; i < sgs->tallies.count; i++) tallies[i] += tallies[i - 1];
    for (uint32_t i = 0; i < list->count; i++) {
        list->order[tallies[items[i].key - keys.lower]++] = items[i].index;
    }
}

// The order for a pass in the other direction: the latest end comes first.
static void turn_around(SerialSgs *sgs, ActivityList *list, bool backwards) {
    for (uint32_t i = 0; i < list->count; i++) {
        uint32_t activity = list->order[list->count - 1 - i];
        sgs->items[i] = (Keyed){-sgs->ends[activity].time, activity};
    }
    sort_order(sgs, list, backwards);
}

void sgs_justify(SerialSgs *sgs, ActivityList *list, ModePolicy policy) {
    if (sgs->reversible && list->violation == 0) {
        turn_around(sgs, list, true);
        run_pass(&(Pass){sgs, list, policy, true});
        turn_around(sgs, list, false);
        sgs_place(sgs, list, policy);
    }
    for (uint32_t i = 0; i < list->count; i++) {
        sgs->items[i] = (Keyed){list->starts[list->order[i]], list->order[i]};
    }
    sort_order(sgs, list, false);
}
