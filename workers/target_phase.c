#include "workers/target_phase.h"

#include "workers/branching.h"

static void target_operand(Searcher *searcher, Operand operand, int64_t value) {
    View view;
    if (!loader_find_view(&searcher->loader, operand_variable(operand), &view)) return;
    if (operand_is_negated(operand)) value = 1 - value;
    activity_set_target(&searcher->search.activity, view.side, value - view.offset);
}

void searcher_target_hints(Searcher *searcher, const Hint *hints, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (magnitude(hints[i].value) <= INTEGER_LIMIT)
            target_operand(searcher, hints[i].operand, hints[i].value);
    }
    activity_target_equalities(&searcher->search.activity);
}

// The engine has variables that the model lacks, such as order literals. Their values come from
// replaying the solution, as far as the engine lets it be replayed.
static void replay(Searcher *searcher, const Number *assignment) {
    Solver *solver = &searcher->solver;
    Engine *engine = &solver->engine;
    const Model *model = searcher->shared->model;
    solver_open_level(solver);
    for (uint32_t variable = 1; variable < model->variables.count; variable++) {
        if (model_is_float(model, operand_of(variable))) continue;
        Bound bounds[] = {
            loader_at_least(&searcher->loader, operand_of(variable), assignment[variable].integer),
            loader_at_most(&searcher->loader, operand_of(variable), assignment[variable].integer)};
        for (size_t i = 0; i < COUNT_OF(bounds); i++) {
            if (!engine_entails(engine, bound_negate(bounds[i])))
                engine_tighten(engine, bounds[i], CAUSE_DECISION);
        }
    }
    solver_propagate(solver);
    activity_target_trail(&searcher->search.activity);
    solver_backtrack_to_base(solver);
}

void searcher_target_solution(Searcher *searcher, const Number *assignment) {
    const Model *model = searcher->shared->model;
    solver_backtrack_to_base(&searcher->solver);
    if (solver_propagate(&searcher->solver) == PROPAGATION_FIXPOINT) replay(searcher, assignment);
    for (uint32_t variable = 1; variable < model->variables.count; variable++) {
        target_operand(searcher, operand_of(variable), assignment[variable].integer);
    }
    activity_target_equalities(&searcher->search.activity);
}

void searcher_rephase(Searcher *searcher, Rephasing rephasing) {
    Engine *engine = &searcher->solver.engine;
    Search *search = &searcher->search;
    const HintVec *hints = &searcher->shared->model->strategy.hints;
    solver_backtrack_to_base(&searcher->solver);
    for (uint32_t variable = 1; variable < engine->variable_count; variable++) {
        Side side = side_of(variable);
        activity_rank(&search->activity, variable, 0);
        if (engine_is_handle(engine, (Literal){side.code})) continue;
        int64_t lower = engine_lower(engine, side);
        int64_t value = rephasing == REPHASE_LOW ? lower : engine_upper(engine, side);
        if (rephasing == REPHASE_RANDOM) value = random_between(&search->plan.random, lower, value);
        engine->phases[variable] = value;
        search->activity.candidates.items[variable].has_target = false;
    }
    search->longest_trail = 0;
    searcher_target_hints(searcher, hints->items, hints->count);
    branching_rank_declared(searcher, random_next(&search->plan.random));
    solver_count_work(&searcher->solver, engine->variable_count);
}

static bool try_bound(Searcher *searcher, Bound bound) {
    Solver *solver = &searcher->solver;
    if (engine_entails(&solver->engine, bound)) return true;
    if (engine_entails(&solver->engine, bound_negate(bound))) return false;
    solver_decide(solver, bound);
    if (solver_propagate(solver) != PROPAGATION_FIXPOINT) {
        solver_backtrack(solver, solver_level(solver) - 1);
        return false;
    }
    VEC_PUSH(&searcher->search.assumptions, bound);
    return true;
}

void searcher_assume_hints(Searcher *searcher, const Hint *hints, size_t count) {
    searcher->search.assumptions.count = 0;
    for (size_t i = 0; i < count && !stop_requested(searcher->solver.stop); i++) {
        Hint hint = hints[i];
        if (magnitude(hint.value) <= INTEGER_LIMIT &&
            try_bound(searcher, loader_at_least(&searcher->loader, hint.operand, hint.value)))
            try_bound(searcher, loader_at_most(&searcher->loader, hint.operand, hint.value));
    }
}
