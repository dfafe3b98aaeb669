#include "model/structure/scheduling/guards.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "model/check.h"
#include "model/edit.h"
#include "model/post.h"

enum {
    WIDEST_CHOICE = 128,
    MOST_USES_OF_A_GATE = 6, // a literal that occurs more often is a decision in its own right
    DEEPEST_GATE = 2,
    WORK_LIMIT = 10000000,
};

// A literal that stands for a condition on one or two variables with few values.
typedef struct {
    Operand literal;
    const Constraint *constraints[MOST_USES_OF_A_GATE]; // those that can make it false
    uint32_t constraint_count;
    Operand inputs[2]; // OPERAND_TRUE where there are fewer
} Gate;

static bool is_narrow(const Model *model, Operand operand) {
    return model_upper(model, operand) - model_lower(model, operand) < WIDEST_CHOICE;
}

static bool mentions_positively(const OperandVec *literals, Operand literal) {
    for (size_t i = 0; i < literals->count; i++) {
        if (operand_equals(literals->items[i], literal)) return true;
    }
    return false;
}

// Adds the constraint if its variables fit among the inputs.
static void try_constraint(Guards *guards, Gate *gate, const Constraint *constraint) {
    const Model *model = guards->model;
    constraint_variables(model, constraint, &guards->operands);
    bool is_plain_clause =
        constraint->kind == KIND_CLAUSE && constraint->reification == REIFY_ALWAYS;
    if (is_plain_clause && mentions_positively(&guards->operands, gate->literal)) return;
    Gate extended = *gate;
    for (size_t i = 0; i < guards->operands.count; i++) {
        Operand input = operand_of(operand_variable(guards->operands.items[i]));
        if (model_is_fixed(model, input) ||
            operand_variable(input) == operand_variable(gate->literal))
            continue;
        int place = !operand_equals(extended.inputs[0], input) &&
                    !operand_equals(extended.inputs[0], OPERAND_TRUE);
        bool is_taken = !operand_equals(extended.inputs[place], input) &&
                        !operand_equals(extended.inputs[place], OPERAND_TRUE);
        if (is_taken || !is_narrow(model, input)) return;
        extended.inputs[place] = input;
    }
    assert(extended.constraint_count < MOST_USES_OF_A_GATE && "a gate has few uses");
    extended.constraints[extended.constraint_count++] = constraint;
    *gate = extended;
}

static bool is_falsified(Guards *guards, const Gate *gate, int64_t first, int64_t second) {
    const Model *model = guards->model;
    guards->work++;
    if (!model_domain_contains(model, gate->inputs[0], first) ||
        !model_domain_contains(model, gate->inputs[1], second))
        return false;
    guards->values[operand_variable(gate->inputs[0])].integer = first;
    guards->values[operand_variable(gate->inputs[1])].integer = second;
    guards->values[operand_variable(gate->literal)].integer = !operand_is_negated(gate->literal);
    for (uint32_t i = 0; i < gate->constraint_count; i++) {
        if (!constraint_is_satisfied(model, gate->constraints[i], guards->values)) return true;
    }
    return false;
}

// Whether the gate can only be false if its inputs are equal, which spares trying all pairs.
static bool compares_inputs(const Model *model, const Gate *gate) {
    if (gate->constraint_count != 1) return false;
    const Constraint *constraint = gate->constraints[0];
    if (constraint->kind != KIND_LINEAR_NE && constraint->kind != KIND_LINEAR_EQ) return false;
    LinearArguments linear = linear_arguments(model, constraint);
    return linear.terms.count == 2 && linear.limit == 0 &&
           (Wide)linear.coefficients.at[0] + linear.coefficients.at[1] == 0;
}

// Returns false, and adds nothing, unless each value of the first input has at most one partner.
static bool list_partners(Guards *guards, const Gate *gate, CircumstanceVec *found) {
    assert(gate->constraint_count > 0 && "something can make the literal false");
    const Model *model = guards->model;
    const Operand *inputs = gate->inputs;
    size_t known = found->count;
    bool compares = compares_inputs(model, gate);
    for (int64_t first = model_lower(model, inputs[0]); first <= model_upper(model, inputs[0]);
         first++) {
        Range seconds = compares
                            ? (Range){first, first}
                            : (Range){model_lower(model, inputs[1]), model_upper(model, inputs[1])};
        size_t before = found->count;
        for (int64_t second = seconds.lower; second <= seconds.upper; second++) {
            if (is_falsified(guards, gate, first, second))
                VEC_PUSH(found,
                         (Circumstance){.conditions = {{inputs[0], first}, {inputs[1], second}}});
        }
        if (found->count <= before + 1) continue;
        found->count = known;
        return false;
    }
    return true;
}

