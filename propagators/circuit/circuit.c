#include "propagators/circuit/circuit.h"

#include <assert.h>

#include "lcg/box.h"
#include "model/arguments.h"
#include "propagators/all_different/all_different.h"
#include "propagators/all_different/forward_checking.h"
#include "propagators/by_value.h"
#include "propagators/load/globals.h"
#include "propagators/load/value_budget.h"

enum { FEWEST_NODES_FOR_DOMINATORS = 4 };

static bool has_chosen_arc(const Box *box, const ArcAdjacency *arcs, uint32_t node,
                           uint32_t except) {
    FOR_EACH_ARC (arc, arcs, node) {
        if (arc->node != except && box_is_true(box, arc->literal)) return true;
    }
    return false;
}

static bool is_on_circuit(const Box *box, const Circuit *circuit, uint32_t node) {
    return box_is_false(box, circuit->loops[node]) ||
           has_chosen_arc(box, &circuit->out, node, node) ||
           has_chosen_arc(box, &circuit->in, node, node);
}

static bool misses_a_node(const Box *box, const Circuit *circuit, const ArcAdjacency *forth,
                          const ArcAdjacency *back, uint32_t root) {
    bool *is_reached = NEW_ARRAY(bool, circuit->count);
    bool *is_entered = NEW_ARRAY(bool, circuit->count);
    for (uint32_t i = 0; i < circuit->count; i++)
        is_entered[i] = has_chosen_arc(box, back, i, UINT32_MAX);
    IndexVec pending = {0};
    VEC_PUSH(&pending, root);
    is_reached[root] = true;
    while (pending.count > 0) {
        uint32_t node = VEC_POP(&pending);
        bool is_left = has_chosen_arc(box, forth, node, UINT32_MAX);
        FOR_EACH_ARC (arc, forth, node) {
            bool is_displaced =
                (is_left || is_entered[arc->node]) && !box_is_true(box, arc->literal);
            if (is_reached[arc->node] || is_displaced || box_is_false(box, arc->literal)) continue;
            is_reached[arc->node] = true;
            VEC_PUSH(&pending, arc->node);
        }
    }
    bool misses = false;
    for (uint32_t i = 0; i < circuit->count; i++)
        misses |= !is_reached[i] && is_on_circuit(box, circuit, i);
    memory_free(is_reached);
    memory_free(is_entered);
    VEC_FREE(&pending);
    return misses;
}

bool circuit_is_broken_in(const Box *box, const Circuit *circuit) {
    for (uint32_t root = 0; root < circuit->count; root++) {
        if (!is_on_circuit(box, circuit, root)) continue;
        return misses_a_node(box, circuit, &circuit->out, &circuit->in, root) ||
               misses_a_node(box, circuit, &circuit->in, &circuit->out, root);
    }
    return false;
}

void post_circuit(Loader *loader, const Constraint *constraint) {
    CircuitArguments given = circuit_arguments(loader->model, constraint);
    Solver *solver = loader->solver;
    uint32_t count = given.successors.count;
    int64_t first = given.first;
    View *successors = loader_views(loader, given.successors);
    Literal *loops = ARENA_ARRAY(&solver->arena, Literal, count);
    for (uint32_t node = 0; node < count; node++) {
        if (!by_value_keep_positions(solver, successors[node], first, count)) return;
        successors[node] = view_plus(successors[node], -first);
        loops[node] = value_literal(solver, successors[node], node);
        if (constraint->kind == KIND_CIRCUIT) SOLVER_CLAUSE(solver, literal_negate(loops[node]));
    }
    if (any_is_lazy(loader, successors, count)) {
        forward_checking_post(solver, successors, count, (IntSet){0});
        subtours_post(solver, &(Circuit){count, successors, .loops = loops, .is_lazy = true});
        return;
    }
    ValueGraph graph;
    if (!value_graph_build(loader, successors, count, &graph)) return;
    Strength strength = constraint->strength == STRENGTH_DOMAIN ? STRENGTH_DOMAIN : STRENGTH_VALUE;
    if (count == 0 || !all_different_post(loader, &graph, (IntSet){0}, strength)) return;
    assert(graph.of_value.count == count && "values are numbered as the nodes are");
    Circuit circuit = {count, successors, graph.of_item, graph.of_value, loops, false};
    subtours_post(solver, &circuit);
    if (solver->settings->tour_dominators && count >= FEWEST_NODES_FOR_DOMINATORS) {
        dominators_post(solver, &circuit)->optional = true;
    }
}
