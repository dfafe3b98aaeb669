#include "base/vec.h"

#include <string.h>

enum { SMALLEST_CAPACITY = 4 };

void *vec_grow(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    size_t grown = *capacity < SMALLEST_CAPACITY ? SMALLEST_CAPACITY : 2 * *capacity;
    if (grown < wanted) grown = wanted;
    items = memory_resize(items, grown, item_size);
    *capacity = grown;
    return items;
}

void vec_fill_zero(void *items, size_t from, size_t to, size_t item_size) {
    if (from < to) memset((char *)items + from * item_size, 0, (to - from) * item_size);
}

void vec_copy_in(void *items, size_t at, const void *source, size_t count, size_t item_size) {
    if (count > 0) memcpy((char *)items + at * item_size, source, count * item_size);
}
