// Shrinks an unsatisfiable model to a minimal set of members. Each trial flattens the model afresh
// without some of them and solves that, so a verdict means just what deleting them would. The
// engine's cores propose the first and largest cuts; then halves are dropped, quarters, and so on.
#include "api/reports.h"
#include "model/floats/scale.h"
#include "portfolio/refutation.h"

// A trial may take this many times the work of the first proof, and this much more.
enum { TRIAL_WORK_FACTOR = 10, LEAST_TRIAL_WORK = 300000000, LEAST_CORE_WORK = 20000000 };
enum { BRIEF_TRIAL_WORK = 1000000, SMALL_TRIAL = 10000 };

typedef struct {
    Run *run;
    Members members;
    uint64_t proof_work;
    bool is_minimal;
} Shrinking;

typedef struct {
    Diagnostics diagnostics;
    Compilation compilation; // it borrows the run's program
    bool is_flattened;
} Trial;

static void trial_begin(Trial *trial, Shrinking *shrinking, bool keeps_constraints) {
    Run *run = shrinking->run;
    *trial = (Trial){.compilation = {.sources = &run->sources,
                                     .diagnostics = &trial->diagnostics,
                                     .program = run->compilation.program}};
    FlattenOptions options = {.stop = &run->session->stop,
                              .seed = run->options.seed,
                              .members = &shrinking->members,
                              .keeps_constraints = keeps_constraints};
    trial->is_flattened = compilation_flatten(&trial->compilation, options) == EVALUATION_DONE;
    shrinking->members.is_listed = true;
    if (!trial->is_flattened || !run->session->has_now) return;
    EarlierValues earlier = {0};
    trial->is_flattened = run_apply_warm_start(run, &trial->compilation, &earlier);
    earlier_values_free(&earlier);
}

static void trial_end(Trial *trial) {
    trial->compilation.program = (Program){0};
    compilation_free(&trial->compilation);
    diagnostics_free(&trial->diagnostics);
}

static bool want_no_more(void *context, const Number *solution) {
    (void)context;
    (void)solution;
    return false;
}

static SolveRequest request_for(const Shrinking *shrinking, uint64_t work) {
    SolveRequest request = run_request(shrinking->run);
    request.all_solutions = false;
    request.free_search = true;
    request.work_limit = work;
    request.on_solution = want_no_more;
    return request;
}

static SolveStatus status_of_trial(const Trial *trial, const SolveRequest *request) {
    SolveResult result = solve(&trial->compilation.model, request);
    VEC_FREE(&result.message);
    return result.status;
}

// Most small trials are so easy that presolve would be most of their cost.
static SolveStatus try_kept_members(Shrinking *shrinking) {
    Trial trial;
    trial_begin(&trial, shrinking, false);
    SolveRequest brief = request_for(shrinking, BRIEF_TRIAL_WORK);
    brief.settings.presolve = false;
    SolveRequest full =
        request_for(shrinking, LEAST_TRIAL_WORK + TRIAL_WORK_FACTOR * shrinking->proof_work);
    bool is_small = trial.is_flattened && trial.compilation.model.arguments.count <= SMALL_TRIAL;
    SolveStatus status = is_small ? status_of_trial(&trial, &brief) : SOLVE_UNKNOWN;
    if (trial.is_flattened && status == SOLVE_UNKNOWN) status = status_of_trial(&trial, &full);
    trial_end(&trial);
    return status;
}

static void list_kept(const Members *members, bool are_domains, IndexVec *kept) {
    kept->count = 0;
    for (uint32_t i = 0; i < members->list.count; i++) {
        const Member *member = &members->list.items[i];
        if (member->is_kept && member->is_domain == are_domains) VEC_PUSH(kept, i);
    }
}

// They stay out if the rest is still unsatisfiable.
static SolveStatus try_without(Shrinking *shrinking, const uint32_t *dropped, size_t count) {
    Member *members = shrinking->members.list.items;
    if (stop_requested(&shrinking->run->session->stop)) return SOLVE_UNKNOWN;
    for (size_t i = 0; i < count; i++) members[dropped[i]].is_kept = false;
    SolveStatus status = try_kept_members(shrinking);
    for (size_t i = 0; i < count; i++) members[dropped[i]].is_kept = status != SOLVE_UNSATISFIABLE;
    return status;
}

