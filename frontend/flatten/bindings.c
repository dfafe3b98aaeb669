#include "frontend/flatten/bindings.h"

#include <string.h>

#include "frontend/builtins/builtins.h"
#include "frontend/flatten/preludes.h"
#include "frontend/flatten/reflection.h"
#include "frontend/flatten/variable_functions.h"

static char letter_of(TypeKind kind) {
    switch (kind) {
    case TYPE_BOOL: return 'b';
    case TYPE_INT: return 'i';
    case TYPE_FLOAT: return 'f';
    case TYPE_STRING: return 's';
    case TYPE_ANN: return 'a';
    case TYPE_SET: return '{';
    case TYPE_ARRAY: return '[';
    default: return 't';
    }
}

// Bottom fits any word, as there is no value of it to get wrong.
static bool word_matches(const char *word, const Type *type) {
    if (*word == '*' || type->kind == TYPE_BOTTOM) return true;
    if (*word != letter_of(type->kind)) return false;
    return (*word != '[' && *word != '{') || word_matches(word + 1, type->element);
}

static bool signature_matches(const char *signature, const Function *function) {
    if (!signature) return true;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        if (!*signature || !word_matches(signature, function->parameters[i]->type)) return false;
        signature += strcspn(signature, " ");
        signature += strspn(signature, " ");
    }
    return !*signature;
}

static BuiltinFunction *find_in(BuiltinTable table, const Function *function) {
    for (size_t i = 0; i < table.count; i++) {
        const Builtin *row = &table.rows[i];
        if (strcmp(row->name, function->name) == 0 && signature_matches(row->signature, function)) {
            return row->function;
        }
    }
    return NULL;
}

// The library's par_ files declare the built-ins of frontend/builtins, and its var_ files ours.
static BuiltinFunction *find_builtin(const Function *function, Binding *binding) {
    BuiltinFunction *found = NULL;
    if (strncmp(function->library_file, "par_", strlen("par_")) != 0) {
        found = find_in(domain_reflection_table(), function);
        binding->reads_domains = found != NULL;
        if (!found) found = find_in(reflection_table(), function);
        if (!found) found = find_in(variable_function_table(), function);
    }
    for (size_t i = 0; !found && i < par_builtin_table_count(); i++) {
        found = find_in(par_builtin_table(i), function);
    }
    return found;
}

static bool find_kind(const Function *function, Kind *kind) {
    size_t length = strlen("lazuli_");
    if (strncmp(function->name, "lazuli_", length) != 0) return false;
    for (*kind = 0; *kind < KIND_TOTAL; (*kind)++) {
        if (strcmp(function->name + length, kind_name(*kind)) == 0) {
            // Only the builder gives a float linear its last argument.
            return strlen(kind_signature(*kind)) ==
                   function->parameter_count + kind_is_float_linear(*kind);
        }
    }
    return false;
}

static bool is_scan(const Function *function) {
    static const char *const names[] = {"min",       "max",         "arg_min",         "arg_max",
                                        "product",   "sort",        "arg_sort",        "reverse",
                                        "array2set", "array_union", "array_intersect", "lb_array",
                                        "ub_array",  "dom_array"};
    if (!signature_matches("[*", function)) return false;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(function->name, names[i]) == 0) return true;
    }
    return false;
}

static Form form_of_library_function(const Function *function, Binding *binding) {
    const char *name = function->name;
    if ((binding->prelude = find_prelude(name))) return FORM_PRELUDE;
    if (function->body) return FORM_BODY;
    binding->is_conversion = strcmp(name, "bool2int") == 0;
    if (strcmp(name, "forall") == 0) return FORM_FORALL;
    if (strcmp(name, "exists") == 0) return FORM_EXISTS;
    if (strcmp(name, "sum") == 0 || strcmp(name, "count") == 0) return FORM_SUM;
    if (find_kind(function, &binding->kind)) return FORM_CONSTRAINT;
    binding->is_scan = is_scan(function);
    return (binding->builtin = find_builtin(function, binding)) ? FORM_BUILTIN : FORM_BODY;
}

void bind_function(Evaluator *evaluator, const Function *function) {
    Binding *binding = &evaluator->bindings[function->index];
    binding->form = FORM_BODY;
    if (function->is_annotation && !function->body) {
        binding->form = FORM_ANNOTATION;
    } else if (function->library_file) {
        binding->form = form_of_library_function(function, binding);
    }
    binding->is_remembered = function->is_cached;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        if (function->parameters[i]->domain) binding->has_domains = true;
    }
}
