// Random operands, sets and arrays.
#include "base/arithmetic.h"
#include "tests/support/generator.h"

enum { NARROW_WIDTH = 64, REUSE_ATTEMPTS = 6 };

uint32_t draw_length(Generator *generator, uint32_t shortest) {
    int64_t lower = chance(generator, 15) ? shortest : greatest(shortest, 2);
    return (uint32_t)draw(generator, lower, greatest(lower, generator->most_items));
}

IntSet draw_set(Generator *generator, int64_t lower, int64_t upper) {
    size_t count = (size_t)draw(generator, 1, least(upper - lower + 1, 6));
    int64_t *values = ARENA_ARRAY(&generator->arena, int64_t, count);
    for (size_t i = 0; i < count; i++) values[i] = draw(generator, lower, upper);
    return int_set_of_values(&generator->arena, values, count);
}

Argument draw_integers(Generator *generator, size_t count, int64_t lower, int64_t upper) {
    int64_t *values = ARENA_ARRAY(&generator->arena, int64_t, count);
    for (size_t i = 0; i < count; i++) values[i] = draw(generator, lower, upper);
    return argument_integers(values, count);
}

// It is not shared, so that the generator can take back all the variables after some point.
Operand new_fixed(Generator *generator, int64_t value) {
    if (value == 0 || value == 1) return model_constant(generator->model, value);
    return model_new_integer(generator->model, value, value);
}

Operand new_ranged(Generator *generator, int64_t lower, int64_t upper) {
    generator->room /= (double)(upper - lower + 1);
    if (lower == 0 && upper == 1 && chance(generator, 80)) {
        return model_new_boolean(generator->model);
    }
    return model_new_integer(generator->model, lower, upper);
}

// Two half-reified memberships confine the variable in a way that presolve does not see through.
static Operand new_wide(Generator *generator, int64_t lower, int64_t upper) {
    int64_t reach = chance(generator, 20) ? INTEGER_LIMIT : INT64_C(1) << draw(generator, 12, 40);
    Operand choice = draw_literal(generator);
    Operand wide = model_new_integer(generator->model, lower - reach, upper + reach);
    for (int side = 0; side < 2; side++) {
        Argument arguments[] = {argument_operand(wide),
                                argument_set(draw_set(generator, lower, upper))};
        model_add_reified(generator->model, KIND_MEMBER, arguments, REIFY_IMPLIED, choice);
        choice = operand_negate(choice);
    }
    generator->room /= 3;
    return wide;
}

static Operand new_variable(Generator *generator, int64_t lower, int64_t upper) {
    if (generator->is_wide && chance(generator, 40)) return new_wide(generator, lower, upper);
    if (chance(generator, 20)) lower += draw(generator, -2, 1);
    if (chance(generator, 20)) upper += draw(generator, -1, 2);
    upper = greatest(lower, upper);
    if (chance(generator, 75)) return new_ranged(generator, lower, upper);
    IntSet domain = draw_set(generator, lower - 1, upper + 1);
    generator->room /= (double)int_set_size(domain);
    return model_new_integer_in(generator->model, domain);
}

Operand draw_existing(Generator *generator) {
    const Model *model = generator->model;
    Operand operand = OPERAND_TRUE;
    for (int attempt = 0; attempt < 3 && model_is_fixed(model, operand); attempt++) {
        operand = operand_of(random_below(&generator->random, (uint32_t)model->variables.count));
    }
    bool negated = model_is_binary(model, operand) && chance(generator, 40);
    return negated ? operand_negate(operand) : operand;
}

int64_t draw_value_of(Generator *generator, Operand operand) {
    int64_t lower = model_lower(generator->model, operand);
    int64_t upper = model_upper(generator->model, operand);
    if (upper - lower < NARROW_WIDTH) return draw(generator, lower, upper);
    return generator->centre + draw(generator, -2, 3);
}

static bool wants_new(Generator *generator, int64_t size) {
    return generator->room >= (double)size && chance(generator, 65);
}

Operand draw_operand(Generator *generator, int64_t lower, int64_t upper) {
    if (chance(generator, 8)) return new_fixed(generator, draw(generator, lower, upper));
    if (wants_new(generator, upper - lower + 1)) return new_variable(generator, lower, upper);
    for (int attempt = 0; attempt < REUSE_ATTEMPTS; attempt++) {
        Operand operand = draw_existing(generator);
        if (model_is_fixed(generator->model, operand)) continue;
        if (model_lower(generator->model, operand) > upper) continue;
        if (model_upper(generator->model, operand) >= lower) return operand;
    }
    if (generator->room > 1) return new_variable(generator, lower, upper);
    return new_fixed(generator, draw(generator, lower, upper));
}

Operand draw_result(Generator *generator, int64_t lower, int64_t upper) {
    if (chance(generator, 25)) return draw_operand(generator, lower, upper);
    double room = generator->room;
    Operand result = new_variable(generator, lower, upper);
    generator->room = room;
    return result;
}

Operand draw_literal(Generator *generator) {
    if (!wants_new(generator, 2)) {
        for (int attempt = 0; attempt < REUSE_ATTEMPTS; attempt++) {
            Operand operand = draw_existing(generator);
            if (model_is_binary(generator->model, operand)) return operand;
        }
    }
    Operand literal = generator->room > 0.25 ? new_ranged(generator, 0, 1) : OPERAND_TRUE;
    return chance(generator, 40) ? operand_negate(literal) : literal;
}

Argument draw_operands(Generator *generator, size_t count, int64_t lower, int64_t upper) {
    Operand *operands = ARENA_ARRAY(&generator->arena, Operand, count);
    for (size_t i = 0; i < count; i++) operands[i] = draw_operand(generator, lower, upper);
    return argument_operands(operands, count);
}

Argument draw_literals(Generator *generator, size_t count) {
    Operand *literals = ARENA_ARRAY(&generator->arena, Operand, count);
    for (size_t i = 0; i < count; i++) literals[i] = draw_literal(generator);
    return argument_operands(literals, count);
}
