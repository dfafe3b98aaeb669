// DIFFN with no literal for each pair, for many rectangles. Two rectangles can be apart in four
// ways; when the bounds leave only one, it is enforced.
#include <assert.h>

#include "lcg/box.h"
#include "model/arguments.h"
#include "propagators/arithmetic/maximum.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"
#include "propagators/premises.h"
#include "propagators/scheduling/tasks.h"
#include "propagators/worklist.h"

enum { AXES = 2, WAYS = 2 * AXES, NO_WAY = WAYS };
enum { WITNESS_ONE, WITNESS_OTHER, WITNESS_WAY, WITNESS_TERM, WITNESS_SIZE };

// In a way of being apart, these three add up to at most zero.
enum { TERM_START, TERM_SIZE, TERM_NEGATED_LATER_START, TERMS };

typedef struct {
    View starts[AXES], sizes[AXES];
} Rectangle;

typedef struct {
    Propagator base;
    Rectangle *items;
    uint32_t count;
    bool is_strict;
    Worklist moved;
} Diffn;

typedef struct {
    View terms[TERMS];
} Way;

static inline Way way_of(const Rectangle *one, const Rectangle *other, unsigned way) {
    const Rectangle *earlier = way % 2 == 0 ? one : other;
    const Rectangle *later = way % 2 == 0 ? other : one;
    unsigned axis = way / 2;
    return (Way){{earlier->starts[axis], earlier->sizes[axis], view_negate(later->starts[axis])}};
}

static inline int64_t least_sum(const Solver *solver, Way way) {
    return view_lower(solver, way.terms[0]) + view_lower(solver, way.terms[1]) +
           view_lower(solver, way.terms[2]);
}

static bool diffn_notify(Solver *solver, Propagator *propagator, uint32_t place,
                         const Event *event) {
    (void)solver;
    (void)event;
    worklist_add(&((Diffn *)propagator)->moved, place);
    return true;
}

static void diffn_cancel(Propagator *propagator) {
    worklist_clear(&((Diffn *)propagator)->moved);
}

static bool takes_room(const Solver *solver, const Diffn *all, const Rectangle *rectangle) {
    return all->is_strict || (view_lower(solver, rectangle->sizes[0]) > 0 &&
                              view_lower(solver, rectangle->sizes[1]) > 0);
}

// Rule: the one way that is left holds. If none is, the first fails.
static bool separate(Solver *solver, const Diffn *all, uint32_t one, uint32_t other) {
    assert(one != other && takes_room(solver, all, &all->items[one]) &&
           "the first rectangle is in another's way");
    unsigned remaining = NO_WAY;
    for (unsigned way = 0; way < WAYS; way++) {
        if (least_sum(solver, way_of(&all->items[one], &all->items[other], way)) > 0) continue;
        if (remaining != NO_WAY) return true;
        remaining = way;
    }
    if (!takes_room(solver, all, &all->items[other])) return true;
    if (remaining == NO_WAY) remaining = 0;
    Way way = way_of(&all->items[one], &all->items[other], remaining);
    for (unsigned term = 0; term < TERMS; term++) {
        int64_t highest = view_lower(solver, way.terms[term]) - least_sum(solver, way);
        if (view_upper(solver, way.terms[term]) <= highest) continue;
        int64_t witness[WITNESS_SIZE] = {one, other, remaining, term};
        Cause cause = cause_of(&all->base, solver_keep_witness(solver, witness, WITNESS_SIZE));
        if (!tighten_upper(solver, way.terms[term], highest, cause)) return false;
    }
    return true;
}

static bool diffn_propagate(Solver *solver, Propagator *propagator) {
    Diffn *all = (Diffn *)propagator;
    while (all->moved.count > 0) {
        uint32_t one = worklist_take(&all->moved);
        if (!takes_room(solver, all, &all->items[one])) continue;
        solver_count_work(solver, 2 * (uint64_t)all->count);
        for (uint32_t other = 0; other < all->count; other++) {
            if (other == one || all->moved.is_listed[other] || separate(solver, all, one, other))
                continue;
            worklist_clear(&all->moved);
            return false;
        }
    }
    return true;
}

static void add_sum(Reason *reason, Way way, uint32_t skipped, Wide total) {
    Term terms[TERMS];
    for (unsigned i = 0; i < TERMS; i++) {
        terms[i] = (Term){1, way.terms[i].side};
        if (i != skipped) total -= way.terms[i].offset;
    }
    reason_add_sum(reason, terms, TERMS, skipped, total);
}

static void diffn_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                          Bound needed) {
    const Diffn *all = (const Diffn *)propagator;
    const int64_t *witness = solver_witness(reason->solver, detail);
    const Rectangle *one = &all->items[witness[WITNESS_ONE]];
    const Rectangle *other = &all->items[witness[WITNESS_OTHER]];
    uint32_t term = (uint32_t)witness[WITNESS_TERM];
    for (unsigned number = 0; number < WAYS; number++) {
        Way way = way_of(one, other, number);
        if (number == witness[WITNESS_WAY]) {
            add_sum(reason, way, term, -view_upper_in(way.terms[term], needed));
        } else {
            add_sum(reason, way, NO_TERM, 1);
        }
        if (!all->is_strict) reason_add_at_least(reason, way.terms[TERM_SIZE], 1);
    }
}

