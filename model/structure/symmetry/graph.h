// A model as an undirected graph with coloured vertices, each of whose automorphisms is a symmetry.
//
// A Boolean is two joined vertices, one for each literal. An integer is a vertex, to which a vertex
// for each value is joined once a constraint reads it by value. Those may trade places, unless some
// other constraint reads the integer as a number. A constraint is a vertex, coloured by its kind
// and its constants, and joined to its operands through vertices that are coloured by their roles.
#ifndef MODEL_STRUCTURE_SYMMETRY_GRAPH_H
#define MODEL_STRUCTURE_SYMMETRY_GRAPH_H

#include "base/adjacency.h"
#include "model/structure/symmetry/symmetries.h"

typedef struct {
    uint32_t vertex;
    Point point;
} PointVertex;

typedef struct {
    IndexVec colours; // by vertex
    IndexAdjacency neighbours;
    // The vertices that stand for points: first those of the search annotation, then those of the
    // declared variables. A Boolean's two literals follow each other.
    VEC(PointVertex) points;
    uint64_t work;
} ModelGraph;

// Returns false if the model cannot be described. The graph needs freeing either way.
bool model_graph_build(ModelGraph *graph, const Model *model);
void model_graph_free(ModelGraph *graph);

#endif
