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
    OccurrenceIndex occurrences;
    const CostTerms *cost;
    Random random;
    const IndexVec *choices; // the variables that are fixed unless set free
    uint32_t *marks;         // by variable
    uint32_t mark, wanted;   // a free variable has this mark; this many more choices are wanted
    bool *is_choice;
    IndexVec frontier;
    OperandVec operands;
    uint64_t work; // that the last choice took
} Neighbourhood;

void neighbourhood_init(Neighbourhood *neighbourhood, const Model *model, const CostTerms *cost,
                        const IndexVec *choices, uint64_t seed);
void neighbourhood_free(Neighbourhood *neighbourhood);
// Sets about `size` of the choices free.
void neighbourhood_choose(Neighbourhood *neighbourhood, Freeing freeing, uint32_t size,
                          const Number *solution);

static inline bool neighbourhood_is_free(const Neighbourhood *neighbourhood, uint32_t variable) {
    return neighbourhood->marks[variable] == neighbourhood->mark;
}

#endif
