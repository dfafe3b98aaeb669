// What workers need around them, for tests that run one without a team to make up for it.
#ifndef TESTS_SUPPORT_WORKER_RIG_H
#define TESTS_SUPPORT_WORKER_RIG_H

#include "portfolio/table.h"

// It must never move.
typedef struct {
    SolveRequest request;
    SolveResult result;
    Stages stages;
    Shared shared;
} WorkerRig;

// Lowers the model, which must outlive the rig, and takes up its first objective if it has one.
void worker_rig_init(WorkerRig *rig, const Model *model, Settings settings);
void worker_rig_free(WorkerRig *rig);
// Offers the first solution of a plain search, if there is one.
void worker_rig_find_solution(WorkerRig *rig);

#endif
