// The solver as a whole, where the effort matters as well as the answer.
#include <criterion/criterion.h>

#include "base/random.h"
#include "portfolio/solve.h"
#include "tests/support/model_text.h"

typedef struct {
    const Model *model;
    uint64_t trace; // a hash of the solutions, in order
    int64_t objective;
    SolveResult result;
} Run;

static bool note_solution(void *context, const Number *assignment) {
    Run *run = context;
    const Model *model = run->model;
    run->trace = hash_combine(run->trace,
                              hash_bytes(assignment, model->variables.count * sizeof *assignment));
    if (model->strategy.objectives.count > 0)
        run->objective = operand_value(model->strategy.objectives.items[0].value, assignment);
    return true;
}

static Run run_model(const Model *model, SolveRequest request) {
    Run run = {.model = model};
    request.on_solution = note_solution;
    request.context = &run;
    run.result = solve(model, &request);
    VEC_FREE(&run.result.message);
    return run;
}

// Without presolve, which would answer most of these by itself.
static Run run_text(const char *text) {
    Model model;
    model_from_text(&model, text);
    SolveRequest request = {.threads = 1, .settings = settings_default()};
    request.settings.presolve = 0;
    Run run = run_model(&model, request);
    model_free(&model);
    return run;
}

#define WIDE "{-1000000000000..1000000000000}"

// In each, the choice x9 leads to a contradiction whatever the values of x1 and x2.
Test(solve, refutes_without_trying_each_value_of_a_variable_that_cancels) {
#define POINTS                                                                        \
    "x1 in {0..1000000}; x2 in {0..1000000}; x3 in {0..1000000}; x4 in {0..1000000};" \
    "x5 in {0..1000000}; x6 in {0..1000000}; x7 in {0..1000000}; x8 in {0..3}; x9 in {0..1};"
    static const char *const MODELS[] = {
        POINTS
        "linear_eq([1, 1, -1], [x1, x2, x3], 0); linear_eq([1, 1, -1, -1], [x1, x2, x4, x8], 0);"
        "x9 -> linear_le([1, -1], [x3, x4], -1); !x9 -> linear_le([-1, 1], [x3, x4], -4)",
        POINTS "linear_eq([1, 1, -1], [x1, x8, x3], 0); linear_eq([1, 1, -1], [x2, x8, x4], 0);"
               "linear_eq([1, -1, -1], [x1, x2, x5], 0); linear_eq([1, -1, -1], [x3, x4, x6], 0);"
               "x9 -> linear_le([1, -1], [x5, x6], -1); !x9 -> linear_le([-1, 1], [x5, x6], -1)",
    };
    for (size_t i = 0; i < COUNT_OF(MODELS); i++) {
        SolveResult result = run_text(MODELS[i]).result;
        cr_expect(result.status == SOLVE_UNSATISFIABLE && result.statistics.conflicts < 100,
                  "model %zu", i);
    }
}

Test(solve, refutes_cycles_without_creeping_round_them) {
    static const char *const CYCLES[] = {
        "x1 in " WIDE "; x2 in " WIDE
        "; linear_le([1, -1], [x1, x2], -1); linear_le([-1, 1], [x1, x2], 0)",
        "x1 in " WIDE "; x2 in " WIDE
        "; x3 in {0..9}; x4 in {1..9}; linear_le([1, -1, 1, 1], [x1, x2, x3, x4], 0);"
        "linear_le([-3, 3, 2], [x1, x2, x3], 0)",
        "x1 in " WIDE "; x2 in " WIDE "; x3 in {0..1}; linear_eq([2, 2, -1], [x1, x2, x3], 9);"
        "linear_eq([1], [x3], 0)",
    };
    for (size_t i = 0; i < COUNT_OF(CYCLES); i++) {
        SolveResult result = run_text(CYCLES[i]).result;
        cr_assert(result.status == SOLVE_UNSATISFIABLE && result.statistics.propagations < 100000,
                  "cycle %zu", i);
    }
}

Test(solve, an_annotation_that_starts_at_the_worst_value_does_not_take_a_solution_for_each) {
    Model model;
    model_from_text(&model, "x1 in {0..1000000000}; maximize x1");
    Operand x = operand_of(1);
    model.strategy.search =
        (SearchNode){.kind = SEARCH_VARIABLES, .operand_count = 1, .operands = &x};
    Run run = run_model(&model, (SolveRequest){.threads = 1, .settings = settings_default()});
    cr_assert(run.result.status == SOLVE_OPTIMAL && run.objective == 1000000000 &&
              run.result.statistics.solutions < 300);
    model_free(&model);
}

#define ANY "{-2305843009213693952..2305843009213693952}"

Test(solve, an_optimum_that_only_the_integer_limit_sets_is_unbounded) {
    Run run = run_text("x1 in " ANY "; x2 in " ANY
                       "; x3 in {1..3}; linear_eq([3, -1, 1], [x1, x2, x3], -5); maximize x1");
    cr_assert_eq(run.result.status, SOLVE_UNBOUNDED);
}

