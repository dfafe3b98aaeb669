// The bipartite graph of some items and the values that they can take, with a literal on each edge.
#ifndef PROPAGATORS_ALL_DIFFERENT_VALUE_GRAPH_H
#define PROPAGATORS_ALL_DIFFERENT_VALUE_GRAPH_H

#include "base/adjacency.h"
#include "propagators/load/loader.h"

typedef struct {
    Literal literal;
    uint32_t node; // at its other end
} Arc;

// A node's arcs are sorted by their other ends.
typedef ADJACENCY(Arc) ArcAdjacency;

typedef struct {
    const View *items;
    const int64_t *values; // rising
    ArcAdjacency of_item, of_value;
} ValueGraph;

#define FOR_EACH_ARC(arc, adjacency, node)                      \
    for (const Arc *arc = ADJACENCY_BEGIN(adjacency, node),     \
                   *arc##_end = ADJACENCY_END(adjacency, node); \
         arc < arc##_end; arc++)

// The domains must be small. The graph lasts as long as the solver, and refers to the items.
// Returns false if the loader must stop.
bool value_graph_build(Loader *loader, const View *items, uint32_t count, ValueGraph *graph);

#endif
