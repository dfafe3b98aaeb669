// A typed, growing array. A zeroed one is empty. Growth moves the items, so hold an index across
// a push, not a pointer. The macros take a pointer to the vector and may evaluate it twice.
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include <stddef.h>
#include <stdint.h>

#include "base/attributes.h"
#include "base/memory.h"

#define VEC(Type)               \
    struct {                    \
        Type *items;            \
        size_t count, capacity; \
    }

typedef VEC(int64_t) Int64Vec;
typedef VEC(uint32_t) IndexVec;
typedef VEC(double) DoubleVec;
typedef VEC(uint8_t) ByteVec;

NEVER_NULL void *vec_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);
void vec_fill_zero(void *items, size_t from, size_t to, size_t item_size);
void vec_copy_in(void *items, size_t at, const void *source, size_t count, size_t item_size);

// Makes room for `wanted` items in all.
#define VEC_RESERVE(vec, wanted)                    \
    ((void)(UNLIKELY((wanted) > (vec)->capacity) && \
            ((vec)->items =                         \
                 vec_grow((vec)->items, &(vec)->capacity, (wanted), sizeof *(vec)->items))))

// The item is evaluated after any growth. It must not itself change this vector.
#define VEC_PUSH(vec, ...)                                                           \
    (VEC_RESERVE(vec, (vec)->count + 1), (vec)->items[(vec)->count] = (__VA_ARGS__), \
     (void)(vec)->count++)

// Sets the count. Added items are zeroed.
#define VEC_RESIZE(vec, wanted)                                                 \
    (VEC_RESERVE(vec, wanted),                                                  \
     vec_fill_zero((vec)->items, (vec)->count, (wanted), sizeof *(vec)->items), \
     (void)((vec)->count = (wanted)))

// `source` must not point into this vector.
#define VEC_APPEND(vec, source, added)                                                 \
    (VEC_RESERVE(vec, (vec)->count + (added)),                                         \
     vec_copy_in((vec)->items, (vec)->count, (source), (added), sizeof *(vec)->items), \
     (void)((vec)->count += (added)))

#define VEC_POP(vec) ((vec)->items[--(vec)->count])
#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])
#define VEC_FREE(vec) \
    (memory_free((vec)->items), (vec)->items = NULL, (void)((vec)->count = (vec)->capacity = 0))

#endif
