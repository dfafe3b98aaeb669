// Room for deep recursion. A model's functions may recurse, and its expressions nest, far deeper
// than a thread's usual stack allows.
#ifndef BASE_STACK_H
#define BASE_STACK_H

#include <stdbool.h>

// Runs `work` on a thread with a very large stack, under a memory guard, and waits for it.
// Returns false if memory ran out.
bool stack_run(void (*work)(void *context), void *context);
// True when a recursion should give up with an error. Always false outside stack_run.
bool stack_is_low(void);

#endif
