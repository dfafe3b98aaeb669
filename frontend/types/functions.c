// Instances of functions: their signatures, their bodies, and the companions of predicates.
#include "frontend/types/functions.h"

#include "frontend/types/declarations.h"
#include "frontend/types/expressions.h"
#include "frontend/types/refinements.h"

// Polymorphic recursion could otherwise make ever deeper types, without end.
enum { DEEPEST_BOUND_TYPE = 32, MOST_INSTANCES = 4000 };

void declare_function(Checker *checker, const AstFunction *source, const LibraryFile *file) {
    Overload *overload = ARENA_NEW(checker->arena, Overload);
    *overload = (Overload){.source = source, .file = file, .subject_position = NO_POSITION};
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        const AstDeclaration *parameter = source->parameters[i];
        overload->is_polymorphic |= mentions_type_variable(parameter->type);
        if (has_annotation(parameter->annotations, "annotated_expression")) {
            overload->subject_position = i;
        }
    }
    Symbol *symbol = symbol_named(checker, source->name);
    Overload **place = file ? &symbol->library_functions : &symbol->own_functions;
    while (*place) place = &(*place)->next;
    *place = overload;
}

bool captures_annotations(const Function *function) {
    return ((const Instance *)function)->overload->source->captured_annotations != NULL;
}

static void add_parameter(Instance *instance, const char *name, Location location, TypeInst type) {
    Declaration *parameter = SCOPE_NEW(&instance->scope, Declaration);
    *parameter = (Declaration){name ? name : "_", location, type.type, .domain = type.domain};
    instance->function.parameters[instance->function.parameter_count] = parameter;
    Local *local = add_local(&instance->scope, name, type.type);
    parameter->slot = local->slot = instance->function.parameter_count++;
}

static TypeInst check_result(const Scope *scope, const AstFunction *source) {
    TypeTable *types = scope->types;
    switch (source->kind) {
    case AST_FUNCTION: return check_type_inst(scope, source->result, FOR_SIGNATURE, NULL);
    case AST_ANNOTATION: return (TypeInst){types->annotation, NULL};
    case AST_TEST: return (TypeInst){types->boolean, NULL};
    default: return (TypeInst){type_with_var(types, types->boolean, !scope->is_output), NULL};
    }
}

static void check_signature(Checker *checker, void *subject) {
    Instance *instance = subject;
    Function *function = &instance->function;
    const AstFunction *source = instance->overload->source;
    // Domains see no parameter, and their slots come after those of the arguments.
    const Scope outside = instance->scope, *scope = &outside;
    uint32_t count = source->parameter_count + (source->captured_annotations != NULL);
    function->parameters = SCOPE_ARRAY(scope, Declaration *, count);
    function->frame_size = count;
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        const AstDeclaration *parameter = source->parameters[i];
        if (parameter->name && find_local(&instance->scope, parameter->name)) {
            FAIL(scope, parameter->location, "two parameters are named '%s'", parameter->name);
        }
        add_parameter(instance, parameter->name, parameter->location,
                      check_type_inst(scope, parameter->type, FOR_SIGNATURE, NULL));
        Declaration *added = function->parameters[i];
        added->is_monotone = has_annotation(parameter->annotations, "promise_ctx_monotone");
        added->is_antitone = has_annotation(parameter->annotations, "promise_ctx_antitone");
    }
    if (source->captured_annotations) {
        const Type *list = type_array_of(&checker->types, 1, NULL, checker->types.annotation);
        add_parameter(instance, source->captured_annotations, source->location,
                      (TypeInst){list, NULL});
    }
    TypeInst result = check_result(scope, source);
    function->result = result.type;
    function->result_domain = result.domain;
    function->is_annotation = !source->body && result.type->kind == TYPE_ANN;
}

static Instance *new_instance(Checker *checker, Overload *overload, const Binding *bindings,
                              bool is_output) {
    const AstFunction *source = overload->source;
    Instance *instance = ARENA_NEW(checker->arena, Instance);
    instance->function = (Function){
        .name = source->name,
        .location = source->location,
        .library_file = overload->file ? overload->file->name : NULL,
        .is_total = has_annotation(source->annotations, "promise_total"),
        .is_cached = has_annotation(source->annotations, "cache_result"),
        .is_for_output = is_output,
    };
    instance->overload = overload;
    instance->scope = top_scope(checker, &instance->function.frame_size, overload->file != NULL);
    instance->scope.bindings = bindings;
    instance->scope.is_output = is_output;
    instance->scope.is_lenient |= overload->is_polymorphic;
    return instance;
}

