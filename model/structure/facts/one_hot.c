#include "model/structure/facts/one_hot.h"

#include <string.h>

#include "model/arguments.h"

bool is_one_hot(const Model *model, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS) return false;
    LinearArguments linear = linear_arguments(model, constraint);
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        if (linear.coefficients.at[i] != linear.limit || operand_is_negated(term) ||
            !model_is_binary(model, term) || model_lower(model, term) == 1)
            return false;
    }
    return linear.limit == 1 || linear.limit == -1;
}

OneHots one_hots_new(const Model *model, Arena *arena) {
    size_t variables = model->variables.count;
    OneHots one_hots = {.groups = arena_allocate_raw(arena, variables * sizeof *one_hots.groups)};
    memset(one_hots.groups, 0xff, variables * sizeof *one_hots.groups);
    IndexVec sums = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (is_one_hot(model, &model->constraints.items[i])) VEC_PUSH(&sums, i);
    }
    ADJACENCY_BUILD (&one_hots.members, sums.count, arena) {
        for (uint32_t group = 0; group < sums.count; group++) {
            const Constraint *sum = &model->constraints.items[sums.items[group]];
            OperandSpan terms = linear_arguments(model, sum).terms;
            for (uint32_t i = 0; i < terms.count; i++) {
                if (model_is_fixed(model, terms.at[i])) continue;
                ADJACENCY_ADD(&one_hots.members, group, operand_variable(terms.at[i]));
            }
        }
    }
    for (uint32_t group = 0; group < sums.count; group++) {
        IndexSpan members = adjacent_to(&one_hots.members, group);
        for (uint32_t i = 0; i < members.count; i++) {
            uint32_t *groups = one_hots.groups[members.at[i]];
            if (groups[1] == NO_GROUP) groups[groups[0] != NO_GROUP] = group;
        }
    }
    VEC_FREE(&sums);
    return one_hots;
}
