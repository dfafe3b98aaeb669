#include "heuristics/scheduling/activity_list.h"

#include <math.h>
#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"
#include "base/sort.h"

static void forget_cost(ActivityList *list) {
    list->violation = INT64_MAX;
    list->cost = INT64_MAX;
}

void activity_list_init(ActivityList *list, const Schedule *schedule) {
    uint32_t count = schedule->activity_count;
    *list = (ActivityList){.count = count,
                           .order = NEW_ARRAY(uint32_t, count),
                           .modes = NEW_ARRAY(uint32_t, count),
                           .starts = NEW_ARRAY(int64_t, count)};
    for (uint32_t i = 0; i < count; i++) list->order[i] = i;
    forget_cost(list);
}

void activity_list_free(ActivityList *list) {
    memory_free(list->order);
    memory_free(list->modes);
    memory_free(list->starts);
}

void activity_list_copy(ActivityList *list, const ActivityList *source) {
    memcpy(list->order, source->order, source->count * sizeof *list->order);
    memcpy(list->modes, source->modes, source->count * sizeof *list->modes);
    memcpy(list->starts, source->starts, source->count * sizeof *list->starts);
    list->violation = source->violation;
    list->cost = source->cost;
    list->overhang = source->overhang;
}

int64_t activity_list_cost(const ActivityList *list, const Schedule *schedule) {
    Wide cost = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        cost += (Wide)schedule->activities[i].weight * list->starts[i] +
                activity_list_mode(list, schedule, i)->cost;
    }
    return clamp_wide(cost, -INTEGER_LIMIT, INTEGER_LIMIT);
}

// Orders the activities by rising key, as far as the links allow. It changes the keys.
static void order_by(ActivityList *list, const Schedule *schedule, int64_t *keys) {
    Keyed *sorted = NEW_ARRAY(Keyed, list->count);
    for (uint32_t i = 0; i < list->count; i++) {
        Links earlier = schedule->activities[i].predecessors;
        for (uint32_t k = 0; k < earlier.count; k++) {
            keys[i] = greatest(keys[i], keys[earlier.items[k].activity]);
        }
        sorted[i] = (Keyed){keys[i], i};
    }
    sort_keyed(sorted, list->count);
    for (uint32_t i = 0; i < list->count; i++) list->order[i] = sorted[i].index;
    memory_free(sorted);
}

static void order_by_starts(ActivityList *list, const Schedule *schedule) {
    int64_t *keys = memory_copy(list->starts, list->count, sizeof *keys);
    order_by(list, schedule, keys);
    memory_free(keys);
}

// The greatest part of a renewable resource that the mode takes; 1 if it takes none.
static double bulk_of(const Schedule *schedule, const Mode *mode) {
    double bulk = 0;
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        const Resource *resource = &schedule->resources[mode->demands[i].resource];
        if (resource->kind != RESOURCE_RENEWABLE) continue;
        bulk =
            fmax(bulk, (double)mode->demands[i].amount / (double)greatest(resource->capacity, 1));
    }
    return bulk > 0 ? fmin(bulk, 1) : 1;
}

// The keys are latest starts, for a project that ends as late as it may and meets its due dates.
void activity_list_order_by_urgency(ActivityList *list, const Schedule *schedule, Urgency urgency,
                                    Random *random) {
    int64_t horizon = -SCHEDULE_LIMIT;
    for (uint32_t i = 0; i < list->count; i++) {
        horizon = greatest(horizon, schedule->activities[i].latest);
    }
    int64_t *keys = NEW_ARRAY(int64_t, list->count);
    for (uint32_t i = list->count; i-- > 0;) {
        const TimedActivity *activity = &schedule->activities[i];
        int64_t end = horizon;
        for (uint32_t k = 0; k < activity->successors.count; k++) {
            Link link = activity->successors.items[k];
            end = least(end, keys[link.activity] - link.lag);
        }
        const Mode *mode = activity_list_mode(list, schedule, i);
        double error = urgency.noise * (2 * random_fraction(random) - 1);
        double length =
            (double)mode->duration * pow(bulk_of(schedule, mode), urgency.bulk) * (1 + error);
        bool is_due = activity->weight > 0 && i != schedule->makespan;
        keys[i] = least(is_due ? activity->release : activity->latest, end - llround(length));
    }
    for (uint32_t i = 0; urgency.heeds_releases && i < list->count; i++)
        keys[i] += schedule->activities[i].release;
    order_by(list, schedule, keys);
    memory_free(keys);
}

static uint32_t selected_mode(const TimedActivity *activity, const Number *assignment) {
    for (uint32_t i = 1; i < activity->mode_count; i++) {
        if (hint_holds(activity->modes[i].selector, assignment)) return i;
    }
    return 0;
}

void activity_list_read_solution(ActivityList *list, const Schedule *schedule,
                                 const Number *assignment) {
    for (uint32_t i = 0; i < list->count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        int64_t start = operand_value(activity->start, assignment);
        list->starts[i] = clamp_wide(start, -SCHEDULE_LIMIT, SCHEDULE_LIMIT);
        list->modes[i] = selected_mode(activity, assignment);
    }
    order_by_starts(list, schedule);
    forget_cost(list);
}

void activity_list_hints(const ActivityList *list, const Schedule *schedule, HintVec *hints) {
    for (uint32_t i = 0; i < list->count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        VEC_PUSH(hints, (Hint){activity->start, list->starts[i]});
        for (uint32_t k = 0; k < activity->mode_count; k++)
            VEC_PUSH(hints, (Hint){activity->modes[k].selector.operand, 0});
        VEC_PUSH(hints, activity_list_mode(list, schedule, i)->selector);
    }
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        const Resource *machine = &schedule->resources[i];
        size_t count = machine->orders ? machine->task_count : 0;
        for (size_t pair = 0; pair < count * count; pair++) {
            bool holds = list->starts[machine->tasks[pair / count].activity] <
                         list->starts[machine->tasks[pair % count].activity];
            VEC_PUSH(hints, (Hint){machine->orders[pair], holds});
        }
    }
}
