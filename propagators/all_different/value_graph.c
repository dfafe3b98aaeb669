#include "propagators/all_different/value_graph.h"

#include "base/sort.h"
#include "propagators/by_value.h"

static ArcAdjacency transposed(Arena *arena, const ArcAdjacency *source, uint32_t count) {
    ArcAdjacency target;
    ADJACENCY_BUILD (&target, count, arena) {
        for (uint32_t node = 0; node < source->count; node++) {
            FOR_EACH_ARC (arc, source, node)
                ADJACENCY_ADD(&target, arc->node, (Arc){arc->literal, node});
        }
    }
    return target;
}

// Lists the values that occur, in order, and maps each to its rank.
static void rank_values(const ValueList *lists, uint32_t count, Int64Vec *values, PairMap *ranks) {
    for (uint32_t item = 0; item < count; item++) {
        for (uint32_t i = 0; i < lists[item].count; i++) {
            int64_t value = lists[item].items[i].value;
            if (pair_map_get(ranks, 0, value) != PAIR_MAP_ABSENT) continue;
            pair_map_put(ranks, 0, value, 0);
            VEC_PUSH(values, value);
        }
    }
    sort_integers(values->items, values->count);
    for (uint32_t rank = 0; rank < values->count; rank++) {
        pair_map_put(ranks, 0, values->items[rank], rank);
    }
}

bool value_graph_build(Loader *loader, const View *items, uint32_t count, ValueGraph *graph) {
    Arena *arena = &loader->solver->arena;
    ValueList *lists = ARENA_ARRAY(&loader->scratch, ValueList, count);
    for (uint32_t item = 0; item < count; item++) {
        if (loader_must_stop(loader)) return false;
        lists[item] = value_list_of(loader, items[item]);
    }
    Int64Vec values = {0};
    PairMap ranks = {0};
    rank_values(lists, count, &values, &ranks);
    *graph = (ValueGraph){.items = items};
    ADJACENCY_BUILD (&graph->of_item, count, arena) {
        for (uint32_t item = 0; item < count; item++) {
            for (uint32_t i = 0; i < lists[item].count; i++) {
                const Equality *equality = &lists[item].items[i];
                ADJACENCY_ADD(&graph->of_item, item,
                              (Arc){equality->literal, pair_map_get(&ranks, 0, equality->value)});
            }
        }
    }
    graph->values = arena_copy(arena, values.items, values.count, sizeof *values.items);
    graph->of_value = transposed(arena, &graph->of_item, (uint32_t)values.count);
    VEC_FREE(&values);
    pair_map_free(&ranks);
    return true;
}
