#include "model/check.h"

#include <inttypes.h>

#include "model/check/relations.h"
#include "model/dump.h"

#define RELATION_ROW(constant, name, signature, traits) name##_holds,
static Relation *const RELATIONS[] = {CONSTRAINT_KINDS(RELATION_ROW)};

bool relation_holds(const Model *model, const Constraint *constraint, const Number *assignment) {
    return RELATIONS[constraint->kind](&(Valuation){model, constraint, assignment});
}

bool constraint_is_satisfied(const Model *model, const Constraint *constraint,
                             const Number *assignment) {
    bool enforced = constraint->reification == REIFY_ALWAYS ||
                    operand_value(constraint->enforcer, assignment) != 0;
    if (!enforced && constraint->reification == REIFY_IMPLIED) return true;
    Valuation valuation = {model, constraint, assignment};
    if (!enforced && kind_is_float(constraint->kind)) {
        return float_linear_opposite_holds(&valuation);
    }
    return RELATIONS[constraint->kind](&valuation) == enforced;
}

static bool is_in_domain(const Model *model, Operand operand, Number value) {
    if (!model_is_float(model, operand))
        return model_domain_contains(model, operand, value.integer);
    return float_lies_within(model_real_bounds(model, operand), value.real);
}

static bool reject(Violation *violation, ViolationKind kind, uint32_t index, uint32_t origin) {
    if (violation) *violation = (Violation){kind, index, origin};
    return false;
}

bool model_check(const Model *model, const Number *assignment, Violation *violation) {
    if (model->inconsistent) return reject(violation, VIOLATED_MODEL, 0, 0);
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!is_in_domain(model, operand_of(i), assignment[i])) {
            return reject(violation, VIOLATED_DOMAIN, i, model->variables.items[i].origin);
        }
    }
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!constraint_is_satisfied(model, constraint, assignment)) {
            return reject(violation, VIOLATED_CONSTRAINT, i, constraint->origin);
        }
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
