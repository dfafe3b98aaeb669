// The solver's life, and its levels.
#include "lcg/solver.h"

#include <assert.h>

#include "base/memory.h"
#include "lcg/queue.h"
#include "lcg/reason.h"

void solver_init(Solver *solver, const Settings *settings, const Stop *stop) {
    *solver = (Solver){.settings = settings, .stop = stop, .announced = 1, .epoch = 1};
    engine_init(&solver->engine, reason_explain, solver);
}

void solver_free(Solver *solver) {
    for (size_t i = 0; i < solver->propagators.count; i++) {
        Propagator *propagator = solver->propagators.items[i];
        if (propagator->type->destroy) propagator->type->destroy(propagator);
    }
    for (size_t i = 0; i < solver->listeners.count; i++)
        memory_free(solver->listeners.items[i].items);
    for (size_t i = 0; i < solver->equalities.count; i++) VEC_FREE(&solver->equalities.items[i]);
    VEC_FREE(&solver->propagators);
    VEC_FREE(&solver->listeners);
    VEC_FREE(&solver->equalities);
    VEC_FREE(&solver->owners);
    VEC_FREE(&solver->memberships);
    VEC_FREE(&solver->saved);
    VEC_FREE(&solver->stored);
    VEC_FREE(&solver->witnesses);
    VEC_FREE(&solver->checkpoints);
    pair_map_free(&solver->booleans_of_handles);
    arena_free(&solver->arena);
    engine_free(&solver->engine);
}

uint32_t solver_keep_witness(Solver *solver, const int64_t *numbers, size_t count) {
    size_t start = solver->witnesses.count;
    if (start >= LARGEST_DETAIL) memory_exhausted();
    VEC_APPEND(&solver->witnesses, numbers, count);
    return (uint32_t)start;
}

static void push_checkpoint(Solver *solver) {
    assert(solver->announced == solver->engine.trail.count && "a level opens at a fixpoint");
    assert(solver->checkpoints.count == solver_level(solver) && "each level has a checkpoint");
    Checkpoint checkpoint = {(uint32_t)solver->saved.count, (uint32_t)solver->stored.count,
                             (uint32_t)solver->witnesses.count};
    VEC_PUSH(&solver->checkpoints, checkpoint);
    solver->epoch++;
}

static void restore_checkpoint(Solver *solver, uint32_t level) {
    assert(level == solver_level(solver) && level < solver->checkpoints.count &&
           "the engine has backtracked to this level");
    Checkpoint checkpoint = solver->checkpoints.items[level];
    while (solver->saved.count > checkpoint.saved) {
        SavedValue saved = VEC_POP(&solver->saved);
        *saved.place = saved.value;
    }
    solver->stored.count = checkpoint.stored;
    solver->witnesses.count = checkpoint.witnesses;
    solver->checkpoints.count = level;
    solver->announced = (uint32_t)solver->engine.trail.count;
    solver->epoch++;
    queue_clear(solver);
}

void solver_open_level(Solver *solver) {
    push_checkpoint(solver);
    engine_open_level(&solver->engine);
}

void solver_decide(Solver *solver, Bound decision) {
    assert(!engine_entails(&solver->engine, bound_negate(decision)));
    solver_open_level(solver);
    engine_raise(&solver->engine, decision, CAUSE_DECISION);
}

void solver_backtrack(Solver *solver, uint32_t level) {
    assert(level >= solver->engine.base_level);
    if (level >= solver_level(solver)) return;
    engine_backtrack(&solver->engine, level);
    restore_checkpoint(solver, level);
}

void solver_open_scope(Solver *solver) {
    push_checkpoint(solver);
    engine_open_scope(&solver->engine);
}

void solver_close_scope(Solver *solver) {
    engine_close_scope(&solver->engine);
    restore_checkpoint(solver, 0);
}
