#include "frontend/frontend.h"

#include <stdlib.h>
#include <string.h>

static bool is_marked_for_flatzinc_output(const Declaration *declaration) {
    for (uint32_t i = 0; i < declaration->annotations.count; i++) {
        const Expr *annotation = declaration->annotations.items[i];
        if (annotation->kind != EXPR_CALL) continue;
        const char *name = annotation->call.function->name;
        if (strcmp(name, "output_var") == 0 || strcmp(name, "output_array") == 0) return true;
    }
    return false;
}

bool compilation_check(Compilation *compilation, const ParsedInputs *parsed, CheckOptions options) {
    Program *program = &compilation->program;
    options.claim_source = parsed->claim_source;
    if (!check_program(program, &parsed->items, options, compilation->sources,
                       compilation->diagnostics)) {
        return false;
    }
    program->is_flatzinc = parsed->is_flatzinc;
    for (size_t i = 0; parsed->is_flatzinc && i < program->globals.count; i++) {
        Declaration *declaration = program->globals.items[i];
        declaration->is_output = is_marked_for_flatzinc_output(declaration);
    }
    return true;
}

EvaluationStatus compilation_flatten(Compilation *compilation, FlattenOptions options) {
    options.sources = compilation->sources;
    model_init(&compilation->model);
    compilation->evaluator = evaluator_new(&compilation->program, &compilation->model,
                                           compilation->diagnostics, options);
    return evaluator_flatten(compilation->evaluator);
}

void compilation_free(Compilation *compilation) {
    if (compilation->evaluator) evaluator_free(compilation->evaluator);
    model_free(&compilation->model);
    program_free(&compilation->program);
    VEC_FREE(&compilation->by_name);
}

static int compare_names(const void *left, const void *right) {
    return strcmp((*(Declaration *const *)left)->name, (*(Declaration *const *)right)->name);
}

static void sort_by_name(Compilation *compilation) {
    for (size_t i = 0; i < compilation->program.globals.count; i++) {
        Declaration *declaration = compilation->program.globals.items[i];
        if (!declaration->is_library) VEC_PUSH(&compilation->by_name, declaration);
    }
    if (compilation->by_name.count > 0)
        qsort(compilation->by_name.items, compilation->by_name.count, sizeof(Declaration *),
              compare_names);
}

Declaration *compilation_find(Compilation *compilation, const char *name) {
    if (compilation->by_name.count == 0) sort_by_name(compilation);
    if (compilation->by_name.count == 0) return NULL;
    Declaration *wanted = &(Declaration){.name = name};
    Declaration **found = bsearch(&wanted, compilation->by_name.items, compilation->by_name.count,
                                  sizeof(Declaration *), compare_names);
    return found ? *found : NULL;
}
