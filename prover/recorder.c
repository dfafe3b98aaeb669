#include "prover/recorder.h"

#include "propagators/difference/difference_graph.h"
#include "sat/clause.h"

// So many facts with no nogood between them are bounds that creep, and would only fill the disk.
enum { MOST_FACTS_IN_A_ROW = 500000, MOST_FACTS_PER_VARIABLE = 100 };

static const Engine *engine_of(const Recorder *recorder) {
    return &recorder->loader->solver->engine;
}

static bool is_over(const Recorder *recorder) {
    return recorder->fault || verifier_is_done(&recorder->logger->verifier);
}

void recorder_fail(Recorder *recorder, const char *fault) {
    if (!recorder->fault) recorder->fault = fault;
    atomic_store(&recorder->stop.interrupted, true);
}

// Taking one step ---------------------------------------------------------------------------------

// Applies the inequalities on a start that are in force.
static void apply_orders(Recorder *recorder, Operand start) {
    const Lowering *lowering = recorder->lowering;
    if (operand_variable(start) >= lowering->occurrences.count) return;
    IndexSpan uses = adjacent_to(&lowering->occurrences, operand_variable(start));
    for (uint32_t i = 0; i < uses.count; i++) {
        const Constraint *use = &lowering->model.constraints.items[uses.at[i]];
        if (kind_is_linear(use->kind) &&
            lower_of(logger_domains(recorder->logger), use->enforcer) == 1)
            apply_source(recorder->logger, lowering->sources.items[uses.at[i]]);
    }
}

// A machine's rule may rest on the known orders of one task: mostly the one that it has moved.
static void contradict_machine(Recorder *recorder, Source machine, Operand moved) {
    Logger *logger = recorder->logger;
    if (apply_source(logger, machine)) return;
    apply_orders(recorder, moved);
    Constraint constraint = logger_constraint(logger, machine.constraint);
    OperandSpan starts = disjunctive_arguments(&logger->verifier.model, &constraint).starts;
    for (uint32_t i = 0;
         i < starts.count && !apply_source(logger, machine) && !logger_domains(logger)->is_empty;
         i++)
        apply_orders(recorder, starts.at[i]);
    refute_source(logger, machine);
}

static void apply_addends(Recorder *recorder, const Step *step) {
    recorder->summands.count = 0;
    for (uint32_t i = 0; i < step->addend_count; i++) {
        Addend addend = recorder->addends.items[step->first_addend + i];
        if (addend.summand.constraint == NO_CONSTRAINT) return;
        if (addend.source.constraint != NO_CONSTRAINT)
            derive_inequality(recorder->logger, addend.summand.constraint, addend.source);
        VEC_PUSH(&recorder->summands, addend.summand);
    }
    logger_apply_sum(recorder->logger, recorder->summands.items, recorder->summands.count);
}

static bool is_machine(const Recorder *recorder, Source source) {
    return source.constraint != NO_CONSTRAINT &&
           logger_constraint(recorder->logger, source.constraint).kind == KIND_DISJUNCTIVE;
}

// With the conclusion denied. A window may be one of time in the mirror.
static void contradict(Recorder *recorder, const Step *step) {
    Logger *logger = recorder->logger;
    Range mirrored = {-step->window.upper, -step->window.lower};
    switch (step->ground) {
    case GROUND_NOGOOD: logger_apply_nogood(logger, step->nogood); break;
    case GROUND_SUM: apply_addends(recorder, step); break;
    case GROUND_WINDOW:
        if (!logger_apply_window(logger, step->source.constraint, step->window))
            logger_apply_window(logger, step->source.constraint, mirrored);
        break;
    case GROUND_SOURCE:
        contradict_machine(recorder, step->source,
                           lexicon_atom(&recorder->lexicon, step->conclusion).operand);
        break;
    }
}

static bool take_step(Recorder *recorder, const Step *step) {
    Logger *logger = recorder->logger;
    Atom conclusion = lexicon_atom(&recorder->lexicon, step->conclusion);
    if (logger_entails(logger, conclusion)) return true;
    if (step->ground == GROUND_SOURCE && !is_machine(recorder, step->source))
        return derive_atom(logger, conclusion, step->source);
    if (step->ground == GROUND_NOGOOD || step->ground == GROUND_SUM) contradict(recorder, step);
    if (logger_entails(logger, conclusion)) return true;
    logger_deny(logger, conclusion);
    contradict(recorder, step);
    return logger_close(logger);
}

