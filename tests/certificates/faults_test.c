// Faults are planted in the engine that is to prove a false claim: that a model has no solution.
// With each of them the engine does refute the model, and the verifier does not go along.
#include <criterion/criterion.h>

#include "propagators/linear/linear.h"
#include "prover/attempt.h"
#include "tests/support/certificate.h"
#include "tests/support/model_text.h"

typedef struct {
    const char *model;
    const Method *method;
    void (*before_loading)(Logger *logger, Lowering *lowering); // may be null
    void (*after_loading)(Attempt *attempt);                    // may be null
} Planting;

// The engine goes on after the recorder has given up.
static Outcome search_regardless(Attempt *attempt) {
    attempt->searcher.solver.stop = NULL;
    return attempt->searcher.solver.engine.inconsistent ? OUTCOME_EXHAUSTED
                                                        : attempt_run(attempt, NO_LIMIT, NO_LIMIT);
}

// Returns whether the engine has refuted the model.
static bool refutes(Planting planting, uint64_t seed) {
    Model model;
    model_from_text(&model, planting.model);
    SolveRequest request = {.seed = seed, .settings = settings_default()};
    Text text = {0};
    Logger logger;
    Lowering lowering;
    logger_begin(&logger, &model, NULL, sink_into(&text));
    lowering_init(&lowering, &logger, &request.settings, NULL);
    if (planting.before_loading) planting.before_loading(&logger, &lowering);
    Attempt *attempt = memory_allocate(1, planting.method->size);
    attempt_open(attempt, &logger, &lowering, &(CostTerms){0}, &request);
    if (planting.method == &RELAXED_SEARCH) RELAXED_SEARCH.advance(attempt, true, 0);
    if (planting.after_loading) planting.after_loading(attempt);
    bool is_refuted = search_regardless(attempt) == OUTCOME_EXHAUSTED;
    bool is_planted = planting.before_loading || planting.after_loading;
    if (is_refuted || !is_planted) cr_expect_eq(attempt->recorder.fault != NULL, is_planted);
    attempt_close(attempt);
    logger_end(&logger);
    text_append(&text, "end\n");
    Verdict verdict = check_text(&model, text.items, text.count);
    cr_expect_str_eq(text_string(&verdict.cause), "the certificate ends without a contradiction");
    verdict_free(&verdict);
    memory_free(attempt);
    lowering_free(&lowering);
    model_free(&model);
    VEC_FREE(&text);
    return is_refuted;
}

// A fault need not cost every search its solution.
static void expect_caught(Planting planting) {
    enum { SEEDS = 40 };
    cr_expect_not(refutes((Planting){.model = planting.model, .method = planting.method}, 0));
    uint64_t seed = 0;
    while (seed < SEEDS && !refutes(planting, seed)) seed++;
    cr_expect_lt(seed, SEEDS);
}

// It holds for 1, 2, 1, 2, 1, 2, 1 and 1.
static const char SUBSET_SUM[] =
    "x1 in {0..3}; x2 in {0..3}; x3 in {0..3}; x4 in {0..3}; x5 in {0..3}; x6 in {0..3};"
    "x7 in {0..3}; x8 in {0..3}; linear_eq([10313, 12773, 14093, 16139, 19013, 21401, 23831, "
    "26111],"
    "[x1, x2, x3, x4, x5, x6, x7, x8], 193987)";

static void post_sum_off_by_one(Attempt *attempt) {
    Loader *loader = &attempt->searcher.loader;
    LinearArguments linear = linear_arguments(loader->model, loader->model->constraints.items);
    ScaledView terms[8];
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        terms[i] = (ScaledView){linear.coefficients.at[i], loader_view(loader, linear.terms.at[i])};
    recorder_note_source(&attempt->recorder, source_of(0));
    linear_post_at_most(loader, LITERAL_TRUE, terms, COUNT_OF(terms), linear.limit - 1);
}

Test(faults, a_propagator_that_prunes_one_value_too_many_is_caught) {
    expect_caught((Planting){SUBSET_SUM, &PLAIN_SEARCH, NULL, post_sum_off_by_one});
}

