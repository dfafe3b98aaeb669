// Products, quotients, remainders and powers. The common shapes become clauses, linear constraints
// or a selection; the rest go to interval propagation.
#include <assert.h>

#include "model/arguments.h"
#include "propagators/arithmetic/interval_function.h"
#include "propagators/by_value.h"
#include "propagators/element/lookup.h"
#include "propagators/element/selection.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"

enum { WIDEST_SPAN_FOR_LOOKUP = 128, WIDEST_SPAN_FOR_LOOKUP_ON_REQUEST = 4096 };

typedef struct {
    View left, right, result;
} Operands;

static Operands operands_of(Loader *loader, const Constraint *constraint) {
    BinaryArguments call = binary_arguments(loader->model, constraint);
    View left = loader_view(loader, call.left);
    View right = loader_view(loader, call.right);
    return (Operands){left, right, loader_view(loader, call.result)};
}

static void post_on_intervals(Loader *loader, const Operation *operation, Operands operands) {
    interval_function_post(loader->solver, operation, operands.left, operands.right,
                           operands.result);
}

// With the right operand fixed and few values on the left, lists the results. Returns false if
// that does not apply.
static bool post_as_lookup(Loader *loader, const Operation *operation, Operands operands,
                           Strength strength) {
    Solver *solver = loader->solver;
    int64_t span = view_span(solver, operands.left);
    int64_t widest =
        strength == STRENGTH_DOMAIN ? WIDEST_SPAN_FOR_LOOKUP_ON_REQUEST : WIDEST_SPAN_FOR_LOOKUP;
    if (strength == STRENGTH_BOUNDS || span > widest || !view_is_fixed(solver, operands.right)) {
        return false;
    }
    int64_t first = view_lower(solver, operands.left);
    int64_t right = view_lower(solver, operands.right);
    int64_t *entries = ARENA_ARRAY(&loader->scratch, int64_t, (size_t)span + 1);
    for (int64_t i = 0; i <= span; i++) {
        if (!operation->apply(first + i, right, &entries[i])) return false;
    }
    lookup_post(loader, operands.left, first, entries, operands.result, strength);
    return true;
}

static bool is_zero_or_one(const Solver *solver, View view) {
    return view_lower(solver, view) == 0 && view_upper(solver, view) == 1;
}

static void post_gated(Loader *loader, View gate, View factor, View result) {
    assert(is_zero_or_one(loader->solver, gate) && "the gate is a Boolean");
    Solver *solver = loader->solver;
    Literal open = solver_equals(solver, gate, 1);
    if (!is_zero_or_one(solver, factor)) {
        Choice choices[] = {{open, factor}, {literal_negate(open), view_constant(0)}};
        selection_post(loader, choices, 2, result);
    } else if (by_value_keep_positions(solver, result, 0, 2)) {
        Literal other = solver_at_least(solver, factor, 1);
        Literal both = solver_at_least(solver, result, 1);
        SOLVER_CLAUSE(solver, literal_negate(both), open);
        SOLVER_CLAUSE(solver, literal_negate(both), other);
        SOLVER_CLAUSE(solver, both, literal_negate(open), literal_negate(other));
    }
}

static bool is_simpler_factor(const Solver *solver, View factor, View other) {
    return view_is_fixed(solver, factor) ||
           (is_zero_or_one(solver, factor) && !view_is_fixed(solver, other));
}

void post_times(Loader *loader, const Constraint *constraint) {
    Solver *solver = loader->solver;
    Operands times = operands_of(loader, constraint);
    if (is_simpler_factor(solver, times.left, times.right)) {
        times = (Operands){times.right, times.left, times.result};
    }
    if (view_is_fixed(solver, times.right)) {
        ScaledView terms[] = {{view_lower(solver, times.right), times.left}, {-1, times.result}};
        linear_post_equal(loader, LITERAL_TRUE, terms, 2, 0);
    } else if (is_zero_or_one(solver, times.right)) {
        post_gated(loader, times.right, times.left, times.result);
    } else if (views_are_same(times.left, times.right)) {
        times.right = view_constant(2);
        post_on_intervals(loader, &operation_power, times);
    } else {
        post_on_intervals(loader, &operation_times, times);
    }
}

