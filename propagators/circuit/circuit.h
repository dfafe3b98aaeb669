// The graph of a circuit or a subcircuit. A node's successor is a value, and values are numbered as
// the nodes are. A node with a loop is left out of the circuit; in a circuit every loop is false.
#ifndef PROPAGATORS_CIRCUIT_CIRCUIT_H
#define PROPAGATORS_CIRCUIT_CIRCUIT_H

#include "propagators/all_different/value_graph.h"

#define NO_NODE UINT32_MAX

typedef struct {
    uint32_t count;
    const View *successors; // each is the number of a node
    ArcAdjacency out, in;
    const Literal *loops;
    bool is_lazy; // then the arcs are not listed, and most have no literal
} Circuit;

// The checker of the dominators. Given the arcs that are chosen, and those that they displace,
// it looks for two nodes on the circuit that do not reach each other.
bool circuit_is_broken_in(const Box *box, const Circuit *circuit);

// The successors must differ by other means.
void subtours_post(Solver *solver, const Circuit *circuit);
Propagator *dominators_post(Solver *solver, const Circuit *circuit);

#endif
