// Which variables are replaced by their definitions when a constraint is read. What is left are the
// choices, and the *points*: times, loads and the like, which recurrences and inequalities relate.
// So a maximum is a point, and so is each link of a recurrence, though a constraint defines it.
#ifndef MODEL_STRUCTURE_FACTS_UNFOLDING_H
#define MODEL_STRUCTURE_FACTS_UNFOLDING_H

#include "base/adjacency.h"
#include "model/structure/definitions.h"

enum { FEW_VALUES = 6, SMALL_DOMAIN = 64 };

// If the literal is true, the variable is this other one, or 0 for none, plus the value.
typedef struct {
    Operand literal;
    uint32_t other;
    int64_t value;
} Lookup;

typedef struct {
    uint32_t *definers;        // by variable: a constraint, or NO_DEFINER
    bool *is_definer;          // by constraint
    bool *is_maximum;          // by variable: it is a point however few its values are
    ADJACENCY(Lookup) lookups; // by variable, for one that implications define
} Unfolding;

// The variables that are flagged as choices stay as they are.
Unfolding unfolding_new(const Model *model, const bool *is_choice, Arena *arena);

static inline bool unfolding_replaces(const Unfolding *unfolding, uint32_t variable) {
    return unfolding->definers[variable] != NO_DEFINER ||
           ADJACENCY_DEGREE(&unfolding->lookups, variable) > 0;
}

#endif
