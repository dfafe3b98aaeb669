#include "tests/encodings/formula.h"

#include <string.h>

static void keep_clause(void *context, const Literal *literals, size_t count) {
    Formula *formula = context;
    VEC_APPEND(&formula->literals, literals, count);
    VEC_PUSH(&formula->literals, LITERAL_FALSE);
}

void formula_init(Formula *formula) {
    *formula = (Formula){.sink.receiver = {.add_clause = keep_clause, .context = formula}};
}

void formula_free(Formula *formula) {
    sink_free(&formula->sink);
    VEC_FREE(&formula->literals);
    VEC_FREE(&formula->truths);
}

static bool assign(Formula *formula, Literal literal) {
    if (formula_truth(formula, literal) == FAILS) return false;
    formula->truths.items[literal.code] = HOLDS;
    formula->truths.items[literal_negate(literal).code] = FAILS;
    return true;
}

static bool propagate(Formula *formula) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        Literal candidate = LITERAL_FALSE;
        size_t candidates = 0;
        for (size_t i = 0; i < formula->literals.count; i++) {
            Literal literal = formula->literals.items[i];
            if (formula_truth(formula, literal) != FAILS) {
                candidates += !literal_equals(literal, candidate);
                candidate = literal;
            }
            if (!literal_equals(literal, LITERAL_FALSE)) continue;
            if (candidates == 0) return false;
            if (candidates == 1 && formula_truth(formula, candidate) == OPEN)
                has_changed = assign(formula, candidate);
            candidate = LITERAL_FALSE;
            candidates = 0;
        }
    }
    return true;
}

bool formula_propagate(Formula *formula, const Literal *assumptions, size_t count) {
    formula->truths.count = 0;
    VEC_RESIZE(&formula->truths, 2 * ((size_t)formula->sink.variables + 1));
    assign(formula, LITERAL_TRUE);
    for (size_t i = 0; i < count; i++) {
        if (!assign(formula, assumptions[i])) return false;
    }
    return propagate(formula);
}

static bool search(Formula *formula) {
    ByteVec *truths = &formula->truths;
    const uint8_t *open = memchr(truths->items, OPEN, truths->count);
    if (!open) return true;
    uint8_t *saved = memory_copy(truths->items, truths->count, 1);
    bool is_solved = false;
    for (uint32_t sign = 0; sign < 2 && !is_solved; sign++) {
        memcpy(truths->items, saved, truths->count);
        assign(formula, (Literal){(uint32_t)(open - truths->items) + sign});
        is_solved = propagate(formula) && search(formula);
    }
    memory_free(saved);
    return is_solved;
}

bool formula_solve(Formula *formula, const Literal *assumptions, size_t count) {
    return formula_propagate(formula, assumptions, count) && search(formula);
}
