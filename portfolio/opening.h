// Presolving and loading a large model takes seconds. Workers that need neither may *open* the
// solve: one after another runs alone, until there is a solution.
#ifndef PORTFOLIO_OPENING_H
#define PORTFOLIO_OPENING_H

#include "portfolio/table.h"

// The workers that are to go on in the team, by their places in the table; the others are null.
typedef struct {
    Worker *workers[WORKER_TOTAL];
} Opening;

Opening opening_run(Shared *shared);
// Destroys those that no team has taken over, and leaves it empty.
void opening_free(Opening *opening);
bool opening_has_type(const WorkerType *type);

#endif
