// Finding a solution within a box. The relaxation's point serves if it lies on every curve. If not,
// an argument of each curve is pinned near it, which makes the rest linear.
#include "portfolio/floats/bisection.h"

// Far tighter than the checker, so that no objective gains by its tolerance.
static const double ON_THE_CURVE = 1e-10;

static bool is_on_all_curves(const RealLp *lp, const double *point) {
    for (size_t i = 0; i < lp->curves.count; i++) {
        if (curve_miss(lp->curves.items[i], point) > ON_THE_CURVE) return false;
    }
    return true;
}

static bool offer(const RealLp *lp, Tally *tally, const double *point, Number *candidate) {
    for (uint32_t i = 0; i < lp->point.count; i++) {
        if (model_is_float(lp->model, operand_of(i))) candidate[i].real = point[i] + 0.0;
    }
    return is_on_all_curves(lp, point) && tally_offer(tally, candidate);
}

static bool is_thin(const Interval *box, Operand operand) {
    return interval_relative_width(box_interval(box, operand)) < ON_THE_CURVE / 100;
}

static bool pin(Reals *reals, Interval *box, Operand operand, const double *wanted) {
    uint32_t variable = operand_variable(operand);
    if (is_thin(box, operand) || !model_is_float(reals->lp.model, operand)) return true;
    box[variable] = interval_point(interval_clamp(box[variable], wanted[variable]));
    return narrower_run(&reals->narrower, box);
}

static bool pin_curves(Reals *reals, Interval *box, const double *wanted, const Stop *stop) {
    for (size_t i = 0; i < reals->lp.curves.count; i++) {
        Curve curve = reals->lp.curves.items[i];
        bool is_product = curve.kind == KIND_FLOAT_TIMES;
        if (is_product && is_thin(box, curve.second)) continue;
        if (stop_requested(stop) || !pin(reals, box, curve.first, wanted)) return false;
        if (!is_product && !pin(reals, box, curve.second, wanted)) return false;
    }
    return true;
}

bool offer_points(Reals *reals, Tally *tally, const Interval *box, Number *candidate) {
    RealLp *lp = &reals->lp;
    size_t count = lp->point.count;
    if (lp->has_point && offer(lp, tally, lp->point.items, candidate)) return true;
    double *middle = NEW_ARRAY(double, count);
    for (size_t i = 0; i < count; i++) middle[i] = interval_middle(box[i]);
    bool is_solved = offer(lp, tally, middle, candidate);
    Interval *pinned = memory_copy(box, count, sizeof *box);
    if (!is_solved && lp->curves.count > 0 &&
        pin_curves(reals, pinned, lp->has_point ? lp->point.items : middle, lp->stop)) {
        real_lp_solve(lp, pinned);
        is_solved = lp->has_point && offer(lp, tally, lp->point.items, candidate);
    }
    memory_free(pinned);
    memory_free(middle);
    return is_solved;
}
