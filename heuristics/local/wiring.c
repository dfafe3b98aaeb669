// Builds a network: gives each constraint its rule and its parts, and each variable its mentions.
#include "heuristics/local/network.h"

#include <math.h>

#include "model/arguments.h"
#include "model/edit.h"

enum { WORK_PER_PART = 10, FEWEST_VALUES_TO_INDEX = 4 };

// A change moves a tally by at most twice this.
static const double LARGEST_TALLY = 0x1p61;

typedef struct {
    Network *network;
    OperandVec operands;
    bool *is_item, *is_compared; // by variable
} Wiring;

static void add_part(Network *network, Operand operand, int64_t factor, uint32_t role) {
    if (model_is_fixed(network->model, operand)) return;
    VEC_PUSH(&network->parts, (Part){operand_is_negated(operand) ? -factor : factor,
                                     operand_variable(operand), role});
}

static double reach_of(const Model *model, Operand operand) {
    uint32_t variable = operand_variable(operand);
    return 1 + fmax(fabs((double)network_nearest_value(model, variable, INT64_MIN)),
                    fabs((double)network_nearest_value(model, variable, INT64_MAX)));
}

// Starts the tally at the limit less the terms, all times the sign. With no coefficients, each term
// counts once. Returns false if it might overflow.
static bool tally_terms(Network *network, Node *node, LinearArguments linear, int64_t sign) {
    double reach = fabs((double)linear.limit);
    if (reach > LARGEST_TALLY) return false;
    node->tally = sign * linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        int64_t coefficient = linear.coefficients.at ? linear.coefficients.at[i] : 1;
        reach += fabs((double)coefficient) * reach_of(network->model, term);
        if (reach > LARGEST_TALLY) return false;
        node->tally -= sign * coefficient * operand_value(term, network->values);
        add_part(network, term, -sign * coefficient, ROLE_UNTRACKED);
    }
    return true;
}

// The one that has the output lower the tally as it rises.
static int64_t sign_of_sum(LinearArguments linear, uint32_t output) {
    uint32_t place = 0;
    while (operand_variable(linear.terms.at[place]) != output) place++;
    int64_t coefficient = linear.coefficients.at[place];
    return operand_is_negated(linear.terms.at[place]) ? -coefficient : coefficient;
}

static Rule rule_for_tally(const Constraint *constraint, uint32_t output) {
    if (constraint->reification == REIFY_ALWAYS) return output != 0 ? RULE_SUM : RULE_RELATION;
    return output != 0 ? RULE_GATE : RULE_ENFORCED;
}

static void index_if_comparison(Wiring *wiring, Node *node, Detail *detail) {
    const Network *network = wiring->network;
    if (node->rule != RULE_GATE || network->parts.count != detail->first_part + 1) return;
    Part part = VEC_LAST(&network->parts);
    if (magnitude(part.factor) != 1 ||
        model_domain_size(network->model, operand_of(part.variable)) < FEWEST_VALUES_TO_INDEX)
        return;
    node->rule = RULE_COMPARISON;
    detail->offset = node->tally - part.factor * network->values[part.variable].integer;
    wiring->is_compared[part.variable] = true;
}

static bool wire_tally(Wiring *wiring, const Constraint *constraint, Node *node, Detail *detail) {
    Network *network = wiring->network;
    Kind kind = constraint->kind;
    node->rule = (uint8_t)rule_for_tally(constraint, node->output);
    node->mask = kind == KIND_XOR                                   ? 1
                 : kind == KIND_LINEAR_EQ || kind == KIND_LINEAR_NE ? -1
                                                                    : INT64_MIN;
    node->is_inverted = (kind == KIND_LINEAR_NE) !=
                        (node->rule == RULE_GATE && operand_is_negated(constraint->enforcer));
    LinearArguments linear = {.limit = 1};
    int64_t sign = kind == KIND_CLAUSE ? -1 : 1;
    detail->unit = 1;
    if (kind_is_logic(kind)) {
        linear.terms = logic_arguments(network->model, constraint).literals;
    } else {
        linear = linear_arguments(network->model, constraint);
        detail->unit = measure_unit(linear.coefficients.at, linear.terms.count);
        if (node->rule == RULE_SUM) sign = sign_of_sum(linear, node->output);
    }
    if (!tally_terms(network, node, linear, sign)) return false;
    if (node->rule == RULE_ENFORCED) add_part(network, constraint->enforcer, 0, ROLE_UNTRACKED);
    index_if_comparison(wiring, node, detail);
    return true;
}

static uint32_t level_above(const Network *network, uint32_t level, uint32_t variable) {
    if (network_is_choice(network, variable)) return level;
    return (uint32_t)greatest(level, network->definitions->levels[variable] + 1);
}

// Only the indices and the result are parts.
static void wire_access(Wiring *wiring, const Constraint *constraint, Node *node) {
    Network *network = wiring->network;
    const OperandVec *operands = &wiring->operands;
    size_t indices = constraint->kind == KIND_ELEMENT_2D ? 2 : 1;
    node->rule = RULE_ACCESS;
    for (size_t i = 0; i < operands->count; i++) {
        uint32_t variable = operand_variable(operands->items[i]);
        if (i >= indices && i + 1 < operands->count) {
            wiring->is_item[variable] = true;
            node->level = level_above(network, node->level, variable);
        } else if (variable != node->output) {
            add_part(network, operands->items[i], 0, ROLE_UNTRACKED);
        }
    }
}

