// Whether a solution of a lowered float model can be improved for ever, along a direction that
// moves only variables whose constraints are all linear.
#ifndef LP_RECESSION_H
#define LP_RECESSION_H

#include "base/stop.h"
#include "model/model.h"

// It is about the first objective.
bool improves_for_ever(const Model *model, const Number *solution, const Stop *stop);

#endif
