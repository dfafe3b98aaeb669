// The model that the prover's engines load. It stands in for presolve and the expansions, and takes
// only steps that the verifier has confirmed: narrowing, unfolding, recovered machines and partial
// sums. It has the verifier's variables, under the same numbers.
#ifndef PROVER_LOWERING_H
#define PROVER_LOWERING_H

#include "model/settings.h"
#include "model/structure/occurrences.h"
#include "prover/tactics.h"

// What becomes of a constraint of the verifier.
typedef enum {
    FATE_POSTED,
    FATE_HALVED,  // only its enforcer implies it
    FATE_IMPLIED, // others enforce it
    FATE_DROPPED,
} Fate;

typedef struct {
    Model model;
    SourceVec sources; // by constraint
    OccurrenceIndex occurrences;
    ByteVec fates; // by constraint of the verifier
} Lowering;

// The settings that keep the loader to what a recorder can follow.
Settings lowering_settings(const Settings *given);

// The logger's model may have gained the demand for better objectives, and nothing else.
void lowering_init(Lowering *lowering, Logger *logger, const Settings *given, const Stop *stop);
void lowering_free(Lowering *lowering);

// For its parts: gives a fate to the constraints from `first` on.
void lowering_decide(Lowering *lowering, const Logger *logger, uint32_t first, Fate fate);
// A copy of the verifier's model, with its present bounds.
void copy_narrowed_model(const Logger *logger, Model *copy);

// machines.c: adds the machines that presolve would recover, as far as they can be confirmed.
void lower_machines(Lowering *lowering, Logger *logger, const Stop *stop);
// partial_sums.c: splits the constraint if it is a sum of at least so many open terms.
void lower_to_partial_sums(Lowering *lowering, Logger *logger, uint32_t number,
                           int64_t fewest_terms);
// engine_model.c: once every constraint has its fate.
void lowering_build_model(Lowering *lowering, const Logger *logger);

#endif
