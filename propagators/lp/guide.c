#include "propagators/lp/guide.h"

#include "lcg/values.h"
#include "lp/lp.h"

static const double LEAST_GAIN = 1e-6;
// A column with more than two values is often a sum of others, which a branch does little to.
static const double WIDE_COLUMN_HANDICAP = 1e-3;

static double expected_gain(const Guide *guide, size_t place, double distance) {
    PseudoCost own = guide->costs.items[place];
    PseudoCost known = own.trials > 0 ? own : guide->overall;
    return fmax(LEAST_GAIN, distance * (known.trials > 0 ? known.gain / known.trials : 1));
}

static uint32_t best_fractional_column(const Guide *guide, const Columns *columns,
                                       const double *point) {
    uint32_t best = NO_COLUMN;
    double best_score = 0;
    for (uint32_t column = 0; column < columns->sides.count; column++) {
        double value = point[column];
        if (!is_fractional(value)) continue;
        Range bounds = columns_bounds(columns, column);
        if (value <= (double)bounds.lower || value >= (double)bounds.upper) continue;
        double fraction = value - floor(value);
        double score = expected_gain(guide, 2 * (size_t)column, fraction) *
                       expected_gain(guide, 2 * (size_t)column + 1, 1 - fraction);
        Range whole = columns->program->columns.items[column];
        if (whole.upper - whole.lower > 1) score *= WIDE_COLUMN_HANDICAP;
        if (score > best_score) best = column;
        best_score = fmax(best_score, score);
    }
    return best;
}

static bool follow_whole_point(Guide *guide, const Columns *columns, const double *point,
                               Bound *decision) {
    uint32_t column = (uint32_t)guide->first_open;
    Range bounds = {0};
    for (; column < columns->sides.count; column++) {
        bounds = columns_bounds(columns, column);
        if (bounds.lower < bounds.upper) break;
    }
    solver_set(columns->loader->solver, &guide->first_open, column);
    if (column == columns->sides.count) return false;
    View view = view_of_side(columns->sides.items[column]);
    int64_t value = clamp_wide((Wide)round(point[column]), bounds.lower, bounds.upper);
    *decision = value > bounds.lower ? view_at_least(view, value) : view_at_most(view, value);
    return true;
}

bool guide_choose(Guide *guide, const Columns *columns, const double *point, double cost,
                  Bound *decision) {
    Solver *solver = columns->loader->solver;
    VEC_RESIZE(&guide->costs, 2 * columns->sides.count);
    uint32_t column = best_fractional_column(guide, columns, point);
    solver_count_work(solver, columns->sides.count / 4);
    if (column == NO_COLUMN) return follow_whole_point(guide, columns, point, decision);
    double below = floor(point[column]);
    bool goes_up = point[column] - below >= 0.5;
    Bound down = view_at_most(view_of_side(columns->sides.items[column]), (int64_t)below);
    *decision = goes_up ? bound_negate(down) : down;
    guide->branch.place = 2 * (size_t)column + goes_up;
    guide->branch.distance = fabs(below + goes_up - point[column]);
    guide->branch.cost = cost;
    guide->branch.level = solver_level(solver) + 1;
    return true;
}

void guide_orient(const Columns *columns, const double *point, Bound *decision) {
    uint32_t column = columns_find(columns, side_variable(decision->side));
    if (column == NO_COLUMN) return;
    double value = side_is_negative(decision->side) ? -point[column] : point[column];
    if (value < (double)decision->value - 0.5) *decision = bound_negate(*decision);
}

void guide_learn(Guide *guide, const Solver *solver, double cost) {
    if (guide->branch.level > 0 && guide->branch.level == solver_level(solver)) {
        double gain = fmax(0, cost - guide->branch.cost) / guide->branch.distance;
        PseudoCost *own = &guide->costs.items[guide->branch.place];
        *own = (PseudoCost){own->gain + gain, own->trials + 1};
        guide->overall = (PseudoCost){guide->overall.gain + gain, guide->overall.trials + 1};
    }
    guide->branch.level = 0;
}
