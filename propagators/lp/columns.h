// Ties the columns of a linear program to a solver's variables, one to one.
#ifndef PROPAGATORS_LP_COLUMNS_H
#define PROPAGATORS_LP_COLUMNS_H

#include "lp/program.h"
#include "propagators/load/loader.h"

typedef struct {
    Loader *loader;
    LinearProgram *program;
    VEC(Side) sides; // by column
    IndexVec places; // by variable: one more than its column, or 0
} Columns;

#define NO_COLUMN UINT32_MAX

// At level 0: adds the relaxation of the loader's model to the program.
void columns_relax_model(Columns *columns);
// At level 0. It adds a column if the view's variable has none.
Affine columns_affine(Columns *columns, View view);
void columns_free(Columns *columns);

static inline uint32_t columns_find(const Columns *columns, uint32_t variable) {
    return (variable < columns->places.count ? columns->places.items[variable] : 0) - 1;
}

static inline Range columns_bounds(const Columns *columns, uint32_t column) {
    const Engine *engine = &columns->loader->solver->engine;
    Side side = columns->sides.items[column];
    return (Range){engine_lower(engine, side), engine_upper(engine, side)};
}

#endif
