#include "heuristics/local/network.h"

#include <assert.h>
#include <math.h>

enum { MENTIONS_PER_WORK = 5, LEVELS_PER_WORK = 64 };

static inline void wake(Network *network, uint32_t index) {
    Node *node = &network->nodes[index];
    if (node->is_awake) return;
    VEC_PUSH(&network->woken, (Waking){index, node->wakes});
    node->is_awake = true;
    node->wakes = 0;
    node->next_of_level = network->first_awake[node->level];
    network->first_awake[node->level] = index + 1;
}

void network_wake(Network *network, uint32_t index) {
    wake(network, index);
}

// Passing a change on -----------------------------------------------------------------------------

// Wakes the comparisons in one list whose constants lie in the range.
static void wake_comparisons(Network *network, uint32_t list, int64_t lowest, int64_t highest) {
    const Keyed *next = ADJACENCY_BEGIN(&network->comparisons, list);
    const Keyed *end = ADJACENCY_END(&network->comparisons, list);
    for (size_t count = (size_t)(end - next); count > 1; count -= count / 2)
        next += next[count / 2 - 1].key < lowest ? count / 2 : 0;
    for (; next < end && next->key <= highest; next++) {
        if (next->key >= lowest) wake(network, next->index);
    }
}

static void wake_readers(Network *network, Mention mention, uint32_t variable, int64_t from) {
    int64_t to = network->values[variable].integer;
    if (mention.role == ROLE_OF_COMPARISONS) {
        wake_comparisons(network, 2 * variable, from, from);
        wake_comparisons(network, 2 * variable, to, to);
        wake_comparisons(network, 2 * variable + 1, least(from, to), greatest(from, to) - 1);
    } else if (mention.role == ROLE_OF_ACCESSES) {
        for (uint32_t reader = network->first_accesses[variable]; reader != 0;
             reader = network->details[reader - 1].access.next)
            wake(network, reader - 1);
    } else {
        wake(network, mention.node);
    }
}

// Returns whether nodes may have to wake.
static inline bool tell_tracker(Network *network, Mention mention, int64_t from, int64_t to) {
    if (mention.role >= ROLE_UNTRACKED) return true;
    Tracker *tracker = network->details[mention.node].tracker;
    network->reading.work++;
    return tracker->type->note_change(tracker, mention.role, from, to);
}

static void change_on_trial(Network *network, uint32_t variable, int64_t value) {
    int64_t from = network->values[variable].integer;
    if (value == from) return;
    VEC_PUSH(&network->undoing, (Change){variable, from});
    network->values[variable].integer = value;
    Node *nodes = network->nodes;
    const Mention *begin = ADJACENCY_BEGIN(&network->mentions, variable);
    const Mention *end = ADJACENCY_END(&network->mentions, variable);
    for (const Mention *mention = begin; mention < end; mention++) {
        if (mention->factor != 0) {
            Node *node = &nodes[mention->node];
            node->tally += mention->factor * (value - from);
            if (node->wakes >> ((node->tally & node->mask) != 0) & 1) wake(network, mention->node);
        } else if (tell_tracker(network, *mention, from, value)) {
            wake_readers(network, *mention, variable, from);
        }
    }
    network->reading.work += 1 + (size_t)(end - begin) / MENTIONS_PER_WORK;
}

static void restore(Network *network, Change change) {
    int64_t from = network->values[change.variable].integer;
    network->values[change.variable].integer = change.value;
    Node *nodes = network->nodes;
    const Mention *end = ADJACENCY_END(&network->mentions, change.variable);
    for (const Mention *mention = ADJACENCY_BEGIN(&network->mentions, change.variable);
         mention < end; mention++) {
        if (mention->factor != 0) {
            nodes[mention->node].tally += mention->factor * (change.value - from);
        } else {
            tell_tracker(network, *mention, from, change.value);
        }
    }
}

