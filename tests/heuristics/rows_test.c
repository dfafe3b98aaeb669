// Rows and their shortest paths, against the checker and against listing every choice.
#include <criterion/criterion.h>

#include "base/random.h"
#include "heuristics/local/measures.h"
#include "heuristics/rows/roster.h"
#include "model/check.h"
#include "tests/support/random_case.h"
#include "tests/support/roster_model.h"

typedef struct {
    Model model;
    Definitions definitions;
    Rows rows;
    Number *assignment;
    Arena arena;
} Fixture;

static Wide function_value(const Model *model, const Constraint *constraint, const Number *values) {
    return measure_result(constraint, &(Reading){model, values, 0});
}

static Restatement prepare(Fixture *fixture) {
    fixture->definitions = definitions_new(&fixture->model);
    fixture->assignment = ARENA_ARRAY(&fixture->arena, Number, fixture->model.variables.count);
    return (Restatement){&fixture->model, &fixture->definitions, function_value, NULL};
}

// Returns false if some row has no path. With two nurses, a link may pass for a rule of a row.
static bool make_roster(Fixture *fixture, RosterShape shape, uint64_t seed) {
    *fixture = (Fixture){0};
    roster_model_init(&fixture->model, shape, seed);
    Restatement restatement = prepare(fixture);
    bool is_found = rows_find(&fixture->rows, &restatement) &&
                    fixture->rows.partition.cells.count == shape.nurses;
    cr_assert(is_found || shape.nurses == 2, "seed %d", (int)seed);
    if (!is_found) return false;
    while (!rows_are_compiled(&fixture->rows)) {
        if (!rows_compile_next(&fixture->rows, NULL)) return false;
    }
    return true;
}

static void fixture_free(Fixture *fixture) {
    rows_free(&fixture->rows);
    definitions_free(&fixture->definitions);
    model_free(&fixture->model);
    arena_free(&fixture->arena);
}

static void assign_from(Fixture *fixture, int64_t *positions) {
    const Sums *sums = &fixture->rows.sums;
    sums_evaluate(sums, positions);
    for (size_t i = 0; i < fixture->model.variables.count; i++)
        fixture->assignment[i].integer =
            lookup_at(sums->variables[i], positions[sums->variables[i].source]);
}

// Of the assignment, less the given cost. It must be the same for all solutions.
static void expect_same_offset(const Fixture *fixture, double cost, double *offset, uint64_t seed) {
    if (fixture->model.strategy.objectives.count == 0) return;
    Objective objective = fixture->model.strategy.objectives.items[0];
    double value = (double)operand_value(objective.value, fixture->assignment);
    double own = (objective.maximize ? -value : value) - cost;
    if (isnan(*offset)) *offset = own;
    cr_assert_float_eq(own, *offset, 1e-3, "seed %d", (int)seed);
}

// Returns the number of solutions among some random choices.
static size_t try_random_choices(Fixture *fixture, uint64_t seed) {
    const Sums *sums = &fixture->rows.sums;
    int64_t *positions = ARENA_ARRAY(&fixture->arena, int64_t, sums->sources.count);
    Random random = random_seeded(seed);
    double offset = NAN;
    size_t solutions = 0;
    for (int trial = 0; trial < 30; trial++) {
        for (uint32_t i = 0; i < sums->sources.count; i++)
            positions[i] = random_below(&random, (uint32_t)sums_source(sums, i)->size);
        assign_from(fixture, positions);
        if (!model_check(&fixture->model, fixture->assignment, NULL)) continue;
        double cost = 0;
        for (uint32_t i = 0; i < sums->sources.count; i++)
            cost += source_cost(sums_source(sums, i), positions[i]) +
                    sums_source(sums, i)->slope * (double)positions[i];
        cr_assert(isfinite(cost), "seed %d", (int)seed);
        expect_same_offset(fixture, cost, &offset, seed);
        solutions++;
    }
    return solutions;
}

Test(rows, sums_allow_the_solutions_of_any_model_at_their_cost) {
    size_t solutions = 0;
    for (uint64_t seed = 0; seed < 6000; seed++) {
        RandomCase random_case = {0};
        random_case_generate(&random_case, seed, seed % 2 ? SHAPE_MIXED : SHAPE_STRUCTURED,
                             ALL_INTEGER_KINDS);
        Fixture fixture = {.model = random_case.model};
        Restatement restatement = prepare(&fixture);
        size_t count = fixture.model.variables.count;
        sums_init(&fixture.rows.sums, count);
        if (restate_may_succeed(&fixture.model) &&
            restate(&restatement, (Grouping)(seed % 3), &fixture.rows.sums,
                    ARENA_ARRAY(&fixture.arena, uint32_t, count)))
            solutions += try_random_choices(&fixture, seed);
        fixture_free(&fixture);
    }
    cr_expect_gt(solutions, 6000);
}

