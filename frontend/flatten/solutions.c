#include "frontend/flatten/solutions.h"

#include <string.h>

#include "frontend/build/element.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/linear_value.h"
#include "frontend/flatten/operands.h"

static double real_in_solution(const Evaluator *evaluator, Operand operand) {
    if (model_is_float(evaluator->model, operand)) {
        return evaluator->solution[operand_variable(operand)].real;
    }
    return (double)operand_value(operand, evaluator->solution);
}

static Value total_of(Evaluator *evaluator, int64_t constant, const Term *terms, size_t count) {
    Wide total = constant;
    for (size_t i = 0; i < count; i++) {
        Wide term =
            (Wide)terms[i].coefficient * operand_value(terms[i].operand, evaluator->solution);
        if (!checked_add_wide(total, term, &total)) fail_as_overflow(evaluator);
    }
    if (total < INT64_MIN || total > INT64_MAX) fail_as_overflow(evaluator);
    return value_int((int64_t)total);
}

static Value float_total_of(const Evaluator *evaluator, const FloatLinearValue *linear) {
    Exact total = model_exact(evaluator->model, linear->constant);
    for (size_t i = 0; i < linear->count; i++) {
        FloatTerm term = linear->terms[i];
        double value = real_in_solution(evaluator, term.operand);
        if (value == 0) continue;
        total = exact_add(total, exact_multiply(model_exact(evaluator->model, term.coefficient),
                                                exact_of(value)));
    }
    return value_float(exact_to_float(total));
}

static Value parts_in_solution(Evaluator *evaluator, Value value) {
    size_t count;
    const Value *parts = value_parts(value, &count);
    if (count == 0) return value;
    Value *fixed;
    Value result = value_with_parts(&evaluator->solution_arena, value, &fixed);
    for (size_t i = 0; i < count; i++) fixed[i] = value_in_solution(evaluator, parts[i]);
    return result;
}

Value value_in_solution(Evaluator *evaluator, Value value) {
    const Number *solution = evaluator->solution;
    switch (value.kind) {
    case VALUE_VAR_BOOL: return value_bool(operand_value(value.operand, solution) != 0);
    case VALUE_VAR_INT: return total_of(evaluator, value.integer, &(Term){1, value.operand}, 1);
    case VALUE_VAR_FLOAT: return value_float(real_in_solution(evaluator, value.operand));
    case VALUE_LINEAR:
        return total_of(evaluator, value.linear->constant, value.linear->terms,
                        value.linear->count);
    case VALUE_FLOAT_LINEAR: return float_total_of(evaluator, value.float_linear);
    case VALUE_VAR_SET:
        return value_set(set_value(value.var_set, solution, &evaluator->solution_arena));
    case VALUE_VAR_OPT:
        if (!operand_value(value.optional->present, solution)) return value_absent();
        return value_in_solution(evaluator, value.optional->value);
    default: return parts_in_solution(evaluator, value);
    }
}

// Outputs -----------------------------------------------------------------------------------------

// Equal to the content where it is present, and to one constant where it is not.
static Operand canonical_content(Evaluator *evaluator, const Optional *optional) {
    Operand content = operand_of_value(evaluator, optional->value);
    Value filler = value_float(0);
    if (!model_is_float(evaluator->model, content)) {
        filler = value_int(clamp_wide(0, model_lower(evaluator->model, content),
                                      model_upper(evaluator->model, content)));
    }
    return build_if(&evaluator->builder, optional->present, content,
                    operand_of_value(evaluator, filler));
}

static void add_output(Evaluator *evaluator, Operand operand) {
    VEC_PUSH(&evaluator->model->outputs, operand);
}

static void add_outputs(Evaluator *evaluator, Value value) {
    if (value.kind == VALUE_VAR_SET) {
        VEC_APPEND(&evaluator->model->outputs, value.var_set->literals, value.var_set->count);
    } else if (value.kind == VALUE_VAR_OPT) {
        add_output(evaluator, value.optional->present);
        if (evaluator->options.all_solutions && value_is_variable(value.optional->value)) {
            add_output(evaluator, canonical_content(evaluator, value.optional));
        } else {
            add_outputs(evaluator, value.optional->value);
        }
    } else if (value_is_variable(value)) {
        add_output(evaluator,
                   value_is_boxed(value) ? operand_of_value(evaluator, value) : value.operand);
    }
    size_t count;
    const Value *parts = value_parts(value, &count);
    for (size_t i = 0; i < count; i++) add_outputs(evaluator, parts[i]);
}

static void add_global(Evaluator *evaluator, const Declaration *global) {
    if (global->type->has_var && !global->is_output_only) {
        add_outputs(evaluator, global_value(evaluator, global));
    }
}

// What output code names may be printed through a declaration that is only for output.
static bool has_output_only_declaration(const Program *program) {
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *global = program->globals.items[i];
        if (global->is_output && global->is_output_only) return true;
    }
    return false;
}

// outputJSON prints the output declarations without naming them.
static bool calls_output_json(const Program *program) {
    for (size_t i = 0; i < program->functions.count; i++) {
        if (strcmp(program->functions.items[i]->name, "outputJSON") == 0) return true;
    }
    return false;
}

void collect_outputs(Evaluator *evaluator) {
    const Program *program = evaluator->program;
    const FlattenOptions *options = &evaluator->options;
    bool runs_output_code = !options->skips_output_items || has_output_only_declaration(program);
    bool prints_declarations = !options->skips_output_declarations || calls_output_json(program);
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *global = program->globals.items[i];
        if ((global->is_output && prints_declarations) ||
            (global->is_used_by_output && runs_output_code)) {
            add_global(evaluator, global);
        }
    }
    for (size_t i = 0; i < evaluator->deferred_outputs.count && runs_output_code; i++) {
        DeferredOutput output = evaluator->deferred_outputs.items[i];
        add_outputs(evaluator, output.frame);
        for (size_t k = 0; k < output.global_count; k++) add_global(evaluator, output.globals[k]);
    }
}
