// Each kind of planted fault must be caught, and named.
#include <criterion/criterion.h>
#include <string.h>

#include "propagators/lp/relaxation.h"
#include "tests/support/model_text.h"
#include "tests/support/worker_rig.h"
#include "workers/searcher.h"
#include "workers/witness.h"

// The witness is x1 = 2, x2 = 3, x3 = 7.
static const char MODEL[] = "x1 in {0..9}; x2 in {0..9}; x3 in {0..40};"
                            "linear_le([-1, -1], [x1, x2], -4);"
                            "linear_eq([2, 1, -1], [x1, x2, x3], 0); minimize x3";

static View view_of(Searcher *searcher, uint32_t variable) {
    return loader_view(&searcher->loader, operand_of(variable));
}

static void plant_nothing(Searcher *searcher) {
    while (searcher_take_news(searcher) &&
           searcher_run(searcher, NO_LIMIT, NO_LIMIT) == OUTCOME_SOLUTION)
        continue;
    cr_expect_eq(searcher->shared->best_cost, 4);
}

static void plant_root_bound(Searcher *searcher) {
    engine_tighten(&searcher->solver.engine, view_at_least(view_of(searcher, 1), 3), CAUSE_FACT);
    solver_propagate(&searcher->solver);
}

static void plant_clause(Searcher *searcher) {
    Solver *solver = &searcher->solver;
    SOLVER_CLAUSE(solver, literal_negate(solver_equals(solver, view_of(searcher, 1), 2)),
                  solver_at_least(solver, view_of(searcher, 2), 4));
}

static void plant_nogood(Searcher *searcher) {
    Solver *solver = &searcher->solver;
    solver_decide(solver, view_at_least(view_of(searcher, 1), 2));
    solver_propagate(solver);
    engine_raise(&solver->engine, view_at_most(view_of(searcher, 1), 1), CAUSE_FACT);
    engine_analyze(&solver->engine);
}

static void plant_lemma(Searcher *searcher) {
    searcher_deduce(searcher, view_at_most(view_of(searcher, 2), 2));
}

static void plant_cut(Searcher *searcher) {
    Relaxation *relaxation = relaxation_post(&searcher->loader, searcher->cost);
    LinearProgram *program = &relaxation->lp.program;
    draft_add(program, 1, columns_affine(&relaxation->columns, view_of(searcher, 1)));
    draft_add(program, 1, columns_affine(&relaxation->columns, view_of(searcher, 2)));
    program->draft.limit += 4;
    draft_finish(program, ROW_LAZY);
    relaxation_strengthen(relaxation, 1000);
}

static void plant_bound(Searcher *searcher) {
    claim_bound(searcher->shared, 8);
}

static void plant_refutation(Searcher *searcher) {
    claim_no_more_solutions(searcher->shared);
}

static void expect_complaint(void (*plant)(Searcher *searcher), const char *complaint) {
    Model model;
    model_from_text(&model, MODEL);
    Settings settings = settings_default();
    settings.presolve = 0;
    WorkerRig rig;
    worker_rig_init(&rig, &model, settings);
    rig.request.witness =
        (Number[]){{.integer = 1}, {.integer = 2}, {.integer = 3}, {.integer = 7}};
    rig.shared.finder.worker = "planter";
    Witness *witness = witness_place(&rig.shared);
    rig.shared.witness = witness;
    Searcher searcher = {0};
    cr_assert(searcher_open(&searcher, &rig.shared));
    plant(&searcher);
    cr_expect_eq(rig.result.status, complaint ? SOLVE_INTERNAL_ERROR : SOLVE_UNKNOWN);
    const char *message = text_string(&rig.result.message);
    if (complaint)
        cr_expect(strstr(message, complaint) && strstr(message, "planter"), "%s", message);
    searcher_close(&searcher);
    witness_free(witness);
    worker_rig_free(&rig);
    model_free(&model);
}

Test(witness, may_be_excluded_once_a_better_solution_is_known) {
    expect_complaint(plant_nothing, NULL);
}

Test(witness, catches_each_kind_of_wrong_reasoning) {
    expect_complaint(plant_root_bound, "a root bound");
    expect_complaint(plant_clause, "a clause");
    expect_complaint(plant_nogood, "a nogood");
    expect_complaint(plant_lemma, "a shared lemma");
    expect_complaint(plant_cut, "a cut");
    expect_complaint(plant_bound, "a bound on the objective");
    expect_complaint(plant_refutation, "the end of the search");
}
