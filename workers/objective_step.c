#include "workers/objective_step.h"

Findings searcher_minimize(Searcher *searcher, int64_t highest, uint64_t conflicts, uint64_t work) {
    uint64_t end = searcher_work(searcher) + work;
    Findings findings = {0};
    int64_t previous = highest;
    while (
        searcher_restrict(searcher, view_at_most(searcher->cost, least(highest, INTEGER_LIMIT)))) {
        uint64_t left = end > searcher_work(searcher) ? end - searcher_work(searcher) : 0;
        Outcome outcome = searcher_run(searcher, left, conflicts);
        findings.is_exhausted = outcome == OUTCOME_EXHAUSTED || outcome == OUTCOME_REFUTED;
        findings.solutions += outcome == OUTCOME_SOLUTION;
        if (outcome != OUTCOME_SOLUTION || shared_is_over(searcher->shared)) return findings;
        int64_t cost = shared_cost_of(searcher->shared, searcher->solution);
        assert(cost <= highest && "a solution meets the restrictions");
        bool steps = findings.solutions > SOLUTIONS_BEFORE_STEPPING;
        highest = cost - (steps ? step_after_gain(previous, cost) : 1);
        previous = cost;
        activity_target_trail(&searcher->search.activity);
        solver_backtrack_to_base(&searcher->solver);
    }
    findings.is_exhausted = true;
    return findings;
}
