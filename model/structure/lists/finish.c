// From a draft to lists: the slots are put in the order of their links, and the tables are laid out
// for the search.
#include <string.h>

#include "model/structure/lists/draft.h"

typedef enum { WAIT_NONE, WAIT_ACROSS, WAIT_WITHIN, WAIT_TOTAL } Wait;

// For another slot that has no number yet.
static Wait wait_of(const ListDraft *draft, const uint16_t *numbers, uint16_t slot) {
    Wait wait = WAIT_NONE;
    for (size_t i = 0; i < draft->links.count && wait != WAIT_WITHIN; i++) {
        SlotLink link = draft->links.items[i].link;
        if (link.to == slot && link.from != slot && numbers[link.from] == NO_SLOT)
            wait = link.crosses ? WAIT_ACROSS : WAIT_WITHIN;
    }
    return wait;
}

// A cycle of links is broken at its first slot.
static uint16_t *order_slots(ListDraft *draft) {
    uint16_t count = (uint16_t)draft->slots.count;
    uint16_t *numbers = ARENA_ARRAY(&draft->scratch, uint16_t, count);
    for (uint16_t slot = 0; slot < count; slot++) numbers[slot] = NO_SLOT;
    for (;;) {
        uint16_t next = NO_SLOT;
        Wait least_wait = WAIT_TOTAL;
        for (uint16_t slot = 0; slot < count && least_wait != WAIT_NONE; slot++) {
            if (numbers[slot] != NO_SLOT || draft->slots.items[slot].is_dropped) continue;
            Wait wait = wait_of(draft, numbers, slot);
            if (wait >= least_wait) continue;
            least_wait = wait;
            next = slot;
        }
        if (next == NO_SLOT) return numbers;
        numbers[next] = (uint16_t)draft->lists->slot_count++;
    }
}

// Layers that differ only at their own heads and tails are merged.
static void merge_layers(const Lists *lists, Table *table) {
    uint32_t first = lists->list_count;
    for (uint32_t list = 1; list < table->layers; list++) {
        for (uint32_t from = first; from < lists_first_tail(lists); from++) {
            if (memcmp(table_cell(table, lists, 0, from, first),
                       table_cell(table, lists, list, from, first),
                       lists->item_count * sizeof(int32_t)) != 0)
                return;
        }
    }
    for (uint32_t list = 1; list < table->layers; list++) {
        uint32_t tail = lists_first_tail(lists) + list;
        for (uint32_t node = 0; node < lists->node_count; node++) {
            *table_cell(table, lists, 0, list, node) = *table_cell(table, lists, list, list, node);
            if (node >= first)
                *table_cell(table, lists, 0, node, tail) =
                    *table_cell(table, lists, list, node, tail);
        }
    }
    table->layers = 1;
}

static void lay_out_links(ListDraft *draft, const uint16_t *numbers) {
    Lists *lists = draft->lists;
    size_t size = (size_t)lists->node_count * lists->node_count;
    IndexVec kept = {0};
    size_t layers = 1;
    lists->links = ARENA_ARRAY(&lists->arena, SlotLink, draft->links.count);
    for (uint32_t turn = 0; turn < 2 * lists->slot_count; turn++) {
        for (uint32_t i = 0; i < draft->links.count; i++) {
            DraftLink *drafted = &draft->links.items[i];
            SlotLink link = {numbers[drafted->link.from], numbers[drafted->link.to],
                             drafted->link.crosses};
            if (link.to != turn / 2 || link.crosses == turn % 2 ||
                (!link.crosses && link.from > link.to))
                continue;
            merge_layers(lists, &drafted->weights);
            if (drafted->weights.layers > layers) layers = drafted->weights.layers;
            lists->may_idle |= drafted->has_bounds;
            lists->links[lists->link_count++] = link;
            VEC_PUSH(&kept, i);
        }
    }
    lists->weight_layer = layers > 1 ? size * kept.count : 0;
    lists->weights = ARENA_ARRAY(&lists->arena, int32_t, layers * size * kept.count);
    for (size_t link = 0; link < kept.count; link++) {
        const Table *table = &draft->links.items[kept.items[link]].weights;
        for (size_t layer = 0; layer < layers; layer++) {
            const int32_t *cells = table_cell(table, lists, (uint32_t)layer, 0, 0);
            for (size_t i = 0; i < size; i++)
                lists->weights[(layer * size + i) * kept.count + link] = cells[i];
        }
    }
    VEC_FREE(&kept);
}

static void lay_out_slots(ListDraft *draft, const uint16_t *numbers) {
    Lists *lists = draft->lists;
    size_t exits = (size_t)lists->list_count * lists->node_count;
    lists->windows =
        ARENA_ARRAY(&lists->arena, Window, (size_t)lists->node_count * lists->slot_count);
    lists->exits = ARENA_ARRAY(&lists->arena, int32_t, exits * lists->slot_count);
    for (size_t i = 0; i < draft->slots.count; i++) {
        const DraftSlot *slot = &draft->slots.items[i];
        if (numbers[i] == NO_SLOT) continue;
        for (size_t node = 0; node < lists->node_count; node++)
            lists->windows[node * lists->slot_count + numbers[i]] = slot->windows[node];
        for (size_t j = 0; j < exits; j++)
            lists->exits[j * lists->slot_count + numbers[i]] = slot->exits[j];
    }
    ADJACENCY_BUILD (&lists->prices, lists->node_count, &lists->arena) {
        for (size_t i = 0; i < draft->prices.count; i++) {
            DraftPrice drafted = draft->prices.items[i];
            ADJACENCY_ADD(
                &lists->prices, drafted.node,
                (SlotPrice){numbers[drafted.price.slot], drafted.price.list, drafted.price.piece});
        }
    }
}

