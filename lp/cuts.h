// Cutting planes: further rows that hold in every integer solution but not at a given point. The
// point only steers the choice; each cut is derived exactly, from rows and the columns' bounds. The
// functions add their cuts to the program as lazy rows.
#ifndef LP_CUTS_H
#define LP_CUTS_H

#include "lp/literal_graph.h"

// A whole multiple of a row.
typedef struct {
    int64_t multiplier;
    uint32_t row;
} Multiple;

typedef VEC(Multiple) MultipleVec;

// cover_cuts.c: not all of a set of 0..1 columns fit in the row, taken with this sign.
void cut_by_cover(LinearProgram *program, uint32_t row, int sign, const double *point);
// rounding_cuts.c: mixed-integer rounding of a sum of rows, whose multipliers may have any sign. A
// divisor of zero tries the coefficients of the columns that are between their bounds.
void cut_by_rounding(LinearProgram *program, const MultipleVec *rows, int64_t divisor,
                     const double *point);
// aggregation.c: the same for sums of a few tight rows among the first ones. Returns the work done.
// It leaves out the row that defines the cost, whose column the simplex does not have.
uint64_t cut_by_aggregation(LinearProgram *program, size_t model_rows, uint32_t cost_row,
                            const double *point);
// zero_half_cuts.c: the same for half of a sum of any number of those rows.
uint64_t cut_by_halving(LinearProgram *program, size_t model_rows, uint32_t cost_row,
                        const double *point);
// clique_cuts.c: at most one of some literals is true, if the first rows or the implications allow
// no two of them; and so a side is at least the sum of what each of them implies for it.
uint64_t cut_by_cliques(LinearProgram *program, size_t model_rows,
                        const ImplicationVec *implications, const double *point);
// subtour_cuts.c: no proper subset of a cycle's nodes closes on itself.
void cut_subtours(LinearProgram *program, const Cycle *cycle, const double *point);

#endif
