// A grid is a set of choices that may spell out lists: each row takes one column, and no column but
// a repeated one is taken twice. The rows are integers or one-hot groups. Whether a row is a node
// that chooses the next, or a position that chooses its item, is for the facts to say.
#ifndef MODEL_STRUCTURE_LISTS_GRIDS_H
#define MODEL_STRUCTURE_LISTS_GRIDS_H

#include "model/structure/facts/facts.h"

#define NO_COLUMN UINT32_MAX

typedef enum { GRID_ARCS = 1, GRID_POSITIONS = 2 } GridReading;

typedef struct {
    unsigned readings; // those that it allows
    bool is_circuit;
    bool may_skip;   // a row that takes its own column is left out of all lists
    uint32_t layers; // there are several if each list has a circuit of its own
    uint32_t rows, columns;
    const Operand *cells;     // by layer and row, or null
    const Operand *booleans;  // otherwise by layer, row and column
    const Operand *presences; // by layer and row: whether it is in that list. It may be null.
    int64_t first;            // the value for column 0
    const Operand *mirror;    // by column: the row that takes it. It may be null.
    int64_t first_row;
    uint32_t repeated; // a column, or NO_COLUMN; among arcs it is a row too
    uint32_t most_repeats;
    bool needs_all_repeats;
    uint32_t end_count; // the last rows, which end a list each where all share the other end
} Grid;

typedef VEC(Grid) GridVec;

// The likeliest come first. The caller frees the vector.
GridVec grids_find(const Model *model, Arena *arena);
void grids_find_matrices(const Model *model, const OneHots *one_hots, Arena *arena, GridVec *grids);
void grids_find_layers(const Model *model, const OneHots *one_hots, Arena *arena, GridVec *grids);

// A position may have a *tag*: a label that names its list, or a flag for a break before it.
typedef enum { TAG_NONE, TAG_LABEL, TAG_JOIN, TAG_BREAK } Tag;

// What an atom says of a grid: this row takes this column. Or else it is a row's tag, and a label's
// list is in the place of the layer.
typedef struct {
    uint16_t layer, row, column;
    bool is_set;
    uint8_t tag;
} GridAtom;

// By atom, but for those that a fixed row rules out. The caller frees it.
GridAtom *grid_atoms(const Grid *grid, const Facts *facts);

// It never holds if there is no such row.
static inline Hint grid_hint(const Grid *grid, uint32_t layer, uint32_t row, uint32_t column) {
    if (row >= grid->rows) return (Hint){OPERAND_FALSE, 1};
    if (grid->booleans)
        return (Hint){grid->booleans[((size_t)layer * grid->rows + row) * grid->columns + column],
                      1};
    return (Hint){grid->cells[layer * grid->rows + row], grid->first + column};
}

#endif
