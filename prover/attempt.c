#include "prover/attempt.h"

static void note_end(Attempt *attempt) {
    if (attempt->searcher.solver.engine.inconsistent) recorder_conclude(&attempt->recorder);
    attempt->is_retired = true;
}

void attempt_open(Attempt *attempt, Logger *logger, const Lowering *lowering, const CostTerms *cost,
                  const SolveRequest *request) {
    Searcher *searcher = &attempt->searcher;
    recorder_init(&attempt->recorder, logger, lowering, &searcher->loader, request->stop);
    attempt->request = (SolveRequest){.seed = request->seed,
                                      .settings = lowering_settings(&request->settings),
                                      .stop = &attempt->recorder.stop};
    attempt->shared = (Shared){.request = &attempt->request,
                               .settings = &attempt->request.settings,
                               .result = &attempt->result,
                               .model = &lowering->model,
                               .cost = *cost,
                               .optimizes = logger->has_demand,
                               .best_cost = INT64_MAX};
    if (logger->has_demand)
        attempt->shared.objective = lowering->model.strategy.objectives.items[0];
    searcher->journal = &attempt->recorder.journal;
    if (!searcher_open(searcher, &attempt->shared)) note_end(attempt);
    searcher->search.lemma_limits = (LemmaLimits){0};
    if (attempt->result.status != SOLVE_UNKNOWN) recorder_fail(&attempt->recorder, "loading");
}

void attempt_close(Attempt *attempt) {
    searcher_close(&attempt->searcher);
    lemma_pool_free(&attempt->shared.lemmas);
    recorder_free(&attempt->recorder);
    VEC_FREE(&attempt->result.message);
}

bool attempt_goes_on(const Attempt *attempt) {
    return !attempt->is_retired && !attempt->recorder.fault &&
           !verifier_is_done(&attempt->recorder.logger->verifier);
}

static void take_in_facts(Attempt *attempt) {
    Engine *engine = &attempt->searcher.solver.engine;
    const Lexicon *lexicon = &attempt->recorder.lexicon;
    const Domains *domains = logger_domains(lexicon->logger);
    for (uint32_t i = 1; i < lexicon->meanings.count && !engine->inconsistent; i++) {
        Meaning meaning = lexicon->meanings.items[i];
        if (!meaning.is_known) continue;
        Range bounds = bounds_of(domains, meaning.operand);
        View view = view_plus(view_of_side(side_of(i)), meaning.offset);
        if (engine_tighten(engine, view_at_least(view, bounds.lower), CAUSE_FACT))
            engine_tighten(engine, view_at_most(view, bounds.upper), CAUSE_FACT);
    }
}

bool attempt_return_to_root(Attempt *attempt) {
    if (!attempt_goes_on(attempt)) return false;
    Solver *solver = &attempt->searcher.solver;
    const Domains *domains = logger_domains(attempt->recorder.logger);
    solver_backtrack(solver, 0);
    if (attempt->known_facts != domains->committed) take_in_facts(attempt);
    if (solver_propagate(solver) != PROPAGATION_FIXPOINT) note_end(attempt);
    attempt->known_facts = domains->committed;
    return attempt_goes_on(attempt);
}

Outcome attempt_run(Attempt *attempt, uint64_t work, uint64_t conflicts) {
    Search *search = &attempt->searcher.search;
    Outcome outcome = search_run(search, work, conflicts);
    attempt->has_solution = outcome == OUTCOME_SOLUTION;
    if (outcome != OUTCOME_PAUSED && outcome != OUTCOME_REFUTED) note_end(attempt);
    return outcome;
}
