// How one search is divided among threads. Each complete search that takes part is given a cube,
// which is a conjunction of bounds on the variables that loading makes, and searches within it. It
// reports on that cube, and is given another.
#ifndef WORKERS_CUBE_H
#define WORKERS_CUBE_H

#include "sat/literal.h"

typedef struct {
    BoundVec bounds;
    uint64_t edition; // it changes with the bounds; zero before the first
    bool is_wanted;   // in a listing: another thread has use for a part of it
} Cube;

typedef struct {
    uint64_t edition; // of the cube that it is about
    bool is_done;     // the cube has no better or further solution
    BoundVec core;    // in a proof: the bounds that this rests on
    // In a proof, one bound at which the cube could be halved. In a listing, a cube that has been
    // cut from it, and that another thread must search. Empty if there is none.
    BoundVec split;
} CubeReport;

// What passes between a thread and whoever divides the search.
typedef struct {
    Cube cube;
    CubeReport report;
    bool takes_part;
} CubeMailbox;

static inline void cube_mailbox_give(CubeMailbox *mailbox, const Bound *bounds, size_t count) {
    mailbox->cube.bounds.count = 0;
    VEC_APPEND(&mailbox->cube.bounds, bounds, count);
    mailbox->cube.edition++;
}

static inline void cube_mailbox_clear_report(CubeMailbox *mailbox) {
    mailbox->report.is_done = false;
    mailbox->report.core.count = mailbox->report.split.count = 0;
}

static inline void cube_mailbox_free(CubeMailbox *mailbox) {
    VEC_FREE(&mailbox->cube.bounds);
    VEC_FREE(&mailbox->report.core);
    VEC_FREE(&mailbox->report.split);
}

#endif
