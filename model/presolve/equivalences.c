// Literals on a cycle of binary implications are equivalent. The cycles are the strongly connected
// components, found without recursion by Gabow's path-based algorithm (2000).
#include "model/presolve/graph.h"
#include "model/presolve/passes.h"

#define FINISHED UINT32_MAX

typedef struct {
    uint32_t node, next_arc;
} Frame;

typedef struct {
    Presolver *presolver;
    PairGraph graph;
    uint32_t *heights; // one more than a node's place in `open`; zero if it is yet to be seen
    IndexVec open;     // the nodes seen whose component is not finished
    IndexVec borders;  // the heights at which the open components start
    VEC(Frame) path;
} Components;

static void add_clause_arcs(GraphArcVec *arcs, Operand left, Operand right, uint32_t index) {
    VEC_PUSH(arcs, (GraphArc){operand_negate(left).code, right.code, index});
    VEC_PUSH(arcs, (GraphArc){operand_negate(right).code, left.code, index});
}

static GraphArcVec list_implications(const Presolver *presolver) {
    GraphArcVec arcs = {0};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (constraint->kind != KIND_CLAUSE || !is_canonical(presolver, i)) continue;
        Argument literals = literals_at(presolver, i);
        if (constraint->reification == REIFY_ALWAYS && literals.count == 2) {
            add_clause_arcs(&arcs, literals.operands[0], literals.operands[1], i);
        }
        for (size_t j = 0; constraint->reification == REIFY_EQUIVALENT && j < literals.count; j++) {
            add_clause_arcs(&arcs, operand_negate(literals.operands[j]), constraint->enforcer, i);
        }
    }
    return arcs;
}

static void enter(Components *components, uint32_t node) {
    VEC_PUSH(&components->open, node);
    components->heights[node] = (uint32_t)components->open.count;
    VEC_PUSH(&components->borders, components->heights[node]);
    VEC_PUSH(&components->path, (Frame){node, components->graph.starts[node]});
}

static void leave(Components *components) {
    uint32_t node = VEC_POP(&components->path).node;
    uint32_t height = components->heights[node];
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
        uint32_t target = components->graph.arcs[frame->next_arc++].target;
        if (components->heights[target] == 0) enter(components, target);
        while (VEC_LAST(&components->borders) > components->heights[target])
            components->borders.count--;
    }
}

void merge_equivalent_literals(Presolver *presolver) {
    GraphArcVec arcs = list_implications(presolver);
    if (arcs.count == 0) return;
    uint32_t nodes = 2 * (uint32_t)presolver->variables.count;
    Components components = {.presolver = presolver,
                             .graph = pair_graph_new(nodes, &arcs),
                             .heights = NEW_ARRAY(uint32_t, nodes)};
    for (uint32_t node = 0; node < nodes; node++) {
        bool has_arcs = components.graph.starts[node] < components.graph.starts[node + 1];
        if (has_arcs && components.heights[node] == 0) explore(&components, node);
    }
    pair_graph_free(&components.graph);
    memory_free(components.heights);
    VEC_FREE(&components.open);
    VEC_FREE(&components.borders);
    VEC_FREE(&components.path);
}
