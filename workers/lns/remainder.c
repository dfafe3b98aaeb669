#include "workers/lns/remainder.h"

#include "model/edit.h"

static void take_bounds(Model *remainder, const Loader *loader, const Number *guide) {
    remainder->strategy.hints.count = 0;
    for (uint32_t variable = 1; variable < remainder->variables.count; variable++) {
        Operand operand = operand_of(variable);
        remainder->variables.items[variable].clipping = CLIPPED_NEVER;
        if (model_is_fixed(remainder, operand) || model_is_float(remainder, operand)) continue;
        model_restrict(remainder, operand, loader_lower(loader, operand),
                       loader_upper(loader, operand));
        if (!model_is_fixed(remainder, operand))
            VEC_PUSH(&remainder->strategy.hints, (Hint){operand, guide[variable].integer});
    }
}

static uint64_t drop_settled_constraints(Model *remainder) {
    size_t count = remainder->constraints.count;
    bool *is_settled = NEW_ARRAY(bool, count);
    OperandVec operands = {0};
    uint64_t kept_operands = 0;
    for (size_t i = 0; i < count; i++) {
        constraint_variables(remainder, &remainder->constraints.items[i], &operands);
        size_t fixed = 0;
        while (fixed < operands.count && model_is_fixed(remainder, operands.items[fixed])) fixed++;
        is_settled[i] = fixed == operands.count;
        if (!is_settled[i]) kept_operands += operands.count;
    }
    model_drop_constraints(remainder, is_settled, count);
    VEC_FREE(&operands);
    memory_free(is_settled);
    return kept_operands;
}

uint64_t remainder_cut(Model *remainder, const Searcher *searcher, const Number *guide) {
    model_copy(remainder, searcher->shared->model);
    remainder->strategy.objectives.count = 0;
    VEC_PUSH(&remainder->strategy.objectives, searcher->shared->objective);
    take_bounds(remainder, &searcher->loader, guide);
    return drop_settled_constraints(remainder);
}
