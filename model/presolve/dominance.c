// Reductions that drop some solutions but never all, nor all optimal ones. They rest on locks: an
// operand has one for each constraint that could break if its value fell, and its negation has one
// for each that could break if it rose. (An integer's negation is only a name here.)
//
// - A definition whose result has no other lock goes.
// - An equivalence whose enforcer is locked on one side only becomes an implication.
// - A variable with no lock on one side moves to that bound.
// - A literal whose one lock is the clause (l \/ m) becomes not m, so that the two orders of a pair
//   of tasks share one literal.
#include <assert.h>

#include "model/edit.h"
#include "model/presolve/passes.h"
#include "model/presolve/simplify.h"

typedef struct {
    int32_t count;
    uint32_t owners; // the exclusive or of their numbers, which names the only one
} Locks;

typedef struct {
    Presolver *presolver;
    Locks *locks; // by operand code
} Dominance;

static void lock(Dominance *dominance, Operand operand, uint32_t index, int32_t change) {
    dominance->locks[operand.code].count += change;
    dominance->locks[operand.code].owners ^= index;
    assert(dominance->locks[operand.code].count >= 0 &&
           "only locks that were added are taken away");
    assert(
        (dominance->locks[operand.code].count > 0 || dominance->locks[operand.code].owners == 0) &&
        "an unlocked operand has no owner");
}

static int32_t locks_on(const Dominance *dominance, Operand operand) {
    return dominance->locks[operand.code].count;
}

// Adds a constraint's locks, or with a change of -1 takes them away.
static void change_locks(Dominance *dominance, uint32_t index, int32_t change) {
    Presolver *presolver = dominance->presolver;
    const Constraint *constraint = constraint_at(presolver, index);
    OperandVec *operands = &presolver->operands;
    constraint_variables(presolver->model, constraint, operands);
    bool is_one_way = constraint->reification != REIFY_EQUIVALENT;
    if (constraint->reification == REIFY_IMPLIED) {
        lock(dominance, operand_negate(VEC_POP(operands)), index, change);
    }
    bool is_inequality = is_one_way && constraint->kind == KIND_LINEAR_LE;
    const int64_t *coefficients =
        is_inequality ? linear_at(presolver, index).coefficients.at : NULL;
    bool may_rise = is_one_way && constraint->kind == KIND_CLAUSE;
    bool may_fall = constraint->kind == KIND_AT_MOST_ONE;
    for (size_t i = 0; i < operands->count; i++) {
        if (coefficients) {
            may_fall = coefficients[i] > 0;
            may_rise = !may_fall;
        }
        if (!may_fall) lock(dominance, operands->items[i], index, change);
        if (!may_rise) lock(dominance, operand_negate(operands->items[i]), index, change);
    }
}

static void remove_definition(Dominance *dominance, uint32_t index, StepKind step, Operand result) {
    assert(is_removable(dominance->presolver, result) && "the postsolve may set the result");
    presolver_record(dominance->presolver, step, result, index);
    change_locks(dominance, index, -1);
    presolver_remove(dominance->presolver, index);
}

static bool is_used_once(const Dominance *dominance, Operand operand) {
    return locks_on(dominance, operand) == 1 && locks_on(dominance, operand_negate(operand)) == 1;
}

static void drop_unused_function(Dominance *dominance, uint32_t index) {
    Presolver *presolver = dominance->presolver;
    const Model *model = presolver->model;
    const Constraint *constraint = constraint_at(presolver, index);
    Operand result = constraint_result(model, constraint);
    WideRange range;
    if (!is_removable(presolver, result) || !is_used_once(dominance, result)) return;
    if (model_has_holes(model, result) || !function_range(model, constraint, &range)) return;
    if (range.lower < model_lower(model, result) || range.upper > model_upper(model, result))
        return;
    remove_definition(dominance, index, STEP_EVALUATE, result);
}

// Posts `not enforcer -> not relation` for a clause or a canonical linear.
static void post_converse(Presolver *presolver, Constraint constraint) {
    Model *model = presolver->model;
    if (constraint.kind == KIND_CLAUSE) {
        for (uint32_t i = 0; i < constraint_length(model, &constraint); i++) {
            Operand literal = logic_arguments(model, &constraint).literals.at[i];
            model_post_implication(model, literal, constraint.enforcer);
        }
        return;
    }
    assert(constraint.kind != KIND_LINEAR_NE && "a canonical equivalence is never a disequality");
    LinearArguments linear = linear_arguments(model, &constraint);
    bool is_inequality = constraint.kind == KIND_LINEAR_LE;
    WeightedOperandVec *terms = presolver_copy_terms(presolver, linear, is_inequality ? -1 : 1);
    model_post_reified_linear(model, is_inequality ? KIND_LINEAR_LE : KIND_LINEAR_NE, terms->items,
                              terms->count, is_inequality ? -linear.limit - 1 : linear.limit,
                              REIFY_IMPLIED, operand_negate(constraint.enforcer));
    model_pass_on_encoding(model, constraint, 1);
}

// The solver has these as literals of the variable itself, at no cost.
static bool is_unary(const Presolver *presolver, uint32_t index) {
    Kind kind = constraint_at(presolver, index)->kind;
    return kind == KIND_MEMBER ||
           (kind_is_linear(kind) && linear_at(presolver, index).terms.count == 1);
}

