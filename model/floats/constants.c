#include "model/floats/constants.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"

// An entry is one more than the place of its first word. That word is a header, and the limbs or
// the ball follow it.
typedef struct {
    int32_t exponent;
    uint16_t numerator_limbs, denominator_limbs; // none for a ball
} Header;

enum { MOST_WORDS = 1 + 2 * NATURAL_LIMBS };

// A ball's value is split into two floats, which keep all its digits.
typedef struct {
    double high, low, error;
    uint64_t is_rounded;
} PackedBall;

static size_t pack_ball(Real ball, uint64_t *words) {
    double high = (double)ball.value;
    PackedBall packed = {high, isfinite(high) ? (double)(ball.value - high) : 0, ball.error,
                         ball.is_rounded};
    words[0] = 0;
    memcpy(words + 1, &packed, sizeof packed);
    return 1 + sizeof packed / sizeof *words;
}

static size_t pack_fraction(Exact number, uint64_t *words) {
    Natural *above = &number.numerator;
    const Natural *below = &number.denominator;
    for (; above->count > 0 && natural_remainder(above, 10) == 0; number.exponent++)
        natural_divide(above, 10);
    Header header = {number.exponent, (uint16_t)above->count, (uint16_t)below->count};
    memcpy(words, &header, sizeof header);
    memcpy(words + 1, above->limbs, above->count * sizeof *words);
    memcpy(words + 1 + above->count, below->limbs, below->count * sizeof *words);
    return 1 + above->count + below->count;
}

static Exact unpack(const uint64_t *words) {
    Header header;
    memcpy(&header, words++, sizeof header);
    if (header.denominator_limbs == 0) {
        PackedBall packed;
        memcpy(&packed, words, sizeof packed);
        Real ball = {(long double)packed.high + packed.low, packed.error, packed.is_rounded};
        return (Exact){.is_ball = true, .ball = ball};
    }
    Exact number = {.exponent = header.exponent,
                    .numerator.count = header.numerator_limbs,
                    .denominator.count = header.denominator_limbs};
    memcpy(number.numerator.limbs, words, header.numerator_limbs * sizeof *words);
    memcpy(number.denominator.limbs, words + header.numerator_limbs,
           header.denominator_limbs * sizeof *words);
    return number;
}

static int32_t intern(ExactTable *table, const uint64_t *words, size_t count) {
    int64_t hash = (int64_t)hash_bytes(words, count * sizeof *words);
    uint32_t place = pair_map_get(&table->places, (uint32_t)count, hash);
    if (place == PAIR_MAP_ABSENT ||
        memcmp(table->words.items + place, words, count * sizeof *words) != 0) {
        if (table->words.count >= INT32_MAX) memory_exhausted();
        place = (uint32_t)table->words.count;
        VEC_APPEND(&table->words, words, count);
        pair_map_put(&table->places, (uint32_t)count, hash, place);
    }
    return (int32_t)place + 1;
}

int32_t model_entry_for(Model *model, double near, Exact number) {
    number = exact_simplified(number);
    if (float_stands_for(near, number)) return 0;
    int sign = exact_sign(number);
    if (sign < 0) number = exact_negate(number);
    if (sign == 0 && !number.is_ball) number = exact_of_integer(0);
    uint64_t words[MOST_WORDS];
    size_t count = number.is_ball ? pack_ball(number.ball, words) : pack_fraction(number, words);
    return (sign < 0 ? -1 : 1) * intern(&model->exact, words, count);
}

FloatConstant model_keep(Model *model, Exact number) {
    double near = exact_to_float(number);
    return (FloatConstant){near, model_entry_for(model, near, number)};
}

Exact model_exact(const Model *model, FloatConstant constant) {
    if (constant.entry == 0) return exact_of(constant.near);
    Exact size = unpack(model->exact.words.items + abs(constant.entry) - 1);
    return constant.entry < 0 ? exact_negate(size) : size;
}

// Variables ---------------------------------------------------------------------------------------

