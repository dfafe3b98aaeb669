// Propagation in the difference graph. Rule: along an enforced edge the target is at least the
// source plus the weight, and an edge that the bounds contradict is not enforced.
//
// The node with the least room left is expanded first, which leads soonest to a conflict if there
// is one. A bound goes on the trail only when its node is expanded. When many edges arrive
// together, or nodes are expanded again and again, they are visited in topological passes instead.
#include <assert.h>

#include "propagators/difference/difference_graph.h"

enum { FEWEST_EDGES_TO_RANK = 32, EXPANSIONS_PER_NODE_BEFORE_RANKING = 3 };

static inline void place(DifferenceGraph *graph, uint32_t position, Waiting waiting) {
    graph->heap.items[position - 1] = waiting;
    graph->nodes.items[waiting.node].heap_place = position;
}

static inline void sift_up(DifferenceGraph *graph, uint32_t position, Waiting waiting) {
    const Waiting *heap = graph->heap.items;
    for (; position > 1 && heap[position / 2 - 1].key < waiting.key; position /= 2) {
        place(graph, position, heap[position / 2 - 1]);
    }
    place(graph, position, waiting);
}

static inline Waiting take_first(DifferenceGraph *graph) {
    assert(graph->heap.count > 0 && graph->nodes.items[graph->heap.items[0].node].heap_place == 1 &&
           "nodes know their places in the heap");
    const Waiting *heap = graph->heap.items;
    Waiting first = heap[0];
    Waiting moved = VEC_POP(&graph->heap);
    uint32_t count = (uint32_t)graph->heap.count;
    uint32_t position = 1;
    for (uint32_t child = 2; child <= count; child = 2 * position) {
        child += child < count && heap[child].key > heap[child - 1].key;
        if (heap[child - 1].key <= moved.key) break;
        place(graph, position, heap[child - 1]);
        position = child;
    }
    if (count > 0) place(graph, position, moved);
    graph->nodes.items[first.node].heap_place = 0;
    return first;
}

// Keys count down through the ranks, pass after pass.
static int64_t ranked_key(const DifferenceGraph *graph, const Node *node) {
    int64_t count = (int64_t)graph->nodes.count;
    int64_t key = graph->last_key / count * count - node->rank;
    return key < graph->last_key ? key : key - count;
}

// `bound` is what the node has risen to, or is about to.
static inline void wait(const Engine *engine, DifferenceGraph *graph, uint32_t number,
                        int64_t bound) {
    Node *node = &graph->nodes.items[number];
    Waiting waiting = {bound - engine_upper(engine, node->side), number};
    if (node->heap_place == 0) {
        node->label = INT64_MIN;
        if (UNLIKELY(graph->ranked)) waiting.key = ranked_key(graph, node);
        VEC_PUSH(&graph->heap, waiting);
        sift_up(graph, (uint32_t)graph->heap.count, waiting);
    } else if (!graph->ranked && waiting.key > graph->heap.items[node->heap_place - 1].key) {
        sift_up(graph, node->heap_place, waiting);
    }
}

// The graph has followed up its own pushes already, and the edges that its own denials enforce.
static bool notify(Solver *solver, Propagator *propagator, uint32_t tag, const Event *event) {
    DifferenceGraph *graph = (DifferenceGraph *)propagator;
    bool is_enforcer = tag % 2 == 1;
    bool is_denial = event->cause.detail % ROLES == ROLE_ENFORCER;
    if ((event->cause.source == propagator->number) & (is_denial == is_enforcer)) return false;
    if (is_enforcer) {
        VEC_PUSH(&graph->activated, tag / 2);
    } else {
        wait(&solver->engine, graph, tag / 2, event->lower);
    }
    return true;
}

static void cancel(Propagator *propagator) {
    DifferenceGraph *graph = (DifferenceGraph *)propagator;
    while (graph->heap.count > 0) graph->nodes.items[VEC_POP(&graph->heap).node].heap_place = 0;
    graph->activated.count = 0;
    graph->ranked = false;
    graph->expansions = 0;
    graph->run++;
}

