// Which values of an earlier plan can stay in a plant that has changed. It is advice: the
// operations that are left free must still be placed by a search, which may fail.
#ifndef PORTFOLIO_MENDING_H
#define PORTFOLIO_MENDING_H

#include "base/stop.h"
#include "model/model.h"

// Narrows the model to the earlier values of each operation that still fits. One that does not is
// left free, with the rest of its job. Returns false if the model is no plant.
bool hold_what_still_fits(Model *model, const Hint *values, size_t count, const Stop *stop);

#endif
