// Whether the limit on integers may have cost a model solutions. A variable for an expression is
// clipped when it is made, but later constraints often bound the expression's operands after all.
#include <math.h>

#include "model/edit.h"

static const double ASTRONOMICAL = 1e100;
static const double ROUNDING_MARGIN = 1e-6;

static double magnitude_of(const double *magnitudes, Operand operand) {
    return magnitudes[operand_variable(operand)];
}

static bool is_too_large(double magnitude) {
    return magnitude >= (double)INTEGER_LIMIT * (1 - ROUNDING_MARGIN);
}

static bool reaches_the_limit(const Variable *variable) {
    bool is_constant =
        variable->clipping == CLIPPED_NOT && variable->lower.integer == variable->upper.integer;
    return variable->type == VARIABLE_INTEGER && variable->clipping != CLIPPED_NEVER &&
           !is_constant &&
           (variable->lower.integer == -INTEGER_LIMIT || variable->upper.integer == INTEGER_LIMIT);
}

// Only what depends on an unbounded variable is infinite.
static void confine(double *magnitudes, Operand operand, double magnitude) {
    if (isfinite(magnitude)) {
        magnitudes[operand_variable(operand)] =
            fmin(fmin(magnitude, ASTRONOMICAL), magnitude_of(magnitudes, operand));
    }
}

static void confine_by_equation(double *magnitudes, const Argument *equation) {
    const int64_t *weights = equation[0].integers;
    const Operand *terms = equation[1].operands;
    uint32_t count = equation[0].count;
    uint32_t open = count;
    for (uint32_t i = 0; i < count; i++) {
        if (weights[i] != 0 && (open == count || magnitude_of(magnitudes, terms[i]) >
                                                     magnitude_of(magnitudes, terms[open])))
            open = i;
    }
    double rest = fabs((double)equation[2].integer);
    for (uint32_t i = 0; i < count; i++) {
        if (i != open && weights[i] != 0)
            rest += fabs((double)weights[i]) * magnitude_of(magnitudes, terms[i]);
    }
    if (open < count) confine(magnitudes, terms[open], rest / fabs((double)weights[open]));
}

static void confine_result(double *magnitudes, Kind kind, const OperandVec *operands) {
    double largest = 0;
    for (size_t i = 0; i + 1 < operands->count; i++)
        largest = fmax(largest, magnitude_of(magnitudes, operands->items[i]));
    if (kind == KIND_TIMES) {
        largest = magnitude_of(magnitudes, operands->items[0]) *
                  magnitude_of(magnitudes, operands->items[1]);
    }
    if (kind == KIND_POWER && isfinite(largest))
        largest = fmin(pow(largest, magnitude_of(magnitudes, operands->items[1])), ASTRONOMICAL);
    confine(magnitudes, VEC_LAST(operands), largest);
}

static bool bounds_its_result(Kind kind) {
    return kind_has(kind, TRAIT_ARITHMETIC) || kind == KIND_ELEMENT || kind == KIND_ELEMENT_2D;
}

// Definitions come before their uses, so one pass does it. The caller frees the result.
static double *find_magnitudes(const Model *model) {
    double *magnitudes = NEW_ARRAY(double, model->variables.count);
    for (size_t i = 0; i < model->variables.count; i++) {
        const Variable *variable = &model->variables.items[i];
        if (variable->type == VARIABLE_FLOAT) continue;
        double largest =
            fmax(fabs((double)variable->lower.integer), fabs((double)variable->upper.integer));
        magnitudes[i] = reaches_the_limit(variable) ? INFINITY : fmax(1, largest);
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

static bool is_near_the_limit(const Model *model) {
    for (size_t i = 0; i < model->variables.count; i++) {
        const Variable *variable = &model->variables.items[i];
        if (variable->clipping != CLIPPED_NOT || reaches_the_limit(variable)) return true;
    }
    return false;
}

// Whether it lacks values for which no unbounded variable is to blame.
static bool is_cut_short(const Variable *variable, double magnitude) {
    if (variable->clipping == CLIPPED_UNSEEN) return true;
    if (!reaches_the_limit(variable) || !is_too_large(magnitude)) return false;
    return variable->clipping == CLIPPED_FINITE || isfinite(magnitude);
}

const Variable *model_find_clipped(const Model *model) {
    if (!is_near_the_limit(model)) return NULL;
    double *magnitudes = find_magnitudes(model);
    const Variable *finite = NULL;
    const Variable *endless = NULL;
    bool has_unbounded = false;
    for (size_t i = 0; i < model->variables.count && !finite; i++) {
        const Variable *variable = &model->variables.items[i];
        if (is_cut_short(variable, magnitudes[i])) finite = variable;
        if (!isinf(magnitudes[i])) continue;
        if (variable->clipping == CLIPPED_ENDLESS && !endless) endless = variable;
        has_unbounded |= variable->clipping == CLIPPED_NOT;
    }
    memory_free(magnitudes);
    return finite || has_unbounded ? finite : endless;
}

bool model_has_unbounded_integer(const Model *model) {
    double *magnitudes = find_magnitudes(model);
    bool has_one = false;
    for (size_t i = 0; i < model->variables.count; i++) has_one |= isinf(magnitudes[i]) != 0;
    memory_free(magnitudes);
    return has_one;
}
