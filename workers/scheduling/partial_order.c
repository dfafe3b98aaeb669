#include "workers/scheduling/partial_order.h"

#include "base/arithmetic.h"
#include "propagators/difference/difference.h"

enum { WORK_PER_SLOT = 8 };

void partial_order_init(PartialOrder *order, const Schedule *schedule) {
    *order = (PartialOrder){.schedule = schedule};
    activity_list_init(&order->list, schedule);
    order->first_slots = ARENA_ARRAY(&order->arena, uint32_t, schedule->resource_count + 1);
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        order->first_slots[i + 1] = order->first_slots[i] + schedule->resources[i].task_count;
    }
    order->slots = ARENA_ARRAY(&order->arena, Slot, partial_order_size(order));
    order->sequence = ARENA_ARRAY(&order->arena, Keyed, partial_order_size(order));
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        for (uint32_t k = 0; k < schedule->resources[i].task_count; k++) {
            uint32_t slot = order->first_slots[i] + k;
            order->slots[slot] = (Slot){.task = &schedule->resources[i].tasks[k], .resource = i};
            order->sequence[slot].index = slot;
        }
    }
    ADJACENCY_BUILD (&order->slots_of, schedule->activity_count, &order->arena) {
        for (uint32_t slot = 0; slot < partial_order_size(order); slot++)
            ADJACENCY_ADD(&order->slots_of, order->slots[slot].task->activity, slot);
    }
}

void partial_order_free(PartialOrder *order) {
    activity_list_free(&order->list);
    VEC_FREE(&order->givers);
    arena_free(&order->arena);
}

static void sort_slots(PartialOrder *order) {
    for (uint32_t i = 0; i < partial_order_size(order); i++) {
        order->sequence[i].key = order->slots[order->sequence[i].index].start;
    }
    for (uint32_t i = 0; i < order->schedule->resource_count; i++) {
        sort_keyed(order->sequence + order->first_slots[i],
                   order->schedule->resources[i].task_count);
    }
}

void partial_order_read_solution(PartialOrder *order, const Number *solution) {
    const Schedule *schedule = order->schedule;
    order->solution = solution;
    activity_list_read_solution(&order->list, schedule, solution);
    for (uint32_t i = 0; i < partial_order_size(order); i++) {
        Slot *slot = &order->slots[i];
        const Task *task = slot->task;
        bool by_orders = schedule->resources[slot->resource].orders != NULL;
        int64_t duration =
            by_orders ? activity_list_mode(&order->list, schedule, task->activity)->duration
                      : operand_value(task->duration, solution);
        bool runs = hint_holds(task->presence, solution) && (by_orders || duration > 0);
        slot->start = operand_value(schedule->activities[task->activity].start, solution);
        slot->end = slot->start + duration;
        slot->demand = runs ? operand_value(task->demand, solution) : 0;
    }
    sort_slots(order);
}

void partial_order_read_list(PartialOrder *order) {
    const ActivityList *list = &order->list;
    const Schedule *schedule = order->schedule;
    order->solution = NULL;

    for (uint32_t i = 0; i < partial_order_size(order); i++) order->slots[i].demand = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const Mode *mode = activity_list_mode(list, schedule, i);
        for (uint32_t k = 0; k < mode->demand_count && mode->duration > 0; k++) {
            Demand demand = mode->demands[k];
            if (schedule->resources[demand.resource].kind == RESOURCE_BUDGET) continue;
            Slot *slot = &order->slots[order->first_slots[demand.resource] + demand.task];
            slot->start = list->starts[i];
            slot->end = slot->start + mode->duration;
            slot->demand = demand.amount;
        }
    }
    sort_slots(order);
}

static bool is_kept(const bool *freed, uint32_t activity) {
    return !freed || !freed[activity];
}

static bool keep_value(const PartialOrder *order, Searcher *searcher, Operand operand) {
    return searcher_fix(searcher, operand, operand_value(operand, order->solution));
}

