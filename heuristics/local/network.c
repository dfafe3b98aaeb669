#include "heuristics/local/network.h"

#include <assert.h>

int64_t nearest_in_domain(const Model *model, uint32_t variable, Wide wanted) {
    Operand operand = operand_of(variable);
    int64_t value = clamp_wide(wanted, model_lower(model, operand), model_upper(model, operand));
    if (!model_has_holes(model, operand)) return value;
    Range storage;
    IntSet domain = model_domain(model, operand, &storage);
    const Range *range = &domain.ranges[int_set_range_reaching(domain, value)];
    if (range->lower <= value) return value;
    return range->lower - value <= value - range[-1].upper ? range->lower : range[-1].upper;
}

static void touch(Network *network, uint32_t index) {
    Node *node = &network->nodes[index];
    if (node->is_touched) return;
    node->is_touched = true;
    VEC_PUSH(&network->touched, index);
    if (node->output.variable == 0) return;
    uint32_t *first =
        &network->waiting_definers[network->definitions.levels[node->output.variable]];
    node->next_of_level = *first;
    *first = index + 1;
    network->waiting_count++;
}

// After a change of its tally. One that defines its enforcer is not graded, so only its truth
// counts.
static bool is_affected(const Node *node, bool held) {
    return held != tracker_tally_holds(&node->tracker) || !(held || node->defines_enforcer);
}

static void assign(Network *network, Change change, bool touches) {
    int64_t *value = &network->values[change.variable].integer;
    const Mention *mentions = ADJACENCY_BEGIN(&network->mentions, change.variable);
    uint32_t count = ADJACENCY_DEGREE(&network->mentions, change.variable);
    for (uint32_t i = 0; i < count; i++) {
        Mention mention = mentions[i];
        Tracker *tracker = &network->nodes[mention.node].tracker;
        bool held = tracker_tally_holds(tracker);
        tracker_note_change(tracker, mention.factor, *value, change.value);
        if (touches && (mention.factor == 0 || is_affected(&network->nodes[mention.node], held)))
            touch(network, mention.node);
    }
    *value = change.value;
    network->reading.work += 1 + count / 2;
}

static void change_on_trial(Network *network, Change change) {
    int64_t value = network->values[change.variable].integer;
    if (value == change.value) return;
    VEC_PUSH(&network->undoing, (Change){change.variable, value});
    assign(network, change, true);
}

// A definer reads only lower levels, so each is computed once.
static void follow_definitions(Network *network) {
    for (uint32_t level = 0; network->waiting_count > 0; level++) {
        assert(level <= network->definitions.highest_level &&
               "a waiting definer is on a later level");
        uint32_t *first = &network->waiting_definers[level];
        while (*first != 0) {
            const Node *node = &network->nodes[*first - 1];
            *first = node->next_of_level;
            network->waiting_count--;
            uint32_t variable = node->output.variable;
            Wide wanted = tracker_output(&node->tracker, node->output, &network->reading);
            change_on_trial(
                network, (Change){variable, nearest_in_domain(network->model, variable, wanted)});
        }
    }
}

double network_try(Network *network, const Change *changes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert(network->definitions.definers[changes[i].variable] == NO_DEFINER);
        change_on_trial(network, changes[i]);
    }
    follow_definitions(network);
    double rise = 0;
    for (size_t i = 0; i < network->touched.count; i++) {
        Node *node = &network->nodes[network->touched.items[i]];
        node->tried_violation = tracker_violation(&node->tracker, &network->reading);
        rise += node->weight * (node->tried_violation - node->violation);
    }
    network->reading.work += network->touched.count;
    return rise;
}

static void keep_violation(Network *network, uint32_t index) {
    Node *node = &network->nodes[index];
    if (node->violation == 0 && node->tried_violation > 0) {
        node->place = (uint32_t)network->violated.count;
        VEC_PUSH(&network->violated, index);
    } else if (node->violation > 0 && node->tried_violation == 0) {
        assert(network->violated.items[node->place] == index && "a violated node knows its place");
        uint32_t last = VEC_POP(&network->violated);
        network->violated.items[node->place] = last;
        network->nodes[last].place = node->place;
    }
    node->violation = node->tried_violation;
}

