#include "frontend/flatten/float_values.h"

#include "frontend/flatten/evaluator.h"

bool keeps_exact_floats(const Evaluator *evaluator) {
    return evaluator->program->has_var_floats && !evaluator->solution;
}

Exact value_exact(const Evaluator *evaluator, Value value) {
    if (value.kind == VALUE_FLOAT)
        return model_exact(evaluator->model, (FloatConstant){value.real, value.entry});
    double real = value_as_real(value);
    return isfinite(real) ? exact_of_integer(value.integer) : exact_of(real);
}

Value value_float_meaning(const Evaluator *evaluator, double real, Exact exact) {
    if (!keeps_exact_floats(evaluator)) return value_float(real);
    return value_float_with_entry(real, model_entry_for(evaluator->model, real, exact));
}

Value value_of_exact(const Evaluator *evaluator, Exact exact) {
    return value_float_meaning(evaluator, exact_to_float(exact), exact);
}

// The floats in FlatZinc have been rounded by a compiler. A literal may also be hexadecimal.
Value value_of_float_literal(const Evaluator *evaluator, const Expr *literal) {
    double real = literal->number.real;
    if (!keeps_exact_floats(evaluator) || evaluator->program->is_flatzinc || !literal->number.text)
        return value_float(real);
    Exact written = exact_of_text(literal->number.text, literal->location.length);
    if (real < 0) written = exact_negate(written);
    bool is_decimal = fabsl(exact_to_real(written).value - real) <= DBL_EPSILON * fabs(real);
    return is_decimal ? value_float_meaning(evaluator, real, written) : value_float(real);
}