// Puts an access among the readers of the item that it reads now.
static void follow_index(Network *network, uint32_t index) {
    Detail *details = network->details;
    Detail *own = &details[index];
    uint32_t item = operand_variable(
        measure_item_read(&network->model->constraints.items[index], &network->reading));
    if (item == own->access.item) return;
    if (own->access.item != 0) {
        *(own->access.previous != 0 ? &details[own->access.previous - 1].access.next
                                    : &network->first_accesses[own->access.item]) =
            own->access.next;
        if (own->access.next != 0)
            details[own->access.next - 1].access.previous = own->access.previous;
    }
    own->access.item = item;
    if (item == 0) return;
    own->access.previous = 0;
    own->access.next = network->first_accesses[item];
    if (own->access.next != 0) details[own->access.next - 1].access.previous = index + 1;
    network->first_accesses[item] = index + 1;
}

// Evaluating a node, which returns its violation --------------------------------------------------

int64_t network_tally(const Network *network, uint32_t index) {
    if (network->nodes[index].rule != RULE_COMPARISON) return network->nodes[index].tally;
    const Detail *detail = &network->details[index];
    Part part = network->parts.items[detail->first_part];
    return detail->offset + part.factor * network->values[part.variable].integer;
}

// It is linear, or a gain in cost could pay for any excess that is large enough.
static inline double grade_excess(double excess, double unit) {
    return excess == 0 ? 0 : (1 + excess / unit) / 2;
}

// Returns whether the tally passes, and has the node wake when that changes.
static inline bool watch_truth(Node *node) {
    bool is_zero = (node->tally & node->mask) == 0;
    node->wakes = is_zero ? WAKES_IF_NOT_ZERO : WAKES_IF_ZERO;
    return is_zero != node->is_inverted;
}

static inline double grade_tally(Network *network, uint32_t index) {
    Node *node = &network->nodes[index];
    if (watch_truth(node)) return 0;
    if (node->is_inverted || node->mask == 1) return 1;
    node->wakes = WAKES_IF_ZERO | WAKES_IF_NOT_ZERO;
    return grade_excess((double)magnitude(node->tally), network->details[index].unit);
}

static double grade_enforced(Network *network, uint32_t index) {
    const Constraint *constraint = &network->model->constraints.items[index];
    if (operand_value(constraint->enforcer, network->values)) return grade_tally(network, index);
    return constraint->reification == REIFY_EQUIVALENT && watch_truth(&network->nodes[index]);
}

static inline void define(Network *network, const Node *node, Wide wanted) {
    if (node->output == 0) return;
    change_on_trial(network, node->output,
                    network_nearest_value(network->model, node->output, wanted));
}

static double grade_function(Network *network, uint32_t index, Tracker *tracker) {
    const Constraint *constraint = &network->model->constraints.items[index];
    Evaluation evaluation = tracker ? (Evaluation){tracker->type->read(tracker), true}
                                    : measure_function(constraint, &network->reading);
    Operand result = network->details[index].result;
    Wide value = evaluation.value;
    define(network, &network->nodes[index], operand_is_negated(result) ? 1 - value : value);
    if (!evaluation.is_defined) return 1;
    Wide error = value - operand_value(result, network->values);
    return error == 0 ? 0 : sqrt((double)wide_magnitude(error));
}

static double grade_measure(Network *network, uint32_t index) {
    const Constraint *constraint = &network->model->constraints.items[index];
    Tracker *tracker = network->details[index].tracker;
    if (tracker) return grade_excess((double)tracker->type->read(tracker), tracker->unit);
    double distance = measure_distance(constraint, &network->reading);
    define(network, &network->nodes[index],
           (distance == 0) != operand_is_negated(constraint->enforcer));
    if (operand_value(constraint->enforcer, network->values)) return distance;
    return constraint->reification == REIFY_EQUIVALENT && distance == 0;
}

