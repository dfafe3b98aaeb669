// The relations that count, match and order the values of a sequence.
#include "base/sort.h"
#include "model/check/relations.h"

// The caller frees them.
static int64_t *sorted_values(const Valuation *valuation, OperandSpan items) {
    int64_t *values = NEW_ARRAY(int64_t, items.count);
    for (size_t i = 0; i < items.count; i++) values[i] = item_value(valuation, items, i);
    sort_integers(values, items.count);
    return values;
}

bool all_different_holds(const Valuation *valuation) {
    AllDifferentArguments different =
        all_different_arguments(valuation->model, valuation->constraint);
    IntSet may_repeat = different.may_repeat;
    int64_t *values = sorted_values(valuation, different.items);
    bool holds = true;
    for (size_t i = 1; holds && i < different.items.count; i++) {
        holds = values[i] != values[i - 1] || int_set_contains(may_repeat, values[i]);
    }
    memory_free(values);
    return holds;
}

bool count_holds(const Valuation *valuation) {
    CountArguments counting = count_arguments(valuation->model, valuation->constraint);
    int64_t wanted = scalar_value(valuation, counting.value);
    int64_t count = 0;
    for (size_t i = 0; i < counting.items.count; i++) {
        count += item_value(valuation, counting.items, i) == wanted;
    }
    return count == scalar_value(valuation, counting.result);
}

static uint32_t tally_of(const PairMap *tallies, int64_t value) {
    uint32_t tally = pair_map_get(tallies, 0, value);
    return tally == PAIR_MAP_ABSENT ? 0 : tally;
}

bool global_cardinality_holds(const Valuation *valuation) {
    CardinalityArguments cardinality =
        cardinality_arguments(valuation->model, valuation->constraint);
    PairMap tallies = {0};
    for (size_t i = 0; i < cardinality.items.count; i++) {
        int64_t value = item_value(valuation, cardinality.items, i);
        pair_map_put(&tallies, 0, value, tally_of(&tallies, value) + 1);
    }
    IntegerSpan values = cardinality.values;
    bool holds = true;
    for (size_t i = 0; holds && i < values.count; i++) {
        holds = tally_of(&tallies, values.at[i]) == item_value(valuation, cardinality.counts, i);
    }
    pair_map_free(&tallies);
    return holds;
}

// Whether `back` undoes `forth`.
static bool maps_back(const Valuation *valuation, InverseArguments inverse) {
    for (size_t i = 0; i < inverse.forth.count; i++) {
        size_t image = 0;
        if (!find_position(item_value(valuation, inverse.forth, i), inverse.first_back,
                           inverse.back.count, &image))
            return false;
        if (item_value(valuation, inverse.back, image) != (Wide)i + inverse.first_forth)
            return false;
    }
    return true;
}

bool inverse_holds(const Valuation *valuation) {
    InverseArguments inverse = inverse_arguments(valuation->model, valuation->constraint);
    InverseArguments mirrored = {inverse.back, inverse.first_back, inverse.forth,
                                 inverse.first_forth};
    return maps_back(valuation, inverse) && maps_back(valuation, mirrored);
}

bool table_holds(const Valuation *valuation) {
    TableArguments table = table_arguments(valuation->model, valuation->constraint);
    size_t width = table.items.count;
    IntegerSpan cells = table.cells;
    for (size_t start = 0; start < cells.count; start += width) {
        size_t i = 0;
        while (i < width && cells.at[start + i] == item_value(valuation, table.items, i)) i++;
        if (i == width) return true;
    }
    return false;
}

bool regular_holds(const Valuation *valuation) {
    RegularArguments regular = regular_arguments(valuation->model, valuation->constraint);
    size_t symbols = (size_t)regular.symbols;
    int64_t state = regular.start;
    for (size_t i = 0; i < regular.items.count; i++) {
        size_t symbol = 0;
        if (state < 1 || state > regular.states) return false;
        if (!find_position(item_value(valuation, regular.items, i), regular.first_symbol, symbols,
                           &symbol)) {
            return false;
        }
        state = regular.transitions.at[(size_t)(state - 1) * symbols + symbol];
    }
    return state >= 1 && state <= regular.states && int_set_contains(regular.accepting, state);
}

