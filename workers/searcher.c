#include "workers/searcher.h"

#include "propagators/difference/difference.h"
#include "workers/branching.h"
#include "workers/witness.h"

enum { WORK_TO_LOAD_A_CONSTRAINT = 100, FEW_THREADS = 4 };

static View view_of_operand(void *context, Operand operand) {
    return loader_view(context, operand);
}

// A few full searches gain from hearing much of each other. With one thread the others are only
// helpers, and with many threads each would be flooded.
static LemmaLimits lemma_limits_for(uint32_t threads) {
    static const LemmaLimits STRICT = {.length = 10, .glue = 2};
    static const LemmaLimits GENEROUS = {.length = 100, .glue = 6};
    static const LemmaLimits MODERATE = {.length = 100, .glue = 4};
    return threads <= 1 ? STRICT : threads <= FEW_THREADS ? GENEROUS : MODERATE;
}

static bool is_in_scope(const Searcher *searcher) {
    return searcher->solver.engine.base_level > 0;
}

bool searcher_conclude(Searcher *searcher, Propagation propagation) {
    if (propagation == PROPAGATION_STOPPED) claim_stop(searcher->shared);
    if (propagation == PROPAGATION_CONFLICT && !is_in_scope(searcher))
        claim_no_more_solutions(searcher->shared);
    return propagation == PROPAGATION_FIXPOINT;
}

static bool propagate_at_root(Searcher *searcher) {
    assert(solver_level(&searcher->solver) == 0);
    if (searcher_conclude(searcher, solver_propagate(&searcher->solver)))
        claim_bound(searcher->shared, searcher_cost_bound(searcher));
    return !shared_is_over(searcher->shared);
}

static bool load(Searcher *searcher) {
    Shared *shared = searcher->shared;
    Loader *loader = &searcher->loader;
    LoadOutcome outcome = loader_load(loader, shared->model, &searcher->solver);
    solver_count_work(&searcher->solver,
                      WORK_TO_LOAD_A_CONSTRAINT * shared->model->constraints.count);
    if (outcome == LOAD_REFUSED)
        claim_failure(shared, SOLVE_UNSUPPORTED, loader->refusal, loader->refused->origin);
    if (outcome == LOAD_STOPPED) claim_stop(shared);
    return outcome == LOAD_DONE;
}

static void contradict(void *context, const char *what, uint32_t source) {
    Searcher *searcher = context;
    Text text = {0};
    text_append(&text, what);
    if (source < searcher->solver.propagators.count)
        text_append_format(&text, " by %s", searcher->solver.propagators.items[source]->type->name);
    claim_witness_excluded(searcher->shared, text.items);
    VEC_FREE(&text);
}

static void watch_witness(Searcher *searcher, const Witness *witness) {
    searcher->witness = (EngineWitness){.contradict = contradict, .context = searcher};
    VEC_APPEND(&searcher->witness.lowers, witness->lowers.items, witness->lowers.count);
    searcher->solver.engine.witness = &searcher->witness;
}

bool searcher_open(Searcher *searcher, Shared *shared) {
    if (searcher->is_open) return !shared_is_over(shared);
    const Model *model = shared->model;
    uint64_t seed = shared->request->seed;
    searcher->shared = shared;
    searcher->cost = view_constant(0);
    searcher->is_open = true;
    searcher->solution = NEW_ARRAY(Number, model->variables.count);
    solver_init(&searcher->solver, shared->settings, shared->request->stop);
    searcher->solver.engine.journal = searcher->journal;
    if (!load(searcher)) return false;
    if (shared->witness && shared->witness->placed) watch_witness(searcher, shared->witness);
    if (shared->lemmas.needs_glossary && shared->lemmas.glossary.count == 0)
        shared->lemmas.glossary = glossary_new(&searcher->loader);
    uint32_t named_variables = searcher->solver.engine.variable_count;
    if (!searcher_conclude(searcher, solver_propagate(&searcher->solver))) return false;
    if (shared->optimizes) {
        View objective = loader_view(&searcher->loader, shared->objective.value);
        searcher->cost = shared->objective.maximize ? view_negate(objective) : objective;
    }
    Search *search = &searcher->search;
    search_init(search, &searcher->solver);
    plan_init(&search->plan, &searcher->solver, model, view_of_operand, &searcher->loader);
    search->named_variables = named_variables;
    search->lemma_limits = lemma_limits_for(shared->request->threads);
    searcher->author = lemma_pool_new_author(&shared->lemmas);
    search->plan.random = random_seeded(seed);
    search->restarts = restarts_with(POLICY_LUBY, (double)shared->settings->restart_scale, 0);
    if (!propagate_at_root(searcher)) return false;
    branching_prepare(searcher, seed);
    return true;
}

