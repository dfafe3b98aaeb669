#include "heuristics/reinsertion/lists/queues.h"

#include <assert.h>
#include <string.h>

#define FAR_BELOW (INT64_MIN / 4)

enum { STEPS_PER_LINK = 3, STEPS_PER_NODE = 6, SCRATCH_ROWS = 3 };

static int64_t *row_of(const Queues *queues, int64_t *table, uint32_t node) {
    return table + (size_t)node * queues->lists->slot_count;
}

static int32_t *chain_row(const Chain *chain, int32_t *table, uint32_t node) {
    return table + (size_t)node * chain->width;
}

static bool is_tail(const Queues *queues, uint32_t node) {
    return node >= lists_first_tail(queues->lists);
}

// Links -------------------------------------------------------------------------------------------

// The way into a node: the weights of the links, and the windows of its slots.
typedef struct {
    const int32_t *weights;
    const Window *windows;
} Arrival;

static inline Arrival arrive(Queues *queues, uint32_t list, uint32_t from, uint32_t to) {
    const Lists *lists = queues->lists;
    queues->steps += STEPS_PER_NODE + STEPS_PER_LINK * lists->link_count;
    return (Arrival){lists_weights(lists, list, from, to),
                     lists->windows + (size_t)to * lists->slot_count};
}

// Returns whether the node is in time.
static inline bool advance(Queues *queues, uint32_t list, uint32_t from, uint32_t to,
                           const int64_t *before, int64_t *values) {
    const Lists *lists = queues->lists;
    Arrival arrival = arrive(queues, list, from, to);
    if (lists->link_count == 1 && lists->slot_count == 1) {
        values[0] = greatest(arrival.windows[0].lower, before[0] + arrival.weights[0]);
        return values[0] <= arrival.windows[0].upper;
    }
    for (uint32_t slot = 0; slot < lists->slot_count; slot++)
        values[slot] = arrival.windows[slot].lower;
    for (uint32_t i = 0; i < lists->link_count; i++) {
        SlotLink link = lists->links[i];
        values[link.to] = greatest(values[link.to], (link.crosses ? before : values)[link.from] +
                                                        arrival.weights[i]);
    }
    bool is_in_time = true;
    for (uint32_t slot = 0; slot < lists->slot_count; slot++)
        is_in_time &= values[slot] <= arrival.windows[slot].upper;
    return is_in_time;
}

// Raises a node's distances by those of the next. Returns the longest way from a release there.
static inline int64_t retreat(Queues *queues, uint32_t list, uint32_t from, uint32_t to,
                              const int64_t *after, int64_t *distances) {
    const Lists *lists = queues->lists;
    Arrival arrival = arrive(queues, list, from, to);
    if (lists->link_count == 1 && lists->slot_count == 1) {
        distances[0] = greatest(distances[0], after[0] + arrival.weights[0]);
        return arrival.windows[0].lower + after[0];
    }
    int64_t *within = queues->scratch;
    for (uint32_t slot = 0; slot < lists->slot_count; slot++) within[slot] = after[slot];
    for (uint32_t i = lists->link_count; i-- > 0;) {
        SlotLink link = lists->links[i];
        int64_t *distance = &(link.crosses ? distances : within)[link.from];
        *distance = greatest(*distance, within[link.to] + arrival.weights[i]);
    }
    int64_t longest = FAR_BELOW;
    for (uint32_t slot = 0; slot < lists->slot_count; slot++)
        longest = greatest(longest, arrival.windows[slot].lower + within[slot]);
    return longest;
}

static inline int64_t longest_sum(uint32_t count, const int64_t *values, const int64_t *distances) {
    int64_t longest = FAR_BELOW;
    for (uint32_t slot = 0; slot < count; slot++)
        longest = greatest(longest, values[slot] + distances[slot]);
    return longest;
}

static inline int64_t exit_from(const Queues *queues, uint32_t list, uint32_t node,
                                const int64_t *values) {
    const int32_t *exits = lists_exits(queues->lists, list, node);
    int64_t end = FAR_BELOW;
    for (uint32_t slot = 0; slot < queues->lists->slot_count; slot++)
        end = greatest(end, values[slot] + exits[slot]);
    return end;
}

