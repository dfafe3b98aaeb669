// Settles the windows of a draft's slots, and turns a slot that only adds up its items into
// budgets.
#include "model/structure/lists/draft.h"

static bool is_unset(Window window) {
    return window.lower == -FACT_LIMIT && window.upper == FACT_LIMIT;
}

// The slot's only link, if that leads from node to node and nothing else reads the slot.
static DraftLink *sole_link(const ListDraft *draft, uint16_t slot) {
    DraftLink *found = NULL;
    for (size_t i = 0; i < draft->links.count; i++) {
        SlotLink link = draft->links.items[i].link;
        if (link.from != slot && link.to != slot) continue;
        if (found || link.from != link.to) return NULL;
        found = &draft->links.items[i];
    }
    for (size_t i = 0; i < draft->prices.count; i++) {
        if (draft->prices.items[i].price.slot == slot) return NULL;
    }
    const Lists *lists = draft->lists;
    for (size_t i = 0; i < (size_t)lists->list_count * lists->node_count; i++) {
        if (draft->slots.items[slot].exits[i] != NO_LINK) return NULL;
    }
    return found;
}

// What only falls, such as the room that is left, rises when it is negated.
static void make_rising(const Lists *lists, DraftSlot *slot, DraftLink *link) {
    int32_t *cells = link->weights.cells;
    size_t count = (size_t)link->weights.layers * lists->node_count * lists->node_count;
    bool falls = false;
    for (uint32_t from = lists->list_count; from < lists_first_tail(lists); from++) {
        for (uint32_t to = lists->list_count; to < lists_first_tail(lists); to++) {
            int32_t weight = *table_cell(&link->weights, lists, 0, from, to);
            if (weight > 0 || link->has_bounds) return;
            falls |= weight < 0 && weight != NO_LINK;
        }
    }
    for (size_t i = 0; i < count && falls; i++)
        cells[i] = cells[i] == NO_LINK ? NO_LINK : -cells[i];
    for (uint32_t i = 0; i < lists->node_count && falls; i++)
        slot->windows[i] = (Window){-slot->windows[i].upper, -slot->windows[i].lower};
}

// Fills in each item's amount, if the weights between items depend on one end alone.
static bool find_amounts(const ListDraft *draft, const Table *weights, uint32_t list,
                         bool is_by_start, int32_t *amounts) {
    const Lists *lists = draft->lists;
    for (uint32_t i = 0; i < lists->node_count; i++) amounts[i] = NO_LINK;
    for (uint32_t from = lists->list_count; from < lists_first_tail(lists); from++) {
        for (uint32_t to = lists->list_count; to < lists_first_tail(lists); to++) {
            int32_t weight = *table_cell(weights, lists, list, from, to);
            int32_t *amount = &amounts[is_by_start ? from : to];
            if (from == to || *table_cell(&draft->costs, lists, list, from, to) == FORBIDDEN_ARC)
                continue;
            if (weight < 0 || (*amount != NO_LINK && *amount != weight)) return false;
            *amount = weight;
        }
    }
    return true;
}

// The room for amounts between an item's entry and its exit, if it is the same for all.
static bool find_room(const ListDraft *draft, const DraftLink *link, uint32_t list,
                      bool is_by_start, int32_t *amounts, int64_t *room) {
    const Lists *lists = draft->lists;
    const Window *windows = draft->slots.items[link->link.to].windows;
    const Table *ceilings = &draft->slots.items[link->link.to].bounds[false][false];
    uint32_t tail = lists_first_tail(lists) + list;
    Range common = {1, 0};
    bool is_first = true;
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        int64_t in = *table_cell(&link->weights, lists, list, list, item);
        int64_t out = *table_cell(&link->weights, lists, list, item, tail);
        Range span = {greatest(windows[item].lower, windows[list].lower + in),
                      least(windows[item].upper, windows[tail].upper - out)};
        if (ceilings->cells)
            span.upper =
                least(span.upper, -(int64_t)*table_cell(ceilings, lists, list, list, item));
        if (amounts[item] == NO_LINK && !is_first)
            amounts[item] = (int32_t)greatest(0, is_by_start ? common.upper - span.upper
                                                             : span.lower - common.lower);
        if (amounts[item] == NO_LINK) continue;
        *(is_by_start ? &span.upper : &span.lower) += is_by_start ? amounts[item] : -amounts[item];
        if (!is_first && (span.lower != common.lower || span.upper != common.upper)) return false;
        common = span;
        is_first = false;
    }
    *room = common.upper - common.lower;
    return !is_first;
}

