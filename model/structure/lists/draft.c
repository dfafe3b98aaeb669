#include "model/structure/lists/draft.h"

#include <string.h>

enum { FEWEST_ITEMS = 3, MOST_CELLS = 1 << 26 };

typedef enum { JOIN_MAXIMUM, JOIN_SUM } Join;

static size_t layer_size(const Lists *lists) {
    return (size_t)lists->node_count * lists->node_count;
}

static Table table_new(const Lists *lists, int32_t initial) {
    Table table = {NEW_ARRAY(int32_t, layer_size(lists)), 1};
    for (size_t i = 0; i < layer_size(lists) && initial != 0; i++) table.cells[i] = initial;
    return table;
}

static void add_range(NodeRange *ranges, uint32_t site, uint32_t node) {
    if (site == OUTSIDE) return;
    if (ranges[site].count++ == 0) ranges[site].first = node;
}

bool draft_begin(ListDraft *draft, Lists *lists, IndexSpan heads, IndexSpan tails,
                 const bool *is_item) {
    uint32_t sites = lists->coding.site_count;
    *draft = (ListDraft){.lists = lists};
    lists->list_count = heads.count;
    for (uint32_t site = 0; site < sites; site++) lists->item_count += is_item[site];
    lists->node_count = lists->item_count + 2 * heads.count;
    if (heads.count == 0 || lists->item_count < FEWEST_ITEMS || layer_size(lists) > MOST_CELLS)
        return false;
    draft->leaving = ARENA_ARRAY(&draft->scratch, NodeRange, sites);
    draft->entering = ARENA_ARRAY(&draft->scratch, NodeRange, sites);
    draft->sum_counts = ARENA_ARRAY(&draft->scratch, uint32_t, 2 * (size_t)heads.count);
    uint32_t *site_of = lists->coding.sites =
        ARENA_ARRAY(&lists->arena, uint32_t, lists->node_count);
    lists->absences = ARENA_ARRAY(&lists->arena, int64_t, lists->node_count);
    uint32_t node = 0;
    for (uint32_t i = 0; i < heads.count; i++) site_of[node++] = heads.at[i];
    for (uint32_t site = 0; site < sites; site++) {
        if (is_item[site]) site_of[node++] = site;
    }
    for (uint32_t i = 0; i < tails.count; i++) site_of[node++] = tails.at[i];
    for (node = 0; node < lists->node_count; node++) {
        if (node < lists_first_tail(lists)) add_range(draft->leaving, site_of[node], node);
        if (node >= lists->list_count) add_range(draft->entering, site_of[node], node);
        if (site_of[node] == OUTSIDE) site_of[node] = NO_SITE;
        lists->absences[node] = MANDATORY;
    }
    draft->costs = table_new(lists, 0);
    return true;
}

uint32_t draft_item(const ListDraft *draft, uint32_t site) {
    if (site >= OUTSIDE) return NO_ITEM;
    NodeRange nodes = draft->leaving[site];
    return nodes.count == 1 && nodes.first >= draft->lists->list_count ? nodes.first : NO_ITEM;
}

// OUTSIDE stands for the heads or tails that have no site, or for those of the list that is named.
static NodeRange nodes_leaving(const ListDraft *draft, Leg leg) {
    if (leg.from == ANY) return (NodeRange){0, lists_first_tail(draft->lists)};
    if (leg.from != OUTSIDE) return draft->leaving[leg.from];
    if (leg.list != ANY) return (NodeRange){leg.list, 1};
    uint32_t count = draft->lists->list_count;
    return (NodeRange){0, draft->lists->coding.sites[count - 1] == NO_SITE ? count : 1};
}

static NodeRange nodes_entering(const ListDraft *draft, Leg leg) {
    const Lists *lists = draft->lists;
    if (leg.to == ANY) return (NodeRange){lists->list_count, lists_first_tail(lists)};
    if (leg.to != OUTSIDE) return draft->entering[leg.to];
    uint32_t first = lists_first_tail(lists);
    if (leg.list != ANY) return (NodeRange){first + leg.list, 1};
    return lists->coding.sites[first] == NO_SITE ? (NodeRange){first, lists->list_count}
                                                 : (NodeRange){lists->node_count - 1, 1};
}

static void give_layers(ListDraft *draft, Table *table) {
    const Lists *lists = draft->lists;
    size_t size = layer_size(lists);
    draft->is_too_large |= size * lists->list_count > MOST_CELLS / (draft->links.count + 1);
    if (draft->is_too_large) return;
    table->layers = lists->list_count;
    table->cells = memory_resize(table->cells, size * table->layers, sizeof *table->cells);
    for (size_t i = 1; i < table->layers; i++)
        memcpy(table->cells + i * size, table->cells, size * sizeof *table->cells);
}

