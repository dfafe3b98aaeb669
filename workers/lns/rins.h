// A neighbourhood for the LP worker: the best solution keeps those values on which the relaxation's
// optimum agrees with it (Danna, Rothberg and Le Pape, "Exploring relaxation induced
// neighborhoods", 2005). They are only assumed, so what is learnt holds everywhere.
#ifndef WORKERS_LNS_RINS_H
#define WORKERS_LNS_RINS_H

#include "propagators/lp/relaxation.h"
#include "workers/searcher.h"

// At a fixpoint of level 0, with a solution. Each such value is freed anyway with the given chance.
void assume_where_relaxation_agrees(Searcher *searcher, Relaxation *relaxation, double freed);

#endif
