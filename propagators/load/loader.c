#include "propagators/load/loader.h"

#include <assert.h>

#include "base/memory.h"
#include "model/arguments.h"
#include "propagators/arithmetic/function_values.h"
#include "propagators/linear/cancellation.h"
#include "propagators/linear/creep.h"
#include "propagators/load/aliases.h"
#include "propagators/load/posters.h"
#include "propagators/load/value_budget.h"
#include "sat/journal.h"

// Each constraint and each variable of the engine is a step.
enum { STEPS_BETWEEN_POLLS = 256 };

bool loader_must_stop(Loader *loader) {
    uint64_t steps = loader->posted + loader->solver->engine.variable_count;
    if (steps < loader->next_poll || loader->is_stopped) return loader->is_stopped;
    loader->next_poll = steps + STEPS_BETWEEN_POLLS;
    loader->is_stopped = stop_requested(loader->solver->stop);
    return loader->is_stopped;
}

static Binding bind_through(Loader *loader, Binding binding, Alias alias) {
    assert(binding.state != BINDING_NONE && (alias.sign == 1 || alias.sign == -1) &&
           "an alias shifts or mirrors a bound variable");
    if (binding.state == BINDING_LITERAL) {
        int64_t lower = binding.view.offset;
        binding.view.offset = alias.sign > 0 ? lower + alias.offset : alias.offset - lower - 1;
        if (alias.sign < 0) binding.literal = literal_negate(binding.literal);
        return binding;
    }
    View view = alias.sign > 0 ? binding.view : view_negate(binding.view);
    binding.view = view_plus(view, alias.offset);
    if (view_variable(view) == 0)
        binding.view = view_constant(view_lower(loader->solver, binding.view));
    return binding;
}

static Binding *binding_of(Loader *loader, uint32_t variable) {
    Binding *binding = &loader->bindings[variable];
    if (binding->state != BINDING_NONE) return binding;
    assert(!model_is_float(loader->model, operand_of(variable)) &&
           "floats have no variable in the engine");
    Alias alias = loader->aliases[variable];
    if (alias.representative != variable) {
        *binding = bind_through(loader, *binding_of(loader, alias.representative), alias);
        return binding;
    }
    Range storage;
    IntSet domain = loader->domains[variable];
    if (domain.count == 0) domain = model_domain(loader->model, operand_of(variable), &storage);
    *binding = (Binding){.view = solver_new_integer(loader->solver, domain), .state = BINDING_VIEW};
    return binding;
}

View loader_view(Loader *loader, Operand operand) {
    Binding *binding = binding_of(loader, operand_variable(operand));
    if (binding->state == BINDING_LITERAL) {
        View truth = view_of_boolean(solver_boolean(loader->solver, binding->literal));
        binding->view = view_plus(truth, binding->view.offset);
        binding->state = BINDING_VIEW;
    }
    View view = binding->view;
    return operand_is_negated(operand) ? view_plus(view_negate(view), 1) : view;
}

bool loader_find_view(const Loader *loader, uint32_t variable, View *view) {
    const Binding *binding = &loader->bindings[variable];
    *view = binding->view;
    if (binding->state != BINDING_LITERAL) return binding->state == BINDING_VIEW;
    if (engine_is_handle(&loader->solver->engine, binding->literal)) return false;
    *view = view_plus(view_of_boolean(binding->literal), binding->view.offset);
    return true;
}

Literal loader_literal(Loader *loader, Operand operand) {
    assert((loader->model->inconsistent || model_is_binary(loader->model, operand)) &&
           "a literal stands for a Boolean");
    const Binding *binding = binding_of(loader, operand_variable(operand));
    Literal literal = binding->state == BINDING_LITERAL
                          ? binding->literal
                          : solver_at_least(loader->solver, binding->view, 1);
    return operand_is_negated(operand) ? literal_negate(literal) : literal;
}

View *loader_views(Loader *loader, OperandSpan operands) {
    View *views = ARENA_ARRAY(&loader->solver->arena, View, operands.count);
    for (uint32_t i = 0; i < operands.count; i++) views[i] = loader_view(loader, operands.at[i]);
    return views;
}

