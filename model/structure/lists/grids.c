#include "model/structure/lists/grids.h"

#include <string.h>

#include "model/arguments.h"

enum { FEWEST_ROWS = 4, MOST_COLUMNS = 6000, MOST_GRIDS = 4 };

static bool has_size(uint64_t rows, Wide columns) {
    return rows >= FEWEST_ROWS && columns >= FEWEST_ROWS && columns <= MOST_COLUMNS &&
           rows < UINT16_MAX;
}

static Grid integer_grid(unsigned readings, OperandSpan cells, int64_t first, uint32_t columns) {
    return (Grid){readings,          .layers = 1,    .rows = cells.count,  .columns = columns,
                  .cells = cells.at, .first = first, .repeated = NO_COLUMN};
}

static bool begins_like(OperandSpan items, const Grid *grid) {
    for (uint32_t i = 0; i < items.count && items.count == grid->rows; i++) {
        if (!operand_equals(items.at[i], grid->cells[i])) return false;
    }
    return items.count == grid->rows;
}

// The inverse is stated as such, or by `back[forth[i]] = i`.
static void find_mirror(const Model *model, Grid *grid) {
    for (size_t i = 0; i < model->constraints.count && !grid->mirror; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind == KIND_INVERSE) {
            InverseArguments inverse = inverse_arguments(model, constraint);
            bool is_forth = begins_like(inverse.forth, grid);
            if (inverse.forth.count != inverse.back.count || inverse.back.count != grid->columns ||
                (!is_forth && !begins_like(inverse.back, grid)))
                continue;
            grid->mirror = is_forth ? inverse.back.at : inverse.forth.at;
            grid->first_row = is_forth ? inverse.first_forth : inverse.first_back;
        } else if (constraint->kind == KIND_ELEMENT) {
            ElementArguments element = element_arguments(model, constraint);
            if (!operand_equals(element.index, grid->cells[0]) || element.first != grid->first ||
                element.items.count != grid->columns || !model_is_fixed(model, element.result) ||
                model_lower(model, element.result) != grid->first ||
                model_upper(model, element.items.at[1]) >= grid->first + grid->columns ||
                model_domain_size(model, element.items.at[1]) < grid->columns / 2)
                continue;
            grid->mirror = element.items.at;
            grid->first_row = grid->first;
        }
    }
}

// The longest circuit, or all the longest subcircuits as layers.
static void find_circuits(const Model *model, Arena *arena, GridVec *grids) {
    OperandVec cells = {0};
    Grid grid = {0};
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!kind_takes(constraint->kind, SIGNATURE_CIRCUIT)) continue;
        CircuitArguments circuit = circuit_arguments(model, constraint);
        uint32_t count = circuit.successors.count;
        bool is_layer = count == grid.rows && circuit.first == grid.first &&
                        constraint->kind == KIND_SUBCIRCUIT;
        if (!has_size(count, count) || (count <= grid.rows && !is_layer)) continue;
        if (!is_layer) cells.count = 0;
        VEC_APPEND(&cells, circuit.successors.at, count);
        grid = integer_grid(GRID_ARCS, circuit.successors, circuit.first, count);
        grid.layers = (uint32_t)cells.count / count;
        grid.may_skip = constraint->kind == KIND_SUBCIRCUIT && grid.layers == 1;
    }
    if (grid.layers > 0) {
        grid.is_circuit = true;
        grid.cells = arena_copy(arena, cells.items, cells.count, sizeof *cells.items);
        if (grid.layers == 1) find_mirror(model, &grid);
        VEC_PUSH(grids, grid);
    }
    VEC_FREE(&cells);
}

static bool are_declared_together(const Model *model, Operand first, Operand second) {
    const Origin *origins = model->origins.items;
    return origins[model_variable(model, first)->origin].location.offset ==
           origins[model_variable(model, second)->origin].location.offset;
}

