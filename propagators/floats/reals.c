#include "propagators/floats/reals.h"

#include "lcg/box.h"
#include "lcg/reason.h"
#include "lp/lp.h"

enum { NARROW_DOMAIN = 16, WIDE_DOMAIN = 1000, SOLVES_PER_SKIP = 8 };

static const double SLIGHT = 1e-7;

bool reals_apply_cutoff(const Reals *reals, Interval *box) {
    if (reals->lp.sense == 0) return true;
    Operand objective = reals->lp.objective;
    Interval *bounds = &box[operand_variable(objective)];
    double worst = reals->lp.sense * reals->cutoff;
    if (operand_is_negated(objective)) worst = 1 - worst;
    bool is_ceiling = (reals->lp.sense > 0) != operand_is_negated(objective);
    if (is_ceiling) bounds->upper = fmin(bounds->upper, worst);
    if (!is_ceiling) bounds->lower = fmax(bounds->lower, worst);
    return bounds->lower <= bounds->upper;
}

static Interval integer_box(const Loader *loader, Operand operand) {
    return integer_bounds_as_reals(loader_lower(loader, operand), loader_upper(loader, operand));
}

void reals_read_box(const Reals *reals, Interval *box) {
    const Loader *loader = reals->loader;
    for (uint32_t i = 0; i < loader->model->variables.count; i++) {
        Operand operand = operand_of(i);
        box[i] = model_is_float(loader->model, operand) ? reals->declared[i]
                                                        : integer_box(loader, operand);
    }
}

// From the engine's bounds on the integers that the premises depend on.
static Cause blame(Reals *reals) {
    Loader *loader = reals->loader;
    narrower_trace(&reals->narrower, &reals->premises);
    Reason *reason = reason_begin(loader->solver);
    for (size_t i = 0; i < reals->premises.count; i++) {
        Operand operand = operand_of(reals->premises.items[i]);
        if (model_is_float(loader->model, operand)) continue;
        reason_add(reason, loader_at_least(loader, operand, loader_lower(loader, operand)));
        reason_add(reason, loader_at_most(loader, operand, loader_upper(loader, operand)));
    }
    return reason_end(loader->solver, &reals->base);
}

static Cause blame_variable(Reals *reals, uint32_t variable) {
    reals->premises.count = 0;
    VEC_PUSH(&reals->premises, variable);
    return blame(reals);
}

static bool pass_on_integer(Reals *reals, uint32_t variable) {
    Loader *loader = reals->loader;
    Engine *engine = &loader->solver->engine;
    Interval reach = {-(double)INTEGER_LIMIT, (double)INTEGER_LIMIT};
    Interval bounds = reals->box[variable];
    Bound narrowed[] = {
        loader_at_least(loader, operand_of(variable), (int64_t)interval_clamp(reach, bounds.lower)),
        loader_at_most(loader, operand_of(variable), (int64_t)interval_clamp(reach, bounds.upper))};
    if (engine_entails(engine, narrowed[0]) && engine_entails(engine, narrowed[1])) return true;
    Cause cause = blame_variable(reals, variable);
    return engine_tighten(engine, narrowed[0], cause) && engine_tighten(engine, narrowed[1], cause);
}

static bool pass_on_integers(Reals *reals, size_t first_narrowing) {
    const Narrower *narrower = &reals->narrower;
    for (size_t i = first_narrowing; i < narrower->trail.count; i++) {
        uint32_t variable = narrower->trail.items[i].variable;
        if (narrower->latest[variable] == i + 1 &&
            !model_is_float(narrower->model, operand_of(variable)) &&
            !pass_on_integer(reals, variable))
            return false;
    }
    return true;
}

// The cutoff lets a cost pass that only equals the best, and there may be very many of those.
static bool is_tied_with_best(Reals *reals, double bound) {
    return isfinite(reals->cutoff) &&
           bound >= reals->cutoff - SLIGHT * fmax(1, fabs(reals->cutoff)) &&
           real_lp_proves_no_less(&reals->lp, reals->box, *reals->best_cost,
                                  reals->trusts_cost_ties);
}

// With no cost to bound, a relaxation that keeps refuting nothing is solved ever more rarely. The
// search of a leaf makes up for that.
static bool skips_solve(Reals *reals) {
    if (reals->lp.sense != 0) return false;
    if (reals->skipped_solves++ < reals->fruitless_solves++ / SOLVES_PER_SKIP) return true;
    reals->skipped_solves = 0;
    return false;
}

