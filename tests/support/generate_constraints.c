// Random arguments for each integer kind of constraint.
#include "base/arithmetic.h"
#include "tests/support/generator.h"

typedef void ArgumentDrawer(Generator *generator, Argument *arguments);

static Argument draw_scalar(Generator *generator, int64_t lower, int64_t upper) {
    return argument_operand(draw_operand(generator, lower, upper));
}

static Argument draw_outcome(Generator *generator, int64_t lower, int64_t upper) {
    return argument_operand(draw_result(generator, lower, upper));
}

// Items with up to `spread` values on either side of the centre.
static Argument draw_items(Generator *generator, size_t count, int64_t spread) {
    int64_t lower = generator->centre - draw(generator, 0, spread);
    return draw_operands(generator, count, lower, generator->centre + spread);
}

static int64_t draw_first(Generator *generator) {
    return chance(generator, 50) ? 1 : generator->centre + draw(generator, -3, 2);
}

// Operands that name one of `positions` places, numbered from `first`.
static Argument draw_indices(Generator *generator, size_t count, int64_t first, size_t positions) {
    return draw_operands(generator, count, first, first + greatest((int64_t)positions - 1, 0));
}

static Argument draw_index(Generator *generator, int64_t first, size_t positions) {
    return argument_operand(draw_indices(generator, 1, first, positions).operands[0]);
}

static Argument draw_flag(Generator *generator) {
    return argument_integer(chance(generator, 50));
}

static void draw_logic(Generator *generator, Argument *arguments) {
    arguments[0] = draw_literals(generator, draw_length(generator, 0));
}

static int64_t draw_coefficient(Generator *generator, bool unit) {
    if (unit) return chance(generator, 50) ? 1 : -1;
    if (!generator->is_huge || chance(generator, 50)) return draw(generator, -5, 5);
    int64_t size = INT64_C(1) << draw(generator, 28, 62);
    return draw(generator, -size, size - 1);
}

static void draw_linear(Generator *generator, Argument *arguments) {
    uint32_t count = chance(generator, 20) ? 1 : draw_length(generator, 0);
    bool unit = chance(generator, 45);
    arguments[1] =
        chance(generator, 25) ? draw_literals(generator, count) : draw_items(generator, count, 2);
    int64_t *coefficients = ARENA_ARRAY(&generator->arena, int64_t, count);
    Wide limit = chance(generator, 70) ? 0 : draw(generator, -2, 2);
    for (uint32_t i = 0; i < count; i++) {
        coefficients[i] = draw_coefficient(generator, unit);
        limit += (Wide)coefficients[i] * draw_value_of(generator, arguments[1].operands[i]);
    }
    arguments[0] = argument_integers(coefficients, count);
    arguments[2] = argument_integer(clamp_wide(limit, -INT64_MAX, INT64_MAX));
}

static void draw_member(Generator *generator, Argument *arguments) {
    int64_t centre = generator->centre;
    arguments[0] = draw_scalar(generator, centre - 2, centre + 3);
    IntSet set = chance(generator, 5) ? (IntSet){0} : draw_set(generator, centre - 3, centre + 4);
    arguments[1] = argument_set(set);
}

static void draw_product(Generator *generator, Argument *arguments) {
    arguments[0] = draw_scalar(generator, chance(generator, 50) ? -3 : 0, 3);
    arguments[1] = chance(generator, 20) ? argument_operand(draw_literal(generator))
                                         : draw_scalar(generator, draw(generator, -3, 1), 3);
    arguments[2] = draw_outcome(generator, draw(generator, -9, 0), draw(generator, 3, 27));
}

static void draw_division(Generator *generator, Argument *arguments) {
    int64_t lower = (chance(generator, 80) ? 0 : generator->centre) + draw(generator, -8, 2);
    arguments[0] = draw_scalar(generator, lower, lower + draw(generator, 3, 12));
    int64_t divisor = draw(generator, -4, 3);
    arguments[1] = draw_scalar(generator, divisor, divisor + draw(generator, 0, 5));
    arguments[2] = draw_outcome(generator, draw(generator, -8, 0), draw(generator, 1, 8));
}

