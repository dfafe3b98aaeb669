// Judges what a solver or a transformation claims about a small model, against brute force. Each
// function returns false, with a complaint, if the claim is wrong.
#ifndef TESTS_SUPPORT_JUDGE_H
#define TESTS_SUPPORT_JUDGE_H

#include "base/text.h"
#include "tests/support/brute_force.h"

typedef struct {
    const Model *model;
    const Solutions *truth;   // all its solutions
    const Solutions *claimed; // each starts with a value for every variable of the model
    Text *complaint;
} Trial;

// Each claimed solution passes the checker, and there is one if any exists.
bool judge_solutions(Trial trial);
// Each combination of values that the operands take in a solution is claimed: once, or at least
// once if `may_repeat`.
bool judge_coverage(Trial trial, const OperandVec *operands, bool may_repeat);
// The best claimed solution is optimal.
bool judge_optimum(Trial trial);
// If the annotation decides the order of solutions, the first `count` claimed ones come in it.
bool judge_order(Trial trial, size_t count);

// Negative if the left assignment is better on the objectives, taken in turn; zero if they tie.
int compare_objectives(const Model *model, const Number *left, const Number *right);

#endif