static const char *name_of(const Recorder *recorder, const Step *step) {
    if (step->ground == GROUND_SUM) return "a sum of inequalities";
    if (step->ground == GROUND_NOGOOD || step->source.constraint == NO_CONSTRAINT)
        return "a nogood";
    return kind_name(logger_constraint(recorder->logger, step->source.constraint).kind);
}

static void insist_on(Recorder *recorder, const Step *step) {
    if (!recorder->fault && !take_step(recorder, step))
        recorder_fail(recorder, name_of(recorder, step));
}

// Replaying an analysis ---------------------------------------------------------------------------

// Finds the earliest step so far that gives the bound. Returns false if none does, nor level 0.
static bool find_support(const Recorder *recorder, Bound bound, uint32_t *support) {
    *support = 0;
    if (bound.value <= engine_of(recorder)->base_lowers[bound.side.code]) return true;
    const Step *steps = recorder->steps.items;
    for (uint32_t next = recorder->furthest.items[bound.side.code];
         next != 0 && steps[next - 1].conclusion.value >= bound.value;
         next = steps[next - 1].weaker)
        *support = next;
    return *support != 0;
}

// Minimisation also explains bounds that turn out not to follow from the nogood.
static bool admit(Recorder *recorder, uint32_t number) {
    Step *step = &recorder->steps.items[number];
    for (uint32_t i = step->first_premise; i < step->first_premise + step->premise_count; i++) {
        if (!find_support(recorder, recorder->premises.items[i], &recorder->supports.items[i]))
            return false;
    }
    uint32_t *furthest = &recorder->furthest.items[step->conclusion.side.code];
    if (*furthest == 0 ||
        recorder->steps.items[*furthest - 1].conclusion.value < step->conclusion.value) {
        step->weaker = *furthest;
        *furthest = number + 1;
    }
    return true;
}

// Orders the steps, and marks those that the last one rests on. Returns false if it lacks some.
static bool trace_goal(Recorder *recorder) {
    Step *steps = recorder->steps.items;
    KeyedVec *order = &recorder->order;
    order->count = 0;
    for (uint32_t i = (uint32_t)recorder->steps.count; i-- > 0;)
        VEC_PUSH(order, (Keyed){steps[i].position, i});
    sort_keyed(order->items, order->count);
    VEC_RESIZE(&recorder->supports, recorder->premises.count);
    VEC_RESIZE(&recorder->furthest, 2 * (size_t)engine_of(recorder)->variable_count);
    bool is_supported = false;
    for (size_t i = 0; i < order->count; i++) is_supported = admit(recorder, order->items[i].index);
    steps[VEC_LAST(order).index].is_needed = is_supported;
    for (size_t i = order->count; i-- > 0;) {
        const Step *step = &steps[order->items[i].index];
        recorder->furthest.items[step->conclusion.side.code] = 0;
        for (uint32_t j = 0; j < step->premise_count && step->is_needed; j++) {
            uint32_t support = recorder->supports.items[step->first_premise + j];
            if (support != 0) steps[support - 1].is_needed = true;
        }
    }
    return is_supported;
}

static void forget_analysis(Recorder *recorder) {
    recorder->steps.count = recorder->premises.count = recorder->addends.count = 0;
}

static void assume(Recorder *recorder, Bound bound) {
    VEC_PUSH(&recorder->steps, (Step){.conclusion = bound});
    VEC_PUSH(&recorder->atoms, lexicon_atom(&recorder->lexicon, bound));
}

// Leaves the block of the assumptions open.
static void replay(Recorder *recorder) {
    logger_open(recorder->logger, recorder->atoms.items, recorder->atoms.count);
    if (!trace_goal(recorder)) recorder_fail(recorder, "conflict analysis");
    for (size_t i = 0; i < recorder->order.count && !logger_domains(recorder->logger)->is_empty;
         i++) {
        const Step *step = &recorder->steps.items[recorder->order.items[i].index];
        if (step->is_needed && step->position != 0) insist_on(recorder, step);
    }
    forget_analysis(recorder);
}

