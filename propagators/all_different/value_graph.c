#include "propagators/all_different/value_graph.h"

#include "base/sort.h"
#include "propagators/by_value.h"

static Adjacency transposed(Arena *arena, const Adjacency *source, uint32_t count) {
    uint32_t total = source->starts[source->count];
    Arc *arcs = ARENA_ARRAY(arena, Arc, total);
    uint32_t *starts = ARENA_ARRAY(arena, uint32_t, (size_t)count + 1);
    for (uint32_t i = 0; i < total; i++) starts[source->arcs[i].node]++;
    for (uint32_t node = 0; node < count; node++) starts[node + 1] += starts[node];
    for (uint32_t node = source->count; node-- > 0;) {
        FOR_EACH_ARC (arc, source, node) {
            arcs[--starts[arc->node]] = (Arc){arc->literal, node};
        }
    }
    return (Adjacency){arcs, starts, count};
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
    uint32_t *starts = ARENA_ARRAY(arena, uint32_t, (size_t)count + 1);
    for (uint32_t item = 0; item < count; item++) {
        if (loader_must_stop(loader)) return false;
        lists[item] = value_list_of(loader, items[item]);
        starts[item + 1] = starts[item] + lists[item].count;
    }
    Int64Vec values = {0};
    PairMap ranks = {0};
    rank_values(lists, count, &values, &ranks);
    Arc *arcs = ARENA_ARRAY(arena, Arc, starts[count]);
    for (uint32_t item = 0; item < count; item++) {
        for (uint32_t i = 0; i < lists[item].count; i++) {
            Equality equality = lists[item].items[i];
            arcs[starts[item] + i] =
                (Arc){equality.literal, pair_map_get(&ranks, 0, equality.value)};
        }
    }
    *graph = (ValueGraph){.items = items, .of_item = {arcs, starts, count}};
    graph->values = arena_copy(arena, values.items, values.count, sizeof *values.items);
    graph->of_value = transposed(arena, &graph->of_item, (uint32_t)values.count);
    VEC_FREE(&values);
    pair_map_free(&ranks);
    return true;
}
