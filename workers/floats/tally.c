#include "workers/floats/tally.h"

#include <string.h>

#include "base/hash.h"
#include "lp/recession.h"
#include "model/check.h"

// Where the integers leave the cost open, optimal means that none is better by this share of the
// larger of 1 and the cost. The search aims for this share of what the floats can change, if that
// is less, but for no less than what the simplex can tell apart.
static const double OPTIMALITY_GAP = 1e-6;
static const double LEAST_GAP = 1e-9, LEAST_RELATIVE_GAP = 1e-12;

// Equal optima are tried one by one unless an exact bound rules them out, but only so many.
enum { MOST_TIES = 200 };

static Objective objective_of(const Tally *tally) {
    return tally->lowered->strategy.objectives.items[0];
}

static void announce(const Tally *tally, bool is_solution, ObjectiveValue value) {
    request_announce(tally->request, (Finding){is_solution, {"floats", 0}, value});
}

// Floats that are not settled, and agree to about nine digits, count as the same.
static bool is_new(Tally *tally, const Number *solution) {
    const OperandVec *outputs = &tally->original->outputs;
    uint64_t hash = 0;
    for (size_t i = 0; i < outputs->count; i++) {
        Number value = solution[operand_variable(outputs->items[i])];
        if (!settler_knows(&tally->settler, outputs->items[i])) {
            int exponent = fabs(value.real) > 1 ? ilogb(1.3 * value.real) : 0;
            value.real = ldexp(round(ldexp(value.real, 30 - exponent)), exponent) + 0.0;
        }
        hash = hash_scramble(hash_combine(hash, (uint64_t)value.integer));
    }
    if (pair_map_get(&tally->listed, 0, (int64_t)hash) != PAIR_MAP_ABSENT) return false;
    pair_map_put(&tally->listed, 0, (int64_t)hash, 0);
    return true;
}

bool tally_cost_is_settled(const Tally *tally) {
    return tally->optimizes && settler_knows(&tally->settler, objective_of(tally).value);
}

static Exact as_cost(const Tally *tally, Exact value) {
    return objective_of(tally).maximize ? exact_negate(value) : value;
}

static Exact settled_cost(const Tally *tally) {
    return as_cost(tally, settler_value(&tally->settler, objective_of(tally).value));
}

bool tally_cost_is_spent(const Tally *tally) {
    return tally_cost_is_settled(tally) && tally_has_solution(tally) &&
           exact_compare(settled_cost(tally), tally->best_cost) >= 0;
}

// A cost that ties with a settled one is not cut off: a float cannot tell that it does.
static double cutoff_below(const Tally *tally, Exact cost) {
    if (!model_is_float(tally->lowered, objective_of(tally).value))
        return exact_enclosure(exact_subtract(cost, exact_of(1))).upper;
    if (tally_cost_is_settled(tally)) return exact_enclosure(cost).upper;
    double value = exact_to_float(cost);
    double scale = fmin(tally->leeway, fmax(1, fmin(fabs(value), fabs(value - tally->bound))));
    return value - (OPTIMALITY_GAP * scale + LEAST_GAP + LEAST_RELATIVE_GAP * fabs(value));
}

static void count_tie(Tally *tally) {
    Exact difference = exact_subtract(settled_cost(tally), tally->best_cost);
    double size = fabs(exact_to_float(tally->best_cost));
    if (exact_sign(difference) == 0) {
        tally->ties++;
    } else {
        tally->has_close_costs |= fabs(exact_to_float(difference)) <= ROUNDING_MISS * size;
    }
}

bool tally_trusts_ties(const Tally *tally) {
    return tally->ties >= MOST_TIES && !tally->has_close_costs;
}

bool tally_enter_leaf(Tally *tally, const Interval *box) {
    if (!tally->optimizes) return true;
    if (tally_cost_is_settled(tally)) {
        if (tally_has_solution(tally)) count_tie(tally);
        return !tally_cost_is_spent(tally);
    }
    Interval values = box[operand_variable(objective_of(tally).value)];
    tally->leeway = values.upper - values.lower;
    if (tally_has_solution(tally))
        tally->cutoff = fmin(tally->cutoff, cutoff_below(tally, tally->best_cost));
    return true;
}

bool tally_is_near(const Tally *tally, double bound) {
    double best = exact_to_float(tally->best_cost);
    return tally->optimizes && tally_has_solution(tally) && !tally_cost_is_settled(tally) &&
           bound >= best - OPTIMALITY_GAP * fmax(1, fmin(fabs(best), tally->leeway));
}

// Returns false if the solution is no better.
static bool lower_cutoff(Tally *tally, const Number *solution) {
    ObjectiveValue value = objective_value(tally->lowered, objective_of(tally), solution);
    bool is_settled = tally_cost_is_settled(tally);
    Exact cost = is_settled ? settled_cost(tally) : as_cost(tally, exact_of((double)value));
    if (is_settled ? tally_cost_is_spent(tally) : exact_to_float(cost) > tally->cutoff)
        return false;
    tally->ties = 0;
    tally->best_cost = cost;
    tally->cutoff = fmin(tally->cutoff, cutoff_below(tally, cost));
    announce(tally, true, value);
    return true;
}

static bool read_settled(const void *settler, uint32_t variable, Exact *value) {
    if (!settler_knows(settler, operand_of(variable))) return false;
    *value = settler_value(settler, operand_of(variable));
    return true;
}

bool tally_offer(Tally *tally, const Number *candidate) {
    const SolveRequest *request = tally->request;
    ExactValues settled = {read_settled, &tally->settler};
    if (!model_check_exactly(tally->original, candidate, settled, NULL)) return false;
    if (tally->optimizes ? !lower_cutoff(tally, candidate) : !is_new(tally, candidate)) return true;
    memcpy(tally->best, candidate, tally->lowered->variables.count * sizeof *candidate);
    if (tally->optimizes && tally->bound == -INFINITY &&
        improves_for_ever(tally->lowered, candidate, request->stop)) {
        tally->result->status = SOLVE_UNBOUNDED;
        tally->is_over = true;
        return true;
    }
    tally->result->statistics.solutions++;
    bool wants_more = request->on_solution(request->context, candidate);
    tally->is_over |= !wants_more || !(tally->optimizes || tally->enumerates);
    return true;
}

void tally_raise_bound(Tally *tally, double cost) {
    if (!tally->optimizes || !(cost > tally->bound) || cost == INFINITY) return;
    tally->bound = cost;
    tally->result->has_bound = true;
    tally->result->bound = objective_of(tally).maximize ? -cost : cost;
    announce(tally, false, tally->result->bound);
}
