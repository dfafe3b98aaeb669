// The entry points. Each one sets the place that an error jumps back to.
#include "frontend/flatten/flatten.h"

#include <string.h>

#include "frontend/flatten/bindings.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/congruence.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/joins.h"
#include "frontend/flatten/members.h"
#include "frontend/flatten/memo.h"
#include "frontend/flatten/origins.h"
#include "frontend/flatten/search.h"
#include "frontend/flatten/solutions.h"
#include "frontend/flatten/temporaries.h"

typedef void Work(Evaluator *evaluator, void *context);

static bool calls_function(const Program *program, const char *name) {
    for (size_t i = 0; i < program->functions.count; i++) {
        if (strcmp(program->functions.items[i]->name, name) == 0) return true;
    }
    return false;
}

Evaluator *evaluator_new(const Program *program, Model *model, Diagnostics *diagnostics,
                         FlattenOptions options) {
    Evaluator *evaluator = NEW(Evaluator);
    evaluator->program = program;
    evaluator->model = model;
    evaluator->diagnostics = diagnostics;
    evaluator->options = options;
    evaluator->random = random_seeded(options.seed);
    evaluator->keeps_attachments = calls_function(program, "has_ann");
    evaluator->bindings = ARENA_ARRAY(&evaluator->lasting, Binding, program->functions.count);
    evaluator->flat_globals = ARENA_ARRAY(&evaluator->lasting, Value, program->globals.count);
    evaluator->solution_globals = NEW_ARRAY(Value, program->globals.count);
    builder_init(&evaluator->builder, model);
    evaluator->builder.keeps_constraints = options.keeps_constraints;
    return evaluator;
}

// Frees what only flattening needs.
static void free_workspace(Evaluator *evaluator) {
    arena_free(&evaluator->arena);
    VEC_FREE(&evaluator->conditions);
    VEC_FREE(&evaluator->literals);
    VEC_FREE(&evaluator->items);
    forget_all(evaluator);
    free_recorded_calls(evaluator);
    fingerprinter_free(&evaluator->fingerprinter);
    arena_free(&evaluator->siding);
    free_joins(evaluator);
}

void evaluator_free(Evaluator *evaluator) {
    if (!evaluator) return;
    free_workspace(evaluator);
    builder_free(&evaluator->builder);
    arena_free(&evaluator->lasting);
    arena_free(&evaluator->solution_arena);
    memory_free(evaluator->solution_globals);
    VEC_FREE(&evaluator->read_globals);
    VEC_FREE(&evaluator->attachments);
    VEC_FREE(&evaluator->deferred_outputs);
    VEC_FREE(&evaluator->undefined_reason);
    VEC_FREE(&evaluator->text);
    VEC_FREE(&evaluator->log);
    memory_free(evaluator);
}

// An earlier error may have left work half done.
static void reset(Evaluator *evaluator) {
    evaluator->step = NULL;
    evaluator->operation = NULL;
    evaluator->context = CONTEXT_ROOT;
    evaluator->conditions.count = evaluator->literals.count = evaluator->items.count = 0;
    evaluator->builder.terms.count = evaluator->builder.float_terms.count = 0;
}

static EvaluationStatus run_guarded(Evaluator *evaluator, Work *work, void *context) {
    jmp_buf exit;
    evaluator->exit = &exit;
    reset(evaluator);
    switch (setjmp(exit)) {
    case 0: work(evaluator, context); return EVALUATION_DONE;
    case 1 + EVALUATION_DONE: return EVALUATION_DONE;
    case 1 + EVALUATION_STOPPED: return EVALUATION_STOPPED;
    default: return EVALUATION_FAILED;
    }
}

// Flattening --------------------------------------------------------------------------------------

static void flatten_global(Evaluator *evaluator, void *declaration) {
    evaluator->item = ((const Declaration *)declaration)->location;
    global_value(evaluator, declaration);
    if (evaluator->model->inconsistent) leave_as_inconsistent(evaluator);
}

static OriginMark begin_statement(Evaluator *evaluator, const Statement *statement) {
    poll_stop(evaluator);
    evaluator->item = statement->location;
    evaluator->frame = new_values(evaluator, statement->frame_size);
    return origin_begin_item(evaluator, statement->location, NULL);
}

static void flatten_constraint_item(Evaluator *evaluator, void *item) {
    const Statement *constraint = item;
    const Expr *expr = constraint->expression;
    bool has_members = evaluator->options.members || evaluator->options.keep_origins;
    ArenaMark mark = arena_mark(&evaluator->arena);
    OriginMark origin = begin_statement(evaluator, constraint);
    bool holds = is_true(has_members ? flatten_members(evaluator, expr)
                                     : flatten_boolean(evaluator, expr, CONTEXT_ROOT));
    check_builder(evaluator, &constraint->location);
    if (!holds || evaluator->model->inconsistent) {
        report_warning(evaluator->diagnostics, constraint->location,
                       "model inconsistency detected");
        leave_as_inconsistent(evaluator);
    }
    origin_end(evaluator, &origin);
    release_temporaries(evaluator, mark);
}

static void flatten_goal(Evaluator *evaluator, void *context) {
    (void)context;
    const SolveItem *solve = &evaluator->program->solve;
    OriginMark origin = begin_statement(evaluator, &solve->objective);
    flatten_solve_item(evaluator, solve);
    collect_outputs(evaluator);
    origin_end(evaluator, &origin);
}

