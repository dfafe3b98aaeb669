#include "heuristics/local/annealer.h"

#include <math.h>
#include <string.h>

#include "heuristics/local/ordering.h"

enum {
    WORK_PER_ROUND = 20000,
    WORK_PER_MOVE = 5,
    SHORTEST_COOLING = 1000000, // and so much more for each choice:
    COOLING_PER_CHOICE = 5000,
    FOCUSED_PERCENT = 30, // of the moves start from a violation, while there is one
    FEWEST_ROUNDS_ASTRAY = 60,
    NODES_PER_FURTHER_ROUND = 1000,
    LEAST_WORK_BETWEEN_DECAYS = 1000000,
    WORK_PER_NODE_BETWEEN_DECAYS = 100,
};

// In each round. The cost's weight stays between the first bound over a large change of cost and
// the second over a small one.
static const double WEIGHT_GROWTH = 1.03, WEIGHT_STEP = 0.06, COST_WEIGHT_STEP = 0.01;
static const double LEAST_COST_WEIGHT = 0.1, MOST_COST_WEIGHT = 3;
static const double WEIGHT_DECAY = 0.95, HEAVIEST_WEIGHT = 1e12;

typedef struct {
    Kick *kick;
    bool aims_at_cost; // it starts from a choice that is to blame for the cost
    uint32_t chain;
} MoveKind;

static const MoveKind KINDS[MOVE_KINDS] = {
    {kick_jump, false, 0},        {kick_step, false, 0},    {kick_fields, false, 0},
    {kick_relatives, false, 0},   {kick_swap, false, 0},    {kick_swap_relatives, false, 0},
    {kick_swap_fields, false, 0}, {kick_stretch, false, 0}, {kick_step, true, 0},
    {kick_swap, true, 0},         {kick_jump, false, 3},    {kick_swap, false, 3},
    {kick_step, true, 3},         {kick_step, true, 30}};

// Solutions ---------------------------------------------------------------------------------------

// The walk's own cost may be only a bound on the model's.
static void note_if_solution(Annealer *annealer) {
    Walk *walk = &annealer->walk;
    if (walk_violated_count(walk) > 0) return;
    int64_t cost = objective_cost(annealer->reformulation.objective, walk->network.values);
    snapshot_take(&walk->latest, walk->network.values);
    cooling_note_solution(&annealer->cooling, cost);
    if (cost >= annealer->best_cost) return;
    annealer->best_cost = cost;
    snapshot_take(&walk->best, walk->network.values);
}

// What would give the choices these values.
static ChangeVec list_changes(Annealer *annealer, const Number *values) {
    Network *network = &annealer->walk.network;
    ChangeVec changes = {0};
    for (size_t i = 0; i < annealer->choices.list.count; i++) {
        uint32_t variable = annealer->choices.list.items[i].variable;
        int64_t value = network_nearest_value(network->model, variable, values[variable].integer);
        if (value != network->values[variable].integer)
            VEC_PUSH(&changes, (Change){variable, value});
    }
    network->reading.work += annealer->choices.list.count;
    return changes;
}

static void go_to(Annealer *annealer, const Number *values) {
    ChangeVec changes = list_changes(annealer, values);
    walk_make(&annealer->walk, changes.items, changes.count);
    VEC_FREE(&changes);
    annealer->rounds_astray = 0;
    note_if_solution(annealer);
}

Number *annealer_copy_best(Annealer *annealer) {
    Network *network = &annealer->walk.network;
    size_t count = network->model->variables.count;
    Number *solution = memory_copy(annealer->walk.best.values, count, sizeof *solution);
    network->reading.work +=
        count / 8 + ordering_restore(network->model, &annealer->reformulation.orders, solution);
    ChangeVec changes = list_changes(annealer, solution);
    network_try(network, changes.items, changes.count, INFINITY);
    memcpy(solution, network->values, count * sizeof *solution);
    network_undo(network);
    VEC_FREE(&changes);
    return solution;
}

// Moves -------------------------------------------------------------------------------------------

static Suspect draw_first(Annealer *annealer, MoveKind kind) {
    Walk *walk = &annealer->walk;
    if (walk_violated_count(walk) > 0 && random_percent(&walk->random, FOCUSED_PERCENT))
        return suspect_of_violation(&walk->network, &walk->random, walk_draw_violated(walk));
    if (kind.aims_at_cost) {
        Operand value = walk->objective.value;
        int direction = walk->objective.maximize != operand_is_negated(value) ? 1 : -1;
        return suspect_of_value(&walk->network, &walk->random,
                                (Suspect){operand_variable(value), direction, 0});
    }
    uint32_t place = random_below(&walk->random, (uint32_t)annealer->choices.list.count);
    return (Suspect){.variable = annealer->choices.list.items[place].variable};
}

static bool try_alone(Annealer *annealer, const Move *kick, double limit) {
    Walk *walk = &annealer->walk;
    int64_t cost = walk_cost(walk);
    double rise = walk_try(walk, kick->changes, kick->count, limit);
    double change = (double)(walk_cost(walk) - cost);
    if (rise <= limit || rise <= walk->cost_weight * change)
        cooling_note_change(&annealer->cooling, change, rise <= limit);
    if (rise <= limit) {
        walk_keep(walk, kick->changes, kick->count);
    } else {
        network_undo(&walk->network);
    }
    return rise <= limit;
}

