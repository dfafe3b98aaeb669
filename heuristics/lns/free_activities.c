#include "heuristics/lns/free_activities.h"

#include "base/arithmetic.h"

enum { FEWEST_FREED = 2, ATTEMPTS_PER_ACTIVITY = 2, CRITICAL_CHAINS = 3, CHAIN_PERCENT = 70 };

void selection_init(Selection *selection, const Occupancy *occupancy, Random *random) {
    *selection = (Selection){.occupancy = occupancy,
                             .random = random,
                             .freed = NEW_ARRAY(bool, occupancy->schedule->activity_count)};
}

void selection_free(Selection *selection) {
    memory_free(selection->freed);
    VEC_FREE(&selection->chosen);
    VEC_FREE(&selection->movable);
}

static bool is_full(const Selection *selection) {
    return selection->chosen.count >= selection->quota;
}

static void choose(Selection *selection, uint32_t activity) {
    if (selection->freed[activity] || is_full(selection)) return;
    selection->freed[activity] = true;
    VEC_PUSH(&selection->chosen, activity);
}

static uint32_t any_activity(Selection *selection) {
    return selection->movable
        .items[random_below(selection->random, (uint32_t)selection->movable.count)];
}

// Positions in `movable`. Windows that would stick out are pushed back, so the ends get their
// share.
static Range draw_window(Selection *selection, int64_t size) {
    int64_t last = (int64_t)selection->movable.count - size;
    int64_t first =
        clamp_wide(random_between(selection->random, -size / 4, last + size / 4), 0, last);
    return (Range){first, first + size - 1};
}

static void select_window(Selection *selection) {
    Range window = draw_window(selection, selection->quota);
    for (int64_t i = window.lower; i <= window.upper; i++)
        choose(selection, selection->movable.items[i]);
}

static void select_resource(Selection *selection, Range times) {
    const Occupancy *occupancy = selection->occupancy;
    uint32_t resource =
        occupancy->slots[random_below(selection->random, occupancy_size(occupancy))].resource;
    for (uint32_t i = occupancy->first_slots[resource]; i < occupancy->first_slots[resource + 1];
         i++) {
        const Slot *slot = &occupancy->slots[occupancy->sequence[i].index];
        if (slot->demand > 0 && slot->start >= times.lower && slot->start <= times.upper)
            choose(selection, slot->task->activity);
    }
}

static void select_resources(Selection *selection) {
    const int64_t *starts = selection->occupancy->list.starts;
    int64_t size =
        random_between(selection->random, selection->quota, (int64_t)selection->movable.count);
    Range window = draw_window(selection, size);
    Range times = {starts[selection->movable.items[window.lower]],
                   starts[selection->movable.items[window.upper]]};
    uint32_t attempts = ATTEMPTS_PER_ACTIVITY * selection->occupancy->schedule->resource_count;
    while (attempts-- > 0 && !is_full(selection)) select_resource(selection, times);
}

static void select_job(Selection *selection) {
    size_t next = selection->chosen.count;
    choose(selection, any_activity(selection));
    for (; next < selection->chosen.count; next++) {
        const TimedActivity *activity =
            &selection->occupancy->schedule->activities[selection->chosen.items[next]];
        for (uint32_t i = 0; i < activity->successors.count; i++)
            choose(selection, activity->successors.items[i].activity);
        for (uint32_t i = 0; i < activity->predecessors.count; i++)
            choose(selection, activity->predecessors.items[i].activity);
    }
}

// Whatever ends last before an activity, with ties broken at random.
typedef struct {
    uint32_t activity, ties;
    int64_t end;
} Blocker;

static void consider(Selection *selection, Blocker *blocker, uint32_t activity, int64_t end) {
    if (end < blocker->end) return;
    blocker->ties = end > blocker->end ? 1 : blocker->ties + 1;
    blocker->end = end;
    if (random_below(selection->random, blocker->ties) == 0) blocker->activity = activity;
}

static uint32_t blocker_of(Selection *selection, uint32_t activity) {
    const Occupancy *occupancy = selection->occupancy;
    const ActivityList *list = &occupancy->list;
    Blocker blocker = {NO_ACTIVITY, 0, INT64_MIN};
    Links links = occupancy->schedule->activities[activity].predecessors;
    for (uint32_t i = 0; i < links.count; i++) {
        Link link = links.items[i];
        int64_t end = list->starts[link.activity] +
                      activity_list_mode(list, occupancy->schedule, link.activity)->duration;
        consider(selection, &blocker, link.activity, end + link.lag);
    }
    IndexSpan own = adjacent_to(&occupancy->slots_of, activity);
    for (uint32_t i = 0; i < own.count; i++) {
        const Slot *slot = &occupancy->slots[own.at[i]];
        const Slot *end = occupancy->slots + occupancy->first_slots[slot->resource + 1];
        for (const Slot *other = occupancy->slots + occupancy->first_slots[slot->resource];
             slot->demand > 0 && other < end; other++) {
            if (other->demand > 0 && other->end <= slot->start)
                consider(selection, &blocker, other->task->activity, other->end);
        }
    }
    return blocker.activity;
}

// By chance in proportion to what each costs; any activity if none costs anything.
static uint32_t costly_activity(Selection *selection) {
    const Occupancy *occupancy = selection->occupancy;
    uint32_t chosen = any_activity(selection);
    double total = 0;
    for (uint32_t i = 0; i < occupancy->schedule->activity_count; i++) {
        const TimedActivity *activity = &occupancy->schedule->activities[i];
        double cost =
            (double)activity->weight * (double)(occupancy->list.starts[i] - activity->release);
        if (random_prefers(selection->random, cost, &total)) chosen = i;
    }
    return chosen;
}

static void select_critical_chain(Selection *selection) {
    uint32_t activity = costly_activity(selection);
    for (uint32_t steps = 0;
         activity != NO_ACTIVITY && !is_full(selection) && steps < selection->occupancy->list.count;
         steps++) {
        if (random_percent(selection->random, CHAIN_PERCENT)) choose(selection, activity);
        activity = blocker_of(selection, activity);
    }
}

static void select_one(Selection *selection) {
    choose(selection, any_activity(selection));
}

void selection_make(Selection *selection, Selector selector, double fraction) {
    const Occupancy *occupancy = selection->occupancy;
    selection->chosen.count = selection->movable.count = 0;
    for (uint32_t i = 0; i < occupancy->list.count; i++) {
        uint32_t activity = occupancy->list.order[i];
        selection->freed[activity] = occupancy->schedule->activities[activity].milestone;
        if (!selection->freed[activity]) VEC_PUSH(&selection->movable, activity);
    }
    int64_t count = (int64_t)selection->movable.count;
    double wanted = fraction * (double)count + random_fraction(selection->random);
    selection->quota = (uint32_t)least(greatest((int64_t)wanted, FEWEST_FREED), count);
    static void (*const SELECTORS[])(Selection *) = {[SELECT_WINDOW] = select_window,
                                                     [SELECT_RESOURCES] = select_resources,
                                                     [SELECT_JOBS] = select_job,
                                                     [SELECT_CRITICAL] = select_critical_chain,
                                                     [SELECT_RANDOM] = select_one};
    uint32_t attempts =
        selector == SELECT_CRITICAL ? CRITICAL_CHAINS : ATTEMPTS_PER_ACTIVITY * selection->quota;
    while (attempts-- > 0 && !is_full(selection)) SELECTORS[selector](selection);
    while (!is_full(selection)) select_one(selection);
}
