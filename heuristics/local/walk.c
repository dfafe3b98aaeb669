#include "heuristics/local/walk.h"

#include <math.h>

#include "heuristics/local/culprits.h"

enum {
    CHOICES_PER_STEP = 6,
    VALUES_PER_CHOICE = 6,
    SWAPS_PER_CHOICE = 3,
    TABU_TENURE = 3,
    SIDEWAYS_PERCENT = 50,
    NOISE_PERCENT = 1,
    WORK_PER_STEP = 3,
    WIDEST_RANDOM_START = 1 << 16,
};

static const double NEGLIGIBLE_RISE = 1e-9;

// The best of the repairs that have been tried.
typedef struct {
    Move move;
    double rise;
} Repair;

static bool is_tabu(const Walk *walk, uint32_t variable) {
    return walk->tabu_until[variable] > walk->steps;
}

static void consider(Walk *walk, const Move *move, Repair *best) {
    double rise = network_try(&walk->network, move->changes, move->count);
    network_undo(&walk->network);
    if (rise < best->rise) *best = (Repair){*move, rise};
}

static void consider_value(Walk *walk, uint32_t variable, Wide wanted, Repair *best) {
    Move move;
    move.count = 1;
    move.changes[0] = (Change){variable, nearest_in_domain(walk->network.model, variable, wanted)};
    if (move.changes[0].value != walk_value(walk, variable)) consider(walk, &move, best);
}

int64_t walk_draw_step(Walk *walk, int64_t width) {
    uint32_t bits = random_below(&walk->random, highest_set_bit((uint64_t)width) + 1);
    int64_t step = random_between(&walk->random, 1, INT64_C(1) << bits);
    return random_percent(&walk->random, 50) ? step : -step;
}

static void consider_values(Walk *walk, const Node *node, Part part, Repair *best) {
    const Variable *variable = &walk->network.model->variables.items[part.variable];
    int64_t lower = variable->lower.integer;
    int64_t width = variable->upper.integer - lower;
    Wide value = walk_value(walk, part.variable);
    if (width <= VALUES_PER_CHOICE) {
        int64_t start = random_between(&walk->random, 0, width);
        for (int64_t i = 0; i <= width; i++)
            consider_value(walk, part.variable, lower + (start + i) % (width + 1), best);
        return;
    }
    if (part.factor != 0) {
        Wide tight = value - wide_divide_up(node->tracker.tally, part.factor);
        consider_value(walk, part.variable, tight, best);
        consider_value(walk, part.variable, tight + 1, best);
    }
    for (int i = 0; i < VALUES_PER_CHOICE / 2; i++) {
        consider_value(walk, part.variable, value + walk_draw_step(walk, width), best);
        consider_value(walk, part.variable, lower + random_between(&walk->random, 0, width), best);
    }
}

// A swap keeps these as they are.
static bool invites_swaps(const Node *node) {
    Kind kind = node->tracker.constraint->kind;
    return node->output.variable == 0 && (kind == KIND_ALL_DIFFERENT || kind == KIND_LINEAR_EQ ||
                                          kind == KIND_AT_MOST_ONE || kind == KIND_CIRCUIT);
}

bool walk_plan_swap(const Walk *walk, uint32_t left, uint32_t right, Move *move) {
    const Model *model = walk->network.model;
    move->changes[0] = (Change){left, walk_value(walk, right)};
    move->changes[1] = (Change){right, walk_value(walk, left)};
    move->count = 2;
    return walk_value(walk, left) != walk_value(walk, right) && !is_tabu(walk, right) &&
           walk->network.definitions.definers[right] == NO_DEFINER &&
           model_domain_contains(model, operand_of(left), walk_value(walk, right)) &&
           model_domain_contains(model, operand_of(right), walk_value(walk, left));
}

bool walk_draw_swap(Walk *walk, uint32_t variable, Move *move) {
    Network *network = &walk->network;
    const Mention *mentions = ADJACENCY_BEGIN(&network->mentions, variable);
    uint32_t count = ADJACENCY_DEGREE(&network->mentions, variable);
    const Node *node = &network->nodes[mentions[random_below(&walk->random, count)].node];
    for (size_t i = 0; invites_swaps(node) && i < node->part_count; i++) {
        if (walk_plan_swap(walk, variable, draw_part(network, &walk->random, node).variable, move))
            return true;
    }
    return false;
}

