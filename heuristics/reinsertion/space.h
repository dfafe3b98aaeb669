// A space is a plan in the making, which one kind of move changes: take some items out, and put
// each back where it is cheapest. Its costs are those of the plan's description, not of the model.
#ifndef HEURISTICS_REINSERTION_SPACE_H
#define HEURISTICS_REINSERTION_SPACE_H

#include "base/random.h"
#include "model/structure/sequencing.h"

typedef struct Space Space;

// A move may be asked to begin at an item, and to put things where they are not cheapest.
typedef struct {
    uint32_t item; // or NO_ITEM
    bool is_wild;
    double allowance; // a move that would raise the guide by much more may end with a fault
} MoveRequest;

typedef struct {
    // Puts in all items, as far as it can. Unless `earlier` is null, it keeps what still fits of
    // those values of the decisions, of which some may be UNDECIDED.
    void (*build)(Space *space, const int64_t *earlier);
    // It is a trial until it is kept or undone.
    void (*move)(Space *space, MoveRequest request);
    void (*keep)(Space *space);
    void (*undo)(Space *space);
    // To and from the values of the plan's decisions.
    void (*write)(Space *space, int64_t *decided);
    void (*read)(Space *space, const int64_t *decided);
    void (*free)(Space *space);
} SpaceType;

// A space's struct begins with this.
struct Space {
    const SpaceType *type;
    int64_t cost;
    double guide;    // the cost, smoothed so that moves can follow it, plus a fine for each fault
    uint32_t faults; // such as missing items; a plan with any cannot be written
    uint32_t item_count;
    // There may be several ways to write one plan, of which a model that breaks symmetry takes one.
    uint32_t labelling, labelling_count;
    double hottest, coldest; // temperatures that suit it, as parts of a typical rise in the guide
    double rise;             // such a rise, or 0 if it is to be measured
    double promise;          // from 0 to 1: how well its moves suit the goal
    Random random;
    uint64_t work;
};

// The fine for a fault, far above what any move gains.
#define FAULT_FINE 1e10

// Null if no space suits the plan, which must outlast it.
Space *space_new(const Sequencing *plan, uint64_t seed);
Space *list_space_new(const Lists *lists, uint64_t seed);
Space *shop_space_new(const Plant *plant, uint64_t seed);
Space *timeline_space_new(const Plant *plant, uint64_t seed);

#endif