static int64_t variable_lower(const Loader *loader, const Binding *binding) {
    if (binding->state == BINDING_VIEW) return view_lower(loader->solver, binding->view);
    return binding->view.offset + literal_is_true(loader->solver, binding->literal);
}

static int64_t variable_upper(const Loader *loader, const Binding *binding) {
    if (binding->state == BINDING_VIEW) return view_upper(loader->solver, binding->view);
    return binding->view.offset + !literal_is_false(loader->solver, binding->literal);
}

static Bound variable_at_least(const Loader *loader, const Binding *binding, int64_t value) {
    assert(binding->state != BINDING_NONE && "the variable has been loaded");
    if (binding->state == BINDING_VIEW) return view_at_least(binding->view, value);
    if (value <= binding->view.offset) return bound_negate(BOUND_FALSE);
    if (value > binding->view.offset + 1) return BOUND_FALSE;
    return engine_bound_of(&loader->solver->engine, binding->literal);
}

int64_t loader_lower(const Loader *loader, Operand operand) {
    const Binding *binding = &loader->bindings[operand_variable(operand)];
    return operand_is_negated(operand) ? 1 - variable_upper(loader, binding)
                                       : variable_lower(loader, binding);
}

int64_t loader_upper(const Loader *loader, Operand operand) {
    return 1 - loader_lower(loader, operand_negate(operand));
}

Bound loader_at_least(const Loader *loader, Operand operand, int64_t value) {
    const Binding *binding = &loader->bindings[operand_variable(operand)];
    if (operand_is_negated(operand))
        return bound_negate(variable_at_least(loader, binding, 2 - value));
    return variable_at_least(loader, binding, value);
}

Bound loader_at_most(const Loader *loader, Operand operand, int64_t value) {
    return bound_negate(loader_at_least(loader, operand, value + 1));
}

void loader_read_solution(const Loader *loader, Number *assignment) {
    const Model *model = loader->model;
    for (uint32_t variable = 0; variable < model->variables.count; variable++) {
        const Binding *binding = &loader->bindings[variable];
        assignment[variable] = model->variables.items[variable].lower;
        if (binding->state != BINDING_NONE)
            assignment[variable].integer = variable_lower(loader, binding);
    }
}

// The literal of a comparison between one variable and a constant. Returns false for other shapes.
static bool find_atom(Loader *loader, const Constraint *constraint, Literal *atom) {
    if (constraint->reification != REIFY_EQUIVALENT || !kind_is_linear(constraint->kind))
        return false;
    LinearArguments linear = linear_arguments(loader->model, constraint);
    int64_t limit = linear.limit;
    if (linear.terms.count != 1 || limit < -INTEGER_LIMIT || limit > INTEGER_LIMIT) return false;
    int64_t coefficient = linear.coefficients.at[0];
    if (coefficient != 1 && coefficient != -1) return false;
    View view = loader_view(loader, linear.terms.at[0]);
    if (coefficient < 0) view = view_negate(view);
    if (constraint->kind == KIND_LINEAR_LE) {
        *atom = solver_at_most(loader->solver, view, limit);
        return true;
    }
    *atom = solver_equals(loader->solver, view, limit);
    if (constraint->kind == KIND_LINEAR_NE) *atom = literal_negate(*atom);
    return true;
}

static bool is_free_to_bind(const Loader *loader, Operand enforcer) {
    uint32_t variable = operand_variable(enforcer);
    uint32_t representative = loader->aliases[variable].representative;
    if (loader->bindings[representative].state != BINDING_NONE) return false;
    IntSet domain = loader->domains[representative];
    return domain.count > 0 ? int_set_size(domain) == 2 : !model_is_fixed(loader->model, enforcer);
}

static void bind_to_atom(Loader *loader, Operand enforcer, Literal atom) {
    if (!is_free_to_bind(loader, enforcer)) {
        Literal literal = loader_literal(loader, enforcer);
        SOLVER_CLAUSE(loader->solver, literal_negate(literal), atom);
        SOLVER_CLAUSE(loader->solver, literal, literal_negate(atom));
        return;
    }
    Binding binding = {.state = BINDING_LITERAL};
    binding.literal = operand_is_negated(enforcer) ? literal_negate(atom) : atom;
    Alias alias = loader->aliases[operand_variable(enforcer)];
    Alias inverse = {.offset = -alias.sign * alias.offset, .sign = alias.sign};
    loader->bindings[alias.representative] = bind_through(loader, binding, inverse);
}

