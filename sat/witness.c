#include "sat/witness.h"

int64_t witness_lower(const EngineWitness *witness, Side side) {
    return side.code < witness->lowers.count ? witness->lowers.items[side.code] : INT64_MIN;
}

void witness_raise(EngineWitness *witness, Bound bound) {
    while (witness->lowers.count <= bound.side.code) VEC_PUSH(&witness->lowers, INT64_MIN);
    int64_t *lower = &witness->lowers.items[bound.side.code];
    if (bound.value > *lower) *lower = bound.value;
}

void witness_check_definition(const Engine *engine, const Literal *literals, size_t count) {
    EngineWitness *witness = engine->witness;
    size_t possible = 0;
    Bound last = BOUND_FALSE;
    for (size_t i = 0; i < count; i++) {
        Bound bound = engine_bound_of(engine, literals[i]);
        if (witness_violates(witness, bound)) continue;
        possible++;
        last = bound;
    }
    if (possible == 0) witness->contradict(witness->context, "a clause", SOURCE_FACT);
    if (possible == 1) witness_raise(witness, last);
}

void witness_check_nogood(const Engine *engine) {
    const EngineWitness *witness = engine->witness;
    if (engine->base_level > 0) return;
    for (size_t i = 0; i < engine->analysis.nogood.count; i++) {
        Culprit culprit = engine->analysis.nogood.items[i];
        if (witness_lower(witness, culprit.side) < culprit.value) return;
    }
    witness->contradict(witness->context, "a nogood", SOURCE_FACT);
}

void witness_check_new_facts(const Engine *engine) {
    const EngineWitness *witness = engine->witness;
    if (engine->base_level > 0) return;
    for (size_t i = engine->settled; i < engine->trail.count; i++) {
        const Event *event = &engine->trail.items[i];
        if (!witness_violates(witness, (Bound){event->lower, event->side})) continue;
        witness->contradict(witness->context, "a root bound", event->cause.source);
        return;
    }
}
