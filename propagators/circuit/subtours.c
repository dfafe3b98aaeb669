// Fixed successors form paths. While a node outside a path must be visited, the path may not close;
// and once a cycle has closed, every other node is left out. These are the rules "prevent" and
// "check" of Francis and Stuckey, "Explaining circuit propagation" (2014).
#include <assert.h>
#include <string.h>

#include "lcg/box.h"
#include "lcg/reason.h"
#include "lcg/taken.h"
#include "propagators/circuit/circuit.h"

enum { PARTS_OF_THE_BUDGET = 4 }; // of which one may go to the arcs that would close a path

typedef struct {
    Propagator base;
    Circuit circuit;
    uint32_t *next;  // by node: the fixed successor, unless it is a loop
    uint32_t *heads; // by node: the first node of its path, or NO_NODE
    bool *is_entered;
    int64_t spare_literals; // that it may still make for lazy successors
} Paths;

// Returns false if two arcs enter one node, a conflict that is about to be found elsewhere.
static bool read_successors(const Solver *solver, Paths *paths) {
    const Circuit *circuit = &paths->circuit;
    memset(paths->is_entered, 0, circuit->count * sizeof *paths->is_entered);
    for (uint32_t node = 0; node < circuit->count; node++) {
        paths->next[node] = paths->heads[node] = NO_NODE;
        if (!view_is_fixed(solver, circuit->successors[node])) continue;
        uint32_t next = (uint32_t)view_lower(solver, circuit->successors[node]);
        assert(next < circuit->count && "a successor is a node");
        if (paths->is_entered[next]) return false;
        paths->is_entered[next] = true;
        if (next != node) paths->next[node] = next;
    }
    return true;
}

// Returns the path's last node, which in a cycle is the one before the head.
static uint32_t mark_path(Paths *paths, uint32_t head) {
    uint32_t node = head;
    paths->heads[head] = head;
    while (paths->next[node] != NO_NODE && paths->next[node] != head) {
        node = paths->next[node];
        paths->heads[node] = head;
    }
    return node;
}

static void add_arcs(Reason *reason, const Paths *paths, uint32_t head) {
    assert(paths->next[head] != NO_NODE && paths->heads[head] == head &&
           "the path has an arc, and has been marked");
    uint32_t node = head;
    do {
        reason_add_equals(reason, paths->circuit.successors[node], paths->next[node]);
        node = paths->next[node];
    } while (node != head && paths->next[node] != NO_NODE);
}

// Of the nodes outside the path that must be visited, the one of which that was known first.
static uint32_t find_outsider(Solver *solver, const Paths *paths, uint32_t head) {
    uint32_t outsider = NO_NODE;
    uint32_t earliest = UINT32_MAX;
    for (uint32_t node = 0; node < paths->circuit.count && earliest > 0; node++) {
        Literal loop = paths->circuit.loops[node];
        solver_count_work(solver, 1);
        if (paths->heads[node] == head || !literal_is_false(solver, loop)) continue;
        uint32_t time = engine_event_of(&solver->engine, boolean_bound(literal_negate(loop)));
        if (time < earliest) outsider = node;
        if (time < earliest) earliest = time;
    }
    return outsider;
}

// The bound that keeps a successor from a node: that its literal is false, or else a step of one of
// its ends, from `end`. Returns false if it is kept already, or if no bound can say so.
static bool find_denial(const Solver *solver, View successor, uint32_t node, Bound *denial,
                        Bound *end) {
    Literal literal;
    if (solver_find_equals(solver, successor, node, &literal)) {
        *denial = boolean_bound(literal_negate(literal));
        *end = boolean_bound(LITERAL_TRUE);
        return !literal_is_false(solver, literal);
    }
    *end = view_lower(solver, successor) == node ? view_at_least(successor, node)
                                                 : view_at_most(successor, node);
    *denial = (Bound){end->value + 1, end->side};
    return engine_lower(&solver->engine, end->side) == end->value;
}

// A literal would outlast a scope, and scopes come by the thousand.
static void make_literal_if_spare(Solver *solver, Paths *paths, View successor, uint32_t node) {
    Literal literal;
    if (paths->spare_literals == 0 || solver->engine.base_level > 0 ||
        solver_find_equals(solver, successor, node, &literal) ||
        !view_contains(solver, successor, node))
        return;
    paths->spare_literals--;
    solver_equals(solver, successor, node);
}

