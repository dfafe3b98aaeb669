// A solution checker is a second model, compiled afresh for each solution. Whatever it declares
// without a value is taken from the solution, from the checked model, or from the data.
#ifndef FRONTEND_CHECKER_H
#define FRONTEND_CHECKER_H

#include "frontend/frontend.h"

// Before flattening: makes outputs of the variables that the checker reads.
void checker_claim_outputs(Compilation *checked, const ParsedInputs *parsed);
// Fills the zeroed `instance` with the checker's items and their values in this solution. The new
// trees go to the arena. Returns false after reporting an error.
bool checker_instantiate(ParsedInputs *instance, Arena *arena, Compilation *checked,
                         const ParsedInputs *parsed, const Number *solution);

#endif