// Puts the member's plain constraints under a new literal. One with a global cannot be switched
// off.
static Operand add_switch(Model *model, const Member *member, bool *has_global) {
    Operand is_on = model_new_boolean(model);
    for (uint32_t i = member->first_constraint; i < member->end_constraint; i++) {
        Constraint *constraint = &model->constraints.items[i];
        if (constraint->reification != REIFY_ALWAYS || kind_is_function(constraint->kind)) continue;
        *has_global |= !kind_is_reifiable(constraint->kind);
        if (!kind_is_reifiable(constraint->kind)) continue;
        constraint->reification = REIFY_IMPLIED;
        constraint->enforcer = is_on;
    }
    return is_on;
}

// Leaves in the list the members that a core does without.
static void find_unneeded(Shrinking *shrinking, IndexVec *members) {
    Trial trial;
    trial_begin(&trial, shrinking, true);
    Model *model = &trial.compilation.model;
    bool is_usable = trial.is_flattened && !model->inconsistent && !model_needs_floats(model);
    bool *has_global = NEW_ARRAY(bool, members->count);
    bool *is_in_core = NEW_ARRAY(bool, members->count);
    OperandVec switches = {0};
    for (size_t i = 0; i < members->count && is_usable; i++)
        VEC_PUSH(&switches, add_switch(model, &shrinking->members.list.items[members->items[i]],
                                       &has_global[i]));
    SolveRequest request = request_for(shrinking, LEAST_CORE_WORK + 2 * shrinking->proof_work);
    is_usable = is_usable && refute_assumptions(model, &request, &switches, is_in_core);
    size_t unneeded = 0;
    for (size_t i = 0; i < members->count && is_usable; i++) {
        if (!is_in_core[i] && !has_global[i]) members->items[unneeded++] = members->items[i];
    }
    members->count = unneeded;
    VEC_FREE(&switches);
    memory_free(has_global);
    memory_free(is_in_core);
    trial_end(&trial);
}

static void cut_by_cores(Shrinking *shrinking) {
    IndexVec members = {0};
    do {
        list_kept(&shrinking->members, false, &members);
        find_unneeded(shrinking, &members);
    } while (members.count > 0 &&
             try_without(shrinking, members.items, members.count) == SOLVE_UNSATISFIABLE);
    VEC_FREE(&members);
}

static void cut_by_halves(Shrinking *shrinking, const uint32_t *members, size_t count) {
    if (count == 0) return;
    SolveStatus status = try_without(shrinking, members, count);
    if (status == SOLVE_UNSATISFIABLE) return;
    if (count == 1) {
        shrinking->is_minimal &= status == SOLVE_SATISFIED;
        return;
    }
    cut_by_halves(shrinking, members + count / 2, count - count / 2);
    cut_by_halves(shrinking, members, count / 2);
}

void report_conflict(Run *run, uint64_t work) {
    Shrinking shrinking = {.run = run, .proof_work = work, .is_minimal = true};
    Trial listing;
    trial_begin(&listing, &shrinking, false);
    bool is_listed = listing.is_flattened;
    trial_end(&listing);
    IndexVec members = {0};
    if (is_listed) cut_by_cores(&shrinking);
    for (int are_domains = 0; are_domains <= 1 && is_listed; are_domains++) {
        list_kept(&shrinking.members, are_domains, &members);
        cut_by_halves(&shrinking, members.items, members.count);
    }
    shrinking.members.notes_parameters = true;
    trial_begin(&listing, &shrinking, true);
    trial_end(&listing);
    if (is_listed) describe_conflict(run, &shrinking.members, shrinking.is_minimal);
    if (!is_listed)
        report_warning(&run->diagnostics, (Location){0},
                       "stopped before a conflict could be found");
    VEC_FREE(&members);
    members_free(&shrinking.members);
}
