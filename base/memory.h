// Heap allocation that never returns null. When memory runs out, control jumps to the innermost
// memory_guard of the thread, so no caller tests for failure. What the abandoned work had
// allocated is not freed.
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#include "base/attributes.h"

// Zeroed room for `count` items. Release it with memory_free.
NEVER_NULL void *memory_allocate(size_t count, size_t item_size);
// The added room is not zeroed.
NEVER_NULL void *memory_resize(void *block, size_t count, size_t item_size);
NEVER_NULL void *memory_copy(const void *items, size_t count, size_t item_size);
void memory_free(void *block);

// Runs `work`, and returns false if memory ran out inside it.
bool memory_guard(void (*work)(void *context), void *context);
// Leaves for the innermost guard, or aborts if there is none.
_Noreturn void memory_exhausted(void);

#define NEW(Type) ((Type *)memory_allocate(1, sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)memory_allocate((count), sizeof(Type)))

#endif
