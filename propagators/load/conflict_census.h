// Counts, for each line, the conflicts that its constraints take part in. Most constraints end as
// clauses or in shared propagators, so a step of conflict analysis is charged to the constraint
// that mentions the most of its variables. After the first conflicts it takes a sample.
#ifndef PROPAGATORS_LOAD_CONFLICT_CENSUS_H
#define PROPAGATORS_LOAD_CONFLICT_CENSUS_H

#include <stddef.h>
#include <stdint.h>

// For a profile: the conflicts that the constraints of each line take part in.
typedef struct {
    uint32_t *line_of_origin;
    size_t line_count;
    uint64_t *conflicts; // by line
} ConflictTally;

typedef struct Loader Loader;
typedef struct ConflictCensus ConflictCensus;

// It observes the loader's engine until it is freed, and adds to the tally.
ConflictCensus *census_new(Loader *loader, const ConflictTally *tally);
void census_free(ConflictCensus *census);

#endif
