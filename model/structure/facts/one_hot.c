#include "model/structure/facts/one_hot.h"

#include <string.h>

#include "base/hash.h"
#include "model/arguments.h"

// The Booleans that the constraint adds up to compare with 1, if it is of that kind, or else none.
static OperandSpan counted_to_one(const Model *model, const Constraint *constraint, Kind kind) {
    if (constraint->kind != kind || constraint->reification != REIFY_ALWAYS)
        return (OperandSpan){0};
    LinearArguments linear = linear_arguments(model, constraint);
    bool is_one = linear.limit == 1 || (linear.limit == -1 && kind == KIND_LINEAR_EQ);
    for (uint32_t i = 0; i < linear.terms.count && is_one; i++) {
        Operand term = linear.terms.at[i];
        is_one = linear.coefficients.at[i] == linear.limit && !operand_is_negated(term) &&
                 model_is_binary(model, term) && model_lower(model, term) == 0;
    }
    return is_one ? linear.terms : (OperandSpan){0};
}

bool is_one_hot(const Model *model, const Constraint *constraint) {
    return counted_to_one(model, constraint, KIND_LINEAR_EQ).count > 0;
}

static OperandSpan clause_literals(const Model *model, const Constraint *constraint) {
    bool is_clause = constraint->kind == KIND_CLAUSE && constraint->reification == REIFY_ALWAYS;
    return is_clause ? logic_arguments(model, constraint).literals : (OperandSpan){0};
}

// It does not depend on their order.
static int64_t hash_of_open(const Model *model, OperandSpan literals) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < literals.count; i++) {
        if (!model_is_fixed(model, literals.at[i])) hash += hash_scramble(literals.at[i].code);
    }
    return (int64_t)hash;
}

// For two Booleans, the compiler has made it a clause.
static void note_at_most_one(const Model *model, const Constraint *constraint, PairMap *limits) {
    OperandSpan terms = counted_to_one(model, constraint, KIND_LINEAR_LE);
    OperandSpan literals = clause_literals(model, constraint);
    Operand pair[2];
    for (uint32_t i = 0; i < 2 && literals.count == 2; i++) {
        pair[i] = operand_negate(literals.at[i]);
        if (operand_is_negated(pair[i]) || model_variable(model, pair[i])->introduced) return;
    }
    if (literals.count == 2) terms = operand_span(pair, 2);
    if (terms.count > 1) pair_map_put(limits, 0, hash_of_open(model, terms), 0);
}

// "At most one" may be stated apart from "at least one", which then names the group.
static void find_split_sums(const Model *model, IndexVec *sums) {
    PairMap limits = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++)
        note_at_most_one(model, &model->constraints.items[i], &limits);
    for (uint32_t i = 0; i < model->constraints.count && limits.count > 0; i++) {
        OperandSpan literals = clause_literals(model, &model->constraints.items[i]);
        if (literals.count > 1 &&
            pair_map_get(&limits, 0, hash_of_open(model, literals)) != PAIR_MAP_ABSENT)
            VEC_PUSH(sums, i);
    }
    pair_map_free(&limits);
}

OneHots one_hots_new(const Model *model, Arena *arena) {
    size_t variables = model->variables.count;
    OneHots one_hots = {.groups = arena_allocate_raw(arena, variables * sizeof *one_hots.groups)};
    memset(one_hots.groups, 0xff, variables * sizeof *one_hots.groups);
    IndexVec sums = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (is_one_hot(model, &model->constraints.items[i])) VEC_PUSH(&sums, i);
    }
    find_split_sums(model, &sums);
    ADJACENCY_BUILD (&one_hots.members, sums.count, arena) {
        for (uint32_t group = 0; group < sums.count; group++) {
            const Constraint *sum = &model->constraints.items[sums.items[group]];
            OperandSpan terms = sum->kind == KIND_CLAUSE ? clause_literals(model, sum)
                                                         : linear_arguments(model, sum).terms;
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
