// Certificates on random flat models: each true claim gets one that checks, no false claim does,
// and no step of the verifier loses a solution.
#include <criterion/criterion.h>

#include "base/random.h"
#include "model/edit.h"
#include "tests/support/brute_force.h"
#include "tests/support/certificate.h"
#include "tests/support/judge.h"
#include "tests/support/random_case.h"
#include "verifier/verifier.h"

enum { MOST_SOLUTIONS = 2000, MOST_WORK = 200000000, SOLUTIONS_TRIED = 4, ROUNDS = 6 };

// A model that only asks for a solution makes no claim unless it has none, so it gets an objective.
static void copy_with_objective(Model *model, const RandomCase *random_case) {
    model_copy(model, &random_case->model);
    uint64_t seed = random_case->request.seed;
    Objective drawn = {operand_of((uint32_t)(seed / 2 % model->variables.count)), seed % 2 == 0};
    if (model->strategy.objectives.count == 0) VEC_PUSH(&model->strategy.objectives, drawn);
}

// Numbers near the limits may keep the prover from its end, but never make it wrong.
static bool is_certified(const RandomCase *random_case, const Model *model, const Number *best,
                         Text *complaint) {
    SolveRequest request = random_case->request;
    request.work_limit = MOST_WORK;
    Text text = {0};
    ProofResult result = prove(model, best, &request, &(SolveStatistics){0}, sink_into(&text));
    Verdict verdict = check_text(model, text.items, text.count);
    bool is_right = result.status == PROOF_COMPLETE ? verdict.is_valid
                                                    : !verdict.is_valid && random_case->is_huge &&
                                                          result.status != PROOF_DISPROVED;
    if (!is_right)
        text_append_format(complaint, "proof status %d at %s. %s", (int)result.status,
                           result.fault ? result.fault : "its end", text_string(&verdict.cause));
    verdict_free(&verdict);
    VEC_FREE(&text);
    return is_right;
}

static bool claim_is_certified(const RandomCase *random_case, Text *complaint) {
    Model model;
    copy_with_objective(&model, random_case);
    Number *best = NEW_ARRAY(Number, model.variables.count);
    SolveRequest request = {.threads = 1, .free_search = true, .settings = settings_default()};
    SolveStatus status = solve_for_best(&model, request, best);
    bool is_right = status == SOLVE_OPTIMAL ? is_certified(random_case, &model, best, complaint)
                    : status == SOLVE_UNSATISFIABLE
                        ? is_certified(random_case, &model, NULL, complaint)
                        : random_case->is_huge;
    memory_free(best);
    model_free(&model);
    return is_right;
}

// The claim is that the second best is optimal, or else that there is no solution.
static bool false_claim_is_not_certified(const RandomCase *random_case, Text *complaint) {
    Model model;
    copy_with_objective(&model, random_case);
    Solutions truth;
    bool is_right = true;
    if (brute_force(&model, MOST_SOLUTIONS, &truth) && truth.count > 0) {
        const Number *best = solutions_at(&truth, 0);
        const Number *second = NULL;
        for (size_t i = 0; i < truth.count; i++) {
            const Number *next = solutions_at(&truth, i);
            int order = compare_objectives(&model, next, best);
            if (order < 0) second = best, best = next;
            if (order > 0 && (!second || compare_objectives(&model, next, second) < 0))
                second = next;
        }
        SolveRequest request = random_case->request;
        request.work_limit = MOST_WORK;
        ProofStatus status =
            prove(&model, second, &request, &(SolveStatistics){0}, (TextSink){0}).status;
        is_right = status == PROOF_DISPROVED || (random_case->is_huge && status != PROOF_COMPLETE);
        if (!is_right)
            text_append_format(complaint, "proof status %d of a false claim", (int)status);
    }
    solutions_free(&truth);
    model_free(&model);
    return is_right;
}

// An atom that holds in the solution, and is nearly as tight as can be.
static Atom draw_true_atom(Random *random, const Model *model, const Number *solution) {
    Operand operand = operand_of(random_below(random, (uint32_t)model->variables.count));
    Comparison comparison = (Comparison)random_below(random, ATOM_DIFFERENT + 1);
    int64_t distance = random_between(random, 0, 2);
    int64_t offsets[] = {[ATOM_AT_LEAST] = -distance,
                         [ATOM_AT_MOST] = distance,
                         [ATOM_EQUAL] = 0,
                         [ATOM_DIFFERENT] = distance == 0 ? -1 : distance};
    return (Atom){operand_value(operand, solution) + offsets[comparison], operand, comparison};
}