void searcher_keep_to_itself(Searcher *searcher) {
    searcher->search.named_variables = 0;
    searcher->solver.engine.witness = NULL;
}

static void add_gain(uint64_t *total, uint64_t *counted, uint64_t count) {
    *total += count - *counted;
    *counted = count;
}

static void update_totals(Searcher *searcher) {
    const Engine *engine = &searcher->solver.engine;
    const SearchCounts *counts = &searcher->search.counts;
    SolveStatistics *totals = &searcher->shared->result->statistics;
    add_gain(&totals->decisions, &searcher->counted.decisions, counts->decisions);
    add_gain(&totals->restarts, &searcher->counted.restarts, counts->restarts);
    add_gain(&totals->conflicts, &searcher->counted.conflicts, engine->conflicts);
    add_gain(&totals->propagations, &searcher->counted.propagations,
             engine->events + engine->facts);
    add_gain(&totals->learnt_clauses, &searcher->counted.learnt_clauses, engine->clauses.learnt);
}

static void add_peaks(const Searcher *searcher, SolveStatistics *statistics) {
    const Engine *engine = &searcher->solver.engine;
    SolveStatistics own = {.peak_depth = searcher->search.counts.peak_depth,
                           .propagators = searcher->solver.propagators.count};
    for (uint32_t i = 0; i < engine->variable_count; i++)
        own.integer_variables += engine_is_integer(engine, i);
    own.boolean_variables = engine->variable_count - own.integer_variables;
    statistics_add(statistics, &own);
}

void searcher_close(Searcher *searcher) {
    if (!searcher->is_open) return;
    update_totals(searcher);
    add_peaks(searcher, &searcher->shared->result->statistics);
    search_free(&searcher->search);
    loader_free(&searcher->loader);
    solver_free(&searcher->solver);
    memory_free(searcher->solution);
    VEC_FREE(&searcher->witness.lowers);
    *searcher = (Searcher){0};
}

Searcher *searcher_borrow(Shared *shared) {
    if (!shared->scoped) shared->scoped = NEW(Searcher);
    shared->scoped->borrowers++;
    return shared->scoped;
}

void searcher_give_back(Shared *shared) {
    shared->scoped->targeted_by = NULL;
    if (--shared->scoped->borrowers > 0) return;
    searcher_close(shared->scoped);
    memory_free(shared->scoped);
    shared->scoped = NULL;
}

// Whether the other engines know what a bound on this side means.
static bool is_named(const Searcher *searcher, Side side) {
    return side_variable(side) < searcher->search.named_variables &&
           !engine_is_handle(&searcher->solver.engine, (Literal){side.code});
}

static void claim_core(Searcher *searcher, const Bound *core, size_t count) {
    assert(count > 0 && !is_in_scope(searcher) && "a core rests on its assumptions alone");
    bool is_shared = count <= searcher->search.lemma_limits.glue;
    for (size_t i = 0; i < count && is_shared; i++) is_shared = is_named(searcher, core[i].side);
    if (is_shared) claim_refutation(searcher->shared, searcher->author, core, count);
}

static void claim_trail(Searcher *searcher) {
    Shared *shared = searcher->shared;
    loader_read_solution(&searcher->loader, searcher->solution);
    solver_count_work(&searcher->solver, shared->stages->flattened->variables.count);
    if (claim_solution(shared, STAGE_LOWERED, searcher->solution))
        solver_count_work(&searcher->solver, WORK_TO_CHECK_A_CONSTRAINT *
                                                 shared->stages->flattened->constraints.count);
}

Outcome searcher_run(Searcher *searcher, uint64_t work, uint64_t conflicts) {
    Shared *shared = searcher->shared;
    Search *search = &searcher->search;
    Outcome outcome = search_run(search, work, conflicts);
    update_totals(searcher);
    claim_lemmas(shared, searcher->author, &search->lemmas);
    if (outcome == OUTCOME_STOPPED) claim_stop(shared);
    if (outcome == OUTCOME_SOLUTION) claim_trail(searcher);
    if (is_in_scope(searcher) || shared_is_over(shared)) return outcome;
    if (outcome == OUTCOME_EXHAUSTED && !search->enumeration.active)
        claim_no_more_solutions(shared);
    if (outcome == OUTCOME_REFUTED) claim_core(searcher, search->core.items, search->core.count);
    claim_bound(shared, searcher_cost_bound(searcher));
    return outcome;
}

