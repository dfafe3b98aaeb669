// The tester itself: it must notice a planted fault, and shrink the case to its core.
#include <criterion/criterion.h>
#include <string.h>

#include "model/edit.h"
#include "tests/support/judge.h"
#include "tests/support/model_text.h"
#include "tests/support/random_case.h"

enum { MOST_SOLUTIONS = 20000 };

typedef void Fault(Constraint *constraint);

static void read_implication_as_equivalence(Constraint *constraint) {
    if (constraint->reification == REIFY_IMPLIED) constraint->reification = REIFY_EQUIVALENT;
}

static void read_equality_as_inequality(Constraint *constraint) {
    if (constraint->kind == KIND_LINEAR_EQ) constraint->kind = KIND_LINEAR_LE;
}

// Brute force on a misread model plays the faulty solver.
static bool survives(const RandomCase *random_case, Fault *fault, Text *complaint) {
    const Model *model = &random_case->model;
    Model misread;
    model_copy(&misread, model);
    for (size_t i = 0; i < misread.constraints.count; i++) fault(&misread.constraints.items[i]);
    Solutions truth = {0};
    Solutions claimed = {0};
    Trial trial = {model, &truth, &claimed, complaint};
    bool right = !brute_force(model, MOST_SOLUTIONS, &truth) ||
                 !brute_force(&misread, MOST_SOLUTIONS, &claimed) ||
                 (judge_solutions(trial) && judge_coverage(trial, &model->outputs, true));
    solutions_free(&truth);
    solutions_free(&claimed);
    model_free(&misread);
    return right;
}

static bool loses_no_solution(const RandomCase *random_case, Text *complaint) {
    return survives(random_case, read_implication_as_equivalence, complaint);
}

static bool invents_no_solution(const RandomCase *random_case, Text *complaint) {
    return survives(random_case, read_equality_as_inequality, complaint);
}

// The number of times that the shrunk case's report has the word; zero if no case fails.
static size_t count_in_report(CaseTest *test, const char *word) {
    Text report = {0};
    campaign_run((Campaign){test, SHAPE_MIXED, KIND_BIT(KIND_LINEAR_EQ), 1, 100}, &report);
    size_t count = 0;
    for (const char *rest = text_string(&report); (rest = strstr(rest, word)); rest++) count++;
    VEC_FREE(&report);
    return count;
}

Test(tester, a_fault_that_loses_solutions_shrinks_to_one_implication) {
    cr_assert_eq(count_in_report(loses_no_solution, " -> "), 1);
}

Test(tester, a_fault_that_invents_solutions_is_named) {
    cr_assert_eq(count_in_report(invents_no_solution, "does not hold"), 1);
}

Test(tester, brute_force_counts_the_known_solutions) {
    Model model;
    model_from_text(&model, "x1 in {1..5}; x2 in {1..5}; x3 in {1..5}; x4 in {1..5}; x5 in {1..5};"
                            "circuit([x1, x2, x3, x4, x5], 1)");
    Solutions solutions;
    cr_assert(brute_force(&model, MOST_SOLUTIONS, &solutions) && solutions.count == 24);
    solutions_free(&solutions);
    model_free(&model);
}
