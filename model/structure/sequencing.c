#include "model/structure/sequencing.h"

#include "model/arguments.h"
#include "model/structure/lists/readers.h"

// Reading may take this much work, for each argument of the model and for each pair of a grid.
enum { LEAST_WORK = 2000000, WORK_PER_ARGUMENT = 60, WORK_PER_PAIR = 400, FEWEST_ORDERS = 6 };
// Under a 0/1 matrix, a sum over a position is read once for each item.
enum { PAIRS_PER_SUM = 100 };
enum { MOST_LABELLED_PAIRS = 1 << 21, FLAG_VALUES = 2 };

typedef struct {
    const Clues *clues;
    Objective objective;
    Splitter splitter;
    bool *is_sampled, *is_label; // by variable
    Facts facts;
    Arena arena;
} Recovery;

// An inequality between two wide variables that something can switch off.
static bool may_be_an_order(const Model *model, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_LE) return false;
    OperandSpan terms = linear_arguments(model, constraint).terms;
    uint32_t wide = 0;
    for (uint32_t i = 0; i < terms.count && terms.count <= MOST_FORM_TERMS; i++)
        wide += !model_is_binary(model, terms.at[i]);
    return wide >= 2 && (constraint->reification != REIFY_ALWAYS || wide < terms.count);
}

static bool may_have_plant(const Model *model) {
    size_t orders = 0;
    for (size_t i = 0; i < model->constraints.count && orders < FEWEST_ORDERS; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        bool is_resource = kind_has(constraint->kind, TRAIT_RESOURCE) ||
                           (constraint->kind == KIND_DIFFN && diffn_has_lanes(model, constraint));
        orders += is_resource ? FEWEST_ORDERS : may_be_an_order(model, constraint);
    }
    return orders >= FEWEST_ORDERS;
}

Clues clues_new(const Model *model) {
    Clues clues = {0};
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (model_is_float(model, operand_of(i))) return clues;
    }
    if (model->inconsistent) return clues;
    clues.suggest_plant = may_have_plant(model);
    clues.grids = grids_find(model, &clues.arena);
    return clues;
}

void clues_free(Clues *clues) {
    VEC_FREE(&clues->grids);
    arena_free(&clues->arena);
}

static void flag_cells(const Grid *grid, uint32_t row_length, bool *flags) {
    for (uint32_t i = 0; i < grid->layers * grid->rows && grid->cells; i++)
        flags[operand_variable(grid->cells[i])] =
            row_length == 0 || !position_is_template(i, row_length);
    for (uint32_t i = 0; i < grid->columns && grid->mirror; i++)
        flags[operand_variable(grid->mirror[i])] = true;
}

static bool gather(Recovery *recovery, const bool *is_sampled) {
    facts_free(&recovery->facts);
    recovery->splitter.is_sampled = is_sampled;
    return facts_gather(&recovery->facts, &recovery->splitter, recovery->objective);
}

// Where positions have labels, each pair of items has its facts once for each label.
static bool read_templates(Recovery *recovery, const Grid *grid, uint32_t row_length,
                           Lists *lists) {
    Splitter *splitter = &recovery->splitter;
    uint64_t labels = grid_flag_labels(grid, &recovery->facts, recovery->is_label);
    uint64_t pairs = (uint64_t)grid->columns * grid->columns;
    if (labels > 1 && labels * pairs > MOST_LABELLED_PAIRS) return false;
    uint64_t usual_cases = splitter->most_cases;
    splitter->most_cases += FLAG_VALUES * pairs * labels * labels;
    splitter->work_limit += WORK_PER_PAIR * pairs * (labels - 1);
    splitter->is_label = recovery->is_label;
    flag_cells(grid, row_length, recovery->is_sampled);
    bool is_read = gather(recovery, recovery->is_sampled) &&
                   lists_from_positions(lists, grid, row_length, &recovery->facts);
    splitter->most_cases = usual_cases;
    splitter->is_label = NULL;
    return is_read;
}

// Positions are read from a few of them, since each may have a fact for every pair of items.
static bool read_positions(Recovery *recovery, const Grid *grid, Lists *lists) {
    if (grid->booleans) return lists_from_positions(lists, grid, grid->rows, &recovery->facts);
    flag_cells(grid, 0, recovery->is_sampled);
    uint32_t row_length =
        gather(recovery, recovery->is_sampled) ? grid_row_length(grid, &recovery->facts) : 0;
    return row_length > 0 && read_templates(recovery, grid, row_length, lists);
}

