#include "propagators/lp/relaxation.h"

#include "propagators/lp/implications.h"
#include "sat/witness.h"

enum {
    WORK_AT_A_NODE = 1000000,
    WORK_OF_PROBING = 1000000, // in each round of cuts
    WORK_IN_A_DIVE = 10000000,
    MOST_SOLVES_IN_A_DIVE = 3,
    WORK_PER_SEPARATION_WORK = 8,
    MOST_STALLED_ROUNDS = 3,
    MOST_ROOT_SOLVES = 400,
};

static const double SLIGHT = 1e-5;
static const double LEAST_ROOT_PROGRESS = 2e-4;    // relative to the cost
static const double LEAST_PART_OF_THE_CUTS = 0.01; // of what all of them have brought

static Solver *solver_of(const Relaxation *relaxation) {
    return relaxation->columns.loader->solver;
}

static bool has_optimum(const Relaxation *relaxation) {
    return relaxation->solves > 0 && relaxation->valid_solve == relaxation->solves;
}

static double optimal_cost(const Relaxation *relaxation) {
    return affine_value(relaxation->lp.cost, relaxation->lp.point.items);
}

static void count_work(Relaxation *relaxation) {
    solver_count_work(solver_of(relaxation), relaxation->lp.work - relaxation->counted_work);
    relaxation->counted_work = relaxation->lp.work;
}

static bool excludes_witness(const Relaxation *relaxation, const Row *row) {
    const Entry *entries = program_entries(&relaxation->lp.program, row);
    const EngineWitness *witness = solver_of(relaxation)->engine.witness;
    Wide activity = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        Side side = relaxation->columns.sides.items[entries[i].column];
        int64_t value = witness_lower(witness, side);
        if (value == INT64_MIN || witness_lower(witness, side_opposite(side)) != -value)
            return false;
        activity += (Wide)entries[i].coefficient * value;
    }
    return activity > row->limit || (row->kind == ROW_EQUATION && activity < row->limit);
}

static void check_new_rows(Relaxation *relaxation, const EngineWitness *witness) {
    const Lp *lp = &relaxation->lp;
    for (; relaxation->checked_rows < lp->program.rows.count; relaxation->checked_rows++) {
        if (!excludes_witness(relaxation, &lp->program.rows.items[relaxation->checked_rows]))
            continue;
        bool is_cut = relaxation->checked_rows >= lp->model_rows;
        witness->contradict(witness->context, is_cut ? "a cut" : "a row", SOURCE_FACT);
    }
}

static SimplexStatus solve(Relaxation *relaxation, uint64_t work) {
    Solver *solver = solver_of(relaxation);
    Lp *lp = &relaxation->lp;
    bool is_root = solver_level(solver) == 0;
    if (solver->engine.witness) check_new_rows(relaxation, solver->engine.witness);
    for (uint32_t column = 0; column < lp->bounds.count; column++) {
        lp->bounds.items[column] = columns_bounds(&relaxation->columns, column);
        if (is_root) lp->program.columns.items[column] = lp->bounds.items[column];
    }
    simplex_set_hasty(lp->simplex, !is_root);
    SimplexStatus status = lp_solve(lp, work);
    relaxation->solves++;
    relaxation->has_failed = status == SIMPLEX_FAILED;
    if (status == SIMPLEX_OPTIMAL) {
        solver_set(solver, &relaxation->valid_solve, relaxation->solves);
        if (is_root) relaxation->root_cost = fmax(relaxation->root_cost, optimal_cost(relaxation));
        guide_learn(&relaxation->guide, solver, optimal_cost(relaxation));
    }
    return status;
}

static bool prune_with_sign(Relaxation *relaxation, SimplexStatus status, double sign) {
    lp_certify(&relaxation->lp, status, sign, &relaxation->certificate);
    return proofs_prune(&relaxation->proofs, &relaxation->columns, &relaxation->certificate,
                        &relaxation->base);
}

