#include "tests/support/solver_oracle.h"

#include <string.h>

#include <inttypes.h>

#include "tests/support/judge.h"

// The first of these bounds the quadratic check of order; the second skips cases that would be
// slow.
enum { ORDERED_SOLUTIONS = 40, MOST_SOLUTIONS = 20000, OTHER_REQUESTS = 2 };

typedef struct {
    Solutions solutions;
    bool wants_more;
    SolveResult result;
} Run;

static bool record_solution(void *context, const Number *assignment) {
    Run *run = context;
    solutions_add(&run->solutions, assignment);
    return run->wants_more && run->solutions.count <= MOST_SOLUTIONS;
}

static Run run_solver(const Model *model, SolveRequest request) {
    Run run = {.solutions = {.width = model->variables.count},
               .wants_more = request.all_solutions || model->strategy.objectives.count > 0};
    request.on_solution = record_solution;
    request.context = &run;
    run.result = solve(model, &request);
    return run;
}

static void run_free(Run *run) {
    solutions_free(&run->solutions);
    VEC_FREE(&run->result.message);
}

static bool is_refused(const RandomCase *random_case, const Run *run) {
    return run->result.status == SOLVE_UNSUPPORTED && random_case->is_huge;
}

static bool has_final_status(const Model *model, const Run *run, Text *complaint) {
    SolveStatus expected = run->wants_more ? SOLVE_ALL_SOLUTIONS : SOLVE_SATISFIED;
    if (model->strategy.objectives.count > 0) expected = SOLVE_OPTIMAL;
    if (run->solutions.count == 0) expected = SOLVE_UNSATISFIABLE;
    if (run->result.status == expected) return true;
    text_append_format(complaint, "status %d instead of %d after %zu solutions. %s",
                       (int)run->result.status, (int)expected, run->solutions.count,
                       text_string(&run->result.message));
    return false;
}

static bool improves_up_to_bound(const Model *model, const Run *run, Text *complaint) {
    if (model->strategy.objectives.count == 0) return true;
    Objective first = model->strategy.objectives.items[0];
    for (size_t i = 0; i < run->solutions.count; i++) {
        const Number *solution = solutions_at(&run->solutions, i);
        int64_t value = operand_value(first.value, solution);
        if (i > 0 &&
            compare_objectives(model, solution, solutions_at(&run->solutions, i - 1)) >= 0) {
            text_append_format(complaint, "solution %zu is no better than the one before", i + 1);
            return false;
        }
        int64_t bound = (int64_t)run->result.bound;
        if (run->result.has_bound && (first.maximize ? value > bound : value < bound)) {
            text_append_format(complaint, "%" PRId64 " beats the bound %" PRId64, value, bound);
            return false;
        }
    }
    return true;
}

static bool judge_run(const RandomCase *random_case, const Run *run, Trial trial) {
    const Model *model = trial.model;
    const SolveRequest *request = &random_case->request;
    bool enumerates = request->all_solutions && model->strategy.objectives.count == 0;
    size_t ordered = enumerates ? ORDERED_SOLUTIONS : 1;
    bool wants_one = !request->all_solutions && model->strategy.objectives.count == 0;
    if (request->free_search || request->threads > 1 ||
        (request->settings.engine == ENGINE_SAT && !wants_one))
        ordered = 0;
    return has_final_status(model, run, trial.complaint) && judge_solutions(trial) &&
           (!enumerates || judge_coverage(trial, &model->outputs, false)) &&
           improves_up_to_bound(model, run, trial.complaint) && judge_optimum(trial) &&
           judge_order(trial, ordered);
}

// One of the best solutions, which stays a witness for longest.
static const Number *draw_witness(const Model *model, const Solutions *truth, uint64_t seed) {
    const Number *witness = NULL;
    for (size_t i = 0; i < truth->count; i++) {
        const Number *solution = solutions_at(truth, (seed + i) % truth->count);
        if (!witness || compare_objectives(model, solution, witness) < 0) witness = solution;
    }
    return witness;
}

bool solver_agrees_with_brute_force(const RandomCase *random_case, Text *complaint) {
    SolveStatistics unread = {0};
    return solver_agrees_counting(random_case, &unread, complaint);
}

bool solver_agrees_counting(const RandomCase *random_case, SolveStatistics *totals,
                            Text *complaint) {
    const Model *model = &random_case->model;
    Solutions truth;
    bool right = true;
    if (brute_force(model, MOST_SOLUTIONS, &truth) && truth.count < MOST_SOLUTIONS) {
        SolveRequest request = random_case->request;
        request.witness = draw_witness(model, &truth, request.seed);
        Run run = run_solver(model, request);
        statistics_add(totals, &run.result.statistics);
        right = is_refused(random_case, &run) ||
                judge_run(random_case, &run, (Trial){model, &truth, &run.solutions, complaint});
        run_free(&run);
    }
    solutions_free(&truth);
    return right;
}

bool threads_agree_with_brute_force(const RandomCase *random_case, Text *complaint) {
    RandomCase on_two = *random_case;
    RandomCase on_eight = *random_case;
    on_two.request.threads = 2;
    on_eight.request.threads = 8;
    return solver_agrees_with_brute_force(&on_two, complaint) &&
           solver_agrees_with_brute_force(&on_eight, complaint);
}

// Neither run may have missed a solution, or a better one, that the other found.
static bool runs_agree(const Model *model, const Run *left, const Run *right, Text *complaint) {
    Trial forth = {model, &left->solutions, &right->solutions, complaint};
    Trial back = {model, &right->solutions, &left->solutions, complaint};
    return has_final_status(model, right, complaint) && judge_solutions(forth) &&
           judge_solutions(back) && judge_optimum(forth);
}

bool solver_agrees_with_itself(const RandomCase *random_case, Text *complaint) {
    const Model *model = &random_case->model;
    Run first = run_solver(model, random_case->request);
    bool right = has_final_status(model, &first, complaint) &&
                 improves_up_to_bound(model, &first, complaint);
    for (uint64_t i = 0; right && i < OTHER_REQUESTS; i++) {
        SolveRequest request = {.threads = 1, .free_search = true, .settings = settings_default()};
        request.settings.presolve = i > 0;
        request.seed = random_case->request.seed + i;
        request.witness = draw_witness(model, &first.solutions, 0);
        if (i > 0) request_favour_helpers(&request);
        Run other = run_solver(model, request);
        right = runs_agree(model, &first, &other, complaint);
        if (!right) text_append_format(complaint, " (against -f --set presolve=%d)", i > 0);
        run_free(&other);
    }
    run_free(&first);
    return right;
}

WorkerStatistics worker_named(const SolveStatistics *totals, const char *name) {
    for (size_t i = 0; i < MOST_WORKER_KINDS && totals->workers[i].name; i++) {
        if (strcmp(totals->workers[i].name, name) == 0) return totals->workers[i];
    }
    return (WorkerStatistics){0};
}
