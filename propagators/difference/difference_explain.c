// The difference graph's explanations, its positive cycles, and its checker.
#include <assert.h>

#include "propagators/difference/difference_graph.h"
#include "propagators/linear/cancellation.h"

static Sum as_sum(const Inequality *inequality, Term terms[MOST_SIDES]) {
    for (uint32_t i = 0; i < inequality->count; i++) terms[i] = (Term){1, inequality->sides[i]};
    return (Sum){inequality->enforcer, inequality->count, terms, inequality->limit};
}

void difference_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                        Bound needed) {
    const DifferenceGraph *graph = (const DifferenceGraph *)propagator;
    const Inequality *inequality = &graph->inequalities.items[detail / ROLES];
    uint32_t role = detail % ROLES;
    if (inequality->count == 2 && role != ROLE_ENFORCER) {
        assert(side_equals(needed.side, side_opposite(inequality->sides[role])) &&
               "the conclusion is on the edge's target");
        reason_add_literal(reason, inequality->enforcer);
        reason_add(reason, (Bound){needed.value + inequality->limit, inequality->sides[1 - role]});
        return;
    }
    Term terms[MOST_SIDES];
    Sum sum = as_sum(inequality, terms);
    sum_explain(reason, &sum, role == ROLE_ENFORCER ? NO_TERM : role, needed);
}

SumRole difference_as_sum(const Propagator *propagator, uint32_t detail, Sum *sum,
                          Term storage[SHORT_SUM]) {
    *sum =
        as_sum(&((const DifferenceGraph *)propagator)->inequalities.items[detail / ROLES], storage);
    return detail % ROLES == ROLE_ENFORCER ? SUM_DENIES_ENFORCER : SUM_BOUNDS_TERM;
}

static void link_edge(Solver *solver, const DifferenceGraph *graph, uint32_t detail) {
    VEC_PUSH(&graph->cycle->links, (Link){cause_of(&graph->base, detail), 1, 1});
    solver_count_work(solver, 2);
}

// Links the path of parents from `target` to `source`. Returns false if there is none.
static bool walk_back(Solver *solver, const DifferenceGraph *graph, uint32_t source,
                      uint32_t target) {
    for (size_t steps = 0; source != target; steps++) {
        const Node *node = &graph->nodes.items[source];
        if (node->run != graph->run || steps == graph->nodes.count) return false;
        link_edge(solver, graph, node->detail);
        source = node->parent;
    }
    return true;
}

// Holes can carry a bound round a cycle whose sum is not violated.
bool difference_refute_cycle(Solver *solver, DifferenceGraph *graph, uint32_t source,
                             uint32_t target, uint32_t detail) {
    uint32_t now = (uint32_t)solver->engine.trail.count;
    graph->cycle->links.count = 0;
    link_edge(solver, graph, detail);
    if (!walk_back(solver, graph, source, target) || !derivation_add_up(solver, graph->cycle))
        return true;
    if (!derivation_was_violated(&solver->engine, graph->cycle, now)) return true;
    cancellation_extend(solver, graph->cycle, now);
    return derivation_fail(solver, graph->cycle);
}

static bool is_violated(const Box *box, const DifferenceGraph *graph, uint32_t inequality) {
    Term terms[MOST_SIDES];
    Sum sum = as_sum(&graph->inequalities.items[inequality], terms);
    return box_is_true(box, sum.enforcer) && sum_is_violated_in(box, &sum);
}

static bool is_violated_around(const Box *box, const DifferenceGraph *graph, Side side) {
    uint32_t number = pair_map_get(&graph->nodes_of_variables, side_variable(side), 0);
    if (number == PAIR_MAP_ABSENT) return false;
    const Node *node = &graph->nodes.items[number + side_is_negative(side)];
    for (size_t i = 0; i < node->edges.count; i++) {
        if (is_violated(box, graph, node->edges.items[i].detail / ROLES)) return true;
    }
    for (size_t i = 0; i < node->triples.count; i++) {
        if (is_violated(box, graph, node->triples.items[i].inequality)) return true;
    }
    return false;
}

// The inequalities beside the box's own bounds are tried first only because that is quicker.
bool difference_check(const Box *box, const Propagator *propagator) {
    const DifferenceGraph *graph = (const DifferenceGraph *)propagator;
    for (size_t i = 0; i < box->bounds.count; i++) {
        if (is_violated_around(box, graph, box->bounds.items[i].side)) return true;
    }
    for (uint32_t i = 0; i < graph->inequalities.count; i++) {
        if (is_violated(box, graph, i)) return true;
    }
    return false;
}
