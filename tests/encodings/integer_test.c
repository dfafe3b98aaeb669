// Integers in each form, with all the other forms channelled to it.
#include <criterion/criterion.h>

#include "encodings/integer.h"
#include "tests/encodings/formula.h"

enum { LOWEST = -3, SPAN = 7 };

// Bit i of the mask stands for LOWEST + i.
static IntSet domain_of(Arena *arena, uint32_t mask) {
    int64_t values[SPAN];
    size_t count = 0;
    for (int64_t i = 0; i < SPAN; i++) {
        if (mask >> i & 1U) values[count++] = LOWEST + i;
    }
    return int_set_of_values(arena, values, count);
}

static bool holds(const Formula *formula, Literal literal) {
    return formula_truth(formula, literal) == HOLDS;
}

static bool all_forms_say(const Formula *formula, Integer *integer, int64_t value) {
    for (int64_t other = LOWEST - 1; other <= LOWEST + SPAN; other++) {
        if (holds(formula, integer_at_least(integer, other)) != (value >= other) ||
            holds(formula, integer_equals(integer, other)) != (value == other))
            return false;
    }
    Bits bits = integer_bits(integer);
    for (size_t i = 0; i < bits.count; i++) value -= holds(formula, bits.literals[i]) << i;
    return value == integer->lower;
}

// Each value of the domain, and no other, has a solution, in which all the forms agree.
static bool is_exact(IntegerForm form, uint32_t mask) {
    Formula formula;
    formula_init(&formula);
    IntegerPool pool = {.sink = &formula.sink};
    IntSet domain = domain_of(&pool.arena, mask);
    Integer *integer = integer_new(&pool, domain, form);
    integer_bits(integer);
    Literal differs[SPAN];
    for (int64_t i = 0; i < SPAN; i++) {
        integer_at_least(integer, LOWEST + i);
        differs[i] = literal_negate(integer_equals(integer, LOWEST + i));
    }
    bool is_right = !formula_solve(&formula, differs, SPAN);
    for (int64_t i = 0; i < SPAN && is_right; i++) {
        bool is_possible = formula_solve(&formula, (Literal[]){literal_negate(differs[i])}, 1);
        is_right = is_possible == int_set_contains(domain, LOWEST + i) &&
                   (!is_possible || all_forms_say(&formula, integer, LOWEST + i));
    }
    arena_free(&pool.arena);
    formula_free(&formula);
    return is_right;
}

Test(integer, all_forms_agree_on_every_small_domain) {
    for (IntegerForm form = INTEGERS_BINARY; form <= INTEGERS_VALUE; form++) {
        for (uint32_t mask = 1; mask < 1U << SPAN; mask++) {
            if (!is_exact(form, mask)) cr_assert_fail("form %d on domain %x", (int)form, mask);
        }
    }
}
