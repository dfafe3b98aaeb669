#include "tests/support/judge.h"

#include <inttypes.h>

#include "base/hash.h"
#include "model/check.h"
#include "model/dump.h"

static bool complain(Trial trial, const char *what, const Number *assignment) {
    text_append(trial.complaint, what);
    for (uint32_t i = 0; assignment && i < trial.model->variables.count; i++) {
        if (model_is_fixed(trial.model, operand_of(i))) continue;
        text_append_format(trial.complaint, " x%" PRIu32 "=%" PRId64, i, assignment[i].integer);
    }
    return false;
}

bool judge_solutions(Trial trial) {
    for (size_t i = 0; i < trial.claimed->count; i++) {
        const Number *assignment = solutions_at(trial.claimed, i);
        Violation violation;
        if (model_check(trial.model, assignment, &violation)) continue;
        violation_describe(trial.model, violation, assignment, trial.complaint);
        return complain(trial, "; in the false solution", assignment);
    }
    if (trial.claimed->count > 0 || trial.truth->count == 0) return true;
    return complain(trial, "no solution was found, yet there is", solutions_at(trial.truth, 0));
}

// Two projections with one 64-bit fingerprint are too unlikely to matter.
static int64_t fingerprint(const OperandVec *operands, const Number *assignment) {
    uint64_t hash = 0;
    for (size_t i = 0; i < operands->count; i++) {
        hash = hash_scramble(hash + 1) + (uint64_t)operand_value(operands->items[i], assignment);
    }
    return (int64_t)hash;
}

static bool is_among(const PairMap *seen, const OperandVec *operands, const Number *assignment) {
    return pair_map_get(seen, 0, fingerprint(operands, assignment)) != PAIR_MAP_ABSENT;
}

bool judge_coverage(Trial trial, const OperandVec *operands, bool may_repeat) {
    PairMap seen = {0};
    bool right = true;
    for (size_t i = 0; right && i < trial.claimed->count; i++) {
        const Number *assignment = solutions_at(trial.claimed, i);
        if (!may_repeat && is_among(&seen, operands, assignment)) {
            right = complain(trial, "a solution was repeated:", assignment);
        }
        pair_map_put(&seen, 0, fingerprint(operands, assignment), true);
    }
    for (size_t i = 0; right && i < trial.truth->count; i++) {
        const Number *assignment = solutions_at(trial.truth, i);
        if (!is_among(&seen, operands, assignment)) {
            right = complain(trial, "a solution was lost:", assignment);
        }
    }
    pair_map_free(&seen);
    return right;
}

static int compare_on(const Objective *keys, size_t count, const Number *left,
                      const Number *right) {
    for (size_t i = 0; i < count; i++) {
        int64_t difference =
            operand_value(keys[i].value, left) - operand_value(keys[i].value, right);
        if (difference != 0) return (difference > 0) == keys[i].maximize ? -1 : 1;
    }
    return 0;
}

int compare_objectives(const Model *model, const Number *left, const Number *right) {
    return compare_on(model->strategy.objectives.items, model->strategy.objectives.count, left,
                      right);
}

static const Number *best_of(const Model *model, const Solutions *solutions) {
    const Number *best = solutions_at(solutions, 0);
    for (size_t i = 1; i < solutions->count; i++) {
        const Number *other = solutions_at(solutions, i);
        if (compare_objectives(model, other, best) < 0) best = other;
    }
    return best;
}

bool judge_optimum(Trial trial) {
    if (trial.truth->count == 0 || trial.claimed->count == 0) return true;
    const Number *optimum = best_of(trial.model, trial.truth);
    const Number *claimed = best_of(trial.model, trial.claimed);
    if (compare_objectives(trial.model, optimum, claimed) == 0) return true;
    complain(trial, "the best solution found is", claimed);
    return complain(trial, ", but a better one is", optimum);
}

typedef VEC(Objective) SortKeys;

// Gathers the keys by which the annotation sorts solutions, until it makes a dynamic choice.
static bool gather_keys(const SearchNode *node, SortKeys *keys) {
    if (node->kind == SEARCH_SEQUENCE) {
        for (uint32_t i = 0; i < node->child_count; i++) {
            if (!gather_keys(&node->children[i], keys)) return false;
        }
        return true;
    }
    bool rises = node->value_choice == TRY_MIN || node->value_choice == TRY_SPLIT;
    bool falls = node->value_choice == TRY_MAX || node->value_choice == TRY_REVERSE_SPLIT;
    if (node->kind == SEARCH_PRIORITY || node->variable_choice != CHOOSE_INPUT_ORDER) return false;
    for (uint32_t i = 0; (rises || falls) && i < node->operand_count; i++) {
        VEC_PUSH(keys, (Objective){node->operands[i], falls});
    }
    return rises || falls;
}

// No solution whose outputs are still unseen may sort before the claimed one.
static bool is_next(Trial trial, const SortKeys *keys, const PairMap *seen, const Number *claimed) {
    for (size_t i = 0; i < trial.truth->count; i++) {
        const Number *other = solutions_at(trial.truth, i);
        if (compare_on(keys->items, keys->count, other, claimed) >= 0) continue;
        if (is_among(seen, &trial.model->outputs, other)) continue;
        complain(trial, "the search gave", claimed);
        return complain(trial, " before", other);
    }
    return true;
}

bool judge_order(Trial trial, size_t count) {
    const Strategy *strategy = &trial.model->strategy;
    if (strategy->hints.count > 0 || strategy->relaxed.count > 0) return true;
    SortKeys keys = {0};
    gather_keys(&strategy->search, &keys);
    PairMap seen = {0};
    bool right = true;
    for (size_t i = 0; right && keys.count > 0 && i < count && i < trial.claimed->count; i++) {
        const Number *claimed = solutions_at(trial.claimed, i);
        right = is_next(trial, &keys, &seen, claimed);
        pair_map_put(&seen, 0, fingerprint(&trial.model->outputs, claimed), true);
    }
    pair_map_free(&seen);
    VEC_FREE(&keys);
    return right;
}
