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
    return threads > 1 && threads <= FEW_THREADS ? GENEROUS : STRICT;
}

static bool propagate_at_root(Searcher *searcher) {
    Propagation propagation = solver_propagate(&searcher->solver);
    if (propagation == PROPAGATION_CONFLICT) shared_refute(searcher->shared);
    if (propagation == PROPAGATION_STOPPED) searcher->shared->halted = true;
    return !shared_is_over(searcher->shared);
}

static bool load(Searcher *searcher) {
    Shared *shared = searcher->shared;
    Loader *loader = &searcher->loader;
    LoadOutcome outcome = loader_load(loader, shared->model, &searcher->solver);
    solver_count_work(&searcher->solver,
                      WORK_TO_LOAD_A_CONSTRAINT * shared->model->constraints.count);
    if (outcome == LOAD_REFUSED) shared_refuse(shared, loader->refusal, loader->refused->origin);
    if (outcome != LOAD_DONE) shared->halted = true;
    return outcome == LOAD_DONE;
}

static void contradict(void *context, const char *what, uint32_t source) {
    Searcher *searcher = context;
    Text text = {0};
    text_append(&text, what);
    if (source < searcher->solver.propagators.count)
        text_append_format(&text, " by %s", searcher->solver.propagators.items[source]->type->name);
    shared_contradict(searcher->shared, text.items);
    VEC_FREE(&text);
}

static void watch_witness(Searcher *searcher, const Witness *witness) {
    searcher->witness = (EngineWitness){.contradict = contradict, .context = searcher};
    VEC_APPEND(&searcher->witness.lowers, witness->lowers.items, witness->lowers.count);
    searcher->solver.engine.witness = &searcher->witness;
}

bool searcher_open(Searcher *searcher, Shared *shared, uint64_t seed) {
    const Model *model = shared->model;
    *searcher = (Searcher){.shared = shared, .cost = view_constant(0), .is_open = true};
    searcher->solution = NEW_ARRAY(Number, model->variables.count);
    solver_init(&searcher->solver, shared->settings, shared->request->stop);
    if (!load(searcher)) return false;
    if (shared->witness && shared->witness->placed) watch_witness(searcher, shared->witness);
    uint32_t named_variables = searcher->solver.engine.variable_count;
    if (!propagate_at_root(searcher)) return false;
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
    shared_raise_bound(shared, view_lower(&searcher->solver, searcher->cost));
    return !shared_is_over(shared);
}

static void add_statistics(const Searcher *searcher, SolveStatistics *statistics) {
    const Engine *engine = &searcher->solver.engine;
    const SearchCounts *counts = &searcher->search.counts;
    SolveStatistics own = {.decisions = counts->decisions,
                           .restarts = counts->restarts,
                           .conflicts = engine->conflicts,
                           .propagations = engine->events + engine->facts,
                           .learnt_clauses = engine->clauses.learnt,
                           .peak_depth = counts->peak_depth,
                           .propagators = searcher->solver.propagators.count};
    for (uint32_t i = 0; i < engine->variable_count; i++)
        own.integer_variables += engine_is_integer(engine, i);
    own.boolean_variables = engine->variable_count - own.integer_variables;
    statistics_add(statistics, &own);
}

void searcher_close(Searcher *searcher) {
    if (!searcher->is_open) return;
    add_statistics(searcher, &searcher->shared->result->statistics);
    search_free(&searcher->search);
    loader_free(&searcher->loader);
    solver_free(&searcher->solver);
    memory_free(searcher->solution);
    VEC_FREE(&searcher->witness.lowers);
    searcher->is_open = false;
}

Outcome searcher_run(Searcher *searcher, uint64_t work, uint64_t conflicts) {
    Shared *shared = searcher->shared;
    Outcome outcome = search_run(&searcher->search, work, conflicts);
    shared_add_lemmas(shared, searcher->author, &searcher->search.lemmas);
    if (outcome == OUTCOME_STOPPED) shared->halted = true;
    if (outcome != OUTCOME_SOLUTION) return outcome;
    loader_read_solution(&searcher->loader, searcher->solution);
    solver_count_work(&searcher->solver, shared->model->variables.count);
    if (shared_offer(shared, searcher->solution))
        solver_count_work(&searcher->solver, 8 * shared->original->constraints.count);
    return outcome;
}

bool searcher_restrict(Searcher *searcher, Bound bound) {
    Engine *engine = &searcher->solver.engine;
    assert(engine_level(engine) == engine->base_level);
    return !engine_entails(engine, bound_negate(bound)) &&
           engine_tighten(engine, bound, CAUSE_FACT);
}

bool searcher_fix(Searcher *searcher, Operand operand, int64_t value) {
    const Loader *loader = &searcher->loader;
    if (value < loader_lower(loader, operand) || value > loader_upper(loader, operand))
        return false;
    return searcher_restrict(searcher, loader_at_least(loader, operand, value)) &&
           searcher_restrict(searcher, loader_at_most(loader, operand, value));
}

bool searcher_take_bounds(Searcher *searcher) {
    Shared *shared = searcher->shared;
    if (shared_is_over(shared)) return false;
    solver_backtrack(&searcher->solver, 0);
    int64_t highest = least(shared->best_cost - 1, INTEGER_LIMIT);
    int64_t lowest = greatest(shared->bound, -INTEGER_LIMIT);
    if (!searcher_restrict(searcher, view_at_most(searcher->cost, highest)) ||
        !searcher_restrict(searcher, view_at_least(searcher->cost, lowest)))
        shared_refute(shared);
    lemma_pool_teach(&shared->lemmas, searcher->author, &searcher->next_lemma,
                     &searcher->solver.engine);
    if (!propagate_at_root(searcher)) return false;
    shared_raise_bound(shared, view_lower(&searcher->solver, searcher->cost));
    return !shared_is_over(shared);
}

bool searcher_open_scope(Searcher *searcher, int64_t highest_cost) {
    Solver *solver = &searcher->solver;
    solver_backtrack(solver, 0);
    if (!propagate_at_root(searcher)) return false;
    solver_open_scope(solver);
    if (searcher_restrict(searcher,
                          view_at_most(searcher->cost, least(highest_cost, INTEGER_LIMIT))))
        return true;
    searcher_close_scope(searcher);
    return false;
}

void searcher_close_scope(Searcher *searcher) {
    solver_close_scope(&searcher->solver);
    difference_forget_scoped(&searcher->loader);
}
