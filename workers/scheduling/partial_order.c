#include "workers/scheduling/partial_order.h"

#include "base/arithmetic.h"
#include "propagators/difference/difference.h"

enum { WORK_PER_SLOT = 8 };

void layout_init(Layout *layout, const Schedule *schedule) {
    *layout = (Layout){.schedule = schedule};
    agenda_init(&layout->agenda, schedule);
    layout->first_slots = ARENA_ARRAY(&layout->arena, uint32_t, schedule->resource_count + 1);
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        layout->first_slots[i + 1] = layout->first_slots[i] + schedule->resources[i].task_count;
    }
    layout->slots = ARENA_ARRAY(&layout->arena, Slot, layout_size(layout));
    layout->sequence = ARENA_ARRAY(&layout->arena, Keyed, layout_size(layout));
    FilingVec filings = {0};
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        for (uint32_t k = 0; k < schedule->resources[i].task_count; k++) {
            uint32_t slot = layout->first_slots[i] + k;
            layout->slots[slot] = (Slot){.task = &schedule->resources[i].tasks[k], .resource = i};
            layout->sequence[slot].index = slot;
            VEC_PUSH(&filings, (Filing){layout->slots[slot].task->activity, slot});
        }
    }
    layout->slots_of = groups_from(&filings, schedule->activity_count, &layout->arena);
}

void layout_free(Layout *layout) {
    agenda_free(&layout->agenda);
    VEC_FREE(&layout->givers);
    arena_free(&layout->arena);
}

static void sort_slots(Layout *layout) {
    for (uint32_t i = 0; i < layout_size(layout); i++) {
        layout->sequence[i].key = layout->slots[layout->sequence[i].index].start;
    }
    for (uint32_t i = 0; i < layout->schedule->resource_count; i++) {
        sort_keyed(layout->sequence + layout->first_slots[i],
                   layout->schedule->resources[i].task_count);
    }
}

void layout_read_solution(Layout *layout, const Number *solution) {
    const Schedule *schedule = layout->schedule;
    layout->solution = solution;
    agenda_read_solution(&layout->agenda, schedule, solution);
    for (uint32_t i = 0; i < layout_size(layout); i++) {
        Slot *slot = &layout->slots[i];
        const Task *task = slot->task;
        bool by_orders = schedule->resources[slot->resource].orders != NULL;
        int64_t duration = by_orders
                               ? agenda_mode(&layout->agenda, schedule, task->activity)->duration
                               : operand_value(task->duration, solution);
        bool runs = hint_holds(task->presence, solution) && (by_orders || duration > 0);
        slot->start = operand_value(schedule->activities[task->activity].start, solution);
        slot->end = slot->start + duration;
        slot->demand = runs ? operand_value(task->demand, solution) : 0;
    }
    sort_slots(layout);
}

void layout_read_agenda(Layout *layout) {
    const Agenda *agenda = &layout->agenda;
    const Schedule *schedule = layout->schedule;
    layout->solution = NULL;

    for (uint32_t i = 0; i < layout_size(layout); i++) layout->slots[i].demand = 0;
    for (uint32_t i = 0; i < agenda->count; i++) {
        const Mode *mode = agenda_mode(agenda, schedule, i);
        for (uint32_t k = 0; k < mode->demand_count && mode->duration > 0; k++) {
            Demand demand = mode->demands[k];
            if (schedule->resources[demand.resource].kind == RESOURCE_BUDGET) continue;
            Slot *slot = &layout->slots[layout->first_slots[demand.resource] + demand.task];
            slot->start = agenda->starts[i];
            slot->end = slot->start + mode->duration;
            slot->demand = demand.amount;
        }
    }
    sort_slots(layout);
}

static bool is_kept(const bool *freed, uint32_t activity) {
    return !freed || !freed[activity];
}

static bool keep_value(const Layout *layout, Searcher *searcher, Operand operand) {
    return searcher_fix(searcher, operand, operand_value(operand, layout->solution));
}