// No arc enters a head, so an item's row has room for the arcs from the heads. If the arcs between
// items cost the same both ways, one table then serves for both, which halves the cache misses.
static bool mirror_costs(Lists *lists) {
    size_t nodes = lists->node_count;
    for (size_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        for (size_t other = 0; other < item; other++) {
            if (other < lists->list_count)
                lists->costs[item * nodes + other] = lists->costs[other * nodes + item];
            if (lists->costs[item * nodes + other] != lists->costs[other * nodes + item])
                return false;
        }
    }
    return true;
}

static void lay_out_costs(ListDraft *draft) {
    Lists *lists = draft->lists;
    size_t nodes = lists->node_count;
    merge_layers(lists, &draft->costs);
    size_t count = draft->costs.layers * nodes * nodes;
    lists->cost_layer = draft->costs.layers > 1 ? nodes * nodes : 0;
    lists->costs = arena_copy(&lists->arena, draft->costs.cells, count, sizeof *lists->costs);
    lists->costs_into = lists->costs;
    if (lists->cost_layer == 0 && mirror_costs(lists)) return;
    lists->costs_into = ARENA_ARRAY(&lists->arena, int32_t, count);
    for (size_t layer = 0; layer < count; layer += nodes * nodes) {
        for (size_t from = 0; from < nodes; from++) {
            for (size_t to = 0; to < nodes; to++)
                lists->costs_into[layer + to * nodes + from] =
                    lists->costs[layer + from * nodes + to];
        }
    }
}

// A budget that all its uses together do not exceed is left out.
static void lay_out_budgets(ListDraft *draft) {
    Lists *lists = draft->lists;
    int64_t *totals = ARENA_ARRAY(&draft->scratch, int64_t, draft->budgets.count);
    const DraftUse *end = draft->uses.items + draft->uses.count;
    for (const DraftUse *next = draft->uses.items; next < end; next++)
        totals[next->use.budget] += next->use.amount;
    lists->budget_count = (uint32_t)draft->budgets.count;
    lists->budgets =
        arena_copy(&lists->arena, draft->budgets.items, lists->budget_count, sizeof(int64_t));
    ADJACENCY_BUILD (&lists->uses, (size_t)lists->node_count * lists->list_count, &lists->arena) {
        for (const DraftUse *next = draft->uses.items; next < end; next++) {
            if (totals[next->use.budget] > lists->budgets[next->use.budget])
                ADJACENCY_ADD(&lists->uses, next->key, next->use);
        }
    }
}

static void lay_out_pairs(Lists *lists, IndexAdjacency *adjacency, const NodePair *pairs,
                          size_t count, bool forwards, bool backwards) {
    ADJACENCY_BUILD (adjacency, lists->node_count, &lists->arena) {
        for (size_t i = 0; i < count; i++) {
            if (forwards) ADJACENCY_ADD(adjacency, pairs[i].first, pairs[i].second);
            if (backwards) ADJACENCY_ADD(adjacency, pairs[i].second, pairs[i].first);
        }
    }
}

static void lay_out(ListDraft *draft) {
    Lists *lists = draft->lists;
    draft_simplify(draft);
    const uint16_t *numbers = order_slots(draft);
    lay_out_links(draft, numbers);
    lay_out_slots(draft, numbers);
    lay_out_costs(draft);
    lay_out_budgets(draft);
    lay_out_pairs(lists, &lists->afters, draft->precedences.items, draft->precedences.count, true,
                  false);
    lay_out_pairs(lists, &lists->befores, draft->precedences.items, draft->precedences.count, false,
                  true);
    lay_out_pairs(lists, &lists->mates, draft->mates.items, draft->mates.count, true, true);
    bool has_exit = false;
    for (size_t i = 0; i < (size_t)lists->list_count * lists->node_count * lists->slot_count; i++)
        has_exit |= lists->exits[i] != NO_LINK;
    if (!has_exit) lists->makespan_weight = 0;
}

bool draft_end(ListDraft *draft, bool is_wanted) {
    is_wanted = is_wanted && !draft->is_too_large;
    if (is_wanted) lay_out(draft);
    if (!is_wanted) lists_free(draft->lists);
    for (size_t i = 0; i < draft->links.count; i++)
        memory_free(draft->links.items[i].weights.cells);
    for (size_t i = 0; i < draft->slots.count; i++) {
        for (int kind = 0; kind < 4; kind++)
            memory_free(draft->slots.items[i].bounds[kind / 2][kind % 2].cells);
    }
    memory_free(draft->costs.cells);
    VEC_FREE(&draft->slots);
    VEC_FREE(&draft->links);
    VEC_FREE(&draft->uses);
    VEC_FREE(&draft->budgets);
    VEC_FREE(&draft->prices);
    VEC_FREE(&draft->precedences);
    VEC_FREE(&draft->mates);
    VEC_FREE(&draft->sum_slots[0]);
    VEC_FREE(&draft->sum_slots[1]);
    arena_free(&draft->scratch);
    return is_wanted;
}

void lists_free(Lists *lists) {
    decisions_free(&lists->coding.decisions);
    arena_free(&lists->arena);
    *lists = (Lists){0};
}
