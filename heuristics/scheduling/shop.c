#include "heuristics/scheduling/shop.h"

#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"

// An estimate adds up three paths.
enum { LONGEST_PATH = INT32_MAX / 4 };

static bool activity_suits(const Schedule *schedule, const TimedActivity *activity) {

    for (uint32_t i = 0; i < activity->mode_count; i++) {
        const Mode *mode = &activity->modes[i];

        if (mode->demand_count > 1) return false;
        if (mode->demand_count == 0) continue;
        if (schedule->resources[mode->demands[0].resource].kind != RESOURCE_MACHINE) return false;
    }
    for (uint32_t i = 0; i < activity->successors.count; i++) {
        if (activity->successors.items[i].lag < -shortest_duration(activity)) return false;
    }
    return true;
}

bool shop_suits(const Schedule *schedule) {
    if (schedule->goal != GOAL_MAKESPAN || schedule->back_link_count > 0) return false;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        if (!activity_suits(schedule, &schedule->activities[i])) return false;
    }
    return true;
}

// The most that the activity can add to a path.
static int64_t longest_stay(const Schedule *schedule, const TimedActivity *activity) {
    int64_t duration = 0;
    int64_t pause = 0;
    for (uint32_t i = 0; i < activity->mode_count; i++) {
        duration = greatest(duration, activity->modes[i].duration);
        Seat seat = mode_seat(&activity->modes[i]);
        if (seat.machine == NO_MACHINE) continue;
        const Resource *machine = &schedule->resources[seat.machine];
        for (uint32_t k = 0; machine->setups && k < machine->task_count; k++) {
            pause = greatest(pause, resource_setup(machine, seat.task, k));
        }
    }
    for (uint32_t i = 0; i < activity->successors.count; i++) {
        pause = greatest(pause, activity->successors.items[i].lag);
    }
    return duration + pause;
}

static void choose_scale(Shop *shop) {
    const Schedule *schedule = shop->schedule;
    Range releases = {SCHEDULE_LIMIT, -SCHEDULE_LIMIT};
    int64_t longest = 0;
    for (uint32_t i = 0; i < shop->count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        if (!activity->milestone) releases.lower = least(releases.lower, activity->release);
        releases.upper = greatest(releases.upper, activity->release);
        longest += longest_stay(schedule, activity);
    }
    shop->origin = releases.lower;
    longest += greatest(0, releases.upper - releases.lower);
    while (longest >> shop->precision > LONGEST_PATH) shop->precision++;
}

// The makespan's milestone stays out of the graph: links to it become delivery times.
static void link_job(Shop *shop, ShopSide side, uint32_t operation) {
    Node *node = &shop->nodes[side][operation];
    node->job = shop->none;
    if (operation == shop->schedule->makespan) return;
    Links links = shop_links(shop, side, operation);
    for (uint32_t i = 0; i < links.count; i++) {
        Tick lag = shop_ticks(shop, links.items[i].lag);
        shop->has_overlaps |= lag < 0 && links.items[i].activity != shop->schedule->makespan;
        if (links.items[i].activity == shop->schedule->makespan) {
            node->margin = later_of(node->margin, lag);
        } else if (node->job == shop->none) {
            node->job = links.items[i].activity;
            node->lag = lag;
        } else {
            node->more_links++;
        }
    }
}

