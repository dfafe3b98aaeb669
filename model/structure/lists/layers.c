// Grids of arc Booleans with a layer for each list, or one for all. A *visit* is one site in one
// layer: as many arcs enter it as leave it, which one equation says, or two that share a Boolean
// for its presence. Visits that share arcs are in one layer, and those that share a one-hot group
// are of one site.
#include "base/union_find.h"
#include "model/arguments.h"
#include "model/structure/lists/grids.h"

enum { FEWEST_VISITS = 8, MOST_CELLS = 1 << 24, NONE = 0 };

typedef struct {
    uint32_t group;
    uint32_t presence; // a variable, or 0
    uint32_t layer, site;
} Visit;

typedef struct {
    const Model *model;
    const OneHots *one_hots;
    VEC(Visit) visits;           // the first is not used
    uint32_t (*ends)[2];         // by variable: the visits on the two sides of its arc
    uint32_t *visit_of_presence; // by variable
} Layers;

// Returns false unless the equation says that two sums of Booleans are equal.
static bool count_sides(const Model *model, const Constraint *constraint, uint32_t counts[2]) {
    if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS) return false;
    LinearArguments linear = linear_arguments(model, constraint);
    counts[0] = counts[1] = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        int64_t factor = linear.coefficients.at[i];
        if (!model_is_binary(model, linear.terms.at[i]) || (factor != 1 && factor != -1))
            return false;
        counts[factor < 0]++;
    }
    return linear.limit == 0 && counts[0] > 0 && counts[1] > 0 && linear.terms.count > 2;
}

// The one-hot group that holds all the terms with this sign.
static uint32_t common_group(const Layers *layers, LinearArguments linear, int64_t sign) {
    uint32_t common[GROUPS_PER_BOOLEAN] = {NO_GROUP, NO_GROUP};
    bool is_first = true;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        const uint32_t *own = layers->one_hots->groups[operand_variable(linear.terms.at[i])];
        if (linear.coefficients.at[i] != sign || model_is_fixed(layers->model, linear.terms.at[i]))
            continue;
        for (uint32_t j = 0; j < GROUPS_PER_BOOLEAN; j++) {
            if (is_first) common[j] = own[j];
            if (common[j] != own[0] && common[j] != own[1]) common[j] = NO_GROUP;
        }
        is_first = false;
    }
    return common[common[0] == NO_GROUP];
}

static void note_arcs(Layers *layers, LinearArguments linear, int64_t sign, uint32_t visit,
                      uint32_t side) {
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (linear.coefficients.at[i] == sign && !model_is_fixed(layers->model, linear.terms.at[i]))
            layers->ends[operand_variable(linear.terms.at[i])][side] = visit;
    }
}

static void note_equation(Layers *layers, LinearArguments linear, const uint32_t counts[2]) {
    bool has_presence = counts[0] == 1 || counts[1] == 1;
    int64_t sign = has_presence ? (counts[0] == 1 ? 1 : -1)
                                : (common_group(layers, linear, 1) != NO_GROUP ? 1 : -1);
    Visit visit = {common_group(layers, linear, sign), 0, 0, 0};
    for (uint32_t i = 0; i < linear.terms.count && has_presence; i++) {
        if (linear.coefficients.at[i] == sign)
            visit.presence = operand_variable(linear.terms.at[i]);
    }
    if (visit.group == NO_GROUP) return;
    uint32_t known = has_presence ? layers->visit_of_presence[visit.presence] : NONE;
    uint32_t number = known != NONE ? known : (uint32_t)layers->visits.count;
    if (known == NONE) VEC_PUSH(&layers->visits, visit);
    layers->visit_of_presence[visit.presence] = number;
    if (!has_presence) note_arcs(layers, linear, sign, number, 1);
    note_arcs(layers, linear, -sign, number, known != NONE);
}

