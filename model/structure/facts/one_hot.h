// Groups of Booleans of which exactly one is true. A group stands for a choice as an integer does,
// and a 0/1 matrix puts each Boolean in two groups.
#ifndef MODEL_STRUCTURE_FACTS_ONE_HOT_H
#define MODEL_STRUCTURE_FACTS_ONE_HOT_H

#include "base/adjacency.h"
#include "model/model.h"

#define NO_GROUP UINT32_MAX

enum { GROUPS_PER_BOOLEAN = 2 };

typedef struct {
    IndexAdjacency members;                 // by group, in the order of their constraints
    uint32_t (*groups)[GROUPS_PER_BOOLEAN]; // by variable: its first groups, or NO_GROUP
} OneHots;

bool is_one_hot(const Model *model, const Constraint *constraint);
OneHots one_hots_new(const Model *model, Arena *arena);

#endif
