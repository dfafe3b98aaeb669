// A typed adjacency list in compressed rows: the items of each node lie together, in the order in
// which they were added. It is built at once, by a block that runs twice, first to count the items
// and then to place them:
//
//     ADJACENCY_BUILD (&successors, node_count, &arena) {
//         for (size_t i = 0; i < arc_count; i++)
//             ADJACENCY_ADD(&successors, arcs[i].from, arcs[i].to);
//     }
//
// The macros take a pointer to the list and may evaluate it, and the node, more than once.
#ifndef BASE_ADJACENCY_H
#define BASE_ADJACENCY_H

#include <stdbool.h>

#include "base/arena.h"
#include "base/memory.h"
#include "base/span.h"

#define ADJACENCY(Type)                                  \
    struct {                                             \
        Type *items;                                     \
        uint32_t *starts; /* by node, and for the end */ \
        uint32_t count;   /* of the nodes */             \
        bool is_counted;                                 \
    }

typedef ADJACENCY(uint32_t) IndexAdjacency;

// While counting, a node's tally is two places after its own in `starts`. While placing, its
// cursor is one place after, and so it ends as the start of the next node.
NEVER_NULL uint32_t *adjacency_new_starts(uint32_t node_count, Arena *arena);
NEVER_NULL void *adjacency_new_items(uint32_t *starts, uint32_t node_count, size_t item_size,
                                     Arena *arena);

// The block must add the same items both times. With a null arena, the list is on the heap and
// needs ADJACENCY_FREE.
#define ADJACENCY_BUILD(list, node_count, arena)                                               \
    for (int adjacency_pass = ((list)->count = (uint32_t)(node_count), (list)->items = NULL,   \
                              (list)->is_counted = false,                                      \
                              (list)->starts = adjacency_new_starts((list)->count, arena), 0); \
         adjacency_pass != 2;                                                                  \
         adjacency_pass++ != 0                                                                 \
             ? (void)0                                                                         \
             : (void)((list)->is_counted = true,                                               \
               (list)->items = adjacency_new_items((list)->starts, (list)->count,              \
                                                   sizeof *(list)->items, arena)))

// The item is evaluated only when it is placed.
#define ADJACENCY_ADD(list, node, ...)                                                 \
    ((list)->is_counted                                                                \
         ? (void)((list)->items[(list)->starts[(size_t)(node) + 1]++] = (__VA_ARGS__)) \
         : (void)(list)->starts[(size_t)(node) + 2]++)

#define ADJACENCY_FREE(list) (memory_free((list)->items), memory_free((list)->starts))

#define ADJACENCY_BEGIN(list, node) ((list)->items + (list)->starts[node])
#define ADJACENCY_END(list, node) ((list)->items + (list)->starts[(node) + 1])
#define ADJACENCY_DEGREE(list, node) ((list)->starts[(node) + 1] - (list)->starts[node])
// The number of items of all nodes.
#define ADJACENCY_SIZE(list) ((list)->starts[(list)->count])

static inline IndexSpan adjacent_to(const IndexAdjacency *list, uint32_t node) {
    return (IndexSpan){ADJACENCY_BEGIN(list, node), ADJACENCY_DEGREE(list, node)};
}

#endif
