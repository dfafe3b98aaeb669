// A program under the simplex. Only the rows that have lately mattered are loaded, and only the
// columns that they mention.
#ifndef LP_LP_H
#define LP_LP_H

#include <math.h>

#include "base/stop.h"
#include "lp/cuts.h"
#include "lp/objective.h"
#include "lp/simplex.h"

typedef struct {
    uint32_t row;
    uint32_t idle_solves; // since it was last tight
} LoadedRow;

// Zero it, fill in the program, and call lp_start.
typedef struct {
    LinearProgram program;
    Affine cost;
    VEC(Range) bounds; // by column: those of the present node, which the caller keeps up to date
    DoubleVec point;   // by column: the last optimum
    ImplicationVec implications; // for cuts; the caller may fill them in
    uint64_t work;
    bool makes_no_cuts;

    LinearObjective objective;
    Simplex *simplex;
    VEC(LoadedRow) loaded_rows;
    ByteVec is_loaded; // by row
    size_t loaded_entries, fill, model_rows, model_entries;
    IndexVec loaded_columns;
    VEC(Range) loaded_bounds;
    IndexVec places; // by column: one more than its place among the loaded ones, or 0
    DoubleVec multipliers;
} Lp;

// Returns false if there is no row to work on.
bool lp_start(Lp *lp, Affine cost, const Stop *stop);
void lp_free(Lp *lp);
// Whether it is the cost's column, and the simplex has the cost's row for its objective instead.
// No cut may name such a column.
bool lp_sets_aside(const Lp *lp, uint32_t column);

SimplexStatus lp_solve(Lp *lp, uint64_t work);

// Rounds the `multipliers`, times a power of two, which is returned, to whole multiples of rows
// whose coefficients' magnitudes add up to less than 2^61. Zero if there is no such power.
int64_t lp_round_multipliers(Lp *lp, double sign, int largest_exponent, MultipleVec *rows);
// After a solve: multiples of rows whose sum is a valid inequality, and ought to bound the cost or
// contradict the bounds. For infeasibility either sign may be the one.
void lp_certify(Lp *lp, SimplexStatus status, double sign, MultipleVec *rows);

// After an optimal solve. Returns how many rows it loaded.
size_t lp_load_violated_rows(Lp *lp);
void lp_unload_idle_rows(Lp *lp);
// separation.c: after an optimal solve, these add cuts to the program.
void lp_find_subtours(Lp *lp);
void lp_find_cuts(Lp *lp); // it uses the implications up
bool lp_has_room_for_cuts(const Lp *lp);

static inline bool is_fractional(double value) {
    double fraction = value - floor(value);
    return fraction > 1e-5 && fraction < 1 - 1e-5;
}

// Whether the column has two values, and the point lies between them.
static inline bool is_fractional_literal(const LinearProgram *program, const double *point,
                                         uint32_t column) {
    Range range = program->columns.items[column];
    return range.upper - range.lower == 1 && is_fractional(point[column]);
}

#endif
