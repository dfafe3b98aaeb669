// The space of lists. A move removes short strings of items from lists that are near each other, or
// a few items anywhere, and puts each back at its cheapest place but for some that it overlooks
// (Christiaens and Vanden Berghe, 2020; Ruiz and Stützle, 2007).
#ifndef HEURISTICS_REINSERTION_LISTS_LIST_SPACE_H
#define HEURISTICS_REINSERTION_LISTS_LIST_SPACE_H

#include "heuristics/reinsertion/lists/queues.h"
#include "heuristics/reinsertion/space.h"

typedef struct {
    uint32_t item, previous; // NO_ITEM for an insertion
} ListStep;

typedef struct {
    uint32_t list;
    ListOutcome outcome;
} SavedList;

typedef struct {
    uint32_t previous; // NO_ITEM if there is none
    double rise;
} Place;

typedef struct {
    Space base;
    const Lists *lists;
    Queues queues;
    uint32_t *neighbours; // by item, the nearest first
    uint32_t neighbour_count;
    uint32_t *favourites; // by item, the lists that it suits best first; null if all are alike
    double typical_arc;
    bool has_arc_costs, has_pairs, has_options;
    bool is_routing;    // its cost adds up along the arcs, and no slot has a price
    bool is_reversible; // a stretch costs the same in either direction
    bool is_balanced;   // the only aim is that the longest of several lists is short
    int64_t makespan, record, target;
    int64_t absence_cost;

    IndexVec missing, old_missing; // mandatory items that are in no list
    double *urgencies;             // by node: it grows while the item is missing
    IndexVec pending;
    uint32_t empty_list; // one that this move may open, or NO_LIST
    uint32_t *stamps;    // by node, and for a list at its head: the last move that it was part of
    uint32_t *ruined;    // by list: the last move that took a string from it
    uint32_t stamp;
    VEC(ListStep) steps;
    VEC(SavedList) saved;
    KeyedVec keyed;
    uint32_t blink_percent, until_blink;
    Arena arena;
} ListSpace;

// These are steps of a move, and can be undone.
void list_remove(ListSpace *space, uint32_t item);
void list_insert(ListSpace *space, uint32_t item, uint32_t previous);
void list_link(ListSpace *space, uint32_t item, uint32_t previous); // it leaves the list stale

void list_find_neighbours(ListSpace *space);
// Reverses or exchanges a stretch, if it finds one that may pay. Returns an item beside a new arc.
uint32_t list_exchange(ListSpace *space);
// Removes items, and adds them to those that are pending.
void list_ruin(ListSpace *space, MoveRequest request);
// Inserts those that are pending, or notes them as missing.
void list_recreate(ListSpace *space, bool is_first);
// What a list's end adds to the guide.
double list_end_guide(const ListSpace *space, int64_t end);

void lists_write(ListSpace *space, int64_t *decided);
// Links the items into empty lists.
void lists_read(ListSpace *space, const int64_t *decided);
uint32_t lists_labelling_count(const ListSpace *space);

static inline const uint32_t *neighbours_of(const ListSpace *space, uint32_t item) {
    return space->neighbours + (size_t)(item - space->lists->list_count) * space->neighbour_count;
}

static inline bool list_holds(const ListSpace *space, uint32_t item) {
    return space->queues.nodes[item].list != NO_LIST;
}

#endif
