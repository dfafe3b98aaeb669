#include "model/floats/narrower.h"

#include "model/arguments.h"
#include "model/edit.h"
#include "model/floats/curves.h"

enum { MOST_VISITS_PER_CONSTRAINT = 30, SHORT_ROW = 6 };

// A smaller step wakes no other constraint.
static const double WORTHWHILE_SHRINKING = 0.95;
static const double NEARLY_WHOLE = 1e-9;

void narrower_init(Narrower *narrower, const Model *model) {
    *narrower = (Narrower){.model = model,
                           .occurrences = occurrence_index_new(model),
                           .is_queued = NEW_ARRAY(bool, model->constraints.count),
                           .latest = NEW_ARRAY(uint32_t, model->variables.count)};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (kind_is_float(model->constraints.items[i].kind)) VEC_PUSH(&narrower->constraints, i);
    }
}

void narrower_free(Narrower *narrower) {
    occurrence_index_free(&narrower->occurrences);
    VEC_FREE(&narrower->constraints);
    VEC_FREE(&narrower->queue);
    VEC_FREE(&narrower->trail);
    memory_free(narrower->is_queued);
    memory_free(narrower->latest);
}

static void record(Narrower *narrower, uint32_t variable, uint32_t constraint) {
    VEC_PUSH(&narrower->trail,
             (Narrowing){variable, constraint, narrower->latest[variable], false});
    narrower->latest[variable] = (uint32_t)narrower->trail.count;
}

static bool fail(Narrower *narrower, uint32_t constraint) {
    record(narrower, 0, constraint);
    return false;
}

static void enqueue(Narrower *narrower, uint32_t constraint) {
    if (narrower->is_queued[constraint]) return;
    narrower->is_queued[constraint] = true;
    VEC_PUSH(&narrower->queue, constraint);
}

static void wake_users(Narrower *narrower, uint32_t variable) {
    for (uint32_t i = 0; i < occurrence_count(&narrower->occurrences, variable); i++) {
        uint32_t user = occurrence_at(&narrower->occurrences, variable, i);
        if (kind_is_float(narrower->model->constraints.items[user].kind)) enqueue(narrower, user);
    }
}

static bool is_worthwhile(Interval old, Interval narrowed) {
    if (isinf(old.upper - old.lower))
        return isinf(old.lower) != isinf(narrowed.lower) ||
               isinf(old.upper) != isinf(narrowed.upper);
    return narrowed.upper - narrowed.lower < WORTHWHILE_SHRINKING * (old.upper - old.lower);
}

static bool narrow(Narrower *narrower, uint32_t constraint, Operand operand, Interval allowed) {
    uint32_t variable = operand_variable(operand);
    if (allowed.lower > allowed.upper) return fail(narrower, constraint);
    if (operand_is_negated(operand))
        allowed = interval_add(interval_point(1), interval_negate(allowed));
    Interval old = narrower->box[variable];
    Interval lenient = interval_widen(allowed, ROUNDING_MISS);
    bool is_integer = !model_is_float(narrower->model, operand);
    if (is_integer) {
        allowed = lenient =
            (Interval){ceil(lenient.lower - NEARLY_WHOLE), floor(lenient.upper + NEARLY_WHOLE)};
    }
    if (fmax(lenient.lower, old.lower) > fmin(lenient.upper, old.upper))
        return fail(narrower, constraint);
    Interval narrowed = {interval_clamp(old, allowed.lower), interval_clamp(old, allowed.upper)};
    if (narrowed.lower == old.lower && narrowed.upper == old.upper) return true;
    narrower->box[variable] = narrowed;
    record(narrower, variable, constraint);
    if (is_integer || is_worthwhile(old, narrowed)) wake_users(narrower, variable);
    return true;
}

// What remains of the limit when each term is at its least, leaving out those that have none.
typedef struct {
    Real amount;
    double magnitude; // of the terms
    uint32_t unbounded;
} Slack;

