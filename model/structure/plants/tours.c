// Circuits that give the order on one machine each, or on all of them.
#include "model/arguments.h"
#include "model/structure/plants/survey.h"

// The atom of the guard that is a circuit's, or 0.
static uint32_t arc_atom(const Survey *survey, Guard guard) {
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        const Choice *choice = survey_choice(survey, guard.atoms[i]);
        if (choice && choice->circuit != 0) return guard.atoms[i];
    }
    return 0;
}

static bool is_on_circuit(const Survey *survey, uint32_t way, uint32_t circuit) {
    return pair_map_get(&survey->toured, circuit, survey->plant->ways[way].operation) == way;
}

bool ways_share_a_tour(const Survey *survey, uint32_t first, uint32_t second, Guard guard) {
    uint32_t atom = survey->plant->tour_count > 0 ? arc_atom(survey, guard) : 0;
    if (atom == 0) return true;
    if (survey->tour) return survey->queues[first] == survey->queues[second];
    uint32_t circuit = survey_choice(survey, atom)->circuit;
    return is_on_circuit(survey, first, circuit) && is_on_circuit(survey, second, circuit);
}

// A row rests on its own site, which leaves it out of a subcircuit.
static Setting *list_arcs(Survey *survey, const Grid *grid, bool is_reversed) {
    Plant *plant = survey->plant;
    uint32_t size = grid->columns;
    Setting *arcs = ARENA_ARRAY(&plant->arena, Setting, (size_t)size * size);
    for (uint32_t row = 0; row < size; row++) {
        for (uint32_t column = 0; column < size; column++)
            arcs[is_reversed ? column * size + row : row * size + column] = decisions_setting(
                &plant->decisions, survey->facts->model, grid_hint(grid, 0, row, column), NO_ITEM);
        setting_apply(arcs[row * size + row], plant->decisions.resting.items);
    }
    return arcs;
}

// One for all machines ----------------------------------------------------------------------------

static bool has_label(const Survey *survey, uint32_t way, const TourSite *site, int64_t label) {
    if (site->label == 0) return site->value == label;
    uint32_t atom = facts_atom(survey->facts, (Hint){operand_of(site->label), label});
    const uint32_t *atoms = survey->way_atoms[way].atoms;
    return atom != 0 && (atoms[0] == atom || atoms[1] == atom);
}

static uint32_t way_in_queue(Survey *survey, const TourSite *site, uint32_t queue) {
    uint32_t operation = survey->operations[site->point];
    uint32_t found = NO_ITEM;
    if (operation == NO_OPERATION) return NO_ITEM;
    FOR_EACH_WAY (way, survey->plant, operation) {
        if (has_label(survey, way, site, survey->tour->queues[queue].label))
            survey->queues[found = way] = queue;
    }
    return found;
}

// What holds an operation back when it is first in its queue is taken to do so anywhere.
static void release_from_heads(const Survey *survey) {
    const Facts *facts = survey->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        uint32_t operation = survey->operations[lag->to];
        uint32_t atom =
            lag->from == 0 && lag->kind != LAG_OPTION ? arc_atom(survey, lag->guard) : 0;
        if (atom == 0 || operation == NO_OPERATION) continue;
        int64_t column = facts_hint(facts, atom).value - survey->tour->grid->first;
        FOR_EACH_WAY (way, survey->plant, operation) {
            if (survey->queues[way] == NO_ITEM || !way_meets(survey, way, lag->guard)) continue;
            uint32_t head = survey->tour->queues[survey->queues[way]].head;
            Window *window = &survey->plant->ways[way].window;
            if (head == column || head == survey_choice(survey, atom)->row)
                window->lower = (int32_t)greatest(window->lower, lag->weight);
        }
    }
}

static void add_queues(Survey *survey) {
    const SharedTour *shared = survey->tour;
    Plant *plant = survey->plant;
    uint32_t size = shared->grid->columns;
    Setting *arcs = list_arcs(survey, shared->grid, shared->is_reversed);
    survey->queues = ARENA_ARRAY(&survey->arena, uint32_t, plant->way_count);
    for (uint32_t way = 0; way < plant->way_count; way++) survey->queues[way] = NO_ITEM;
    plant->tour_count = shared->queue_count;
    plant->tours = ARENA_ARRAY(&plant->arena, MachineTour, plant->tour_count);
    for (uint32_t i = 0; i < plant->tour_count; i++) {
        uint32_t *ways = ARENA_ARRAY(&plant->arena, uint32_t, size);
        for (uint32_t site = 0; site < size; site++)
            ways[site] = way_in_queue(survey, &shared->sites[site], i);
        plant->tours[i] =
            (MachineTour){size, shared->queues[i].head, shared->queues[i].tail, ways, arcs};
    }
}

// One for each machine ----------------------------------------------------------------------------

// What the lags under a row's arcs have in common.
typedef struct {
    uint32_t from, to; // points; 0 once two differ
    uint32_t atom;     // one of its arcs
} Row;

static void describe_rows(const Survey *survey, Row **rows) {
    const Facts *facts = survey->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        uint32_t atom = arc_atom(survey, lag->guard);
        if (atom == 0 || survey->operations[lag->from] == NO_OPERATION ||
            survey->operations[lag->to] == NO_OPERATION)
            continue;
        const Choice *choice = survey_choice(survey, atom);
        Row *row = &rows[choice->circuit - 1][choice->row];
        if (row->atom == 0) *row = (Row){lag->from, lag->to, atom};
        if (row->from != lag->from) row->from = 0;
        if (row->to != lag->to) row->to = 0;
    }
}

