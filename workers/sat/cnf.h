// The entry point for writing a model as DIMACS CNF instead of solving it.
#ifndef WORKERS_SAT_CNF_H
#define WORKERS_SAT_CNF_H

#include "model/flatzinc.h"
#include "workers/request.h"

// Uses the request's settings and stop. Returns whether all was written; a model that cannot be
// encoded also makes the result SOLVE_UNSUPPORTED. There is no presolve, so that the formula has
// all of the model's solutions.
bool cnf_write(const Model *model, const SolveRequest *request, const FlatZincOutput *outputs,
               size_t output_count, TextSink sink, SolveResult *result);

#endif
