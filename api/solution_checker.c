// Runs the user's checker model on a solution.
#include "api/solution.h"
#include "frontend/checker.h"

typedef struct {
    Compilation compilation;
    VEC(Number) best;
} CheckerRun;

static bool keep_checker_solution(void *context, const Number *assignment) {
    CheckerRun *checker = context;
    checker->best.count = 0;
    VEC_APPEND(&checker->best, assignment, checker->compilation.model.variables.count);
    return true;
}

// Most checkers have nothing to search for, and report even on the solution that is printed after
// the time is up. So only the search heeds the limit.
static void solve_checker(CheckerRun *checker, Run *run, Printout *report) {
    Compilation *compilation = &checker->compilation;
    FlattenOptions options = {.sources = &run->sources,
                              .traces_in_json = run->options.traces_in_json,
                              .trace = run->options.on_trace,
                              .trace_context = run->options.context};
    if (compilation_flatten(compilation, options) != EVALUATION_DONE) return;
    bool has_choices =
        compilation->model.outputs.count > 0 || compilation->model.constraints.count > 0;
    SolveRequest request = {.threads = 1,
                            .settings = run->session->settings,
                            .stop = has_choices ? &run->session->stop : NULL,
                            .on_solution = keep_checker_solution,
                            .context = checker};
    SolveResult result = solve(&compilation->model, &request);
    settle_result(compilation, &result);
    if (checker->best.count > 0) {
        output_solution(compilation->evaluator, &compilation->program, checker->best.items,
                        &(OutputOptions){.mode = OUTPUT_ITEM}, report);
        return;
    }
    printout_free(report);
    *report = (Printout){0};
    text_append(&report->text, result.status == SOLVE_UNSATISFIABLE ? "=====UNSATISFIABLE=====\n"
                                                                    : "=====UNKNOWN=====\n");
    Section raw = {0};
    text_append(&raw.name, "raw");
    text_append(&raw.text, report->text.items);
    VEC_PUSH(&report->sections, raw);
}

void solution_run_checker(LazuliSolution *solution) {
    Run *run = solution->run;
    Arena arena = {0};
    ParsedInputs instance = {0};
    CheckerRun checker = {
        .compilation = {.sources = &run->sources, .diagnostics = &run->diagnostics}};
    if (checker_instantiate(&instance, &arena, &run->compilation, &run->parsed,
                            solution->assignment) &&
        compilation_check(&checker.compilation, &instance, (CheckOptions){0})) {
        solve_checker(&checker, run, &solution->report.printout);
    }
    evaluator_set_checker_output(run->compilation.evaluator,
                                 text_string(&solution->report.printout.text));
    solution->report.is_ready = run_deliver_messages(run);
    VEC_FREE(&checker.best);
    compilation_free(&checker.compilation);
    parsed_inputs_free(&instance);
    arena_free(&arena);
}
