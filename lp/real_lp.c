#include "lp/real_lp.h"

#include "model/floats/narrower.h"

enum { MOST_ITERATIONS = 1000000, WORK_OF_A_SOLVE = 3000 };

static const double FEASIBILITY_TOLERANCE = 1e-9;
// The simplex keeps this far from the edge of a strict inequality, and further when it is to
// find a tie, which its tolerance would hide.
static const double STRICTNESS = 1e-8, TIE_STRICTNESS = 1e-5;
// It is at ease with values up to the first, and it takes bounds far beyond the second for none.
static const double MODEST_VALUE = 1e9, HUGE_VALUE = 1e15;
// In this unit, its tolerance comes down to about the rounding of floats.
static const double FINE_UNIT = 0x1p-16;

static size_t column_count(const RealLp *lp) {
    return lp->model->variables.count + lp->rows.value_columns;
}

Interval real_lp_row_bounds(const RealRow *row, const Interval *box) {
    return !row->is_enforced || box_interval(box, row->premises[0]).lower == 1 ? row->bounds
                                                                               : ALL_FLOATS;
}

static SimplexRange column_range(const RealLp *lp, const Interval *box, size_t column) {
    Interval bounds = real_lp_column(lp, box, column);
    return (SimplexRange){bounds.lower / lp->units.items[column],
                          bounds.upper / lp->units.items[column]};
}

static double modest_unit(double size) {
    return size < HUGE_VALUE ? 1 : ldexp(1, ilogb(fmin(size, DBL_MAX) / MODEST_VALUE));
}

static double row_unit(const RealLp *lp, const RealRow *row) {
    double unit = 1;
    for (size_t i = 0; i < row->count; i++)
        unit = fmax(unit, lp->units.items[lp->rows.entries.items[row->start + i].column]);
    return unit;
}

static bool is_pinned(const RealLp *lp, const RealRow *row, const Interval *box) {
    for (size_t i = 0; i < row->count; i++) {
        Interval bounds = real_lp_column(lp, box, lp->rows.entries.items[row->start + i].column);
        double width = bounds.upper - bounds.lower;
        if (isinf(width) || width > ROUNDING_MISS * fabs(bounds.lower)) return false;
    }
    return true;
}

// A row in which nothing can move is the narrower's to judge.
static SimplexRange range_for_simplex(const RealLp *lp, const RealRow *row, const Interval *box) {
    Interval bounds = is_pinned(lp, row, box) ? ALL_FLOATS : real_lp_row_bounds(row, box);
    if (row->is_strict && isfinite(bounds.upper))
        bounds.upper -= lp->strictness * row_unit(lp, row) + 4 * RAY_NOISE * fabs(bounds.upper);
    return (SimplexRange){bounds.lower, bounds.upper};
}

static void load_rows(RealLp *lp, size_t first, const Interval *box) {
    VEC(SimplexEntry) entries = {0};
    for (size_t i = first; i < lp->rows.rows.count; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        entries.count = 0;
        for (size_t j = 0; j < row->count; j++) {
            SimplexEntry entry = lp->rows.entries.items[row->start + j];
            entry.coefficient *= lp->units.items[entry.column];
            VEC_PUSH(&entries, entry);
        }
        simplex_add_row(lp->simplex, entries.items, row->count, range_for_simplex(lp, row, box));
    }
    VEC_FREE(&entries);
}

static void set_cost(RealLp *lp, double sense) {
    simplex_set_cost(lp->simplex, operand_variable(lp->objective),
                     operand_is_negated(lp->objective) ? -sense : sense);
}

static void start_simplex(RealLp *lp, const Interval *box) {
    lp->simplex = simplex_new(stop_callback, lp->stop);
    if (!lp->simplex) memory_exhausted();
    simplex_set_tolerance(lp->simplex, FEASIBILITY_TOLERANCE);
    VEC_RESIZE(&lp->units, column_count(lp));
    for (size_t i = 0; i < column_count(lp); i++) {
        double size = interval_magnitudes(real_lp_column(lp, box, i)).upper;
        lp->units.items[i] = fmin(lp->unit, modest_unit(size));
        simplex_add_column(lp->simplex, column_range(lp, box, i), 0);
    }
    load_rows(lp, 0, box);
    set_cost(lp, lp->sense);
}

