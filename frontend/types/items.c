#include "frontend/types/items.h"

#include <string.h>

#include "frontend/types/declarations.h"
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

void check_constraint_item(Checker *checker, const Item *item) {
    Statement constraint = {.location = item->location};
    Scope scope = top_scope(checker, &constraint.frame_size, false);
    Expr *condition = check_condition(&scope, item->expression, "a constraint");
    constraint.expression = annotate(&scope, condition, item->annotations);
    VEC_PUSH(&checker->program->constraints, constraint);
}

static Expr *check_objective(const Scope *scope, const Ast *ast, Goal goal) {
    Expr *objective = check_expression(scope, ast);
    if (!objective->type->is_opt) return objective;
    Expr *arguments[] = {objective, make_bool(scope, ast->location, goal == GOAL_MAXIMIZE)};
    return call_library(scope, ast->location, "objective_or_worst", 2, arguments);
}

static Expr *as_number(const Scope *scope, Expr *objective) {
    TypeTable *types = scope->types;
    const Type *number = objective->type->kind == TYPE_FLOAT ? types->real : types->integer;
    return coerce_or_fail(scope, objective, type_var(types, number), "the objective");
}

static const Item *optimising_item(const Checker *checker) {
    for (size_t i = 0; i < checker->items->count; i++) {
        const Item *item = &checker->items->items[i];
        if (item->kind == ITEM_SOLVE && item->expression) return item;
    }
    return NULL;
}

static void define_objective(Checker *checker, void *subject) {
    Global *global = subject;
    Declaration *declaration = global->declaration;
    Scope scope = top_scope(checker, &declaration->frame_size, false);
    declaration->value = check_objective(&scope, global->value, optimising_item(checker)->goal);
    declaration->type = declaration->value->type;
}

Global *objective_as_global(Checker *checker, const char *name) {
    const Item *item = strcmp(name, "_objective") == 0 ? optimising_item(checker) : NULL;
    if (!item) return NULL;
    Global *global = new_global(checker, GLOBAL_VARIABLE, name, item->expression->location, NULL);
    global->value = item->expression;
    name_global(checker, global);
    global->progress = RESOLVING;
    global->progress = attempt(checker, define_objective, global) ? RESOLVED : FAILED;
    checker->named_objective = global;
    return global;
}

void share_named_objective(Checker *checker) {
    if (!checker->named_objective) return;
    Statement *objective = &checker->program->solve.objective;
    Scope scope = top_scope(checker, &objective->frame_size, false);
    Declaration *declaration = checker->named_objective->declaration;
    objective->expression =
        as_number(&scope, make_global(&scope, declaration->location, declaration));
}

void check_solve_item(Checker *checker, const Item *item) {
    SolveItem *solve = &checker->program->solve;
    Scope scope = top_scope(checker, &solve->objective.frame_size, false);
    if (solve->objective.location.source != 0) {
        complain(&scope, item->location, "a model has only one solve item");
        report_note(checker->diagnostics, solve->objective.location, "the first is here");
        abandon(checker);
    }
    solve->goal = item->goal;
    solve->objective.location = item->location;
    if (item->expression) {
        solve->objective.expression =
            as_number(&scope, check_objective(&scope, item->expression, item->goal));
    }
    solve->annotations = make_list(&scope, item->annotations.count);
    for (uint32_t i = 0; i < item->annotations.count; i++) {
        solve->annotations.items[i] = check_annotation(&scope, item->annotations.items[i], NULL);
    }
}

static Expr *as_list_of_strings(const Scope *scope, Expr *value) {
    const Type *string = scope->types->string;
    const Type *type = value->type;
    if (type->kind == TYPE_ARRAY) {
        value = coerce_or_fail(scope, value, type_with_element(scope->types, type, string),
                               "an output");
        return type->count == 1 ? value
                                : call_library(scope, value->location, "array1d", 1, &value);
    }
    ExprList items = make_list(scope, 1);
    items.items[0] = coerce_or_fail(scope, value, string, "an output");
    return make_array(scope, value->location, items, string);
}

// vis_line, vis_server and the like give annotations, which draw in the MiniZinc IDE.
static bool warn_if_visualisation(const Scope *scope, const Item *item, const Expr *part) {
    if (part->type->kind != TYPE_ANN || !is_visible(scope, library_find_file("ide/vis.mzn")))
        return false;
    report_warning(scope->checker->diagnostics, item->location,
                   "visualisations are not drawn, so this output item is ignored");
    return true;
}

// Returns false if the item is to be ignored.
static bool check_section(const Scope *scope, const Item *item, OutputItem *output) {
    const Ast *ast = item->annotations.items[0];
    output->is_json = ast->kind == AST_CALL && ast->call->arguments.count == 1 &&
                      strcmp(ast->call->name, "json_section") == 0;
    Expr *name = check_expression(scope, output->is_json ? ast->call->arguments.items[0] : ast);
    if (warn_if_visualisation(scope, item, name)) return false;
    output->section = coerce_or_fail(scope, name, scope->types->string, "the name of a section");
    return true;
}

void check_output_item(Checker *checker, const Item *item) {
    OutputItem output = {.text.location = item->location};
    Scope scope = top_scope(checker, &output.text.frame_size, false);
    scope.is_output = true;
    if (item->annotations.count > 1) FAIL(&scope, item->location, "an output has only one section");
    if (item->annotations.count == 1 && !check_section(&scope, item, &output)) return;
    Expr *value = check_expression(&scope, item->expression);
    if (!output.is_json && warn_if_visualisation(&scope, item, value)) return;
    if (output.is_json) value = call_library(&scope, value->location, "showJSON", 1, &value);
    output.text.expression = as_list_of_strings(&scope, value);
    VEC_PUSH(&checker->program->outputs, output);
}
