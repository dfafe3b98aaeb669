#include "propagators/load/conflict_census.h"

#include "lcg/values.h"
#include "model/edit.h"
#include "propagators/load/loader.h"
#include "sat/clause.h"

enum { FULLY_COUNTED = 500, SAMPLING = 16, MOST_COMPARED = 4, MOST_CANDIDATES = 500 };

struct ConflictCensus {
    Loader *loader;
    const ConflictTally *tally;
    uint64_t *last_counted; // by line: the conflict
    VEC(IndexVec) users;    // by engine variable: constraints
    PairMap mentions;       // of a constraint and an engine variable
};

// The model's own variable behind a bound, a handle or an equality literal.
static uint32_t subject_of(const Loader *loader, Side side) {
    return values_owner(loader->solver, side_variable(side));
}

static uint32_t best_user(const ConflictCensus *census, const uint32_t *subjects, size_t count) {
    const IndexVec *candidates = NULL;
    for (size_t i = 0; i < count; i++) {
        const IndexVec *users = &census->users.items[subjects[i]];
        if (!candidates || users->count < candidates->count) candidates = users;
    }
    uint32_t best = UINT32_MAX;
    size_t most = 1;
    for (size_t i = 0; candidates && i < candidates->count && i < MOST_CANDIDATES && most < count;
         i++) {
        size_t mentioned = 0;
        for (size_t j = 0; j < count; j++)
            mentioned += pair_map_get(&census->mentions, candidates->items[i], subjects[j]) !=
                         PAIR_MAP_ABSENT;
        if (mentioned > most) best = candidates->items[i];
        if (mentioned > most) most = mentioned;
    }
    return best;
}

static size_t add_subject(const ConflictCensus *census, Side side, uint32_t *subjects,
                          size_t count) {
    uint32_t subject = subject_of(census->loader, side);
    if (subject == 0 || subject >= census->users.count || census->users.items[subject].count == 0)
        return count;
    for (size_t i = 0; i < count; i++) {
        if (subjects[i] == subject) return count;
    }
    subjects[count] = subject;
    return count + 1;
}

static void observe(void *context, Cause cause, Side concluded, const BoundVec *premises) {
    ConflictCensus *census = context;
    const Engine *engine = &census->loader->solver->engine;
    bool is_sampled = engine->conflicts > FULLY_COUNTED;
    if (is_sampled && engine->conflicts % SAMPLING != 0) return;
    if (cause.source == SOURCE_CLAUSE && clause_at(engine, cause.detail)->learnt) return;
    uint32_t subjects[MOST_COMPARED];
    size_t count = add_subject(census, concluded, subjects, 0);
    for (size_t i = 0; i < premises->count && count < MOST_COMPARED; i++)
        count = add_subject(census, premises->items[i].side, subjects, count);
    uint32_t user = best_user(census, subjects, count);
    if (user == UINT32_MAX) return;
    uint32_t line =
        census->tally->line_of_origin[census->loader->model->constraints.items[user].origin];
    if (census->last_counted[line] == engine->conflicts) return;
    census->last_counted[line] = engine->conflicts;
    census->tally->conflicts[line] += is_sampled ? SAMPLING : 1;
}

static void add_user(ConflictCensus *census, uint32_t constraint, Operand operand) {
    const Loader *loader = census->loader;
    if (model_is_float(loader->model, operand) || model_is_fixed(loader->model, operand)) return;
    Bound bound = loader_at_least(loader, operand, model_upper(loader->model, operand));
    uint32_t subject = subject_of(loader, bound.side);
    if (pair_map_get(&census->mentions, constraint, subject) != PAIR_MAP_ABSENT) return;
    pair_map_put(&census->mentions, constraint, subject, 0);
    VEC_PUSH(&census->users.items[subject], constraint);
}

ConflictCensus *census_new(Loader *loader, const ConflictTally *tally) {
    const Model *model = loader->model;
    ConflictCensus *census = NEW(ConflictCensus);
    census->loader = loader;
    census->tally = tally;
    census->last_counted = NEW_ARRAY(uint64_t, tally->line_count);
    VEC_RESIZE(&census->users, loader->solver->engine.variable_count);
    OperandVec operands = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        constraint_variables(model, &model->constraints.items[i], &operands);
        for (size_t j = 0; j < operands.count; j++) add_user(census, i, operands.items[j]);
    }
    VEC_FREE(&operands);
    loader->solver->engine.observe = observe;
    loader->solver->engine.observer = census;
    return census;
}

void census_free(ConflictCensus *census) {
    if (!census) return;
    census->loader->solver->engine.observe = NULL;
    for (size_t i = 0; i < census->users.count; i++) VEC_FREE(&census->users.items[i]);
    VEC_FREE(&census->users);
    pair_map_free(&census->mentions);
    memory_free(census->last_counted);
    memory_free(census);
}