static void number_visits(Layers *layers, Grid *grid) {
    Visit *visits = layers->visits.items;
    uint32_t count = (uint32_t)layers->visits.count;
    uint32_t *parents = union_find_new(count);
    for (size_t i = 0; i < layers->model->variables.count; i++) {
        if (layers->ends[i][0] != NONE && layers->ends[i][1] != NONE)
            union_find_join(parents, layers->ends[i][0], layers->ends[i][1]);
    }
    for (uint32_t i = 1; i < count; i++) visits[i].site = union_find_root(parents, i);
    memory_free(parents);
    PairMap numbers = {0};
    for (uint32_t i = 1; i < count; i++) {
        if (pair_map_get(&numbers, 0, visits[i].site) == PAIR_MAP_ABSENT)
            pair_map_put(&numbers, 0, visits[i].site, grid->layers++);
        if (pair_map_get(&numbers, 1, visits[i].group) == PAIR_MAP_ABSENT)
            pair_map_put(&numbers, 1, visits[i].group, grid->rows++);
        visits[i].layer = pair_map_get(&numbers, 0, visits[i].site);
        visits[i].site = pair_map_get(&numbers, 1, visits[i].group);
    }
    pair_map_free(&numbers);
    grid->repeated = visits[NONE].site = grid->rows++;
    grid->columns = grid->rows;
    grid->most_repeats = grid->layers;
}

static void fill(const Layers *layers, Grid *grid, Arena *arena) {
    const Visit *visits = layers->visits.items;
    size_t rows = (size_t)grid->layers * grid->rows;
    Operand *booleans = ARENA_ARRAY(arena, Operand, rows * grid->columns);
    Operand *presences = ARENA_ARRAY(arena, Operand, rows);
    for (size_t i = 0; i < rows * grid->columns; i++) booleans[i] = OPERAND_FALSE;
    for (size_t i = 1; i < layers->visits.count; i++)
        presences[visits[i].layer * grid->rows + visits[i].site] = operand_of(visits[i].presence);
    for (uint32_t i = 0; i < layers->model->variables.count; i++) {
        const uint32_t *ends = layers->ends[i];
        size_t layer = visits[ends[ends[0] == NONE]].layer;
        if (ends[0] != ends[1])
            booleans[(layer * grid->rows + visits[ends[0]].site) * grid->columns +
                     visits[ends[1]].site] = operand_of(i);
    }
    grid->booleans = booleans;
    grid->presences = presences;
}

// With one layer for all lists, a sum of the arcs at the depot limits their number.
static uint32_t most_lists(const Layers *layers, uint32_t items) {
    const Model *model = layers->model;
    int64_t most = items;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!kind_is_linear(constraint->kind) || constraint->reification != REIFY_ALWAYS) continue;
        LinearArguments linear = linear_arguments(model, constraint);
        uint32_t at_depot = 0;
        for (uint32_t j = 0; j < linear.terms.count; j++) {
            const uint32_t *ends = layers->ends[operand_variable(linear.terms.at[j])];
            at_depot += linear.coefficients.at[j] == 1 && (ends[0] == NONE) != (ends[1] == NONE);
        }
        if (2 * at_depot > items && linear.limit > 0) most = least(most, linear.limit);
    }
    return (uint32_t)most;
}

void grids_find_layers(const Model *model, const OneHots *one_hots, Arena *arena, GridVec *grids) {
    Layers layers = {model, one_hots,
                     .ends = memory_allocate(model->variables.count, sizeof *layers.ends),
                     .visit_of_presence = NEW_ARRAY(uint32_t, model->variables.count)};
    VEC_PUSH(&layers.visits, (Visit){0});
    for (size_t i = 0; i < model->constraints.count; i++) {
        uint32_t counts[2];
        if (count_sides(model, &model->constraints.items[i], counts))
            note_equation(&layers, linear_arguments(model, &model->constraints.items[i]), counts);
    }
    Grid grid = {.readings = GRID_ARCS};
    if (layers.visits.count > FEWEST_VISITS) number_visits(&layers, &grid);
    if (grid.layers == 1) grid.most_repeats = most_lists(&layers, grid.rows - 1);
    if (grid.layers > 0 && grid.layers < grid.rows &&
        (uint64_t)grid.layers * grid.rows * grid.rows <= MOST_CELLS) {
        fill(&layers, &grid, arena);
        VEC_PUSH(grids, grid);
    }
    VEC_FREE(&layers.visits);
    memory_free(layers.ends);
    memory_free(layers.visit_of_presence);
}
