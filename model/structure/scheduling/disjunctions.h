// Finds the pairs of tasks of which one must precede the other, as models write them:
// `a + d <= b \/ b + e <= a`, perhaps under a guard such as `machine[a] = machine[b]`.
#ifndef MODEL_STRUCTURE_SCHEDULING_DISJUNCTIONS_H
#define MODEL_STRUCTURE_SCHEDULING_DISJUNCTIONS_H

#include "model/structure/scheduling/guards.h"
#include "model/structure/scheduling/timeline.h"

// In each of its circumstances one of the sides holds. The second side is the first one's reverse.
typedef struct {
    Difference sides[2];
    Operand literals[2]; // each implies its side; OPERAND_TRUE if the model has no such literal
    bool implied;        // by the rest of the model
} Disjunction;

typedef VEC(Disjunction) DisjunctionVec;

// Also lists the pairs that are too large to overlap on a CUMULATIVE. A pair may come up twice.
void disjunctions_find(Timeline *timeline, const Prober *prober, DisjunctionVec *found,
                       CircumstanceVec *circumstances);

#endif
