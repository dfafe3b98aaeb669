// An earlier solution, as the program prints one in .dzn or JSON, read against today's model. It
// may be partial, and its arrays may have other sizes. Of several solutions in a file the last
// counts.
#ifndef FRONTEND_EARLIER_SOLUTION_H
#define FRONTEND_EARLIER_SOLUTION_H

#include "frontend/frontend.h"

// Adds to the items a declaration for each value whose name they declare, so that it is typed and
// evaluated like any other. Returns false after an error.
bool earlier_solution_parse(const ParseRequest *request, uint32_t source, ItemVec *items);
// After type checking: keeps those declarations out of the flat model and the output.
void earlier_solution_set_aside(Program *program);
// After flattening: the values of the integer and Boolean variables. Returns false after an error.
bool earlier_solution_hints(const Compilation *compilation, HintVec *hints);

#endif
