// Eliminates a variable that an equality defines, in the two cases that cost nothing:
// - It occurs nowhere else, so the equality only bounds the rest of its sum.
// - The equality is y = a * x + k, and y occurs only in linears.
// A longer sum keeps its variable, which gives learnt clauses a name for it.
#include <assert.h>

#include "model/presolve/passes.h"
#include "model/presolve/simplify.h"

enum { LONGEST_DIFFERENCE = 3, LARGEST_FACTOR = 1 << 20, WORK_PER_USE = 4 };

typedef struct {
    Presolver *presolver;
    IndexVec uses;
    int64_t work_left; // in uses listed, since they pile up along a chain of equalities
} Substitution;

// The variable equals factor * source + offset.
typedef struct {
    Operand variable, source;
    int64_t factor, offset;
} Affine;

static void replace_by_range(Presolver *presolver, uint32_t index, size_t position) {
    Model *model = presolver->model;
    LinearArguments linear = linear_at(presolver, index);
    Operand slack = linear.terms.at[position];
    int64_t sign = linear.coefficients.at[position];
    assert(magnitude(sign) == 1 && !model_has_holes(model, slack) &&
           "the slack can make up any total within its bounds");
    WeightedOperandVec *terms = &presolver->terms;
    presolver_record(presolver, STEP_SOLVE, slack, index);
    presolver_remove(presolver, index);
    presolver_copy_terms(presolver, linear, 1);
    terms->items[position].coefficient = 0;
    terms->items[position].operand = OPERAND_TRUE;
    int64_t at_lower = linear.limit - sign * model_lower(model, slack);
    int64_t at_upper = linear.limit - sign * model_upper(model, slack);
    model_post_linear(model, KIND_LINEAR_LE, terms->items, terms->count,
                      greatest(at_lower, at_upper), OPERAND_TRUE);
    for (size_t i = 0; i < terms->count; i++) terms->items[i].coefficient *= -1;
    model_post_linear(model, KIND_LINEAR_LE, terms->items, terms->count, -least(at_lower, at_upper),
                      OPERAND_TRUE);
    model_pass_on_encoding(model, *constraint_at(presolver, index), 2);
    presolver_adopt(presolver);
}

// Whether the solver would keep it in its graph of differences.
static bool is_difference(LinearArguments linear) {
    for (size_t i = 0; i < linear.terms.count && i < LONGEST_DIFFERENCE; i++) {
        if (magnitude(linear.coefficients.at[i]) != 1) return false;
    }
    return linear.terms.count > 1 && linear.terms.count <= LONGEST_DIFFERENCE;
}

// Leaves the use, with the variable replaced, in the scratch terms. Returns false if it cannot be.
static bool rewrite(Presolver *presolver, uint32_t index, Affine affine, int64_t *limit) {
    const Constraint *constraint = constraint_at(presolver, index);
    if (!kind_is_linear(constraint->kind) || presolver->constraints.items[index].is_long)
        return false;
    if (operand_variable(constraint->enforcer) == operand_variable(affine.variable)) return false;
    LinearArguments linear = linear_at(presolver, index);
    if (magnitude(affine.factor) > 1 && is_difference(linear)) return false;
    presolver_copy_terms(presolver, linear, 1);
    Wide rest = linear.limit;
    for (size_t i = 0; i < linear.terms.count; i++) {
        WeightedOperand *term = &presolver->terms.items[i];
        if (operand_variable(term->operand) != operand_variable(affine.variable)) continue;
        if (operand_is_negated(term->operand)) return false;
        if (wide_magnitude(term->coefficient) > LARGEST_FACTOR) return false;
        rest -= (Wide)term->coefficient * affine.offset;
        *term = (WeightedOperand){term->coefficient * affine.factor, affine.source};
    }
    *limit = (int64_t)rest;
    return wide_magnitude(rest) <= INTEGER_LIMIT;
}

