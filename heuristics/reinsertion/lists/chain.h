// The summary for slots that form a chain, as a flow shop's machines do: each is pushed by itself
// at the node before, and by the slot before at its own node, with weights that depend on one node
// each. A node's values are then `u[s] = max(before[s] + along[s], u[s - 1] + across[s])`, and
// trying all places for an item costs one pass (Taillard, 1990).
#ifndef HEURISTICS_REINSERTION_LISTS_CHAIN_H
#define HEURISTICS_REINSERTION_LISTS_CHAIN_H

#include "model/structure/lists/lists.h"

// All are by node and slot. The values `u` are those of the slots plus `offsets`.
typedef struct {
    uint32_t width;
    int32_t *along, *across, *offsets;
    int32_t *first; // its values when it comes first
    int32_t *last;  // their distances to the end when it comes last
    int32_t *heads; // its values now
    int32_t *tails; // the distances to the end from the values of the node before, now
    Arena arena;
} Chain;

// Null if the links have another shape. The caller fills in `first` and `last`.
Chain *chain_new(const Lists *lists);
void chain_free(Chain *chain);

static inline int32_t chain_maximum(int32_t left, int32_t right) {
    return left > right ? left : right;
}

static inline void chain_advance(const Chain *chain, const int32_t *restrict before, size_t node,
                                 int32_t *restrict values) {
    const int32_t *along = chain->along + node * chain->width;
    const int32_t *across = chain->across + node * chain->width;
    int32_t value = NO_LINK;
    for (uint32_t slot = 0; slot < chain->width; slot++)
        values[slot] = value = chain_maximum(before[slot] + along[slot], value + across[slot]);
}

static inline void chain_retreat(const Chain *chain, const int32_t *restrict after, size_t node,
                                 int32_t *restrict tails) {
    const int32_t *along = chain->along + node * chain->width;
    const int32_t *across = chain->across + node * chain->width;
    int32_t rest = NO_LINK;
    for (uint32_t slot = chain->width; slot-- > 0;) {
        rest = chain_maximum(rest, after[slot]);
        tails[slot] = rest + along[slot];
        rest += across[slot];
    }
}

// The end of a list with the node between these values and these distances.
static inline int32_t chain_through(const Chain *chain, const int32_t *before, size_t node,
                                    const int32_t *after) {
    const int32_t *along = chain->along + node * chain->width;
    const int32_t *across = chain->across + node * chain->width;
    int32_t value = NO_LINK;
    int32_t end = NO_LINK;
    for (uint32_t slot = 0; slot < chain->width; slot++) {
        value = chain_maximum(before[slot] + along[slot], value + across[slot]);
        end = chain_maximum(end, value + after[slot]);
    }
    return end;
}

static inline int32_t chain_join(const Chain *chain, const int32_t *values, const int32_t *after) {
    int32_t end = NO_LINK;
    for (uint32_t slot = 0; slot < chain->width; slot++)
        end = chain_maximum(end, values[slot] + after[slot]);
    return end;
}

#endif