static void weaken_equivalence(Dominance *dominance, uint32_t index) {
    Presolver *presolver = dominance->presolver;
    Constraint constraint = *constraint_at(presolver, index);
    assert(constraint.reification == REIFY_EQUIVALENT && "it locks its enforcer both ways");
    Operand enforcer = constraint.enforcer;
    assert(locks_on(dominance, enforcer) >= 1 &&
           locks_on(dominance, operand_negate(enforcer)) >= 1 && "its own locks are counted");
    bool is_wanted_true = locks_on(dominance, enforcer) > 1;
    bool is_wanted_false = locks_on(dominance, operand_negate(enforcer)) > 1;
    if (!is_removable(presolver, enforcer) || (is_wanted_true && is_wanted_false)) return;
    bool is_used = is_wanted_true || is_wanted_false;
    if (is_used && (is_unary(presolver, index) || !is_canonical(presolver, index))) return;
    remove_definition(dominance, index, STEP_TRUTH, enforcer);
    uint32_t first_added = (uint32_t)presolver->model->constraints.count;
    if (is_wanted_false) post_converse(presolver, constraint);
    if (is_wanted_true) {
        constraint.reification = REIFY_IMPLIED; // it takes over the removed one's arguments
        VEC_PUSH(&presolver->model->constraints, constraint);
    }
    presolver_adopt(presolver);
    for (uint32_t i = first_added; i < presolver->model->constraints.count; i++) {
        change_locks(dominance, i, 1);
    }
}

// Later constraints use the results of earlier ones, so going backwards follows whole chains.
static void weaken_definitions(Dominance *dominance) {
    Presolver *presolver = dominance->presolver;
    for (uint32_t i = (uint32_t)presolver->constraints.count; i-- > 0;) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (!is_live(presolver, i) || kind_is_float(constraint->kind)) continue;
        if (constraint->reification == REIFY_EQUIVALENT) {
            weaken_equivalence(dominance, i);
        } else if (kind_is_function(constraint->kind)) {
            drop_unused_function(dominance, i);
        }
    }
}

static void fix_if_unlocked(Dominance *dominance, Operand variable) {
    assert(!state_of(dominance->presolver, variable)->is_frozen &&
           "a frozen variable keeps its values");
    Presolver *presolver = dominance->presolver;
    int64_t lower = model_lower(presolver->model, variable);
    int64_t upper = model_upper(presolver->model, variable);
    bool may_fall = locks_on(dominance, variable) == 0;
    bool may_rise = locks_on(dominance, operand_negate(variable)) == 0;
    if (may_fall && may_rise && !state_of(presolver, variable)->is_named) return;
    if (may_fall && lower > -INTEGER_LIMIT) {
        presolver_fix(presolver, variable, lower);
    } else if (may_rise && upper < INTEGER_LIMIT) {
        presolver_fix(presolver, variable, upper);
    }
}

// A literal that only one constraint keeps from falling may be true just when that needs it.
static void define_by_only_lock(Dominance *dominance, Operand literal) {
    Presolver *presolver = dominance->presolver;
    if (locks_on(dominance, literal) != 1 || !is_choosable(presolver, literal)) return;
    uint32_t index = dominance->locks[literal.code].owners;
    assert(is_live(presolver, index) && "a lock is held by a live constraint");
    if (is_plain(presolver, index, KIND_CLAUSE) && literals_at(presolver, index).count == 2) {
        const Operand *pair = literals_at(presolver, index).at;
        assert((operand_equals(pair[0], literal) || operand_equals(pair[1], literal)) &&
               "the only lock is that of a clause with the literal");
        Operand other = operand_equals(pair[0], literal) ? pair[1] : pair[0];
        presolver_merge(presolver, literal, operand_negate(other));
    }
}

// An implication on one variable may as well be that variable's own literal.
static void strengthen_unary(Dominance *dominance, uint32_t index) {
    Presolver *presolver = dominance->presolver;
    Constraint *constraint = constraint_at(presolver, index);
    if (constraint->reification != REIFY_IMPLIED || !is_unary(presolver, index)) return;
    if (locks_on(dominance, operand_negate(constraint->enforcer)) != 1) return;
    if (!is_choosable(presolver, constraint->enforcer)) return;
    if (constraint->kind != KIND_MEMBER && !is_canonical(presolver, index)) return;
    change_locks(dominance, index, -1);
    constraint->reification = REIFY_EQUIVALENT;
    change_locks(dominance, index, 1);
    presolver_mark_dirty(presolver, index);
    presolver->reductions++;
}

void drop_dominated(Presolver *presolver) {
    uint32_t variables = (uint32_t)presolver->variables.count;
    Dominance dominance = {presolver, NEW_ARRAY(Locks, 2 * (size_t)variables)};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (is_live(presolver, i)) change_locks(&dominance, i, 1);
    }
    weaken_definitions(&dominance);
    for (uint32_t i = 0; i < variables; i++) {
        if (is_choosable(presolver, operand_of(i))) fix_if_unlocked(&dominance, operand_of(i));
    }
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (is_live(presolver, i)) strengthen_unary(&dominance, i);
    }
    for (uint32_t code = 2 * variables; code-- > 0;)
        define_by_only_lock(&dominance, (Operand){code});
    memory_free(dominance.locks);
}
