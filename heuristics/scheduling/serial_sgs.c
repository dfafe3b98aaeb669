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
    Generator *generator;
    Agenda *agenda;
    ModePolicy policy;
    bool backwards;
} Pass;

static void note_features(Generator *generator) {
    const Schedule *schedule = generator->schedule;
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        generator->has_setups |= schedule->resources[i].setups != NULL;
        generator->has_budgets |= schedule->resources[i].kind == RESOURCE_BUDGET;
    }
    generator->reversible = schedule->goal == GOAL_MAKESPAN && !generator->has_setups;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        generator->has_pins |= activity_is_pinned(activity);
        if (activity->stretching.coefficient != 0) generator->reversible = false;
        for (uint32_t k = 0; k < activity->successors.count; k++) {
            generator->has_overlaps |= activity->successors.items[k].lag < 0;
        }
    }
}

static uint64_t *demands_of(const Generator *generator, uint32_t activity, uint32_t mode) {
    size_t row = generator->first_row[activity] + mode;
    return generator->demands + row * generator->profile.word_count;
}

static void pack_demands(Generator *generator) {
    const Schedule *schedule = generator->schedule;
    uint32_t rows = 0;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        generator->first_row[i] = rows;
        rows += schedule->activities[i].mode_count;
    }
    generator->demands = NEW_ARRAY(uint64_t, (size_t)rows * generator->profile.word_count);
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        for (uint32_t k = 0; k < activity->mode_count; k++) {
            profile_pack(&generator->profile, &activity->modes[k], demands_of(generator, i, k));
        }
    }
}

void generator_init(Generator *generator, const Schedule *schedule) {
    uint32_t count = schedule->activity_count;
    *generator = (Generator){.schedule = schedule,
                             .first_row = NEW_ARRAY(uint32_t, count),
                             .ends = NEW_ARRAY(Moment, count),
                             .last_tasks = NEW_ARRAY(LastTask, schedule->resource_count),
                             .spent = NEW_ARRAY(int64_t, schedule->resource_count),
                             .keys = NEW_ARRAY(int64_t, count),
                             .items = NEW_ARRAY(Keyed, count)};
    profile_init(&generator->profile, schedule);
    note_features(generator);
    pack_demands(generator);
}

void generator_free(Generator *generator) {
    profile_free(&generator->profile);
    calendar_free(&generator->calendar);
    memory_free(generator->first_row);
    memory_free(generator->demands);
    memory_free(generator->ends);
    memory_free(generator->last_tasks);
    memory_free(generator->spent);
    memory_free(generator->keys);
    memory_free(generator->items);
    VEC_FREE(&generator->tallies);
}

// Budgets -----------------------------------------------------------------------------------------

// Adds the mode's demands `times` times, and returns the growth of the excess over the budgets.
static int64_t spend(Generator *generator, const Mode *mode, int64_t times) {
    int64_t growth = 0;
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        const Resource *resource = &generator->schedule->resources[demand.resource];
        if (resource->kind != RESOURCE_BUDGET) continue;
        int64_t *spent = &generator->spent[demand.resource];
        growth -= greatest(0, *spent - resource->capacity);
        *spent += times * demand.amount;
        growth += greatest(0, *spent - resource->capacity);
    }
    return growth;
}

// Returns the excess.
static int64_t count_spending(Generator *generator, const Agenda *agenda) {
    if (!generator->has_budgets) return 0;
    const Schedule *schedule = generator->schedule;
    memset(generator->spent, 0, schedule->resource_count * sizeof *generator->spent);
    int64_t excess = 0;
    for (uint32_t i = 0; i < agenda->count; i++) {
        excess += spend(generator, agenda_mode(agenda, schedule, i), 1);
    }
    return excess;
}

// Returns the growth of the excess.
static int64_t switch_mode(Generator *generator, Agenda *agenda, uint32_t activity, uint32_t mode) {
    const Mode *modes = generator->schedule->activities[activity].modes;
    uint32_t old = agenda->modes[activity];
    agenda->modes[activity] = mode;
    if (!generator->has_budgets) return 0;
    int64_t growth = spend(generator, &modes[old], -1);
    return growth + spend(generator, &modes[mode], 1);
}

void generator_meet_budgets(Generator *generator, Agenda *agenda, Random *random) {
    int64_t excess = count_spending(generator, agenda);
    for (uint32_t i = 0; excess > 0 && i < REPAIRS_PER_ACTIVITY * agenda->count; i++) {
        uint32_t activity = random_below(random, agenda->count);
        uint32_t old = agenda->modes[activity];
        uint32_t mode = random_below(random, generator->schedule->activities[activity].mode_count);
        int64_t growth = switch_mode(generator, agenda, activity, mode);
        if (growth > 0) growth += switch_mode(generator, agenda, activity, old);
        excess += growth;
        generator->work += WORK_PER_PLACEMENT;
    }
}

