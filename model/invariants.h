// What every flat model satisfies, whoever wrote it.
#ifndef MODEL_INVARIANTS_H
#define MODEL_INVARIANTS_H

#include "model/model.h"

// For use inside an assertion only. It asserts each invariant by itself, and returns true.
bool model_is_well_formed(const Model *model);

#endif
