// The modes of a free search.
#ifndef WORKERS_SEARCH_MODE_H
#define WORKERS_SEARCH_MODE_H

#include "workers/searcher.h"

typedef enum {
    MODE_STABLE,   // restarts by Luby's sequence, and branches by learning rate
    MODE_FOCUSED,  // restarts eagerly
    MODE_REFUTING, // the same, and activity fades fast, so that it finishes one part before the
                   // next
} SearchMode;

// Returns for how many conflicts the mode is to last, which is a share of those so far.
uint64_t searcher_enter_mode(Searcher *searcher, SearchMode mode);
// No free search at all: it branches and restarts as the model's annotations say.
void searcher_obey_annotation(Searcher *searcher);
// From 0 to 1. Nogoods that span few levels are the best sign there is that a search may finish.
double searcher_outlook(const Searcher *searcher);

#endif
