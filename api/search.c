// Solving: runs the solver on a flattened model, and decides which solutions the user hears of.
#include <string.h>

#include "api/reports.h"
#include "api/solution.h"
#include "base/hash.h"
#include "frontend/checker.h"

typedef VEC(Number) Assignment;

static void copy_assignment(Assignment *copy, const Model *model, const Number *assignment) {
    copy->count = 0;
    VEC_APPEND(copy, assignment, model->variables.count);
}

static void report_failure(const Compilation *compilation, const SolveResult *result) {
    const Origin *origins = compilation->model.origins.items;
    ErrorKind kind = result->status == SOLVE_UNSUPPORTED ? ERROR_UNSUPPORTED : ERROR_INTERNAL;
    report_error(compilation->diagnostics, kind, origins[result->origin].location, "%s",
                 text_string(&result->message));
    for (uint32_t at = origins[result->origin].parent; at != 0; at = origins[at].parent) {
        report_note(compilation->diagnostics, origins[at].location, "reached from here");
    }
}

void settle_result(const Compilation *compilation, SolveResult *result) {
    if (result->status == SOLVE_UNSUPPORTED || result->status == SOLVE_INTERNAL_ERROR) {
        report_failure(compilation, result);
    } else if (result->message.count > 0) {
        report_warning(compilation->diagnostics,
                       compilation->model.origins.items[result->origin].location, "%s",
                       text_string(&result->message));
    }
    VEC_FREE(&result->message);
}

// Solution checkers -------------------------------------------------------------------------------

typedef struct {
    Compilation compilation;
    Assignment best;
} CheckerRun;

static bool keep_checker_solution(void *context, const Number *assignment) {
    CheckerRun *checker = context;
    copy_assignment(&checker->best, &checker->compilation.model, assignment);
    return true;
}