// A list with no way to its end, as an empty one may be, ends at 0.
static int64_t plain_end(int64_t end) {
    return end < -FACT_LIMIT / 2 ? 0 : end;
}

static void set_distances(Queues *queues, uint32_t list, uint32_t node, uint32_t next) {
    const Lists *lists = queues->lists;
    bool is_last = is_tail(queues, node);
    if (queues->has_deadlines) {
        int64_t *distances = row_of(queues, queues->to_deadline, node);
        for (uint32_t slot = 0; slot < lists->slot_count; slot++)
            distances[slot] =
                -(int64_t)lists->windows[(size_t)node * lists->slot_count + slot].upper;
        if (!is_last)
            retreat(queues, list, node, next, row_of(queues, queues->to_deadline, next), distances);
    }
    if (!queues->has_ends) return;
    int64_t *distances = row_of(queues, queues->to_end, node);
    for (uint32_t slot = 0; slot < lists->slot_count; slot++)
        distances[slot] =
            is_last || is_tail(queues, next) ? lists_exits(lists, list, node)[slot] : FAR_BELOW;
    queues->later_end[node] =
        is_last ? FAR_BELOW
                : greatest(queues->later_end[next],
                           retreat(queues, list, node, next, row_of(queues, queues->to_end, next),
                                   distances));
}

// Goes forwards from one node, and backwards from another.
static void summarize(Queues *queues, uint32_t list, uint32_t first, uint32_t last) {
    const ListNode *nodes = queues->nodes;
    ListOutcome *outcome = &queues->queues[list].outcome;
    for (uint32_t node = first, previous = nodes[first].previous; !is_tail(queues, previous);
         previous = node, node = nodes[node].next) {
        int64_t *values = row_of(queues, queues->earliest, node);
        bool is_in_time = advance(queues, list, previous, node,
                                  row_of(queues, queues->earliest, previous), values);
        outcome->is_late |= queues->has_deadlines && !is_in_time;
    }
    for (uint32_t node = last; node >= queues->lists->list_count; node = nodes[node].previous)
        set_distances(queues, list, node, nodes[node].next);
    uint32_t tail = lists_first_tail(queues->lists) + list;
    uint32_t final = nodes[tail].previous;
    if (queues->has_ends)
        outcome->end = plain_end(
            greatest(exit_from(queues, list, final, row_of(queues, queues->earliest, final)),
                     exit_from(queues, list, tail, row_of(queues, queues->earliest, tail))));
    outcome->price = 0;
    for (uint32_t node = tail; queues->has_prices && node != list; node = nodes[node].previous)
        outcome->price +=
            lists_price(queues->lists, list, node, row_of(queues, queues->earliest, node));
}

// Replays the rest of the list, until its values are as they were.
static int64_t replayed_rise(Queues *queues, uint32_t list, uint32_t node, int64_t *values,
                             int64_t *spare, int64_t limit) {
    size_t size = queues->lists->slot_count * sizeof *values;
    int64_t rise = 0;
    for (;;) {
        const int64_t *old = row_of(queues, queues->earliest, node);
        if (values[0] == old[0] && memcmp(values, old, size) == 0) return rise;
        rise += lists_price(queues->lists, list, node, values) -
                lists_price(queues->lists, list, node, old);
        queues->steps += STEPS_PER_NODE;
        if (is_tail(queues, node) || (rise > limit && values[0] > old[0])) return rise;
        advance(queues, list, node, queues->nodes[node].next, values, spare);
        node = queues->nodes[node].next;
        int64_t *swapped = values;
        values = spare;
        spare = swapped;
    }
}

