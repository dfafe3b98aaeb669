// Building the difference graph, and looking up its edges.
#include "propagators/difference/difference_graph.h"

#include "base/hash.h"

// With a limit up to this, three bounds of 2^61 and the limit add up in 64 bits.
#define LARGEST_LIMIT ((Wide)1 << 60)

bool difference_accepts(const Sum *sum) {
    if (sum->count < 2 || sum->count > MOST_SIDES || wide_magnitude(sum->limit) > LARGEST_LIMIT)
        return false;
    for (uint32_t i = 0; i < sum->count; i++) {
        if (sum->terms[i].coefficient != 1) return false;
    }
    return true;
}

static DifferenceGraph *graph_of(Loader *loader) {
    if (loader->graph) return loader->graph;
    loader->graph =
        solver_add_propagator(loader->solver, &DIFFERENCE_GRAPH, sizeof(DifferenceGraph));
    loader->graph->run = 1;
    loader->graph->cycle = derivation_new(loader->solver, sizeof(Derivation));
    return loader->graph;
}

static uint32_t node_of(Solver *solver, DifferenceGraph *graph, Side side) {
    uint32_t variable = side_variable(side);
    uint32_t node = pair_map_get(&graph->nodes_of_variables, variable, 0);
    if (node == PAIR_MAP_ABSENT) {
        node = (uint32_t)graph->nodes.count;
        pair_map_put(&graph->nodes_of_variables, variable, 0, node);
        VEC_PUSH(&graph->nodes, (Node){.side = side_of(variable)});
        VEC_PUSH(&graph->nodes, (Node){.side = side_opposite(side_of(variable))});
        wake_on_lower(solver, &graph->base, view_of_side(side_of(variable)), tag_of_node(node));
        wake_on_upper(solver, &graph->base, view_of_side(side_of(variable)), tag_of_node(node + 1));
    }
    return node + side_is_negative(side);
}

static void link_term(DifferenceGraph *graph, uint32_t number, uint32_t position) {
    const Inequality *inequality = &graph->inequalities.items[number];
    Node *node = &graph->nodes.items[inequality->nodes[position]];
    uint32_t next = (position + 1) % inequality->count;
    if (inequality->count == 2) {
        Edge edge = {-inequality->limit, side_opposite(inequality->sides[next]),
                     inequality->enforcer, inequality->nodes[next] ^ 1U, ROLES * number + next};
        VEC_PUSH(&node->edges, edge);
        return;
    }
    Side last = inequality->sides[(position + 2) % MOST_SIDES];
    VEC_PUSH(
        &node->triples,
        (Triple){inequality->limit, {inequality->sides[next], last}, inequality->enforcer, number});
}

// Returns one more than the enforcer's previous inequality.
static uint32_t chain_to_enforcer(DifferenceGraph *graph, Literal enforcer, uint32_t number) {
    size_t literals = 2 * ((size_t)literal_variable(enforcer) + 1);
    if (graph->last_enforced.count < literals) VEC_RESIZE(&graph->last_enforced, literals);
    if (literal_equals(enforcer, LITERAL_TRUE)) return 0;
    uint32_t previous = graph->last_enforced.items[enforcer.code];
    graph->last_enforced.items[enforcer.code] = number + 1;
    return previous;
}

void difference_post(Loader *loader, const Sum *sum) {
    Solver *solver = loader->solver;
    DifferenceGraph *graph = graph_of(loader);
    uint32_t number = (uint32_t)graph->inequalities.count;
    if (number >= LARGEST_DETAIL / ROLES) memory_exhausted();
    Inequality inequality = {.limit = (int64_t)sum->limit,
                             .count = sum->count,
                             .enforcer = solver_boolean(solver, sum->enforcer)};
    for (uint32_t i = 0; i < sum->count; i++) {
        inequality.sides[i] = sum->terms[i].side;
        inequality.nodes[i] = node_of(solver, graph, sum->terms[i].side);
    }
    inequality.next_enforced = chain_to_enforcer(graph, inequality.enforcer, number);
    VEC_PUSH(&graph->inequalities, inequality);
    for (uint32_t i = 0; i < sum->count; i++) link_term(graph, number, i);
    wake_on_literal(solver, &graph->base, sum->enforcer, tag_of_enforcer(number));
    VEC_PUSH(&graph->activated, number);
    solver_enqueue(solver, &graph->base);
}

// start + duration <= later, with the fixed views moved into the limit.
static Sum precedence_sum(const Solver *solver, const View views[MOST_SIDES],
                          Term terms[MOST_SIDES]) {
    Sum sum = {.enforcer = LITERAL_TRUE, .terms = terms};
    for (uint32_t i = 0; i < MOST_SIDES; i++) {
        bool fixed = view_is_fixed(solver, views[i]);
        sum.limit -= fixed ? view_lower(solver, views[i]) : views[i].offset;
        if (!fixed) terms[sum.count++] = (Term){1, views[i].side};
    }
    return sum;
}

// It does not depend on the order of the sides.
static int64_t hash_sides(const Side *sides, uint32_t count) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < count; i++) hash += hash_scramble(sides[i].code);
    return (int64_t)(hash >> 1);
}

