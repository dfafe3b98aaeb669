// The patterns that a compiler leaves in flat models, and that presolve looks for.
#include "base/arithmetic.h"
#include "model/edit.h"
#include "tests/support/generator.h"

enum { LONGEST_GROUP = 5 };

static Operand draw_number(Generator *generator) {
    return draw_operand(generator, generator->centre, generator->centre + 3);
}

static void add_alias(Generator *generator) {
    Operand source = chance(generator, 30) ? draw_literal(generator) : draw_number(generator);
    int64_t sign = chance(generator, 70) ? 1 : -1;
    int64_t offset = chance(generator, 50) ? 0 : draw(generator, -2, 2);
    int64_t near = sign * draw_value_of(generator, source) + offset;
    Operand alias = draw_result(generator, near - 2, near + 2);
    MODEL_LINEAR(generator->model, KIND_LINEAR_EQ, offset, OPERAND_TRUE, {1, alias},
                 {-sign, source});
}

// A new variable that is a weighted sum of others.
static Operand define_sum(Generator *generator) {
    WeightedOperand terms[LONGEST_GROUP + 1];
    size_t count = (size_t)draw(generator, 1, 4);
    Wide near = 0;
    for (size_t i = 0; i < count; i++) {
        terms[i] = (WeightedOperand){draw(generator, -3, 3), draw_existing(generator)};
        near += (Wide)terms[i].coefficient * draw_value_of(generator, terms[i].operand);
    }
    int64_t middle = clamp_wide(near, -INTEGER_LIMIT / 2, INTEGER_LIMIT / 2);
    int64_t reach = chance(generator, 60) ? 40 : 3;
    Operand sum = model_new_integer(generator->model, middle - reach, middle + reach);
    terms[count] = (WeightedOperand){chance(generator, 90) ? -1 : -2, sum};
    model_post_linear(generator->model, KIND_LINEAR_EQ, terms, count + 1, draw(generator, -1, 1),
                      OPERAND_TRUE);
    return sum;
}

static void add_bounded_sum(Generator *generator) {
    Operand sum = define_sum(generator);
    Operand other = draw_existing(generator);
    int64_t middle =
        model_lower(generator->model, sum) / 2 + model_upper(generator->model, sum) / 2;
    Kind kind = draw_linear_kind(generator);
    model_post_difference(generator->model, kind, sum, other,
                          middle - draw_value_of(generator, other),
                          chance(generator, 50) ? OPERAND_TRUE : draw_literal(generator));
}

static Operand new_gate(Generator *generator) {
    Operand gate = model_new_boolean(generator->model);
    return chance(generator, 50) ? gate : operand_negate(gate);
}

static Operand define_comparison(Generator *generator, Reification reification) {
    Operand left = draw_number(generator);
    WeightedOperand terms[] = {{1, left}, {-1, draw_number(generator)}};
    bool unary = chance(generator, 45);
    int64_t limit = unary ? draw_value_of(generator, left) : draw(generator, -2, 1);
    Operand gate = new_gate(generator);
    model_post_reified_linear(generator->model, draw_linear_kind(generator), terms, unary ? 1 : 2,
                              limit, reification, gate);
    return gate;
}

// A clause over reified comparisons and clauses, nested to the given depth.
static void add_formula(Generator *generator, int depth, Reification reification, Operand gate) {
    Operand literals[3];
    size_t count = (size_t)draw(generator, 2, 3);
    for (size_t i = 0; i < count; i++) {
        Reification inner = chance(generator, 70) ? REIFY_EQUIVALENT : REIFY_IMPLIED;
        generator->room /= inner == REIFY_IMPLIED ? 1.5 : 1;
        if (depth > 0 && chance(generator, 30)) {
            literals[i] = new_gate(generator);
            add_formula(generator, depth - 1, inner, literals[i]);
        } else {
            literals[i] = chance(generator, 40) ? draw_literal(generator)
                                                : define_comparison(generator, inner);
        }
        if (chance(generator, 25)) literals[i] = operand_negate(literals[i]);
    }
    Argument clause = argument_operands(literals, count);
    model_add_reified(generator->model, KIND_CLAUSE, &clause, reification, gate);
}

static void add_root_formula(Generator *generator) {
    add_formula(generator, 1, REIFY_ALWAYS, OPERAND_TRUE);
}

