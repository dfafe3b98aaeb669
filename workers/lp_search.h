// Branch and cut: a complete search whose engine also propagates the linear relaxation, and
// branches by its optimum. Its share of the work follows how much of the gap the relaxation closes.
#ifndef WORKERS_LP_SEARCH_H
#define WORKERS_LP_SEARCH_H

#include "workers/worker.h"

// The values of the setting lp.
enum { LP_NEVER, LP_WHILE_IT_PAYS, LP_ALONE };

Worker *lp_search_new(Shared *shared);

#endif
