#include "lp/lp.h"

#include <assert.h>
#include <math.h>

#include "base/sort.h"

enum {
    MOST_ENTRIES_AT_START = 300000, // beyond this, even the model's inequalities are lazy
    FEWEST_ROWS_TO_LOAD = 50,
    FEWEST_CUTS_TO_LOAD = 30,
    ROWS_PER_FURTHER_CUT = 12,
    IDLE_SOLVES_BEFORE_UNLOADING = 12,
    FEWEST_ITERATIONS = 20,
    WORK_OF_A_SOLVE = 1500,
    WORK_OF_AN_ITERATION = 200,
};

static const double LEAST_VIOLATION = 1e-5;
static const double NEGLIGIBLE_MULTIPLIER = 1e-11; // relative to the largest

static bool is_cost(const Lp *lp, uint32_t column) {
    return lp->cost.sign != 0 && column == lp->cost.column;
}

bool lp_sets_aside(const Lp *lp, uint32_t column) {
    return is_cost(lp, column) && lp->objective.cost_row != NO_ROW;
}

// The cost keeps its first bounds, so that a node which costs too much still has duals to show why.
// If its row is the objective, it stands aside.
static Range bounds_for_simplex(const Lp *lp, uint32_t column) {
    if (!is_cost(lp, column)) return lp->bounds.items[column];
    if (lp_sets_aside(lp, column)) return (Range){0, 0};
    return lp->loaded_bounds.count > 0 ? lp->loaded_bounds.items[0] : lp->bounds.items[column];
}

static SimplexRange as_reals(Range range) {
    return (SimplexRange){(double)range.lower, (double)range.upper};
}

static uint32_t load_column(Lp *lp, uint32_t column) {
    if (lp->places.items[column] == 0) {
        Range bounds = bounds_for_simplex(lp, column);
        simplex_add_column(lp->simplex, as_reals(bounds), lp->objective.costs.items[column]);
        VEC_PUSH(&lp->loaded_columns, column);
        VEC_PUSH(&lp->loaded_bounds, bounds);
        lp->places.items[column] = (uint32_t)lp->loaded_columns.count;
    }
    assert(lp->loaded_columns.items[lp->places.items[column] - 1] == column &&
           "a column's place holds it");
    return lp->places.items[column] - 1;
}

static const Row *loaded_row(const Lp *lp, size_t place) {
    return &lp->program.rows.items[lp->loaded_rows.items[place].row];
}

// A lower bound on the row's sum that no point within the columns' bounds attains. With it, every
// variable of the simplex has two bounds. Clp must otherwise invent the missing one, and its
// assertions often fail when it then starts from an earlier basis.
static double floor_of_row(const Lp *lp, const Row *row) {
    const Entry *entries = program_entries(&lp->program, row);
    double lowest = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        uint32_t column = entries[i].column;
        Range bounds = is_cost(lp, column) ? bounds_for_simplex(lp, column)
                                           : lp->program.columns.items[column];
        double coefficient = (double)entries[i].coefficient;
        lowest += coefficient * (double)(coefficient > 0 ? bounds.lower : bounds.upper);
    }
    return fmin(lowest, (double)row->limit) - (double)row->norm;
}

static void load_row(Lp *lp, uint32_t number) {
    assert(!lp->is_loaded.items[number] && "a row is loaded once");
    const Row *row = &lp->program.rows.items[number];
    const Entry *entries = program_entries(&lp->program, row);
    SimplexEntry *loaded = NEW_ARRAY(SimplexEntry, row->count);
    for (uint32_t i = 0; i < row->count; i++) {
        loaded[i] =
            (SimplexEntry){(double)entries[i].coefficient, load_column(lp, entries[i].column)};
    }
    double limit = (double)row->limit;
    simplex_add_row(
        lp->simplex, loaded, row->count,
        (SimplexRange){row->kind == ROW_EQUATION ? limit : floor_of_row(lp, row), limit});
    memory_free(loaded);
    VEC_PUSH(&lp->loaded_rows, (LoadedRow){.row = number});
    lp->is_loaded.items[number] = true;
    lp->loaded_entries += row->count;
}

// The cost's own row only holds a place, so that it has a multiplier.
static void load_cost(Lp *lp) {
    if (lp->cost.sign != 0) load_column(lp, lp->cost.column);
    for (uint32_t column = 0; column < lp->point.count; column++) {
        if (lp->objective.costs.items[column] != 0) load_column(lp, column);
    }
    if (lp->objective.cost_row == NO_ROW) return;
    assert(lp->loaded_rows.count == 0 && is_cost(lp, lp->loaded_columns.items[0]) &&
           "the cost and its row come first");
    simplex_add_row(lp->simplex, &(SimplexEntry){1, 0}, 1, (SimplexRange){-1, 1});
    VEC_PUSH(&lp->loaded_rows, (LoadedRow){.row = lp->objective.cost_row});
    lp->is_loaded.items[lp->objective.cost_row] = true;
}