// The fewest nodes that touch every edge of `rings` rings of five nodes: three of each.
static void build_cover(Model *model, uint32_t rings) {
    enum { RING = 5 };
    model_init(model);
    OperandVec nodes = {0};
    Int64Vec weights = {0};
    for (uint32_t i = 0; i < RING * rings; i++) {
        VEC_PUSH(&nodes, model_new_boolean(model));
        VEC_PUSH(&weights, 1);
    }
    for (uint32_t i = 0; i < RING * rings; i++) {
        Operand edge[] = {nodes.items[i], nodes.items[i / RING * RING + (i + 1) % RING]};
        model_add(model, KIND_CLAUSE, (Argument[]){argument_operands(edge, 2)});
    }
    Operand total = model_new_integer(model, 0, (int64_t)RING * rings);
    VEC_PUSH(&nodes, total);
    VEC_PUSH(&weights, -1);
    Argument sum[] = {argument_integers(weights.items, weights.count),
                      argument_operands(nodes.items, nodes.count), argument_integer(0)};
    model_add(model, KIND_LINEAR_EQ, sum);
    VEC_PUSH(&model->strategy.objectives, (Objective){total, false});
    VEC_FREE(&nodes);
    VEC_FREE(&weights);
}

static Run run_cover(uint32_t rings, uint32_t threads) {
    Model model;
    build_cover(&model, rings);
    SolveRequest request = {.threads = threads, .settings = settings_default()};
    request.settings.presolve = 0;
    request.settings.deterministic = 1;
    request.settings.engine = ENGINE_LCG;
    Run run = run_model(&model, request);
    model_free(&model);
    return run;
}

Test(solve, cores_prove_a_sum_of_independent_parts) {
    Run run = run_cover(60, 1);
    cr_assert(run.result.status == SOLVE_OPTIMAL && run.objective == 180 &&
              run.result.bound == 180);
}

Test(solve, deterministic_threads_repeat_their_solutions_and_their_work) {
    Run first = run_cover(24, 4);
    Run second = run_cover(24, 4);
    cr_assert(first.result.status == SOLVE_OPTIMAL && first.objective == 72);
    cr_assert(first.trace == second.trace &&
              first.result.statistics.work == second.result.statistics.work);
}

// Random clauses of three literals that a hidden assignment, and its opposite, both satisfy.
static void build_planted_formula(Model *model, uint64_t seed) {
    enum { VARIABLES = 220, CLAUSES = 900 };
    Random random = random_seeded(seed);
    Operand hidden[VARIABLES];
    model_init(model);
    for (size_t i = 0; i < VARIABLES; i++) {
        Operand boolean = model_new_boolean(model);
        hidden[i] = random_percent(&random, 50) ? boolean : operand_negate(boolean);
    }
    for (size_t i = 0; i < CLAUSES; i++) {
        Operand clause[3];
        for (size_t j = 0; j < COUNT_OF(clause); j++)
            clause[j] = hidden[random_below(&random, VARIABLES)];
        clause[0] = operand_negate(clause[0]);
        if (random_percent(&random, 50)) clause[1] = operand_negate(clause[1]);
        model_add(model, KIND_CLAUSE, (Argument[]){argument_operands(clause, COUNT_OF(clause))});
    }
}

// Small random models end before any probing, reduction or trading of lemmas.
Test(solve, a_long_search_for_any_solution_finds_one) {
    uint64_t most_conflicts = 0;
    for (uint32_t seed = 1; seed <= 6; seed++) {
        Model model;
        build_planted_formula(&model, seed);
        SolveRequest request = {.threads = 1 + seed % 2, .settings = settings_default()};
        request.settings.probing_percent = 50;
        request.settings.deterministic = 1;
        SolveResult result = run_model(&model, request).result;
        cr_assert_eq(result.status, SOLVE_SATISFIED);
        if (result.statistics.conflicts > most_conflicts)
            most_conflicts = result.statistics.conflicts;
        model_free(&model);
    }
    cr_assert_gt(most_conflicts, 2000);
}

Test(solve, an_encoded_sum_has_literals_only_for_the_totals_in_reach) {
    Model model;
    model_from_text(&model, "x1 in {0..1}; x2 in {0..1}; x3 in {0..1}; x4 in {-16000..16000};"
                            "linear_eq([1, 1, 1, -1], [x1, x2, x3, x4], 1)");
    SolveRequest request = {.threads = 1, .settings = settings_default()};
    request.settings.presolve = 0;
    request.settings.cardinality = SUM_ADDER;
    SolveResult result = run_model(&model, request).result;
    cr_assert_eq(result.status, SOLVE_SATISFIED);
    cr_assert_lt(result.statistics.boolean_variables, 100);
    model_free(&model);
}

Test(solve, running_totals_follow_the_statistics_on_any_number_of_threads) {
    Model model;
    model_from_text(&model, "x1 in {0..30}; x2 in {0..30}; x3 in {0..30}; x4 in {0..30};"
                            "linear_eq([31, 47, -61, -97], [x1, x2, x3, x4], 1)");
    for (uint32_t threads = 1; threads <= 2; threads++) {
        RunningTotals totals = {.lock = PTHREAD_MUTEX_INITIALIZER};
        SolveRequest request = {
            .threads = threads, .settings = settings_default(), .totals = &totals};
        SolveStatistics final = run_model(&model, request).result.statistics;
        SolveStatistics so_far = running_totals_read(&totals);
        cr_expect(so_far.decisions > 0 && so_far.decisions == final.decisions);
        cr_expect(so_far.conflicts == final.conflicts && so_far.work == final.work);
        cr_expect_not_null(so_far.workers[0].name);
    }
    model_free(&model);
}
