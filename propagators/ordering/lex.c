// Bounds consistency for left <= right in lexicographic order (Frisch et al., CP 2002). A position
// is tied if its left cannot be below its right. At the first position that is not, left <= right;
// and strictly so if, were it tied too, a later position would decide for the wrong side.
#include "propagators/ordering/lex.h"

#include <assert.h>

#include "lcg/box.h"
#include "model/arguments.h"
#include "propagators/by_value.h"
#include "propagators/load/globals.h"
#include "propagators/premises.h"

enum { LOWERS_LEFT = 1, IS_STRICT = 2, VARIANTS = 4 };

typedef struct {
    Propagator base;
    const View *left, *right;
    uint32_t count;
    bool is_strict;
    // Restored on backtracking:
    int64_t first_open, last_read;
} Lex;

// How far left is at least above right. Tied positions have 0 or more.
static int64_t least_excess(const Solver *solver, const Lex *lex, int64_t position) {
    return view_lower(solver, lex->left[position]) - view_upper(solver, lex->right[position]);
}

static bool lex_notify(Solver *solver, Propagator *propagator, uint32_t position,
                       const Event *event) {
    (void)solver;
    (void)event;
    return position <= ((const Lex *)propagator)->last_read;
}

static bool order(Solver *solver, const Lex *lex, uint32_t position, bool is_strict) {
    View left = lex->left[position];
    View right = lex->right[position];
    uint32_t detail = position * VARIANTS + (is_strict ? IS_STRICT : 0);
    return tighten_lower(solver, right, view_lower(solver, left) + is_strict,
                         cause_of(&lex->base, detail)) &&
           tighten_upper(solver, left, view_upper(solver, right) - is_strict,
                         cause_of(&lex->base, detail + LOWERS_LEFT));
}

static bool lex_propagate(Solver *solver, Propagator *propagator) {
    Lex *lex = (Lex *)propagator;
    uint32_t open = (uint32_t)lex->first_open;
    for (; open + 1 < lex->count && least_excess(solver, lex, open) >= 0; open++) {
        if (!order(solver, lex, open, false)) return false;
    }
    uint32_t next = open + 1;
    while (next < lex->count && least_excess(solver, lex, next) == 0) next++;
    solver_count_work(solver, next - (uint64_t)lex->first_open);
    if (open != lex->first_open) solver_set(solver, &lex->first_open, open);
    if (next != lex->last_read) solver_set(solver, &lex->last_read, next);
    return order(solver, lex, open,
                 next < lex->count ? least_excess(solver, lex, next) > 0 : lex->is_strict);
}

static void add_tie(Reason *reason, const Lex *lex, uint32_t position) {
    reason_add_above(reason, view_plus(lex->left[position], 1), lex->right[position]);
}

static void add_wrong_suffix(Reason *reason, const Lex *lex, uint32_t position) {
    for (; position < lex->count; position++) {
        if (reason_lower(reason, lex->left[position]) >
            reason_upper(reason, lex->right[position])) {
            reason_add_above(reason, lex->left[position], lex->right[position]);
            return;
        }
        add_tie(reason, lex, position);
    }
    assert(lex->is_strict && "a suffix that is tied to the end is wrong only for a strict order");
}

static void lex_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                        Bound needed) {
    const Lex *lex = (const Lex *)propagator;
    uint32_t position = detail / VARIANTS;
    assert(position < lex->count && "the detail names a position");
    bool is_strict = detail & IS_STRICT;
    for (uint32_t i = 0; i < position; i++) add_tie(reason, lex, i);
    if (is_strict) add_wrong_suffix(reason, lex, position + 1);
    View left = lex->left[position];
    View right = lex->right[position];
    if (detail & LOWERS_LEFT) {
        reason_add_at_most(reason, right, view_upper_in(left, needed) + is_strict);
    } else {
        reason_add_at_least(reason, left, view_lower_in(right, needed) - is_strict);
    }
}

// Compares the least left with the greatest right.
static bool lex_check(const Box *box, const Propagator *propagator) {
    const Lex *lex = (const Lex *)propagator;
    for (uint32_t i = 0; i < lex->count; i++) {
        int64_t left = box_lower(box, lex->left[i]);
        int64_t right = box_upper(box, lex->right[i]);
        if (left != right) return left > right;
    }
    return lex->is_strict;
}

static const PropagatorType LEX = {
    .name = "lex",
    .priority = PRIORITY_CHEAP,
    .propagate = lex_propagate,
    .explain = lex_explain,
    .check = lex_check,
    .notify = lex_notify,
};

void lex_post(Solver *solver, View *left, View *right, uint32_t length, bool is_strict) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < length; i++) {
        if (views_are_same(left[i], right[i])) continue;
        left[count] = left[i];
        right[count++] = right[i];
    }
    if (count == 0) {
        SOLVER_CLAUSE(solver, is_strict ? LITERAL_FALSE : LITERAL_TRUE);
        return;
    }
    Lex *lex = solver_add_propagator(solver, &LEX, sizeof *lex);
    *lex = (Lex){lex->base, left, right, count, is_strict, 0, count};
    for (uint32_t i = 0; i < count; i++) {
        wake_on_lower(solver, &lex->base, left[i], i);
        wake_on_upper(solver, &lex->base, right[i], i);
    }
}

void post_lex_less(Loader *loader, const Constraint *constraint) {
    LexArguments given = lex_arguments(loader->model, constraint);
    View *left = loader_views(loader, given.left);
    View *right = loader_views(loader, given.right);
    lex_post(loader->solver, left, right, given.left.count, given.strict != 0);
}