static void add_implication_cycle(Generator *generator) {
    Argument literals = draw_literals(generator, (size_t)draw(generator, 2, 4));
    for (size_t i = chance(generator, 25); i < literals.count; i++) {
        model_post_implication(generator->model, literals.operands[i],
                               literals.operands[(i + 1) % literals.count]);
    }
}

static void add_clique(Generator *generator) {
    size_t count = (size_t)draw(generator, 3, LONGEST_GROUP);
    bool logical = chance(generator, 50);
    Argument items = logical ? draw_literals(generator, count)
                             : draw_operands(generator, count, generator->centre,
                                             generator->centre + (int64_t)count - 1);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = i + 1; j < count; j++) {
            Operand left = items.operands[i];
            Operand right = items.operands[j];
            if (chance(generator, 5)) continue;
            if (logical) {
                model_post_implication(generator->model, left, operand_negate(right));
            } else {
                model_post_difference(generator->model, KIND_LINEAR_NE, left, right,
                                      chance(generator, 5), OPERAND_TRUE);
            }
        }
    }
}

// Exactly or at most one of some literals, and a weighted sum over them.
static void add_choice(Generator *generator) {
    Argument literals = draw_literals(generator, (size_t)draw(generator, 2, LONGEST_GROUP));
    WeightedOperand terms[LONGEST_GROUP + 1];
    for (size_t i = 0; i < literals.count; i++)
        terms[i] = (WeightedOperand){1, literals.operands[i]};
    model_post_linear(generator->model, chance(generator, 75) ? KIND_LINEAR_EQ : KIND_LINEAR_LE,
                      terms, literals.count, 1, OPERAND_TRUE);
    for (size_t i = 0; i < literals.count; i++) terms[i].coefficient = draw(generator, -1, 6);
    terms[literals.count] = (WeightedOperand){-1, draw_result(generator, 0, 6)};
    model_post_linear(generator->model, chance(generator, 60) ? KIND_LINEAR_EQ : KIND_LINEAR_LE,
                      terms, literals.count + 1, 0, OPERAND_TRUE);
}

// Counts some values in the same items.
static void add_counts(Generator *generator) {
    enum { ITEMS = 3 };
    Model *model = generator->model;
    Operand items[ITEMS];
    for (size_t i = 0; i < ITEMS; i++)
        items[i] = new_ranged(generator, 0, 2 + chance(generator, 20));
    ValueLiterals literals;
    value_literals_init(&literals, model);
    for (int64_t value = 0; value <= 2; value += draw(generator, 1, 1 + chance(generator, 30))) {
        WeightedOperand terms[ITEMS + 1];
        for (size_t i = 0; i < ITEMS; i++) {
            terms[i] = (WeightedOperand){chance(generator, 3) ? -1 : 1,
                                         value_literal_equal(&literals, items[i], value)};
        }
        terms[ITEMS] =
            (WeightedOperand){chance(generator, 70) ? -1 : 1, draw_result(generator, -2, ITEMS)};
        model_post_linear(model, KIND_LINEAR_EQ, terms, ITEMS + !chance(generator, 15),
                          draw(generator, 0, 1), OPERAND_TRUE);
    }
    value_literals_free(&literals);
}

static void add_big_m(Generator *generator) {
    Operand left = draw_number(generator);
    Operand right = draw_number(generator);
    Operand choice = draw_literal(generator);
    int64_t big = draw(generator, 2, 12);
    MODEL_LINEAR(generator->model, KIND_LINEAR_LE, big + draw(generator, -2, 1), OPERAND_TRUE,
                 {1, left}, {-1, right}, {big, choice});
}

// Two inequalities on one sum, which may meet or cross.
static void add_band(Generator *generator) {
    Operand left = draw_number(generator);
    Operand right = draw_number(generator);
    int64_t limit = draw(generator, -2, 2);
    model_post_difference(generator->model, KIND_LINEAR_LE, left, right, limit, OPERAND_TRUE);
    model_post_difference(generator->model, KIND_LINEAR_LE, right, left,
                          draw(generator, -1, 2) - limit, OPERAND_TRUE);
}