static bool relax(Solver *solver, Reals *reals) {
    if (skips_solve(reals)) return true;
    double bound = real_lp_solve(&reals->lp, reals->box);
    if (solver_level(solver) == 0) reals->root_bound = fmax(reals->root_bound, bound);
    if (reals->lp.has_point) solver_set(solver, &reals->valid_run, reals->runs);
    if (bound < INFINITY && bound <= reals->cutoff && !is_tied_with_best(reals, bound)) return true;
    reals->fruitless_solves = 0;
    reals->premises.count = 0;
    VEC_APPEND(&reals->premises, reals->lp.premises.items, reals->lp.premises.count);
    return solver_fail(solver, blame(reals));
}

// The list of moves then ends, and the next run starts afresh.
static bool has_moved_much(const Reals *reals) {
    return reals->moved.count >= reals->lp.point.count;
}

static bool resume_narrowing(Reals *reals) {
    for (size_t i = 0; i < reals->moved.count; i++) {
        Operand operand = operand_of(reals->moved.items[i]);
        reals->box[reals->moved.items[i]] = integer_box(reals->loader, operand);
    }
    return narrower_resume(&reals->narrower, &reals->moved);
}

static bool propagate(Solver *solver, Propagator *propagator) {
    Reals *reals = (Reals *)propagator;
    bool resumes = reals->runs > 0 && reals->boxed_run == reals->runs && !has_moved_much(reals);
    solver_count_work(solver, reals->narrower.work + reals->lp.work +
                                  (resumes ? 0 : reals->lp.point.count));
    reals->narrower.work = reals->lp.work = 0;
    reals->runs++;
    if (!resumes) reals_read_box(reals, reals->box);
    if (!resumes && !reals_apply_cutoff(reals, reals->box))
        return solver_fail(solver, blame_variable(reals, operand_variable(reals->lp.objective)));
    size_t first_narrowing = resumes ? reals->narrower.trail.count : 0;
    bool is_consistent =
        resumes ? resume_narrowing(reals) : narrower_run(&reals->narrower, reals->box);
    reals->moved.count = 0;
    if (!is_consistent) return solver_fail(solver, blame_variable(reals, 0));
    solver_set(solver, &reals->boxed_run, reals->runs);
    size_t events = solver->engine.trail.count;
    return pass_on_integers(reals, first_narrowing) &&
           (solver->engine.trail.count > events || relax(solver, reals));
}

static bool has_optimum(const Reals *reals) {
    return reals->runs > 0 && reals->valid_run == reals->runs;
}

static bool notify(Solver *solver, Propagator *propagator, uint32_t variable, const Event *event) {
    (void)event;
    Reals *reals = (Reals *)propagator;
    if (!has_moved_much(reals)) VEC_PUSH(&reals->moved, variable);
    if (!has_optimum(reals)) return true;
    double value = reals->lp.point.items[variable];
    if (!reals->is_structural[variable] &&
        (double)loader_lower(reals->loader, operand_of(variable)) <= value + SLIGHT &&
        (double)loader_upper(reals->loader, operand_of(variable)) >= value - SLIGHT)
        return false;
    solver_set(solver, &reals->valid_run, 0);
    return true;
}

static void destroy(Propagator *propagator) {
    Reals *reals = (Reals *)propagator;
    narrower_free(&reals->narrower);
    real_lp_free(&reals->lp);
    VEC_FREE(&reals->premises);
    VEC_FREE(&reals->moved);
}

// It has no checker: its reasons are tested through the answers that they lead to.
static const PropagatorType REALS = {.name = "floats",
                                     .priority = PRIORITY_LAST,
                                     .propagate = propagate,
                                     .notify = notify,
                                     .destroy = destroy};

static void listen_to_integers(Reals *reals) {
    const Model *model = reals->loader->model;
    bool *is_mentioned = NEW_ARRAY(bool, model->variables.count + reals->lp.rows.value_columns);
    for (size_t i = 0; i < reals->lp.rows.entries.count; i++)
        is_mentioned[reals->lp.rows.entries.items[i].column] = true;
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (model_is_float(model, operand_of(i)) || !(is_mentioned[i] || reals->is_structural[i]))
            continue;
        wake_on_bounds(reals->loader->solver, &reals->base,
                       loader_view(reals->loader, operand_of(i)), i);
    }
    memory_free(is_mentioned);
}

