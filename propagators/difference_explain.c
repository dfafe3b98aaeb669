// The difference graph's explanations, its positive cycles, and its checker.
#include "propagators/difference_graph.h"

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
        reason_add_literal(reason, inequality->enforcer);
        reason_add(reason, (Bound){needed.value + inequality->limit, inequality->sides[1 - role]});
        return;
    }
    Term terms[MOST_SIDES];
    Sum sum = as_sum(inequality, terms);
    sum_explain(reason, &sum, role == ROLE_ENFORCER ? NO_TERM : role, needed);
}

bool difference_as_sum(const Propagator *propagator, uint32_t detail, Sum *sum,
                       Term storage[SHORT_SUM]) {
    *sum =
        as_sum(&((const DifferenceGraph *)propagator)->inequalities.items[detail / ROLES], storage);
    return detail % ROLES != ROLE_ENFORCER;
}

// One step of a cycle. With a reason it adds the step's premises; it returns the step's weight.
static Wide take_step(const Solver *solver, const DifferenceGraph *graph, uint32_t source,
                      uint32_t detail, Reason *reason) {
    const Inequality *inequality = &graph->inequalities.items[detail / ROLES];
    Wide weight = -inequality->limit;
    if (reason) reason_add_literal(reason, inequality->enforcer);
    for (uint32_t i = 0; i < inequality->count; i++) {
        if (i == detail % ROLES || inequality->nodes[i] == source) continue;
        weight += engine_lower(&solver->engine, inequality->sides[i]);
        if (reason) reason_add_lower(reason, view_of_side(inequality->sides[i]));
    }
    return weight;
}

// The weight of the path of parents from `target` to `source`. Returns false if there is none.
static bool walk_back(Solver *solver, const DifferenceGraph *graph, uint32_t source,
                      uint32_t target, Reason *reason, Wide *weight) {
    for (size_t steps = 0; source != target; steps++) {
        const Node *node = &graph->nodes.items[source];
        if (node->run != graph->run || steps == graph->nodes.count) return false;
        *weight += take_step(solver, graph, node->parent, node->detail, reason);
        solver_count_work(solver, 2);
        source = node->parent;
    }
    return true;
}

// Holes can carry a bound round a cycle whose weight is not positive, hence the weighing.
bool difference_refute_cycle(Solver *solver, DifferenceGraph *graph, uint32_t source,
                             uint32_t target, uint32_t detail) {
    Wide weight = take_step(solver, graph, source, detail, NULL);
    if (!walk_back(solver, graph, source, target, NULL, &weight) || weight <= 0) return true;
    Reason *reason = reason_begin(solver);
    take_step(solver, graph, source, detail, reason);
    walk_back(solver, graph, source, target, reason, &weight);
    return solver_fail(solver, reason_end(solver, &graph->base));
}

static bool relax_in_box(const Box *box, const Inequality *inequality, Wide *distances) {
    bool changed = false;
    for (uint32_t from = 0; from < inequality->count; from++) {
        for (uint32_t to = 0; to < inequality->count; to++) {
            if (from == to) continue;
            Wide distance = distances[inequality->nodes[from]] - inequality->limit;
            if (inequality->count == MOST_SIDES)
                distance += box_lower(box, view_of_side(inequality->sides[MOST_SIDES - from - to]));
            Wide *known = &distances[inequality->nodes[to] ^ 1U];
            changed |= distance > *known;
            if (distance > *known) *known = distance;
        }
    }
    return changed;
}

// Bellman and Ford's test, over the inequalities that the box enforces.
static bool has_positive_cycle(const Box *box, const DifferenceGraph *graph) {
    Wide *distances = NEW_ARRAY(Wide, graph->nodes.count);
    IndexVec enforced = {0};
    for (uint32_t i = 0; i < graph->inequalities.count; i++) {
        if (box_is_true(box, graph->inequalities.items[i].enforcer)) VEC_PUSH(&enforced, i);
    }
    bool changed = true;
    for (size_t pass = 0; changed && pass <= graph->nodes.count; pass++) {
        changed = false;
        for (size_t i = 0; i < enforced.count; i++)
            changed |= relax_in_box(box, &graph->inequalities.items[enforced.items[i]], distances);
    }
    VEC_FREE(&enforced);
    memory_free(distances);
    return changed;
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
    return has_positive_cycle(box, graph);
}