// Placing -----------------------------------------------------------------------------------------

static Moment ready_moment(const Pass *pass, const TimedActivity *activity) {
    Links links = pass->backwards ? activity->successors : activity->predecessors;
    Moment ready = {pass->backwards ? 0 : activity->release, FIRST_SEGMENT};
    Moment known = {INT64_MIN, FIRST_SEGMENT};
    for (uint32_t i = 0; i < links.count; i++) {
        Moment end = pass->generator->ends[links.items[i].activity];
        ready.time = greatest(ready.time, end.time + links.items[i].lag);
        bool later = end.time > known.time;
        known.time = later ? end.time : known.time;
        known.segment = later ? end.segment : known.segment;
    }
    if (known.time <= ready.time) ready.segment = known.segment;
    return ready;
}

static int64_t after_setups(const Generator *generator, const Mode *mode, int64_t time) {
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        const Resource *resource = &generator->schedule->resources[demand.resource];
        LastTask last = generator->last_tasks[demand.resource];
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

static int64_t duration_at(Generator *generator, uint32_t index, const Mode *mode, int64_t start) {
    const Schedule *schedule = generator->schedule;
    if (LIKELY(schedule->activities[index].stretching.coefficient == 0)) return mode->duration;
    return mode->duration + calendar_stretch(&generator->calendar, schedule, index, start);
}

static Moment earliest_start(const Pass *pass, uint32_t index, uint32_t mode_index, Moment start) {
    Generator *generator = pass->generator;
    const TimedActivity *activity = &generator->schedule->activities[index];
    const Mode *mode = &activity->modes[mode_index];
    const uint64_t *demands = demands_of(generator, index, mode_index);
    if (generator->has_setups) start.time = after_setups(generator, mode, start.time);
    start = profile_find(&generator->profile, start, mode->duration, demands);
    if (pass->backwards || (activity->starts.count == 0 && activity->stretching.coefficient == 0))
        return start;
    for (int64_t tried = INT64_MIN; tried != start.time;) {
        tried = start.time = next_allowed(activity->starts, start.time);
        start = profile_find(&generator->profile, start, duration_at(generator, index, mode, tried),
                             demands);
    }
    return start;
}

// Returns the start in the chosen mode.
static Moment choose_mode(const Pass *pass, uint32_t index, Moment ready, Moment start) {
    Generator *generator = pass->generator;
    const TimedActivity *activity = &generator->schedule->activities[index];
    for (uint32_t mode = 0; mode < activity->mode_count; mode++) {
        uint32_t best = pass->agenda->modes[index];
        int64_t end = start.time + activity->modes[best].duration;
        int64_t duration = activity->modes[mode].duration;
        if (mode == best || ready.time + duration >= end) continue;
        generator->work += WORK_PER_PLACEMENT;
        if (switch_mode(generator, pass->agenda, index, mode) <= 0) {
            Moment other = earliest_start(pass, index, mode, ready);
            if (other.time + duration < end) {
                start = other;
                continue;
            }
        }
        switch_mode(generator, pass->agenda, index, best);
    }
    return start;
}

static void place(const Pass *pass, uint32_t index, Moment ready) {
    Generator *generator = pass->generator;
    Agenda *agenda = pass->agenda;
    Moment start = earliest_start(pass, index, agenda->modes[index], ready);
    if (pass->policy == CHOOSE_MODES) start = choose_mode(pass, index, ready, start);
    const Mode *mode = agenda_mode(agenda, generator->schedule, index);
    const uint64_t *demands = demands_of(generator, index, agenda->modes[index]);
    agenda->starts[index] = start.time;
    int64_t duration = duration_at(generator, index, mode, start.time);
    generator->ends[index] = profile_occupy(&generator->profile, start, duration, demands);
}

static void note_last_task(const Pass *pass, uint32_t index) {
    Generator *generator = pass->generator;
    const Mode *mode = agenda_mode(pass->agenda, generator->schedule, index);
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        generator->last_tasks[demand.resource] =
            (LastTask){true, demand.task, generator->ends[index].time};
    }
}

