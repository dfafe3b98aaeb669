// A directed graph in compressed rows, for the passes that look at pairs of operands.
#ifndef MODEL_PRESOLVE_GRAPH_H
#define MODEL_PRESOLVE_GRAPH_H

#include <stdint.h>

#include "base/vec.h"

typedef struct {
    uint32_t source, target;
    uint32_t constraint; // that it stands for
} GraphArc;

typedef VEC(GraphArc) GraphArcVec;

typedef struct {
    uint32_t node_count;
    uint32_t *starts; // a node's arcs run from its start to the next node's
    GraphArc *arcs;
} PairGraph;

// It frees `arcs`. A node's arcs keep their order.
PairGraph pair_graph_new(uint32_t node_count, GraphArcVec *arcs);
void pair_graph_free(PairGraph *graph);

#endif
