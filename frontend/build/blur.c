#include "frontend/build/blur.h"

#include "model/floats/real.h"

// A constant may be meant as a number of so many digits, and an epsilon.
enum { ROUND_DIGITS = 9, LARGE_ROUND_DIGITS = 11, OFFSET_DIGITS = 3 };

// From these magnitudes on, a float blurs the usual epsilons, and the usual decimal places.
static const double BLURS_EPSILONS = 1e7, BLURS_PLACES = 1e10;
// The simplex takes a strict inequality for a tie if it leaves no more room than about this.
static const double TIED_SHARE = 2e-13;
static const double STANDS_FOR_INFINITY = 1e15;
// What is less than this share of a constant may be meant as an epsilon.
static const double EPSILON_SHARE = 1e-5;
// A step is told apart if it is this many times an error.
static const double CLEARANCE = 16;

static double epsilon_of(Decimal exact, int round_digits) {
    Decimal round = decimal_near(decimal_to_float(exact), round_digits);
    return fabs(decimal_to_float(decimal_subtract(exact, round)));
}

void blur_note_long_constant(Blur *blur, Decimal exact) {
    double number = decimal_to_float(exact);
    bool is_large = fabs(number) > BLURS_EPSILONS;
    double share = epsilon_of(exact, is_large ? LARGE_ROUND_DIGITS : ROUND_DIGITS) / fabs(number);
    blur->has_coarse_constant |= fabs(number) > BLURS_PLACES;
    if (share > FLOAT_READING * (is_large ? CLEARANCE : 1)) return;
    blur->has_hidden_digits = true;
    blur->widest_tie = fmax(blur->widest_tie, CLEARANCE * FLOAT_READING * fabs(number));
}

void blur_note_sum(Blur *blur, double left, double right) {
    double smaller = fmin(fabs(left), fabs(right));
    double larger = fmax(fabs(left), fabs(right));
    blur->has_hidden_digits |= smaller > 0 && isfinite(larger) && smaller <= FLOAT_READING * larger;
}

void blur_note_step(Blur *blur, double step) {
    if (blur->finest_step == 0 || fabs(step) < blur->finest_step) blur->finest_step = fabs(step);
}

void blur_note_offset(Blur *blur, double offset, Decimal exact) {
    double epsilon = exact.is_unknown ? 0 : epsilon_of(exact, OFFSET_DIGITS);
    if (offset != 0) blur_note_step(blur, offset);
    if (epsilon > 0 && epsilon < EPSILON_SHARE * fabs(offset)) blur_note_step(blur, epsilon);
}

void blur_note_limit(Blur *blur, double limit) {
    if (fabs(limit) < STANDS_FOR_INFINITY)
        blur->widest_tie = fmax(blur->widest_tie, TIED_SHARE * fabs(limit));
}

static bool has_float_objective(const Model *model) {
    for (size_t i = 0; i < model->strategy.objectives.count; i++) {
        if (model_is_float(model, model->strategy.objectives.items[i].value)) return true;
    }
    return false;
}

bool blur_voids_claims(const Blur *blur, const Model *model) {
    bool blurs_steps = blur->finest_step > 0 && blur->finest_step < blur->widest_tie;
    if (blurs_steps || blur->has_hidden_step) return true;
    if (blur->has_coarse_constant && has_float_objective(model)) return true;
    return blur->has_strict_comparison && (blur->has_hidden_digits || blur->has_coarse_constant);
}
