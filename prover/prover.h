// Certifies a claim by solving again: with the optimum known, it refutes "better". The verifier
// confirms each step as it is taken. docs/certificates.md describes the whole.
#ifndef PROVER_PROVER_H
#define PROVER_PROVER_H

#include "model/flatzinc.h"
#include "workers/request.h"

typedef enum {
    PROOF_COMPLETE,
    PROOF_STOPPED,
    PROOF_UNWRITTEN,   // the sink refused it
    PROOF_UNCONFIRMED, // the verifier could not follow an inference, which `fault` names
    PROOF_DISPROVED,   // the second solve found a solution that the claim excludes
} ProofStatus;

typedef struct {
    ProofStatus status;
    const char *fault;
    double seconds;
} ProofResult;

// The claim is that the solution is optimal, or if it is null that there is none. The verifier must
// accept the model. It reads the request's seed, settings, work limit and stop, and how the first
// solve divided its work. A sink with no function takes nothing; otherwise it gets the steps so far
// even if they are not complete.
ProofResult prove(const Model *model, const Number *solution, const SolveRequest *request,
                  const SolveStatistics *first_solve, TextSink sink);

#endif
