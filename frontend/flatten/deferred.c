#include "frontend/flatten/deferred.h"

#include <string.h>

// The frame that a text needs. A slot that the text binds itself holds a placeholder.
typedef struct {
    Evaluator *evaluator;
    ValueVec slots;
    VEC(const Declaration *) globals;
} Capture;

static void capture_expr(Capture *capture, const Expr *expr);

static Value *slot_of(Capture *capture, uint32_t slot) {
    if (slot >= capture->slots.count) VEC_RESIZE(&capture->slots, (size_t)slot + 1);
    return &capture->slots.items[slot];
}

static void capture_all(Capture *capture, Expr *const *exprs, size_t count) {
    for (size_t i = 0; exprs && i < count; i++) capture_expr(capture, exprs[i]);
}

static void capture_domain(Capture *capture, const Type *type, const Domain *domain) {
    if (!domain) return;
    capture_expr(capture, domain->values);
    capture_expr(capture, domain->cardinality);
    for (uint32_t i = 0; domain->indices && i < type->count; i++) {
        capture_expr(capture, domain->indices[i].set);
        if (domain->indices[i].is_binding)
            *slot_of(capture, domain->indices[i].slot) = value_absent();
    }
    capture_domain(capture, type->element, domain->element);
    for (uint32_t i = 0; domain->fields && i < type->count; i++) {
        capture_domain(capture, type->parts[i], domain->fields[i]);
    }
}

static void capture_let(Capture *capture, const Expr *let) {
    for (uint32_t i = 0; i < let->let.count; i++) {
        const Declaration *declaration = let->let.items[i].declaration;
        capture_expr(capture, let->let.items[i].constraint);
        if (!declaration) continue;
        capture_domain(capture, declaration->type, declaration->domain);
        capture_expr(capture, declaration->value);
        *slot_of(capture, declaration->slot) = value_absent();
    }
    capture_expr(capture, let->let.body);
}

static void capture_comprehension(Capture *capture, const Comprehension *comprehension) {
    for (uint32_t i = 0; i < comprehension->generator_count; i++) {
        const Generator *generator = &comprehension->generators[i];
        capture_expr(capture, generator->source);
        *slot_of(capture, generator->slot) = value_absent();
        capture_all(capture, generator->filters.items, generator->filters.count);
    }
    capture_expr(capture, comprehension->key);
    capture_expr(capture, comprehension->body);
}

static void capture_local(Capture *capture, uint32_t slot) {
    Value *kept = slot_of(capture, slot);
    if (kept->kind == VALUE_UNSET) *kept = capture->evaluator->frame[slot];
}

static void capture_expr(Capture *capture, const Expr *expr) {
    if (!expr) return;
    switch (expr->kind) {
    case EXPR_LOCAL: capture_local(capture, expr->local.slot); break;
    case EXPR_GLOBAL: VEC_PUSH(&capture->globals, expr->global); break;
    case EXPR_SET:
    case EXPR_TUPLE: capture_all(capture, expr->list.items, expr->list.count); break;
    case EXPR_ARRAY:
        capture_all(capture, expr->array->items, expr->array->count);
        capture_all(capture, expr->array->keys, expr->array->count);
        break;
    case EXPR_COMPREHENSION: capture_comprehension(capture, expr->comprehension); break;
    case EXPR_ACCESS:
    case EXPR_SLICE:
        capture_expr(capture, expr->access.array);
        capture_all(capture, expr->access.indices.items, expr->access.indices.count);
        break;
    case EXPR_FIELD: capture_expr(capture, expr->field.subject); break;
    case EXPR_BINARY:
        capture_all(capture, (Expr *[]){expr->operation.left, expr->operation.right}, 2);
        break;
    case EXPR_UNARY: capture_expr(capture, expr->operation.right); break;
    case EXPR_CALL:
        capture_all(capture, expr->call.arguments.items, expr->call.arguments.count);
        break;
    case EXPR_IF:
        capture_all(capture,
                    (Expr *[]){expr->choice.condition, expr->choice.then, expr->choice.otherwise},
                    3);
        break;
    case EXPR_LET: capture_let(capture, expr); break;
    case EXPR_ANNOTATED: capture_expr(capture, expr->annotated.subject); break;
    case EXPR_COERCE: capture_expr(capture, expr->operand); break;
    default: break;
    }
}

// It stands where the item that has added it does.
static size_t rank_among_outputs(const Evaluator *evaluator) {
    const Program *program = evaluator->program;
    for (size_t i = 0; i < program->outputs.count; i++) {
        Location output = program->outputs.items[i].text.location;
        if (output.source == evaluator->item.source && output.offset > evaluator->item.offset)
            return i;
    }
    return program->outputs.count;
}

void defer_output(Evaluator *evaluator, const char *section, const Expr *text, bool is_json) {
    if (evaluator->solution) return;
    evaluator->effect_count++;
    Arena *lasting = &evaluator->lasting;
    Capture capture = {.evaluator = evaluator};
    capture_expr(&capture, text);
    DeferredOutput output = {
        .section = arena_copy_text(lasting, section, strlen(section)),
        .is_json = is_json,
        .text = text,
        .frame = value_copy(lasting, value_tuple(capture.slots.items, capture.slots.count)),
        .globals = arena_copy(lasting, capture.globals.items, capture.globals.count,
                              sizeof *capture.globals.items),
        .global_count = capture.globals.count,
        .rank = rank_among_outputs(evaluator)};
    VEC_PUSH(&evaluator->deferred_outputs, output);
    VEC_FREE(&capture.slots);
    VEC_FREE(&capture.globals);
}
