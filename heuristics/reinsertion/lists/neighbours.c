// Which items lie near each other, and which lists suit each.
#include "heuristics/reinsertion/lists/list_space.h"

enum { MOST_NEIGHBOURS = 100, STEPS_PER_PAIR = 10 };

static bool are_costs_by_arc(const Lists *lists) {
    uint32_t first = lists->list_count;
    for (uint32_t from = first; from < lists_first_tail(lists); from++) {
        uint32_t allowed = 0;
        int32_t seen = 0;
        for (uint32_t to = first; to < lists_first_tail(lists); to++) {
            int32_t cost = lists_cost(lists, 0, from, to);
            if (to == from || cost == FORBIDDEN_ARC) continue;
            if (allowed++ > 0 && cost != seen) return true;
            seen = cost;
        }
    }
    return false;
}

static int64_t distance_of(const ListSpace *space, uint32_t from, uint32_t to) {
    const Lists *lists = space->lists;
    if (space->has_arc_costs) return lists_cost(lists, 0, from, to);
    int64_t nearest = FACT_LIMIT;
    for (uint32_t list = 0;
         list < (lists->weight_layer > 0 ? lists->list_count : 1) && lists->link_count > 0;
         list++) {
        int32_t weight = *lists_weights(lists, list, from, to);
        if (weight != NO_LINK) nearest = least(nearest, weight);
    }
    return nearest;
}

static int64_t burden_of(const Lists *lists, uint32_t item, uint32_t list) {
    int64_t total = 0;
    for (uint32_t other = lists->list_count; other < lists_first_tail(lists); other++)
        total += greatest(0, *lists_weights(lists, list, other, item)) +
                 greatest(0, *lists_weights(lists, list, item, other));
    return total;
}

static void rank_lists(ListSpace *space) {
    const Lists *lists = space->lists;
    space->favourites =
        ARENA_ARRAY(&space->arena, uint32_t, (size_t)lists->node_count * lists->list_count);
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        space->keyed.count = 0;
        for (uint32_t list = 0; list < lists->list_count; list++)
            VEC_PUSH(&space->keyed, (Keyed){queues_have_room(&space->queues, item, list)
                                                ? burden_of(lists, item, list)
                                                : INT64_MAX,
                                            list});
        sort_keyed(space->keyed.items, lists->list_count);
        for (uint32_t i = 0; i < lists->list_count; i++)
            space->favourites[(size_t)item * lists->list_count + i] = space->keyed.items[i].index;
    }
}

// Less the cheapest arc out of its start, an arc's cost no longer holds a prize for visiting that.
static const int64_t *find_prizes(ListSpace *space) {
    const Lists *lists = space->lists;
    uint32_t end = lists_first_tail(lists);
    int64_t *prizes = ARENA_ARRAY(&space->arena, int64_t, lists->node_count);
    for (uint32_t from = lists->list_count; from < end && space->has_options; from++) {
        prizes[from] = FACT_LIMIT;
        for (uint32_t to = lists->list_count; to < end; to++) {
            if (to != from) prizes[from] = least(prizes[from], distance_of(space, from, to));
        }
    }
    return prizes;
}

void list_find_neighbours(ListSpace *space) {
    const Lists *lists = space->lists;
    uint32_t first = lists->list_count;
    uint32_t count = lists->item_count;
    space->has_arc_costs = are_costs_by_arc(lists);
    space->neighbour_count = count - 1 < MOST_NEIGHBOURS ? count - 1 : MOST_NEIGHBOURS;
    space->neighbours =
        ARENA_ARRAY(&space->arena, uint32_t, (size_t)count * space->neighbour_count);
    const int64_t *prizes = find_prizes(space);
    if (lists->weight_layer > 0 && !space->has_arc_costs) rank_lists(space);
    space->is_reversible = lists->slot_count == 0;
    VEC_RESIZE(&space->keyed, count);
    for (uint32_t item = first; item < first + count; item++) {
        for (uint32_t other = first; other < first + count; other++) {
            int64_t distance = least(distance_of(space, item, other) - prizes[item],
                                     distance_of(space, other, item) - prizes[other]);
            space->is_reversible &=
                distance_of(space, item, other) == distance_of(space, other, item);
            space->keyed.items[other - first] =
                (Keyed){other == item ? INT64_MAX : distance, other};
        }
        sort_keyed(space->keyed.items, count);
        for (uint32_t i = 0; i < space->neighbour_count; i++)
            space->neighbours[(size_t)(item - first) * space->neighbour_count + i] =
                space->keyed.items[i].index;
        int64_t near = space->keyed.items[space->neighbour_count / 8].key;
        space->typical_arc += near < FACT_LIMIT / 2 ? (double)near / count : 0;
    }
    space->queues.steps += (uint64_t)STEPS_PER_PAIR * count * count;
}
