#include "frontend/flatten/parameters.h"

#include <string.h>

#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/evaluator.h"
#include "frontend/output/show.h"

enum { MOST_PARAMETERS = 12, LONGEST_VALUE = 60, DEEPEST = 32 };

typedef struct {
    Evaluator *evaluator;
    Member *member;
    Arena *arena;
} Survey;

// Whether it only looks data up, so that evaluating it once more has no effect and cannot fail.
static bool is_lookup(const Expr *expr) {
    if (expr->type->has_var) return false;
    if (expr->kind == EXPR_FIELD) return is_lookup(expr->field.subject);
    if (expr->kind == EXPR_BINARY) {
        return (expr->operation.op == OP_PLUS || expr->operation.op == OP_MINUS) &&
               is_lookup(expr->operation.left) && expr->operation.right->kind == EXPR_INT;
    }
    if (expr->kind != EXPR_ACCESS)
        return expr->kind == EXPR_GLOBAL || expr->kind == EXPR_LOCAL || expr->kind == EXPR_INT;
    for (uint32_t i = 0; i < expr->access.indices.count; i++) {
        if (!is_lookup(expr->access.indices.items[i])) return false;
    }
    return is_lookup(expr->access.array);
}

static bool is_listed(const IndexBinding *bindings, uint32_t count, const char *name) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(bindings[i].name, name) == 0) return true;
    }
    return false;
}

static void note(const Survey *survey, const Expr *expr) {
    Member *member = survey->member;
    const Sources *sources = survey->evaluator->options.sources;
    if (expr->location.source == 0 || member->parameter_count == MOST_PARAMETERS) return;
    const char *name = arena_copy_text(
        survey->arena, source_at(sources, expr->location.source)->text + expr->location.offset,
        expr->location.length);
    if (strchr(name, '\n') || is_listed(member->bindings, member->binding_count, name) ||
        is_listed(member->parameters, member->parameter_count, name))
        return;
    Value value = evaluate(survey->evaluator, expr);
    if (value_is_undefined(value) ||
        (value.kind == VALUE_ARRAY && value.array->count > LONGEST_VALUE))
        return;
    Call call = evaluator_call_at(survey->evaluator, expr);
    Value shown = show_to_string(&call, value, expr->type, SHOW_PLAIN);
    if (shown.count > LONGEST_VALUE || strcmp(shown.text, name) == 0) return;
    member->parameters[member->parameter_count++] =
        (IndexBinding){name, arena_copy_text(survey->arena, shown.text, shown.count)};
}

static void visit(const Survey *survey, const Expr *expr, uint32_t depth);

static void visit_all(const Survey *survey, ExprList list, uint32_t depth) {
    for (uint32_t i = 0; i < list.count; i++) visit(survey, list.items[i], depth);
}

// What binds names of its own is not entered, since those have no values yet.
static void visit(const Survey *survey, const Expr *expr, uint32_t depth) {
    if (!expr || depth++ > DEEPEST || expr->kind == EXPR_INT) return;
    if (expr->kind != EXPR_BINARY && is_lookup(expr)) {
        note(survey, expr);
    } else if (expr->kind == EXPR_BINARY || expr->kind == EXPR_UNARY) {
        visit(survey, expr->operation.left, depth);
        visit(survey, expr->operation.right, depth);
    } else if (expr->kind == EXPR_CALL) {
        visit_all(survey, expr->call.arguments, depth);
    } else if (expr->kind == EXPR_ACCESS) {
        visit_all(survey, expr->access.indices, depth);
    } else if (expr->kind == EXPR_COERCE) {
        visit(survey, expr->operand, depth);
    } else if (expr->kind == EXPR_ANNOTATED) {
        visit(survey, expr->annotated.subject, depth);
    } else if (expr->kind == EXPR_IF && expr->choice.condition->type->is_var) {
        visit_all(
            survey,
            (ExprList){
                (Expr *[]){expr->choice.condition, expr->choice.then, expr->choice.otherwise}, 3},
            depth);
    } else if (expr->kind == EXPR_IF) {
        visit(survey, expr->choice.condition, depth);
    }
}

void note_parameters(Evaluator *evaluator, const Expr *expr, Member *member, Arena *arena) {
    member->parameters = ARENA_ARRAY(arena, IndexBinding, MOST_PARAMETERS);
    member->parameter_count = 0;
    visit(&(Survey){evaluator, member, arena}, expr, 0);
}
