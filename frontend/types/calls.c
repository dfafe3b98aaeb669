// Calls: of functions, of operators by their quoted names, and of enum constructors.
#include <string.h>

#include "frontend/types/declarations.h"
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"
#include "frontend/types/presence.h"

enum { MOST_OVERLOADS_LISTED = 6 };

static const char *call_words(const Scope *scope, const Call *call) {
    Text text = {0};
    text_append_format(&text, "%s(", call->name);
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (i > 0) text_append(&text, ", ");
        if (call->labels && call->labels[i]) text_append_format(&text, "%s: ", call->labels[i]);
        type_describe(&text, call->arguments.items[i]->type);
    }
    text_append(&text, ")");
    return keep_text(scope->checker, &text);
}

// The parameters' types and names as they are written.
static const char *overload_words(const Scope *scope, const AstFunction *source) {
    Text text = {0};
    text_append_format(&text, "%s(", source->name);
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        const AstDeclaration *parameter = source->parameters[i];
        Location type = parameter->type->location;
        if (i > 0) text_append(&text, ", ");
        const char *written = source_at(scope->checker->sources, type.source)->text;
        text_append_bytes(&text, written + type.offset, type.length);
        if (parameter->name) text_append_format(&text, ": %s", parameter->name);
        if (parameter->value) text_append(&text, " = ...");
    }
    text_append(&text, ")");
    return keep_text(scope->checker, &text);
}

static _Noreturn void fail_no_match(const Scope *scope, const Call *call) {
    const Symbol *symbol = loaded_symbol(scope->checker, call->name);
    const Overload *lists[] = {symbol->own_functions, symbol->library_functions};
    uint32_t listed = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const Overload *overload = lists[i]; overload; overload = overload->next) {
            if (!is_candidate(scope, call, overload) || listed == MOST_OVERLOADS_LISTED) continue;
            if (overload->is_resolving) {
                FAIL(scope, call->location, "the parameters of '%s' are defined in terms of itself",
                     call->name);
            }
            if (listed++ == 0) {
                complain(scope, call->location, "no overload matches %s", call_words(scope, call));
            }
            report_note(scope->checker->diagnostics,
                        overload->file ? (Location){0} : overload->source->location, "there is %s",
                        overload_words(scope, overload->source));
        }
    }
    if (listed > 0) abandon(scope->checker);
    if (symbol->constructors) {
        FAIL(scope, call->location, "no enum constructor matches %s", call_words(scope, call));
    }
    fail_unknown_name(scope, call->location, "function", call->name);
}

static void note_used_global(Program *program, const char *name) {
    for (size_t i = 0; i < program->used_globals.count; i++) {
        if (strcmp(program->used_globals.items[i], name) == 0) return;
    }
    VEC_PUSH(&program->used_globals, name);
}

// A default is checked where its function is declared, so it sees no parameter.
static Expr *default_argument(const Scope *scope, const Instance *instance, uint32_t position) {
    Scope outermost = outermost_scope(scope, instance->scope.is_library);
    outermost.is_lenient = instance->scope.is_lenient;
    Expr *value =
        check_expression(&outermost, instance->overload->source->parameters[position]->value);
    return coerce_or_fail(&outermost, value, instance->function.parameters[position]->type,
                          "this default value");
}

static ExprList pass_arguments(const Scope *scope, Location location, const Instance *instance,
                               Expr *const *given) {
    const Function *function = &instance->function;
    ExprList arguments = make_list(scope, function->parameter_count);
    for (uint32_t i = 0; i < arguments.count; i++) {
        if (i == instance->overload->source->parameter_count) {
            arguments.items[i] =
                make_array(scope, location, make_list(scope, 0), scope->types->annotation);
        } else if (given[i]) {
            arguments.items[i] = coerce(scope, given[i], function->parameters[i]->type);
        } else {
            arguments.items[i] = default_argument(scope, instance, i);
        }
    }
    return arguments;
}

static void require_one_meaning(const Scope *scope, const Call *call, Match match) {
    if (match.mixes_enums)
        FAIL(scope, call->location, "%s cannot mix different enums", call_words(scope, call));
    if (!match.rival || scope->is_library) return;
    FAIL(scope, call->location, "this could mean %s or %s; name an argument to choose",
         overload_words(scope, match.instance->overload->source),
         overload_words(scope, match.rival->overload->source));
}