// The first way that no conflict keeps from the row's arc.
static uint32_t way_of_row(const Survey *survey, const PairMap *bans, Row row, bool is_reversed) {
    uint32_t operation = survey->operations[is_reversed ? row.to : row.from];
    if (operation == NO_OPERATION) return NO_ITEM;
    FOR_EACH_WAY (way, survey->plant, operation) {
        const uint32_t *atoms = survey->way_atoms[way].atoms;
        if (pair_map_get(bans, row.atom, atoms[0]) == PAIR_MAP_ABSENT &&
            pair_map_get(bans, row.atom, atoms[1]) == PAIR_MAP_ABSENT)
            return way;
    }
    return NO_ITEM;
}

// The atom of a row's chosen arc, if the guard has that and so many others.
static uint32_t chosen_arc(const Survey *survey, Row *const *rows, Guard guard, uint32_t others) {
    uint32_t atom = arc_atom(survey, guard);
    const Choice *choice = survey_choice(survey, atom);
    bool has_size = guard.atoms[others] != 0 && guard.atoms[others + 1] == 0;
    return atom != 0 && has_size && rows[choice->circuit - 1][choice->row].atom == atom ? atom : 0;
}

// A choice's value may give a row another arc, such as the one to itself.
static void ban_by_other_arc(const Survey *survey, Row *const *rows, const Lag *lag,
                             PairMap *bans) {
    uint32_t number = survey->choice_numbers[lag->to];
    if (lag->kind != LAG_EXACT || lag->from != 0 || number == 0 || lag->guard.atoms[1] != 0) return;
    const Choice *choice = &survey->choices.items[number - 1];
    uint32_t atom = choice->circuit == 0 ? 0 : rows[choice->circuit - 1][choice->row].atom;
    if (atom != 0 && lag->guard.atoms[0] != 0 &&
        facts_hint(survey->facts, atom).value != lag->weight)
        pair_map_put(bans, atom, lag->guard.atoms[0], 0);
}

// An arc may rule out a choice's value, or give it another.
static void list_bans(const Survey *survey, Row *const *rows, PairMap *bans) {
    const Facts *facts = survey->facts;
    for (size_t i = 0; i < facts->conflicts.count; i++) {
        Guard guard = facts->conflicts.items[i];
        uint32_t atom = chosen_arc(survey, rows, guard, 1);
        if (atom != 0) pair_map_put(bans, atom, guard.atoms[guard.atoms[0] == atom], 0);
    }
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        ban_by_other_arc(survey, rows, lag, bans);
        uint32_t atom =
            lag->kind == LAG_EXACT && lag->from == 0 ? chosen_arc(survey, rows, lag->guard, 0) : 0;
        Range values = facts_window(facts, lag->to);
        for (int64_t value = values.lower;
             atom != 0 && value <= values.upper && values.upper - values.lower < SMALL_DOMAIN;
             value++) {
            uint32_t other = facts_atom(facts, (Hint){operand_of(lag->to), value});
            if (value != lag->weight && other != 0) pair_map_put(bans, atom, other, 0);
        }
    }
}

static void add_tour(Survey *survey, uint32_t number, const Row *rows, const PairMap *bans) {
    const Model *model = survey->facts->model;
    Plant *plant = survey->plant;
    CircuitArguments circuit =
        circuit_arguments(model, &model->constraints.items[survey->circuits.items[number]]);
    uint32_t size = circuit.successors.count;
    MachineTour tour = {size, NO_ITEM, NO_ITEM, ARENA_ARRAY(&plant->arena, uint32_t, size), NULL};
    bool is_reversed = size > 0 && rows[size / 2].from == 0;
    uint32_t depots = 0;
    for (uint32_t site = 0; site < size; site++) {
        tour.ways[site] = way_of_row(survey, bans, rows[site], is_reversed);
        if (tour.ways[site] == NO_ITEM) tour.head = tour.tail = site;
        depots += tour.ways[site] == NO_ITEM;
    }
    if (depots != 1) return;
    Grid grid = {.layers = 1,
                 .rows = size,
                 .columns = size,
                 .cells = circuit.successors.at,
                 .first = circuit.first};
    tour.arcs = list_arcs(survey, &grid, is_reversed);
    for (uint32_t row = 0; row < size; row++) {
        if (row != tour.head)
            pair_map_put(&survey->toured, number + 1, plant->ways[tour.ways[row]].operation,
                         tour.ways[row]);
    }
    plant->tours[plant->tour_count++] = tour;
}

void survey_tours(Survey *survey) {
    const Model *model = survey->facts->model;
    size_t count = survey->circuits.count;
    if (survey->tour) {
        add_queues(survey);
        release_from_heads(survey);
    }
    if (count == 0) return;
    Row **rows = ARENA_ARRAY(&survey->arena, Row *, count);
    for (size_t i = 0; i < count; i++)
        rows[i] = ARENA_ARRAY(
            &survey->arena, Row,
            constraint_length(model, &model->constraints.items[survey->circuits.items[i]]));
    describe_rows(survey, rows);
    PairMap bans = {0};
    list_bans(survey, rows, &bans);
    survey->plant->tours = ARENA_ARRAY(&survey->plant->arena, MachineTour, count);
    for (uint32_t i = 0; i < count; i++) add_tour(survey, i, rows[i], &bans);
    pair_map_free(&bans);
}
