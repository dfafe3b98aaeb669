#include "heuristics/scheduling/activity_list.h"

#include <math.h>
#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"
#include "base/sort.h"

void agenda_init(Agenda *agenda, const Schedule *schedule) {
    uint32_t count = schedule->activity_count;
    *agenda = (Agenda){.count = count,
                       .order = NEW_ARRAY(uint32_t, count),
                       .modes = NEW_ARRAY(uint32_t, count),
                       .starts = NEW_ARRAY(int64_t, count)};
    for (uint32_t i = 0; i < count; i++) agenda->order[i] = i;
    agenda_forget_cost(agenda);
}

void agenda_free(Agenda *agenda) {
    memory_free(agenda->order);
    memory_free(agenda->modes);
    memory_free(agenda->starts);
}

void agenda_copy(Agenda *agenda, const Agenda *source) {
    memcpy(agenda->order, source->order, source->count * sizeof *agenda->order);
    memcpy(agenda->modes, source->modes, source->count * sizeof *agenda->modes);
    memcpy(agenda->starts, source->starts, source->count * sizeof *agenda->starts);
    agenda->violation = source->violation;
    agenda->cost = source->cost;
}

void agenda_forget_cost(Agenda *agenda) {
    agenda->violation = INT64_MAX;
    agenda->cost = INT64_MAX;
}

int64_t agenda_cost(const Agenda *agenda, const Schedule *schedule) {
    Wide cost = 0;
    for (uint32_t i = 0; i < agenda->count; i++) {
        cost += (Wide)schedule->activities[i].weight * agenda->starts[i] +
                agenda_mode(agenda, schedule, i)->cost;
    }
    return clamp_wide(cost, -INTEGER_LIMIT, INTEGER_LIMIT);
}

void agenda_order_by(Agenda *agenda, const Schedule *schedule, int64_t *keys) {
    Keyed *sorted = NEW_ARRAY(Keyed, agenda->count);
    for (uint32_t i = 0; i < agenda->count; i++) {
        Links earlier = schedule->activities[i].predecessors;
        for (uint32_t k = 0; k < earlier.count; k++) {
            keys[i] = greatest(keys[i], keys[earlier.items[k].activity]);
        }
        sorted[i] = (Keyed){keys[i], i};
    }
    sort_keyed(sorted, agenda->count);
    for (uint32_t i = 0; i < agenda->count; i++) agenda->order[i] = sorted[i].index;
    memory_free(sorted);
}

void agenda_order_by_starts(Agenda *agenda, const Schedule *schedule) {
    int64_t *keys = memory_copy(agenda->starts, agenda->count, sizeof *keys);
    agenda_order_by(agenda, schedule, keys);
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
void agenda_order_by_urgency(Agenda *agenda, const Schedule *schedule, Urgency urgency,
                             Random *random) {
    int64_t horizon = -SCHEDULE_LIMIT;
    for (uint32_t i = 0; i < agenda->count; i++) {
        horizon = greatest(horizon, schedule->activities[i].latest);
    }
    int64_t *keys = NEW_ARRAY(int64_t, agenda->count);
    for (uint32_t i = agenda->count; i-- > 0;) {
        const TimedActivity *activity = &schedule->activities[i];
        int64_t end = horizon;
        for (uint32_t k = 0; k < activity->successors.count; k++) {
            Link link = activity->successors.items[k];
            end = least(end, keys[link.activity] - link.lag);
        }
        const Mode *mode = agenda_mode(agenda, schedule, i);
        double error = urgency.noise * (2 * random_fraction(random) - 1);
        double length =
            (double)mode->duration * pow(bulk_of(schedule, mode), urgency.bulk) * (1 + error);
        bool is_due = activity->weight > 0 && i != schedule->makespan;
        keys[i] = least(is_due ? activity->release : activity->latest, end - llround(length));
    }
    for (uint32_t i = 0; urgency.heeds_releases && i < agenda->count; i++)
        keys[i] += schedule->activities[i].release;
    agenda_order_by(agenda, schedule, keys);
    memory_free(keys);
}

static uint32_t selected_mode(const TimedActivity *activity, const Number *assignment) {
    for (uint32_t i = 1; i < activity->mode_count; i++) {
        if (hint_holds(activity->modes[i].selector, assignment)) return i;
    }
    return 0;
}

void agenda_read_solution(Agenda *agenda, const Schedule *schedule, const Number *assignment) {
    for (uint32_t i = 0; i < agenda->count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        int64_t start = operand_value(activity->start, assignment);
        agenda->starts[i] = clamp_wide(start, -SCHEDULE_LIMIT, SCHEDULE_LIMIT);
        agenda->modes[i] = selected_mode(activity, assignment);
    }
    agenda_order_by_starts(agenda, schedule);
    agenda_forget_cost(agenda);
}
