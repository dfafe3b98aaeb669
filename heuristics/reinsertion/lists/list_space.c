#include "heuristics/reinsertion/lists/list_space.h"

enum { STEPS_PER_WORK = 10, STEPS_PER_MOVE = 100, EXCHANGE_PERCENT = 10, WORTH_OF_AN_EXCESS = 3 };

static const double HOTTEST = 0.3, COLDEST = 0.05, HOTTEST_ON_ROUTES = 0.5,
                    COLDEST_ON_ROUTES = 0.01;
static const double URGENCY_STEP = 0.01;

static void save_list(ListSpace *space, uint32_t list) {
    if (space->stamps[list] == space->stamp) return;
    space->stamps[list] = space->stamp;
    VEC_PUSH(&space->saved, (SavedList){list, space->queues.queues[list].outcome});
}

static void count_absence(ListSpace *space, uint32_t item, int64_t sign) {
    if (space->lists->absences[item] != MANDATORY)
        space->absence_cost += sign * space->lists->absences[item];
}

void list_remove(ListSpace *space, uint32_t item) {
    const ListNode *node = &space->queues.nodes[item];
    save_list(space, node->list);
    VEC_PUSH(&space->steps, (ListStep){item, node->previous});
    queues_unlink(&space->queues, item);
    count_absence(space, item, 1);
}

static void note_insertion(ListSpace *space, uint32_t item, uint32_t previous) {
    save_list(space, space->queues.nodes[previous].list);
    VEC_PUSH(&space->steps, (ListStep){item, NO_ITEM});
    count_absence(space, item, -1);
}

void list_link(ListSpace *space, uint32_t item, uint32_t previous) {
    note_insertion(space, item, previous);
    queues_link(&space->queues, item, previous);
}

void list_insert(ListSpace *space, uint32_t item, uint32_t previous) {
    note_insertion(space, item, previous);
    queues_freshen(&space->queues, space->queues.nodes[previous].list);
    queues_insert(&space->queues, item, previous);
}

// To balance lists, all should be short, and above all those that are too long for a new best.
double list_end_guide(const ListSpace *space, int64_t end) {
    const Lists *lists = space->lists;
    if (!space->is_balanced) return (double)lists->end_weight * (double)end;
    return (double)lists->makespan_weight *
           (double)(end + WORTH_OF_AN_EXCESS * greatest(0, end - space->target));
}

static void assess(ListSpace *space) {
    const Lists *lists = space->lists;
    const Queues *queues = &space->queues;
    Space *base = &space->base;
    base->cost =
        queues->arc_cost + space->absence_cost - (int64_t)queues->forbidden_arcs * FORBIDDEN_ARC;
    base->guide = (double)base->cost;
    base->faults = queues->forbidden_arcs + queues->budgets.overdrawn;
    space->makespan = 0;
    for (uint32_t list = 0; list < lists->list_count && lists->slot_count > 0; list++) {
        ListOutcome outcome = queues->queues[list].outcome;
        base->faults += outcome.is_late;
        base->cost += outcome.price + lists->end_weight * outcome.end;
        base->guide += (double)outcome.price + list_end_guide(space, outcome.end);
        space->makespan = greatest(space->makespan, outcome.end);
    }
    base->cost += lists->makespan_weight * space->makespan;
    if (!space->is_balanced) base->guide += (double)(lists->makespan_weight * space->makespan);
    base->guide += FAULT_FINE * base->faults;
    for (size_t i = 0; i < space->missing.count; i++)
        base->guide += FAULT_FINE * space->urgencies[space->missing.items[i]];
    base->faults += (uint32_t)space->missing.count;
    base->work = queues->steps / STEPS_PER_WORK;
}

static void begin_move(ListSpace *space) {
    space->stamp++;
    space->queues.steps += STEPS_PER_MOVE;
    space->steps.count = space->saved.count = space->pending.count = space->old_missing.count = 0;
    VEC_APPEND(&space->old_missing, space->missing.items, space->missing.count);
}

static void freshen_saved(ListSpace *space) {
    for (size_t i = 0; i < space->saved.count; i++)
        queues_freshen(&space->queues, space->saved.items[i].list);
}

static void press_missing(ListSpace *space) {
    for (size_t i = 0; i < space->missing.count; i++)
        space->urgencies[space->missing.items[i]] += URGENCY_STEP;
}

static void keep(Space *base) {
    ListSpace *space = (ListSpace *)base;
    bool is_record = space->is_balanced && base->faults == 0 && space->makespan < space->record;
    if (is_record) space->record = space->makespan;
    if (is_record) space->target = space->makespan - 1 - space->makespan / 100;
    press_missing(space);
    if (is_record || space->missing.count > 0) assess(space);
}

