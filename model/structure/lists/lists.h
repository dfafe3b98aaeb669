// A model read as items to be put in lists: routes, machine queues, or one sequence. Each list runs
// from a head to a tail. Nodes are numbered with the heads first, then the items, then the tails.
//
// Every node has the same *slots*, such as a time on each machine. A slot takes the least value in
// its window that its *links* allow, from a slot of the node before or from an earlier slot of its
// own. The description is advice: what it leaves out is checked on the model itself.
#ifndef MODEL_STRUCTURE_LISTS_LISTS_H
#define MODEL_STRUCTURE_LISTS_LISTS_H

#include "base/adjacency.h"
#include "model/structure/facts/decisions.h"
#include "model/structure/facts/facts.h"

#define FORBIDDEN_ARC FACT_LIMIT // as a cost
#define MANDATORY INT64_MAX      // as the cost of an absence
#define NO_SITE UINT32_MAX

typedef struct {
    uint16_t from, to;
    bool crosses; // from the node before
} SlotLink;

typedef struct {
    uint32_t slot;
    uint32_t list; // in which it is charged, or UINT32_MAX for all
    Piece piece;
} SlotPrice;

typedef enum { CODED_BY_ARCS, CODED_BY_POSITIONS, CODED_BY_TIMES } CodingKind;

// How lists are told to the model. A *site* is the model's own number for a node.
typedef struct {
    CodingKind kind;
    Decisions decisions;
    uint32_t *sites; // by node; NO_SITE if the model has no such node
    uint32_t site_count;
    // Arcs: by layer, site and next site. Positions: by position and site. Times: by item and list.
    Setting *settings;
    uint32_t layer_count;
    uint32_t position_count, row_length; // lists have rows of their own if a row is shorter
    uint32_t *times;                     // by item and slot: a decision; null if they are derived
    uint32_t *ranks;                     // by item: a decision, or null if there are none
    bool has_common_ranks;               // they count on from one list to the next
    // Each may be null. Labels are by item under arcs, or by position, and then by list.
    Setting *labels;
    Setting *flags; // by position: for going on with a list, and for beginning one
} Coding;

typedef struct {
    uint32_t list_count, item_count, node_count, slot_count, link_count;
    SlotLink *links;                 // by the slot that they lead to
    int32_t *weights;                // by layer, node, next node and link
    Window *windows;                 // by node and slot
    int32_t *costs;                  // by layer, node and next node
    int32_t *costs_into;             // by layer, item and node before
    size_t weight_layer, cost_layer; // the size of a layer if each list has its own, or else 0

    // A list ends at the greatest slot plus exit, of its tail or of the node before that.
    int32_t *exits;                      // by list, node and slot
    int64_t makespan_weight, end_weight; // for the latest end, and for each
    ADJACENCY(SlotPrice) prices;         // by node
    bool may_idle;                       // a slot may be above what its links ask for
    int64_t *absences;                   // by node: the cost of leaving it out

    BudgetUses uses; // by node and list
    int64_t *budgets;
    uint32_t budget_count;
    IndexAdjacency befores, afters; // by node: what must come before or after it, in the same list
    IndexAdjacency mates;           // by node: what must be in the same list

    Coding coding;
    Arena arena;
} Lists;

void lists_free(Lists *lists);

static inline uint32_t lists_first_tail(const Lists *lists) {
    return lists->list_count + lists->item_count;
}

static inline const int32_t *lists_weights(const Lists *lists, uint32_t list, uint32_t from,
                                           uint32_t to) {
    return lists->weights + list * lists->weight_layer +
           ((size_t)from * lists->node_count + to) * lists->link_count;
}

static inline int32_t lists_cost(const Lists *lists, uint32_t list, uint32_t from, uint32_t to) {
    return lists->costs[list * lists->cost_layer + (size_t)from * lists->node_count + to];
}

static inline int64_t lists_price(const Lists *lists, uint32_t list, uint32_t node,
                                  const int64_t *values) {
    int64_t total = 0;
    for (const SlotPrice *price = ADJACENCY_BEGIN(&lists->prices, node);
         price < ADJACENCY_END(&lists->prices, node); price++) {
        if (price->list == list || price->list == UINT32_MAX)
            total += piece_cost(&price->piece, values[price->slot]);
    }
    return total;
}

static inline const int32_t *lists_exits(const Lists *lists, uint32_t list, uint32_t node) {
    return lists->exits + ((size_t)list * lists->node_count + node) * lists->slot_count;
}

#endif
