// Arenas, vectors, maps, text and the memory guard.
#include <criterion/criterion.h>
#include <string.h>

#include "base/adjacency.h"
#include "base/arena.h"
#include "base/pair_map.h"
#include "base/text.h"
#include "base/vec.h"

enum { MANY = 20000 };

Test(arena, blocks_are_zeroed_aligned_and_apart) {
    Arena arena = {0};
    unsigned char *blocks[300];
    size_t faults = 0;
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        blocks[i] = arena_allocate(&arena, i * i + 1, 1);
        faults += (uintptr_t)blocks[i] % ARENA_ALIGNMENT != 0 || blocks[i][i * i] != 0;
        memset(blocks[i], (unsigned char)i, i * i + 1);
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        faults += blocks[i][0] != (unsigned char)i || blocks[i][i * i] != (unsigned char)i;
    }
    cr_assert_eq(faults, 0);
    arena_free(&arena);
}

Test(arena, a_release_keeps_what_came_before_the_mark) {
    Arena arena = {0};
    const char *kept = arena_copy_text(&arena, "kept and more", 4);
    ArenaMark mark = arena_mark(&arena);
    void *first = arena_allocate(&arena, 1, 1);
    for (size_t i = 0; i < MANY; i++) arena_allocate(&arena, 100, 1);
    arena_release(&arena, mark);
    cr_assert(arena_allocate(&arena, 1, 1) == first && strcmp(kept, "kept") == 0);
    arena_free(&arena);
}

Test(vec, items_survive_growth_and_resizing_adds_zeros) {
    Int64Vec vec = {0};
    for (int64_t i = 0; i < MANY; i++) VEC_PUSH(&vec, i);
    VEC_RESIZE(&vec, 2);
    VEC_RESIZE(&vec, 3);
    VEC_APPEND(&vec, ((int64_t[]){7, 8}), 2);
    cr_assert(vec.count == 5 &&
              memcmp(vec.items, (int64_t[]){0, 1, 0, 7, 8}, sizeof(int64_t[5])) == 0);
    VEC_FREE(&vec);
}

Test(pair_map, tells_owners_apart_and_replaces_values) {
    PairMap map = {0};
    size_t faults = pair_map_get(&map, 0, 0) != PAIR_MAP_ABSENT;
    for (uint32_t i = 0; i < 2 * MANY; i++) pair_map_put(&map, i % 2, -(int64_t)(i % MANY / 2), i);
    for (uint32_t i = 0; i < MANY; i++)
        faults += pair_map_get(&map, i % 2, -(int64_t)(i / 2)) != MANY + i;
    faults += map.count != MANY || pair_map_get(&map, 2, 0) != PAIR_MAP_ABSENT;
    pair_map_clear(&map);
    faults += pair_map_get(&map, 0, 0) != PAIR_MAP_ABSENT;
    cr_assert_eq(faults, 0);
    pair_map_free(&map);
}

Test(text, appends_and_truncates_with_a_final_null) {
    Text text = {0};
    text_append_integer(&text, INT64_MIN);
    text_append_character(&text, ' ');
    text_append_format(&text, "%s%2000d", "ab", 7);
    cr_assert_eq(text.count, 2023);
    text_truncate(&text, 22);
    cr_assert_str_eq(text_string(&text), "-9223372036854775808 a");
    VEC_FREE(&text);
}

static void allocate_too_much(void *reached) {
    *(int *)reached = 1;
    memory_free(memory_resize(NULL, SIZE_MAX, 2));
    *(int *)reached = 2;
}

Test(memory, exhaustion_leaves_for_the_guard) {
    int reached = 0;
    cr_assert(!memory_guard(allocate_too_much, &reached) && reached == 1);
}

Test(adjacency, keeps_each_nodes_items_in_the_order_of_adding) {
    static const uint32_t NODES[] = {3, 0, 3, 2, 3, 0};
    IndexAdjacency list;
    ADJACENCY_BUILD (&list, 4, NULL) {
        for (uint32_t i = 0; i < COUNT_OF(NODES); i++) ADJACENCY_ADD(&list, NODES[i], i);
    }
    cr_assert_arr_eq(list.starts, ((uint32_t[]){0, 2, 2, 3, 6}), 5 * sizeof(uint32_t));
    cr_assert_arr_eq(list.items, ((uint32_t[]){1, 5, 3, 0, 2, 4}), sizeof NODES);
    cr_assert_eq(adjacent_to(&list, 1).count, 0);
    cr_assert_eq(adjacent_to(&list, 3).at[2], 4);
    ADJACENCY_FREE(&list);
}
