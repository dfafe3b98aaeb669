// Annotations on expressions, declarations and items.
#include <string.h>

#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

bool is_name(const Ast *ast, const char *name) {
    return ast->kind == AST_NAME && strcmp(ast->name, name) == 0;
}

bool has_annotation(AstList annotations, const char *name) {
    for (uint32_t i = 0; i < annotations.count; i++) {
        if (is_name(annotations.items[i], name)) return true;
    }
    return false;
}

static const char *head_name(const Ast *ast) {
    if (ast->kind == AST_NAME) return ast->name;
    return ast->kind == AST_CALL ? ast->call->name : NULL;
}

// Whether the annotation has a parameter marked ::annotated_expression.
static bool may_take_subject(const Scope *scope, const Ast *ast) {
    const char *name = head_name(ast);
    if (!name) return false;
    const Symbol *symbol = loaded_symbol(scope->checker, name);
    const Overload *lists[] = {symbol->own_functions, symbol->library_functions};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const Overload *overload = lists[i]; overload; overload = overload->next) {
            if (overload->subject_position != NO_POSITION) return true;
        }
    }
    return false;
}

static Expr *try_with_subject(const Scope *scope, const Ast *ast, Expr *subject) {
    Call call = {.name = head_name(ast), .location = ast->location, .subject = subject};
    if (ast->kind == AST_CALL) {
        call.arguments = check_expressions(scope, ast->call->arguments);
        call.labels = ast->call->labels;
    }
    return try_call(scope, &call);
}

Expr *check_annotation(const Scope *scope, const Ast *ast, Expr *subject) {
    Expr *annotation = NULL;
    if (subject && may_take_subject(scope, ast)) annotation = try_with_subject(scope, ast, subject);
    if (!annotation) annotation = check_expression(scope, ast);
    if (annotation->type == scope->types->string) {
        return call_library(scope, ast->location, "mzn_expression_name", 1, &annotation);
    }
    if (annotation->type->kind != TYPE_ANN && ast->kind == AST_NAME) {
        // A variable may have an annotation's name, as `domain` and `bounds` often do.
        Expr *atom = try_call(scope, &(Call){.name = ast->name, .location = ast->location});
        if (atom) annotation = atom;
    }
    return coerce_or_fail(scope, annotation, scope->types->annotation, "an annotation");
}

Expr *annotate(const Scope *scope, Expr *subject, AstList annotations) {
    if (annotations.count == 0) return subject;
    Temporaries temporaries = make_temporaries(scope, 1);
    ExprList checked = make_list(scope, annotations.count);
    for (uint32_t i = 0; i < annotations.count; i++) {
        if (may_take_subject(scope, annotations.items[i])) {
            subject = name_temporary(scope, &temporaries, subject);
        }
        checked.items[i] = check_annotation(scope, annotations.items[i], subject);
    }
    if (subject->kind == EXPR_CALL && captures_annotations(subject->call.function)) {
        ExprList arguments = subject->call.arguments;
        arguments.items[arguments.count - 1] =
            make_array(scope, subject->location, checked, scope->types->annotation);
    }
    Expr *expr = make_node(scope, EXPR_ANNOTATED, subject->location, subject->type);
    expr->annotated.subject = subject;
    expr->annotated.annotations = checked;
    return wrap_temporaries(scope, temporaries, expr);
}

Expr *check_annotated(const Scope *scope, const Ast *ast) {
    Expr *subject = check_expression(scope, ast->annotated.subject);
    return annotate(scope, subject, ast->annotated.annotations);
}
