#include "portfolio/shared_tree.h"

#include "base/arithmetic.h"
#include "workers/claims.h"

enum { ROOT = 0, DEEPEST = 63, GROWTH_BETWEEN_STARTS = 8 };

#define NOWHERE UINT32_MAX
#define NO_AUTHOR UINT32_MAX

void shared_tree_free(SharedTree *tree) {
    VEC_FREE(&tree->nodes);
    VEC_FREE(&tree->places);
}

static uint64_t bit_of(const TreeNode *node) {
    return UINT64_C(1) << node->depth;
}

// Lists the decisions above and at the node whose depths are in `depths`, from the root down.
static uint32_t list_decisions(const SharedTree *tree, uint32_t node, uint64_t depths,
                               Bound decisions[DEEPEST]) {
    if (node == ROOT) return 0;
    const TreeNode *at = &tree->nodes.items[node];
    uint32_t count = list_decisions(tree, at->parent, depths, decisions);
    if (depths & bit_of(at)) decisions[count++] = at->decision;
    return count;
}

// Closing -----------------------------------------------------------------------------------------

// Returns false if some member is not on the way to the node.
static bool find_depths(const SharedTree *tree, uint32_t node, const BoundVec *core,
                        uint64_t *depths) {
    const TreeNode *nodes = tree->nodes.items;
    *depths = 0;
    for (const Bound *member = core->items; member != core->items + core->count; member++) {
        uint32_t at = node;
        while (at != ROOT && !bound_equals(nodes[at].decision, *member)) at = nodes[at].parent;
        if (at == ROOT) return false;
        *depths |= bit_of(&nodes[at]);
    }
    return true;
}

static void close_by(SharedTree *tree, Shared *shared, uint32_t node, uint64_t core) {
    TreeNode *nodes = tree->nodes.items;
    while (node != ROOT && !(core & bit_of(&nodes[node]))) node = nodes[node].parent;
    if (nodes[node].is_closed) return;
    nodes[node].is_closed = true;
    nodes[node].core = core;
    Bound decisions[DEEPEST];
    claim_refutation(shared, NO_AUTHOR, decisions, list_decisions(tree, node, core, decisions));
    if (node == ROOT) return;
    uint32_t parent = nodes[node].parent;
    const TreeNode *children = &nodes[nodes[parent].children];
    if (children[0].is_closed && children[1].is_closed)
        close_by(tree, shared, parent, (children[0].core | children[1].core) & ~bit_of(children));
}

// A report on an earlier cube still counts if its core lies on the way to the present one.
static void take_report(SharedTree *tree, Shared *shared, uint32_t place, CubeMailbox *mailbox) {
    const CubeReport *report = &mailbox->report;
    TreeNode *node = &tree->nodes.items[place];
    uint64_t core;
    if (report->is_done && find_depths(tree, place, &report->core, &core))
        close_by(tree, shared, place, core);
    if (report->split.count > 0 && report->edition == mailbox->cube.edition &&
        node->depth < DEEPEST) {
        node->split = report->split.items[0];
        node->has_split = true;
    }
    cube_mailbox_clear_report(mailbox);
}

// Placing -----------------------------------------------------------------------------------------

static bool is_open(const SharedTree *tree, uint32_t node) {
    const TreeNode *at = &tree->nodes.items[node];
    return !at->is_closed && (node == ROOT || is_open(tree, at->parent));
}

static void leave(SharedTree *tree, uint32_t thread) {
    TreeNode *nodes = tree->nodes.items;
    for (uint32_t at = tree->places.items[thread];; at = nodes[at].parent) {
        nodes[at].threads--;
        if (at == ROOT) break;
    }
    tree->places.items[thread] = NOWHERE;
}

// From a node that counts the thread already, down to a leaf.
static uint32_t descend(SharedTree *tree, uint32_t node) {
    TreeNode *nodes = tree->nodes.items;
    while (nodes[node].children != 0) {
        const TreeNode *first = &nodes[nodes[node].children];
        bool takes_second =
            first->is_closed || (!first[1].is_closed && first[1].threads < first->threads);
        node = nodes[node].children + takes_second;
        nodes[node].threads++;
    }
    return node;
}

static void halve_if_crowded(SharedTree *tree, uint32_t leaf) {
    TreeNode node = tree->nodes.items[leaf];
    if (node.threads < 2 || !node.has_split || node.children != 0) return;
    tree->nodes.items[leaf].children = (uint32_t)tree->nodes.count;
    TreeNode child = {.decision = node.split, .parent = leaf, .depth = node.depth + 1};
    VEC_PUSH(&tree->nodes, child);
    child.decision = bound_negate(node.split);
    VEC_PUSH(&tree->nodes, child);
}

static void move(SharedTree *tree, uint32_t thread, uint32_t from, CubeMailbox *mailbox) {
    uint32_t leaf = tree->places.items[thread] = descend(tree, from);
    Bound decisions[DEEPEST];
    cube_mailbox_give(mailbox, decisions, list_decisions(tree, leaf, UINT64_MAX, decisions));
}

static void place_threads(SharedTree *tree, CubeMailbox *mailboxes, uint32_t count) {
    uint32_t *places = tree->places.items;
    for (uint32_t i = 0; i < count; i++) {
        if (places[i] != NOWHERE && !(mailboxes[i].takes_part && is_open(tree, places[i])))
            leave(tree, i);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (places[i] != NOWHERE || !mailboxes[i].takes_part) continue;
        tree->nodes.items[ROOT].threads++;
        move(tree, i, ROOT, &mailboxes[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (places[i] == NOWHERE) continue;
        halve_if_crowded(tree, places[i]);
        if (tree->nodes.items[places[i]].children != 0) move(tree, i, places[i], &mailboxes[i]);
    }
}

static void start_afresh(SharedTree *tree, uint32_t count, uint64_t work) {
    tree->nodes.count = tree->places.count = 0;
    VEC_PUSH(&tree->nodes, (TreeNode){0});
    for (uint32_t i = 0; i < count; i++) VEC_PUSH(&tree->places, NOWHERE);
    tree->next_start = GROWTH_BETWEEN_STARTS * (work + 1);
}

void shared_tree_trade(SharedTree *tree, Shared *shared, CubeMailbox *mailboxes, uint32_t count,
                       uint64_t work) {
    for (uint32_t i = 0; i < tree->places.count && !shared_is_over(shared); i++) {
        if (tree->places.items[i] != NOWHERE)
            take_report(tree, shared, tree->places.items[i], &mailboxes[i]);
    }
    if (shared_is_over(shared)) return;
    if (work >= tree->next_start) start_afresh(tree, count, work);
    place_threads(tree, mailboxes, count);
}