// Successors may share one value for the end, which then gets a row that takes no other column. Any
// rows beyond those of the items, before or after them, are the lists' other ends. A second
// such grid is taken for the inverse of the first.
static void add_open_arcs(const Model *model, Grid grid, Arena *arena, GridVec *grids) {
    uint32_t items = grid.columns - 1;
    bool ends_below = grid.repeated == 0 && grid.first >= 0;
    if (grid.rows < items || grid.rows > 2 * items ||
        (!ends_below && (grid.repeated != items || grid.first < 1)))
        return;
    grid.end_count = grid.rows - items;
    bool are_items_first = are_declared_together(model, grid.cells[0], grid.cells[items - 1]);
    Operand *cells = ARENA_ARRAY(arena, Operand, grid.rows + 1);
    cells[grid.repeated] = OPERAND_FALSE;
    for (uint32_t i = 0; i < grid.rows; i++)
        cells[i + (i >= grid.repeated)] =
            grid.cells[are_items_first ? i : (i + grid.end_count) % grid.rows];
    grid.readings = GRID_ARCS;
    grid.cells = cells;
    grid.columns = ++grid.rows;
    if (grid.end_count > 0) grid.mirror = NULL; // it has no cells for the new columns
    Grid *twin = &VEC_LAST(grids);
    if (twin->readings == GRID_ARCS && twin->repeated == grid.repeated && twin->rows == grid.rows &&
        !twin->mirror && grid.end_count == 0) {
        twin->mirror = cells;
        twin->first_row = grid.first;
        return;
    }
    VEC_PUSH(grids, grid);
}

// The depots that pad several routes are no positions.
static void drop_padding(const Model *model, Grid *grid, Arena *arena) {
    enum { ENDS_OF_ONE_ROW = 2 };
    Operand *cells = ARENA_ARRAY(arena, Operand, grid->rows);
    uint32_t count = 0;
    for (const Operand *cell = grid->cells; cell < grid->cells + grid->rows; cell++) {
        if (!model_is_fixed(model, *cell) ||
            model_lower(model, *cell) != grid->first + grid->repeated)
            cells[count++] = *cell;
    }
    if (grid->rows - count <= ENDS_OF_ONE_ROW || count < FEWEST_ROWS) return;
    grid->cells = cells;
    grid->rows = count;
}

static void add_distinct(const Model *model, OperandSpan cells, IntSet repeated, GridVec *grids) {
    int64_t lowest = INT64_MAX;
    int64_t highest = INT64_MIN;
    for (uint32_t i = 0; i < cells.count; i++) {
        lowest = least(lowest, model_lower(model, cells.at[i]));
        highest = greatest(highest, model_upper(model, cells.at[i]));
    }
    Wide columns = (Wide)highest - lowest + 1;
    if (!has_size(cells.count, columns) || int_set_size(repeated) > 1 ||
        columns > 2 * (Wide)cells.count)
        return;
    Grid grid = integer_grid(GRID_POSITIONS, cells, lowest, (uint32_t)columns);
    if (repeated.count > 0 && int_set_lower(repeated) >= lowest &&
        int_set_lower(repeated) <= highest) {
        grid.repeated = (uint32_t)(int_set_lower(repeated) - lowest);
    } else if (columns >= cells.count) {
        grid.readings = GRID_ARCS | (columns == cells.count ? GRID_POSITIONS : 0);
    }
    VEC_PUSH(grids, grid);
}

// Every value but at most one, which need not be counted, occurs once.
static void add_counted(const Model *model, CardinalityArguments counts, GridVec *grids) {
    Range repeated = {0, 0};
    Range once = {INT64_MAX, INT64_MIN};
    uint32_t repeats = 0;
    for (uint32_t i = 0; i < counts.values.count; i++) {
        int64_t value = counts.values.at[i];
        bool is_once = model_upper(model, counts.counts.at[i]) <= 1;
        if (is_once) once = (Range){least(once.lower, value), greatest(once.upper, value)};
        if (!is_once) repeated = (Range){value, value};
        repeats += !is_once;
    }
    if (repeats > 1 || !has_size(counts.items.count, counts.values.count)) return;
    Operand last = counts.items.at[counts.items.count - 2];
    int64_t beyond =
        model_lower(model, last) < once.lower ? model_lower(model, last) : model_upper(model, last);
    bool is_uncounted = repeats == 0 && (beyond < once.lower || beyond > once.upper);
    if (is_uncounted) repeated = (Range){beyond, beyond};
    add_distinct(model, counts.items, (IntSet){&repeated, repeats + is_uncounted}, grids);
}

