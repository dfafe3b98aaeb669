// Core-guided search, which works upwards from the lower bound (Gange, Berg, Demirović and Stuckey,
// "Core-guided and core-boosted search for CP", 2020). It assumes that every term of the cost is at
// its minimum. A core of terms that cannot be gives a new term, their sum, with a higher minimum.
// With a cost of one term this is probing the objective from below.
#include "base/arithmetic.h"
#include "propagators/linear/linear.h"
#include "workers/soft_terms.h"
#include "workers/worker.h"

enum {
    LARGEST_CORE_TO_SHRINK = 200,
    // A try at raising a new term's minimum may take as many conflicts as its core did, up to this.
    MOST_RAISING_CONFLICTS = 300,
};

// Invariant: each better solution can be extended to the sums so that it costs at least the
// constant plus the weighted terms.
typedef struct {
    Worker base;
    Searcher searcher;
    SoftTerms softs;
    bool is_assuming;
    uint64_t conflicts_at_assuming, slice_end;
    BoundVec core;
} CoreSearch;

static Solver *solver_of(CoreSearch *cores) {
    return &cores->searcher.solver;
}

static bool open_searcher(CoreSearch *cores) {
    if (!searcher_open(&cores->searcher, cores->base.shared)) return false;
    cores->softs = soft_terms_of(&cores->searcher);
    for (size_t i = 0; i < cores->softs.terms.count; i++)
        activity_prefer_low(&cores->searcher.search.activity,
                            cores->softs.terms.items[i].view.side);
    return true;
}

// At level 0: shares the bound that the terms give, and caps each term by the gap that is left.
static bool exchange_bounds(CoreSearch *cores) {
    Shared *shared = cores->base.shared;
    Solver *solver = solver_of(cores);
    if (!searcher_take_news(&cores->searcher)) return false;
    Wide bound = shared->cost.constant;
    for (size_t i = 0; i < cores->softs.terms.count; i++)
        bound += (Wide)cores->softs.terms.items[i].weight *
                 view_lower(solver, cores->softs.terms.items[i].view);
    assert(wide_magnitude(bound) <= (Wide)2 * INTEGER_LIMIT &&
           "the terms stay within their magnitudes");
    claim_bound(shared, (int64_t)bound);
    solver_count_work(solver, 4 * cores->softs.terms.count);
    if (shared->best_cost == INT64_MAX || shared_is_over(shared)) return !shared_is_over(shared);
    for (size_t i = 0; i < cores->softs.terms.count; i++) {
        Soft soft = cores->softs.terms.items[i];
        if (soft.weight == 0) continue;
        int64_t lower = view_lower(solver, soft.view);
        int64_t room = (shared->best_cost - 1 - (int64_t)bound) / soft.weight;
        assert(room >= 0 && "an open gap leaves each term its minimum");
        if (room < view_upper(solver, soft.view) - lower)
            searcher_deduce(&cores->searcher, view_at_most(soft.view, lower + room));
    }
    return searcher_take_news(&cores->searcher);
}

static void assume_minima(CoreSearch *cores) {
    BoundVec *assumptions = &cores->searcher.search.assumptions;
    assumptions->count = 0;
    for (size_t i = 0; i < cores->softs.terms.count; i++) {
        Bound minimum;
        if (soft_terms_assumption(&cores->softs, i, &minimum)) VEC_PUSH(assumptions, minimum);
    }
    cores->is_assuming = true;
    cores->conflicts_at_assuming = solver_of(cores)->engine.conflicts;
}

// A short search under other assumptions, which ends at level 0. With no conflicts to spend on
// branching, it only propagates them.
static Outcome try_briefly(CoreSearch *cores, uint64_t conflicts) {
    cores->searcher.search.refutes_only = conflicts == 0;
    Outcome outcome =
        searcher_run(&cores->searcher, NO_LIMIT, conflicts == 0 ? NO_LIMIT : conflicts);
    cores->searcher.search.refutes_only = false;
    if (outcome != OUTCOME_STOPPED) solver_backtrack(solver_of(cores), 0);
    return outcome;
}

