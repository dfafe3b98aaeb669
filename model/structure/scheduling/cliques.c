// A greedy cover of the conflict graph. Each clique grows from a conflict that is not yet covered.
// It takes first the tasks that bring new conflicts to both of those, and among them the longest.
#include <assert.h>

#include "base/arithmetic.h"
#include "base/sort.h"
#include "model/structure/scheduling/conflicts.h"
#include "model/structure/scheduling/schedule.h"

enum { COVER_WORK = 12000000, MOST_IMPLIED_CLIQUES = 200 };

typedef struct {
    ConflictGraph *graph;
    IndexAdjacency neighbours;
    int64_t *lengths; // by occupant: its least gap before another
    KeyedVec candidates;
    IndexVec members;
    uint64_t work;
} Cover;

static void measure_occupants(Cover *cover) {
    ConflictGraph *graph = cover->graph;
    cover->lengths = ARENA_ARRAY(&graph->arena, int64_t, graph->occupants.count);
    for (size_t i = 0; i < graph->occupants.count; i++) cover->lengths[i] = SCHEDULE_LIMIT;
    for (size_t i = 0; i < graph->conflicts.count; i++) {
        const Conflict *conflict = &graph->conflicts.items[i];
        for (int end = 0; end < 2; end++) {
            uint32_t occupant = conflict->occupants[end];
            const Difference *side = conflict_side(graph, conflict, occupant);
            if (!side) continue;
            int64_t gap = difference_least_gap(side, graph->timeline.model);
            cover->lengths[occupant] = least(cover->lengths[occupant], gap);
        }
    }
}

static void list_neighbours(Cover *cover) {
    ConflictGraph *graph = cover->graph;
    ADJACENCY_BUILD (&cover->neighbours, graph->occupants.count, &graph->arena) {
        for (size_t i = 0; i < graph->conflicts.count; i++) {
            const uint32_t *ends = graph->conflicts.items[i].occupants;
            ADJACENCY_ADD(&cover->neighbours, ends[0], ends[1]);
            ADJACENCY_ADD(&cover->neighbours, ends[1], ends[0]);
        }
    }
}

static void list_candidates(Cover *cover, const Conflict *seed) {
    IndexSpan around = adjacent_to(&cover->neighbours, seed->occupants[0]);
    cover->candidates.count = 0;
    for (uint32_t i = 0; i < around.count; i++) {
        uint32_t occupant = around.at[i];
        const Conflict *second = conflict_between(cover->graph, occupant, seed->occupants[1]);
        if (!second) continue;
        const Conflict *first = conflict_between(cover->graph, occupant, seed->occupants[0]);
        int64_t key = -cover->lengths[occupant];
        if (seed->kind == CONFLICT_STATED)
            key += 2 * SCHEDULE_LIMIT * (first->covered + second->covered);
        VEC_PUSH(&cover->candidates, (Keyed){key, occupant});
    }
    sort_keyed(cover->candidates.items, cover->candidates.count);
    cover->work += around.count;
}

static bool conflicts_with_all(Cover *cover, uint32_t occupant) {
    for (size_t i = 0; i < cover->members.count; i++, cover->work++) {
        if (!conflict_between(cover->graph, occupant, cover->members.items[i])) return false;
    }
    return true;
}

static void admit(Cover *cover, Clique *clique, uint32_t occupant) {
    for (size_t i = 0; i < cover->members.count; i++) {
        Conflict *conflict = conflict_between(cover->graph, occupant, cover->members.items[i]);
        assert(conflict && "the members of a clique conflict pairwise");
        assert((conflict->covered || conflict->kind != CONFLICT_ORDERED) &&
               "an ordered pair needs no cover");
        if (!conflict->covered) clique->new_conflicts[conflict->kind]++;
        conflict->covered = true;
    }
    VEC_PUSH(&cover->members, occupant);
}

static void grow_clique(Cover *cover, const Conflict *seed) {
    list_candidates(cover, seed);
    Clique clique = {0};
    cover->members.count = 0;
    admit(cover, &clique, seed->occupants[0]);
    admit(cover, &clique, seed->occupants[1]);
    for (size_t i = 0; i < cover->candidates.count; i++) {
        uint32_t occupant = cover->candidates.items[i].index;
        if (conflicts_with_all(cover, occupant)) admit(cover, &clique, occupant);
    }
    clique.count = (uint32_t)cover->members.count;
    clique.occupants =
        arena_copy(&cover->graph->arena, cover->members.items, clique.count, sizeof(uint32_t));
    assert(seed->covered && clique.new_conflicts[seed->kind] > 0 && "a clique covers its seed");
    VEC_PUSH(&cover->graph->cliques, clique);
}

// Implied conflicts are many and overlap, so only the longest start cliques.
static void cover_kind(Cover *cover, ConflictKind kind, size_t most_cliques) {
    ConflictGraph *graph = cover->graph;
    KeyedVec seeds = {0};
    for (uint32_t i = 0; i < graph->conflicts.count; i++) {
        const Conflict *conflict = &graph->conflicts.items[i];
        if (conflict->kind != kind || conflict->covered) continue;
        int64_t length =
            cover->lengths[conflict->occupants[0]] + cover->lengths[conflict->occupants[1]];
        VEC_PUSH(&seeds, (Keyed){kind == CONFLICT_IMPLIED ? -length : 0, i});
    }
    sort_keyed(seeds.items, seeds.count);
    for (size_t i = 0; i < seeds.count && most_cliques > 0 && cover->work < COVER_WORK; i++) {
        const Conflict *seed = &graph->conflicts.items[seeds.items[i].index];
        if (seed->covered) continue;
        grow_clique(cover, seed);
        most_cliques--;
    }
    VEC_FREE(&seeds);
}

void conflict_graph_cover(ConflictGraph *graph) {
    Cover cover = {.graph = graph};
    measure_occupants(&cover);
    list_neighbours(&cover);
    cover_kind(&cover, CONFLICT_STATED, SIZE_MAX);
    cover_kind(&cover, CONFLICT_IMPLIED, MOST_IMPLIED_CLIQUES);
    VEC_FREE(&cover.candidates);
    VEC_FREE(&cover.members);
}