static void find_distinct(const Model *model, const Constraint *constraint, GridVec *grids) {
    if (constraint->kind == KIND_ALL_DIFFERENT) {
        AllDifferentArguments different = all_different_arguments(model, constraint);
        add_distinct(model, different.items, different.may_repeat, grids);
    } else if (constraint->kind == KIND_GLOBAL_CARDINALITY) {
        add_counted(model, cardinality_arguments(model, constraint), grids);
    } else if (constraint->kind == KIND_INVERSE) {
        InverseArguments inverse = inverse_arguments(model, constraint);
        add_distinct(model, inverse.forth, (IntSet){0}, grids);
        add_distinct(model, inverse.back, (IntSet){0}, grids);
    }
}

// By variable: the constraint that makes it the truth of `cell = value`, plus one.
static uint32_t *find_tests(const Model *model) {
    uint32_t *tests = NEW_ARRAY(uint32_t, model->variables.count);
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        const Constraint *test = &model->constraints.items[i];
        if (test->kind == KIND_LINEAR_EQ && test->reification == REIFY_EQUIVALENT &&
            !operand_is_negated(test->enforcer) && constraint_length(model, test) == 1 &&
            linear_arguments(model, test).coefficients.at[0] == 1)
            tests[operand_variable(test->enforcer)] = i + 1;
    }
    return tests;
}

// Whether the group says that one value occurs once, among these cells. The first group names them.
static bool counts_a_value(const Model *model, const uint32_t *tests, IndexSpan members,
                           OperandVec *cells, int64_t *value) {
    bool is_first = cells->count == 0;
    bool counts = is_first || cells->count == members.count;
    for (uint32_t i = 0; i < members.count && counts; i++) {
        counts = tests[members.at[i]] != 0;
        if (!counts) break;
        LinearArguments test =
            linear_arguments(model, &model->constraints.items[tests[members.at[i]] - 1]);
        if (is_first) VEC_PUSH(cells, test.terms.at[0]);
        counts =
            (i == 0 || test.limit == *value) && operand_equals(cells->items[i], test.terms.at[0]);
        *value = test.limit;
    }
    if (is_first && !counts) cells->count = 0;
    return counts && members.count > 0;
}

// The same may be said by a sum for each value.
static void find_sums_of_tests(const Model *model, const OneHots *one_hots, Arena *arena,
                               GridVec *grids) {
    uint32_t *tests = find_tests(model);
    OperandVec cells = {0};
    Int64Vec values = {0};
    for (uint32_t group = 0; group < one_hots->members.count; group++) {
        int64_t value = 0;
        if (counts_a_value(model, tests, adjacent_to(&one_hots->members, group), &cells, &value))
            VEC_PUSH(&values, value);
    }
    Operand *ones = ARENA_ARRAY(arena, Operand, values.count);
    for (size_t i = 0; i < values.count; i++) ones[i] = OPERAND_TRUE;
    CardinalityArguments counts = {
        .items =
            operand_span(arena_copy(arena, cells.items, cells.count, sizeof(Operand)), cells.count),
        .values = {values.items, (uint32_t)values.count},
        .counts = operand_span(ones, values.count)};
    add_counted(model, counts, grids);
    memory_free(tests);
    VEC_FREE(&cells);
    VEC_FREE(&values);
}

