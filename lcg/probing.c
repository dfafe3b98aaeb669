#include "lcg/probing.h"

#include <assert.h>

enum { MOST_EQUIVALENCES_PER_PROBE = 8, SHAVED_FRACTION = 8 };

typedef struct {
    RootProber *prober;
    Solver *solver;
    BoundVec if_true; // the bounds that the first try gave
    BoundVec facts;
    LiteralVec equivalents;
} Probing;

Propagation probe_recover(Solver *solver) {
    Propagation propagation = PROPAGATION_CONFLICT;
    while (propagation == PROPAGATION_CONFLICT && engine_analyze(&solver->engine)) {
        solver_backtrack(solver, 0);
        engine_learn(&solver->engine);
        propagation = solver_propagate(solver);
    }
    return propagation;
}

static void remember_consequences(Probing *probing) {
    const Engine *engine = &probing->solver->engine;
    assert(engine_level(engine) == 1 && engine->trail.items[1].cause.source == SOURCE_DECISION &&
           "the trail is one decision and what follows");
    probing->if_true.count = 0;
    for (size_t i = 2; i < engine->trail.count; i++) {
        const Event *event = &engine->trail.items[i];
        if (engine->sides[event->side.code].event == i)
            VEC_PUSH(&probing->if_true, (Bound){event->lower, event->side});
    }
}

// Compares what holds now, on the second side of the split, to what held on the first.
static void compare_consequences(Probing *probing) {
    const Engine *engine = &probing->solver->engine;
    probing->facts.count = probing->equivalents.count = 0;
    for (size_t i = 0; i < probing->if_true.count; i++) {
        Bound bound = probing->if_true.items[i];
        int64_t either_way = least(bound.value, engine_lower(engine, bound.side));
        bool is_boolean = !engine_is_integer(engine, side_variable(bound.side));
        if (either_way > engine->base_lowers[bound.side.code]) {
            VEC_PUSH(&probing->facts, (Bound){either_way, bound.side});
        } else if (is_boolean && engine_entails(engine, bound_negate(bound))) {
            uint32_t event = engine->sides[side_opposite(bound.side).code].event;
            bool is_known = engine->trail.items[event].cause.source == SOURCE_BINARY;
            if (!is_known && probing->equivalents.count < MOST_EQUIVALENCES_PER_PROBE)
                VEC_PUSH(&probing->equivalents, (Literal){bound.side.code});
        }
    }
}

static Propagation state_findings(Probing *probing, Bound split) {
    assert(solver_level(probing->solver) == 0 && "what holds either way is a fact");
    Solver *solver = probing->solver;
    for (size_t i = 0; i < probing->facts.count; i++)
        engine_tighten(&solver->engine, probing->facts.items[i], CAUSE_FACT);
    for (size_t i = 0; i < probing->equivalents.count; i++) {
        Literal probed = engine_literal(&solver->engine, split);
        SOLVER_CLAUSE(solver, probed, literal_negate(probing->equivalents.items[i]));
        SOLVER_CLAUSE(solver, literal_negate(probed), probing->equivalents.items[i]);
    }
    probing->prober->findings += probing->facts.count;
    return solver_propagate(solver);
}

static Propagation probe_both_ways(Probing *probing, Bound split) {
    Solver *solver = probing->solver;
    for (int second = 0; second <= 1; second++) {
        solver_decide(solver, second ? bound_negate(split) : split);
        Propagation propagation = solver_propagate(solver);
        if (propagation == PROPAGATION_STOPPED) return propagation;
        if (propagation == PROPAGATION_CONFLICT) {
            probing->prober->findings++;
            return probe_recover(solver);
        }
        (second ? compare_consequences : remember_consequences)(probing);
        solver_backtrack(solver, 0);
    }
    return state_findings(probing, split);
}

// An integer is split near each end in turn, which shaves that end off if it fails.
static Propagation probe_variable(Probing *probing, uint32_t variable) {
    const Engine *engine = &probing->solver->engine;
    if (engine_is_handle(engine, (Literal){2 * variable})) return PROPAGATION_FIXPOINT;
    Side sides[] = {side_of(variable), side_opposite(side_of(variable))};
    size_t ends = engine_is_integer(engine, variable) ? COUNT_OF(sides) : 1;
    Propagation propagation = PROPAGATION_FIXPOINT;
    for (size_t i = 0; i < ends && propagation == PROPAGATION_FIXPOINT; i++) {
        int64_t lower = engine_lower(engine, sides[i]);
        int64_t width = engine_upper(engine, sides[i]) - lower;
        if (width > 0)
            propagation =
                probe_both_ways(probing, (Bound){lower + 1 + width / SHAVED_FRACTION, sides[i]});
    }
    return propagation;
}

Propagation probe(RootProber *prober, Solver *solver, uint64_t budget) {
    assert(solver_level(solver) == 0 && "probing starts from the root");
    Engine *engine = &solver->engine;
    Probing probing = {.prober = prober, .solver = solver};
    uint64_t start = engine->work;
    size_t variables = engine->variable_count;
    int64_t *phases = memory_copy(engine->phases, variables, sizeof *phases);
    Propagation propagation = PROPAGATION_FIXPOINT;
    for (size_t left = variables;
         left > 0 && engine->work - start < budget && propagation == PROPAGATION_FIXPOINT; left--) {
        prober->next_variable = (prober->next_variable + 1) % engine->variable_count;
        propagation = probe_variable(&probing, prober->next_variable);
    }
    vec_copy_in(engine->phases, 0, phases, variables, sizeof *phases);
    engine->work += variables / 2;
    memory_free(phases);
    VEC_FREE(&probing.if_true);
    VEC_FREE(&probing.facts);
    VEC_FREE(&probing.equivalents);
    return propagation;
}
