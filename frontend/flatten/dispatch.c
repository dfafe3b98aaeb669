#include "frontend/flatten/dispatch.h"

#include "frontend/flatten/operands.h"

// Whether the value is fixed wherever `taken` is not var, and present wherever it is not opt.
static bool fits_type(Evaluator *evaluator, Value value, const Type *given, const Type *taken) {
    if (given == taken || !given->has_var) return true;
    if (given->is_opt && !taken->is_opt && !is_true(presence_of(evaluator, value))) return false;
    if (given->is_var) return taken->is_var || is_settled(evaluator, value);
    size_t count;
    const Value *parts = value_parts(value, &count);
    for (size_t i = 0; i < count; i++) {
        bool fits = given->kind == TYPE_ARRAY
                        ? fits_type(evaluator, parts[i], given->element, taken->element)
                        : fits_type(evaluator, parts[i], given->parts[i], taken->parts[i]);
        if (!fits) return false;
    }
    return true;
}

static bool fits_arguments(Evaluator *evaluator, const Function *function, const Value *arguments,
                           const Function *other) {
    for (uint32_t i = 0; i < other->parameter_count; i++) {
        if (!fits_type(evaluator, arguments[i], function->parameters[i]->type,
                       other->parameters[i]->type))
            return false;
    }
    return true;
}

// An overload that hands its own arguments on is not given them back.
const Function *refinement_for(Evaluator *evaluator, const Function *function,
                               const Value *arguments) {
    const Step *caller = innermost_call(evaluator);
    for (uint32_t i = 0; i < function->refinement_count; i++) {
        const Function *other = function->refinements[i];
        if (fits_arguments(evaluator, function, arguments, other))
            return caller && caller->function == other ? NULL : other;
    }
    return NULL;
}