// An earlier constraint again, with another enforcer, limit or result.
static void add_near_duplicate(Generator *generator) {
    Model *model = generator->model;
    if (model->constraints.count == 0) return;
    Constraint earlier =
        model->constraints.items[draw(generator, 0, (int64_t)model->constraints.count - 1)];
    Operand enforcer = earlier.enforcer;
    if (kind_is_reifiable(earlier.kind) && chance(generator, 60)) {
        earlier.reification = (uint8_t)draw(generator, REIFY_ALWAYS, REIFY_EQUIVALENT);
        enforcer = earlier.reification == REIFY_ALWAYS ? OPERAND_TRUE : draw_literal(generator);
    }
    Operand result = draw_result(generator, generator->centre - 3, generator->centre + 3);
    Argument arguments[MOST_ARGUMENTS];
    uint32_t last = model_arguments(model, &earlier, arguments) - 1;
    if (kind_signature(earlier.kind)[last] == 'v') arguments[last].operand = result;
    if (kind_is_linear(earlier.kind) && chance(generator, 50)) {
        earlier.kind = (uint8_t)draw_linear_kind(generator);
        arguments[last].integer -= arguments[last].integer > 0 && chance(generator, 50);
    }
    model_add_reified(model, earlier.kind, arguments, earlier.reification, enforcer);
}

// A table in which the first one or two columns mostly determine the row.
static void add_keyed_table(Generator *generator) {
    enum { WIDTH = 3 };
    int64_t centre = generator->centre;
    Argument items = draw_operands(generator, WIDTH, centre, centre + 3);
    int64_t seconds = draw(generator, 1, 3);
    int64_t stride = 1 + chance(generator, 20);
    Int64Vec cells = {0};
    for (int64_t row = draw(generator, 1, 3) * seconds; row-- > 0;) {
        VEC_PUSH(&cells, centre + row / seconds * stride + chance(generator, 5));
        VEC_PUSH(&cells, centre + (seconds > 1 ? row % seconds : draw(generator, 0, 3)));
        VEC_PUSH(&cells, draw_value_of(generator, items.operands[2]));
    }
    model_add(generator->model, KIND_TABLE,
              (Argument[]){items, argument_integers(cells.items, cells.count)});
    VEC_FREE(&cells);
}

// XORs, and sums whose slack is all even or all odd, that share their literals.
static void add_parities(Generator *generator) {
    Argument shared = draw_literals(generator, LONGEST_GROUP);
    for (int64_t equations = draw(generator, 2, 4); equations > 0; equations--) {
        Operand literals[LONGEST_GROUP];
        WeightedOperand terms[LONGEST_GROUP + 1];
        size_t count = 0;
        for (size_t i = 0; i < LONGEST_GROUP; i++) {
            if (chance(generator, 25)) continue;
            literals[count] = shared.operands[i];
            terms[count++] = (WeightedOperand){draw(generator, -1, 2) | chance(generator, 80),
                                               shared.operands[i]};
        }
        if (chance(generator, 60)) {
            model_add(generator->model, KIND_XOR, (Argument[]){argument_operands(literals, count)});
            continue;
        }
        int64_t low = draw(generator, -2, 1);
        int64_t high = low + 2 + chance(generator, 10);
        Range totals[] = {{low, low}, {high, high}};
        terms[count] =
            (WeightedOperand){-1, model_new_integer_in(generator->model, (IntSet){totals, 2})};
        model_post_linear(generator->model, KIND_LINEAR_EQ, terms, count + 1, 0, OPERAND_TRUE);
    }
}

// Comparisons of two variables, which an all_different may keep apart.
static void add_rankings(Generator *generator) {
    Argument items = draw_operands(generator, 3, generator->centre, generator->centre + 3);
    Range repeats = {generator->centre, generator->centre + 2};
    model_add(generator->model, KIND_ALL_DIFFERENT,
              (Argument[]){argument_operands(items.operands, 2 + chance(generator, 70)),
                           argument_set((IntSet){&repeats, chance(generator, 40)})});
    int64_t sign = chance(generator, 50) ? 1 : -1;
    for (int64_t limit = -1; limit <= 0; limit++) {
        WeightedOperand terms[] = {{sign, items.operands[0]}, {-sign, items.operands[2]}};
        Operand gate = chance(generator, 50) ? new_gate(generator) : draw_literal(generator);
        model_post_reified_linear(generator->model, KIND_LINEAR_LE, terms, 2, limit,
                                  REIFY_EQUIVALENT, gate);
    }
}

