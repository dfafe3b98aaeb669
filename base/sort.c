#include "base/sort.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/arithmetic.h"

enum { ALWAYS_INSERTED = 48, MOVES_PER_ITEM = 8, DENSE_SPAN_PER_ITEM = 8 };

// Gives up, with the items in some order, after `moves` moves.
static bool insertion_sort(Keyed *items, size_t count, size_t moves) {
    for (size_t i = 1; i < count; i++) {
        if (items[i - 1].key <= items[i].key) continue;
        Keyed item = items[i];
        size_t position = i;
        for (; position > 0 && items[position - 1].key > item.key; position--) {
            items[position] = items[position - 1];
        }
        items[position] = item;
        if (i - position > moves) return false;
        moves -= i - position;
    }
    return true;
}

static void merge_sort(Keyed *items, size_t count, Keyed *scratch) {
    if (count <= ALWAYS_INSERTED / 2) {
        insertion_sort(items, count, SIZE_MAX);
        return;
    }
    size_t half = count / 2;
    merge_sort(items, half, scratch);
    merge_sort(items + half, count - half, scratch);
    memcpy(scratch, items, half * sizeof *items);
    size_t left = 0;
    size_t right = half;
    for (size_t out = 0; left < half; out++) {
        bool right_first = right < count && items[right].key < scratch[left].key;
        items[out] = right_first ? items[right++] : scratch[left++];
    }
}

void sort_keyed(Keyed *items, size_t count) {
    size_t moves = count <= ALWAYS_INSERTED ? SIZE_MAX : MOVES_PER_ITEM * count;
    if (insertion_sort(items, count, moves)) return;
    Keyed *scratch = memory_resize(NULL, count / 2, sizeof *scratch);
    merge_sort(items, count, scratch);
    memory_free(scratch);
}

static int compare_integers(const void *left, const void *right) {
    int64_t first = *(const int64_t *)left;
    int64_t second = *(const int64_t *)right;
    return (first > second) - (first < second);
}

void sort_integers(int64_t *values, size_t count) {
    size_t in_order = 1;
    while (in_order < count && values[in_order - 1] <= values[in_order]) in_order++;
    if (in_order < count) qsort(values, count, sizeof *values, compare_integers);
}

// Ticks off the values, which lie within `span` of `lowest`.
static size_t list_distinct(int64_t *values, size_t count, int64_t lowest, size_t span) {
    bool *occurs = memory_allocate(span + 1, sizeof *occurs);
    for (size_t i = 0; i < count; i++) occurs[values[i] - lowest] = true;
    size_t kept = 0;
    for (size_t offset = 0; offset <= span; offset++) {
        if (occurs[offset]) values[kept++] = lowest + (int64_t)offset;
    }
    memory_free(occurs);
    return kept;
}

size_t sort_distinct_integers(int64_t *values, size_t count) {
    int64_t lowest = INT64_MAX;
    int64_t highest = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        lowest = least(lowest, values[i]);
        highest = greatest(highest, values[i]);
    }
    uint64_t span = (uint64_t)highest - (uint64_t)lowest;
    if (count > ALWAYS_INSERTED && span / DENSE_SPAN_PER_ITEM < count)
        return list_distinct(values, count, lowest, span);
    sort_integers(values, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || values[kept - 1] != values[i]) values[kept++] = values[i];
    }
    return kept;
}
