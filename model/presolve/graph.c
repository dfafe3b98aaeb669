#include "model/presolve/graph.h"

PairGraph pair_graph_new(uint32_t node_count, GraphArcVec *arcs) {
    PairGraph graph = {node_count, NEW_ARRAY(uint32_t, (size_t)node_count + 1),
                       NEW_ARRAY(GraphArc, arcs->count)};
    for (size_t i = 0; i < arcs->count; i++) graph.starts[arcs->items[i].source]++;
    for (uint32_t node = 0; node < node_count; node++) graph.starts[node + 1] += graph.starts[node];
    for (size_t i = arcs->count; i-- > 0;) {
        graph.arcs[--graph.starts[arcs->items[i].source]] = arcs->items[i];
    }
    VEC_FREE(arcs);
    return graph;
}

void pair_graph_free(PairGraph *graph) {
    memory_free(graph->starts);
    memory_free(graph->arcs);
}
