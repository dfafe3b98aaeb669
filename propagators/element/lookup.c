#include "propagators/element/lookup.h"

#include <assert.h>

#include "base/sort.h"
#include "propagators/by_value.h"

enum { SPAN_ALWAYS_DENSE = 128 };

typedef struct {
    Solver *solver;
    View index, result;
    ValueList positions;
    Keyed *entries; // each with its place in `positions`
    bool by_value;
    Literal *clause;
} Lookup;

// If the entries never fall, [index >= i] is [result >= entry] wherever they rise. Saying so lets
// learnt clauses pass from one to the other by a single bound.
static void link_bounds_if_monotone(const Lookup *lookup, int64_t sign) {
    const Keyed *entries = lookup->entries;
    for (uint32_t i = 1; i < lookup->positions.count; i++) {
        if (sign * entries[i].key < sign * entries[i - 1].key) return;
    }
    Solver *solver = lookup->solver;
    View result = sign > 0 ? lookup->result : view_negate(lookup->result);
    for (uint32_t i = 1; i < lookup->positions.count; i++) {
        if (entries[i].key == entries[i - 1].key) continue;
        Literal past = solver_at_least(solver, lookup->index, lookup->positions.items[i].value);
        Literal reached = solver_at_least(solver, result, sign * entries[i].key);
        SOLVER_CLAUSE(solver, literal_negate(past), reached);
        SOLVER_CLAUSE(solver, past, literal_negate(reached));
    }
}

// The result has the value of these equal entries exactly if one of their positions is taken.
static void link_value(const Lookup *lookup, const Keyed *entries, uint32_t count) {
    assert(count > 0 && entries[0].key == entries[count - 1].key && "the entries are equal");
    Solver *solver = lookup->solver;
    int64_t value = entries[0].key;
    Literal halves[2] = {LITERAL_TRUE, LITERAL_TRUE}; // together they say result = value
    if (lookup->by_value || !view_contains(solver, lookup->result, value)) {
        halves[0] = value_literal(solver, lookup->result, value);
    } else {
        halves[0] = solver_at_least(solver, lookup->result, value);
        halves[1] = solver_at_most(solver, lookup->result, value);
    }
    for (uint32_t i = 0; i < count; i++) {
        Literal taken = lookup->positions.items[entries[i].index].literal;
        SOLVER_CLAUSE(solver, literal_negate(taken), halves[0]);
        SOLVER_CLAUSE(solver, literal_negate(taken), halves[1]);
        lookup->clause[i] = taken;
    }
    lookup->clause[count] = literal_negate(halves[0]);
    lookup->clause[count + 1] = literal_negate(halves[1]);
    solver_add_clause(solver, lookup->clause, count + 2);
}

static void link_values(const Lookup *lookup, Arena *scratch) {
    uint32_t count = lookup->positions.count;
    int64_t *values = ARENA_ARRAY(scratch, int64_t, count);
    size_t distinct = 0;
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        int64_t value = lookup->entries[start].key;
        while (end < count && lookup->entries[end].key == value) end++;
        link_value(lookup, lookup->entries + start, end - start);
        values[distinct++] = value;
    }
    by_value_keep_only(lookup->solver, lookup->result, values, distinct, lookup->by_value);
}

void lookup_post(Loader *loader, View index, int64_t first, const int64_t *entries, View result,
                 Strength strength) {
    Lookup lookup = {loader->solver, index, result, .positions = value_list_of(loader, index)};
    uint32_t count = lookup.positions.count;
    lookup.entries = ARENA_ARRAY(&loader->scratch, Keyed, count);
    lookup.clause = ARENA_ARRAY(&loader->scratch, Literal, count + 2);
    for (uint32_t i = 0; i < count; i++) {
        assert(lookup.positions.items[i].value >= first && "the index is confined to the array");
        int64_t entry = entries[lookup.positions.items[i].value - first];
        lookup.entries[i] = (Keyed){within_reach(entry), i};
    }
    bool is_dense = view_span(loader->solver, result) < greatest(SPAN_ALWAYS_DENSE, count);
    lookup.by_value = strength == STRENGTH_DOMAIN || (is_dense && strength != STRENGTH_BOUNDS);
    link_bounds_if_monotone(&lookup, 1);
    link_bounds_if_monotone(&lookup, -1);
    sort_keyed(lookup.entries, count);
    link_values(&lookup, &loader->scratch);
}
