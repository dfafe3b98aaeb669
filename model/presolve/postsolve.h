// The record of how to undo presolve. Each step turns a solution of the model as it was after
// some reduction into one of the model before it, so the steps are taken from last to first.
#ifndef MODEL_PRESOLVE_POSTSOLVE_H
#define MODEL_PRESOLVE_POSTSOLVE_H

#include "model/presolve/presolve.h"

// How a step sets its target.
typedef enum {
    STEP_COPY,     // to the value of its source
    STEP_TRUTH,    // to whether the constraint holds
    STEP_REPAIR,   // to true, if the clause does not hold
    STEP_SOLVE,    // so that the equality holds, in which its coefficient is 1 or -1
    STEP_EVALUATE, // to the result of the function
} StepKind;

typedef struct {
    StepKind kind;
    Operand target;
    union {
        Operand source;
        uint32_t entry; // a constraint of the ledger
    };
} Step;

#define NO_IMAGE UINT32_MAX

// Variables have the original's numbers here, and those that presolve added follow them.
struct Postsolve {
    size_t original_count;
    IndexVec images;       // each variable's number in the presolved model, or NO_IMAGE
    VEC(Number) leftovers; // the values of those that have no image
    VEC(Step) steps;
    Model ledger; // only its constraints are used
};

#endif
