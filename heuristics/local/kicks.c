#include "heuristics/local/kicks.h"

enum { DRAWS_FOR_A_PARTNER = 4 };

static uint32_t draw_place(Walk *walk, const IndexVec *choices) {
    return random_below(&walk->random, (uint32_t)choices->count);
}

bool kick_jump(Walk *walk, const IndexVec *choices, Move *move) {
    const Model *model = walk->network.model;
    uint32_t variable = choices->items[draw_place(walk, choices)];
    int64_t lower = model_lower(model, operand_of(variable));
    int64_t width = model_upper(model, operand_of(variable)) - lower;
    int64_t value = walk_value(walk, variable);
    Wide wanted = lower + random_between(&walk->random, 0, width - 1);
    wanted += wanted >= value;
    if (width > 2 && random_percent(&walk->random, 40))
        wanted = (Wide)value + walk_draw_step(walk, width);
    move->changes[0] = (Change){variable, nearest_in_domain(model, variable, wanted)};
    move->count = 1;
    return move->changes[0].value != value;
}

bool kick_swap(Walk *walk, const IndexVec *choices, Move *move) {
    uint32_t place = draw_place(walk, choices);
    uint32_t variable = choices->items[place];
    if (random_percent(&walk->random, 50) && walk_draw_swap(walk, variable, move)) return true;
    int64_t count = (int64_t)choices->count;
    for (int i = 0; i < DRAWS_FOR_A_PARTNER; i++) {
        int64_t other = place + walk_draw_step(walk, count);
        if (other >= 0 && other < count &&
            walk_plan_swap(walk, variable, choices->items[other], move))
            return true;
    }
    return false;
}

bool kick_stretch(Walk *walk, const IndexVec *choices, Move *move) {
    uint32_t first = draw_place(walk, choices);
    size_t length = 2 + (size_t)magnitude(walk_draw_step(walk, MOST_CHANGES / 2 - 1));
    if (first + length > choices->count) return false;
    const uint32_t *stretch = choices->items + first;
    bool reverses = random_percent(&walk->random, 30);
    size_t shift = random_percent(&walk->random, 50) ? 1 : length - 1;
    move->count = 0;
    walk->network.reading.work += length;
    for (size_t i = 0; i < length; i++) {
        int64_t value = walk_value(walk, stretch[reverses ? length - 1 - i : (i + shift) % length]);
        if (value == walk_value(walk, stretch[i])) continue;
        if (!model_domain_contains(walk->network.model, operand_of(stretch[i]), value))
            return false;
        move->changes[move->count++] = (Change){stretch[i], value};
    }
    return move->count > 0;
}
