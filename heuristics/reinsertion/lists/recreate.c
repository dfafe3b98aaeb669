// Where a move puts the items back.
#include <math.h>

#include "heuristics/reinsertion/lists/list_space.h"

enum { STEPS_PER_PLACE = 5, STEPS_PER_LIST = 8, LISTS_TRIED_FOR_A_PAIR = 3 };
enum {
    NEAREST = 20,
    NEAREST_IN_TIME = 30,
    SHORT_LIST = 25,
    FAVOURITES = 4,
    ALL_LISTS_PERCENT = 5,
    MOST_REPLAYS = 40
};

static const Place NOWHERE = {NO_ITEM, FORBIDDEN_ARC / 2.0};

// The search for one item's place.
typedef struct {
    ListSpace *space;
    uint32_t item;
    Place best;
    bool slots_cost; // an insertion's slots add to its cost, besides having to be in time
    uint32_t ties;
} Search;

static bool blinks(ListSpace *space) {
    if (space->until_blink-- > 0) return false;
    uint32_t percent = space->blink_percent;
    space->until_blink = percent > 50 ? random_percent(&space->base.random, 100 - percent)
                                      : random_below(&space->base.random, 200 / percent);
    return true;
}

// Before there is a target, lists are balanced by the makespan itself.
static double rise_of_end(const ListSpace *space, int64_t old_end, int64_t end) {
    const double TIE_BREAK = 1e-3;
    double rise = list_end_guide(space, end) - list_end_guide(space, old_end);
    if (space->is_balanced && space->target < FACT_LIMIT) return rise;
    double growth = (double)(end - old_end);
    if (space->lists->list_count > 1)
        growth = (double)greatest(0, end - space->makespan) + TIE_BREAK * growth;
    return rise + (double)space->lists->makespan_weight * growth;
}

static void try_slots(Search *search, uint32_t list, uint32_t previous, double rise) {
    ListSpace *space = search->space;
    Queues *queues = &space->queues;
    queues_freshen(queues, list);
    const ListOutcome *old = &queues->queues[list].outcome;
    ListOutcome outcome;
    int64_t price_limit = search->best.previous == NO_ITEM
                              ? INT64_MAX / 2
                              : old->price + (int64_t)(search->best.rise - rise) + 1;
    if (!queues_try(queues, search->item, previous, price_limit, &outcome)) return;
    if (search->slots_cost)
        rise += (double)(outcome.price - old->price) + rise_of_end(space, old->end, outcome.end);
    if (rise > search->best.rise && search->best.previous != NO_ITEM) return;
    search->ties = rise < search->best.rise ? 1 : search->ties + 1;
    if (search->ties == 1 || random_below(&space->base.random, search->ties) == 0)
        search->best = (Place){previous, rise};
}

static inline void try_place(Search *search, uint32_t list, uint32_t previous) {
    ListSpace *space = search->space;
    const Lists *lists = space->lists;
    const ListNode *node = &space->queues.nodes[previous];
    size_t row = list * lists->cost_layer + (size_t)search->item * lists->node_count;
    int64_t added = (int64_t)lists->costs_into[row + previous] + lists->costs[row + node->next];
    double rise = (double)(added - node->cost);
    if ((rise > search->best.rise && !search->slots_cost) || added >= FORBIDDEN_ARC / 2 ||
        blinks(space))
        return;
    try_slots(search, list, previous, rise);
}

static bool is_among(IndexSpan items, uint32_t node) {
    for (uint32_t i = 0; i < items.count; i++) {
        if (items.at[i] == node) return true;
    }
    return false;
}

