#include "heuristics/scheduling/crossover.h"

#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"

enum { MODE_MUTATION_PERCENT = 50, MOST_SWEEPS = 4096 };

void breeder_init(Breeder *breeder, const Schedule *schedule, uint64_t seed) {
    *breeder = (Breeder){.schedule = schedule,
                         .random = random_seeded(seed),
                         .ranks = NEW_ARRAY(uint32_t, schedule->activity_count)};
}

void breeder_free(Breeder *breeder) {
    memory_free(breeder->ranks);
}

static void note_ranks(Breeder *breeder, const Agenda *agenda) {
    for (uint32_t i = 0; i < agenda->count; i++) breeder->ranks[agenda->order[i]] = i;
}

// How far the activities stand from their noted ranks.
static int64_t displacement(const Breeder *breeder, const Agenda *agenda) {
    int64_t total = 0;
    for (uint32_t i = 0; i < agenda->count; i++) {
        total += magnitude((int64_t)breeder->ranks[agenda->order[i]] - i);
    }
    return total;
}

// Both orders respect the links, so a pair on which they disagree is not linked.
static void sweep_towards_ranks(Breeder *breeder, Agenda *agenda, uint32_t first) {
    uint32_t *order = agenda->order;
    for (uint32_t i = first; i + 1 < agenda->count; i += 2) {
        uint32_t left = order[i];
        uint32_t right = order[i + 1];
        bool swaps =
            (breeder->ranks[left] > breeder->ranks[right]) & (random_next(&breeder->random) & 1U);
        order[i] = swaps ? right : left;
        order[i + 1] = swaps ? left : right;
    }
    breeder->work += 2 * (uint64_t)agenda->count;
}

void breed_between(Breeder *breeder, const Agenda *const parents[2], Agenda *child) {
    agenda_copy(child, parents[0]);
    note_ranks(breeder, parents[1]);
    int64_t goal = displacement(breeder, child) / 2;
    for (uint32_t i = 0; i < MOST_SWEEPS && displacement(breeder, child) > goal; i++) {
        sweep_towards_ranks(breeder, child, i % 2);
    }
    for (uint32_t i = 0; i < child->count; i++) {
        child->modes[i] = parents[random_below(&breeder->random, 2)]->modes[i];
    }
}

// Fills the child's order from position `from` up to `to` with the parent's first activities that
// it lacks. A rank of zero marks those.
static void inherit(Breeder *breeder, const Agenda *parent, Agenda *child, uint32_t from,
                    uint32_t to) {
    for (uint32_t i = 0; from < to; i++) {
        uint32_t activity = parent->order[i];
        if (breeder->ranks[activity] != 0) continue;
        breeder->ranks[activity] = 1;
        child->order[from++] = activity;
        child->modes[activity] = parent->modes[activity];
    }
}

void breed_by_splicing(Breeder *breeder, const Agenda *const parents[2], Agenda *child) {
    uint32_t cut = random_below(&breeder->random, child->count + 1);
    uint32_t other_cut = random_below(&breeder->random, child->count + 1);
    uint32_t from = cut < other_cut ? cut : other_cut;
    uint32_t to = cut + other_cut - from;
    memset(breeder->ranks, 0, child->count * sizeof *breeder->ranks);
    inherit(breeder, parents[0], child, 0, from);
    inherit(breeder, parents[1], child, from, to);
    inherit(breeder, parents[0], child, to, child->count);
    breeder->work += 4 * (uint64_t)child->count;
}

void breed_mutation(Breeder *breeder, Agenda *agenda) {
    Random *random = &breeder->random;
    uint32_t from = random_below(random, agenda->count);
    uint32_t moved = agenda->order[from];
    const TimedActivity *activity = &breeder->schedule->activities[moved];
    if (random_percent(random, MODE_MUTATION_PERCENT)) {
        agenda->modes[moved] = random_below(random, activity->mode_count);
    }
    note_ranks(breeder, agenda);
    Range places = {0, agenda->count - 1};
    for (uint32_t i = 0; i < activity->predecessors.count; i++) {
        places.lower =
            greatest(places.lower, breeder->ranks[activity->predecessors.items[i].activity] + 1);
    }
    for (uint32_t i = 0; i < activity->successors.count; i++) {
        places.upper =
            least(places.upper, breeder->ranks[activity->successors.items[i].activity] - 1);
    }
    uint32_t to = (uint32_t)random_between(random, places.lower, places.upper);
    for (; from < to; from++) agenda->order[from] = agenda->order[from + 1];
    for (; from > to; from--) agenda->order[from] = agenda->order[from - 1];
    agenda->order[to] = moved;
    breeder->work += agenda->count;
}
