// Lazy clause generation: the engine, plus integers with literals for their values, and a queue of
// propagators.
#ifndef LCG_SOLVER_H
#define LCG_SOLVER_H

#include "base/arena.h"
#include "base/pair_map.h"
#include "base/stop.h"
#include "lcg/propagator.h"
#include "lcg/view.h"
#include "model/settings.h"
#include "sat/engine.h"

typedef struct {
    Propagator *propagator;
    uint32_t tag;
    bool only_when_fixed;
} Listener;

typedef struct {
    Listener *items;
    uint32_t count, capacity;
} ListenerList;

// The Boolean that says that a variable has this value.
typedef struct {
    int64_t value;
    Literal literal;
} Equality;

typedef VEC(Equality) EqualityVec;
typedef struct Membership Membership;

typedef struct {
    int64_t *place;
    int64_t value;
} SavedValue;

// The sizes of the backtracking stores when a level was opened.
typedef struct {
    uint32_t saved, stored, witnesses;
} Checkpoint;

// Premises under construction, about the trail as it was before event `position`.
struct Reason {
    const Solver *solver;
    uint32_t position;
    BoundVec *premises;
    uint64_t work; // what a costly explanation did, beyond listing its premises
};

// May find a more general explanation for an inference than the propagator that made it.
typedef struct {
    Propagator *propagator; // which answers for such explanations; null if there is none
    void (*restate_conflict)(Solver *solver, Propagator *propagator);
    bool (*explain)(Solver *solver, Propagator *propagator, Cause cause, Reason *reason);
} Generalizer;

struct Solver {
    Engine engine;
    Arena arena;
    const Settings *settings;
    const Stop *stop;

    VEC(Propagator *) propagators;
    VEC(ListenerList) listeners; // by side, as far as any has one
    struct {
        Propagator *first, *last;
    } queues[PRIORITY_TOTAL];
    Propagator *creep_breaker; // if set, it runs whenever one propagation has doubled in length
    Literal suspect;           // a choice for the search to try: see lcg/pace.h
    Generalizer generalizer;
    uint32_t announced; // listeners have heard of the events before this one

    VEC(EqualityVec) equalities; // by variable, as far as any has one; in the order of the values
    IndexVec owners;             // by variable: the integer of an equality literal, or 0
    VEC(const Membership *) memberships; // by variable, as far as any has one: see taken.h
    PairMap booleans_of_handles;

    VEC(SavedValue) saved;
    BoundVec stored; // the premises of stored reasons, each after a header that counts them
    Reason storing;
    uint32_t storing_start;
    Int64Vec witnesses;
    VEC(Checkpoint) checkpoints;
    uint64_t epoch; // changes whenever the level does
    uint64_t next_poll;
    bool is_stopping; // a stop was seen in the middle of a conflict analysis
};

void solver_init(Solver *solver, const Settings *settings, const Stop *stop);
void solver_free(Solver *solver);

// Variables and literals --------------------------------------------------------------------------

// A constant or a Boolean if the domain, which must not be empty, allows it.
View solver_new_integer(Solver *solver, IntSet domain);
View solver_new_range(Solver *solver, int64_t lower, int64_t upper);

static inline Literal solver_new_boolean(Solver *solver) {
    return engine_new_boolean(&solver->engine);
}

// A Boolean's literal that is equivalent to the given one, which may be a handle. At level 0.
Literal solver_boolean(Solver *solver, Literal literal);

static inline Literal solver_at_least(Solver *solver, View view, int64_t value) {
    return engine_literal(&solver->engine, view_at_least(view, value));
}

static inline Literal solver_at_most(Solver *solver, View view, int64_t value) {
    return engine_literal(&solver->engine, view_at_most(view, value));
}

// The literal for view = value: a constant or a Boolean's, never a handle. Clauses tie it to the
// bounds. Above level 0, one that does not exist yet may be asked for only while it is undecided.
Literal solver_equals(Solver *solver, View view, int64_t value);
// Looks for that literal without making it. Returns false if there is none.
bool solver_find_equals(const Solver *solver, View view, int64_t value, Literal *literal);

// At level 0. It may make the solver inconsistent.
static inline void solver_add_clause(Solver *solver, const Literal *literals, size_t count) {
    engine_add_clause(&solver->engine, literals, count);
}

#define SOLVER_CLAUSE(solver, ...)                      \
    solver_add_clause(solver, (Literal[]){__VA_ARGS__}, \
                      sizeof((Literal[]){__VA_ARGS__}) / sizeof(Literal))

// Domains -----------------------------------------------------------------------------------------