bool mdd_holds(const Valuation *valuation) {
    MddArguments mdd = mdd_arguments(valuation->model, valuation->constraint);
    KeyedVec taken = {0}; // the edges whose value is their item's, by layer
    for (uint32_t edge = 0; edge < mdd.layers.count; edge++) {
        int64_t layer = mdd.layers.at[edge];
        if (layer < 0 || layer >= mdd.items.count) continue;
        if (mdd.values.at[edge] == item_value(valuation, mdd.items, (size_t)layer)) {
            VEC_PUSH(&taken, (Keyed){layer, edge});
        }
    }
    sort_keyed(taken.items, taken.count);
    PairMap reached = {0};
    pair_map_put(&reached, 0, 1, true);
    for (size_t i = 0; i < taken.count; i++) {
        uint32_t layer = (uint32_t)taken.items[i].key;
        uint32_t edge = taken.items[i].index;
        if (pair_map_get(&reached, layer, mdd.sources.at[edge]) == PAIR_MAP_ABSENT) continue;
        pair_map_put(&reached, layer + 1, mdd.targets.at[edge], true);
    }
    bool holds = pair_map_get(&reached, mdd.items.count, 0) != PAIR_MAP_ABSENT;
    pair_map_free(&reached);
    VEC_FREE(&taken);
    return holds;
}

static bool find_successor(const Valuation *valuation, size_t node, size_t *successor) {
    CircuitArguments circuit = circuit_arguments(valuation->model, valuation->constraint);
    return find_position(item_value(valuation, circuit.successors, node), circuit.first,
                         circuit.successors.count, successor);
}

// Whether the nodes without a self-loop form one cycle; `length` receives their number.
static bool is_one_cycle(const Valuation *valuation, size_t *length) {
    CircuitArguments circuit = circuit_arguments(valuation->model, valuation->constraint);
    size_t start = 0;
    *length = 0;
    for (size_t node = 0; node < circuit.successors.count; node++) {
        size_t successor = 0;
        if (!find_successor(valuation, node, &successor)) return false;
        if (successor == node) continue;
        start = node;
        ++*length;
    }
    size_t node = start;
    for (size_t steps = 1; steps <= *length; steps++) {
        find_successor(valuation, node, &node);
        if (node == start) return steps == *length;
    }
    return *length == 0;
}

bool circuit_holds(const Valuation *valuation) {
    CircuitArguments circuit = circuit_arguments(valuation->model, valuation->constraint);
    size_t length = 0;
    return is_one_cycle(valuation, &length) && length == circuit.successors.count;
}

bool subcircuit_holds(const Valuation *valuation) {
    size_t length = 0;
    return is_one_cycle(valuation, &length);
}

bool lex_less_holds(const Valuation *valuation) {
    LexArguments lex = lex_arguments(valuation->model, valuation->constraint);
    for (size_t i = 0; i < lex.left.count; i++) {
        int64_t left = item_value(valuation, lex.left, i);
        int64_t right = item_value(valuation, lex.right, i);
        if (left != right) return left < right;
    }
    return lex.strict == 0;
}

bool value_precede_chain_holds(const Valuation *valuation) {
    PrecedenceArguments chain = precedence_arguments(valuation->model, valuation->constraint);
    IntegerSpan values = chain.values;
    PairMap ranks = {0};
    for (uint32_t i = 0; i < values.count; i++) pair_map_put(&ranks, 0, values.at[i], i);
    uint32_t seen = 0;
    bool holds = true;
    for (size_t i = 0; holds && i < chain.items.count; i++) {
        uint32_t rank = pair_map_get(&ranks, 0, item_value(valuation, chain.items, i));
        holds = rank == PAIR_MAP_ABSENT || rank <= seen;
        seen += rank == seen;
    }
    pair_map_free(&ranks);
    return holds;
}