static double cheapest_end(const Narrower *narrower, Operand operand, double coefficient) {
    Interval interval = box_interval(narrower->box, operand);
    return coefficient > 0 ? interval.lower : interval.upper;
}

static Slack slack_of(const Narrower *narrower, FloatLinearArguments linear, double sign,
                      uint32_t skipped) {
    Slack slack = {.amount = real_of(sign * linear.limit)};
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        double coefficient = sign * linear.coefficients.at[i];
        double end = cheapest_end(narrower, linear.terms.at[i], coefficient);
        if (coefficient == 0 || end == 0 || i == skipped) continue;
        slack.unbounded += isinf(end) != 0;
        if (isinf(end)) continue;
        slack.amount =
            real_subtract(slack.amount, real_multiply(real_of(coefficient), real_of(end)));
        slack.magnitude += fabs(coefficient * end);
    }
    return slack;
}

// The slack with a term given back. Taking it and giving it back doubles its error, which would
// keep a short equation from ever fixing a variable exactly.
static Real room_for(const Narrower *narrower, FloatLinearArguments linear, double sign,
                     Slack slack, uint32_t place) {
    double coefficient = sign * linear.coefficients.at[place];
    double end = cheapest_end(narrower, linear.terms.at[place], coefficient);
    if (isinf(end)) return slack.amount;
    if (linear.terms.count <= SHORT_ROW) return slack_of(narrower, linear, sign, place).amount;
    return real_add(slack.amount, real_multiply(real_of(coefficient), real_of(end)));
}

// Rule: term <= lower(term) + slack. A variable that repeats may rise while the loop runs, which
// leaves the slack too large, and so safe.
static bool narrow_terms(Narrower *narrower, uint32_t number, FloatLinearArguments linear,
                         double sign, Slack slack) {
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand operand = linear.terms.at[i];
        double coefficient = sign * linear.coefficients.at[i];
        double end = cheapest_end(narrower, operand, coefficient);
        double span = coefficient * (cheapest_end(narrower, operand, -coefficient) - end);
        if (coefficient == 0 ||
            (!isinf(end) && (slack.unbounded > 0 || span <= slack.amount.value)))
            continue;
        Real room = room_for(narrower, linear, sign, slack, i);
        Interval reach = real_enclosure(real_divide(room, real_of(coefficient)));
        if (!narrow(narrower, number, operand,
                    coefficient > 0 ? (Interval){-INFINITY, reach.upper}
                                    : (Interval){reach.lower, INFINITY}))
            return false;
    }
    return true;
}

static bool narrow_inequality(Narrower *narrower, uint32_t number, FloatLinearArguments linear,
                              double sign) {
    const Constraint *constraint = &narrower->model->constraints.items[number];
    Interval enforcer = box_interval(narrower->box, constraint->enforcer);
    if (enforcer.upper == 0) return true;
    Slack slack = slack_of(narrower, linear, sign, UINT32_MAX);
    narrower->work += 8 * (uint64_t)linear.terms.count;
    if (slack.unbounded == 0 && real_sign(slack.amount) <= 0) {
        if (constraint->kind == KIND_FLOAT_LINEAR_LT ||
            slack.amount.value + slack.amount.error < -ROUNDING_MISS * slack.magnitude)
            return narrow(narrower, number, constraint->enforcer, interval_point(0));
        if (real_sign(slack.amount) < 0) return true;
    }
    return enforcer.lower == 0 || slack.unbounded > 1 ||
           narrow_terms(narrower, number, linear, sign, slack);
}

// Curves compute with the floats themselves, so they need ends beyond the numbers that those mean.
static Interval plain_interval(const Narrower *narrower, Operand operand) {
    Interval ends = box_interval(narrower->box, operand);
    Interval wider = interval_widen(ends, FLOAT_READING);
    return (Interval){ends.lower == floor(ends.lower) ? ends.lower : wider.lower,
                      ends.upper == floor(ends.upper) ? ends.upper : wider.upper};
}

