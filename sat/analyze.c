// Conflict analysis to the first unique implication point, resolving on bounds. A premise is
// traced to the earliest event that entails it, and that event is asked only for the bound that is
// needed. The nogood keeps one bound for each side: the strongest.
#include <assert.h>

#include "sat/analysis.h"

#include "sat/clause.h"
#include "sat/journal.h"
#include "sat/ladder.h"
#include "sat/trail.h"
#include "sat/witness.h"

enum { MARK_OPEN = 1 }; // an event of the conflict's level that is still to be resolved

static void explain_clause(Engine *engine, const Clause *clause) {
    BoundVec *premises = &engine->analysis.premises;
    VEC_RESERVE(premises, premises->count + clause->size);
    for (uint32_t i = 0; i < clause->size; i++) {
        Literal literal = clause->literals[i];
        if (!engine_is_false(engine, literal)) continue;
        premises->items[premises->count++] = engine_bound_of(engine, literal_negate(literal));
    }
}

static void explain(Engine *engine, Cause cause, Bound needed, uint32_t position) {
    BoundVec *premises = &engine->analysis.premises;
    assert(cause.source != SOURCE_DECISION);
    if (cause.source == SOURCE_CLAUSE) {
        explain_clause(engine, clause_at(engine, cause.detail));
    } else if (cause.source == SOURCE_BINARY) {
        VEC_PUSH(premises, engine_bound_of(engine, literal_negate((Literal){cause.detail})));
    } else if (cause.source < SOURCE_CLAUSE) {
        // The propagator may have left it to the holes to carry the bound further.
        const Ladder *ladder = engine->ladders[side_variable(needed.side)];
        if (ladder && ladder->holey_domain.count > 0) needed = ladder_weakest(ladder, needed);
        engine->explain(engine->explain_context, cause, needed, position, premises);
    }
}

void analysis_explain_event(Engine *engine, uint32_t position, Bound needed) {
    const Event *event = &engine->trail.items[position];
    size_t first = engine->analysis.premises.count;
    explain(engine, event->cause, needed, position);
    JOURNAL(engine, note_explanation,
            (Explanation){event->cause, {event->lower, event->side}, needed, position, first});
}

// The cause implied a bound that the trail denies. The denial is taken from the earliest event
// that suffices, at full strength, which leaves a propagator the most slack.
static void explain_conflict(Engine *engine) {
    assert(engine_entails(engine, bound_negate(engine->conflict.bound)) &&
           "the trail denies what was implied");
    Cause cause = engine->conflict.cause;
    Bound denial = bound_negate(engine->conflict.bound);
    if (cause.source < SOURCE_CLAUSE) {
        uint32_t event = engine_event_of(engine, denial);
        denial.value =
            event != 0 ? engine->trail.items[event].lower : engine->base_lowers[denial.side.code];
    }
    engine->analysis.premises.count = 0;
    explain(engine, cause, bound_negate(denial), (uint32_t)engine->trail.count);
    VEC_PUSH(&engine->analysis.premises, denial);
    JOURNAL(engine, note_explanation,
            (Explanation){cause, engine->conflict.bound, BOUND_FALSE, UINT32_MAX, 0});
}

static uint32_t level_of(const Engine *engine, Bound bound) {
    return engine->trail.items[engine_event_of(engine, bound)].level;
}

static uint32_t highest_premise_level(const Engine *engine) {
    uint32_t highest = 0;
    for (size_t i = 0; i < engine->analysis.premises.count; i++) {
        uint32_t level = level_of(engine, engine->analysis.premises.items[i]);
        if (level > highest) highest = level;
    }
    return highest;
}

