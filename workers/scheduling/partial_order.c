#include "workers/scheduling/partial_order.h"

#include "base/arithmetic.h"
#include "propagators/difference/difference.h"

enum { WORK_PER_SLOT = 8 };

static bool is_kept(const bool *freed, uint32_t activity) {
    return !freed || !freed[activity];
}

static bool keep_value(const Occupancy *occupancy, Searcher *searcher, Operand operand) {
    return searcher_fix(searcher, operand, operand_value(operand, occupancy->solution));
}

// A solution also has values for the presences and demands that no mode decides.
bool partial_order_keep_modes(const Occupancy *occupancy, Searcher *searcher, const bool *freed) {
    const Schedule *schedule = occupancy->schedule;
    solver_count_work(&searcher->solver, (uint64_t)WORK_PER_SLOT * occupancy_size(occupancy));
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        if (!is_kept(freed, i) || schedule->activities[i].mode_count == 1) continue;
        Hint selector = activity_list_mode(&occupancy->list, schedule, i)->selector;
        if (!searcher_fix(searcher, selector.operand, selector.value)) return false;
    }
    for (uint32_t i = 0; occupancy->solution && i < occupancy_size(occupancy); i++) {
        const Task *task = occupancy->slots[i].task;
        if (!is_kept(freed, task->activity)) continue;
        if (!keep_value(occupancy, searcher, task->presence.operand) ||
            !keep_value(occupancy, searcher, task->demand))
            return false;
    }
    return true;
}

static bool keep_order(const Occupancy *occupancy, Searcher *searcher, uint32_t earlier,
                       uint32_t later) {
    const Slot *first = &occupancy->slots[earlier];
    const Resource *resource = &occupancy->schedule->resources[first->resource];
    if (resource->orders) {
        size_t base = occupancy->first_slots[first->resource];
        return searcher_fix(
            searcher, resource->orders[(earlier - base) * resource->task_count + (later - base)],
            1);
    }
    Loader *loader = &searcher->loader;
    const TimedActivity *activities = occupancy->schedule->activities;
    View start = loader_view(loader, activities[first->task->activity].start);
    View duration = loader_view(loader, first->task->duration);
    View next = loader_view(loader, activities[occupancy->slots[later].task->activity].start);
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

static bool keep_chain(const Occupancy *occupancy, Searcher *searcher, const bool *freed,
                       uint32_t machine) {
    const Keyed *previous = NULL;
    for (uint32_t i = occupancy->first_slots[machine]; i < occupancy->first_slots[machine + 1];
         i++) {
        const Keyed *next = &occupancy->sequence[i];
        if (!is_kept_slot(&occupancy->slots[next->index], freed)) continue;
        if (previous && previous->key < next->key &&
            !keep_order(occupancy, searcher, previous->index, next->index))
            return false;
        previous = next;
    }
    return true;
}

// A giver is a slot with capacity to pass on, and that amount is its key. Of those that have ended
// by this time, the one that ended last or first; or null.
static Keyed *choose_giver(const Occupancy *occupancy, const KeyedVec *givers, int64_t time,
                           bool last) {
    Keyed *chosen = NULL;
    for (size_t i = 0; i < givers->count; i++) {
        Keyed *giver = &givers->items[i];
        int64_t end = occupancy->slots[giver->index].end;
        if (end > time) continue;
        if (!chosen || (end > occupancy->slots[chosen->index].end) == last) chosen = giver;
    }
    return chosen;
}

static bool keep_flow(const Occupancy *occupancy, Searcher *searcher, const bool *freed,
                      uint32_t resource, bool tight, KeyedVec *givers) {
    int64_t untouched = occupancy->schedule->resources[resource].capacity;
    givers->count = 0;
    for (uint32_t i = occupancy->first_slots[resource]; i < occupancy->first_slots[resource + 1];
         i++) {
        uint32_t taker = occupancy->sequence[i].index;
        const Slot *slot = &occupancy->slots[taker];
        if (!is_kept_slot(slot, freed)) continue;
        int64_t needed = slot->demand - (tight ? 0 : least(slot->demand, untouched));
        untouched -= slot->demand - needed;
        for (Keyed *giver;
             needed > 0 && (giver = choose_giver(occupancy, givers, slot->start, tight));) {
            solver_count_work(&searcher->solver, givers->count);
            if (!keep_order(occupancy, searcher, giver->index, taker)) return false;
            int64_t amount = least(needed, giver->key);
            needed -= amount;
            giver->key -= amount;
            assert(givers->items && "the giver is one of them");
            if (giver->key == 0) *giver = VEC_POP(givers);
        }
        VEC_PUSH(givers, (Keyed){slot->demand, taker});
    }
    return true;
}

bool partial_order_keep_orders(const Occupancy *occupancy, Searcher *searcher, const bool *freed,
                               bool tight) {
    KeyedVec givers = {0};
    bool holds = true;
    for (uint32_t i = 0; holds && i < occupancy->schedule->resource_count; i++) {
        holds = occupancy->schedule->resources[i].kind == RESOURCE_MACHINE
                    ? keep_chain(occupancy, searcher, freed, i)
                    : keep_flow(occupancy, searcher, freed, i, tight, &givers);
    }
    VEC_FREE(&givers);
    return holds;
}
