#include "workers/own_cubes.h"

#include <math.h>

#include "workers/search_mode.h"

enum { SEARCH_PER_LOOKAHEAD = 8, GLUE_OF_A_CORE = 1 };

// Of what is left, as multiples of all conflicts so far. What one cube teaches shortens the others,
// so an early estimate can be many times too high.
enum { IN_REACH = 16, LONGEST_HOPE = 4096 };

static const double LEAST_OUTLOOK = 0.125;

static void assume(Searcher *searcher, Bound bound) {
    VEC_PUSH(&searcher->search.assumptions, bound);
    searcher_settle_assumptions(searcher);
}

static void keep_assumptions(Searcher *searcher, size_t count) {
    searcher->search.assumptions.count = count;
    searcher_settle_assumptions(searcher);
    solver_backtrack(&searcher->solver, (uint32_t)count);
}

static size_t other_assumptions(const OwnCubes *cubes, const Searcher *searcher) {
    assert(cubes->is_entered && cubes->splits.count <= searcher->search.assumptions.count);
    return searcher->search.assumptions.count - cubes->splits.count;
}

static void put_off_split(OwnCubes *cubes, const Searcher *searcher) {
    cubes->next_split =
        searcher_conflicts(searcher) + (uint64_t)searcher->shared->settings->cube_conflicts;
}

void own_cubes_enter(OwnCubes *cubes, Searcher *searcher) {
    assert(!cubes->is_entered);
    if (searcher_conflicts(searcher) < cubes->next_tree) return;
    keep_assumptions(searcher, searcher->search.assumptions.count);
    for (size_t i = 0; i < cubes->splits.count; i++) assume(searcher, cubes->splits.items[i].bound);
    if (!own_cubes_are_waiting(cubes)) cubes->in_hand = 1;
    cubes->is_entered = true;
    cubes->entered_at = searcher_conflicts(searcher);
    put_off_split(cubes, searcher);
}

static uint64_t conflicts_spent(const OwnCubes *cubes, const Searcher *searcher) {
    return cubes->spent + searcher_conflicts(searcher) - cubes->entered_at;
}

static void leave(OwnCubes *cubes, Searcher *searcher) {
    keep_assumptions(searcher, other_assumptions(cubes, searcher));
    cubes->spent = conflicts_spent(cubes, searcher);
    cubes->is_entered = cubes->is_nearing = false;
}

void own_cubes_drop(OwnCubes *cubes, Searcher *searcher) {
    if (cubes->is_entered) leave(cubes, searcher);
    VEC_FREE(&cubes->splits);
    *cubes = (OwnCubes){.next_tree = cubes->next_tree};
}

// The conflicts so far are charged to all but the other sides of the splits, which are untouched.
static double conflicts_left(const OwnCubes *cubes, const Searcher *searcher) {
    double untouched = 0;
    for (size_t i = 0; i < cubes->splits.count; i++) untouched += cubes->splits.items[i].other_side;
    return (double)conflicts_spent(cubes, searcher) * (untouched + cubes->in_hand) /
           fmax(1 - untouched, cubes->in_hand);
}

void own_cubes_review(OwnCubes *cubes, Searcher *searcher, bool ends_stretch) {
    assert(cubes->is_entered);
    double left = conflicts_left(cubes, searcher);
    if (left > LONGEST_HOPE * (double)searcher_conflicts(searcher)) {
        own_cubes_drop(cubes, searcher);
        cubes->next_tree = 2 * searcher_conflicts(searcher);
    } else if (ends_stretch) {
        cubes->is_nearing = left < cubes->left_before;
        cubes->left_before = left;
        if (!cubes->is_nearing) leave(cubes, searcher);
    }
    cubes->left = left; // also of a hopeless tree, which keeps the outlook low
}

// Until there is a solution, a tree that is far from closed may still yield one soon.
double own_cubes_outlook(const OwnCubes *cubes, const Searcher *searcher) {
    if (cubes->left == 0 || searcher->shared->solutions == 0)
        return cubes->is_nearing ? 1 : searcher_outlook(searcher);
    double reach = IN_REACH * (double)searcher_conflicts(searcher) / cubes->left;
    return fmax(LEAST_OUTLOOK, fmin(1, reach));
}

void own_cubes_halve_when_due(OwnCubes *cubes, Searcher *searcher) {
    Halving halving;
    if (!cubes->is_entered || searcher_conflicts(searcher) < cubes->next_split ||
        !searcher_look_ahead(searcher, searcher->search.assumptions.count, &cubes->next_lookahead,
                             SEARCH_PER_LOOKAHEAD, &halving))
        return;
    put_off_split(cubes, searcher);
    if (bound_equals(halving.bound, BOUND_FALSE)) return;
    VEC_PUSH(&cubes->splits, (Split){halving.bound, cubes->in_hand * (1 - halving.part)});
    cubes->in_hand *= halving.part;
    assume(searcher, halving.bound);
}

// The core becomes a clause, which leads the search to the other side of its last split. That side
// is about as hard as the first, so it is halved at the next pause.
bool own_cubes_note_core(OwnCubes *cubes, Searcher *searcher) {
    if (!cubes->is_entered) return false;
    BoundVec *core = &searcher->search.core;
    size_t place = 0;
    while (place < cubes->splits.count &&
           !bound_equals(cubes->splits.items[place].bound, core->items[0]))
        place++;
    if (place == cubes->splits.count) return false;
    keep_assumptions(searcher, other_assumptions(cubes, searcher) + place);
    cubes->in_hand = cubes->splits.items[place].other_side;
    cubes->splits.count = place;
    cubes->next_split = 0;
    searcher->shared->result->statistics.finished_cubes++;
    for (size_t i = 0; i < core->count; i++) core->items[i] = bound_negate(core->items[i]);
    engine_add_lemma(&searcher->solver.engine, core->items, core->count, GLUE_OF_A_CORE);
    searcher_conclude(searcher, solver_propagate(&searcher->solver));
    return true;
}