// Where each place costs a replay of the list, only those around one time are tried: the item's
// last, or the one from which its price changes.
static uint32_t first_replayed(Search *search, uint32_t list) {
    ListSpace *space = search->space;
    const Queues *queues = &space->queues;
    const Lists *lists = space->lists;
    bool has_price = ADJACENCY_DEGREE(&lists->prices, search->item) > 0;
    SlotPrice price = has_price ? ADJACENCY_END(&lists->prices, search->item)[-1]
                                : (SlotPrice){.piece.threshold = INT64_MIN};
    const int64_t *times = queues->earliest + price.slot;
    int64_t time = times[(size_t)search->item * lists->slot_count];
    if (space->missing.count + space->pending.count > MOST_REPLAYS ||
        random_percent(&space->base.random, 20))
        time = price.piece.threshold == INT64_MIN ? INT64_MAX
                                                  : price.piece.sign * price.piece.threshold;
    queues_freshen(&space->queues, list);
    uint32_t node = list;
    while (queues->nodes[node].next != NO_ITEM && times[(size_t)node * lists->slot_count] < time)
        node = queues->nodes[node].next;
    for (uint32_t i = 0; i < MOST_REPLAYS / 2 && node != list; i++)
        node = queues->nodes[node].previous;
    return node;
}

// The item goes after all that must precede it there, and before all that must follow.
static void try_list(Search *search, uint32_t list) {
    ListSpace *space = search->space;
    const Lists *lists = space->lists;
    const ListNode *nodes = space->queues.nodes;
    space->queues.steps += STEPS_PER_LIST;
    if (!queues_have_room(&space->queues, search->item, list)) return;
    space->queues.steps += STEPS_PER_PLACE * (space->queues.queues[list].size + (uint64_t)1);
    bool is_long = space->queues.has_prices && !space->has_pairs &&
                   space->queues.queues[list].size > 2 * MOST_REPLAYS;
    uint32_t node = is_long ? first_replayed(search, list) : list;
    IndexSpan afters = adjacent_to(&lists->afters, search->item);
    IndexSpan befores = adjacent_to(&lists->befores, search->item);
    for (uint32_t next = list; befores.count > 0 && next != NO_ITEM; next = nodes[next].next) {
        if (is_among(befores, next)) node = next;
    }
    for (uint32_t left = is_long ? MOST_REPLAYS : UINT32_MAX;
         nodes[node].next != NO_ITEM && left > 0; node = nodes[node].next, left--) {
        try_place(search, list, node);
        if (afters.count > 0 && is_among(afters, nodes[node].next)) return;
    }
}

static bool is_short_and_changed(const ListSpace *space, uint32_t list) {
    return space->stamps[list] == space->stamp && space->queues.queues[list].size <= SHORT_LIST;
}

// Only the places beside its nearest neighbours, in the short lists that have changed and at the
// ends of the long ones, and in one empty list.
static void try_nearby(Search *search) {
    ListSpace *space = search->space;
    const Queues *queues = &space->queues;
    const uint32_t *neighbours = neighbours_of(space, search->item);
    uint32_t count = space->lists->slot_count > 0 ? NEAREST_IN_TIME : NEAREST;
    space->queues.steps += (2 * STEPS_PER_PLACE + STEPS_PER_LIST) * (uint64_t)count;
    for (uint32_t i = 0; i < count; i++) {
        const ListNode *node = &queues->nodes[neighbours[i]];
        if (node->list == NO_LIST || is_short_and_changed(space, node->list) ||
            !queues_have_room(queues, search->item, node->list))
            continue;
        try_place(search, node->list, neighbours[i]);
        try_place(search, node->list, node->previous);
    }
    if (space->empty_list != NO_LIST && space->stamps[space->empty_list] != space->stamp)
        try_list(search, space->empty_list);
    for (size_t i = 0; i < space->saved.count; i++) {
        uint32_t list = space->saved.items[i].list;
        if (is_short_and_changed(space, list)) {
            try_list(search, list);
        } else if (queues_have_room(queues, search->item, list)) {
            try_place(search, list, list);
            try_place(search, list, queues->nodes[lists_first_tail(space->lists) + list].previous);
        }
    }
}

static Search search_for(ListSpace *space, uint32_t item) {
    return (Search){space, item, NOWHERE, space->queues.has_ends || space->queues.has_prices, 0};
}

