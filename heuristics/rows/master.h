// The master problem of column generation: each row is a mixture of its known paths, and each link
// has a price. It is solved by the method of multipliers, one row at a time, so that a step costs
// a few passes over one row's paths and the prices move smoothly. Nothing here is exact.
//
// A pull rewards each effect in proportion to its present share. As the pull grows, the mixtures
// become single paths: a dive that may still undo any of its choices.
#ifndef HEURISTICS_ROWS_MASTER_H
#define HEURISTICS_ROWS_MASTER_H

#include "heuristics/rows/roster.h"

typedef struct {
    double weight;
    double cost; // of its resources
    double price, change;
    uint32_t idle; // the steps since it had weight
} Column;

typedef struct {
    VEC(Column) columns;
    IndexVec paths; // one after another
    double *shares; // by effect
    double stride;  // of the next gradient step
} Mixture;

// The lower convex hull of a link's charge has this slope up to this total.
typedef struct {
    double slope, end;
} Piece;

typedef struct {
    double total, price;
    double centre;   // the price that it stays near
    double softness; // 1 / unit squared
    double change;
    const Piece *pieces;
} LinkState;

typedef struct {
    const Rows *rows;
    const CostScales *scales;
    Mixture *mixtures;
    LinkState *links;
    VEC(Piece) pieces;
    double stiffness; // how fast a price follows the total
    double pull;
    double *prices, *changes; // by effect of one row
    IndexVec touched;
    uint64_t work;
} Master;

void master_init(Master *master, const Rows *rows, const CostScales *scales, Arena *arena);
void master_free(Master *master);
// Before the first use, and after the scales have changed.
void master_shape_links(Master *master);

// Makes this path the row's whole mixture. The others are forgotten.
void master_reset_row(Master *master, uint32_t row, const uint32_t *path);
void master_add_column(Master *master, uint32_t row, const uint32_t *path);
// Writes the prices of the row's effects to `prices`, and returns that of its cheapest column.
double master_price_row(Master *master, uint32_t row);
// Shifts weight towards the row's cheaper columns.
void master_improve_row(Master *master, uint32_t row);
void master_move_centres(Master *master);
// The row's heaviest column.
const uint32_t *master_leader(const Master *master, uint32_t row, double *weight);

#endif
