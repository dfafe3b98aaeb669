#include "model/clipping/ray.h"

#include "base/arithmetic.h"
#include "base/memory.h"
#include "base/sort.h"
#include "model/arguments.h"
#include "model/edit.h"
#include "model/post.h"

typedef struct {
    const Model *model;
    const Number *solution;
    Model *rays;
    Operand *steps; // by variable; the constant 0 for one that cannot move
    OperandVec operands;
    WeightedOperandVec terms;
} RayBuilder;

static Operand step_of(const RayBuilder *builder, Operand operand) {
    return builder->steps[operand_variable(operand)];
}

static int64_t value_of(const RayBuilder *builder, Operand operand) {
    return operand_value(operand, builder->solution);
}

static void restrict_step(RayBuilder *builder, Operand operand, bool may_fall, bool may_rise) {
    model_restrict(builder->rays, step_of(builder, operand), may_fall ? INT64_MIN : 0,
                   may_rise ? INT64_MAX : 0);
}

static void freeze(RayBuilder *builder, Operand operand) {
    restrict_step(builder, operand, false, false);
}

static void freeze_operands(RayBuilder *builder) {
    for (size_t i = 0; i < builder->operands.count; i++)
        freeze(builder, builder->operands.items[i]);
}

// result moves by `factor` times the step of `operand`.
static void tie(RayBuilder *builder, Operand result, int64_t factor, Operand operand) {
    MODEL_LINEAR(builder->rays, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {-1, step_of(builder, result)},
                 {factor, step_of(builder, operand)});
}

// Two sides that differ now also differ far along any ray.
static void keep_linear(RayBuilder *builder, Kind kind, LinearArguments row, bool holds) {
    if (kind == (holds ? KIND_LINEAR_NE : KIND_LINEAR_EQ)) return;
    builder->terms.count = 0;
    for (uint32_t i = 0; i < row.terms.count; i++) {
        int64_t coefficient = holds ? row.coefficients.at[i] : -row.coefficients.at[i];
        VEC_PUSH(&builder->terms,
                 (WeightedOperand){coefficient, step_of(builder, row.terms.at[i])});
    }
    model_post_linear(builder->rays, kind == KIND_LINEAR_LE ? kind : KIND_LINEAR_EQ,
                      builder->terms.items, builder->terms.count, 0, OPERAND_TRUE);
}

// The factor that is nearer to zero stays where it is.
static void keep_product(RayBuilder *builder, BinaryArguments product) {
    Operand left = product.left, right = product.right;
    bool left_stays = model_has_bounds(builder->model, left) ||
                      (!model_has_bounds(builder->model, right) &&
                       magnitude(value_of(builder, left)) < magnitude(value_of(builder, right)));
    freeze(builder, left_stays ? left : right);
    tie(builder, product.result, value_of(builder, left_stays ? left : right),
        left_stays ? right : left);
}

// The dividend moves away from zero, by multiples of the divisor.
static void keep_division(RayBuilder *builder, Kind kind, BinaryArguments division) {
    Operand dividend = division.left, result = division.result;
    int64_t value = value_of(builder, dividend);
    freeze(builder, division.right);
    restrict_step(builder, dividend, value <= 0, value >= 0);
    if (kind == KIND_MODULO) freeze(builder, result);
    Operand quotient = kind == KIND_MODULO
                           ? model_new_integer(builder->rays, -INTEGER_LIMIT, INTEGER_LIMIT)
                           : step_of(builder, result);
    MODEL_LINEAR(builder->rays, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {-1, step_of(builder, dividend)},
                 {value_of(builder, division.right), quotient});
}

// Equal operands stay equal, and the others stay in order.
static void keep_order(RayBuilder *builder) {
    const Operand *operands = builder->operands.items;
    size_t count = builder->operands.count;
    Keyed *order = NEW_ARRAY(Keyed, count);
    for (size_t i = 0; i < count; i++)
        order[i] = (Keyed){value_of(builder, operands[i]), (uint32_t)i};
    sort_keyed(order, count);
    for (size_t i = 1; i < count; i++) {
        model_post_difference(builder->rays,
                              order[i - 1].key == order[i].key ? KIND_LINEAR_EQ : KIND_LINEAR_LE,
                              step_of(builder, operands[order[i - 1].index]),
                              step_of(builder, operands[order[i].index]), 0, OPERAND_TRUE);
    }
    memory_free(order);
}

