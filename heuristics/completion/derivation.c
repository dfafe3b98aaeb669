#include "heuristics/completion/derivation.h"

#include <string.h>

#include "model/arguments.h"
#include "model/edit.h"

static void list_scalars(Derivation *derivation, const Constraint *constraint) {
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(derivation->model, constraint, arguments);
    derivation->operands.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (kind_signature(constraint->kind)[i] == 'v')
            VEC_PUSH(&derivation->operands, arguments[i].operand);
    }
}

OperandSpan derivation_operands(Derivation *derivation, uint32_t constraint) {
    const Model *model = derivation->model;
    constraint_variables(model, &model->constraints.items[constraint], &derivation->operands);
    return operand_span(derivation->operands.items, derivation->operands.count);
}

OperandSpan derivation_scalars(Derivation *derivation, uint32_t index) {
    const Constraint *constraint = &derivation->model->constraints.items[index];
    if (!kind_has(constraint->kind, TRAIT_ELEMENT)) return derivation_operands(derivation, index);
    list_scalars(derivation, constraint);
    return operand_span(derivation->operands.items, derivation->operands.count);
}

// Definitions -------------------------------------------------------------------------------------

// Each constraint counts its mentions of unknown variables, and keeps their exclusive or, which is
// the last one when the count is 1.
typedef struct {
    Derivation *derivation;
    bool *is_known;
    uint8_t *enforced; // by variable: how many constraints it enforces, up to 2
    uint32_t *unknown_counts, *unknowns;
    IndexAdjacency mentions;
} Sorter;

static bool has_unit_coefficient(LinearArguments linear, uint32_t variable) {
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (operand_variable(linear.terms.at[i]) == variable)
            return linear.coefficients.at[i] == 1 || linear.coefficients.at[i] == -1;
    }
    return false;
}

static bool can_define(const Sorter *sorter, const Constraint *constraint, uint32_t variable) {
    const Model *model = sorter->derivation->model;
    if (constraint->reification != REIFY_ALWAYS) {
        bool stands_for_it =
            model->variables.items[variable].introduced && sorter->enforced[variable] == 1;
        return operand_variable(constraint->enforcer) == variable &&
               (constraint->reification == REIFY_EQUIVALENT || stands_for_it);
    }
    if (kind_is_function(constraint->kind))
        return operand_variable(constraint_result(model, constraint)) == variable;
    return constraint->kind == KIND_LINEAR_EQ &&
           has_unit_coefficient(linear_arguments(model, constraint), variable);
}

static void try_to_define(Sorter *sorter, uint32_t index) {
    Derivation *derivation = sorter->derivation;
    uint32_t variable = sorter->unknowns[index];
    if (sorter->unknown_counts[index] != 1 || sorter->is_known[variable] ||
        !can_define(sorter, &derivation->model->constraints.items[index], variable))
        return;
    sorter->is_known[variable] = true;
    derivation->step_of_variable[variable] = derivation->step_of_constraint[index] =
        (uint32_t)derivation->steps.count;
    VEC_PUSH(&derivation->steps, (DefiningStep){index, variable});
}

static void count_unknowns(Sorter *sorter) {
    const Model *model = sorter->derivation->model;
    ADJACENCY_BUILD (&sorter->mentions, model->variables.count, NULL) {
        for (uint32_t index = 0; index < model->constraints.count; index++) {
            OperandSpan operands = derivation_operands(sorter->derivation, index);
            for (uint32_t i = 0; i < operands.count; i++) {
                uint32_t variable = operand_variable(operands.at[i]);
                if (sorter->is_known[variable]) continue;
                ADJACENCY_ADD(&sorter->mentions, variable, index);
                sorter->unknown_counts[index] += sorter->mentions.is_counted;
                if (sorter->mentions.is_counted) sorter->unknowns[index] ^= variable;
            }
        }
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        uint8_t *count = &sorter->enforced[operand_variable(model->constraints.items[i].enforcer)];
        if (*count < 2) ++*count;
    }
}

static void find_definitions(Sorter *sorter) {
    Derivation *derivation = sorter->derivation;
    size_t next = 0;
    for (uint32_t index = 0; index < derivation->model->constraints.count; index++) {
        try_to_define(sorter, index);
        for (; next < derivation->steps.count; next++) {
            uint32_t variable = derivation->steps.items[next].variable;
            IndexSpan mentions = adjacent_to(&sorter->mentions, variable);
            for (uint32_t i = 0; i < mentions.count; i++) {
                sorter->unknown_counts[mentions.at[i]]--;
                sorter->unknowns[mentions.at[i]] ^= variable;
                if (mentions.at[i] < index) try_to_define(sorter, mentions.at[i]);
            }
        }
    }
}

