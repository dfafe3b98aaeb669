// What a model's own function must satisfy whether or not it is called: its type-inst variables
// make sense, its defaults fit, and no call could mean both it and an earlier overload.
#include <string.h>

#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

typedef enum { USED_AS_INDEX = 1, USED_AS_VALUE = 2 } Uses;

// How a type uses the variable `name`; a null name stands for any variable.
static unsigned uses_of(const AstType *ast, const char *name, Uses place) {
    if (ast->kind == AST_TYPE_VARIABLE || ast->kind == AST_TYPE_ENUM_VARIABLE) {
        return !name || strcmp(ast->name, name) == 0 ? place : 0;
    }
    unsigned uses = ast->element ? uses_of(ast->element, name, USED_AS_VALUE) : 0;
    for (uint32_t i = 0; i < ast->part_count; i++) {
        Uses inner = ast->kind == AST_TYPE_ARRAY ? USED_AS_INDEX : USED_AS_VALUE;
        uses |= uses_of(ast->parts[i], name, inner);
    }
    return uses;
}

bool mentions_type_variable(const AstType *ast) {
    return uses_of(ast, NULL, USED_AS_VALUE) != 0;
}

static void check_variables_in(const Scope *scope, const AstFunction *source, const AstType *ast) {
    if (ast->element) check_variables_in(scope, source, ast->element);
    for (uint32_t i = 0; i < ast->part_count; i++) check_variables_in(scope, source, ast->parts[i]);
    if (ast->kind != AST_TYPE_VARIABLE && ast->kind != AST_TYPE_ENUM_VARIABLE) return;
    unsigned uses = 0;
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        uses |= uses_of(source->parameters[i]->type, ast->name, USED_AS_VALUE);
    }
    if (uses == 0) FAIL(scope, ast->location, "$%s occurs in no parameter's type", ast->name);
    if (source->result) uses |= uses_of(source->result, ast->name, USED_AS_VALUE);
    if (ast->kind == AST_TYPE_VARIABLE && uses == (USED_AS_INDEX | USED_AS_VALUE)) {
        FAIL(scope, ast->location, "$%s cannot stand both for index sets and for a value's type",
             ast->name);
    }
}

// Whether a call that names the parameters that `function` requires also fits `other`.
static bool required_names_fit(const Instance *instance, const Function *other) {
    const Function *function = &instance->function;
    for (uint32_t i = 0; i < instance->overload->source->parameter_count; i++) {
        if (instance->overload->source->parameters[i]->value) continue;
        const Declaration *required = function->parameters[i];
        bool is_found = false;
        for (uint32_t j = 0; j < other->parameter_count; j++) {
            const Declaration *parameter = other->parameters[j];
            bool same_name = strcmp(parameter->name, required->name) == 0;
            is_found |= same_name && parameter->type == required->type &&
                        (i == j || required->name[0] != '_');
        }
        if (!is_found) return false;
    }
    return true;
}

// Whether `longer` is `shorter` with more parameters, all of which have defaults.
static bool extends_by_defaults(const Instance *longer, const Function *shorter) {
    const AstFunction *source = longer->overload->source;
    if (source->parameter_count <= shorter->parameter_count) return false;
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        bool agrees = i < shorter->parameter_count
                          ? longer->function.parameters[i]->type == shorter->parameters[i]->type
                          : source->parameters[i]->value != NULL;
        if (!agrees) return false;
    }
    return true;
}

static bool are_confusable(const Instance *left, const Instance *right) {
    if (extends_by_defaults(left, &right->function) ||
        extends_by_defaults(right, &left->function)) {
        return true;
    }
    return required_names_fit(left, &right->function) && required_names_fit(right, &left->function);
}

static void check_against_earlier(Checker *checker, const Instance *instance) {
    const AstFunction *source = instance->overload->source;
    Overload *earlier = symbol_named(checker, source->name)->own_functions;
    for (; earlier != instance->overload; earlier = earlier->next) {
        if (earlier->is_polymorphic || !earlier->source->body != !source->body) continue;
        // A declaration with no body may be repeated.
        if (!source->body && earlier->source->parameter_count == source->parameter_count) continue;
        if (!are_confusable(instance, find_instance(checker, earlier, NULL, false))) continue;
        complain(&instance->scope, source->location,
                 "'%s' is already defined with parameters that a call could not tell from these",
                 source->name);
        report_note(checker->diagnostics, earlier->source->location,
                    "the other definition is here");
        abandon(checker);
    }
}

static void check_defaults(const Scope *scope, const Instance *instance) {
    const AstFunction *source = instance->overload->source;
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        const Ast *value = source->parameters[i]->value;
        if (!value) continue;
        coerce_or_fail(scope, check_expression(scope, value),
                       instance->function.parameters[i]->type, "this default value");
    }
}

static Overload *overload_of(Checker *checker, const AstFunction *source) {
    Overload *overload = symbol_named(checker, source->name)->own_functions;
    while (overload->source != source) overload = overload->next;
    return overload;
}

void use_if_uncalled(Checker *checker, const AstFunction *source) {
    Overload *overload = overload_of(checker, source);
    for (const Instance *instance = overload->instances; instance; instance = instance->next) {
        if (instance->is_used) return;
    }
    if (!source->body) return;
    Instance *instance = find_instance(checker, overload, NULL, false);
    use_instance(&instance->scope, source->location, instance);
}

void check_own_function(Checker *checker, const AstFunction *source) {
    uint32_t unused_frame = 0;
    Scope scope = top_scope(checker, &unused_frame, false);
    if (source->result) check_variables_in(&scope, source, source->result);
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        const AstDeclaration *parameter = source->parameters[i];
        check_variables_in(&scope, source, parameter->type);
        if (i > 0 && source->parameters[i - 1]->value && !parameter->value) {
            FAIL(&scope, parameter->location,
                 "a parameter without a default cannot follow one with a default");
        }
    }
    Overload *overload = overload_of(checker, source);
    if (overload->is_polymorphic) return;
    Instance *instance = find_instance(checker, overload, NULL, false);
    check_defaults(&scope, instance);
    check_against_earlier(checker, instance);
    if (source->body) use_instance(&scope, source->location, instance);
}
