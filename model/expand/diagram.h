// A layered decision diagram, and its encoding by a Boolean for each node and arc. Unit
// propagation on it is domain-consistent (Abío, Gange, Mayer-Eichberger and Stuckey, "On CNF
// Encodings of Decision Diagrams", 2016).
#ifndef MODEL_EXPAND_DIAGRAM_H
#define MODEL_EXPAND_DIAGRAM_H

#include "model/expand/expander.h"

enum { DIAGRAM_END, DIAGRAM_START };

typedef struct {
    uint32_t source, target;
    int64_t value;
} DiagramEdge;

typedef VEC(DiagramEdge) DiagramLayer;

// The items spell a path from the start to the end. No node is in two layers, and each edge's
// source can be reached from the start.
typedef struct {
    OperandSpan items; // at least one
    DiagramLayer *layers;
    uint32_t node_count;
} Diagram;

Diagram diagram_new(OperandSpan items);
// The reduced diagram of an MDD, or of a REGULAR with at least one item, within the domains. It
// has no edges if there is no path, or if it was stopped. Its items point into the model.
Diagram diagram_of(const Model *model, const Constraint *constraint, const Stop *stop);
void diagram_free(Diagram *diagram);
// Drops dead ends and merges equivalent nodes. Returns the number of edges left.
size_t diagram_reduce(Diagram *diagram);
// The diagram must be reduced.
void diagram_encode(Expander *expander, Diagram *diagram);

// Posts that the item takes only the values listed, and that each implies one of the literals
// listed with it. A support's key is the value and its index is the literal's code.
void post_supports(Expander *expander, Operand item, KeyedVec *supports);

#endif
