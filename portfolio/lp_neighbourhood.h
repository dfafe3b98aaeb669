// A neighbourhood for the LP worker: the best solution keeps those values on which the relaxation's
// optimum agrees with it (Danna, Rothberg and Le Pape, "Exploring relaxation induced
// neighborhoods", 2005). They are only assumed, so what is learnt holds everywhere.
#ifndef PORTFOLIO_LP_NEIGHBOURHOOD_H
#define PORTFOLIO_LP_NEIGHBOURHOOD_H

#include "portfolio/searcher.h"
#include "propagators/lp/relaxation.h"

// At a fixpoint of level 0, with a solution. Each such value is freed anyway with the given chance.
void assume_where_relaxation_agrees(Searcher *searcher, Relaxation *relaxation, double freed);

#endif