static bool try_links(Queues *queues, uint32_t item, uint32_t previous, int64_t price_limit,
                      ListOutcome *outcome) {
    uint32_t count = queues->lists->slot_count;
    uint32_t list = queues->nodes[previous].list;
    uint32_t next = queues->nodes[previous].next;
    int64_t *own = queues->scratch + count;
    int64_t *pushed = own + count;
    if (!advance(queues, list, previous, item, row_of(queues, queues->earliest, previous), own) &&
        queues->has_deadlines)
        return false;
    advance(queues, list, item, next, own, pushed);
    if (queues->has_deadlines &&
        longest_sum(count, pushed, row_of(queues, queues->to_deadline, next)) > 0)
        return false;
    if (queues->has_ends) {
        int64_t other =
            is_tail(queues, next) ? exit_from(queues, list, item, own) : queues->later_end[next];
        outcome->end = plain_end(
            greatest(other, longest_sum(count, pushed, row_of(queues, queues->to_end, next))));
    }
    if (!queues->has_prices) return true;
    outcome->price += lists_price(queues->lists, list, item, own);
    outcome->price += replayed_rise(queues, list, next, pushed, own, price_limit - outcome->price);
    return outcome->price <= price_limit;
}

// Chains ------------------------------------------------------------------------------------------

static const int32_t *distances_after(const Queues *queues, uint32_t node, uint32_t next) {
    const Chain *chain = queues->chain;
    return is_tail(queues, next) ? chain_row(chain, chain->last, node)
                                 : chain_row(chain, chain->tails, next);
}

static void summarize_chain(Queues *queues, uint32_t first, uint32_t last) {
    const Chain *chain = queues->chain;
    const ListNode *nodes = queues->nodes;
    for (uint32_t node = first; !is_tail(queues, node); node = nodes[node].next) {
        int32_t *values = chain_row(chain, chain->heads, node);
        if (nodes[node].previous == 0)
            memcpy(values, chain_row(chain, chain->first, node), chain->width * sizeof *values);
        if (nodes[node].previous != 0)
            chain_advance(chain, chain_row(chain, chain->heads, nodes[node].previous), node,
                          values);
        queues->steps += chain->width;
    }
    for (uint32_t node = is_tail(queues, last) ? nodes[last].previous : last; node != 0;
         node = nodes[node].previous) {
        chain_retreat(chain, distances_after(queues, node, nodes[node].next), node,
                      chain_row(chain, chain->tails, node));
        queues->steps += chain->width;
    }
    uint32_t final = nodes[lists_first_tail(queues->lists)].previous;
    queues->queues[0].outcome.end = final == 0
                                        ? 0
                                        : chain_join(chain, chain_row(chain, chain->heads, final),
                                                     chain_row(chain, chain->last, final));
}

static int64_t try_chain(Queues *queues, uint32_t item, uint32_t previous) {
    const Chain *chain = queues->chain;
    const int32_t *after = distances_after(queues, item, queues->nodes[previous].next);
    queues->steps += chain->width;
    if (previous == 0) return chain_join(chain, chain_row(chain, chain->first, item), after);
    return chain_through(chain, chain_row(chain, chain->heads, previous), item, after);
}

// Whether the item's releases say nothing once another item has gone before.
static bool are_releases_idle(Queues *queues, uint32_t item) {
    const Lists *lists = queues->lists;
    const Chain *chain = queues->chain;
    int32_t *values = chain_row(chain, chain->heads, item);
    for (uint32_t other = 1; other <= lists->item_count; other++) {
        chain_advance(chain, chain_row(chain, chain->first, other), item, values);
        for (uint32_t slot = 0; slot < chain->width && other != item; slot++) {
            if (values[slot] - chain_row(chain, chain->offsets, item)[slot] <
                lists->windows[item * chain->width + slot].lower)
                return false;
        }
    }
    return true;
}

