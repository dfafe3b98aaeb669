// Lists in the making. A reader of one coding says which of its sites begin and end lists, and then
// tells what it has learnt in terms of sites.
#ifndef MODEL_STRUCTURE_LISTS_DRAFT_H
#define MODEL_STRUCTURE_LISTS_DRAFT_H

#include "model/structure/lists/lists.h"

#define ANY UINT32_MAX
// For a list with no site of its own at its head or tail.
#define OUTSIDE (UINT32_MAX - 1)
#define NO_SLOT UINT16_MAX

enum { MOST_SLOTS = 256 };

// Where something holds: on the way from one site to the next, in a list. Each may be ANY.
typedef struct {
    uint32_t list, from, to;
} Leg;

// to >= from + weight, on a leg. Each end is a slot at the leg's start or at its finish, or is
// NO_SLOT for the number 0.
typedef struct {
    Leg leg;
    int32_t weight;
    uint16_t from, to;
    bool is_from_at_start, is_to_at_start, is_exact;
} LegLag;

typedef VEC(LegLag) LegLagVec;

typedef struct {
    uint32_t first, count;
} NodeRange;

typedef struct {
    int32_t *cells; // by layer, node and next node
    uint32_t layers;
} Table;

typedef struct {
    SlotLink link;
    Table weights;
    bool has_bounds; // not all of its lags are exact
} DraftLink;

typedef struct {
    Window *windows;       // by node
    int32_t *exits;        // by list and node
    bool *enters, *leaves; // by site: whether a link from or to another node uses the slot there
    Table bounds[2][2];    // from legs, by whether they are at the start and whether they are lower
    bool is_dropped;
} DraftSlot;

typedef struct {
    uint32_t key;
    BudgetUse use;
} DraftUse;

typedef struct {
    uint32_t node;
    SlotPrice price;
} DraftPrice;

typedef struct {
    uint32_t first, second;
} NodePair;

typedef struct {
    Lists *lists;
    NodeRange *leaving, *entering; // by site: the nodes that stand for it on each side
    VEC(DraftSlot) slots;
    VEC(DraftLink) links;
    Table costs;
    VEC(DraftUse) uses;
    Int64Vec budgets;
    VEC(DraftPrice) prices;
    VEC(NodePair) precedences, mates;
    uint32_t *sum_counts; // by list, twice: those of its sums that have a slot, of either kind
    IndexVec sum_slots[2];
    bool is_too_large, has_arc_costs;
    Arena scratch;
} ListDraft;

// Heads and tails are sites or OUTSIDE. Sites that are flagged become items. Returns false if there
// is nothing to order, or too much. The draft must be ended in either case.
bool draft_begin(ListDraft *draft, Lists *lists, IndexSpan heads, IndexSpan tails,
                 const bool *is_item);
// Returns whether the lists are of use. If they are not, they are freed.
bool draft_end(ListDraft *draft, bool is_wanted);
void draft_simplify(ListDraft *draft); // a part of that

uint16_t draft_add_slot(ListDraft *draft);
void draft_lags(ListDraft *draft, const LegLagVec *lags);
void draft_narrow(ListDraft *draft, uint32_t site, uint16_t slot, Range window);
// The leg ends ANYwhere, or at a tail.
void draft_exit(ListDraft *draft, Leg leg, uint16_t slot, int64_t weight);
// For the site at which the leg ends.
void draft_price(ListDraft *draft, Leg leg, uint16_t slot, Piece piece);
void draft_cost(ListDraft *draft, Leg leg, int64_t amount);
void draft_forbid(ListDraft *draft, Leg leg);

uint32_t draft_add_budget(ListDraft *draft, int64_t limit);
void draft_use(ListDraft *draft, uint32_t budget, uint32_t site, uint32_t list, int64_t amount);

typedef struct {
    Leg leg;
    int32_t amount;
} LegAmount;

typedef VEC(LegAmount) LegAmountVec;

// A sum over items becomes a budget, and one over the legs of a single list becomes a slot.
void draft_sum(ListDraft *draft, const LegAmount *amounts, size_t count, int64_t limit,
               bool is_makespan);

// NO_ITEM if the site is no item.
uint32_t draft_item(const ListDraft *draft, uint32_t site);

static inline int32_t *table_cell(const Table *table, const Lists *lists, uint32_t list,
                                  uint32_t from, uint32_t to) {
    size_t layer = table->layers > 1 ? list : 0;
    return &table->cells[(layer * lists->node_count + from) * lists->node_count + to];
}

#endif
