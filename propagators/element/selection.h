// The result equals the item whose literal is true. Other clauses must see to it that exactly one
// is, as they do for the values of an index.
#ifndef PROPAGATORS_ELEMENT_SELECTION_H
#define PROPAGATORS_ELEMENT_SELECTION_H

#include "propagators/load/loader.h"

typedef struct {
    Literal chosen; // a Boolean's, not a handle
    View item;
} Choice;

// Reasons on the bounds of the items and the result. The choices are copied.
void selection_post(Loader *loader, const Choice *choices, uint32_t count, View result);

#endif