// `bound` is above the target's lower bound. A node that is pushed again after its expansion may
// lie on a cycle; looking only when its visits double keeps the cost of looking small.
static inline bool push(Solver *solver, DifferenceGraph *graph, uint32_t source, uint32_t target,
                        int64_t bound, uint32_t detail) {
    Node *node = &graph->nodes.items[target];
    int64_t known = engine_lower(&solver->engine, node->side);
    if (node->heap_place != 0) known = greatest(known, node->label);
    if (bound <= known) return true;
    if (node->run != graph->run) {
        node->run = graph->run;
        node->visits = 0;
    } else if (node->visits > 0 && (node->visits & (node->visits - 1)) == 0) {
        if (!difference_refute_cycle(solver, graph, source, target, detail)) return false;
    }
    if (bound > engine_upper(&solver->engine, node->side)) {
        return engine_raise(&solver->engine, (Bound){bound, node->side},
                            cause_of(&graph->base, detail));
    }
    wait(&solver->engine, graph, target, bound);
    node->label = bound;
    node->detail = detail;
    node->parent = source;
    return true;
}

static inline bool deny(Solver *solver, DifferenceGraph *graph, Literal enforcer,
                        uint32_t inequality) {
    Literal denial = literal_negate(enforcer);
    if (literal_is_true(solver, denial)) return true;
    Cause cause = cause_of(&graph->base, ROLES * inequality + ROLE_ENFORCER);
    if (!tighten_literal(solver, denial, cause)) return false;
    for (uint32_t next = graph->last_enforced.items[denial.code]; next != 0;
         next = graph->inequalities.items[next - 1].next_enforced)
        VEC_PUSH(&graph->activated, next - 1);
    return true;
}

// `source` is the term that rose, if one did: that term's own upper bound cannot have changed.
static bool examine(Solver *solver, DifferenceGraph *graph, uint32_t number, uint32_t source) {
    const Engine *engine = &solver->engine;
    const Inequality *inequality = &graph->inequalities.items[number];
    int64_t slack = inequality->limit;
    for (uint32_t i = 0; i < inequality->count; i++)
        slack -= engine_lower(engine, inequality->sides[i]);
    if (!literal_is_true(solver, inequality->enforcer))
        return slack >= 0 || deny(solver, graph, inequality->enforcer, number);
    for (uint32_t i = 0; i < inequality->count; i++) {
        int64_t highest = engine_lower(engine, inequality->sides[i]) + slack;
        if (inequality->nodes[i] == source || highest >= engine_upper(engine, inequality->sides[i]))
            continue;
        uint32_t parent = source != NO_NODE ? source : inequality->nodes[i == 0];
        if (!push(solver, graph, parent, inequality->nodes[i] ^ 1U, -highest, ROLES * number + i))
            return false;
    }
    return true;
}

// An enforced edge acts past the target's lower bound, and an open one past its upper. Few edges
// act, and no branch could be predicted, so this picks them out with none.
static inline size_t find_acting_edges(const Engine *engine, const Node *node, int64_t lower,
                                       uint32_t *acting) {
    const SideState *sides = engine->sides;
    const int8_t *values = engine->values;
    const Edge *edges = node->edges.items;
    size_t count = 0;
    for (uint32_t i = 0, end = (uint32_t)node->edges.count; i < end; i++) {
        int8_t truth = values[edges[i].enforcer.code];
        int64_t flip = -(int64_t)(truth == 0);
        int64_t limit = (sides[edges[i].target.code ^ (truth == 0)].lower ^ flip) - flip;
        acting[count] = i;
        count += (truth >= 0) & (lower + edges[i].weight > limit);
    }
    return count;
}

static inline bool follow_edges(Solver *solver, DifferenceGraph *graph, uint32_t source,
                                int64_t lower) {
    const Node *node = &graph->nodes.items[source];
    VEC_RESERVE(&graph->acting, node->edges.count);
    size_t count = find_acting_edges(&solver->engine, node, lower, graph->acting.items);
    for (size_t i = 0; i < count; i++) {
        const Edge *edge = &node->edges.items[graph->acting.items[i]];
        bool consistent =
            literal_is_true(solver, edge->enforcer)
                ? push(solver, graph, source, edge->target_node, lower + edge->weight, edge->detail)
                : deny(solver, graph, edge->enforcer, edge->detail / ROLES);
        if (!consistent) return false;
    }
    return true;
}