static bool turn_into_budgets(ListDraft *draft, const DraftLink *link, bool is_by_start) {
    const Lists *lists = draft->lists;
    size_t budgets = draft->budgets.count;
    size_t uses = draft->uses.count;
    int32_t *amounts = NEW_ARRAY(int32_t, lists->node_count);
    bool is_sum = true;
    for (uint32_t list = 0; list < lists->list_count && is_sum; list++) {
        int64_t room = 0;
        if (list < link->weights.layers)
            is_sum = find_amounts(draft, &link->weights, list, is_by_start, amounts);
        is_sum = is_sum && find_room(draft, link, list, is_by_start, amounts, &room);
        uint32_t budget = draft_add_budget(draft, room);
        for (uint32_t item = lists->list_count; item < lists_first_tail(lists) && is_sum; item++)
            draft_use(draft, budget, lists->coding.sites[item], list, greatest(0, amounts[item]));
    }
    if (!is_sum) draft->budgets.count = budgets;
    if (!is_sum) draft->uses.count = uses;
    memory_free(amounts);
    return is_sum;
}

// The weakest bound on a node over all its legs, with the sign of a lower one. A bound at the start
// of a leg is carried to its finish if there is a link to do so.
static int64_t weakest_bound(const ListDraft *draft, const DraftSlot *slot, const Table *bounds,
                             uint32_t node, bool is_at_start, const Table *link) {
    const Lists *lists = draft->lists;
    int64_t weakest = FACT_LIMIT;
    for (uint32_t list = 0; list < bounds->layers; list++) {
        for (uint32_t i = 0; i < lists_first_tail(lists) && weakest > NO_LINK; i++) {
            uint32_t from = is_at_start ? node : i;
            uint32_t to = is_at_start ? i + lists->list_count : node;
            if (from == to || *table_cell(&draft->costs, lists, list, from, to) == FORBIDDEN_ARC ||
                lists->coding.sites[from] == NO_SITE || lists->coding.sites[to] == NO_SITE)
                continue;
            int64_t bound = *table_cell(bounds, lists, list, from, to);
            int64_t weight = link ? *table_cell(link, lists, list, from, to) : 0;
            if (weight == NO_LINK || (link && from < lists->list_count && bound == NO_LINK))
                continue;
            if (link) bound = greatest(bound, -(int64_t)slot->windows[from].upper);
            weakest = least(weakest, bound - weight);
        }
    }
    return weakest == FACT_LIMIT ? NO_LINK : weakest;
}

static void narrow_by_bounds(ListDraft *draft, DraftSlot *slot, bool is_at_start, bool is_lower,
                             const Table *link) {
    const Lists *lists = draft->lists;
    const Table *bounds = &slot->bounds[is_at_start][is_lower];
    for (uint32_t node = lists->list_count; node < lists_first_tail(lists) && bounds->cells;
         node++) {
        int64_t bound =
            clamp_wide(weakest_bound(draft, slot, bounds, node, is_at_start && !link, link),
                       -FACT_LIMIT, FACT_LIMIT);
        Window *window = &slot->windows[node];
        if (is_lower) window->lower = (int32_t)greatest(window->lower, bound);
        if (!is_lower)
            window->upper = (int32_t)least(window->upper, greatest(-bound, window->lower));
    }
}