static inline double evaluate(Network *network, uint32_t index) {
    Node *node = &network->nodes[index];
    switch ((Rule)node->rule) {
    case RULE_COMPARISON:
        node->tally = network_tally(network, index);
        change_on_trial(network, node->output, watch_truth(node));
        return 0;
    case RULE_GATE: change_on_trial(network, node->output, watch_truth(node)); return 0;
    case RULE_SUM:
        define(network, node, (Wide)network->values[node->output].integer + node->tally);
        return grade_tally(network, index);
    case RULE_RELATION: return grade_tally(network, index);
    case RULE_ENFORCED: return grade_enforced(network, index);
    case RULE_FUNCTION: return grade_function(network, index, network->details[index].tracker);
    case RULE_ACCESS: follow_index(network, index); return grade_function(network, index, NULL);
    default: return grade_measure(network, index);
    }
}

// Trials ------------------------------------------------------------------------------------------

double network_try(Network *network, const Change *changes, size_t count, double limit) {
    for (size_t i = 0; i < count; i++) {
        assert(network_is_choice(network, changes[i].variable));
        change_on_trial(network, changes[i].variable, changes[i].value);
    }
    double rise = 0;
    double penalty_so_far = 0; // of the nodes evaluated
    size_t evaluated = 0;
    for (uint32_t *first = network->first_awake; evaluated < network->woken.count; first++) {
        for (; *first != 0; evaluated++) {
            uint32_t index = *first - 1;
            *first = network->nodes[index].next_of_level;
            double violation = evaluate(network, index);
            if (violation == 0 && !network->nodes[index].is_violated) continue;
            const Detail *detail = &network->details[index];
            VEC_PUSH(&network->regraded, (Grade){index, violation});
            rise += detail->weight * (violation - detail->violation);
            penalty_so_far += detail->weight * violation;
            if (penalty_so_far - network->penalty > limit) return INFINITY;
        }
    }
    return rise;
}

static void keep_grade(Network *network, Grade grade) {
    Node *node = &network->nodes[grade.node];
    Detail *detail = &network->details[grade.node];
    if (!node->is_violated) {
        detail->place = (uint32_t)network->violated.count;
        VEC_PUSH(&network->violated, grade.node);
    } else if (grade.violation == 0) {
        assert(network->violated.items[detail->place] == grade.node && "it knows its place");
        uint32_t last = VEC_POP(&network->violated);
        network->violated.items[detail->place] = last;
        network->details[last].place = detail->place;
    }
    network->penalty += detail->weight * (grade.violation - detail->violation);
    if (network->violated.count == 0) network->penalty = 0;
    node->is_violated = grade.violation > 0;
    detail->violation = grade.violation;
}

// A trial passes over every level below its nodes, however few those are.
static void end_trial(Network *network) {
    if (network->woken.count > 0)
        network->reading.work +=
            network->nodes[VEC_LAST(&network->woken).node].level / LEVELS_PER_WORK;
    network->reading.work += network->woken.count;
    network->woken.count = network->undoing.count = network->regraded.count = 0;
}

void network_keep(Network *network) {
    for (size_t i = 0; i < network->regraded.count; i++)
        keep_grade(network, network->regraded.items[i]);
    for (size_t i = 0; i < network->woken.count; i++)
        network->nodes[network->woken.items[i].node].is_awake = false;
    end_trial(network);
}

void network_undo(Network *network) {
    for (size_t i = network->undoing.count; i-- > 0;) restore(network, network->undoing.items[i]);
    for (size_t i = 0; i < network->woken.count; i++) {
        Waking waking = network->woken.items[i];
        Node *node = &network->nodes[waking.node];
        node->is_awake = false;
        node->wakes = waking.wakes;
        network->first_awake[node->level] = 0;
        if (node->rule == RULE_ACCESS) follow_index(network, waking.node);
    }
    end_trial(network);
}

void network_set_weight(Network *network, uint32_t index, double weight) {
    Detail *detail = &network->details[index];
    network->penalty += (weight - detail->weight) * detail->violation;
    detail->weight = weight;
}

void network_decay_weights(Network *network, double kept) {
    size_t count = network->model->constraints.count;
    for (uint32_t i = 0; i < count; i++)
        network_set_weight(network, i, 1 + kept * (network->details[i].weight - 1));
    network->reading.work += count / 2;
}
