// Room for deep recursion. A model's functions may recurse, and its expressions nest, far deeper
// than a thread's usual stack allows.
#ifndef BASE_STACK_H
#define BASE_STACK_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

// Work on a thread with a very large stack, under a memory guard, and in the C locale, whatever the
// program has set. It must not move until it is joined.
typedef struct {
    void (*work)(void *context);
    void *context;
    size_t stack_size;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t ended;
    bool has_ended, had_memory;
} Errand;

// False if there is no room for it.
bool errand_start(Errand *errand, void (*work)(void *context), void *context);
// Waits for at most so long, which must be under a second. Returns whether it has ended.
bool errand_wait(Errand *errand, double seconds);
// Returns false if memory ran out.
bool errand_join(Errand *errand);

// Starts an errand and joins it.
bool stack_run(void (*work)(void *context), void *context);
// True when a recursion should give up with an error. Always false outside stack_run.
bool stack_is_low(void);

#endif