// If no repair lowers the weighted violation, the constraint's weight rises.
static Repair find_repair(Walk *walk) {
    Network *network = &walk->network;
    uint32_t place = random_below(&walk->random, (uint32_t)network->violated.count);
    Node *violated = &network->nodes[network->violated.items[place]];
    network->reading.work += WORK_PER_STEP;
    walk->steps++;
    Repair best = {.rise = INFINITY};
    for (size_t i = 0; i < CHOICES_PER_STEP && i < 2 * violated->part_count; i++) {
        Culprit culprit = draw_culprit(network, &walk->random, violated);
        uint32_t variable = culprit.part.variable;
        if (variable == 0 || is_tabu(walk, variable)) continue;
        consider_values(walk, culprit.node, culprit.part, &best);
        for (int j = 0; j < SWAPS_PER_CHOICE; j++) {
            Move swap;
            if (walk_draw_swap(walk, variable, &swap)) consider(walk, &swap, &best);
        }
        if (best.rise < -NEGLIGIBLE_RISE && i >= CHOICES_PER_STEP / 2) break;
    }
    if (best.rise >= -NEGLIGIBLE_RISE) violated->weight++;
    return best;
}

void walk_step(Walk *walk) {
    Repair repair = find_repair(walk);
    if (repair.rise >= -NEGLIGIBLE_RISE) {
        uint32_t chance = repair.rise <= NEGLIGIBLE_RISE ? SIDEWAYS_PERCENT : NOISE_PERCENT;
        if (!random_percent(&walk->random, chance)) return;
    }
    network_try(&walk->network, repair.move.changes, repair.move.count);
    network_keep(&walk->network);
}

static void add_link(Walk *walk, const Move *move, uint32_t tenure) {
    for (size_t i = 0; i < move->count; i++) {
        uint32_t variable = move->changes[i].variable;
        VEC_PUSH(&walk->chain, (Change){variable, walk_value(walk, variable)});
        walk->tabu_until[variable] = walk->steps + tenure + 1;
    }
    network_try(&walk->network, move->changes, move->count);
    network_keep(&walk->network);
}

static void take_back_chain(Walk *walk) {
    Change *changes = walk->chain.items;
    size_t count = walk->chain.count;
    for (size_t i = 0; i < count / 2; i++) {
        Change early = changes[i];
        changes[i] = changes[count - 1 - i];
        changes[count - 1 - i] = early;
    }
    network_try(&walk->network, changes, count);
    network_keep(&walk->network);
}

bool walk_chain(Walk *walk, const Move *kick, uint32_t length) {
    walk->chain.count = 0;
    add_link(walk, kick, length);
    for (uint32_t i = 0; i < length && walk_violated_count(walk) > 0; i++) {
        Repair repair = find_repair(walk);
        if (repair.rise <= NEGLIGIBLE_RISE || walk_violated_count(walk) == 1)
            add_link(walk, &repair.move, TABU_TENURE);
    }
    walk->steps += length + TABU_TENURE + 1;
    if (walk_violated_count(walk) == 0) return true;
    take_back_chain(walk);
    return false;
}

double walk_violation(const Walk *walk) {
    const Network *network = &walk->network;
    double total = 0;
    for (size_t i = 0; i < network->violated.count; i++)
        total += network->nodes[network->violated.items[i]].violation;
    return total;
}

// Most Booleans of a solution are false, and most wide integers are small.
static int64_t first_value(Walk *walk, const Model *model, uint32_t variable) {
    int64_t lower = model_lower(model, operand_of(variable));
    int64_t upper = model_upper(model, operand_of(variable));
    bool is_random = upper - lower > 1 && upper - lower <= WIDEST_RANDOM_START;
    return nearest_in_domain(model, variable,
                             is_random ? random_between(&walk->random, lower, upper) : 0);
}

bool walk_init(Walk *walk, const Model *model, const Definitions *definitions, uint64_t seed) {
    *walk = (Walk){.random = random_seeded(seed),
                   .tabu_until = NEW_ARRAY(uint64_t, model->variables.count)};
    Number *values = NEW_ARRAY(Number, model->variables.count);
    for (uint32_t i = 0; i < model->variables.count; i++) {
        values[i] = model_is_float(model, operand_of(i))
                        ? model->variables.items[i].lower
                        : (Number){.integer = first_value(walk, model, i)};
    }
    bool suits = network_init(&walk->network, model, definitions, values);
    memory_free(values);
    return suits;
}

void walk_free(Walk *walk) {
    network_free(&walk->network);
    memory_free(walk->tabu_until);
    VEC_FREE(&walk->chain);
}
