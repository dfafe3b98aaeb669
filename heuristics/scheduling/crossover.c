#include "heuristics/scheduling/crossover.h"

#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"

enum { MODE_MUTATION_PERCENT = 50, MOST_SWEEPS = 4096 };

void crossover_init(Crossover *crossover, const Schedule *schedule, uint64_t seed) {
    *crossover = (Crossover){.schedule = schedule,
                             .random = random_seeded(seed),
                             .ranks = NEW_ARRAY(uint32_t, schedule->activity_count)};
}

void crossover_free(Crossover *crossover) {
    memory_free(crossover->ranks);
}

static void note_ranks(Crossover *crossover, const ActivityList *list) {
    for (uint32_t i = 0; i < list->count; i++) crossover->ranks[list->order[i]] = i;
}

// How far the activities stand from their noted ranks.
static int64_t displacement(const Crossover *crossover, const ActivityList *list) {
    int64_t total = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        total += magnitude((int64_t)crossover->ranks[list->order[i]] - i);
    }
    return total;
}

// Both orders respect the links, so a pair on which they disagree is not linked.
static void sweep_towards_ranks(Crossover *crossover, ActivityList *list, uint32_t first) {
    uint32_t *order = list->order;
    for (uint32_t i = first; i + 1 < list->count; i += 2) {
        uint32_t left = order[i];
        uint32_t right = order[i + 1];
        bool swaps = (crossover->ranks[left] > crossover->ranks[right]) &
                     (random_next(&crossover->random) & 1U);
        order[i] = swaps ? right : left;
        order[i + 1] = swaps ? left : right;
    }
    crossover->work += 2 * (uint64_t)list->count;
}

void crossover_relink(Crossover *crossover, const ActivityList *const parents[2],
                      ActivityList *child) {
    activity_list_copy(child, parents[0]);
    note_ranks(crossover, parents[1]);
    int64_t goal = displacement(crossover, child) / 2;
    for (uint32_t i = 0; i < MOST_SWEEPS && displacement(crossover, child) > goal; i++) {
        sweep_towards_ranks(crossover, child, i % 2);
    }
    for (uint32_t i = 0; i < child->count; i++) {
        child->modes[i] = parents[random_below(&crossover->random, 2)]->modes[i];
    }
}

// Fills the child's order from position `from` up to `to` with the parent's first activities that
// it lacks. A rank of zero marks those.
static void inherit(Crossover *crossover, const ActivityList *parent, ActivityList *child,
                    uint32_t from, uint32_t to) {
    for (uint32_t i = 0; from < to; i++) {
        uint32_t activity = parent->order[i];
        if (crossover->ranks[activity] != 0) continue;
        crossover->ranks[activity] = 1;
        child->order[from++] = activity;
        child->modes[activity] = parent->modes[activity];
    }
}

void crossover_two_point(Crossover *crossover, const ActivityList *const parents[2],
                         ActivityList *child) {
    uint32_t cut = random_below(&crossover->random, child->count + 1);
    uint32_t other_cut = random_below(&crossover->random, child->count + 1);
    uint32_t from = cut < other_cut ? cut : other_cut;
    uint32_t to = cut + other_cut - from;
    memset(crossover->ranks, 0, child->count * sizeof *crossover->ranks);
    inherit(crossover, parents[0], child, 0, from);
    inherit(crossover, parents[1], child, from, to);
    inherit(crossover, parents[0], child, to, child->count);
    crossover->work += 4 * (uint64_t)child->count;
}

void crossover_mutate(Crossover *crossover, ActivityList *list) {
    Random *random = &crossover->random;
    uint32_t from = random_below(random, list->count);
    uint32_t moved = list->order[from];
    const TimedActivity *activity = &crossover->schedule->activities[moved];
    if (random_percent(random, MODE_MUTATION_PERCENT)) {
        list->modes[moved] = random_below(random, activity->mode_count);
    }
    note_ranks(crossover, list);
    Range places = {0, list->count - 1};
    for (uint32_t i = 0; i < activity->predecessors.count; i++) {
        places.lower =
            greatest(places.lower, crossover->ranks[activity->predecessors.items[i].activity] + 1);
    }
    for (uint32_t i = 0; i < activity->successors.count; i++) {
        places.upper =
            least(places.upper, crossover->ranks[activity->successors.items[i].activity] - 1);
    }
    uint32_t to = (uint32_t)random_between(random, places.lower, places.upper);
    for (; from < to; from++) list->order[from] = list->order[from + 1];
    for (; from > to; from--) list->order[from] = list->order[from - 1];
    list->order[to] = moved;
    crossover->work += list->count;
}
