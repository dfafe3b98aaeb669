#include "tests/flatten/harness.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/output/show.h"
#include "tests/support/brute_force.h"

Compiled *flatten_text(const char *model, FlattenOptions options) {
    return compile_inputs(&(Input){INPUT_MODEL, "model.mzn", model, NULL}, 1, options);
}

static void show_outputs(Evaluator *evaluator, void *context) {
    Text *text = context;
    Call call = evaluator_call_at(evaluator, NULL);
    const Program *program = call_program(&call);
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *global = program->globals.items[i];
        if (!global->is_output) continue;
        if (text->count > 0) text_append(text, " ");
        show_value(&call, text, evaluator_value_of_declaration(evaluator, global), global->type,
                   SHOW_PLAIN);
    }
    for (size_t i = 0; i < evaluator_added_output_count(evaluator); i++) {
        text_append(text, evaluator_added_output(evaluator, i).value.text);
    }
}

static int compare_texts(const void *left, const void *right) {
    return strcmp(text_string(left), text_string(right));
}

static void append_distinct(Text *outcome, Text *lines, size_t count) {
    qsort(lines, count, sizeof *lines, compare_texts);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && compare_texts(&lines[i - 1], &lines[i]) == 0) continue;
        text_append_format(outcome, "%s%s", i > 0 ? " | " : "", text_string(&lines[i]));
    }
}

static void append_solutions(Text *outcome, Compilation *compilation) {
    Solutions solutions;
    if (!brute_force(&compilation->model, SIZE_MAX, &solutions)) {
        text_append(outcome, "too large");
        solutions.count = 0;
    } else if (solutions.count == 0) {
        text_append(outcome, "none");
    }
    Text *lines = NEW_ARRAY(Text, solutions.count + 1);
    for (size_t i = 0; i < solutions.count; i++) {
        evaluator_with_solution(compilation->evaluator, solutions_at(&solutions, i), show_outputs,
                                &lines[i]);
    }
    append_distinct(outcome, lines, solutions.count);
    for (size_t i = 0; i < solutions.count; i++) VEC_FREE(&lines[i]);
    memory_free(lines);
    solutions_free(&solutions);
}

Text outcome_of(const char *model) {
    Text outcome = {0};
    Compiled *flattening = flatten_text(model, (FlattenOptions){0});
    if (flattening->status == EVALUATION_DONE) append_solutions(&outcome, &flattening->compilation);
    for (size_t i = 0; i < flattening->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &flattening->diagnostics.items[i];
        if (diagnostic->is_warning) continue;
        text_truncate(&outcome, 0);
        text_append_format(&outcome, "error: %s", diagnostic->message);
        break;
    }
    compiled_free(flattening);
    return outcome;
}

void assert_examples(const Example *examples, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *wanted = examples[i].outcome;
        Text outcome = outcome_of(examples[i].model);
        bool is_error = strncmp(wanted, "error: ", strlen("error: ")) == 0;
        bool agrees = strncmp(text_string(&outcome), wanted, strlen(wanted) + !is_error) == 0;
        cr_expect(agrees, "%s\n  gives %s\n  and not %s", examples[i].model, text_string(&outcome),
                  wanted);
        VEC_FREE(&outcome);
    }
}
