// Two items of an all_different are never equal, so x < y and x <= y can share their literal.
#include "model/presolve/passes.h"

// Whether it is b <-> x - y <= limit.
static bool is_comparison(const Presolver *presolver, uint32_t index, int64_t limit) {
    const Constraint *constraint = constraint_at(presolver, index);
    if (constraint->kind != KIND_LINEAR_LE || constraint->reification != REIFY_EQUIVALENT ||
        !is_canonical(presolver, index))
        return false;
    LinearArguments linear = linear_at(presolver, index);
    if (linear.limit != limit) return false;
    linear.limit = 0;
    return compares_two(linear);
}

// From each variable to the last all_different that it is an item of.
static PairMap find_groups(const Presolver *presolver) {
    PairMap groups = {0};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (constraint->kind != KIND_ALL_DIFFERENT || !is_live(presolver, i)) continue;
        AllDifferentArguments different = all_different_arguments(presolver->model, constraint);
        for (uint32_t j = 0; j < different.items.count && different.may_repeat.count == 0; j++)
            pair_map_put(&groups, different.items.at[j].code, 0, i);
    }
    return groups;
}

void merge_strict_comparisons(Presolver *presolver) {
    PairMap groups = find_groups(presolver);
    PairMap strict = {0}; // from two items of a group to the literal of x < y
    for (int64_t limit = -1; limit <= 0 && groups.count > 0; limit++) {
        for (uint32_t i = 0; i < presolver->constraints.count; i++) {
            if (!is_comparison(presolver, i, limit)) continue;
            const Operand *pair = linear_at(presolver, i).terms.at;
            uint32_t group = pair_map_get(&groups, pair[0].code, 0);
            if (group == PAIR_MAP_ABSENT || group != pair_map_get(&groups, pair[1].code, 0))
                continue;
            Operand literal = constraint_at(presolver, i)->enforcer;
            uint32_t known = pair_map_get(&strict, pair[0].code, pair[1].code);
            if (limit < 0) {
                pair_map_put(&strict, pair[0].code, pair[1].code, literal.code);
            } else if (known != PAIR_MAP_ABSENT) {
                presolver_merge(presolver, literal, (Operand){known});
            }
        }
    }
    pair_map_free(&groups);
    pair_map_free(&strict);
}