static bool has_bound(const BoundVec *bounds, Bound bound) {
    for (size_t i = 0; i < bounds->count; i++) {
        if (side_equals(bounds->items[i].side, bound.side)) return true;
    }
    return false;
}

// Leaves out each member in turn. Where the rest are still refuted, their core replaces this one.
static void shrink_core(CoreSearch *cores) {
    Search *search = &cores->searcher.search;
    BoundVec *core = &cores->core;
    for (size_t needed = 0;
         needed < core->count && core->count > 1 && !shared_is_over(cores->base.shared);) {
        search->assumptions.count = 0;
        VEC_APPEND(&search->assumptions, core->items, needed);
        VEC_APPEND(&search->assumptions, core->items + needed + 1, core->count - needed - 1);
        if (try_briefly(cores, 0) != OUTCOME_REFUTED) {
            needed++;
            continue;
        }
        size_t kept = 0;
        size_t still_needed = 0;
        for (size_t i = 0; i < core->count; i++) {
            if (!has_bound(&search->core, core->items[i])) continue;
            still_needed += i < needed;
            core->items[kept++] = core->items[i];
        }
        core->count = kept;
        needed = still_needed;
    }
}

// Raises a term's minimum by steps that double, for as long as that is easy.
static void exhaust(CoreSearch *cores, View view, uint64_t conflicts) {
    Solver *solver = solver_of(cores);
    BoundVec *assumptions = &cores->searcher.search.assumptions;
    for (int64_t step = 1;
         step > 0 && searcher_take_news(&cores->searcher) && !view_is_fixed(solver, view);) {
        if (searcher_work(&cores->searcher) >= cores->slice_end && conflicts > 0) return;
        step = least(step, view_upper(solver, view) - view_lower(solver, view));
        int64_t tried = view_lower(solver, view) + step - 1;
        assumptions->count = 0;
        VEC_PUSH(assumptions, view_at_most(view, tried));
        if (try_briefly(cores, conflicts) != OUTCOME_REFUTED) {
            step /= 4;
            continue;
        }
        searcher_deduce(&cores->searcher, view_at_least(view, tried + 1));
        step = 2 * least(step, INTEGER_LIMIT);
    }
}

// The heaviest term that each member of the core speaks of.
static void find_members(CoreSearch *cores, IndexVec *members) {
    PairMap places = {0};
    for (uint32_t i = 0; i < cores->softs.terms.count; i++) {
        Soft soft = cores->softs.terms.items[i];
        uint32_t known = pair_map_get(&places, side_opposite(soft.view.side).code, 0);
        if (known == PAIR_MAP_ABSENT || cores->softs.terms.items[known].weight < soft.weight)
            pair_map_put(&places, side_opposite(soft.view.side).code, 0, i);
    }
    for (size_t i = 0; i < cores->core.count; i++) {
        VEC_PUSH(members, pair_map_get(&places, cores->core.items[i].side.code, 0));
        assert(VEC_LAST(members) != PAIR_MAP_ABSENT && "a core holds only assumptions");
    }
    pair_map_free(&places);
}

// The witness extends to a sum by its exact value.
static void extend_witness(EngineWitness *witness, const ScaledView *terms, size_t count,
                           View sum) {
    int64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t lower = witness_lower(witness, terms[i].view.side);
        if (lower == INT64_MIN) return;
        total += lower + terms[i].view.offset;
    }
    witness_raise(witness, view_at_least(sum, total));
    witness_raise(witness, view_at_most(sum, total));
}

