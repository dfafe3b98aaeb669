// Solving: runs the solver on a flattened model, and decides which solutions the user hears of.
#include "api/repeats.h"
#include "api/reports.h"
#include "api/solution.h"
#include "portfolio/goals.h"

enum { FIXED_RESERVE = 8 << 20, RESERVE_PER_VARIABLE = 64 };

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

typedef struct {
    Run *run;
    SolveRequest request;
    SolveResult result;
    ProofResult proof; // if the result has a claim to be certified
    bool is_optimisation;
    VEC(Number) best; // the last solution
    LazuliSolution solution;
    uint64_t reported_count;
    Repeats repeats;
} Search;

// Returns false to end the search.
static bool report_solution(Search *search, const Number *assignment) {
    Run *run = search->run;
    const LazuliOptions *options = &run->options;
    solution_load(&search->solution, assignment);
    if (run->parsed.has_checker) solution_run_checker(&search->solution);
    if (!search->is_optimisation && is_repeat(&search->repeats, &search->solution)) return true;
    if (has_errors(&run->diagnostics)) return false;
    bool goes_on =
        !options->on_solution || options->on_solution(options->context, &search->solution);
    bool has_enough =
        !search->is_optimisation && ++search->reported_count == options->solution_limit;
    return run_deliver_messages(run) && goes_on && !has_enough;
}

static bool take_solution(Search *search, const Number *assignment) {
    search->best.count = 0;
    VEC_APPEND(&search->best, assignment, search->run->compilation.model.variables.count);
    progress_note_solution(search->run, assignment);
    if (search->is_optimisation && !search->run->options.intermediate_solutions) return true;
    return report_solution(search, assignment);
}

static bool on_solution(void *context, const Number *assignment) {
    Search *search = context;
    if (!watchdog_resume(search->run->watchdog)) return false;
    bool goes_on = take_solution(search, assignment);
    watchdog_go_quiet(search->run->watchdog);
    return goes_on;
}

static void on_finding(void *context, Finding finding) {
    Run *run = context;
    if (!watchdog_resume(run->watchdog)) return;
    if (!finding.is_solution) progress_note_bound(run, finding.objective);
    if (run->options.on_statistics)
        credits_add(finding.is_solution ? &run->solution_credits : &run->bound_credits, finding);
    watchdog_go_quiet(run->watchdog);
}

