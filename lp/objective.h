// The simplex works far better with costs on the decisions than on a column that sums them. So
// multiples of the rows that define the cost and its parts are added to the objective, which leaves
// its value the same; the duals of the true problem are the simplex's plus those multiples.
//
// CostTerms cannot serve here: these rows include the relaxations of elements and values, which the
// model does not have as linears, and each needs its multiple, which may be a fraction.
#ifndef LP_OBJECTIVE_H
#define LP_OBJECTIVE_H

#include "lp/program.h"

#define NO_ROW UINT32_MAX

typedef struct {
    DoubleVec costs;   // by column
    DoubleVec shifts;  // by row: the multiple that was added
    uint32_t cost_row; // the only row that mentions the cost, which need not be loaded; or NO_ROW
} LinearObjective;

LinearObjective objective_unfold(const LinearProgram *program, Affine cost);
// Sets the cost in a point to the least that its row allows.
void objective_evaluate(const LinearObjective *objective, const LinearProgram *program, Affine cost,
                        double *point);

#endif
