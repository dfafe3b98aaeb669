#include "heuristics/scheduling/tabu.h"

#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"

enum {
    EXPIRY_BITS = 14,
    EXPIRY_COUNT = 1 << EXPIRY_BITS,
    WORK_PER_STEP = 16,
    WORK_PER_POSITION = 3,
    SHORTEST_TENURE = 5,
    TENURE_SPREAD = 6,
    MODE_TENURE_PERCENT = 30, // of the path's length, at most, is added for a change of mode
};

// A stretch of the path whose operations follow one another on a machine.
typedef struct {
    int32_t ends[2]; // by ShopSide: positions on the path
    bool open[2];    // by ShopSide: whether another operation at that end could shorten the path
} Block;

void tabu_init(Tabu *tabu, const Schedule *schedule, uint64_t seed) {
    *tabu = (Tabu){.random = random_seeded(seed),
                   .expiries = NEW_ARRAY(uint32_t, EXPIRY_COUNT),

                   .path = NEW_ARRAY(Step, schedule->activity_count)};
    shop_init(&tabu->shop, schedule);
    activity_list_init(&tabu->best, schedule);
}

void tabu_free(Tabu *tabu) {
    shop_free(&tabu->shop);
    activity_list_free(&tabu->best);
    memory_free(tabu->expiries);
    memory_free(tabu->path);
}

static void keep_as_best(Tabu *tabu) {
    shop_store(&tabu->shop, &tabu->best);
    tabu->best_makespan = tabu->shop.makespan;
    tabu->stalled = 0;
    tabu->improvements++;
}

void tabu_start(Tabu *tabu, const ActivityList *list) {
    memset(tabu->expiries, 0, EXPIRY_COUNT * sizeof *tabu->expiries);
    tabu->iteration = 0;
    shop_load(&tabu->shop, list);
    keep_as_best(tabu);
}

static uint32_t *expiry(const Tabu *tabu, uint32_t first, uint32_t second) {
    uint32_t row = first * UINT32_C(0x9e3779b1) >> (32 - EXPIRY_BITS);
    return &tabu->expiries[(row + second) % EXPIRY_COUNT];
}

// For having `nearer` closer to the side than `farther`.
static uint32_t *order_expiry(const Tabu *tabu, ShopSide side, uint32_t nearer, uint32_t farther) {
    return side == FROM_START ? expiry(tabu, nearer, farther) : expiry(tabu, farther, nearer);
}

static uint32_t *mode_expiry(const Tabu *tabu, uint32_t operation, uint32_t mode) {
    return expiry(tabu, operation, tabu->shop.count + mode);
}

// The critical path -------------------------------------------------------------------------------

static uint32_t critical_final(Tabu *tabu) {
    const Shop *shop = &tabu->shop;
    uint32_t chosen = shop->none;
    uint32_t ties = 0;
    for (size_t i = 0; i < shop->finals.count; i++) {
        uint32_t final = shop->finals.items[i];
        Tick end = shop->nodes[FROM_START][final].reach + shop->nodes[FROM_END][final].margin;
        if (end == shop->makespan && random_below(&tabu->random, ++ties) == 0) chosen = final;
    }
    return chosen;
}

static uint32_t tight_job_neighbour(const Shop *shop, uint32_t operation, Tick start) {
    const Node *nodes = shop->nodes[FROM_START];
    const Node *node = &nodes[operation];
    if (node->job == shop->none || nodes[node->job].reach + node->lag == start) return node->job;
    if (!node->more_links) return shop->none;
    Links links = shop_links(shop, FROM_START, operation);
    for (uint32_t i = 0; i < links.count; i++) {
        Link link = links.items[i];
        if (nodes[link.activity].reach + shop_ticks(shop, link.lag) == start) return link.activity;
    }
    return shop->none;
}

static void trace_critical_path(Tabu *tabu) {
    Shop *shop = &tabu->shop;
    const Node *nodes = shop->nodes[FROM_START];
    uint32_t length = 0;
    for (uint32_t at = critical_final(tabu); at != shop->none;) {
        const Node *node = &nodes[at];
        Tick start = node->reach - node->duration;
        Tick wait = shop_job_wait(shop, FROM_START, at);
        tabu->path[length++] =
            (Step){at, node->duration, {wait, shop_job_wait(shop, FROM_END, at)}};
        bool by_machine = nodes[node->machine].reach + node->setup == start;
        if (by_machine && wait == start) by_machine = random_next(&tabu->random) & 1U;
        at = by_machine ? node->machine : tight_job_neighbour(shop, at, start);
    }
    tabu->path_length = length;
    shop->work += (uint64_t)WORK_PER_STEP * length;
}

// Moves -------------------------------------------------------------------------------------------

