#include "model/check.h"

#include <inttypes.h>

#include "model/check/relations.h"
#include "model/dump.h"

#define RELATION_ROW(constant, name, signature, traits) name##_holds,
static Relation *const RELATIONS[] = {CONSTRAINT_KINDS(RELATION_ROW)};

bool relation_holds(const Model *model, const Constraint *constraint, const Number *assignment) {
    return RELATIONS[constraint->kind](&(Valuation){model, constraint, assignment, {0}});
}

static bool is_satisfied(const Valuation *valuation) {
    const Constraint *constraint = valuation->constraint;
    bool enforced = constraint->reification == REIFY_ALWAYS ||
                    scalar_value(valuation, constraint->enforcer) != 0;
    if (!enforced && constraint->reification == REIFY_IMPLIED) return true;
    if (!enforced && kind_is_float(constraint->kind)) return float_linear_opposite_holds(valuation);
    return RELATIONS[constraint->kind](valuation) == enforced;
}

bool constraint_is_satisfied(const Model *model, const Constraint *constraint,
                             const Number *assignment) {
    return is_satisfied(&(Valuation){model, constraint, assignment, {0}});
}

static bool is_in_domain(const Valuation *valuation, Operand operand) {
    if (model_is_float(valuation->model, operand)) return float_is_in_domain(valuation, operand);
    return model_domain_contains(valuation->model, operand, scalar_value(valuation, operand));
}

static bool reject(Violation *violation, ViolationKind kind, uint32_t index, uint32_t origin) {
    if (violation) *violation = (Violation){kind, index, origin};
    return false;
}

bool model_check(const Model *model, const Number *assignment, Violation *violation) {
    return model_check_exactly(model, assignment, (ExactValues){0}, violation);
}

bool model_check_exactly(const Model *model, const Number *assignment, ExactValues exact,
                         Violation *violation) {
    Valuation valuation = {model, NULL, assignment, exact};
    if (model->inconsistent) return reject(violation, VIOLATED_MODEL, 0, 0);
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!is_in_domain(&valuation, operand_of(i))) {
            return reject(violation, VIOLATED_DOMAIN, i, model->variables.items[i].origin);
        }
    }
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        valuation.constraint = &model->constraints.items[i];
        if (!is_satisfied(&valuation))
            return reject(violation, VIOLATED_CONSTRAINT, i, valuation.constraint->origin);
    }
    return true;
}

void violation_describe(const Model *model, Violation violation, const Number *assignment,
                        Text *text) {
    switch (violation.kind) {
    case VIOLATED_MODEL: text_append(text, "the model is known to have no solution"); break;
    case VIOLATED_DOMAIN:
        dump_value(model, violation.index, assignment, text);
        text_append(text, " is outside the domain of ");
        dump_variable(model, violation.index, text);
        break;
    case VIOLATED_CONSTRAINT:
        text_append_format(text, "constraint %" PRIu32 " does not hold: ", violation.index);
        dump_constraint(model, &model->constraints.items[violation.index], assignment, text);
        break;
    }
}
