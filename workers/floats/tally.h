// What the search of a float model has found, and how much of that it may claim.
#ifndef WORKERS_FLOATS_TALLY_H
#define WORKERS_FLOATS_TALLY_H

#include "model/floats/settler.h"
#include "workers/request.h"

typedef struct {
    const Model *original, *lowered;
    const SolveRequest *request;
    SolveResult *result;
    bool optimizes, enumerates;
    Settler settler;      // it has run on the integers of the present leaf
    const Interval *leaf; // its box before narrowing, while it is searched
    double leeway;        // how much the cost can vary within that leaf
    Exact best_cost;
    uint64_t ties;           // leaves that have had exactly that cost
    bool has_close_costs;    // two costs have differed by less than floats can show
    double cutoff;           // only costs up to this are wanted
    double bound;            // the last that was announced
    PairMap listed;          // hashes of the outputs so far
    Number *best;            // of the lowered model
    bool is_over;            // the user has stopped the search or wants no more, or it is unbounded
    bool has_doubts;         // some part was left neither solved nor refuted
    bool follows_annotation; // in cutting boxes of floats
} Tally;

// Takes note of the box that the settler has left of a leaf. Returns false if its cost is spent.
bool tally_enter_leaf(Tally *tally, const Interval *box);
// Whether the present leaf has only one cost.
bool tally_cost_is_settled(const Tally *tally);
// Whether it has, and that is no better than the best.
bool tally_cost_is_spent(const Tally *tally);
// Whether the search should pass over costs that differ from the best only by rounding.
bool tally_trusts_ties(const Tally *tally);
// Whether no cost from this bound on is enough better than the best to withhold a claim.
bool tally_is_near(const Tally *tally, double bound);

// Checks a candidate of the lowered model against the original, and reports it if it is new or
// better. Returns whether it is a solution, of whatever cost.
bool tally_offer(Tally *tally, const Number *candidate);
void tally_raise_bound(Tally *tally, double cost);

static inline bool tally_has_solution(const Tally *tally) {
    return tally->result->statistics.solutions > 0;
}

#endif