// False only if no path leads from `nearer`, away from the side, to `farther`.
static inline bool may_lead_to(const Shop *shop, ShopSide side, uint32_t nearer, uint32_t farther) {
    if (nearer == farther) return true;
    const Node *from_side = shop->nodes[side];
    const Node *from_other = shop->nodes[opposite(side)];
    if (nearer == shop->none) return false;
    bool has_room =
        from_side[nearer].reach + from_side[farther].duration <= from_side[farther].reach &&
        from_other[farther].reach + from_side[nearer].duration <= from_other[nearer].reach;
    if (UNLIKELY(shop->has_overlaps)) {
        const Node *tails = shop->nodes[FROM_END];
        has_room = side == FROM_START ? tails[nearer].reach >= tails[farther].reach
                                      : tails[nearer].reach <= tails[farther].reach;
    }
    return has_room && (shop->rank[nearer] < shop->rank[farther]) == (side == FROM_START);
}

// Whether `neighbour` can safely become the operation's machine neighbour towards the side.
static inline bool keeps_acyclic(const Shop *shop, ShopSide side, uint32_t operation,
                                 uint32_t neighbour) {
    if (neighbour == shop->none) return true;
    const Node *node = &shop->nodes[opposite(side)][operation];
    if (LIKELY(!node->more_links)) return !may_lead_to(shop, side, node->job, neighbour);
    Links links = shop_links(shop, opposite(side), operation);
    for (uint32_t i = 0; i < links.count; i++) {
        if (may_lead_to(shop, side, links.items[i].activity, neighbour)) return false;
    }
    return true;
}

// A tabu move is allowed if it promises a new best, and otherwise is kept as a last resort.
static inline void offer(Tabu *tabu, Move move, Tick estimate, bool is_tabu) {
    bool forbidden = is_tabu && estimate >= tabu->best_makespan;
    if (forbidden && tabu->allowed.ties > 0) return;
    Pick *pick = forbidden ? &tabu->forbidden : &tabu->allowed;
    if (forbidden) estimate = 0;
    if (estimate > pick->estimate) return;
    pick->ties = estimate < pick->estimate ? 1 : pick->ties + 1;
    pick->estimate = estimate;
    if (pick->ties == 1 || random_below(&tabu->random, pick->ties) == 0) pick->move = move;
}

// The longest path from the side up to an operation that comes next to this neighbour.
static inline Tick wait_beside(const Shop *shop, ShopSide side, const Step *step, Seat seat,
                               uint32_t neighbour) {
    Tick reach = shop->nodes[side][neighbour].reach;
    return later_of(step->waits[side], reach + shop_setup(shop, side, seat, neighbour));
}

// Slides the operation at a position of the path away from the side, past one operation of its
// block after another. The reach of those that it has passed carries over from place to place.
static ALWAYS_INLINE void slide(Tabu *tabu, const Block *block, int32_t position, ShopSide side) {
    Shop *shop = &tabu->shop;
    ShopSide far = opposite(side);
    int32_t last = block->ends[far];
    bool anywhere = shop->has_setups || (position == block->ends[side] && block->open[side]);
    if (position == last || !(anywhere || block->open[far])) return;
    const Step *moved = &tabu->path[position];
    uint32_t operation = moved->operation;
    uint32_t passed = shop->nodes[side][operation].machine;
    Tick reach = shop->nodes[side][passed].reach;
    Tick longest = 0;
    bool is_tabu = false;
    while (position != last) {
        position += side == FROM_START ? -1 : 1;
        const Step *step = &tabu->path[position];
        reach += shop_setup(shop, side, shop->seats[step->operation], passed);
        reach = later_of(reach, step->waits[side]) + step->duration;
        longest = later_of(longest, reach + step->waits[far]);
        passed = step->operation;
        is_tabu |= *order_expiry(tabu, side, passed, operation) > tabu->iteration;
        shop->work += WORK_PER_POSITION;
        if (longest > tabu->allowed.estimate) return;
        if (!anywhere && position != last) continue;
        if (!keeps_acyclic(shop, side, operation, passed)) return;
        Seat seat = shop->seats[operation];
        Move move = {operation, shop->modes[operation], {passed, passed}};
        uint32_t next = move.neighbours[far] = shop->nodes[far][passed].machine;
        Tick before = later_of(moved->waits[side], reach + shop_setup(shop, side, seat, passed));
        Tick after = wait_beside(shop, far, moved, seat, next);
        offer(tabu, move, later_of(longest, before + moved->duration + after), is_tabu);
    }
}

static void offer_block_moves(Tabu *tabu, int32_t latest, int32_t earliest) {
    Block block = {{earliest, latest}, {true, true}};
    for (ShopSide side = FROM_START; side <= FROM_END; side++) {
        const Node *end = &tabu->shop.nodes[side][tabu->path[block.ends[side]].operation];
        block.open[side] = end->reach > end->duration;
    }
    for (int32_t position = latest; position <= earliest; position++) {
        slide(tabu, &block, position, FROM_START);
        if (earliest > latest + 1) slide(tabu, &block, position, FROM_END);
    }
}

