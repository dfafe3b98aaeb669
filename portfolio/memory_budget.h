// Keeps the workers of all threads under a limit on resident memory. They start one at a time, and
// only if there is room for one as large as the largest so far. When room runs short, workers are
// dropped: first the helpers, then all complete searches but one.
#ifndef PORTFOLIO_MEMORY_BUDGET_H
#define PORTFOLIO_MEMORY_BUDGET_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t limit;
    size_t (*bytes_in_use)(void); // the bytes in use
    pthread_mutex_t lock;
    size_t largest_start;       // the most that one worker took to start
    uint32_t helpers, searches; // that have started and not left
} MemoryBudget;

typedef struct {
    bool is_complete_search;
    void (*act)(void *context);
    void *context;
} MemoryUser;

void memory_budget_init(MemoryBudget *budget, size_t limit);
// Each of these calls the user's `act`, which starts it or frees it, and returns whether it did.
bool memory_budget_start_if_room(MemoryBudget *budget, MemoryUser user);
bool memory_budget_drop_if_short(MemoryBudget *budget, MemoryUser user);
// A user that had started has left of its own accord.
void memory_budget_note_leaving(MemoryBudget *budget, bool is_complete_search);

#endif
