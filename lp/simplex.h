// Clp's dual simplex, behind an interface that survives running out of memory, can be stopped, and
// keeps its factorisation from one solve to the next. It minimises. Nothing that it says is exact:
// callers derive their proofs from its multipliers. This header is also read as C++, so it includes
// nothing of ours.
#ifndef LP_SIMPLEX_H
#define LP_SIMPLEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Simplex Simplex;

typedef enum {
    SIMPLEX_OPTIMAL,
    SIMPLEX_INFEASIBLE,
    SIMPLEX_UNBOUNDED,
    SIMPLEX_UNFINISHED, // the next solve goes on from there
    SIMPLEX_FAILED,     // in this call or an earlier one; all later calls do nothing
} SimplexStatus;

// Either end may be infinite.
typedef struct {
    double lower, upper;
} SimplexRange;

typedef struct {
    double coefficient;
    uint32_t column;
} SimplexEntry;

// A solve ends early once `should_stop` returns true. Null if memory has run out.
Simplex *simplex_new(bool (*should_stop)(const void *context), const void *context);
void simplex_free(Simplex *simplex);

// Columns and rows are numbered from 0 as they are added. No column may repeat within a row.
void simplex_add_column(Simplex *simplex, SimplexRange bounds, double cost);
void simplex_add_row(Simplex *simplex, const SimplexEntry *entries, size_t count,
                     SimplexRange bounds);
// The numbers rise. The remaining rows close ranks.
void simplex_delete_rows(Simplex *simplex, const uint32_t *rows, size_t count);
void simplex_set_cost(Simplex *simplex, uint32_t column, double cost);
void simplex_set_column_bounds(Simplex *simplex, uint32_t column, SimplexRange bounds);
void simplex_set_row_bounds(Simplex *simplex, uint32_t row, SimplexRange bounds);

void simplex_set_tolerance(Simplex *simplex, double tolerance);
// A hasty solve skips the final factorisation after a few iterations, and is now and then far off.
void simplex_set_hasty(Simplex *simplex, bool is_hasty);
SimplexStatus simplex_solve(Simplex *simplex, uint32_t most_iterations);
// The rest is about the last solve, which must not have failed.
uint32_t simplex_iterations(const Simplex *simplex);
// The numbers in the factors of the basis.
uint32_t simplex_fill(const Simplex *simplex);
const double *simplex_values(const Simplex *simplex);
bool simplex_row_is_slack(const Simplex *simplex, uint32_t row);
// These write one multiplier for each row. A positive one takes the row's upper bound. Those of the
// duals add up to a bound on the cost; a ray's contradict the columns' bounds, with one sign or the
// other; and the tableau's isolate a basic column. False if there are none.
bool simplex_duals(const Simplex *simplex, double *multipliers);
bool simplex_ray(Simplex *simplex, double *multipliers);
bool simplex_tableau_row(Simplex *simplex, uint32_t column, double *multipliers);

#ifdef __cplusplus
}
#endif

#endif
