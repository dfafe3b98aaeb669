#include "model/expand/expand.h"

#include <assert.h>

#include "model/edit.h"
#include "model/expand/expander.h"
#include "model/invariants.h"

static Expansion *const EXPANSIONS[KIND_TOTAL] = {
    [KIND_POWER] = expand_power,
    [KIND_ARG_MAXIMUM] = expand_arg_maximum,
    [KIND_ARG_MINIMUM] = expand_arg_minimum,
    [KIND_ELEMENT_2D] = expand_element_2d,
    [KIND_ALL_DIFFERENT] = expand_all_different,
    [KIND_COUNT] = expand_count,
    [KIND_GLOBAL_CARDINALITY] = expand_global_cardinality,
    [KIND_INVERSE] = expand_inverse,
    [KIND_TABLE] = expand_table,
    [KIND_REGULAR] = expand_regular,
    [KIND_MDD] = expand_mdd,
    [KIND_CIRCUIT] = expand_circuit,
    [KIND_SUBCIRCUIT] = expand_subcircuit,
    [KIND_DIFFN] = expand_diffn,
    [KIND_BIN_PACKING] = expand_bin_packing,
    [KIND_LEX_LESS] = expand_lex_less,
    [KIND_VALUE_PRECEDE_CHAIN] = expand_value_precede_chain,
};

bool kind_has_expansion(Kind kind) {
    return EXPANSIONS[kind] != NULL;
}

static void expand_constraint(Expander *expander, Constraint constraint) {
    assert(constraint.reification == REIFY_ALWAYS && "an expansion would lose an enforcer");
    if (!expander->literals.model) value_literals_init(&expander->literals, expander->model);
    ArenaMark mark = arena_mark(&expander->arena);
    expander->model->current_origin = constraint.origin;
    expander->strength = constraint.strength;
    size_t count = expander->model->constraints.count;
    EXPANSIONS[constraint.kind](expander, &constraint);
    assert(expander->clause.count == 0 && expander->terms.count == 0 &&
           "an expansion posts all that it gathers");
    model_pass_on_encoding(expander->model, constraint, expander->model->constraints.count - count);
    arena_release(&expander->arena, mark);
}

bool model_expand(Model *model, ExpansionFilter *filter, const void *context, const Stop *stop) {
    Expander expander = {.model = model, .stop = stop};
    uint32_t origin = model->current_origin;
    VEC(bool) expanded = {0};
    bool finished = true;
    for (size_t i = 0; finished && !model->inconsistent && i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!kind_has_expansion(constraint->kind)) continue;
        if (filter && !filter(context, model, constraint)) continue;
        if (may_go_on(&expander)) expand_constraint(&expander, *constraint);
        finished = !stop_requested(stop);
        VEC_RESIZE(&expanded, i + 1);
        expanded.items[i] = finished;
    }
    model_drop_constraints(model, expanded.items, expanded.count);
    if (model->inconsistent) model->constraints.count = 0;
    model->current_origin = origin;
    VEC_FREE(&expanded);
    VEC_FREE(&expander.clause);
    VEC_FREE(&expander.terms);
    value_literals_free(&expander.literals);
    pair_map_free(&expander.tables);
    arena_free(&expander.arena);
    assert(model_is_well_formed(model) && "expansions write valid constraints");
    return finished;
}