// Negates operands so that the dividend is at least 0 and the divisor a positive constant, and
// returns that constant; or 0, if they cannot be.
static int64_t make_natural(const Solver *solver, Operands *operands, bool is_quotient) {
    int64_t divisor = view_lower(solver, operands->right);
    bool is_negative = view_lower(solver, operands->left) < 0;
    if (divisor == 0 || !view_is_fixed(solver, operands->right)) return 0;
    if (is_negative && view_upper(solver, operands->left) > 0) return 0;
    if (is_negative) operands->left = view_negate(operands->left);
    if (is_negative != (is_quotient && divisor < 0))
        operands->result = view_negate(operands->result);
    assert(view_lower(solver, operands->left) >= 0 && "the dividend is not negative");
    return magnitude(divisor);
}

// Intervals cannot see that two operands are one, and would try a wide one value by value.
static void post_by_variable(Loader *loader, const Operation *operation, Operands operands) {
    linear_post_different(loader, LITERAL_TRUE, &(ScaledView){1, operands.right}, 1, 0);
    if (views_are_same(operands.left, operands.right)) {
        operands.left = operands.right = view_constant(1);
    }
    post_on_intervals(loader, operation, operands);
}

void post_divide(Loader *loader, const Constraint *constraint) {
    Operands divide = operands_of(loader, constraint);
    if (post_as_lookup(loader, &operation_divide, divide, constraint->strength)) return;
    int64_t divisor = make_natural(loader->solver, &divide, true);
    if (divisor == 0) {
        post_by_variable(loader, &operation_divide, divide);
        return;
    }
    ScaledView excess[] = {{divisor, divide.result}, {-1, divide.left}};
    ScaledView remainder[] = {{-divisor, divide.result}, {1, divide.left}};
    linear_post_at_most(loader, LITERAL_TRUE, excess, 2, 0);
    linear_post_at_most(loader, LITERAL_TRUE, remainder, 2, divisor - 1);
}

void post_modulo(Loader *loader, const Constraint *constraint) {
    Solver *solver = loader->solver;
    Operands modulo = operands_of(loader, constraint);
    if (post_as_lookup(loader, &operation_modulo, modulo, constraint->strength)) return;
    if (views_are_same(modulo.right, modulo.result)) SOLVER_CLAUSE(solver, LITERAL_FALSE);
    int64_t divisor = make_natural(solver, &modulo, false);
    if (divisor == 0) {
        post_by_variable(loader, &operation_modulo, modulo);
        return;
    }
    View quotient = solver_new_range(solver, view_lower(solver, modulo.left) / divisor,
                                     view_upper(solver, modulo.left) / divisor);
    if (!by_value_keep_positions(solver, modulo.result, 0, (uint64_t)divisor)) return;
    ScaledView terms[] = {{divisor, quotient}, {1, modulo.result}, {-1, modulo.left}};
    linear_post_equal(loader, LITERAL_TRUE, terms, 3, 0);
}

// The powers of -1 lie on both sides of zero, so intervals would rule it out exponent by exponent.
static void keep_powers_of_minus_one_from_zero(Solver *solver, Operands power) {
    if (!view_contains(solver, power.left, -1) || view_is_fixed(solver, power.right)) return;
    SOLVER_CLAUSE(solver, literal_negate(solver_equals(solver, power.left, -1)),
                  literal_negate(solver_equals(solver, power.result, 0)));
}

void post_power(Loader *loader, const Constraint *constraint) {
    Operands power = operands_of(loader, constraint);
    bool by_value = constraint->strength == STRENGTH_DOMAIN;
    if (by_value && post_as_lookup(loader, &operation_power, power, STRENGTH_DOMAIN)) return;
    keep_powers_of_minus_one_from_zero(loader->solver, power);
    post_on_intervals(loader, &operation_power, power);
}
