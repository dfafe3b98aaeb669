#include "model/presolve/presolver.h"

#include <assert.h>
#include <string.h>

#include "model/edit.h"

enum {
    LONG_CONSTRAINT = 16,
    CREDIT_PER_OPERAND = 6,
    FIRST_CREDIT = 100000,
    POLLS_PER_CLOCK_READ = 256,
};

static void name_operand(void *presolver, Operand *operand) {
    state_of(presolver, *operand)->is_named = true;
}

static void freeze_operand(void *presolver, Operand *operand) {
    name_operand(presolver, operand);
    state_of(presolver, *operand)->is_frozen = true;
}

static void protect_variables(Presolver *presolver) {
    Model *model = presolver->model;
    Strategy *strategy = &model->strategy;
    strategy_visit_operands(strategy, name_operand, presolver);
    for (size_t i = 0; i < strategy->objectives.count; i++) {
        freeze_operand(presolver, &strategy->objectives.items[i].value);
    }
    if (presolver->options->keep_search_order) {
        search_visit_operands(&strategy->search, freeze_operand, presolver);
    }
    for (size_t i = 0; presolver->options->keep_all_solutions && i < model->outputs.count; i++) {
        freeze_operand(presolver, &model->outputs.items[i]);
    }
}

void presolver_init(Presolver *presolver, Model *model, const PresolveOptions *options,
                    Postsolve *postsolve) {
    *presolver = (Presolver){
        .model = model, .options = options, .postsolve = postsolve, .credit = FIRST_CREDIT};
    VEC_RESERVE(&model->operands, 1); // so that even an empty array has an address
    VEC_RESERVE(&model->integers, 1);
    VEC_PUSH(&presolver->uses, (Use){0});
    presolver_adopt(presolver);
    protect_variables(presolver);
}

void presolver_free(Presolver *presolver) {
    VEC_FREE(&presolver->variables);
    VEC_FREE(&presolver->constraints);
    VEC_FREE(&presolver->uses);
    VEC_FREE(&presolver->changed);
    VEC_FREE(&presolver->dirty[0].constraints);
    VEC_FREE(&presolver->dirty[1].constraints);
    arena_free(&presolver->arena);
    VEC_FREE(&presolver->operands);
    VEC_FREE(&presolver->codes);
    VEC_FREE(&presolver->keyed);
    VEC_FREE(&presolver->terms);
    VEC_FREE(&presolver->assignment);
}

bool presolver_is_done(Presolver *presolver) {
    if (!presolver->is_stopped && presolver->polls++ % POLLS_PER_CLOCK_READ == 0) {
        presolver->is_stopped = stop_requested(presolver->options->stop);
    }
    return presolver->is_stopped || presolver->model->inconsistent;
}

void presolver_add_use(Presolver *presolver, Operand operand, uint32_t index) {
    assert(index < presolver->model->constraints.count && "a use is by a constraint of the model");
    VariableState *state = state_of(presolver, operand);
    if (presolver->uses.count == UINT32_MAX) memory_exhausted();
    VEC_PUSH(&presolver->uses, (Use){index, state->first_use});
    state->first_use = (uint32_t)presolver->uses.count - 1;
}

static void adopt_constraint(Presolver *presolver, uint32_t index) {
    OperandVec *operands = &presolver->operands;
    constraint_variables(presolver->model, constraint_at(presolver, index), operands);
    for (size_t i = 0; i < operands->count; i++) {
        if (model_is_fixed(presolver->model, operands->items[i])) continue;
        presolver_add_use(presolver, presolver_resolve(presolver, operands->items[i]), index);
    }
    presolver->credit += CREDIT_PER_OPERAND * (int64_t)operands->count;
    VEC_PUSH(&presolver->constraints,
             (ConstraintState){.is_long = operands->count > LONG_CONSTRAINT});
    presolver_mark_dirty(presolver, index);
}

