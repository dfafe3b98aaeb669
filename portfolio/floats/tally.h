// What the search of a float model has found, and how much of that it may claim.
#ifndef PORTFOLIO_FLOATS_TALLY_H
#define PORTFOLIO_FLOATS_TALLY_H

#include "portfolio/solve.h"

// A solution is optimal if none is better by this share of the larger of 1 and its objective.
#define FLOAT_OPTIMALITY_GAP 1e-6

typedef struct {
    const Model *original, *lowered;
    const SolveRequest *request;
    SolveResult *result;
    bool optimizes, enumerates;
    double cutoff;   // only costs up to this are wanted
    double bound;    // the last that was announced
    PairMap listed;  // hashes of the outputs so far
    Number *best;    // of the lowered model
    bool is_over;    // the user has stopped the search or wants no more, or it is unbounded
    bool has_doubts; // some part was left neither solved nor refuted
} Tally;

// Checks a candidate of the lowered model against the original, and reports it if it is new or
// better. Returns whether it is a solution, of whatever cost.
bool tally_offer(Tally *tally, const Number *candidate);
void tally_raise_bound(Tally *tally, double cost);

static inline bool tally_has_solution(const Tally *tally) {
    return tally->result->statistics.solutions > 0;
}

#endif
