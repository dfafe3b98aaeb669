#include "tests/builder/expressions.h"

#include "frontend/build/element.h"
#include "frontend/build/floats.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/nonlinear.h"

enum { MOST_PARTS = 3, MOST_ITEMS = 27 };

int64_t input_value(const Workbench *bench, size_t input, size_t row) {
    for (size_t i = 0; i < input; i++) row /= bench->inputs[i].count;
    return bench->inputs[input].values[row % bench->inputs[input].count];
}

Expression new_expression(Workbench *bench, Operand operand) {
    int64_t *rows = ARENA_ARRAY(&bench->arena, int64_t, bench->row_count);
    return (Expression){.operand = operand, .defined = OPERAND_TRUE, .rows = rows};
}

static Expression input_expression(Workbench *bench, size_t input) {
    Expression leaf = new_expression(bench, bench->inputs[input].operand);
    FOR_ROWS(bench, row) leaf.rows[row] = input_value(bench, input, row);
    return leaf;
}

static Expression constant_expression(Workbench *bench, int64_t value) {
    Expression leaf = new_expression(bench, build_constant(&bench->builder, value));
    FOR_ROWS(bench, row) leaf.rows[row] = value;
    return leaf;
}

Expression random_leaf(Workbench *bench) {
    if (draw(bench, 0, 4) == 0) return constant_expression(bench, draw(bench, -2, 3));
    return input_expression(bench, random_below(&bench->random, (uint32_t)bench->integer_count));
}

IntSet random_values(Workbench *bench) {
    int64_t values[4];
    for (size_t i = 0; i < COUNT_OF(values); i++) values[i] = draw(bench, -3, 4);
    return int_set_of_values(&bench->arena, values, (size_t)draw(bench, 1, COUNT_OF(values)));
}

bool relation_is_true(Relation relation, int64_t difference) {
    const bool truths[] = {
        [RELATION_EQ] = difference == 0,
        [RELATION_NE] = difference != 0,
        [RELATION_LT] = difference<0, [RELATION_GE] = difference >= 0,
                                   [RELATION_LE] = difference <= 0, [RELATION_GT] = difference> 0};
    return truths[relation];
}

// Makes the whole undefined wherever the part is.
static void inherit(Workbench *bench, Expression *whole, Expression part, Context context) {
    whole->defined =
        build_and(&bench->builder, whole->defined, part.defined, context_reified(context));
    FOR_ROWS(bench, row) {
        if (part.rows[row] == UNDEFINED) whole->rows[row] = UNDEFINED;
    }
}

static int64_t value_at(Expression expression, size_t row) {
    return expression.rows[row] == UNDEFINED ? 1 : expression.rows[row];
}

typedef struct {
    Expression total; // its operand is not set
    Term terms[MOST_PARTS];
    size_t count;
    int64_t constant;
} RandomSum;

static RandomSum random_sum(Workbench *bench, int depth, Context context) {
    RandomSum sum = {.count = (size_t)draw(bench, 1, MOST_PARTS), .constant = draw(bench, -2, 2)};
    sum.total = constant_expression(bench, sum.constant);
    Expression parts[MOST_PARTS];
    bool of_booleans = draw(bench, 0, 5) == 0;
    for (size_t i = 0; i < sum.count; i++) {
        parts[i] = of_booleans ? random_boolean(bench, depth - 1, CONTEXT_MIXED)
                               : random_integer(bench, depth - 1, context);
        sum.terms[i] = (Term){draw(bench, -2, 2), parts[i].operand};
        FOR_ROWS(bench, row)
        sum.total.rows[row] += sum.terms[i].coefficient * value_at(parts[i], row);
    }
    for (size_t i = 0; i < sum.count; i++) inherit(bench, &sum.total, parts[i], context);
    return sum;
}

static Sum gather(Workbench *bench, const RandomSum *random) {
    Sum sum = sum_begin(&bench->builder);
    for (size_t i = 0; i < random->count; i++) {
        sum_add(&bench->builder, random->terms[i].coefficient, random->terms[i].operand);
    }
    sum_add_constant(&sum, random->constant);
    return sum;
}

