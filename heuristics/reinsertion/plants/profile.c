#include "heuristics/reinsertion/plants/profile.h"

#include "heuristics/reinsertion/plants/rising.h"

static uint32_t level_at(const Profile *profile, int32_t time) {
    return first_later(profile->levels.items, sizeof(Level), profile->levels.count, time) - 1;
}

static uint32_t split_level(Profile *profile, uint32_t place, int32_t time) {
    if (profile->levels.items[place].time == time) return place;
    VEC_RESERVE(&profile->levels, profile->levels.count + 1);
    Level *level = profile->levels.items + place;
    memmove(level + 1, level, (profile->levels.count++ - place) * sizeof *level);
    level[1].time = time;
    return place + 1;
}

static void merge_level(Profile *profile, uint32_t place) {
    Level *level = profile->levels.items + place;
    if (level->spare == level[-1].spare)
        memmove(level, level + 1, (--profile->levels.count - place) * sizeof *level);
}

static void hold_densely(Profile *profile, const Holding *holding, int32_t time, int32_t sign) {
    Range horizon = profile->horizon;
    int64_t from = greatest(horizon.lower, (int64_t)time + holding->from) - horizon.lower;
    int64_t to = least(horizon.upper, (int64_t)time + holding->to) - horizon.lower;
    int32_t amount = sign * holding->amount;
    for (int64_t i = from; i < to; i++) profile->spare[i] -= amount;
}

void profile_hold(Profile *profile, const Holding *holding, int32_t time, int32_t sign,
                  uint64_t *steps) {
    if (profile->spare) {
        hold_densely(profile, holding, time, sign);
        *steps += STEPS_PER_GAP + (uint64_t)(holding->to - holding->from);
        return;
    }
    int32_t end = time + holding->to;
    uint32_t first =
        split_level(profile, level_at(profile, time + holding->from), time + holding->from);
    uint32_t last = first;
    while (profile->levels.items[last + 1].time <= end) last++;
    last = split_level(profile, last, end);
    for (uint32_t i = first; i < last; i++)
        profile->levels.items[i].spare -= sign * holding->amount;
    merge_level(profile, last);
    merge_level(profile, first);
    *steps += STEPS_PER_SEARCH + 2 * STEPS_PER_EDIT +
              (profile->levels.count - first) / ITEMS_MOVED_PER_STEP;
}

static int32_t fit_densely(const Profile *profile, const Holding *holding, Window range,
                           uint64_t *steps) {
    const int32_t *spare = profile->spare + (holding->from - profile->horizon.lower + range.lower);
    int32_t length = holding->to - holding->from;
    for (int32_t time = range.lower, checked = 0; time <= range.upper;) {
        int32_t last = length - 1;
        while (last >= checked && spare[last] >= holding->amount) last--;
        *steps += STEPS_PER_GAP + (uint64_t)(length - last);
        if (last < checked) return time;
        time += last + 1;
        spare += last + 1;
        checked = length - last - 1;
    }
    return NO_TIME;
}

int32_t profile_fit(const Profile *profile, const Holding *holding, Window range, uint64_t *steps) {
    if (profile->spare) return fit_densely(profile, holding, range, steps);
    int32_t time = range.lower;
    const Level *level = profile->levels.items + level_at(profile, time + holding->from);
    for (*steps += STEPS_PER_SEARCH; level->time < time + holding->to; level++) {
        *steps += 2;
        if (level->spare >= holding->amount) continue;
        if ((int64_t)level[1].time - holding->from > range.upper) return NO_TIME;
        time = level[1].time - holding->from;
    }
    return time;
}

// It is empty unless the resources are to have a level for each time.
static Range dense_horizon(const Plant *plant, const Holdings *holdings) {
    enum { LONGEST_MEAN_TASK = 24, LONGEST_HORIZON = 1 << 20 };
    Range horizon = {FACT_LIMIT, -FACT_LIMIT};
    int64_t excess_length = 0;
    for (uint32_t way = 0; way < plant->way_count; way++) {
        for (const Holding *next = ADJACENCY_BEGIN(holdings, way);
             next < ADJACENCY_END(holdings, way); next++) {
            horizon.lower =
                least(horizon.lower, (int64_t)plant->ways[way].window.lower + next->from);
            horizon.upper =
                greatest(horizon.upper, (int64_t)plant->ways[way].window.upper + next->to);
            excess_length += next->to - next->from - LONGEST_MEAN_TASK;
        }
    }
    bool is_dense = excess_length < 0 &&
                    horizon.upper - horizon.lower < LONGEST_HORIZON / plant->resource_count;
    return is_dense ? horizon : (Range){0, 0};
}

Profile *profiles_new(const Plant *plant, const Holdings *holdings) {
    Profile *profiles = NEW_ARRAY(Profile, plant->resource_count);
    Range horizon = dense_horizon(plant, holdings);
    for (uint32_t i = 0; i < plant->resource_count; i++) {
        int32_t capacity = (int32_t)greatest(0, plant->capacities[i]);
        Profile *profile = &profiles[i];
        profile->horizon = horizon;
        if (horizon.lower < horizon.upper) {
            size_t length = (size_t)(horizon.upper - horizon.lower);
            profile->spare = NEW_ARRAY(int32_t, length);
            for (size_t time = 0; time < length; time++) profile->spare[time] = capacity;
        } else {
            VEC_PUSH(&profile->levels, (Level){INT32_MIN, capacity});
            VEC_PUSH(&profile->levels, (Level){INT32_MAX, 0});
        }
    }
    uint64_t steps = 0;
    for (const Holding *fixed = ADJACENCY_BEGIN(holdings, plant->way_count);
         fixed < ADJACENCY_END(holdings, plant->way_count); fixed++)
        profile_hold(&profiles[fixed->resource], fixed, 0, 1, &steps);
    return profiles;
}

void profiles_free(Profile *profiles, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        VEC_FREE(&profiles[i].levels);
        memory_free(profiles[i].spare);
    }
    memory_free(profiles);
}
