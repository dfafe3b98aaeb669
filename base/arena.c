#include "base/arena.h"

#include <stdint.h>
#include <string.h>

#include "base/memory.h"

enum { FIRST_BLOCK_SIZE = 1 << 12 };

// The address sanitizer sees the ends of an allocation only if that has a block to itself.
#ifdef __SANITIZE_ADDRESS__
enum { LARGEST_SHARED_BLOCK_SIZE = 0 };
#else
enum { LARGEST_SHARED_BLOCK_SIZE = 1 << 20 };
#endif

struct ArenaBlock {
    ArenaBlock *older;
    size_t size;
    char bytes[];
};

static ArenaBlock *obtain_block(Arena *arena, size_t needed) {
    if (arena->spare && arena->spare->size >= needed) {
        ArenaBlock *spare = arena->spare;
        arena->spare = NULL;
        return spare;
    }
    size_t size = arena->block ? 2 * arena->block->size : FIRST_BLOCK_SIZE;
    if (size > LARGEST_SHARED_BLOCK_SIZE) size = LARGEST_SHARED_BLOCK_SIZE;
    if (size < needed) size = needed;
    ArenaBlock *block = memory_resize(NULL, 1, sizeof *block + size);
    block->size = size;
    return block;
}

void *arena_allocate_in_new_block(Arena *arena, size_t size) {
    if (size > SIZE_MAX / 2) memory_exhausted();
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    ArenaBlock *block = obtain_block(arena, size);
    block->older = arena->block;
    arena->block = block;
    arena->next = block->bytes + size;
    arena->end = block->bytes + block->size;
    return block->bytes;
}

static size_t size_in_bytes(size_t count, size_t item_size) {
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size)) memory_exhausted();
    return size;
}

void *arena_allocate(Arena *arena, size_t count, size_t item_size) {
    size_t size = size_in_bytes(count, item_size);
    return memset(arena_allocate_raw(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size) {
    size_t size = size_in_bytes(count, item_size);
    void *copy = arena_allocate_raw(arena, size);
    if (size > 0) memcpy(copy, items, size);
    return copy;
}

char *arena_copy_text(Arena *arena, const char *text, size_t length) {
    char *copy = arena_allocate_raw(arena, length + 1);
    if (length > 0) memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

void arena_release(Arena *arena, ArenaMark mark) {
    while (arena->block != mark.block) {
        ArenaBlock *newest = arena->block;
        arena->block = newest->older;
        memory_free(arena->spare);
        arena->spare = newest;
    }
    arena->next = mark.next;
    arena->end = mark.block ? mark.block->bytes + mark.block->size : NULL;
}

void arena_free(Arena *arena) {
    arena_release(arena, (ArenaMark){NULL, NULL});
    memory_free(arena->spare);
    arena->spare = NULL;
}