// Tries every place on the machine of another mode.
static void offer_mode(Tabu *tabu, const Step *step, uint32_t mode_index) {
    Shop *shop = &tabu->shop;
    uint32_t operation = step->operation;
    const Mode *mode = &shop->schedule->activities[operation].modes[mode_index];
    const Node *heads = shop->nodes[FROM_START];
    const Node *tails = shop->nodes[FROM_END];
    Seat seat = mode_seat(mode);
    Tick duration = shop_ticks(shop, mode->duration);
    bool is_tabu = *mode_expiry(tabu, operation, mode_index) > tabu->iteration;
    Tick left_behind =
        heads[heads[operation].machine].reach + tails[tails[operation].machine].reach;
    uint32_t earlier = shop->none;
    uint32_t later = seat.machine == NO_MACHINE ? shop->none : shop->firsts[seat.machine];
    for (;; earlier = later, later = tails[later].machine) {
        shop->work++;
        if (later == operation) later = tails[later].machine;
        bool dominated = later != shop->none && heads[later].reach <= step->waits[FROM_START];
        if (dominated && !shop->has_setups) continue;
        Tick through = wait_beside(shop, FROM_START, step, seat, earlier) + duration +
                       wait_beside(shop, FROM_END, step, seat, later);
        Tick estimate = later_of(left_behind, through);
        shop->work += WORK_PER_POSITION;
        if (estimate <= tabu->allowed.estimate &&
            keeps_acyclic(shop, FROM_START, operation, earlier) &&
            keeps_acyclic(shop, FROM_END, operation, later)) {
            offer(tabu, (Move){operation, mode_index, {earlier, later}}, estimate, is_tabu);
        }
        if (later == shop->none) return;
        if (tails[later].reach <= step->waits[FROM_END] && !shop->has_setups) return;
    }
}

static void offer_moves(Tabu *tabu) {
    const Shop *shop = &tabu->shop;
    tabu->allowed = tabu->forbidden = (Pick){.estimate = INT32_MAX};
    int32_t length = (int32_t)tabu->path_length;
    int32_t latest = 0;
    for (int32_t i = 0; i < length; i++) {
        uint32_t neighbour = shop->nodes[FROM_START][tabu->path[i].operation].machine;
        if (i + 1 < length && tabu->path[i + 1].operation == neighbour) continue;
        if (i > latest) offer_block_moves(tabu, latest, i);
        latest = i + 1;
    }
    for (int32_t i = 0; i < length; i++) {
        const Step *step = &tabu->path[i];
        uint32_t mode_count = shop->schedule->activities[step->operation].mode_count;
        for (uint32_t mode = 0; mode_count > 1 && mode < mode_count; mode++) {
            if (mode != shop->modes[step->operation]) offer_mode(tabu, step, mode);
        }
    }
}

// Of the pairs that a move reverses, only the first and the last are protected.
static void forbid_undoing(Tabu *tabu, const Move *move) {
    const Shop *shop = &tabu->shop;
    uint32_t operation = move->operation;
    uint32_t until = tabu->iteration + SHORTEST_TENURE + random_below(&tabu->random, TENURE_SPREAD);
    if (move->mode != shop->modes[operation]) {
        until += random_below(&tabu->random, tabu->path_length * MODE_TENURE_PERCENT / 100);
        *mode_expiry(tabu, operation, shop->modes[operation]) = until;
        return;
    }
    uint32_t earlier = move->neighbours[FROM_START];
    bool goes_later = earlier != shop->none && shop->rank[earlier] > shop->rank[operation];
    ShopSide side = goes_later ? FROM_START : FROM_END;
    *order_expiry(tabu, side, operation, shop->nodes[opposite(side)][operation].machine) = until;
    *order_expiry(tabu, side, operation, move->neighbours[side]) = until;
}

bool tabu_run(Tabu *tabu, uint64_t patience, uint64_t work_limit) {
    Shop *shop = &tabu->shop;
    while (tabu->stalled < patience) {
        if (shop->work >= work_limit) return false;
        trace_critical_path(tabu);
        offer_moves(tabu);
        const Pick *pick = tabu->allowed.ties > 0 ? &tabu->allowed : &tabu->forbidden;
        if (pick->ties == 0) return true;
        forbid_undoing(tabu, &pick->move);
        shop_apply(shop, &pick->move);
        tabu->iteration++;
        tabu->stalled++;
        if (shop->makespan < tabu->best_makespan) keep_as_best(tabu);
    }
    return true;
}
