// Reachability in a circuit. From a root that must be visited, a node that cannot be reached is
// left out; and if every path from the root to a node passes through another, its dominator, the
// node cannot lead back to that one (Fages and Lorca, "Improving the asymmetric TSP by considering
// graph structure", 2012). Both rules also hold with the arcs reversed. Each run takes a new root.
//
// Dominators are found as by Cooper, Harvey and Kennedy (2001).
#include <assert.h>

#include "lcg/reason.h"
#include "propagators/circuit/circuit.h"
#include "propagators/direction.h"
#include "propagators/worklist.h"

enum { WITNESS_DIRECTION, WITNESS_ROOT, WITNESS_NODE, WITNESS_GATE, WITNESS_SIZE };

typedef struct {
    uint32_t rank;      // in the order of a breadth-first search; a dominator has a lower one
    uint32_t dominator; // the nearest
    uint32_t marker;    // the last node of which it was found to be a dominator
} Node;

typedef struct {
    Propagator base;
    Circuit circuit;
    Node *nodes;
    Worklist *reached; // scratch
    uint32_t root;
} Dominators;

static const ArcAdjacency *arcs_along(const Dominators *dominators, unsigned direction) {
    return direction == UPWARDS ? &dominators->circuit.out : &dominators->circuit.in;
}

// The search tree is the first guess at the tree of dominators.
static void search_from_root(Solver *solver, Dominators *dominators, const ArcAdjacency *forth) {
    Worklist *reached = dominators->reached;
    worklist_clear(reached);
    worklist_add(reached, dominators->root);
    dominators->nodes[dominators->root] = (Node){0, dominators->root, NO_NODE};
    for (uint32_t i = 0; i < reached->count && reached->count < forth->count; i++) {
        uint32_t node = reached->items[i];
        solver_count_work(solver, ADJACENCY_DEGREE(forth, node) / 2);
        FOR_EACH_ARC (arc, forth, node) {
            if (literal_is_false(solver, arc->literal) || reached->is_listed[arc->node]) continue;
            dominators->nodes[arc->node] = (Node){reached->count, node, NO_NODE};
            worklist_add(reached, arc->node);
        }
    }
}

static uint32_t common_dominator(const Node *nodes, uint32_t left, uint32_t right) {
    while (left != right) {
        if (nodes[left].rank > nodes[right].rank) {
            left = nodes[left].dominator;
        } else {
            right = nodes[right].dominator;
        }
    }
    return left;
}

// Moves each node's dominator up to one that all its predecessors share. Returns whether any moved.
static bool refine(Solver *solver, Dominators *dominators, const ArcAdjacency *back) {
    const Worklist *reached = dominators->reached;
    bool has_moved = false;
    for (uint32_t i = 1; i < reached->count; i++) {
        uint32_t node = reached->items[i];
        uint32_t dominator = dominators->nodes[node].dominator;
        const Arc *arc = ADJACENCY_BEGIN(back, node);
        for (; arc < ADJACENCY_END(back, node) && dominator != dominators->root; arc++) {
            if (literal_is_false(solver, arc->literal) || !reached->is_listed[arc->node]) continue;
            dominator = common_dominator(dominators->nodes, dominator, arc->node);
        }
        solver_count_work(solver, 1 + (uint64_t)(arc - ADJACENCY_BEGIN(back, node)) / 2);
        assert(dominators->nodes[dominator].rank < dominators->nodes[node].rank &&
               "a dominator is reached before its node");
        has_moved |= dominator != dominators->nodes[node].dominator;
        dominators->nodes[node].dominator = dominator;
    }
    return has_moved;
}

static bool infer(Solver *solver, const Dominators *dominators, Literal literal, unsigned direction,
                  uint32_t node, uint32_t gate) {
    if (literal_is_true(solver, literal)) return true;
    int64_t witness[WITNESS_SIZE] = {direction, dominators->root, node, gate};
    uint32_t detail = solver_keep_witness(solver, witness, WITNESS_SIZE);
    return tighten_literal(solver, literal, cause_of(&dominators->base, detail));
}

