// The difference graph's data. A node is a side. The inequality a + b <= k is an edge from a to the
// opposite of b, and one from b to the opposite of a, both of weight -k; a rise of the source's
// lower bound pushes the target's. An inequality of three terms is listed at each of them.
#ifndef PROPAGATORS_DIFFERENCE_DIFFERENCE_GRAPH_H
#define PROPAGATORS_DIFFERENCE_DIFFERENCE_GRAPH_H

#include "propagators/difference/difference.h"
#include "propagators/linear/derivation.h"

enum { MOST_SIDES = SHORT_SUM, ROLE_ENFORCER = MOST_SIDES, ROLES };

#define NO_NODE UINT32_MAX

typedef struct {
    int64_t limit;
    Side sides[MOST_SIDES];
    uint32_t nodes[MOST_SIDES]; // the opposite side's node differs in the lowest bit
    uint32_t count;
    Literal enforcer;
    uint32_t next_enforced; // one more than the previous inequality with the same enforcer
    uint32_t next_alike;    // one more than the previous inequality in the same bucket of the index
} Inequality;

typedef struct {
    int64_t weight;
    Side target;
    Literal enforcer;
    uint32_t target_node;
    uint32_t detail; // ROLES * the inequality + the position of the term that it bounds
} Edge;

typedef struct {
    int64_t limit;
    Side others[2];
    Literal enforcer;
    uint32_t inequality;
} Triple;

typedef struct {
    Side side;
    uint32_t heap_place;     // from 1; 0 if it is not waiting
    int64_t label;           // while waiting: the best bound found for it, or INT64_MIN
    uint32_t detail, parent; // how the label was found
    uint32_t run, visits;    // the last run that labelled it, and how often that expanded it
    uint32_t rank;
    VEC(Edge) edges;
    VEC(Triple) triples;
} Node;

typedef struct {
    int64_t key;
    uint32_t node;
} Waiting;

struct DifferenceGraph {
    Propagator base;
    VEC(Inequality) inequalities;
    VEC(Node) nodes;
    PairMap nodes_of_variables;
    PairMap index; // from a hash of an inequality's sides to the last one with it
    size_t indexed, scoped;

    IndexVec activated; // inequalities that are new, or whose enforcer has become true
    VEC(Waiting) heap;  // the greatest key first
    uint32_t run;       // it lasts until the heap is empty
    size_t expansions;  // in this run
    bool ranked;        // this run visits the nodes in passes, by rank
    int64_t last_key;
    Derivation *cycle;
    IndexVec acting;        // scratch: places among a node's edges
    IndexVec last_enforced; // by literal: one more than the last inequality that it enforces
};

extern const PropagatorType DIFFERENCE_GRAPH;

static inline uint32_t tag_of_node(uint32_t node) {
    return 2 * node;
}

static inline uint32_t tag_of_enforcer(uint32_t inequality) {
    return 2 * inequality + 1;
}

// Orders the nodes so that enforced edges lead forwards, as far as cycles allow.
void difference_rank_nodes(const Solver *solver, DifferenceGraph *graph);
// A cycle of positive weight: the edge `detail` from `source` to `target`, and the labels' parents
// from `source` back to `target`. If there is one, this fails the solver and returns false.
bool difference_refute_cycle(Solver *solver, DifferenceGraph *graph, uint32_t source,
                             uint32_t target, uint32_t detail);
void difference_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                        Bound needed);
SumRole difference_as_sum(const Propagator *propagator, uint32_t detail, Sum *sum,
                          Term storage[SHORT_SUM]);
bool difference_check(const Box *box, const Propagator *propagator);

#endif