bool searcher_look_ahead(Searcher *searcher, size_t level, uint64_t *due, uint64_t rarity,
                         Halving *halving) {
    uint64_t start = searcher_work(searcher);
    if (start < *due || !lookahead_can_start(&searcher->search, level)) return false;
    if (!lookahead_choose(&searcher->search, level, halving)) {
        claim_stop(searcher->shared);
        return false;
    }
    *due = start + rarity * (searcher_work(searcher) - start);
    return true;
}

// Level 0 -----------------------------------------------------------------------------------------

static void raise_at_root(Searcher *searcher, Bound bound, Cause cause) {
    Engine *engine = &searcher->solver.engine;
    assert(engine_level(engine) == 0 && "what holds for good is stated at level 0");
    if (engine_entails(engine, bound_negate(bound))) {
        claim_no_more_solutions(searcher->shared);
    } else {
        engine_tighten(engine, bound, cause);
    }
}

void searcher_limit_cost(Searcher *searcher, int64_t highest) {
    assert(highest >= searcher->shared->best_cost - 1 && "no better solution is given up");
    if (highest < INTEGER_LIMIT)
        raise_at_root(searcher, view_at_most(searcher->cost, highest), CAUSE_RESTRICTION);
}

bool searcher_take_news(Searcher *searcher) {
    Shared *shared = searcher->shared;
    if (shared_is_over(shared)) return false;
    solver_backtrack(&searcher->solver, 0);
    if (shared->optimizes) searcher_limit_cost(searcher, shared->best_cost - 1);
    if (shared->optimizes && shared->bound > -INTEGER_LIMIT)
        raise_at_root(searcher, view_at_least(searcher->cost, shared->bound), CAUSE_FACT);
    lemma_pool_teach(&shared->lemmas, searcher->author, &searcher->next_lemma,
                     &searcher->solver.engine);
    return !shared_is_over(shared) && propagate_at_root(searcher);
}

void searcher_deduce(Searcher *searcher, Bound bound) {
    if (engine_entails(&searcher->solver.engine, bound)) return;
    claim_core(searcher, (Bound[]){bound_negate(bound)}, 1);
    raise_at_root(searcher, bound, CAUSE_FACT);
}

int64_t *searcher_copy_root_bounds(const Searcher *searcher) {
    return memory_copy(searcher->solver.engine.base_lowers,
                       2 * (size_t)searcher->search.named_variables, sizeof(int64_t));
}

void searcher_share_root_bounds(Searcher *searcher, int64_t *before) {
    const int64_t *lowers = searcher->solver.engine.base_lowers;
    uint32_t sides = shared_is_over(searcher->shared) ? 0 : 2 * searcher->search.named_variables;
    for (uint32_t code = 0; code < sides; code++) {
        if (lowers[code] > before[code])
            claim_core(searcher, (Bound[]){bound_negate((Bound){lowers[code], {code}})}, 1);
    }
    memory_free(before);
}

// Searching a part --------------------------------------------------------------------------------

bool searcher_open_scope(Searcher *searcher) {
    if (shared_is_over(searcher->shared)) return false;
    solver_backtrack(&searcher->solver, 0);
    if (!propagate_at_root(searcher)) return false;
    solver_open_scope(&searcher->solver);
    return true;
}

void searcher_release(Searcher *searcher) {
    if (searcher->shared->halted) return; // a solver that was stopped can only be freed
    searcher->search.assumptions.count = 0;
    if (!is_in_scope(searcher)) {
        solver_backtrack(&searcher->solver, 0);
        return;
    }
    solver_close_scope(&searcher->solver);
    difference_forget_scoped(&searcher->loader);
}

bool searcher_restrict(Searcher *searcher, Bound bound) {
    Engine *engine = &searcher->solver.engine;
    assert(engine_level(engine) == engine->base_level);
    if (engine_entails(engine, bound_negate(bound))) return false;
    if (is_in_scope(searcher)) return engine_tighten(engine, bound, CAUSE_RESTRICTION);
    if (!engine_entails(engine, bound)) VEC_PUSH(&searcher->search.assumptions, bound);
    return true;
}

bool searcher_fix(Searcher *searcher, Operand operand, int64_t value) {
    const Loader *loader = &searcher->loader;
    if (value < loader_lower(loader, operand) || value > loader_upper(loader, operand))
        return false;
    return searcher_restrict(searcher, loader_at_least(loader, operand, value)) &&
           searcher_restrict(searcher, loader_at_most(loader, operand, value));
}
