// A model read as jobs of operations that share machines and resources in time. An operation has
// one point in time, which may be its start or its end, and is done in one of several *ways*, such
// as on one machine or another. The description is advice: what it leaves out is checked on the
// model.
#ifndef MODEL_STRUCTURE_PLANTS_PLANT_H
#define MODEL_STRUCTURE_PLANTS_PLANT_H

#include "model/structure/facts/decisions.h"
#include "model/structure/lists/grids.h"

enum { CHOICES_PER_WAY = 2 };

typedef struct {
    uint32_t operation;
    Setting settings[CHOICES_PER_WAY];
    Window window;
    int32_t exit; // how far the makespan lies beyond the point, or NO_LINK
    int64_t cost;
} Way;

// Those of a job are consecutive, and each comes after those that push it.
typedef struct {
    uint32_t time; // a decision
    uint32_t rank; // a decision that gives its place in an order, or NO_DECISION
    uint32_t job;
    uint32_t first_way, way_count;
} Operation;

// Between an operation and an earlier one of its job, by their ways: later >= earlier + least, and
// earlier >= later + back.
typedef struct {
    uint32_t earlier;
    int32_t *least, *back; // by the earlier's way and the later's; either may be null
} Tie;

// Of two ways on a machine, one's point is at least their gap after the other's.
typedef struct {
    uint32_t size;
    uint32_t *ways; // by seat
    int32_t *gaps;  // by earlier and later seat
} Machine;

typedef struct {
    uint32_t machine, seat;
} Seat;

// An amount of a resource, from one offset after the point until another.
typedef struct {
    uint32_t resource;
    int32_t from, to, amount;
    uint32_t until; // the operation whose point the second offset counts from
} Holding;

typedef ADJACENCY(Holding) Holdings;

// What it costs to have the point at just this time, as a reward for keeping an earlier plan does.
typedef struct {
    int32_t time, amount;
} Tariff;

// A path through the operations of one machine, which must be told their order.
typedef struct {
    uint32_t size, head, tail; // either end may be NO_ITEM
    uint32_t *ways;            // by site, or NO_ITEM
    Setting *arcs;             // by site and next site
} MachineTour;

typedef struct {
    uint32_t operation_count, way_count, job_count, machine_count, resource_count, budget_count;
    Operation *operations;
    Way *ways;
    uint32_t *job_starts; // the first operation of each, and their number at the end
    ADJACENCY(Tie) ties;  // by operation
    Machine *machines;
    int64_t *capacities, *budgets;

    // By way.
    ADJACENCY(Seat) seats;
    Holdings holdings;          // under way_count are those that are fixed in time
    ADJACENCY(Window) closures; // where the point may not lie, in rising order
    ADJACENCY(Piece) prices;
    ADJACENCY(Tariff) tariffs; // by rising time
    BudgetUses uses;

    int64_t makespan_weight;
    bool shares_order;     // all machines take the jobs in one order
    bool has_common_ranks; // ranks count through all machines, and not along each
    bool has_blocking;     // some holding lasts until another operation
    bool has_earliness;    // some price falls with time
    MachineTour *tours;
    uint32_t tour_count;
    Decisions decisions;
    Arena arena;
} Plant;

// The label of an operation is a variable, or else this value.
typedef struct {
    uint32_t point, label; // variables, or 0
    int64_t value;
} TourSite;

typedef struct {
    uint32_t head, tail; // sites, or NO_ITEM
    int64_t label;
} TourQueue;

// One grid of arcs through the queues of all machines, along each of which a label is copied.
typedef struct {
    const Grid *grid;
    bool is_reversed;
    TourSite *sites;
    TourQueue *queues;
    uint32_t queue_count;
    Arena arena;
} SharedTour;

// The tour may be null.
// Returns false, with nothing to free, if no operations compete for a machine or a resource.
bool plant_from_facts(Plant *plant, const Facts *facts, const SharedTour *tour);
void plant_free(Plant *plant);
// Whether its price falls with time at first.
bool way_pays_to_wait(const Plant *plant, uint32_t way);

// clang-format off
#define FOR_EACH_WAY(way, plant, operation) \
    for (uint32_t way = (plant)->operations[operation].first_way; \
         (way) < (plant)->operations[operation].first_way + (plant)->operations[operation].way_count; \
         (way)++)
// clang-format on

static inline bool way_is_open(const Way *way) {
    return way->window.lower <= way->window.upper;
}

static inline void way_apply(const Way *way, int64_t *values) {
    for (uint32_t i = 0; i < CHOICES_PER_WAY; i++) setting_apply(way->settings[i], values);
}

static inline int32_t machine_gap(const Machine *machine, uint32_t earlier, uint32_t later) {
    return machine->gaps[(size_t)earlier * machine->size + later];
}

#endif
