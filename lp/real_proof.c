// A sum of multiples of rows, evaluated over a box with outward rounding.
#include "lp/real_lp.h"
#include "model/floats/narrower.h"

typedef struct {
    Interval *coefficients; // by column
    double *magnitudes;     // of the parts that each coefficient is a sum of
    double lowest;          // of the sum less its limit
    double magnitude;       // of the parts of that
    double rounding;        // how far it may be from the sum of the numbers that the floats mean
    bool is_strict;
} Combination;

static void add_entry(Combination *sum, double multiplier, SimplexEntry entry) {
    Interval product = {multiply_down(multiplier, entry.coefficient),
                        multiply_up(multiplier, entry.coefficient)};
    sum->coefficients[entry.column] = interval_add(sum->coefficients[entry.column], product);
    sum->magnitudes[entry.column] += fabs(product.lower);
}

static void add_lowest(Combination *sum, double lowest) {
    sum->lowest = add_down(sum->lowest, lowest);
    sum->magnitude += fabs(lowest);
    sum->rounding += FLOAT_READING * fabs(lowest);
}

static double largest_multiplier(const RealLp *lp) {
    double largest = 0;
    for (size_t i = 0; i < lp->multipliers.count; i++)
        largest = fmax(largest, fabs(lp->multipliers.items[i]));
    return largest;
}

// The end of a row that its multiplier takes. It is infinite if the row is to be left out.
static double limit_of(const RealRow *row, const Interval *box, double multiplier, double largest) {
    if (!(fabs(multiplier) > largest * CANCELLED * 1e-3)) return INFINITY;
    Interval bounds = real_lp_row_bounds(row, box);
    return multiplier > 0 ? bounds.upper : bounds.lower;
}

static void add_rows(RealLp *lp, const Interval *box, double sign, Combination *sum) {
    double largest = largest_multiplier(lp);
    for (size_t i = 0; i < lp->multipliers.count; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        double multiplier = sign * lp->multipliers.items[i];
        double limit = limit_of(row, box, multiplier, largest);
        if (isinf(limit)) continue;
        for (size_t j = 0; j < row->count; j++)
            add_entry(sum, multiplier, lp->rows.entries.items[row->start + j]);
        add_lowest(sum, multiply_down(-multiplier, limit));
        sum->is_strict |= row->is_strict;
        VEC_PUSH(&lp->premises, operand_variable(row->premises[0]));
        VEC_PUSH(&lp->premises, operand_variable(row->premises[1]));
    }
}

static void add_columns(RealLp *lp, const Interval *box, size_t count, Combination *sum) {
    for (uint32_t column = 0; column < count; column++) {
        Interval coefficient = sum->coefficients[column];
        double size = interval_magnitudes(coefficient).upper;
        double least = interval_magnitudes(real_lp_column(lp, box, column)).lower;
        sum->rounding += FLOAT_READING * sum->magnitudes[column] * least;
        if (size == 0) continue;
        double lowest = interval_multiply(coefficient, real_lp_column(lp, box, column)).lower;
        bool has_cancelled = size <= CANCELLED * sum->magnitudes[column];
        if (has_cancelled && isinf(lowest)) continue;
        if (has_cancelled && column < lp->model->variables.count) {
            Interval declared = model_real_bounds(lp->model, operand_of(column));
            double loosest = interval_multiply(coefficient, declared).lower;
            if (fabs(loosest) <= ROUNDING_MISS * sum->magnitude) {
                add_lowest(sum, loosest);
                continue;
            }
        }
        add_lowest(sum, lowest);
        if (column < lp->model->variables.count) VEC_PUSH(&lp->premises, column);
    }
}

// The simplex finds the ratios of multipliers only roughly, and a tie needs them exactly.
static Real simple_ratio(double ratio) {
    Real rough = {ratio, CANCELLED * fabs(ratio), true};
    return real_of(real_denominator(rough) != 0 ? real_to_float(rough) : ratio);
}

// The same sum by the rule of real.h, which alone can tell a tie. Without the cost, it is scaled.
static Real exact_lowest(RealLp *lp, const Interval *box, double sign, double cost_weight) {
    size_t columns = lp->model->variables.count + lp->rows.value_columns;
    Real *coefficients = NEW_ARRAY(Real, columns);
    double weight = cost_weight * lp->sense;
    bool is_negated = operand_is_negated(lp->objective);
    coefficients[operand_variable(lp->objective)] = real_of(is_negated ? -weight : weight);
    Real lowest = real_of(is_negated ? weight : 0);
    double largest = largest_multiplier(lp);
    double scale = cost_weight == 0 ? largest : 1;
    for (size_t i = 0; i < lp->multipliers.count; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        double limit = limit_of(row, box, sign * lp->multipliers.items[i], largest);
        if (isinf(limit)) continue;
        Real multiplier = simple_ratio(sign * lp->multipliers.items[i] / scale);
        // Any multiplier gives a true bound, so its rounding must not widen a tie with the cost.
        double noise = cost_weight == 0 ? RAY_NOISE * fabs((double)multiplier.value) : 0;
        if (multiplier.is_rounded) multiplier.error = noise + DBL_TRUE_MIN;
        lowest = real_subtract(lowest, real_multiply(multiplier, real_of(limit)));
        for (size_t j = 0; j < row->count; j++) {
            SimplexEntry entry = lp->rows.entries.items[row->start + j];
            Real part = real_multiply(multiplier, real_of(entry.coefficient));
            coefficients[entry.column] = real_add(coefficients[entry.column], part);
        }
    }
    for (uint32_t column = 0; column < columns; column++) {
        int side = real_sign(coefficients[column]);
        if (side == 0) continue;
        Interval bounds = real_lp_column(lp, box, column);
        Real end = real_of(side > 0 ? bounds.lower : bounds.upper);
        lowest = real_add(lowest, real_multiply(coefficients[column], end));
        if (column < lp->model->variables.count) VEC_PUSH(&lp->premises, column);
    }
    memory_free(coefficients);
    return isfinite(lowest.value) ? lowest : real_of(-INFINITY);
}

bool real_lp_proves_no_less(RealLp *lp, const Interval *box, Real cost) {
    return real_compare(exact_lowest(lp, box, 1, 1), cost) >= 0;
}

double real_lp_prove(RealLp *lp, const Interval *box, double sign, double cost_weight) {
    size_t columns = lp->model->variables.count + lp->rows.value_columns;
    Combination sum = {NEW_ARRAY(Interval, columns), NEW_ARRAY(double, columns), 0, 0, 0, false};
    lp->premises.count = 0;
    double weight = cost_weight * lp->sense;
    bool is_negated = operand_is_negated(lp->objective);
    if (is_negated) add_lowest(&sum, weight);
    add_entry(&sum, is_negated ? -weight : weight,
              (SimplexEntry){1, operand_variable(lp->objective)});
    add_rows(lp, box, sign, &sum);
    add_columns(lp, box, columns, &sum);
    memory_free(sum.coefficients);
    memory_free(sum.magnitudes);
    if (cost_weight != 0) return add_down(sum.lowest, -sum.rounding);
    double doubt = sum.rounding + ROUNDING_MISS * sum.magnitude;
    bool is_empty =
        sum.lowest > doubt || (sum.is_strict && real_sign(exact_lowest(lp, box, sign, 0)) >= 0);
    return is_empty ? INFINITY : -INFINITY;
}