void generate_structure(Generator *generator) {
    static void (*const PATTERNS[])(Generator *) = {
        add_alias,          add_band,           add_bounded_sum,
        add_root_formula,   add_root_formula,   add_implication_cycle,
        add_clique,         add_choice,         add_big_m,
        add_near_duplicate, add_near_duplicate, add_counts,
        add_keyed_table,    add_parities,       add_rankings};
    PATTERNS[draw(generator, 0, COUNT_OF(PATTERNS) - 1)](generator);
}

// Colours a graph. Sometimes one constraint spoils the symmetry, or a cost prefers few colours.
static void add_colouring(Generator *generator) {
    Model *model = generator->model;
    int64_t lowest = generator->centre;
    int64_t highest = lowest + draw(generator, 1, 3);
    Operand nodes[LONGEST_GROUP];
    size_t count = (size_t)draw(generator, 3, LONGEST_GROUP);
    for (size_t i = 0; i < count; i++) {
        nodes[i] = new_ranged(generator, lowest, highest + chance(generator, 5));
    }
    for (int64_t edges = draw(generator, 2, 6); edges > 0; edges--) {
        WeightedOperand terms[] = {{1, nodes[draw(generator, 0, (int64_t)count - 1)]},
                                   {-1, nodes[draw(generator, 0, (int64_t)count - 1)]}};
        if (operand_equals(terms[0].operand, terms[1].operand)) continue;
        bool soft = chance(generator, 40);
        model_post_reified_linear(model, KIND_LINEAR_NE, terms, 2, 0,
                                  soft ? REIFY_EQUIVALENT : REIFY_ALWAYS,
                                  soft ? new_gate(generator) : OPERAND_TRUE);
    }
    if (chance(generator, 30)) {
        Argument arguments[] = {argument_operands(nodes, 2), argument_set((IntSet){0})};
        model_add(model, KIND_ALL_DIFFERENT, arguments);
    }
}

// Items that occur in the same sums with the same weights.
static void add_twins(Generator *generator) {
    WeightedOperand terms[LONGEST_GROUP];
    int64_t highest = draw(generator, 1, 3);
    for (size_t i = 0; i < LONGEST_GROUP; i++) terms[i].operand = new_ranged(generator, 0, highest);
    for (int64_t sums = draw(generator, 1, 3); sums > 0; sums--) {
        for (size_t i = 0; i < LONGEST_GROUP; i++) {
            bool same = i > 0 && chance(generator, 75);
            terms[i].coefficient = same ? terms[i - 1].coefficient : draw(generator, -2, 4);
        }
        model_post_linear(generator->model, draw_linear_kind(generator), terms, LONGEST_GROUP,
                          draw(generator, 0, 6), OPERAND_TRUE);
    }
}

void generate_symmetric(Generator *generator) {
    if (chance(generator, 50)) {
        add_colouring(generator);
    } else {
        add_twins(generator);
    }
}

// As a `var int` that is defined case by case: it has no bound until the case is decided.
static Operand define_by_cases(Generator *generator) {
    Model *model = generator->model;
    Operand choice = draw_literal(generator);
    Operand sums[] = {define_sum(generator), define_sum(generator)};
    Operand result = model_new_integer(model, -INTEGER_LIMIT, INTEGER_LIMIT);
    for (size_t i = 0; i < COUNT_OF(sums); i++) {
        Range storage;
        Argument arguments[] = {argument_operand(result),
                                argument_set(model_domain(model, sums[i], &storage))};
        model_add_reified(model, KIND_MEMBER, arguments, REIFY_IMPLIED, choice);
        model_post_difference(model, KIND_LINEAR_EQ, result, sums[i], 0, choice);
        choice = operand_negate(choice);
    }
    return result;
}

void generate_objective(Generator *generator) {
    Operand value = chance(generator, 15)   ? define_by_cases(generator)
                    : chance(generator, 60) ? define_sum(generator)
                                            : draw_existing(generator);
    VEC_PUSH(&generator->model->strategy.objectives, (Objective){value, chance(generator, 50)});
}
