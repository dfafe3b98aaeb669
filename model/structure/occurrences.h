// For each variable, the constraints that mention it.
#ifndef MODEL_STRUCTURE_OCCURRENCES_H
#define MODEL_STRUCTURE_OCCURRENCES_H

#include "base/adjacency.h"
#include "model/model.h"

typedef IndexAdjacency OccurrenceIndex;

// A constraint is listed once for each time that it mentions the variable. Fixed variables have
// none.
OccurrenceIndex occurrence_index_new(const Model *model);
void occurrence_index_free(OccurrenceIndex *index);

static inline uint32_t occurrence_count(const OccurrenceIndex *index, uint32_t variable) {
    return ADJACENCY_DEGREE(index, variable);
}

static inline uint32_t occurrence_at(const OccurrenceIndex *index, uint32_t variable,
                                     uint32_t position) {
    return ADJACENCY_BEGIN(index, variable)[position];
}

#endif
