// A search covers only the assignments within the limit on integers. Its claims and bounds are
// passed on once it is shown that no solution beyond the limit contradicts them: see
// model/clipping/.
#ifndef PORTFOLIO_BEYOND_LIMIT_H
#define PORTFOLIO_BEYOND_LIMIT_H

#include "workers/request.h"

typedef SolveResult LimitedSearch(const Model *model, const SolveRequest *request);

SolveResult search_with_sound_claims(LimitedSearch *search, const Model *model,
                                     const SolveRequest *request);

#endif
