#include "propagators/linear/linear.h"

#include <assert.h>

#include "base/sort.h"
#include "model/arguments.h"
#include "propagators/difference/difference.h"
#include "propagators/linear/cardinality.h"
#include "propagators/linear/sum.h"

// Two variables with no more values than this are related value by value, by clauses.
enum { MOST_VALUES_IF_DIFFERENT = 24, MOST_VALUES_IF_EQUAL = 64 };

// Three narrower terms are rarely times, and gain nothing from the difference graph.
enum { NARROWEST_WIDE_TERM = 48 };

// Explanations and slacks take a few more steps beyond the sum of all magnitudes.
#define LARGEST_MAGNITUDE ((Wide)1 << 125)

typedef enum { RELATION_AT_MOST, RELATION_EQUAL, RELATION_DIFFERENT } Relation;

static bool refuse(Loader *loader) {
    loader->refusal = "a linear expression whose terms add up beyond 125 bits is not supported";
    return false;
}

static bool fits(const Solver *solver, const ScaledView *terms, size_t count) {
    Wide total = 0;
    for (size_t i = 0; i < count && total < LARGEST_MAGNITUDE; i++) {
        View bare = view_of_side(terms[i].view.side);
        int64_t largest =
            greatest(magnitude(view_lower(solver, bare)), magnitude(view_upper(solver, bare)));
        total += wide_magnitude(terms[i].coefficient) * (largest + magnitude(terms[i].view.offset));
    }
    return total < LARGEST_MAGNITUDE;
}

static bool add_term(Loader *loader, Sum *sum, Side side, Wide coefficient) {
    const Engine *engine = &loader->solver->engine;
    if (engine_lower(engine, side) == engine_upper(engine, side)) {
        sum->limit -= coefficient * engine_lower(engine, side);
    } else if (coefficient != 0) {
        if (wide_magnitude(coefficient) > INT64_MAX) return refuse(loader);
        Term term = {(int64_t)wide_magnitude(coefficient),
                     coefficient > 0 ? side : side_opposite(side)};
        sum->terms[sum->count++] = term;
    }
    return true;
}

// Merges the terms on each variable, and moves offsets and fixed variables into the limit.
static bool normalize(Loader *loader, const ScaledView *terms, size_t count, Sum *sum) {
    if (!fits(loader->solver, terms, count)) return refuse(loader);
    Keyed *order = arena_allocate_raw(&loader->scratch, count * sizeof *order);
    for (uint32_t i = 0; i < count; i++) order[i] = (Keyed){view_variable(terms[i].view), i};
    sort_keyed(order, count);
    sum->terms = arena_allocate_raw(&loader->scratch, count * sizeof *sum->terms);
    Wide coefficient = 0;
    for (size_t i = 0; i < count; i++) {
        ScaledView term = terms[order[i].index];
        sum->limit -= (Wide)term.coefficient * term.view.offset;
        coefficient +=
            side_is_negative(term.view.side) ? -(Wide)term.coefficient : term.coefficient;
        if (i + 1 < count && order[i + 1].key == order[i].key) continue;
        if (!add_term(loader, sum, side_of(view_variable(term.view)), coefficient)) return false;
        coefficient = 0;
    }
    return true;
}

// Rounds the limit down, and says whether it was a multiple.
static bool divide_by_common_factor(Sum *sum) {
    int64_t factor = 0;
    for (uint32_t i = 0; i < sum->count && factor != 1; i++)
        factor = greatest_common_divisor(sum->terms[i].coefficient, factor);
    if (factor <= 1) return true;
    for (uint32_t i = 0; i < sum->count; i++) sum->terms[i].coefficient /= factor;
    bool exact = sum->limit % factor == 0;
    sum->limit = wide_divide_down(sum->limit, factor);
    return exact;
}

static Sum negated_terms(Loader *loader, const Sum *sum) {
    Sum negated = {sum->enforcer, sum->count, NULL, -sum->limit};
    negated.terms = arena_copy(&loader->scratch, sum->terms, sum->count, sizeof *sum->terms);
    for (uint32_t i = 0; i < sum->count; i++)
        negated.terms[i].side = side_opposite(sum->terms[i].side);
    return negated;
}

typedef struct {
    Wide lowest, highest;
    int64_t smallest_coefficient;
    uint32_t integers; // terms that are not Booleans
    uint32_t wide_terms;
} Extent;

