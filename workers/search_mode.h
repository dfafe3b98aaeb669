// The two modes of a free search. The focused one restarts eagerly. The stable one restarts by
// Luby's sequence, and branches by learning rate.
#ifndef WORKERS_SEARCH_MODE_H
#define WORKERS_SEARCH_MODE_H

#include "workers/searcher.h"

// Returns for how many conflicts the mode is to last, which is a share of those so far.
uint64_t searcher_enter_mode(Searcher *searcher, bool is_focused);
// No free search at all: it branches and restarts as the model's annotations say.
void searcher_obey_annotation(Searcher *searcher);
// From 0 to 1. Nogoods that span few levels are the best sign there is that a search may finish.
double searcher_outlook(const Searcher *searcher);

#endif