typedef enum { TIMES, DIVIDE, MODULO, POWER, MAXIMUM, MINIMUM, DISTANCE } Operation;

static int64_t power_of(int64_t base, int64_t exponent) {
    int64_t power = 1;
    for (int64_t i = 0; i < magnitude(exponent); i++) power *= base;
    if (exponent >= 0) return power;
    return power == 0 ? UNDEFINED : 1 / power;
}

static int64_t operate(Operation operation, int64_t left, int64_t right) {
    switch (operation) {
    case TIMES: return left * right;
    case DIVIDE: return right == 0 ? UNDEFINED : left / right;
    case MODULO: return right == 0 ? UNDEFINED : left % right;
    case POWER: return power_of(left, right);
    case MAXIMUM: return greatest(left, right);
    case MINIMUM: return least(left, right);
    default: return magnitude(left);
    }
}

static Partial build_operation(Builder *builder, Operation operation, const Operand both[2],
                               Context context) {
    switch (operation) {
    case TIMES: return (Partial){build_times(builder, both[0], both[1]), OPERAND_TRUE};
    case DIVIDE: return build_divide(builder, both[0], both[1], context);
    case MODULO: return build_modulo(builder, both[0], both[1], context);
    case POWER: return build_power(builder, both[0], both[1], context);
    case MAXIMUM: return (Partial){build_maximum(builder, both, 2), OPERAND_TRUE};
    case MINIMUM: return (Partial){build_minimum(builder, both, 2), OPERAND_TRUE};
    default: return (Partial){build_absolute(builder, both[0]), OPERAND_TRUE};
    }
}

// Products and powers have leaves for arguments, so that brute force can try all their values.
static Expression random_operation(Workbench *bench, int depth, Context context) {
    Operation operation = (Operation)draw(bench, TIMES, DISTANCE);
    int inner = operation == TIMES || operation == POWER ? 0 : depth - 1;
    Expression left = random_integer(bench, inner, context);
    Expression right = random_integer(bench, inner, context);
    Operand both[] = {left.operand, right.operand};
    Partial built = build_operation(&bench->builder, operation, both, context);
    Expression result = new_expression(bench, built.value);
    result.defined = built.defined;
    FOR_ROWS(bench, row) {
        result.rows[row] = operate(operation, value_at(left, row), value_at(right, row));
    }
    inherit(bench, &result, left, context);
    inherit(bench, &result, right, context);
    return result;
}

typedef struct {
    size_t dimensions, count;
    Subscript subscripts[MOST_PARTS];
    Expression position; // from 0
} RandomAccess;

static RandomAccess random_access(Workbench *bench, int depth, Context context) {
    RandomAccess access = {.dimensions = draw(bench, 0, 1) ? 1 : (size_t)draw(bench, 2, 3),
                           .count = 1};
    access.position = constant_expression(bench, 0);
    for (size_t i = 0; i < access.dimensions; i++) {
        Expression index = random_integer(bench, depth - 1, context);
        Subscript subscript = {index.operand, draw(bench, -1, 1), draw(bench, 2, 3)};
        access.subscripts[i] = subscript;
        access.count *= (size_t)subscript.size;
        inherit(bench, &access.position, index, context);
        FOR_ROWS(bench, row) {
            int64_t *position = &access.position.rows[row];
            int64_t offset = value_at(index, row) - subscript.first;
            bool is_valid = *position != UNDEFINED && offset >= 0 && offset < subscript.size;
            *position = is_valid ? *position * subscript.size + offset : UNDEFINED;
        }
    }
    return access;
}

