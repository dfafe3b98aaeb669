// Works through dirty constraints and changed variables until none is left. Short constraints go
// first, so that a long one sees many changes at a visit. Bounds can creep without end, so waking
// a constraint for a mere bound draws on a credit that grows with the size of the model.
#include "model/presolve/simplify.h"

#include <assert.h>

#include "model/check.h"
#include "model/edit.h"
#include "model/presolve/passes.h"

static Rule *const RULES[KIND_TOTAL] = {
    [KIND_CLAUSE] = simplify_clause,
    [KIND_XOR] = simplify_xor,
    [KIND_AT_MOST_ONE] = simplify_at_most_one,
    [KIND_LINEAR_LE] = simplify_linear,
    [KIND_LINEAR_EQ] = simplify_linear,
    [KIND_LINEAR_NE] = simplify_linear,
    [KIND_MEMBER] = simplify_member,
    [KIND_TIMES] = simplify_times,
    [KIND_DIVIDE] = simplify_division,
    [KIND_MODULO] = simplify_division,
    [KIND_ABSOLUTE] = simplify_absolute,
    [KIND_MAXIMUM] = simplify_extreme,
    [KIND_MINIMUM] = simplify_extreme,
    [KIND_ELEMENT] = simplify_element,
    [KIND_ELEMENT_CONSTANT] = simplify_constant_element,
    [KIND_ELEMENT_2D] = simplify_element_2d,
    [KIND_ALL_DIFFERENT] = simplify_all_different,
    [KIND_CUMULATIVE] = simplify_resource,
    [KIND_DISJUNCTIVE] = simplify_resource,
};

void replace_by_literal(Presolver *presolver, uint32_t index, Operand literal) {
    Constraint constraint = *constraint_at(presolver, index);
    assert((presolver->model->inconsistent || model_is_binary(presolver->model, literal)) &&
           "a relation is replaced by a Boolean");
    presolver_remove(presolver, index);
    if (constraint.reification == REIFY_EQUIVALENT) {
        presolver_merge(presolver, constraint.enforcer, literal);
    } else {
        model_post_implication(presolver->model, constraint.enforcer, literal);
    }
}

// Leaves it to the checker once every operand is fixed.
static void settle_if_fixed(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    const Constraint *constraint = constraint_at(presolver, index);
    assert(constraint->reification == REIFY_ALWAYS &&
           "the checker's verdict is that of the relation");
    OperandVec *operands = &presolver->operands;
    constraint_variables(model, constraint, operands);
    presolver->credit -= (int64_t)operands->count;
    for (size_t i = 0; i < operands->count; i++) {
        if (!model_is_fixed(model, operands->items[i])) return;
    }
    constraint_operands(model, constraint, operands);
    VEC_RESIZE(&presolver->assignment, model->variables.count);
    for (size_t i = 0; i < operands->count; i++) {
        presolver->assignment.items[operand_variable(operands->items[i])] =
            model_variable(model, operands->items[i])->lower;
    }
    presolver_settle(presolver, index,
                     constraint_is_satisfied(model, constraint, presolver->assignment.items));
}

// An equivalence with a false enforcer is left to the rule, which knows how to negate its kind.
static void simplify_enforcer(Presolver *presolver, uint32_t index) {
    Constraint *constraint = constraint_at(presolver, index);
    if (constraint->reification == REIFY_ALWAYS) return;
    if (model_is_true(presolver->model, constraint->enforcer)) {
        constraint->reification = REIFY_ALWAYS;
        constraint->enforcer = OPERAND_TRUE;
    } else if (constraint->reification == REIFY_IMPLIED &&
               model_is_false(presolver->model, constraint->enforcer)) {
        presolver_remove(presolver, index);
    }
}

static void visit(Presolver *presolver, uint32_t index) {
    assert(is_live(presolver, index) && !is_canonical(presolver, index) &&
           "only dirty constraints are visited");
    Constraint *constraint = constraint_at(presolver, index);
    Kind kind = constraint->kind;
    if (presolver->has_merged) {
        constraint_visit_variables(presolver->model, constraint, presolver_resolve_in_place,
                                   presolver);
    }
    simplify_enforcer(presolver, index);
    if (is_live(presolver, index) && kind_has(kind, TRAIT_FUNCTION | TRAIT_GLOBAL)) {
        settle_if_fixed(presolver, index);
    }
    if (!is_live(presolver, index) || !RULES[kind]) return;
    ArenaMark mark = arena_mark(&presolver->arena);
    RULES[kind](presolver, index);
    arena_release(&presolver->arena, mark);
}

static void wake_uses(Presolver *presolver, uint32_t variable, IndexVec *uses) {
    Operand operand = operand_of(variable);
    Operand root = presolver_resolve(presolver, operand);
    bool is_merged = operand_variable(root) != variable;
    state_of(presolver, operand)->is_changed = false;
    if (!is_merged && !model_is_fixed(presolver->model, operand) && presolver->credit <= 0) return;
    presolver_list_uses(presolver, operand, uses);
    presolver->credit -= (int64_t)uses->count;
    for (size_t i = uses->count; i-- > 0;) {
        presolver_mark_dirty(presolver, uses->items[i]);
        if (is_merged) presolver_add_use(presolver, root, uses->items[i]);
    }
}

// Visits the constraints that are in the queue now, and returns whether there were any.
static bool visit_queue(Presolver *presolver, ConstraintQueue *queue) {
    size_t end = queue->constraints.count;
    while (queue->next < end && !presolver_is_done(presolver)) {
        uint32_t index = queue->constraints.items[queue->next++];
        presolver->constraints.items[index].is_dirty = false;
        if (is_live(presolver, index)) visit(presolver, index);
        presolver_adopt(presolver);
    }
    if (queue->next == queue->constraints.count) queue->next = queue->constraints.count = 0;
    return end > 0;
}

void simplify(Presolver *presolver) {
    IndexVec uses = {0};
    presolver_adopt(presolver);
    for (bool busy = true; busy && !presolver_is_done(presolver);) {
        for (size_t i = 0; i < presolver->changed.count; i++) {
            wake_uses(presolver, presolver->changed.items[i], &uses);
        }
        presolver->changed.count = 0;
        busy = visit_queue(presolver, &presolver->dirty[0]) ||
               visit_queue(presolver, &presolver->dirty[1]);
    }
    assert((presolver->is_stopped || presolver->model->inconsistent ||
            (presolver->changed.count == 0 && presolver->dirty[0].constraints.count == 0 &&
             presolver->dirty[1].constraints.count == 0)) &&
           "the model is clean");
    VEC_FREE(&uses);
}