void shop_init(Shop *shop, const Schedule *schedule) {
    uint32_t count = schedule->activity_count;
    *shop = (Shop){.schedule = schedule,
                   .count = count,
                   .none = count,
                   .nodes = {NEW_ARRAY(Node, count + 1), NEW_ARRAY(Node, count + 1)},
                   .seats = NEW_ARRAY(Seat, count),
                   .modes = NEW_ARRAY(uint32_t, count),
                   .firsts = NEW_ARRAY(uint32_t, schedule->resource_count),
                   .order = NEW_ARRAY(uint32_t, count),
                   .rank = NEW_ARRAY(uint32_t, count + 1),
                   .displaced = NEW_ARRAY(uint32_t, count),
                   .marked = NEW_ARRAY(bool, count + 1)};
    choose_scale(shop);
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        shop->has_setups |= schedule->resources[i].setups != NULL;
    }
    for (uint32_t i = 0; i < count; i++) {
        link_job(shop, FROM_START, i);
        link_job(shop, FROM_END, i);
        if (i == schedule->makespan) continue;
        int64_t release = greatest(0, schedule->activities[i].release - shop->origin);
        shop->nodes[FROM_START][i].margin = shop_ticks(shop, release);
        const Node *node = &shop->nodes[FROM_END][i];
        if (node->job == shop->none || node->margin > 0 || node->lag < 0 || node->more_links)
            VEC_PUSH(&shop->finals, i);
    }
}

void shop_free(Shop *shop) {
    memory_free(shop->nodes[FROM_START]);
    memory_free(shop->nodes[FROM_END]);
    memory_free(shop->seats);
    memory_free(shop->modes);
    memory_free(shop->firsts);
    memory_free(shop->order);
    memory_free(shop->rank);
    memory_free(shop->displaced);
    memory_free(shop->marked);
    VEC_FREE(&shop->finals);
}

Tick shop_wait_for_all_links(const Shop *shop, ShopSide side, uint32_t operation) {
    const Node *nodes = shop->nodes[side];
    Links links = shop_links(shop, side, operation);
    Tick wait = nodes[operation].margin;
    for (uint32_t i = 0; i < links.count; i++) {
        Link link = links.items[i];
        wait = later_of(wait, nodes[link.activity].reach + shop_ticks(shop, link.lag));
    }
    return wait;
}

static ALWAYS_INLINE void update_reach(const Shop *shop, ShopSide side, Node *nodes,
                                       uint32_t operation) {
    Node *node = &nodes[operation];
    Tick wait = later_of(node->margin, nodes[node->job].reach + node->lag);
    if (UNLIKELY(node->more_links)) wait = shop_wait_for_all_links(shop, side, operation);
    node->reach = later_of(wait, nodes[node->machine].reach + node->setup) + node->duration;
}

// Nothing has changed outside the ranks first..last.
static void update_paths(Shop *shop, uint32_t first, uint32_t last) {
    const uint32_t *order = shop->order;
    Node *heads = shop->nodes[FROM_START];
    Node *tails = shop->nodes[FROM_END];
    size_t count = shop->count;
    for (size_t i = first; i < count; i++) update_reach(shop, FROM_START, heads, order[i]);
    for (size_t i = last + 1; i-- > 0;) update_reach(shop, FROM_END, tails, order[i]);
    Tick makespan = 0;
    for (size_t i = 0; i < shop->finals.count; i++) {
        uint32_t final = shop->finals.items[i];
        makespan = later_of(makespan, heads[final].reach + tails[final].margin);
    }
    shop->makespan = makespan;
    shop->work += count - first + last + shop->finals.count;
}

// Makes two operations neighbours on the machine. Either may be `none`.
static void join(Shop *shop, uint32_t machine, uint32_t earlier, uint32_t later) {
    Tick setup = 0;
    if (earlier == shop->none) shop->firsts[machine] = later;
    if (later != shop->none) setup = shop_setup(shop, FROM_START, shop->seats[later], earlier);
    shop->nodes[FROM_END][earlier].machine = later;
    shop->nodes[FROM_END][earlier].setup = setup;
    shop->nodes[FROM_START][later].machine = earlier;
    shop->nodes[FROM_START][later].setup = setup;
}

static void set_mode(Shop *shop, uint32_t operation, uint32_t mode_index) {
    const Mode *mode = &shop->schedule->activities[operation].modes[mode_index];
    shop->modes[operation] = mode_index;
    shop->seats[operation] = mode_seat(mode);
    for (ShopSide side = FROM_START; side <= FROM_END; side++) {
        Node *node = &shop->nodes[side][operation];
        node->duration = shop_ticks(shop, mode->duration);
        node->machine = shop->none;
        node->setup = 0;
    }
}

