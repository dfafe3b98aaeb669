#include "workers/soft_terms.h"

#include "base/arithmetic.h"

static bool is_open(const SoftTerms *softs, Soft soft) {
    const int64_t *lowers = softs->solver->engine.base_lowers;
    return soft.weight > 0 &&
           lowers[soft.view.side.code] < -lowers[side_opposite(soft.view.side).code];
}

// Returns false if there is no lighter term to admit.
static bool lower_stratum(SoftTerms *softs) {
    int64_t heaviest = 0;
    for (size_t i = 0; i < softs->terms.count; i++) {
        Soft soft = softs->terms.items[i];
        if (soft.weight < softs->stratum && is_open(softs, soft))
            heaviest = greatest(heaviest, soft.weight);
    }
    if (heaviest > 0) softs->stratum = heaviest / 2 + 1;
    return heaviest > 0;
}

SoftTerms soft_terms_of(Searcher *searcher) {
    const CostTerms *cost = &searcher->shared->cost;
    SoftTerms softs = {.solver = &searcher->solver, .stratum = INT64_MAX};
    for (size_t i = 0; i < cost->terms.count; i++) {
        CostTerm term = cost->terms.items[i];
        View view = loader_view(&searcher->loader, operand_of(term.variable));
        VEC_PUSH(&softs.terms,
                 (Soft){magnitude(term.weight), term.weight > 0 ? view : view_negate(view), false});
    }
    lower_stratum(&softs);
    return softs;
}

bool soft_terms_assumption(const SoftTerms *softs, size_t place, Bound *assumption) {
    Soft soft = softs->terms.items[place];
    if (soft.is_waiting || soft.weight < softs->stratum || !is_open(softs, soft)) return false;
    *assumption = view_at_most(soft.view, view_lower(softs->solver, soft.view));
    return true;
}

bool soft_terms_widen(SoftTerms *softs) {
    bool has_waited = false;
    for (size_t i = 0; i < softs->terms.count; i++) {
        has_waited |= softs->terms.items[i].is_waiting;
        softs->terms.items[i].is_waiting = false;
    }
    return has_waited || lower_stratum(softs);
}

bool core_is_spent(const Solver *solver, const BoundVec *core) {
    for (size_t i = 0; i < core->count; i++) {
        if (engine_entails(&solver->engine, bound_negate(core->items[i]))) return true;
    }
    return false;
}
