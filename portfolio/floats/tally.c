#include "portfolio/floats/tally.h"

#include <string.h>

#include "base/hash.h"
#include "lp/recession.h"
#include "model/check.h"

static Objective objective_of(const Tally *tally) {
    return tally->lowered->strategy.objectives.items[0];
}

static void announce(const Tally *tally, bool is_solution, ObjectiveValue value) {
    const SolveRequest *request = tally->request;
    if (request->on_finding)
        request->on_finding(request->context, (Finding){is_solution, {"floats", 0}, value});
}

// Floats that agree to about nine digits count as the same.
static bool is_new(Tally *tally, const Number *solution) {
    const OperandVec *outputs = &tally->original->outputs;
    uint64_t hash = 0;
    for (size_t i = 0; i < outputs->count; i++) {
        Number value = solution[operand_variable(outputs->items[i])];
        if (model_is_float(tally->original, outputs->items[i])) {
            int exponent = fabs(value.real) > 1 ? ilogb(1.3 * value.real) : 0;
            value.real = ldexp(round(ldexp(value.real, 30 - exponent)), exponent) + 0.0;
        }
        hash = hash_scramble(hash_combine(hash, (uint64_t)value.integer));
    }
    if (pair_map_get(&tally->listed, 0, (int64_t)hash) != PAIR_MAP_ABSENT) return false;
    pair_map_put(&tally->listed, 0, (int64_t)hash, 0);
    return true;
}

// Returns false if the solution is no better.
static bool lower_cutoff(Tally *tally, const Number *solution) {
    Objective objective = objective_of(tally);
    ObjectiveValue value = objective_value(tally->lowered, objective, solution);
    double cost = (double)(objective.maximize ? -value : value);
    if (cost > tally->cutoff) return false;
    double step = model_is_float(tally->lowered, objective.value)
                      ? FLOAT_OPTIMALITY_GAP * fmax(1, fabs(cost))
                      : 1;
    tally->cutoff = add_up(cost, -step);
    tally->has_doubts |= tally->cutoff == cost;
    tally->is_over |= tally->cutoff == cost;
    announce(tally, true, value);
    return true;
}

bool tally_offer(Tally *tally, const Number *candidate) {
    const SolveRequest *request = tally->request;
    if (!model_check(tally->original, candidate, NULL)) return false;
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
