// A shop as a graph: operations joined by the links of their jobs and by their sequence on the
// machines. The graph is kept from both ends, so that each rule is written once for either
// direction. A topological order is repaired after each move, and only what lies beyond the change
// is recomputed (Nowicki and Smutnicki, 2005).
//
// Times are 32-bit for the sake of the cache. Larger ones are rounded, which can only mislead the
// search: an activity list's real starts come from the serial SGS.
#ifndef HEURISTICS_SCHEDULING_SHOP_H
#define HEURISTICS_SCHEDULING_SHOP_H

#include <stdbool.h>
#include <stdint.h>

#include "heuristics/scheduling/activity_list.h"

typedef int32_t Tick;

#define NO_MACHINE UINT32_MAX

typedef enum { FROM_START, FROM_END } ShopSide;

static inline ShopSide opposite(ShopSide side) {
    return side == FROM_START ? FROM_END : FROM_START;
}

// An operation as seen from one side. Its neighbours are those towards that side.
typedef struct {
    Tick reach;  // the longest path from the side, through the whole of the operation
    Tick margin; // the release or delivery time
    Tick duration;
    Tick lag, setup;       // to the neighbours in the job and on the machine
    uint32_t job, machine; // those neighbours, or Shop.none
    uint32_t more_links;   // how many neighbours follow the first in its job
} Node;

typedef struct {
    uint32_t machine, task;
} Seat;

typedef struct {
    const Schedule *schedule;
    uint32_t count;
    uint32_t none;      // a node whose reach is zero, which stands for a missing neighbour
    unsigned precision; // a tick is two to this power
    int64_t origin;     // the time at tick zero
    bool has_setups;
    bool has_overlaps; // some operation may start before its predecessor ends
    Node *nodes[2];    // by ShopSide
    Seat *seats;
    uint32_t *modes;
    uint32_t *firsts;       // by resource: the first operation
    uint32_t *order, *rank; // topological, and its inverse
    IndexVec finals;        // the operations that can end a critical path
    uint32_t *displaced;
    bool *marked;
    Tick makespan;
    uint64_t work;
} Shop;

// Puts the operation, in this mode, between two neighbours on that mode's machine.
typedef struct {
    uint32_t operation, mode;
    uint32_t neighbours[2]; // by ShopSide
} Move;

// Whether the goal is the makespan, no mode needs more than one machine, and no operation may
// start before its predecessor does.
bool shop_suits(const Schedule *schedule);
void shop_init(Shop *shop, const Schedule *schedule);
void shop_free(Shop *shop);
// Only the order and the modes are read and written.
void shop_load(Shop *shop, const ActivityList *list);
void shop_store(const Shop *shop, ActivityList *list);
// The move must not close a cycle.
void shop_apply(Shop *shop, const Move *move);

static inline Tick later_of(Tick left, Tick right) {
    return left > right ? left : right;
}

static inline Tick shop_ticks(const Shop *shop, int64_t length) {
    return (Tick)(length < 0 ? -(-length >> shop->precision) : length >> shop->precision);
}

static inline Seat mode_seat(const Mode *mode) {
    if (mode->demand_count == 0) return (Seat){NO_MACHINE, 0};
    return (Seat){mode->demands[0].resource, mode->demands[0].task};
}

static inline Links shop_links(const Shop *shop, ShopSide side, uint32_t operation) {
    const TimedActivity *activity = &shop->schedule->activities[operation];
    return side == FROM_START ? activity->predecessors : activity->successors;
}

// The set-up between an operation in `seat` and its neighbour towards the side.
static inline Tick shop_setup(const Shop *shop, ShopSide side, Seat seat, uint32_t neighbour) {
    if (!shop->has_setups || neighbour == shop->none) return 0;
    const Resource *machine = &shop->schedule->resources[seat.machine];
    uint32_t other = shop->seats[neighbour].task;
    return shop_ticks(shop, side == FROM_START ? resource_setup(machine, other, seat.task)
                                               : resource_setup(machine, seat.task, other));
}

Tick shop_wait_for_all_links(const Shop *shop, ShopSide side, uint32_t operation);

// The longest path from the side up to the operation, leaving its machine aside.
static inline Tick shop_job_wait(const Shop *shop, ShopSide side, uint32_t operation) {
    const Node *node = &shop->nodes[side][operation];
    if (UNLIKELY(node->more_links)) return shop_wait_for_all_links(shop, side, operation);
    return later_of(node->margin, shop->nodes[side][node->job].reach + node->lag);
}

#endif
