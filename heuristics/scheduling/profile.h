// What is left of all machines and renewable resources over time, as a linked list of segments.
// The resources are packed side by side into words, each under a guard bit, so one subtraction
// tests a mode against many resources: it fits if every guard bit survives.
#ifndef HEURISTICS_SCHEDULING_PROFILE_H
#define HEURISTICS_SCHEDULING_PROFILE_H

#include <stdbool.h>
#include <stdint.h>

#include "model/structure/scheduling/schedule.h"

// A segment lasts until the next one begins.
typedef struct {
    int64_t begin;
    uint32_t next;
} Segment;

// The first segment begins before all times.
enum { FIRST_SEGMENT = 0 };

// A time, and a segment that begins no later.
typedef struct {
    int64_t time;
    uint32_t segment;
} Moment;

typedef struct {
    uint32_t word, shift;
} Lane;

typedef struct {
    const Schedule *schedule;
    uint32_t word_count;
    Lane *lanes;             // by resource
    uint64_t *guards, *idle; // a row of words each
    Segment *segments;
    uint64_t *rooms; // a row for each segment
    uint32_t segment_count;
    uint64_t steps; // segments visited
} Profile;

void profile_init(Profile *profile, const Schedule *schedule);
void profile_free(Profile *profile);
// Frees all resources. There is then room to occupy them once for each activity.
void profile_clear(Profile *profile);
// Writes the mode's demands as a row of words.
void profile_pack(const Profile *profile, const Mode *mode, uint64_t *row);
// The first moment, no earlier than `from`, at which the demands fit for the whole duration.
Moment profile_find(Profile *profile, Moment from, int64_t duration, const uint64_t *demands);
// Takes the demands at a moment that profile_find gave. Returns the end.
Moment profile_occupy(Profile *profile, Moment start, int64_t duration, const uint64_t *demands);

#endif
