#include "model/invariants.h"

#include <assert.h>

#include "model/arguments.h"

#ifndef NDEBUG

// Constraints may share one large array, so of a longer one only the first items are looked at.
enum { MOST_CHECKED_ITEMS = 64 };

static void check_variable(const Model *model, Operand operand) {
    if (model_is_float(model, operand)) return;
    Range storage;
    IntSet domain = model_domain(model, operand, &storage);
    int64_t lower = model_lower(model, operand);
    int64_t upper = model_upper(model, operand);
    assert(lower <= upper && "no domain is empty");
    assert(lower >= -INTEGER_LIMIT && upper <= INTEGER_LIMIT && "integers are within the limit");
    assert(int_set_lower(domain) == lower && int_set_upper(domain) == upper &&
           "the bounds are the ends of the domain");
    assert(model_has_holes(model, operand) == (domain.count > 1) && "only holes are stored");
}

static void check_operand(const Model *model, Kind kind, Operand operand, bool is_literal) {
    assert(operand_variable(operand) < model->variables.count && "an operand is a variable");
    assert((kind_is_float(kind) || !model_is_float(model, operand)) &&
           "only a float kind takes floats");
    assert((!(is_literal || operand_is_negated(operand)) || model_is_binary(model, operand)) &&
           "literals and negated operands are Booleans");
}

static void check_operands(const Model *model, const Constraint *constraint) {
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(model, constraint, arguments);
    for (uint32_t i = 0; i < count; i++) {
        char type = kind_signature(constraint->kind)[i];
        if (type == 'v') check_operand(model, constraint->kind, arguments[i].operand, false);
        if (type != 'V' && type != 'B') continue;
        for (uint32_t j = 0; j < arguments[i].count && j < MOST_CHECKED_ITEMS; j++)
            check_operand(model, constraint->kind, arguments[i].operands[j], type == 'B');
    }
    check_operand(model, constraint->kind, constraint->enforcer, true);
}

static void check_constraint(const Model *model, const Constraint *constraint) {
    assert(constraint->origin < model->origins.count && "a constraint has an origin");
    assert((constraint->reification == REIFY_ALWAYS
                ? operand_equals(constraint->enforcer, OPERAND_TRUE)
                : kind_is_reifiable(constraint->kind)) &&
           "only a reified constraint has an enforcer");
    check_operands(model, constraint);
    if (!kind_is_linear(constraint->kind)) return;
    LinearArguments linear = linear_arguments(model, constraint);
    assert(linear.coefficients.count == linear.terms.count && "each term has a coefficient");
}

bool model_is_well_formed(const Model *model) {
    if (model->inconsistent) return true;
    assert(model_is_fixed(model, OPERAND_TRUE) && model_lower(model, OPERAND_TRUE) == 1 &&
           "variable 0 is the constant 1");
    for (uint32_t i = 0; i < model->variables.count; i++) check_variable(model, operand_of(i));
    for (size_t i = 0; i < model->constraints.count; i++)
        check_constraint(model, &model->constraints.items[i]);
    return true;
}

#endif
