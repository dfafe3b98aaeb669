#include "prover/prover.h"

#include <math.h>
#include <string.h>

#include "prover/attempt.h"

// Each method gets the share of the work that its like had in the first solve, within bounds.
static const Method *const METHODS[] = {&PLAIN_SEARCH, &CORE_SEARCH, &RELAXED_SEARCH};
static const double LEAST_SHARES[] = {0.4, 0.08, 0.04};

enum { METHOD_TOTAL = COUNT_OF(METHODS), TURNS_SO_FAR = 16 };

typedef struct {
    const SolveRequest *request;
    Logger logger;
    Lowering lowering;
    CostTerms cost;
    Attempt *attempts[METHOD_TOTAL]; // null until its first turn
    uint64_t work[METHOD_TOTAL], work_to_load;
    double shares[METHOD_TOTAL];
} Prover;

static bool is_available(const Prover *prover, size_t method) {
    const Settings *settings = &prover->request->settings;
    if (METHODS[method] == &CORE_SEARCH && !settings->cores) return false;
    if (METHODS[method] == &RELAXED_SEARCH && settings->lp == LP_NEVER) return false;
    return prover->attempts[method]
               ? attempt_goes_on(prover->attempts[method])
               : prover->logger.has_demand || !METHODS[method]->needs_objective;
}

static void choose_shares(Prover *prover, const SolveStatistics *first_solve) {
    double total = 1;
    for (size_t i = 0; i < METHOD_TOTAL; i++) {
        for (const WorkerStatistics *worker = first_solve->workers;
             worker < first_solve->workers + MOST_WORKER_KINDS && worker->name; worker++) {
            if (strcmp(worker->name, METHODS[i]->worker) == 0)
                prover->shares[i] = (double)worker->work;
        }
        total += prover->shares[i];
    }
    for (size_t i = 0; i < METHOD_TOTAL; i++)
        prover->shares[i] = fmax(prover->shares[i] / total, LEAST_SHARES[i]);
    prover->shares[0] *= (double)prover->request->settings.search_percent / 100;
}

// The one that is furthest behind its share, or METHOD_TOTAL if there is none. One that has yet to
// load an engine is charged for that.
static size_t next_method(const Prover *prover) {
    size_t next = METHOD_TOTAL;
    double least_load = INFINITY;
    for (size_t i = 0; i < METHOD_TOTAL; i++) {
        uint64_t work = prover->attempts[i] ? prover->work[i] : prover->work_to_load;
        double load = (double)work / prover->shares[i];
        if (!is_available(prover, i) || load >= least_load) continue;
        next = i;
        least_load = load;
    }
    return next;
}

static void take_turn(Prover *prover, size_t method) {
    Attempt *attempt = prover->attempts[method];
    bool is_new = !attempt;
    if (is_new) {
        attempt = prover->attempts[method] = memory_allocate(1, METHODS[method]->size);
        attempt_open(attempt, &prover->logger, &prover->lowering, &prover->cost, prover->request);
        prover->work_to_load = searcher_work(&attempt->searcher);
    }
    uint64_t slice =
        (uint64_t)prover->request->settings.slice + prover->work[method] / TURNS_SO_FAR;
    if (attempt_goes_on(attempt)) METHODS[method]->advance(attempt, is_new, slice);
    prover->work[method] = searcher_work(&attempt->searcher);
}

static bool is_out_of_work(const Prover *prover) {
    uint64_t work = 0;
    for (size_t i = 0; i < METHOD_TOTAL; i++) work += prover->work[i];
    return prover->request->work_limit > 0 && work >= prover->request->work_limit;
}

static ProofResult take_turns(Prover *prover) {
    const char *fault = "the lowered model";
    while (!verifier_is_done(&prover->logger.verifier)) {
        if (prover->logger.is_refused) return (ProofResult){.status = PROOF_UNWRITTEN};
        if (stop_requested(prover->request->stop) || is_out_of_work(prover))
            return (ProofResult){.status = PROOF_STOPPED};
        size_t method = next_method(prover);
        if (method == METHOD_TOTAL) return (ProofResult){PROOF_UNCONFIRMED, fault, 0};
        take_turn(prover, method);
        const Attempt *attempt = prover->attempts[method];
        if (attempt->has_solution) return (ProofResult){.status = PROOF_DISPROVED};
        if (attempt->recorder.fault) fault = attempt->recorder.fault;
    }
    return (ProofResult){.status = PROOF_COMPLETE};
}

// The search leans towards the optimum, near which most of the refuting is to be done.
static void hint_solution(Lowering *lowering, const Model *model, const Number *solution) {
    HintVec *hints = &lowering->model.strategy.hints;
    hints->count = 0;
    for (uint32_t i = 1; solution && i < model->variables.count; i++) {
        if (model_domain_contains(&lowering->model, operand_of(i), solution[i].integer))
            VEC_PUSH(hints, (Hint){operand_of(i), solution[i].integer});
    }
}

static ProofResult refute(Prover *prover, const Model *model, const Number *solution) {
    const Model *lowered = &prover->lowering.model;
    lowering_init(&prover->lowering, &prover->logger, &prover->request->settings,
                  prover->request->stop);
    hint_solution(&prover->lowering, model, solution);
    if (solution) prover->cost = cost_terms_of(lowered, lowered->strategy.objectives.items[0]);
    ProofResult result = take_turns(prover);
    for (size_t i = 0; i < METHOD_TOTAL; i++) {
        if (!prover->attempts[i]) continue;
        if (METHODS[i]->destroy) METHODS[i]->destroy(prover->attempts[i]);
        attempt_close(prover->attempts[i]);
        memory_free(prover->attempts[i]);
    }
    cost_terms_free(&prover->cost);
    lowering_free(&prover->lowering);
    return result;
}

ProofResult prove(const Model *model, const Number *solution, const SolveRequest *request,
                  const SolveStatistics *first_solve, TextSink sink) {
    double start = clock_seconds();
    Prover prover = {.request = request};
    choose_shares(&prover, first_solve);
    ProofResult result = {PROOF_UNCONFIRMED, "the solution", 0};
    if (logger_begin(&prover.logger, model, solution, sink))
        result = refute(&prover, model, solution);
    if (!logger_end(&prover.logger)) result.status = PROOF_UNWRITTEN;
    result.seconds = clock_seconds() - start;
    return result;
}