// A solution also has values for the presences and demands that no mode decides.
bool layout_keep_modes(const Layout *layout, Searcher *searcher, const bool *freed) {
    const Schedule *schedule = layout->schedule;
    solver_count_work(&searcher->solver, (uint64_t)WORK_PER_SLOT * layout_size(layout));
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        if (!is_kept(freed, i) || schedule->activities[i].mode_count == 1) continue;
        Hint selector = agenda_mode(&layout->agenda, schedule, i)->selector;
        if (!searcher_fix(searcher, selector.operand, selector.value)) return false;
    }
    for (uint32_t i = 0; layout->solution && i < layout_size(layout); i++) {
        const Task *task = layout->slots[i].task;
        if (!is_kept(freed, task->activity)) continue;
        if (!keep_value(layout, searcher, task->presence.operand) ||
            !keep_value(layout, searcher, task->demand))
            return false;
    }
    return true;
}

static bool keep_order(const Layout *layout, Searcher *searcher, uint32_t earlier, uint32_t later) {
    const Slot *first = &layout->slots[earlier];
    const Resource *resource = &layout->schedule->resources[first->resource];
    if (resource->orders) {
        size_t base = layout->first_slots[first->resource];
        return searcher_fix(
            searcher, resource->orders[(earlier - base) * resource->task_count + (later - base)],
            1);
    }
    Loader *loader = &searcher->loader;
    const TimedActivity *activities = layout->schedule->activities;
    View start = loader_view(loader, activities[first->task->activity].start);
    View duration = loader_view(loader, first->task->duration);
    View next = loader_view(loader, activities[layout->slots[later].task->activity].start);
    Literal order;
    if (resource->kind == RESOURCE_MACHINE &&
        difference_find_enforcer(loader, start, duration, next, &order)) {
        return searcher_restrict(searcher, engine_bound_of(&searcher->solver.engine, order));
    }
    return difference_post_scoped(loader, start, duration, next);
}

static bool is_kept_slot(const Slot *slot, const bool *freed) {
    return slot->demand > 0 && is_kept(freed, slot->task->activity);
}

static bool keep_chain(const Layout *layout, Searcher *searcher, const bool *freed,
                       uint32_t machine) {
    const Keyed *previous = NULL;
    for (uint32_t i = layout->first_slots[machine]; i < layout->first_slots[machine + 1]; i++) {
        const Keyed *next = &layout->sequence[i];
        if (!is_kept_slot(&layout->slots[next->index], freed)) continue;
        if (previous && previous->key < next->key &&
            !keep_order(layout, searcher, previous->index, next->index))
            return false;
        previous = next;
    }
    return true;
}

// Of the givers that have ended by this time, the one that ended last or first; or null.
static Keyed *choose_giver(const Layout *layout, int64_t time, bool last) {
    Keyed *chosen = NULL;
    for (size_t i = 0; i < layout->givers.count; i++) {
        Keyed *giver = &layout->givers.items[i];
        int64_t end = layout->slots[giver->index].end;
        if (end > time) continue;
        if (!chosen || (end > layout->slots[chosen->index].end) == last) chosen = giver;
    }
    return chosen;
}

static bool keep_flow(Layout *layout, Searcher *searcher, const bool *freed, uint32_t resource,
                      bool tight) {
    int64_t untouched = layout->schedule->resources[resource].capacity;
    layout->givers.count = 0;
    for (uint32_t i = layout->first_slots[resource]; i < layout->first_slots[resource + 1]; i++) {
        uint32_t taker = layout->sequence[i].index;
        const Slot *slot = &layout->slots[taker];
        if (!is_kept_slot(slot, freed)) continue;
        int64_t needed = slot->demand - (tight ? 0 : least(slot->demand, untouched));
        untouched -= slot->demand - needed;
        for (Keyed *giver; needed > 0 && (giver = choose_giver(layout, slot->start, tight));) {
            solver_count_work(&searcher->solver, layout->givers.count);
            if (!keep_order(layout, searcher, giver->index, taker)) return false;
            int64_t amount = least(needed, giver->key);
            needed -= amount;
            giver->key -= amount;
            if (giver->key == 0) *giver = VEC_POP(&layout->givers);
        }
        VEC_PUSH(&layout->givers, (Keyed){slot->demand, taker});
    }
    return true;
}

bool layout_keep_orders(Layout *layout, Searcher *searcher, const bool *freed, bool tight) {
    for (uint32_t i = 0; i < layout->schedule->resource_count; i++) {
        bool is_machine = layout->schedule->resources[i].kind == RESOURCE_MACHINE;
        if (!(is_machine ? keep_chain(layout, searcher, freed, i)
                         : keep_flow(layout, searcher, freed, i, tight)))
            return false;
    }
    return true;
}