static void keep_membership(RayBuilder *builder, MemberArguments member, bool holds) {
    restrict_step(builder, member.item, int_set_contains(member.set, -INTEGER_LIMIT) == holds,
                  int_set_contains(member.set, INTEGER_LIMIT) == holds);
}

static void keep_absolute(RayBuilder *builder, UnaryArguments absolute) {
    bool is_negative = value_of(builder, absolute.input) < 0;
    restrict_step(builder, absolute.input, is_negative, !is_negative);
    tie(builder, absolute.result, is_negative ? -1 : 1, absolute.input);
}

static bool depends_on_order_alone(const Model *model, const Constraint *constraint) {
    Kind kind = constraint->kind;
    if (kind == KIND_ALL_DIFFERENT)
        return all_different_arguments(model, constraint).may_repeat.count == 0;
    if (kind == KIND_ELEMENT)
        return model_has_bounds(model, element_arguments(model, constraint).index);
    return kind == KIND_MAXIMUM || kind == KIND_MINIMUM || kind == KIND_LEX_LESS;
}

static bool may_move(RayBuilder *builder, const Constraint *constraint) {
    constraint_operands(builder->model, constraint, &builder->operands);
    for (size_t i = 0; i < builder->operands.count; i++) {
        if (!model_is_fixed(builder->rays, step_of(builder, builder->operands.items[i])))
            return true;
    }
    return false;
}

static void keep_constraint(RayBuilder *builder, const Constraint *constraint) {
    Kind kind = constraint->kind;
    bool holds = value_of(builder, constraint->enforcer) != 0;
    if ((!holds && constraint->reification == REIFY_IMPLIED) || !may_move(builder, constraint))
        return;
    const Model *model = builder->model;
    if (kind_is_linear(kind)) {
        keep_linear(builder, kind, linear_arguments(model, constraint), holds);
    } else if (kind == KIND_MEMBER) {
        keep_membership(builder, member_arguments(model, constraint), holds);
    } else if (kind == KIND_TIMES) {
        keep_product(builder, binary_arguments(model, constraint));
    } else if (kind == KIND_DIVIDE || kind == KIND_MODULO) {
        keep_division(builder, kind, binary_arguments(model, constraint));
    } else if (kind == KIND_ABSOLUTE) {
        keep_absolute(builder, unary_arguments(model, constraint));
    } else if (depends_on_order_alone(model, constraint)) {
        keep_order(builder);
    } else {
        freeze_operands(builder);
    }
}

static Operand new_step(Model *rays, const Model *model, Operand operand) {
    if (model_variable(model, operand)->clipping != CLIPPED_OPEN || !model_is_open(model, operand))
        return OPERAND_FALSE;
    return model_new_integer(rays, model_is_open_below(model, operand) ? -INTEGER_LIMIT : 0,
                             model_is_open_above(model, operand) ? INTEGER_LIMIT : 0);
}

void model_of_rays(Model *rays, const Model *model, const Number *solution, size_t stage) {
    model_init(rays);
    RayBuilder builder = {model, solution, rays,
                          .steps = NEW_ARRAY(Operand, model->variables.count)};
    for (uint32_t i = 0; i < model->variables.count; i++)
        builder.steps[i] = new_step(rays, model, operand_of(i));
    const Objective *objectives = model->strategy.objectives.items;
    for (size_t i = 0; i < stage; i++) freeze(&builder, objectives[i].value);
    for (size_t i = 0; i < model->constraints.count; i++)
        keep_constraint(&builder, &model->constraints.items[i]);
    bool must_rise = objectives[stage].maximize;
    model_restrict(rays, step_of(&builder, objectives[stage].value), must_rise ? 1 : INT64_MIN,
                   must_rise ? INT64_MAX : -1);
    memory_free(builder.steps);
    VEC_FREE(&builder.operands);
    VEC_FREE(&builder.terms);
}
