// A sum of multiples of rows, evaluated over a box with outward rounding.
#include "lp/real_lp.h"
#include "model/floats/narrower.h"

typedef struct {
    Interval *coefficients; // by column
    double *magnitudes;     // of the parts that each coefficient is a sum of
    double lowest;          // of the sum less its limit
    double magnitude;       // of the parts of that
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
}

static void add_rows(RealLp *lp, const Interval *box, double sign, Combination *sum) {
    double largest = 0;
    for (size_t i = 0; i < lp->multipliers.count; i++)
        largest = fmax(largest, fabs(lp->multipliers.items[i]));
    for (size_t i = 0; i < lp->multipliers.count; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        double multiplier = sign * lp->multipliers.items[i];
        Interval bounds = real_lp_row_bounds(row, box);
        double limit = multiplier > 0 ? bounds.upper : bounds.lower;
        if (!(fabs(multiplier) > largest * CANCELLED * 1e-3) || isinf(limit)) continue;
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

double real_lp_prove(RealLp *lp, const Interval *box, double sign, double cost_weight) {
    size_t columns = lp->model->variables.count + lp->rows.value_columns;
    Combination sum = {NEW_ARRAY(Interval, columns), NEW_ARRAY(double, columns), 0, 0, false};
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
    if (cost_weight != 0) return sum.lowest;
    bool is_empty = sum.is_strict ? sum.lowest >= 0 : sum.lowest > ROUNDING_MISS * sum.magnitude;
    return is_empty ? INFINITY : -INFINITY;
}
