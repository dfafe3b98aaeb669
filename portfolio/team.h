// Which workers a model gets.
#ifndef PORTFOLIO_TEAM_H
#define PORTFOLIO_TEAM_H

#include "portfolio/worker.h"

// Whether the model's search annotation must be followed exactly.
bool team_obeys_annotation(const Model *model, const SolveRequest *request);
// Appends the workers, those that should start first at the front.
void team_assemble(Shared *shared, WorkerVec *workers);

#endif
