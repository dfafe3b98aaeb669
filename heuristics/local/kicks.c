#include "heuristics/local/kicks.h"

enum { DRAWS_FOR_A_PARTNER = 4, FIELD_PERCENT = 70, RANGES_PER_WORK = 16 };

static bool plan_value(const Walk *walk, uint32_t variable, Wide wanted, Move *move) {
    int64_t value = network_nearest_value(walk->network.model, variable, wanted);
    if (value == walk_value(walk, variable)) return false;
    move->changes[move->count++] = (Change){variable, value};
    return true;
}

// Each is as likely as another. From a domain with holes it may draw the present one.
static int64_t draw_other_value(Walk *walk, uint32_t variable) {
    Range storage;
    IntSet domain = model_domain(walk->network.model, operand_of(variable), &storage);
    const Range *range = domain.ranges;
    if (domain.count == 1) {
        int64_t value = random_between(&walk->random, range->lower, range->upper - 1);
        return value + (value >= walk_value(walk, variable));
    }
    walk->network.reading.work += domain.count / RANGES_PER_WORK;
    int64_t rank = random_between(&walk->random, 0, (int64_t)int_set_size(domain) - 1);
    for (; rank > range->upper - range->lower; range++) rank -= range->upper - range->lower + 1;
    return range->lower + rank;
}

bool kick_jump(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    (void)choices;
    return plan_value(walk, first.variable, draw_other_value(walk, first.variable), move);
}

bool kick_step(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    (void)choices;
    Operand operand = operand_of(first.variable);
    const Model *model = walk->network.model;
    int64_t step = walk_draw_step(walk, model_upper(model, operand) - model_lower(model, operand));
    if (random_percent(&walk->random, 40)) step = step > 0 ? 1 : -1;
    if (step * first.direction < 0) step = -step;
    if (first.step != 0 && random_percent(&walk->random, 50)) step = first.step;
    Wide value = walk_value(walk, first.variable);
    return plan_value(walk, first.variable, value + step, move) ||
           plan_value(walk, first.variable, value - step, move);
}

static bool kick_both(Walk *walk, const ChoiceArrays *choices, Suspect first, uint32_t second,
                      Move *move) {
    Kick *kick = random_percent(&walk->random, 50) ? kick_jump : kick_step;
    return second != 0 && second != first.variable && kick(walk, choices, first, move) &&
           kick(walk, choices, (Suspect){.variable = second}, move);
}

bool kick_fields(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    const Choice *field = choice_of(choices, first.variable);
    do {
        field = &choices->list.items[field->next_field];
    } while (random_percent(&walk->random, 50));
    return kick_both(walk, choices, first, field->variable, move);
}

bool kick_relatives(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    uint32_t second = draw_relative(&walk->network, &walk->random, first.variable);
    return kick_both(walk, choices, first, second, move);
}

// Anywhere in the array, or near in it.
static const Choice *draw_from_array(Walk *walk, const ChoiceArrays *choices, uint32_t variable) {
    const Choice *own = choice_of(choices, variable);
    int64_t offset = random_percent(&walk->random, 50) ? random_below(&walk->random, own->count)
                                                       : walk_draw_step(walk, own->count);
    int64_t position = choices->places[variable] - own->first + own->count + offset;
    walk->network.reading.work++;
    return &choices->list.items[own->first + position % own->count];
}

bool kick_swap(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    for (int i = 0; i < DRAWS_FOR_A_PARTNER && move->count == 0; i++) {
        uint32_t partner = draw_from_array(walk, choices, first.variable)->variable;
        walk_plan_swap(walk, first.variable, partner, move);
    }
    return move->count > 0;
}

bool kick_swap_relatives(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    (void)choices;
    for (int i = 0; i < DRAWS_FOR_A_PARTNER && move->count == 0; i++) {
        uint32_t partner = draw_relative(&walk->network, &walk->random, first.variable);
        walk_plan_swap(walk, first.variable, partner, move);
    }
    return move->count > 0;
}

// The field of the other thing that is in the same array, or 0.
static uint32_t counterpart(const ChoiceArrays *choices, const Choice *field, const Choice *other) {
    const Choice *next = other;
    while (next->first != field->first) {
        next = &choices->list.items[next->next_field];
        if (next == other) return 0;
    }
    return next->variable;
}

bool kick_swap_fields(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    const Choice *own = choice_of(choices, first.variable);
    const Choice *other = draw_from_array(walk, choices, first.variable);
    if (other == own) return false;
    const Choice *field = own;
    do {
        if (field == own || random_percent(&walk->random, FIELD_PERCENT))
            walk_plan_swap(walk, field->variable, counterpart(choices, field, other), move);
        field = &choices->list.items[field->next_field];
    } while (field != own && move->count < MOST_CHANGES);
    return move->count > 2;
}

bool kick_stretch(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move) {
    const Choice *own = choice_of(choices, first.variable);
    uint32_t length = 2 + (uint32_t)magnitude(walk_draw_step(walk, MOST_CHANGES / 2));
    uint32_t position = choices->places[first.variable] - own->first;
    uint32_t before = random_percent(&walk->random, 50) ? 0 : length - 1;
    if (position < before || position - before + length > own->count) return false;
    const Choice *stretch = own - before;
    bool reverses = random_percent(&walk->random, 30);
    size_t shift = random_percent(&walk->random, 50) ? 1 : length - 1;
    walk->network.reading.work += length;
    for (size_t i = 0; i < length; i++) {
        size_t source = reverses ? length - 1 - i : (i + shift) % length;
        int64_t value = walk_value(walk, stretch[source].variable);
        if (!walk_may_take(walk, stretch[i].variable, value)) return false;
        plan_value(walk, stretch[i].variable, value, move);
    }
    return move->count > 0;
}