static void lose_a_counted_item(Logger *logger, Lowering *lowering) {
    (void)logger;
    Model *model = &lowering->model;
    const Constraint *tally = &VEC_LAST(&model->constraints);
    cr_assert_eq(constraint_length(model, tally), 4);
    model->integers.items[linear_arguments(model, tally).coefficients.at - model->integers.items] =
        0;
}

Test(faults, an_expansion_that_loses_an_item_is_caught) {
    expect_caught((Planting){"x1 in {1..3}; x2 in {1..3}; x3 in {1..3}; x4 in {2..3};"
                             "linear_ne([1, -1], [x2, x3], 0); count([x1, x2, x3], 2, x4)",
                             &PLAIN_SEARCH, lose_a_counted_item, NULL});
}

// Minimisation, which runs once the nogood has been gathered, overlooks all premises.
static void overlook_premises(Journal *journal, Explanation explanation) {
    Analysis *analysis = &((Recorder *)journal)->loader->solver->engine.analysis;
    if (analysis->nogood.count > 0) analysis->premises.count = explanation.first;
    Recorder sound;
    recorder_init(&sound, NULL, NULL, NULL, NULL);
    sound.journal.note_explanation(journal, explanation);
    recorder_free(&sound);
}

static void spoil_minimisation(Attempt *attempt) {
    attempt->recorder.journal.note_explanation = overlook_premises;
}

// The model holds for 5, 8, 3, 6, 7, 2, 1 and 4.
Test(faults, minimisation_that_drops_needed_members_is_caught) {
    static const char PERMUTATION[] =
        "x1 in {1..8}; x2 in {1..8}; x3 in {1..8}; x4 in {1..8}; x5 in {1..8}; x6 in {1..8};"
        "x7 in {1..8}; x8 in {1..8}; all_different([x1, x2, x3, x4, x5, x6, x7, x8], {});"
        "linear_eq([103133, 127739, 140933, 161393, 190133, 214019, 238313, 261119],"
        "[x1, x2, x3, x4, x5, x6, x7, x8], 5970492)";
    expect_caught((Planting){PERMUTATION, &PLAIN_SEARCH, NULL, spoil_minimisation});
}

// The terms add up to more than 5 in every solution.
static void add_invalid_cut(Attempt *attempt) {
    Relaxation *relaxation = (Relaxation *)attempt->recorder.rows.relaxation;
    LinearProgram *program = &relaxation->lp.program;
    for (uint32_t i = 0; i < program->columns.count; i++)
        draft_add(program, 1, affine_of_column(i));
    draft_add(program, -1, affine_constant(5));
    cr_assert(draft_finish(program, ROW_LAZY));
    while (!relaxation->is_searching && attempt_goes_on(attempt))
        RELAXED_SEARCH.advance(attempt, false, 0);
}

Test(faults, a_cut_that_removes_the_solution_is_caught) {
    expect_caught((Planting){SUBSET_SUM, &RELAXED_SEARCH, NULL, add_invalid_cut});
}

// The first and the last task may overlap, and must.
static void recover_false_machine(Logger *logger, Lowering *lowering) {
    Operand starts[] = {operand_of(1), operand_of(2), operand_of(3)};
    Operand durations[] = {operand_of(4), operand_of(4), operand_of(4)};
    Operand presences[] = {OPERAND_TRUE, OPERAND_TRUE, OPERAND_TRUE};
    DisjunctiveArguments tasks = {{starts, 3}, {durations, 3}, {presences, 3}, false};
    cr_assert(logger_define_machine(logger, tasks));
    model_add_disjunctive(&lowering->model, KIND_DISJUNCTIVE, tasks);
    VEC_LAST(&lowering->model.constraints).implied = true;
    VEC_PUSH(&lowering->sources, source_of(logger_constraint_count(logger) - 1));
}

Test(faults, a_machine_whose_tasks_may_overlap_is_caught) {
    expect_caught((Planting){"x1 in {0..4}; x2 in {0..4}; x3 in {0..4}; x4 in {3..3};"
                             "disjunctive([x1, x2], [x4, x4], [1, 1], 1);"
                             "disjunctive([x2, x3], [x4, x4], [1, 1], 1)",
                             &PLAIN_SEARCH, recover_false_machine, NULL});
}