static void flatten_equal_calls(Evaluator *evaluator, void *context) {
    (void)context;
    if (!equate_equal_calls(evaluator)) leave_as_inconsistent(evaluator);
    check_builder(evaluator, &evaluator->program->solve.objective.location);
}

// Other items are still worth a look after an error, unless an assertion says that the data is bad.
static bool may_go_on_after_error(const Diagnostics *diagnostics) {
    return diagnostics->error_count < MOST_ERRORS && diagnostics->count > 0 &&
           VEC_LAST(diagnostics).kind != ERROR_ASSERTION;
}

// Returns whether to go on.
static bool flatten_item(Evaluator *evaluator, Work *work, const void *item,
                         EvaluationStatus *status) {
    EvaluationStatus own = run_guarded(evaluator, work, (void *)item);
    if (*status == EVALUATION_DONE) *status = own;
    if (own != EVALUATION_FAILED) return own == EVALUATION_DONE && !evaluator->model->inconsistent;
    evaluator->has_failed = true;
    evaluator->builder.error = NULL;
    return may_go_on_after_error(evaluator->diagnostics);
}

static EvaluationStatus flatten_program(Evaluator *evaluator) {
    const Program *program = evaluator->program;
    EvaluationStatus status = EVALUATION_DONE;
    // Parameters come first, unless one may read what the variables before it have logged.
    bool keeps_order = calls_function(program, "logstream_to_string");
    for (int is_late = 0; is_late <= 1; is_late++) {
        for (size_t i = 0; i < program->globals.count; i++) {
            const Declaration *global = program->globals.items[i];
            if (global->is_library || global->is_output_only ||
                (global->type->has_var || keeps_order) != is_late)
                continue;
            if (!flatten_item(evaluator, flatten_global, global, &status)) return status;
        }
    }
    for (size_t i = 0; i < program->constraints.count; i++) {
        if (!flatten_item(evaluator, flatten_constraint_item, &program->constraints.items[i],
                          &status))
            return status;
    }
    if (!evaluator->options.members && !flatten_item(evaluator, flatten_goal, NULL, &status))
        return status;
    if (status == EVALUATION_DONE) flatten_item(evaluator, flatten_equal_calls, NULL, &status);
    return status;
}

EvaluationStatus evaluator_flatten(Evaluator *evaluator) {
    evaluator->globals = evaluator->flat_globals;
    EvaluationStatus status = flatten_program(evaluator);
    evaluator->model->current_origin = 0;
    builder_finish(&evaluator->builder);
    free_workspace(evaluator);
    return status;
}

// Solutions ---------------------------------------------------------------------------------------

EvaluationStatus evaluator_with_solution(Evaluator *evaluator, const Number *solution, Work *work,
                                         void *context) {
    ArenaMark mark = arena_mark(&evaluator->arena);
    ArenaMark solution_mark = arena_mark(&evaluator->solution_arena);
    const Stop *stop = evaluator->options.stop;
    evaluator->globals = evaluator->flat_globals;
    if (solution) {
        evaluator->options.stop = NULL; // the best solution is printed when time is up
        evaluator->globals = evaluator->solution_globals;
    }
    evaluator->solution = solution;
    EvaluationStatus status = run_guarded(evaluator, work, context);
    forget_all(evaluator);
    while (evaluator->read_globals.count > 0)
        evaluator->solution_globals[VEC_POP(&evaluator->read_globals)] = (Value){0};
    evaluator->solution = NULL;
    evaluator->options.stop = stop;
    arena_release(&evaluator->solution_arena, solution_mark);
    arena_release(&evaluator->arena, mark);
    return status;
}

void evaluator_set_checker_output(Evaluator *evaluator, const char *text) {
    evaluator->checker_output = text;
}

static Value evaluate_in_frame(Evaluator *evaluator, const Expr *expr, Value *frame) {
    Value *outer_frame = evaluator->frame;
    evaluator->frame = frame;
    Value value = evaluate_defined(evaluator, expr);
    evaluator->frame = outer_frame;
    return value;
}

Value evaluator_value_of(Evaluator *evaluator, const Expr *expr, uint32_t frame_size) {
    return evaluate_in_frame(evaluator, expr, new_values(evaluator, frame_size));
}

Value evaluator_value_of_declaration(Evaluator *evaluator, const Declaration *declaration) {
    return global_value(evaluator, declaration);
}

Value evaluator_objective(Evaluator *evaluator) {
    if (!evaluator->solution) return evaluator->objective;
    return value_in_solution(evaluator, evaluator->objective);
}

size_t evaluator_added_output_count(const Evaluator *evaluator) {
    return evaluator->deferred_outputs.count;
}

size_t evaluator_added_output_rank(const Evaluator *evaluator, size_t position) {
    return evaluator->deferred_outputs.items[position].rank;
}

AddedOutput evaluator_added_output(Evaluator *evaluator, size_t position) {
    const DeferredOutput *output = &evaluator->deferred_outputs.items[position];
    Value frame = value_in_solution(evaluator, output->frame);
    Value *slots = arena_copy(&evaluator->arena, frame.fields, frame.count, sizeof(Value));
    return (AddedOutput){output->section, output->is_json, output->text,
                         evaluate_in_frame(evaluator, output->text, slots)};
}

Call evaluator_call_at(Evaluator *evaluator, const Expr *expr) {
    return (Call){.evaluator = evaluator, .arena = &evaluator->arena, .expr = expr};
}
