#include "frontend/flatten/preludes.h"

#include <string.h>

#include "frontend/flatten/booleans.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/deferred.h"
#include "frontend/flatten/evaluate.h"

static const char *text_argument(Evaluator *evaluator, const Expr *call, uint32_t position) {
    return evaluate_defined(evaluator, call->call.arguments.items[position]).text;
}

static bool run_assert(Evaluator *evaluator, const Expr *call) {
    if (fixed_truth(evaluator, call->call.arguments.items[0])) return true;
    raise_error_at(evaluator, call->location, ERROR_ASSERTION, "%s",
                   text_argument(evaluator, call, 1));
}

static bool run_debug_assert(Evaluator *evaluator, const Expr *call) {
    return !evaluator->options.debug || run_assert(evaluator, call);
}

static bool run_abort(Evaluator *evaluator, const Expr *call) {
    raise_error_at(evaluator, call->location, ERROR_EVALUATION, "abort: %s",
                   text_argument(evaluator, call, 0));
}

static bool trace_to(Evaluator *evaluator, const char *section, const char *text) {
    const FlattenOptions *options = &evaluator->options;
    if (options->trace) options->trace(options->trace_context, section, text);
    return true;
}

static bool run_trace(Evaluator *evaluator, const Expr *call) {
    return trace_to(evaluator, "stderr", text_argument(evaluator, call, 0));
}

static bool run_debug_trace(Evaluator *evaluator, const Expr *call) {
    return !evaluator->options.debug || run_trace(evaluator, call);
}

static bool run_trace_stdout(Evaluator *evaluator, const Expr *call) {
    return trace_to(evaluator, "stdout", text_argument(evaluator, call, 0));
}

static bool run_trace_to_section(Evaluator *evaluator, const Expr *call) {
    const char *section = text_argument(evaluator, call, 0);
    return trace_to(evaluator, section, text_argument(evaluator, call, 1));
}

static bool run_trace_logstream(Evaluator *evaluator, const Expr *call) {
    const char *text = text_argument(evaluator, call, 0);
    text_append(&evaluator->log, text);
    return true;
}

static bool run_output_to_section(Evaluator *evaluator, const Expr *call) {
    bool is_json = strcmp(call->call.function->name, "output_to_json_section") == 0;
    defer_output(evaluator, text_argument(evaluator, call, 0), call->call.arguments.items[1],
                 is_json);
    return true;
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

static bool wants_redundant(Evaluator *evaluator, const Expr *call) {
    (void)call;
    return !is_switched_on(evaluator, "mzn_ignore_redundant_constraints");
}

static bool wants_symmetry_breaking(Evaluator *evaluator, const Expr *call) {
    (void)call;
    return !is_switched_on(evaluator, "mzn_ignore_symmetry_breaking_constraints");
}

static const Prelude PRELUDES[] = {
    {"assert", 2, run_assert},
    {"assert_dbg", 2, run_debug_assert},
    {"abort", 1, run_abort},
    {"trace", 1, run_trace},
    {"trace_dbg", 1, run_debug_trace},
    {"trace_stdout", 1, run_trace_stdout},
    {"trace_to_section", 2, run_trace_to_section},
    {"trace_logstream", 1, run_trace_logstream},
    {"output_to_section", 2, run_output_to_section},
    {"output_to_json_section", 2, run_output_to_section},
    {"redundant_constraint", 0, wants_redundant},
    {"implied_constraint", 0, wants_redundant},
    {"symmetry_breaking_constraint", 0, wants_symmetry_breaking},
};

const Prelude *find_prelude(const char *name) {
    for (size_t i = 0; i < COUNT_OF(PRELUDES); i++) {
        if (strcmp(PRELUDES[i].name, name) == 0) return &PRELUDES[i];
    }
    return NULL;
}
