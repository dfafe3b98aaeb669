#include "lcg/queue.h"

#include <assert.h>

#include "base/memory.h"
#include "lcg/reason.h"
#include "sat/ladder.h"

enum {
    WORK_BETWEEN_POLLS = 100000,
    LONGEST_UNSETTLED_TRAIL = 1 << 16, // at level 0, where bounds may creep for very long
    FIRST_SUSPICIOUS_LENGTH = 200,
    WORK_TO_LISTEN = 4,
    YIELD_WINDOW = 128,
    MOST_RUNS_SKIPPED = 100,
};

static const float YIELD_OF_A_PRUNING = 0.2F;
static const float USUAL_NEEDED_YIELD = 0.05F;
static const float FIRST_YIELD = 0.1F;

void solver_enqueue(Solver *solver, Propagator *propagator) {
    if (propagator->queued) return;
    propagator->queued = true;
    propagator->next_in_queue = NULL;
    if (solver->queues[propagator->priority].first) {
        solver->queues[propagator->priority].last->next_in_queue = propagator;
    } else {
        solver->queues[propagator->priority].first = propagator;
    }
    solver->queues[propagator->priority].last = propagator;
}

static Propagator *dequeue(Solver *solver) {
    for (int priority = 0; priority < PRIORITY_TOTAL; priority++) {
        Propagator *propagator = solver->queues[priority].first;
        if (!propagator) continue;
        assert(propagator->queued && "a propagator is in one queue, once");
        solver->queues[priority].first = propagator->next_in_queue;
        propagator->queued = false;
        return propagator;
    }
    return NULL;
}

void queue_clear(Solver *solver) {
    for (Propagator *propagator = dequeue(solver); propagator; propagator = dequeue(solver)) {
        if (propagator->type->cancel) propagator->type->cancel(propagator);
    }
}

void *solver_add_propagator(Solver *solver, const PropagatorType *type, size_t size) {
    assert(size >= sizeof(Propagator) && type->propagate &&
           "it begins with a Propagator, and has a rule");
    Propagator *propagator = arena_allocate(&solver->arena, 1, size);
    propagator->type = type;
    propagator->notify = type->notify;
    propagator->yield = FIRST_YIELD;
    propagator->number = (uint32_t)solver->propagators.count;
    propagator->priority = (uint8_t)type->priority;
    VEC_PUSH(&solver->propagators, propagator);
    solver_enqueue(solver, propagator);
    return propagator;
}

static void announce_events(Solver *solver) {
    const Engine *engine = &solver->engine;
    uint64_t work = 0;
    for (; solver->announced < engine->trail.count; solver->announced++) {
        const Event *event = &engine->trail.items[solver->announced];
        if (event->side.code >= solver->listeners.count) continue;
        ListenerList list = solver->listeners.items[event->side.code];
        work += list.count;
        for (uint32_t i = 0; i < list.count; i++) {
            Listener listener = list.items[i];
            Propagator *propagator = listener.propagator;
            if (listener.only_when_fixed && event->lower != engine_upper(engine, event->side))
                continue;
            if (propagator->notify && !propagator->notify(solver, propagator, listener.tag, event))
                continue;
            solver_enqueue(solver, propagator);
        }
    }
    solver_count_work(solver, work);
}

// A new listener must not hear of events that its propagator has already seen the effect of.
static void listen(Solver *solver, Side side, Listener listener) {
    if (side_variable(side) == side_variable(SIDE_ONE)) return;
    assert(!engine_is_handle(&solver->engine, (Literal){side.code}) && "handles have no events");
    announce_events(solver);
    if (side.code >= solver->listeners.count) VEC_RESIZE(&solver->listeners, (size_t)side.code + 1);
    ListenerList *list = &solver->listeners.items[side.code];
    if (list->count == list->capacity) {
        list->capacity = list->capacity > 0 ? 2 * list->capacity : 1;
        list->items = memory_resize(list->items, list->capacity, sizeof *list->items);
    }
    list->items[list->count++] = listener;
    solver_count_work(solver, WORK_TO_LISTEN);
}

void wake_on_lower(Solver *solver, Propagator *propagator, View view, uint32_t tag) {
    listen(solver, view.side, (Listener){propagator, tag, false});
}

void wake_on_upper(Solver *solver, Propagator *propagator, View view, uint32_t tag) {
    wake_on_lower(solver, propagator, view_negate(view), tag);
}

void wake_on_bounds(Solver *solver, Propagator *propagator, View view, uint32_t tag) {
    wake_on_lower(solver, propagator, view, tag);
    wake_on_upper(solver, propagator, view, tag);
}

void wake_on_fixing(Solver *solver, Propagator *propagator, View view, uint32_t tag) {
    listen(solver, view.side, (Listener){propagator, tag, true});
    listen(solver, side_opposite(view.side), (Listener){propagator, tag, true});
}

