// The order of the passes. The reducing ones repeat while they pay; structure is recovered once
// they have cleared the view, and the passes that blur it come last.
#include "model/presolve/presolve.h"

#include "model/edit.h"
#include "model/presolve/passes.h"
#include "model/structure/scheduling/passes.h"

// A pass runs again only after one change for every so many constraints; in a model with fewer
// than the second number, after any change.
enum { CONSTRAINTS_PER_CHANGE = 40, FEW_CONSTRAINTS = 20000 };

static void run(Presolver *presolver, Pass *pass, int64_t is_enabled) {
    if (!is_enabled || presolver_is_done(presolver)) return;
    pass(presolver);
    simplify(presolver);
    presolver->is_stopped |= stop_requested(presolver->options->stop);
}

typedef struct {
    Pass *pass;
    int64_t is_enabled;
    uint64_t reductions_before; // its last run
} RepeatedPass;

static bool is_worth_repeating(const Presolver *presolver, const RepeatedPass *repeated) {
    uint64_t changes = presolver->reductions - repeated->reductions_before;
    size_t size = presolver->constraints.count;
    return changes > (size < FEW_CONSTRAINTS ? 0 : size / CONSTRAINTS_PER_CHANGE);
}

static void reduce(Presolver *presolver) {
    const PresolveSettings *settings = &presolver->options->settings;
    RepeatedPass passes[] = {{merge_equivalent_literals, settings->presolve_equivalences, 0},
                             {substitute_variables, settings->presolve_substitution, 0},
                             {compare_parallel_linears, settings->presolve_duplicates, 0},
                             {merge_duplicates, settings->presolve_duplicates, 0},
                             {drop_dominated, settings->presolve_dominance, 0}};
    simplify(presolver);
    for (int64_t round = 0; round < settings->presolve_rounds; round++) {
        for (RepeatedPass *next = passes; next < passes + COUNT_OF(passes); next++) {
            if (round > 0 && !is_worth_repeating(presolver, next)) continue;
            next->reductions_before = presolver->reductions;
            run(presolver, next->pass, next->is_enabled);
        }
    }
}

// Whether the scheduling passes or the expansions could have anything to do.
static bool may_have_structure(const Presolver *presolver) {
    const PresolveOptions *options = presolver->options;
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        Kind kind = constraint->kind;
        if (kind == KIND_CLAUSE || !is_live(presolver, i)) continue;
        if (kind == KIND_CUMULATIVE || kind == KIND_DISJUNCTIVE) return true;
        if (kind == KIND_LINEAR_LE && constraint->reification != REIFY_ALWAYS &&
            linear_at(presolver, i).terms.count > 1) {
            return true;
        }
        if (options->expands && kind_has_expansion(kind) &&
            options->expands(options->expands_context, presolver->model, constraint)) {
            return true;
        }
    }
    return false;
}

static bool recover_schedule(Model *model, const PresolveOptions *options) {
    bool changed = false;
    if (options->settings.presolve_tasks) changed |= recover_optional_tasks(model);
    if (options->settings.presolve_tasks) changed |= simplify_tasks(model);
    if (model->inconsistent || stop_requested(options->stop)) return changed;
    if (options->settings.presolve_machines) changed |= recover_machines(model);
    if (options->settings.presolve_resources) changed |= infer_resources(model);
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
    run(presolver, recover_lookups, true);
    run(presolver, recover_all_different, settings->presolve_all_different);
    run(presolver, merge_strict_comparisons, settings->presolve_all_different);
    run(presolver, solve_parities, settings->presolve_parity);
    run(presolver, order_interchangeable_values, settings->presolve_symmetry);
    run(presolver, order_interchangeable_variables, settings->presolve_symmetry);
    run(presolver, restructure, may_have_structure(presolver));
    run(presolver, total_counts, settings->presolve_counts);
    size_t variables = presolver->variables.count;
    run(presolver, recover_choices, settings->presolve_choices);
    run(presolver, reduce, presolver->variables.count > variables);
    run(presolver, eliminate_booleans, settings->presolve_elimination);
    run(presolver, gather_at_most_ones, true);
}

bool presolve(const Model *original, const PresolveOptions *options, Presolved *presolved) {
    presolved->postsolve = NEW(Postsolve);
    presolved->postsolve->original_count = original->variables.count;
    Model working;
    model_copy(&working, original);
    Presolver presolver;
    presolver_init(&presolver, &working, options, presolved->postsolve);
    if (options->settings.presolve_rounds > 0) run_passes(&presolver);
    presolver_release(&presolver);
    presolver_free(&presolver);
    if (stop_requested(options->stop)) {
        presolved->model = working;
        return false;
    }
    compact(&working, options->keep_all_solutions, presolved->postsolve, &presolved->model);
    model_free(&working);
    return true;
}
