#include "workers/floats/float_search.h"

#include "model/edit.h"
#include "model/floats/lower.h"
#include "propagators/load/posters.h"
#include "workers/floats/bisection.h"
#include "workers/searcher.h"

// A leaf that needs more boxes waits for the next pass, which allows more.
enum { FIRST_BOXES = 2000, GROWTH = 8 };

typedef struct {
    Tally tally;
    Shared shared; // of the integer part
    Searcher searcher;
    Reals *reals;
} FloatSearch;

static void exclude_value(FloatSearch *search, Operand operand, LiteralVec *clause) {
    Loader *loader = &search->searcher.loader;
    if (model_is_float(loader->model, operand)) return;
    int64_t value = operand_value(operand, search->searcher.solution);
    Bound others[] = {loader_at_most(loader, operand, value - 1),
                      loader_at_least(loader, operand, value + 1)};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        VEC_PUSH(clause, engine_literal(&loader->solver->engine, others[i]));
}

// Enforcing more constraints than the leaf did could only lose solutions.
static void list_operands_of_leaf(const FloatSearch *search, OperandVec *listed) {
    const Model *model = search->tally.lowered;
    const IndexVec *constraints = &search->reals->narrower.constraints;
    OperandVec operands = {0};
    for (size_t i = 0; i < constraints->count; i++) {
        const Constraint *constraint = &model->constraints.items[constraints->items[i]];
        if (!operand_value(constraint->enforcer, search->searcher.solution)) continue;
        constraint_operands(model, constraint, &operands);
        VEC_APPEND(listed, operands.items, operands.count);
    }
    if (search->tally.enumerates) VEC_APPEND(listed, model->outputs.items, model->outputs.count);
    if (search->tally.optimizes) VEC_PUSH(listed, search->reals->lp.objective);
    VEC_FREE(&operands);
}

// Lists operands that are not to have all these values again. Returns false if it gave up.
static bool search_leaf(FloatSearch *search, uint64_t most_boxes, OperandVec *excluded) {
    Tally *tally = &search->tally;
    if (!settler_run(&tally->settler, search->searcher.solution)) {
        settler_trace_violation(&tally->settler, excluded);
        return true;
    }
    search->reals->lp.trusts_ties = true; // only rows with a float that is not settled are left
    bool is_complete = bisect_floats(search->reals, tally, most_boxes);
    search->reals->lp.trusts_ties = false;
    if (tally_cost_is_spent(tally)) {
        settler_trace(&tally->settler, search->reals->lp.objective, excluded);
    } else {
        list_operands_of_leaf(search, excluded);
    }
    return is_complete;
}

// At level 0.
static void exclude_values(FloatSearch *search, const OperandVec *operands) {
    LiteralVec clause = {0};
    for (size_t i = 0; i < operands->count; i++) exclude_value(search, operands->items[i], &clause);
    solver_add_clause(&search->searcher.solver, clause.items, clause.count);
    VEC_FREE(&clause);
}

static bool open_searcher(FloatSearch *search) {
    Searcher *searcher = &search->searcher;
    const SolveRequest *request = search->tally.request;
    if (!searcher_open(searcher, &search->shared)) return false;
    search->reals = reals_post(&searcher->loader);
    search->reals->cutoff = search->tally.cutoff;
    search->reals->best_cost = &search->tally.best_cost;
    searcher->search.advise = reals_advise;
    searcher->search.adviser = search->reals;
    searcher->search.follows_plan = !request->free_search && searcher->search.plan.root;
    return true;
}