bool lp_start(Lp *lp, Affine cost, const Stop *stop) {
    assert(lp->program.draft.columns.count == 0 && "the program has no open draft");
    const LinearProgram *program = &lp->program;
    if (program->rows.count == 0) return false;
    lp->simplex = simplex_new(stop_callback, stop);
    if (!lp->simplex) memory_exhausted();
    lp->cost = cost;
    lp->model_rows = program->rows.count;
    lp->model_entries = program->entries.count;
    lp->work = 20 * program->entries.count;
    VEC_APPEND(&lp->bounds, program->columns.items, program->columns.count);
    VEC_RESIZE(&lp->point, program->columns.count);
    VEC_RESIZE(&lp->places, program->columns.count);
    VEC_RESIZE(&lp->is_loaded, program->rows.count);
    lp->objective = objective_unfold(program, cost);
    load_cost(lp);
    for (uint32_t i = 0; i < program->rows.count; i++) {
        bool is_wanted =
            lp->objective.shifts.items[i] != 0 ||
            (program->rows.items[i].kind != ROW_LAZY && lp->loaded_entries < MOST_ENTRIES_AT_START);
        if ((lp->loaded_rows.count == 0 || is_wanted) && !lp->is_loaded.items[i]) load_row(lp, i);
    }
    return true;
}

void lp_free(Lp *lp) {
    simplex_free(lp->simplex);
    linear_program_free(&lp->program);
    VEC_FREE(&lp->objective.costs);
    VEC_FREE(&lp->objective.shifts);
    VEC_FREE(&lp->bounds);
    VEC_FREE(&lp->point);
    VEC_FREE(&lp->implications);
    VEC_FREE(&lp->loaded_rows);
    VEC_FREE(&lp->is_loaded);
    VEC_FREE(&lp->loaded_columns);
    VEC_FREE(&lp->loaded_bounds);
    VEC_FREE(&lp->places);
    VEC_FREE(&lp->multipliers);
}

static void pass_on_bounds(Lp *lp) {
    for (uint32_t i = 0; i < lp->loaded_columns.count; i++) {
        Range bounds = bounds_for_simplex(lp, lp->loaded_columns.items[i]);
        Range *loaded = &lp->loaded_bounds.items[i];
        if (bounds.lower == loaded->lower && bounds.upper == loaded->upper) continue;
        *loaded = bounds;
        simplex_set_column_bounds(lp->simplex, i, as_reals(bounds));
    }
}

// A column that is not loaded stays as near to zero as it can.
static void read_optimum(Lp *lp) {
    const double *values = simplex_values(lp->simplex);
    for (uint32_t column = 0; column < lp->point.count; column++) {
        uint32_t place = lp->places.items[column];
        SimplexRange bounds = as_reals(lp->bounds.items[column]);
        double value = place > 0 ? values[place - 1] : 0;
        if (place > 0 && is_cost(lp, column)) bounds = as_reals(lp->loaded_bounds.items[0]);
        lp->point.items[column] = value > bounds.upper   ? bounds.upper
                                  : value > bounds.lower ? value
                                                         : bounds.lower;
    }
    objective_evaluate(&lp->objective, &lp->program, lp->cost, lp->point.items);
    for (uint32_t i = 0; i < lp->loaded_rows.count; i++) {
        LoadedRow *row = &lp->loaded_rows.items[i];
        row->idle_solves = simplex_row_is_slack(lp->simplex, i) ? row->idle_solves + 1 : 0;
    }
}

// Without the fill, a dense basis would take several times the time that it is given.
static uint64_t work_of_an_iteration(const Lp *lp) {
    return WORK_OF_AN_ITERATION + lp->loaded_rows.count + lp->loaded_columns.count / 4 +
           lp->loaded_entries / 12 + lp->fill / 3;
}

SimplexStatus lp_solve(Lp *lp, uint64_t work) {
    uint64_t rows = lp->loaded_rows.count;
    uint64_t columns = lp->loaded_columns.count;
    uint64_t iteration = work_of_an_iteration(lp);
    pass_on_bounds(lp);
    SimplexStatus status = simplex_solve(
        lp->simplex, (uint32_t)least(FEWEST_ITERATIONS + (int64_t)(work / iteration), INT32_MAX));
    if (status == SIMPLEX_FAILED) return status;
    lp->fill = simplex_fill(lp->simplex);
    lp->work += WORK_OF_A_SOLVE + 20 * rows + 6 * columns + lp->loaded_entries +
                lp->point.count / 2 + iteration * simplex_iterations(lp->simplex);
    if (status == SIMPLEX_OPTIMAL) read_optimum(lp);
    VEC_RESIZE(&lp->multipliers, rows);
    return status;
}

