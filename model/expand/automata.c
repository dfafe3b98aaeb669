// REGULAR and MDD: both are unrolled into a decision diagram, as far as the domains allow.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/expand/diagram.h"

// Numbers the nodes that are reached, by depth and by the name that the constraint gives them.
typedef struct {
    Diagram diagram;
    PairMap numbers;
    KeyedVec frontier; // the names and numbers of the nodes reached since it was last emptied
} Unrolling;

static Unrolling start_unrolling(OperandSpan items, int64_t start) {
    Unrolling unrolling = {.diagram = diagram_new(items)};
    pair_map_put(&unrolling.numbers, 0, start, DIAGRAM_START);
    VEC_PUSH(&unrolling.frontier, (Keyed){start, DIAGRAM_START});
    return unrolling;
}

// An edge out of the last layer counts only if its target `is_final`.
static void add_edge(Unrolling *unrolling, uint32_t layer, uint32_t source, int64_t value,
                     int64_t target_name, bool is_final) {
    Diagram *diagram = &unrolling->diagram;
    assert(layer < diagram->items.count && source < diagram->node_count &&
           "an edge leaves a node that has been reached");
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

static bool is_state(RegularArguments regular, int64_t state) {
    return state >= 1 && state <= regular.states;
}

static void unroll_layer(const Model *model, Unrolling *unrolling, RegularArguments regular,
                         uint32_t layer) {
    IntSet accepting = regular.accepting;
    int64_t symbols = regular.symbols;
    KeyedVec states = unrolling->frontier;
    unrolling->frontier = (KeyedVec){0};
    KeyedVec possible = {0}; // the item's values, and their places among the symbols
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        int64_t value = 0;
        if (checked_add(regular.first_symbol, symbol, &value) &&
            model_domain_contains(model, regular.items.at[layer], value)) {
            VEC_PUSH(&possible, (Keyed){value, symbol});
        }
    }
    pair_map_clear(&unrolling->numbers); // only the next layer is looked up
    for (size_t i = 0; i < states.count; i++) {
        assert(is_state(regular, states.items[i].key) && "only states are reached");
        const int64_t *row = regular.transitions.at + (states.items[i].key - 1) * symbols;
        for (size_t j = 0; j < possible.count; j++) {
            int64_t target = row[possible.items[j].index];
            if (!is_state(regular, target)) continue;
            add_edge(unrolling, layer, states.items[i].index, possible.items[j].key, target,
                     int_set_contains(accepting, target));
        }
    }
    VEC_FREE(&possible);
    VEC_FREE(&states);
}

static Diagram unroll_regular(const Model *model, RegularArguments regular, const Stop *stop) {
    int64_t start = regular.start;
    Unrolling unrolling = start_unrolling(regular.items, start);
    for (uint32_t layer = 0; is_state(regular, start) && layer < regular.items.count; layer++) {
        if (stop_requested(stop)) break;
        unroll_layer(model, &unrolling, regular, layer);
    }
    return finish_unrolling(&unrolling);
}

static Diagram unroll_mdd(const Model *model, MddArguments mdd) {
    OperandSpan items = mdd.items;
    Keyed *by_layer = NEW_ARRAY(Keyed, mdd.layers.count);
    for (uint32_t i = 0; i < mdd.layers.count; i++) {
        by_layer[i] = (Keyed){mdd.layers.at[i], i};
    }
    sort_keyed(by_layer, mdd.layers.count);
    Unrolling unrolling = start_unrolling(items, 1);
    for (size_t i = 0; i < mdd.layers.count; i++) {
        if (by_layer[i].key < 0 || by_layer[i].key >= items.count) continue;
        uint32_t layer = (uint32_t)by_layer[i].key;
        uint32_t edge = by_layer[i].index;
        uint32_t source = pair_map_get(&unrolling.numbers, layer, mdd.sources.at[edge]);
        int64_t value = mdd.values.at[edge];
        int64_t target = mdd.targets.at[edge];
        if (source == PAIR_MAP_ABSENT) continue;
        if (!model_domain_contains(model, items.at[layer], value)) continue;
        add_edge(&unrolling, layer, source, value, target, target == 0);
    }
    memory_free(by_layer);
    return finish_unrolling(&unrolling);
}

Diagram diagram_of(const Model *model, const Constraint *constraint, const Stop *stop) {
    return constraint->kind == KIND_REGULAR
               ? unroll_regular(model, regular_arguments(model, constraint), stop)
               : unroll_mdd(model, mdd_arguments(model, constraint));
}

static void encode_and_free(Expander *expander, Diagram diagram) {
    diagram_encode(expander, &diagram);
    diagram_free(&diagram);
}

void expand_regular(Expander *expander, const Constraint *constraint) {
    RegularArguments regular =
        regular_arguments_copy(expander->model, constraint, &expander->arena);
    int64_t start = regular.start;
    if (regular.items.count > 0) {
        encode_and_free(expander, unroll_regular(expander->model, regular, expander->stop));
    } else if (!is_state(regular, start) || !int_set_contains(regular.accepting, start)) {
        expander->model->inconsistent = true;
    }
}

void expand_mdd(Expander *expander, const Constraint *constraint) {
    MddArguments mdd = mdd_arguments_copy(expander->model, constraint, &expander->arena);
    encode_and_free(expander, unroll_mdd(expander->model, mdd));
}
