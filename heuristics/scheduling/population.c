#include "heuristics/scheduling/population.h"

#include "base/arithmetic.h"

enum { DISTANCE_STRIDE = 16 };

void population_reset(Population *population, uint32_t size) {
    while (population->members.count > 0) activity_list_free(&VEC_POP(&population->members));
    population->size = size;
    population->spacing = 0;
}

void population_free(Population *population) {
    population_reset(population, 0);
    VEC_FREE(&population->members);
}

// How far the starts lie apart in all. The count ends soon after it passes the limit.
static int64_t distance(Population *population, const ActivityList *left, const ActivityList *right,
                        int64_t limit) {
    int64_t total = 0;
    for (uint32_t from = 0; from < left->count && total <= limit; from += DISTANCE_STRIDE) {
        uint32_t to = from + DISTANCE_STRIDE < left->count ? from + DISTANCE_STRIDE : left->count;
        for (uint32_t i = from; i < to; i++) {
            total += least(magnitude(left->starts[i] - right->starts[i]), SCHEDULE_LIMIT);
        }
        population->work += DISTANCE_STRIDE / 2;
    }
    return total;
}

static ActivityList *worst_member(const Population *population) {
    ActivityList *worst = &population->members.items[0];
    for (size_t i = 1; i < population->members.count; i++) {
        if (activity_list_is_better(worst, &population->members.items[i]))
            worst = &population->members.items[i];
    }
    return worst;
}

void population_offer(Population *population, const Schedule *schedule, const ActivityList *list) {
    if (!population_is_full(population)) {
        VEC_RESIZE(&population->members, population->members.count + 1);
        activity_list_init(&VEC_LAST(&population->members), schedule);
        activity_list_copy(&VEC_LAST(&population->members), list);
        return;
    }
    ActivityList *loser = worst_member(population);
    population->work += population->members.count;
    if (activity_list_is_better(loser, list)) return;
    int64_t nearest = population->spacing;
    for (size_t i = 0; i < population->members.count; i++) {
        ActivityList *member = &population->members.items[i];
        int64_t apart = distance(population, list, member, population->spacing);
        if (apart > population->spacing) continue;
        if (activity_list_is_better(member, list)) return;
        if (apart > nearest) continue;
        nearest = apart;
        loser = member;
    }
    activity_list_copy(loser, list);
}

int64_t population_spread(Population *population) {
    const ActivityList *members = population->members.items;
    int64_t count = (int64_t)population->members.count;
    int64_t spread = 0;
    for (int64_t i = 1; i < count; i++) {
        spread += distance(population, &members[i - 1], &members[i], INT64_MAX) / (count - 1);
    }
    return spread;
}

void population_pick_parents(const Population *population, Random *random,
                             const ActivityList *parents[2]) {
    uint32_t count = (uint32_t)population->members.count;
    uint32_t first = random_below(random, count);
    uint32_t second = (first + 1 + random_below(random, count - 1)) % count;
    parents[0] = &population->members.items[first];
    parents[1] = &population->members.items[second];
}
