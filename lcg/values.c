#include "lcg/values.h"

#include <assert.h>
#include <string.h>

#include "base/arithmetic.h"
#include "lcg/taken.h"
#include "sat/ladder.h"

View solver_new_integer(Solver *solver, IntSet domain) {
    int64_t lower = int_set_lower(domain);
    int64_t upper = int_set_upper(domain);
    if (lower == upper) return view_constant(lower);
    if (lower + 1 == upper) return view_plus(view_of_boolean(solver_new_boolean(solver)), lower);
    return view_of_side(engine_new_integer(&solver->engine, domain));
}

View solver_new_range(Solver *solver, int64_t lower, int64_t upper) {
    Range range = {lower, upper};
    return solver_new_integer(solver, (IntSet){&range, 1});
}

Literal solver_boolean(Solver *solver, Literal literal) {
    if (!engine_is_handle(&solver->engine, literal)) return literal;
    uint32_t sign = literal.code & 1U;
    uint32_t code = pair_map_get(&solver->booleans_of_handles, literal_variable(literal), 0);
    if (code == PAIR_MAP_ABSENT) {
        Literal handle = {literal.code ^ sign};
        Literal boolean = solver_new_boolean(solver);
        SOLVER_CLAUSE(solver, literal_negate(handle), boolean);
        SOLVER_CLAUSE(solver, handle, literal_negate(boolean));
        code = boolean.code;
        pair_map_put(&solver->booleans_of_handles, literal_variable(literal), 0, code);
    }
    return (Literal){code ^ sign};
}

bool view_was_allowed(const Solver *solver, View view, int64_t value) {
    IntSet domain = engine_holey_domain(&solver->engine, view_variable(view));
    return domain.count == 0 || int_set_contains(domain, variable_value(view, value));
}

int64_t values_allowed_from(const Solver *solver, View view, int64_t value) {
    const Ladder *ladder = solver->engine.ladders[view_variable(view)];
    if (!ladder) return value;
    return view_lower_in(view, ladder_strongest(ladder, view_at_least(view, value)));
}

