#include "heuristics/local/walk.h"

#include <math.h>

enum {
    CHOICES_PER_STEP = 6,
    VALUES_PER_CHOICE = 6,
    SWAPS_PER_CHOICE = 3,
    DRAWS_FOR_A_CULPRIT = 64,
    SIDEWAYS_PERCENT = 50,
    NOISE_PERCENT = 1,
    WORK_PER_DRAW = 3,
    WIDEST_RANDOM_START = 1 << 16,
};

static const double NEGLIGIBLE_RISE = 1e-9;

typedef struct {
    Change changes[2];
    size_t count;
    double rise;
} Move;

static int64_t value_of(const Walk *walk, uint32_t variable) {
    return walk->network.values[variable].integer;
}

static Part random_part(Walk *walk, const Node *node) {
    walk->network.reading.work += WORK_PER_DRAW;
    size_t place = random_below(&walk->random, (uint32_t)node->part_count);
    return walk->network.parts.items[node->first_part + place];
}

// Whether changing this part alone could lessen the violation, as far as the tally tells.
static bool is_culprit(const Walk *walk, const Node *node, Part part) {
    const Tracker *tracker = &node->tracker;
    int64_t value = value_of(walk, part.variable);
    if (tracker->uses) return tracker->uses[value - tracker->lowest] > 1;
    Kind kind = tracker->constraint->kind;
    bool has_direction =
        kind == KIND_LINEAR_LE || kind == KIND_LINEAR_EQ || kind == KIND_AT_MOST_ONE;
    if (!has_direction || part.factor == 0 || tracker->tally == 0) return true;
    const Variable *variable = &walk->network.model->variables.items[part.variable];
    bool must_fall = (tracker->tally > 0) == (part.factor > 0);
    return value != (must_fall ? variable->lower : variable->upper).integer;
}

static Part draw_culprit(Walk *walk, const Node *node) {
    Part part = random_part(walk, node);
    size_t draws = node->tracker.uses ? node->part_count : DRAWS_FOR_A_CULPRIT;
    for (size_t i = 0; i < draws && !is_culprit(walk, node, part); i++)
        part = random_part(walk, node);
    return part;
}

// Goes back through the definitions to a variable that has none. It may fail, with variable 0.
static Part draw_choice(Walk *walk, const Node **node) {
    const Network *network = &walk->network;
    Part part = draw_culprit(walk, *node);
    while (network->definitions.definers[part.variable] != NO_DEFINER) {
        *node = &network->nodes[network->definitions.definers[part.variable]];
        if ((*node)->part_count == 1) return (Part){0};
        do part = random_part(walk, *node);
        while (part.variable == (*node)->output.variable);
    }
    return part;
}

static void consider(Walk *walk, Move move, Move *best) {
    if (move.changes[0].value == value_of(walk, move.changes[0].variable)) return;
    move.rise = network_try(&walk->network, move.changes, move.count);
    network_undo(&walk->network);
    if (move.rise < best->rise) *best = move;
}

static void consider_value(Walk *walk, uint32_t variable, Wide wanted, Move *best) {
    int64_t value = nearest_in_domain(walk->network.model, variable, wanted);
    consider(walk, (Move){.changes = {{variable, value}}, .count = 1}, best);
}

// Small steps and large ones are equally likely on a logarithmic scale.
static int64_t random_step(Walk *walk, int64_t width) {
    uint32_t bits = random_below(&walk->random, highest_set_bit((uint64_t)width) + 1);
    int64_t step = random_between(&walk->random, 1, INT64_C(1) << bits);
    return random_percent(&walk->random, 50) ? step : -step;
}

static void consider_values(Walk *walk, const Node *node, Part part, Move *best) {
    const Variable *variable = &walk->network.model->variables.items[part.variable];
    int64_t lower = variable->lower.integer;
    int64_t width = variable->upper.integer - lower;
    Wide value = value_of(walk, part.variable);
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
        consider_value(walk, part.variable, value + random_step(walk, width), best);
        consider_value(walk, part.variable, lower + random_between(&walk->random, 0, width), best);
    }
}

// A swap keeps these as they are.
static bool invites_swaps(const Node *node) {
    Kind kind = node->tracker.constraint->kind;
    return node->output.variable == 0 && (kind == KIND_ALL_DIFFERENT || kind == KIND_LINEAR_EQ ||
                                          kind == KIND_AT_MOST_ONE || kind == KIND_CIRCUIT);
}

static bool can_swap(const Walk *walk, uint32_t left, uint32_t right) {
    const Model *model = walk->network.model;
    return value_of(walk, left) != value_of(walk, right) &&
           walk->network.definitions.definers[right] == NO_DEFINER &&
           model_domain_contains(model, operand_of(left), value_of(walk, right)) &&
           model_domain_contains(model, operand_of(right), value_of(walk, left));
}

static void consider_swap(Walk *walk, uint32_t variable, Move *best) {
    const Network *network = &walk->network;
    const Mention *mentions = ADJACENCY_BEGIN(&network->mentions, variable);
    uint32_t count = ADJACENCY_DEGREE(&network->mentions, variable);
    const Node *node = &network->nodes[mentions[random_below(&walk->random, count)].node];
    for (size_t i = 0; invites_swaps(node) && i < node->part_count; i++) {
        uint32_t other = random_part(walk, node).variable;
        if (!can_swap(walk, variable, other)) continue;
        Move swap = {{{variable, value_of(walk, other)}, {other, value_of(walk, variable)}}, 2, 0};
        consider(walk, swap, best);
        return;
    }
}

static Move find_move(Walk *walk, const Node *violated) {
    Move best = {.rise = INFINITY};
    for (size_t i = 0; i < CHOICES_PER_STEP && i < 2 * violated->part_count; i++) {
        const Node *node = violated;
        Part choice = draw_choice(walk, &node);
        if (choice.variable == 0) continue;
        consider_values(walk, node, choice, &best);
        for (int j = 0; j < SWAPS_PER_CHOICE; j++) consider_swap(walk, choice.variable, &best);
        if (best.rise < -NEGLIGIBLE_RISE && i >= CHOICES_PER_STEP / 2) break;
    }
    return best;
}

void walk_step(Walk *walk) {
    Network *network = &walk->network;
    uint32_t place = random_below(&walk->random, (uint32_t)network->violated.count);
    Node *violated = &network->nodes[network->violated.items[place]];
    network->reading.work += WORK_PER_DRAW;
    Move move = find_move(walk, violated);
    if (move.rise >= -NEGLIGIBLE_RISE) {
        violated->weight++;
        uint32_t chance = move.rise <= NEGLIGIBLE_RISE ? SIDEWAYS_PERCENT : NOISE_PERCENT;
        if (!random_percent(&walk->random, chance)) return;
    }
    network_try(network, move.changes, move.count);
    network_keep(network);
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
    walk->random = random_seeded(seed);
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
}
