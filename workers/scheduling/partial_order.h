// Where and when each task runs in one schedule, which is a solution or a heuristic's activity
// list, and how to hold an engine to its orders while the times stay free. On a machine that is a
// chain. On a renewable resource it is a flow of the capacity from task to task (Policella and
// others, 2007).
#ifndef WORKERS_SCHEDULING_PARTIAL_ORDER_H
#define WORKERS_SCHEDULING_PARTIAL_ORDER_H

#include "base/adjacency.h"
#include "base/sort.h"
#include "heuristics/scheduling/activity_list.h"
#include "workers/searcher.h"

// One task of one resource.
typedef struct {
    const Task *task;
    uint32_t resource;
    int64_t start, end;
    int64_t demand; // zero if it is absent
} Slot;

typedef struct {
    const Schedule *schedule;
    ActivityList list;      // its order is by start
    const Number *solution; // null if it was read from an activity list
    Slot *slots;
    uint32_t *first_slots;   // by resource, and one more
    IndexAdjacency slots_of; // by activity
    Keyed *sequence;         // each resource's slots by start, in the same stretch as in `slots`
    KeyedVec givers;         // slots with capacity to pass on, each with the amount as its key
    Arena arena;
} PartialOrder;

void partial_order_init(PartialOrder *order, const Schedule *schedule);
void partial_order_free(PartialOrder *order);
// The solution must last as long as the partial order is used.
void partial_order_read_solution(PartialOrder *order, const Number *solution);
// Reads the partial order's own activity list, which the caller has filled in.
void partial_order_read_list(PartialOrder *order);

static inline uint32_t partial_order_size(const PartialOrder *order) {
    return order->first_slots[order->schedule->resource_count];
}

// These restrict a scope at its base level, for the activities that are not `freed`, which may be
// null. They return false if that fails; the scope can then only be closed.
bool partial_order_keep_modes(const PartialOrder *order, Searcher *searcher, const bool *freed);
// A tight flow takes capacity from the tasks that ended last, and a loose one from those that
// ended first.
bool partial_order_keep_orders(PartialOrder *order, Searcher *searcher, const bool *freed,
                               bool tight);

#endif
