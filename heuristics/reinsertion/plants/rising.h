// Searching an array whose items begin with rising times.
#ifndef HEURISTICS_REINSERTION_PLANTS_RISING_H
#define HEURISTICS_REINSERTION_PLANTS_RISING_H

#include <stdint.h>
#include <string.h>

#define NO_TIME INT32_MAX

// The work of timelines, in steps of about a nanosecond each.
enum { STEPS_PER_SEARCH = 25, STEPS_PER_GAP = 5, STEPS_PER_EDIT = 25, ITEMS_MOVED_PER_STEP = 8 };

static inline int32_t time_of_item(const char *item) {
    int32_t time;
    memcpy(&time, item, sizeof time);
    return time;
}

// The place of the first item that is later than the time. It has no branch to mispredict.
static inline uint32_t first_later(const void *items, size_t item_size, size_t count,
                                   int32_t time) {
    const char *low = items;
    for (size_t size = count; size > 1; size -= size / 2) {
        const char *middle = low + size / 2 * item_size;
        low = time_of_item(middle) <= time ? middle : low;
    }
    return count == 0 ? 0
                      : (uint32_t)((size_t)(low - (const char *)items) / item_size) +
                            (time_of_item(low) <= time);
}

#endif