void recorder_replay_core(Recorder *recorder, const BoundVec *core) {
    recorder->atoms.count = 0;
    for (size_t i = 0; i < core->count; i++) assume(recorder, core->items[i]);
    VEC_PUSH(&recorder->steps, (Step){BOUND_FALSE, UINT32_MAX, (uint32_t)recorder->premises.count,
                                      1, .source = source_of(NO_CONSTRAINT)});
    VEC_PUSH(&recorder->premises, bound_negate(core->items[0]));
    replay(recorder);
}

// The journal -------------------------------------------------------------------------------------

void recorder_note_source(Recorder *recorder, Source source) {
    const DifferenceGraph *graph = recorder->loader->graph;
    Source last = VEC_LAST(&recorder->postings).source;
    while (recorder->propagator_sources.count < recorder->loader->solver->propagators.count)
        VEC_PUSH(&recorder->propagator_sources, last);
    while (graph && recorder->edge_sources.count < graph->inequalities.count)
        VEC_PUSH(&recorder->edge_sources, last);
    VEC_PUSH(&recorder->postings, (Posting){(uint32_t)engine_of(recorder)->trail.count, source});
}

static void note_posting(Journal *journal, uint32_t constraint) {
    Recorder *recorder = (Recorder *)journal;
    recorder_note_source(recorder, recorder->lowering->sources.items[constraint]);
}

static void note_clause(Journal *journal, const Literal *literals, size_t count) {
    Recorder *recorder = (Recorder *)journal;
    pair_map_put(&recorder->clauses, 0, (int64_t)clause_key(literals, count),
                 CLAUSE_POSTED + (uint32_t)recorder->postings.count - 1);
}

static void note_explanation(Journal *journal, Explanation explanation) {
    Recorder *recorder = (Recorder *)journal;
    if (is_over(recorder) || recorder->loader->solver->is_stopping) return;
    const BoundVec *premises = &engine_of(recorder)->analysis.premises;
    Step step = recorder_ground(recorder, explanation.cause, explanation.implied);
    step.conclusion = explanation.needed;
    step.position = explanation.position;
    step.first_premise = (uint32_t)recorder->premises.count;
    step.premise_count = (uint32_t)(premises->count - explanation.first);
    VEC_APPEND(&recorder->premises, premises->items + explanation.first, step.premise_count);
    VEC_PUSH(&recorder->steps, step);
}

static void note_learnt(Journal *journal, const Literal *literals, size_t count) {
    Recorder *recorder = (Recorder *)journal;
    if (recorder->loader->solver->is_stopping) recorder_fail(recorder, "a search that was stopped");
    if (is_over(recorder)) return;
    const Analysis *analysis = &engine_of(recorder)->analysis;
    recorder->facts_at_nogood = engine_of(recorder)->facts;
    recorder->atoms.count = 0;
    for (const Culprit *member = analysis->nogood.items;
         member < analysis->nogood.items + analysis->nogood.count; member++)
        assume(recorder, (Bound){member->value, member->side});
    replay(recorder);
    if (count == 0) {
        logger_close(recorder->logger);
        return;
    }
    uint32_t nogood = logger_keep(recorder->logger);
    if (nogood == NO_NOGOOD) return;
    int64_t key = (int64_t)clause_key(literals, count);
    uint32_t twin = pair_map_get(&recorder->clauses, 0, key);
    if (twin < CLAUSE_POSTED) {
        recorder->copies.items[twin]++;
        logger_delete(recorder->logger, nogood);
        return;
    }
    if (nogood >= recorder->copies.count) VEC_RESIZE(&recorder->copies, (size_t)nogood + 1);
    recorder->copies.items[nogood] = 1 + (twin < CLAUSE_DROPPED);
    pair_map_put(&recorder->clauses, 0, key, nogood);
}

static void purge_dropped_clauses(Recorder *recorder) {
    PairMap live = {0};
    for (size_t i = 0; i < recorder->clauses.capacity; i++) {
        PairMapSlot slot = recorder->clauses.slots[i];
        if (slot.value_plus_one != 0 && slot.value_plus_one - 1 != CLAUSE_DROPPED)
            pair_map_put(&live, 0, slot.key, slot.value_plus_one - 1);
    }
    pair_map_free(&recorder->clauses);
    recorder->clauses = live;
    recorder->dropped_clauses = 0;
}

