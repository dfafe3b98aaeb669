// Hash-consing: an array, a function's application or a reified relation is put in the model once.
#ifndef FRONTEND_BUILD_SHARING_H
#define FRONTEND_BUILD_SHARING_H

#include "frontend/build/builder.h"

// The stretch of the model's pool that holds these items. `type` is 'I' or 'V'.
Stretch share_array(Builder *builder, char type, Argument items);
// It lasts until the next addition to the model.
Argument stretch_argument(const Model *model, Stretch stretch);

// An application of a kind whose last argument is a function of the others.
typedef struct {
    Kind kind;
    Argument arguments[MOST_ARGUMENTS]; // all but the last
    uint64_t hash;                      // set by application_find
} Application;

bool application_find(Builder *builder, Application *application, Operand *result);
// Follows a search that failed. Returns the result.
Operand application_add(Builder *builder, Application *application, Operand result);

// A literal for a relation of a reifiable kind, in a context that posts nothing.
Operand share_relation(Builder *builder, Kind kind, const Argument *arguments, Context context);

#endif
