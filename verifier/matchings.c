// Constraints whose items differ: there may be no matching of items to values, or for a circuit no
// way to reach every node.
#include "verifier/rules.h"

typedef struct {
    Verifier *verifier; // its map leads from a value to the item that holds it
    OperandSpan items;
    int64_t first, count; // of the values
    uint32_t *visits;     // by item: the last round that came to it
    uint32_t round;
} ItemMatching;

// Finds the item a value, which is free or else one whose holder can move on.
static bool augment(ItemMatching *matching, uint32_t item) {
    PairMap *holders = &matching->verifier->map;
    matching->visits[item] = matching->round;
    for (int may_displace = 0; may_displace <= 1; may_displace++) {
        FOR_EACH_MEMBER (value, &matching->verifier->domains, matching->items.at[item],
                         matching->first, matching->count) {
            uint32_t holder = pair_map_get(holders, 0, value);
            if (holder != PAIR_MAP_ABSENT &&
                (!may_displace || matching->visits[holder] == matching->round ||
                 !augment(matching, holder)))
                continue;
            pair_map_put(holders, 0, value, item);
            return true;
        }
    }
    return false;
}

// An item that may take a value that may repeat needs none. The fixed ones go first, for speed.
static bool lacks_matching(Verifier *verifier, OperandSpan items, int64_t first, int64_t count,
                           IntSet may_repeat) {
    uint32_t *visits = ARENA_ARRAY(&verifier->arena, uint32_t, items.count);
    ItemMatching matching = {verifier, items, first, count, visits, 0};
    pair_map_clear(&verifier->map);
    for (int is_fixed = 1; is_fixed >= 0; is_fixed--) {
        for (uint32_t item = 0; item < items.count; item++) {
            if (has_one_value(&verifier->domains, items.at[item]) != is_fixed ||
                may_be_member(&verifier->domains, items.at[item], may_repeat, false))
                continue;
            matching.round++;
            if (!augment(&matching, item)) return true;
        }
    }
    return false;
}

bool refute_all_different(Verifier *verifier, const Constraint *constraint) {
    AllDifferentArguments different = all_different_arguments(&verifier->model, constraint);
    return lacks_matching(verifier, different.items, -INTEGER_LIMIT, 2 * INTEGER_LIMIT + 1,
                          different.may_repeat);
}

static bool has_no_way_back(Verifier *verifier, InverseArguments inverse) {
    const Domains *domains = &verifier->domains;
    for (uint32_t i = 0; i < inverse.forth.count; i++) {
        if (!has_one_value(domains, inverse.forth.at[i])) continue;
        Wide image = (Wide)lower_of(domains, inverse.forth.at[i]) - inverse.first_back;
        if (image < 0 || image >= inverse.back.count ||
            !may_take(domains, inverse.back.at[image], (Wide)inverse.first_forth + i))
            return true;
    }
    return false;
}

bool refute_inverse(Verifier *verifier, const Constraint *constraint) {
    InverseArguments one = inverse_arguments(&verifier->model, constraint);
    InverseArguments other = {one.back, one.first_back, one.forth, one.first_forth};
    return has_no_way_back(verifier, one) || has_no_way_back(verifier, other) ||
           lacks_matching(verifier, one.forth, one.first_back, one.back.count, (IntSet){0}) ||
           lacks_matching(verifier, one.back, one.first_forth, one.forth.count, (IntSet){0});
}

typedef struct {
    CircuitArguments circuit;
    uint32_t *entrants; // by node: one more than a node that is fixed to it, or 0
    bool *is_required;
} Tour;

static bool may_follow(const Verifier *verifier, const Tour *tour, uint32_t from, uint32_t to) {
    return (tour->entrants[to] == 0 || tour->entrants[to] == from + 1) &&
           may_take(&verifier->domains, tour->circuit.successors.at[from],
                    (Wide)tour->circuit.first + to);
}

static bool strands_a_node(Verifier *verifier, const Tour *tour, uint32_t root, bool is_backwards) {
    uint32_t count = tour->circuit.successors.count;
    bool *is_reached = ARENA_ARRAY(&verifier->arena, bool, count);
    uint32_t *queue = ARENA_ARRAY(&verifier->arena, uint32_t, count);
    is_reached[root] = true;
    queue[0] = root;
    for (uint32_t head = 0, end = 1; head < end; head++) {
        for (uint32_t node = 0; node < count; node++) {
            if (is_reached[node] || !(is_backwards ? may_follow(verifier, tour, node, queue[head])
                                                   : may_follow(verifier, tour, queue[head], node)))
                continue;
            is_reached[node] = true;
            queue[end++] = node;
        }
    }
    for (uint32_t node = 0; node < count; node++) {
        if (tour->is_required[node] && !is_reached[node]) return true;
    }
    return false;
}

// The nodes that cannot be left out must all reach one another.
bool refute_circuit(Verifier *verifier, const Constraint *constraint) {
    CircuitArguments circuit = circuit_arguments(&verifier->model, constraint);
    uint32_t count = circuit.successors.count;
    if (lacks_matching(verifier, circuit.successors, circuit.first, count, (IntSet){0}))
        return true;
    Tour tour = {circuit, ARENA_ARRAY(&verifier->arena, uint32_t, count),
                 ARENA_ARRAY(&verifier->arena, bool, count)};
    for (uint32_t node = 0; node < count; node++) {
        Range next = bounds_of(&verifier->domains, circuit.successors.at[node]);
        if (next.lower == next.upper) tour.entrants[next.lower - circuit.first] = node + 1;
    }
    uint32_t root = count;
    for (uint32_t node = count; node-- > 0;) {
        tour.is_required[node] =
            constraint->kind == KIND_CIRCUIT || !may_follow(verifier, &tour, node, node);
        if (tour.is_required[node]) root = node;
    }
    return root < count && (strands_a_node(verifier, &tour, root, false) ||
                            strands_a_node(verifier, &tour, root, true));
}