// Gives the source what the variable's domain says about it.
static void transfer_domain(Presolver *presolver, Affine affine) {
    if (magnitude(affine.factor) == 1) {
        match_domains(presolver, affine.variable, affine.factor, affine.source, affine.offset);
        return;
    }
    assert(affine.factor != 0 && !model_has_holes(presolver->model, affine.variable) &&
           "bounds say all about its domain");
    Wide from_lower = (Wide)model_lower(presolver->model, affine.variable) - affine.offset;
    Wide from_upper = (Wide)model_upper(presolver->model, affine.variable) - affine.offset;
    presolver_restrict(
        presolver, affine.source,
        wide_divide_up(affine.factor > 0 ? from_lower : from_upper, affine.factor),
        wide_divide_down(affine.factor > 0 ? from_upper : from_lower, affine.factor));
}

// A task's start must stay, and stand for its end or its lateness: that is how the scheduling
// passes know the task. Of two shifted variables, the lower or the older may be a start.
static bool may_be_start(Affine affine) {
    return affine.factor == 1 && affine.offset != 0 &&
           (affine.offset < 0 || affine.variable.code < affine.source.code);
}

static void substitute_affine(Substitution *substitution, uint32_t index, size_t position) {
    Presolver *presolver = substitution->presolver;
    LinearArguments linear = linear_at(presolver, index);
    int64_t sign = linear.coefficients.at[position];
    assert(linear.terms.count == 2 && magnitude(sign) == 1 &&
           "the variable is a whole multiple of the other");
    Affine affine = {linear.terms.at[position], linear.terms.at[1 - position],
                     -sign * linear.coefficients.at[1 - position], sign * linear.limit};
    if (magnitude(affine.factor) > LARGEST_FACTOR || may_be_start(affine)) return;
    if (magnitude(affine.factor) > 1 && model_has_holes(presolver->model, affine.variable)) return;
    if (substitution->work_left <= 0) return;
    IndexVec *uses = &substitution->uses;
    presolver_list_uses(presolver, affine.variable, uses);
    substitution->work_left -= (int64_t)uses->count;
    int64_t limit = 0;
    for (size_t i = 0; i < uses->count; i++) {
        if (uses->items[i] != index && !rewrite(presolver, uses->items[i], affine, &limit)) return;
    }
    transfer_domain(presolver, affine);
    presolver_record(presolver, STEP_SOLVE, affine.variable, index);
    presolver_remove(presolver, index);
    for (size_t i = 0; i < uses->count; i++) {
        uint32_t use = uses->items[i];
        if (use == index) continue;
        rewrite(presolver, use, affine, &limit);
        presolver_store_terms(presolver, use, &presolver->terms, limit);
        presolver_add_use(presolver, affine.source, use);
        presolver_mark_dirty(presolver, use);
    }
}

static void eliminate_from(Substitution *substitution, uint32_t index) {
    Presolver *presolver = substitution->presolver;
    // From the last term, because a compiler makes a sum's variable after its terms.
    for (size_t i = linear_at(presolver, index).terms.count;
         i-- > 0 && is_live(presolver, index);) {
        LinearArguments linear = linear_at(presolver, index);
        Operand variable = linear.terms.at[i];
        if (magnitude(linear.coefficients.at[i]) != 1 || !is_removable(presolver, variable))
            continue;
        if (linear.terms.count == 2) {

            substitute_affine(substitution, index, i);
        } else if (presolver_is_only_use(presolver, variable, index) &&
                   !model_has_holes(presolver->model, variable)) {
            replace_by_range(presolver, index, i);
        }
    }
}

void substitute_variables(Presolver *presolver) {
    Substitution substitution = {.presolver = presolver,
                                 .work_left = WORK_PER_USE * (int64_t)presolver->uses.count};
    for (uint32_t i = (uint32_t)presolver->constraints.count; i-- > 0;) {
        if (!is_plain(presolver, i, KIND_LINEAR_EQ)) continue;
        if (presolver_is_done(presolver)) break;
        eliminate_from(&substitution, i);
    }
    VEC_FREE(&substitution.uses);
}