void wake_on_literal(Solver *solver, Propagator *propagator, Literal literal, uint32_t tag) {
    wake_on_lower(solver, propagator, view_of_boolean(solver_boolean(solver, literal)), tag);
}

#ifndef NDEBUG
// Explaining an inference has its checker look at it.
static void check_inferences(Solver *solver, size_t first) {
    const Engine *engine = &solver->engine;
    if (!solver->settings->check_inferences || solver_level(solver) == engine->base_level) return;
    Generalizer generalizer = solver->generalizer; // it would hide the propagator's explanation
    solver->generalizer = (Generalizer){0};
    BoundVec premises = {0};
    for (size_t position = first; position < engine->trail.count; position++) {
        const Event *event = &engine->trail.items[position];
        const Ladder *ladder = engine->ladders[side_variable(event->side)];
        Bound inferred = {event->lower, event->side};
        if (ladder) inferred = ladder_weakest(ladder, inferred);
        premises.count = 0;
        if (event->cause.source >= SOURCE_CLAUSE) continue;
        reason_explain(solver, event->cause, inferred, (uint32_t)position, &premises);
    }
    VEC_FREE(&premises);
    solver->generalizer = generalizer;
}
#endif

static void ration(Propagator *propagator, bool consistent, bool pruned) {
    float gain = consistent ? (pruned ? YIELD_OF_A_PRUNING : 0) : 1;
    float needed = propagator->needed_yield > 0 ? propagator->needed_yield : USUAL_NEEDED_YIELD;
    propagator->yield += (gain - propagator->yield) / YIELD_WINDOW;
    bool is_barren = propagator->yield * MOST_RUNS_SKIPPED <= needed;
    propagator->runs_to_skip =
        is_barren ? MOST_RUNS_SKIPPED : (uint8_t)(needed / propagator->yield);
    if (pruned) propagator->runs_to_skip = 0;
}

static bool run(Solver *solver, Propagator *propagator) {
    size_t events_before = solver->engine.trail.count;
    solver_count_work(solver, 4);
    bool consistent = propagator->type->propagate(solver, propagator);
    assert((consistent ||
            engine_entails(&solver->engine, bound_negate(solver->engine.conflict.bound))) &&
           "a propagator that fails has recorded its conflict");
#ifndef NDEBUG
    check_inferences(solver, events_before);
#endif
    if (propagator->optional)
        ration(propagator, consistent, solver->engine.trail.count > events_before);
    return consistent;
}

static bool sits_out(const Solver *solver, Propagator *propagator) {
    if (propagator->runs_to_skip == 0 || solver_level(solver) == solver->engine.base_level)
        return false;
    propagator->runs_to_skip--;
    if (propagator->type->cancel) propagator->type->cancel(propagator);
    return true;
}

// Nothing asks why a fact holds, so what was kept to explain level 0 goes too.
static void settle(Solver *solver) {
    engine_settle(&solver->engine);
    solver->announced = (uint32_t)solver->engine.trail.count;
    if (solver_level(solver) == 0) solver->stored.count = solver->witnesses.count = 0;
}

static bool must_stop(Solver *solver) {
    if (solver->engine.work < solver->next_poll) return false;
    if (solver_level(solver) == 0 && solver->engine.trail.count > LONGEST_UNSETTLED_TRAIL)
        settle(solver);
    if (stop_requested(solver->stop)) return true;
    solver->next_poll = solver->engine.work + WORK_BETWEEN_POLLS;
    return false;
}

static uint64_t events_ever(const Engine *engine) {
    return engine->facts + engine->trail.count;
}

static Propagation generalize_conflict(Solver *solver) {
    const Generalizer *generalizer = &solver->generalizer;
    if (generalizer->propagator && solver_level(solver) > solver->engine.base_level)
        generalizer->restate_conflict(solver, generalizer->propagator);
    return PROPAGATION_CONFLICT;
}

Propagation solver_propagate(Solver *solver) {
    Engine *engine = &solver->engine;
    if (engine->inconsistent) return PROPAGATION_CONFLICT;
    uint64_t events_at_start = events_ever(engine);
    uint64_t suspicious_length = FIRST_SUSPICIOUS_LENGTH;
    for (;;) {
        if (!engine_propagate_clauses(engine)) return PROPAGATION_CONFLICT;
        announce_events(solver);
        if (must_stop(solver)) return PROPAGATION_STOPPED;
        if (UNLIKELY(events_ever(engine) - events_at_start > suspicious_length) &&
            solver->creep_breaker) {
            suspicious_length *= 2;
            solver_enqueue(solver, solver->creep_breaker);
        }
        Propagator *propagator = dequeue(solver);
        if (!propagator) break;
        if (!sits_out(solver, propagator) && !run(solver, propagator))
            return generalize_conflict(solver);
    }
    assert(solver->announced == engine->trail.count && "at a fixpoint every event has been heard");
    if (solver_level(solver) == engine->base_level) settle(solver);
    return PROPAGATION_FIXPOINT;
}
