// Writes a flat model as FlatZinc: standard built-ins where they exist, and otherwise the
// predicate `lazuli_` + the kind's name.
#ifndef MODEL_FLATZINC_H
#define MODEL_FLATZINC_H

#include <stdbool.h>
#include <stddef.h>

#include "model/model.h"

// Receives the text in pieces. Returning false ends the writing.
typedef struct {
    bool (*write)(void *context, const char *bytes, size_t count);
    void *context;
} TextSink;

// Operands that a solver is to print under a name, as one value or as an array.
typedef struct {
    const char *name; // a FlatZinc identifier that does not start with X_
    VariableType type;
    const Operand *operands;
    size_t count;
    const Range *index_sets;
    uint32_t dimension_count; // zero for one value
} FlatZincOutput;

typedef struct {
    char digits[32];
} FloatLiteral;

// Of a finite value, with enough digits to read back as the same float.
FloatLiteral flatzinc_float(double value);

// Any of Model.outputs that these leave out are printed as X_integers and X_floats. Returns false
// if the sink did.
bool flatzinc_write(const Model *model, const FlatZincOutput *outputs, size_t output_count,
                    TextSink sink);

#endif
