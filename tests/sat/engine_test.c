// The engine alone: bounds, handles, clauses, analysis and scopes.
#include <criterion/criterion.h>

#include "base/random.h"
#include "sat/engine.h"

static Engine engine_alone(void) {
    Engine engine;
    engine_init(&engine, NULL, NULL);
    return engine;
}

static Side new_range(Engine *engine, int64_t lower, int64_t upper) {
    return engine_new_integer(engine, (IntSet){&(Range){lower, upper}, 1});
}

static Literal at_least(Engine *engine, Side side, int64_t value) {
    return engine_literal(engine, (Bound){value, side});
}

static void add_implication(Engine *engine, Literal premise, Literal conclusion) {
    engine_add_clause(engine, (Literal[]){literal_negate(premise), conclusion}, 2);
}

static bool decide(Engine *engine, Bound bound) {
    engine_open_level(engine);
    return engine_tighten(engine, bound, CAUSE_DECISION) && engine_propagate_clauses(engine);
}

Test(engine, a_bound_change_is_one_event_however_far_it_moves) {
    Engine engine = engine_alone();
    Side x = new_range(&engine, 0, INT64_C(1) << 60);
    Literal low = at_least(&engine, x, 5);
    Literal high = at_least(&engine, x, INT64_C(1) << 59);
    decide(&engine, (Bound){INT64_C(1) << 50, x});
    cr_assert(engine.trail.count == 2 && engine_is_true(&engine, low) &&
              !engine_is_true(&engine, high));
    engine_backtrack(&engine, 0);
    cr_assert(engine_lower(&engine, x) == 0 && !engine_is_true(&engine, low));
    engine_free(&engine);
}

Test(engine, a_bound_that_lands_in_a_hole_moves_past_it) {
    Engine engine = engine_alone();
    Side x = engine_new_integer(&engine, (IntSet){(Range[]){{0, 2}, {10, 12}, {20, 22}}, 3});
    cr_assert(literal_equals(at_least(&engine, x, 3), at_least(&engine, x, 10)));
    decide(&engine, (Bound){4, x});
    decide(&engine, bound_negate((Bound){19, x}));
    cr_assert(engine_lower(&engine, x) == 10 && engine_upper(&engine, x) == 12);
    engine_free(&engine);
}

Test(engine, the_nogood_holds_the_weakest_bound_that_explains_the_conflict) {
    Engine engine = engine_alone();
    Side x = new_range(&engine, 0, 1000);
    Literal trigger = engine_new_boolean(&engine);
    Literal torn = engine_new_boolean(&engine);
    Literal needed = at_least(&engine, x, 7);
    engine_add_clause(&engine, (Literal[]){literal_negate(trigger), literal_negate(needed), torn},
                      3);
    add_implication(&engine, trigger, literal_negate(torn));
    decide(&engine, (Bound){900, x});
    cr_assert(!decide(&engine, boolean_bound(trigger)) && engine_analyze(&engine));
    const Analysis *analysis = &engine.analysis;
    cr_assert(analysis->nogood.count == 2 && analysis->nogood.items[1].value == 7 &&
              analysis->backjump_level == 1);
    engine_free(&engine);
}

Test(engine, a_core_names_only_the_decisions_that_matter) {
    Engine engine = engine_alone();
    Literal cause = engine_new_boolean(&engine);
    Literal bystander = engine_new_boolean(&engine);
    Side x = new_range(&engine, 0, 9);
    add_implication(&engine, cause, at_least(&engine, x, 6));
    decide(&engine, boolean_bound(bystander));
    decide(&engine, boolean_bound(cause));
    BoundVec core = {0};
    engine_collect_decisions(&engine, (Bound){4, x}, &core);
    cr_assert(core.count == 1 && core.items[0].side.code == cause.code);
    VEC_FREE(&core);
    engine_free(&engine);
}

enum { VARIABLES = 5, LARGEST_VALUE = 3, CLAUSES = 22, WIDTH = 3, FORMULAS = 400 };

