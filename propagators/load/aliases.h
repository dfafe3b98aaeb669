// Finds the variables that equations y = ±x + k tie together, by union-find with offsets.
#ifndef PROPAGATORS_LOAD_ALIASES_H
#define PROPAGATORS_LOAD_ALIASES_H

#include "propagators/load/loader.h"

// Fills the loader's aliases, and the domains of the representatives that stand for several
// variables. Marks the equations that this makes true. Returns false if a domain becomes empty.
bool aliases_find(Loader *loader, bool *absorbed);

#endif
