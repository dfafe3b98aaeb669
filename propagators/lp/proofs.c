#include "propagators/lp/proofs.h"

#include <assert.h>

#include "base/sort.h"

static void forget_undone(Proofs *proofs, const Solver *solver) {
    // A journal asks for the proofs of level 0 later.
    if (solver_level(solver) == 0 && !solver->engine.journal) proofs->live_inferences = 0;
    proofs->inferences.count = (size_t)proofs->live_inferences;
    size_t live = proofs->inferences.count > 0 ? VEC_LAST(&proofs->inferences).proof + 1 : 0;
    assert(live <= proofs->proofs.count && "a live inference has its proof");
    if (live == proofs->proofs.count) return;
    proofs->terms.count = proofs->proofs.items[live].first_term;
    proofs->multiples.count = proofs->proofs.items[live].first_multiple;
    proofs->proofs.count = live;
}

static Term term_of(const Columns *columns, Entry entry) {
    assert(entry.coefficient != 0 && entry.column < columns->sides.count &&
           "an entry is a column with a coefficient");
    Side side = columns->sides.items[entry.column];
    return (Term){magnitude(entry.coefficient), entry.coefficient > 0 ? side : side_opposite(side)};
}

static Wide range_of(const Engine *engine, Term term) {
    return (Wide)term.coefficient *
           (engine_upper(engine, term.side) - engine_lower(engine, term.side));
}

// Explanations weaken the last terms first, so those that have risen least go there. The entries
// are left in the order of the kept terms, and then the others.
static Proof keep(Proofs *proofs, const Columns *columns, const MultipleVec *rows, Wide limit) {
    const Engine *engine = &columns->loader->solver->engine;
    EntryVec *entries = &proofs->entries;
    Entry *unordered = memory_copy(entries->items, entries->count, sizeof *unordered);
    Keyed *order = NEW_ARRAY(Keyed, entries->count);
    uint32_t risen = 0;
    size_t rest = entries->count;
    for (uint32_t i = 0; i < entries->count; i++) {
        Term term = term_of(columns, unordered[i]);
        int64_t base = engine->base_lowers[term.side.code];
        Wide rise = (Wide)term.coefficient * (engine_lower(engine, term.side) - base);
        order[rise > 0 ? risen++ : --rest] = (Keyed){-clamp_wide(rise, 0, INT64_MAX), i};
        if (rise == 0) limit -= (Wide)term.coefficient * base;
    }
    assert(risen == rest && "each entry has one place");
    sort_keyed(order, risen);
    Proof proof = {limit, proofs->terms.count, proofs->multiples.count, risen,
                   (uint32_t)rows->count};
    for (size_t i = 0; i < entries->count; i++) entries->items[i] = unordered[order[i].index];
    for (size_t i = 0; i < risen; i++)
        VEC_PUSH(&proofs->terms, term_of(columns, entries->items[i]));
    VEC_APPEND(&proofs->multiples, rows->items, rows->count);
    VEC_PUSH(&proofs->proofs, proof);
    memory_free(order);
    memory_free(unordered);
    return proof;
}

static Cause cause_for(Proofs *proofs, const Propagator *propagator, Term term, uint32_t place) {
    VEC_PUSH(&proofs->inferences, (Inference){term, (uint32_t)proofs->proofs.count - 1, place});
    return cause_of(propagator, (uint32_t)proofs->inferences.count - 1);
}

static bool prune_by(Proofs *proofs, const Columns *columns, Proof proof, Wide slack,
                     const Propagator *propagator) {
    Solver *solver = columns->loader->solver;
    if (slack < 0) return solver_fail(solver, cause_for(proofs, propagator, (Term){0}, NO_TERM));
    for (uint32_t i = 0; i < proofs->entries.count; i++) {
        Term term = term_of(columns, proofs->entries.items[i]);
        if (range_of(&solver->engine, term) <= slack) continue;
        int64_t highest =
            engine_lower(&solver->engine, term.side) + (int64_t)(slack / term.coefficient);
        assert(highest < engine_upper(&solver->engine, term.side) &&
               "a term that is wider than the slack is cut");
        Cause cause = cause_for(proofs, propagator, term, i < proof.term_count ? i : NO_TERM);
        if (!tighten_upper(solver, view_of_side(term.side), highest, cause)) return false;
    }
    return true;
}

