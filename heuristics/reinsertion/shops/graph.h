// A shop as a graph: an order of tasks on each machine, and the longest paths through those orders
// and the jobs. A task may hold its machine until a later operation begins, and a job's lags may
// lead backwards, so an order may close a cycle. One of length 0 is legal.
#ifndef HEURISTICS_REINSERTION_SHOPS_GRAPH_H
#define HEURISTICS_REINSERTION_SHOPS_GRAPH_H

#include "base/sort.h"
#include "model/structure/plants/plant.h"

#define NO_TASK UINT32_MAX

typedef struct {
    uint32_t operation;
    int32_t weight;
} GraphArc;

// Each machine has a task of its own, before its first and after its last, with no operation.
typedef struct {
    uint32_t operation, until, machine;
    uint32_t seat; // on one of the plant's machines; otherwise it has offsets
    int32_t from, to;
    uint32_t previous, next; // NO_TASK while it is in no order
    int32_t length;          // the least time from its operation to the one that ends it
    int32_t weight;          // of the arc to the next
} GraphTask;

typedef struct {
    uint32_t operation;
    int32_t head;
} OldHead;

typedef struct {
    const Plant *plant;
    GraphTask *tasks; // by operation, and then the machines' own
    uint32_t task_count, machine_count;
    uint32_t *job_tasks; // the first of each job, and their number at the end
    ADJACENCY(GraphArc) successors, predecessors;
    IndexAdjacency begun, ended; // by operation: the tasks that it begins, and ends
    int32_t *heads, *tails;      // by operation; a tail includes the way to the makespan
    Keyed *order;                // by rising head
    bool *is_waiting;
    IndexVec queue;
    VEC(OldHead) trail;
    uint64_t steps; // of about a nanosecond each
    Arena arena;
} ShopGraph;

bool graph_suits(const Plant *plant);
// No task is in an order at first.
void graph_init(ShopGraph *graph, const Plant *plant);
void graph_free(ShopGraph *graph);

void graph_link(ShopGraph *graph, uint32_t task, uint32_t previous);
void graph_unlink(ShopGraph *graph, uint32_t task);
// These work all heads or tails out afresh. Returns false if there is a cycle of positive length.
bool graph_find_heads(ShopGraph *graph);
void graph_find_tails(ShopGraph *graph);
// Raises the heads by the arc that leaves the task, on the trail. Returns the longest head plus
// tail that it has seen, or more than the limit if it gave up there or closed a cycle.
int32_t graph_push(ShopGraph *graph, uint32_t number, int32_t limit);
void graph_undo(ShopGraph *graph, size_t trail_count);

static inline bool graph_is_task(const ShopGraph *graph, uint32_t task) {
    return task < graph->task_count;
}

static inline int32_t graph_weight(const ShopGraph *graph, const GraphTask *first,
                                   const GraphTask *second) {
    if (first->machine >= graph->plant->machine_count) return first->to - second->from;
    return machine_gap(&graph->plant->machines[first->machine], first->seat, second->seat);
}

#endif
