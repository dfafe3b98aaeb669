#include "frontend/flatten/calls.h"

#include <string.h>

#include "frontend/flatten/bindings.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/coercions.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/congruence.h"
#include "frontend/flatten/constraints.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/dispatch.h"
#include "frontend/flatten/domains.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/junctions.h"
#include "frontend/flatten/memo.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/origins.h"
#include "frontend/flatten/polarity.h"
#include "frontend/flatten/preludes.h"
#include "frontend/flatten/scans.h"
#include "frontend/flatten/sums.h"
#include "frontend/flatten/temporaries.h"
#include "frontend/types/subtyping.h"

// A call whose arguments have been evaluated into the first slots of its frame.
typedef struct {
    const Expr *expr;
    const Function *function;
    Value *frame;
    Context context;     // a Boolean result's; for another, that of its conditions
    Residue reflections; // the evaluator's, as the body began
} Invocation;

static Value invoke(Evaluator *evaluator, Invocation *call);

static Value *new_frame(Evaluator *evaluator, const Function *function) {
    uint32_t size = function->frame_size;
    return new_values(evaluator,
                      size > function->parameter_count ? size : function->parameter_count);
}

// Stand-ins for a function ------------------------------------------------------------------------

// `last` is for a stand-in that takes one argument more.
static Value invoke_instead(Evaluator *evaluator, const Invocation *call, const Function *function,
                            Value last, Context context) {
    uint32_t count = call->function->parameter_count;
    Invocation other = {call->expr, function, new_frame(evaluator, function), .context = context};
    memcpy(other.frame, call->frame, count * sizeof(Value));
    if (function->parameter_count > count) other.frame[count] = last;
    Scope scope = scope_open(evaluator, context);
    Value result = invoke(evaluator, &other);
    if (value_is_undefined(result))
        return value_of_literal(scope_close_undefined(evaluator, scope));
    return value_of_literal(scope_close(evaluator, scope, literal_of(evaluator, result)));
}

// The predicate's _imp or _reif form, if the call should use one.
static const Function *reification_for(const Evaluator *evaluator, const Invocation *call) {
    const Function *function = call->function;
    if (LIKELY(!function->reified && !function->implied) || evaluator->solution) return NULL;
    if (function->body && (call->context == CONTEXT_ROOT ||
                           value_is_fixed(value_tuple(call->frame, function->parameter_count)))) {
        return NULL;
    }
    bool is_positive = context_reified(call->context) == CONTEXT_POSITIVE;
    return is_positive && function->implied ? function->implied : function->reified;
}

static Value invoke_reification(Evaluator *evaluator, const Invocation *call,
                                const Function *reification) {
    Operand literal = build_truth(call->context == CONTEXT_ROOT);
    if (!context_is_posted(call->context)) {
        literal = model_new_boolean(evaluator->model);
        evaluator->free_variable_count++;
    }
    Value truth = value_of_literal(literal);
    if (!invoke_instead(evaluator, call, reification, truth, CONTEXT_ROOT).integer) {
        evaluator->model->inconsistent = true;
    }
    return truth;
}

static Value invoke_constraint(Evaluator *evaluator, const Invocation *call, Kind kind) {
    Operand literal;
    evaluator->operation = call->expr;
    if (flatten_constraint(evaluator, kind, call->frame, call->context, &literal)) {
        return value_of_literal(literal);
    }
    if (!call->function->decomposed) {
        raise_error(evaluator, ERROR_UNSUPPORTED,
                    "'%s' can only be used as a constraint of its own", call->function->name);
    }
    return invoke_instead(evaluator, call, call->function->decomposed, value_absent(),
                          call->context);
}

static Value invoke_refinement(Evaluator *evaluator, const Invocation *call,
                               const Function *refinement) {
    Invocation other = {call->expr, refinement, new_frame(evaluator, refinement),
                        .context = call->context};
    for (uint32_t i = 0; i < refinement->parameter_count; i++) {
        bool is_as_given = refinement->parameters[i]->type == call->function->parameters[i]->type ||
                           value_is_fixed(call->frame[i]);
        other.frame[i] =
            is_as_given ? call->frame[i] : settled_throughout(evaluator, call->frame[i]);
    }
    Value result = invoke(evaluator, &other);
    if (!coercion_changes_value(refinement->result, call->function->result)) return result;
    return coerce_value(evaluator, result, refinement->result, call->function->result);
}

// Bodies ------------------------------------------------------------------------------------------