static void note_falsifier(Guards *guards, const Constraint *constraint, Operand literal,
                           CircumstanceVec *scratch) {
    Gate gate = {.literal = literal};
    if (model_is_fixed(guards->model, literal) || guards->work > WORK_LIMIT) return;
    try_constraint(guards, &gate, constraint);
    scratch->count = 0;
    if (gate.constraint_count == 0 || model_is_binary(guards->model, gate.inputs[0])) return;
    Hint *falsifier = &guards->falsifiers[literal.code];
    bool is_new = operand_equals(falsifier->operand, OPERAND_TRUE);
    if (is_new && list_partners(guards, &gate, scratch) && scratch->count == 1)
        *falsifier = scratch->items[0].conditions[0];
}

void guards_init(Guards *guards, const Prober *prober) {
    const Model *model = prober->model;
    *guards =
        (Guards){.model = model,
                 .prober = prober,
                 .falsifiers = NEW_ARRAY(Hint, 2 * model->variables.count),
                 .values = memory_copy(prober->values, model->variables.count, sizeof(Number))};
    CircumstanceVec scratch = {0};
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!kind_is_linear(constraint->kind) || constraint->reification == REIFY_ALWAYS) continue;
        if (constraint_length(model, constraint) != 1) continue;
        note_falsifier(guards, constraint, constraint->enforcer, &scratch);
        if (constraint->reification == REIFY_EQUIVALENT)
            note_falsifier(guards, constraint, operand_negate(constraint->enforcer), &scratch);
    }
    VEC_FREE(&scratch);
}

void guards_free(Guards *guards) {
    memory_free(guards->falsifiers);
    memory_free(guards->values);
    VEC_FREE(&guards->operands);
}

// One task's being on one machine must have one name, so an integer's value goes before a literal.
static Hint falsifier_of(const Guards *guards, Operand literal) {
    Hint known = guards->falsifiers[literal.code];
    if (!operand_equals(known.operand, OPERAND_TRUE)) return known;
    return (Hint){operand_of(operand_variable(literal)), operand_is_negated(literal)};
}

static Operand literal_against(Hint condition) {
    assert((condition.value == 0 || condition.value == 1) && "the condition is on a Boolean");
    return condition.value ? operand_negate(condition.operand) : condition.operand;
}

// A presence has a life of its own: it is one of several options, or its other value has effects.
static bool may_define(const Constraint *constraint, Operand literal) {
    if (constraint->kind == KIND_CLAUSE || constraint->kind == KIND_XOR) return true;
    return operand_equals(constraint->enforcer, literal) ||
           (constraint->reification == REIFY_EQUIVALENT &&
            operand_equals(constraint->enforcer, operand_negate(literal)));
}

static bool find_gate(Guards *guards, Operand literal, Gate *gate) {
    const Model *model = guards->model;
    IndexSpan uses = prober_occurrences(guards->prober, literal);
    if (uses.count > MOST_USES_OF_A_GATE || !model_variable(model, literal)->introduced)
        return false;
    *gate = (Gate){.literal = literal};
    for (uint32_t i = 0; i < uses.count; i++) {
        const Constraint *use = &model->constraints.items[uses.at[i]];
        if (!may_define(use, literal)) return false;
        try_constraint(guards, gate, use);
    }
    return !operand_equals(gate->inputs[0], OPERAND_TRUE) && guards->work < WORK_LIMIT;
}

static void explain_one(Guards *guards, Operand literal, int depth, CircumstanceVec *found) {
    size_t known = found->count;
    Gate gate;
    bool is_gate = find_gate(guards, literal, &gate);
    if (is_gate && !operand_equals(gate.inputs[1], OPERAND_TRUE)) {
        if (!list_partners(guards, &gate, found) || found->count > known) return;
        if (gate.constraints[0]->kind == KIND_LINEAR_NE) return; // they never are equal
    } else if (is_gate && depth < DEEPEST_GATE && model_is_binary(guards->model, gate.inputs[0])) {
        for (int64_t value = 0; value <= 1; value++) {
            if (!is_falsified(guards, &gate, value, 1)) continue;
            explain_one(guards, literal_against((Hint){gate.inputs[0], value}), depth + 1, found);
            return;
        }
    }
    VEC_PUSH(found, (Circumstance){.conditions = {{operand_of(operand_variable(literal)),
                                                   operand_is_negated(literal)},
                                                  ALWAYS}});
}

void guards_explain(Guards *guards, const Operand *literals, uint32_t count,
                    CircumstanceVec *found) {
    Circumstance plain = {.conditions = {ALWAYS, ALWAYS}};
    Operand open[2];
    uint32_t open_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (model_is_false(guards->model, literals[i])) continue;
        if (model_is_true(guards->model, literals[i]) || open_count == 2) return;
        plain.conditions[open_count] = falsifier_of(guards, literals[i]);
        open[open_count++] = literals[i];
    }
    if (open_count != 1) {
        VEC_PUSH(found, plain);
        return;
    }
    size_t known = found->count;
    explain_one(guards, open[0], 0, found);
    for (size_t i = 2 * known; i < 2 * found->count; i++) {
        Hint *condition = &found->items[i / 2].conditions[i % 2];
        if (model_is_fixed(guards->model, condition->operand) ||
            !model_is_binary(guards->model, condition->operand))
            continue;
        *condition = falsifier_of(guards, literal_against(*condition));
    }
}