static bool read_toured_plant(const Recovery *recovery, const Grid *grid, Sequencing *plan) {
    SharedTour tour;
    if (!shared_tour_from_arcs(&tour, grid, &recovery->facts)) return false;
    if (plant_from_facts(&plan->plant, &recovery->facts, &tour)) plan->kind = SEQUENCING_PLANT;
    arena_free(&tour.arena);
    return plan->kind == SEQUENCING_PLANT;
}

// Tasks on resources need a plant, unless they lie on the one list.
static bool read_plant(const Recovery *recovery, Sequencing *plan) {
    if (!recovery->clues->suggest_plant || !plant_from_facts(&plan->plant, &recovery->facts, NULL))
        return false;
    plan->kind = lists_from_plant(&plan->lists, &plan->plant) ? SEQUENCING_LISTS : SEQUENCING_PLANT;
    if (plan->kind == SEQUENCING_LISTS) plant_free(&plan->plant);
    return true;
}

static void read_plan(Recovery *recovery, const GridVec *grids, Sequencing *plan) {
    const Grid *end = grids->items + grids->count;
    bool is_matrix = grids->count > 0 && grids->items[0].booleans;
    if (is_matrix && !gather(recovery, NULL)) return;
    for (const Grid *grid = grids->items; grid < end && plan->kind == SEQUENCING_NONE; grid++) {
        if (grid->readings & GRID_POSITIONS && read_positions(recovery, grid, &plan->lists))
            plan->kind = SEQUENCING_LISTS;
    }
    if (plan->kind != SEQUENCING_NONE || (!is_matrix && !gather(recovery, NULL))) return;
    for (const Grid *grid = grids->items; grid < end; grid++) {
        if (grid->readings & GRID_ARCS && read_toured_plant(recovery, grid, plan)) return;
    }
    bool is_plant_first = recovery->facts.usages.count > 0 && grids->count > 0 &&
                          (!grids->items[0].is_circuit ||
                           recovery->facts.prices.count + recovery->facts.makespan > 0);
    if (is_plant_first && read_plant(recovery, plan)) return;
    for (const Grid *grid = grids->items; grid < end && plan->kind == SEQUENCING_NONE; grid++) {
        if (grid->readings & GRID_ARCS && lists_from_arcs(&plan->lists, grid, &recovery->facts))
            plan->kind = SEQUENCING_LISTS;
    }
    if (plan->kind == SEQUENCING_NONE && !is_plant_first) read_plant(recovery, plan);
}

Sequencing sequencing_new(const Model *model, const Clues *clues, const Stop *stop) {
    Sequencing plan = {.objective = {OPERAND_FALSE, false}};
    if (model->strategy.objectives.count > 0) plan.objective = model->strategy.objectives.items[0];
    if (!clues_exist(clues)) return plan;
    Recovery recovery = {.clues = clues, .objective = plan.objective};
    GridVec grids = clues->grids;
    bool *is_choice = ARENA_ARRAY(&recovery.arena, bool, model->variables.count);
    recovery.is_sampled = ARENA_ARRAY(&recovery.arena, bool, model->variables.count);
    recovery.is_label = ARENA_ARRAY(&recovery.arena, bool, model->variables.count);
    uint64_t pairs = 0;
    for (const Grid *grid = grids.items; grid < grids.items + grids.count; grid++) {
        flag_cells(grid, 0, is_choice);
        pairs += (uint64_t)grid->layers * grid->rows * grid->columns;
        if (grid->booleans && grid->readings & GRID_POSITIONS)
            pairs += (uint64_t)grid->columns * model->operands.count / PAIRS_PER_SUM;
    }
    splitter_init(&recovery.splitter, model, is_choice, &recovery.arena);
    recovery.splitter.stop = stop;
    recovery.splitter.work_limit =
        LEAST_WORK + WORK_PER_ARGUMENT * (model->arguments.count + model->operands.count) +
        WORK_PER_PAIR * pairs;
    read_plan(&recovery, &grids, &plan);
    plan.work = recovery.splitter.reader.work + model->arguments.count;
    facts_free(&recovery.facts);
    splitter_free(&recovery.splitter);
    arena_free(&recovery.arena);
    return plan;
}

void sequencing_free(Sequencing *plan) {
    lists_free(&plan->lists);
    plant_free(&plan->plant);
}
