#include "propagators/linear/cancellation.h"

enum {
    MOST_TERMS = 32,
    LONGEST_ROW = 12,
    MOST_STEPS = 40,
    MANY_VALUES = 48,
    FREE_FAILURES = 4, // each further one doubles the wait for the next try
    MOST_DOUBLINGS = 8,
};

typedef struct {
    Term term;
    uint32_t event; // the one to go back through next; 0 if the term stays
} Entry;

// The sum so far, which has not gone back past event `position`.
typedef struct {
    const Engine *engine;
    Entry entries[MOST_TERMS + LONGEST_ROW]; // no row is added once there are too many
    uint32_t count, position;
} Tally;

static bool has_many_values(const Engine *engine, Side side) {
    return -engine->base_lowers[side_opposite(side).code] - engine->base_lowers[side.code] >=
           MANY_VALUES;
}

static Entry entry_for(const Tally *tally, Term term) {
    return (Entry){term, engine_event_before(tally->engine, term.side, tally->position)};
}

// Returns whether the term met its opposite.
static bool add_term(Tally *tally, Term term) {
    Entry *entry = tally->entries;
    Entry *end = entry + tally->count;
    while (entry < end && side_variable(entry->term.side) != side_variable(term.side)) entry++;
    if (entry == end) {
        assert(tally->count < COUNT_OF(tally->entries));
        tally->entries[tally->count++] = entry_for(tally, term);
        return false;
    }
    bool is_opposite = !side_equals(entry->term.side, term.side);
    entry->term.coefficient += is_opposite ? -term.coefficient : term.coefficient;
    if (entry->term.coefficient == 0) {
        *entry = tally->entries[--tally->count];
    } else if (entry->term.coefficient < 0) {
        *entry = entry_for(tally, (Term){-entry->term.coefficient, term.side});
    }
    return is_opposite;
}

// Null if every term stays.
static Entry *latest_entry(Tally *tally) {
    Entry *latest = NULL;
    for (Entry *entry = tally->entries; entry < tally->entries + tally->count; entry++) {
        if (entry->event > (latest ? latest->event : 0)) latest = entry;
    }
    return latest;
}

// Only a bound that was not rounded, nor moved past a hole, is sure to leave the sum violated.
static bool can_go_through(const Solver *solver, Entry entry, Sum *row, Term storage[SHORT_SUM]) {
    const Engine *engine = &solver->engine;
    const Event *event = &engine->trail.items[entry.event];
    if (event->level <= engine->base_level || entry.term.coefficient > LARGEST_DERIVED_COEFFICIENT)
        return false;
    if (row_behind(solver, event->cause, row, storage) != SUM_BOUNDS_TERM) return false;
    if (row->count > LONGEST_ROW) return false;
    for (uint32_t i = 0; i < row->count; i++) {
        if (row->terms[i].coefficient > LARGEST_DERIVED_COEFFICIENT / entry.term.coefficient)
            return false;
    }
    return coefficient_behind(solver, event->cause, side_opposite(event->side)) == 1 &&
           engine_holey_domain(engine, side_variable(event->side)).count == 0;
}

// Returns whether a wide variable other than the pivot's cancels.
static bool tally_row(Tally *tally, const Sum *row, Term pivot) {
    bool cancels = false;
    for (const Term *term = row->terms; term != row->terms + row->count; term++) {
        bool is_met = add_term(tally, (Term){pivot.coefficient * term->coefficient, term->side});
        cancels |= is_met && side_variable(term->side) != side_variable(pivot.side) &&
                   has_many_values(tally->engine, term->side);
    }
    return cancels;
}

// Leaves the links up to the last that cancels.
static void go_back(Solver *solver, Derivation *derivation, Tally *tally) {
    size_t useful_links = derivation->links.count;
    for (uint32_t step = 0; step < MOST_STEPS && tally->count <= MOST_TERMS; step++) {
        Entry *latest = latest_entry(tally);
        if (!latest) break;
        Entry pivot = *latest;
        latest->event = 0;
        tally->position = pivot.event;
        solver_count_work(solver, 2 + tally->count / 2);
        Sum row;
        Term storage[SHORT_SUM];
        if (!can_go_through(solver, pivot, &row, storage)) continue;
        Cause cause = solver->engine.trail.items[pivot.event].cause;
        VEC_PUSH(&derivation->links, (Link){cause, pivot.term.coefficient, 1});
        if (tally_row(tally, &row, pivot.term)) useful_links = derivation->links.count;
    }
    derivation->links.count = useful_links;
}