static uint32_t list_of_mates(const ListSpace *space, uint32_t item) {
    IndexSpan mates = adjacent_to(&space->lists->mates, item);
    for (uint32_t i = 0; i < mates.count; i++) {
        if (list_holds(space, mates.at[i])) return space->queues.nodes[mates.at[i]].list;
    }
    return NO_LIST;
}

// The lists that suit the item best, and now and then any other.
static void try_favourites(Search *search) {
    ListSpace *space = search->space;
    uint32_t count = space->lists->list_count;
    const uint32_t *favourites = space->favourites + (size_t)search->item * count;
    uint32_t tried = random_percent(&space->base.random, ALL_LISTS_PERCENT) ? count : FAVOURITES;
    for (uint32_t i = 0; i < count && (i < tried || search->best.previous == NO_ITEM); i++)
        try_list(search, favourites[i]);
}

static Place best_place(ListSpace *space, uint32_t item) {
    const Lists *lists = space->lists;
    Search search = search_for(space, item);
    uint32_t list = space->has_pairs ? list_of_mates(space, item) : NO_LIST;
    if (list != NO_LIST) try_list(&search, list);
    if (list != NO_LIST) return search.best;
    if (space->has_arc_costs && !search.slots_cost && space->pending.count < lists->item_count &&
        !space->has_pairs && lists->item_count > 6 * NEAREST) {
        try_nearby(&search);
        if (search.best.previous != NO_ITEM) return search.best;
    }
    if (space->favourites && space->is_balanced && space->target < FACT_LIMIT) {
        try_favourites(&search);
        return search.best;
    }
    for (list = 0; list < lists->list_count; list++) try_list(&search, list);
    return search.best;
}

// Of the lists that suit the item best, the one in which its mate then adds least.
static Place best_place_with(ListSpace *space, uint32_t item, uint32_t mate) {
    Place places[LISTS_TRIED_FOR_A_PAIR + 1];
    uint32_t count = 0;
    for (uint32_t list = 0; list < space->lists->list_count; list++) {
        Search search = search_for(space, item);
        try_list(&search, list);
        if (search.best.previous == NO_ITEM) continue;
        uint32_t i = count;
        for (; i > 0 && places[i - 1].rise > search.best.rise; i--) places[i] = places[i - 1];
        places[i] = search.best;
        count += count < LISTS_TRIED_FOR_A_PAIR;
    }
    Place best = NOWHERE;
    for (uint32_t i = 0; i < count; i++) {
        list_insert(space, item, places[i].previous);
        Place second = best_place(space, mate);
        list_remove(space, item);
        if (second.previous != NO_ITEM && places[i].rise + second.rise < best.rise)
            best = (Place){places[i].previous, places[i].rise + second.rise};
    }
    return best;
}

// An optional item may go in at a loss, in the hope that others will join it.
static void reinsert(ListSpace *space, uint32_t item, double leniency) {
    IndexSpan mates = adjacent_to(&space->lists->mates, item);
    bool has_mate = mates.count > 0 && list_of_mates(space, item) == NO_LIST;
    Place place = has_mate ? best_place_with(space, item, mates.at[0]) : best_place(space, item);
    int64_t absence = space->lists->absences[item];
    if (place.previous == NO_ITEM ||
        (absence != MANDATORY && place.rise > (double)absence + leniency))
        return;
    list_insert(space, item, place.previous);
    space->makespan =
        greatest(space->makespan, space->queues.queues[space->queues.nodes[item].list].outcome.end);
    Place second = has_mate ? best_place(space, mates.at[0]) : NOWHERE;
    if (second.previous != NO_ITEM) list_insert(space, mates.at[0], second.previous);
}

static void drop_if_unprofitable(ListSpace *space, uint32_t item) {
    const ListNode *nodes = space->queues.nodes;
    ListNode node = nodes[item];
    if (node.list == NO_LIST || space->lists->absences[item] == MANDATORY) return;
    int64_t saving = (int64_t)nodes[node.previous].cost + node.cost -
                     lists_cost(space->lists, node.list, node.previous, node.next);
    if (saving > space->lists->absences[item]) list_remove(space, item);
}

// Order -------------------------------------------------------------------------------------------