static void table_join(ListDraft *draft, Table *table, Leg leg, int64_t value, Join join) {
    const Lists *lists = draft->lists;
    if (leg.list != ANY && table->layers < lists->list_count) give_layers(draft, table);
    if (draft->is_too_large) return;
    NodeRange from = nodes_leaving(draft, leg);
    NodeRange to = nodes_entering(draft, leg);
    NodeRange layers = leg.list == ANY ? (NodeRange){0, table->layers} : (NodeRange){leg.list, 1};
    for (uint32_t layer = layers.first; layer < layers.first + layers.count; layer++) {
        for (uint32_t node = from.first; node < from.first + from.count; node++) {
            int32_t *cell = table_cell(table, lists, layer, node, to.first);
            for (const int32_t *end = cell + to.count; cell < end; cell++) {
                int64_t sum = *cell == FORBIDDEN_ARC
                                  ? *cell
                                  : clamp_wide(*cell + value, -FACT_LIMIT, FACT_LIMIT - 1);
                *cell = (int32_t)(join == JOIN_SUM ? sum : greatest(*cell, value));
            }
        }
    }
}

void draft_cost(ListDraft *draft, Leg leg, int64_t amount) {
    draft->has_arc_costs |= leg.from < OUTSIDE && leg.to < OUTSIDE;
    table_join(draft, &draft->costs, leg, amount, JOIN_SUM);
}

void draft_forbid(ListDraft *draft, Leg leg) {
    table_join(draft, &draft->costs, leg, FORBIDDEN_ARC, JOIN_MAXIMUM);
}

// Slots -------------------------------------------------------------------------------------------

uint16_t draft_add_slot(ListDraft *draft) {
    const Lists *lists = draft->lists;
    size_t exits = (size_t)lists->list_count * lists->node_count;
    DraftSlot slot = {ARENA_ARRAY(&draft->scratch, Window, lists->node_count),
                      ARENA_ARRAY(&draft->scratch, int32_t, exits),
                      ARENA_ARRAY(&draft->scratch, bool, lists->coding.site_count),
                      ARENA_ARRAY(&draft->scratch, bool, lists->coding.site_count),
                      .is_dropped = false};
    for (uint32_t i = 0; i < lists->node_count; i++)
        slot.windows[i] = (Window){-FACT_LIMIT, FACT_LIMIT};
    for (size_t i = 0; i < exits; i++) slot.exits[i] = NO_LINK;
    VEC_PUSH(&draft->slots, slot);
    draft->is_too_large |= draft->slots.count > MOST_SLOTS;
    return (uint16_t)(draft->slots.count - 1);
}

// Null if it is new, and the draft is too large for it.
static DraftLink *link_for(ListDraft *draft, SlotLink link, int32_t initial) {
    for (size_t i = draft->links.count; i-- > 0;) {
        SlotLink known = draft->links.items[i].link;
        if (known.from == link.from && known.to == link.to && known.crosses == link.crosses)
            return &draft->links.items[i];
    }
    draft->is_too_large |= draft->links.count * layer_size(draft->lists) > MOST_CELLS;
    if (draft->is_too_large) return NULL;
    VEC_PUSH(&draft->links, (DraftLink){link, table_new(draft->lists, initial), false});
    return &VEC_LAST(&draft->links);
}

static void narrow_nodes(DraftSlot *slot, NodeRange nodes, Range window) {
    for (uint32_t node = nodes.first; node < nodes.first + nodes.count; node++) {
        Window *known = &slot->windows[node];
        known->lower = (int32_t)clamp_wide(window.lower, known->lower, FACT_LIMIT);
        known->upper = (int32_t)clamp_wide(window.upper, -FACT_LIMIT, known->upper);
    }
}

// A head or tail that no link passes the slot to is the number 0, whatever its site's window.
void draft_narrow(ListDraft *draft, uint32_t site, uint16_t slot_number, Range window) {
    DraftSlot *slot = &draft->slots.items[slot_number];
    if (site == ANY) {
        for (site = 0; site < draft->lists->coding.site_count; site++)
            draft_narrow(draft, site, slot_number, window);
        return;
    }
    bool is_item = draft_item(draft, site) != NO_ITEM;
    if (is_item || slot->leaves[site]) narrow_nodes(slot, draft->leaving[site], window);
    if (is_item || slot->enters[site]) narrow_nodes(slot, draft->entering[site], window);
}

