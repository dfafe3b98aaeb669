#include "frontend/flatten/annotations.h"

#include <string.h>

#include "frontend/flatten/bindings.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/origins.h"

// A plain term can be read off the tree, and has no effect.
static bool is_term(Evaluator *evaluator, const Expr *annotation) {
    return annotation->kind == EXPR_CALL &&
           binding_of(evaluator, annotation)->form == FORM_ANNOTATION;
}

void attach(Evaluator *evaluator, Value subject, Value annotation) {
    Attachment attachment = {fingerprint_of(&evaluator->fingerprinter, subject).first,
                             value_copy(&evaluator->lasting, annotation)};
    VEC_PUSH(&evaluator->attachments, attachment);
}

bool is_attached(Evaluator *evaluator, Value subject, Value annotation) {
    uint64_t print = fingerprint_of(&evaluator->fingerprinter, subject).first;
    for (size_t i = 0; i < evaluator->attachments.count; i++) {
        const Attachment *attachment = &evaluator->attachments.items[i];
        if (attachment->subject == print &&
            strcmp(attachment->annotation.annotation->name, annotation.annotation->name) == 0) {
            return true;
        }
    }
    return false;
}

static void choose_form(Evaluator *evaluator, Value subject, IntegerForm form) {
    if (subject.kind == VALUE_VAR_INT)
        model_variable(evaluator->model, subject.operand)->form = (uint8_t)form;
    if (subject.kind != VALUE_ARRAY) return;
    for (size_t i = 0; i < subject.array->count; i++)
        choose_form(evaluator, array_item(subject.array, i), form);
}

static void apply_form(Evaluator *evaluator, const char *name, Value subject) {
    if (strcmp(name, "encode_binary") == 0) choose_form(evaluator, subject, INTEGERS_BINARY);
    if (strcmp(name, "encode_unary") == 0) choose_form(evaluator, subject, INTEGERS_UNARY);
    if (strcmp(name, "encode_value") == 0) choose_form(evaluator, subject, INTEGERS_VALUE);
}

void apply_annotations(Evaluator *evaluator, ExprList annotations, Value subject) {
    if (evaluator->solution) return;
    for (uint32_t i = 0; i < annotations.count; i++) {
        const Expr *expr = annotations.items[i];
        if (is_term(evaluator, expr) && !evaluator->keeps_attachments) {
            apply_form(evaluator, expr->call.function->name, subject);
            continue;
        }
        Value annotation = evaluate_defined(evaluator, expr);
        if (annotation.kind == VALUE_ANNOTATION)
            apply_form(evaluator, annotation.annotation->name, subject);
        if (evaluator->keeps_attachments) attach(evaluator, subject, annotation);
    }
}

// What the annotations of one expression ask for, and the state to return to after it.
typedef struct {
    Strength strength;
    SumEncoding encoding;
    const char *name;
    size_t first_constraint;
    uint32_t undefined_warning_count;
    bool is_quiet;
    OriginMark origin;
} Effects;

static bool is_naming(const char *name) {
    return strcmp(name, "mzn_expression_name") == 0 || strcmp(name, "mzn_constraint_name") == 0 ||
           strcmp(name, "expression_name") == 0 || strcmp(name, "constraint_name") == 0;
}

static void read_annotation(Evaluator *evaluator, const Expr *expr, Effects *effects) {
    const char *name;
    if (is_term(evaluator, expr) && !evaluator->options.keep_origins) {
        name = expr->call.function->name;
    } else {
        const AnnotationValue *annotation = evaluate_defined(evaluator, expr).annotation;
        name = annotation->name;
        if (evaluator->options.keep_origins && is_naming(name)) {
            effects->name = value_copy(&evaluator->model->arena, annotation->arguments[0]).text;
        }
    }
    if (strcmp(name, "domain") == 0) effects->strength = STRENGTH_DOMAIN;
    if (strcmp(name, "bounds") == 0) effects->strength = STRENGTH_BOUNDS;
    if (strcmp(name, "value_propagation") == 0) effects->strength = STRENGTH_VALUE;
    if (strcmp(name, "encode_propagator") == 0) effects->encoding = SUM_PROPAGATOR;
    if (strcmp(name, "encode_adder") == 0) effects->encoding = SUM_ADDER;
    if (strcmp(name, "encode_sorter") == 0) effects->encoding = SUM_SORTER;
    if (strcmp(name, "encode_bdd") == 0) effects->encoding = SUM_BDD;
    if (strcmp(name, "maybe_partial") == 0) effects->is_quiet = true;
}

static Effects begin_effects(Evaluator *evaluator, const Expr *expr) {
    Effects effects = {0};
    ExprList annotations = expr->annotated.annotations;
    for (uint32_t i = 0; i < annotations.count && !evaluator->solution; i++) {
        read_annotation(evaluator, annotations.items[i], &effects);
    }
    effects.first_constraint = evaluator->model->constraints.count;
    effects.undefined_warning_count = evaluator->undefined_warning_count;
    if (effects.is_quiet) evaluator->undefined_warning_count = UINT32_MAX;
    if (effects.name) {
        effects.origin =
            origin_begin(evaluator, &(Step){.location = &expr->location, .name = effects.name});
    }
    return effects;
}

static void end_effects(Evaluator *evaluator, const Effects *effects) {
    origin_end(evaluator, &effects->origin);
    if (effects->is_quiet) evaluator->undefined_warning_count = effects->undefined_warning_count;
    if (effects->strength == STRENGTH_DEFAULT && effects->encoding == SUM_AUTO) return;
    Model *model = evaluator->model;
    for (size_t i = effects->first_constraint; i < model->constraints.count; i++) {
        Constraint *constraint = &model->constraints.items[i];
        if (constraint->encoding == SUM_AUTO)
            constraint_set_encoding(constraint, effects->encoding);
        if (constraint->strength == STRENGTH_DEFAULT) {
            constraint->strength = (uint8_t)effects->strength;
        }
    }
}

Value evaluate_annotated(Evaluator *evaluator, const Expr *expr) {
    Effects effects = begin_effects(evaluator, expr);
    Value value = evaluate(evaluator, expr->annotated.subject);
    end_effects(evaluator, &effects);
    if (effects.is_quiet && value_is_undefined(value)) {
        text_truncate(&evaluator->undefined_reason, 0);
    }
    return value;
}

Operand flatten_annotated(Evaluator *evaluator, const Expr *expr, Context context) {
    Effects effects = begin_effects(evaluator, expr);
    Operand literal = flatten_boolean(evaluator, expr->annotated.subject, context);
    end_effects(evaluator, &effects);
    return literal;
}
