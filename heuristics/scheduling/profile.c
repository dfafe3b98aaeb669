#include "heuristics/scheduling/profile.h"

#include "base/arithmetic.h"
#include "base/memory.h"

enum { LAST_SEGMENT = 1, WORD_BITS = 64 };

static unsigned value_bits(const Resource *resource) {
    return highest_set_bit((uint64_t)resource->capacity | 1U) + 1;
}

static void lay_out_lanes(Profile *profile) {
    const Schedule *schedule = profile->schedule;
    Lane lane = {0, 0};
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        const Resource *resource = &schedule->resources[i];
        if (resource->kind == RESOURCE_BUDGET) continue;
        unsigned bits = value_bits(resource);
        if (lane.shift + bits >= WORD_BITS) lane = (Lane){lane.word + 1, 0};
        profile->lanes[i] = lane;
        uint64_t guard = UINT64_C(1) << (lane.shift + bits);
        profile->guards[lane.word] |= guard;
        profile->idle[lane.word] |= guard | (uint64_t)resource->capacity << lane.shift;
        lane.shift += bits + 1;
    }
    profile->word_count = lane.word + 1;
}

void profile_init(Profile *profile, const Schedule *schedule) {
    size_t most_segments = 2 * (size_t)schedule->activity_count + 2;
    *profile = (Profile){.schedule = schedule,
                         .lanes = NEW_ARRAY(Lane, schedule->resource_count),
                         .guards = NEW_ARRAY(uint64_t, schedule->resource_count + 1),
                         .idle = NEW_ARRAY(uint64_t, schedule->resource_count + 1),
                         .segments = NEW_ARRAY(Segment, most_segments)};
    lay_out_lanes(profile);
    profile->rooms = NEW_ARRAY(uint64_t, most_segments * profile->word_count);
}

void profile_free(Profile *profile) {
    memory_free(profile->lanes);
    memory_free(profile->guards);
    memory_free(profile->idle);
    memory_free(profile->segments);
    memory_free(profile->rooms);
}

void profile_clear(Profile *profile) {
    profile->segments[FIRST_SEGMENT] = (Segment){INT64_MIN, LAST_SEGMENT};
    profile->segments[LAST_SEGMENT] = (Segment){INT64_MAX, LAST_SEGMENT};
    profile->segment_count = 2;
    for (uint32_t i = 0; i < profile->word_count; i++) profile->rooms[i] = profile->idle[i];
}

void profile_pack(const Profile *profile, const Mode *mode, uint64_t *row) {
    for (uint32_t i = 0; i < profile->word_count; i++) row[i] = 0;
    for (uint32_t i = 0; i < mode->demand_count; i++) {
        Demand demand = mode->demands[i];
        const Resource *resource = &profile->schedule->resources[demand.resource];
        if (resource->kind == RESOURCE_BUDGET) continue;
        Lane lane = profile->lanes[demand.resource];
        row[lane.word] |= (uint64_t)least(demand.amount, resource->capacity) << lane.shift;
    }
}

// The functions below take the number of words as a parameter, so that the compiler makes a copy
// without loops for the usual case of one word.
static ALWAYS_INLINE bool fits(const Profile *profile, uint32_t segment, const uint64_t *demands,
                               size_t words) {
    const uint64_t *room = profile->rooms + segment * words;
    uint64_t lost_guards = 0;
    for (size_t i = 0; i < words; i++) lost_guards |= ~(room[i] - demands[i]) & profile->guards[i];
    return lost_guards == 0;
}

static ALWAYS_INLINE Moment find(Profile *profile, Moment start, int64_t duration,
                                 const uint64_t *demands, size_t words) {
    const Segment *segments = profile->segments;
    uint64_t steps = 0;
    for (; segments[segments[start.segment].next].begin <= start.time; steps++) {
        start.segment = segments[start.segment].next;
    }
    for (uint32_t at = start.segment; duration > 0; steps++) {
        bool blocked = !fits(profile, at, demands, words);
        at = segments[at].next;
        int64_t begin = segments[at].begin;
        start.time = blocked ? begin : start.time;
        start.segment = blocked ? at : start.segment;
        if (begin >= start.time + duration) break;
    }
    profile->steps += steps * words;
    return start;
}

Moment profile_find(Profile *profile, Moment from, int64_t duration, const uint64_t *demands) {
    if (profile->word_count == 1) return find(profile, from, duration, demands, 1);
    return find(profile, from, duration, demands, profile->word_count);
}

// Returns the new, later part.
static ALWAYS_INLINE uint32_t split(Profile *profile, uint32_t segment, int64_t time,
                                    size_t words) {
    uint32_t later = profile->segment_count++;
    profile->segments[later] = (Segment){time, profile->segments[segment].next};
    profile->segments[segment].next = later;
    for (size_t i = 0; i < words; i++) {
        profile->rooms[later * words + i] = profile->rooms[segment * words + i];
    }
    return later;
}

static ALWAYS_INLINE Moment occupy(Profile *profile, Moment start, int64_t duration,
                                   const uint64_t *demands, size_t words) {
    const Segment *segments = profile->segments;
    int64_t end = start.time + duration;
    uint32_t at = start.segment;
    if (segments[at].begin < start.time) at = split(profile, at, start.time, words);
    for (; segments[at].begin < end; at = segments[at].next) {
        if (segments[segments[at].next].begin > end) split(profile, at, end, words);
        for (size_t i = 0; i < words; i++) profile->rooms[at * words + i] -= demands[i];
    }
    return (Moment){end, at};
}

Moment profile_occupy(Profile *profile, Moment start, int64_t duration, const uint64_t *demands) {
    if (profile->word_count == 1) return occupy(profile, start, duration, demands, 1);
    return occupy(profile, start, duration, demands, profile->word_count);
}
