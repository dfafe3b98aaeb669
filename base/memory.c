#include "base/memory.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

// Part of the thread's call stack in all but name: it points at the nearest guard's frame.
static _Thread_local jmp_buf *innermost_guard;

bool memory_guard(void (*work)(void *context), void *context) {
    jmp_buf *const outer = innermost_guard;
    jmp_buf guard;
    if (setjmp(guard)) {
        innermost_guard = outer;
        return false;
    }
    innermost_guard = &guard;
    work(context);
    innermost_guard = outer;
    return true;
}

void memory_exhausted(void) {
    if (innermost_guard) longjmp(*innermost_guard, 1);
    abort();
}

static size_t size_in_bytes(size_t count, size_t item_size) {
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size)) memory_exhausted();
    return size > 0 ? size : 1;
}

void *memory_allocate(size_t count, size_t item_size) {
    void *block = calloc(1, size_in_bytes(count, item_size));
    if (!block) memory_exhausted();
    return block;
}

void *memory_resize(void *block, size_t count, size_t item_size) {
    void *resized = realloc(block, size_in_bytes(count, item_size));
    if (!resized) memory_exhausted();
    return resized;
}

void *memory_copy(const void *items, size_t count, size_t item_size) {
    void *copy = memory_resize(NULL, count, item_size);
    if (count > 0) memcpy(copy, items, count * item_size);
    return copy;
}

void memory_free(void *block) {
    free(block);
}
