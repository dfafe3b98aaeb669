#include "heuristics/local/suspects.h"

enum { MOST_DRAWS = 512, DRAWS_PER_PART = 3, HIGHEST_CLIMB = 4 };

static int sign_of(int64_t value) {
    return (value > 0) - (value < 0);
}

static Part draw_part(Network *network, Random *random, const Detail *detail) {
    network->reading.work++;
    return network->parts.items[detail->first_part + random_below(random, detail->part_count)];
}

// By how much the tally must move to pass if it fails, and to fail if it passes; 0 if any way will
// do, or if there is no tally.
static int64_t shift_to_flip(const Network *network, uint32_t index) {
    int64_t tally = network_tally(network, index);
    if (network->nodes[index].mask == INT64_MIN) return tally < 0 ? -tally : -tally - 1;
    return network->nodes[index].mask == -1 ? -tally : 0;
}

static bool can_move(const Network *network, uint32_t variable, int direction) {
    const Variable *domain = &network->model->variables.items[variable];
    return direction == 0 || network->values[variable].integer !=
                                 (direction < 0 ? domain->lower : domain->upper).integer;
}

// Draws until it meets a part that could help alone, as far as the tracker or the bounds tell.
static Part draw_helpful(Network *network, Random *random, uint32_t index, int direction) {
    const Detail *detail = &network->details[index];
    size_t draws = (size_t)least(MOST_DRAWS, DRAWS_PER_PART * (int64_t)detail->part_count);
    Part helpful = {0};
    for (size_t i = 0; i < draws; i++) {
        Part part = draw_part(network, random, detail);
        if (part.variable == network->nodes[index].output) continue;
        helpful = part;
        if (part.role == ROLE_UNTRACKED
                ? can_move(network, part.variable, direction * sign_of(part.factor))
                : detail->tracker->type->blames(detail->tracker, part.role))
            break;
    }
    return helpful;
}

static Suspect blame_tally(Network *network, Random *random, uint32_t index, int direction,
                           int64_t shift) {
    Part part = draw_helpful(network, random, index, direction);
    Suspect suspect = {part.variable, direction * sign_of(part.factor), 0};
    if (part.factor != 0)
        suspect.step = suspect.direction * divide_up(magnitude(shift), magnitude(part.factor));
    return suspect;
}

// `direction` is that of the result, if it is a function.
static Suspect blame_measure(Network *network, Random *random, uint32_t index, int direction) {
    const Constraint *constraint = &network->model->constraints.items[index];
    if (network->nodes[index].rule == RULE_ACCESS && random_percent(random, 50)) {
        Operand item = measure_item_read(constraint, &network->reading);
        if (!model_is_fixed(network->model, item))
            return (Suspect){operand_variable(item),
                             operand_is_negated(item) ? -direction : direction, 0};
    }
    bool follows = constraint->kind == KIND_MAXIMUM || constraint->kind == KIND_MINIMUM;
    return (Suspect){draw_helpful(network, random, index, 0).variable, follows ? direction : 0, 0};
}

static Suspect blame_node(Network *network, Random *random, uint32_t index, Suspect wanted) {
    const Node *node = &network->nodes[index];
    if (!node_has_tally(node)) return blame_measure(network, random, index, wanted.direction);
    if (node->rule == RULE_SUM && wanted.variable != 0)
        return blame_tally(network, random, index, wanted.direction, wanted.step);
    int64_t shift = shift_to_flip(network, index);
    return blame_tally(network, random, index, sign_of(shift), shift);
}

Suspect suspect_of_value(Network *network, Random *random, Suspect wanted) {
    while (!network_is_choice(network, wanted.variable))
        wanted =
            blame_node(network, random, network->definitions->definers[wanted.variable], wanted);
    return wanted;
}

Suspect suspect_of_violation(Network *network, Random *random, uint32_t index) {
    return suspect_of_value(network, random, blame_node(network, random, index, (Suspect){0}));
}

// A node that reads the variable, or NO_DEFINER. Of its comparisons, only one that it meets counts.
static uint32_t draw_reader(Network *network, Random *random, uint32_t variable) {
    uint32_t count = ADJACENCY_DEGREE(&network->mentions, variable);
    if (count == 0) return NO_DEFINER;
    Mention mention = ADJACENCY_BEGIN(&network->mentions, variable)[random_below(random, count)];
    if (mention.role == ROLE_OF_ACCESSES) return network->first_accesses[variable] - 1;
    if (mention.role != ROLE_OF_COMPARISONS) return mention.node;
    size_t equalities = 2 * (size_t)variable;
    const Keyed *begin = ADJACENCY_BEGIN(&network->comparisons, equalities);
    const Keyed *end = ADJACENCY_END(&network->comparisons, equalities + 1);
    return begin[random_below(random, (uint32_t)(end - begin))].index;
}

uint32_t draw_relative(Network *network, Random *random, uint32_t variable) {
    uint32_t index = draw_reader(network, random, variable);
    for (int climb = 0; index != NO_DEFINER && climb < HIGHEST_CLIMB; climb++) {
        network->reading.work++;
        bool is_meeting = network->details[index].part_count > 1 && random_percent(random, 50);
        if (is_meeting || network->nodes[index].output == 0) break;
        index = draw_reader(network, random, network->nodes[index].output);
    }
    if (index == NO_DEFINER) return 0;
    Suspect other = {draw_helpful(network, random, index, 0).variable, 0, 0};
    other = suspect_of_value(network, random, other);
    return other.variable == variable ? 0 : other.variable;
}