static bool must_overlap(const Box *box, const Diffn *all, const Rectangle *one,
                         const Rectangle *other) {
    for (unsigned axis = 0; axis < AXES; axis++) {
        int64_t size = box_lower(box, one->sizes[axis]);
        if (size <= 0 && !all->is_strict) return false;
        if (box_lower(box, one->starts[axis]) + size <= box_upper(box, other->starts[axis]))
            return false;
    }
    return true;
}

static bool diffn_check(const Box *box, const Propagator *propagator) {
    const Diffn *all = (const Diffn *)propagator;
    for (const Rectangle *one = all->items; one < all->items + all->count; one++) {
        for (const Rectangle *other = all->items; other < one; other++) {
            if (must_overlap(box, all, one, other) && must_overlap(box, all, other, one))
                return true;
        }
    }
    return false;
}

static const PropagatorType DIFFN = {
    .name = "rectangles",
    .priority = PRIORITY_MEDIUM,
    .propagate = diffn_propagate,
    .explain = diffn_explain,
    .check = diffn_check,
    .notify = diffn_notify,
    .cancel = diffn_cancel,
};

// How far a rectangle reaches past the origin.
static View new_reach(Loader *loader, const Rectangle *item, unsigned axis, int64_t origin) {
    Solver *solver = loader->solver;
    View start = view_plus(item->starts[axis], -origin);
    View size = item->sizes[axis];
    if (view_is_fixed(solver, size)) return view_plus(start, view_lower(solver, size));
    View reach = solver_new_range(solver, view_lower(solver, start) + view_lower(solver, size),
                                  view_upper(solver, start) + view_upper(solver, size));
    ScaledView terms[] = {{1, start}, {1, size}, {-1, reach}};
    linear_post_equal(loader, LITERAL_TRUE, terms, COUNT_OF(terms), 0);
    return reach;
}

static bool may_have_area(const Solver *solver, const Rectangle *item) {
    return view_upper(solver, item->sizes[0]) > 0 && view_upper(solver, item->sizes[1]) > 0;
}

// The part of an axis's extent that the rectangles use.
static View new_used_extent(Loader *loader, const Diffn *all, unsigned axis, Range extent) {
    Solver *solver = loader->solver;
    View *reaches = ARENA_ARRAY(&solver->arena, View, all->count);
    uint32_t count = 0;
    for (const Rectangle *item = all->items; item < all->items + all->count; item++) {
        if (may_have_area(solver, item))
            reaches[count++] = new_reach(loader, item, axis, extent.lower);
    }
    View used = solver_new_range(solver, 0, extent.upper - extent.lower);
    maximum_post(loader, reaches, count, used);
    return used;
}

// Along an axis the rectangles are tasks, and the extent of the other axis is their capacity. If it
// has room for all, the part that they use serves instead.
static void post_profile(Loader *loader, const Diffn *all, unsigned axis) {
    Solver *solver = loader->solver;
    Task *tasks = ARENA_ARRAY(&solver->arena, Task, all->count);
    Range extent = {INTEGER_LIMIT, -INTEGER_LIMIT};
    Wide demand = 0;
    uint32_t count = 0;
    for (const Rectangle *item = all->items; item < all->items + all->count; item++) {
        int64_t across = view_upper(solver, item->sizes[!axis]);
        if (!may_have_area(solver, item)) continue;
        tasks[count++] =
            (Task){item->starts[axis], item->sizes[axis], item->sizes[!axis], LITERAL_TRUE};
        extent.lower = least(extent.lower, view_lower(solver, item->starts[!axis]));
        extent.upper = greatest(extent.upper, view_upper(solver, item->starts[!axis]) + across);
        demand += across;
    }
    int64_t capacity = extent.upper - extent.lower;
    if (count == 0 || capacity >= INTEGER_LIMIT) return;
    time_table_post(solver, tasks, count,
                    demand <= capacity ? new_used_extent(loader, all, !axis, extent)
                                       : view_constant(capacity));
}

// No size may be negative.
void post_diffn(Loader *loader, const Constraint *constraint) {
    DiffnArguments diffn = diffn_arguments(loader->model, constraint);
    Solver *solver = loader->solver;
    Diffn *all = solver_add_propagator(solver, &DIFFN, sizeof *all);
    all->count = diffn.x.count;
    all->is_strict = diffn.strict != 0;
    all->items = ARENA_ARRAY(&solver->arena, Rectangle, all->count);
    all->moved = worklist_new(solver, all->count);
    OperandSpan places[AXES] = {diffn.x, diffn.y};
    OperandSpan sizes[AXES] = {diffn.widths, diffn.heights};
    for (uint32_t i = 0; i < all->count; i++) {
        Rectangle *rectangle = &all->items[i];
        for (unsigned axis = 0; axis < AXES; axis++) {
            rectangle->starts[axis] = loader_view(loader, places[axis].at[i]);
            rectangle->sizes[axis] = loader_view(loader, sizes[axis].at[i]);
            wake_on_bounds(solver, &all->base, rectangle->starts[axis], i);
            wake_on_lower(solver, &all->base, rectangle->sizes[axis], i);
        }
        worklist_add(&all->moved, i);
    }
    for (unsigned axis = 0; axis < AXES; axis++) post_profile(loader, all, axis);
}