static void find_chain(Queues *queues) {
    const Lists *lists = queues->lists;
    Chain *chain =
        queues->has_ends && !queues->has_deadlines && !queues->has_prices ? chain_new(lists) : NULL;
    uint32_t tail = lists_first_tail(lists);
    if (!chain) return;
    set_distances(queues, 0, tail, tail);
    for (uint32_t item = 1; item < tail; item++) {
        advance(queues, 0, 0, item, queues->earliest, row_of(queues, queues->earliest, item));
        set_distances(queues, 0, item, tail);
        for (size_t cell = (size_t)item * chain->width; cell < (item + (size_t)1) * chain->width;
             cell++) {
            chain->first[cell] = (int32_t)clamp_wide(queues->earliest[cell] + chain->offsets[cell],
                                                     -FACT_LIMIT, FACT_LIMIT);
            chain->last[cell] = (int32_t)clamp_wide(queues->to_end[cell] - chain->offsets[cell],
                                                    -FACT_LIMIT, FACT_LIMIT);
        }
    }
    queues->chain = chain;
    bool is_exact = true;
    for (uint32_t item = 1; item < tail && is_exact; item++)
        is_exact = are_releases_idle(queues, item);
    if (!is_exact) chain_free(chain);
    if (!is_exact) queues->chain = NULL;
}

// Lists -------------------------------------------------------------------------------------------

static void set_arc(Queues *queues, uint32_t list, uint32_t from, uint32_t to) {
    ListNode *node = &queues->nodes[from];
    int32_t cost = to == NO_ITEM ? 0 : lists_cost(queues->lists, list, from, to);
    queues->arc_cost += (int64_t)cost - node->cost;
    queues->forbidden_arcs +=
        (uint32_t)(cost == FORBIDDEN_ARC) - (uint32_t)(node->cost == FORBIDDEN_ARC);
    node->cost = cost;
    node->next = to;
    if (to != NO_ITEM) queues->nodes[to].previous = from;
}

static void count_item(Queues *queues, uint32_t item, uint32_t list, int32_t sign) {
    const Lists *lists = queues->lists;
    budgets_draw(&queues->budgets, &lists->uses, (size_t)item * lists->list_count + list, sign);
    queues->queues[list].size += (uint32_t)sign;
    queues->queues[list].is_stale = lists->slot_count > 0;
    queues->nodes[item].list = sign > 0 ? list : NO_LIST;
    queues->steps += 6 * (uint64_t)STEPS_PER_NODE;
}

void queues_link(Queues *queues, uint32_t item, uint32_t previous) {
    uint32_t list = queues->nodes[previous].list;
    set_arc(queues, list, item, queues->nodes[previous].next);
    set_arc(queues, list, previous, item);
    count_item(queues, item, list, 1);
}

void queues_unlink(Queues *queues, uint32_t item) {
    ListNode node = queues->nodes[item];
    set_arc(queues, node.list, node.previous, node.next);
    set_arc(queues, node.list, item, NO_ITEM);
    count_item(queues, item, node.list, -1);
}

IndexSpan queues_order(Queues *queues, uint32_t list, uint32_t item, uint32_t previous) {
    queues->order.count = 0;
    for (uint32_t node = list; node != NO_ITEM; node = queues->nodes[node].next) {
        VEC_PUSH(&queues->order, node);
        if (node == previous && item != NO_ITEM) VEC_PUSH(&queues->order, item);
    }
    return (IndexSpan){queues->order.items, (uint32_t)queues->order.count};
}

static void update(Queues *queues, uint32_t list, uint32_t first, uint32_t last) {
    Queue *queue = &queues->queues[list];
    queue->is_stale = false;
    if (queues->chain) {
        summarize_chain(queues, first, last);
    } else if (queues->is_timed) {
        queue->outcome =
            timing_optimize(queues, queues_order(queues, list, NO_ITEM, NO_ITEM), queues->earliest);
    } else if (queues->lists->slot_count > 0) {
        summarize(queues, list, first, last);
    }
}

void queues_insert(Queues *queues, uint32_t item, uint32_t previous) {
    uint32_t list = queues->nodes[previous].list;
    queues_link(queues, item, previous);
    bool is_late = queues->queues[list].outcome.is_late;
    if (is_late) queues_refresh(queues, list);
    if (!is_late) update(queues, list, item, item);
}