// Returns false if some leaf needs more boxes.
static bool search_leaves(FloatSearch *search, uint64_t most_boxes) {
    Searcher *searcher = &search->searcher;
    Tally *tally = &search->tally;
    bool is_complete = true;
    while (!tally->is_over) {
        Outcome outcome = search_run(&searcher->search, NO_LIMIT, NO_LIMIT);
        tally->is_over = outcome == OUTCOME_STOPPED;
        if (is_complete && !tally->has_doubts)
            tally_raise_bound(tally, fmin(search->reals->root_bound, tally->cutoff));
        if (outcome != OUTCOME_SOLUTION) break;
        loader_read_solution(&searcher->loader, searcher->solution);
        OperandVec excluded = {0};
        is_complete &= search_leaf(search, most_boxes, &excluded);
        search->reals->cutoff = tally->cutoff;
        search->reals->trusts_cost_ties = tally_trusts_ties(tally);
        search->reals->runs++;
        activity_target_trail(&searcher->search.activity);
        solver_backtrack(&searcher->solver, 0);
        exclude_values(search, &excluded);
        VEC_FREE(&excluded);
        solver_enqueue(&searcher->solver, &search->reals->base);
    }
    return is_complete;
}

static void search_in_passes(FloatSearch *search) {
    bool is_complete = false;
    for (uint64_t boxes = FIRST_BOXES; !is_complete && !search->tally.is_over; boxes *= GROWTH) {
        search->tally.has_doubts = false;
        is_complete = !open_searcher(search) || search_leaves(search, boxes);
        search->tally.is_over |= search->shared.halted;
        searcher_close(&search->searcher);
    }
    lemma_pool_free(&search->shared.lemmas);
}

static void search_unless_refused(FloatSearch *search) {
    Tally *tally = &search->tally;
    if (tally->original->strategy.objectives.count > 1) {
        claim_failure(&search->shared, SOLVE_UNSUPPORTED,
                      "several objectives are not supported with float variables", 0);
    } else if (tally->request->settings.engine == ENGINE_SAT) {
        claim_failure(&search->shared, SOLVE_UNSUPPORTED,
                      "float variables are not supported by --engine sat", 0);
    } else {
        settler_init(&tally->settler, tally->lowered);
        search_in_passes(search);
        settler_free(&tally->settler);
    }
}

static void conclude(Tally *tally) {
    SolveResult *result = tally->result;
    if (result->status != SOLVE_UNKNOWN) return;
    if (tally_has_solution(tally)) result->status = SOLVE_SATISFIED;
    if (tally->is_over) return;
    if (tally->has_doubts) {
        if (!tally->enumerates || !tally_has_solution(tally))
            text_append(&result->message, "the search finished, but proves nothing: floats were "
                                          "too imprecise to decide a part of it");
    } else if (!tally_has_solution(tally)) {
        result->status = SOLVE_UNSATISFIABLE;
    } else if (tally->optimizes) {
        result->status = SOLVE_OPTIMAL;
        result->has_bound = true;
        result->bound = objective_value(tally->lowered,
                                        tally->lowered->strategy.objectives.items[0], tally->best);
    } else {
        result->status = SOLVE_ALL_SOLUTIONS;
    }
}

SolveResult solve_with_floats(const Model *model, const SolveRequest *request) {
    SolveResult result = {0};
    double start = clock_seconds();
    Model lowered;
    model_copy(&lowered, model);
    model_lower_floats(&lowered);
    bool is_ready = expand_for_posting(&lowered, &request->settings, request->stop);
    bool optimizes = model->strategy.objectives.count > 0;
    FloatSearch search = {.tally = {model, &lowered, request, &result, optimizes,
                                    request_enumerates(request, model), .cutoff = INFINITY,
                                    .bound = -INFINITY, .follows_annotation = !request->free_search,
                                    .is_over = !is_ready,
                                    .best = NEW_ARRAY(Number, lowered.variables.count)},
                          .shared = {.model = &lowered,
                                     .request = request,
                                     .settings = &request->settings,
                                     .result = &result}};
    search_unless_refused(&search);
    conclude(&search.tally);
    result.statistics.search_seconds = clock_seconds() - start;
    pair_map_free(&search.tally.listed);
    memory_free(search.tally.best);
    model_free(&lowered);
    return result;
}