// Most checkers have nothing to search for, and report even on the solution that is printed after
// the time is up. So only the search heeds the limit.
static void solve_checker(CheckerRun *checker, Run *run, Printout *report) {
    Compilation *compilation = &checker->compilation;
    FlattenOptions options = {.trace = run->options.on_trace,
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

static void run_checker(LazuliSolution *solution) {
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

// The search --------------------------------------------------------------------------------------

typedef struct {
    Run *run;
    bool is_optimisation;
    Assignment best; // the last solution
    LazuliSolution solution;
    uint64_t reported_count;
    PairMap printed; // 96-bit hashes of the outputs so far
} Search;

// The solver tells solutions apart by their variables, but an output item may print two alike.
static bool may_print_alike(const Search *search) {
    const LazuliOptions *options = &search->run->options;
    bool prints_items = options->output_mode == LAZULI_OUTPUT_ITEM || options->output_item;
    return options->all_solutions && !search->is_optimisation && !options->repeat_solutions &&
           prints_items && search->run->compilation.program.outputs.count > 0;
}

static bool prints_like_an_earlier_one(Search *search) {
    const char *text = lazuli_output(&search->solution, LAZULI_SECTIONS);
    if (!text) return false;
    uint64_t hash = 0;
    for (const char *next = text; *next; next++) hash = hash_combine(hash, (unsigned char)*next);
    uint32_t second_hash = (uint32_t)hash_bytes(text, strlen(text));
    if (pair_map_get(&search->printed, second_hash, (int64_t)hash) != PAIR_MAP_ABSENT) return true;
    pair_map_put(&search->printed, second_hash, (int64_t)hash, 0);
    return false;
}

// Returns false to end the search.
static bool report_solution(Search *search, const Number *assignment) {
    Run *run = search->run;
    const LazuliOptions *options = &run->options;
    solution_load(&search->solution, assignment);
    if (run->parsed.has_checker) run_checker(&search->solution);
    if (may_print_alike(search) && prints_like_an_earlier_one(search)) return true;
    if (has_errors(&run->diagnostics)) return false;
    bool goes_on =
        !options->on_solution || options->on_solution(options->context, &search->solution);
    bool has_enough =
        !search->is_optimisation && ++search->reported_count == options->solution_limit;
    return run_deliver_messages(run) && goes_on && !has_enough;
}

static bool on_solution(void *context, const Number *assignment) {
    Search *search = context;
    copy_assignment(&search->best, &search->run->compilation.model, assignment);
    progress_note_solution(search->run, assignment);
    if (search->is_optimisation && !search->run->options.intermediate_solutions) return true;
    return report_solution(search, assignment);
}

static void on_finding(void *context, Finding finding) {
    Run *run = ((Search *)context)->run;
    if (!finding.is_solution) progress_note_bound(run, finding.objective);
    if (!run->options.on_statistics) return;
    credits_add(finding.is_solution ? &run->solution_credits : &run->bound_credits, finding);
}

LazuliStatus status_for_user(SolveStatus status) {
    switch (status) {
    case SOLVE_UNKNOWN: return LAZULI_UNKNOWN;
    case SOLVE_SATISFIED: return LAZULI_SATISFIED;
    case SOLVE_ALL_SOLUTIONS: return LAZULI_ALL_SOLUTIONS;
    case SOLVE_OPTIMAL: return LAZULI_OPTIMAL;
    case SOLVE_UNSATISFIABLE: return LAZULI_UNSATISFIABLE;
    case SOLVE_UNBOUNDED: return LAZULI_UNBOUNDED;
    default: return LAZULI_ERROR;
    }
}

WarmStart run_warm_start(const Run *run) {
    return (WarmStart){run->warm_start.items, run->warm_start.count, run->options.repair};
}

SolveRequest run_request(const Run *run) {
    const LazuliOptions *options = &run->options;
    bool is_optimisation = run->compilation.model.strategy.objectives.count > 0;
    return (SolveRequest){.all_solutions = options->all_solutions && !is_optimisation,
                          .free_search = options->free_search,
                          .threads = options->threads > 0 ? options->threads : 1,
                          .seed = options->seed,
                          .settings = run->session->settings,
                          .memory_limit = options->memory_limit,
                          .stop = &run->session->stop};
}

static SolveResult search_model(Search *search, const Profile *profile) {
    Run *run = search->run;
    SolveRequest request = run_request(run);
    request.on_solution = on_solution;
    request.on_finding = on_finding;
    request.context = search;
    request.tally = profile ? profile_tally(profile) : NULL;
    progress_begin_search(run, &request);
    const Model *model = &run->compilation.model;
    SolveResult result = run->parsed.has_warm_start
                             ? solve_from(model, &request, run_warm_start(run))
                             : solve(model, &request);
    settle_result(&run->compilation, &result);
    if (result.has_bound) progress_note_bound(run, result.bound);
    return result;
}

static void write_reports(const Search *search, const SolveResult *result, Profile *profile) {
    Run *run = search->run;
    if (profile) report_profile(run, profile);
    if (run->options.timetable && search->best.count > 0) report_timetable(run, search->best.items);
    if (!run->options.explain || result->status != SOLVE_UNSATISFIABLE) return;
    progress_enter(run, LAZULI_EXPLAINING);
    report_conflict(run, result->statistics.work_span);
}

static void compile_and_solve(Run *run, void *status) {
    if (!run_flatten(run)) return;
    if (run->options.repair && !run->parsed.has_warm_start) {
        report_error(&run->diagnostics, ERROR_GENERAL, (Location){0},
                     "a repair needs a warm start");
        return;
    }
    Search search = {.run = run,
                     .is_optimisation = run->compilation.model.strategy.objectives.count > 0,
                     .solution = {.run = run}};
    Profile *profile = run->options.profile ? profile_begin(run) : NULL;
    SolveResult result = search_model(&search, profile);
    if (search.is_optimisation && search.best.count > 0 && !run->options.intermediate_solutions)
        report_solution(&search, search.best.items);
    report_search_statistics(run, &result, search.best.items);
    write_reports(&search, &result, profile);
    *(LazuliStatus *)status = status_for_user(result.status);
    VEC_FREE(&search.best);
    solution_free(&search.solution);
    pair_map_free(&search.printed);
}

LazuliStatus lazuli_solve(Lazuli *session, const LazuliOptions *options) {
    LazuliStatus status = LAZULI_UNKNOWN;
    return run_perform(session, options, compile_and_solve, &status) ? status : LAZULI_ERROR;
}