// Returns the premise's level.
static inline uint32_t add_premise(Engine *engine, Bound premise) {
    Analysis *analysis = &engine->analysis;
    uint32_t position = engine_event_of(engine, premise);
    Event *event = &engine->trail.items[position];
    if (event->level <= engine->base_level) return 0;
    assert((event->level <= analysis->conflict_level ||
            analysis->conflict_level == engine->base_level + 1) &&
           "no premise is later than the conflict");
    SideState *state = &engine->sides[premise.side.code];
    Culprit culprit = {premise.value, premise.side, position, event->level};
    if (state->slot == 0) {
        VEC_PUSH(&analysis->culprits, culprit);
        state->slot = (uint32_t)analysis->culprits.count;
    } else {
        Culprit *held = &analysis->culprits.items[state->slot - 1];
        if (held->value >= premise.value) return event->level;
        Event *superseded = &engine->trail.items[held->event];
        analysis->open -= superseded->mark == MARK_OPEN;
        superseded->mark = 0;
        *held = culprit;
    }
    if (event->level >= analysis->conflict_level) {
        event->mark = MARK_OPEN;
        analysis->open++;
    }
    return event->level;
}

// A learnt clause that takes part is kept longer, and its glue may have fallen.
static void add_premises(Engine *engine, Cause cause, Side concluded) {
    Analysis *analysis = &engine->analysis;
    if (UNLIKELY(engine->observe))
        engine->observe(engine->observer, cause, concluded, &analysis->premises);
    uint32_t levels = 0;
    analysis_forget_levels(analysis);
    for (size_t i = 0; i < analysis->premises.count; i++) {
        uint32_t level = add_premise(engine, analysis->premises.items[i]);
        levels += analysis_note_level(analysis, level) & (level > engine->prefix_levels);
    }
    engine->work += 4 + 2 * analysis->premises.count;
    analysis->premises.count = 0;
    if (cause.source != SOURCE_CLAUSE) return;
    Clause *clause = clause_at(engine, cause.detail);
    if (levels < clause->glue) clause->glue = levels & LARGEST_GLUE;
    clause_mark_used(clause);
}

// Takes the latest open event out of the nogood, and off the trail with all later ones: a past
// bound is then found without a walk along this level's events.
static Culprit take_open_culprit(Engine *engine) {
    assert(engine->analysis.open > 0 && "an event of the conflict's level is open");
    Event *trail = engine->trail.items;
    size_t position = engine->trail.count - 1;
    while (trail[position].mark != MARK_OPEN) position--;
    trail_truncate(engine, position);
    trail[position].mark = 0;
    engine->analysis.open--;
    SideState *state = &engine->sides[trail[position].side.code];
    Culprit culprit = engine->analysis.culprits.items[state->slot - 1];
    assert(culprit.event == position && "an open event is its side's member of the nogood");
    state->slot = 0;
    return culprit;
}

static void resolve(Engine *engine, Culprit culprit) {
    assert(culprit.value <= engine->trail.items[culprit.event].lower &&
           culprit.value > engine->trail.items[culprit.event].old_lower &&
           "the event is the first to entail the bound");
    analysis_explain_event(engine, culprit.event, (Bound){culprit.value, culprit.side});
    add_premises(engine, engine->trail.items[culprit.event].cause, culprit.side);
}

static void begin(Engine *engine) {
    Analysis *analysis = &engine->analysis;
    analysis->culprits.count = analysis->nogood.count = analysis->premises.count = 0;
    analysis->open = 0;
    size_t levels = engine->level_starts.count + 1;
    if (analysis->level_stamps.count < levels) VEC_RESIZE(&analysis->level_stamps, levels);
}

static void gather_nogood(Engine *engine, Culprit implication_point) {
    Analysis *analysis = &engine->analysis;
    VEC_PUSH(&analysis->nogood, implication_point);
    for (size_t i = 0; i < analysis->culprits.count; i++) {
        Culprit culprit = analysis->culprits.items[i];
        if (engine->sides[culprit.side.code].slot == i + 1) VEC_PUSH(&analysis->nogood, culprit);
    }
    VEC_PUSH(&analysis->culprits, implication_point);
    engine->sides[implication_point.side.code].slot = (uint32_t)analysis->culprits.count;
}

