// Rows, cuts and proofs of the linear relaxation, against brute force.
#include <criterion/criterion.h>

#include "lp/lp.h"
#include "lp/relax.h"
#include "model/post.h"
#include "tests/support/brute_force.h"
#include "tests/support/generator.h"
#include "tests/support/judged.h"
#include "tests/support/long_run.h"
#include "tests/support/solver_oracle.h"

enum { MOST_SOLUTIONS = 2000, ROUNDS_OF_CUTS = 6 };

static uint64_t judged;

// The first columns are the model's variables, and each later one says that one has a value.
typedef struct {
    Lp lp;
    HintVec values;
} Relaxed;

static Affine column_of_operand(void *context, Operand operand) {
    (void)context;
    Affine column = affine_of_column(operand_variable(operand));
    return operand_is_negated(operand) ? affine_complement(column) : column;
}

static Affine column_of_value(void *context, Operand operand, int64_t value) {
    Relaxed *relaxed = context;
    size_t first = relaxed->lp.program.columns.count - relaxed->values.count;
    size_t place = 0;
    while (place < relaxed->values.count &&
           !(operand_equals(relaxed->values.items[place].operand, operand) &&
             relaxed->values.items[place].value == value))
        place++;
    if (place == relaxed->values.count) {
        VEC_PUSH(&relaxed->values, (Hint){operand, value});
        VEC_PUSH(&relaxed->lp.program.columns, (Range){0, 1});
    }
    return affine_of_column((uint32_t)(first + place));
}

static bool row_holds(const Relaxed *relaxed, const Row *row, const Number *solution) {
    size_t first = relaxed->lp.program.columns.count - relaxed->values.count;
    Wide sum = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        Entry entry = program_entries(&relaxed->lp.program, row)[i];
        if (entry.column < first) {
            sum += (Wide)entry.coefficient * solution[entry.column].integer;
            continue;
        }
        Hint value = relaxed->values.items[entry.column - first];
        if (operand_value(value.operand, solution) == value.value) sum += entry.coefficient;
    }
    return row->kind == ROW_EQUATION ? sum == row->limit : sum <= row->limit;
}

// The strongest bound on the side in the solutions where the 0..1 condition is at its highest.
static void add_implication(Lp *lp, const Solutions *solutions, ColumnSide condition,
                            ColumnSide side) {
    Range range = lp->program.columns.items[condition.column];
    int64_t lowest = affine_range(&lp->program, affine_of_side(side)).upper;
    for (size_t i = 0; i < solutions->count; i++) {
        const Number *solution = solutions_at(solutions, i);
        if (solution[condition.column].integer ==
            (condition.is_negative ? range.lower : range.upper))
            lowest = least(lowest, solution[side.column].integer * (side.is_negative ? -1 : 1));
    }
    VEC_PUSH(&lp->implications, (Implication){condition, side, lowest});
}

static void list_implications(Lp *lp, const Model *model, const Solutions *solutions) {
    uint32_t sides = 2 * (uint32_t)model->variables.count;
    for (uint32_t i = 0; i < sides; i++) {
        Range range = lp->program.columns.items[i / 2];
        for (uint32_t j = 0; j < sides && range.upper - range.lower == 1; j++) {
            if (i / 2 != j / 2 && !lp_sets_aside(lp, j / 2))
                add_implication(lp, solutions, (ColumnSide){i / 2, i % 2},
                                (ColumnSide){j / 2, j % 2});
        }
    }
}

