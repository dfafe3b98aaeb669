#include "lcg/search.h"

#include "lcg/taken.h"

void search_init(Search *search, Solver *solver) {
    *search = (Search){.solver = solver};
    activity_init(&search->activity, solver);
    search->restarts = restarts_with(POLICY_NEVER, 0, 0);
}

void search_free(Search *search) {
    activity_free(&search->activity);
    plan_free(&search->plan);
    enumeration_free(&search->enumeration);
    VEC_FREE(&search->assumptions);
    VEC_FREE(&search->core);
    lemmas_free(&search->lemmas);
}

static void offer_lemma(Search *search) {
    const Engine *engine = &search->solver->engine;
    const Culprit *nogood = engine->analysis.nogood.items;
    size_t count = engine->analysis.nogood.count;
    if (engine->base_level > 0 || count > search->lemma_limits.length ||
        engine->analysis.glue > search->lemma_limits.glue)
        return;
    for (size_t i = 0; i < count; i++) {
        if (side_variable(nogood[i].side) >= search->named_variables) return;
    }
    lemmas_begin(&search->lemmas, 0);
    for (size_t i = 0; i < count; i++)
        lemmas_extend(&search->lemmas, bound_negate((Bound){nogood[i].value, nogood[i].side}));
}

// Target phases (Biere and Fleury, "Chasing target phases", 2020), with events for a measure.
static void target_trail_if_longest(Search *search, uint32_t conflict_level) {
    Solver *solver = search->solver;
    uint32_t length = solver->engine.level_starts.items[conflict_level - 1];
    if (!search->chases_longest_trail || search->follows_plan || length <= search->longest_trail)
        return;
    search->longest_trail = length;
    solver_backtrack(solver, conflict_level - 1);
    activity_target_trail(&search->activity);
    solver_count_work(solver, length / 2);
}

// Returns false if nothing is left to search.
static bool learn_from_conflict(Search *search) {
    Solver *solver = search->solver;
    Engine *engine = &solver->engine;
    if (!engine_analyze(engine)) return false;
    const Analysis *analysis = &engine->analysis;
    plan_note_conflict(&search->plan);
    restarts_note_conflict(&search->restarts, analysis->glue);
    uint32_t floor = enumeration_floor(&search->enumeration);
    if (analysis->conflict_level <= floor)
        return enumeration_leave(&search->enumeration, solver, analysis->conflict_level);
    target_trail_if_longest(search, analysis->conflict_level);
    solver_backtrack(solver, analysis->backjump_level > floor ? analysis->backjump_level : floor);
    engine_learn(engine);
    offer_lemma(search);
    activity_note_conflict(&search->activity);
    return true;
}

// Each assumption has a level of its own, even one that held already.
static uint32_t assumption_levels(const Search *search) {
    return search->solver->engine.base_level + (uint32_t)search->assumptions.count;
}

static void restart(Search *search) {
    uint32_t floor = enumeration_floor(&search->enumeration);
    solver_backtrack(search->solver,
                     assumption_levels(search) > floor ? assumption_levels(search) : floor);
    restarts_begin_run(&search->restarts);
    search->counts.restarts++;
}

// Returns false, with the core, if the next assumption is contradicted.
static bool assume_next(Search *search) {
    Solver *solver = search->solver;
    Bound assumption = search->assumptions.items[solver_level(solver) - solver->engine.base_level];
    if (engine_entails(&solver->engine, bound_negate(assumption))) {
        search->core.count = 0;
        VEC_PUSH(&search->core, assumption);
        engine_collect_decisions(&solver->engine, bound_negate(assumption), &search->core);
        solver_backtrack_to_base(solver);
        return false;
    }
    solver_open_level(solver);
    engine_tighten(&solver->engine, assumption, CAUSE_DECISION);
    return true;
}

// Returns false if there is none, and then takes back the trials that have not failed.
static bool try_suspect(Search *search) {
    Solver *solver = search->solver;
    Literal suspect = solver->suspect;
    solver->suspect = LITERAL_TRUE;
    if (literal_is_true(solver, suspect) || literal_is_false(solver, suspect)) {
        if (search->trial_level > 0) solver_backtrack(solver, (uint32_t)search->trial_level - 1);
        return false;
    }
    solver_decide(solver, engine_bound_of(&solver->engine, suspect));
    if (search->trial_level == 0) solver_set(solver, &search->trial_level, solver_level(solver));
    return true;
}

// Returns false if every variable is fixed. The decision waits if its variable has a lagging bound.
static bool decide(Search *search) {
    Solver *solver = search->solver;
    if (try_suspect(search)) return true;
    Bound decision;
    bool chosen = search->follows_plan && plan_choose(&search->plan, &decision);
    if (!enumeration_steer(&search->enumeration, solver, &decision, chosen)) {
        if (!activity_choose(&search->activity, &decision)) return false;
        if (search->advise) search->advise(search->adviser, &decision);
    }
    if (engine_entails(&solver->engine, decision) ||
        taken_catch_up(solver, side_variable(decision.side)))
        return true;
    solver_decide(solver, decision);
    search->counts.decisions++;
    if (solver_level(solver) > search->counts.peak_depth)
        search->counts.peak_depth = solver_level(solver);
    return true;
}

Outcome search_run(Search *search, uint64_t work, uint64_t conflicts) {
    Solver *solver = search->solver;
    Engine *engine = &solver->engine;
    uint64_t work_limit = engine->work + work;
    uint64_t conflict_limit = engine->conflicts + conflicts;
    for (;;) {
        Propagation propagation = solver_propagate(solver);
        if (propagation == PROPAGATION_STOPPED) return OUTCOME_STOPPED;
        if (propagation == PROPAGATION_CONFLICT) {
            if (!learn_from_conflict(search)) return OUTCOME_EXHAUSTED;
            continue;
        }
        if (restarts_are_due(&search->restarts)) restart(search);
        engine_reduce_when_due(engine);
        if (engine->work >= work_limit || engine->conflicts >= conflict_limit)
            return OUTCOME_PAUSED;
        if (solver_level(solver) < assumption_levels(search)) {
            if (!assume_next(search)) return OUTCOME_REFUTED;
        } else if (search->refutes_only) {
            return OUTCOME_PAUSED;
        } else if (!decide(search)) {
            return OUTCOME_SOLUTION;
        }
    }
}
