#include "heuristics/scheduling/occupancy.h"

void occupancy_init(Occupancy *occupancy, const Schedule *schedule) {
    *occupancy = (Occupancy){.schedule = schedule};
    activity_list_init(&occupancy->list, schedule);
    occupancy->first_slots = ARENA_ARRAY(&occupancy->arena, uint32_t, schedule->resource_count + 1);
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        occupancy->first_slots[i + 1] =
            occupancy->first_slots[i] + schedule->resources[i].task_count;
    }
    occupancy->slots = ARENA_ARRAY(&occupancy->arena, Slot, occupancy_size(occupancy));
    occupancy->sequence = ARENA_ARRAY(&occupancy->arena, Keyed, occupancy_size(occupancy));
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        for (uint32_t k = 0; k < schedule->resources[i].task_count; k++) {
            uint32_t slot = occupancy->first_slots[i] + k;
            occupancy->slots[slot] =
                (Slot){.task = &schedule->resources[i].tasks[k], .resource = i};
            occupancy->sequence[slot].index = slot;
        }
    }
    ADJACENCY_BUILD (&occupancy->slots_of, schedule->activity_count, &occupancy->arena) {
        for (uint32_t slot = 0; slot < occupancy_size(occupancy); slot++)
            ADJACENCY_ADD(&occupancy->slots_of, occupancy->slots[slot].task->activity, slot);
    }
}

void occupancy_free(Occupancy *occupancy) {
    activity_list_free(&occupancy->list);
    arena_free(&occupancy->arena);
}

static void sort_slots(Occupancy *occupancy) {
    for (uint32_t i = 0; i < occupancy_size(occupancy); i++) {
        occupancy->sequence[i].key = occupancy->slots[occupancy->sequence[i].index].start;
    }
    for (uint32_t i = 0; i < occupancy->schedule->resource_count; i++) {
        sort_keyed(occupancy->sequence + occupancy->first_slots[i],
                   occupancy->schedule->resources[i].task_count);
    }
}

void occupancy_read_solution(Occupancy *occupancy, const Number *solution) {
    const Schedule *schedule = occupancy->schedule;
    occupancy->solution = solution;
    activity_list_read_solution(&occupancy->list, schedule, solution);
    for (uint32_t i = 0; i < occupancy_size(occupancy); i++) {
        Slot *slot = &occupancy->slots[i];
        const Task *task = slot->task;
        bool by_orders = schedule->resources[slot->resource].orders != NULL;
        int64_t duration =
            by_orders ? activity_list_mode(&occupancy->list, schedule, task->activity)->duration
                      : operand_value(task->duration, solution);
        bool runs = hint_holds(task->presence, solution) && (by_orders || duration > 0);
        slot->start = operand_value(schedule->activities[task->activity].start, solution);
        slot->end = slot->start + duration;
        slot->demand = runs ? operand_value(task->demand, solution) : 0;
    }
    sort_slots(occupancy);
}

void occupancy_read_list(Occupancy *occupancy) {
    const ActivityList *list = &occupancy->list;
    const Schedule *schedule = occupancy->schedule;
    occupancy->solution = NULL;

    for (uint32_t i = 0; i < occupancy_size(occupancy); i++) occupancy->slots[i].demand = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const Mode *mode = activity_list_mode(list, schedule, i);
        for (uint32_t k = 0; k < mode->demand_count && mode->duration > 0; k++) {
            Demand demand = mode->demands[k];
            if (schedule->resources[demand.resource].kind == RESOURCE_BUDGET) continue;
            Slot *slot = &occupancy->slots[occupancy->first_slots[demand.resource] + demand.task];
            slot->start = list->starts[i];
            slot->end = slot->start + mode->duration;
            slot->demand = demand.amount;
        }
    }
    sort_slots(occupancy);
}
