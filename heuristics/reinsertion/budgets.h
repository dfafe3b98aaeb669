// What a plan leaves of each limit on a sum.
#ifndef HEURISTICS_REINSERTION_BUDGETS_H
#define HEURISTICS_REINSERTION_BUDGETS_H

#include "model/structure/facts/facts.h"

typedef struct {
    int64_t *spare; // the owner frees it
    uint32_t overdrawn;
} Budgets;

static inline Budgets budgets_new(const int64_t *limits, uint32_t count) {
    Budgets budgets = {memory_copy(limits, count, sizeof *limits), 0};
    for (uint32_t i = 0; i < count; i++) budgets.overdrawn += limits[i] < 0;
    return budgets;
}

static inline bool budgets_have_room(const Budgets *budgets, const BudgetUses *uses, size_t user) {
    for (const BudgetUse *use = ADJACENCY_BEGIN(uses, user); use < ADJACENCY_END(uses, user);
         use++) {
        if (use->amount > budgets->spare[use->budget]) return false;
    }
    return true;
}

// With a sign of -1, the amounts are given back.
static inline void budgets_draw(Budgets *budgets, const BudgetUses *uses, size_t user,
                                int64_t sign) {
    for (const BudgetUse *use = ADJACENCY_BEGIN(uses, user); use < ADJACENCY_END(uses, user);
         use++) {
        budgets->overdrawn -= budgets->spare[use->budget] < 0;
        budgets->spare[use->budget] -= sign * use->amount;
        budgets->overdrawn += budgets->spare[use->budget] < 0;
    }
}

#endif