// The position of the first equality whose value is at least `value`.
static size_t first_equality_from(const EqualityVec *equalities, int64_t value) {
    if (equalities->count == 0 || value <= equalities->items[0].value) return 0;
    uint64_t guess = (uint64_t)(value - equalities->items[0].value);
    if (guess < equalities->count && equalities->items[guess].value == value) return guess;
    size_t first = 0;
    size_t end = equalities->count;
    while (first < end) {
        size_t middle = (first + end) / 2;
        if (equalities->items[middle].value < value) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first;
}

static Literal boolean_equals(uint32_t variable, int64_t value) {
    if (value != 0 && value != 1) return LITERAL_FALSE;
    return (Literal){2 * variable + (value == 0)};
}

bool solver_find_equals(const Solver *solver, View view, int64_t value, Literal *literal) {
    uint32_t variable = view_variable(view);
    value = variable_value(view, value);
    if (!engine_is_integer(&solver->engine, variable)) {
        *literal = boolean_equals(variable, value);
        return true;
    }
    const EqualityVec *equalities = values_equalities(solver, variable);
    if (!equalities) return false;
    size_t position = first_equality_from(equalities, value);
    if (position == equalities->count || equalities->items[position].value != value) return false;
    *literal = equalities->items[position].literal;
    return true;
}

static void record_equality(Solver *solver, uint32_t variable, Equality equality) {
    if (variable >= solver->equalities.count) VEC_RESIZE(&solver->equalities, (size_t)variable + 1);
    EqualityVec *equalities = &solver->equalities.items[variable];
    size_t position = first_equality_from(equalities, equality.value);
    assert((position == equalities->count || equalities->items[position].value > equality.value) &&
           "a value has one literal");
    VEC_RESERVE(equalities, equalities->count + 1);
    Equality *place = equalities->items + position;
    memmove(place + 1, place, (equalities->count++ - position) * sizeof *place);
    *place = equality;
    assert(literal_variable(equality.literal) >= solver->owners.count &&
           "the literal is the newest variable");
    VEC_RESIZE(&solver->owners, (size_t)literal_variable(equality.literal) + 1);
    VEC_LAST(&solver->owners) = variable;
}

Literal solver_equals(Solver *solver, View view, int64_t value) {
    Literal equals;
    if (solver_find_equals(solver, view, value, &equals)) return equals;
    if (!view_contains(solver, view, value) || view_is_fixed(solver, view)) {
        assert(solver_level(solver) == 0 && "a literal made during search is undecided");
        return view_contains(solver, view, value) ? LITERAL_TRUE : LITERAL_FALSE;
    }
    Literal at_least = solver_at_least(solver, view, value);
    Literal at_most = solver_at_most(solver, view, value);
    equals = solver_new_boolean(solver);
    SOLVER_CLAUSE(solver, literal_negate(equals), at_least);
    SOLVER_CLAUSE(solver, literal_negate(equals), at_most);
    SOLVER_CLAUSE(solver, equals, literal_negate(at_least), literal_negate(at_most));
    record_equality(solver, view_variable(view), (Equality){variable_value(view, value), equals});
    return equals;
}

static bool is_removed(const Solver *solver, View view, int64_t value) {
    if (taken_from(solver, view_variable(view), variable_value(view, value))) return true;
    Literal equals;
    return solver_find_equals(solver, view, value, &equals) && literal_is_false(solver, equals);
}

bool view_contains(const Solver *solver, View view, int64_t value) {
    if (value < view_lower(solver, view) || value > view_upper(solver, view)) return false;
    return !is_removed(solver, view, value) && view_was_allowed(solver, view, value);
}

int64_t view_next(const Solver *solver, View view, int64_t value) {
    int64_t upper = view_upper(solver, view);
    value = greatest(value, view_lower(solver, view) - 1);
    while (value < upper) {
        value = values_allowed_from(solver, view, value + 1);
        if (!is_removed(solver, view, value)) return value;
    }
    return upper + 1;
}

static uint64_t count_free(const Solver *solver, uint32_t variable, int64_t lower, int64_t upper) {
    uint64_t count = (uint64_t)(upper - lower) + 1;
    if (!taken_memberships(solver, variable)) return count;
    for (; lower <= upper; lower += VALUES_PER_WORD) {
        uint64_t beyond = (uint64_t)greatest(0, VALUES_PER_WORD - 1 - (upper - lower));
        count -= count_set_bits(taken_word_from(solver, variable, lower) << beyond);
    }
    return count;
}

// Counts the values that are neither in a hole nor taken.
static uint64_t count_allowed(const Solver *solver, uint32_t variable, int64_t lower,
                              int64_t upper) {
    IntSet domain = engine_holey_domain(&solver->engine, variable);
    if (domain.count == 0) return count_free(solver, variable, lower, upper);
    uint64_t count = 0;
    size_t position = int_set_range_reaching(domain, lower);
    for (; position < domain.count && domain.ranges[position].lower <= upper; position++) {
        Range range = domain.ranges[position];
        count +=
            count_free(solver, variable, greatest(range.lower, lower), least(range.upper, upper));
    }
    return count;
}

static uint64_t count_between(const Solver *solver, View view, int64_t first, int64_t last) {
    assert(first >= view_lower(solver, view) && first <= last && last <= view_upper(solver, view) &&
           "values are counted within the bounds");
    int64_t one_end = variable_value(view, first);
    int64_t lower = least(one_end, variable_value(view, last));
    int64_t upper = greatest(one_end, variable_value(view, last));
    uint32_t variable = view_variable(view);
    uint64_t count = count_allowed(solver, variable, lower, upper);
    const EqualityVec *equalities = values_equalities(solver, variable);
    if (!equalities) return count;
    bool may_be_taken = taken_memberships(solver, variable) != NULL;
    size_t position = first_equality_from(equalities, lower);
    for (; position < equalities->count && equalities->items[position].value <= upper; position++) {
        Equality equality = equalities->items[position];
        if (may_be_taken && taken_from(solver, variable, equality.value)) continue;
        count -= literal_is_false(solver, equality.literal);
    }
    return count;
}

uint64_t view_size(const Solver *solver, View view) {
    return count_between(solver, view, view_lower(solver, view), view_upper(solver, view));
}

int64_t values_at_rank(const Solver *solver, View view, uint64_t rank) {
    int64_t first = view_lower(solver, view);
    int64_t last = view_upper(solver, view);
    while (first < last) {
        int64_t middle = first + (last - first) / 2;
        uint64_t count = count_between(solver, view, first, middle);
        if (count > rank) {
            last = middle;
        } else {
            first = middle + 1;
            rank -= count;
        }
    }
    return first;
}
