// A CDCL engine over monotone bounds. One trail holds every event, Boolean or integer; an event
// raises one side's lower bound, however far. Clauses hold literals, and whoever else raises a
// bound is asked for its premises only when conflict analysis reaches it.
//
// The base level holds what is taken for granted. It is level 0, or level 1 while a scope is open:
// what is asserted or learnt inside a scope is forgotten when it closes.
#ifndef SAT_ENGINE_H
#define SAT_ENGINE_H

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/int_set.h"
#include "base/vec.h"
#include "sat/literal.h"

#define SLOT_OF_HANDLE UINT32_MAX

typedef struct {
    int64_t lower; // of a handle: the value that it names
    union {
        uint32_t event; // the latest event on this side, or 0
        Side named;     // of a handle: the side that it names
    };
    uint32_t slot; // one more than its place in the nogood under analysis, 0, or SLOT_OF_HANDLE
} SideState;

typedef struct {
    int64_t lower, old_lower;
    Side side;
    uint32_t previous; // the side's event before this one, or 0
    Cause cause;
    uint32_t level;
    uint32_t mark; // scratch for conflict analysis, otherwise 0
} Event;

typedef struct {
    Literal blocker;
    uint32_t clause; // a place in the arena, or WATCH_BINARY
} Watch;

#define WATCH_BINARY UINT32_MAX

typedef struct {
    Watch *items;
    uint32_t count, capacity;
} WatchList;

// Appends the premises of `needed`, which `cause` implied. All held before event `position`.
typedef void Explainer(void *context, Cause cause, Bound needed, uint32_t position,
                       BoundVec *premises);

// One bound of the nogood under analysis, and the earliest event that entails it.
typedef struct {
    int64_t value;
    Side side;
    uint32_t event, level;
} Culprit;

typedef struct {
    VEC(Culprit) culprits; // all that analysis has met, also those since resolved
    VEC(Culprit) nogood;   // the result; its first member is the one to assert against
    BoundVec premises;
    BoundVec reason_side;  // the premises of the nogood's members, if it is short
    IndexVec marked;       // events with a mark to clear
    IndexVec level_stamps; // by level
    uint32_t stamp, open, conflict_level, backjump_level, glue;
    int64_t minimizing_budget;
    LiteralVec clause;
} Analysis;

typedef struct {
    IndexVec arena;
    uint32_t first_learnt;       // no learnt clause lies before this place
    uint32_t first_scoped;       // nor a scope's clause before this one
    uint64_t next_reduction;     // in conflicts
    uint64_t reductions, learnt; // `learnt` counts those in the arena now
    uint64_t facts_at_last_cleaning, work_at_last_trimming;
    uint32_t learnt_binaries; // that are kept for good
    LiteralVec scratch;
} ClauseStore;

typedef struct Ladder Ladder;
typedef struct EngineWitness EngineWitness;
typedef struct Journal Journal;

typedef struct {
    uint32_t variable_count, variable_capacity;
    int8_t *values; // by literal: 1 true, -1 false, 0 open
    SideState *sides;
    WatchList *watches;   // by literal: the clauses to visit when it becomes false
    int64_t *base_lowers; // by side: its bound at the base level
    Ladder **ladders;     // by variable; null unless it is an integer
    int64_t *phases;      // by variable: the value that it last had
    uint8_t *flags;       // by variable: scratch and the state of handles

    VEC(Event) trail; // event 0 stands for all that holds at level 0
    IndexVec level_starts;
    IndexVec
        level_births; // by level from 1, also those since left: the conflict count, modulo 2^32
    uint32_t base_level;
    uint32_t prefix_levels; // those up to this one seldom change, so they add nothing to a glue
    uint32_t lowest_level;  // that was backtracked to, since the branching last reset this
    uint32_t settled;       // events before this one are reflected in base_lowers
    LiteralVec falsified;
    size_t falsified_head;
    bool inconsistent; // the base level is contradictory

    struct {
        Cause cause;
        Bound bound; // what the cause implied and the trail denies
    } conflict;

    ClauseStore clauses;
    IndexVec loose_handles, free_handles;
    Analysis analysis;
    Explainer *explain;
    void *explain_context;
    // If set, it sees each step of conflict analysis.
    void (*observe)(void *observer, Cause cause, Side concluded, const BoundVec *premises);
    void *observer;
    EngineWitness *witness; // may be null: see sat/witness.h
    Journal *journal;       // may be null: see sat/journal.h
    Arena arena;
    uint64_t conflicts, events, facts, work;
} Engine;

void engine_init(Engine *engine, Explainer *explain, void *context);
void engine_free(Engine *engine);

// Variables ---------------------------------------------------------------------------------------

Literal engine_new_boolean(Engine *engine);
// The domain must not be empty. Holes are copied, and a bound that lands in one moves past it.
Side engine_new_integer(Engine *engine, IntSet domain);
// The literal for a bound, made if need be and kept for good. It is a constant if level 0 decides
// the bound.
Literal engine_literal(Engine *engine, Bound bound);
// The literal for a bound if there is one already, and LITERAL_TRUE if not.
Literal engine_existing_literal(const Engine *engine, Bound bound);
// The domain that an integer was made with, if it has holes; otherwise the empty set.
IntSet engine_holey_domain(const Engine *engine, uint32_t variable);

