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

// The simplex finds the ratios of multipliers only roughly, and a tie needs them exactly. Any
// multiplier gives a true bound, so the error of one that is no simple ratio is only the noise.
static Exact simple_ratio(double ratio, double noise) {
    Exact simple = {.is_ball = true, .ball = {ratio, CANCELLED * fabs(ratio), true}};
    simple = exact_simplified(simple);
    if (simple.is_ball) simple.ball.error = noise * fabs(ratio) + DBL_TRUE_MIN;
    return simple;
}

// The same sum in exact numbers, which alone can tell a tie.
typedef struct {
    Exact *coefficients; // by column
    Exact lowest;
    bool is_rough; // a multiplier, a plane round a curve or an end of the box has been rounded
} ExactCombination;

static void add_term_exactly(ExactCombination *sum, Exact coefficient, Operand operand) {
    if (operand_is_negated(operand)) {
        sum->lowest = exact_add(sum->lowest, coefficient);
        coefficient = exact_negate(coefficient);
    }
    Exact *total = &sum->coefficients[operand_variable(operand)];
    *total = exact_add(*total, coefficient);
}

static void add_row_exactly(const RealLp *lp, const RealRow *row, Exact multiplier, double limit,
                            ExactCombination *sum) {
    FloatLinearArguments linear = {.limit = limit};
    if (row->source) linear = float_linear_arguments(lp->model, row->source);
    sum->lowest = exact_subtract(
        sum->lowest, exact_multiply(multiplier, model_exact(lp->model, float_limit(linear))));
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Exact coefficient = model_exact(lp->model, float_coefficient(linear, i));
        add_term_exactly(sum, exact_multiply(multiplier, coefficient), linear.terms.at[i]);
    }
    for (size_t i = 0; i < row->count && !row->source; i++) {
        SimplexEntry entry = lp->rows.entries.items[row->start + i];
        add_term_exactly(sum, exact_multiply(multiplier, exact_of(entry.coefficient)),
                         operand_of(entry.column));
    }
}

// Without the cost, the sum is scaled.
static void add_rows_exactly(const RealLp *lp, const Interval *box, double sign, bool has_cost,
                             ExactCombination *sum) {
    double largest = largest_multiplier(lp);
    for (size_t i = 0; i < lp->multipliers.count; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        double plain = sign * lp->multipliers.items[i];
        double limit = limit_of(row, box, plain, largest);
        if (isinf(limit)) continue;
        Exact multiplier =
            has_cost ? simple_ratio(plain, 0) : simple_ratio(plain / largest, RAY_NOISE);
        sum->is_rough |= multiplier.is_ball || i >= lp->lasting_rows;
        add_row_exactly(lp, row, multiplier, limit, sum);
    }
}

static void add_columns_exactly(RealLp *lp, const Interval *box, size_t count,
                                ExactCombination *sum) {
    for (uint32_t column = 0; column < count; column++) {
        const Exact *coefficient = &sum->coefficients[column];
        int side = exact_sign(*coefficient);
        if (side == 0) continue;
        Interval bounds = real_lp_column(lp, box, column);
        Exact end = exact_of(side > 0 ? bounds.lower : bounds.upper);
        sum->is_rough |= end.is_ball;
        sum->lowest = exact_add(sum->lowest, exact_multiply(*coefficient, end));
        if (column < lp->model->variables.count) VEC_PUSH(&lp->premises, column);
    }
}

// Whether the sum, with this cost unless it is null, is nowhere negative in the box.
static bool is_never_negative(RealLp *lp, const Interval *box, double sign, const Exact *cost,
                              bool trusts_ties) {
    size_t columns = lp->model->variables.count + lp->rows.value_columns;
    ExactCombination sum = {.coefficients = NEW_ARRAY(Exact, columns)};
    if (cost) {
        sum.lowest = exact_negate(*cost);
        add_term_exactly(&sum, exact_of(lp->sense), lp->objective);
    }
    add_rows_exactly(lp, box, sign, cost != NULL, &sum);
    add_columns_exactly(lp, box, columns, &sum);
    memory_free(sum.coefficients);
    return (trusts_ties || !sum.is_rough) && exact_is_finite(sum.lowest) &&
           exact_sign(sum.lowest) >= 0;
}

bool real_lp_proves_no_less(RealLp *lp, const Interval *box, Exact cost, bool trusts_ties) {
    if (trusts_ties) {
        Real rough = exact_to_real(cost);
        rough.error += ROUNDING_MISS * (double)fabsl(rough.value);
        cost = (Exact){.is_ball = true, .ball = rough};
    }
    return is_never_negative(lp, box, 1, &cost, trusts_ties);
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
    bool is_empty = sum.lowest > doubt ||
                    (sum.is_strict && is_never_negative(lp, box, sign, NULL, lp->trusts_ties));
    return is_empty ? INFINITY : -INFINITY;
}
