#include "propagators/logic/booleans.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/arguments.h"

// A short range in a small domain is also excluded value by value, which propagates more.
enum { SHORT_RANGE = 8, SMALL_DOMAIN = 256 };

void post_clause(Loader *loader, const Constraint *constraint) {
    LogicArguments logic = logic_arguments(loader->model, constraint);
    uint32_t count = logic.literals.count;
    Literal enforcer = loader_literal(loader, constraint->enforcer);
    Literal *literals = arena_allocate_raw(&loader->scratch, (count + 1) * sizeof *literals);
    for (uint32_t i = 0; i < count; i++) literals[i] = loader_literal(loader, logic.literals.at[i]);
    literals[count] = literal_negate(enforcer);
    solver_add_clause(loader->solver, literals, count + 1);
    if (constraint->reification != REIFY_EQUIVALENT) return;
    for (uint32_t i = 0; i < count; i++)
        SOLVER_CLAUSE(loader->solver, enforcer, literal_negate(literals[i]));
}

Literal booleans_conjunction(Solver *solver, Literal left, Literal right) {
    if (literal_is_true(solver, left) || literal_is_false(solver, right)) return right;
    if (literal_is_true(solver, right) || literal_is_false(solver, left)) return left;
    Literal both = solver_new_boolean(solver);
    SOLVER_CLAUSE(solver, literal_negate(both), left);
    SOLVER_CLAUSE(solver, literal_negate(both), right);
    SOLVER_CLAUSE(solver, both, literal_negate(left), literal_negate(right));
    return both;
}

// enforcer -> an odd number of the three is true
static void post_odd_triple(Solver *solver, Literal enforcer, Literal first, Literal second,
                            Literal third) {
    Literal unenforced = literal_negate(enforcer);
    SOLVER_CLAUSE(solver, unenforced, first, second, third);
    SOLVER_CLAUSE(solver, unenforced, first, literal_negate(second), literal_negate(third));
    SOLVER_CLAUSE(solver, unenforced, literal_negate(first), second, literal_negate(third));
    SOLVER_CLAUSE(solver, unenforced, literal_negate(first), literal_negate(second), third);
}

// An equivalence is one more literal in the parity. Pairs are folded into new Booleans until three
// literals remain.
void post_xor(Loader *loader, const Constraint *constraint) {
    LogicArguments logic = logic_arguments(loader->model, constraint);
    enum { TRIPLE = 3 };
    Solver *solver = loader->solver;
    uint32_t count = logic.literals.count;
    Literal enforcer = loader_literal(loader, constraint->enforcer);
    Literal *literals = ARENA_ARRAY(&loader->scratch, Literal, 2 * count + TRIPLE);
    for (uint32_t i = 0; i < count; i++) literals[i] = loader_literal(loader, logic.literals.at[i]);
    if (constraint->reification == REIFY_EQUIVALENT) {
        literals[count++] = literal_negate(enforcer);
        enforcer = LITERAL_TRUE;
    }
    while (count < TRIPLE) literals[count++] = LITERAL_FALSE;
    uint32_t first = 0;
    for (; count - first > TRIPLE; first += 2) {
        Literal parity = solver_new_boolean(solver);
        post_odd_triple(solver, LITERAL_TRUE, literals[first], literals[first + 1],
                        literal_negate(parity));
        literals[count++] = parity;
    }
    assert(count - first == TRIPLE && "folding leaves three literals");
    post_odd_triple(solver, enforcer, literals[first], literals[first + 1], literals[first + 2]);
}

// enforcer -> the view is outside lower..upper
static void exclude_range(Solver *solver, Literal enforcer, View view, int64_t lower,
                          int64_t upper) {
    lower = greatest(lower, view_lower(solver, view));
    upper = least(upper, view_upper(solver, view));
    Literal unenforced = literal_negate(enforcer);
    if (lower > upper) return;
    if (upper - lower < SHORT_RANGE &&
        view_upper(solver, view) - view_lower(solver, view) < SMALL_DOMAIN) {
        for (int64_t value = lower; value <= upper; value++) {
            SOLVER_CLAUSE(solver, unenforced, literal_negate(solver_equals(solver, view, value)));
        }
        if (lower == upper) return;
    }
    SOLVER_CLAUSE(solver, unenforced, solver_at_most(solver, view, lower - 1),
                  solver_at_least(solver, view, upper + 1));
}

void post_member(Loader *loader, const Constraint *constraint) {
    MemberArguments member = member_arguments(loader->model, constraint);
    Solver *solver = loader->solver;
    View view = loader_view(loader, member.item);
    Literal enforcer = loader_literal(loader, constraint->enforcer);
    IntSet bounds =
        int_set_of_range(&loader->scratch, view_lower(solver, view), view_upper(solver, view));
    IntSet inside = int_set_intersection(&loader->scratch, bounds, member.set);
    IntSet outside = int_set_difference(&loader->scratch, bounds, inside);
    for (size_t i = 0; i < outside.count; i++) {
        exclude_range(solver, enforcer, view, outside.ranges[i].lower, outside.ranges[i].upper);
    }
    if (constraint->reification != REIFY_EQUIVALENT) return;
    for (size_t i = 0; i < inside.count; i++) {
        exclude_range(solver, literal_negate(enforcer), view, inside.ranges[i].lower,
                      inside.ranges[i].upper);
    }
}