static inline bool engine_is_integer(const Engine *engine, uint32_t variable) {
    return engine->ladders[variable] != NULL;
}

static inline bool engine_is_handle(const Engine *engine, Literal literal) {
    return engine->sides[literal.code].slot == SLOT_OF_HANDLE;
}

static inline Bound engine_bound_of(const Engine *engine, Literal literal) {
    const SideState *state = &engine->sides[literal.code];
    if (state->slot == SLOT_OF_HANDLE) return (Bound){state->lower, state->named};
    return boolean_bound(literal);
}

// The present state -------------------------------------------------------------------------------

static inline int64_t engine_lower(const Engine *engine, Side side) {
    return engine->sides[side.code].lower;
}

static inline int64_t engine_upper(const Engine *engine, Side side) {
    return -engine->sides[side.code ^ 1U].lower;
}

static inline bool engine_entails(const Engine *engine, Bound bound) {
    return engine_lower(engine, bound.side) >= bound.value;
}

static inline bool engine_is_true(const Engine *engine, Literal literal) {
    return engine->values[literal.code] > 0;
}

static inline bool engine_is_false(const Engine *engine, Literal literal) {
    return engine->values[literal.code] < 0;
}

static inline uint32_t engine_level(const Engine *engine) {
    return (uint32_t)engine->level_starts.count;
}

// The past ----------------------------------------------------------------------------------------

// The earliest event that entails a bound which holds now.
static inline uint32_t engine_event_of(const Engine *engine, Bound bound) {
    assert(engine_entails(engine, bound) && "a premise holds");
    const Event *trail = engine->trail.items;
    uint32_t event = engine->sides[bound.side.code].event;
    while (trail[event].old_lower >= bound.value) event = trail[event].previous;
    return event;
}

// A side's latest event before `position`, or 0.
static inline uint32_t engine_event_before(const Engine *engine, Side side, uint32_t position) {
    assert(position > 0);
    uint32_t event = engine->sides[side.code].event;
    while (event >= position) event = engine->trail.items[event].previous;
    return event;
}

// A side's bound just before event `position`.
static inline int64_t engine_lower_before(const Engine *engine, Side side, uint32_t position) {
    const Event *trail = engine->trail.items;
    int64_t lower = engine->sides[side.code].lower;
    uint32_t event = engine->sides[side.code].event;
    for (; event >= position; event = trail[event].previous) lower = trail[event].old_lower;
    return lower;
}

// The strongest bound from before `position` that costs the nogood under analysis nothing.
static inline int64_t engine_free_lower(const Engine *engine, Side side, uint32_t position) {
    uint32_t slot = engine->sides[side.code].slot;
    if (slot != 0) {
        const Culprit *culprit = &engine->analysis.culprits.items[slot - 1];
        if (culprit->event < position) return culprit->value;
    }
    return engine->base_lowers[side.code];
}

// Changing the state ------------------------------------------------------------------------------

// Takes a bound that does not hold yet. Returns false, with the conflict recorded, if it cannot.
bool engine_raise(Engine *engine, Bound bound, Cause cause);

static inline bool engine_tighten(Engine *engine, Bound bound, Cause cause) {
    return engine_entails(engine, bound) || engine_raise(engine, bound, cause);
}

void engine_open_level(Engine *engine);
void engine_backtrack(Engine *engine, uint32_t level);
// At the base level, with nothing left to propagate: takes the events so far for granted. At level
// 0 they leave the trail.
void engine_settle(Engine *engine);
// Opens a scope from level 0, and closes it from the base level.
void engine_open_scope(Engine *engine);
void engine_close_scope(Engine *engine);

// Clauses -----------------------------------------------------------------------------------------

// Adds a clause for good. Above level 0 it must be true or have two literals that are not false.
void engine_add_clause(Engine *engine, const Literal *literals, size_t count);
// Adds, at level 0, a clause that the others imply, and that may be dropped again.
void engine_add_lemma(Engine *engine, const Bound *bounds, size_t count, uint32_t glue);
// Unit propagation. Returns false on a conflict.
bool engine_propagate_clauses(Engine *engine);

// Derives a nogood from the recorded conflict, with its levels, in `analysis`. Returns false if
// the conflict follows from the base level alone; otherwise the caller must backtrack next.
bool engine_analyze(Engine *engine);
// After backtracking to below the conflict's level: keeps the nogood as a clause and asserts it.
void engine_learn(Engine *engine);
// Appends the decisions from which a bound that holds now follows. The caller must then backtrack
// to the base level.
void engine_collect_decisions(Engine *engine, Bound bound, BoundVec *decisions);
// Drops the less useful learnt clauses, and the handles that only they held, when it is time to.
void engine_reduce_when_due(Engine *engine);

#endif
