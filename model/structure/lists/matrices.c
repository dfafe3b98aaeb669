// Grids of Booleans. The one-hot groups that share members fall into rows and columns, each in the
// order of their constraints. A Boolean that is in only one group is an arc from or to a
// depot.
#include "model/arguments.h"
#include "model/structure/lists/grids.h"

enum { FEWEST_GROUPS = 8, MOST_GROUPS = 4000, SIDES = 2, NO_SIDE = 2 };

typedef struct {
    const Model *model;
    OneHots one_hots;
    uint8_t *sides;   // by group
    uint32_t *places; // by group, on its side
    uint32_t size;    // of either side
    uint32_t counts[SIDES];
} Matrix;

static uint32_t other_group(const Matrix *matrix, uint32_t member, uint32_t group) {
    const uint32_t *groups = matrix->one_hots.groups[member];
    return groups[0] == group ? groups[1] : groups[0];
}

// Returns false if the groups that are reached do not have two sides.
static bool take_sides(Matrix *matrix, uint32_t seed, IndexVec *reached) {
    matrix->sides[seed] = 0;
    VEC_PUSH(reached, seed);
    for (size_t next = 0; next < reached->count; next++) {
        uint32_t group = reached->items[next];
        IndexSpan members = adjacent_to(&matrix->one_hots.members, group);
        for (uint32_t i = 0; i < members.count; i++) {
            uint32_t other = other_group(matrix, members.at[i], group);
            if (other == NO_GROUP) continue;
            if (matrix->sides[other] == matrix->sides[group]) return false;
            if (matrix->sides[other] == NO_SIDE) VEC_PUSH(reached, other);
            matrix->sides[other] = (uint8_t)(1 - matrix->sides[group]);
        }
    }
    return true;
}

// Returns the number of Booleans in the last row and column, which are the depot's.
static uint32_t fill(const Matrix *matrix, Operand *booleans, uint32_t size) {
    uint32_t at_depot = 0;
    for (size_t i = 0; i < (size_t)size * size; i++) booleans[i] = OPERAND_FALSE;
    for (uint32_t group = 0; group < matrix->one_hots.members.count; group++) {
        IndexSpan members = adjacent_to(&matrix->one_hots.members, group);
        for (uint32_t i = 0; i < members.count && matrix->sides[group] != NO_SIDE; i++) {
            uint32_t other = other_group(matrix, members.at[i], group);
            size_t own = matrix->places[group];
            size_t across = other == NO_GROUP ? matrix->size : matrix->places[other];
            at_depot += other == NO_GROUP;
            if (across >= size) continue;
            booleans[matrix->sides[group] == 0 ? own * size + across : across * size + own] =
                operand_of(members.at[i]);
        }
    }
    return at_depot;
}

// The number of lists is limited by a sum of the arcs at the depot.
static void limit_repeats(const Matrix *matrix, Grid *grid) {
    const Model *model = matrix->model;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->reification != REIFY_ALWAYS ||
            (constraint->kind != KIND_LINEAR_LE && constraint->kind != KIND_LINEAR_EQ))
            continue;
        LinearArguments linear = linear_arguments(model, constraint);
        bool counts_lists = linear.terms.count >= grid->rows / 2 && linear.limit > 0;
        for (uint32_t j = 0; j < linear.terms.count && counts_lists; j++) {
            const uint32_t *groups = matrix->one_hots.groups[operand_variable(linear.terms.at[j])];
            counts_lists =
                model_is_fixed(model, linear.terms.at[j]) ||
                (linear.coefficients.at[j] == 1 && groups[0] != NO_GROUP && groups[1] == NO_GROUP);
        }
        if (!counts_lists || linear.limit > grid->most_repeats) continue;
        grid->most_repeats = (uint32_t)linear.limit;
        grid->needs_all_repeats |= constraint->kind == KIND_LINEAR_EQ;
    }
}

// A row or column has no group if its one arc is fixed, which is taken to be the depot's.
static void fix_lone_arcs(Grid *grid, Operand *booleans) {
    size_t size = grid->rows;
    for (size_t site = 0; site + 1 < size; site++) {
        bool has_row = false;
        bool has_column = false;
        for (size_t other = 0; other < size; other++) {
            has_row |= !operand_equals(booleans[site * size + other], OPERAND_FALSE);
            has_column |= !operand_equals(booleans[other * size + site], OPERAND_FALSE);
        }
        if (!has_row) booleans[site * size + size - 1] = OPERAND_TRUE;
        if (!has_column) booleans[(size - 1) * size + site] = OPERAND_TRUE;
        grid->most_repeats += grid->most_repeats + 1 < size && !(has_row && has_column);
    }
}

