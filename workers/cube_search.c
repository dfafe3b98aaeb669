#include "workers/cube_search.h"

enum {
    SLICES_BEFORE_HALVING = 10, // until then activity says little
    SLICES_BEFORE_GIVING = 50,  // so an easy listing comes in the order of one thread
    SEARCH_PER_LOOKAHEAD = 30,
};

bool cube_search_take(CubeSearch *cube, const Shared *shared) {
    const Cube *given = &shared->mailbox.cube;
    if (given->edition == cube->edition) return false;
    cube->edition = given->edition;
    cube->bounds.count = 0;
    VEC_APPEND(&cube->bounds, given->bounds.items, given->bounds.count);
    cube->next_lookahead = 0;
    return true;
}

void cube_search_enter(const CubeSearch *cube, Searcher *searcher) {
    enumeration_start_over(&searcher->search.enumeration, &searcher->solver,
                           (uint32_t)cube->bounds.count);
    searcher->search.assumptions.count = 0;
    VEC_APPEND(&searcher->search.assumptions, cube->bounds.items, cube->bounds.count);
    searcher_settle_assumptions(searcher);
}

static CubeReport *report_on(const CubeSearch *cube, Shared *shared) {
    shared->mailbox.report.edition = cube->edition;
    return &shared->mailbox.report;
}

// A hole may have carried an assumption further.
static Bound as_assumed(const CubeSearch *cube, Bound decision) {
    Bound assumed = {INT64_MIN, decision.side};
    for (size_t i = 0; i < cube->bounds.count; i++) {
        Bound bound = cube->bounds.items[i];
        if (side_equals(bound.side, decision.side) && bound.value <= decision.value)
            assumed.value = greatest(assumed.value, bound.value);
    }
    assert(assumed.value > INT64_MIN && "a core holds only assumptions");
    return assumed;
}

void cube_search_note_core(CubeSearch *cube, Searcher *searcher) {
    const BoundVec *core = &searcher->search.core;
    CubeReport *report = report_on(cube, searcher->shared);
    report->is_done = true;
    searcher->shared->result->statistics.finished_cubes++;
    report->core.count = report->split.count = 0;
    for (size_t i = 0; i < core->count; i++)
        VEC_PUSH(&report->core, as_assumed(cube, core->items[i]));
    while (!bound_equals(VEC_POP(&cube->bounds), core->items[0])) continue;
    cube_search_enter(cube, searcher);
}

void cube_search_finish_listing(const CubeSearch *cube, Shared *shared) {
    report_on(cube, shared)->is_done = true;
    shared->result->statistics.finished_cubes += cube->bounds.count > 0;
    if (!shared->mailbox.takes_part) claim_no_more_solutions(shared);
}

static bool lists(const Shared *shared) {
    return request_enumerates(shared->request, shared->model);
}

// Only its first turn can come without a cube: after that the thread waits for the next one.
bool cube_search_is_idle(const Shared *shared) {
    return shared->mailbox.takes_part && lists(shared) && shared->mailbox.cube.edition == 0;
}

// Under `deterministic` no new cube comes before the end of the round.
bool cube_search_ends_turn(const Shared *shared) {
    return shared->mailbox.report.is_done && (lists(shared) || !shared->settings->deterministic);
}

// The search goes back to its assumptions for this.
static void offer_halving(CubeSearch *cube, Searcher *searcher) {
    Halving halving;
    if (!searcher_look_ahead(searcher, cube->bounds.count, &cube->next_lookahead,
                             SEARCH_PER_LOOKAHEAD, &halving))
        return;
    CubeReport *report = report_on(cube, searcher->shared);
    report->split.count = 0;
    if (!bound_equals(halving.bound, BOUND_FALSE)) VEC_PUSH(&report->split, halving.bound);
}

static void give_part_away(const CubeSearch *cube, Searcher *searcher) {
    Search *search = &searcher->search;
    BoundVec *part = &report_on(cube, searcher->shared)->split;
    if (!searcher->shared->mailbox.cube.is_wanted || part->count > 0) return;
    enumeration_cut_off(&search->enumeration, search->solver, search->named_variables, part);
    if (part->count > 0) VEC_APPEND(part, cube->bounds.items, cube->bounds.count);
}

void cube_search_offer_split(CubeSearch *cube, Searcher *searcher) {
    const Shared *shared = searcher->shared;
    const Search *search = &searcher->search;
    uint64_t slices = search->enumeration.active ? SLICES_BEFORE_GIVING : SLICES_BEFORE_HALVING;
    bool is_early = cube->bounds.count == 0 &&
                    searcher_work(searcher) < slices * (uint64_t)shared->settings->slice;
    if (!shared->mailbox.takes_part || shared->mailbox.report.is_done || is_early ||
        search->trial_level > 0)
        return;
    if (search->enumeration.active) {
        give_part_away(cube, searcher);
    } else {
        offer_halving(cube, searcher);
    }
}
