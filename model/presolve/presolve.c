// The order of the passes. The reducing ones repeat while they pay; structure is recovered once
// they have cleared the view, and the passes that blur it come last.
#include "model/presolve/presolve.h"

#include "model/edit.h"
#include "model/presolve/passes.h"
#include "model/scheduling/passes.h"

// A round is followed by another if it made at least one reduction per this many constraints.
enum { CONSTRAINTS_PER_REDUCTION = 100 };

static void run(Presolver *presolver, Pass *pass, int64_t is_enabled) {
    if (!is_enabled || presolver_is_done(presolver)) return;
    pass(presolver);
    simplify(presolver);
    presolver->is_stopped |= stop_requested(presolver->options->stop);
}

static void reduce(Presolver *presolver) {
    const PresolveSettings *settings = &presolver->options->settings;
    simplify(presolver);
    for (int64_t round = 0; round < settings->presolve_rounds; round++) {
        uint64_t before = presolver->reductions;
        run(presolver, merge_equivalent_literals, settings->presolve_equivalences);
        run(presolver, substitute_variables, settings->presolve_substitution);
        run(presolver, compare_parallel_linears, settings->presolve_duplicates);
        run(presolver, merge_duplicates, settings->presolve_duplicates);
        run(presolver, drop_dominated, settings->presolve_dominance);
        uint64_t made = presolver->reductions - before;
        if (made * CONSTRAINTS_PER_REDUCTION <= presolver->constraints.count) return;
    }
}

static bool recover_schedule(Model *model, const PresolveOptions *options) {
    bool changed = false;
    if (options->settings.presolve_tasks) changed |= simplify_tasks(model);
    if (model->inconsistent || stop_requested(options->stop)) return changed;
    if (options->settings.presolve_machines) changed |= recover_machines(model);
    if (options->settings.presolve_makespan) changed |= bound_makespan(model);
    return changed;
}

// The passes that work on a plain model.
static void restructure(Presolver *presolver) {
    const PresolveOptions *options = presolver->options;
    Model *model = presolver->model;
    presolver_release(presolver);
    bool changed = recover_schedule(model, options);
    size_t arguments = model->arguments.count;
    if (options->expands) {
        model_expand(model, options->expands, options->expands_context, options->stop);
    }
    if (changed || model->arguments.count > arguments) reduce(presolver);
}

static void run_passes(Presolver *presolver) {
    const PresolveSettings *settings = &presolver->options->settings;
    reduce(presolver);
    run(presolver, recover_all_different, settings->presolve_all_different);
    run(presolver, order_interchangeable_values, settings->presolve_symmetry);
    run(presolver, order_interchangeable_variables, settings->presolve_symmetry);
    run(presolver, restructure, true);
    size_t variables = presolver->variables.count;
    run(presolver, recover_choices, settings->presolve_choices);
    run(presolver, reduce, presolver->variables.count > variables);
    run(presolver, eliminate_booleans, settings->presolve_elimination);
    run(presolver, gather_at_most_ones, true);
}

void presolve(const Model *original, const PresolveOptions *options, Presolved *presolved) {
    presolved->postsolve = NEW(Postsolve);
    presolved->postsolve->original_count = original->variables.count;
    Model working;
    model_copy(&working, original);
    Presolver presolver;
    presolver_init(&presolver, &working, options, presolved->postsolve);
    if (options->settings.presolve_rounds > 0) run_passes(&presolver);
    presolver_release(&presolver);
    presolver_free(&presolver);
    compact(&working, options->keep_all_solutions, presolved->postsolve, &presolved->model);
    model_free(&working);
}
