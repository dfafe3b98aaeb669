// Symmetries, on random models that are set beside a copy of themselves. Half of the copies have
// one small change, which the graph must not overlook.
#include <criterion/criterion.h>
#include <math.h>

#include "base/random.h"
#include "model/check.h"
#include "model/edit.h"
#include "model/structure/symmetry/symmetries.h"
#include "tests/support/brute_force.h"
#include "tests/support/judged.h"
#include "tests/support/long_run.h"
#include "tests/support/model_text.h"
#include "tests/support/solver_oracle.h"

static uint64_t judged;

static Operand twin_of(Operand operand, uint32_t offset) {
    return operand_variable(operand) == 0 ? operand : (Operand){operand.code + 2 * offset};
}

static void add_twin_variables(Model *model, uint32_t offset) {
    for (uint32_t i = 1; i <= offset; i++) {
        Range storage;
        model_new_integer_in(model, model_domain(model, operand_of(i), &storage));
    }
}

// The change trades two operands of an array, or moves a linear's limit.
static void add_twin_constraint(Model *model, Constraint constraint, uint32_t offset,
                                Random *change) {
    Arena arena = {0};
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(model, &constraint, arguments);
    for (uint32_t i = 0; i < count; i++) {
        Argument *argument = &arguments[i];
        char type = kind_signature(constraint.kind)[i];
        if (type == 'v') argument->operand = twin_of(argument->operand, offset);
        if (type == 'i' && change && kind_is_linear(constraint.kind)) argument->integer ^= 1;
        if (type != 'V' && type != 'B') continue;
        Operand *items = ARENA_ARRAY(&arena, Operand, argument->count);
        for (uint32_t j = 0; j < argument->count; j++)
            items[j] = twin_of(argument->operands[j], offset);
        if (change && argument->count > 1 && random_between(change, 0, 1)) {
            items[0] = items[argument->count - 1];
            items[argument->count - 1] = twin_of(argument->operands[0], offset);
        }
        argument->operands = items;
    }
    model_add_reified(model, constraint.kind, arguments, constraint.reification,
                      twin_of(constraint.enforcer, offset));
    arena_free(&arena);
}

static void double_model(Model *doubled, const RandomCase *random_case) {
    model_copy(doubled, &random_case->model);
    Random random = random_seeded(random_case->request.seed);
    uint32_t offset = (uint32_t)doubled->variables.count - 1;
    int64_t count = (int64_t)doubled->constraints.count;
    int64_t changed = random_between(&random, -count, count);
    add_twin_variables(doubled, offset);
    for (int64_t i = 0; i < count; i++)
        add_twin_constraint(doubled, doubled->constraints.items[i], offset,
                            i == changed ? &random : NULL);
}

static bool is_listed(const Symmetry *symmetry, Point point) {
    for (size_t i = 0; i < symmetry->count; i++) {
        Point other = symmetry->items[i].point;
        if (operand_variable(other.operand) == operand_variable(point.operand) &&
            other.value == point.value)
            return true;
    }
    return false;
}

static void copy_point(Point point, Number *target, Point image, const Number *source) {
    int64_t value = operand_value(image.operand, source);
    int64_t *written = &target[operand_variable(point.operand)].integer;
    if (!point.is_equality) *written = operand_is_negated(point.operand) ? 1 - value : value;
    if (point.is_equality && value == image.value) *written = point.value;
}

static bool maps_to_solution(const Model *model, const Symmetry *symmetry, const Number *solution) {
    Number *mapped = memory_copy(solution, model->variables.count, sizeof *solution);
    for (size_t i = 0; i < symmetry->count; i++) {
        Mapping mapping = symmetry->items[i];
        copy_point(mapping.point, mapped, mapping.image, solution);
        if (!is_listed(symmetry, mapping.image))
            copy_point(mapping.image, mapped, mapping.point, solution);
    }
    bool is_right = model_check(model, mapped, NULL);
    for (size_t i = 0; i < model->strategy.objectives.count; i++) {
        Operand value = model->strategy.objectives.items[i].value;
        is_right &= operand_value(value, mapped) == operand_value(value, solution);
    }
    memory_free(mapped);
    return is_right;
}

static bool symmetries_keep_solutions(const RandomCase *random_case, Text *complaint) {
    Model model;
    double_model(&model, random_case);
    if (random_case->request.seed % 4 != 0) model.strategy.objectives.count = 0;
    Symmetries found = symmetries_find(&model, UINT64_MAX, NULL);
    Solutions solutions = {0};
    bool is_right = true;
    if (found.generators.count > 0 && brute_force(&model, 300, &solutions)) {
        judged++;
        for (size_t i = 0; i < solutions.count * found.generators.count && is_right; i++)
            is_right = maps_to_solution(&model, &found.generators.items[i / solutions.count],
                                        solutions_at(&solutions, i % solutions.count));
    }
    text_append(complaint, "a symmetry of the doubled model maps a solution to something else");
    solutions_free(&solutions);
    symmetries_free(&found);
    model_free(&model);
    return is_right;
}

Test(symmetry, each_one_maps_solutions_to_solutions_of_the_same_cost) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert_judged((Campaign){symmetries_keep_solutions, shape, 0, 1, 1000}, &judged);
}

Test(symmetry, a_search_that_breaks_them_matches_brute_force) {
    SolveStatistics totals = {0};
    uint64_t first = long_run_first_seed(0);
    uint64_t cases = long_run_cases(1500);
    for (uint64_t seed = first; seed < first + cases; seed++) {
        RandomCase single = {0};
        random_case_generate(&single, seed, (Shape)(seed % 4), ALL_INTEGER_KINDS);
        RandomCase doubled = single;
        if (seed % 4 != SHAPE_SYMMETRIC) double_model(&doubled.model, &single);
        request_favour_helpers(&doubled.request);
        doubled.request.free_search = true;
        doubled.request.all_solutions = false;
        doubled.request.threads = 1;
        Settings *settings = &doubled.request.settings;
        settings->engine = ENGINE_LCG;
        settings->automorphisms = 1;
        settings->presolve = seed % 3 == 0;
        settings->local_search = settings->schedule_heuristics = settings->lp = settings->cores = 0;
        Text complaint = {0};
        cr_assert(solver_agrees_counting(&doubled, &totals, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        if (seed % 4 != SHAPE_SYMMETRIC) model_free(&doubled.model);
        model_free(&single.model);
    }
    cr_expect_gt(worker_named(&totals, "symmetry").solutions, cases / 30);
}

Test(symmetry, the_values_and_the_items_of_all_different_both_trade_places) {
    Model model;
    model_from_text(&model,
                    "x1 in {1..5}; x2 in {1..5}; x3 in {1..5}; all_different([x1, x2, x3], {})");
    Symmetries found = symmetries_find(&model, UINT64_MAX, NULL);
    cr_expect(found.is_complete);
    cr_expect_float_eq(found.log_order, log10(6 * 120), 1e-9);
    symmetries_free(&found);
    found = symmetries_find(&model, 1, NULL);
    cr_expect(!found.is_complete);
    symmetries_free(&found);
    model_free(&model);
}