// A matrix says more than a single layer does.
static void find_in_sums(const Model *model, Arena *arena, GridVec *grids) {
    Arena scratch = {0};
    OneHots one_hots = one_hots_new(model, &scratch);
    if (one_hots.members.count >= FEWEST_ROWS) {
        find_sums_of_tests(model, &one_hots, arena, grids);
        if (grids->count == 0) grids_find_layers(model, &one_hots, arena, grids);
        size_t layered = grids->count;
        if (layered == 0 || (grids->items[0].booleans && grids->items[0].layers == 1))
            grids_find_matrices(model, &one_hots, arena, grids);
        if (layered > 0 && grids->count > layered)
            memmove(grids->items, grids->items + 1, --grids->count * sizeof(Grid));
    }
    arena_free(&scratch);
}

// Keeps the largest, and only if there are few of that size: many are the lines of a puzzle.
static void keep_largest(const Model *model, GridVec *grids, size_t from) {
    uint32_t most_rows = 0;
    for (size_t i = from; i < grids->count; i++) {
        if (grids->items[i].rows > most_rows) most_rows = grids->items[i].rows;
    }
    size_t kept = from;
    for (size_t i = from; i < grids->count; i++) {
        bool is_known = from > 0 && grids->items[0].is_circuit && grids->items[0].rows >= most_rows;
        if (grids->items[i].rows == most_rows && !is_known) grids->items[kept++] = grids->items[i];
    }
    grids->count = kept - from > MOST_GRIDS ? from : kept;
    for (size_t i = from; i < grids->count; i++) find_mirror(model, &grids->items[i]);
}

GridVec grids_find(const Model *model, Arena *arena) {
    GridVec grids = {0};
    find_circuits(model, arena, &grids);
    size_t circuits = grids.count;
    for (size_t i = 0; i < model->constraints.count; i++)
        find_distinct(model, &model->constraints.items[i], &grids);
    keep_largest(model, &grids, circuits);
    if (grids.count == 0) find_in_sums(model, arena, &grids);
    for (size_t i = 0, count = grids.count; i < count; i++) {
        if (!grids.items[i].cells || grids.items[i].repeated == NO_COLUMN) continue;
        add_open_arcs(model, grids.items[i], arena, &grids);
        drop_padding(model, &grids.items[i], arena);
    }
    return grids;
}

// A column that a fixed row takes is open to no other, and nor is that row.
static void flag_taken(const Grid *grid, const Model *model, bool *is_row_taken,
                       bool *is_column_taken) {
    for (uint32_t row = 0; row < grid->rows && grid->cells && grid->layers == 1; row++) {
        Wide column = (Wide)model_lower(model, grid->cells[row]) - grid->first;
        is_row_taken[row] = model_is_fixed(model, grid->cells[row]);
        if (is_row_taken[row] && column >= 0 && column < grid->columns && column != grid->repeated)
            is_column_taken[column] = true;
    }
}

GridAtom *grid_atoms(const Grid *grid, const Facts *facts) {
    GridAtom *atoms = NEW_ARRAY(GridAtom, facts->atoms->variables.count);
    bool *is_taken = NEW_ARRAY(bool, (size_t)grid->rows + grid->columns);
    flag_taken(grid, facts->model, is_taken, is_taken + grid->rows);
    for (uint32_t cell = 0; cell < grid->layers * grid->rows; cell++) {
        GridAtom atom = {(uint16_t)(cell / grid->rows), (uint16_t)(cell % grid->rows), 0, true,
                         TAG_NONE};
        for (; atom.column < grid->columns && !is_taken[atom.row]; atom.column++) {
            if (is_taken[grid->rows + atom.column]) continue;
            atoms[facts_atom(facts, grid_hint(grid, atom.layer, atom.row, atom.column))] = atom;
            if (grid->mirror)
                atoms[facts_atom(
                    facts, (Hint){grid->mirror[atom.column], grid->first_row + atom.row})] = atom;
        }
    }
    atoms[0].is_set = false;
    memory_free(is_taken);
    return atoms;
}