// The seed sets the sign of the cost, and whether all implications are known.
// Returns the number of cuts, or -1 if a row excludes a solution.
static int count_valid_cuts(const Model *model, uint64_t seed) {
    Relaxed relaxed = {0};
    Lp *lp = &relaxed.lp;
    for (uint32_t i = 0; i < model->variables.count; i++)
        VEC_PUSH(&lp->program.columns,
                 (Range){model_lower(model, operand_of(i)), model_upper(model, operand_of(i))});
    relax_model(&lp->program, model,
                (ColumnSource){&relaxed, column_of_operand, column_of_value, NULL}, SIZE_MAX);
    size_t model_rows = lp->program.rows.count;
    Affine cost = {0, (uint32_t)(model->variables.count - 1), seed % 2 ? 1 : -1};
    bool has_rows = lp_start(lp, cost, NULL);
    Solutions solutions;
    brute_force(model, MOST_SOLUTIONS, &solutions);
    if (has_rows && seed / 2 % 2 == 1) list_implications(lp, model, &solutions);
    for (int i = 0; has_rows && i < ROUNDS_OF_CUTS && lp_solve(lp, 1000000) == SIMPLEX_OPTIMAL;
         i++) {
        lp_find_subtours(lp);
        lp_find_cuts(lp);
        lp_load_violated_rows(lp);
    }
    int cuts = (int)(lp->program.rows.count - model_rows);
    for (size_t i = 0; i < solutions.count; i++) {
        for (size_t j = 0; j < lp->program.rows.count; j++) {
            if (!row_holds(&relaxed, &lp->program.rows.items[j], solutions_at(&solutions, i)))
                cuts = -1;
        }
    }
    judged += solutions.count > 0 && lp->program.rows.count > 0;
    solutions_free(&solutions);
    VEC_FREE(&relaxed.values);
    lp_free(lp);
    return cuts;
}

static bool rows_keep_all_solutions(const RandomCase *random_case, Text *complaint) {
    if (count_valid_cuts(&random_case->model, random_case->request.seed) >= 0) return true;
    text_append(complaint, "a row or a cut excludes a solution");
    return false;
}

Test(relaxation, rows_of_every_kind_hold_in_every_solution) {
    campaign_assert_judged((Campaign){rows_keep_all_solutions, SHAPE_MIXED, 0, 1, 2000}, &judged);
    campaign_assert_judged((Campaign){rows_keep_all_solutions, SHAPE_STRUCTURED, 0, 1, 1000},
                           &judged);
}

// Knapsack rows whose coefficients span up to `digits` digits each, and a weighted objective.
static void generate_knapsacks(Model *model, uint64_t seed, int digits) {
    enum { ITEMS = 7 };
    Random random = random_seeded(seed);
    WeightedOperand terms[ITEMS + 1];
    model_init(model);
    for (size_t i = 0; i < ITEMS; i++)
        terms[i].operand = model_new_integer(model, i == 0 ? -2 : 0, i < 3 ? 3 : 1);
    for (int64_t rows = random_between(&random, 1, 4); rows > 0; rows--) {
        int64_t total = 0;
        for (size_t i = 0; i < ITEMS; i++) {
            int64_t size = (int64_t)pow(10, (double)random_between(&random, 1, digits));
            terms[i].coefficient = random_between(&random, -size / 4, size);
            total += terms[i].coefficient * random_between(&random, 0, 1);
        }
        Kind kind = random_percent(&random, 10) ? KIND_LINEAR_EQ : KIND_LINEAR_LE;
        model_post_linear(model, kind, terms, ITEMS, total, OPERAND_TRUE);
    }
    for (size_t i = 0; i < ITEMS; i++) terms[i].coefficient = random_between(&random, -3, 12);
    terms[ITEMS] = (WeightedOperand){-1, model_new_integer(model, -100, 200)};
    model_post_linear(model, KIND_LINEAR_EQ, terms, ITEMS + 1, 0, OPERAND_TRUE);
    VEC_PUSH(&model->strategy.objectives, (Objective){terms[ITEMS].operand, true});
}

Test(relaxation, cover_and_rounding_cuts_hold_in_every_solution) {
    int all_cuts = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Model model;
        generate_knapsacks(&model, seed, 1 + (int)(seed % 4));
        int cuts = count_valid_cuts(&model, 0);
        cr_assert_geq(cuts, 0, "seed %d", (int)seed);
        all_cuts += cuts;
        model_free(&model);
    }
    cr_assert_gt(all_cuts, 400);
    cr_assert_gt(judged, 100);
}