static Extent extent_of(const Engine *engine, const Sum *sum) {
    SumExtremes bounds = sum_extremes(engine, sum);
    Extent extent = {
        .lowest = bounds.lowest, .highest = bounds.highest, .smallest_coefficient = INT64_MAX};
    for (uint32_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        extent.smallest_coefficient = least(extent.smallest_coefficient, term.coefficient);
        extent.wide_terms += engine_upper(engine, term.side) - engine_lower(engine, term.side) >=
                             NARROWEST_WIDE_TERM;
        extent.integers += engine_is_integer(engine, side_variable(term.side));
    }
    return extent;
}

static void forbid_enforcer(Solver *solver, const Sum *sum) {
    SOLVER_CLAUSE(solver, literal_negate(sum->enforcer));
}

// For a sum that holds unless every term is at its upper bound.
static void post_as_clause(Loader *loader, const Sum *sum) {
    assert(sum->count >= 2 && "a single term is a bound");
    Solver *solver = loader->solver;
    Literal *clause = ARENA_ARRAY(&loader->scratch, Literal, sum->count + 1);
    for (uint32_t i = 0; i < sum->count; i++) {
        View view = view_of_side(sum->terms[i].side);
        clause[i] = solver_at_most(solver, view, view_upper(solver, view) - 1);
    }
    clause[sum->count] = literal_negate(sum->enforcer);
    solver_add_clause(solver, clause, sum->count + 1);
}

// The literal for coefficient * side <= limit.
static Literal term_at_most(Solver *solver, Term term, Wide limit) {
    assert(term.coefficient > 0 && "a term's sign is in its side");
    View view = view_of_side(term.side);
    Wide highest = wide_divide_down(limit, term.coefficient);
    return solver_at_most(
        solver, view, clamp_wide(highest, view_lower(solver, view) - 1, view_upper(solver, view)));
}

// For two terms of which one is a Boolean: each of its values bounds the other term.
static void post_by_cases(Solver *solver, const Sum *sum) {
    bool boolean_first = !engine_is_integer(&solver->engine, side_variable(sum->terms[0].side));
    Term boolean = sum->terms[!boolean_first];
    Term other = sum->terms[boolean_first];
    assert(sum->count == 2 && !engine_is_integer(&solver->engine, side_variable(boolean.side)) &&
           "one of two terms is a Boolean");
    Wide rest = sum->limit + (side_is_negative(boolean.side) ? boolean.coefficient : 0);
    Literal unenforced = literal_negate(sum->enforcer);
    Literal is_low = literal_negate((Literal){boolean.side.code});
    Literal if_low = term_at_most(solver, other, rest);
    Literal if_high = term_at_most(solver, other, rest - boolean.coefficient);
    SOLVER_CLAUSE(solver, unenforced, is_low, if_high);
    SOLVER_CLAUSE(solver, unenforced, if_low);
}

static void post_at_most(Loader *loader, const Sum *sum) {
    Solver *solver = loader->solver;
    Extent extent = extent_of(&solver->engine, sum);
    if (extent.highest <= sum->limit) return;
    if (extent.lowest > sum->limit) {
        forbid_enforcer(solver, sum);
    } else if (sum->count == 1) {
        SOLVER_CLAUSE(solver, literal_negate(sum->enforcer),
                      term_at_most(solver, sum->terms[0], sum->limit));
    } else if (extent.highest - extent.smallest_coefficient <= sum->limit) {
        post_as_clause(loader, sum);
    } else if (sum->count == 2 && extent.integers < 2) {
        post_by_cases(solver, sum);
    } else if ((sum->count == 2 || extent.wide_terms >= 2) && difference_accepts(sum)) {
        difference_post(loader, sum);
    } else if (!cardinality_post(solver, sum, loader->sums)) {
        sum_post_at_most(solver, sum);
    }
}

// The literal for coefficient * side = total.
static Literal term_equals(Solver *solver, Term term, Wide total) {
    assert(term.coefficient > 0 && "a term's sign is in its side");
    View view = view_of_side(term.side);
    if (total % term.coefficient != 0) return LITERAL_FALSE;
    int64_t value = clamp_wide(total / term.coefficient, view_lower(solver, view) - 1,
                               view_upper(solver, view) + 1);
    return solver_equals(solver, view, value);
}

static uint64_t term_size(const Solver *solver, Term term) {
    return view_size(solver, view_of_side(term.side));
}

