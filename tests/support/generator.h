// What the parts of the random model generator share. Operands are drawn so that they often
// repeat, are fixed or negated, or have holes, while the number of assignments stays in a budget.
#ifndef TESTS_SUPPORT_GENERATOR_H
#define TESTS_SUPPORT_GENERATOR_H

#include "base/random.h"
#include "model/post.h"
#include "tests/support/random_case.h"

typedef struct {
    Model *model;
    Random random;
    Arena arena;
    double room;         // by how much the number of assignments may still be multiplied
    int64_t centre;      // near which most values lie
    bool is_huge;        // coefficients may be as large as 2^62
    bool is_wide;        // domains may be declared wide, and confined by constraints
    uint32_t most_items; // in an array
} Generator;

static inline int64_t draw(Generator *generator, int64_t lower, int64_t upper) {
    return random_between(&generator->random, lower, upper);
}

static inline bool chance(Generator *generator, uint32_t percent) {
    return random_percent(&generator->random, percent);
}

// One of the kinds, or sometimes a clause or a linear.
Kind draw_kind(Generator *generator, KindSet kinds);
Kind draw_linear_kind(Generator *generator);
// A length of at least `shortest`, and seldom under two.
uint32_t draw_length(Generator *generator, uint32_t shortest);
IntSet draw_set(Generator *generator, int64_t lower, int64_t upper);
Argument draw_integers(Generator *generator, size_t count, int64_t lower, int64_t upper);

// An old or new operand, most of whose values lie in lower..upper.
Operand draw_operand(Generator *generator, int64_t lower, int64_t upper);
Argument draw_operands(Generator *generator, size_t count, int64_t lower, int64_t upper);
Operand draw_literal(Generator *generator);
Argument draw_literals(Generator *generator, size_t count);
// As draw_operand, but mostly new: the caller makes it a function of others.
Operand draw_result(Generator *generator, int64_t lower, int64_t upper);
// Any integer operand that the model has.
Operand draw_existing(Generator *generator);
// A value in the operand's bounds, or near the centre if those are wide.
int64_t draw_value_of(Generator *generator, Operand operand);
Operand new_ranged(Generator *generator, int64_t lower, int64_t upper);
Operand new_fixed(Generator *generator, int64_t value);

// Each of these adds to the model.
void generate_constraint(Generator *generator, Kind kind);
void generate_structure(Generator *generator);
void generate_schedule(Generator *generator);
void generate_symmetric(Generator *generator);
void generate_layout(Generator *generator);
void generate_routes(Generator *generator, bool is_medium);
void generate_medium_schedule(Generator *generator);
void generate_planted(Generator *generator, KindSet kinds);
void generate_objective(Generator *generator);

#endif
