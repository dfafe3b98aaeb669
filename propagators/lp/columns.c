#include "propagators/lp/columns.h"

#include "lp/relax.h"
#include "propagators/load/value_budget.h"

enum { MOST_ENTRIES = 2000000 };

Affine columns_affine(Columns *columns, View view) {
    const Solver *solver = columns->loader->solver;
    if (view_is_fixed(solver, view)) return affine_constant(view_lower(solver, view));
    uint32_t variable = view_variable(view);
    if (columns_find(columns, variable) == NO_COLUMN) {
        if (variable >= columns->places.count) VEC_RESIZE(&columns->places, (size_t)variable + 1);
        VEC_PUSH(&columns->sides, side_of(variable));
        columns->places.items[variable] = (uint32_t)columns->sides.count;
        VEC_PUSH(&columns->program->columns,
                 columns_bounds(columns, columns_find(columns, variable)));
    }
    return (Affine){view.offset, columns_find(columns, variable),
                    side_is_negative(view.side) ? -1 : 1};
}

static Affine column_of_operand(void *context, Operand operand) {
    Columns *columns = context;
    return columns_affine(columns, loader_view(columns->loader, operand));
}

static Affine column_of_value(void *context, Operand operand, int64_t value) {
    Columns *columns = context;
    Loader *loader = columns->loader;
    Literal equal = solver_equals(loader->solver, loader_view(loader, operand), value);
    return columns_affine(columns, view_of_boolean(equal));
}

static bool lacks_values(void *context, Operand operand) {
    Loader *loader = ((Columns *)context)->loader;
    return is_lazy(loader, loader_view(loader, operand));
}

void columns_relax_model(Columns *columns) {
    relax_model(columns->program, columns->loader->model,
                (ColumnSource){columns, column_of_operand, column_of_value, lacks_values},
                MOST_ENTRIES);
}

void columns_free(Columns *columns) {
    VEC_FREE(&columns->sides);
    VEC_FREE(&columns->places);
}
