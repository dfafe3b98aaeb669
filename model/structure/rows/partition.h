// Divides the cells into rows. A rule that slides along some cells ties them into a fragment. Any
// other sum joins its fragments too, unless they run side by side, which shows in the many sums
// that take one cell of each. Those are the links: the rows are what is left without them.
#ifndef MODEL_STRUCTURE_ROWS_PARTITION_H
#define MODEL_STRUCTURE_ROWS_PARTITION_H

#include "base/adjacency.h"
#include "model/structure/rows/sums.h"

#define OWNER_LINK (UINT32_MAX - 1) // a sum over several rows
#define OWNER_NONE UINT32_MAX       // it does not matter, or it is a sum over links

typedef struct {
    uint32_t sum, term;
} Use;

typedef struct {
    uint32_t *owners;     // by source: its row, or one of the above
    IndexAdjacency cells; // by row, in their order
    IndexAdjacency sums;  // by row, rising
    ADJACENCY(Use) uses;  // by source: the sums with an owner that have it as a term
    bool is_entangled;    // the sliding rules tie most cells into one fragment
} Partition;

// Returns false unless most cells lie in two or more rows of some length.
bool partition_find(Partition *partition, Sums *sums, Arena *arena);

#endif
