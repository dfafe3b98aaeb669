#include "model/structure/scheduling/groups.h"

Groups groups_from(FilingVec *filings, size_t key_count, Arena *arena) {
    Groups groups = {ARENA_ARRAY(arena, uint32_t, key_count + 1),
                     ARENA_ARRAY(arena, uint32_t, filings->count)};
    for (size_t i = 0; i < filings->count; i++) groups.offsets[filings->items[i].key]++;
    for (size_t key = 1; key <= key_count; key++) groups.offsets[key] += groups.offsets[key - 1];
    for (size_t i = filings->count; i-- > 0;) {
        groups.values[--groups.offsets[filings->items[i].key]] = filings->items[i].value;
    }
    VEC_FREE(filings);
    return groups;
}
