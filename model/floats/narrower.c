#include "model/floats/narrower.h"

#include "model/arguments.h"
#include "model/edit.h"
#include "model/floats/curves.h"

enum { MOST_VISITS_PER_CONSTRAINT = 30 };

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

// One side of a linear constraint: sign * sum <= sign * limit. Its slack is what remains of the
// limit when each term is at its least, leaving out those that have none.
typedef struct {
    uint32_t number;
    FloatLinearArguments linear;
    double sign;
    double slack, magnitude; // in plain floats; the second is of the terms
    uint32_t unbounded;      // the terms that are left out
} Inequality;

static double cheapest_end(const Narrower *narrower, Operand operand, double coefficient) {
    Interval interval = box_interval(narrower->box, operand);
    return coefficient > 0 ? interval.lower : interval.upper;
}

// Zero for a term that plays no part.
static double end_at(const Narrower *narrower, const Inequality *row, uint32_t place) {
    double coefficient = row->sign * row->linear.coefficients.at[place];
    return coefficient == 0 ? 0 : cheapest_end(narrower, row->linear.terms.at[place], coefficient);
}

static void estimate_slack(const Narrower *narrower, Inequality *row) {
    row->slack = row->sign * row->linear.limit;
    for (uint32_t i = 0; i < row->linear.terms.count; i++) {
        double end = end_at(narrower, row, i);
        double term = isinf(end) ? 0 : row->sign * row->linear.coefficients.at[i] * end;
        row->unbounded += isinf(end) != 0;
        row->slack -= term;
        row->magnitude += fabs(term);
    }
}

static Exact signed_constant(const Narrower *narrower, const Inequality *row,
                             FloatConstant constant) {
    return model_exact(narrower->model, row->sign < 0 ? constant_negate(constant) : constant);
}

static Exact least_term(const Narrower *narrower, const Inequality *row, uint32_t place) {
    double end = end_at(narrower, row, place);
    if (end == 0 || isinf(end)) return exact_of_integer(0);
    return exact_multiply(signed_constant(narrower, row, float_coefficient(row->linear, place)),
                          exact_of(end));
}

static Exact exact_slack(const Narrower *narrower, const Inequality *row) {
    Exact slack = signed_constant(narrower, row, float_limit(row->linear));
    for (uint32_t i = 0; i < row->linear.terms.count; i++) {
        if (end_at(narrower, row, i) != 0)
            slack = exact_subtract(slack, least_term(narrower, row, i));
    }
    return slack;
}

// Returns the first place from this one on whose term can rise by more than the slack.
static uint32_t next_wide_term(const Narrower *narrower, const Inequality *row, uint32_t place) {
    for (; place < row->linear.terms.count; place++) {
        double coefficient = row->sign * row->linear.coefficients.at[place];
        double end = end_at(narrower, row, place);
        double other = cheapest_end(narrower, row->linear.terms.at[place], -coefficient);
        if (isinf(end) ||
            (row->unbounded == 0 && other != end && coefficient * (other - end) > row->slack))
            break;
    }
    return place;
}

// Rule: term <= lower(term) + slack. A variable that repeats may rise while the loop runs, which
// leaves the slack too large, and so safe.
static bool narrow_terms(Narrower *narrower, const Inequality *row) {
    uint32_t place = next_wide_term(narrower, row, 0);
    if (place == row->linear.terms.count) return true;
    Exact slack = exact_slack(narrower, row);
    for (; place < row->linear.terms.count; place = next_wide_term(narrower, row, place + 1)) {
        Exact coefficient = signed_constant(narrower, row, float_coefficient(row->linear, place));
        Exact room = exact_add(slack, least_term(narrower, row, place));
        Interval reach = exact_enclosure(exact_divide(room, coefficient));
        if (!narrow(narrower, row->number, row->linear.terms.at[place],
                    exact_sign(coefficient) > 0 ? (Interval){-INFINITY, reach.upper}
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
    Inequality row = {number, linear, .sign = sign};
    estimate_slack(narrower, &row);
    narrower->work += 8 * (uint64_t)linear.terms.count;
    double margin = ROUNDING_MISS * row.magnitude;
    if (row.unbounded == 0 && !(row.slack > margin)) {
        Exact slack = exact_slack(narrower, &row);
        Real rough = exact_to_real(slack);
        bool is_used_up = exact_sign(slack) < (slack.is_ball ? 0 : 1);
        if ((is_used_up && constraint->kind == KIND_FLOAT_LINEAR_LT) ||
            rough.value + rough.error < -margin)
            return narrow(narrower, number, constraint->enforcer, interval_point(0));
        if (exact_sign(slack) < 0) return true;
    }
    return enforcer.lower == 0 || row.unbounded > 1 || narrow_terms(narrower, &row);
}

// Curves compute with the floats themselves, which are not quite the numbers that they stand for.
static Interval with_margin(Interval ends) {
    Interval wider = interval_widen(ends, FLOAT_READING);
    return (Interval){ends.lower == floor(ends.lower) ? ends.lower : wider.lower,
                      ends.upper == floor(ends.upper) ? ends.upper : wider.upper};
}

static Interval plain_interval(const Narrower *narrower, Operand operand) {
    return with_margin(box_interval(narrower->box, operand));
}

// The roots of a power allow for the rounding of its exponent, which they need as a point.
static bool narrow_first_argument(Narrower *narrower, uint32_t number, Curve curve) {
    Interval second = curve.kind == KIND_FLOAT_POWER ? box_interval(narrower->box, curve.second)
                                                     : plain_interval(narrower, curve.second);
    Interval preimage = curve_preimage(curve, plain_interval(narrower, curve.first), second,
                                       plain_interval(narrower, curve.result));
    return narrow(narrower, number, curve.first, with_margin(preimage));
}

static bool narrow_curve(Narrower *narrower, uint32_t number, Curve curve) {
    Interval image = curve_image(curve, plain_interval(narrower, curve.first),
                                 plain_interval(narrower, curve.second));
    image = curve.kind == KIND_FLOAT_ELEMENT ? interval_widen(image, FLOAT_READING)
                                             : with_margin(image);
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

static bool revise_queue(Narrower *narrower) {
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

bool narrower_run(Narrower *narrower, Interval *box) {
    narrower->box = box;
    while (narrower->trail.count > 0) narrower->latest[VEC_POP(&narrower->trail).variable] = 0;
    for (size_t i = 0; i < narrower->constraints.count; i++)
        enqueue(narrower, narrower->constraints.items[i]);
    return revise_queue(narrower);
}

bool narrower_resume(Narrower *narrower, const IndexVec *narrowed) {
    for (size_t i = 0; i < narrowed->count; i++) wake_users(narrower, narrowed->items[i]);
    return revise_queue(narrower);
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