// The roots of a power allow for the rounding of its exponent, which they need as a point.
static bool narrow_first_argument(Narrower *narrower, uint32_t number, Curve curve) {
    Interval second = curve.kind == KIND_FLOAT_POWER ? box_interval(narrower->box, curve.second)
                                                     : plain_interval(narrower, curve.second);
    return narrow(narrower, number, curve.first,
                  curve_preimage(curve, plain_interval(narrower, curve.first), second,
                                 plain_interval(narrower, curve.result)));
}

static bool narrow_curve(Narrower *narrower, uint32_t number, Curve curve) {
    Interval image = curve_image(curve, plain_interval(narrower, curve.first),
                                 plain_interval(narrower, curve.second));
    Curve swapped = {
        .kind = curve.kind, .first = curve.second, .second = curve.first, .result = curve.result};
    narrower->work += 60;
    return narrow(narrower, number, curve.result, image) &&
           narrow_first_argument(narrower, number, curve) &&
           (curve.kind != KIND_FLOAT_TIMES || narrow_first_argument(narrower, number, swapped));
}

static bool revise(Narrower *narrower, uint32_t number) {
    const Constraint *constraint = &narrower->model->constraints.items[number];
    if (!kind_is_float_linear(constraint->kind))
        return narrow_curve(narrower, number, curve_of(narrower->model, constraint));
    FloatLinearArguments linear = float_linear_arguments(narrower->model, constraint);
    return narrow_inequality(narrower, number, linear, 1) &&
           (constraint->kind != KIND_FLOAT_LINEAR_EQ ||
            narrow_inequality(narrower, number, linear, -1));
}

bool narrower_run(Narrower *narrower, Interval *box) {
    narrower->box = box;
    while (narrower->trail.count > 0) narrower->latest[VEC_POP(&narrower->trail).variable] = 0;
    for (size_t i = 0; i < narrower->constraints.count; i++)
        enqueue(narrower, narrower->constraints.items[i]);
    size_t most_visits = MOST_VISITS_PER_CONSTRAINT * narrower->constraints.count;
    bool is_consistent = true;
    for (size_t i = 0; i < narrower->queue.count; i++) {
        narrower->is_queued[narrower->queue.items[i]] = false;
        if (is_consistent && i < most_visits)
            is_consistent = revise(narrower, narrower->queue.items[i]);
    }
    narrower->queue.count = 0;
    return is_consistent;
}

// Lists the variable's narrowings before the one at `place`, which all count.
static void trace_variable(Narrower *narrower, uint32_t variable, size_t place, IndexVec *places) {
    Narrowing *trail = narrower->trail.items;
    for (uint32_t at = narrower->latest[variable]; at > 0; at = trail[at - 1].previous) {
        if (at > place) continue;
        if (trail[at - 1].is_traced) return;
        trail[at - 1].is_traced = true;
        VEC_PUSH(places, at - 1);
    }
}

void narrower_trace(Narrower *narrower, IndexVec *variables) {
    const Model *model = narrower->model;
    IndexVec places = {0};
    OperandVec operands = {0};
    PairMap listed = {0};
    for (size_t i = 0; i < variables->count; i++)
        trace_variable(narrower, variables->items[i], narrower->trail.count, &places);
    for (size_t i = 0; i < places.count; i++) {
        Narrowing narrowing = narrower->trail.items[places.items[i]];
        constraint_operands(model, &model->constraints.items[narrowing.constraint], &operands);
        narrower->work += 2 * operands.count;
        for (size_t j = 0; j < operands.count; j++) {
            uint32_t variable = operand_variable(operands.items[j]);
            trace_variable(narrower, variable, places.items[i], &places);
            if (pair_map_get(&listed, variable, 0) != PAIR_MAP_ABSENT) continue;
            pair_map_put(&listed, variable, 0, 0);
            VEC_PUSH(variables, variable);
        }
    }
    for (size_t i = 0; i < places.count; i++)
        narrower->trail.items[places.items[i]].is_traced = false;
    VEC_FREE(&places);
    VEC_FREE(&operands);
    pair_map_free(&listed);
}