void presolver_adopt(Presolver *presolver) {
    const Model *model = presolver->model;
    for (size_t i = presolver->variables.count; i < model->variables.count; i++) {
        Operand operand = operand_of((uint32_t)i);
        bool is_float = model_is_float(model, operand);
        VEC_PUSH(&presolver->variables,
                 (VariableState){.parent = operand, .is_named = is_float, .is_frozen = is_float});
    }
    for (size_t i = presolver->constraints.count; i < model->constraints.count; i++) {
        adopt_constraint(presolver, (uint32_t)i);
    }
}

void presolver_release(Presolver *presolver) {
    Model *model = presolver->model;
    presolver_adopt(presolver);
    bool is_clean = presolver->changed.count == 0;
    size_t kept = 0;
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (!is_live(presolver, i)) continue;
        Constraint *constraint = constraint_at(presolver, i);
        if (!is_clean || presolver->constraints.items[i].is_dirty) {
            constraint_visit_variables(model, constraint, presolver_resolve_in_place, presolver);
        }
        model->constraints.items[kept++] = *constraint;
    }
    model->constraints.count = kept;
    strategy_visit_operands(&model->strategy, presolver_resolve_in_place, presolver);
    for (size_t i = 0; i < model->outputs.count; i++) {
        presolver_resolve_in_place(presolver, &model->outputs.items[i]);
    }
    assert(presolver->variables.count == model->variables.count &&
           "every variable has been adopted");
    for (size_t i = 0; i < presolver->variables.count; i++) {
        presolver->variables.items[i].first_use = 0;
        presolver->variables.items[i].is_changed = false;
    }
    for (size_t i = 0; i < COUNT_OF(presolver->dirty); i++) {
        presolver->dirty[i].constraints.count = presolver->dirty[i].next = 0;
    }
    presolver->constraints.count = presolver->changed.count = 0;
    presolver->uses.count = 1;
    presolver->has_merged = false;
}

bool presolver_is_only_use(const Presolver *presolver, Operand operand, uint32_t index) {
    for (uint32_t link = state_of(presolver, operand)->first_use; link != 0;) {
        Use use = presolver->uses.items[link];
        if (use.constraint != index && is_live(presolver, use.constraint)) return false;
        link = use.next;
    }
    return true;
}

void presolver_list_uses(Presolver *presolver, Operand operand, IndexVec *constraints) {
    constraints->count = 0;
    for (uint32_t *link = &state_of(presolver, operand)->first_use; *link != 0;) {
        Use *use = &presolver->uses.items[*link];
        ConstraintState *state = &presolver->constraints.items[use->constraint];
        if (state->is_removed || state->is_listed) {
            *link = use->next;
            continue;
        }
        state->is_listed = true;
        VEC_PUSH(constraints, use->constraint);
        link = &use->next;
    }
    for (size_t i = 0; i < constraints->count; i++) {
        presolver->constraints.items[constraints->items[i]].is_listed = false;
    }
}

void presolver_mark_dirty(Presolver *presolver, uint32_t index) {
    assert(is_live(presolver, index) && "a removed constraint is never visited again");
    ConstraintState *state = &presolver->constraints.items[index];
    state->is_canonical = false;
    if (state->is_dirty) return;
    state->is_dirty = true;
    VEC_PUSH(&presolver->dirty[state->is_long].constraints, index);
}

void presolver_remove(Presolver *presolver, uint32_t index) {
    presolver->constraints.items[index].is_removed = true;
    presolver->constraints.items[index].is_canonical = false;
    presolver->model->current_origin = constraint_at(presolver, index)->origin;
    presolver->reductions++;
}

void presolver_settle(Presolver *presolver, uint32_t index, bool holds) {
    assert(is_live(presolver, index) && "a constraint is settled once");
    const Constraint *constraint = constraint_at(presolver, index);
    if (!holds || constraint->reification == REIFY_EQUIVALENT) {
        presolver_fix(presolver, constraint->enforcer, holds);
    }
    presolver_remove(presolver, index);
}

static StoredArgument *stored_at(const Presolver *presolver, uint32_t index) {
    return presolver->model->arguments.items + constraint_at(presolver, index)->first_argument;
}