// `outcome` must last. A total function's value does not depend on its being in the result's
// domain.
static void record(Evaluator *evaluator, const Invocation *call, const Expr *part,
                   Outcome outcome) {
    if (call->function->is_total) outcome.defined = OPERAND_TRUE;
    Residue reflections = residue_subtract(evaluator->reflections, call->reflections);
    record_call(evaluator, (MadeCall){call->function, call->frame, part, reflections, outcome});
}

// A predicate's truth may be half reified, so it is its variables that equal calls share.
static void record_free_locals(Evaluator *evaluator, const Invocation *call, const Expr *let) {
    Value *locals = ARENA_ARRAY(&evaluator->lasting, Value, let->let.count);
    size_t count = 0;
    for (uint32_t i = 0; i < let->let.count; i++) {
        const Declaration *local = let->let.items[i].declaration;
        if (local && !local->value)
            locals[count++] = value_copy(&evaluator->lasting, call->frame[local->slot]);
    }
    if (count > 0)
        record(evaluator, call, let, (Outcome){value_tuple(locals, count), OPERAND_TRUE});
}

// The lets that lead to a total predicate's result are posted; only the result has a context.
static Operand flatten_total(Evaluator *evaluator, const Invocation *call, const Expr *body) {
    if (body->kind == EXPR_IF && !body->choice.condition->type->is_var) {
        bool is_first = fixed_truth(evaluator, body->choice.condition);
        return flatten_total(evaluator, call,
                             is_first ? body->choice.then : body->choice.otherwise);
    }
    if (body->kind != EXPR_LET) return flatten_boolean(evaluator, body, call->context);
    Scope scope = scope_open(evaluator, CONTEXT_ROOT);
    if (!bind_let_items(evaluator, body)) return scope_close_undefined(evaluator, scope);
    if (!evaluator->solution && binding_of_function(evaluator, call->function)->makes_variables)
        record_free_locals(evaluator, call, body);
    return scope_close(evaluator, scope, flatten_total(evaluator, call, body->let.body));
}

static Value run_predicate(Evaluator *evaluator, const Invocation *call) {
    const Function *reification = reification_for(evaluator, call);
    if (reification) return invoke_reification(evaluator, call, reification);
    const Expr *body = call->function->body;
    return value_of_literal(call->function->is_total
                                ? flatten_total(evaluator, call, body)
                                : flatten_boolean(evaluator, body, call->context));
}

static Value run_function(Evaluator *evaluator, const Invocation *call) {
    const Function *function = call->function;
    Context outer_context = evaluator->context;
    evaluator->context = call->context;
    if (function->is_total) evaluator->context = CONTEXT_ROOT;
    Value result = evaluate(evaluator, function->body);
    evaluator->context = call->context;
    if (function->result_domain && !value_is_undefined(result)) {
        Declaration place = {.name = function->name,
                             .location = function->location,
                             .type = function->result,
                             .domain = function->result_domain};
        result = conform(evaluator, &place, result);
    }
    evaluator->context = outer_context;
    return result;
}

static Value run_body(Evaluator *evaluator, const Invocation *call, Binding *binding) {
    const Function *function = call->function;
    if (UNLIKELY(!function->body) && !reification_for(evaluator, call)) {
        raise_error_at(evaluator, call->expr->location, ERROR_UNSUPPORTED,
                       "'%s' has no body, and is not a constraint that Lazuli knows",
                       function->name);
    }
    binding->active_count++;
    Value result = type_is_boolean(function->result) ? run_predicate(evaluator, call)
                                                     : run_function(evaluator, call);
    binding->active_count--;
    return result;
}

// Remembered calls --------------------------------------------------------------------------------

enum { COSTLY_TICKS = 64, COSTLY_CALLS_ON_TRUST = 2048 };

static bool can_be_remembered(const Evaluator *evaluator, const Invocation *call) {
    if (evaluator->solution) return call->function->is_cached;
    if (!type_is_boolean(call->function->result) || !context_is_posted(call->context)) return true;
    return call->function->is_cached && call->context == CONTEXT_ROOT &&
           !evaluator->options.members;
}

NEVER_INLINE static Outcome remember_call(Evaluator *evaluator, const Invocation *call,
                                          Value result, size_t first_condition) {
    Residue print = fingerprint_of_call(evaluator, call->function, call->frame);
    Operand defined = gather_conditions(evaluator, first_condition);
    // The context of a value is only that of its conditions, so with none it serves every context.
    bool is_unconditional = call->context == CONTEXT_POSITIVE && is_true(defined) &&
                            !type_is_boolean(call->function->result);
    return remember(evaluator, print, is_unconditional ? CONTEXT_MIXED : call->context,
                    (Outcome){result, defined});
}

