#include "frontend/flatten/preludes.h"

#include <string.h>

#include "base/json.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/deferred.h"
#include "frontend/flatten/evaluate.h"

static const char *text_argument(Evaluator *evaluator, const Expr *call, uint32_t position) {
    return evaluate_defined(evaluator, call->call.arguments.items[position]).text;
}

static Verdict run_assert(Evaluator *evaluator, const Expr *call) {
    if (fixed_truth(evaluator, call->call.arguments.items[0])) return VERDICT_PROCEED;
    raise_error_at(evaluator, call->location, ERROR_ASSERTION, "%s",
                   text_argument(evaluator, call, 1));
}

static Verdict run_debug_assert(Evaluator *evaluator, const Expr *call) {
    return evaluator->options.debug ? run_assert(evaluator, call) : VERDICT_PROCEED;
}

static Verdict run_abort(Evaluator *evaluator, const Expr *call) {
    raise_error_at(evaluator, call->location, ERROR_EVALUATION, "abort: %s",
                   text_argument(evaluator, call, 0));
}

static Verdict send_trace(Evaluator *evaluator, const char *section, const char *text) {
    const FlattenOptions *options = &evaluator->options;
    evaluator->effect_count++;
    if (options->trace) options->trace(options->trace_context, section, text);
    return VERDICT_PROCEED;
}

static Verdict trace_to(Evaluator *evaluator, const char *section, const Expr *message) {
    Value text = evaluate(evaluator, message);
    if (value_is_undefined(text)) return VERDICT_UNDEFINED;
    if (!evaluator->options.traces_in_json || strcmp(section, "stderr") == 0)
        return send_trace(evaluator, section, text.text);
    text_truncate(&evaluator->text, 0);
    json_append_string(&evaluator->text, text.text);
    return send_trace(evaluator, section, evaluator->text.items);
}

static Verdict run_trace_json(Evaluator *evaluator, const Expr *call) {
    const char *section = text_argument(evaluator, call, 0);
    Text *line = &evaluator->text;
    const char *json = text_argument(evaluator, call, 1);
    text_truncate(line, 0);
    json_append_on_one_line(line, json);
    return send_trace(evaluator, section, evaluator->options.traces_in_json ? line->items : json);
}

// The place is that of the call of trace_exp, from whose body this is called.
static Verdict run_trace_expression(Evaluator *evaluator, const Expr *call) {
    const char *shown = text_argument(evaluator, call, 0);
    const Sources *sources = evaluator->options.sources;
    Location place = *innermost_call(evaluator)->location;
    Text *text = &evaluator->text;
    text_truncate(text, 0);
    if (!sources) return VERDICT_PROCEED;
    if (!evaluator->options.traces_in_json) {
        source_append_place(text, sources, place);
        text_append_format(text, ":\n  %s\n", shown);
        return send_trace(evaluator, "stderr", text->items);
    }
    text_append(text, "{");
    location_append_json(text, sources, place);
    text_append(text, "\"message\": ");
    json_append_string(text, shown);
    text_append(text, "}");
    return send_trace(evaluator, "trace_exp", text->items);
}

static Verdict run_trace(Evaluator *evaluator, const Expr *call) {
    return trace_to(evaluator, "stderr", call->call.arguments.items[0]);
}

static Verdict run_debug_trace(Evaluator *evaluator, const Expr *call) {
    return evaluator->options.debug ? run_trace(evaluator, call) : VERDICT_PROCEED;
}

static Verdict run_trace_stdout(Evaluator *evaluator, const Expr *call) {
    return trace_to(evaluator, "stdout", call->call.arguments.items[0]);
}

static Verdict run_trace_to_section(Evaluator *evaluator, const Expr *call) {
    return trace_to(evaluator, text_argument(evaluator, call, 0), call->call.arguments.items[1]);
}

static Verdict run_trace_logstream(Evaluator *evaluator, const Expr *call) {
    Value text = evaluate(evaluator, call->call.arguments.items[0]);
    if (value_is_undefined(text)) return VERDICT_UNDEFINED;
    evaluator->effect_count++;
    text_append(&evaluator->log, text.text);
    return VERDICT_PROCEED;
}