// Makes room at the end of a pool, unless the constraint has its array to itself.
#define CLAIM_STRETCH(pool, stored, wanted, is_owner)                      \
    do {                                                                   \
        assert((wanted) <= (stored)->stretch.count);                       \
        if (!(is_owner)) {                                                 \
            if ((pool)->count + (wanted) > UINT32_MAX) memory_exhausted(); \
            (stored)->stretch.start = (uint32_t)(pool)->count;             \
            VEC_RESERVE(pool, (pool)->count + (wanted));                   \
            (pool)->count += (wanted);                                     \
        }                                                                  \
        (stored)->stretch.count = (uint32_t)(wanted);                      \
    } while (0)

void presolver_store_operands(Presolver *presolver, uint32_t index, const OperandVec *literals) {
    assert(strchr("VB", kind_signature(constraint_at(presolver, index)->kind)[0]) &&
           "its first argument is an array of operands");
    OperandVec *pool = &presolver->model->operands;
    StoredArgument *stored = stored_at(presolver, index);
    ConstraintState *state = &presolver->constraints.items[index];
    CLAIM_STRETCH(pool, stored, literals->count, state->owns_arrays);
    state->owns_arrays = true;
    vec_copy_in(pool->items, stored->stretch.start, literals->items, literals->count,
                sizeof(Operand));
}

void presolver_store_terms(Presolver *presolver, uint32_t index, const WeightedOperandVec *terms,
                           int64_t limit) {
    Model *model = presolver->model;
    StoredArgument *stored = stored_at(presolver, index);
    ConstraintState *state = &presolver->constraints.items[index];
    CLAIM_STRETCH(&model->integers, &stored[0], terms->count, state->owns_arrays);
    CLAIM_STRETCH(&model->operands, &stored[1], terms->count, state->owns_arrays);
    state->owns_arrays = true;
    for (size_t i = 0; i < terms->count; i++) {
        model->integers.items[stored[0].stretch.start + i] = terms->items[i].coefficient;
        model->operands.items[stored[1].stretch.start + i] = terms->items[i].operand;
    }
    stored[2].integer = limit;
    assert(linear_at(presolver, index).limit == limit &&
           linear_at(presolver, index).terms.count == terms->count &&
           "the positions here are those of the signature");
}

WeightedOperandVec *presolver_copy_terms(Presolver *presolver, LinearArguments linear,
                                         int64_t sign) {
    WeightedOperandVec *terms = &presolver->terms;
    terms->count = 0;
    for (size_t i = 0; i < linear.terms.count; i++)
        VEC_PUSH(terms, (WeightedOperand){sign * linear.coefficients.at[i], linear.terms.at[i]});
    return terms;
}

void presolver_record(Presolver *presolver, StepKind kind, Operand target, uint32_t index) {
    assert(is_live(presolver, index) && "a step is recorded while its constraint holds");
    assert(!state_of(presolver, target)->is_named && !state_of(presolver, target)->is_frozen &&
           "a protected variable is never eliminated");
    assert((kind != STEP_SOLVE || is_plain(presolver, index, KIND_LINEAR_EQ)) &&
           "only an equation is solved");
    assert((kind != STEP_EVALUATE || kind_is_function(constraint_at(presolver, index)->kind)) &&
           "only a function is evaluated");
    assert((kind != STEP_REPAIR || constraint_at(presolver, index)->kind == KIND_CLAUSE) &&
           "only a clause is repaired");
    Model *ledger = &presolver->postsolve->ledger;
    const Constraint *constraint = constraint_at(presolver, index);
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(presolver->model, constraint, arguments);
    uint32_t entry = model_add(ledger, constraint->kind, arguments);
    constraint_visit_operands(ledger, &ledger->constraints.items[entry], presolver_resolve_in_place,
                              presolver);
    VEC_PUSH(&presolver->postsolve->steps, (Step){.kind = kind, .target = target, .entry = entry});
}
