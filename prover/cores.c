// Core-guided search, as in workers/core_search.c, with each new term defined in the verifier. The
// bound is never stated by itself: it is a sum of the rows that unfold the cost and of those
// definitions, which also caps each term by the gap that is left.
#include "propagators/linear/linear.h"
#include "prover/attempt.h"
#include "workers/soft_terms.h"

enum { MOST_TRIMMINGS = 5 };

typedef struct {
    Attempt base;
    SoftTerms softs;
    ScaledPartVec rows; // they add up to: the weighted terms and a constant are at most the cost
    bool is_assuming;
    uint64_t conflicts_at_assuming;
    PairMap places; // from the side that an assumption bounds to its term
} CoreProver;

static Solver *solver_of(CoreProver *cores) {
    return &cores->base.searcher.solver;
}

static void take_terms(CoreProver *cores) {
    const CostTerms *cost = &cores->base.shared.cost;
    cores->softs = soft_terms_of(&cores->base.searcher);
    for (size_t i = 0; i < cost->rows.count; i++) {
        CostRow row = cost->rows.items[i];
        uint32_t source = cores->base.recorder.lowering->sources.items[row.constraint].constraint;
        VEC_PUSH(&cores->rows, (ScaledPart){magnitude(row.multiplier), source, row.multiplier < 0});
    }
    cores->base.is_retired = cost->terms.count < 2;
}

static void assume_minima(CoreProver *cores) {
    BoundVec *assumptions = &cores->base.searcher.search.assumptions;
    assumptions->count = 0;
    logger_apply_sum(cores->base.recorder.logger, cores->rows.items, cores->rows.count);
    if (!attempt_return_to_root(&cores->base)) return;
    pair_map_clear(&cores->places);
    for (uint32_t i = 0; i < cores->softs.terms.count; i++) {
        Bound minimum;
        if (!soft_terms_assumption(&cores->softs, i, &minimum)) continue;
        VEC_PUSH(assumptions, minimum);
        pair_map_put(&cores->places, minimum.side.code, 0, i);
    }
    solver_count_work(solver_of(cores), 4 * cores->softs.terms.count);
    cores->is_assuming = true;
    cores->conflicts_at_assuming = searcher_conflicts(&cores->base.searcher);
}

static Soft *soft_behind(CoreProver *cores, Bound assumption) {
    return &cores->softs.terms.items[pair_map_get(&cores->places, assumption.side.code, 0)];
}

// The verifier's sum of the core's sides, each less the minimum that was assumed.
static bool define_excess(CoreProver *cores, const BoundVec *core, Operand *excess) {
    Recorder *recorder = &cores->base.recorder;
    WeightedOperandVec terms = {0};
    for (size_t i = 0; i < core->count; i++) {
        Atom minimum = lexicon_atom(&recorder->lexicon, core->items[i]);
        int64_t sign = minimum.comparison == ATOM_AT_MOST ? 1 : -1;
        VEC_PUSH(&terms, (WeightedOperand){sign, minimum.operand});
        if (minimum.value != 0)
            VEC_PUSH(&terms, (WeightedOperand){-sign * minimum.value, OPERAND_TRUE});
    }
    bool is_defined = logger_define_sum(recorder->logger, terms.items, terms.count, excess);
    VEC_FREE(&terms);
    return is_defined;
}

