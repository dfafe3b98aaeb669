// Whether the limit on integers may have cost a model solutions. A variable for an expression is
// clipped when it is made, but later constraints often bound the expression's operands after all.
#include <math.h>

#include "model/edit.h"

static double magnitude_of(const double *magnitudes, Operand operand) {
    return magnitudes[operand_variable(operand)];
}

static void confine(double *magnitudes, Operand operand, double magnitude) {
    if (magnitude < (double)INTEGER_LIMIT / 2)
        magnitudes[operand_variable(operand)] = fmin(magnitude, magnitude_of(magnitudes, operand));
}

static void confine_by_equation(double *magnitudes, const Argument *equation) {
    double rest = fabs((double)equation[2].integer);
    uint32_t open = equation[0].count;
    for (uint32_t i = 0; i < equation[0].count; i++) {
        double weight = fabs((double)equation[0].integers[i]);
        double magnitude = magnitude_of(magnitudes, equation[1].operands[i]);
        if (weight == 0) continue;
        if (isinf(magnitude) && open == equation[0].count) {
            open = i;
        } else {
            rest += weight * magnitude;
        }
    }
    if (open < equation[0].count) confine(magnitudes, equation[1].operands[open], rest);
}

static void confine_result(double *magnitudes, Kind kind, const OperandVec *operands) {
    double largest = 0;
    for (size_t i = 0; i + 1 < operands->count; i++)
        largest = fmax(largest, magnitude_of(magnitudes, operands->items[i]));
    if (kind == KIND_TIMES) {
        largest = magnitude_of(magnitudes, operands->items[0]) *
                  magnitude_of(magnitudes, operands->items[1]);
    }
    if (kind == KIND_POWER) largest = pow(largest, magnitude_of(magnitudes, operands->items[1]));
    confine(magnitudes, VEC_LAST(operands), largest);
}

static bool bounds_its_result(Kind kind) {
    return (kind >= KIND_TIMES && kind <= KIND_MINIMUM) || kind == KIND_ELEMENT ||
           kind == KIND_ELEMENT_2D;
}

// Definitions come before their uses, so one pass does it. The caller frees the result.
static double *find_magnitudes(const Model *model) {
    double *magnitudes = NEW_ARRAY(double, model->variables.count);
    for (size_t i = 0; i < model->variables.count; i++) {
        const Variable *variable = &model->variables.items[i];
        if (variable->type == VARIABLE_FLOAT) continue;
        double largest =
            fmax(fabs((double)variable->lower.integer), fabs((double)variable->upper.integer));
        bool is_bounded =
            variable->lower.integer > -INTEGER_LIMIT && variable->upper.integer < INTEGER_LIMIT;
        magnitudes[i] = is_bounded ? fmax(1, largest) : INFINITY;
    }
    OperandVec operands = {0};
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind == KIND_LINEAR_EQ && constraint->reification == REIFY_ALWAYS) {
            Argument arguments[MOST_ARGUMENTS];
            model_arguments(model, constraint, arguments);
            confine_by_equation(magnitudes, arguments);
        } else if (bounds_its_result(constraint->kind)) {
            constraint_operands(model, constraint, &operands);
            confine_result(magnitudes, constraint->kind, &operands);
        }
    }
    VEC_FREE(&operands);
    return magnitudes;
}

static bool has_clipping(const Model *model) {
    for (size_t i = 0; i < model->variables.count; i++) {
        if (model->variables.items[i].clipping != CLIPPED_NOT) return true;
    }
    return false;
}

const Variable *model_find_clipped(const Model *model) {
    if (!has_clipping(model)) return NULL;
    double *magnitudes = find_magnitudes(model);
    const Variable *finite = NULL;
    const Variable *endless = NULL;
    bool has_unbounded = false;
    for (size_t i = 0; i < model->variables.count && !finite; i++) {
        const Variable *variable = &model->variables.items[i];
        if (!isinf(magnitudes[i])) continue;
        if (variable->clipping == CLIPPED_FINITE) finite = variable;
        if (variable->clipping == CLIPPED_ENDLESS && !endless) endless = variable;
        has_unbounded |= variable->clipping == CLIPPED_NOT;
    }
    memory_free(magnitudes);
    return finite || has_unbounded ? finite : endless;
}
