// JSON writes an array as bare lists. So that a saved solution can be matched to other data, the
// members that index its arrays are written beside it, as one object:
//     {"start": [[{"e":"A"}, {"e":"B"}], null], "plan.2.load": [[{"e":"X"}]]}
// A key is the path to an array. Its value has a list of members for each dimension, or null for
// one that is indexed by numbers. Arrays that have only those are left out.
#ifndef FRONTEND_OUTPUT_INDICES_H
#define FRONTEND_OUTPUT_INDICES_H

#include "frontend/flatten/builtin.h"

// To a record's field, or with no name, to a field of a tuple or an item of an array, row by row.
typedef struct {
    const char *name;
    size_t position; // from 0
} PathStep;

void path_append(Text *path, PathStep step);

// The type's enum, or null if it has none or a wholly anonymous one. The type may be null.
const Enum *named_enum(const Type *type);
// Whether such an enum indexes an array anywhere in the type.
bool has_named_indices(const Type *type);

// Appends the object's members for the value at the path, with a comma before all but the text's
// first.
void indices_append(const Call *call, Text *text, Text *path, Value value, const Type *type);

#endif