FloatConstant model_float_end(const Model *model, Operand operand, bool is_upper) {
    Interval bounds = model_real_bounds(model, operand);
    uint32_t entry = pair_map_get(&model->exact.ends, operand_variable(operand), is_upper);
    return (FloatConstant){is_upper ? bounds.upper : bounds.lower,
                           entry == PAIR_MAP_ABSENT ? 0 : (int32_t)(entry - INT32_MAX)};
}

static void set_end(Model *model, Operand operand, bool is_upper, FloatConstant end) {
    Variable *variable = model_variable(model, operand);
    (is_upper ? &variable->upper : &variable->lower)->real = end.near;
    if (end.entry != model_float_end(model, operand, is_upper).entry) {
        pair_map_put(&model->exact.ends, operand_variable(operand), is_upper,
                     (uint32_t)end.entry + INT32_MAX);
    }
}

Exact model_exact_end(const Model *model, Operand operand, bool is_upper) {
    FloatConstant end = model_float_end(model, operand, is_upper);
    if (model_is_float(model, operand) || isinf(end.near)) return model_exact(model, end);
    return exact_of_integer(is_upper ? model_upper(model, operand) : model_lower(model, operand));
}

ExactRange model_exact_bounds(const Model *model, Operand operand) {
    return (ExactRange){model_exact_end(model, operand, false),
                        model_exact_end(model, operand, true)};
}

Interval model_enclosure(const Model *model, Operand operand) {
    FloatConstant lower = model_float_end(model, operand, false);
    FloatConstant upper = model_float_end(model, operand, true);
    return (Interval){
        lower.entry == 0 ? lower.near : exact_enclosure(model_exact(model, lower)).lower,
        upper.entry == 0 ? upper.near : exact_enclosure(model_exact(model, upper)).upper};
}

// A variable counts as fixed if its floats are equal, so those of other bounds are kept apart.
void model_set_exact_bounds(Model *model, Operand operand, ExactRange range) {
    FloatConstant lower = model_keep(model, range.lower);
    FloatConstant upper = lower;
    if (!exact_range_is_point(range)) {
        upper.near = fmax(exact_to_float(range.upper), nextafter(lower.near, INFINITY));
        upper.entry = model_entry_for(model, upper.near, range.upper);
    }
    set_end(model, operand, false, lower);
    set_end(model, operand, true, upper);
}

Operand model_new_exact_float(Model *model, ExactRange range) {
    Operand operand = model_new_float(model, 0, 0);
    if (exact_compare(range.lower, range.upper) > 0) {
        model->inconsistent = true;
    } else {
        model_set_exact_bounds(model, operand, range);
    }
    return operand;
}

Operand model_exact_constant(Model *model, Exact number) {
    enum { BY_ENTRY = VARIABLE_FLOAT + 1 }; // the other owners are the types
    FloatConstant constant = model_keep(model, number);
    if (constant.entry == 0) return model_float_constant(model, constant.near);
    uint32_t known = pair_map_get(&model->constants, BY_ENTRY, constant.entry);
    if (known != PAIR_MAP_ABSENT) return (Operand){known};
    Operand operand = model_new_exact_float(model, (ExactRange){number, number});
    pair_map_put(&model->constants, BY_ENTRY, constant.entry, operand.code);
    return operand;
}

// Linear constraints ------------------------------------------------------------------------------

void float_linear_write(Arena *arena, const FloatTerm *terms, size_t count, FloatConstant limit,
                        Argument arguments[MOST_ARGUMENTS]) {
    double *coefficients = ARENA_ARRAY(arena, double, count);
    Operand *operands = ARENA_ARRAY(arena, Operand, count);
    int64_t *entries = ARENA_ARRAY(arena, int64_t, count + 1);
    entries[0] = limit.entry;
    bool has_entries = limit.entry != 0;
    for (size_t i = 0; i < count; i++) {
        coefficients[i] = terms[i].coefficient.near;
        operands[i] = terms[i].operand;
        entries[i + 1] = terms[i].coefficient.entry;
        has_entries |= entries[i + 1] != 0;
    }
    arguments[0] = argument_reals(coefficients, count);
    arguments[1] = argument_operands(operands, count);
    arguments[2] = argument_real(limit.near);
    arguments[3] = argument_integers(entries, has_entries ? count + 1 : 0);
}