static void undo(Space *base) {
    ListSpace *space = (ListSpace *)base;
    while (space->steps.count > 0) {
        ListStep step = VEC_POP(&space->steps);
        if (step.previous == NO_ITEM) queues_unlink(&space->queues, step.item);
        if (step.previous != NO_ITEM) queues_link(&space->queues, step.item, step.previous);
        count_absence(space, step.item, step.previous == NO_ITEM ? 1 : -1);
    }
    for (size_t i = 0; i < space->saved.count; i++)
        space->queues.queues[space->saved.items[i].list].outcome = space->saved.items[i].outcome;
    space->missing.count = 0;
    VEC_APPEND(&space->missing, space->old_missing.items, space->old_missing.count);
    press_missing(space);
    assess(space);
}

static void move(Space *base, MoveRequest request) {
    enum { WILD_BLINKS = 50 };
    ListSpace *space = (ListSpace *)base;
    begin_move(space);
    space->blink_percent =
        request.is_wild ? WILD_BLINKS + random_below(&base->random, WILD_BLINKS - 1) : 1;
    space->until_blink = random_below(&base->random, 100 / space->blink_percent);
    bool may_exchange =
        space->is_routing && space->has_arc_costs && !space->has_pairs && request.item == NO_ITEM;
    if (may_exchange && random_percent(&base->random, EXCHANGE_PERCENT))
        request.item = list_exchange(space);
    list_ruin(space, request);
    freshen_saved(space);
    assess(space);
    list_recreate(space, false);
    freshen_saved(space);
    assess(space);
}

static void write_space(Space *base, int64_t *decided) {
    ListSpace *space = (ListSpace *)base;
    lists_write(space, decided);
    base->work = space->queues.steps / STEPS_PER_WORK;
}

static void note_absences(ListSpace *space) {
    const Lists *lists = space->lists;
    space->missing.count = 0;
    space->absence_cost = 0;
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        if (list_holds(space, item)) continue;
        count_absence(space, item, 1);
        if (lists->absences[item] == MANDATORY) VEC_PUSH(&space->missing, item);
    }
    for (uint32_t list = 0; list < lists->list_count; list++) queues_refresh(&space->queues, list);
    assess(space);
}

static void build(Space *base, const int64_t *earlier) {
    ListSpace *space = (ListSpace *)base;
    if (earlier) {
        lists_read(space, earlier);
        note_absences(space);
    }
    begin_move(space);
    space->missing.count = 0;
    space->blink_percent = 1;
    for (uint32_t item = space->lists->list_count; item < lists_first_tail(space->lists); item++) {
        if (!list_holds(space, item)) VEC_PUSH(&space->pending, item);
    }
    list_recreate(space, true);
    freshen_saved(space);
    assess(space);
    keep(base);
}

static void read_space(Space *base, const int64_t *decided) {
    ListSpace *space = (ListSpace *)base;
    for (uint32_t item = space->lists->list_count; item < lists_first_tail(space->lists); item++) {
        if (list_holds(space, item)) queues_unlink(&space->queues, item);
    }
    lists_read(space, decided);
    note_absences(space);
    keep(base);
}

static void free_space(Space *base) {
    ListSpace *space = (ListSpace *)base;
    queues_free(&space->queues);
    VEC_FREE(&space->missing);
    VEC_FREE(&space->old_missing);
    VEC_FREE(&space->pending);
    VEC_FREE(&space->steps);
    VEC_FREE(&space->saved);
    VEC_FREE(&space->keyed);
    arena_free(&space->arena);
    memory_free(space);
}

static const SpaceType LIST_SPACE = {build, move, keep, undo, write_space, read_space, free_space};

Space *list_space_new(const Lists *lists, uint64_t seed) {
    ListSpace *space = NEW(ListSpace);
    space->base = (Space){.type = &LIST_SPACE,
                          .item_count = lists->item_count,
                          .promise = 1,
                          .random = random_seeded(seed)};
    space->lists = lists;
    queues_init(&space->queues, lists);
    space->urgencies = ARENA_ARRAY(&space->arena, double, lists->node_count);
    space->stamps = ARENA_ARRAY(&space->arena, uint32_t, lists->node_count);
    space->ruined = ARENA_ARRAY(&space->arena, uint32_t, lists->list_count);
    for (uint32_t node = 0; node < lists->node_count; node++) {
        space->urgencies[node] = 1;
        space->has_options |= lists->absences[node] != MANDATORY;
    }
    space->has_pairs = ADJACENCY_SIZE(&lists->mates) + ADJACENCY_SIZE(&lists->afters) > 0;
    list_find_neighbours(space);
    space->is_balanced = lists->makespan_weight > 0 && lists->list_count > 1 &&
                         !space->has_arc_costs && !space->queues.has_prices;
    space->record = space->target = FACT_LIMIT;
    space->base.labelling_count = lists_labelling_count(space);
    space->is_routing =
        (space->has_arc_costs || lists->end_weight > 0) && !space->queues.has_prices;
    space->base.hottest = space->is_routing ? HOTTEST_ON_ROUTES : HOTTEST;
    space->base.coldest = space->is_routing ? COLDEST_ON_ROUTES : COLDEST;
    note_absences(space);
    return &space->base;
}
