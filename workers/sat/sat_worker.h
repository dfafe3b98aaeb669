// The worker that encodes the whole model for CaDiCaL.
#ifndef WORKERS_SAT_SAT_WORKER_H
#define WORKERS_SAT_SAT_WORKER_H

#include "workers/worker.h"

typedef enum {
    SAT_ALONE,        // it ends the solve with a refusal if the model cannot be encoded
    SAT_IN_TEAM,      // it then retires, and otherwise takes the share that the encoding earns it
    SAT_UNTIL_SOLVED, // it also retires if another worker finds the first solution
} SatRole;

Worker *sat_worker_new(Shared *shared, SatRole role);

#endif
