// The worker that encodes the whole model for CaDiCaL.
#ifndef PORTFOLIO_SAT_SAT_WORKER_H
#define PORTFOLIO_SAT_SAT_WORKER_H

#include "portfolio/worker.h"

// Alone, it ends the solve with a refusal if the model cannot be encoded. In a team it then
// retires, and otherwise takes the share that the encoding's shape earns it.
Worker *sat_worker_new(Shared *shared, bool is_alone);

#endif
