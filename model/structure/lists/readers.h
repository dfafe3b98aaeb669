// The ways to read lists out of facts. Each returns false, with nothing to free, if they do not
// fit.
#ifndef MODEL_STRUCTURE_LISTS_READERS_H
#define MODEL_STRUCTURE_LISTS_READERS_H

#include "model/structure/lists/grids.h"
#include "model/structure/lists/lists.h"
#include "model/structure/plants/plant.h"

bool lists_from_arcs(Lists *lists, const Grid *grid, const Facts *facts);
// For a plant whose machines are the lists, each with a label. The caller frees the arena.
bool shared_tour_from_arcs(SharedTour *tour, const Grid *grid, const Facts *facts);

// Whether facts tie the grid's neighbouring rows together, as they do positions. A few values of
// each row are enough to tell. The length of a list's stretch of rows is the result, or 0.
uint32_t grid_row_length(const Grid *grid, const Facts *facts);
// Flags the variables that give each position its list. Returns their number of values, or else 1.
uint32_t grid_flag_labels(const Grid *grid, const Facts *facts, bool *is_label);
// Whether the reader needs all the facts on a position. A few of each other's are enough.
bool position_is_template(uint32_t position, uint32_t row_length);
bool lists_from_positions(Lists *lists, const Grid *grid, uint32_t row_length, const Facts *facts);

// A plant is a set of lists if its operations are independent, or if all its machines share one
// order. The lists then take over its decisions.
bool lists_from_plant(Lists *lists, Plant *plant);

#endif