static void draw_absolute(Generator *generator, Argument *arguments) {
    arguments[0] = draw_scalar(generator, draw(generator, -5, 0), draw(generator, 0, 5));
    arguments[1] = draw_outcome(generator, draw(generator, -2, 1), draw(generator, 2, 5));
}

static Argument draw_item_outcome(Generator *generator) {
    return draw_outcome(generator, generator->centre - 2, generator->centre + 2);
}

static void draw_extreme(Generator *generator, Argument *arguments) {
    uint32_t count = draw_length(generator, 0);
    arguments[0] =
        chance(generator, 15) ? draw_literals(generator, count) : draw_items(generator, count, 2);
    arguments[1] = draw_item_outcome(generator);
}

static void draw_extreme_position(Generator *generator, Argument *arguments) {
    int64_t first = draw_first(generator);
    arguments[0] = draw_items(generator, draw_length(generator, 0), 1);
    arguments[1] = argument_integer(first);
    arguments[2] = draw_outcome(generator, first, first + arguments[0].count);
}

static void draw_element(Generator *generator, Argument *arguments) {
    uint32_t count = draw_length(generator, 0);
    arguments[1] = argument_integer(draw_first(generator));
    arguments[0] = draw_index(generator, arguments[1].integer, count);
    arguments[2] = draw_items(generator, count, 1);
    arguments[3] = draw_item_outcome(generator);
}

static void draw_constant_element(Generator *generator, Argument *arguments) {
    uint32_t count = draw_length(generator, 0) + (chance(generator, 50) ? 4 : 0);
    arguments[1] = argument_integer(draw_first(generator));
    arguments[0] = draw_index(generator, arguments[1].integer, count);
    arguments[2] = draw_integers(generator, count, generator->centre - 3, generator->centre + 3);
    arguments[3] = draw_item_outcome(generator);
}

static void draw_element_2d(Generator *generator, Argument *arguments) {
    size_t rows = (size_t)draw(generator, chance(generator, 90), 3);
    size_t columns = (size_t)draw(generator, chance(generator, 90), 3);
    arguments[1] = argument_integer(draw_first(generator));
    arguments[0] = draw_index(generator, arguments[1].integer, rows);
    arguments[3] = argument_integer(draw_first(generator));
    arguments[2] = draw_index(generator, arguments[3].integer, columns);
    arguments[4] = argument_integer((int64_t)columns);
    Operand *items = ARENA_ARRAY(&generator->arena, Operand, rows * columns);
    uint32_t fixed_percent = chance(generator, 40) ? 100 : 50;
    for (size_t i = 0; i < rows * columns; i++) {
        items[i] = chance(generator, fixed_percent)
                       ? new_fixed(generator, generator->centre + draw(generator, -2, 2))
                       : draw_items(generator, 1, 1).operands[0];
    }
    arguments[5] = argument_operands(items, rows * columns);
    arguments[6] = draw_item_outcome(generator);
}

static void draw_all_different(Generator *generator, Argument *arguments) {
    int64_t centre = generator->centre;
    uint32_t count = draw_length(generator, 0);
    arguments[0] = draw_operands(generator, count, centre, centre + count - (count > 1));
    arguments[1] =
        argument_set(chance(generator, 70) ? (IntSet){0} : draw_set(generator, centre, centre + 1));
}

static void draw_count(Generator *generator, Argument *arguments) {
    int64_t centre = generator->centre;
    arguments[0] = draw_items(generator, draw_length(generator, 0), 1);
    arguments[1] = chance(generator, 50) ? argument_operand(new_fixed(generator, centre))
                                         : draw_scalar(generator, centre - 1, centre + 1);
    arguments[2] = draw_outcome(generator, 0, arguments[0].count);
}