static void flag_sites(const ListDraft *draft, bool *flags, uint32_t site) {
    if (site == ANY) memset(flags, true, draft->lists->coding.site_count);
    if (site < OUTSIDE) flags[site] = true;
}

static void add_link_lag(ListDraft *draft, const LegLag *lag, SlotLink link) {
    DraftLink *known = link_for(draft, link, NO_LINK);
    if (!known) return;
    known->has_bounds |= !lag->is_exact;
    table_join(draft, &known->weights, lag->leg, lag->weight, JOIN_MAXIMUM);
}

// Of the links between nodes that have the slot at this end; one to the same slot comes first.
static SlotLink crossing_at(const ListDraft *draft, uint16_t slot, bool is_at_start) {
    SlotLink found = {NO_SLOT, NO_SLOT, true};
    for (size_t i = 0; i < draft->links.count; i++) {
        SlotLink link = draft->links.items[i].link;
        if (link.crosses && (is_at_start ? link.from : link.to) == slot &&
            (found.from == NO_SLOT || link.from == link.to))
            found = link;
    }
    return found;
}

// A bound is a link from a head or to a tail, if that lacks the slot. Otherwise it narrows a
// window, and a lower bound after a head may do both.
static void add_bound(ListDraft *draft, const LegLag *lag) {
    bool is_lower = lag->from == NO_SLOT;
    uint16_t slot = is_lower ? lag->to : lag->from;
    bool is_at_start = is_lower ? lag->is_to_at_start : lag->is_from_at_start;
    uint32_t other = is_at_start ? lag->leg.to : lag->leg.from;
    SlotLink link = crossing_at(draft, slot, is_at_start);
    bool other_lacks_it = other == OUTSIDE;
    if (other < OUTSIDE && link.from != NO_SLOT) {
        const DraftSlot *across = &draft->slots.items[is_at_start ? link.to : link.from];
        other_lacks_it = !(is_at_start ? across->enters : across->leaves)[other];
    }
    if (other_lacks_it && link.from != NO_SLOT && is_lower != is_at_start) {
        add_link_lag(draft, lag, link);
        if (other == OUTSIDE || !is_lower || lag->is_exact) return;
    }
    int64_t bound = is_lower ? lag->weight : -(int64_t)lag->weight;
    if (other == ANY && lag->leg.list == ANY &&
        (is_at_start ? lag->leg.from : lag->leg.to) != OUTSIDE) {
        Range window = {is_lower || lag->is_exact ? bound : INT64_MIN,
                        !is_lower || lag->is_exact ? bound : INT64_MAX};
        draft_narrow(draft, is_at_start ? lag->leg.from : lag->leg.to, slot, window);
        return;
    }
    for (int side = 0; side < 2; side++) {
        Table *table = &draft->slots.items[slot].bounds[is_at_start][side];
        if (side != is_lower && !lag->is_exact) continue;
        if (!table->cells) *table = table_new(draft->lists, NO_LINK);
        table_join(draft, table, lag->leg, side ? bound : -bound, JOIN_MAXIMUM);
    }
}

void draft_lags(ListDraft *draft, const LegLagVec *lags) {
    const LegLag *end = lags->items + lags->count;
    for (const LegLag *lag = lags->items; lag < end && !draft->is_too_large; lag++) {
        if (lag->from == NO_SLOT || lag->to == NO_SLOT) continue;
        bool crosses = lag->is_from_at_start && !lag->is_to_at_start;
        if (crosses) {
            flag_sites(draft, draft->slots.items[lag->from].leaves, lag->leg.from);
            flag_sites(draft, draft->slots.items[lag->to].enters, lag->leg.to);
        }
        if (crosses || (!lag->is_from_at_start && !lag->is_to_at_start && lag->from != lag->to))
            add_link_lag(draft, lag, (SlotLink){lag->from, lag->to, crosses});
    }
    for (const LegLag *lag = lags->items; lag < end && !draft->is_too_large; lag++) {
        if (lag->from == NO_SLOT || lag->to == NO_SLOT) add_bound(draft, lag);
    }
}