// Pairs and triples of literals that exclude each other, and a weighted objective.
static void generate_packing(Model *model, uint64_t seed) {
    enum { ITEMS = 10 };
    Random random = random_seeded(seed);
    WeightedOperand terms[ITEMS + 1];
    model_init(model);
    for (size_t i = 0; i < ITEMS; i++)
        terms[i] = (WeightedOperand){random_between(&random, 4, 9), model_new_boolean(model)};
    for (int rows = 0; rows < 20; rows++) {
        WeightedOperand row[3];
        for (size_t i = 0; i < 3; i++) {
            Operand item = terms[random_between(&random, 0, ITEMS - 1)].operand;
            row[i] = (WeightedOperand){random_between(&random, 2, 3),
                                       random_percent(&random, 10) ? operand_negate(item) : item};
        }
        bool is_triple = random_percent(&random, 20);
        if (!is_triple) row[0].coefficient = row[1].coefficient = 3;
        model_post_linear(model, KIND_LINEAR_LE, row, 2 + is_triple, 3 + is_triple, OPERAND_TRUE);
    }
    terms[ITEMS] = (WeightedOperand){-1, model_new_integer(model, 0, 100)};
    model_post_linear(model, KIND_LINEAR_EQ, terms, ITEMS + 1, 0, OPERAND_TRUE);
}

Test(relaxation, clique_and_zero_half_cuts_hold_in_every_packing) {
    int all_cuts = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Model model;
        generate_packing(&model, seed);
        int cuts = count_valid_cuts(&model, 0);
        cr_assert_geq(cuts, 0, "seed %d", (int)seed);
        all_cuts += cuts;
        model_free(&model);
    }
    cr_assert(all_cuts > 300 && judged > 150, "%d cuts", all_cuts);
}

// Each of five columns is a half, and excludes those that are up to `reach` after it on a cycle.
static LinearProgram cycle_of_five(uint32_t reach) {
    LinearProgram program = {0};
    for (uint32_t i = 0; i < 5; i++) VEC_PUSH(&program.columns, (Range){0, 1});
    for (uint32_t i = 0; i < 5 * reach; i++) {
        draft_add(&program, 1, affine_of_column(i % 5));
        draft_add(&program, 1, affine_of_column((i + 1 + i / 5) % 5));
        draft_add(&program, -1, affine_constant(1));
        draft_finish(&program, ROW_LAZY);
    }
    return program;
}

Test(relaxation, an_odd_cycle_is_halved_and_a_clique_becomes_one_row) {
    static const double HALVES[] = {0.5, 0.5, 0.5, 0.5, 0.5};
    LinearProgram cycle = cycle_of_five(1);
    cut_by_halving(&cycle, 5, NO_ROW, HALVES);
    cr_expect(VEC_LAST(&cycle.rows).count == 5 && VEC_LAST(&cycle.rows).limit == 2);
    LinearProgram clique = cycle_of_five(2);
    cut_by_cliques(&clique, 10, &(ImplicationVec){0}, HALVES);
    cr_expect(VEC_LAST(&clique.rows).count == 5 && VEC_LAST(&clique.rows).limit == 1);
    linear_program_free(&cycle);
    linear_program_free(&clique);
}

Test(relaxation, cuts_from_implications_hold_in_every_solution) {
    int further_cuts = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Model model;
        seed % 2 ? generate_packing(&model, seed) : generate_knapsacks(&model, seed, 2);
        int cuts = count_valid_cuts(&model, 2);
        cr_assert_geq(cuts, 0, "seed %d", (int)seed);
        further_cuts += cuts != count_valid_cuts(&model, 0);
        model_free(&model);
    }
    cr_assert_gt(further_cuts, 50);
}

Test(relaxation, bounds_that_exclusive_literals_imply_add_up_in_one_row) {
    static const double POINT[] = {0.5, 0.5, 5};
    LinearProgram program = {0};
    VEC_APPEND(&program.columns, ((Range[]){{0, 1}, {0, 1}, {0, 20}}), 3);
    Implication implications[] = {
        {{0, false}, {1, true}, 0}, {{0, false}, {2, false}, 10}, {{1, false}, {2, false}, 3}};
    cut_by_cliques(&program, 0, &(ImplicationVec){implications, 3, 3}, POINT);
    cr_assert_eq(program.rows.count, 1);
    cr_expect_float_eq(row_excess(&program, &program.rows.items[0], POINT), 1.5, 1e-9);
    linear_program_free(&program);
}