// For two terms: each value of the one at `position` requires, or forbids, one of the other.
static void post_by_values(Solver *solver, const Sum *sum, uint32_t position, bool required) {
    assert(sum->count == 2 && "one term decides the other");
    Term term = sum->terms[position];
    View view = view_of_side(term.side);
    int64_t upper = view_upper(solver, view);
    for (int64_t value = view_lower(solver, view); value <= upper;
         value = view_next(solver, view, value)) {
        Literal partner = term_equals(solver, sum->terms[1 - position],
                                      sum->limit - (Wide)term.coefficient * value);
        if (!required && literal_is_false(solver, partner)) continue;
        Literal differs = literal_negate(solver_equals(solver, view, value));
        SOLVER_CLAUSE(solver, literal_negate(sum->enforcer), differs,
                      required ? partner : literal_negate(partner));
        if (value >= view_upper(solver, view)) break;
    }
}

static void post_equal(Loader *loader, const Sum *sum) {
    Solver *solver = loader->solver;
    if (sum->count == 1) {
        SOLVER_CLAUSE(solver, literal_negate(sum->enforcer),
                      term_equals(solver, sum->terms[0], sum->limit));
        return;
    }
    Sum negated = negated_terms(loader, sum);
    post_at_most(loader, sum);
    post_at_most(loader, &negated);
    if (sum->count != 2 || extent_of(&solver->engine, sum).integers < 2) return;
    if (term_size(solver, sum->terms[0]) > MOST_VALUES_IF_EQUAL ||
        term_size(solver, sum->terms[1]) > MOST_VALUES_IF_EQUAL)
        return;
    post_by_values(solver, sum, 0, true);
    post_by_values(solver, sum, 1, true);
}

static void post_different(Loader *loader, const Sum *sum) {
    Solver *solver = loader->solver;
    Extent extent = extent_of(&solver->engine, sum);
    if (sum->limit < extent.lowest || sum->limit > extent.highest) return;
    if (sum->count == 0) {
        forbid_enforcer(solver, sum);
    } else if (sum->count == 1) {
        SOLVER_CLAUSE(solver, literal_negate(sum->enforcer),
                      literal_negate(term_equals(solver, sum->terms[0], sum->limit)));
    } else if (sum->limit == extent.lowest || sum->limit == extent.highest) {
        Sum strict = sum->limit == extent.highest ? *sum : negated_terms(loader, sum);
        strict.limit--;
        post_at_most(loader, &strict);
    } else if (loader->has_lazy_disequalities) {
        sum_post_different(solver, sum);
    } else if (sum->count == 2 && term_size(solver, sum->terms[0]) <= MOST_VALUES_IF_DIFFERENT) {
        post_by_values(solver, sum, 0, false);
    } else if (sum->count == 2 && term_size(solver, sum->terms[1]) <= MOST_VALUES_IF_DIFFERENT) {
        post_by_values(solver, sum, 1, false);
    } else {
        sum_prepare_values(solver, sum);
        sum_post_different(solver, sum);
    }
}

// Defines a variable as the sum of these terms.
static Term partial_sum(Loader *loader, const Term *terms, uint32_t count) {
    Sum part = {LITERAL_TRUE, count, ARENA_ARRAY(&loader->scratch, Term, count + 1), 0};
    int64_t factor = 0;
    for (uint32_t i = 0; i < count; i++)
        factor = greatest_common_divisor(terms[i].coefficient, factor);
    for (uint32_t i = 0; i < count; i++)
        part.terms[i] = (Term){terms[i].coefficient / factor, terms[i].side};
    SumExtremes bounds = sum_extremes(&loader->solver->engine, &part);
    Range range = {(int64_t)bounds.lowest, (int64_t)bounds.highest};
    assert(range.lower == bounds.lowest && range.upper == bounds.highest &&
           "a partial sum fits in a variable");
    Side total = engine_new_integer(&loader->solver->engine, (IntSet){&range, 1});
    part.terms[part.count++] = (Term){1, side_opposite(total)};
    post_equal(loader, &part);
    return (Term){factor, total};
}

// The limit must lie strictly between the sum's bounds.
static bool will_be_encoded(Loader *loader, Relation relation, const Sum *sum) {
    if (relation == RELATION_DIFFERENT) return false;
    if (!cardinality_accepts(loader->solver, sum, loader->sums)) return false;
    if (relation == RELATION_AT_MOST) return true;
    Sum negated = negated_terms(loader, sum);
    return cardinality_accepts(loader->solver, &negated, loader->sums);
}

