// Which items a move removes.
#include <math.h>

#include "heuristics/reinsertion/lists/list_space.h"

enum { MOST_MISSING_AT_ONCE = 12 };
// The items in one string, and in all of a move's.
enum {
    LONGEST_ON_ROUTES = 10,
    MEAN_ON_ROUTES = 10,
    LONGEST_STRING = 4,
    MEAN_IN_STRINGS = 6,
    MOST_SCATTERED = 5
};
enum { STRINGS_PERCENT = 60, SPLIT_PERCENT = 50, BLOCK_PERCENT = 20, CRITICAL_PERCENT = 30 };

static bool is_item(const Lists *lists, uint32_t node) {
    return node >= lists->list_count && node < lists_first_tail(lists);
}

static void take(ListSpace *space, uint32_t item) {
    if (space->stamps[item] == space->stamp) return;
    space->stamps[item] = space->stamp;
    if (list_holds(space, item)) list_remove(space, item);
    VEC_PUSH(&space->pending, item);
}

// The string holds the item. A stretch within it may stay.
static void take_string(ListSpace *space, uint32_t item, uint32_t length, uint32_t staying) {
    const ListNode *nodes = space->queues.nodes;
    Random *random = &space->base.random;
    uint32_t span = length + staying;
    uint32_t first = item;
    uint32_t before = random_below(random, span);
    uint32_t after = 0;
    for (uint32_t node = item; after + before + 1 < span && is_item(space->lists, nodes[node].next);
         node = nodes[node].next)
        after++;
    for (uint32_t i = after + 1; i < span && is_item(space->lists, nodes[first].previous); i++)
        first = nodes[first].previous;
    uint32_t gap = staying > 0 ? 1 + random_below(random, length - 1) : span;
    for (uint32_t i = 0, node = first; i < span && is_item(space->lists, node); i++) {
        uint32_t next = nodes[node].next;
        if (i < gap || i >= gap + staying) take(space, node);
        node = next;
    }
}

static void take_string_at(ListSpace *space, uint32_t item, uint32_t longest) {
    enum { LONGEST_STAY = 30 };
    Random *random = &space->base.random;
    uint32_t size = space->queues.queues[space->queues.nodes[item].list].size;
    uint32_t length = 1 + random_below(random, size < longest ? size : longest);
    uint32_t spare = size - length < LONGEST_STAY ? size - length : LONGEST_STAY;
    bool is_split = length > 1 && spare > 0 && random_percent(random, SPLIT_PERCENT);
    take_string(space, item, length, is_split ? 1 + random_below(random, spare) : 0);
}

// A list gives one string, unless it is long.
static void take_strings(ListSpace *space, uint32_t seed) {
    enum { LONG_LIST = 30 };
    const Lists *lists = space->lists;
    const Queues *queues = &space->queues;
    uint32_t used = 0;
    for (uint32_t list = 0; list < lists->list_count; list++) used += queues->queues[list].size > 0;
    double longest = fmin(space->is_routing ? LONGEST_ON_ROUTES : LONGEST_STRING,
                          (double)lists->item_count / fmax(1, used));
    double most_strings =
        4.0 * (space->is_routing ? MEAN_ON_ROUTES : MEAN_IN_STRINGS) / (1 + longest) - 1;
    uint32_t strings = 1 + (uint32_t)(random_fraction(&space->base.random) * most_strings);
    for (uint32_t i = 0; i <= space->neighbour_count && strings > 0; i++) {
        uint32_t item = i == 0 ? seed : neighbours_of(space, seed)[i - 1];
        uint32_t list = queues->nodes[item].list;
        if (list == NO_LIST && lists->absences[item] != MANDATORY) take(space, item);
        if (list == NO_LIST ||
            (space->ruined[list] == space->stamp && queues->queues[list].size < LONG_LIST))
            continue;
        space->ruined[list] = space->stamp;
        take_string_at(space, item, (uint32_t)longest);
        strings--;
    }
}

static uint32_t random_item(ListSpace *space) {
    return space->lists->list_count + random_below(&space->base.random, space->lists->item_count);
}

// Some of the items come from the seed's own surroundings in its list.
static void take_scattered(ListSpace *space, uint32_t seed, uint32_t count) {
    Random *random = &space->base.random;
    if (list_holds(space, seed) && random_percent(random, BLOCK_PERCENT))
        take_string(space, seed, 1 + random_below(random, count), 0);
    take(space, seed);
    for (size_t i = space->pending.count; i < count; i++) take(space, random_item(space));
}

static void take_missing(ListSpace *space) {
    for (uint32_t i = 0; i < MOST_MISSING_AT_ONCE && space->missing.count > 0; i++) {
        uint32_t *drawn =
            &space->missing
                 .items[random_below(&space->base.random, (uint32_t)space->missing.count)];
        take(space, *drawn);
        *drawn = VEC_LAST(&space->missing);
        space->missing.count--;
    }
}

static void take_mates(ListSpace *space) {
    for (size_t next = 0; next < space->pending.count; next++) {
        IndexSpan mates = adjacent_to(&space->lists->mates, space->pending.items[next]);
        for (uint32_t i = 0; i < mates.count; i++) take(space, mates.at[i]);
    }
}

// None that is pending counts as missing until it has been tried.
static void forget_pending(ListSpace *space) {
    size_t kept = 0;
    for (size_t i = 0; i < space->missing.count; i++) {
        if (space->stamps[space->missing.items[i]] != space->stamp)
            space->missing.items[kept++] = space->missing.items[i];
    }
    space->missing.count = kept;
}

static uint32_t draw_seed(ListSpace *space) {
    enum { DRAWS = 20 };
    Random *random = &space->base.random;
    if (space->missing.count > 0 && random_percent(random, 50))
        return space->missing.items[random_below(random, (uint32_t)space->missing.count)];
    uint32_t seed = random_item(space);
    for (uint32_t i = space->is_balanced && random_percent(random, CRITICAL_PERCENT) ? 0 : DRAWS;
         i < DRAWS; i++) {
        if (list_holds(space, seed) &&
            space->queues.queues[space->queues.nodes[seed].list].outcome.end > space->target)
            break;
        seed = random_item(space);
    }
    return seed;
}

void list_ruin(ListSpace *space, MoveRequest request) {
    Random *random = &space->base.random;
    uint32_t seed = request.item != NO_ITEM ? request.item : draw_seed(space);
    if (request.is_wild) {
        take_scattered(space, seed, 1 + random_below(random, 2));
    } else if (space->is_routing ||
               (space->lists->list_count > 1 && random_percent(random, STRINGS_PERCENT))) {
        take_strings(space, seed);
    } else {
        take_scattered(space, seed, 1 + random_below(random, MOST_SCATTERED));
    }
    take_missing(space);
    if (space->has_pairs) take_mates(space);
    forget_pending(space);
}
