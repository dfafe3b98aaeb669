// A short run of the annealing, which shows what its description of a model has missed.
#ifndef WORKERS_REHEARSAL_H
#define WORKERS_REHEARSAL_H

#include "model/structure/sequencing.h"

typedef struct {
    IndexVec violated; // constraints that a completed plan broke; the caller frees it
    bool misses_objective;
} Rehearsal;

// Its work is bounded, and the same model always gives the same result.
Rehearsal rehearse(const Model *model, const Sequencing *plan, const Stop *stop);

#endif
