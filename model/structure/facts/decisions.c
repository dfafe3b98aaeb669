#include "model/structure/facts/decisions.h"

#include <string.h>

uint32_t decisions_add(Decisions *decisions, const Model *model, uint32_t variable, uint32_t item) {
    uint32_t number = pair_map_get(&decisions->numbers, 0, variable);
    if (number != PAIR_MAP_ABSENT) return number;
    number = (uint32_t)decisions->variables.count;
    pair_map_put(&decisions->numbers, 0, variable, number);
    VEC_PUSH(&decisions->variables, variable);
    VEC_PUSH(&decisions->resting, model_lower(model, operand_of(variable)));
    VEC_PUSH(&decisions->items, item);
    return number;
}

Setting decisions_setting(Decisions *decisions, const Model *model, Hint hint, uint32_t item) {
    if (!model_domain_contains(model, hint.operand, hint.value) ||
        magnitude(hint.value) > INT32_MAX)
        return (Setting){DECIDED_NEVER, 0};
    if (model_is_fixed(model, hint.operand)) return (Setting){DECIDED_ALWAYS, 0};
    return (Setting){decisions_add(decisions, model, operand_variable(hint.operand), item),
                     (int32_t)(operand_is_negated(hint.operand) ? 1 - hint.value : hint.value)};
}

void decisions_write_resting(const Decisions *decisions, int64_t *values) {
    memcpy(values, decisions->resting.items, decisions->resting.count * sizeof *values);
}

void decisions_free(Decisions *decisions) {
    VEC_FREE(&decisions->variables);
    VEC_FREE(&decisions->resting);
    VEC_FREE(&decisions->items);
    pair_map_free(&decisions->numbers);
}