static void draw_global_cardinality(Generator *generator, Argument *arguments) {
    arguments[0] = draw_items(generator, draw_length(generator, 0), 1);
    size_t count = draw_length(generator, 0);
    arguments[1] = draw_integers(generator, count, generator->centre - 1, generator->centre + 2);
    Operand *counts = ARENA_ARRAY(&generator->arena, Operand, count);
    for (size_t i = 0; i < count; i++) {
        counts[i] = draw_result(generator, chance(generator, 20), draw(generator, 1, 3));
    }
    arguments[2] = argument_operands(counts, count);
}

static void draw_inverse(Generator *generator, Argument *arguments) {
    size_t count = draw_length(generator, 0);
    size_t other_count = chance(generator, 95) ? count : count + 1;
    int64_t first = draw_first(generator);
    int64_t other_first = draw_first(generator);
    Operand *others = ARENA_ARRAY(&generator->arena, Operand, other_count);
    arguments[0] = draw_indices(generator, count, other_first, other_count);
    for (size_t i = 0; i < other_count; i++) {
        others[i] = draw_result(generator, first, first + (int64_t)count);
    }
    arguments[1] = argument_integer(first);
    arguments[2] = argument_operands(others, other_count);
    arguments[3] = argument_integer(other_first);
    if (chance(generator, 10)) {
        arguments[2] = arguments[0];
        arguments[1] = arguments[3];
    }
}

// All the rows whose sum avoids one remainder: a table with a small decision diagram.
static Argument draw_patterned_rows(Generator *generator, size_t width) {
    enum { VALUES = 3 };
    size_t rows = 1;
    for (size_t i = 0; i < width; i++) rows *= VALUES;
    int64_t *cells = ARENA_ARRAY(&generator->arena, int64_t, rows * width);
    size_t modulus = (size_t)draw(generator, 2, 4);
    size_t count = 0;
    for (size_t row = 0; row < rows; row++) {
        size_t sum = 0;
        for (size_t i = 0, digits = row; i < width; i++, digits /= VALUES) {
            cells[count + i] = generator->centre - 1 + (int64_t)(digits % VALUES);
            sum += digits % VALUES;
        }
        if (sum % modulus != 0) count += width;
    }
    return argument_integers(cells, count);
}

static void draw_table(Generator *generator, Argument *arguments) {
    if (chance(generator, 25)) {
        generator->room *= 8;
        arguments[0] = draw_operands(generator, 5, generator->centre - 1, generator->centre + 1);
        arguments[1] = draw_patterned_rows(generator, arguments[0].count);
        return;
    }
    arguments[0] = draw_items(generator, draw_length(generator, 1), 1);
    size_t cells = arguments[0].count * (size_t)draw(generator, 0, chance(generator, 80) ? 9 : 40);
    arguments[1] = draw_integers(generator, cells, generator->centre - 1, generator->centre + 1);
}

static void draw_regular(Generator *generator, Argument *arguments) {
    int64_t states = draw(generator, 1, 5);
    int64_t symbols = draw(generator, 1, 4);
    int64_t first = draw_first(generator);
    arguments[0] = draw_indices(generator, draw_length(generator, 0), first, (size_t)symbols);
    arguments[1] = argument_integer(states);
    arguments[2] = argument_integer(first);
    arguments[3] = argument_integer(symbols);
    arguments[4] = draw_integers(generator, (size_t)(states * symbols), 0, states);
    arguments[5] = argument_integer(draw(generator, 1, states));
    arguments[6] = argument_set(draw_set(generator, 1, states));
}

static int64_t draw_node(Generator *generator, int64_t layer, int64_t layers) {
    if (layer == 0 || layer == layers) return layer == 0;
    return 3 * layer + draw(generator, -1, 1);
}

