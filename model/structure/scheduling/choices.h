// Finds the decisions behind durations, demands and presences. A choice is a variable with few
// values, or a group of literals of which one holds. A variable depends on a choice if each option
// fixes it.
#ifndef MODEL_STRUCTURE_SCHEDULING_CHOICES_H
#define MODEL_STRUCTURE_SCHEDULING_CHOICES_H

#include "base/pair_map.h"
#include "model/structure/scheduling/prober.h"

#define NO_CHOICE UINT32_MAX

typedef struct {
    const Hint *options;
    uint32_t option_count;
    uint32_t reach; // how many of the wanted variables depend on it
} Choice;

typedef struct {
    VEC(Choice) choices;
    uint32_t *owners; // by variable: of the choices that it depends on, the one of greatest reach
    PairMap tables;   // from a choice and a variable to a place in `values`
    Int64Vec values;  // by option
    Arena arena;
} Choices;

// `wanted` has a flag for each variable. Choices on which none of those depends are left out.
void choices_find(Choices *choices, Prober *prober, const bool *wanted);
void choices_free(Choices *choices);
// Returns false, and writes nothing, if the operand does not depend on the choice.
bool choices_value(const Choices *choices, uint32_t choice, uint32_t option, Operand operand,
                   int64_t *value);

#endif
