// Literals on a cycle of binary implications are equivalent. The cycles are the strongly connected
// components, found without recursion by Gabow's path-based algorithm (2000).
#include <assert.h>

#include "base/adjacency.h"
#include "model/presolve/passes.h"

#define FINISHED UINT32_MAX

typedef struct {
    uint32_t node, next_arc;
} Frame;

typedef struct {
    Presolver *presolver;
    IndexAdjacency graph; // by operand code: the literals that it implies
    uint32_t *heights;    // one more than a node's place in `open`; zero if it is yet to be seen
    IndexVec open;        // the nodes seen whose component is not finished
    IndexVec borders;     // the heights at which the open components start
    VEC(Frame) path;
} Components;

static void add_clause_arcs(IndexAdjacency *graph, Operand left, Operand right) {
    ADJACENCY_ADD(graph, operand_negate(left).code, right.code);
    ADJACENCY_ADD(graph, operand_negate(right).code, left.code);
}

static void add_implications(const Presolver *presolver, IndexAdjacency *graph) {
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (constraint->kind != KIND_CLAUSE || !is_canonical(presolver, i)) continue;
        OperandSpan literals = literals_at(presolver, i);
        if (constraint->reification == REIFY_ALWAYS && literals.count == 2) {
            add_clause_arcs(graph, literals.at[0], literals.at[1]);
        }
        for (size_t j = 0; constraint->reification == REIFY_EQUIVALENT && j < literals.count; j++) {
            add_clause_arcs(graph, operand_negate(literals.at[j]), constraint->enforcer);
        }
    }
}

static void enter(Components *components, uint32_t node) {
    assert(components->heights[node] == 0 && "a node is entered once");
    VEC_PUSH(&components->open, node);
    components->heights[node] = (uint32_t)components->open.count;
    VEC_PUSH(&components->borders, components->heights[node]);
    VEC_PUSH(&components->path, (Frame){node, components->graph.starts[node]});
}

static void leave(Components *components) {
    uint32_t node = VEC_POP(&components->path).node;
    uint32_t height = components->heights[node];
    assert(height != FINISHED && components->open.items[height - 1] == node &&
           "a node on the path is open");
    if (VEC_LAST(&components->borders) != height) return;
    components->borders.count--;
    while (components->open.count >= height) {
        uint32_t member = VEC_POP(&components->open);
        components->heights[member] = FINISHED;
        if (member != node)
            presolver_merge(components->presolver, (Operand){node}, (Operand){member});
    }
}

static void explore(Components *components, uint32_t root) {
    enter(components, root);
    while (components->path.count > 0) {
        Frame *frame = &VEC_LAST(&components->path);
        if (frame->next_arc == components->graph.starts[frame->node + 1]) {
            leave(components);
            continue;
        }
        uint32_t target = components->graph.items[frame->next_arc++];
        if (components->heights[target] == 0) enter(components, target);
        while (VEC_LAST(&components->borders) > components->heights[target])
            components->borders.count--;
    }
    assert(components->open.count == 0 && components->borders.count == 0 &&
           "every component is closed");
}

void merge_equivalent_literals(Presolver *presolver) {
    uint32_t nodes = 2 * (uint32_t)presolver->variables.count;
    Components components = {.presolver = presolver, .heights = NEW_ARRAY(uint32_t, nodes)};
    ADJACENCY_BUILD (&components.graph, nodes, NULL) add_implications(presolver, &components.graph);
    for (uint32_t node = 0; node < nodes; node++) {
        bool has_arcs = ADJACENCY_DEGREE(&components.graph, node) > 0;
        if (has_arcs && components.heights[node] == 0) explore(&components, node);
    }
    ADJACENCY_FREE(&components.graph);
    memory_free(components.heights);
    VEC_FREE(&components.open);
    VEC_FREE(&components.borders);
    VEC_FREE(&components.path);
}
