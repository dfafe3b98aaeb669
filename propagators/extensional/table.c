#include "propagators/extensional/table.h"

#include <assert.h>

#include "base/sort.h"
#include "model/arguments.h"
#include "propagators/by_value.h"
#include "propagators/extensional/compact_table.h"
#include "propagators/load/globals.h"

static bool is_possible(const Solver *solver, const View *items, uint32_t width,
                        const int64_t *row) {
    for (uint32_t i = 0; i < width; i++) {
        if (!view_contains(solver, items[i], row[i])) return false;
    }
    return true;
}

void table_post(Loader *loader, const View *items, uint32_t width, const int64_t *cells,
                size_t row_count) {
    Solver *solver = loader->solver;
    const int64_t **rows = ARENA_ARRAY(&loader->scratch, const int64_t *, row_count);
    size_t count = 0;
    for (size_t i = 0; i < row_count; i++) {
        if (is_possible(solver, items, width, cells + i * width)) rows[count++] = cells + i * width;
    }
    Literal *literals = ARENA_ARRAY(&loader->scratch, Literal, count * width);
    int64_t *values = ARENA_ARRAY(&loader->scratch, int64_t, count);
    for (uint32_t column = 0; column < width; column++) {
        for (size_t i = 0; i < count; i++) values[i] = rows[i][column];
        size_t distinct = sort_distinct_integers(values, count);
        // Literals that are made out of order would each move the others along.
        for (size_t i = 0; i < distinct; i++) solver_equals(solver, items[column], values[i]);
        for (size_t i = 0; i < count; i++)
            literals[i * width + column] = solver_equals(solver, items[column], rows[i][column]);
        by_value_keep_only(solver, items[column], values, distinct, true);
    }
    compact_table_post(loader, (LiteralRows){literals, width, (uint32_t)count}, width);
}

void post_table(Loader *loader, const Constraint *constraint) {
    TableArguments table = table_arguments(loader->model, constraint);
    uint32_t width = table.items.count;
    assert(width > 0 && table.cells.count % width == 0 && "the cells are whole rows");
    table_post(loader, loader_views(loader, table.items), width, table.cells.at,
               table.cells.count / width);
}
