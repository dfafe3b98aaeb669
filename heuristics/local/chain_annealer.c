#include "heuristics/local/chain_annealer.h"

#include <math.h>
#include <string.h>

#include "heuristics/local/kicks.h"
#include "model/arguments.h"
#include "model/edit.h"
#include "model/expand/expand.h"

enum {
    WORK_PER_ROUND = 20000,
    WORK_PER_MOVE = 12,
    SHORTEST_COOLING = 500000,
    COOLINGS_SO_FAR = 3, // a cooling takes this fraction of all the work so far
    WORK_PER_NODE_BETWEEN_DECAYS = 100,
};

static const double FIRST_HEAT = 0.2, LEAST_HEAT = 0.002, MOST_HEAT = 50, HEAT_STEP = 1.7;
static const double LAST_PART_OF_HEAT = 0.15;
static const double SMALL_QUANTILE = 0.15, QUANTILE_STEP = 0.02;
static const double WEIGHT_DECAY = 0.7;

typedef struct {
    Kick *kick; // without one, the limit falls below the present cost
    uint32_t chain;
} MoveKind;

static const MoveKind KINDS[MOVE_KINDS] = {
    {kick_jump, 0},  {kick_jump, 3},    {kick_jump, 20},   {kick_swap, 0}, {kick_swap, 3},
    {kick_swap, 20}, {kick_stretch, 0}, {kick_stretch, 3}, {NULL, 10},     {NULL, 200}};

static int64_t present_cost(const ChainAnnealer *annealer) {
    int64_t value = operand_value(annealer->objective.value, annealer->walk.network.values);
    return annealer->objective.maximize ? -value : value;
}

// The cost may exceed the present one by this much.
static void allow_rise(ChainAnnealer *annealer, int64_t rise) {
    network_set_slack(&annealer->walk.network, annealer->limit_node, rise);
}

static void keep_if_best(ChainAnnealer *annealer) {
    Network *network = &annealer->walk.network;
    if (present_cost(annealer) >= annealer->best_cost) return;
    annealer->best_cost = present_cost(annealer);
    memcpy(annealer->best, network->values, annealer->model.variables.count * sizeof(Number));
    network->reading.work += annealer->model.variables.count / 16;
}

static void note_rise(ChainAnnealer *annealer, double rise) {
    if (rise <= 0) return;
    if (annealer->small_rise == 0) annealer->small_rise = rise;
    annealer->small_rise *= 1 + QUANTILE_STEP * (SMALL_QUANTILE - (rise < annealer->small_rise));
}

static double temperature_of(const ChainAnnealer *annealer) {
    double progress = (double)(chain_annealer_work(annealer) - annealer->cooling_start) /
                      (double)annealer->cooling_work;
    return annealer->small_rise * annealer->heat * pow(LAST_PART_OF_HEAT, progress);
}

static int64_t draw_rise(ChainAnnealer *annealer, double temperature) {
    double rise = -temperature * log(1 - random_fraction(&annealer->walk.random));
    return (int64_t)fmin(rise, (double)INTEGER_LIMIT);
}

// A kick that breaks nothing but the limit shows how much the cost usually rises.
static bool try_alone(ChainAnnealer *annealer, const Move *kick) {
    Network *network = &annealer->walk.network;
    const Node *limit = &network->nodes[annealer->limit_node];
    int64_t cost = present_cost(annealer);
    double violation = network_try(network, kick->changes, kick->count);
    if (violation <= limit->weight * limit->tried_violation)
        note_rise(annealer, (double)(present_cost(annealer) - cost));
    (violation == 0 ? network_keep : network_undo)(network);
    return violation == 0;
}

// Returns whether the move has led to another solution.
static bool make_move(ChainAnnealer *annealer, MoveKind kind, double temperature) {
    Walk *walk = &annealer->walk;
    Network *network = &walk->network;
    int64_t cost = present_cost(annealer);
    Move kick = {0};
    network->reading.work += WORK_PER_MOVE;
    if (kind.kick && !kind.kick(walk, &annealer->choices, &kick)) return false;
    allow_rise(annealer, kind.kick ? draw_rise(annealer, temperature) : -1);
    if (kind.chain == 0) return try_alone(annealer, &kick);
    bool is_repaired = walk_chain(walk, &kick, kind.chain);
    if (is_repaired) note_rise(annealer, (double)(cost - present_cost(annealer)));
    return is_repaired;
}

static void play_round(ChainAnnealer *annealer) {
    size_t drawn = arm_draw(annealer->arms, MOVE_KINDS, &annealer->walk.random);
    uint64_t start = chain_annealer_work(annealer);
    double temperature = temperature_of(annealer);
    double descents = 0;
    annealer->walk.network.nodes[annealer->limit_node].tracker.unit = fmax(1, annealer->small_rise);
    while (chain_annealer_work(annealer) < start + WORK_PER_ROUND) {
        int64_t cost = present_cost(annealer);
        if (!make_move(annealer, KINDS[drawn], temperature)) continue;
        descents += present_cost(annealer) < cost;
        keep_if_best(annealer);
    }
    allow_rise(annealer, 0);
    arm_credit(&annealer->arms[drawn], sqrt(descents), chain_annealer_work(annealer) - start);
}

