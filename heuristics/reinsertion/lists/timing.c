// The best times for a fixed order, where being early costs too (Garey, Tarjan and Wilfong, 1988).
// Less the sum of the weights before it, each time must be at least the one before. The least price
// of the nodes so far, as a function of a bound on that time, is convex and falls; it is kept as
// its breakpoints, in rising order, each with the slope that it adds.
#include "heuristics/reinsertion/lists/queues.h"

enum { STEPS_PER_NODE = 25, STEEP = 1 << 30 };

static void add_breakpoint(KeyedVec *points, int64_t at, int64_t slope) {
    VEC_PUSH(points, (Keyed){at, (uint32_t)slope});
    for (size_t i = points->count - 1; i > 0 && points->items[i - 1].key > at; i--) {
        points->items[i] = points->items[i - 1];
        points->items[i - 1] = (Keyed){at, (uint32_t)slope};
    }
}

// A slope that rises everywhere cancels the last breakpoints.
static void add_slope(KeyedVec *points, int64_t slope) {
    while (slope > 0 && points->count > 0) {
        int64_t taken = least(slope, VEC_LAST(points).index);
        slope -= taken;
        VEC_LAST(points).index -= (uint32_t)taken;
        if (VEC_LAST(points).index == 0) points->count--;
    }
}

// Returns the best time for the node, less the offset, if those after it did not matter.
static int64_t add_node(Queues *queues, uint32_t list, uint32_t node, int64_t offset) {
    const Lists *lists = queues->lists;
    KeyedVec *points = &queues->breakpoints;
    Window window = lists->windows[node];
    int64_t final_slope = 0;
    add_breakpoint(points, window.lower - offset, STEEP);
    for (const SlotPrice *price = ADJACENCY_BEGIN(&lists->prices, node);
         price < ADJACENCY_END(&lists->prices, node); price++) {
        const Piece *piece = &price->piece;
        if (price->list != list && price->list != NO_LIST) continue;
        if (piece->sign > 0) final_slope += piece->slope;
        if (piece->threshold != INT64_MIN && piece->sign * piece->slope > 0)
            add_breakpoint(points, divide_down(-piece->offset, piece->slope) - offset,
                           magnitude(piece->slope));
    }
    if (final_slope < 0) add_breakpoint(points, window.upper - offset, -final_slope);
    add_slope(points, final_slope);
    int64_t beyond = 0;
    while (points->count > 0 && VEC_LAST(points).key > window.upper - offset)
        beyond += VEC_POP(points).index;
    if (beyond > 0) add_breakpoint(points, window.upper - offset, least(beyond, STEEP));
    return points->count > 0 ? VEC_LAST(points).key : window.lower - offset;
}

ListOutcome timing_optimize(Queues *queues, IndexSpan nodes, int64_t *times) {
    const Lists *lists = queues->lists;
    uint32_t list = nodes.at[0];
    int64_t *wishes = queues->to_end;
    ListOutcome outcome = {0};
    int64_t offset = 0;
    queues->breakpoints.count = 0;
    queues->steps += (uint64_t)STEPS_PER_NODE * nodes.count;
    for (uint32_t i = 0; i < nodes.count; i++) {
        if (i > 0) offset += *lists_weights(lists, list, nodes.at[i - 1], nodes.at[i]);
        wishes[i] = add_node(queues, list, nodes.at[i], offset) + offset;
    }
    int64_t time = INT64_MAX;
    for (uint32_t i = nodes.count; i-- > 0;) {
        uint32_t node = nodes.at[i];
        if (i + 1 < nodes.count) time -= *lists_weights(lists, list, node, nodes.at[i + 1]);
        time = least(time, wishes[i]);
        outcome.is_late |= time < lists->windows[node].lower;
        outcome.price += lists_price(lists, list, node, &time);
        if (i + 2 >= nodes.count)
            outcome.end = greatest(outcome.end, time + *lists_exits(lists, list, node));
        if (times) times[node] = time;
    }
    return outcome;
}