// Declared variables get the lowest numbers, in their order, which ties in the search then follow.
// Returns false if the loader must stop.
static bool bind_variables(Loader *loader, bool *absorbed) {
    const Model *model = loader->model;
    for (uint32_t variable = 0; variable < model->variables.count; variable++) {
        Operand operand = operand_of(variable);
        if (!model_is_float(model, operand) && !model_is_binary(model, operand))
            binding_of(loader, variable);
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        if (loader_must_stop(loader)) return false;
        const Constraint *constraint = &model->constraints.items[i];
        Literal atom;
        if (absorbed[i] || !find_atom(loader, constraint, &atom)) continue;
        bind_to_atom(loader, constraint->enforcer, atom);
        absorbed[i] = true;
    }
    for (uint32_t variable = 0; variable < model->variables.count; variable++) {
        if (!model_is_float(model, operand_of(variable))) binding_of(loader, variable);
    }
    value_budget_allot(loader);
    return true;
}

static void post(Loader *loader, const Constraint *constraint) {
    Poster *poster = poster_for(constraint->kind);
    assert(poster && "a kind with no poster has been expanded");
    assert(solver_level(loader->solver) == 0 && "constraints are posted at the root");
    ArenaMark mark = arena_mark(&loader->scratch);
    loader->sums = (SumEncoding)constraint->encoding;
    JOURNAL(&loader->solver->engine, note_posting,
            (uint32_t)(constraint - loader->model->constraints.items));
    poster(loader, constraint);
    function_values_post(loader, constraint);
    loader->sums = SUM_AUTO;
    arena_release(&loader->scratch, mark);
    if (loader->refusal) loader->refused = constraint;
}

// Machines are to find the order literals which the model has already, and lazy accesses all that
// can make holes in their indices.
static bool comes_late(Loader *loader, const Constraint *constraint) {
    return constraint->kind == KIND_DISJUNCTIVE || is_lazy_access(loader, constraint);
}

static LoadOutcome post_constraints(Loader *loader, bool *absorbed, bool is_late) {
    const Model *model = loader->model;
    for (size_t i = 0; i < model->constraints.count && !loader->solver->engine.inconsistent; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (absorbed[i] || kind_is_float(constraint->kind) ||
            (!is_late && comes_late(loader, constraint)))
            continue;
        post(loader, constraint);
        absorbed[i] = true;
        loader->posted += is_late ? STEPS_BETWEEN_POLLS : 1;
        if (loader_must_stop(loader)) return LOAD_STOPPED;
        if (loader->refusal) return LOAD_REFUSED;
    }
    return LOAD_DONE;
}

LoadOutcome loader_load(Loader *loader, const Model *model, Solver *solver) {
    *loader = (Loader){.model = model, .solver = solver};
    loader->bindings = NEW_ARRAY(Binding, model->variables.count);
    bool *absorbed = ARENA_ARRAY(&loader->scratch, bool, model->constraints.count);
    if (!aliases_find(loader, absorbed) || model->inconsistent) solver_fail(solver, CAUSE_FACT);
    LoadOutcome outcome = bind_variables(loader, absorbed) ? LOAD_DONE : LOAD_STOPPED;
    if (outcome == LOAD_DONE) outcome = post_constraints(loader, absorbed, false);
    if (outcome == LOAD_DONE) outcome = post_constraints(loader, absorbed, true);
    creep_watch(solver);
    cancellation_watch(solver);
    arena_free(&loader->scratch);
    loader->aliases = NULL;
    loader->domains = NULL;
    return outcome;
}

void loader_free(Loader *loader) {
    memory_free(loader->bindings);
    VEC_FREE(&loader->lazy);
    pair_map_free(&loader->arrays);
    arena_free(&loader->scratch);
}