// A restart may leave variables of the expansions, or of presolve, at odds with the rest.
static void seek_solution(ChainAnnealer *annealer) {
    Walk *walk = &annealer->walk;
    uint64_t end = walk_work(walk) + WORK_PER_ROUND;
    while (walk_violated_count(walk) > 0 && walk_work(walk) < end) walk_step(walk);
    if (walk_violated_count(walk) == 0) keep_if_best(annealer);
}

void chain_annealer_advance(ChainAnnealer *annealer) {
    Network *network = &annealer->walk.network;
    if (network->violated.count > 0) {
        seek_solution(annealer);
        return;
    }
    play_round(annealer);
    if (chain_annealer_work(annealer) < annealer->next_decay) return;
    network_decay_weights(network, WEIGHT_DECAY);
    annealer->next_decay = chain_annealer_work(annealer) +
                           WORK_PER_NODE_BETWEEN_DECAYS * annealer->model.constraints.count;
}

void chain_annealer_adopt(ChainAnnealer *annealer, const Hint *values, size_t count) {
    Network *network = &annealer->walk.network;
    ChangeVec changes = {0};
    for (const Hint *hint = values; hint < values + count; hint++) {
        uint32_t variable = operand_variable(hint->operand);
        if (annealer->definitions.definers[variable] == NO_DEFINER)
            VEC_PUSH(&changes, (Change){variable, nearest_in_domain(&annealer->model, variable,
                                                                    hint->value)});
    }
    allow_rise(annealer, 2 * INTEGER_LIMIT);
    network_try(network, changes.items, changes.count);
    network_keep(network);
    VEC_FREE(&changes);
    network->reading.work += count;
    if (network->violated.count == 0) keep_if_best(annealer);
    annealer->first_cost = present_cost(annealer);
}

// One that has ended worse than it began was too hot, and one that has gained nothing too cold.
void chain_annealer_reheat(ChainAnnealer *annealer) {
    if (annealer->cooling_work > 0 && annealer->best_cost >= annealer->first_cost) {
        double step = present_cost(annealer) > annealer->first_cost ? 1 / HEAT_STEP : HEAT_STEP;
        annealer->heat = fmin(MOST_HEAT, fmax(LEAST_HEAT, annealer->heat * step));
    }
    annealer->cooling_start = chain_annealer_work(annealer);
    annealer->cooling_work = SHORTEST_COOLING + annealer->cooling_start / COOLINGS_SO_FAR;
}

// The results of these follow from their expansions' definitions.
static bool has_results_to_define(const void *context, const Model *model,
                                  const Constraint *constraint) {
    (void)context;
    (void)model;
    Kind kind = constraint->kind;
    return kind == KIND_COUNT || kind == KIND_GLOBAL_CARDINALITY || kind == KIND_BIN_PACKING;
}

static void list_choices(ChainAnnealer *annealer) {
    const Network *network = &annealer->walk.network;
    for (uint32_t variable = 1; variable < annealer->model.variables.count; variable++) {
        if (annealer->definitions.definers[variable] == NO_DEFINER &&
            ADJACENCY_DEGREE(&network->mentions, variable) > 0)
            VEC_PUSH(&annealer->choices, variable);
    }
}

bool chain_annealer_init(ChainAnnealer *annealer, const Model *model, Objective objective,
                         uint64_t seed, const Stop *stop) {
    *annealer = (ChainAnnealer){.objective = objective, .best_cost = INT64_MAX, .heat = FIRST_HEAT};
    Model *own = &annealer->model;
    model_copy(own, model);
    if (!model_expand(own, has_results_to_define, NULL, stop) || own->inconsistent ||
        model_is_fixed(own, objective.value))
        return false;
    int64_t sign = objective.maximize ? -1 : 1;
    annealer->limit_node =
        model_add(own, KIND_LINEAR_LE,
                  (Argument[]){argument_integers(&sign, 1), argument_operands(&objective.value, 1),
                               argument_integer(INTEGER_LIMIT)});
    annealer->definitions = definitions_new(own);
    annealer->best = NEW_ARRAY(Number, own->variables.count);
    if (!walk_init(&annealer->walk, own, &annealer->definitions, seed)) return false;
    list_choices(annealer);
    return annealer->choices.count > 0;
}

void chain_annealer_free(ChainAnnealer *annealer) {
    walk_free(&annealer->walk);
    definitions_free(&annealer->definitions);
    model_free(&annealer->model);
    VEC_FREE(&annealer->choices);
    memory_free(annealer->best);
}
