// The checker: plain functions that say whether a full assignment satisfies a model. They share no
// reasoning with the solver, so they judge its solutions and serve the tests as their oracle.
//
// Integer constraints are checked exactly, and floats by the rule of model/floats/exact.h. Since a
// float that comes with no exact value may be from the simplex, an equation, function or weak
// inequality that has one may also miss by FLOAT_TOLERANCE, plus FLOAT_RELATIVE_TOLERANCE times its
// largest term.
#ifndef MODEL_CHECK_H
#define MODEL_CHECK_H

#include <stdbool.h>
#include <stdint.h>

#include "base/text.h"
#include "model/model.h"

#define FLOAT_TOLERANCE 1e-6
#define FLOAT_RELATIVE_TOLERANCE 1e-9

struct Exact;

typedef enum {
    VIOLATED_MODEL, // it is marked inconsistent
    VIOLATED_DOMAIN,
    VIOLATED_CONSTRAINT,
} ViolationKind;

typedef struct {
    ViolationKind kind;
    uint32_t index; // of the variable or constraint
    uint32_t origin;
} Violation;

// Gives the exact values of some float variables, and returns false for the others.
typedef struct {
    bool (*read)(const void *context, uint32_t variable, struct Exact *value);
    const void *context;
} ExactValues;

// Takes the constraint's reification into account. Values must lie within INTEGER_LIMIT.
bool constraint_is_satisfied(const Model *model, const Constraint *constraint,
                             const Number *assignment);
// Whether the relation itself holds, whatever the enforcer says.
bool relation_holds(const Model *model, const Constraint *constraint, const Number *assignment);
// Checks every domain and constraint, and stores the first violation unless that is null.
bool model_check(const Model *model, const Number *assignment, Violation *violation);
bool model_check_exactly(const Model *model, const Number *assignment, ExactValues exact,
                         Violation *violation);
// Appends one line, without a line break, that shows what was violated and by which values.
void violation_describe(const Model *model, Violation violation, const Number *assignment,
                        Text *text);

#endif
