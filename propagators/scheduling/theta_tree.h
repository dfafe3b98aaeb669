// Vilím's Θ-Λ tree ("Global constraints in scheduling", 2007). The leaves are tasks in the order of
// their earliest starts, each white, grey or empty. The root knows the earliest time by which all
// white tasks can be done, and the same with the one grey task added that delays it most.
#ifndef PROPAGATORS_SCHEDULING_THETA_TREE_H
#define PROPAGATORS_SCHEDULING_THETA_TREE_H

#include <stdint.h>

#include "base/arena.h"
#include "base/arithmetic.h"

#define THETA_NEVER (INT64_MIN / 2)

typedef struct {
    int64_t work, end;
    int64_t grey_work, grey_end;
} ThetaNode;

typedef struct {
    ThetaNode *nodes; // the root is node 1
    uint32_t leaves;  // a power of two
} ThetaTree;

static const ThetaNode THETA_EMPTY = {0, THETA_NEVER, 0, THETA_NEVER};

static inline ThetaNode theta_white(int64_t start, int64_t work) {
    return (ThetaNode){work, start + work, work, start + work};
}

static inline ThetaNode theta_grey(int64_t start, int64_t work) {
    return (ThetaNode){0, THETA_NEVER, work, start + work};
}

static inline ThetaNode theta_join(const ThetaNode *left, const ThetaNode *right) {
    int64_t grey_on_left = greatest(left->grey_end + right->work, left->end + right->grey_work);
    return (ThetaNode){left->work + right->work, greatest(right->end, left->end + right->work),
                       greatest(left->grey_work + right->work, left->work + right->grey_work),
                       greatest(right->grey_end, grey_on_left)};
}

static inline void theta_set(ThetaTree *tree, uint32_t leaf, ThetaNode value) {
    size_t node = tree->leaves + leaf;
    tree->nodes[node] = value;
    for (node /= 2; node > 0; node /= 2)
        tree->nodes[node] = theta_join(&tree->nodes[2 * node], &tree->nodes[2 * node + 1]);
}

// As theta_set, for a tree whose grey figures will not be read.
static inline void theta_set_white(ThetaTree *tree, uint32_t leaf, ThetaNode value) {
    size_t node = tree->leaves + leaf;
    tree->nodes[node] = value;
    for (node /= 2; node > 0; node /= 2) {
        const ThetaNode *left = &tree->nodes[2 * node];
        tree->nodes[node].work = left[0].work + left[1].work;
        tree->nodes[node].end = greatest(left[1].end, left[0].end + left[1].work);
    }
}

static inline const ThetaNode *theta_root(const ThetaTree *tree) {
    return &tree->nodes[1];
}

ThetaTree theta_new(Arena *arena, uint32_t most_leaves);
// Empties the tree, and sizes it for this many leaves.
void theta_reset(ThetaTree *tree, uint32_t leaves);
// Sizes the tree for this many leaves, which the caller must all write before it rebuilds.
void theta_resize(ThetaTree *tree, uint32_t leaves);
// After leaves have been written directly.
void theta_rebuild(ThetaTree *tree);
// The grey leaf that the root's grey_end counts on; that must exceed its end.
uint32_t theta_responsible_grey(const ThetaTree *tree);

#endif