int64_t lp_round_multipliers(Lp *lp, double sign, int largest_exponent, MultipleVec *rows) {
    assert(lp->multipliers.count <= lp->loaded_rows.count && "each multiplier has a row");
    const double *multipliers = lp->multipliers.items;
    double norm = 0;
    for (size_t i = 0; i < lp->multipliers.count; i++)
        norm += fabs(multipliers[i]) * (double)loaded_row(lp, i)->norm;
    rows->count = 0;
    if (!(norm > 0 && isfinite(norm))) return 0;
    // Rounding at most doubles a multiplier, and the norm is below twice its leading bit.
    int exponent = (int)least(ilogb((double)LARGEST_ROW_NORM) - ilogb(norm), largest_exponent);
    for (size_t i = 0; i < lp->multipliers.count; i++) {
        if (multipliers[i] == 0 ||
            fabs(multipliers[i]) * (double)loaded_row(lp, i)->norm < NEGLIGIBLE_MULTIPLIER * norm)
            continue;
        int64_t multiplier = llround(ldexp(sign * multipliers[i], exponent));
        if (multiplier != 0) VEC_PUSH(rows, (Multiple){multiplier, lp->loaded_rows.items[i].row});
    }
    return exponent >= 0 && exponent < 63 ? INT64_C(1) << exponent : 0;
}

void lp_certify(Lp *lp, SimplexStatus status, double sign, MultipleVec *rows) {
    double *multipliers = lp->multipliers.items;
    rows->count = 0;
    if (status == SIMPLEX_FAILED || status == SIMPLEX_UNBOUNDED) return;
    assert(lp->multipliers.count == lp->loaded_rows.count && "the rows are those that were solved");
    bool has_multipliers = status == SIMPLEX_INFEASIBLE ? simplex_ray(lp->simplex, multipliers)
                                                        : simplex_duals(lp->simplex, multipliers);
    if (!has_multipliers) return;
    for (size_t i = 0; i < lp->multipliers.count; i++) {
        uint32_t row = lp->loaded_rows.items[i].row;
        if (row == lp->objective.cost_row) multipliers[i] = 0;
        if (status != SIMPLEX_INFEASIBLE && row < lp->model_rows)
            multipliers[i] += lp->objective.shifts.items[row];
        if (sign * multipliers[i] < 0 && loaded_row(lp, i)->kind != ROW_EQUATION)
            multipliers[i] = 0;
    }
    lp_round_multipliers(lp, sign, INT16_MAX, rows);
}

size_t lp_load_violated_rows(Lp *lp) {
    const LinearProgram *program = &lp->program;
    KeyedVec violated = {0};
    VEC_RESIZE(&lp->is_loaded, program->rows.count);
    for (uint32_t i = 0; i < program->rows.count; i++) {
        if (lp->is_loaded.items[i]) continue;
        double violation = row_violation(program, &program->rows.items[i], lp->point.items);
        if (violation > (i < lp->model_rows ? LEAST_VIOLATION : LEAST_CUT_DEPTH))
            VEC_PUSH(&violated, (Keyed){(int64_t)(-1e6 * fmin(violation, 1e9)), i});
    }
    lp->work += program->entries.count / 3 + program->rows.count;
    sort_keyed(violated.items, violated.count);
    size_t before = lp->loaded_rows.count;
    size_t most = FEWEST_ROWS_TO_LOAD + before / 2;
    for (size_t i = 0, cuts = 0; i < violated.count && lp->loaded_rows.count - before < most; i++) {
        uint32_t row = violated.items[i].index;
        if (row < lp->model_rows || cuts++ < FEWEST_CUTS_TO_LOAD + before / ROWS_PER_FURTHER_CUT)
            load_row(lp, row);
    }
    VEC_FREE(&violated);
    if (lp->loaded_rows.count > before) lp->work += 3 * lp->loaded_entries;
    return lp->loaded_rows.count - before;
}

void lp_unload_idle_rows(Lp *lp) {
    IndexVec idle = {0};
    size_t kept = 0;
    for (uint32_t i = 0; i < lp->loaded_rows.count; i++) {
        LoadedRow loaded = lp->loaded_rows.items[i];
        if (i == 0 || loaded.idle_solves < IDLE_SOLVES_BEFORE_UNLOADING ||
            loaded_row(lp, i)->kind != ROW_LAZY) {
            lp->loaded_rows.items[kept++] = loaded;
            continue;
        }
        VEC_PUSH(&idle, i);
        lp->is_loaded.items[loaded.row] = false;
        assert(lp->loaded_entries >= lp->program.rows.items[loaded.row].count &&
               "its entries were counted");
        lp->loaded_entries -= lp->program.rows.items[loaded.row].count;
    }
    lp->loaded_rows.count = kept;
    simplex_delete_rows(lp->simplex, idle.items, idle.count);
    VEC_FREE(&idle);
}
