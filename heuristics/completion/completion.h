// From the values of some decisions to those of all variables, with no engine. A full completion
// costs as much as the model is large. The constraints that one finds violated are *watched* from
// then on, with their like and all that they depend on, and an update redoes only what has changed
// of those.
#ifndef HEURISTICS_COMPLETION_COMPLETION_H
#define HEURISTICS_COMPLETION_COMPLETION_H

#include "base/random.h"
#include "heuristics/completion/filler.h"

// It must never move.
typedef struct {
    const Model *model;
    IndexSpan decisions; // variables
    Objective objective;
    Number *values;
    Derivation derivation;
    Filler filler;

    uint8_t *marks; // by constraint
    IndexVec watched, waiting_checks, waiting_components;
    IndexVec causes; // the constraints whose violation began a watch
    bool *is_component_waiting;
    IndexAdjacency watchers;    // by variable that is not open
    uint64_t *waiting_steps;    // a bit for each
    uint32_t *decision_numbers; // by variable: one more than its number
    double *violations;         // by constraint
    IndexVec violated;          // it may hold some that no longer are
    double violation;           // of all that are watched
    uint32_t violated_count;
    bool watches_objective;
} Completion;

// The model has no floats.
void completion_init(Completion *completion, const Model *model, IndexSpan decisions,
                     Objective objective);
void completion_free(Completion *completion);

// Returns whether `values` is a solution.
bool completion_complete(Completion *completion, const int64_t *decided);
// After a completion that was no solution. Returns whether any was not yet watched.
bool completion_watch_violated(Completion *completion);
// From now on, an update gives the objective its value too.
void completion_watch_objective(Completion *completion);
void completion_update(Completion *completion, const int64_t *decided);
// The number of a decision near a violated constraint, or UINT32_MAX.
uint32_t completion_culprit(Completion *completion, Random *random);

static inline uint64_t completion_work(const Completion *completion) {
    return completion->filler.reading.work;
}

static inline int64_t completion_cost(const Completion *completion) {
    return objective_cost(completion->objective, completion->values);
}

#endif