static inline int64_t view_lower(const Solver *solver, View view) {
    return engine_lower(&solver->engine, view.side) + view.offset;
}

static inline int64_t view_upper(const Solver *solver, View view) {
    return engine_upper(&solver->engine, view.side) + view.offset;
}

static inline bool view_is_fixed(const Solver *solver, View view) {
    return engine_lower(&solver->engine, view.side) == engine_upper(&solver->engine, view.side);
}

static inline bool literal_is_true(const Solver *solver, Literal literal) {
    return engine_is_true(&solver->engine, literal);
}

static inline bool literal_is_false(const Solver *solver, Literal literal) {
    return engine_is_false(&solver->engine, literal);
}

static inline bool literal_is_open(const Solver *solver, Literal literal) {
    return solver->engine.values[literal.code] == 0;
}

// Whether the value is outside the holes that the variable was made with; bounds aside.
bool view_was_allowed(const Solver *solver, View view, int64_t value);
// Whether neither the bounds, the holes nor an equality literal rule the value out, and it has not
// been taken.
bool view_contains(const Solver *solver, View view, int64_t value);
// The least value above `value` that the view contains, or one more than its upper bound.
int64_t view_next(const Solver *solver, View view, int64_t value);
// How many values it contains. The cost is linear in its holes and equality literals.
uint64_t view_size(const Solver *solver, View view);

// Pruning: each returns false on a conflict -------------------------------------------------------

static inline bool tighten_lower(Solver *solver, View view, int64_t value, Cause cause) {
    return engine_tighten(&solver->engine, view_at_least(view, value), cause);
}

static inline bool tighten_upper(Solver *solver, View view, int64_t value, Cause cause) {
    return engine_tighten(&solver->engine, view_at_most(view, value), cause);
}

static inline bool tighten_literal(Solver *solver, Literal literal, Cause cause) {
    if (literal_is_true(solver, literal)) return true;
    return engine_raise(&solver->engine, engine_bound_of(&solver->engine, literal), cause);
}

static inline bool solver_fail(Solver *solver, Cause cause) {
    return engine_raise(&solver->engine, BOUND_FALSE, cause);
}

// Propagators -------------------------------------------------------------------------------------

// Returns `size` zeroed bytes that begin with a Propagator, queued for its first run. At level 0.
void *solver_add_propagator(Solver *solver, const PropagatorType *type, size_t size);
void solver_enqueue(Solver *solver, Propagator *propagator);

// `tag` is passed to the propagator's notify function.
void wake_on_lower(Solver *solver, Propagator *propagator, View view, uint32_t tag);
void wake_on_upper(Solver *solver, Propagator *propagator, View view, uint32_t tag);
void wake_on_bounds(Solver *solver, Propagator *propagator, View view, uint32_t tag);
void wake_on_fixing(Solver *solver, Propagator *propagator, View view, uint32_t tag);
// When the literal becomes true.
void wake_on_literal(Solver *solver, Propagator *propagator, Literal literal, uint32_t tag);

// Sets a value that backtracking restores. The place must never move.
static inline void solver_set(Solver *solver, int64_t *place, int64_t value) {
    if (solver->checkpoints.count > 0) VEC_PUSH(&solver->saved, (SavedValue){place, *place});
    *place = value;
}

// Keeps numbers until the level is left, and returns a detail by which to find them again.
uint32_t solver_keep_witness(Solver *solver, const int64_t *numbers, size_t count);

static inline const int64_t *solver_witness(const Solver *solver, uint32_t detail) {
    return solver->witnesses.items + detail;
}

// Budgets count work: a unit is about one visit to a term, a task or a watch.
static inline void solver_count_work(Solver *solver, uint64_t units) {
    solver->engine.work += units;
}

// Search ------------------------------------------------------------------------------------------

typedef enum { PROPAGATION_FIXPOINT, PROPAGATION_CONFLICT, PROPAGATION_STOPPED } Propagation;

Propagation solver_propagate(Solver *solver);
// At a fixpoint: opens a level, and raises an open bound on it.
void solver_decide(Solver *solver, Bound decision);
void solver_open_level(Solver *solver);
void solver_backtrack(Solver *solver, uint32_t level);

// From a fixpoint at level 0. Until the scope is closed, bounds raised at its base level with
// CAUSE_RESTRICTION are taken for granted, and clauses learnt from them stay short.
void solver_open_scope(Solver *solver);
void solver_close_scope(Solver *solver);

static inline uint32_t solver_level(const Solver *solver) {
    return engine_level(&solver->engine);
}

static inline void solver_backtrack_to_base(Solver *solver) {
    solver_backtrack(solver, solver->engine.base_level);
}

#endif