typedef struct {
    Bound clauses[CLAUSES][WIDTH];
    Side variables[VARIABLES];
} Formula;

static Formula add_random_formula(Engine *engine, uint64_t seed) {
    Random random = random_seeded(seed);
    Formula formula;
    for (size_t i = 0; i < VARIABLES; i++)
        formula.variables[i] = new_range(engine, 0, LARGEST_VALUE);
    for (size_t i = 0; i < CLAUSES; i++) {
        Literal literals[WIDTH];
        for (size_t j = 0; j < WIDTH; j++) {
            Bound bound = {random_between(&random, 2, LARGEST_VALUE),
                           formula.variables[random_below(&random, VARIABLES)]};
            formula.clauses[i][j] = random_percent(&random, 50)
                                        ? bound
                                        : bound_negate((Bound){bound.value - 1, bound.side});
            literals[j] = engine_literal(engine, formula.clauses[i][j]);
        }
        engine_add_clause(engine, literals, WIDTH);
    }
    return formula;
}

// The point's digits, in base four, are the variables' values.
static bool holds_at(Bound bound, uint32_t point) {
    int64_t value = point >> 2 * (side_variable(bound.side) - 1) & LARGEST_VALUE;
    return (side_is_negative(bound.side) ? -value : value) >= bound.value;
}

static bool has_solution_with(const Formula *formula, Bound extra) {
    for (uint32_t point = 0; point < 1U << 2 * VARIABLES; point++) {
        bool holds = holds_at(extra, point);
        for (size_t i = 0; i < CLAUSES && holds; i++) {
            const Bound *clause = formula->clauses[i];
            holds = holds_at(clause[0], point) || holds_at(clause[1], point) ||
                    holds_at(clause[2], point);
        }
        if (holds) return true;
    }
    return false;
}

static bool search(Engine *engine, const Formula *formula) {
    for (size_t next = 0; !engine->inconsistent;) {
        if (!engine_propagate_clauses(engine)) {
            if (!engine_analyze(engine)) return false;
            engine_backtrack(engine, engine->analysis.backjump_level);
            engine_learn(engine);
            engine->clauses.next_reduction = 0;
            engine_reduce_when_due(engine);
            next = 0;
            continue;
        }
        if (engine_level(engine) == engine->base_level) engine_settle(engine);
        if (next == VARIABLES) return true;
        Side side = formula->variables[next++];
        engine_open_level(engine);
        engine_tighten(engine, (Bound){engine_upper(engine, side), side}, CAUSE_DECISION);
    }
    return false;
}

// What a scope learns from its restriction must not outlive it.
static bool agrees_with_brute_force(uint64_t seed, size_t *satisfiable) {
    Engine engine = engine_alone();
    Formula formula = add_random_formula(&engine, seed);
    bool agrees = true;
    if (!engine.inconsistent && engine_propagate_clauses(&engine)) {
        Bound restriction = {LARGEST_VALUE, formula.variables[VARIABLES - 1]};
        engine_settle(&engine);
        engine_open_scope(&engine);
        engine_tighten(&engine, restriction, CAUSE_FACT);
        agrees = search(&engine, &formula) == has_solution_with(&formula, restriction);
        engine_close_scope(&engine);
    }
    bool found = search(&engine, &formula);
    *satisfiable += found;
    engine_free(&engine);
    return agrees && found == has_solution_with(&formula, (Bound){0, formula.variables[0]});
}

Test(engine, clauses_over_bounds_match_brute_force_inside_a_scope_and_after_it) {
    size_t satisfiable = 0;
    uint64_t seed = 1;
    while (seed <= FORMULAS && agrees_with_brute_force(seed, &satisfiable)) seed++;
    cr_assert_gt(seed, FORMULAS);
    cr_assert(satisfiable > FORMULAS / 20 && satisfiable < FORMULAS - FORMULAS / 20, "%zu",
              satisfiable);
}
