#include "portfolio/scaled_search.h"

#include "model/check.h"

typedef struct {
    const Model *original;
    const ScaledModel *scaled;
    const SolveRequest *request;
    const Number *solution; // of the scaled model
    Number *restored;
    bool is_rejected;
    Violation violation;
} Translator;

static ObjectiveValue unscaled(const Translator *translator, ObjectiveValue value) {
    const Strategy *strategy = &translator->original->strategy;
    if (strategy->objectives.count == 0) return value;
    int64_t denominator =
        translator->scaled->denominators[operand_variable(strategy->objectives.items[0].value)];
    return denominator > 1 ? (double)value / (double)denominator : value;
}

static bool read_exactly(const void *context, uint32_t variable, Exact *value) {
    const Translator *translator = context;
    if (model_is_fixed(translator->original, operand_of(variable))) return false;
    *value = scaled_model_value(translator->scaled, translator->solution, variable);
    return true;
}

static bool on_solution(void *context, const Number *assignment) {
    Translator *translator = context;
    translator->solution = assignment;
    scaled_model_restore(translator->scaled, translator->original, assignment,
                         translator->restored);
    translator->is_rejected =
        !model_check_exactly(translator->original, translator->restored,
                             (ExactValues){read_exactly, translator}, &translator->violation);
    return !translator->is_rejected &&
           translator->request->on_solution(translator->request->context, translator->restored);
}

static void on_finding(void *context, Finding finding) {
    const Translator *translator = context;
    finding.objective = unscaled(translator, finding.objective);
    request_announce(translator->request, finding);
}

SolveResult solve_scaled(const Model *original, const ScaledModel *scaled,
                         const SolveRequest *request) {
    Translator translator = {original, scaled, request,
                             .restored = NEW_ARRAY(Number, original->variables.count)};
    SolveRequest inner = *request;
    inner.on_solution = on_solution;
    inner.finding_listener = (FindingListener){on_finding, &translator};
    inner.witness = NULL;
    inner.context = &translator;
    SolveResult result = solve(&scaled->model, &inner);
    result.bound = unscaled(&translator, result.bound);
    if (translator.is_rejected) {
        result.status = SOLVE_INTERNAL_ERROR;
        result.origin = translator.violation.origin;
        violation_describe(original, translator.violation, translator.restored, &result.message);
    }
    memory_free(translator.restored);
    return result;
}