bool proofs_prune(Proofs *proofs, const Columns *columns, const MultipleVec *rows,
                  const Propagator *propagator) {
    assert(columns->program->draft.columns.count == 0 && "a proof is the sum of its rows alone");
    Solver *solver = columns->loader->solver;
    LinearProgram *program = columns->program;
    for (size_t i = 0; i < rows->count; i++) {
        const Row *row = &program->rows.items[rows->items[i].row];
        assert((rows->items[i].multiplier > 0 || row->kind == ROW_EQUATION) &&
               "an inequality is never subtracted");
        draft_add_row(program, rows->items[i].multiplier, row);
        solver_count_work(solver, row->count / 2);
    }
    Wide limit = 0;
    if (!draft_take(program, &proofs->entries, &limit)) return true;
    Wide slack = limit;
    Wide widest = 0;
    for (size_t i = 0; i < proofs->entries.count; i++) {
        Term term = term_of(columns, proofs->entries.items[i]);
        slack -= (Wide)term.coefficient * engine_lower(&solver->engine, term.side);
        if (range_of(&solver->engine, term) > widest) widest = range_of(&solver->engine, term);
    }
    solver_count_work(solver, 3 * proofs->entries.count);
    if (widest <= slack) return true;
    forget_undone(proofs, solver);
    bool is_consistent =
        prune_by(proofs, columns, keep(proofs, columns, rows, limit), slack, propagator);
    solver_set(solver, &proofs->live_inferences, (int64_t)proofs->inferences.count);
    return is_consistent;
}

void proofs_explain(const Proofs *proofs, Reason *reason, uint32_t detail, Bound needed) {
    assert(detail < proofs->inferences.count && "an inference on the trail has not been forgotten");
    Inference inference = proofs->inferences.items[detail];
    const Proof *proof = &proofs->proofs.items[inference.proof];
    assert((inference.place == NO_TERM || inference.place < proof->term_count) &&
           "the term is one of the proof's");
    int64_t denied = bound_negate(needed).value;
    if (inference.place == NO_TERM)
        denied -= reason->solver->engine.base_lowers[inference.term.side.code];
    reason_add_sum(reason, proofs->terms.items + proof->first_term, proof->term_count,
                   inference.place, proof->limit + 1 - (Wide)inference.term.coefficient * denied);
    reason->work += proof->term_count;
}

static bool is_violated_in(const Proofs *proofs, const Proof *proof, const Columns *columns,
                           const Box *box) {
    const LinearProgram *program = columns->program;
    int64_t *coefficients = NEW_ARRAY(int64_t, program->columns.count);
    Wide excess = 0;
    bool is_valid = true;
    for (uint32_t i = 0; i < proof->multiple_count; i++) {
        Multiple multiple = proofs->multiples.items[proof->first_multiple + i];
        const Row *row = &program->rows.items[multiple.row];
        is_valid &= multiple.multiplier > 0 || row->kind == ROW_EQUATION;
        excess -= (Wide)multiple.multiplier * row->limit;
        for (uint32_t j = 0; j < row->count; j++) {
            Entry entry = program_entries(program, row)[j];
            coefficients[entry.column] += multiple.multiplier * entry.coefficient;
        }
    }
    for (size_t i = 0; i < program->columns.count; i++) {
        View view = view_of_side(columns->sides.items[i]);
        if (coefficients[i] > 0) excess += (Wide)coefficients[i] * box_lower(box, view);
        if (coefficients[i] < 0) excess += (Wide)coefficients[i] * box_upper(box, view);
    }
    memory_free(coefficients);
    return is_valid && excess > 0;
}

bool proofs_check(const Proofs *proofs, const Columns *columns, const Box *box) {
    for (size_t i = proofs->proofs.count; i-- > 0;) {
        if (is_violated_in(proofs, &proofs->proofs.items[i], columns, box)) return true;
    }
    return false;
}

void proofs_free(Proofs *proofs) {
    VEC_FREE(&proofs->proofs);
    VEC_FREE(&proofs->terms);
    VEC_FREE(&proofs->multiples);
    VEC_FREE(&proofs->inferences);
    VEC_FREE(&proofs->entries);
}
