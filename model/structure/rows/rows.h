// A model as rows and links. A row is a sequence of cells, such as one nurse's days. Its short
// rules are compiled into a decision diagram with a layer for each cell, and its long sums are kept
// beside that as resources. A link is a sum over several rows, such as the cover of one shift.
//
// This is a guide and not an equivalent: it may lack some constraints and some values.
#ifndef MODEL_STRUCTURE_ROWS_ROWS_H
#define MODEL_STRUCTURE_ROWS_ROWS_H

#include "model/structure/rows/partition.h"
#include "model/structure/rows/restate.h"

enum { MOST_RESOURCES = 16 };

typedef struct {
    uint32_t link;
    int32_t amount;
} Load;

// What the arcs of one layer may do: set its cell, and add to the cost and to some sums.
typedef struct {
    uint32_t layer, position;
    double cost;
    uint32_t first_load, load_count;
    uint64_t load_hash; // the same in any row for the same loads, and 0 for none
} Effect;

typedef struct {
    uint32_t target, effect;
} RowArc;

// Node 0 ends every path, and the last node starts it. An arc leads to a lower number. A path is
// written as its effect in each layer.
typedef struct {
    uint32_t length, node_count, effect_count, resource_count;
    const uint32_t *cells;      // by layer
    const uint32_t *first_arcs; // by node, and for the end
    const RowArc *arcs;
    const Effect *effects; // layer by layer
    const Load *loads;
    const Source *resources[MOST_RESOURCES];
    const int32_t *amounts;                // by effect and resource
    const int32_t *least_left, *most_left; // by node and resource: on the way to the end
} Row;

typedef struct {
    const Model *model;
    Sums sums;
    uint32_t *definers;
    Partition partition;
    uint32_t *numbers; // by source: a link's number, or a scratch value of its row
    IndexVec links;    // their sources
    IndexVec orders;   // the model's lexicographic constraints
    VEC(Row) rows;     // those that are compiled so far
    size_t arc_count, most_layers, most_effects;
    int64_t *positions; // by source
} Rows;

// Returns false if there are none. They must be freed in either case.
bool rows_find(Rows *rows, const Restatement *restatement);
void rows_free(Rows *rows);
// Returns false if the next row has no path, or too many states, or if it was stopped.
bool rows_compile_next(Rows *rows, const Stop *stop);

static inline bool rows_are_compiled(const Rows *rows) {
    return rows->rows.count == rows->partition.cells.count;
}

static inline const Source *rows_link(const Rows *rows, uint32_t link) {
    return sums_source(&rows->sums, rows->links.items[link]);
}

// Writes a value for each variable of the model, given a path for each row. Rows that the model
// puts in lexicographic order are taken to be interchangeable, and are sorted.
void rows_assign(Rows *rows, uint32_t *const *paths, Number *assignment);
// The other way round. Returns false if some row has no such path.
bool rows_trace(Rows *rows, const Number *assignment, uint32_t *const *paths);

#endif
