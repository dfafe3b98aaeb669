#include "tests/support/compiled.h"

#include <criterion/criterion.h>
#include <string.h>

#include "base/stack.h"

typedef struct {
    Compiled *compiled;
    FlattenOptions options;
} Job;

static void run_job(void *context) {
    const Job *job = context;
    Compiled *compiled = job->compiled;
    Compilation *compilation = &compiled->compilation;
    *compilation =
        (Compilation){.sources = &compiled->sources, .diagnostics = &compiled->diagnostics};
    ParseRequest request = {&compiled->inputs.arena, &compiled->sources, &compiled->diagnostics,
                            NULL};
    compiled->status = EVALUATION_FAILED;
    if (inputs_parse(&compiled->parsed, &compiled->inputs, &request) &&
        compilation_check(compilation, &compiled->parsed, (CheckOptions){0})) {
        compiled->status = compilation_flatten(compilation, job->options);
    }
}

Compiled *compile_inputs(const Input *inputs, size_t count, FlattenOptions options) {
    Job job = {NEW(Compiled), options};
    VEC_APPEND(&job.compiled->inputs.files, inputs, count);
    cr_assert(stack_run(run_job, &job));
    return job.compiled;
}

Compiled *compile_instance(const char *const *names, size_t most) {
    Arena arena = {0};
    Input *inputs = ARENA_ARRAY(&arena, Input, most);
    size_t count = 0;
    for (; count < most && names[count]; count++) {
        Text path = {0};
        text_append_format(&path, "instances/%s", names[count]);
        inputs[count] = (Input){strstr(names[count], ".dzn") ? INPUT_DATA : INPUT_MODEL,
                                arena_copy_text(&arena, path.items, path.count), NULL, NULL};
        VEC_FREE(&path);
    }
    Compiled *compiled = compile_inputs(inputs, count, (FlattenOptions){0});
    cr_assert_eq(compiled->status, EVALUATION_DONE, "%s", names[0]);
    compiled->names = arena;
    return compiled;
}

void compiled_free(Compiled *compiled) {
    arena_free(&compiled->names);
    compilation_free(&compiled->compilation);
    parsed_inputs_free(&compiled->parsed);
    VEC_FREE(&compiled->inputs.files);
    arena_free(&compiled->inputs.arena);
    diagnostics_free(&compiled->diagnostics);
    sources_free(&compiled->sources);
    memory_free(compiled);
}