// Few models ask for the index, so it is filled on demand.
static void update_index(DifferenceGraph *graph) {
    for (; graph->indexed < graph->inequalities.count - graph->scoped; graph->indexed++) {
        Inequality *inequality = &graph->inequalities.items[graph->indexed];
        int64_t key = hash_sides(inequality->sides, inequality->count);
        inequality->next_alike = pair_map_get(&graph->index, 0, key) + 1;
        pair_map_put(&graph->index, 0, key, (uint32_t)graph->indexed);
    }
}

static bool has_side(const Inequality *inequality, Side side) {
    for (uint32_t i = 0; i < inequality->count; i++) {
        if (side_equals(inequality->sides[i], side)) return true;
    }
    return false;
}

static bool entails_sum(const Inequality *inequality, const Sum *sum) {
    if (inequality->count != sum->count || inequality->limit > sum->limit) return false;
    for (uint32_t i = 0; i < sum->count; i++) {
        if (!has_side(inequality, sum->terms[i].side)) return false;
    }
    return true;
}

static bool has_distinct_variables(const Sum *sum) {
    for (uint32_t i = 0; i < sum->count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            if (side_variable(sum->terms[i].side) == side_variable(sum->terms[j].side))
                return false;
        }
    }
    return true;
}

bool difference_find_enforcer(Loader *loader, View start, View duration, View later,
                              Literal *enforcer) {
    DifferenceGraph *graph = graph_of(loader);
    Term terms[MOST_SIDES];
    Sum sum = precedence_sum(loader->solver, (View[]){start, duration, view_negate(later)}, terms);
    if (!has_distinct_variables(&sum)) return false;
    update_index(graph);
    Side sides[MOST_SIDES];
    for (uint32_t i = 0; i < sum.count; i++) sides[i] = terms[i].side;
    const Inequality *best = NULL;
    uint32_t next = pair_map_get(&graph->index, 0, hash_sides(sides, sum.count)) + 1;
    for (; next != 0; next = graph->inequalities.items[next - 1].next_alike) {
        const Inequality *inequality = &graph->inequalities.items[next - 1];
        if (!entails_sum(inequality, &sum)) continue;
        if (!best || literal_equals(inequality->enforcer, LITERAL_TRUE)) best = inequality;
    }
    if (best) *enforcer = best->enforcer;
    return best != NULL;
}

bool difference_post_scoped(Loader *loader, View start, View duration, View later) {
    Solver *solver = loader->solver;
    Term terms[MOST_SIDES];
    Sum sum = precedence_sum(solver, (View[]){start, duration, view_negate(later)}, terms);
    if (sum.count == 0) return sum.limit >= 0 || solver_fail(solver, CAUSE_RESTRICTION);
    if (sum.count == 1) {
        int64_t highest = clamp_wide(sum.limit, -2 * INTEGER_LIMIT, 2 * INTEGER_LIMIT);
        return tighten_upper(solver, view_of_side(terms[0].side), highest, CAUSE_RESTRICTION);
    }
    // A neighbourhood is only a restriction, so an edge of an odd shape may be left out.
    if (!difference_accepts(&sum) || !has_distinct_variables(&sum)) return true;
    difference_post(loader, &sum);
    loader->graph->scoped++;
    return true;
}

void difference_forget_scoped(Loader *loader) {
    DifferenceGraph *graph = loader->graph;
    for (; graph && graph->scoped > 0; graph->scoped--) {
        Inequality inequality = VEC_POP(&graph->inequalities);
        for (uint32_t i = 0; i < inequality.count; i++) {
            Node *node = &graph->nodes.items[inequality.nodes[i]];
            node->edges.count -= inequality.count == 2;
            node->triples.count -= inequality.count == MOST_SIDES;
        }
    }
}

// Moves to the next node that an enforced edge leads to, counting the edges tried in `cursor`.
static uint32_t next_successor(const Solver *solver, const DifferenceGraph *graph, const Node *node,
                               uint32_t *cursor) {
    while (*cursor < node->edges.count) {
        const Edge *edge = &node->edges.items[(*cursor)++];
        if (literal_is_true(solver, edge->enforcer)) return edge->target_node;
    }
    while (*cursor < node->edges.count + MOST_SIDES * node->triples.count) {
        size_t place = (*cursor)++ - node->edges.count;
        const Inequality *inequality =
            &graph->inequalities.items[node->triples.items[place / MOST_SIDES].inequality];
        bool is_other = !side_equals(inequality->sides[place % MOST_SIDES], node->side);
        if (is_other && literal_is_true(solver, inequality->enforcer))
            return inequality->nodes[place % MOST_SIDES] ^ 1U;
    }
    return NO_NODE;
}

void difference_rank_nodes(const Solver *solver, DifferenceGraph *graph) {
    uint32_t count = (uint32_t)graph->nodes.count;
    uint32_t *cursors = NEW_ARRAY(uint32_t, count);
    bool *reached = NEW_ARRAY(bool, count);
    IndexVec path = {0};
    uint32_t rank = count;
    for (uint32_t root = 0; root < count; root++) {
        if (!reached[root]) VEC_PUSH(&path, root);
        reached[root] = true;
        while (path.count > 0) {
            uint32_t node = VEC_LAST(&path);
            uint32_t next =
                next_successor(solver, graph, &graph->nodes.items[node], &cursors[node]);
            if (next == NO_NODE) {
                graph->nodes.items[VEC_POP(&path)].rank = --rank;
            } else if (!reached[next]) {
                reached[next] = true;
                VEC_PUSH(&path, next);
            }
        }
    }
    VEC_FREE(&path);
    memory_free(cursors);
    memory_free(reached);
}
