// A model restated with two operations: adding up, and looking a number up in a table. A source is
// a cell, which is a finite choice, or a sum of lookups of earlier sources. Every variable is a
// lookup of one source, and every constraint and every part of the objective is a cost on the
// positions of one. So a clause, a count, a table and a step of an automaton all look alike.
#ifndef MODEL_STRUCTURE_ROWS_SUMS_H
#define MODEL_STRUCTURE_ROWS_SUMS_H

#include <math.h>

#include "model/model.h"

enum {
    LARGEST_LOOKUP = 8192, // no source with more positions has a table
    NARROW_CELL = 255,     // no more positions of a cell than this are tried, after its first
};

// The number `offset + scale * table[position]`, or with no table, `offset + scale * position`.
typedef struct {
    uint32_t source; // source 0 has one position, and serves for constants
    const int64_t *table;
    int64_t scale, offset;
} Lookup;

typedef VEC(Lookup) LookupVec;

// Its positions count from 0. That of a sum is the total of its terms, divided by the step.
typedef struct {
    int64_t size;
    int64_t lower, upper; // the positions outside are forbidden
    double *costs;        // by position, and infinite where it is forbidden; may be null
    double slope;         // a further cost for each position; once settled, only of a wide cell
    const Lookup *terms;  // null for a cell; their sources rise, and each one's least value is 0
    uint32_t term_count;
    int64_t step;
    uint32_t variable; // a cell's first
} Source;

// A cell that only makes up for another source, from which its best position is looked up.
typedef struct {
    uint32_t cell;
    Lookup choice;
} Slack;

typedef struct {
    VEC(Source) sources;
    VEC(Slack) slacks;
    Lookup *variables; // by variable of the model
    bool has_groups;   // some cell stands for several variables
    bool has_failed;   // some number was too large; all results are void
    uint64_t work;
    PairMap known_sums;
    LookupVec merged;
    Arena arena;
} Sums;

static inline Lookup lookup_constant(int64_t value) {
    return (Lookup){.offset = value};
}

static inline int64_t lookup_at(Lookup lookup, int64_t position) {
    return lookup.offset + lookup.scale * (lookup.table ? lookup.table[position] : position);
}

static inline double source_cost(const Source *source, int64_t position) {
    if (position < source->lower || position > source->upper) return INFINITY;
    return source->costs ? source->costs[position] : 0;
}

static inline bool source_has_cost(const Source *source) {
    return source->costs || source->slope != 0 || source->lower > 0 ||
           source->upper < source->size - 1;
}

static inline void source_forget_costs(Source *source) {
    source->costs = NULL;
    source->slope = 0;
    source->lower = 0;
    source->upper = source->size - 1;
}

// Of a sum, given those of its terms' sources.
int64_t source_position(const Source *sum, const int64_t *positions);
// Narrows the bounds so that a lookup with no table, which is not constant, stays in the range.
void source_restrict_line(Source *source, Lookup line, Range allowed);

static inline Source *sums_source(const Sums *sums, uint32_t source) {
    return &sums->sources.items[source];
}

void sums_init(Sums *sums, size_t variable_count);
void sums_free(Sums *sums);

uint32_t sums_new_cell(Sums *sums, uint32_t variable, int64_t size);
// A lookup with a new table, which is zero and is to be filled. Null if the source is too large.
int64_t *sums_new_table(Sums *sums, uint32_t source, Lookup *lookup);
Range sums_range(Sums *sums, Lookup lookup);
Lookup sums_scale(Sums *sums, Lookup lookup, int64_t factor, int64_t addend);
// Sums that differ only by a factor and a constant share one source.
Lookup sums_add(Sums *sums, const Lookup *terms, size_t count);

// The source must be small enough for a table. An infinite cost forbids the position.
void sums_charge(Sums *sums, uint32_t source, int64_t position, double cost);
// Forbids the other values. Holes are left open if the source is too large for a table.
void sums_restrict(Sums *sums, Lookup lookup, IntSet allowed);
void sums_add_cost(Sums *sums, Lookup lookup, double weight);
// Hands each cost that is linear in a sum down to its terms.
void sums_settle_costs(Sums *sums);

// By source: whether it has a cost or a restriction, or is a term of a sum that matters. The caller
// frees the result.
bool *sums_that_matter(const Sums *sums);
// Takes the slack cells out of their sums, and gives the rest the cost of the best choice.
void sums_absorb_slacks(Sums *sums);
// Moves the costs of a sum on a few cells to plain sums of those cells, if it has any and few will
// do. The positions are scratch space.
bool sums_list_tuples(Sums *sums, uint32_t sum, int64_t *positions);
// From the positions of the cells that matter, works out those of the slacks and the sums.
void sums_evaluate(const Sums *sums, int64_t *positions);

#endif
