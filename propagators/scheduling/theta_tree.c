#include "propagators/scheduling/theta_tree.h"

#include <assert.h>
#include <stdbool.h>

static uint32_t power_of_two_from(uint32_t count) {
    uint32_t power = 1;
    while (power < count) power *= 2;
    return power;
}

ThetaTree theta_new(Arena *arena, uint32_t most_leaves) {
    uint32_t leaves = power_of_two_from(most_leaves);
    return (ThetaTree){ARENA_ARRAY(arena, ThetaNode, 2 * (size_t)leaves), leaves};
}

void theta_reset(ThetaTree *tree, uint32_t leaves) {
    tree->leaves = power_of_two_from(leaves);
    for (size_t node = 1; node < 2 * (size_t)tree->leaves; node++) tree->nodes[node] = THETA_EMPTY;
}

void theta_resize(ThetaTree *tree, uint32_t leaves) {
    tree->leaves = power_of_two_from(leaves);
    for (size_t leaf = leaves; leaf < tree->leaves; leaf++)
        tree->nodes[tree->leaves + leaf] = THETA_EMPTY;
}

void theta_rebuild(ThetaTree *tree) {
    for (size_t node = tree->leaves - 1; node > 0; node--) {
        tree->nodes[node] = theta_join(&tree->nodes[2 * node], &tree->nodes[2 * node + 1]);
    }
}

uint32_t theta_responsible_grey(const ThetaTree *tree) {
    assert(theta_root(tree)->grey_end > theta_root(tree)->end &&
           "a grey leaf makes the difference");
    size_t node = 1;
    bool for_its_work = false; // rather than for its end
    while (node < tree->leaves) {
        const ThetaNode *here = &tree->nodes[node];
        const ThetaNode *left = &tree->nodes[2 * node];
        const ThetaNode *right = left + 1;
        bool go_right = true;
        if (for_its_work) {
            go_right = here->grey_work == left->work + right->grey_work;
        } else if (here->grey_end != right->grey_end) {
            go_right = for_its_work = here->grey_end == left->end + right->grey_work;
        }
        node = 2 * node + go_right;
    }
    return (uint32_t)(node - tree->leaves);
}
