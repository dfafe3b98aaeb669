// Neighbourhood search on sub-models. What a neighbourhood leaves open is cut out, presolved again
// and given to a solve of its own, where the relaxation and the cores see only that part.
//
// Nothing but an assignment comes back. The worker's own engine replays it, and claims it like any
// other solution, so the small solve's bounds and proofs cannot reach the whole.
#include "portfolio/solve.h"
#include "workers/lns/lns_worker.h"
#include "workers/lns/remainder.h"

enum {
    SLICES_PER_SOLVE = 20,
    SOLVES_SO_FAR = 100, // and a solve gets this fraction of all the work so far
    // The cut and the presolve do not count their work, so these estimate it.
    WORK_PER_ITEM_OF_THE_WHOLE = 10,
    WORK_PER_OPERAND_LEFT = 60,
    ARRAY_ENTRIES_PER_ITEM = 4,
};

typedef struct {
    Model model;
    Number *best; // null until there is a solution
} Submodel;

static bool keep_solution(void *context, const Number *assignment) {
    Submodel *submodel = context;
    memory_free(submodel->best);
    submodel->best = memory_copy(assignment, submodel->model.variables.count, sizeof *assignment);
    return true;
}

// Only the workers that can finish a search take part. Optimistic branching is branch and cut
// alone.
static SolveRequest request_for(Lns *lns, LnsBranching branching, Submodel *submodel) {
    const Shared *shared = lns->shared;
    SolveRequest request = {.free_search = true,
                            .threads = 1,
                            .seed = random_next(&lns->random),
                            .settings = *shared->settings,
                            .work_limit = SLICES_PER_SOLVE * (uint64_t)shared->settings->slice +
                                          shared->result->statistics.work / SOLVES_SO_FAR,
                            .stop = shared->request->stop,
                            .on_solution = keep_solution,
                            .context = submodel};
    Settings *settings = &request.settings;
    settings->engine = ENGINE_LCG;
    settings->submodels = settings->lns = settings->local_search = settings->rows = 0;
    settings->schedule_heuristics = settings->schedule_lns = settings->witness = 0;
    settings->automorphisms = 0;
    settings->slice = 1 + settings->slice / 4;
    if (branching == LNS_BRANCHING_OPTIMISTIC && settings->lp != LP_NEVER) settings->lp = LP_ALONE;
    return request;
}

static bool replay(Searcher *searcher, const Number *solution) {
    const Model *model = searcher->shared->model;
    for (uint32_t variable = 1; variable < model->variables.count; variable++) {
        Operand operand = operand_of(variable);
        if (!model_is_float(model, operand) &&
            !searcher_fix(searcher, operand, solution[variable].integer))
            return false;
    }
    return searcher_run(searcher, NO_LIMIT, BRIEF_CONFLICTS) == OUTCOME_SOLUTION;
}

static Findings minimize(Lns *lns, LnsBranching branching) {
    Searcher *searcher = lns->searcher;
    Shared *shared = lns->shared;
    if (!searcher_conclude(searcher, solver_propagate(&searcher->solver)))
        return (Findings){.is_exhausted = true};
    Submodel submodel = {0};
    uint64_t operands = remainder_cut(&submodel.model, searcher, lns->current);
    SolveRequest request = request_for(lns, branching, &submodel);
    SolveResult result = solve(&submodel.model, &request);
    const Model *whole = shared->model;
    size_t items = whole->variables.count + whole->constraints.count +
                   (whole->integers.count + whole->operands.count) / ARRAY_ENTRIES_PER_ITEM;
    solver_count_work(&searcher->solver, result.statistics.work + WORK_PER_OPERAND_LEFT * operands +
                                             WORK_PER_ITEM_OF_THE_WHOLE * items);
    Findings findings = {.is_exhausted = result.status == SOLVE_OPTIMAL ||
                                         result.status == SOLVE_UNSATISFIABLE};
    if (result.status == SOLVE_INTERNAL_ERROR) {
        claim_failure(shared, result.status, text_string(&result.message), result.origin);
    } else if (submodel.best) {
        findings.solutions = replay(searcher, submodel.best);
    }
    VEC_FREE(&result.message);
    memory_free(submodel.best);
    model_free(&submodel.model);
    return findings;
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    return shared->settings->submodels ? lns_worker_create(shared, LNS_GENERAL, minimize) : NULL;
}

const WorkerType submodel_worker = {"submodels", create, lns_worker_run, lns_worker_destroy,
                                    .needs_solution = true};