static void end_trial(Network *network) {
    while (network->touched.count > 0)
        network->nodes[VEC_POP(&network->touched)].is_touched = false;
    network->undoing.count = 0;
}

void network_keep(Network *network) {
    for (size_t i = 0; i < network->touched.count; i++)
        keep_violation(network, network->touched.items[i]);
    end_trial(network);
}

void network_undo(Network *network) {
    while (network->undoing.count > 0) assign(network, VEC_POP(&network->undoing), false);
    end_trial(network);
}

void network_set_slack(Network *network, uint32_t index, int64_t slack) {
    Node *node = &network->nodes[index];
    assert(node->tracker.constraint->kind == KIND_LINEAR_LE && network->touched.count == 0);
    node->tracker.tally = -slack;
    node->tried_violation = tracker_violation(&node->tracker, &network->reading);
    keep_violation(network, index);
}

void network_decay_weights(Network *network, double kept) {
    size_t count = network->model->constraints.count;
    for (size_t i = 0; i < count; i++)
        network->nodes[i].weight = 1 + kept * (network->nodes[i].weight - 1);
    network->reading.work += count / 2;
}

static bool add_node(Network *network, uint32_t index) {
    const Constraint *constraint = &network->model->constraints.items[index];
    Node *node = &network->nodes[index];
    if (constraint->implied) return true;
    *node = (Node){.weight = 1, .first_part = network->parts.count};
    if (!tracker_init(&node->tracker, constraint, &network->reading, &network->parts)) return false;
    node->part_count = network->parts.count - node->first_part;
    for (size_t i = node->first_part; i < network->parts.count; i++) {
        Part part = network->parts.items[i];
        if (part.variable == network->definitions.outputs[index]) node->output = part;
    }
    node->defines_enforcer = node->output.variable != 0 && constraint->reification != REIFY_ALWAYS;
    touch(network, index);
    return true;
}

static void index_mentions(Network *network) {
    ADJACENCY_BUILD (&network->mentions, network->model->variables.count, NULL) {
        for (uint32_t index = (uint32_t)network->model->constraints.count; index-- > 0;) {
            const Node *node = &network->nodes[index];
            for (size_t i = node->part_count; i-- > 0;) {
                Part part = network->parts.items[node->first_part + i];
                ADJACENCY_ADD(&network->mentions, part.variable, (Mention){index, part.factor});
            }
        }
    }
}

bool network_init(Network *network, const Model *model, const Definitions *definitions,
                  const Number *values) {
    *network = (Network){0};
    if (model->constraints.count > MOST_NODES) return false;
    *network = (Network){.model = model,
                         .definitions = *definitions,
                         .values = memory_copy(values, model->variables.count, sizeof *values),
                         .nodes = NEW_ARRAY(Node, model->constraints.count)};
    network->reading = (Reading){model, network->values, 0};
    network->waiting_definers = NEW_ARRAY(uint32_t, network->definitions.highest_level + 1);
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (!add_node(network, i) || network->parts.count > MOST_PARTS) return false;
    }
    index_mentions(network);
    network->reading.work += 8 * network->parts.count;
    network_try(network, NULL, 0);
    network_keep(network);
    return true;
}

void network_free(Network *network) {
    if (!network->model) return;
    for (size_t i = 0; i < network->model->constraints.count; i++)
        tracker_free(&network->nodes[i].tracker);
    memory_free(network->values);
    memory_free(network->nodes);
    VEC_FREE(&network->parts);
    ADJACENCY_FREE(&network->mentions);
    VEC_FREE(&network->violated);
    VEC_FREE(&network->undoing);
    VEC_FREE(&network->touched);
    memory_free(network->waiting_definers);
}