static bool next_choice(const Rows *rows, int64_t *positions) {
    for (uint32_t i = 0; i < ADJACENCY_SIZE(&rows->partition.cells); i++) {
        uint32_t cell = rows->partition.cells.items[i];
        if (++positions[cell] < sums_source(&rows->sums, cell)->size) return true;
        positions[cell] = 0;
    }
    return false;
}

static bool is_allowed(Fixture *fixture, Roster *roster, uint32_t **paths) {
    if (!rows_trace(&fixture->rows, fixture->assignment, paths)) return false;
    for (uint32_t i = 0; i < fixture->rows.rows.count; i++) {
        if (isinf(path_resource_cost(&fixture->rows.rows.items[i], paths[i]))) return false;
        roster_place(roster, i, paths[i]);
    }
    return roster->breaches == 0;
}

// Returns the number of solutions.
static size_t compare_every_choice(Fixture *fixture, uint64_t seed) {
    Rows *rows = &fixture->rows;
    CostScales scales;
    Roster roster;
    cost_scales_init(&scales, rows, &fixture->arena);
    roster_init(&roster, rows, &scales, &fixture->arena);
    uint32_t **paths = paths_new(rows, &fixture->arena);
    int64_t *positions = ARENA_ARRAY(&fixture->arena, int64_t, rows->sums.sources.count);
    double offset = NAN;
    size_t solutions = 0;
    do {
        assign_from(fixture, positions);
        bool is_solution = model_check(&fixture->model, fixture->assignment, NULL);
        cr_assert_eq(is_allowed(fixture, &roster, paths), is_solution, "seed %d", (int)seed);
        if (is_solution) expect_same_offset(fixture, roster.cost, &offset, seed);
        solutions += is_solution;
    } while (next_choice(rows, positions));
    return solutions;
}

Test(rows, paths_and_links_allow_exactly_the_solutions_at_their_cost) {
    size_t solutions = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        Fixture fixture;
        RosterShape shape = {2, seed % 2 ? 5 : 6, seed % 8 == 1 ? 3 : 2, ROSTER_PLAIN};
        if (make_roster(&fixture, shape, seed)) solutions += compare_every_choice(&fixture, seed);
        fixture_free(&fixture);
    }
    cr_expect_gt(solutions, 1000);
}

static double cheapest_from(const Row *row, uint32_t node, const double *prices, uint32_t *path) {
    if (node == 0) return path_price(row, path, prices) + path_resource_cost(row, path);
    double cheapest = INFINITY;
    for (uint32_t i = row->first_arcs[node]; i < row->first_arcs[node + 1]; i++) {
        path[row->effects[row->arcs[i].effect].layer] = row->arcs[i].effect;
        cheapest = fmin(cheapest, cheapest_from(row, row->arcs[i].target, prices, path));
    }
    return cheapest;
}

static void expect_cheapest_path(const Row *row, Arena *arena, uint64_t seed) {
    Random random = random_seeded(seed);
    double *prices = ARENA_ARRAY(arena, double, row->effect_count);
    uint32_t *path = ARENA_ARRAY(arena, uint32_t, row->length);
    for (uint32_t i = 0; i < row->effect_count; i++)
        prices[i] = random_percent(&random, 5) ? INFINITY : (double)random_between(&random, -9, 9);
    double cheapest = cheapest_from(row, row->node_count - 1, prices, path);
    Pricer pricer = {0};
    for (uint32_t width = 2; width <= 2048; width *= 1024) {
        Pricing pricing = {row, prices, &(Multipliers){.values = {0}}, 1, INFINITY, width, 3};
        double found = pricer_search(&pricer, &pricing, path)
                           ? path_price(row, path, prices) + path_resource_cost(row, path)
                           : NAN;
        cr_assert(!isinf(found), "seed %d", (int)seed);
        if (width > 2) cr_assert(isinf(cheapest) || found == cheapest, "seed %d", (int)seed);
    }
    pricer_free(&pricer);
}

Test(rows, any_beam_keeps_the_resources_and_a_wide_one_finds_the_cheapest_path) {
    size_t resources = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Fixture fixture;
        if (make_roster(&fixture, (RosterShape){3, 10, 2 + seed % 2, ROSTER_PLAIN}, seed)) {
            expect_cheapest_path(&fixture.rows.rows.items[0], &fixture.arena, seed);
            resources += fixture.rows.rows.items[0].resource_count;
        }
        fixture_free(&fixture);
    }
    cr_expect_gt(resources, 200);
}