static void narrow_windows(ListDraft *draft, uint16_t number) {
    DraftSlot *slot = &draft->slots.items[number];
    for (int kind = 0; kind < 4; kind++) narrow_by_bounds(draft, slot, kind / 2, kind % 2, NULL);
    for (const DraftLink *link = draft->links.items; link < draft->links.items + draft->links.count;
         link++) {
        if (link->link.from == number && link->link.to == number)
            narrow_by_bounds(draft, slot, true, false, &link->weights);
    }
}

static void simplify_slot(ListDraft *draft, uint16_t number) {
    const Lists *lists = draft->lists;
    DraftSlot *slot = &draft->slots.items[number];
    bool is_sum = false;
    for (uint32_t kind = 0; kind < 2; kind++) {
        for (size_t i = 0; i < draft->sum_slots[kind].count; i++)
            is_sum |= draft->sum_slots[kind].items[i] == number;
    }
    for (uint32_t node = 0; node < lists->node_count && !is_sum; node++) {
        if (is_unset(slot->windows[node])) slot->windows[node] = (Window){0, 0};
    }
    narrow_windows(draft, number);
    DraftLink *link = lists->coding.kind == CODED_BY_TIMES ? NULL : sole_link(draft, number);
    if (!link) return;
    make_rising(lists, slot, link);
    slot->is_dropped =
        turn_into_budgets(draft, link, false) || turn_into_budgets(draft, link, true);
}

// The same linear price on every tail is one on the ends of the lists.
static void price_ends(ListDraft *draft) {
    Lists *lists = draft->lists;
    const DraftPrice *prices = draft->prices.items;
    if (lists->makespan_weight != 0 || draft->prices.count != lists->list_count) return;
    for (size_t i = 0; i < draft->prices.count; i++) {
        Piece piece = prices[i].price.piece;
        if (prices[i].node < lists_first_tail(lists) || piece.threshold != INT64_MIN ||
            piece.slope != prices[0].price.piece.slope || piece.slope <= 0)
            return;
    }
    for (size_t i = 0; i < draft->prices.count; i++) {
        size_t list = prices[i].node - lists_first_tail(lists);
        draft->slots.items[prices[i].price.slot].exits[list * lists->node_count + prices[i].node] =
            0;
    }
    lists->end_weight = prices[0].price.piece.slope;
    draft->prices.count = 0;
}

// The link within a node that alone says what the slot is, or null.
static const DraftLink *rigid_link_to(const ListDraft *draft, uint16_t slot) {
    for (const DraftLink *link = draft->links.items; link < draft->links.items + draft->links.count;
         link++) {
        if (!link->link.crosses && !link->has_bounds && link->link.to == slot &&
            link->link.from < slot && link->weights.layers == 1)
            return link;
    }
    return NULL;
}

// Where no wait is allowed within a node, what pushes a slot pushes the one that it is tied to.
static void push_rigid_slots(ListDraft *draft, DraftLink *link) {
    size_t size = (size_t)draft->lists->node_count * draft->lists->node_count;
    for (const DraftLink *rigid; (rigid = rigid_link_to(draft, link->link.to));) {
        link->link.to = rigid->link.from;
        for (size_t i = 0; i < size * link->weights.layers; i++) {
            int64_t offset = rigid->weights.cells[i % size];
            int32_t *cell = &link->weights.cells[i];
            *cell = *cell == NO_LINK || offset == NO_LINK
                        ? NO_LINK
                        : (int32_t)clamp_wide(*cell - offset, -FACT_LIMIT, FACT_LIMIT);
        }
    }
}

void draft_simplify(ListDraft *draft) {
    for (DraftLink *link = draft->links.items; link < draft->links.items + draft->links.count;
         link++) {
        if (link->link.crosses && link->has_bounds) push_rigid_slots(draft, link);
    }
    price_ends(draft);
    for (uint16_t slot = 0; slot < (uint16_t)draft->slots.count; slot++) simplify_slot(draft, slot);
}
