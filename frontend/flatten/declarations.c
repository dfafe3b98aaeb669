#include "frontend/flatten/declarations.h"

#include "frontend/flatten/annotations.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/domains.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/linear_value.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/origins.h"
#include "frontend/flatten/solutions.h"
#include "frontend/flatten/temporaries.h"

// A let's sum of more terms than this gets a variable, so that its uses do not each repeat it.
enum { LONGEST_INLINED_SUM = 2 };

void leave_as_inconsistent(Evaluator *evaluator) {
    evaluator->model->inconsistent = true;
    leave(evaluator, EVALUATION_DONE);
}

static bool has_long_sum(Value value, size_t longest) {
    value = content_of(value);
    if (value.kind == VALUE_LINEAR) return value.linear->count > longest;
    if (value.kind == VALUE_FLOAT_LINEAR) return value.float_linear->count > longest;
    size_t count;
    const Value *parts = value_parts(value, &count);
    for (size_t i = 0; i < count; i++) {
        if (value_is_boxed(parts[i]) && has_long_sum(parts[i], longest)) return true;
    }
    return false;
}

// Gives a variable to each sum of more than `longest` terms.
static Value with_sums_named(Evaluator *evaluator, Value value, size_t longest) {
    if (!value_is_boxed(value) || !has_long_sum(value, longest)) return value;
    if (value.kind == VALUE_VAR_OPT) {
        Value content = with_sums_named(evaluator, content_of(value), longest);
        return value_optional(&evaluator->arena, value.optional->present, content);
    }
    if (value_is_variable(value)) {
        return value_of_operand(evaluator, value_is_float(value) ? TYPE_FLOAT : TYPE_INT,
                                operand_of_value(evaluator, value));
    }
    size_t count;
    const Value *parts = value_parts(value, &count);
    Value *named;
    Value result = value_with_parts(&evaluator->arena, value, &named);
    for (size_t i = 0; i < count; i++) named[i] = with_sums_named(evaluator, parts[i], longest);
    return result;
}

// The declared members of the set variables inside, or an unset value.
static Value declared_universe(Evaluator *evaluator, const Declaration *declaration) {
    const Type *type = declaration->type;
    const Domain *domain = declaration->domain;
    if (domain && type->kind == TYPE_ARRAY && !domain->indices[0].is_binding &&
        !domain->indices[type->count - 1].is_binding) {
        type = type->element;
        domain = domain->element;
    }
    if (!domain || !domain->values || type->kind != TYPE_SET || !type->is_var) return (Value){0};
    return evaluate(evaluator, domain->values);
}

static Value defined_value(Evaluator *evaluator, const Declaration *declaration) {
    if (!declaration->type->has_var) return evaluate(evaluator, declaration->value);
    Value outer_universe = evaluator->anonymous_universe;
    evaluator->anonymous_universe = declared_universe(evaluator, declaration);
    Value value = evaluate(evaluator, declaration->value);
    evaluator->anonymous_universe = outer_universe;
    evaluator->operation = declaration->value;
    if (!declaration->is_global && value.kind == VALUE_ARRAY && value.array->is_lasting)
        return value; // a global's sums have their variables already
    bool is_named = declaration->is_global || declaration->domain;
    return with_sums_named(evaluator, value, is_named ? 0 : LONGEST_INLINED_SUM);
}

static Value value_of_declaration(Evaluator *evaluator, const Declaration *declaration) {
    if (!declaration->value) return new_variables(evaluator, declaration);
    Value value = defined_value(evaluator, declaration);
    if (!declaration->domain || value_is_undefined(value)) return value;
    return conform(evaluator, declaration, value);
}

// Lets --------------------------------------------------------------------------------------------

static bool bind_local(Evaluator *evaluator, const Declaration *declaration) {
    size_t free_variable_count = evaluator->free_variable_count;
    Value value = value_of_declaration(evaluator, declaration);
    if (value_is_undefined(value)) return false;
    if (!declaration->value && evaluator->free_variable_count > free_variable_count &&
        context_reified(evaluator->context) != CONTEXT_POSITIVE) {
        raise_error_at(evaluator, declaration->location, ERROR_FLATTENING,
                       "free variable in a negative or mixed context: '%s' needs a definition",
                       declaration->name);
    }
    evaluator->frame[declaration->slot] = value;
    if (declaration->annotations.count > 0)
        apply_annotations(evaluator, declaration->annotations, value);
    return true;
}

