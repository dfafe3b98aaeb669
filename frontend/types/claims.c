#include "frontend/types/claims.h"

#include <string.h>

#include "frontend/types/declarations.h"
#include "frontend/types/items.h"
#include "frontend/types/json_data.h"

static bool is_about_the_objective(const Item *item) {
    return strcmp(item->name, "_objective") == 0;
}

static const Global *subject_of(Checker *checker, const Item *item) {
    Scope scope = top_scope(checker, NULL, false);
    return find_global(&scope, item->name);
}

bool is_claim_about_a_definition(Checker *checker, const Item *item) {
    uint32_t claim = checker->options.claim_source;
    if (item->kind != ITEM_ASSIGNMENT || claim == 0 || item->location.source != claim) return false;
    if (is_about_the_objective(item)) return true;
    const Global *global = subject_of(checker, item);
    return global && (global->file || (global->value && global->value != item->expression));
}

static Ast *new_ast(Checker *checker, Ast ast) {
    return arena_copy(checker->arena, &ast, 1, sizeof ast);
}

static Ast *as_one_dimension(Checker *checker, Ast *array) {
    AstCall *call = ARENA_NEW(checker->arena, AstCall);
    call->name = "array1d";
    call->arguments = (AstList){arena_copy(checker->arena, &array, 1, sizeof array), 1};
    return new_ast(checker, (Ast){AST_CALL, array->location, .call = call});
}

static void require_equal(Checker *checker, const Item *claim, Ast *left, Ast *right) {
    Ast *equation =
        new_ast(checker, (Ast){AST_BINARY, claim->location, .operation = {OP_EQUAL, left, right}});
    check_constraint_item(checker,
                          &(Item){ITEM_CONSTRAINT, claim->location, .expression = equation});
}

static void check_claimed_objective(Checker *checker, const Item *claim) {
    const ItemVec *items = checker->items;
    for (const Item *item = items->items; item < items->items + items->count; item++) {
        if (item->kind == ITEM_SOLVE && item->expression)
            require_equal(checker, claim, item->expression, claim->expression);
    }
}

static void check_claim(Checker *checker, const Item *item) {
    if (is_about_the_objective(item)) {
        check_claimed_objective(checker, item);
        return;
    }
    const Declaration *declaration = subject_of(checker, item)->declaration;
    if (!declaration || !declaration->type || !declaration->type->has_var) return;
    Ast *name = new_ast(checker, (Ast){AST_NAME, item->location, .name = item->name});
    if (declaration->type->kind == TYPE_ARRAY) {
        require_equal(checker, item, as_one_dimension(checker, name),
                      as_one_dimension(checker, item->expression));
    } else {
        require_equal(checker, item, name, item->expression);
    }
}

// The assigned value, read as the declaration reads one: JSON and _ have no type of their own.
static Ast *as_declared(Checker *checker, const Global *global, const Item *item) {
    Ast *value = item->expression;
    if (global->kind == GLOBAL_ENUM) {
        Scope scope = top_scope(checker, NULL, false);
        if (value->kind != AST_JSON) return value;
        return new_ast(checker, *enum_definition_from_json(&scope, value->json));
    }
    AstLetItem *local = ARENA_NEW(checker->arena, AstLetItem);
    local->declaration = ARENA_NEW(checker->arena, AstDeclaration);
    *local->declaration =
        (AstDeclaration){item->location, item->name, global->source->type, .value = value};
    Ast *name = new_ast(checker, (Ast){AST_NAME, item->location, .name = item->name});
    return new_ast(
        checker, (Ast){AST_LET, item->location, .let = {.items = local, .count = 1, .body = name}});
}

void check_further_assignment(Checker *checker, const Item *item) {
    if (is_claim_about_a_definition(checker, item)) {
        check_claim(checker, item);
        return;
    }
    const Global *global = subject_of(checker, item);
    if (!global || !global->source || global->assignment == item) return;
    Ast *name = new_ast(checker, (Ast){AST_NAME, item->location, .name = item->name});
    require_equal(checker, item, name, as_declared(checker, global, item));
}

void report_unclaimed_variables(const Checker *checker) {
    for (size_t i = 0; checker->options.claim_source != 0 && i < checker->globals.count; i++) {
        const Global *global = checker->globals.items[i];
        if (!global->declaration->is_output || global->value) continue;
        report_error(checker->diagnostics, ERROR_TYPE, global->location,
                     "the solution has no value for '%s'", global->declaration->name);
    }
}