static void run_pass(const Pass *pass) {
    Generator *generator = pass->generator;
    const Schedule *schedule = generator->schedule;
    bool pins_first = generator->has_pins && !pass->backwards;
    profile_clear(&generator->profile);
    memset(generator->last_tasks, 0, schedule->resource_count * sizeof *generator->last_tasks);
    if (pass->policy == CHOOSE_MODES) count_spending(generator, pass->agenda);
    for (uint32_t i = 0; pins_first && i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        if (activity_is_pinned(activity)) place(pass, i, (Moment){activity->release, 0});
    }
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        uint32_t index = pass->agenda->order[i];
        const TimedActivity *activity = &schedule->activities[index];
        if (pins_first && activity_is_pinned(activity)) continue;
        place(pass, index, ready_moment(pass, activity));
        if (generator->has_setups) note_last_task(pass, index);
    }
    generator->work += (uint64_t)WORK_PER_PLACEMENT * schedule->activity_count;
    generator->work += generator->profile.steps + generator->calendar.work;
    generator->profile.steps = generator->calendar.work = 0;
}

static void evaluate(const Pass *pass) {
    Generator *generator = pass->generator;
    const Schedule *schedule = generator->schedule;
    Agenda *agenda = pass->agenda;

    Wide violation = count_spending(generator, agenda);
    for (uint32_t i = 0; i < agenda->count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        bool pinned = activity_is_pinned(activity);
        int64_t start =
            greatest(agenda->starts[i], pinned ? ready_moment(pass, activity).time : INT64_MIN);
        violation += greatest(0, start - activity->latest);
    }
    for (uint32_t i = 0; i < schedule->back_link_count; i++) {
        BackLink link = schedule->back_links[i];
        violation +=
            greatest(0, generator->ends[link.from].time + link.lag - agenda->starts[link.to]);
    }
    agenda->cost = agenda_cost(agenda, schedule);
    agenda->violation = clamp_wide(violation, 0, INTEGER_LIMIT);
}

void generator_place(Generator *generator, Agenda *agenda, ModePolicy policy) {
    Pass pass = {generator, agenda, policy, false};
    run_pass(&pass);
    evaluate(&pass);
}

// Justifying --------------------------------------------------------------------------------------

// Raises each key to those of the activities that must be placed earlier.
static void respect_links(Generator *generator, uint32_t count, bool backwards) {
    for (uint32_t i = 0; i < count; i++) {
        Keyed *item = &generator->items[i];
        const TimedActivity *activity = &generator->schedule->activities[item->index];
        Links earlier = backwards ? activity->successors : activity->predecessors;
        for (uint32_t k = 0; k < earlier.count; k++)
            item->key = greatest(item->key, generator->keys[earlier.items[k].activity]);
        generator->keys[item->index] = item->key;
    }
}

// Sets the order to the generator's items by rising key. Ties stay as they are.
static void sort_order(Generator *generator, Agenda *agenda, bool backwards) {
    Keyed *items = generator->items;
    if (generator->has_overlaps || generator->has_pins)
        respect_links(generator, agenda->count, backwards);
    Range keys = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < agenda->count; i++) {
        keys = (Range){least(keys.lower, items[i].key), greatest(keys.upper, items[i].key)};
    }
    if (keys.upper - keys.lower > (int64_t)TALLIES_PER_ACTIVITY * agenda->count) {
        sort_keyed(items, agenda->count);
        for (uint32_t i = 0; i < agenda->count; i++) agenda->order[i] = items[i].index;
        return;
    }
    generator->tallies.count = 0;
    VEC_RESIZE(&generator->tallies, (size_t)(keys.upper - keys.lower) + 2);
    uint32_t *tallies = generator->tallies.items;
    for (uint32_t i = 0; i < agenda->count; i++) tallies[items[i].key - keys.lower + 1]++;
    for (size_t i = 1; i < generator->tallies.count; i++) tallies[i] += tallies[i - 1];
    for (uint32_t i = 0; i < agenda->count; i++) {
        agenda->order[tallies[items[i].key - keys.lower]++] = items[i].index;
    }
}

// The order for a pass in the other direction: the latest end comes first.
static void turn_around(Generator *generator, Agenda *agenda, bool backwards) {
    for (uint32_t i = 0; i < agenda->count; i++) {
        uint32_t activity = agenda->order[agenda->count - 1 - i];
        generator->items[i] = (Keyed){-generator->ends[activity].time, activity};
    }
    sort_order(generator, agenda, backwards);
}

void generator_justify(Generator *generator, Agenda *agenda, ModePolicy policy) {
    if (generator->reversible && agenda->violation == 0) {
        turn_around(generator, agenda, true);
        run_pass(&(Pass){generator, agenda, policy, true});
        turn_around(generator, agenda, false);
        generator_place(generator, agenda, policy);
    }
    for (uint32_t i = 0; i < agenda->count; i++) {
        generator->items[i] = (Keyed){agenda->starts[agenda->order[i]], agenda->order[i]};
    }
    sort_order(generator, agenda, false);
}