static void draw_mdd(Generator *generator, Argument *arguments) {
    arguments[0] = draw_items(generator, draw_length(generator, 1), 1);
    int64_t layers = arguments[0].count;
    size_t count = (size_t)(layers * draw(generator, 0, 7));
    arguments[1] = draw_integers(generator, count, 0, layers - 1);
    arguments[3] = draw_integers(generator, count, generator->centre - 1, generator->centre + 1);
    int64_t *nodes = ARENA_ARRAY(&generator->arena, int64_t, 2 * count);
    for (size_t i = 0; i < count; i++) {
        nodes[i] = draw_node(generator, arguments[1].integers[i], layers);
        nodes[count + i] = draw_node(generator, arguments[1].integers[i] + 1, layers);
    }
    arguments[2] = argument_integers(nodes, count);
    arguments[4] = argument_integers(nodes + count, count);
}

static void draw_circuit(Generator *generator, Argument *arguments) {
    size_t count = draw_length(generator, 0);
    generator->room *= (double)(count * count) + 1; // few assignments are permutations
    arguments[1] = argument_integer(draw_first(generator));
    arguments[0] = draw_indices(generator, count, arguments[1].integer, count);
}

// Sizes of tasks and rectangles: mostly fixed, sometimes zero.
static Argument draw_sizes(Generator *generator, size_t count) {
    Operand *sizes = ARENA_ARRAY(&generator->arena, Operand, count);
    uint32_t fixed_percent = chance(generator, 40) ? 100 : 65;
    for (size_t i = 0; i < count; i++) {
        int64_t size = draw(generator, chance(generator, 75), 3);
        sizes[i] = chance(generator, fixed_percent) ? new_fixed(generator, size)
                                                    : draw_operand(generator, size / 2, size + 1);
    }
    return argument_operands(sizes, count);
}

static Argument draw_presences(Generator *generator, size_t count) {
    Operand *presences = ARENA_ARRAY(&generator->arena, Operand, count);
    bool optional = chance(generator, 50);
    for (size_t i = 0; i < count; i++) {
        presences[i] = optional && chance(generator, 50) ? draw_literal(generator) : OPERAND_TRUE;
    }
    return argument_operands(presences, count);
}

static void draw_cumulative(Generator *generator, Argument *arguments) {
    size_t count = draw_length(generator, 0);
    arguments[1] = draw_sizes(generator, count);
    arguments[2] = draw_sizes(generator, count);
    arguments[3] = draw_presences(generator, count);
    arguments[4] = chance(generator, 70)
                       ? argument_operand(new_fixed(generator, draw(generator, 1, 5)))
                       : draw_scalar(generator, draw(generator, -1, 2), 4);
    arguments[0] = draw_items(generator, count, 2);
}

static void draw_disjunctive(Generator *generator, Argument *arguments) {
    size_t count = draw_length(generator, 0);
    arguments[1] = draw_sizes(generator, count);
    arguments[2] = draw_presences(generator, count);
    arguments[3] = draw_flag(generator);
    arguments[0] = draw_items(generator, count, 3);
}

static void draw_diffn(Generator *generator, Argument *arguments) {
    size_t count = draw_length(generator, 0);
    arguments[2] = draw_sizes(generator, count);
    arguments[3] = draw_sizes(generator, count);
    arguments[4] = draw_flag(generator);
    arguments[0] = draw_items(generator, count, 2);
    arguments[1] = draw_items(generator, count, 1);
}

static void draw_bin_packing(Generator *generator, Argument *arguments) {
    size_t bins = (size_t)draw(generator, chance(generator, 90), 3);
    size_t count = draw_length(generator, 0);
    arguments[1] = argument_integer(draw_first(generator));
    arguments[2] = draw_indices(generator, count, arguments[1].integer, bins);
    arguments[3] = draw_integers(generator, count, 0, 4);
    Operand *loads = ARENA_ARRAY(&generator->arena, Operand, bins);
    for (size_t i = 0; i < bins; i++) {
        loads[i] = draw_result(generator, draw(generator, -1, 1), draw(generator, 3, 8));
    }
    arguments[0] = argument_operands(loads, bins);
}