// One product over some periods, with a set-up in each that makes any.
static void generate_lots(Model *model, uint64_t seed, size_t periods) {
    enum { MOST_PERIODS = 40, LARGEST_DEMAND = 4 };
    Random random = random_seeded(seed);
    int64_t capacity = (int64_t)periods * LARGEST_DEMAND;
    WeightedOperand costs[2 * MOST_PERIODS + 1];
    model_init(model);
    Operand stock = OPERAND_FALSE;
    for (size_t i = 0; i < periods; i++) {
        Operand made = model_new_integer(model, 0, capacity);
        Operand is_set_up = model_new_boolean(model);
        Operand left = model_new_integer(model, 0, capacity);
        MODEL_LINEAR(model, KIND_LINEAR_LE, 0, OPERAND_TRUE, {1, made}, {-capacity, is_set_up});
        MODEL_LINEAR(model, KIND_LINEAR_EQ, random_between(&random, 1, LARGEST_DEMAND),
                     OPERAND_TRUE, {1, stock}, {1, made}, {-1, left});
        costs[2 * i] = (WeightedOperand){random_between(&random, 5, 15), is_set_up};
        costs[2 * i + 1] = (WeightedOperand){2, left};
        stock = left;
    }
    costs[2 * periods] = (WeightedOperand){-1, model_new_integer(model, 0, 40 * (int64_t)periods)};
    model_post_linear(model, KIND_LINEAR_EQ, costs, 2 * periods + 1, 0, OPERAND_TRUE);
    VEC_PUSH(&model->strategy.objectives, (Objective){costs[2 * periods].operand, false});
}

Test(relaxation, cuts_from_sums_of_rows_hold_in_every_plan_of_lots) {
    int all_cuts = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        Model model;
        generate_lots(&model, seed, 3);
        int cuts = count_valid_cuts(&model, 1);
        cr_assert_geq(cuts, 0, "seed %d", (int)seed);
        all_cuts += cuts;
        model_free(&model);
    }
    cr_assert(all_cuts > 60 && judged == 30, "%d cuts", all_cuts);
}

typedef struct {
    Operand objective;
    int64_t cost;
} Incumbent;

static bool note_cost(void *context, const Number *solution) {
    Incumbent *incumbent = context;
    incumbent->cost = operand_value(incumbent->objective, solution);
    return true;
}

Test(relaxation, cuts_close_nearly_all_of_the_gap_of_a_long_plan_of_lots) {
    for (uint64_t seed = 0; seed < 5; seed++) {
        Model model;
        generate_lots(&model, seed, 40);
        Incumbent incumbent = {model.strategy.objectives.items[0].value, INT32_MAX};
        SolveRequest request = {.free_search = true,
                                .threads = 1,
                                .settings = settings_default(),
                                .work_limit = 10000000,
                                .on_solution = note_cost,
                                .context = &incumbent};
        request.settings.lp = LP_ALONE;
        SolveResult result = solve(&model, &request);
        cr_expect(result.bound > 0.98 * (double)incumbent.cost, "seed %d: %g against %d", (int)seed,
                  (double)result.bound, (int)incumbent.cost);
        model_free(&model);
    }
}

Test(relaxation, subtour_cuts_hold_in_every_tour) {
    enum { CITIES = 6 };
    Model model;
    model_init(&model);
    Operand next[CITIES];
    WeightedOperand legs[CITIES + 1];
    for (size_t i = 0; i < CITIES; i++) next[i] = model_new_integer(&model, 0, CITIES - 1);
    model_add(&model, KIND_CIRCUIT,
              (Argument[]){argument_operands(next, CITIES), argument_integer(0)});
    for (int64_t from = 0; from < CITIES; from++) {
        int64_t lengths[CITIES];
        for (int64_t to = 0; to < CITIES; to++) lengths[to] = from == to || from / 3 != to / 3;
        legs[from] = (WeightedOperand){1, model_new_boolean(&model)};
        model_add(&model, KIND_ELEMENT_CONSTANT,
                  (Argument[]){argument_operand(next[from]), argument_integer(0),
                               argument_integers(lengths, CITIES),
                               argument_operand(legs[from].operand)});
    }
    legs[CITIES] = (WeightedOperand){-1, model_new_integer(&model, 0, CITIES)};
    model_post_linear(&model, KIND_LINEAR_EQ, legs, CITIES + 1, 0, OPERAND_TRUE);
    cr_assert(count_valid_cuts(&model, 1) > 0 && judged == 1);
    model_free(&model);
}