// Moves the members' common weight to a new term: by how much they exceed their minima together.
static void relax(CoreProver *cores, const BoundVec *core, uint32_t nogood) {
    Recorder *recorder = &cores->base.recorder;
    Logger *logger = recorder->logger;
    Operand excess;
    cores->base.is_retired |= !define_excess(cores, core, &excess);
    if (cores->base.is_retired) return;
    uint32_t definition = logger_constraint_count(logger) - 1;
    logger_deny(logger, (Atom){1, excess, ATOM_AT_LEAST});
    logger_apply(logger, definition);
    logger_apply_nogood(logger, nogood);
    if (!logger_close(logger)) recorder_fail(recorder, "a core");
    if (!attempt_goes_on(&cores->base)) return;
    Range bounds = bounds_of(logger_domains(logger), excess);
    Soft sum = {INT64_MAX, solver_new_range(solver_of(cores), bounds.lower, bounds.upper), true};
    if (bounds.lower < bounds.upper) lexicon_add(&recorder->lexicon, sum.view, excess);
    ScaledView *terms = NEW_ARRAY(ScaledView, core->count + 1);
    for (size_t i = 0; i < core->count; i++) {
        sum.weight = least(sum.weight, soft_behind(cores, core->items[i])->weight);
        terms[i] = (ScaledView){-1, {-core->items[i].value, core->items[i].side}};
    }
    for (size_t i = 0; i < core->count; i++)
        soft_behind(cores, core->items[i])->weight -= sum.weight;
    terms[core->count] = (ScaledView){-1, sum.view};
    recorder_note_source(recorder, source_of(definition));
    linear_post_at_most(&cores->base.searcher.loader, LITERAL_TRUE, terms, core->count + 1, 0);
    activity_defer(&cores->base.searcher.search.activity, view_variable(sum.view), 0);
    VEC_PUSH(&cores->softs.terms, sum);
    VEC_PUSH(&cores->rows, (ScaledPart){sum.weight, definition, 1});
    memory_free(terms);
}

static uint32_t keep_core(CoreProver *cores) {
    recorder_replay_core(&cores->base.recorder, &cores->base.searcher.search.core);
    return logger_keep(cores->base.recorder.logger);
}

// Propagating the core in its own order, which is the reverse, often needs only a part of it.
static uint32_t trim(CoreProver *cores, BoundVec *core) {
    Search *search = &cores->base.searcher.search;
    uint32_t nogood = keep_core(cores);
    search->refutes_only = true;
    for (int i = 0; i < MOST_TRIMMINGS && nogood != NO_NOGOOD; i++) {
        bool has_shrunk = i == 0 || search->core.count < core->count;
        core->count = search->assumptions.count = 0;
        VEC_APPEND(core, search->core.items, search->core.count);
        VEC_APPEND(&search->assumptions, core->items, core->count);
        if (!has_shrunk || i + 1 == MOST_TRIMMINGS || core->count == 1 ||
            attempt_run(&cores->base, NO_LIMIT, NO_LIMIT) != OUTCOME_REFUTED)
            break;
        logger_delete(cores->base.recorder.logger, nogood);
        nogood = keep_core(cores);
    }
    search->refutes_only = false;
    search->assumptions.count = 0;
    return nogood;
}

static void use_core(CoreProver *cores) {
    BoundVec core = {0};
    uint32_t nogood = trim(cores, &core);
    if (nogood == NO_NOGOOD) recorder_fail(&cores->base.recorder, "a core");
    if (attempt_return_to_root(&cores->base)) {
        if (!core_is_spent(solver_of(cores), &core)) relax(cores, &core, nogood);
        logger_delete(cores->base.recorder.logger, nogood);
    }
    VEC_FREE(&core);
}

static void advance(Attempt *attempt, bool is_new, uint64_t work) {
    CoreProver *cores = (CoreProver *)attempt;
    if (is_new) take_terms(cores);
    if (!cores->is_assuming) assume_minima(cores);
    if (!attempt_goes_on(attempt)) return;
    Outcome outcome = attempt_run(attempt, work, BRIEF_CONFLICTS);
    if (outcome == OUTCOME_REFUTED) use_core(cores);
    bool is_stuck =
        searcher_conflicts(&attempt->searcher) >= cores->conflicts_at_assuming + BRIEF_CONFLICTS;
    cores->is_assuming =
        outcome == OUTCOME_PAUSED && !(is_stuck && soft_terms_widen(&cores->softs));
}

static void destroy(Attempt *attempt) {
    CoreProver *cores = (CoreProver *)attempt;
    VEC_FREE(&cores->softs.terms);
    VEC_FREE(&cores->rows);
    pair_map_free(&cores->places);
}

const Method CORE_SEARCH = {"cores", sizeof(CoreProver), true, advance, destroy};