// An encoding that was asked for needs the sum whole: it does not apply to a sum of partial sums.
// An enforced sum is mostly idle, and its partial sums would be kept up to date all the same.
static bool is_worth_splitting(Loader *loader, Relation relation, const Sum *sum) {
    const Engine *engine = &loader->solver->engine;
    if (sum->count < loader->solver->settings->partial_sums) return false;
    if (!literal_equals(sum->enforcer, LITERAL_TRUE)) return false;
    Extent extent = extent_of(engine, sum);
    bool is_trivial = extent.highest - extent.smallest_coefficient <= sum->limit ||
                      extent.lowest + extent.smallest_coefficient >= sum->limit;
    return !is_trivial && sum_is_narrow(engine, sum) && !will_be_encoded(loader, relation, sum);
}

// A nogood can then speak of a group's total, which many assignments of its terms share.
static void split_into_partial_sums(Loader *loader, Sum *sum) {
    uint32_t size = 2;
    while (size * size < sum->count) size++;
    uint32_t groups = 0;
    for (uint32_t first = 0; first < sum->count; first += size) {
        uint32_t count = sum->count - first < size ? sum->count - first : size;
        sum->terms[groups++] =
            count > 1 ? partial_sum(loader, sum->terms + first, count) : sum->terms[first];
    }
    sum->count = groups;
}

static void post_normalized(Loader *loader, Relation relation, Sum *sum) {
    bool exact = divide_by_common_factor(sum);
    if (is_worth_splitting(loader, relation, sum)) split_into_partial_sums(loader, sum);
    if (relation == RELATION_AT_MOST) {
        post_at_most(loader, sum);
    } else if (relation == RELATION_DIFFERENT) {
        if (exact) post_different(loader, sum);
    } else if (exact) {
        post_equal(loader, sum);
    } else {
        forbid_enforcer(loader->solver, sum);
    }
}

// With `negated`, it posts the relation's opposite.
static void post_relation(Loader *loader, Relation relation, bool negated, Sum sum,
                          const ScaledView *terms, size_t count) {
    if (literal_is_false(loader->solver, sum.enforcer)) return;
    if (literal_is_true(loader->solver, sum.enforcer)) sum.enforcer = LITERAL_TRUE;
    ArenaMark mark = arena_mark(&loader->scratch);
    if (normalize(loader, terms, count, &sum)) {
        if (negated && relation == RELATION_AT_MOST) {
            sum = negated_terms(loader, &sum);
            sum.limit--;
        } else if (negated) {
            relation = relation == RELATION_EQUAL ? RELATION_DIFFERENT : RELATION_EQUAL;
        }
        post_normalized(loader, relation, &sum);
    }
    arena_release(&loader->scratch, mark);
}

void linear_post_at_most(Loader *loader, Literal enforcer, const ScaledView *terms, size_t count,
                         int64_t limit) {
    post_relation(loader, RELATION_AT_MOST, false, (Sum){.enforcer = enforcer, .limit = limit},
                  terms, count);
}

void linear_post_equal(Loader *loader, Literal enforcer, const ScaledView *terms, size_t count,
                       int64_t limit) {
    post_relation(loader, RELATION_EQUAL, false, (Sum){.enforcer = enforcer, .limit = limit}, terms,
                  count);
}

void linear_post_different(Loader *loader, Literal enforcer, const ScaledView *terms, size_t count,
                           int64_t limit) {
    post_relation(loader, RELATION_DIFFERENT, false, (Sum){.enforcer = enforcer, .limit = limit},
                  terms, count);
}

void linear_post_precedence(Loader *loader, Literal enforcer, View earlier, int64_t gap,
                            View later) {
    ScaledView terms[] = {{1, earlier}, {-1, later}};
    linear_post_at_most(loader, enforcer, terms, COUNT_OF(terms), -gap);
}

static Relation relation_of(Kind kind) {
    if (kind == KIND_LINEAR_LE) return RELATION_AT_MOST;
    return kind == KIND_LINEAR_EQ ? RELATION_EQUAL : RELATION_DIFFERENT;
}

void post_linear(Loader *loader, const Constraint *constraint) {
    LinearArguments linear = linear_arguments(loader->model, constraint);
    uint32_t count = linear.terms.count;
    ScaledView *terms = arena_allocate_raw(&loader->scratch, count * sizeof *terms);
    for (uint32_t i = 0; i < count; i++) {
        terms[i] = (ScaledView){linear.coefficients.at[i], loader_view(loader, linear.terms.at[i])};
    }
    Relation relation = relation_of(constraint->kind);
    Sum sum = {.enforcer = loader_literal(loader, constraint->enforcer), .limit = linear.limit};
    post_relation(loader, relation, false, sum, terms, count);
    if (constraint->reification != REIFY_EQUIVALENT) return;
    sum.enforcer = literal_negate(sum.enforcer);
    post_relation(loader, relation, true, sum, terms, count);
}
