// Finds the pairs of tasks of which one must precede the other, as models write them:
// `a + d <= b \/ b + e <= a`, perhaps under a guard such as `machine[a] = machine[b]`.
#ifndef MODEL_SCHEDULING_DISJUNCTIONS_H
#define MODEL_SCHEDULING_DISJUNCTIONS_H

#include "model/scheduling/prober.h"
#include "model/scheduling/timeline.h"

#define ALWAYS ((Hint){OPERAND_TRUE, 1})

// When both conditions hold, so does one of the sides. The second side is the first one's reverse.
typedef struct {
    Difference sides[2];
    Operand literals[2]; // each implies its side; OPERAND_TRUE if the model has no such literal
    Hint conditions[2];  // in no particular order
    bool on_equality;    // instead, the condition is that those two operands are equal
    bool implied;        // by the rest of the model
} Disjunction;

typedef VEC(Disjunction) DisjunctionVec;

// Also lists the pairs that are too large to overlap on a CUMULATIVE. A pair may come up twice.
void disjunctions_find(DisjunctionVec *found, Timeline *timeline, const Prober *prober);

#endif