void real_lp_init(RealLp *lp, const Model *model, const Stop *stop) {
    *lp = (RealLp){.model = model, .stop = stop, .unit = 1, .strictness = STRICTNESS};
    // The simplex needs a row, and this one says that the constant 1 is at most 2.
    VEC_PUSH(&lp->rows.entries, (SimplexEntry){1, 0});
    VEC_PUSH(&lp->rows.rows, (RealRow){.count = 1, .bounds = {-INFINITY, 2}});
    if (model->strategy.objectives.count > 0) {
        lp->objective = model->strategy.objectives.items[0].value;
        lp->sense = model->strategy.objectives.items[0].maximize ? -1 : 1;
        real_rows_add_integers(&lp->rows, model);
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (kind_is_float_linear(constraint->kind)) {
            real_rows_add_linear(&lp->rows, model, constraint);
        } else if (kind_is_float(constraint->kind)) {
            VEC_PUSH(&lp->curves, curve_of(model, constraint));
        }
    }
    lp->lasting_rows = lp->rows.rows.count;
    lp->lasting_entries = lp->rows.entries.count;
    VEC_RESIZE(&lp->point, model->variables.count);
}

void real_lp_free(RealLp *lp) {
    simplex_free(lp->simplex);
    real_rows_free(&lp->rows);
    VEC_FREE(&lp->curves);
    VEC_FREE(&lp->units);
    VEC_FREE(&lp->multipliers);
    VEC_FREE(&lp->point);
    VEC_FREE(&lp->premises);
}

static void enclose_curves(RealLp *lp, const Interval *box) {
    IndexVec stale = {0};
    for (size_t i = lp->lasting_rows; i < lp->rows.rows.count; i++) VEC_PUSH(&stale, (uint32_t)i);
    lp->rows.rows.count = lp->lasting_rows;
    lp->rows.entries.count = lp->lasting_entries;
    if (lp->simplex) {
        simplex_delete_rows(lp->simplex, stale.items, stale.count);
    } else {
        start_simplex(lp, box);
    }
    VEC_FREE(&stale);
    for (size_t i = 0; i < lp->curves.count; i++)
        real_rows_add_curve(&lp->rows, lp->curves.items[i], box);
    load_rows(lp, lp->lasting_rows, box);
}

static void load_box(RealLp *lp, const Interval *box) {
    enclose_curves(lp, box);
    for (uint32_t i = 0; i < lp->model->variables.count; i++)
        simplex_set_column_bounds(lp->simplex, i, column_range(lp, box, i));
    for (uint32_t i = 0; i < lp->lasting_rows; i++)
        simplex_set_row_bounds(lp->simplex, i, range_for_simplex(lp, &lp->rows.rows.items[i], box));
    VEC_RESIZE(&lp->multipliers, lp->rows.rows.count);
}

static SimplexStatus solve(RealLp *lp, const Interval *box) {
    SimplexStatus status = simplex_solve(lp->simplex, MOST_ITERATIONS);
    lp->has_point = status == SIMPLEX_OPTIMAL;
    if (status == SIMPLEX_FAILED) return status;
    size_t size = lp->rows.rows.count + column_count(lp);
    lp->work += WORK_OF_A_SOLVE + 4 * lp->rows.entries.count +
                size * (10 + simplex_iterations(lp->simplex));
    for (size_t i = 0; i < lp->point.count && lp->has_point; i++)
        lp->point.items[i] =
            interval_clamp(box[i], simplex_values(lp->simplex)[i] * lp->units.items[i]);
    return status;
}

static bool ray_proves_empty(RealLp *lp, const Interval *box) {
    return simplex_ray(lp->simplex, lp->multipliers.items) &&
           (real_lp_prove(lp, box, 1, 0) > 0 || real_lp_prove(lp, box, -1, 0) > 0);
}

static double bound_by(RealLp *lp, const Interval *box, SimplexStatus status) {
    if (status == SIMPLEX_INFEASIBLE && ray_proves_empty(lp, box)) return INFINITY;
    if (status != SIMPLEX_OPTIMAL || lp->sense == 0) return -INFINITY;
    if (!simplex_duals(lp->simplex, lp->multipliers.items)) return -INFINITY;
    for (size_t i = 0; i < lp->multipliers.count; i++)
        lp->multipliers.items[i] *= lp->units.items[operand_variable(lp->objective)];
    return real_lp_prove(lp, box, 1, 1);
}

static double farthest_end(Interval bounds) {
    return fmax(isfinite(bounds.lower) ? fabs(bounds.lower) : 0,
                isfinite(bounds.upper) ? fabs(bounds.upper) : 0);
}

static double nearest_end(Interval bounds) {
    return interval_magnitudes(bounds).lower;
}