Expr *try_call(const Scope *scope, const Call *call) {
    Match match = best_match(scope, call);
    Instance *instance = match.instance;
    if (!instance) return NULL;
    require_one_meaning(scope, call, match);
    Overload *overload = instance->overload;
    if (scope->is_output && overload->source->body) {
        instance = find_instance(scope->checker, overload, instance->scope.bindings, true);
        if (!instance) return NULL;
    }
    if (!scope->is_library && overload->file && !overload->file->is_standard) {
        note_used_global(scope->checker->program, overload->source->name);
    }
    const Type *type = instance->function.result;
    if (scope->is_output) type = type_par(scope->types, type);
    Expr *expr = make_node(scope, EXPR_CALL, call->location, type);
    expr->call.function = use_instance(scope, call->location, instance);
    expr->call.arguments = pass_arguments(scope, call->location, instance, match.arguments);
    return expr;
}

Expr *call_library(const Scope *scope, Location location, const char *name, uint32_t count,
                   Expr **arguments) {
    Call call = {name, location, {arguments, count}, .is_library_only = true};
    Expr *expr = try_call(scope, &call);
    if (!expr) fail_no_match(scope, &call);
    return expr;
}

static void check_labels(const Scope *scope, const AstCall *call) {
    for (uint32_t i = 1; call->labels && i < call->arguments.count; i++) {
        Location location = call->arguments.items[i]->location;
        for (uint32_t j = 0; j < i; j++) {
            if (!call->labels[j]) continue;
            if (!call->labels[i])
                FAIL(scope, location, "after a named argument, all must be named");
            if (strcmp(call->labels[i], call->labels[j]) == 0) {
                FAIL(scope, location, "the argument '%s' is given twice", call->labels[i]);
            }
        }
    }
}

static Fold fold_of(const AstCall *call) {
    if (call->arguments.count != 1 || call->arguments.items[0]->kind != AST_COMPREHENSION ||
        call->arguments.items[0]->comprehension->is_set) {
        return FOLD_NONE;
    }
    if (strcmp(call->name, "forall") == 0) return FOLD_FORALL;
    if (strcmp(call->name, "exists") == 0 || strcmp(call->name, "count") == 0) return FOLD_EXISTS;
    return strcmp(call->name, "sum") == 0 ? FOLD_SUM : FOLD_NONE;
}

static ExprList check_arguments(const Scope *scope, const AstCall *call) {
    Fold fold = fold_of(call);
    if (fold == FOLD_NONE) return check_expressions(scope, call->arguments);
    ExprList arguments = make_list(scope, 1);
    arguments.items[0] = check_comprehension(scope, call->arguments.items[0], fold);
    return arguments;
}

// Null unless the call is '+'(a, b), 'not'(a) or the like.
static Expr *try_operator(const Scope *scope, const Call *call) {
    Operator op = call->labels ? OPERATOR_TOTAL : operator_spelled(call->name);
    Expr *const *operands = call->arguments.items;
    if (call->arguments.count == 2 && op != OPERATOR_TOTAL && op != OP_NOT) {
        return apply_operator(scope, call->location, op, operands[0], operands[1]);
    }
    bool is_unary = op == OP_NOT || op == OP_MINUS || op == OP_PLUS;
    if (call->arguments.count != 1 || !is_unary) return NULL;
    return apply_operator(scope, call->location, op, NULL, operands[0]);
}

Expr *check_call(const Scope *scope, const Ast *ast) {
    const AstCall *source = ast->call;
    check_labels(scope, source);
    Call call = {source->name, ast->location, check_arguments(scope, source),
                 .labels = source->labels};
    Expr *expr = source->is_inverse ? NULL : try_operator(scope, &call);
    if (!expr && call.arguments.count <= 1) {
        Expr *argument = call.arguments.count == 1 ? call.arguments.items[0] : NULL;
        expr = try_constructor(scope, call.location, call.name, argument, source->is_inverse);
    }
    if (expr) return expr;
    if (source->is_inverse) {
        Text name = {0};
        text_append_format(&name, "%s⁻¹", source->name);
        call.name = keep_text(scope->checker, &name);
    }
    expr = try_call(scope, &call);
    if (!expr) fail_no_match(scope, &call);
    return zero_where_absent(scope, source, expr);
}