static void clear_marks(Engine *engine) {
    Analysis *analysis = &engine->analysis;
    for (size_t i = 0; i < analysis->culprits.count; i++) {
        engine->sides[analysis->culprits.items[i].side.code].slot = 0;
    }
    while (analysis->marked.count > 0) engine->trail.items[VEC_POP(&analysis->marked)].mark = 0;
}

// Minimisation leaves the nogood ordered from the latest event to the earliest.
static void measure_nogood(Engine *engine) {
    Analysis *analysis = &engine->analysis;
    const Event *trail = engine->trail.items;
    const Culprit *nogood = analysis->nogood.items;
    analysis->glue = 0;
    for (size_t i = 1; i < analysis->nogood.count; i++) {
        assert(nogood[i].event < nogood[i - 1].event &&
               "the nogood runs from the latest event to the earliest");
        uint32_t level = trail[nogood[i].event].level;
        analysis->glue +=
            (level != trail[nogood[i - 1].event].level) & (level > engine->prefix_levels);
    }
    analysis->backjump_level =
        analysis->nogood.count > 1 ? trail[nogood[1].event].level : engine->base_level;
}

bool engine_analyze(Engine *engine) {
    Analysis *analysis = &engine->analysis;
    engine->conflicts++;
    if (engine_level(engine) == engine->base_level) return false;
    begin(engine);
    explain_conflict(engine);
    analysis->conflict_level = highest_premise_level(engine);
    if (analysis->conflict_level <= engine->base_level) {
        engine->inconsistent = true;
        return false;
    }
    add_premises(engine, engine->conflict.cause, engine->conflict.bound.side);
    Culprit culprit = take_open_culprit(engine);
    while (analysis->open > 0) {
        resolve(engine, culprit);
        culprit = take_open_culprit(engine);
    }
    gather_nogood(engine, culprit);
    analysis_minimize(engine);
    clear_marks(engine);
    measure_nogood(engine);
    assert(analysis->backjump_level < analysis->conflict_level &&
           analysis->backjump_level >= engine->base_level &&
           "the nogood asserts at an earlier level");
    if (UNLIKELY(engine->witness)) witness_check_nogood(engine);
    return true;
}

void engine_learn(Engine *engine) {
    Analysis *analysis = &engine->analysis;
    const Culprit *nogood = analysis->nogood.items;
    Bound asserted = bound_negate((Bound){nogood[0].value, nogood[0].side});
    assert(!engine_entails(engine, bound_negate(asserted)) &&
           "the implication point has been undone");
    Cause cause = CAUSE_FACT;
    LiteralVec *clause = &analysis->clause;
    clause->count = 0;
    if (analysis->nogood.count > 1) {
        for (size_t i = 0; i < analysis->nogood.count; i++) {
            Bound member = {nogood[i].value, nogood[i].side};
            assert((i == 0 || engine_entails(engine, member)) &&
                   "the rest of the nogood still holds");
            VEC_PUSH(clause, literal_negate(ladder_loose_literal(engine, member)));
        }
        cause = clause_store_learnt(engine, clause->items, clause->count, analysis->glue);
    }
    JOURNAL(engine, note_learnt, clause->items, clause->count);
    engine_raise(engine, asserted, cause);
}

void engine_collect_decisions(Engine *engine, Bound bound, BoundVec *decisions) {
    Analysis *analysis = &engine->analysis;
    begin(engine);
    analysis->conflict_level = engine->base_level + 1;
    add_premise(engine, bound);
    while (analysis->open > 0) {
        Culprit culprit = take_open_culprit(engine);
        const Event *event = &engine->trail.items[culprit.event];
        if (event->cause.source == SOURCE_DECISION) {
            VEC_PUSH(decisions, (Bound){event->lower, event->side});
        } else {
            resolve(engine, culprit);
        }
    }
}
