#include "heuristics/local/walk.h"

#include <math.h>

enum {
    CHOICES_PER_STEP = 6,
    CHOICES_PER_LINK = 2,
    VALUES_PER_CHOICE = 6,
    SWAPS_PER_CHOICE = 3,
    TABU_TENURE = 3,
    SIDEWAYS_PERCENT = 50,
    NOISE_PERCENT = 1,
    WORK_PER_TRIAL = 4,
    WIDEST_RANDOM_START = 1 << 16,
};

static const double NEGLIGIBLE_RISE = 1e-9;

// The best of the repairs that have been tried.
typedef struct {
    Move move;
    double rise;
} Repair;

double walk_try(Walk *walk, const Change *changes, size_t count, double limit) {
    int64_t cost = walk_cost(walk);
    walk->network.reading.work += WORK_PER_TRIAL;
    double rise =
        network_try(&walk->network, changes, count, limit + walk->cost_weight * walk->usual_gain);
    return rise + walk->cost_weight * (double)(walk_cost(walk) - cost);
}

void walk_keep(Walk *walk, const Change *changes, size_t count) {
    network_keep(&walk->network);
    for (size_t i = 0; i < count; i++) {
        snapshot_note_change(&walk->latest, changes[i].variable);
        snapshot_note_change(&walk->best, changes[i].variable);
    }
}

double walk_make(Walk *walk, const Change *changes, size_t count) {
    double rise = walk_try(walk, changes, count, INFINITY);
    walk_keep(walk, changes, count);
    return rise;
}

static bool is_tabu(const Walk *walk, uint32_t variable) {
    return walk->tabu_until[variable] > walk->steps;
}

static void consider(Walk *walk, const Move *move, Repair *best) {
    double rise = walk_try(walk, move->changes, move->count, best->rise);
    network_undo(&walk->network);
    if (rise < best->rise) *best = (Repair){*move, rise};
}

static void consider_value(Walk *walk, uint32_t variable, Wide wanted, Repair *best) {
    Move move;
    move.count = 1;
    move.changes[0] =
        (Change){variable, network_nearest_value(walk->network.model, variable, wanted)};
    if (move.changes[0].value != walk_value(walk, variable)) consider(walk, &move, best);
}

int64_t walk_draw_step(Walk *walk, int64_t width) {
    uint32_t bits = random_below(&walk->random, highest_set_bit((uint64_t)width) + 1);
    int64_t step = random_between(&walk->random, 1, INT64_C(1) << bits);
    return random_percent(&walk->random, 50) ? step : -step;
}

static void consider_values(Walk *walk, Suspect suspect, Repair *best) {
    uint32_t variable = suspect.variable;
    int64_t lower = model_lower(walk->network.model, operand_of(variable));
    int64_t width = model_upper(walk->network.model, operand_of(variable)) - lower;
    Wide value = walk_value(walk, variable);
    if (width <= VALUES_PER_CHOICE) {
        int64_t start = random_between(&walk->random, 0, width);
        for (int64_t i = 0; i <= width; i++)
            consider_value(walk, variable, lower + (start + i) % (width + 1), best);
        return;
    }
    consider_value(walk, variable, value + suspect.step, best);
    for (int i = 0; i < VALUES_PER_CHOICE / 2; i++) {
        consider_value(walk, variable, value + walk_draw_step(walk, width), best);
        consider_value(walk, variable, lower + random_between(&walk->random, 0, width), best);
    }
}

bool walk_plan_swap(const Walk *walk, uint32_t left, uint32_t right, Move *move) {
    if (right == 0 || walk_value(walk, left) == walk_value(walk, right) || is_tabu(walk, right) ||
        !walk_may_take(walk, left, walk_value(walk, right)) ||
        !walk_may_take(walk, right, walk_value(walk, left)))
        return false;
    move->changes[move->count++] = (Change){left, walk_value(walk, right)};
    move->changes[move->count++] = (Change){right, walk_value(walk, left)};
    return true;
}

static void consider_swaps(Walk *walk, uint32_t variable, Repair *best) {
    for (int i = 0; i < SWAPS_PER_CHOICE; i++) {
        Move swap;
        swap.count = 0;
        uint32_t partner = draw_relative(&walk->network, &walk->random, variable);
        if (walk_plan_swap(walk, variable, partner, &swap)) consider(walk, &swap, best);
    }
}

