#include "prover/glossary.h"

#include "prover/tactics.h"

void glossary_free(Glossary *glossary) {
    VEC_FREE(&glossary->meanings);
    VEC_FREE(&glossary->terms);
}

static Meaning *place_of(Glossary *glossary, uint32_t variable) {
    if (variable >= glossary->meanings.count) VEC_RESIZE(&glossary->meanings, (size_t)variable + 1);
    return &glossary->meanings.items[variable];
}

// Only a Boolean has a view on the negative side.
void glossary_add(Glossary *glossary, View view, Operand operand) {
    *place_of(glossary, view_variable(view)) =
        side_is_negative(view.side) ? (Meaning){1 - view.offset, operand_negate(operand), true}
                                    : (Meaning){view.offset, operand, true};
}

// A variable that is no name comes first, as the constraints on it must cancel in sums.
static void read_bindings(Glossary *glossary) {
    glossary_add(glossary, view_of_side(SIDE_ONE), OPERAND_TRUE);
    for (uint32_t i = 1; i < glossary->loader->model->variables.count; i++) {
        View view;
        if (!loader_find_view(glossary->loader, i, &view) || view_variable(view) == 0) continue;
        if (!place_of(glossary, view_variable(view))->is_known ||
            !is_name(scribe_domains(glossary->scribe), operand_of(i)))
            glossary_add(glossary, view, operand_of(i));
    }
}

// The comparison that a Boolean of the engine's own making stands for.
static Atom comparison_behind(Glossary *glossary, uint32_t variable) {
    const Solver *solver = glossary->loader->solver;
    uint32_t owner = variable < solver->owners.count ? solver->owners.items[variable] : 0;
    if (owner != 0) {
        const Equality *equality = solver->equalities.items[owner].items;
        while (literal_variable(equality->literal) != variable) equality++;
        Meaning integer = glossary_meaning(glossary, owner);
        return (Atom){equality->value + integer.offset, integer.operand, ATOM_EQUAL};
    }
    // The Boolean of a bound is made just after its handle, unless that was there before.
    for (uint32_t handle = variable; handle-- > 0;) {
        if (pair_map_get(&solver->booleans_of_handles, handle, 0) == 2 * variable)
            return glossary_atom(glossary, engine_bound_of(&solver->engine, (Literal){2 * handle}));
    }
    assert(false && "the lowered model makes the loader add no other variable");
    return atom_of_literal(OPERAND_TRUE);
}

Meaning glossary_meaning(Glossary *glossary, uint32_t variable) {
    if (glossary->meanings.count == 0) read_bindings(glossary);
    if (!place_of(glossary, variable)->is_known) {
        Operand name = scribe_literal(glossary->scribe, comparison_behind(glossary, variable));
        glossary_add(glossary, view_of_side(side_of(variable)), name);
    }
    return glossary->meanings.items[variable];
}

Atom glossary_atom(Glossary *glossary, Bound bound) {
    Meaning meaning = glossary_meaning(glossary, side_variable(bound.side));
    bool is_upper = side_is_negative(bound.side);
    Wide value = (Wide)meaning.offset + (is_upper ? -(Wide)bound.value : bound.value);
    return (Atom){clamp_wide(value, -OUT_OF_REACH, OUT_OF_REACH), meaning.operand,
                  is_upper ? ATOM_AT_MOST : ATOM_AT_LEAST};
}

uint32_t glossary_define(Glossary *glossary, const Term *terms, size_t count, Wide limit) {
    glossary->terms.count = 0;
    for (size_t i = 0; i < count; i++) {
        Meaning meaning = glossary_meaning(glossary, side_variable(terms[i].side));
        int64_t coefficient = (side_is_negative(terms[i].side) ? -1 : 1) * terms[i].coefficient;
        limit += (Wide)coefficient * meaning.offset;
        VEC_PUSH(&glossary->terms, (WeightedOperand){coefficient, meaning.operand});
    }
    if (wide_magnitude(limit) > INT64_MAX) return NO_CONSTRAINT;
    return scribe_define(glossary->scribe, KIND_LINEAR_LE, glossary->terms.items, count,
                         (int64_t)limit);
}