// Components --------------------------------------------------------------------------------------

static void flood(Sorter *sorter, uint32_t seed, uint32_t component, IndexVec *stack) {
    Derivation *derivation = sorter->derivation;
    derivation->component_of_variable[seed] = component;
    VEC_PUSH(stack, seed);
    while (stack->count > 0) {
        IndexSpan mentions = adjacent_to(&sorter->mentions, VEC_POP(stack));
        for (uint32_t i = 0; i < mentions.count; i++) {
            if (derivation->component_of_constraint[mentions.at[i]] == component) continue;
            derivation->component_of_constraint[mentions.at[i]] = component;
            OperandSpan operands = derivation_operands(derivation, mentions.at[i]);
            for (uint32_t j = 0; j < operands.count; j++) {
                uint32_t variable = operand_variable(operands.at[j]);
                if (sorter->is_known[variable] ||
                    derivation->component_of_variable[variable] == component)
                    continue;
                derivation->component_of_variable[variable] = component;
                VEC_PUSH(stack, variable);
            }
        }
    }
}

static void group_by_component(IndexAdjacency *groups, const uint32_t *components, size_t count,
                               uint32_t component_count, Arena *arena) {
    ADJACENCY_BUILD (groups, component_count, arena) {
        for (uint32_t i = 0; i < count; i++) {
            if (components[i] != NO_COMPONENT) ADJACENCY_ADD(groups, components[i], i);
        }
    }
}

static void find_components(Sorter *sorter) {
    Derivation *derivation = sorter->derivation;
    const Model *model = derivation->model;
    IndexVec stack = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!sorter->is_known[i] && derivation->component_of_variable[i] == NO_COMPONENT)
            flood(sorter, i, count++, &stack);
    }
    VEC_FREE(&stack);
    group_by_component(&derivation->variables, derivation->component_of_variable,
                       model->variables.count, count, &derivation->arena);
    group_by_component(&derivation->constraints, derivation->component_of_constraint,
                       model->constraints.count, count, &derivation->arena);
    ADJACENCY_BUILD (&derivation->watchers, model->variables.count, &derivation->arena) {
        for (uint32_t i = 0; i < ADJACENCY_SIZE(&derivation->constraints); i++) {
            uint32_t index = derivation->constraints.items[i];
            OperandSpan operands = derivation_scalars(derivation, index);
            for (uint32_t j = 0; j < operands.count; j++) {
                uint32_t variable = operand_variable(operands.at[j]);
                if (!sorter->is_known[variable])
                    ADJACENCY_ADD(&derivation->watchers, variable, index);
            }
        }
    }
}

static uint32_t *unset_numbers(Arena *arena, size_t count) {
    return memset(arena_allocate_raw(arena, (count + 1) * sizeof(uint32_t)), 0xff,
                  count * sizeof(uint32_t));
}

void derivation_init(Derivation *derivation, const Model *model, IndexSpan given) {
    size_t variables = model->variables.count;
    size_t constraints = model->constraints.count;
    *derivation = (Derivation){.model = model};
    derivation->step_of_variable = unset_numbers(&derivation->arena, variables);
    derivation->step_of_constraint = unset_numbers(&derivation->arena, constraints);
    derivation->component_of_variable = unset_numbers(&derivation->arena, variables);
    derivation->component_of_constraint = unset_numbers(&derivation->arena, constraints);
    Sorter sorter = {derivation,
                     NEW_ARRAY(bool, variables),
                     NEW_ARRAY(uint8_t, variables),
                     NEW_ARRAY(uint32_t, constraints),
                     NEW_ARRAY(uint32_t, constraints),
                     {0}};
    for (uint32_t i = 0; i < variables; i++)
        sorter.is_known[i] = model_is_fixed(model, operand_of(i));
    for (uint32_t i = 0; i < given.count; i++) sorter.is_known[given.at[i]] = true;
    count_unknowns(&sorter);
    find_definitions(&sorter);
    find_components(&sorter);
    memory_free(sorter.is_known);
    memory_free(sorter.enforced);
    memory_free(sorter.unknown_counts);
    memory_free(sorter.unknowns);
    ADJACENCY_FREE(&sorter.mentions);
}

void derivation_free(Derivation *derivation) {
    VEC_FREE(&derivation->steps);
    VEC_FREE(&derivation->operands);
    arena_free(&derivation->arena);
}
