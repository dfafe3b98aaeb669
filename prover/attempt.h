// One engine's try at refuting the lowered model, with a recorder as its journal. Attempts share
// the verifier, and through it their facts.
#ifndef PROVER_ATTEMPT_H
#define PROVER_ATTEMPT_H

#include "prover/recorder.h"
#include "workers/searcher.h"

// It must never move. The struct of each method begins with one.
typedef struct {
    SolveRequest request;
    SolveResult result;
    Shared shared;
    Searcher searcher;
    Recorder recorder;
    uint64_t known_facts; // how far the verifier had come when they were last taken in
    bool has_solution;    // of the lowered model, so the claim is false
    bool is_retired;
} Attempt;

typedef struct {
    const char *worker; // the name of its like in the portfolio
    size_t size;
    bool needs_objective;
    // Takes one step of about so much work, or less. The first call has `is_new` set.
    void (*advance)(Attempt *attempt, bool is_new, uint64_t work);
    void (*destroy)(Attempt *attempt); // may be null: frees what the method has added
} Method;

extern const Method PLAIN_SEARCH, CORE_SEARCH, RELAXED_SEARCH;

// Loads an engine and propagates.
void attempt_open(Attempt *attempt, Logger *logger, const Lowering *lowering, const CostTerms *cost,
                  const SolveRequest *request);
void attempt_close(Attempt *attempt);
bool attempt_goes_on(const Attempt *attempt);

// Goes back to level 0, takes in the verifier's bounds, and propagates. Returns whether it goes on.
bool attempt_return_to_root(Attempt *attempt);
// As search_run. It takes the verifier to a contradiction if the search is exhausted.
Outcome attempt_run(Attempt *attempt, uint64_t work, uint64_t conflicts);

#endif
