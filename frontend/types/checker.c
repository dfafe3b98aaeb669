// The checker's lifetime, failure, and scopes.
#include "frontend/types/checker.h"

#include <string.h>

#include "base/stack.h"

void checker_init(Checker *checker, Program *program, Sources *sources, Diagnostics *diagnostics) {
    *checker = (Checker){program, &program->arena, sources, .diagnostics = diagnostics};
    type_table_init(&checker->types, checker->arena);
    uint32_t file_count = library_embedded()->file_count;
    checker->is_included = ARENA_ARRAY(checker->arena, bool, file_count);
    checker->source_numbers = ARENA_ARRAY(checker->arena, uint32_t, file_count);
}

void checker_free(Checker *checker) {
    type_table_free(&checker->types);
    VEC_FREE(&checker->symbols);
    pair_map_free(&checker->symbol_positions);
    VEC_FREE(&checker->parsed);
    VEC_FREE(&checker->globals);
}

bool attempt(Checker *checker, void (*work)(Checker *checker, void *subject), void *subject) {
    jmp_buf escape;
    jmp_buf *outer = checker->escape;
    checker->escape = &escape;
    if (setjmp(escape) != 0) {
        checker->escape = outer;
        return false;
    }
    work(checker, subject);
    checker->escape = outer;
    return true;
}

void complain(const Scope *scope, Location location, const char *format, ...) {
    Diagnostics *diagnostics = scope->checker->diagnostics;
    bool blames_caller = scope->is_library && scope->caller.source != 0;
    va_list arguments;
    va_start(arguments, format);
    report_error_list(diagnostics, ERROR_TYPE, blames_caller ? scope->caller : location, format,
                      arguments);
    va_end(arguments);
    if (blames_caller) report_note(diagnostics, location, "in the library code that this calls");
}

void abandon(Checker *checker) {
    longjmp(*checker->escape, 1);
}

void require_stack(const Scope *scope, Location location) {
    if (stack_is_low()) FAIL(scope, location, "this is nested too deeply");
}

Scope top_scope(Checker *checker, uint32_t *frame_size, bool is_library) {
    return (Scope){.checker = checker,
                   .types = &checker->types,
                   .frame_size = frame_size,
                   .is_library = is_library,
                   .is_lenient = is_library};
}

Scope outermost_scope(const Scope *scope, bool is_library) {
    Scope outermost = top_scope(scope->checker, scope->frame_size, is_library);
    outermost.is_output = scope->is_output;
    return outermost;
}

Local *add_local(Scope *scope, const char *name, const Type *type) {
    Local *local = SCOPE_NEW(scope, Local);
    *local = (Local){name, type, .slot = (*scope->frame_size)++, .outer = scope->locals};
    scope->locals = local;
    return local;
}

Local *add_hidden_local(const Scope *scope, const Type *type) {
    Scope hidden = *scope;
    return add_local(&hidden, NULL, type);
}

Local *find_local(const Scope *scope, const char *name) {
    for (Local *local = scope->locals; local; local = local->outer) {
        if (local->name && strcmp(local->name, name) == 0) return local;
    }
    return NULL;
}

const char *keep_text(Checker *checker, Text *text) {
    const char *copy = arena_copy_text(checker->arena, text_string(text), text->count);
    VEC_FREE(text);
    return copy;
}

const char *type_words(const Scope *scope, const Type *type) {
    Text text = {0};
    type_describe(&text, type);
    return keep_text(scope->checker, &text);
}