static uint32_t draw_part(const Verifier *verifier, Random *random) {
    uint32_t by_value = 2 * (uint32_t)verifier->model.variables.count;
    return random_below(random, random_percent(random, 50) ? 6 : by_value);
}

static void take_every_kind_of_step(Verifier *verifier, Random *random, int64_t time) {
    uint32_t count = (uint32_t)verifier->model.constraints.count;
    for (uint32_t i = 0; i < count; i++) {
        verifier_apply(verifier, i);
        int64_t from = time + random_between(random, -3, 1);
        verifier_apply_window(verifier, i, from, from + random_between(random, 0, 6));
        ScaledPart sum[2];
        for (size_t j = 0; j < COUNT_OF(sum); j++)
            sum[j] =
                (ScaledPart){random_between(random, 1, 3), j == 0 ? i : random_below(random, count),
                             draw_part(verifier, random)};
        verifier_apply_sum(verifier, sum, 1);
        verifier_apply_sum(verifier, sum, 2);
    }
}

// The domains close in on the solution, until every variable of the model has its value.
static bool keeps_solution(const Model *model, const Number *solution, Random *random) {
    Verifier verifier;
    verifier_init(&verifier, model);
    take_every_kind_of_step(&verifier, random, 0);
    for (uint32_t i = 0; i < model->constraints.count; i++) verifier_unfold(&verifier, i);
    for (size_t i = 0; i < 2 * model->variables.count; i++) {
        Atom atom = draw_true_atom(random, model, solution);
        verifier_define(&verifier, i % 4 == 0 ? KIND_LINEAR_LE : KIND_LINEAR_EQ,
                        (IntegerSpan){&(int64_t){1}, 1}, operand_span(&atom.operand, 1),
                        atom.value);
    }
    for (size_t i = 0; i < ROUNDS * model->variables.count; i++) {
        Atom atom = draw_true_atom(random, model, solution);
        if (i >= (ROUNDS - 1) * model->variables.count) {
            atom.operand = operand_of((uint32_t)(i % model->variables.count));
            atom = (Atom){operand_value(atom.operand, solution), atom.operand, ATOM_EQUAL};
        }
        verifier_open(&verifier, &atom, 1);
        take_every_kind_of_step(&verifier, random, atom.value);
    }
    bool is_kept = !verifier.domains.is_empty;
    verifier_free(&verifier);
    return is_kept;
}

static bool steps_keep_every_solution(const RandomCase *random_case, Text *complaint) {
    Random random = random_seeded(random_case->request.seed);
    Solutions truth;
    bool is_right = true;
    brute_force(&random_case->model, MOST_SOLUTIONS, &truth);
    for (int i = 0; i < SOLUTIONS_TRIED && truth.count > 0 && is_right; i++) {
        const Number *solution = solutions_at(&truth, random_below(&random, (uint32_t)truth.count));
        is_right = keeps_solution(&random_case->model, solution, &random);
    }
    if (!is_right) text_append(complaint, "the verifier refutes a solution");
    solutions_free(&truth);
    return is_right;
}

static void test_each_kind(CaseTest *test, uint64_t cases) {
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        if (!kind_is_float(kind))
            campaign_assert((Campaign){test, SHAPE_MIXED, KIND_BIT(kind), 1, cases});
    }
}

static void test_each_shape(CaseTest *test, uint64_t cases) {
    for (Shape shape = SHAPE_MIXED; shape < SHAPE_MEDIUM; shape++)
        campaign_assert((Campaign){test, shape, ALL_INTEGER_KINDS, 1, cases});
}

Test(certificates, claims_on_each_kind_are_certified) {
    test_each_kind(claim_is_certified, 100);
}

Test(certificates, claims_on_each_shape_are_certified) {
    test_each_shape(claim_is_certified, 250);
}

Test(certificates, claims_on_medium_models_are_certified) {
    campaign_assert((Campaign){claim_is_certified, SHAPE_MEDIUM, ALL_INTEGER_KINDS, 1, 30});
    campaign_assert((Campaign){claim_is_certified, SHAPE_MEDIUM, KIND_BIT(KIND_CIRCUIT), 1, 5});
}

Test(certificates, false_claims_are_disproved) {
    test_each_shape(false_claim_is_not_certified, 60);
}

Test(certificates, no_step_loses_a_solution) {
    test_each_kind(steps_keep_every_solution, 40);
    test_each_shape(steps_keep_every_solution, 40);
}
