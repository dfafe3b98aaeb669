// Cube and conquer within one search. Whenever some conflicts have not refuted its assumptions, it
// halves what is left by a further one, and takes the halves depth first. The part of the tree that
// is closed tells how long the whole will take (Knuth, "Estimating the efficiency of backtrack
// programs", 1975). A tree that promises to take too long is given up until the search has doubled.
#ifndef WORKERS_OWN_CUBES_H
#define WORKERS_OWN_CUBES_H

#include "workers/searcher.h"

typedef struct {
    Bound bound;
    double other_side; // as a fraction of the whole
} Split;

// A zeroed one is ready. Counts are of conflicts.
typedef struct {
    VEC(Split) splits; // while it is entered, they are the last of the search's assumptions
    double in_hand;    // the fraction of the whole that is being searched
    bool is_entered;
    bool is_nearing;            // its last stretch has lowered the estimate of what is left
    double left, left_before;   // as now estimated, or 0; and at the end of the last stretch
    uint64_t spent, entered_at; // `spent` is before this entry
    uint64_t next_split, next_tree;
    uint64_t next_lookahead; // in work
} OwnCubes;

// Whether there is a tree that has been left for a while.
static inline bool own_cubes_are_waiting(const OwnCubes *cubes) {
    return !cubes->is_entered && cubes->spent > 0;
}

// Goes on where it left off, unless it is too soon for another tree.
void own_cubes_enter(OwnCubes *cubes, Searcher *searcher);
// Leaves the tree if it is hopeless; or at the end of a stretch, unless its end has come nearer.
void own_cubes_review(OwnCubes *cubes, Searcher *searcher, bool ends_stretch);
// Leaves the tree and forgets it. That must come before the other assumptions change.
void own_cubes_drop(OwnCubes *cubes, Searcher *searcher);
// The search has paused.
void own_cubes_halve_when_due(OwnCubes *cubes, Searcher *searcher);
// The search has refuted its assumptions. Returns false if that took none of the splits.
bool own_cubes_note_core(OwnCubes *cubes, Searcher *searcher);

// Like searcher_outlook, but by the estimate if there is one.
double own_cubes_outlook(const OwnCubes *cubes, const Searcher *searcher);

#endif
