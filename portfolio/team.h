// Which workers a model gets, on one thread or on each of several lanes.
#ifndef PORTFOLIO_TEAM_H
#define PORTFOLIO_TEAM_H

#include "workers/worker.h"

// Listing all solutions takes one thread, however many are offered.
uint32_t team_threads(const Model *model, const SolveRequest *request);
// Whether the search as a whole must follow the model's annotation exactly.
bool team_obeys_annotation(const Model *model, const SolveRequest *request);
// Gives a lane its own seed and style of search. No setting that loading reads may differ, since
// lemmas rely on all engines numbering their variables alike.
void team_vary_request(SolveRequest *request, uint32_t lane);
// Assembles the lane's workers and runs them until the solve is over.
void team_run(Shared *shared, uint32_t lane);

#endif