static void require_finite_instances(const Instance *instance, uint32_t earlier) {
    bool is_endless = earlier > MOST_INSTANCES;
    for (const Binding *binding = instance->scope.bindings; binding; binding = binding->next) {
        is_endless |= binding->type->depth > DEEPEST_BOUND_TYPE;
    }
    if (!is_endless) return;
    instance->overload->has_failed = true;
    FAIL(&instance->scope, instance->function.location, "'%s' is called with ever larger types",
         instance->function.name);
}

Instance *find_instance(Checker *checker, Overload *overload, const Binding *bindings,
                        bool is_output) {
    uint32_t earlier = 0;
    for (Instance *known = overload->instances; known; known = known->next, earlier++) {
        bool is_same_kind = known->function.is_for_output == is_output;
        if (is_same_kind && same_bindings(known->scope.bindings, bindings)) return known;
    }
    if (overload->has_failed) abandon(checker);
    if (overload->is_resolving) return NULL;
    Instance *instance = new_instance(checker, overload, bindings, is_output);
    require_finite_instances(instance, earlier);
    overload->is_resolving = true;
    overload->has_failed = !attempt(checker, check_signature, instance);
    overload->is_resolving = false;
    if (overload->has_failed) abandon(checker);
    instance->next = overload->instances;
    overload->instances = instance;
    return instance;
}

Function *use_instance(const Scope *scope, Location location, Instance *instance) {
    if (!instance->is_used) {
        Program *program = scope->checker->program;
        instance->is_used = true;
        instance->scope.caller = scope->is_library ? scope->caller : location;
        instance->function.index = (uint32_t)program->functions.count;
        VEC_PUSH(&program->functions, &instance->function);
    }
    return &instance->function;
}

// The predicate name + suffix, if it takes this one's arguments as they are. A model's predicate
// has only the model's companions, since those of the library belong to another definition.
static Function *find_companion(const Instance *instance, const char *suffix, bool takes_truth) {
    const Scope *scope = &instance->scope;
    const Function *function = &instance->function;
    Text name = {0};
    text_append(&name, function->name);
    text_append(&name, suffix);
    Call call = {.name = keep_text(scope->checker, &name), .location = function->location};
    call.is_own_only = !function->library_file;
    call.arguments = make_list(scope, function->parameter_count + takes_truth);
    for (uint32_t i = 0; i < call.arguments.count; i++) {
        bool is_truth = i == function->parameter_count;
        const Type *type = is_truth ? function->result : function->parameters[i]->type;
        call.arguments.items[i] = make_node(scope, EXPR_LOCAL, call.location, type);
    }
    Match match = best_match(scope, &call);
    if (match.cost >= COST_BOOL_TO_INT) return NULL;
    if (match.instance->function.parameter_count != call.arguments.count) return NULL;
    return use_instance(scope, call.location, match.instance);
}

static Expr *check_body(const Instance *instance) {
    const Scope *scope = &instance->scope;
    const Function *function = &instance->function;
    Expr *body = check_expression(scope, instance->overload->source->body);
    if (coercion_cost(body->type, function->result, scope->is_lenient) == COST_IMPOSSIBLE) {
        FAIL(scope, body->location, "'%s' must return '%s', but its body is '%s'", function->name,
             type_words(scope, function->result), type_words(scope, body->type));
    }
    return coerce(scope, body, function->result);
}

void complete_function(Checker *checker, Function *function) {
    const Instance *instance = (const Instance *)function;
    if (instance->overload->source->body) function->body = check_body(instance);
    if (!function->library_file && !function->is_for_output) find_refinements(checker, function);
    if (function->result != type_with_var(&checker->types, checker->types.boolean, true)) return;
    function->reified = find_companion(instance, "_reif", true);
    function->implied = find_companion(instance, "_imp", true);
    if (!function->body) function->decomposed = find_companion(instance, "_decomposed", false);
}