NEVER_INLINE static bool recall_call(Evaluator *evaluator, const Invocation *call, Value *result) {
    Outcome outcome;
    Residue print = fingerprint_of_call(evaluator, call->function, call->frame);
    if (!recall(evaluator, print, call->context, &outcome)) return false;
    bool is_defined = require(evaluator, outcome.defined);
    *result = is_defined ? use_remembered(evaluator, outcome.value)
                         : quietly_undefined(evaluator, call->expr->location);
    return true;
}

static bool has_small_arguments(const Invocation *call) {
    for (uint32_t i = 0; i < call->function->parameter_count; i++) {
        Value argument = call->frame[i];
        if (argument.kind == VALUE_ARRAY && !argument.array->is_lasting) return false;
    }
    return true;
}

// The evaluator's counters as a call begins.
typedef struct {
    uint64_t ticks, effect_count;
    size_t free_variable_count, condition_count;
} Counters;

static bool is_worth_keeping(const Evaluator *evaluator, const Invocation *call, Binding *binding,
                             Counters before) {
    if (evaluator->free_variable_count > before.free_variable_count || call->function->is_cached ||
        (binding->active_count > 0 && call->function->result->has_var)) {
        return true;
    }
    if (evaluator->ticks - before.ticks < COSTLY_TICKS ||
        evaluator->effect_count > before.effect_count || !has_small_arguments(call) ||
        binding->costly_count > COSTLY_CALLS_ON_TRUST + binding->recall_count) {
        return false;
    }
    binding->costly_count++;
    return true;
}

static Value run_or_recall(Evaluator *evaluator, Invocation *call, Binding *binding) {
    Value result;
    if (binding->is_remembered && can_be_remembered(evaluator, call) &&
        recall_call(evaluator, call, &result)) {
        binding->recall_count++;
        return result;
    }
    Counters before = {evaluator->ticks, evaluator->effect_count, evaluator->free_variable_count,
                       evaluator->conditions.count};
    call->reflections = evaluator->reflections;
    result = run_body(evaluator, call, binding);
    if (!value_is_undefined(result) && can_be_remembered(evaluator, call) &&
        is_worth_keeping(evaluator, call, binding, before)) {
        binding->is_remembered = true;
        Outcome outcome = remember_call(evaluator, call, result, before.condition_count);
        if (binding->makes_variables && !evaluator->solution &&
            !type_is_boolean(call->function->result) &&
            evaluator->effect_count == before.effect_count) {
            record(evaluator, call, call->function->body, outcome);
        }
    }
    return result;
}

// Invocations -------------------------------------------------------------------------------------

// Returns false if an argument lies outside its parameter's domain.
static bool conform_arguments(Evaluator *evaluator, Invocation *call) {
    size_t condition_count = evaluator->conditions.count;
    for (uint32_t i = 0; i < call->function->parameter_count; i++) {
        const Declaration *parameter = call->function->parameters[i];
        if (!parameter->domain) continue;
        call->frame[i] = conform(evaluator, parameter, call->frame[i]);
        if (value_is_undefined(call->frame[i])) return false;
    }
    if (evaluator->conditions.count > condition_count && call->context == CONTEXT_NEGATED_ROOT) {
        call->context = CONTEXT_NEGATIVE;
    }
    return true;
}

static Value annotation_term(Evaluator *evaluator, const Invocation *call) {
    uint32_t count = call->function->parameter_count;
    AnnotationValue *annotation =
        arena_allocate_raw(&evaluator->arena, sizeof *annotation + count * sizeof(Value));
    *annotation = (AnnotationValue){call->function->name, call->expr, count};
    memcpy(annotation->arguments, call->frame, count * sizeof(Value));
    return (Value){.kind = VALUE_ANNOTATION, .annotation = annotation};
}

static Value invoke_builtin(Evaluator *evaluator, const Invocation *call, const Binding *binding) {
    Call builtin_call = {.evaluator = evaluator,
                         .arena = &evaluator->arena,
                         .expr = call->expr,
                         .arguments = call->frame,
                         .count = call->function->parameter_count,
                         .context = call->context};
    evaluator->operation = call->expr;
    evaluator->reflection_count += binding->reads_domains;
    Value result = binding->is_scan
                       ? scan_with_builtin(&builtin_call, binding->builtin, call->function->index,
                                           binding->reads_domains)
                       : binding->builtin(&builtin_call);
    check_builder(evaluator, &call->expr->location);
    return result;
}

// Such a function's result, once made, serves every context.
static bool is_context_free(const Function *function) {
    return function->is_total && !function->result_domain && !type_is_boolean(function->result);
}

