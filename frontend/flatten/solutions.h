// The link between the program's variables and a solution of the flat model.
#ifndef FRONTEND_FLATTEN_SOLUTIONS_H
#define FRONTEND_FLATTEN_SOLUTIONS_H

#include "frontend/flatten/evaluator.h"

// The fixed value that it takes in Evaluator.solution. It lasts as long as that solution.
Value value_in_solution(Evaluator *evaluator, Value value);
// Fills Model.outputs.
void collect_outputs(Evaluator *evaluator);

#endif
