#include "heuristics/local/tracker.h"

#include <math.h>

#include "heuristics/local/measures.h"
#include "model/arguments.h"
#include "model/edit.h"

enum { MOST_VALUES_PER_ITEM = 16 };

static const double GREATEST_TALLY = 0x1p120;

static void add_part(PartVec *parts, const Model *model, Operand operand, int64_t factor) {
    if (model_is_fixed(model, operand)) return;
    VEC_PUSH(parts,
             (Part){operand_variable(operand), operand_is_negated(operand) ? -factor : factor});
}

// With no coefficients, each term counts once.
static bool tally_terms(Tracker *tracker, const int64_t *coefficients, OperandSpan terms,
                        Reading *reading, PartVec *parts) {
    double reach = 0;
    for (uint32_t i = 0; i < terms.count; i++) {
        Operand term = terms.at[i];
        int64_t factor = coefficients ? coefficients[i] : 1;
        reach += fabs((double)factor) * (fabs((double)model_lower(reading->model, term)) +
                                         fabs((double)model_upper(reading->model, term)));
        if (reach > GREATEST_TALLY || factor == INT64_MIN) return false;
        tracker->tally += (Wide)factor * operand_value(term, reading->values);
        add_part(parts, reading->model, term, factor);
    }
    add_part(parts, reading->model, tracker->constraint->enforcer, 0);
    return true;
}

static void tally_repeats(Tracker *tracker, OperandSpan items, const Reading *reading) {
    int64_t lowest = INT64_MAX;
    int64_t highest = INT64_MIN;
    for (uint32_t i = 0; i < items.count; i++) {
        if (operand_is_negated(items.at[i])) return;
        lowest = least(lowest, model_lower(reading->model, items.at[i]));
        highest = greatest(highest, model_upper(reading->model, items.at[i]));
    }
    if (items.count == 0 || highest - lowest > (int64_t)items.count * MOST_VALUES_PER_ITEM) return;
    tracker->lowest = lowest;
    tracker->uses = NEW_ARRAY(uint32_t, (size_t)(highest - lowest + 1));
    for (uint32_t i = 0; i < items.count; i++)
        tracker->tally += tracker->uses[operand_value(items.at[i], reading->values) - lowest]++ > 0;
}

bool tracker_init(Tracker *tracker, const Constraint *constraint, Reading *reading,
                  PartVec *parts) {
    const Model *model = reading->model;
    *tracker = (Tracker){.constraint = constraint, .unit = 1, .kind = constraint->kind};
    if (kind_is_logic(constraint->kind))
        return tally_terms(tracker, NULL, logic_arguments(model, constraint).literals, reading,
                           parts);
    if (kind_is_linear(constraint->kind)) {
        LinearArguments linear = linear_arguments(model, constraint);
        tracker->tally = -(Wide)linear.limit;
        tracker->unit = measure_unit(linear.coefficients.at, linear.terms.count);
        return tally_terms(tracker, linear.coefficients.at, linear.terms, reading, parts);
    }
    if (constraint->kind == KIND_ALL_DIFFERENT) {
        AllDifferentArguments different = all_different_arguments(model, constraint);
        if (different.may_repeat.count == 0) tally_repeats(tracker, different.items, reading);
    }
    OperandVec operands = {0};
    constraint_variables(model, constraint, &operands);
    for (size_t i = 0; i < operands.count; i++) add_part(parts, model, operands.items[i], 0);
    VEC_FREE(&operands);
    return true;
}

void tracker_free(Tracker *tracker) {
    memory_free(tracker->uses);
}

static double damped(const Tracker *tracker, Wide excess) {
    return measure_excess((double)clamp_wide(excess, 0, INT64_MAX), tracker->unit);
}

static double distance_of_relation(const Tracker *tracker, Reading *reading) {
    switch (tracker->kind) {
    case KIND_CLAUSE:
    case KIND_XOR:
    case KIND_LINEAR_NE: return !tracker_tally_holds(tracker);
    case KIND_AT_MOST_ONE: return damped(tracker, tracker->tally - 1);
    case KIND_LINEAR_LE: return damped(tracker, tracker->tally);
    case KIND_LINEAR_EQ: return damped(tracker, wide_magnitude(tracker->tally));
    default:
        return tracker->uses ? (double)(int64_t)tracker->tally
                             : measure_distance(tracker->constraint, reading);
    }
}

double tracker_violation(const Tracker *tracker, Reading *reading) {
    const Constraint *constraint = tracker->constraint;
    if (operand_value(constraint->enforcer, reading->values))
        return distance_of_relation(tracker, reading);
    return constraint->reification == REIFY_EQUIVALENT &&
           distance_of_relation(tracker, reading) == 0;
}

Wide tracker_output(const Tracker *tracker, Part output, Reading *reading) {
    const Constraint *constraint = tracker->constraint;
    if (constraint->reification != REIFY_ALWAYS)
        return (distance_of_relation(tracker, reading) == 0) !=
               operand_is_negated(constraint->enforcer);
    if (constraint->kind == KIND_LINEAR_EQ)
        return reading->values[output.variable].integer - tracker->tally * output.factor;
    return measure_result(constraint, reading);
}
