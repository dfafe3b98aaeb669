#include "heuristics/scheduling/relabel.h"

#include <assert.h>
#include <string.h>

#include "base/memory.h"
#include "base/sort.h"

#define NO_RESOURCE UINT32_MAX

typedef struct {
    const Schedule *schedule;
    bool *is_chosen;        // by resource: some activity can choose it, and avoid it
    KeyedVec machines;      // those, by the value that selects them
    uint32_t *replacements; // by resource
    uint32_t replaced;
} Relabeller;

// The activities with the most modes go first, since the others' selectors may be mere literals.
static void list_machines(Relabeller *relabeller, const TimedActivity *activity) {
    for (uint32_t i = 0; activity->mode_count > 1 && i < activity->mode_count; i++) {
        const Mode *mode = &activity->modes[i];
        for (uint32_t k = 0; k < mode->demand_count; k++) {
            Demand demand = mode->demands[k];
            const Resource *resource = &relabeller->schedule->resources[demand.resource];
            if (resource->kind != RESOURCE_MACHINE || relabeller->is_chosen[demand.resource])
                continue;
            if (operand_equals(resource->tasks[demand.task].presence.operand, OPERAND_TRUE))
                continue;
            relabeller->is_chosen[demand.resource] = true;
            VEC_PUSH(&relabeller->machines, (Keyed){mode->selector.value, demand.resource});
        }
    }
}

static uint32_t machine_of(const Relabeller *relabeller, const Mode *mode) {
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        if (relabeller->is_chosen[mode->demands[i].resource]) return mode->demands[i].resource;
    }
    return NO_RESOURCE;
}

// Returns false if the activity has no such mode on the new machine.
static bool relabel(Relabeller *relabeller, const TimedActivity *activity, uint32_t *mode) {
    uint32_t machine = machine_of(relabeller, &activity->modes[*mode]);
    if (machine == NO_RESOURCE) return true;
    assert(relabeller->machines.items && "a chosen machine is listed");
    uint32_t *replacement = &relabeller->replacements[machine];
    if (*replacement == NO_RESOURCE)
        *replacement = relabeller->machines.items[relabeller->replaced++].index;
    for (uint32_t i = 0; i < activity->mode_count; i++) {
        if (machine_of(relabeller, &activity->modes[i]) != *replacement) continue;
        if (activity->modes[i].duration != activity->modes[*mode].duration) continue;
        *mode = i;
        return true;
    }
    return false;
}

bool relabel_machines(ActivityList *list, const Schedule *schedule) {
    Relabeller relabeller = {.schedule = schedule,
                             .is_chosen = NEW_ARRAY(bool, schedule->resource_count),
                             .replacements = NEW_ARRAY(uint32_t, schedule->resource_count)};
    for (uint32_t i = 0; i < schedule->resource_count; i++)
        relabeller.replacements[i] = NO_RESOURCE;
    Keyed *order = NEW_ARRAY(Keyed, list->count);
    for (uint32_t i = 0; i < list->count; i++) {
        order[i] = (Keyed){-(int64_t)schedule->activities[i].mode_count, i};
    }
    sort_keyed(order, list->count);
    for (uint32_t i = 0; i < list->count; i++) {
        const TimedActivity *activity = &schedule->activities[order[i].index];
        list_machines(&relabeller, activity);
        order[i].key = activity->start.code;
    }
    sort_keyed(order, list->count);
    sort_keyed(relabeller.machines.items, relabeller.machines.count);
    uint32_t *modes = memory_copy(list->modes, list->count, sizeof *modes);
    bool alike = true;
    for (uint32_t i = 0; alike && i < list->count; i++) {
        alike = relabel(&relabeller, &schedule->activities[order[i].index], &modes[order[i].index]);
    }
    bool changes = alike && memcmp(modes, list->modes, list->count * sizeof *modes) != 0;
    if (changes) memcpy(list->modes, modes, list->count * sizeof *modes);
    memory_free(modes);
    memory_free(order);
    memory_free(relabeller.is_chosen);
    memory_free(relabeller.replacements);
    VEC_FREE(&relabeller.machines);
    return changes;
}
