// The open variables that have no definition, by the arrays in which the model declares them. Those
// at one position of arrays of one length are *fields* of one thing, such as a lesson's day and
// room.
#ifndef HEURISTICS_LOCAL_ARRAYS_H
#define HEURISTICS_LOCAL_ARRAYS_H

#include "heuristics/local/network.h"

typedef struct {
    uint32_t variable;
    uint32_t first, count; // the places of its array's choices
    uint32_t next_field;   // a place, in a ring
} Choice;

// A zeroed one may be freed.
typedef struct {
    VEC(Choice) list;
    uint32_t *places; // by variable
} ChoiceArrays;

ChoiceArrays choice_arrays_new(const Network *network);
void choice_arrays_free(ChoiceArrays *choices);

static inline bool is_listed_choice(const ChoiceArrays *choices, uint32_t variable) {
    return choices->list.items[choices->places[variable]].variable == variable;
}

static inline const Choice *choice_of(const ChoiceArrays *choices, uint32_t variable) {
    return &choices->list.items[choices->places[variable]];
}

#endif