static Value invoke_in_frame(Evaluator *evaluator, Invocation *call, Binding *binding) {
    if (binding->has_domains && !conform_arguments(evaluator, call)) return value_undefined();
    switch (binding->form) {
    case FORM_ANNOTATION: return annotation_term(evaluator, call);
    case FORM_CONSTRAINT: return invoke_constraint(evaluator, call, binding->kind);
    case FORM_BUILTIN: return invoke_builtin(evaluator, call, binding);
    default:
        if (is_context_free(call->function)) call->context = CONTEXT_ROOT;
        return run_or_recall(evaluator, call, binding);
    }
}

static Value invoke(Evaluator *evaluator, Invocation *call) {
    Binding *binding = binding_of_function(evaluator, call->function);
    if (binding->form == FORM_BUILTIN && !binding->has_domains) {
        return invoke_builtin(evaluator, call, binding);
    }
    const Function *refinement = UNLIKELY(call->function->refinement_count > 0)
                                     ? refinement_for(evaluator, call->function, call->frame)
                                     : NULL;
    if (refinement) return invoke_refinement(evaluator, call, refinement);
    check_stack(evaluator, &call->expr->location);
    poll_stop(evaluator);
    Step step = {.outer = evaluator->step,
                 .location = &call->expr->location,
                 .name = call->function->name,
                 .function = call->function,
                 .context = call->context};
    Value *outer_frame = evaluator->frame;
    evaluator->step = &step;
    evaluator->frame = call->frame;
    OriginMark origin = origin_begin(evaluator, &step);
    Value result = invoke_in_frame(evaluator, call, binding);
    origin_end(evaluator, &origin);
    evaluator->frame = outer_frame;
    evaluator->step = step.outer;
    return result;
}

static Context polarity_of(const Declaration *parameter, const Scope *scope) {
    if (LIKELY(!parameter->is_monotone && !parameter->is_antitone) || !scope) return CONTEXT_MIXED;
    return context_reified(parameter->is_monotone ? scope->context
                                                  : context_negate(scope->context));
}

// What the library learns of domains changes only how it builds a result.
NEVER_INLINE static void note_reflection(Evaluator *evaluator, Value answer) {
    const Step *call = innermost_call(evaluator);
    if (!call || call->function->library_file || evaluator->solution) return;
    Residue hash = residue_hashed(fingerprint_of(&evaluator->fingerprinter, answer), 0);
    evaluator->reflections = residue_add(evaluator->reflections, hash);
}

// `scope` is a Boolean call's own, and null for any other.
static Value evaluate_and_invoke(Evaluator *evaluator, const Expr *expr, const Scope *scope) {
    ArenaMark mark = arena_mark(&evaluator->arena);
    ExprList arguments = expr->call.arguments;
    Invocation call = {expr, expr->call.function, new_frame(evaluator, expr->call.function),
                       .context = evaluator->context};
    for (uint32_t i = 0; i < arguments.count; i++) {
        Context polarity = polarity_of(call.function->parameters[i], scope);
        call.frame[i] = evaluate_in_polarity(evaluator, arguments.items[i], polarity);
        if (value_is_undefined(call.frame[i])) return value_undefined();
    }
    if (scope) call.context = scope_context(evaluator, *scope);
    uint64_t reflection_count = evaluator->reflection_count;
    Value result = invoke(evaluator, &call);
    if (UNLIKELY(evaluator->reflection_count != reflection_count) && !expr->type->has_var)
        note_reflection(evaluator, result);
    return release_all_but(evaluator, mark, result);
}

Value evaluate_call(Evaluator *evaluator, const Expr *expr) {
    const Binding *binding = binding_of(evaluator, expr);
    if (binding->form == FORM_SUM) return evaluate_sum(evaluator, expr);
    if (binding->form == FORM_PRELUDE)
        return evaluate_with_prelude(evaluator, expr, binding->prelude);
    return evaluate_and_invoke(evaluator, expr, NULL);
}

Operand flatten_call(Evaluator *evaluator, const Expr *expr, Context context) {
    const Binding *binding = binding_of(evaluator, expr);
    if (binding->form == FORM_FORALL) return flatten_conjunction(evaluator, expr, context);
    if (binding->form == FORM_EXISTS) return flatten_disjunction(evaluator, expr, context);
    if (binding->form == FORM_PRELUDE) {
        return flatten_with_prelude(evaluator, expr, binding->prelude, context);
    }
    Scope scope = scope_open(evaluator, context);
    Value result = evaluate_and_invoke(evaluator, expr, &scope);
    if (value_is_undefined(result)) return scope_close_undefined(evaluator, scope);
    return scope_close(evaluator, scope,
                       flatten_value(evaluator, result, scope_context(evaluator, scope)));
}