void queues_refresh(Queues *queues, uint32_t list) {
    queues->queues[list].outcome.is_late = false;
    update(queues, list, queues->nodes[list].next, lists_first_tail(queues->lists) + list);
}

bool queues_try(Queues *queues, uint32_t item, uint32_t previous, int64_t price_limit,
                ListOutcome *outcome) {
    uint32_t list = queues->nodes[previous].list;
    assert(!queues->queues[list].is_stale && "the summaries are up to date");
    *outcome = queues->queues[list].outcome;
    if (queues->chain) {
        outcome->end = try_chain(queues, item, previous);
        return true;
    }
    if (!queues->is_timed)
        return queues->lists->slot_count == 0 ||
               try_links(queues, item, previous, price_limit, outcome);
    *outcome = timing_optimize(queues, queues_order(queues, list, item, previous), NULL);
    return !outcome->is_late && outcome->price <= price_limit;
}

// In a model that is after the makespan, deadlines that are all much alike are only its horizon.
static bool have_deadlines(const Lists *lists) {
    if (lists->makespan_weight == 0 || lists->slot_count < 2) return true;
    Range deadlines = {INT64_MAX, INT64_MIN};
    for (size_t i = (size_t)lists->list_count * lists->slot_count;
         i < (size_t)lists_first_tail(lists) * lists->slot_count; i++)
        deadlines = (Range){least(deadlines.lower, lists->windows[i].upper),
                            greatest(deadlines.upper, lists->windows[i].upper)};
    return lists->list_count > 1 || deadlines.lower < deadlines.upper - deadlines.upper / 4;
}

static bool may_wait(const Lists *lists) {
    bool is_early = false;
    for (uint32_t i = 0; i < ADJACENCY_SIZE(&lists->prices); i++)
        is_early |= lists->prices.items[i].piece.slope < 0;
    return is_early && lists->slot_count == 1 && lists->link_count == 1 && lists->coding.times &&
           lists->may_idle;
}

void queues_init(Queues *queues, const Lists *lists) {
    size_t cells = (size_t)lists->node_count * lists->slot_count;
    *queues = (Queues){.lists = lists,
                       .nodes = NEW_ARRAY(ListNode, lists->node_count),
                       .queues = NEW_ARRAY(Queue, lists->list_count),
                       .budgets = budgets_new(lists->budgets, lists->budget_count),
                       .has_deadlines = have_deadlines(lists),
                       .has_ends = lists->makespan_weight != 0 || lists->end_weight != 0,
                       .has_prices = ADJACENCY_SIZE(&lists->prices) > 0,
                       .is_timed = may_wait(lists),
                       .earliest = NEW_ARRAY(int64_t, cells),
                       .to_deadline = NEW_ARRAY(int64_t, cells),
                       .to_end = NEW_ARRAY(int64_t, cells),
                       .later_end = NEW_ARRAY(int64_t, lists->node_count),
                       .scratch = NEW_ARRAY(int64_t, (size_t)SCRATCH_ROWS * lists->slot_count)};
    for (size_t i = 0; i < cells; i++) queues->earliest[i] = lists->windows[i].lower;
    for (uint32_t node = 0; node < lists->node_count; node++)
        queues->nodes[node] = (ListNode){NO_ITEM, NO_ITEM, NO_LIST, 0};
    find_chain(queues);
    for (uint32_t list = 0; list < lists->list_count; list++) {
        uint32_t tail = lists_first_tail(lists) + list;
        queues->nodes[list].list = queues->nodes[tail].list = list;
        set_arc(queues, list, list, tail);
        queues_refresh(queues, list);
    }
}

void queues_free(Queues *queues) {
    chain_free(queues->chain);
    memory_free(queues->nodes);
    memory_free(queues->queues);
    memory_free(queues->budgets.spare);
    memory_free(queues->earliest);
    memory_free(queues->to_deadline);
    memory_free(queues->to_end);
    memory_free(queues->later_end);
    memory_free(queues->scratch);
    VEC_FREE(&queues->order);
    VEC_FREE(&queues->breakpoints);
}
