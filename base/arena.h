// Bump allocation for things that die together. A zeroed arena is empty.
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

#include "base/attributes.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    char *next, *end;  // the free part of the newest block
    ArenaBlock *block; // the newest block, which links to the older ones
    ArenaBlock *spare; // kept on release, so that a loop over a block's edge does not thrash
} Arena;

// A point to which an arena can be taken back.
typedef struct {
    ArenaBlock *block;
    char *next;
} ArenaMark;

enum { ARENA_ALIGNMENT = 8 };

NEVER_NULL void *arena_allocate_in_new_block(Arena *arena, size_t size);

// Not zeroed, and aligned for pointers, doubles and 64-bit integers.
static inline void *arena_allocate_raw(Arena *arena, size_t size) {
    size_t room = arena->block ? (size_t)(arena->end - arena->next) : 0;
    if (UNLIKELY(size >= room)) return arena_allocate_in_new_block(arena, size);
    void *start = arena->next;
    arena->next += (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    return start;
}

// Zeroed room for `count` items.
NEVER_NULL void *arena_allocate(Arena *arena, size_t count, size_t item_size);
NEVER_NULL void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size);
// The copy ends with a null character.
NEVER_NULL char *arena_copy_text(Arena *arena, const char *text, size_t length);

static inline ArenaMark arena_mark(const Arena *arena) {
    return (ArenaMark){arena->block, arena->next};
}

// Frees all that was allocated since the mark.
void arena_release(Arena *arena, ArenaMark mark);
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate((arena), 1, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_allocate((arena), (count), sizeof(Type)))

#endif
