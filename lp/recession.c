#include "lp/recession.h"

#include "lp/real_rows.h"
#include "model/edit.h"
#include "model/floats/narrower.h"

enum { MOST_ITERATIONS = 1000000 };

static const double LEAST_GAIN = 1e-9; // along a direction whose steps are at most 1
static const double DIRECTION_NOISE = 1e-12;

static bool is_row(const Constraint *constraint) {
    if (kind_is_float_linear(constraint->kind)) return true;
    return (constraint->kind == KIND_LINEAR_LE || constraint->kind == KIND_LINEAR_EQ) &&
           constraint->reification != REIFY_EQUIVALENT;
}

// What a constraint mentions stays where it is, unless that becomes a row or is not enforced.
static void gather_rows(const Model *model, const Number *solution, RealRows *rows,
                        SimplexRange *steps) {
    OperandVec operands = {0};
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->reification == REIFY_IMPLIED &&
            !operand_value(constraint->enforcer, solution))
            continue;
        size_t before = rows->rows.count;
        if (is_row(constraint)) real_rows_add_linear(rows, model, constraint);
        if (rows->rows.count > before) continue;
        constraint_operands(model, constraint, &operands);
        for (size_t j = 0; j < operands.count; j++)
            steps[operand_variable(operands.items[j])] = (SimplexRange){0, 0};
    }
    VEC_FREE(&operands);
}

static bool keeps_all_rows(const RealRows *rows, const double *direction,
                           const SimplexRange *steps) {
    for (const RealRow *row = rows->rows.items; row < rows->rows.items + rows->rows.count; row++) {
        double change = 0;
        double magnitude = 0;
        for (size_t i = 0; i < row->count; i++) {
            SimplexEntry entry = rows->entries.items[row->start + i];
            SimplexRange step = steps[entry.column];
            double term = entry.coefficient * interval_clamp((Interval){step.lower, step.upper},
                                                             direction[entry.column]);
            change += term;
            magnitude += fabs(term);
        }
        if ((isinf(row->bounds.lower) ? change : fabs(change)) > DIRECTION_NOISE * magnitude)
            return false;
    }
    return true;
}

static bool has_direction(const Model *model, const RealRows *rows, const SimplexRange *steps,
                          Simplex *simplex) {
    Objective objective = model->strategy.objectives.items[0];
    uint32_t moved = operand_variable(objective.value);
    double sense = objective.maximize ? -1 : 1;
    if ((objective.maximize ? steps[moved].upper : steps[moved].lower) == 0) return false;
    for (uint32_t i = 0; i < model->variables.count; i++)
        simplex_add_column(simplex, steps[i], i == moved ? sense : 0);
    simplex_add_row(simplex, &(SimplexEntry){1, 0}, 1, (SimplexRange){-1, 1});
    for (const RealRow *row = rows->rows.items; row < rows->rows.items + rows->rows.count; row++) {
        simplex_add_row(simplex, rows->entries.items + row->start, row->count,
                        (SimplexRange){isinf(row->bounds.lower) ? -INFINITY : 0, 0});
    }
    return simplex_solve(simplex, MOST_ITERATIONS) == SIMPLEX_OPTIMAL &&
           sense * simplex_values(simplex)[moved] < -LEAST_GAIN &&
           keeps_all_rows(rows, simplex_values(simplex), steps);
}

bool improves_for_ever(const Model *model, const Number *solution, const Stop *stop) {
    SimplexRange *steps = NEW_ARRAY(SimplexRange, model->variables.count);
    for (uint32_t i = 0; i < model->variables.count; i++) {
        Interval bounds = model_real_bounds(model, operand_of(i));
        if (model_has_holes(model, operand_of(i))) continue;
        steps[i] = (SimplexRange){isinf(bounds.lower) ? -1 : 0, isinf(bounds.upper) ? 1 : 0};
    }
    RealRows rows = {0};
    gather_rows(model, solution, &rows, steps);
    Simplex *simplex = simplex_new(stop_callback, stop);
    if (!simplex) memory_exhausted();
    bool improves = has_direction(model, &rows, steps, simplex);
    simplex_free(simplex);
    real_rows_free(&rows);
    memory_free(steps);
    return improves;
}
