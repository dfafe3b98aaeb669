// Finding a solution within a box. The relaxation's point serves if it lies on every curve. If not,
// an argument of each curve is pinned near it, which makes the rest linear. If the simplex fails,
// every float is pinned in turn.
#include "workers/floats/bisection.h"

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
        if (settler_knows(&tally->settler, operand_of(i))) continue;
        candidate[i].real =
            interval_clamp(model_real_bounds(lp->model, operand_of(i)), point[i]) + 0.0;
    }
    return is_on_all_curves(lp, point) && real_lp_clears_strict_rows(lp, tally->leaf, point) &&
           tally_offer(tally, candidate);
}

static bool is_thin(const Interval *box, Operand operand) {
    return interval_relative_width(box_interval(box, operand)) < ON_THE_CURVE / 100;
}

// As near to the wanted point as the box allows, or in the middle if that is null.
static bool pin(Reals *reals, Interval *box, Operand operand, const double *wanted) {
    Interval *bounds = &box[operand_variable(operand)];
    if (bounds->lower == bounds->upper || !model_is_float(reals->lp.model, operand)) return true;
    bool is_moved = !is_thin(box, operand);
    *bounds = interval_point(wanted ? interval_clamp(*bounds, wanted[operand_variable(operand)])
                                    : interval_middle(*bounds));
    return !is_moved || (!stop_requested(reals->lp.stop) && narrower_run(&reals->narrower, box));
}

static bool pin_curves(Reals *reals, Interval *box, const double *wanted) {
    for (size_t i = 0; i < reals->lp.curves.count; i++) {
        Curve curve = reals->lp.curves.items[i];
        bool is_product = curve.kind == KIND_FLOAT_TIMES;
        if (is_product && is_thin(box, curve.second)) continue;
        if (!is_thin(box, curve.first) && !pin(reals, box, curve.first, wanted)) return false;
        if (!is_product && !is_thin(box, curve.second) && !pin(reals, box, curve.second, wanted))
            return false;
    }
    return true;
}

static bool offer_with_curves_pinned(Reals *reals, Tally *tally, Interval *box,
                                     const double *wanted, Number *candidate) {
    RealLp *lp = &reals->lp;
    if (lp->curves.count == 0 || !pin_curves(reals, box, wanted)) return false;
    real_lp_solve(lp, box);
    real_lp_step_clear(lp, box);
    return lp->has_point && offer(lp, tally, lp->point.items, candidate);
}

static bool offer_with_all_pinned(Reals *reals, Tally *tally, const Interval *box,
                                  const double *wanted, Number *candidate) {
    const RealLp *lp = &reals->lp;
    double *point = NEW_ARRAY(double, lp->point.count);
    Interval *pinned = memory_copy(box, lp->point.count, sizeof *box);
    bool is_consistent = pin(reals, pinned, lp->objective, wanted);
    for (uint32_t i = 0; i < lp->point.count && is_consistent; i++) {
        is_consistent = pin(reals, pinned, operand_of(i), wanted);
        point[i] = pinned[i].lower;
    }
    bool is_solved = is_consistent && offer(lp, tally, point, candidate);
    memory_free(pinned);
    memory_free(point);
    return is_solved;
}

bool offer_points(Reals *reals, Tally *tally, const Interval *box, Number *candidate) {
    const RealLp *lp = &reals->lp;
    size_t count = lp->point.count;
    real_lp_step_clear(&reals->lp, box);
    if (lp->has_point && offer(lp, tally, lp->point.items, candidate)) return true;
    double *wanted = lp->has_point ? memory_copy(lp->point.items, count, sizeof *wanted) : NULL;
    bool has_failed = !wanted || is_on_all_curves(lp, wanted);
    Interval *pinned = memory_copy(box, count, sizeof *box);
    bool is_solved = offer_with_curves_pinned(reals, tally, pinned, wanted, candidate);
    if (has_failed && !is_solved) {
        is_solved = (wanted && offer_with_all_pinned(reals, tally, box, wanted, candidate)) ||
                    offer_with_all_pinned(reals, tally, box, NULL, candidate);
    }
    memory_free(pinned);
    memory_free(wanted);
    return is_solved;
}
