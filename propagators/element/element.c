// Array access: picks the clauses or the propagators that suit the array and the domains.
#include <assert.h>

#include "model/array_access.h"
#include "propagators/by_value.h"
#include "propagators/element/lookup.h"
#include "propagators/element/matrix.h"
#include "propagators/element/scan.h"
#include "propagators/element/selection.h"
#include "propagators/extensional/compact_table.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"
#include "propagators/load/value_budget.h"

enum { MOST_PAIRS_BY_VALUE = 1 << 16 };

// Reads a long array as a matrix, so that the index needs no literal for each of its values.
static void post_folded(Loader *loader, ArrayAccess access) {
    Solver *solver = loader->solver;
    View index = loader_view(loader, access.index);
    int64_t first = access.first;
    int64_t columns = least(FOLDED_COLUMNS, solver->settings->element_positions);
    assert(view_lower(solver, index) >= first && "rows are counted by rounding down");
    View row = solver_new_range(solver, (view_lower(solver, index) - first) / columns,
                                (view_upper(solver, index) - first) / columns);
    View column = solver_new_range(solver, 0, columns - 1);
    ScaledView terms[] = {{1, index}, {-columns, row}, {-1, column}};
    linear_post_equal(loader, LITERAL_TRUE, terms, 3, first);
    matrix_post(loader, &(MatrixAccess){.items = access.is_constant ? NULL : access.items,
                                        .values = access.is_constant ? access.values : NULL,
                                        .cell_count = access.count,
                                        .columns = (uint32_t)columns,
                                        .indices = {row, column},
                                        .result = loader_view(loader, access.result)});
}

static bool has_many_values(const Solver *solver, View index) {
    return view_size(solver, index) > (uint64_t)solver->settings->element_positions;
}

// Each position and each value of the result needs the other, with an item that has the value.
static void post_by_value(Loader *loader, const Choice *choices, uint32_t count, View result) {
    enum { WIDTH = 3, PRUNED_COLUMNS = 2 };
    Solver *solver = loader->solver;
    ValueList values = value_list_of(loader, result);
    Literal *cells = ARENA_ARRAY(&loader->scratch, Literal, (size_t)count * values.count * WIDTH);
    Literal *row = cells;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < values.count; j++, row += WIDTH) {
            row[0] = choices[i].chosen;
            row[1] = values.items[j].literal;
            row[2] = value_literal(solver, choices[i].item, values.items[j].value);
            SOLVER_CLAUSE(solver, literal_negate(row[0]), row[1], literal_negate(row[2]));
        }
    }
    compact_table_post(loader, (LiteralRows){cells, WIDTH, count * values.count}, PRUNED_COLUMNS);
}

static void post_choices(Loader *loader, ArrayAccess access, View index, View result,
                         Strength strength) {
    ValueList positions = value_list_of(loader, index);
    Choice *choices = ARENA_ARRAY(&loader->scratch, Choice, positions.count);
    for (uint32_t i = 0; i < positions.count; i++) {
        int64_t position = positions.items[i].value - access.first;
        assert(position >= 0 && position < access.count && "the index is confined to the array");
        choices[i] =
            (Choice){positions.items[i].literal, loader_view(loader, access.items[position])};
    }
    selection_post(loader, choices, positions.count, result);
    Wide pairs = (Wide)positions.count * view_size(loader->solver, result);
    if (strength == STRENGTH_DOMAIN && pairs <= MOST_PAIRS_BY_VALUE)
        post_by_value(loader, choices, positions.count, result);
}

void post_element(Loader *loader, const Constraint *constraint) {
    ArrayAccess access = array_access(loader->model, constraint);
    View index = loader_view(loader, access.index);
    View result = loader_view(loader, access.result);
    if (!by_value_keep_positions(loader->solver, index, access.first, access.count)) return;
    if (is_lazy(loader, index)) {
        scan_post(loader, &(ScanAccess){.items = access.is_constant ? NULL : access.items,
                                        .values = access.is_constant ? access.values : NULL,
                                        .cell_count = access.count,
                                        .index = {view_plus(index, -access.first), 1},
                                        .line = {view_constant(0), 0},
                                        .result = result});
    } else if (has_many_values(loader->solver, index)) {
        post_folded(loader, access);
    } else if (access.is_constant) {
        lookup_post(loader, index, access.first, access.values, result, constraint->strength);
    } else {
        post_choices(loader, access, index, result, constraint->strength);
    }
}

// Once either index is fixed, the other is scanned.
static void post_scans(Loader *loader, const MatrixAccess *matrix) {
    ScanAxis axes[AXES] = {
        {view_plus(matrix->indices[ROWS], -matrix->firsts[ROWS]), matrix->columns},
        {view_plus(matrix->indices[COLUMNS], -matrix->firsts[COLUMNS]), 1}};
    for (unsigned axis = 0; axis < AXES; axis++) {
        scan_post(loader, &(ScanAccess){.items = matrix->items,
                                        .cell_count = matrix->cell_count,
                                        .index = axes[axis],
                                        .line = axes[!axis],
                                        .result = matrix->result});
    }
}

void post_element_2d(Loader *loader, const Constraint *constraint) {
    Element2dArguments matrix = element_2d_arguments(loader->model, constraint);
    MatrixAccess access = {.items = matrix.items.at,
                           .cell_count = matrix.items.count,
                           .columns = (uint32_t)matrix_columns(matrix),
                           .firsts = {matrix.first_row, matrix.first_column}};
    Operand indices[AXES] = {matrix.row, matrix.column};
    size_t lengths[AXES] = {matrix_rows(matrix), matrix_columns(matrix)};
    for (size_t axis = 0; axis < AXES; axis++) {
        access.indices[axis] = loader_view(loader, indices[axis]);
        if (!by_value_keep_positions(loader->solver, access.indices[axis], access.firsts[axis],
                                     lengths[axis]))
            return;
    }
    access.result = loader_view(loader, matrix.result);
    (any_is_lazy(loader, access.indices, AXES) ? post_scans : matrix_post)(loader, &access);
}