// Returns whether it was kept.
static bool make_move(Annealer *annealer, MoveKind kind, double temperature) {
    Walk *walk = &annealer->walk;
    walk->network.reading.work += WORK_PER_MOVE;
    Suspect first = draw_first(annealer, kind);
    Move kick;
    kick.count = 0;
    if (!is_listed_choice(&annealer->choices, first.variable) ||
        !kind.kick(walk, &annealer->choices, first, &kick))
        return false;
    double limit = -temperature * walk->cost_weight * log(1 - random_fraction(&walk->random));
    return kind.chain > 0 ? walk_chain(walk, &kick, kind.chain, limit)
                          : try_alone(annealer, &kick, limit);
}

// Rounds ------------------------------------------------------------------------------------------

static void weigh_constraints(Annealer *annealer) {
    Network *network = &annealer->walk.network;
    for (size_t i = 0; i < network->violated.count; i++) {
        uint32_t index = network->violated.items[i];
        double weight = WEIGHT_GROWTH * network->details[index].weight + WEIGHT_STEP;
        network_set_weight(network, index, fmin(weight, HEAVIEST_WEIGHT));
    }
    network->reading.work += network->violated.count;
    if (annealer_work(annealer) < annealer->next_decay) return;
    network_decay_weights(network, WEIGHT_DECAY);
    annealer->next_decay = annealer_work(annealer) + LEAST_WORK_BETWEEN_DECAYS +
                           WORK_PER_NODE_BETWEEN_DECAYS * network->model->constraints.count;
}

static void weigh_cost(Annealer *annealer, bool has_met_solution) {
    const Cooling *cooling = &annealer->cooling;
    Walk *walk = &annealer->walk;
    double weight = walk->cost_weight * (1 + (has_met_solution ? 1 : -1) * COST_WEIGHT_STEP);
    walk->cost_weight = fmin(fmax(weight, LEAST_COST_WEIGHT / fmax(1, cooling->large_change)),
                             MOST_COST_WEIGHT / fmax(1, cooling->small_change));
    walk->usual_gain = cooling->large_change;
}

// A kind of move pays by how far it moves the cost, either way. Returns whether it met a solution.
static bool play_round(Annealer *annealer) {
    Walk *walk = &annealer->walk;
    size_t drawn = arm_draw(annealer->arms, MOVE_KINDS, &walk->random);
    uint64_t start = annealer_work(annealer);
    double temperature = cooling_temperature(&annealer->cooling);
    double unit = fmax(1, annealer->cooling.small_change);
    double travel = 0;
    bool has_met_solution = walk_violated_count(walk) == 0;
    while (annealer_work(annealer) < start + WORK_PER_ROUND) {
        int64_t cost = walk_cost(walk);
        if (!make_move(annealer, KINDS[drawn], temperature)) continue;
        travel += sqrt(fabs((double)(walk_cost(walk) - cost)) / unit);
        has_met_solution |= walk_violated_count(walk) == 0;
        note_if_solution(annealer);
    }
    arm_credit(&annealer->arms[drawn], sqrt(travel), annealer_work(annealer) - start);
    return has_met_solution;
}

void annealer_advance(Annealer *annealer) {
    uint64_t start = annealer_work(annealer);
    size_t nodes = annealer->reformulation.model.constraints.count;
    bool has_met_solution = play_round(annealer);
    weigh_constraints(annealer);
    weigh_cost(annealer, has_met_solution);
    cooling_advance(&annealer->cooling, annealer_work(annealer) - start);
    annealer->rounds_astray = has_met_solution ? 0 : annealer->rounds_astray + 1;
    if (annealer->best_cost < INT64_MAX &&
        annealer->rounds_astray > FEWEST_ROUNDS_ASTRAY + nodes / NODES_PER_FURTHER_ROUND)
        go_to(annealer, annealer->walk.latest.values);
}

void annealer_seek(Annealer *annealer) {
    Walk *walk = &annealer->walk;
    uint64_t end = walk_work(walk) + WORK_PER_ROUND;
    while (walk_violated_count(walk) > 0 && walk_work(walk) < end) walk_step(walk);
    note_if_solution(annealer);
}

// The weights that have led to a first solution say nothing of what the cost is worth.
void annealer_reheat(Annealer *annealer, const Number *solution) {
    Network *network = &annealer->walk.network;
    if (annealer->walk.cost_weight == 0) {
        network_decay_weights(network, 0);
        annealer->walk.cost_weight = 1 / HEAVIEST_WEIGHT;
    }
    cooling_restart(&annealer->cooling, objective_cost(annealer->reformulation.objective, solution),
                    SHORTEST_COOLING + COOLING_PER_CHOICE * annealer->choices.list.count);
    Number *values = reformulation_extend(&annealer->reformulation, solution);
    go_to(annealer, values);
    memory_free(values);
    network->reading.work +=
        (network->model->variables.count + network->model->constraints.count) / 4;
}

bool annealer_init(Annealer *annealer, const Model *model, bool keeps_orders, uint64_t seed,
                   const Stop *stop) {
    *annealer = (Annealer){.best_cost = INT64_MAX};
    Reformulation *own = &annealer->reformulation;
    Walk *walk = &annealer->walk;
    if (!reformulation_init(own, model, keeps_orders, stop) ||
        !walk_init(walk, &own->model, &own->definitions, seed))
        return false;
    walk->objective = (Objective){own->descent, own->objective.maximize};
    annealer->choices = choice_arrays_new(&walk->network);
    return annealer->choices.list.count > 0;
}

void annealer_free(Annealer *annealer) {
    choice_arrays_free(&annealer->choices);
    walk_free(&annealer->walk);
    reformulation_free(&annealer->reformulation);
    *annealer = (Annealer){0};
}
