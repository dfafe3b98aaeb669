#include "model/check.h"
#include "model/edit.h"
#include "verifier/rules.h"

// A kind with no row is reifiable, or else is refuted through what it unfolds into.
static Refuter *const REFUTERS[KIND_TOTAL] = {
    [KIND_AT_MOST_ONE] = refute_at_most_one,
    [KIND_TIMES] = refute_times,
    [KIND_DIVIDE] = refute_divide,
    [KIND_MODULO] = refute_modulo,
    [KIND_POWER] = refute_power,
    [KIND_ABSOLUTE] = refute_absolute,
    [KIND_MAXIMUM] = refute_extreme,
    [KIND_MINIMUM] = refute_extreme,
    [KIND_ELEMENT] = refute_element,
    [KIND_ELEMENT_CONSTANT] = refute_element,
    [KIND_ELEMENT_2D] = refute_element_2d,
    [KIND_ALL_DIFFERENT] = refute_all_different,
    [KIND_INVERSE] = refute_inverse,
    [KIND_TABLE] = refute_table,
    [KIND_REGULAR] = refute_regular,
    [KIND_MDD] = refute_mdd,
    [KIND_CIRCUIT] = refute_circuit,
    [KIND_SUBCIRCUIT] = refute_circuit,
    [KIND_CUMULATIVE] = refute_time_table,
    [KIND_DISJUNCTIVE] = refute_disjunctive,
    [KIND_DIFFN] = refute_time_table,
    [KIND_LEX_LESS] = refute_lex_less,
    [KIND_VALUE_PRECEDE_CHAIN] = refute_value_precede_chain,
};

bool verifier_accepts(const Model *model) {
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (model_is_float(model, operand_of(i))) return false;
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        if (kind_is_float(model->constraints.items[i].kind)) return false;
    }
    return true;
}

void verifier_init(Verifier *verifier, const Model *model) {
    assert(verifier_accepts(model) && "every variable is an integer");
    *verifier = (Verifier){.domains = {.model = &verifier->model, .is_empty = model->inconsistent}};
    model_copy(&verifier->model, model);
    domains_extend(&verifier->domains);
    for (size_t i = 0; i < model->constraints.count; i++)
        name_enforcer(verifier, &verifier->model.constraints.items[i]);
}

void verifier_free(Verifier *verifier) {
    for (uint32_t i = 0; i < verifier->nogoods.count; i++) verifier_delete(verifier, i);
    VEC_FREE(&verifier->nogoods);
    VEC_FREE(&verifier->blocks);
    VEC_FREE(&verifier->assumptions);
    VEC_FREE(&verifier->sum.terms);
    VEC_FREE(&verifier->sum.places);
    VEC_FREE(&verifier->operands);
    VEC_FREE(&verifier->values);
    pair_map_free(&verifier->indicators);
    pair_map_free(&verifier->map);
    arena_free(&verifier->arena);
    domains_free(&verifier->domains);
    model_free(&verifier->model);
}

bool verifier_demand_better(Verifier *verifier, const Number *solution) {
    Model *model = &verifier->model;
    uint32_t count = (uint32_t)model->strategy.objectives.count;
    if (count == 0 || !model_check(model, solution, NULL)) return false;
    Operand *less = ARENA_ARRAY(&verifier->arena, Operand, count);
    Operand *more = ARENA_ARRAY(&verifier->arena, Operand, count);
    for (uint32_t i = 0; i < count; i++) {
        Objective objective = model->strategy.objectives.items[i];
        int64_t value = operand_value(objective.value, solution);
        Operand claimed = model_new_integer(model, value, value);
        less[i] = objective.maximize ? claimed : objective.value;
        more[i] = objective.maximize ? objective.value : claimed;
    }
    model_add_lex(model, KIND_LEX_LESS, (LexArguments){{less, count}, {more, count}, true});
    domains_extend(&verifier->domains);
    return true;
}

// Once every operand has one value, the checker of solutions decides.
static bool is_violated(Verifier *verifier, const Constraint *constraint) {
    constraint_operands(&verifier->model, constraint, &verifier->operands);
    if (verifier->values.count < verifier->model.variables.count)
        VEC_RESIZE(&verifier->values, verifier->model.variables.count);
    for (size_t i = 0; i < verifier->operands.count; i++) {
        uint32_t variable = operand_variable(verifier->operands.items[i]);
        Range bounds = bounds_of(&verifier->domains, operand_of(variable));
        if (bounds.lower < bounds.upper) return false;
        verifier->values.items[variable].integer = bounds.lower;
    }
    return !relation_holds(&verifier->model, constraint, verifier->values.items);
}