// A debug build hands each of its inferences to the exact checker.
static bool branch_and_cut_is_right(const RandomCase *random_case, Text *complaint) {
    RandomCase forced = *random_case;
    forced.request.free_search = true;
    forced.request.all_solutions = false;
    forced.request.settings.engine = ENGINE_LCG;
    forced.request.settings.lp = LP_ALONE;
    forced.request.settings.check_inferences = 1;
    return solver_agrees_with_brute_force(&forced, complaint);
}

Test(relaxation, branch_and_cut_matches_brute_force) {
    campaign_assert((Campaign){branch_and_cut_is_right, SHAPE_MIXED, 0, 1, 1500});
    campaign_assert((Campaign){branch_and_cut_is_right, SHAPE_STRUCTURED, 0, 1, 500});
    campaign_assert((Campaign){branch_and_cut_is_right, SHAPE_MIXED,
                               BASIC_KINDS & ~KIND_BIT(KIND_MEMBER), 1, 1500});
}

Test(relaxation, branch_and_cut_is_exact_on_large_and_ill_scaled_coefficients) {
    for (uint64_t seed = 0; seed < long_run_cases(600); seed++) {
        RandomCase knapsacks = {.request = {.threads = 1, .settings = settings_default()}};
        knapsacks.request.settings.presolve = (int64_t)(seed % 2);
        generate_knapsacks(&knapsacks.model, seed, 1 + (int)(seed % 17));
        Text complaint = {0};
        cr_assert(branch_and_cut_is_right(&knapsacks, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        model_free(&knapsacks.model);
    }
}

// In each group of Booleans, so many percent of the pairs exclude each other by a table, which has
// no rows. Neighbours round a ring do so by a row. The weight of those that are true is maximised.
static RandomCase hidden_packing(uint64_t seed, size_t groups, size_t size, unsigned percent) {
    static const int64_t NOT_BOTH[] = {0, 0, 0, 1, 1, 0};
    RandomCase packing = {
        .request = {.free_search = true, .threads = 1, .settings = settings_default()}};
    packing.request.settings.presolve = packing.request.settings.expand_table = 0;
    packing.request.settings.lp = LP_ALONE;
    Model *model = &packing.model;
    Random random = random_seeded(seed);
    size_t items = groups * size;
    WeightedOperand *terms = NEW_ARRAY(WeightedOperand, items + 1);
    model_init(model);
    for (size_t i = 0; i < items; i++) {
        terms[i] = (WeightedOperand){random_between(&random, 20, 29), model_new_boolean(model)};
        for (size_t j = i % groups; j < i; j += groups) {
            Operand pair[] = {terms[i].operand, terms[j].operand};
            if (random_percent(&random, percent))
                model_add(model, KIND_TABLE,
                          (Argument[]){argument_operands(pair, 2),
                                       argument_integers(NOT_BOTH, COUNT_OF(NOT_BOTH))});
            if (j + groups == i || (j < groups && i + groups >= items))
                MODEL_LINEAR(model, KIND_LINEAR_LE, 3, OPERAND_TRUE, {2, pair[0]}, {2, pair[1]});
        }
    }
    terms[items] = (WeightedOperand){-1, model_new_integer(model, 0, 29 * (int64_t)items)};
    model_post_linear(model, KIND_LINEAR_EQ, terms, items + 1, 0, OPERAND_TRUE);
    VEC_PUSH(&model->strategy.objectives, (Objective){terms[items].operand, true});
    memory_free(terms);
    return packing;
}

Test(relaxation, probing_keeps_the_optimum_of_packings_that_have_no_rows) {
    for (uint64_t seed = 0; seed < long_run_cases(200); seed++) {
        RandomCase packing = hidden_packing(seed, 1 + seed % 2, 5, 60);
        Text complaint = {0};
        cr_assert(branch_and_cut_is_right(&packing, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        model_free(&packing.model);
    }
}

Test(relaxation, probing_finds_the_cliques_that_only_propagators_know) {
    RandomCase packing = hidden_packing(1, 40, 9, 100);
    Incumbent incumbent = {packing.model.strategy.objectives.items[0].value, 0};
    packing.request.work_limit = 10000000;
    packing.request.on_solution = note_cost;
    packing.request.context = &incumbent;
    cr_expect_eq(solve(&packing.model, &packing.request).status, SOLVE_OPTIMAL);
    model_free(&packing.model);
}
