#include "model/clipping/saturation.h"

#include "base/arithmetic.h"
#include "base/memory.h"
#include "model/clipping/row.h"
#include "model/edit.h"
#include "model/post.h"

// The literals for "it is at the limit or beyond", which are false for most variables.
typedef struct {
    Operand below, above;
} Excess;

typedef struct {
    const Model *original;
    Model *model;
    Excess *excesses; // by variable
    ValueLiterals literals;
    OperandVec operands, clause;
} Saturator;

static Excess excess_of(const Saturator *saturator, Operand operand) {
    return saturator->excesses[operand_variable(operand)];
}

static void waive_outside(Saturator *saturator, Operand operand, int64_t magnitude) {
    ValueLiterals *literals = &saturator->literals;
    VEC_PUSH(&saturator->clause, value_literal_at_most(literals, operand, -magnitude - 1));
    VEC_PUSH(&saturator->clause,
             operand_negate(value_literal_at_most(literals, operand, magnitude)));
}

static void post_gathered_clause(Saturator *saturator) {
    model_post_clause(saturator->model, saturator->clause.items, saturator->clause.count);
    saturator->clause.count = 0;
}

// Returns a literal that holds unless one of those gathered in `clause` does.
static Operand unless_waived(Saturator *saturator) {
    Operand literal = model_new_boolean(saturator->model);
    VEC_PUSH(&saturator->clause, literal);
    post_gathered_clause(saturator);
    return literal;
}

// Linear constraints ------------------------------------------------------------------------------

// A literal for "the terms are at most the limit", or below it.
static Operand compare_terms(Saturator *saturator, const Constraint *constraint, bool is_strict) {
    Operand literal = model_new_boolean(saturator->model);
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(saturator->original, constraint, arguments);
    Kind kind = is_strict ? KIND_FLOAT_LINEAR_LT : KIND_FLOAT_LINEAR_LE;
    if (kind_is_linear(constraint->kind)) {
        kind = KIND_LINEAR_LE;
        arguments[count - 1].integer -= is_strict;
    }
    model_add_reified(saturator->model, kind, arguments, REIFY_EQUIVALENT, literal);
    return literal;
}

// Where the terms' true sum may be lower than it seems, or higher for a negative sign.
static void waive_if_lower(Saturator *saturator, const AnyRow *row, double sign) {
    for (uint32_t i = 0; i < row->terms.count; i++) {
        Excess excess = excess_of(saturator, row->terms.at[i]);
        VEC_PUSH(&saturator->clause,
                 sign * row_coefficient(row, i) > 0 ? excess.below : excess.above);
    }
}

static void require_order(Saturator *saturator, const AnyRow *row, double sign, Operand premise,
                          Operand order) {
    waive_if_lower(saturator, row, sign);
    MODEL_CLAUSE(saturator->model, operand_negate(unless_waived(saturator)),
                 operand_negate(premise), order);
}

static void saturate_row(Saturator *saturator, const Constraint *constraint) {
    AnyRow row = row_of(saturator->original, constraint);
    Operand holds = constraint->enforcer;
    Operand fails =
        constraint->reification == REIFY_EQUIVALENT ? operand_negate(holds) : OPERAND_FALSE;
    Operand at_most =
        compare_terms(saturator, constraint, constraint->kind == KIND_FLOAT_LINEAR_LT);
    if (!row.is_equation && !row.is_disequation) {
        require_order(saturator, &row, 1, holds, at_most);
        require_order(saturator, &row, -1, fails, operand_negate(at_most));
        return;
    }
    Operand below = compare_terms(saturator, constraint, true);
    require_order(saturator, &row, 1, row.is_equation ? holds : fails, at_most);
    require_order(saturator, &row, -1, row.is_equation ? holds : fails, operand_negate(below));
    waive_if_lower(saturator, &row, 1);
    waive_if_lower(saturator, &row, -1);
    MODEL_CLAUSE(saturator->model, operand_negate(unless_waived(saturator)),
                 operand_negate(row.is_equation ? fails : holds), below, operand_negate(at_most));
}

// Products, quotients, remainders and powers ------------------------------------------------------

// The largest magnitude of the left operand that keeps the result within the limit.
static int64_t small_magnitude(const Model *model, Kind kind, Operand right) {
    if (kind != KIND_TIMES && kind != KIND_POWER) return INTEGER_LIMIT - 1;
    double degree = kind == KIND_TIMES ? 2 : fmax(2, (double)model_upper(model, right));
    return greatest(1, (int64_t)pow((double)INTEGER_LIMIT, 1 / degree) - 1);
}

// A product or a power is no smaller than its left operand, if the right is at least 1 in
// magnitude.
static void pass_on_size(Saturator *saturator, Kind kind, BinaryArguments binary, int64_t small) {
    ValueLiterals *literals = &saturator->literals;
    VEC_PUSH(&saturator->clause, kind == KIND_TIMES
                                     ? value_literal_equal(literals, binary.right, 0)
                                     : value_literal_at_most(literals, binary.right, 0));
    waive_outside(saturator, binary.result, small);
    Operand is_small = unless_waived(saturator);
    MODEL_LINEAR(saturator->model, KIND_LINEAR_LE, small, is_small, {1, binary.left});
    MODEL_LINEAR(saturator->model, KIND_LINEAR_LE, small, is_small, {-1, binary.left});
}

static Operand new_copy(Model *model, Operand operand, int64_t magnitude, Operand is_exact) {
    Operand copy = model_new_integer(model, -magnitude, magnitude);
    model_post_difference(model, KIND_LINEAR_EQ, copy, operand, 0, is_exact);
    return copy;
}

