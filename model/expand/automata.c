// REGULAR and MDD: both are unrolled into a decision diagram, as far as the domains allow.
#include "model/expand/diagram.h"

// Numbers the nodes that are reached, by depth and by the name that the constraint gives them.
typedef struct {
    Diagram diagram;
    PairMap numbers;
    KeyedVec frontier; // the names and numbers of the nodes reached since it was last emptied
} Unrolling;

static Unrolling start_unrolling(Argument items, int64_t start) {
    Unrolling unrolling = {.diagram = diagram_new(items)};
    pair_map_put(&unrolling.numbers, 0, start, DIAGRAM_START);
    VEC_PUSH(&unrolling.frontier, (Keyed){start, DIAGRAM_START});
    return unrolling;
}

// An edge out of the last layer counts only if its target `is_final`.
static void add_edge(Unrolling *unrolling, uint32_t layer, uint32_t source, int64_t value,
                     int64_t target_name, bool is_final) {
    Diagram *diagram = &unrolling->diagram;
    bool is_last = layer + 1 == diagram->items.count;
    if (is_last && !is_final) return;
    uint32_t target =
        is_last ? DIAGRAM_END : pair_map_get(&unrolling->numbers, layer + 1, target_name);
    if (target == PAIR_MAP_ABSENT) {
        target = diagram->node_count++;
        pair_map_put(&unrolling->numbers, layer + 1, target_name, target);
        VEC_PUSH(&unrolling->frontier, (Keyed){target_name, target});
    }
    VEC_PUSH(&diagram->layers[layer], (DiagramEdge){source, target, value});
}

static void finish_unrolling(Expander *expander, Unrolling *unrolling) {
    pair_map_free(&unrolling->numbers);
    VEC_FREE(&unrolling->frontier);
    diagram_reduce(&unrolling->diagram);
    diagram_encode(expander, &unrolling->diagram);
    diagram_free(&unrolling->diagram);
}

static void unroll_layer(Expander *expander, Unrolling *unrolling, const Argument *arguments,
                         uint32_t layer) {
    IntSet accepting = argument_as_set(arguments[6]);
    Argument symbols = list_values(expander, arguments[0].operands[layer]);
    KeyedVec states = unrolling->frontier;
    unrolling->frontier = (KeyedVec){0};
    for (size_t i = 0; i < states.count; i++) {
        const int64_t *row =
            arguments[4].integers + (states.items[i].key - 1) * arguments[3].integer;
        for (size_t j = 0; j < symbols.count; j++) {
            int64_t target = row[symbols.integers[j] - arguments[2].integer];
            if (target < 1 || target > arguments[1].integer) continue;
            add_edge(unrolling, layer, states.items[i].index, symbols.integers[j], target,
                     int_set_contains(accepting, target));
        }
    }
    VEC_FREE(&states);
}

void expand_regular(Expander *expander, const Argument *arguments) {
    Model *model = expander->model;
    Argument items = arguments[0];
    int64_t start = arguments[5].integer;
    if (start < 1 || start > arguments[1].integer) model->inconsistent = true;
    if (items.count == 0 && !int_set_contains(argument_as_set(arguments[6]), start)) {
        model->inconsistent = true;
    }
    restrict_to_positions(model, items, arguments[2].integer, (size_t)arguments[3].integer);
    if (items.count == 0 || model->inconsistent) return;
    Unrolling unrolling = start_unrolling(items, start);
    for (uint32_t layer = 0; layer < items.count; layer++) {
        unroll_layer(expander, &unrolling, arguments, layer);
    }
    finish_unrolling(expander, &unrolling);
}

void expand_mdd(Expander *expander, const Argument *arguments) {
    Argument items = arguments[0];
    Keyed *by_layer = ARENA_ARRAY(&expander->arena, Keyed, arguments[1].count);
    for (uint32_t i = 0; i < arguments[1].count; i++) {
        by_layer[i] = (Keyed){arguments[1].integers[i], i};
    }
    sort_keyed(by_layer, arguments[1].count);
    Unrolling unrolling = start_unrolling(items, 1);
    for (size_t i = 0; i < arguments[1].count; i++) {
        if (by_layer[i].key < 0 || by_layer[i].key >= items.count) continue;
        uint32_t layer = (uint32_t)by_layer[i].key;
        uint32_t edge = by_layer[i].index;
        uint32_t source = pair_map_get(&unrolling.numbers, layer, arguments[2].integers[edge]);
        int64_t value = arguments[3].integers[edge];
        int64_t target = arguments[4].integers[edge];
        if (source == PAIR_MAP_ABSENT) continue;
        if (!model_domain_contains(expander->model, items.operands[layer], value)) continue;
        add_edge(&unrolling, layer, source, value, target, target == 0);
    }
    finish_unrolling(expander, &unrolling);
}
