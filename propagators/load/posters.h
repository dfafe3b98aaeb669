// The table from a constraint's kind to the code that posts it, and the choice between that and
// the kind's expansion.
#ifndef PROPAGATORS_LOAD_POSTERS_H
#define PROPAGATORS_LOAD_POSTERS_H

#include "model/expand/expand.h"
#include "propagators/load/loader.h"

// Adds clauses and propagators at level 0. Earlier constraints may have narrowed the domains.
typedef void Poster(Loader *loader, const Constraint *constraint);

// Null if the kind has to be expanded.
Poster *poster_for(Kind kind);
// Whether this constraint should be expanded before the model is loaded.
// The context is the settings.
ExpansionFilter poster_prefers_expansion;
// Returns false if it was stopped.
bool expand_for_posting(Model *model, const Settings *settings, const Stop *stop);
// For a presolve that makes the same choice. The settings must outlast the options.
PresolveOptions presolve_options_for_posting(const Settings *settings, const Stop *stop);

#endif