// Rule: no arc leads from a node to one of its dominators, the root aside.
static bool forbid_returns(Solver *solver, Dominators *dominators, unsigned direction,
                           uint32_t node) {
    Node *nodes = dominators->nodes;
    if (nodes[node].dominator == dominators->root) return true;
    for (uint32_t above = nodes[node].dominator; above != dominators->root;
         above = nodes[above].dominator) {
        nodes[above].marker = node;
    }
    const ArcAdjacency *forth = arcs_along(dominators, direction);
    solver_count_work(solver, ADJACENCY_DEGREE(forth, node) / 2);
    FOR_EACH_ARC (arc, forth, node) {
        if (literal_is_false(solver, arc->literal) || nodes[arc->node].marker != node) continue;
        if (!dominators->reached->is_listed[arc->node]) continue;
        if (!infer(solver, dominators, literal_negate(arc->literal), direction, node, arc->node))
            return false;
    }
    return true;
}

static bool prune_along(Solver *solver, Dominators *dominators, unsigned direction) {
    assert(literal_is_false(solver, dominators->circuit.loops[dominators->root]) &&
           "the root must be visited");
    search_from_root(solver, dominators, arcs_along(dominators, direction));
    while (refine(solver, dominators, arcs_along(dominators, !direction))) continue;
    for (uint32_t node = 0; node < dominators->circuit.count; node++) {
        bool holds = dominators->reached->is_listed[node]
                         ? forbid_returns(solver, dominators, direction, node)
                         : infer(solver, dominators, dominators->circuit.loops[node], direction,
                                 node, NO_NODE);
        if (!holds) return false;
    }
    return true;
}

static bool dominators_propagate(Solver *solver, Propagator *propagator) {
    Dominators *dominators = (Dominators *)propagator;
    const Circuit *circuit = &dominators->circuit;
    for (uint32_t tried = 0; tried < circuit->count; tried++) {
        dominators->root = (dominators->root + 1) % circuit->count;
        if (!literal_is_false(solver, circuit->loops[dominators->root])) continue;
        return prune_along(solver, dominators, UPWARDS) &&
               prune_along(solver, dominators, DOWNWARDS);
    }
    return true;
}

// The nodes that reach this one without the gate do not include the root, since every other arc
// into them is false.
static void dominators_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                               Bound needed) {
    (void)needed;
    const Dominators *dominators = (const Dominators *)propagator;
    const int64_t *witness = solver_witness(reason->solver, detail);
    const ArcAdjacency *back = arcs_along(dominators, !witness[WITNESS_DIRECTION]);
    Worklist *behind = dominators->reached;
    worklist_clear(behind);
    worklist_add(behind, (uint32_t)witness[WITNESS_NODE]);
    for (uint32_t i = 0; i < behind->count; i++) {
        FOR_EACH_ARC (arc, back, behind->items[i]) {
            if (arc->node == witness[WITNESS_GATE] || behind->is_listed[arc->node]) continue;
            if (!reason_was_false(reason, arc->literal)) worklist_add(behind, arc->node);
        }
    }
    for (uint32_t i = 0; i < behind->count; i++) {
        FOR_EACH_ARC (arc, back, behind->items[i]) {
            if (arc->node == witness[WITNESS_GATE] || behind->is_listed[arc->node]) continue;
            reason_add_literal(reason, literal_negate(arc->literal));
        }
    }
    assert(!behind->is_listed[witness[WITNESS_ROOT]] &&
           "the root reached the node only through the gate");
    reason_add_literal(reason, literal_negate(dominators->circuit.loops[witness[WITNESS_ROOT]]));
}

static bool dominators_check(const Box *box, const Propagator *propagator) {
    return circuit_is_broken_in(box, &((const Dominators *)propagator)->circuit);
}

static const PropagatorType DOMINATORS = {
    .name = "tour dominators",
    .priority = PRIORITY_COSTLY,
    .propagate = dominators_propagate,
    .explain = dominators_explain,
    .check = dominators_check,
};

Propagator *dominators_post(Solver *solver, const Circuit *circuit) {
    Dominators *dominators = solver_add_propagator(solver, &DOMINATORS, sizeof *dominators);
    dominators->circuit = *circuit;
    dominators->nodes = ARENA_ARRAY(&solver->arena, Node, circuit->count);
    dominators->reached = worklist_new_scratch(solver, circuit->count);
    for (uint32_t node = 0; node < circuit->count; node++) {
        FOR_EACH_ARC (arc, &circuit->out, node) {
            wake_on_literal(solver, &dominators->base, literal_negate(arc->literal), node);
        }
    }
    return &dominators->base;
}