// It holds on copies of the operands, which are exact while the inputs are small enough.
static void saturate_arithmetic(Saturator *saturator, Kind kind, BinaryArguments binary) {
    Model *model = saturator->model;
    int64_t small = small_magnitude(saturator->original, kind, binary.right);
    int64_t small_right = kind == KIND_POWER ? INTEGER_LIMIT - 1 : small;
    waive_outside(saturator, binary.left, small);
    waive_outside(saturator, binary.right, small_right);
    Operand is_exact = unless_waived(saturator);
    BinaryArguments copies;
    copies.left = new_copy(model, binary.left, small, is_exact);
    copies.right = new_copy(model, binary.right, small_right, is_exact);
    copies.result = new_copy(model, binary.result, INTEGER_LIMIT, is_exact);
    model_add_binary(model, kind, copies);
    if (kind == KIND_TIMES || kind == KIND_POWER) pass_on_size(saturator, kind, binary, small);
    if (kind == KIND_TIMES)
        pass_on_size(saturator, kind, (BinaryArguments){binary.right, binary.left, binary.result},
                     small);
}

// The model ---------------------------------------------------------------------------------------

static bool has_excess(Saturator *saturator, const Constraint *constraint) {
    constraint_operands(saturator->original, constraint, &saturator->operands);
    for (size_t i = 0; i < saturator->operands.count; i++) {
        Excess excess = excess_of(saturator, saturator->operands.items[i]);
        if (!operand_equals(excess.below, excess.above)) return true;
    }
    return false;
}

// If it holds for some values, it holds for those values cut off at the limit.
static bool survives_saturation(Kind kind) {
    return kind == KIND_MEMBER || kind == KIND_ABSOLUTE || kind == KIND_MAXIMUM ||
           kind == KIND_MINIMUM || kind_has(kind, TRAIT_ELEMENT);
}

// Returns whether the constraint itself must go.
static bool saturate_constraint(Saturator *saturator, const Constraint *constraint) {
    Kind kind = constraint->kind;
    if (survives_saturation(kind) || !has_excess(saturator, constraint)) return false;
    if (kind_is_row(kind)) saturate_row(saturator, constraint);
    if (kind_takes(kind, SIGNATURE_BINARY) && !kind_is_float(kind))
        saturate_arithmetic(saturator, kind, binary_arguments(saturator->original, constraint));
    return true;
}

static void demand_an_excess(Saturator *saturator, const IndexVec *escapes) {
    const Model *original = saturator->original;
    for (size_t i = 0; i < original->variables.count; i++)
        saturator->excesses[i] = (Excess){OPERAND_FALSE, OPERAND_FALSE};
    for (size_t i = 0; i < escapes->count; i++) {
        Operand operand = operand_of(escapes->items[i]);
        waive_outside(saturator, operand, INTEGER_LIMIT - 1);
        const Operand *both = &VEC_LAST(&saturator->clause) - 1;
        saturator->excesses[escapes->items[i]] = (Excess){both[0], both[1]};
    }
    post_gathered_clause(saturator);
}

static void exclude_listed(Saturator *saturator, const Int64Vec *listed) {
    const OperandVec *outputs = &saturator->original->outputs;
    for (size_t i = 0; i < listed->count; i++) {
        Operand output = outputs->items[i % outputs->count];
        Operand is_same = value_literal_equal(&saturator->literals, output, listed->items[i]);
        bool is_exact = magnitude(listed->items[i]) < INTEGER_LIMIT;
        VEC_PUSH(&saturator->clause, is_exact ? operand_negate(is_same) : OPERAND_TRUE);
        if (saturator->clause.count == outputs->count) post_gathered_clause(saturator);
    }
}

static void restrict_objectives(Model *model, Rivals rivals) {
    for (size_t i = 0; rivals.best && i <= rivals.stage; i++) {
        Objective objective = model->strategy.objectives.items[i];
        if (model_is_float(model, objective.value)) continue;
        int64_t step = i < rivals.stage ? 0 : objective.maximize ? 1 : -1;
        int64_t value = clamp_wide(operand_value(objective.value, rivals.best) + step,
                                   -INTEGER_LIMIT, INTEGER_LIMIT);
        model_restrict(model, objective.value, step < 0 ? INT64_MIN : value,
                       step > 0 ? INT64_MAX : value);
    }
}

void model_saturate(Model *saturated, const Model *model, Rivals rivals, const IndexVec *escapes) {
    model_copy(saturated, model);
    Saturator saturator = {model, saturated, .excesses = NEW_ARRAY(Excess, model->variables.count)};
    saturator.literals.model = saturated; // the model's own literals are about to be relaxed
    demand_an_excess(&saturator, escapes);
    bool *is_dropped = NEW_ARRAY(bool, model->constraints.count);
    for (size_t i = 0; i < model->constraints.count; i++)
        is_dropped[i] = saturate_constraint(&saturator, &model->constraints.items[i]);
    model_drop_constraints(saturated, is_dropped, model->constraints.count);
    restrict_objectives(saturated, rivals);
    if (rivals.listed) exclude_listed(&saturator, rivals.listed);
    saturated->strategy.objectives.count = 0;
    memory_free(is_dropped);
    memory_free(saturator.excesses);
    value_literals_free(&saturator.literals);
    VEC_FREE(&saturator.operands);
    VEC_FREE(&saturator.clause);
}
