// Lists as they stand, doubly linked, with summaries that make trying an insertion cheap. Going
// forwards, each node has the earliest values of its slots. Going backwards, it has their distances
// to a deadline and to the end of the list. A list's summaries are brought up to date when they are
// read.
#ifndef HEURISTICS_REINSERTION_LISTS_QUEUES_H
#define HEURISTICS_REINSERTION_LISTS_QUEUES_H

#include "base/sort.h"
#include "heuristics/reinsertion/budgets.h"
#include "heuristics/reinsertion/lists/chain.h"
#include "model/structure/lists/lists.h"

#define NO_LIST UINT32_MAX

typedef struct {
    uint32_t previous, next, list;
    int32_t cost; // of the arc to the next
} ListNode;

// What a list's slots come to.
typedef struct {
    int64_t end, price;
    bool is_late;
} ListOutcome;

typedef struct {
    ListOutcome outcome;
    uint32_t size;
    bool is_stale;
} Queue;

typedef struct {
    const Lists *lists;
    ListNode *nodes;
    Queue *queues;
    Budgets budgets;
    int64_t arc_cost;
    uint32_t forbidden_arcs;

    bool has_deadlines, has_ends, has_prices, is_timed;
    Chain *chain;                             // null unless the links have its shape
    int64_t *earliest, *to_deadline, *to_end; // by node and slot
    int64_t *later_end;                       // by node: the end that the releases after it force
    int64_t *scratch;
    IndexVec order;
    KeyedVec breakpoints;
    uint64_t steps; // of about a nanosecond each
} Queues;

// All lists are empty at first.
void queues_init(Queues *queues, const Lists *lists);
void queues_free(Queues *queues);

// These leave the list stale.
void queues_link(Queues *queues, uint32_t item, uint32_t previous);
void queues_unlink(Queues *queues, uint32_t item);
// Links the item into a list that is not stale, and keeps it so.
void queues_insert(Queues *queues, uint32_t item, uint32_t previous);
void queues_refresh(Queues *queues, uint32_t list);
// What the list would come to with the item after that node. Returns false if it would be late, or
// its price higher than the limit. The list must not be stale.
bool queues_try(Queues *queues, uint32_t item, uint32_t previous, int64_t price_limit,
                ListOutcome *outcome);

// For one slot whose prices may fall with time: the least price of these nodes in this order, from
// a head to its tail. Unless `times` is null, it gets each node's value.
ListOutcome timing_optimize(Queues *queues, IndexSpan nodes, int64_t *times);
// The nodes of a list, with the item after that node unless it is NO_ITEM. They last until the next
// call.
IndexSpan queues_order(Queues *queues, uint32_t list, uint32_t item, uint32_t previous);

static inline bool queues_have_room(const Queues *queues, uint32_t item, uint32_t list) {
    const Lists *lists = queues->lists;
    return budgets_have_room(&queues->budgets, &lists->uses,
                             (size_t)item * lists->list_count + list);
}

static inline void queues_freshen(Queues *queues, uint32_t list) {
    if (queues->queues[list].is_stale) queues_refresh(queues, list);
}

#endif