static void note_dropped(Journal *journal, const Literal *literals, size_t count) {
    Recorder *recorder = (Recorder *)journal;
    int64_t key = (int64_t)clause_key(literals, count);
    uint32_t nogood = pair_map_get(&recorder->clauses, 0, key);
    if (is_over(recorder) || nogood >= CLAUSE_POSTED || --recorder->copies.items[nogood] > 0)
        return;
    logger_delete(recorder->logger, nogood);
    pair_map_put(&recorder->clauses, 0, key, CLAUSE_DROPPED);
    if (2 * ++recorder->dropped_clauses > recorder->clauses.count) purge_dropped_clauses(recorder);
}

// A fact that no propagator has inferred comes from the constraint that was being posted.
static void confirm_fact(Recorder *recorder, Bound fact, Cause cause, size_t position) {
    while (recorder->first_live_posting + 1 < recorder->postings.count &&
           recorder->postings.items[recorder->first_live_posting + 1].events <= position)
        recorder->first_live_posting++;
    if (is_over(recorder) ||
        logger_entails(recorder->logger, lexicon_atom(&recorder->lexicon, fact)))
        return;
    Step step = recorder_ground(recorder, cause, fact);
    if (cause.source == SOURCE_FACT)
        step.source = recorder->postings.items[recorder->first_live_posting].source;
    step.conclusion = fact;
    insist_on(recorder, &step);
    forget_analysis(recorder);
}

static void note_facts(Journal *journal, size_t first) {
    Recorder *recorder = (Recorder *)journal;
    const Engine *engine = engine_of(recorder);
    if (engine->facts - recorder->facts_at_nogood >
        MOST_FACTS_IN_A_ROW + (uint64_t)MOST_FACTS_PER_VARIABLE * engine->variable_count)
        recorder_fail(recorder, "bounds that creep");
    for (size_t i = first; i < engine->trail.count; i++) {
        const Event *event = &engine->trail.items[i];
        confirm_fact(recorder, (Bound){event->lower, event->side}, event->cause, i);
    }
    if (!engine->inconsistent) recorder->first_live_posting = recorder->postings.count - 1;
    if (verifier_is_done(&recorder->logger->verifier))
        atomic_store(&recorder->stop.interrupted, true);
}

static void note_window(Journal *journal, Cause cause, Range window) {
    Recorder *recorder = (Recorder *)journal;
    uint32_t place = pair_map_get(&recorder->windows, cause.source, cause.detail);
    if (place == PAIR_MAP_ABSENT) {
        place = (uint32_t)recorder->window_list.count;
        pair_map_put(&recorder->windows, cause.source, cause.detail, place);
        VEC_PUSH(&recorder->window_list, window);
    }
    recorder->window_list.items[place] = window;
}

// If analysis has explained the conflict, its premises are all facts.
void recorder_conclude(Recorder *recorder) {
    const Engine *engine = engine_of(recorder);
    if (recorder->steps.count > 0) {
        insist_on(recorder, &recorder->steps.items[0]);
        return;
    }
    note_facts(&recorder->journal, engine->settled);
    confirm_fact(recorder, engine->conflict.bound, engine->conflict.cause, engine->trail.count);
}

void recorder_init(Recorder *recorder, Logger *logger, const Lowering *lowering, Loader *loader,
                   const Stop *stop) {
    *recorder = (Recorder){.journal = {note_posting, note_clause, note_explanation, note_learnt,
                                       note_dropped, note_facts, note_window},
                           .logger = logger,
                           .lowering = lowering,
                           .loader = loader,
                           .lexicon = {logger, loader},
                           .stop.outer = stop};
    VEC_PUSH(&recorder->postings, (Posting){.source = source_of(NO_CONSTRAINT)});
}

void recorder_free(Recorder *recorder) {
    lexicon_free(&recorder->lexicon);
    row_proofs_free(&recorder->rows);
    VEC_FREE(&recorder->postings);
    VEC_FREE(&recorder->propagator_sources);
    VEC_FREE(&recorder->edge_sources);
    pair_map_free(&recorder->clauses);
    VEC_FREE(&recorder->copies);
    pair_map_free(&recorder->windows);
    VEC_FREE(&recorder->window_list);
    VEC_FREE(&recorder->steps);
    VEC_FREE(&recorder->premises);
    VEC_FREE(&recorder->addends);
    VEC_FREE(&recorder->furthest);
    VEC_FREE(&recorder->supports);
    VEC_FREE(&recorder->order);
    VEC_FREE(&recorder->atoms);
    VEC_FREE(&recorder->summands);
}
