// Finds values that follow from one decision, such as the duration that comes with a machine. It
// passes fixed values, not bounds, through short constraints. All that it finds is implied.
#ifndef MODEL_STRUCTURE_SCHEDULING_PROBER_H
#define MODEL_STRUCTURE_SCHEDULING_PROBER_H

#include "base/adjacency.h"
#include "model/model.h"

enum { LONGEST_PROBED_CONSTRAINT = 66 };

typedef struct {
    const Model *model;
    IndexAdjacency
        occurrences; // by variable that is not fixed: the short constraints that mention it
    Number *values;
    bool *known;
    IndexVec trail; // the variables that the decision has fixed
    OperandVec operands;
    Hint decision;
    bool failed;
    uint64_t work; // past a limit, nothing more is derived
    Arena arena;
} Prober;

// The model may gain variables and constraints later; the prober must not be asked about those.
void prober_init(Prober *prober, const Model *model);
void prober_free(Prober *prober);
// Replaces the earlier decision. Returns false if this one has no solution.
bool prober_assume(Prober *prober, Hint decision);
// Whether fixing the cause, at a typical value, fixes the effect. It replaces the decision.
bool prober_decides(Prober *prober, Operand cause, Operand effect);
bool prober_is_exhausted(const Prober *prober);

// The operand's bounds under the decision.
static inline Range prober_range(const Prober *prober, Operand operand) {
    if (!prober->known[operand_variable(operand)]) {
        return (Range){model_lower(prober->model, operand), model_upper(prober->model, operand)};
    }
    int64_t value = operand_value(operand, prober->values);
    return (Range){value, value};
}

static inline IndexSpan prober_occurrences(const Prober *prober, Operand operand) {
    return adjacent_to(&prober->occurrences, operand_variable(operand));
}

#endif