static Verdict run_output_to_section(Evaluator *evaluator, const Expr *call) {
    bool is_json = strcmp(call->call.function->name, "output_to_json_section") == 0;
    defer_output(evaluator, text_argument(evaluator, call, 0), call->call.arguments.items[1],
                 is_json);
    return VERDICT_PROCEED;
}

// The library's switches are in the program only if something names them.
static bool is_switched_on(Evaluator *evaluator, const char *name) {
    const Program *program = evaluator->program;
    for (size_t i = program->globals.count; i-- > 0;) {
        const Declaration *global = program->globals.items[i];
        if (!global->name || strcmp(global->name, name) != 0) continue;
        Value value = global_value(evaluator, global);
        return value.kind == VALUE_BOOL && value.integer != 0;
    }
    return false;
}

static Verdict run_redundant(Evaluator *evaluator, const Expr *call) {
    (void)call;
    return is_switched_on(evaluator, "mzn_ignore_redundant_constraints") ? VERDICT_TRUE
                                                                         : VERDICT_REDUNDANT;
}

static Verdict run_symmetry_breaking(Evaluator *evaluator, const Expr *call) {
    (void)call;
    return is_switched_on(evaluator, "mzn_ignore_symmetry_breaking_constraints") ? VERDICT_TRUE
                                                                                 : VERDICT_PROCEED;
}

static const Prelude PRELUDES[] = {
    {"assert", 2, run_assert},
    {"assert_dbg", 2, run_debug_assert},
    {"abort", 1, run_abort},
    {"trace", 1, run_trace},
    {"trace_dbg", 1, run_debug_trace},
    {"trace_stdout", 1, run_trace_stdout},
    {"trace_to_section", 2, run_trace_to_section},
    {"lazuli_trace_json", 2, run_trace_json},
    {"lazuli_trace_expression", 1, run_trace_expression},
    {"trace_logstream", 1, run_trace_logstream},
    {"output_to_section", 2, run_output_to_section},
    {"output_to_json_section", 2, run_output_to_section},
    {"redundant_constraint", 0, run_redundant},
    {"implied_constraint", 0, run_redundant},
    {"symmetry_breaking_constraint", 0, run_symmetry_breaking},
};

const Prelude *find_prelude(const char *name) {
    for (size_t i = 0; i < COUNT_OF(PRELUDES); i++) {
        if (strcmp(PRELUDES[i].name, name) == 0) return &PRELUDES[i];
    }
    return NULL;
}

// The argument that is the call's result, or null for true.
static const Expr *result_of(const Expr *call, const Prelude *prelude) {
    ExprList arguments = call->call.arguments;
    if (arguments.count == prelude->own_argument_count) return NULL;
    return arguments.items[arguments.count - 1];
}

Value evaluate_with_prelude(Evaluator *evaluator, const Expr *call, const Prelude *prelude) {
    if (prelude->run(evaluator, call) == VERDICT_UNDEFINED) return value_undefined();
    return evaluate(evaluator, result_of(call, prelude));
}

// Only globals and inequalities are marked, and none if a function's result was remembered
// meanwhile: any other constraint may define a variable that the rest of the model then shares.
static Operand post_redundant(Evaluator *evaluator, const Expr *constraint) {
    Model *model = evaluator->model;
    size_t first = model->constraints.count;
    size_t remembered_count = evaluator->remembered.count;
    Operand literal = flatten_boolean(evaluator, constraint, CONTEXT_ROOT);
    if (evaluator->remembered.count > remembered_count) return literal;
    for (size_t i = first; i < model->constraints.count; i++) {
        Constraint *posted = &model->constraints.items[i];
        bool is_global = kind_has(posted->kind, TRAIT_GLOBAL);
        posted->redundant =
            is_global || (posted->kind == KIND_LINEAR_LE && posted->reification == REIFY_ALWAYS);
    }
    return literal;
}

Operand flatten_with_prelude(Evaluator *evaluator, const Expr *call, const Prelude *prelude,
                             Context context) {
    Verdict verdict = prelude->run(evaluator, call);
    const Expr *result = result_of(call, prelude);
    if (verdict == VERDICT_UNDEFINED) return OPERAND_FALSE;
    if (verdict == VERDICT_TRUE || !result) return OPERAND_TRUE;
    if (verdict == VERDICT_REDUNDANT && context == CONTEXT_ROOT)
        return post_redundant(evaluator, result);
    return flatten_boolean(evaluator, result, context);
}