static Grid transposed(Grid grid, Arena *arena) {
    Operand *booleans = ARENA_ARRAY(arena, Operand, (size_t)grid.rows * grid.rows);
    for (size_t i = 0; i < (size_t)grid.rows * grid.rows; i++)
        booleans[i] = grid.booleans[i % grid.rows * grid.rows + i / grid.rows];
    grid.booleans = booleans;
    return grid;
}

static void add_grids(const Matrix *matrix, Arena *arena, GridVec *grids) {
    uint32_t size = matrix->size;
    Operand *booleans = ARENA_ARRAY(arena, Operand, (size_t)(size + 1) * (size + 1));
    bool has_depot = fill(matrix, booleans, size) > 0;
    if (has_depot) fill(matrix, booleans, ++size);
    Grid grid = {GRID_ARCS,
                 .layers = 1,
                 .rows = size,
                 .columns = size,
                 .booleans = booleans,
                 .repeated = has_depot ? size - 1 : NO_COLUMN,
                 .most_repeats = size - 1};
    if (has_depot) limit_repeats(matrix, &grid);
    if (has_depot) fix_lone_arcs(&grid, booleans);
    uint32_t on_diagonal = 0;
    for (size_t i = 0; i < size; i++)
        on_diagonal += !model_is_fixed(matrix->model, booleans[i * size + i]);
    if (has_depot || on_diagonal == 0) {
        VEC_PUSH(grids, grid);
        return;
    }
    grid.readings = GRID_POSITIONS;
    VEC_PUSH(grids, grid);
    Grid other = transposed(grid, arena);
    VEC_PUSH(grids, other);
    grid.readings = GRID_ARCS;
    grid.may_skip = true;
    VEC_PUSH(grids, grid);
}

// Where rows and columns are stated in turn, a site's two groups stand together, and one may be
// missing.
static bool find_places(Matrix *matrix) {
    uint32_t turns = 0;
    uint8_t last_side = NO_SIDE;
    for (uint32_t group = 0; group < matrix->one_hots.members.count; group++) {
        if (matrix->sides[group] == NO_SIDE) continue;
        matrix->places[group] = matrix->counts[matrix->sides[group]]++;
        turns += matrix->sides[group] != last_side;
        last_side = matrix->sides[group];
    }
    matrix->size = matrix->counts[0];
    if (turns < matrix->counts[0]) return matrix->counts[0] == matrix->counts[1];
    matrix->size = 0;
    last_side = NO_SIDE;
    for (uint32_t group = 0; group < matrix->one_hots.members.count; group++) {
        if (matrix->sides[group] == NO_SIDE) continue;
        matrix->size += matrix->sides[group] == 0 || last_side != 0;
        matrix->places[group] = matrix->size - 1;
        last_side = matrix->sides[group];
    }
    return true;
}

void grids_find_matrices(const Model *model, const OneHots *one_hots, Arena *arena,
                         GridVec *grids) {
    Arena scratch = {0};
    Matrix matrix = {.model = model, .one_hots = *one_hots};
    uint32_t groups = matrix.one_hots.members.count;
    matrix.sides = ARENA_ARRAY(&scratch, uint8_t, groups);
    matrix.places = ARENA_ARRAY(&scratch, uint32_t, groups);
    uint32_t seed = NO_GROUP;
    for (uint32_t group = groups; group-- > 0;) {
        matrix.sides[group] = NO_SIDE;
        IndexSpan members = adjacent_to(&matrix.one_hots.members, group);
        if (members.count > 2 &&
            matrix.one_hots.groups[members.at[members.count / 2]][1] != NO_GROUP)
            seed = group;
    }
    IndexVec reached = {0};
    if (seed != NO_GROUP && take_sides(&matrix, seed, &reached) && reached.count >= FEWEST_GROUPS &&
        reached.count <= MOST_GROUPS && find_places(&matrix))
        add_grids(&matrix, arena, grids);
    VEC_FREE(&reached);
    arena_free(&scratch);
}
