// The values that the fixed items of an all_different have taken. Each is a hole in the domains of
// all the other items, which needs no literal and no event: one bit stands for it in all of them,
// and its explanation is that the owner has the value. view_contains and its kin read these bits.
//
// A bound may rest on a taken value for a while. Otherwise n items that are fixed in rising order
// would put n^2 / 2 events on the trail.
#ifndef LCG_TAKEN_H
#define LCG_TAKEN_H

#include "lcg/solver.h"

enum { VALUES_PER_WORD = 64 };

typedef struct {
    Propagator *keeper; // when notified with an item's number, it moves its bounds to free values
    const View *items;
    Range span;       // no item has a value outside it
    int64_t *words;   // a bit for each value of the span; restored on backtracking
    uint32_t *owners; // by value: the item that took it last
    VEC(Listener) followers;
} TakenValues;

// A variable is the item with this number.
struct Membership {
    TakenValues *taken;
    uint32_t item;
    const Membership *next;
};

// A Boolean or a mirrored variable gets none, so its bounds must not lag.
static inline bool taken_has_holes(const Solver *solver, View item) {
    return engine_is_integer(&solver->engine, view_variable(item)) && !side_is_negative(item.side);
}

// The items must last as long as the solver. The caller frees the followers.
void taken_init(Solver *solver, TakenValues *taken, Propagator *keeper, const View *items,
                uint32_t count, Range span);
// The item is fixed, and its value was free.
void taken_add(Solver *solver, TakenValues *taken, uint32_t item);

static inline bool taken_contains(const TakenValues *taken, int64_t value) {
    if (value < taken->span.lower || value > taken->span.upper) return false;
    uint64_t place = (uint64_t)(value - taken->span.lower);
    return (uint64_t)taken->words[place / VALUES_PER_WORD] >> place % VALUES_PER_WORD & 1U;
}

static inline uint32_t taken_owner(const TakenValues *taken, int64_t value) {
    return taken->owners[value - taken->span.lower];
}

// The propagator's notify function is called, with no event, after values that the view might have
// had were taken. This holds for the all_different constraints that have been posted so far.
void wake_on_taking(Solver *solver, Propagator *propagator, View view, uint32_t tag);
void taken_tell_followers(Solver *solver, const TakenValues *taken);
// For a hole that a literal has made, which may be too new for the followers to listen to.
void taken_tell_of_hole(Solver *solver, uint32_t variable);

static inline const Membership *taken_memberships(const Solver *solver, uint32_t variable) {
    return variable < solver->memberships.count ? solver->memberships.items[variable] : NULL;
}

// How far a bound of the view may lag behind its first value.
static inline int64_t taken_greatest_lag(const Solver *solver, View view) {
    return (view_upper(solver, view) - view_lower(solver, view)) / solver->settings->bound_steps;
}

// Before a decision on the variable. If a bound lags, it sees to it that the next propagation moves
// that, and returns true.
bool taken_catch_up(Solver *solver, uint32_t variable);

// These take the variable's own values. One that is fixed has lost none.
bool taken_from(const Solver *solver, uint32_t variable, int64_t value);
// A bit for each of the 64 values from `first` on.
uint64_t taken_word_from(const Solver *solver, uint32_t variable, int64_t first);

// Another item that, if it has `*its_value`, keeps the member's variable from `value`. Of all such,
// it is the one that took the value last. Returns false if there is none.
bool taken_find_rival(const Membership *member, int64_t value, View *rival, int64_t *its_value);

#endif