static Expression random_element(Workbench *bench, int depth, Context context) {
    RandomAccess access = random_access(bench, depth, context);
    bool is_constant = draw(bench, 0, 1);
    Expression *items = ARENA_ARRAY(&bench->arena, Expression, access.count);
    Operand operands[MOST_ITEMS];
    int64_t constants[MOST_ITEMS];
    for (size_t i = 0; i < access.count; i++) {
        constants[i] = draw(bench, -1, 2);
        items[i] = is_constant ? constant_expression(bench, constants[i])
                               : random_integer(bench, 0, context);
        operands[i] = items[i].operand;
    }
    Builder *builder = &bench->builder;
    Items given = is_constant ? (Items){.integers = constants} : (Items){.operands = operands};
    Partial built = build_access(builder, access.subscripts, access.dimensions, given, context);
    Expression result = new_expression(bench, built.value);
    result.defined = built.defined;
    FOR_ROWS(bench, row) result.rows[row] = items[value_at(access.position, row)].rows[row];
    inherit(bench, &result, access.position, context);
    return result;
}

static Expression random_choice(Workbench *bench, int depth, Context context) {
    Expression condition = random_boolean(bench, depth - 1, CONTEXT_MIXED);
    Expression then = random_integer(bench, 0, context);
    Expression otherwise = random_integer(bench, 0, context);
    Expression result = new_expression(
        bench, build_if(&bench->builder, condition.operand, then.operand, otherwise.operand));
    FOR_ROWS(bench, row) result.rows[row] = (condition.rows[row] ? then : otherwise).rows[row];
    return result;
}

Expression random_integer(Workbench *bench, int depth, Context context) {
    if (depth <= 0) {
        return draw(bench, 0, 5) == 0 ? random_boolean(bench, 0, CONTEXT_MIXED)
                                      : random_leaf(bench);
    }
    switch (draw(bench, 0, bench->sets[0] ? 6 : 5)) {
    case 0: return random_leaf(bench);
    case 1: return random_element(bench, depth, context);
    case 2: return random_choice(bench, depth, context);
    case 3: {
        RandomSum random = random_sum(bench, depth, context);
        Sum sum = gather(bench, &random);
        random.total.operand = build_sum(&bench->builder, &sum);
        return random.total;
    }
    case 6: return random_set_measure(bench, depth, context);
    default: return random_operation(bench, depth, context);
    }
}

// The scale is one that floats hold exactly.
static Operand compare_as_floats(Workbench *bench, const RandomSum *random, Relation relation,
                                 double scale, Context context) {
    FloatSum sum = float_sum_begin(&bench->builder);
    for (size_t i = 0; i < random->count; i++) {
        Term term = random->terms[i];
        float_sum_add(&bench->builder, (FloatConstant){scale * (double)term.coefficient, 0},
                      term.operand);
    }
    float_sum_add_constant(&sum,
                           exact_multiply(exact_of(scale), exact_of_integer(random->constant)));
    return build_float_comparison(&bench->builder, &sum, relation, context);
}

static Expression random_comparison(Workbench *bench, int depth, Context context) {
    RandomSum random = random_sum(bench, depth, context);
    Relation relation = (Relation)draw(bench, RELATION_EQ, RELATION_GT);
    Context each = context_of_conjunct(context);
    if (operand_equals(random.total.defined, OPERAND_TRUE)) each = context;
    Operand holds;
    if (draw(bench, 0, 5) == 0) {
        holds = compare_as_floats(bench, &random, relation, (double)draw(bench, 1, 2) / 2, each);
    } else {
        Sum sum = gather(bench, &random);
        holds = build_comparison(&bench->builder, &sum, relation, each);
    }
    Expression result =
        new_expression(bench, build_and(&bench->builder, random.total.defined, holds, context));
    FOR_ROWS(bench, row) {
        int64_t total = random.total.rows[row];
        result.rows[row] = total != UNDEFINED && relation_is_true(relation, total);
    }
    return result;
}