// Rule: a path that misses a node to be visited does not close.
static bool keep_open(Solver *solver, Paths *paths, uint32_t head) {
    View last_successor = paths->circuit.successors[mark_path(paths, head)];
    make_literal_if_spare(solver, paths, last_successor, head);
    Bound denial;
    Bound end;
    if (!find_denial(solver, last_successor, head, &denial, &end)) return true;
    uint32_t outsider = find_outsider(solver, paths, head);
    if (outsider == NO_NODE) return true;
    Reason *reason = reason_begin(solver);
    add_arcs(reason, paths, head);
    reason_add_literal(reason, literal_negate(paths->circuit.loops[outsider]));
    reason_add(reason, end);
    if (!engine_tighten(&solver->engine, denial, reason_end(solver, &paths->base))) return false;
    taken_tell_of_hole(solver, view_variable(last_successor));
    return true;
}

// Rule: every node outside a cycle has a loop.
static bool leave_out_the_rest(Solver *solver, Paths *paths, uint32_t head) {
    assert(paths->is_entered[head] && "the node lies on a cycle");
    mark_path(paths, head);
    add_arcs(reason_begin(solver), paths, head);
    Cause cause = reason_end(solver, &paths->base);
    for (uint32_t node = 0; node < paths->circuit.count; node++) {
        if (paths->heads[node] == head) continue;
        if (!tighten_literal(solver, paths->circuit.loops[node], cause)) return false;
    }
    return true;
}

static bool paths_propagate(Solver *solver, Propagator *propagator) {
    Paths *paths = (Paths *)propagator;
    solver_count_work(solver, 2 * (uint64_t)paths->circuit.count);
    if (!read_successors(solver, paths)) return true;
    for (uint32_t node = 0; node < paths->circuit.count; node++) {
        bool is_head = paths->next[node] != NO_NODE && !paths->is_entered[node];
        if (is_head && !keep_open(solver, paths, node)) return false;
    }
    for (uint32_t node = 0; node < paths->circuit.count; node++) {
        bool is_on_cycle = paths->next[node] != NO_NODE && paths->heads[node] == NO_NODE;
        if (is_on_cycle) return leave_out_the_rest(solver, paths, node);
    }
    return true;
}

// Marks the nodes that fixed successors lead through, and says whether they come back to the start.
static bool closes_cycle(const Box *box, const Circuit *circuit, uint32_t start, uint32_t *marks) {
    uint32_t node = start;
    while (marks[node] != start + 1 && box_is_fixed(box, circuit->successors[node])) {
        marks[node] = start + 1;
        node = (uint32_t)box_lower(box, circuit->successors[node]);
        if (node == start) return box_lower(box, circuit->successors[start]) != start;
    }
    return false;
}

// Looks for a cycle, and a node outside it that has no loop.
static bool paths_check(const Box *box, const Propagator *propagator) {
    const Circuit *circuit = &((const Paths *)propagator)->circuit;
    uint32_t *marks = NEW_ARRAY(uint32_t, circuit->count);
    bool is_broken = false;
    for (uint32_t start = 0; start < circuit->count && !is_broken; start++) {
        if (!closes_cycle(box, circuit, start, marks)) continue;
        for (uint32_t node = 0; node < circuit->count; node++)
            is_broken |= marks[node] != start + 1 && box_is_false(box, circuit->loops[node]);
    }
    memory_free(marks);
    return is_broken;
}

static const PropagatorType SUBTOURS = {
    .name = "tour paths",
    .priority = PRIORITY_CHEAP,
    .propagate = paths_propagate,
    .check = paths_check,
};

void subtours_post(Solver *solver, const Circuit *circuit) {
    Paths *paths = solver_add_propagator(solver, &SUBTOURS, sizeof *paths);
    paths->circuit = *circuit;
    paths->spare_literals =
        circuit->is_lazy ? circuit->count + solver->settings->value_literals / PARTS_OF_THE_BUDGET
                         : 0;
    paths->next = ARENA_ARRAY(&solver->arena, uint32_t, circuit->count);
    paths->heads = ARENA_ARRAY(&solver->arena, uint32_t, circuit->count);
    paths->is_entered = ARENA_ARRAY(&solver->arena, bool, circuit->count);
    for (uint32_t node = 0; node < circuit->count; node++) {
        (circuit->is_lazy ? wake_on_bounds : wake_on_fixing)(solver, &paths->base,
                                                             circuit->successors[node], node);
        wake_on_literal(solver, &paths->base, literal_negate(circuit->loops[node]), node);
    }
}
