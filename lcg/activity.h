// Branching by activity (Moskewicz and others, "Chaff", 2001). Booleans and bound literals gain
// activity from the conflicts that they take part in, and the most active open one is decided next,
// towards its value in the target solution or else towards the value that it last had. An integer
// is active through its bound literals; what they leave open is decided after them.
//
// A variable found decided is parked with the level of that moment, and returns to the heap when
// the search has been above that level; so undoing an event costs nothing here.
#ifndef LCG_ACTIVITY_H
#define LCG_ACTIVITY_H

#include "lcg/solver.h"

typedef struct {
    double score;
    uint32_t place;    // in the heap, from 1; 0 if it is not there
    float involvement; // how often conflicts have lately met a bound of it, even if it is deferred
    bool parked;
    bool deferred; // it gains no activity, and is decided last and at a bound
    bool prefers_high;
    bool is_cost_term;
    bool has_target;
    int64_t target;
} Candidate;

typedef struct {
    uint32_t variable, level;
} Parked;

typedef struct {
    Solver *solver;
    VEC(Candidate) candidates; // by variable
    IndexVec heap;
    VEC(Parked) parked;
    IndexVec cost_terms;
    double increment, decay;
    bool follows_target;
    // Decide the terms of the cost towards their cheap end, whatever their targets are (Nadel,
    // "Anytime weighted MaxSAT with improved polarity selection and bit-vector optimization",
    // 2019).
    bool is_optimistic;
    // Reward by learning rate instead (after Liang, Ganesh, Poupart and Czarnecki, 2016): a bound
    // that has held through many conflicts earns less from each.
    bool by_learning_rate;
} Activity;

void activity_init(Activity *activity, Solver *solver);
void activity_free(Activity *activity);

// Before any conflict, variables are decided by falling rank, which is between 0 and 1.
void activity_rank(Activity *activity, uint32_t variable, double rank);
// Leaves a variable until all others are decided, and then tries its lowest value, or its highest.
void activity_defer(Activity *activity, uint32_t variable, double rank);
// Without a target or a saved value, the side starts at its lower bound.
void activity_prefer_low(Activity *activity, Side side);
// The cost rises with the side, which is therefore preferred low.
void activity_add_cost_term(Activity *activity, Side side);
// Has the terms of the cost decided first, until some conflicts have passed.
void activity_promote_cost_terms(Activity *activity);
// The target is that the side has this value.
void activity_set_target(Activity *activity, Side side, int64_t value);
// Gives the equality literals the targets that their integers' targets imply.
void activity_target_equalities(Activity *activity);
// Each variable that is fixed now gets that value as its target.
void activity_target_trail(Activity *activity);

// After engine_learn: rewards what the last conflict's analysis met, and the premises of its
// nogood.
void activity_note_conflict(Activity *activity);
// Returns false if every variable is fixed.
bool activity_choose(Activity *activity, Bound *decision);

static inline float activity_involvement(const Activity *activity, uint32_t variable) {
    return variable < activity->candidates.count ? activity->candidates.items[variable].involvement
                                                 : 0;
}

void activity_fade_involvement(Activity *activity);

#endif
