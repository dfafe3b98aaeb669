// Splits a long sum into about √n partial sums, as the loader would, but with each one defined in
// the verifier. A nogood can then speak of a group's total.
#include <math.h>

#include "prover/lowering.h"

// Replaces the terms by a multiple of a new variable, and notes how that is defined.
static bool sum_up(Logger *logger, WeightedOperand *terms, size_t count, WeightedOperandVec *sums,
                   ScaledPartVec *definitions) {
    int64_t factor = 0;
    for (size_t i = 0; i < count; i++)
        factor = greatest_common_divisor(terms[i].coefficient, factor);
    for (size_t i = 0; i < count; i++) terms[i].coefficient /= factor;
    Operand sum;
    if (!logger_define_sum(logger, terms, count, &sum)) return false;
    VEC_PUSH(sums, (WeightedOperand){factor, sum});
    VEC_PUSH(definitions, (ScaledPart){factor, logger_constraint_count(logger) - 1, 0});
    return true;
}

// States a part of a linear again, with the sums in place of their terms. Part 1 follows part 0.
static bool restate(Logger *logger, ScaledPart part, WeightedOperandVec *sums,
                    ScaledPartVec *definitions, int64_t limit) {
    for (size_t i = 0; i < sums->count && part.part == 1; i++) sums->items[i].coefficient *= -1;
    for (size_t i = 0; i < definitions->count; i++) definitions->items[i].part = 1 - part.part;
    uint32_t row = logger_define(logger, KIND_LINEAR_LE, sums->items, sums->count,
                                 part.part == 1 ? -limit : limit);
    VEC_PUSH(definitions, part);
    bool is_derived = derive_from_sum(logger, row, definitions);
    definitions->count -= 2;
    return is_derived;
}

// Returns false if the sum is too large, or if it says no more than a clause does.
static bool list_open_terms(const Logger *logger, LinearArguments linear, WeightedOperandVec *terms,
                            int64_t *limit) {
    Wide rest = linear.limit;
    Wide lowest = 0;
    Wide highest = 0;
    int64_t lightest = INT64_MAX;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Range bounds = bounds_of(logger_domains(logger), linear.terms.at[i]);
        Wide coefficient = linear.coefficients.at[i];
        if (wide_magnitude(coefficient) > INT32_MAX) return false;
        if (bounds.lower == bounds.upper || coefficient == 0) {
            rest -= coefficient * bounds.lower;
            continue;
        }
        VEC_PUSH(terms, (WeightedOperand){(int64_t)coefficient, linear.terms.at[i]});
        lowest += coefficient * (coefficient > 0 ? bounds.lower : bounds.upper);
        highest += coefficient * (coefficient > 0 ? bounds.upper : bounds.lower);
        lightest = least(lightest, magnitude((int64_t)coefficient));
    }
    *limit = (int64_t)rest;
    return wide_magnitude(rest) <= INTEGER_LIMIT && highest - lightest > rest &&
           lowest + lightest < rest;
}

void lower_to_partial_sums(Lowering *lowering, Logger *logger, uint32_t number,
                           int64_t fewest_terms) {
    Constraint constraint = logger_constraint(logger, number);
    if ((constraint.kind != KIND_LINEAR_LE && constraint.kind != KIND_LINEAR_EQ) ||
        lowering->fates.items[number] != FATE_POSTED ||
        lower_of(logger_domains(logger), constraint.enforcer) == 0)
        return;
    WeightedOperandVec terms = {0};
    WeightedOperandVec sums = {0};
    ScaledPartVec definitions = {0};
    int64_t limit = 0;
    uint32_t first = logger_constraint_count(logger);
    bool is_split = list_open_terms(logger, linear_arguments(&logger->verifier.model, &constraint),
                                    &terms, &limit) &&
                    (int64_t)terms.count >= fewest_terms;
    size_t size = (size_t)ceil(sqrt((double)terms.count));
    for (size_t i = 0; i < terms.count && is_split; i += size)
        is_split =
            sum_up(logger, terms.items + i,
                   (size_t)least((int64_t)size, (int64_t)(terms.count - i)), &sums, &definitions);
    for (uint32_t part = 0; part <= (constraint.kind == KIND_LINEAR_EQ) && is_split; part++)
        is_split = restate(logger, (ScaledPart){1, number, part}, &sums, &definitions, limit);
    lowering_decide(lowering, logger, first, is_split ? FATE_POSTED : FATE_DROPPED);
    if (is_split) lowering->fates.items[number] = FATE_DROPPED;
    VEC_FREE(&terms);
    VEC_FREE(&sums);
    VEC_FREE(&definitions);
}