bool bind_let_items(Evaluator *evaluator, const Expr *let) {
    for (uint32_t i = 0; i < let->let.count; i++) {
        LetItem item = let->let.items[i];
        if (item.declaration) {
            if (!bind_local(evaluator, item.declaration)) return false;
        } else if (!require(evaluator,
                            flatten_boolean(evaluator, item.constraint, evaluator->context))) {
            quietly_undefined(evaluator, item.constraint->location);
            return false;
        }
    }
    return true;
}

// Globals -----------------------------------------------------------------------------------------

static Value keep_global(Evaluator *evaluator, Value value) {
    if (evaluator->solution) return value_copy(&evaluator->solution_arena, value);
    value = value_copy(&evaluator->lasting, value);
    if (value.kind == VALUE_ARRAY) ((Array *)value.array)->is_lasting = true;
    return value;
}

// Those variables made since `first` whose origin is the declaration's own.
static void mark_as_declared(Model *model, size_t first) {
    for (size_t i = first; i < model->variables.count; i++) {
        Variable *variable = &model->variables.items[i];
        if (variable->origin == model->current_origin) variable->introduced = false;
    }
}

static void define_global(Evaluator *evaluator, const Declaration *declaration) {
    size_t first_variable = evaluator->model->variables.count;
    Value value = value_of_declaration(evaluator, declaration);
    check_builder(evaluator, &declaration->location);
    if (value_is_undefined(value)) {
        if (!declaration->type->has_var || evaluator->solution) fail_as_undefined(evaluator);
        warn_of_undefined(evaluator);
        leave_as_inconsistent(evaluator);
    }
    if (!declaration->value) mark_as_declared(evaluator->model, first_variable);
    value = keep_global(evaluator, value);
    evaluator->globals[declaration->slot] = value;
    apply_annotations(evaluator, declaration->annotations, value);
}

// A global is evaluated at the root and in a frame of its own, wherever it is first needed.
NEVER_INLINE static void evaluate_global(Evaluator *evaluator, const Declaration *declaration) {
    check_stack(evaluator, &declaration->location);
    ArenaMark mark = arena_mark(&evaluator->arena);
    Step step = {.location = &declaration->location, .name = declaration->name};
    const Step *outer_step = evaluator->step;
    const Expr *outer_operation = evaluator->operation;
    Value *outer_frame = evaluator->frame;
    size_t free_variable_count = evaluator->free_variable_count;
    evaluator->step = &step;
    evaluator->frame = new_values(evaluator, declaration->frame_size);
    OriginMark origin = origin_begin_item(evaluator, declaration->location, declaration->name);
    Scope scope = scope_open(evaluator, CONTEXT_ROOT);
    define_global(evaluator, declaration);
    scope_close(evaluator, scope, OPERAND_TRUE);
    origin_end(evaluator, &origin);
    evaluator->free_variable_count = free_variable_count;
    evaluator->frame = outer_frame;
    evaluator->operation = outer_operation;
    evaluator->step = outer_step;
    release_temporaries(evaluator, mark);
}

Value global_value(Evaluator *evaluator, const Declaration *declaration) {
    Value *slot = &evaluator->globals[declaration->slot];
    if (value_is_undefined(*slot)) {
        if (evaluator->has_failed) leave(evaluator, EVALUATION_FAILED);
        raise_error_at(evaluator, declaration->location, ERROR_TYPE, "circular definition of '%s'",
                       declaration->name);
    }
    if (slot->kind != VALUE_UNSET) return *slot;
    if (evaluator->solution) VEC_PUSH(&evaluator->read_globals, declaration->slot);
    Value flat = evaluator->flat_globals[declaration->slot];
    if (flat.kind > VALUE_UNDEFINED) {
        *slot = declaration->type->has_var ? value_in_solution(evaluator, flat) : flat;
        return *slot;
    }
    *slot = value_undefined(); // marks it as being evaluated
    evaluate_global(evaluator, declaration);
    return *slot;
}
