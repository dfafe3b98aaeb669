// One model, read in stages. Whatever is worked out from a stage is worked out once, when it is
// first asked for. Threads may ask side by side.
#ifndef MODEL_STRUCTURE_STAGES_H
#define MODEL_STRUCTURE_STAGES_H

#include <pthread.h>

#include "model/presolve/presolve.h"
#include "model/structure/cost_terms.h"
#include "model/structure/definitions.h"
#include "model/structure/occurrences.h"

typedef struct Clues Clues;           // see sequencing.h
typedef struct Sequencing Sequencing; // see sequencing.h
typedef struct Schedule Schedule;     // see scheduling/schedule.h

typedef enum {
    STAGE_FLATTENED, // as the compiler left it
    STAGE_LOWERED,   // presolved in full and expanded, for an engine
} Stage;

// What depends on the objective in hand, or on the optima of those before it.
typedef struct {
    bool has_cost, has_schedule, has_occurrences;
    CostTerms cost;
    Schedule *schedule;
    OccurrenceIndex occurrences;
} Analyses;

// It must never move.
typedef struct {
    const Model *flattened;
    PresolveOptions options;
    Presolved lowered;
    size_t objective; // the one in hand
    Analyses analyses;
    Definitions definitions;
    Clues *clues;
    Sequencing *sequencing;
    bool has_definitions, has_clues, has_sequencing;
    pthread_mutex_t lock;
} Stages;

// At first there is only the flattened stage.
void stages_init(Stages *stages, const Model *flattened, const PresolveOptions *options);
// Returns false if it was stopped, and then the lowered stage must not be read.
bool stages_lower(Stages *stages);
void stages_free(Stages *stages);
// While no other thread is at work: holds the objective in hand at its value in a solution of the
// flattened model, and takes up the next.
void stages_next_objective(Stages *stages, const Number *solution);

const Model *stages_model(const Stages *stages, Stage stage);
// The one in hand, of the lowered model. A float there is fixed, and is given as a constant.
Objective stages_objective(const Stages *stages);
// An objective's value in a solution of the stage, negated if it is to be maximised; or else 0.
int64_t stages_cost(const Stages *stages, Stage stage, size_t objective, const Number *solution);
// From a solution of the stage to one of the flattened model.
void stages_restore(const Stages *stages, Stage stage, const Number *solution, Number *flattened);
// Appends the values that a solution of the flattened model gives to the lowered one's variables.
// If symmetry or dominance has dropped that solution for one as good, they are only a guide.
void stages_project(const Stages *stages, const Number *flattened, HintVec *values);

// These are of the flattened model, and its first objective. If it is stopped, there is no plan.
const Definitions *stages_definitions(Stages *stages);
const Clues *stages_clues(Stages *stages);
const Sequencing *stages_sequencing(Stages *stages, const Stop *stop);
// These are of the lowered model. The schedule is null if no tasks compete for a resource.
const CostTerms *stages_cost_terms(Stages *stages);
const OccurrenceIndex *stages_occurrences(Stages *stages);
const Schedule *stages_schedule(Stages *stages);

#endif