// A solution also has values for the presences and demands that no mode decides.
bool partial_order_keep_modes(const PartialOrder *order, Searcher *searcher, const bool *freed) {
    const Schedule *schedule = order->schedule;
    solver_count_work(&searcher->solver, (uint64_t)WORK_PER_SLOT * partial_order_size(order));
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        if (!is_kept(freed, i) || schedule->activities[i].mode_count == 1) continue;
        Hint selector = activity_list_mode(&order->list, schedule, i)->selector;
        if (!searcher_fix(searcher, selector.operand, selector.value)) return false;
    }
    for (uint32_t i = 0; order->solution && i < partial_order_size(order); i++) {
        const Task *task = order->slots[i].task;
        if (!is_kept(freed, task->activity)) continue;
        if (!keep_value(order, searcher, task->presence.operand) ||
            !keep_value(order, searcher, task->demand))
            return false;
    }
    return true;
}

static bool keep_order(const PartialOrder *order, Searcher *searcher, uint32_t earlier,
                       uint32_t later) {
    const Slot *first = &order->slots[earlier];
    const Resource *resource = &order->schedule->resources[first->resource];
    if (resource->orders) {
        size_t base = order->first_slots[first->resource];
        return searcher_fix(
            searcher, resource->orders[(earlier - base) * resource->task_count + (later - base)],
            1);
    }
    Loader *loader = &searcher->loader;
    const TimedActivity *activities = order->schedule->activities;
    View start = loader_view(loader, activities[first->task->activity].start);
    View duration = loader_view(loader, first->task->duration);
    View next = loader_view(loader, activities[order->slots[later].task->activity].start);
    Literal before;
    if (resource->kind == RESOURCE_MACHINE &&
        difference_find_enforcer(loader, start, duration, next, &before)) {
        return searcher_restrict(searcher, engine_bound_of(&searcher->solver.engine, before));
    }
    return difference_post_scoped(loader, start, duration, next);
}

static bool is_kept_slot(const Slot *slot, const bool *freed) {
    return slot->demand > 0 && is_kept(freed, slot->task->activity);
}

static bool keep_chain(const PartialOrder *order, Searcher *searcher, const bool *freed,
                       uint32_t machine) {
    const Keyed *previous = NULL;
    for (uint32_t i = order->first_slots[machine]; i < order->first_slots[machine + 1]; i++) {
        const Keyed *next = &order->sequence[i];
        if (!is_kept_slot(&order->slots[next->index], freed)) continue;
        if (previous && previous->key < next->key &&
            !keep_order(order, searcher, previous->index, next->index))
            return false;
        previous = next;
    }
    return true;
}

// Of the givers that have ended by this time, the one that ended last or first; or null.
static Keyed *choose_giver(const PartialOrder *order, int64_t time, bool last) {
    Keyed *chosen = NULL;
    for (size_t i = 0; i < order->givers.count; i++) {
        Keyed *giver = &order->givers.items[i];
        int64_t end = order->slots[giver->index].end;
        if (end > time) continue;
        if (!chosen || (end > order->slots[chosen->index].end) == last) chosen = giver;
    }
    return chosen;
}

static bool keep_flow(PartialOrder *order, Searcher *searcher, const bool *freed, uint32_t resource,
                      bool tight) {
    int64_t untouched = order->schedule->resources[resource].capacity;
    order->givers.count = 0;
    for (uint32_t i = order->first_slots[resource]; i < order->first_slots[resource + 1]; i++) {
        uint32_t taker = order->sequence[i].index;
        const Slot *slot = &order->slots[taker];
        if (!is_kept_slot(slot, freed)) continue;
        int64_t needed = slot->demand - (tight ? 0 : least(slot->demand, untouched));
        untouched -= slot->demand - needed;
        for (Keyed *giver; needed > 0 && (giver = choose_giver(order, slot->start, tight));) {
            solver_count_work(&searcher->solver, order->givers.count);
            if (!keep_order(order, searcher, giver->index, taker)) return false;
            int64_t amount = least(needed, giver->key);
            needed -= amount;
            giver->key -= amount;
            if (giver->key == 0) *giver = VEC_POP(&order->givers);
        }
        VEC_PUSH(&order->givers, (Keyed){slot->demand, taker});
    }
    return true;
}

bool partial_order_keep_orders(PartialOrder *order, Searcher *searcher, const bool *freed,
                               bool tight) {
    for (uint32_t i = 0; i < order->schedule->resource_count; i++) {
        bool is_machine = order->schedule->resources[i].kind == RESOURCE_MACHINE;
        if (!(is_machine ? keep_chain(order, searcher, freed, i)
                         : keep_flow(order, searcher, freed, i, tight)))
            return false;
    }
    return true;
}