Reals *reals_post(Loader *loader) {
    Solver *solver = loader->solver;
    const Model *model = loader->model;
    Reals *reals = solver_add_propagator(solver, &REALS, sizeof *reals);
    reals->loader = loader;
    reals->cutoff = INFINITY;
    reals->root_bound = -INFINITY;
    reals->box = ARENA_ARRAY(&solver->arena, Interval, model->variables.count);
    reals->declared = ARENA_ARRAY(&solver->arena, Interval, model->variables.count);
    for (uint32_t i = 0; i < model->variables.count; i++)
        reals->declared[i] = model_enclosure(model, operand_of(i));
    reals->is_structural = ARENA_ARRAY(&solver->arena, bool, model->variables.count);
    narrower_init(&reals->narrower, model);
    real_lp_init(&reals->lp, model, solver->stop);
    for (size_t i = 0; i < reals->lp.rows.rows.count; i++)
        reals->is_structural[operand_variable(reals->lp.rows.rows.items[i].premises[0])] = true;
    for (size_t i = 0; i < reals->lp.curves.count; i++) {
        Curve curve = reals->lp.curves.items[i];
        reals->is_structural[operand_variable(curve.first)] = true;
        reals->is_structural[operand_variable(curve.second)] = true;
        reals->is_structural[operand_variable(curve.result)] = true;
    }
    listen_to_integers(reals);
    return reals;
}

// The most fractional integer is rounded; if there is none, the next open one follows the point.
static bool follow_point(const Reals *reals, Bound *decision) {
    const Loader *loader = reals->loader;
    double furthest = -1;
    for (uint32_t i = 0; i < reals->lp.point.count; i++) {
        Operand operand = operand_of(i);
        if (model_is_float(loader->model, operand) || reals->is_structural[i]) continue;
        int64_t lower = loader_lower(loader, operand);
        int64_t upper = loader_upper(loader, operand);
        double value = reals->lp.point.items[i];
        double distance = is_fractional(value) ? fabs(value - round(value)) : 0;
        if (lower == upper || distance <= furthest) continue;
        furthest = distance;
        int64_t whole = clamp_wide((Wide)round(value), lower, upper);
        bool goes_up = whole == upper || (whole > lower && (double)whole >= value);
        *decision = goes_up ? loader_at_least(loader, operand, whole)
                            : loader_at_most(loader, operand, whole);
    }
    return furthest >= 0;
}

// The widest integer argument of a curve is halved, towards the point.
static void halve_argument(const Reals *reals, Bound *decision) {
    const Loader *loader = reals->loader;
    int64_t widest = NARROW_DOMAIN;
    for (uint32_t i = 0; i < reals->lp.point.count; i++) {
        Operand operand = operand_of(i);
        if (model_is_float(loader->model, operand) || !reals->is_structural[i]) continue;
        int64_t width = loader_upper(loader, operand) - loader_lower(loader, operand);
        if (width <= widest || width >= INTEGER_LIMIT / 2) continue;
        widest = width;
        int64_t middle = loader_lower(loader, operand) + width / 2;
        *decision = reals->lp.point.items[i] > (double)middle
                        ? loader_at_least(loader, operand, middle + 1)
                        : loader_at_most(loader, operand, middle);
    }
}

// Otherwise a case that fails by itself could be refuted for one value of the integer after
// another. Without curves, the relaxation guards against that wherever there are bounds.
static void put_cases_before_wide_integer(const Reals *reals, Bound *decision) {
    const Loader *loader = reals->loader;
    const Engine *engine = &loader->solver->engine;
    int64_t wide = reals->lp.curves.count > 0 ? WIDE_DOMAIN : INTEGER_LIMIT / 2;
    if (engine_upper(engine, decision->side) - engine_lower(engine, decision->side) < wide) return;
    for (uint32_t i = 0; i < loader->model->variables.count; i++) {
        Operand operand = operand_of(i);
        if (model_is_float(loader->model, operand)) continue;
        int64_t width = loader_upper(loader, operand) - loader_lower(loader, operand);
        if (width == 0 || width >= WIDE_DOMAIN) continue;
        *decision = loader_at_most(loader, operand, loader_lower(loader, operand) + width / 2);
        return;
    }
}

void reals_advise(void *context, Bound *decision) {
    const Reals *reals = context;
    if (has_optimum(reals) && (reals->lp.sense == 0 || !follow_point(reals, decision)))
        halve_argument(reals, decision);
    put_cases_before_wide_integer(reals, decision);
}
