// Longest paths along the verifier's short linears that always hold, by Bellman and Ford. The sum
// of a path shows how much later its end is than its start.
#ifndef PROVER_PATHS_H
#define PROVER_PATHS_H

#include "model/structure/occurrences.h"
#include "prover/logger.h"

typedef struct {
    int64_t length;
    ScaledPart arc; // by which it was reached
    uint32_t parent;
    uint32_t search; // the last one that reached it
} Reached;

// Set the first two, and zero the rest.
typedef struct {
    const Logger *logger;
    const OccurrenceIndex *occurrences;
    VEC(Reached) variables;
    IndexVec queue;
    uint32_t search, start;
} Paths;

void paths_search(Paths *paths, Operand start);
// Lists the arcs of a path from the start, if there is one of at least this length.
bool paths_trace(const Paths *paths, Operand end, int64_t length, ScaledPartVec *arcs);
void paths_free(Paths *paths);

#endif