// Moves the members' common weight to a new term that is at least their sum.
static View relax(CoreSearch *cores, const IndexVec *members) {
    Solver *solver = solver_of(cores);
    ScaledView *terms = NEW_ARRAY(ScaledView, members->count + 1);
    Soft sum = {.weight = INT64_MAX, .is_waiting = true};
    int64_t lowest = 0;
    int64_t highest = 0;
    for (size_t i = 0; i < members->count; i++) {
        Soft member = cores->softs.terms.items[members->items[i]];
        sum.weight = least(sum.weight, member.weight);
        lowest += view_lower(solver, member.view);
        highest += view_upper(solver, member.view);
        terms[i] = (ScaledView){1, member.view};
    }
    for (size_t i = 0; i < members->count; i++)
        cores->softs.terms.items[members->items[i]].weight -= sum.weight;
    assert(sum.weight > 0 && lowest < highest && "only open terms are assumed");
    sum.view = solver_new_range(solver, lowest, highest);
    if (solver->engine.witness)
        extend_witness(solver->engine.witness, terms, members->count, sum.view);
    terms[members->count] = (ScaledView){-1, sum.view};
    linear_post_at_most(&cores->searcher.loader, LITERAL_TRUE, terms, members->count + 1, 0);
    activity_defer(&cores->searcher.search.activity, view_variable(sum.view), 0);
    VEC_PUSH(&cores->softs.terms, sum);
    memory_free(terms);
    return sum.view;
}

static void use_core(CoreSearch *cores) {
    Searcher *searcher = &cores->searcher;
    uint64_t effort = (searcher->solver.engine.conflicts - cores->conflicts_at_assuming) / 2;
    cores->core.count = 0;
    VEC_APPEND(&cores->core, searcher->search.core.items, searcher->search.core.count);
    if (cores->core.count <= LARGEST_CORE_TO_SHRINK) shrink_core(cores);
    if (!searcher_take_news(searcher) ||
        (cores->core.count > 1 && core_is_spent(solver_of(cores), &cores->core)))
        return;
    View raised = view_of_side(side_opposite(cores->core.items[0].side));
    Bound minimum = bound_negate(cores->core.items[0]);
    if (cores->core.count > 1) {
        IndexVec members = {0};
        find_members(cores, &members);
        int64_t lowest = 0;
        for (size_t i = 0; i < members.count; i++)
            lowest += view_lower(solver_of(cores), cores->softs.terms.items[members.items[i]].view);
        raised = relax(cores, &members);
        minimum = view_at_least(raised, lowest + 1);
        VEC_FREE(&members);
    }
    searcher_deduce(searcher, minimum);
    exhaust(cores, raised, effort < MOST_RAISING_CONFLICTS ? effort : MOST_RAISING_CONFLICTS);
}

// The more is assumed, the easier it is to refute.
static void widen_if_stuck(CoreSearch *cores) {
    uint64_t effort = solver_of(cores)->engine.conflicts - cores->conflicts_at_assuming;
    if (effort >= BRIEF_CONFLICTS && soft_terms_widen(&cores->softs)) cores->is_assuming = false;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    CoreSearch *cores = (CoreSearch *)worker;
    Searcher *searcher = &cores->searcher;
    uint64_t start = searcher_work(searcher);
    if (!searcher->is_open && !open_searcher(cores)) return 0;
    cores->slice_end = searcher_work(searcher) + budget;
    while (!shared_is_over(cores->base.shared) && !worker->retired &&
           searcher_work(searcher) < cores->slice_end) {
        if (!cores->is_assuming && !exchange_bounds(cores)) break;
        if (!cores->is_assuming) assume_minima(cores);
        Outcome outcome = searcher_run(searcher, budget, BRIEF_CONFLICTS);
        cores->is_assuming = outcome == OUTCOME_PAUSED;
        if (outcome == OUTCOME_REFUTED) use_core(cores);
        if (outcome == OUTCOME_SOLUTION && !soft_terms_widen(&cores->softs)) worker->retired = true;
        if (outcome == OUTCOME_PAUSED) widen_if_stuck(cores);
    }
    if (!cores->is_assuming && !shared_is_over(cores->base.shared)) exchange_bounds(cores);
    return searcher_work(searcher) - start;
}

static void destroy(Worker *worker) {
    CoreSearch *cores = (CoreSearch *)worker;
    searcher_close(&cores->searcher);
    VEC_FREE(&cores->softs.terms);
    VEC_FREE(&cores->core);
    memory_free(cores);
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    if (!shared->optimizes || !shared->settings->cores) return NULL;
    Worker *worker = worker_new(shared, sizeof(CoreSearch));
    if (shared->cost.terms.count <= 1) worker->outlook = FAINT_OUTLOOK;
    return worker;
}

const WorkerType core_worker = {"cores", create, run, destroy, .needs_solution = false};
