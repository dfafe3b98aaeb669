// Posts random expressions, and compares the inputs' solutions with the expressions' own tables.
// LAZULI_CASES sets the number of cases, for long runs.
#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "model/check.h"
#include "tests/builder/expressions.h"

enum { USUAL_CASES = 1500, MOST_STEPS = 200000 };

static void add_input(Workbench *bench, Operand operand) {
    Input *input = &bench->inputs[bench->input_count++];
    *input = (Input){.operand = operand};
    const Model *model = bench->builder.model;
    for (int64_t value = model_lower(model, operand); value <= model_upper(model, operand);
         value++) {
        if (model_domain_contains(model, operand, value)) input->values[input->count++] = value;
    }
    bench->row_count *= input->count;
}

static void add_inputs(Workbench *bench, bool with_sets) {
    Model *model = bench->builder.model;
    bench->row_count = 1;
    bench->integer_count = with_sets ? 1 : 3;
    bench->boolean_count = with_sets ? 1 : 2;
    for (size_t i = 0; i < bench->integer_count; i++) {
        int64_t lower = draw(bench, -2, 1);
        IntSet range = int_set_of_range(&bench->arena, lower, lower + draw(bench, 1, 3));
        add_input(bench,
                  model_new_integer_in(model, draw(bench, 0, 2) ? range : random_values(bench)));
    }
    for (size_t i = 0; i < bench->boolean_count; i++) add_input(bench, model_new_boolean(model));
    for (size_t i = 0; with_sets && i < COUNT_OF(bench->sets); i++) {
        IntSet universe = i == 0 ? int_set_of_range(&bench->arena, 0, 1) : random_values(bench);
        const SetVariable *set = bench->sets[i] = build_set_variable(&bench->builder, universe);
        for (size_t j = 0; j < set->count; j++) add_input(bench, set->literals[j]);
    }
}

// A search for values of the introduced variables. A constraint is checked at its last variable.
typedef struct {
    const Model *model;
    Number *assignment;
    IndexVec *checks;
    size_t steps;
} Completion;

static uint32_t last_variable(const Model *model, const Constraint *constraint) {
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(model, constraint, arguments);
    uint32_t last = operand_variable(constraint->enforcer);
    for (uint32_t i = 0; i < count; i++) {
        char type = kind_signature(constraint->kind)[i];
        if (!strchr("vbVB", type)) continue;
        const Operand *operands = type < 'a' ? arguments[i].operands : &arguments[i].operand;
        for (uint32_t j = 0; j < arguments[i].count; j++) {
            if (operand_variable(operands[j]) > last) last = operand_variable(operands[j]);
        }
    }
    return last;
}

static bool is_consistent_at(Completion *search, uint32_t variable) {
    const Model *model = search->model;
    search->steps++;
    if (!model_domain_contains(model, operand_of(variable), search->assignment[variable].integer)) {
        return false;
    }
    const IndexVec *checks = &search->checks[variable];
    for (size_t i = 0; i < checks->count; i++) {
        const Constraint *constraint = &model->constraints.items[checks->items[i]];
        if (!constraint_is_satisfied(model, constraint, search->assignment)) return false;
    }
    return true;
}

static bool completes(Completion *search, uint32_t variable, uint32_t first_free) {
    if (variable == search->model->variables.count) return true;
    Range values = {model_lower(search->model, operand_of(variable)),
                    model_upper(search->model, operand_of(variable))};
    if (variable < first_free) values.lower = values.upper = search->assignment[variable].integer;
    for (int64_t value = values.lower; value <= values.upper && search->steps < MOST_STEPS;
         value++) {
        search->assignment[variable].integer = value;
        if (is_consistent_at(search, variable) && completes(search, variable + 1, first_free))
            return true;
    }
    return false;
}

typedef enum { AGREES, DISAGREES, TOO_HARD } Verdict;

static Verdict compare_rows(const Workbench *bench, const int64_t *expected) {
    const Model *model = bench->builder.model;
    Completion search = {model, NEW_ARRAY(Number, model->variables.count),
                         NEW_ARRAY(IndexVec, model->variables.count), 0};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        IndexVec *checks = &search.checks[last_variable(model, &model->constraints.items[i])];
        VEC_PUSH(checks, i);
    }
    search.assignment[0].integer = 1;
    Verdict verdict = AGREES;
    for (size_t row = 0; row < bench->row_count && verdict == AGREES; row++) {
        for (size_t i = 0; i < bench->input_count; i++) {
            search.assignment[i + 1].integer = input_value(bench, i, row);
        }
        bool found =
            !model->inconsistent && completes(&search, 0, (uint32_t)bench->input_count + 1);
        if (found != (expected[row] != 0)) verdict = DISAGREES;
        if (search.steps >= MOST_STEPS) verdict = TOO_HARD;
    }
    for (size_t i = 0; i < model->variables.count; i++) VEC_FREE(&search.checks[i]);
    memory_free(search.checks);
    memory_free(search.assignment);
    return verdict;
}

// Some expressions repeat an earlier seed in another context, so that they share its constraints.
static Verdict run_case(uint64_t seed, bool with_sets) {
    Model model;
    model_init(&model);
    Workbench bench = {.random = random_seeded(seed)};
    builder_init(&bench.builder, &model);
    bench.builder.keeps_constraints = seed % 8 == 0;
    add_inputs(&bench, with_sets);
    Expression all = new_expression(&bench, OPERAND_TRUE);
    FOR_ROWS(&bench, row) all.rows[row] = 1;
    Random plan = random_seeded(~seed);
    for (uint32_t i = random_below(&plan, 3); i < 3; i++) {
        bench.random = random_seeded(2 * seed + random_below(&plan, 2));
        Context context = (Context)random_below(&plan, CONTEXT_MIXED + 1);
        Expression posted = random_boolean(&bench, 1 + (int)(seed % 3), context);
        bool truth = context == CONTEXT_MIXED ? random_below(&plan, 2)
                                              : context_reified(context) == CONTEXT_POSITIVE;
        if (i < 2 && !context_is_posted(context) && random_percent(&plan, 60)) continue;
        model_restrict(&model, posted.operand, truth, truth);
        FOR_ROWS(&bench, row) all.rows[row] &= posted.rows[row] == truth;
    }
    Verdict verdict = bench.builder.error ? DISAGREES : compare_rows(&bench, all.rows);
    arena_free(&bench.arena);
    builder_free(&bench.builder);
    model_free(&model);
    return verdict;
}

static void run_cases(bool with_sets) {
    const char *wanted = getenv("LAZULI_CASES");
    uint64_t cases = wanted ? strtoull(wanted, NULL, 10) : USUAL_CASES;
    uint64_t decided = 0;
    for (uint64_t seed = 0; seed < cases; seed++) {
        Verdict verdict = run_case(seed, with_sets);
        if (verdict == DISAGREES) cr_assert_fail("seed %" PRIu64 " disagrees", seed);
        decided += verdict == AGREES;
    }
    cr_assert_gt(decided, cases * 9 / 10);
}

Test(builder, integer_and_boolean_expressions_keep_exactly_their_solutions) {
    run_cases(false);
}

Test(builder, set_expressions_keep_exactly_their_solutions) {
    run_cases(true);
}
