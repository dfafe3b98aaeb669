#include "heuristics/scheduling/overhang.h"

#include "base/memory.h"

enum { MARGINS_PER_DURATION = 2 };

static double total_bulk(const Schedule *schedule, const Mode *mode) {
    double bulk = 0;
    for (const Demand *demand = mode->demands; demand != mode->demands + mode->demand_count;
         demand++) {
        const Resource *resource = &schedule->resources[demand->resource];
        if (resource->kind == RESOURCE_RENEWABLE)
            bulk += (double)demand->amount / (double)greatest(resource->capacity, 1);
    }
    return bulk;
}

void overhang_init(Overhang *overhang, const Schedule *schedule) {
    *overhang = (Overhang){.schedule = schedule};
    if (schedule->goal != GOAL_MAKESPAN || !schedule_has_renewables(schedule)) return;
    Burden *burdens = overhang->burdens = NEW_ARRAY(Burden, schedule->activity_count);
    int64_t durations = 0;
    for (uint32_t i = schedule->activity_count; i-- > 0;) {
        const TimedActivity *activity = &schedule->activities[i];
        durations += shortest_duration(activity);
        burdens[i].bulk = total_bulk(schedule, &activity->modes[0]);
        for (uint32_t k = 0; k < activity->successors.count; k++) {
            Link link = activity->successors.items[k];
            int64_t length = link.lag + shortest_duration(&schedule->activities[link.activity]);
            burdens[i].tail = greatest(burdens[i].tail, length + burdens[link.activity].tail);
        }
    }
    overhang->margin =
        greatest(1, durations / greatest(1, schedule->activity_count) / MARGINS_PER_DURATION);
}

void overhang_free(Overhang *overhang) {
    memory_free(overhang->burdens);
}

double overhang_of(const Overhang *overhang, const ActivityList *list) {
    if (!overhang->burdens) return 0;
    int64_t limit = list->starts[overhang->schedule->makespan] - overhang->margin;
    double total = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        Burden burden = overhang->burdens[i];
        int64_t end = list->starts[i] + activity_list_mode(list, overhang->schedule, i)->duration;
        total += burden.bulk * (double)greatest(0, end + burden.tail - limit);
    }
    return total;
}