static bool prune(Relaxation *relaxation, SimplexStatus status) {
    count_work(relaxation);
    bool is_consistent = prune_with_sign(relaxation, status, 1) &&
                         (status != SIMPLEX_INFEASIBLE || prune_with_sign(relaxation, status, -1));
    return is_consistent;
}

// Returns whether there are new rows to solve with.
static bool separate(Relaxation *relaxation, bool with_cuts) {
    Lp *lp = &relaxation->lp;
    size_t loaded = lp_load_violated_rows(lp);
    if (loaded == 0 && lp->program.cycles.count > 0) {
        lp_find_subtours(lp);
        loaded = lp_load_violated_rows(lp);
    }
    if (loaded == 0 && with_cuts) {
        lp_find_cuts(lp);
        loaded = lp_load_violated_rows(lp);
    }
    if (loaded > 0) lp_unload_idle_rows(lp);
    return loaded > 0;
}

// A dive solves seldom, and one wrong rounding spoils it.
static bool solve_in_full(Relaxation *relaxation) {
    size_t events = solver_of(relaxation)->engine.trail.count;
    for (int round = 1;; round++) {
        SimplexStatus status = solve(relaxation, WORK_IN_A_DIVE);
        if (!prune(relaxation, status)) return false;
        if (status != SIMPLEX_OPTIMAL || round == MOST_SOLVES_IN_A_DIVE ||
            solver_of(relaxation)->engine.trail.count != events || !separate(relaxation, false))
            return true;
    }
}

static bool propagate(Solver *solver, Propagator *propagator) {
    Relaxation *relaxation = (Relaxation *)propagator;
    Lp *lp = &relaxation->lp;
    if (!relaxation->is_searching || relaxation->has_failed) return true;
    Bound pending;
    if (solver_level(solver) > 0 && dive_peek(&relaxation->dive, solver, &pending)) return true;
    if (dive_is_on(&relaxation->dive)) return solve_in_full(relaxation);
    size_t events = solver->engine.trail.count;
    SimplexStatus status = solve(relaxation, WORK_AT_A_NODE);
    if (!prune(relaxation, status)) return false;
    if (status != SIMPLEX_OPTIMAL ||
        relaxation->separation_work * WORK_PER_SEPARATION_WORK > lp->work)
        return true;
    uint64_t start = lp->work;
    bool has_new_rows = separate(relaxation, solver_level(solver) == 0);
    if (has_new_rows && solver->engine.trail.count == events)
        status = solve(relaxation, WORK_AT_A_NODE);
    else
        has_new_rows = false;
    relaxation->separation_work += lp->work - start;
    count_work(relaxation);
    return !has_new_rows || prune(relaxation, status);
}

static bool notify(Solver *solver, Propagator *propagator, uint32_t column, const Event *event) {
    Relaxation *relaxation = (Relaxation *)propagator;
    if (!has_optimum(relaxation)) return true;
    Affine cost = relaxation->lp.cost;
    double value = relaxation->lp.point.items[column];
    bool is_upper = side_is_negative(event->side);
    if (cost.sign != 0 && column == cost.column) {
        if (is_upper != (cost.sign > 0)) return false;
        if (solver_level(solver) == 0) return true;
    }
    if ((double)event->lower <= (is_upper ? -value : value) + SLIGHT) return false;
    solver_set(solver, &relaxation->valid_solve, 0);
    return true;
}

static void explain(Reason *reason, const Propagator *propagator, uint32_t detail, Bound needed) {
    proofs_explain(&((const Relaxation *)propagator)->proofs, reason, detail, needed);
}

static bool check(const Box *box, const Propagator *propagator) {
    const Relaxation *relaxation = (const Relaxation *)propagator;
    return proofs_check(&relaxation->proofs, &relaxation->columns, box);
}

static void destroy(Propagator *propagator) {
    Relaxation *relaxation = (Relaxation *)propagator;
    lp_free(&relaxation->lp);
    columns_free(&relaxation->columns);
    proofs_free(&relaxation->proofs);
    VEC_FREE(&relaxation->certificate);
    VEC_FREE(&relaxation->guide.costs);
    VEC_FREE(&relaxation->dive.batch);
}

