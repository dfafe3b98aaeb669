// One proof, split among threads. Each works at a leaf of a tree of decisions, which it enters by
// assumptions, so that its lemmas hold for all. A core closes the highest node that it refutes, and
// the cores of two closed children resolve into one for their parent. A thread whose leaf is closed
// goes where the fewest are, and halves the leaf that it finds there. The early decisions are the
// least informed, so the tree is started afresh whenever the work has grown severalfold.
#ifndef PORTFOLIO_SHARED_TREE_H
#define PORTFOLIO_SHARED_TREE_H

#include "workers/cube.h"
#include "workers/shared.h"

typedef struct {
    Bound decision;         // by which it differs from its parent
    Bound split;            // if `has_split`: where a leaf is to be halved
    uint64_t core;          // once it is closed: a bit for each depth whose decision that takes
    uint32_t parent, depth; // the root is node 0, at depth 0
    uint32_t children;      // the first of two, or 0 at a leaf
    uint32_t threads;       // at or below it
    bool has_split, is_closed;
} TreeNode;

// A zeroed one is ready.
typedef struct {
    VEC(TreeNode) nodes;
    IndexVec places;     // by thread: its node
    uint64_t next_start; // in work
} SharedTree;

void shared_tree_free(SharedTree *tree);
// Takes in the reports, claims what they refute, and gives new cubes. `shared` must have the
// solutions on which the reports rest. `work` is that of the busiest thread.
void shared_tree_trade(SharedTree *tree, Shared *shared, CubeMailbox *mailboxes, uint32_t count,
                       uint64_t work);

#endif