static void on_burst(void *context, bool begins) {
    Run *run = context;
    if (!run->options.on_burst || !watchdog_resume(run->watchdog)) return;
    run->options.on_burst(run->options.context, begins);
    watchdog_go_quiet(run->watchdog);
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

static bool needs_proof(const Search *search) {
    SolveStatus status = search->result.status;
    return run_certifies(search->run) && (status == SOLVE_OPTIMAL || status == SOLVE_UNSATISFIABLE);
}

static void solve_quietly(void *context) {
    Search *search = context;
    Run *run = search->run;
    const Model *model = &run->compilation.model;
    watchdog_go_quiet(run->watchdog);
    search->result = run->parsed.has_warm_start
                         ? solve_from(model, &search->request, run_warm_start(run))
                         : solve_goal_by_goal(model, &search->request);
    if (!needs_proof(search)) return;
    search->proof =
        run_prove(run, &search->request, search->best.items, &search->result.statistics);
}

static void report_best(Search *search) {
    bool is_unreported = search->is_optimisation && !search->run->options.intermediate_solutions;
    if (is_unreported && search->best.count > 0) report_solution(search, search->best.items);
}

// The reserve is address space for printing the best solution, should the solver use up all other.
// Returns false if the run has been overtaken.
static bool solve_with_reserve(Search *search) {
    Run *run = search->run;
    size_t variable_count = run->compilation.model.variables.count;
    void *reserve = memory_resize(NULL, FIXED_RESERVE + RESERVE_PER_VARIABLE * variable_count, 1);
    bool had_memory = memory_guard(solve_quietly, search);
    memory_free(reserve);
    bool was_in_solver = run->watchdog->is_quiet;
    if (!watchdog_resume(run->watchdog)) return false;
    if (had_memory) return true;
    if (was_in_solver) report_best(search);
    memory_exhausted();
}

// The result is null if the solver is still at work.
static void conclude(Search *search, const SolveResult *result) {
    Run *run = search->run;
    report_best(search);
    report_search_statistics(run, result, search->best.items);
    if (search->best.count == 0) return;
    if (run->options.timetable) report_timetable(run, search->best.items);
    if (run->parsed.has_warm_start) report_changes(run, search->best.items);
}

// Once certifying has begun, the solver's result is there.
static void stand_in(void *context) {
    Search *search = context;
    Run *run = search->run;
    bool has_result = run->progress.phase == LAZULI_CERTIFYING;
    SolveResult result = {.status = search->best.count > 0 ? SOLVE_SATISFIED : SOLVE_UNKNOWN};
    if (has_result) {
        result = search->result;
        settle_proof(run, (ProofResult){.status = PROOF_STOPPED}, search->best.items, &result);
    }
    conclude(search, has_result ? &result : NULL);
    run->status = status_for_user(result.status);
    run_deliver_messages(run);
}

static void withhold_unbounded(Search *search) {
    report_warning(
        &search->run->diagnostics, (Location){0},
        "the claim is withheld, since a certificate cannot cover an unbounded objective");
    search->result.status = search->best.count > 0 ? SOLVE_SATISFIED : SOLVE_UNKNOWN;
}

static void report_result(Search *search, Profile *profile) {
    Run *run = search->run;
    SolveResult *result = &search->result;
    settle_result(&run->compilation, result);
    if (needs_proof(search)) settle_proof(run, search->proof, search->best.items, result);
    if (run->options.certify && result->status == SOLVE_UNBOUNDED) withhold_unbounded(search);
    if (result->has_bound) progress_note_bound(run, result->bound);
    conclude(search, result);
    run->status = status_for_user(result->status);
    if (profile) report_profile(run, profile);
    if (run->session->has_now && result->status == SOLVE_UNSATISFIABLE &&
        run->past.starts.count > 0)
        report_warning(&run->diagnostics, (Location){0},
                       "there is no plan that keeps the begun tasks as they were: delete from the "
                       "warm start any that must start again");
    if (!run->options.explain || result->status != SOLVE_UNSATISFIABLE) return;
    progress_enter(run, LAZULI_EXPLAINING);
    report_conflict(run, result->statistics.work_span);
}

// A profile reads what the solver counts, so it has to wait for the solver's end.
static void search_model(Run *run) {
    Search search = {.run = run,
                     .request = run_request(run),
                     .is_optimisation = run->compilation.model.strategy.objectives.count > 0,
                     .solution = {.run = run}};
    Profile *profile = run->options.profile ? profile_begin(run) : NULL;
    search.request.on_solution = on_solution;
    search.request.context = &search;
    search.request.finding_listener = (FindingListener){on_finding, run};
    search.request.burst_listener = (BurstListener){on_burst, run};
    search.request.tally = profile ? profile_tally(profile) : NULL;
    search.request.totals = &run->totals;
    run->search_start = clock_seconds();
    progress_begin_search(run, &search.request);
    watchdog_appoint(run->watchdog, profile ? NULL : stand_in, &search);
    if (solve_with_reserve(&search)) report_result(&search, profile);
    VEC_FREE(&search.result.message);
    VEC_FREE(&search.best);
    solution_free(&search.solution);
    repeats_free(&search.repeats);
}

static void compile_and_solve(Run *run, void *context) {
    (void)context;
    if (run_flatten(run) && run_check_replanning(run) && run_check_certifying(run))
        search_model(run);
}

LazuliStatus lazuli_solve(Lazuli *session, const LazuliOptions *options) {
    bool succeeded = run_perform(session, options, compile_and_solve, NULL);
    return succeeded ? session->run->status : LAZULI_ERROR;
}
