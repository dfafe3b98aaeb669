// The bipartite graph of some items and the values that they can take, with a literal on each edge.
#ifndef PROPAGATORS_ALL_DIFFERENT_VALUE_GRAPH_H
#define PROPAGATORS_ALL_DIFFERENT_VALUE_GRAPH_H

#include "propagators/load/loader.h"

typedef struct {
    Literal literal;
    uint32_t node; // at its other end
} Arc;

// The arcs of node i are those from starts[i] to starts[i + 1], by rising node.
typedef struct {
    const Arc *arcs;
    const uint32_t *starts;
    uint32_t count;
} Adjacency;

typedef struct {
    const View *items;
    const int64_t *values; // rising
    Adjacency of_item, of_value;
} ValueGraph;

static inline const Arc *arcs_begin(const Adjacency *adjacency, uint32_t node) {
    return adjacency->arcs + adjacency->starts[node];
}

static inline const Arc *arcs_end(const Adjacency *adjacency, uint32_t node) {
    return adjacency->arcs + adjacency->starts[node + 1];
}

static inline uint32_t arcs_count(const Adjacency *adjacency, uint32_t node) {
    return adjacency->starts[node + 1] - adjacency->starts[node];
}

#define FOR_EACH_ARC(arc, adjacency, node)                                                     \
    for (const Arc *arc = arcs_begin(adjacency, node), *arc##_end = arcs_end(adjacency, node); \
         arc < arc##_end; arc++)

// The domains must be small. The graph lasts as long as the solver, and refers to the items.
// Returns false if the loader must stop.
bool value_graph_build(Loader *loader, const View *items, uint32_t count, ValueGraph *graph);

#endif
