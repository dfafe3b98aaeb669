// Moves that no removal of a few items can make: reversing a stretch of a list, and exchanging the
// tails of two. Each brings an item next to one of its neighbours, and mostly leaves one long arc,
// around which items are then removed.
#include "heuristics/reinsertion/lists/list_space.h"

enum { DRAWS = 8, NEAREST = 8, STEPS_PER_DRAW = 15 };
enum { DEAREST = 3 }; // in typical arcs

typedef struct {
    uint32_t first, second; // the arcs after these are cut
    int64_t rise;
} Exchange;

static int64_t cost_to_follow(const ListSpace *space, uint32_t from, uint32_t to) {
    const Lists *lists = space->lists;
    uint32_t list = space->queues.nodes[from].list;
    return lists_cost(lists, list, from,
                      to < lists_first_tail(lists) ? to : lists_first_tail(lists) + list);
}

static Exchange draw_exchange(ListSpace *space) {
    const ListNode *nodes = space->queues.nodes;
    Random *random = &space->base.random;
    uint32_t item = space->lists->list_count + random_below(random, space->lists->item_count);
    uint32_t near = neighbours_of(space, item)[random_below(
        random, space->neighbour_count < NEAREST ? space->neighbour_count : NEAREST)];
    Exchange exchange = {item, near, INT64_MAX};
    if (!list_holds(space, item) || !list_holds(space, near)) return exchange;
    bool is_reversal = nodes[item].list == nodes[near].list;
    if (!is_reversal || random_percent(random, 50)) exchange.second = nodes[near].previous;
    if (is_reversal && exchange.second != near) exchange.first = nodes[item].previous;
    const ListNode *first = &nodes[exchange.first];
    const ListNode *second = &nodes[exchange.second];
    if (is_reversal &&
        (!space->is_reversible || first->next == exchange.second || second->next == exchange.first))
        return exchange;
    exchange.rise = -(int64_t)first->cost - second->cost;
    if (is_reversal) {
        bool is_at_tail = first->next >= lists_first_tail(space->lists);
        exchange.rise +=
            lists_cost(space->lists, first->list,
                       exchange.first < exchange.second ? exchange.first : exchange.second,
                       exchange.first < exchange.second ? exchange.second : exchange.first) +
            (is_at_tail ? cost_to_follow(space, second->next, first->next)
                        : cost_to_follow(space, first->next, second->next));
    } else {
        exchange.rise += cost_to_follow(space, exchange.first, second->next) +
                         cost_to_follow(space, exchange.second, first->next);
    }
    return exchange;
}

// Removes the items after the node, up to and with the last one unless the list ends first.
static void cut_after(ListSpace *space, uint32_t node, uint32_t last) {
    for (uint32_t item = NO_ITEM; item != last;) {
        item = space->queues.nodes[node].next;
        if (item >= lists_first_tail(space->lists)) return;
        list_remove(space, item);
        VEC_PUSH(&space->pending, item);
    }
}

static bool comes_before(ListSpace *space, uint32_t first, uint32_t second) {
    for (uint32_t node = first; node != NO_ITEM; node = space->queues.nodes[node].next) {
        space->queues.steps += 2;
        if (node == second) return true;
    }
    return false;
}

static void reverse(ListSpace *space, uint32_t first, uint32_t second) {
    cut_after(space, first, second);
    for (size_t i = 0; i < space->pending.count; i++)
        list_link(space, space->pending.items[i], first);
}

static void exchange_tails(ListSpace *space, uint32_t first, uint32_t second) {
    cut_after(space, first, space->lists->node_count);
    size_t count = space->pending.count;
    cut_after(space, second, space->lists->node_count);
    for (size_t i = space->pending.count; i-- > 0;)
        list_link(space, space->pending.items[i], i < count ? second : first);
}

uint32_t list_exchange(ListSpace *space) {
    const ListNode *nodes = space->queues.nodes;
    Exchange best = {.rise = (int64_t)(DEAREST * space->typical_arc) + 1};
    for (uint32_t i = 0; i < DRAWS; i++) {
        Exchange drawn = draw_exchange(space);
        if (drawn.rise < best.rise) best = drawn;
    }
    space->queues.steps += (uint64_t)DRAWS * STEPS_PER_DRAW;
    if (best.first == best.second) return NO_ITEM;
    uint32_t ends[] = {nodes[best.first].next, nodes[best.second].next, best.first, best.second};
    if (nodes[best.first].list != nodes[best.second].list) {
        exchange_tails(space, best.first, best.second);
    } else if (comes_before(space, best.first, best.second)) {
        reverse(space, best.first, best.second);
    } else {
        reverse(space, best.second, best.first);
    }
    space->pending.count = 0;
    uint32_t seed = NO_ITEM;
    int64_t longest = INT64_MIN;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (ends[i] < space->lists->list_count || ends[i] >= lists_first_tail(space->lists))
            continue;
        int64_t arcs = (int64_t)nodes[ends[i]].cost + nodes[nodes[ends[i]].previous].cost;
        if (arcs > longest) seed = ends[i];
        longest = greatest(longest, arcs);
    }
    return seed;
}
