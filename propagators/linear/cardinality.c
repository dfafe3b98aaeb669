#include "propagators/linear/cardinality.h"

#include "encodings/inequality.h"

enum { MOST_STEPS_OF_AN_INTEGER = 1 << 16, MOST_CLAUSES = 1 << 20 };

typedef VEC(Addend) AddendVec;

static void add_clause(void *solver, const Literal *literals, size_t count) {
    solver_add_clause(solver, literals, count);
}

static Literal new_literal(void *solver) {
    return solver_new_boolean(solver);
}

static bool is_pseudo_boolean(const Solver *solver, const Sum *sum) {
    uint32_t integers = 0;
    Wide total = 0;
    for (uint32_t i = 0; i < sum->count; i++) {
        View view = view_of_side(sum->terms[i].side);
        int64_t steps = view_upper(solver, view) - view_lower(solver, view);
        integers += steps > 1;
        total += (Wide)sum->terms[i].coefficient * steps;
        if (integers > 1 || steps > MOST_STEPS_OF_AN_INTEGER) return false;
    }
    return total < LARGEST_TOTAL_WEIGHT;
}

// An integer counts as if it lay between the last value that the other terms cannot make too
// large and the first that is too large whatever they are. They are all Booleans.
static Range range_that_matters(const Solver *solver, const Sum *sum, uint32_t place) {
    View view = view_of_side(sum->terms[place].side);
    Range range = {view_lower(solver, view), view_upper(solver, view)};
    if (range.upper - range.lower <= 1) return range;
    int64_t coefficient = sum->terms[place].coefficient;
    SumExtremes bounds = sum_extremes(&solver->engine, sum);
    Wide least_room = sum->limit - (bounds.highest - (Wide)coefficient * range.upper);
    Wide most_room = sum->limit - (bounds.lowest - (Wide)coefficient * range.lower);
    Wide safe = wide_divide_down(least_room, coefficient);
    Wide excessive = wide_divide_down(most_room, coefficient) + 1;
    return (Range){clamp_wide(safe, range.lower, range.upper),
                   clamp_wide(excessive, range.lower, range.upper)};
}

// Each term is the chain of its bounds. The caller frees the addends.
static Inequality inequality_of(Solver *solver, const Sum *sum) {
    AddendVec addends = {0};
    Wide limit = sum->limit;
    for (uint32_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        View view = view_of_side(term.side);
        Range range = range_that_matters(solver, sum, i);
        limit -= (Wide)term.coefficient * range.lower;
        for (int64_t value = range.lower + 1; value <= range.upper; value++) {
            Literal reaches = solver_at_least(solver, view, value);
            VEC_PUSH(&addends, (Addend){term.coefficient, reaches, value > range.lower + 1});
        }
    }
    return (Inequality){sum->enforcer, addends.items, addends.count, (int64_t)limit};
}

static bool fits(const Solver *solver, Inequality *inequality, SumEncoding encoding) {
    Sink counter = {.most_clauses = MOST_CLAUSES, .variables = solver->engine.variable_count};
    inequality_encode(&counter, inequality, encoding);
    sink_free(&counter);
    return !counter.is_full;
}

static SumEncoding chosen_encoding(const Solver *solver, SumEncoding annotated) {
    return annotated == SUM_AUTO ? (SumEncoding)solver->settings->cardinality : annotated;
}

static bool applies(const Solver *solver, const Sum *sum, SumEncoding encoding) {
    return encoding != SUM_AUTO && encoding != SUM_PROPAGATOR && is_pseudo_boolean(solver, sum);
}

bool cardinality_accepts(Solver *solver, const Sum *sum, SumEncoding annotated) {
    SumEncoding encoding = chosen_encoding(solver, annotated);
    if (!applies(solver, sum, encoding)) return false;
    Inequality inequality = inequality_of(solver, sum);
    bool is_accepted = !stop_requested(solver->stop) && fits(solver, &inequality, encoding);
    memory_free(inequality.addends);
    return is_accepted;
}

bool cardinality_post(Solver *solver, const Sum *sum, SumEncoding annotated) {
    SumEncoding encoding = chosen_encoding(solver, annotated);
    if (!applies(solver, sum, encoding)) return false;
    Inequality inequality = inequality_of(solver, sum);
    bool is_posted = !stop_requested(solver->stop) && fits(solver, &inequality, encoding);
    if (is_posted) {
        Sink sink = {.receiver = {add_clause, new_literal, solver}};
        inequality_encode(&sink, &inequality, encoding);
        sink_free(&sink);
    }
    memory_free(inequality.addends);
    return is_posted;
}
