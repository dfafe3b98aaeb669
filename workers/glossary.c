#include "workers/glossary.h"

#include "lcg/values.h"
#include "propagators/load/loader.h"

static void add_equalities(Glossary *glossary, const Solver *solver, Gloss integer) {
    uint32_t owner = side_variable(integer.side);
    const EqualityVec *equalities = values_equalities(solver, owner);
    for (size_t i = 0; equalities && i < equalities->count; i++) {
        Equality equality = equalities->items[i];
        uint32_t boolean = literal_variable(equality.literal);
        if (boolean == owner || values_owner(solver, boolean) != owner) continue;
        Gloss *gloss = &glossary->items[boolean];
        *gloss = integer;
        gloss->offset += side_is_negative(integer.side) ? -equality.value : equality.value;
        gloss->side = (Side){equality.literal.code};
        gloss->is_equality = true;
    }
}

Glossary glossary_new(const Loader *loader) {
    Glossary glossary = {0};
    VEC_RESIZE(&glossary, (size_t)loader->solver->engine.variable_count);
    assert(glossary.items && "an engine always has its constant");
    for (uint32_t variable = 1; variable < loader->model->variables.count; variable++) {
        View view;
        if (!loader_find_view(loader, variable, &view) || view_variable(view) == 0) continue;
        Gloss *gloss = &glossary.items[view_variable(view)];
        if (gloss->variable != 0) continue;
        *gloss = (Gloss){view.offset, view.side, variable, false};
        add_equalities(&glossary, loader->solver, *gloss);
    }
    return glossary;
}

bool glossary_read(const Glossary *glossary, Bound bound, ModelLiteral *reading) {
    Gloss gloss = glossary->items[side_variable(bound.side)];
    bool is_negated = !side_equals(bound.side, gloss.side);
    if (is_negated) bound = bound_negate(bound);
    *reading = (ModelLiteral){gloss.variable, gloss.offset + (gloss.is_equality ? 0 : bound.value),
                              gloss.is_equality, is_negated};
    assert((!gloss.is_equality || bound.value == boolean_bound((Literal){gloss.side.code}).value) &&
           "a bound on a Boolean is one of its literals");
    return gloss.variable != 0;
}
