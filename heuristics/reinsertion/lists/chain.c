#include "heuristics/reinsertion/lists/chain.h"

enum { NARROWEST_CHAIN = 2, NO_NUMBER = UINT16_MAX };

// A slot's two links. The second slot may be pushed by the first at the node before, instead.
typedef struct {
    uint16_t own, feed;
} Feeds;

static bool find_feeds(const Lists *lists, Feeds *feeds) {
    for (uint32_t slot = 0; slot < lists->slot_count; slot++)
        feeds[slot] = (Feeds){NO_NUMBER, NO_NUMBER};
    for (uint16_t i = 0; i < lists->link_count; i++) {
        SlotLink link = lists->links[i];
        bool is_feed = link.from + 1 == link.to && (!link.crosses || link.from == 0);
        uint16_t *number = is_feed ? &feeds[link.to].feed : &feeds[link.to].own;
        if ((!is_feed && link.from != link.to) || *number != NO_NUMBER) return false;
        *number = i;
    }
    return lists->link_count == 2 * lists->slot_count - 1;
}

// Whether the link's weight is `leaving[from] + entering[to]`. Both have the stride of the slots.
static bool split_weights(const Lists *lists, uint16_t link, int32_t *leaving, int32_t *entering) {
    size_t width = lists->slot_count;
    uint32_t first = lists->list_count;
    uint32_t end = lists_first_tail(lists);
    for (uint32_t node = first + 1; node < end; node++)
        entering[node * width] = lists_weights(lists, 0, first, node)[link];
    for (uint32_t node = first + 1; node < end; node++) {
        uint32_t other = node == first + 1 ? first + 2 : first + 1;
        leaving[node * width] =
            lists_weights(lists, 0, node, other)[link] - entering[other * width];
    }
    leaving[first * width] = 0;
    entering[first * width] =
        lists_weights(lists, 0, first + 1, first)[link] - leaving[(first + 1) * width];
    for (uint32_t from = first; from < end; from++) {
        for (uint32_t to = first; to < end; to++) {
            int64_t weight = lists_weights(lists, 0, from, to)[link];
            if (from != to &&
                (magnitude(weight) > FACT_LIMIT / (lists->item_count + lists->slot_count) / 4 ||
                 weight != (int64_t)leaving[from * width] + entering[to * width]))
                return false;
        }
    }
    return true;
}

static bool are_weights_small(const Lists *lists) {
    for (uint32_t from = lists->list_count; from < lists->list_count + 3; from++) {
        for (uint32_t to = lists->list_count; to < lists_first_tail(lists); to++) {
            for (uint32_t link = 0; link < lists->link_count && from != to; link++) {
                if (magnitude(lists_weights(lists, 0, from, to)[link]) > FACT_LIMIT / 8)
                    return false;
            }
        }
    }
    return true;
}

static bool fill_slot(Chain *chain, const Lists *lists, const Feeds *feeds, uint32_t slot) {
    size_t width = chain->width;
    if (!split_weights(lists, feeds[slot].own, chain->offsets + slot, chain->along + slot))
        return false;
    if (slot > 0 &&
        !split_weights(lists, feeds[slot].feed, chain->heads + slot, chain->across + slot))
        return false;
    bool feed_crosses = slot > 0 && lists->links[feeds[slot].feed].crosses;
    for (size_t cell = lists->list_count * width + slot; cell < lists_first_tail(lists) * width;
         cell += width) {
        if (slot > 0 && chain->heads[cell] != (feed_crosses ? chain->offsets[cell - 1] : 0))
            return false;
        if (feed_crosses) chain->across[cell] -= chain->along[cell - 1] - chain->offsets[cell - 1];
        if (slot > 0) chain->across[cell] += chain->offsets[cell] - chain->offsets[cell - 1];
        chain->along[cell] += chain->offsets[cell];
    }
    return true;
}

Chain *chain_new(const Lists *lists) {
    if (lists->slot_count < NARROWEST_CHAIN || lists->list_count > 1 || !are_weights_small(lists))
        return NULL;
    Chain *chain = NEW(Chain);
    chain->width = lists->slot_count;
    int32_t **tables[] = {&chain->along, &chain->across, &chain->offsets, &chain->first,
                          &chain->last,  &chain->heads,  &chain->tails};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        *tables[i] = ARENA_ARRAY(&chain->arena, int32_t, (size_t)lists->node_count * chain->width);
    Feeds *feeds = ARENA_ARRAY(&chain->arena, Feeds, chain->width);
    bool is_chain = find_feeds(lists, feeds);
    for (uint32_t slot = 0; slot < chain->width && is_chain; slot++)
        is_chain = fill_slot(chain, lists, feeds, slot);
    if (!is_chain) chain_free(chain);
    return is_chain ? chain : NULL;
}

void chain_free(Chain *chain) {
    if (chain) arena_free(&chain->arena);
    memory_free(chain);
}
