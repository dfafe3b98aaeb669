#include "prover/lexicon.h"

#include "prover/tactics.h"

void lexicon_free(Lexicon *lexicon) {
    VEC_FREE(&lexicon->meanings);
    VEC_FREE(&lexicon->terms);
}

static Meaning *place_of(Lexicon *lexicon, uint32_t variable) {
    if (variable >= lexicon->meanings.count) VEC_RESIZE(&lexicon->meanings, (size_t)variable + 1);
    return &lexicon->meanings.items[variable];
}

// Only a Boolean has a view on the negative side.
void lexicon_add(Lexicon *lexicon, View view, Operand operand) {
    *place_of(lexicon, view_variable(view)) =
        side_is_negative(view.side) ? (Meaning){1 - view.offset, operand_negate(operand), true}
                                    : (Meaning){view.offset, operand, true};
}

// A variable that is no name comes first, as the constraints on it must cancel in sums.
static void read_bindings(Lexicon *lexicon) {
    lexicon_add(lexicon, view_of_side(SIDE_ONE), OPERAND_TRUE);
    for (uint32_t i = 1; i < lexicon->loader->model->variables.count; i++) {
        View view;
        if (!loader_find_view(lexicon->loader, i, &view) || view_variable(view) == 0) continue;
        if (!place_of(lexicon, view_variable(view))->is_known ||
            !is_name(logger_domains(lexicon->logger), operand_of(i)))
            lexicon_add(lexicon, view, operand_of(i));
    }
}

static Meaning meaning_of(Lexicon *lexicon, uint32_t variable);

// The comparison that a Boolean of the engine's own making stands for.
static Atom comparison_behind(Lexicon *lexicon, uint32_t variable) {
    const Solver *solver = lexicon->loader->solver;
    uint32_t owner = variable < solver->owners.count ? solver->owners.items[variable] : 0;
    if (owner != 0) {
        const Equality *equality = solver->equalities.items[owner].items;
        while (literal_variable(equality->literal) != variable) equality++;
        Meaning integer = meaning_of(lexicon, owner);
        return (Atom){equality->value + integer.offset, integer.operand, ATOM_EQUAL};
    }
    // The Boolean of a bound is made just after its handle, unless that was there before.
    for (uint32_t handle = variable; handle-- > 0;) {
        if (pair_map_get(&solver->booleans_of_handles, handle, 0) == 2 * variable)
            return lexicon_atom(lexicon, engine_bound_of(&solver->engine, (Literal){2 * handle}));
    }
    assert(false && "the lowered model makes the loader add no other variable");
    return atom_of_literal(OPERAND_TRUE);
}

static Meaning meaning_of(Lexicon *lexicon, uint32_t variable) {
    if (lexicon->meanings.count == 0) read_bindings(lexicon);
    if (!place_of(lexicon, variable)->is_known) {
        Operand name = logger_literal(lexicon->logger, comparison_behind(lexicon, variable));
        lexicon_add(lexicon, view_of_side(side_of(variable)), name);
    }
    return lexicon->meanings.items[variable];
}

Atom lexicon_atom(Lexicon *lexicon, Bound bound) {
    Meaning meaning = meaning_of(lexicon, side_variable(bound.side));
    bool is_upper = side_is_negative(bound.side);
    Wide value = (Wide)meaning.offset + (is_upper ? -(Wide)bound.value : bound.value);
    return (Atom){clamp_wide(value, -OUT_OF_REACH, OUT_OF_REACH), meaning.operand,
                  is_upper ? ATOM_AT_MOST : ATOM_AT_LEAST};
}

uint32_t lexicon_define(Lexicon *lexicon, const Term *terms, size_t count, Wide limit) {
    lexicon->terms.count = 0;
    for (size_t i = 0; i < count; i++) {
        Meaning meaning = meaning_of(lexicon, side_variable(terms[i].side));
        int64_t coefficient = (side_is_negative(terms[i].side) ? -1 : 1) * terms[i].coefficient;
        limit += (Wide)coefficient * meaning.offset;
        VEC_PUSH(&lexicon->terms, (WeightedOperand){coefficient, meaning.operand});
    }
    if (wide_magnitude(limit) > INT64_MAX) return NO_CONSTRAINT;
    return logger_define(lexicon->logger, KIND_LINEAR_LE, lexicon->terms.items, count,
                         (int64_t)limit);
}