static Repair find_repair(Walk *walk, uint32_t violated, size_t choices) {
    Network *network = &walk->network;
    network->reading.work++;
    walk->steps++;
    Repair best;
    best.move.count = 0;
    best.rise = INFINITY;
    for (size_t i = 0; i < choices && i < 2 * ((size_t)network->details[violated].part_count + 1);
         i++) {
        Suspect suspect = suspect_of_violation(network, &walk->random, violated);
        if (suspect.variable == 0 || is_tabu(walk, suspect.variable)) continue;
        consider_values(walk, suspect, &best);
        consider_swaps(walk, suspect.variable, &best);
        if (best.rise < -NEGLIGIBLE_RISE && 2 * i >= choices) break;
    }
    return best;
}

void walk_step(Walk *walk) {
    uint32_t violated = walk_draw_violated(walk);
    Repair repair = find_repair(walk, violated, CHOICES_PER_STEP);
    if (repair.rise >= -NEGLIGIBLE_RISE) {
        network_set_weight(&walk->network, violated, walk->network.details[violated].weight + 1);
        uint32_t chance = repair.rise <= NEGLIGIBLE_RISE ? SIDEWAYS_PERCENT : NOISE_PERCENT;
        if (!random_percent(&walk->random, chance)) return;
    }
    walk_make(walk, repair.move.changes, repair.move.count);
}

static double add_link(Walk *walk, const Move *move, uint32_t tenure) {
    for (size_t i = 0; i < move->count; i++) {
        uint32_t variable = move->changes[i].variable;
        VEC_PUSH(&walk->chain, (Change){variable, walk_value(walk, variable)});
        walk->tabu_until[variable] = walk->steps + tenure + 1;
    }
    return walk_make(walk, move->changes, move->count);
}

static void take_back_chain(Walk *walk) {
    Change *changes = walk->chain.items;
    size_t count = walk->chain.count;
    for (size_t i = 0; i < count / 2; i++) {
        Change early = changes[i];
        changes[i] = changes[count - 1 - i];
        changes[count - 1 - i] = early;
    }
    walk_make(walk, changes, count);
}

// It repairs the latest violations, which are those of its own making.
bool walk_chain(Walk *walk, const Move *kick, uint32_t length, double limit) {
    const IndexVec *violated = &walk->network.violated;
    size_t before = violated->count;
    walk->chain.count = 0;
    double rise = add_link(walk, kick, length);
    for (uint32_t i = 0; i < length && violated->count > before; i++) {
        size_t place = before + random_below(&walk->random, (uint32_t)(violated->count - before));
        Repair repair = find_repair(walk, violated->items[place], CHOICES_PER_LINK);
        bool may_go_uphill = violated->count == before + 1 && i + 1 < length;
        if (repair.rise <= NEGLIGIBLE_RISE || may_go_uphill)
            rise += add_link(walk, &repair.move, TABU_TENURE);
    }
    walk->steps += length + TABU_TENURE + 1;
    if (rise > limit) take_back_chain(walk);
    return rise <= limit;
}

double walk_violation(const Walk *walk) {
    const Network *network = &walk->network;
    double total = 0;
    for (size_t i = 0; i < network->violated.count; i++)
        total += network->details[network->violated.items[i]].violation;
    return total;
}

// Most Booleans of a solution are false, and most wide integers are small.
static int64_t first_value(Walk *walk, const Model *model, uint32_t variable) {
    int64_t lower = model_lower(model, operand_of(variable));
    int64_t upper = model_upper(model, operand_of(variable));
    bool is_random = upper - lower > 1 && upper - lower <= WIDEST_RANDOM_START;
    return network_nearest_value(model, variable,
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
    walk->latest = snapshot_new(values, model->variables.count);
    walk->best = snapshot_new(values, model->variables.count);
    bool suits = network_init(&walk->network, model, definitions, values);
    memory_free(values);
    return suits;
}

void walk_free(Walk *walk) {
    network_free(&walk->network);
    memory_free(walk->tabu_until);
    VEC_FREE(&walk->chain);
    snapshot_free(&walk->latest);
    snapshot_free(&walk->best);
}
