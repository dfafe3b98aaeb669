#include "heuristics/local/culprits.h"

#include "model/array_access.h"

enum { DRAWS_FOR_A_CULPRIT = 64, WORK_PER_DRAW = 3 };

static int sign_of(Wide value) {
    return (value > 0) - (value < 0);
}

Part draw_part(Network *network, Random *random, const Node *node) {
    network->reading.work += WORK_PER_DRAW;
    size_t place = random_below(random, (uint32_t)node->part_count);
    return network->parts.items[node->first_part + place];
}

// Which way the tally must go to make the relation true if it is false, and false if it is true.
static int direction_to_flip(const Tracker *tracker) {
    switch (tracker->constraint->kind) {
    case KIND_CLAUSE: return tracker->tally > 0 ? -1 : 1;
    case KIND_AT_MOST_ONE: return -1;
    case KIND_LINEAR_LE: return tracker->tally > 0 ? -1 : 1;
    case KIND_LINEAR_EQ:
    case KIND_LINEAR_NE: return -sign_of(tracker->tally);
    default: return 0;
    }
}

// Whether changing this part alone could help, as far as the tally or the result tells.
static bool could_help(const Network *network, Culprit culprit) {
    const Tracker *tracker = &culprit.node->tracker;
    int64_t value = network->values[culprit.part.variable].integer;
    if (tracker->uses) return tracker->uses[value - tracker->lowest] > 1;
    if (culprit.direction == 0) return true;
    const Variable *variable = &network->model->variables.items[culprit.part.variable];
    return value != (culprit.direction < 0 ? variable->lower : variable->upper).integer;
}

// `direction` is that of the tally. The skipped variable is never drawn.
static Culprit draw_helpful(Network *network, Random *random, const Node *node, int direction,
                            uint32_t skipped) {
    size_t draws = node->tracker.uses ? node->part_count : DRAWS_FOR_A_CULPRIT;
    Culprit culprit = {.node = node};
    for (size_t i = 0; i < draws && i < 4 * node->part_count; i++) {
        Part part = draw_part(network, random, node);
        if (part.variable == skipped) continue;
        culprit = (Culprit){node, part, direction * sign_of(part.factor)};
        if (could_help(network, culprit)) break;
    }
    return culprit;
}

// Of all an array's items, only the one that is read matters.
static Culprit draw_from_access(const Network *network, Random *random, const Node *node,
                                int direction) {
    ArrayAccess access = array_access(network->model, node->tracker.constraint);
    Wide position = (Wide)operand_value(access.index, network->values) - access.first;
    if (position >= 0 && position < access.count && random_percent(random, 50)) {
        Operand item = access.items[position];
        if (!model_is_fixed(network->model, item))
            return (Culprit){node,
                             {operand_variable(item), 0},
                             operand_is_negated(item) ? -direction : direction};
    }
    bool is_open = !model_is_fixed(network->model, access.index);
    return (Culprit){node, {is_open ? operand_variable(access.index) : 0, 0}, 0};
}

static Culprit draw_input(Network *network, Random *random, const Node *definer, int direction) {
    const Constraint *constraint = definer->tracker.constraint;
    if (constraint->kind == KIND_ELEMENT)
        return draw_from_access(network, random, definer, direction);
    int tally_direction = constraint->reification != REIFY_ALWAYS
                              ? direction_to_flip(&definer->tracker)
                              : -direction * sign_of(definer->output.factor);
    return draw_helpful(network, random, definer, tally_direction, definer->output.variable);
}

Culprit draw_culprit(Network *network, Random *random, const Node *violated) {
    Culprit culprit =
        draw_helpful(network, random, violated, direction_to_flip(&violated->tracker), 0);
    const uint32_t *definers = network->definitions.definers;
    while (definers[culprit.part.variable] != NO_DEFINER) {
        const Node *definer = &network->nodes[definers[culprit.part.variable]];
        culprit = draw_input(network, random, definer, culprit.direction);
    }
    return culprit;
}
