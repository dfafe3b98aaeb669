// Running measures of the constraints that would be slow to measure afresh. A tracker hears of each
// change to an operand, whose *role* is its place among the constraint's operands.
#ifndef HEURISTICS_LOCAL_TRACKER_H
#define HEURISTICS_LOCAL_TRACKER_H

#include "heuristics/local/measures.h"

typedef struct TrackerType TrackerType;

// A tracker's struct begins with this.
typedef struct {
    const TrackerType *type;
    const Constraint *constraint;
    Reading *reading;
    double unit; // in which its excess is measured
} Tracker;

struct TrackerType {
    // The variable has its new value already. Returns false if `read` would give what it last did.
    bool (*note_change)(Tracker *tracker, uint32_t role, int64_t from, int64_t to);
    // A function's result, or else an excess that is zero exactly if the constraint holds.
    int64_t (*read)(Tracker *tracker);
    // Whether the operand has a part in that.
    bool (*blames)(const Tracker *tracker, uint32_t role);
};

// Null if the constraint is better measured afresh. The tracker lives in the arena.
typedef Tracker *TrackerMaker(const Constraint *constraint, Reading *reading, Arena *arena);

TrackerMaker tracker_new;
// overlaps.c: for a cumulative, and for the kinds that keep items apart in pairs.
TrackerMaker track_profile, track_pairs;

#endif
