// REGULAR and MDD: both are unrolled into a decision diagram, as far as the domains allow.
#include "base/arithmetic.h"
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

static Diagram finish_unrolling(Unrolling *unrolling) {
    pair_map_free(&unrolling->numbers);
    VEC_FREE(&unrolling->frontier);
    diagram_reduce(&unrolling->diagram);
    return unrolling->diagram;
}

static bool is_state(const Argument *arguments, int64_t state) {
    return state >= 1 && state <= arguments[1].integer;
}

static void unroll_layer(const Model *model, Unrolling *unrolling, const Argument *arguments,
                         uint32_t layer) {
    IntSet accepting = argument_as_set(arguments[6]);
    int64_t symbols = arguments[3].integer;
    KeyedVec states = unrolling->frontier;
    unrolling->frontier = (KeyedVec){0};
    KeyedVec possible = {0}; // the item's values, and their places among the symbols
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        int64_t value = 0;
        if (checked_add(arguments[2].integer, symbol, &value) &&
            model_domain_contains(model, arguments[0].operands[layer], value)) {
            VEC_PUSH(&possible, (Keyed){value, symbol});
        }
    }
    pair_map_clear(&unrolling->numbers); // only the next layer is looked up
    for (size_t i = 0; i < states.count; i++) {
        const int64_t *row = arguments[4].integers + (states.items[i].key - 1) * symbols;
        for (size_t j = 0; j < possible.count; j++) {
            int64_t target = row[possible.items[j].index];
            if (!is_state(arguments, target)) continue;
            add_edge(unrolling, layer, states.items[i].index, possible.items[j].key, target,
                     int_set_contains(accepting, target));
        }
    }
    VEC_FREE(&possible);
    VEC_FREE(&states);
}

static Diagram unroll_regular(const Model *model, const Argument *arguments, const Stop *stop) {
    int64_t start = arguments[5].integer;
    Unrolling unrolling = start_unrolling(arguments[0], start);
    for (uint32_t layer = 0; is_state(arguments, start) && layer < arguments[0].count; layer++) {
        if (stop_requested(stop)) break;
        unroll_layer(model, &unrolling, arguments, layer);
    }
    return finish_unrolling(&unrolling);
}

static Diagram unroll_mdd(const Model *model, const Argument *arguments) {
    Argument items = arguments[0];
    Keyed *by_layer = NEW_ARRAY(Keyed, arguments[1].count);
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
        if (!model_domain_contains(model, items.operands[layer], value)) continue;
        add_edge(&unrolling, layer, source, value, target, target == 0);
    }
    memory_free(by_layer);
    return finish_unrolling(&unrolling);
}

Diagram diagram_of(const Model *model, const Constraint *constraint, const Stop *stop) {
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(model, constraint, arguments);
    return constraint->kind == KIND_REGULAR ? unroll_regular(model, arguments, stop)
                                            : unroll_mdd(model, arguments);
}

static void encode_and_free(Expander *expander, Diagram diagram) {
    diagram_encode(expander, &diagram);
    diagram_free(&diagram);
}

void expand_regular(Expander *expander, const Argument *arguments) {
    int64_t start = arguments[5].integer;
    if (arguments[0].count > 0) {
        encode_and_free(expander, unroll_regular(expander->model, arguments, expander->stop));
    } else if (!is_state(arguments, start) ||
               !int_set_contains(argument_as_set(arguments[6]), start)) {
        expander->model->inconsistent = true;
    }
}

void expand_mdd(Expander *expander, const Argument *arguments) {
    encode_and_free(expander, unroll_mdd(expander->model, arguments));
}
