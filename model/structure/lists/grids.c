#include "model/structure/lists/grids.h"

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
    if (grids.count == 0) grids_find_matrices(model, arena, &grids);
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
        GridAtom atom = {(uint16_t)(cell / grid->rows), (uint16_t)(cell % grid->rows), 0, true};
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
