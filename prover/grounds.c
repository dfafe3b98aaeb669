// Finds what stands behind an inference of the engine, in the verifier's terms.
#include "base/hash.h"
#include "propagators/difference/difference_graph.h"
#include "prover/recorder.h"
#include "sat/clause.h"

uint64_t clause_key(const Literal *literals, size_t count) {
    uint64_t key = 0;
    for (size_t i = 0; i < count; i++) key += hash_scramble(literals[i].code + 1);
    return key;
}

static uint32_t derive_posted_clause(Recorder *recorder, const Literal *literals, size_t count,
                                     Source source) {
    Logger *logger = recorder->logger;
    recorder->atoms.count = 0;
    for (size_t i = 0; i < count; i++) {
        Bound bound = engine_bound_of(&recorder->loader->solver->engine, literals[i]);
        VEC_PUSH(&recorder->atoms, atom_negate(lexicon_atom(&recorder->lexicon, bound)));
    }
    logger_open(logger, recorder->atoms.items, count);
    if (logger_domains(logger)->is_empty) {
        logger_abandon(logger);
        return CLAUSE_OBVIOUS;
    }
    refute_source(logger, source);
    uint32_t nogood = logger_keep(logger);
    if (nogood == NO_NOGOOD) return CLAUSE_DROPPED;
    if (nogood >= recorder->copies.count) VEC_RESIZE(&recorder->copies, (size_t)nogood + 1);
    recorder->copies.items[nogood] = 1;
    return nogood;
}

static Step ground_of_clause(Recorder *recorder, const Literal *literals, size_t count) {
    int64_t key = (int64_t)clause_key(literals, count);
    uint32_t entry = pair_map_get(&recorder->clauses, 0, key);
    Step step = {.source = source_of(NO_CONSTRAINT)};
    if (entry >= CLAUSE_POSTED && entry < CLAUSE_OBVIOUS) {
        step.source = recorder->postings.items[entry - CLAUSE_POSTED].source;
        // A clause of the model serves as it is.
        if (step.source.constraint != NO_CONSTRAINT &&
            logger_constraint(recorder->logger, step.source.constraint).kind == KIND_CLAUSE)
            return step;
        entry = derive_posted_clause(recorder, literals, count, step.source);
        if (entry != CLAUSE_DROPPED) pair_map_put(&recorder->clauses, 0, key, entry);
    }
    if (entry < CLAUSE_POSTED) step = (Step){.ground = GROUND_NOGOOD, .nogood = entry};
    return step;
}

static Source source_behind(const Recorder *recorder, Cause cause) {
    const DifferenceGraph *graph = recorder->loader->graph;
    bool is_edge = graph && cause.source == graph->base.number;
    const SourceVec *sources = is_edge ? &recorder->edge_sources : &recorder->propagator_sources;
    uint32_t number = is_edge ? cause.detail / ROLES : cause.source;
    return number < sources->count ? sources->items[number] : VEC_LAST(&recorder->postings).source;
}

// The row is defined as the link takes it: divided, and without the fixed terms that would remain.
static Addend addend_of(Recorder *recorder, Link link) {
    const Solver *solver = recorder->loader->solver;
    Sum row = {0};
    Term storage[SHORT_SUM];
    row_behind(solver, link.cause, &row, storage);
    VEC(Term) terms = {0};
    for (const Term *term = row.terms; term < row.terms + row.count; term++) {
        if (term->coefficient % link.divisor == 0) {
            VEC_PUSH(&terms, (Term){term->coefficient / link.divisor, term->side});
        } else {
            row.limit -= (Wide)term->coefficient * engine_lower(&solver->engine, term->side);
        }
    }
    uint32_t definition = lexicon_define(&recorder->lexicon, terms.items, terms.count,
                                         wide_divide_down(row.limit, link.divisor));
    VEC_FREE(&terms);
    return (Addend){{clamp_wide((Wide)link.multiplier * link.divisor, 1, INT64_MAX), definition, 0},
                    source_behind(recorder, link.cause)};
}

// The derivation that the explanation came from, if any. It is spent once it has been read.
static Derivation *derivation_behind(const Solver *solver, Cause cause) {
    Propagator *author = solver->propagators.items[cause.source];
    if (author->type->check == derivation_check) return (Derivation *)author;
    Derivation *general = (Derivation *)solver->generalizer.propagator;
    if (!general || general->links.count < 2) return NULL;
    Cause first = general->links.items[0].cause;
    return first.source == cause.source && first.detail == cause.detail ? general : NULL;
}

static Step ground_of_propagator(Recorder *recorder, Cause cause) {
    Step step = {.source = source_behind(recorder, cause),
                 .first_addend = (uint32_t)recorder->addends.count};
    Derivation *derivation = derivation_behind(recorder->loader->solver, cause);
    for (size_t i = 0; derivation && i < derivation->links.count; i++)
        VEC_PUSH(&recorder->addends, addend_of(recorder, derivation->links.items[i]));
    if (derivation) derivation->links.count = 0;
    if (row_proofs_explain(&recorder->rows, cause, &recorder->summands)) {
        for (size_t i = 0; i < recorder->summands.count; i++)
            VEC_PUSH(&recorder->addends,
                     (Addend){recorder->summands.items[i], source_of(NO_CONSTRAINT)});
    }
    step.addend_count = (uint32_t)recorder->addends.count - step.first_addend;
    if (step.addend_count > 0) step.ground = GROUND_SUM;
    uint32_t window = pair_map_get(&recorder->windows, cause.source, cause.detail);
    if (window != PAIR_MAP_ABSENT) {
        step.ground = GROUND_WINDOW;
        step.window = recorder->window_list.items[window];
    }
    return step;
}

Step recorder_ground(Recorder *recorder, Cause cause, Bound implied) {
    const Engine *engine = &recorder->loader->solver->engine;
    if (cause.source == SOURCE_CLAUSE) {
        const Clause *clause = clause_at(engine, cause.detail);
        return ground_of_clause(recorder, clause->literals, clause->size);
    }
    if (cause.source == SOURCE_BINARY) {
        Literal pair[] = {{cause.detail}, engine_existing_literal(engine, implied)};
        return ground_of_clause(recorder, pair, COUNT_OF(pair));
    }
    return cause.source < SOURCE_CLAUSE ? ground_of_propagator(recorder, cause)
                                        : (Step){.source = source_of(NO_CONSTRAINT)};
}
