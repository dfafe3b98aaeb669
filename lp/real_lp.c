#include "lp/real_lp.h"

#include "model/floats/lower.h"
#include "model/floats/narrower.h"

enum { MOST_ITERATIONS = 1000000, WORK_OF_A_SOLVE = 3000 };

static const double FEASIBILITY_TOLERANCE = 1e-9;
// The simplex keeps this far, relative to the limit, from the edge of a strict inequality.
static const double STRICTNESS = 1e-8;

static size_t column_count(const RealLp *lp) {
    return lp->model->variables.count + lp->rows.value_columns;
}

Interval real_lp_row_bounds(const RealRow *row, const Interval *box) {
    return !row->is_enforced || box_interval(box, row->premises[0]).lower == 1 ? row->bounds
                                                                               : ALL_FLOATS;
}

static SimplexRange range_for_simplex(const RealRow *row, const Interval *box) {
    Interval bounds = real_lp_row_bounds(row, box);
    if (row->is_strict && isfinite(bounds.upper))
        bounds.upper -= STRICTNESS * fmax(1, fabs(bounds.upper));
    return (SimplexRange){bounds.lower, bounds.upper};
}

static void load_rows(RealLp *lp, size_t first, const Interval *box) {
    for (size_t i = first; i < lp->rows.rows.count; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        simplex_add_row(lp->simplex, lp->rows.entries.items + row->start, row->count,
                        range_for_simplex(row, box));
    }
}

static void set_cost(RealLp *lp, double sense) {
    simplex_set_cost(lp->simplex, operand_variable(lp->objective),
                     operand_is_negated(lp->objective) ? -sense : sense);
}

static void start_simplex(RealLp *lp, const Interval *box) {
    lp->simplex = simplex_new(stop_callback, lp->stop);
    if (!lp->simplex) memory_exhausted();
    simplex_set_tolerance(lp->simplex, FEASIBILITY_TOLERANCE);
    for (size_t i = 0; i < column_count(lp); i++)
        simplex_add_column(lp->simplex, (SimplexRange){0, 1}, 0);
    load_rows(lp, 0, box);
    set_cost(lp, lp->sense);
}

void real_lp_init(RealLp *lp, const Model *model, const Stop *stop) {
    *lp = (RealLp){.model = model, .stop = stop};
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
        simplex_set_column_bounds(lp->simplex, i, (SimplexRange){box[i].lower, box[i].upper});
    for (uint32_t i = 0; i < lp->lasting_rows; i++) {
        const RealRow *row = &lp->rows.rows.items[i];
        if (row->is_enforced) simplex_set_row_bounds(lp->simplex, i, range_for_simplex(row, box));
    }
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
        lp->point.items[i] = interval_clamp(box[i], simplex_values(lp->simplex)[i]);
    return status;
}

// Whole multiples of the largest multiplier's last bits add up exactly, as strictness needs.
static void round_multipliers(RealLp *lp) {
    enum { COMMON_DENOMINATOR = 720720 }; // of the fractions down to a sixteenth
    double largest = 0;
    for (size_t i = 0; i < lp->multipliers.count; i++)
        largest = fmax(largest, fabs(lp->multipliers.items[i]));
    for (size_t i = 0; i < lp->multipliers.count && largest > 0; i++)
        lp->multipliers.items[i] = round(lp->multipliers.items[i] / largest * COMMON_DENOMINATOR);
}

static bool ray_proves_empty(RealLp *lp, const Interval *box) {
    if (!simplex_ray(lp->simplex, lp->multipliers.items)) return false;
    if (real_lp_prove(lp, box, 1, 0) > 0 || real_lp_prove(lp, box, -1, 0) > 0) return true;
    round_multipliers(lp);
    return real_lp_prove(lp, box, 1, 0) > 0 || real_lp_prove(lp, box, -1, 0) > 0;
}

static double bound_by(RealLp *lp, const Interval *box, SimplexStatus status) {
    if (status == SIMPLEX_INFEASIBLE && ray_proves_empty(lp, box)) return INFINITY;
    if (status != SIMPLEX_OPTIMAL || lp->sense == 0) return -INFINITY;
    return simplex_duals(lp->simplex, lp->multipliers.items) ? real_lp_prove(lp, box, 1, 1)
                                                             : -INFINITY;
}

double real_lp_solve(RealLp *lp, const Interval *box) {
    load_box(lp, box);
    SimplexStatus status = solve(lp, box);
    double bound = bound_by(lp, box, status);
    bool is_in_trouble = status != SIMPLEX_OPTIMAL && bound < INFINITY;
    if (!is_in_trouble || stop_requested(lp->stop)) return bound;
    // A fresh start, with no cost to run away with, still finds a point or a ray.
    simplex_free(lp->simplex);
    lp->simplex = NULL;
    load_box(lp, box);
    if (status == SIMPLEX_UNBOUNDED || status == SIMPLEX_INFEASIBLE) set_cost(lp, 0);
    bound = bound_by(lp, box, solve(lp, box));
    set_cost(lp, lp->sense);
    return bound;
}
