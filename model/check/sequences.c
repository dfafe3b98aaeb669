// The relations that count, match and order the values of a sequence.
#include "base/sort.h"
#include "model/check/relations.h"

// The first argument's values in rising order. The caller frees them.
static int64_t *sorted_values(const Valuation *valuation) {
    size_t count = valuation->arguments[0].count;
    int64_t *values = NEW_ARRAY(int64_t, count);
    for (size_t i = 0; i < count; i++) values[i] = item_value(valuation, 0, i);
    sort_integers(values, count);
    return values;
}

bool all_different_holds(const Valuation *valuation) {
    IntSet may_repeat = argument_as_set(valuation->arguments[1]);
    int64_t *values = sorted_values(valuation);
    bool holds = true;
    for (size_t i = 1; holds && i < valuation->arguments[0].count; i++) {
        holds = values[i] != values[i - 1] || int_set_contains(may_repeat, values[i]);
    }
    memory_free(values);
    return holds;
}

bool count_holds(const Valuation *valuation) {
    int64_t wanted = scalar_value(valuation, 1);
    int64_t count = 0;
    for (size_t i = 0; i < valuation->arguments[0].count; i++) {
        count += item_value(valuation, 0, i) == wanted;
    }
    return count == scalar_value(valuation, 2);
}

static uint32_t tally_of(const PairMap *tallies, int64_t value) {
    uint32_t tally = pair_map_get(tallies, 0, value);
    return tally == PAIR_MAP_ABSENT ? 0 : tally;
}

bool global_cardinality_holds(const Valuation *valuation) {
    PairMap tallies = {0};
    for (size_t i = 0; i < valuation->arguments[0].count; i++) {
        int64_t value = item_value(valuation, 0, i);
        pair_map_put(&tallies, 0, value, tally_of(&tallies, value) + 1);
    }
    Argument values = valuation->arguments[1];
    bool holds = true;
    for (size_t i = 0; holds && i < values.count; i++) {
        holds = tally_of(&tallies, values.integers[i]) == item_value(valuation, 2, i);
    }
    pair_map_free(&tallies);
    return holds;
}

// Whether the array at argument `back` undoes the one at `forth`. Each is followed by its `first`.
static bool maps_back(const Valuation *valuation, unsigned forth, unsigned back) {
    const Argument *arguments = valuation->arguments;
    for (size_t i = 0; i < arguments[forth].count; i++) {
        size_t image = 0;
        if (!find_position(item_value(valuation, forth, i), arguments[back + 1].integer,
                           arguments[back].count, &image)) {
            return false;
        }
        if (item_value(valuation, back, image) != (Wide)i + arguments[forth + 1].integer) {
            return false;
        }
    }
    return true;
}

bool inverse_holds(const Valuation *valuation) {
    return maps_back(valuation, 0, 2) && maps_back(valuation, 2, 0);
}

bool table_holds(const Valuation *valuation) {
    size_t width = valuation->arguments[0].count;
    Argument cells = valuation->arguments[1];
    for (size_t start = 0; start < cells.count; start += width) {
        size_t i = 0;
        while (i < width && cells.integers[start + i] == item_value(valuation, 0, i)) i++;
        if (i == width) return true;
    }
    return false;
}

bool regular_holds(const Valuation *valuation) {
    const Argument *arguments = valuation->arguments;
    size_t symbols = (size_t)arguments[3].integer;
    int64_t state = arguments[5].integer;
    for (size_t i = 0; i < arguments[0].count; i++) {
        size_t symbol = 0;
        if (state < 1 || state > arguments[1].integer) return false;
        if (!find_position(item_value(valuation, 0, i), arguments[2].integer, symbols, &symbol)) {
            return false;
        }
        state = arguments[4].integers[(size_t)(state - 1) * symbols + symbol];
    }
    return state >= 1 && state <= arguments[1].integer &&
           int_set_contains(argument_as_set(arguments[6]), state);
}

bool mdd_holds(const Valuation *valuation) {
    const Argument *arguments = valuation->arguments;
    KeyedVec taken = {0}; // the edges whose value is their item's, by layer
    for (uint32_t edge = 0; edge < arguments[1].count; edge++) {
        int64_t layer = arguments[1].integers[edge];
        if (layer < 0 || layer >= arguments[0].count) continue;
        if (arguments[3].integers[edge] == item_value(valuation, 0, (size_t)layer)) {
            VEC_PUSH(&taken, (Keyed){layer, edge});
        }
    }
    sort_keyed(taken.items, taken.count);
    PairMap reached = {0};
    pair_map_put(&reached, 0, 1, true);
    for (size_t i = 0; i < taken.count; i++) {
        uint32_t layer = (uint32_t)taken.items[i].key;
        uint32_t edge = taken.items[i].index;
        if (pair_map_get(&reached, layer, arguments[2].integers[edge]) == PAIR_MAP_ABSENT) continue;
        pair_map_put(&reached, layer + 1, arguments[4].integers[edge], true);
    }
    bool holds = pair_map_get(&reached, arguments[0].count, 0) != PAIR_MAP_ABSENT;
    pair_map_free(&reached);
    VEC_FREE(&taken);
    return holds;
}

static bool find_successor(const Valuation *valuation, size_t node, size_t *successor) {
    return find_position(item_value(valuation, 0, node), valuation->arguments[1].integer,
                         valuation->arguments[0].count, successor);
}

// Whether the nodes without a self-loop form one cycle; `length` receives their number.
static bool is_one_cycle(const Valuation *valuation, size_t *length) {
    size_t start = 0;
    *length = 0;
    for (size_t node = 0; node < valuation->arguments[0].count; node++) {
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
    size_t length = 0;
    return is_one_cycle(valuation, &length) && length == valuation->arguments[0].count;
}

bool subcircuit_holds(const Valuation *valuation) {
    size_t length = 0;
    return is_one_cycle(valuation, &length);
}

bool lex_less_holds(const Valuation *valuation) {
    for (size_t i = 0; i < valuation->arguments[0].count; i++) {
        int64_t left = item_value(valuation, 0, i);
        int64_t right = item_value(valuation, 1, i);
        if (left != right) return left < right;
    }
    return valuation->arguments[2].integer == 0;
}

bool value_precede_chain_holds(const Valuation *valuation) {
    Argument values = valuation->arguments[0];
    PairMap ranks = {0};
    for (uint32_t i = 0; i < values.count; i++) pair_map_put(&ranks, 0, values.integers[i], i);
    uint32_t seen = 0;
    bool holds = true;
    for (size_t i = 0; holds && i < valuation->arguments[1].count; i++) {
        uint32_t rank = pair_map_get(&ranks, 0, item_value(valuation, 1, i));
        holds = rank == PAIR_MAP_ABSENT || rank <= seen;
        seen += rank == seen;
    }
    pair_map_free(&ranks);
    return holds;
}