static void draw_lex_less(Generator *generator, Argument *arguments) {
    size_t count = draw_length(generator, 0);
    bool binary = chance(generator, 30);
    for (int side = 0; side < 2; side++) {
        arguments[side] =
            binary ? draw_literals(generator, count) : draw_items(generator, count, 1);
    }
    arguments[2] = draw_flag(generator);
}

static void draw_precede_chain(Generator *generator, Argument *arguments) {
    uint32_t order[] = {0, 1, 2, 3};
    if (chance(generator, 60)) random_shuffle(&generator->random, order, COUNT_OF(order));
    size_t count = (size_t)draw(generator, 0, COUNT_OF(order));
    int64_t *values = ARENA_ARRAY(&generator->arena, int64_t, count);
    for (size_t i = 0; i < count; i++) values[i] = generator->centre - 1 + order[i];
    arguments[0] = argument_integers(values, count);
    arguments[1] = draw_operands(generator, draw_length(generator, 0), generator->centre - 1,
                                 generator->centre + draw(generator, 1, 2));
}

static ArgumentDrawer *const DRAWERS[KIND_TOTAL] = {
    [KIND_CLAUSE] = draw_logic,
    [KIND_XOR] = draw_logic,
    [KIND_AT_MOST_ONE] = draw_logic,
    [KIND_LINEAR_LE] = draw_linear,
    [KIND_LINEAR_EQ] = draw_linear,
    [KIND_LINEAR_NE] = draw_linear,
    [KIND_MEMBER] = draw_member,
    [KIND_TIMES] = draw_product,
    [KIND_DIVIDE] = draw_division,
    [KIND_MODULO] = draw_division,
    [KIND_POWER] = draw_product,
    [KIND_ABSOLUTE] = draw_absolute,
    [KIND_MAXIMUM] = draw_extreme,
    [KIND_MINIMUM] = draw_extreme,
    [KIND_ARG_MAXIMUM] = draw_extreme_position,
    [KIND_ARG_MINIMUM] = draw_extreme_position,
    [KIND_ELEMENT] = draw_element,
    [KIND_ELEMENT_CONSTANT] = draw_constant_element,
    [KIND_ELEMENT_2D] = draw_element_2d,
    [KIND_ALL_DIFFERENT] = draw_all_different,
    [KIND_COUNT] = draw_count,
    [KIND_GLOBAL_CARDINALITY] = draw_global_cardinality,
    [KIND_INVERSE] = draw_inverse,
    [KIND_TABLE] = draw_table,
    [KIND_REGULAR] = draw_regular,
    [KIND_MDD] = draw_mdd,
    [KIND_CIRCUIT] = draw_circuit,
    [KIND_SUBCIRCUIT] = draw_circuit,
    [KIND_CUMULATIVE] = draw_cumulative,
    [KIND_DISJUNCTIVE] = draw_disjunctive,
    [KIND_DIFFN] = draw_diffn,
    [KIND_BIN_PACKING] = draw_bin_packing,
    [KIND_LEX_LESS] = draw_lex_less,
    [KIND_VALUE_PRECEDE_CHAIN] = draw_precede_chain,
};

void generate_constraint(Generator *generator, Kind kind) {
    Argument arguments[MOST_ARGUMENTS];
    DRAWERS[kind](generator, arguments);
    Reification reification = REIFY_ALWAYS;
    if (kind_is_reifiable(kind) && chance(generator, 55)) {
        reification = chance(generator, 50) ? REIFY_IMPLIED : REIFY_EQUIVALENT;
    }
    Operand enforcer = reification == REIFY_ALWAYS ? OPERAND_TRUE : draw_literal(generator);
    model_add_reified(generator->model, kind, arguments, reification, enforcer);
    if (chance(generator, 40)) {
        VEC_LAST(&generator->model->constraints).strength =
            (uint8_t)draw(generator, STRENGTH_VALUE, STRENGTH_DOMAIN);
    }
}
