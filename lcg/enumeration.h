// Listing all solutions that differ on the outputs, in constant memory. The search decides the
// outputs first; after a solution it flips the last of those decisions that is not a flip already,
// and no backjump or restart undoes a flip until all below it is exhausted (Gebser, Kaufmann and
// Schaub, "Solution enumeration for projected Boolean search problems", 2009).
//
// A plan that branches on something else may meet the same outputs again, so then each solution is
// blocked by a clause instead.
//
// The search may have assumptions. They are on the first levels, and are never flipped.
#ifndef LCG_ENUMERATION_H
#define LCG_ENUMERATION_H

#include "lcg/plan.h"

// A zeroed one is switched off.
typedef struct {
    bool active;
    bool blocks;
    ViewVec outputs;
    int64_t first_open;   // backtracks: the outputs before it are fixed
    int64_t output_level; // backtracks: one more than the level that fixed the last output
    uint32_t assumed;     // how many levels
    IndexVec flipped;     // the levels whose decision is a flip, rising
} Enumeration;

// Takes over `outputs`. The plan is null if the search will not follow one. It must never move.
void enumeration_init(Enumeration *enumeration, const Solver *solver, ViewVec outputs,
                      const Plan *plan);
void enumeration_free(Enumeration *enumeration);

// No backjump or restart may go below this level.
static inline uint32_t enumeration_floor(const Enumeration *enumeration) {
    return enumeration->flipped.count > 0 ? VEC_LAST(&enumeration->flipped) : 0;
}

// Called before each decision. If none is `chosen` yet and an output is open, it chooses one.
// Returns whether there is a decision now.
bool enumeration_steer(Enumeration *enumeration, Solver *solver, Bound *decision, bool chosen);
// The decisions up to `level` have no further solution. Returns false if that was the last branch.
bool enumeration_leave(Enumeration *enumeration, Solver *solver, uint32_t level);
// At a solution: moves on from it. Returns false if there can be no other.
bool enumeration_advance(Enumeration *enumeration, Solver *solver);
// Gives up the other side of the first decision that is not a flip, and lists the bounds that lead
// there from the assumptions. Does nothing if there is none, or if one of them is on a variable
// from `named_variables` on.
void enumeration_cut_off(Enumeration *enumeration, const Solver *solver, uint32_t named_variables,
                         BoundVec *part);
// Goes back to level 0, for a listing under so many other assumptions.
void enumeration_start_over(Enumeration *enumeration, Solver *solver, uint32_t assumed);

#endif
