// Whether floats may hide a difference that the model relies on.
//
// Two numbers that floats cannot tell apart count as equal. That may cost a solution, above all in
// a strict comparison or an objective, and then no claim may be made.
// This is judged for the model as a whole, as a constant can reach a comparison by many ways.
#ifndef FRONTEND_BUILD_BLUR_H
#define FRONTEND_BUILD_BLUR_H

#include "model/floats/decimal.h"
#include "model/model.h"

// A zeroed one has seen nothing.
typedef struct {
    bool has_strict_comparison; // that is not decided in exact decimals
    bool has_hidden_digits;     // a constant is a short number but for what a float cannot hold
    bool has_coarse_constant;   // one is so large that a float holds few of its decimal places
    bool has_hidden_step;       // an integer's term may vanish in the rounding of its row
    double finest_step;         // by which the integers may move a float; zero if there is none
    double widest_tie;          // the largest difference that may count as none
} Blur;

// For a constant whose exact value is known, and is not that of its float.
void blur_note_long_constant(Blur *blur, Decimal exact);
// For two constants whose sum is not known exactly.
void blur_note_sum(Blur *blur, double left, double right);
void blur_note_step(Blur *blur, double step);
// For the constant in a variable's definition, by which it may differ from another.
void blur_note_offset(Blur *blur, double offset, Decimal exact);
// For the constant of a strict comparison.
void blur_note_limit(Blur *blur, double limit);

bool blur_voids_claims(const Blur *blur, const Model *model);

#endif