typedef enum { BY_CHANCE, BY_SIZE, BY_FAR, BY_NEAR, BY_WINDOW } Order;

static int64_t size_of(const Lists *lists, uint32_t item) {
    size_t key = (size_t)item * lists->list_count;
    int64_t size = 0;
    for (const BudgetUse *use = ADJACENCY_BEGIN(&lists->uses, key);
         use < ADJACENCY_END(&lists->uses, key); use++)
        size += use->amount;
    if (size != 0 || lists->slot_count < 2) return size;
    uint32_t other = item == lists->list_count ? item + 1 : lists->list_count;
    for (uint32_t i = 0; i < lists->link_count; i++)
        size += greatest(0, lists_weights(lists, 0, other, item)[i]) +
                greatest(0, lists_weights(lists, 0, item, other)[i]);
    return size;
}

static int64_t key_of(const ListSpace *space, uint32_t item, Order order) {
    const Lists *lists = space->lists;
    const Window *window = &lists->windows[(size_t)item * lists->slot_count];
    switch (order) {
    case BY_SIZE: return -size_of(lists, item);
    case BY_FAR: return -lists_cost(lists, 0, 0, item);
    case BY_NEAR: return lists_cost(lists, 0, 0, item);
    case BY_WINDOW: return lists->slot_count > 0 ? window->upper - window->lower : 0;
    default: return 0;
    }
}

// A mate that must follow another comes after it.
static void order_pending(ListSpace *space, bool is_first) {
    static const Order ORDERS[] = {BY_CHANCE, BY_CHANCE, BY_CHANCE, BY_CHANCE, BY_SIZE, BY_SIZE,
                                   BY_SIZE,   BY_SIZE,   BY_FAR,    BY_FAR,    BY_NEAR, BY_WINDOW};
    Random *random = &space->base.random;
    Order order = space->is_routing ? ORDERS[random_below(random, COUNT_OF(ORDERS))] : BY_CHANCE;
    if (is_first) order = space->is_routing ? BY_FAR : BY_SIZE;
    random_shuffle(random, space->pending.items, (uint32_t)space->pending.count);
    if (order == BY_CHANCE && !space->has_pairs) return;
    space->keyed.count = 0;
    for (size_t i = 0; i < space->pending.count; i++) {
        uint32_t item = space->pending.items[i];
        int64_t waits = ADJACENCY_DEGREE(&space->lists->befores, item) > 0 &&
                        ADJACENCY_DEGREE(&space->lists->mates, item) > 0;
        VEC_PUSH(&space->keyed, (Keyed){key_of(space, item, order) + (waits << 48), item});
    }
    sort_keyed(space->keyed.items, space->keyed.count);
    for (size_t i = 0; i < space->pending.count; i++)
        space->pending.items[i] = space->keyed.items[i].index;
}

static uint32_t draw_empty_list(ListSpace *space) {
    uint32_t count = space->lists->list_count;
    uint32_t list = random_below(&space->base.random, count);
    for (uint32_t i = 0; i < count; i++, list = list + 1 == count ? 0 : list + 1) {
        if (space->queues.queues[list].size == 0) return list;
    }
    return NO_LIST;
}

void list_recreate(ListSpace *space, bool is_first) {
    space->empty_list = draw_empty_list(space);
    order_pending(space, is_first);
    bool is_lenient = space->has_options && (is_first || random_percent(&space->base.random, 50));
    double leniency =
        is_lenient ? 3 * space->typical_arc * random_fraction(&space->base.random) : 0;
    for (size_t i = 0; i < space->pending.count; i++) {
        if (!list_holds(space, space->pending.items[i]))
            reinsert(space, space->pending.items[i], is_first ? INFINITY : leniency);
    }
    for (size_t i = 0; i < space->pending.count; i++) {
        uint32_t item = space->pending.items[i];
        if (is_lenient) drop_if_unprofitable(space, item);
        if (!list_holds(space, item) && space->lists->absences[item] == MANDATORY)
            VEC_PUSH(&space->missing, item);
    }
}