// The unit in which this end of each column and row is modest, or 1 if none is huge.
static double unit_for(const RealLp *lp, const Interval *box, double (*end)(Interval)) {
    double largest = 0;
    for (size_t i = 0; i < lp->model->variables.count; i++) largest = fmax(largest, end(box[i]));
    for (size_t i = 0; i < lp->lasting_rows; i++)
        largest = fmax(largest, end(real_lp_row_bounds(&lp->rows.rows.items[i], box)));
    return modest_unit(largest);
}

static void discard_simplex(RealLp *lp) {
    simplex_free(lp->simplex);
    lp->simplex = NULL;
}

static SimplexStatus solve_in_units(RealLp *lp, const Interval *box, double unit) {
    if (unit != 1 || lp->unit != 1) discard_simplex(lp);
    lp->unit = unit;
    load_box(lp, box);
    return solve(lp, box);
}

static bool is_in_trouble(const RealLp *lp, double bound) {
    return !lp->has_point && bound < INFINITY && !stop_requested(lp->stop);
}

double real_lp_solve(RealLp *lp, const Interval *box) {
    double unit = unit_for(lp, box, nearest_end);
    SimplexStatus status = solve_in_units(lp, box, unit);
    double bound = bound_by(lp, box, status);
    if (is_in_trouble(lp, bound) && unit_for(lp, box, farthest_end) != unit)
        bound = bound_by(lp, box, solve_in_units(lp, box, unit_for(lp, box, farthest_end)));
    if (!is_in_trouble(lp, bound)) return bound;
    // A fresh start, with no cost to run away with, still finds a point or a ray.
    discard_simplex(lp);
    lp->unit = unit;
    load_box(lp, box);
    if (status == SIMPLEX_UNBOUNDED || status == SIMPLEX_INFEASIBLE) set_cost(lp, 0);
    bound = bound_by(lp, box, solve(lp, box));
    set_cost(lp, lp->sense);
    return bound;
}

static bool is_open_and_strict(const RealLp *lp, const RealRow *row, const Interval *box) {
    return row->is_strict && isfinite(range_for_simplex(lp, row, box).upper);
}

static bool has_open_strict_row(const RealLp *lp, const Interval *box) {
    for (size_t i = 0; i < lp->lasting_rows; i++) {
        if (is_open_and_strict(lp, &lp->rows.rows.items[i], box)) return true;
    }
    return false;
}

// The sum at the point, give or take this share of its terms. A column for a value may be anything.
static Interval sum_at(const RealLp *lp, const RealRow *row, const double *point, double share) {
    double sum = 0;
    double magnitude = 0;
    for (size_t i = 0; i < row->count; i++) {
        SimplexEntry entry = lp->rows.entries.items[row->start + i];
        if (entry.column >= lp->point.count) return ALL_FLOATS;
        sum += entry.coefficient * point[entry.column];
        magnitude += fabs(entry.coefficient * point[entry.column]);
    }
    return (Interval){sum - share * magnitude, sum + share * magnitude};
}

static bool point_misses_a_row(const RealLp *lp, const Interval *box) {
    for (size_t i = 0; i < lp->lasting_rows; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        Interval sum = sum_at(lp, row, lp->point.items, ROUNDING_MISS);
        Interval bounds = real_lp_row_bounds(row, box);
        if (sum.lower > bounds.upper || sum.upper < bounds.lower) return true;
    }
    return false;
}

bool real_lp_clears_strict_rows(const RealLp *lp, const Interval *box, const double *point) {
    for (size_t i = 0; i < lp->lasting_rows; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        if (is_open_and_strict(lp, row, box) &&
            sum_at(lp, row, point, RAY_NOISE).upper >= row->bounds.upper)
            return false;
    }
    return true;
}

void real_lp_step_clear(RealLp *lp, const Interval *box) {
    enum { GROWTH = 32 };
    while (lp->has_point && !real_lp_clears_strict_rows(lp, box, lp->point.items) &&
           lp->strictness < MODEST_VALUE) {
        lp->strictness *= GROWTH;
        real_lp_solve(lp, box);
    }
    lp->strictness = STRICTNESS;
}

bool real_lp_refutes_closely(RealLp *lp, const Interval *box) {
    if (has_open_strict_row(lp, box)) {
        lp->strictness = TIE_STRICTNESS;
        bool is_empty = real_lp_solve(lp, box) == INFINITY;
        lp->strictness = STRICTNESS;
        if (is_empty) return true;
    }
    if (real_lp_solve(lp, box) == INFINITY) return true;
    return lp->has_point && lp->unit == 1 && point_misses_a_row(lp, box) &&
           bound_by(lp, box, solve_in_units(lp, box, FINE_UNIT)) == INFINITY;
}