static void wire_measure(Wiring *wiring, const Constraint *constraint, Node *node, Detail *detail) {
    Network *network = wiring->network;
    const OperandVec *operands = &wiring->operands;
    constraint_variables(network->model, constraint, &wiring->operands);
    if (kind_is_function(constraint->kind)) detail->result = VEC_LAST(operands);
    if (constraint->kind == KIND_ELEMENT ||
        (constraint->kind == KIND_ELEMENT_2D && !constraint->has_fixed_cells)) {
        wire_access(wiring, constraint, node);
        return;
    }
    node->rule = kind_is_function(constraint->kind) ? RULE_FUNCTION : RULE_MEASURE;
    detail->tracker = tracker_new(constraint, &network->reading, &network->arena);
    for (uint32_t i = 0; i < operands->count; i++) {
        if (operand_variable(operands->items[i]) != node->output)
            add_part(network, operands->items[i], 0, detail->tracker ? i : ROLE_UNTRACKED);
    }
}

static bool add_node(Wiring *wiring, uint32_t index) {
    Network *network = wiring->network;
    const Constraint *constraint = &network->model->constraints.items[index];
    Node *node = &network->nodes[index];
    Detail *detail = &network->details[index];
    if (constraint->implied) return true;
    node->output = network->definitions->outputs[index];
    *detail = (Detail){.weight = 1, .first_part = (uint32_t)network->parts.count};
    if (!kind_is_logic(constraint->kind) && !kind_is_linear(constraint->kind)) {
        wire_measure(wiring, constraint, node, detail);
    } else if (!wire_tally(wiring, constraint, node, detail)) {
        return false;
    }
    detail->part_count = (uint32_t)network->parts.count - detail->first_part;
    for (size_t i = detail->first_part; i < network->parts.count; i++) {
        uint32_t variable = network->parts.items[i].variable;
        if (variable != node->output) node->level = level_above(network, node->level, variable);
    }
    network_wake(network, index);
    return network->parts.count <= MOST_PARTS;
}

static void index_mentions(const Wiring *wiring) {
    Network *network = wiring->network;
    size_t variables = network->model->variables.count;
    ADJACENCY_BUILD (&network->mentions, variables, &network->arena) {
        for (uint32_t index = 0; index < network->model->constraints.count; index++) {
            const Detail *detail = &network->details[index];
            if (network->nodes[index].rule == RULE_COMPARISON) continue;
            for (uint32_t i = 0; i < detail->part_count; i++) {
                Part part = network->parts.items[detail->first_part + i];
                ADJACENCY_ADD(&network->mentions, part.variable,
                              (Mention){part.factor, index, part.role});
            }
        }
        for (uint32_t i = 0; i < variables; i++) {
            if (wiring->is_compared[i])
                ADJACENCY_ADD(&network->mentions, i, (Mention){.role = ROLE_OF_COMPARISONS});
            if (wiring->is_item[i])
                ADJACENCY_ADD(&network->mentions, i, (Mention){.role = ROLE_OF_ACCESSES});
        }
    }
}

// The constant of an inequality is the last value before its truth changes.
static void index_comparisons(Network *network) {
    size_t lists = 2 * network->model->variables.count;
    ADJACENCY_BUILD (&network->comparisons, lists, &network->arena) {
        for (uint32_t index = 0; index < network->model->constraints.count; index++) {
            if (network->nodes[index].rule != RULE_COMPARISON) continue;
            const Detail *detail = &network->details[index];
            Part part = network->parts.items[detail->first_part];
            bool is_inequality = network->nodes[index].mask == INT64_MIN;
            int64_t constant = -part.factor * detail->offset - (is_inequality && part.factor > 0);
            ADJACENCY_ADD(&network->comparisons, 2 * part.variable + is_inequality,
                          (Keyed){constant, index});
        }
    }
    for (uint32_t list = 0; list < lists; list++) {
        sort_keyed(ADJACENCY_BEGIN(&network->comparisons, list),
                   ADJACENCY_DEGREE(&network->comparisons, list));
    }
}

static bool wire(Wiring *wiring) {
    Network *network = wiring->network;
    for (uint32_t i = 0; i < network->model->constraints.count; i++) {
        if (!add_node(wiring, i)) return false;
    }
    index_mentions(wiring);
    index_comparisons(network);
    network->reading.work += WORK_PER_PART * network->parts.count;
    network_try(network, NULL, 0, INFINITY);
    network_keep(network);
    return true;
}

bool network_init(Network *network, const Model *model, const Definitions *definitions,
                  const Number *values) {
    *network = (Network){.model = model, .definitions = definitions};
    size_t variables = model->variables.count;
    if (model->constraints.count > MOST_NODES) return false;
    Arena *arena = &network->arena;
    network->values = arena_copy(arena, values, variables, sizeof *values);
    network->reading = (Reading){model, network->values, 0};
    network->nodes = ARENA_ARRAY(arena, Node, model->constraints.count);
    network->details = ARENA_ARRAY(arena, Detail, model->constraints.count);
    network->first_accesses = ARENA_ARRAY(arena, uint32_t, variables);
    network->first_awake = ARENA_ARRAY(arena, uint32_t, definitions->highest_level + 2);
    Wiring wiring = {network, .is_item = NEW_ARRAY(bool, variables),
                     .is_compared = NEW_ARRAY(bool, variables)};
    bool suits = wire(&wiring);
    VEC_FREE(&wiring.operands);
    memory_free(wiring.is_item);
    memory_free(wiring.is_compared);
    return suits;
}

void network_free(Network *network) {
    arena_free(&network->arena);
    VEC_FREE(&network->parts);
    VEC_FREE(&network->violated);
    VEC_FREE(&network->undoing);
    VEC_FREE(&network->woken);
    VEC_FREE(&network->regraded);
}