static bool is_refuted(Verifier *verifier, const Constraint *constraint) {
    Refuter *refute = REFUTERS[constraint->kind];
    return lower_of(&verifier->domains, constraint->enforcer) == 1 &&
           ((refute && refute(verifier, constraint)) || is_violated(verifier, constraint));
}

static void end_step(Verifier *verifier) {
    if (verifier->blocks.count == 0) domains_commit(&verifier->domains);
}

void verifier_apply(Verifier *verifier, uint32_t constraint) {
    if (verifier->domains.is_empty) return;
    const Constraint *applied = &verifier->model.constraints.items[constraint];
    ArenaMark mark = arena_mark(&verifier->arena);
    if (kind_is_reifiable(applied->kind)) {
        propagate_reifiable(verifier, applied);
    } else {
        verifier->domains.is_empty = is_refuted(verifier, applied);
    }
    arena_release(&verifier->arena, mark);
    end_step(verifier);
}

void verifier_apply_sum(Verifier *verifier, const ScaledPart *summands, size_t count) {
    if (!verifier->domains.is_empty) impose_sum(verifier, summands, count);
    end_step(verifier);
}

void verifier_apply_window(Verifier *verifier, uint32_t constraint, int64_t from, int64_t to) {
    ArenaMark mark = arena_mark(&verifier->arena);
    verifier->domains.is_empty |=
        refute_window(verifier, &verifier->model.constraints.items[constraint], (Range){from, to});
    arena_release(&verifier->arena, mark);
}

// Not all of the atoms hold. So if all but one do, that one is false.
static void forbid(Verifier *verifier, const Atom *atoms, size_t count) {
    const Atom *open = NULL;
    for (const Atom *atom = atoms; atom < atoms + count; atom++) {
        if (atom_holds(&verifier->domains, *atom)) continue;
        if (open) return;
        open = atom;
    }
    domains_impose(&verifier->domains, open ? atom_negate(*open) : atom_of_literal(OPERAND_FALSE));
    end_step(verifier);
}

void verifier_apply_nogood(Verifier *verifier, uint32_t nogood) {
    AtomVec atoms = verifier->nogoods.items[nogood];
    if (atoms.count > 0) forbid(verifier, atoms.items, atoms.count);
}

void verifier_open(Verifier *verifier, const Atom *assumptions, size_t count) {
    Domains *domains = &verifier->domains;
    VEC_PUSH(&verifier->blocks,
             (OpenBlock){domains->trail.count, verifier->assumptions.count, domains->is_empty});
    for (size_t i = 0; i < count; i++) {
        VEC_PUSH(&verifier->assumptions, atom_resolve(domains, assumptions[i]));
        domains_impose(domains, VEC_LAST(&verifier->assumptions));
    }
}

void verifier_abandon(Verifier *verifier) {
    OpenBlock block = VEC_POP(&verifier->blocks);
    domains_undo(&verifier->domains, block.trail_length);
    verifier->domains.is_empty = block.was_empty;
    verifier->assumptions.count = block.first_assumption;
}

bool verifier_close(Verifier *verifier) {
    if (verifier->blocks.count == 0 || !verifier->domains.is_empty) return false;
    size_t end = verifier->assumptions.count;
    verifier_abandon(verifier);
    size_t first = verifier->assumptions.count;
    forbid(verifier, verifier->assumptions.items + first, end - first);
    return true;
}

bool verifier_keep(Verifier *verifier, uint32_t nogood) {
    if (verifier->blocks.count != 1 || !verifier->domains.is_empty) return false;
    if (nogood == verifier->nogoods.count) VEC_PUSH(&verifier->nogoods, (AtomVec){0});
    verifier_delete(verifier, nogood);
    VEC_APPEND(&verifier->nogoods.items[nogood], verifier->assumptions.items,
               verifier->assumptions.count);
    return verifier_close(verifier);
}

void verifier_delete(Verifier *verifier, uint32_t nogood) {
    VEC_FREE(&verifier->nogoods.items[nogood]);
}