void draft_exit(ListDraft *draft, Leg leg, uint16_t slot, int64_t weight) {
    const Lists *lists = draft->lists;
    if (draft_item(draft, leg.to) != NO_ITEM) return;
    bool is_tail = leg.from < OUTSIDE && draft_item(draft, leg.from) == NO_ITEM && leg.to == ANY;
    NodeRange nodes = is_tail ? draft->entering[leg.from] : nodes_leaving(draft, leg);
    NodeRange owners =
        leg.list == ANY ? (NodeRange){0, lists->list_count} : (NodeRange){leg.list, 1};
    if (leg.to < OUTSIDE && leg.list == ANY) {
        owners = draft->entering[leg.to];
        owners.first -= lists_first_tail(lists);
    }
    for (uint32_t list = owners.first; list < owners.first + owners.count; list++) {
        int32_t *exits = draft->slots.items[slot].exits + (size_t)list * lists->node_count;
        for (uint32_t node = nodes.first; node < nodes.first + nodes.count; node++)
            exits[node] = (int32_t)clamp_wide(weight, exits[node], FACT_LIMIT);
    }
}

void draft_price(ListDraft *draft, Leg leg, uint16_t slot, Piece piece) {
    NodeRange nodes = nodes_entering(draft, leg);
    if (leg.to == ANY) nodes.count = draft->lists->item_count;
    for (uint32_t node = nodes.first; node < nodes.first + nodes.count; node++)
        VEC_PUSH(&draft->prices, (DraftPrice){node, {slot, leg.list, piece}});
}

// Sums --------------------------------------------------------------------------------------------

uint32_t draft_add_budget(ListDraft *draft, int64_t limit) {
    VEC_PUSH(&draft->budgets, limit);
    return (uint32_t)draft->budgets.count - 1;
}

void draft_use(ListDraft *draft, uint32_t budget, uint32_t site, uint32_t list, int64_t amount) {
    uint32_t lists = draft->lists->list_count;
    uint32_t item = draft_item(draft, site);
    for (uint32_t i = 0; i < lists && item != NO_ITEM && amount != 0; i++) {
        if (list == ANY || list == i)
            VEC_PUSH(&draft->uses, (DraftUse){item * lists + i, {budget, (int32_t)amount}});
    }
}

// The lists' first sums of a kind share a slot, and so do their second.
static uint16_t slot_for_sum(ListDraft *draft, uint32_t list, bool is_makespan) {
    IndexVec *slots = &draft->sum_slots[is_makespan];
    uint32_t number = draft->sum_counts[2 * list + is_makespan]++;
    if (number == slots->count) {
        uint16_t slot = draft_add_slot(draft);
        VEC_PUSH(slots, slot);
        narrow_nodes(&draft->slots.items[slot], (NodeRange){0, draft->lists->list_count},
                     (Range){0, 0});
    }
    return (uint16_t)slots->items[number];
}

static void add_leg_sum(ListDraft *draft, const LegAmount *amounts, size_t count, int64_t limit,
                        bool is_makespan) {
    enum { MOST_SUMS_OF_A_LIST = 6 };
    const Lists *lists = draft->lists;
    uint32_t list = lists->list_count == 1 ? 0 : amounts[0].leg.list;
    for (size_t i = 0; i < count && lists->list_count > 1; i++) {
        if (amounts[i].leg.list != list) return;
    }
    if (list == ANY || draft->sum_counts[2 * list + is_makespan] == MOST_SUMS_OF_A_LIST) return;
    uint16_t number = slot_for_sum(draft, list, is_makespan);
    DraftLink *link = link_for(draft, (SlotLink){number, number, true}, 0);
    if (!link) return;
    link->has_bounds = true;
    for (size_t i = 0; i < count; i++)
        table_join(draft, &link->weights, amounts[i].leg, amounts[i].amount, JOIN_SUM);
    DraftSlot *slot = &draft->slots.items[number];
    uint32_t tail = lists_first_tail(lists) + list;
    if (is_makespan) {
        slot->exits[list * lists->node_count + tail] =
            (int32_t)clamp_wide(-(Wide)limit, -FACT_LIMIT, FACT_LIMIT);
    } else {
        narrow_nodes(slot, (NodeRange){tail, 1}, (Range){INT64_MIN, limit});
    }
}

void draft_sum(ListDraft *draft, const LegAmount *amounts, size_t count, int64_t limit,
               bool is_makespan) {
    bool is_of_items = !is_makespan;
    for (size_t i = 0; i < count; i++) {
        if (amounts[i].amount < 0 && !is_makespan && amounts[i].leg.to != OUTSIDE &&
            amounts[i].leg.from != OUTSIDE)
            return;
        is_of_items &= amounts[i].leg.from == ANY;
    }
    if (count == 0) return;
    if (!is_of_items) {
        add_leg_sum(draft, amounts, count, limit, is_makespan);
        return;
    }
    uint32_t budget = draft_add_budget(draft, limit);
    for (size_t i = 0; i < count; i++)
        draft_use(draft, budget, amounts[i].leg.to, amounts[i].leg.list, amounts[i].amount);
}