static inline bool follow_triples(Solver *solver, DifferenceGraph *graph, uint32_t source,
                                  int64_t lower) {
    const Engine *engine = &solver->engine;
    const Triple *triple = graph->nodes.items[source].triples.items;
    for (size_t left = graph->nodes.items[source].triples.count; left > 0; left--, triple++) {
        if (literal_is_false(solver, triple->enforcer)) continue;
        int64_t first = engine_lower(engine, triple->others[0]);
        int64_t second = engine_lower(engine, triple->others[1]);
        int64_t widest = greatest(engine_upper(engine, triple->others[0]) - first,
                                  engine_upper(engine, triple->others[1]) - second);
        if (triple->limit - lower - first - second >=
            (literal_is_true(solver, triple->enforcer) ? widest : 0))
            continue;
        if (!examine(solver, graph, triple->inequality, source)) return false;
    }
    return true;
}

static inline bool expand(Solver *solver, DifferenceGraph *graph, uint32_t number) {
    Node *node = &graph->nodes.items[number];
    Bound label = {node->label, node->side};
    if (!engine_tighten(&solver->engine, label, cause_of(&graph->base, node->detail))) return false;
    node->visits++;
    int64_t lower = engine_lower(&solver->engine, node->side);
    solver_count_work(solver, 4 + node->edges.count / 2 + node->triples.count);
    return follow_edges(solver, graph, number, lower) &&
           follow_triples(solver, graph, number, lower);
}

static void start_ranked_passes(Solver *solver, DifferenceGraph *graph) {
    difference_rank_nodes(solver, graph);
    solver_count_work(solver, 4 * graph->nodes.count + graph->inequalities.count);
    graph->ranked = true;
    graph->last_key = 0;
    for (uint32_t position = 1; position <= graph->heap.count; position++) {
        Waiting waiting = graph->heap.items[position - 1];
        waiting.key = -(int64_t)graph->nodes.items[waiting.node].rank;
        sift_up(graph, position, waiting);
    }
}

static inline bool examine_activated(Solver *solver, DifferenceGraph *graph) {
    for (size_t i = 0; i < graph->activated.count; i++) {
        if (!examine(solver, graph, graph->activated.items[i], NO_NODE)) return false;
    }
    solver_count_work(solver, 2 * graph->activated.count);
    graph->activated.count = 0;
    return true;
}

// Clauses give better nogoods than long chains of edges do, so the graph gives way to them.
static bool run(Solver *solver, DifferenceGraph *graph) {
    size_t activated = graph->activated.count;
    if (!examine_activated(solver, graph)) return false;
    bool many_at_once =
        graph->heap.count >= FEWEST_EDGES_TO_RANK && 4 * activated >= graph->nodes.count;
    size_t patience = many_at_once ? 0 : EXPANSIONS_PER_NODE_BEFORE_RANKING * graph->nodes.count;
    while (graph->heap.count > 0) {
        if (graph->expansions++ >= patience && !graph->ranked) start_ranked_passes(solver, graph);
        Waiting first = take_first(graph);
        graph->last_key = first.key;
        if (!expand(solver, graph, first.node) || !examine_activated(solver, graph)) return false;
        if (solver->engine.falsified.count > 0 && !graph->ranked) break;
    }
    return true;
}

static bool propagate(Solver *solver, Propagator *propagator) {
    DifferenceGraph *graph = (DifferenceGraph *)propagator;
    bool consistent = run(solver, graph);
    if (consistent && graph->heap.count > 0) {
        solver_enqueue(solver, propagator);
    } else {
        cancel(propagator);
    }
    return consistent;
}

static void destroy(Propagator *propagator) {
    DifferenceGraph *graph = (DifferenceGraph *)propagator;
    for (size_t i = 0; i < graph->nodes.count; i++) {
        VEC_FREE(&graph->nodes.items[i].edges);
        VEC_FREE(&graph->nodes.items[i].triples);
    }
    VEC_FREE(&graph->inequalities);
    VEC_FREE(&graph->nodes);
    VEC_FREE(&graph->activated);
    VEC_FREE(&graph->heap);
    VEC_FREE(&graph->acting);
    VEC_FREE(&graph->last_enforced);
    pair_map_free(&graph->nodes_of_variables);
    pair_map_free(&graph->index);
}

const PropagatorType DIFFERENCE_GRAPH = {.name = "difference graph",
                                         .priority = PRIORITY_FIRST,
                                         .propagate = propagate,
                                         .explain = difference_explain,
                                         .check = difference_check,
                                         .as_sum = difference_as_sum,
                                         .notify = notify,
                                         .cancel = cancel,
                                         .destroy = destroy};
