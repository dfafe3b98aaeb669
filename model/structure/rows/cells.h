// The decisions of a model as cells. A variable that nothing defines is one, with a position for
// each value. So is a group of Booleans of which at most one is true: position 0 stands for none.
#ifndef MODEL_STRUCTURE_ROWS_CELLS_H
#define MODEL_STRUCTURE_ROWS_CELLS_H

#include "model/structure/definitions.h"
#include "model/structure/rows/sums.h"

// Which constraints may make groups. Those that link rows look the same, and must not.
typedef enum { GROUP_BY_ALL, GROUP_BY_INEQUALITIES, GROUP_BY_NONE } Grouping;

// Makes the cells, in the order of their variables, and gives those their lookups. A wide variable
// keeps only some of its values. Returns false if many are wide.
bool cells_find(Sums *sums, const Model *model, const uint32_t *definers, Grouping grouping);
// The position of each cell in an assignment; 0 where its value was not kept.
void cells_locate(const Sums *sums, const Model *model, const uint32_t *definers,
                  const Number *assignment, int64_t *positions);

#endif