static const PropagatorType RELAXATION = {.name = "linear relaxation",
                                          .priority = PRIORITY_LAST,
                                          .propagate = propagate,
                                          .explain = explain,
                                          .check = check,
                                          .notify = notify,
                                          .destroy = destroy};

Relaxation *relaxation_post(Loader *loader, View cost) {
    Solver *solver = loader->solver;
    Relaxation *relaxation = solver_add_propagator(solver, &RELAXATION, sizeof *relaxation);
    Columns *columns = &relaxation->columns;
    *columns = (Columns){.loader = loader, .program = &relaxation->lp.program};
    columns_relax_model(columns);
    if (!lp_start(&relaxation->lp, columns_affine(columns, cost), solver->stop)) return NULL;
    for (uint32_t column = 0; column < columns->sides.count; column++)
        wake_on_bounds(solver, &relaxation->base, view_of_side(columns->sides.items[column]),
                       column);
    relaxation->root_cost = relaxation->cost_before_cuts = -INFINITY;
    count_work(relaxation);
    return relaxation;
}

// Returns whether that has cut the point off.
static bool probe_point(Relaxation *relaxation) {
    Lp *lp = &relaxation->lp;
    if (!lp_has_room_for_cuts(lp)) return false;
    implications_probe(&relaxation->columns, lp, WORK_OF_PROBING);
    return !has_optimum(relaxation);
}

// The model's own rows are all tried. Rounds of cuts go on while they raise the cost.
static bool tighten_root(Relaxation *relaxation) {
    if (relaxation->solves >= MOST_ROOT_SOLVES) return false;
    if (separate(relaxation, false)) return true;
    double cost = optimal_cost(relaxation);
    if (relaxation->cost_before_cuts == -INFINITY) relaxation->uncut_cost = cost;
    bool has_risen = cost - relaxation->cost_before_cuts >
                     fmax(LEAST_ROOT_PROGRESS * (1 + fabs(cost)),
                          LEAST_PART_OF_THE_CUTS * (cost - relaxation->uncut_cost));
    relaxation->stalled_rounds = has_risen ? 0 : relaxation->stalled_rounds + 1;
    relaxation->cost_before_cuts = cost;
    if (relaxation->stalled_rounds >= MOST_STALLED_ROUNDS) return false;
    bool has_moved = probe_point(relaxation);
    return separate(relaxation, true) || has_moved;
}

void relaxation_strengthen(Relaxation *relaxation, uint64_t work) {
    SimplexStatus status = solve(relaxation, work);
    if (!prune(relaxation, status)) return;
    bool goes_on = status == SIMPLEX_OPTIMAL
                       ? tighten_root(relaxation)
                       : status == SIMPLEX_UNFINISHED && relaxation->solves < MOST_ROOT_SOLVES;
    count_work(relaxation);
    if (goes_on) return;
    relaxation->is_searching = true;
    solver_enqueue(solver_of(relaxation), &relaxation->base);
}

double relaxation_value(const Relaxation *relaxation, View view) {
    uint32_t column = columns_find(&relaxation->columns, view_variable(view));
    if (column == NO_COLUMN) return NAN;
    double value = relaxation->lp.point.items[column];
    return (side_is_negative(view.side) ? -value : value) + (double)view.offset;
}

void relaxation_advise(void *context, Bound *decision) {
    Relaxation *relaxation = context;
    const double *point = relaxation->lp.point.items;
    Dive *dive = &relaxation->dive;
    Bound rounded;
    if (dive_is_on(dive) && has_optimum(relaxation)) dive_plan(dive, &relaxation->columns, point);
    if (dive_peek(dive, solver_of(relaxation), &rounded)) {
        *decision = rounded;
        return;
    }
    if (!has_optimum(relaxation)) return;
    if (!relaxation->branches || !guide_choose(&relaxation->guide, &relaxation->columns, point,
                                               optimal_cost(relaxation), decision))
        guide_orient(&relaxation->columns, point, decision);
}