static void insert(Shop *shop, uint32_t operation, uint32_t earlier, uint32_t later) {
    uint32_t machine = shop->seats[operation].machine;
    if (machine == NO_MACHINE) return;
    join(shop, machine, earlier, operation);
    join(shop, machine, operation, later);
}

void shop_load(Shop *shop, const ActivityList *list) {
    for (uint32_t i = 0; i < shop->schedule->resource_count; i++) shop->firsts[i] = shop->none;
    for (uint32_t i = shop->count; i-- > 0;) {
        uint32_t operation = list->order[i];
        shop->order[i] = operation;
        shop->rank[operation] = i;
        set_mode(shop, operation, list->modes[operation]);
        uint32_t machine = shop->seats[operation].machine;
        if (machine != NO_MACHINE) insert(shop, operation, shop->none, shop->firsts[machine]);
    }
    update_paths(shop, 0, shop->count - 1);
}

void shop_store(const Shop *shop, ActivityList *list) {
    memcpy(list->order, shop->order, shop->count * sizeof *list->order);
    memcpy(list->modes, shop->modes, shop->count * sizeof *list->modes);
}

static bool follows_marked(const Shop *shop, ShopSide side, uint32_t operation) {
    const Node *node = &shop->nodes[side][operation];
    bool follows = shop->marked[node->job] | shop->marked[node->machine];
    if (LIKELY(!node->more_links && operation != shop->schedule->makespan)) return follows;
    Links links = shop_links(shop, side, operation);
    for (uint32_t i = 0; i < links.count; i++) follows |= shop->marked[links.items[i].activity];
    return follows;
}

// The operation has a new neighbour towards the side, which the order has on its other side, at
// rank `goal`. The operation, and all that depend on it, go just beyond that neighbour.
static void repair_order(Shop *shop, ShopSide side, uint32_t operation, uint32_t goal) {
    uint32_t step = side == FROM_START ? 1 : UINT32_MAX;
    uint32_t free_rank = shop->rank[operation];
    uint32_t displaced_count = 0;
    for (uint32_t at = free_rank; at != goal + step; at += step) {
        uint32_t other = shop->order[at];
        if (other == operation || follows_marked(shop, side, other)) {
            shop->marked[other] = true;
            shop->displaced[displaced_count++] = other;
            continue;
        }
        shop->order[free_rank] = other;
        shop->rank[other] = free_rank;
        free_rank += step;
    }
    for (uint32_t i = 0; i < displaced_count; i++, free_rank += step) {
        uint32_t other = shop->displaced[i];
        shop->marked[other] = false;
        shop->order[free_rank] = other;
        shop->rank[other] = free_rank;
    }
}

void shop_apply(Shop *shop, const Move *move) {
    uint32_t operation = move->operation;
    uint32_t earlier = move->neighbours[FROM_START];
    uint32_t later = move->neighbours[FROM_END];
    if (shop->seats[operation].machine != NO_MACHINE) {
        join(shop, shop->seats[operation].machine, shop->nodes[FROM_START][operation].machine,
             shop->nodes[FROM_END][operation].machine);
    }
    set_mode(shop, operation, move->mode);
    insert(shop, operation, earlier, later);
    uint32_t first = shop->rank[operation];
    uint32_t last = first;
    if (earlier != shop->none && shop->rank[earlier] > last) {
        last = shop->rank[earlier];
        repair_order(shop, FROM_START, operation, last);
    } else if (later != shop->none && shop->rank[later] < first) {
        first = shop->rank[later];
        repair_order(shop, FROM_END, operation, first);
    }
    shop->work += 2 * (uint64_t)(last - first);
    update_paths(shop, first, last);
}
