// Ways to choose the variables that a neighbourhood search sets free, for any model.
#ifndef HEURISTICS_LNS_FREE_VARIABLES_H
#define HEURISTICS_LNS_FREE_VARIABLES_H

#include "base/random.h"
#include "model/structure/cost_terms.h"
#include "model/structure/occurrences.h"

typedef enum {
    FREE_AT_RANDOM,
    FREE_STRETCHES,   // neighbours in the model's arrays: rows
    FREE_BY_VALUE,    // those that share a value, or have near ones: bins, machines, periods
    FREE_CONNECTED,   // those that constraints tie to one another
    FREE_CONSTRAINTS, // all of a few constraints' variables
    FREE_COSTLY,      // those nearest to a few terms of the cost that are far above their least
    FREEING_TOTAL,
} Freeing;

typedef struct {
    const Model *model;
    const OccurrenceIndex *occurrences;
    const CostTerms *cost;
    Random random;
    const IndexVec *choices; // the variables that are fixed unless set free
    uint32_t *marks;         // by variable
    uint32_t mark, wanted;   // a free variable has this mark; this many more choices are wanted
    bool *is_choice;
    IndexVec frontier;
    OperandVec operands;
    uint64_t work; // that the last choice took
} FreeVariables;

// The modeller knows best which variables are the choices; failing that, any may be. Returns false,
// with none, if there are too few to be worth a neighbourhood.
bool list_choices(const Model *model, Objective objective, IndexVec *choices);

void free_variables_init(FreeVariables *chosen, const Model *model,
                         const OccurrenceIndex *occurrences, const CostTerms *cost,
                         const IndexVec *choices, uint64_t seed);
void free_variables_free(FreeVariables *chosen);
// Sets about `size` of the choices free.
void free_variables_choose(FreeVariables *chosen, Freeing freeing, uint32_t size,
                           const Number *solution);

static inline bool free_variables_has(const FreeVariables *chosen, uint32_t variable) {
    return chosen->marks[variable] == chosen->mark;
}

#endif
