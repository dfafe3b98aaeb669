// The presolver's edits of variables: narrowing a domain, and merging two variables into one.
#include <assert.h>

#include "model/presolve/presolver.h"

Operand presolver_resolve(const Presolver *presolver, Operand operand) {
    for (;;) {
        VariableState *state = state_of(presolver, operand);
        if (operand_variable(state->parent) == operand_variable(operand)) return operand;
        Operand grandparent = state_of(presolver, state->parent)->parent;
        state->parent.code = grandparent.code ^ operand_is_negated(state->parent); // path halving
        operand.code = state->parent.code ^ operand_is_negated(operand);
    }
}

void presolver_resolve_in_place(void *presolver, Operand *operand) {
    *operand = presolver_resolve(presolver, *operand);
}

static void presolver_touch(Presolver *presolver, Operand operand) {
    VariableState *state = state_of(presolver, operand);
    if (state->is_changed) return;
    state->is_changed = true;
    VEC_PUSH(&presolver->changed, operand_variable(operand));
}

void presolver_restrict(Presolver *presolver, Operand operand, Wide lower, Wide upper) {
    assert(!model_is_float(presolver->model, operand) && "presolve leaves floats alone");
    Model *model = presolver->model;
    operand = presolver_resolve(presolver, operand);
    if (lower <= model_lower(model, operand) && upper >= model_upper(model, operand)) return;
    model_restrict(model, operand, clamp_wide(lower, -INT64_MAX, INT64_MAX),
                   clamp_wide(upper, -INT64_MAX, INT64_MAX));
    presolver_touch(presolver, operand);
}

void presolver_restrict_to(Presolver *presolver, Operand operand, IntSet allowed) {
    operand = presolver_resolve(presolver, operand);
    Range storage;
    if (int_set_is_subset(model_domain(presolver->model, operand, &storage), allowed)) return;
    model_restrict_to(presolver->model, operand, allowed);
    presolver_touch(presolver, operand);
}

void presolver_exclude(Presolver *presolver, Operand operand, IntSet excluded) {
    operand = presolver_resolve(presolver, operand);
    Range storage;
    IntSet domain = model_domain(presolver->model, operand, &storage);
    if (!int_set_overlaps(domain, excluded)) return;
    ArenaMark mark = arena_mark(&presolver->arena);
    presolver_restrict_to(presolver, operand,
                          int_set_difference(&presolver->arena, domain, excluded));
    arena_release(&presolver->arena, mark);
}

static void share_domain(Presolver *presolver, Operand from, Operand to) {
    Range storage;
    presolver_restrict_to(presolver, to, model_domain(presolver->model, from, &storage));
}

// The earlier variable stays, since it is more often the user's own.
void presolver_merge(Presolver *presolver, Operand left, Operand right) {
    assert(!model_is_float(presolver->model, left) && !model_is_float(presolver->model, right) &&
           "presolve leaves floats alone");
    Model *model = presolver->model;
    left = presolver_resolve(presolver, left);
    right = presolver_resolve(presolver, right);
    if (operand_equals(left, operand_negate(right))) model->inconsistent = true;
    if (operand_variable(left) == operand_variable(right)) return;
    share_domain(presolver, left, right);
    share_domain(presolver, right, left);
    if (model->inconsistent || model_is_fixed(model, left)) return;
    assert(model_lower(model, left) == model_lower(model, right) &&
           model_upper(model, left) == model_upper(model, right) &&
           "merged variables have one domain");
    Operand kept = left.code < right.code ? left : right;
    Operand merged = left.code < right.code ? right : left;
    VariableState *state = state_of(presolver, merged);
    assert(operand_variable(state->parent) == operand_variable(merged) &&
           "only a root is given a parent");
    assert(
        (operand_is_negated(kept) == operand_is_negated(merged) || model_is_binary(model, kept)) &&
        "only Booleans are merged with opposite signs");
    state->parent = operand_is_negated(merged) ? operand_negate(kept) : kept;
    state_of(presolver, kept)->is_named |= state->is_named;
    state_of(presolver, kept)->is_frozen |= state->is_frozen;
    if (model_variable(model, kept)->form == INTEGERS_AUTO)
        model_variable(model, kept)->form = model_variable(model, merged)->form;
    model_variable(model, kept)->introduced &= model_variable(model, merged)->introduced;
    presolver_touch(presolver, kept);
    presolver_touch(presolver, merged);
    presolver->has_merged = true;
    presolver->reductions++;
    VEC_PUSH(&presolver->postsolve->steps,
             (Step){.kind = STEP_COPY, .target = merged, .source = kept});
}
