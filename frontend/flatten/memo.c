#include "frontend/flatten/memo.h"

#include "frontend/flatten/conditions.h"
#include "frontend/flatten/operands.h"

Residue fingerprint_of_call(Evaluator *evaluator, const Function *function,
                            const Value *arguments) {
    Value tuple = value_tuple(arguments, function->parameter_count);
    return residue_hashed(fingerprint_of(&evaluator->fingerprinter, tuple), function->index);
}

Outcome remember(Evaluator *evaluator, Residue call, Context context, Outcome outcome) {
    ValueVec *remembered = &evaluator->remembered;
    residue_map_put(&evaluator->memo, residue_hashed(call, context), remembered->count);
    outcome.value = value_copy(lasting_arena(evaluator), outcome.value);
    VEC_PUSH(remembered, outcome.value);
    VEC_PUSH(remembered, value_of_literal(outcome.defined));
    return outcome;
}

Operand gather_conditions(Evaluator *evaluator, size_t first) {
    if (evaluator->conditions.count <= first) return OPERAND_TRUE;
    Scope scope = {evaluator->context, evaluator->context, first};
    Operand defined = conjoin_conditions(evaluator, scope, OPERAND_TRUE);
    VEC_PUSH(&evaluator->conditions, defined);
    return defined;
}

void forget_all(Evaluator *evaluator) {
    VEC_FREE(&evaluator->remembered);
    pair_map_free(&evaluator->memo);
    VEC_FREE(&evaluator->scans);
    pair_map_free(&evaluator->scan_places);
}

static bool recall_in(const Evaluator *evaluator, Residue call, Context context, Outcome *outcome) {
    uint32_t place = residue_map_get(&evaluator->memo, residue_hashed(call, context));
    if (place == PAIR_MAP_ABSENT) return false;
    const Value *entry = &evaluator->remembered.items[place];
    *outcome = (Outcome){entry[0], literal_of(evaluator, entry[1])};
    return true;
}

// What was posted, or fully reified, serves every context.
bool recall(const Evaluator *evaluator, Residue call, Context context, Outcome *outcome) {
    return recall_in(evaluator, call, CONTEXT_ROOT, outcome) ||
           recall_in(evaluator, call, CONTEXT_MIXED, outcome) ||
           recall_in(evaluator, call, context, outcome);
}
