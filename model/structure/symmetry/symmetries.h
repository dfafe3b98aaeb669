// The symmetries of a model: permutations of its variables and their values that map solutions to
// solutions of the same cost. They are the automorphisms of a coloured graph that describes the
// model (Crawford et al., 1996; Puget, 2005), and nauty finds them.
#ifndef MODEL_STRUCTURE_SYMMETRY_SYMMETRIES_H
#define MODEL_STRUCTURE_SYMMETRY_SYMMETRIES_H

#include "base/stop.h"
#include "model/model.h"

// What a symmetry moves: an operand, or the literal that it has this value.
typedef struct {
    Operand operand;
    bool is_equality;
    int64_t value;
} Point;

typedef struct {
    Point point, image;
} Mapping;

// Of solutions that are symmetric to each other, one is least when its points are read in a certain
// order, with true before false. A symmetry lists the first points that it moves, in that order.
typedef VEC(Mapping) Symmetry;

typedef struct {
    VEC(Symmetry) generators;
    double log_order; // of the group that they generate, to base 10; or less
    bool is_complete; // more work would find no more
    uint64_t work;
} Symmetries;

// A model with floats has none, and neither has a very large one.
Symmetries symmetries_find(const Model *model, uint64_t most_work, const Stop *stop);
void symmetries_free(Symmetries *symmetries);

#endif
