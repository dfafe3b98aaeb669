// Reads a formula in DIMACS CNF as a flat model.
#ifndef FRONTEND_DIMACS_H
#define FRONTEND_DIMACS_H

#include "base/input.h"
#include "model/model.h"

// The model must be new. Its outputs become the formula's variables, in order. Returns false if it
// has reported an error, or was told to stop.
bool dimacs_read(const InputRequest *request, uint32_t source, Model *model);

#endif