static Expression random_membership(Workbench *bench, int depth, Context context) {
    Expression item = random_integer(bench, depth - 1, context);
    IntSet set = random_values(bench);
    bool is_total = operand_equals(item.defined, OPERAND_TRUE);
    Context each = is_total ? context : context_of_conjunct(context);
    Operand holds = build_member(&bench->builder, item.operand, set, each);
    Expression result =
        new_expression(bench, build_and(&bench->builder, item.defined, holds, context));
    FOR_ROWS(bench, row) result.rows[row] = int_set_contains(set, item.rows[row]);
    return result;
}

static Expression random_junction(Workbench *bench, int depth, Context context) {
    enum { ANY, ALL, ODD };
    int64_t kind = draw(bench, ANY, ODD);
    const Context contexts[] = {context_of_disjunct(context), context_of_conjunct(context),
                                CONTEXT_MIXED};
    size_t count = (size_t)draw(bench, 1, MOST_PARTS);
    Operand literals[MOST_PARTS];
    Expression result = new_expression(bench, OPERAND_TRUE);
    for (size_t i = 0; i < count; i++) {
        Expression part = random_boolean(bench, depth - 1, contexts[kind]);
        literals[i] = part.operand;
        FOR_ROWS(bench, row) result.rows[row] += part.rows[row];
    }
    Operand (*const builders[])(Builder *, const Operand *, size_t,
                                Context) = {build_any, build_all, build_parity};
    result.operand = builders[kind](&bench->builder, literals, count, context);
    FOR_ROWS(bench, row) {
        int64_t truths = result.rows[row];
        const bool outcomes[] = {truths > 0, truths == (int64_t)count, truths % 2 == 1};
        result.rows[row] = outcomes[kind];
    }
    return result;
}

static Expression random_boolean_choice(Workbench *bench, int depth, Context context) {
    Expression index = random_boolean(bench, depth - 1, CONTEXT_MIXED);
    Expression otherwise = random_boolean(bench, depth - 1, context_reified(context));
    Expression then = random_boolean(bench, depth - 1, context_reified(context));
    Subscript subscript = {index.operand, 0, 2};
    const Operand items[] = {otherwise.operand, then.operand};
    Builder *builder = &bench->builder;
    Expression result = new_expression(
        bench, draw(bench, 0, 1)
                   ? build_boolean_element(builder, &subscript, 1, items, context)
                   : build_boolean_if(builder, index.operand, items[1], items[0], context));
    FOR_ROWS(bench, row) result.rows[row] = (index.rows[row] ? then : otherwise).rows[row];
    return result;
}

static Expression random_atom(Workbench *bench, Context context) {
    if (draw(bench, 0, 1) == 0) {
        size_t input =
            bench->integer_count + random_below(&bench->random, (uint32_t)bench->boolean_count);
        Expression atom = input_expression(bench, input);
        atom.operand = build_literal(&bench->builder, atom.operand, context);
        return atom;
    }
    Expression left = random_leaf(bench);
    Expression right = random_leaf(bench);
    Relation relation = (Relation)draw(bench, RELATION_EQ, RELATION_GT);
    Expression atom = new_expression(
        bench, build_compare(&bench->builder, left.operand, relation, right.operand, context));
    FOR_ROWS(bench, row)
    atom.rows[row] = relation_is_true(relation, left.rows[row] - right.rows[row]);
    return atom;
}

Expression random_boolean(Workbench *bench, int depth, Context context) {
    if (draw(bench, 0, 3) == 0) {
        Expression negation = random_boolean(bench, depth, context_negate(context));
        negation.operand = operand_negate(negation.operand);
        FOR_ROWS(bench, row) negation.rows[row] = !negation.rows[row];
        return negation;
    }
    if (depth <= 0) return random_atom(bench, context);
    switch (draw(bench, 0, bench->sets[0] ? 10 : 6)) {
    case 0: return random_membership(bench, depth, context);
    case 1: return random_boolean_choice(bench, depth, context);
    case 2:
    case 3: return random_junction(bench, depth, context);
    case 4:
    case 5:
    case 6: return random_comparison(bench, depth, context);
    default: return random_set_relation(bench, depth, context);
    }
}