bool cancellation_extend(Solver *solver, Derivation *derivation, uint32_t position) {
    if (derivation->terms.count > MOST_TERMS) return false;
    Tally tally = {.engine = &solver->engine, .position = position};
    for (size_t i = 0; i < derivation->terms.count; i++)
        tally.entries[tally.count++] = entry_for(&tally, derivation->terms.items[i]);
    size_t given_links = derivation->links.count;
    go_back(solver, derivation, &tally);
    if (derivation->links.count == given_links) return false;
    if (derivation_add_up(solver, derivation) &&
        derivation_was_violated(tally.engine, derivation, position))
        return true;
    derivation->links.count = given_links;
    derivation_add_up(solver, derivation);
    return false;
}

typedef struct {
    Derivation derivation;
    uint32_t failures, chances_to_skip; // the failures are those in a row
} Cancellation;

static void ration(Cancellation *cancellation, bool has_paid) {
    cancellation->failures = has_paid ? 0 : cancellation->failures + 1;
    int64_t doublings = least((int64_t)cancellation->failures - FREE_FAILURES, MOST_DOUBLINGS);
    cancellation->chances_to_skip = doublings > 0 ? (1U << doublings) - 1 : 0;
}

static bool has_term_of_many_values(const Engine *engine, const Sum *row) {
    for (uint32_t i = 0; i < row->count; i++) {
        if (has_many_values(engine, row->terms[i].side)) return true;
    }
    return false;
}

static bool try_on_row(Solver *solver, Cancellation *cancellation, Cause cause, uint32_t position) {
    if (cancellation->chances_to_skip > 0) {
        cancellation->chances_to_skip--;
        return false;
    }
    Derivation *derivation = &cancellation->derivation;
    derivation->links.count = 0;
    VEC_PUSH(&derivation->links, (Link){cause, 1, 1});
    bool cancels = derivation_add_up(solver, derivation) &&
                   derivation_was_violated(&solver->engine, derivation, position) &&
                   cancellation_extend(solver, derivation, position);
    ration(cancellation, cancels);
    return cancels;
}

static bool is_promising(const Solver *solver, const Sum *row) {
    return row->count <= LONGEST_ROW && has_term_of_many_values(&solver->engine, row);
}

// A conflict that denies a true enforcer is left to `explain`.
static void restate_conflict(Solver *solver, Propagator *propagator) {
    Cancellation *cancellation = (Cancellation *)propagator;
    Cause cause = solver->engine.conflict.cause;
    Sum row;
    Term storage[SHORT_SUM];
    if (row_behind(solver, cause, &row, storage) != SUM_BOUNDS_TERM || !is_promising(solver, &row))
        return;
    if (try_on_row(solver, cancellation, cause, (uint32_t)solver->engine.trail.count))
        derivation_fail(solver, &cancellation->derivation);
}

static bool explain(Solver *solver, Propagator *propagator, Cause cause, Reason *reason) {
    Cancellation *cancellation = (Cancellation *)propagator;
    Sum row;
    Term storage[SHORT_SUM];
    if (row_behind(solver, cause, &row, storage) != SUM_DENIES_ENFORCER ||
        !is_promising(solver, &row) || !try_on_row(solver, cancellation, cause, reason->position))
        return false;
    if (reason_was_true(reason, row.enforcer)) reason_add_literal(reason, row.enforcer);
    derivation_explain_denial(reason, &cancellation->derivation);
    return true;
}

void cancellation_watch(Solver *solver) {
    Derivation *derivation = derivation_new(solver, sizeof(Cancellation));
    solver->generalizer = (Generalizer){&derivation->base, restate_conflict, explain};
}
