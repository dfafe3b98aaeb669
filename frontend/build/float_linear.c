// Linear float expressions. A comparison of integers with whole coefficients stays an integer one.
#include "frontend/build/floats.h"

#include <math.h>

#include "base/sort.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/operand_list.h"
#include "frontend/build/sharing.h"

// Whole numbers up to here are exact as floats.
#define LARGEST_EXACT 0x1.0p53

// Distinct unfixed variables in rising order, in the scratch arena, with room for one more.
typedef struct {
    double *coefficients;
    Operand *operands;
    size_t count;
    double constant;
    double fixed_magnitude; // of the terms that went into the constant
} FloatRow;

static void row_add(const Model *model, FloatRow *row, FloatTerm term) {
    if (model_is_fixed(model, term.operand)) {
        double value = term.coefficient * model_real_bounds(model, term.operand).lower;
        row->constant += value;
        row->fixed_magnitude += model_is_float(model, term.operand) ? fabs(value) : 0;
        return;
    }
    if (operand_is_negated(term.operand)) {
        row->constant += term.coefficient;
        term = (FloatTerm){-term.coefficient, operand_negate(term.operand)};
    }
    if (row->count > 0 && operand_equals(row->operands[row->count - 1], term.operand)) {
        term.coefficient += row->coefficients[--row->count];
    }
    if (term.coefficient == 0) return;
    row->coefficients[row->count] = term.coefficient;
    row->operands[row->count++] = term.operand;
}

static FloatRow end_sum(Builder *builder, const FloatSum *sum) {
    size_t count = builder->float_terms.count - sum->start;
    Keyed *order = ARENA_ARRAY(&builder->scratch, Keyed, count);
    for (size_t i = 0; i < count; i++) {
        size_t place = sum->start + i;
        order[i] = (Keyed){builder->float_terms.items[place].operand.code, (uint32_t)place};
    }
    sort_keyed(order, count);
    FloatRow row = {ARENA_ARRAY(&builder->scratch, double, count + 1),
                    ARENA_ARRAY(&builder->scratch, Operand, count + 1), 0, sum->constant, 0};
    for (size_t i = 0; i < count; i++) {
        row_add(builder->model, &row, builder->float_terms.items[order[i].index]);
    }
    builder->float_terms.count = sum->start;
    bool is_finite = !isnan(row.constant);
    for (size_t i = 0; i < row.count; i++) is_finite &= isfinite(row.coefficients[i]) != 0;
    if (is_finite) return row;
    builder->error = "float overflow in a linear expression";
    return (FloatRow){row.coefficients, row.operands, 0, 0, 0};
}

// Without the constant.
static Interval row_bounds(const Model *model, const FloatRow *row) {
    Interval total = {0, 0};
    for (size_t i = 0; i < row->count; i++) {
        Interval bounds = model_real_bounds(model, row->operands[i]);
        double first = row->coefficients[i] * bounds.lower;
        double second = row->coefficients[i] * bounds.upper;
        total = (Interval){total.lower + fmin(first, second), total.upper + fmax(first, second)};
    }
    return (Interval){isnan(total.lower) ? -INFINITY : total.lower,
                      isnan(total.upper) ? INFINITY : total.upper};
}

static void row_arguments(const FloatRow *row, Argument arguments[3]) {
    arguments[0] = argument_reals(row->coefficients, row->count);
    arguments[1] = argument_operands(row->operands, row->count);
    arguments[2] = argument_real(0.0 - row->constant);
}

static Operand operand_for(Builder *builder, FloatRow *row) {
    if (row->count == 0) return model_float_constant(builder->model, row->constant);
    bool is_plain = row->count == 1 && row->coefficients[0] == 1 && row->constant == 0;
    if (is_plain && model_is_float(builder->model, row->operands[0])) return row->operands[0];
    if (isinf(row->constant)) builder->error = "arithmetic on an infinite float";
    Interval bounds = row_bounds(builder->model, row);
    Operand result =
        model_new_float(builder->model, bounds.lower + row->constant, bounds.upper + row->constant);
    row->coefficients[row->count] = -1;
    row->operands[row->count++] = result;
    Argument arguments[3];
    row_arguments(row, arguments);
    model_add(builder->model, KIND_FLOAT_LINEAR_EQ, arguments);
    return result;
}

Operand build_float_sum(Builder *builder, FloatSum *sum) {
    ArenaMark mark = arena_mark(&builder->scratch);
    FloatRow row = end_sum(builder, sum);
    Operand result = operand_for(builder, &row);
    arena_release(&builder->scratch, mark);
    return result;
}

Operand build_as_float(Builder *builder, Operand operand) {
    if (model_is_float(builder->model, operand)) return operand;
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, 1, operand);
    return build_float_sum(builder, &sum);
}

static bool is_integral(const Model *model, const FloatRow *row) {
    for (size_t i = 0; i < row->count; i++) {
        double coefficient = row->coefficients[i];
        if (model_is_float(model, row->operands[i])) return false;
        if (coefficient != floor(coefficient) || fabs(coefficient) > LARGEST_EXACT) return false;
    }
    return fabs(row->constant) <= LARGEST_EXACT;
}

// From here on a relation is one of =, < and <=.
static Operand compare_integers(Builder *builder, const FloatRow *row, Relation relation,
                                Context context) {
    double whole = ceil(row->constant);
    if (whole != row->constant) {
        if (relation == RELATION_EQ) return build_literal(builder, OPERAND_FALSE, context);
        relation = RELATION_LE;
    }
    Sum sum = sum_begin(builder);
    sum_add_constant(&sum, (int64_t)whole);
    for (size_t i = 0; i < row->count; i++) {
        sum_add(builder, (int64_t)row->coefficients[i], row->operands[i]);
    }
    return build_comparison(builder, &sum, relation, context);
}

static bool is_decided(Interval bounds, Relation relation, double limit, bool *truth) {
    if (relation == RELATION_EQ) {
        *truth = bounds.lower == limit && bounds.upper == limit;
        return *truth || bounds.lower > limit || bounds.upper < limit;
    }
    bool is_strict = relation == RELATION_LT;
    *truth = is_strict ? bounds.upper < limit : bounds.upper <= limit;
    return *truth || (is_strict ? bounds.lower >= limit : bounds.lower > limit);
}

// A bound that misses the limit by no more than rounding counts as reaching it.
static Interval forgiving_bounds(const Model *model, const FloatRow *row) {
    Interval bounds = row_bounds(model, row);
    double limit = -row->constant;
    double miss = ROUNDING_MISS * (row->fixed_magnitude + (row->count > 0 ? fabs(limit) : 0));
    if (bounds.lower > limit && bounds.lower - limit <= miss) bounds.lower = limit;
    if (bounds.upper < limit && limit - bounds.upper <= miss) bounds.upper = limit;
    return row->count == 0 && interval_contains(bounds, limit) ? interval_point(limit) : bounds;
}

// Narrows the one float variable of the row to the closure of what the kind allows.
static void narrow_variable(Model *model, Kind kind, const FloatRow *row) {
    Variable *variable = model_variable(model, row->operands[0]);
    double bound = (0.0 - row->constant) / row->coefficients[0] + 0.0;
    bound = fmin(fmax(bound, variable->lower.real), variable->upper.real);
    bool is_equality = kind == KIND_FLOAT_LINEAR_EQ;
    if (is_equality || row->coefficients[0] > 0) variable->upper.real = bound;
    if (is_equality || row->coefficients[0] < 0) variable->lower.real = bound;
}

static Operand post_row(Builder *builder, Kind kind, const FloatRow *row, Context context) {
    Argument arguments[3];
    row_arguments(row, arguments);
    if (context != CONTEXT_ROOT) return share_relation(builder, kind, arguments, context);
    bool narrows = row->count == 1 && model_is_float(builder->model, row->operands[0]) &&
                   kind != KIND_FLOAT_LINEAR_NE && !builder->keeps_constraints;
    if (narrows) narrow_variable(builder->model, kind, row);
    if (!narrows || kind == KIND_FLOAT_LINEAR_LT) model_add(builder->model, kind, arguments);
    return OPERAND_TRUE;
}

static void row_negate(FloatRow *row) {
    for (size_t i = 0; i < row->count; i++) row->coefficients[i] = -row->coefficients[i];
    row->constant = -row->constant;
}

static Operand post_negation(Builder *builder, FloatRow *row, Relation relation, Context context) {
    if (relation == RELATION_EQ) return post_row(builder, KIND_FLOAT_LINEAR_NE, row, context);
    row_negate(row);
    Kind kind = relation == RELATION_LE ? KIND_FLOAT_LINEAR_LT : KIND_FLOAT_LINEAR_LE;
    return post_row(builder, kind, row, context);
}

static Operand compare_row(Builder *builder, FloatRow *row, Relation relation, Context context) {
    bool truth = false;
    if (isinf(row->constant) && row->count > 0) {
        truth = relation != RELATION_EQ && row->constant < 0;
        return build_literal(builder, build_truth(truth), context);
    }
    if (is_decided(forgiving_bounds(builder->model, row), relation, -row->constant, &truth)) {
        return build_literal(builder, build_truth(truth), context);
    }
    if (is_integral(builder->model, row)) return compare_integers(builder, row, relation, context);
    if (context_reified(context) == CONTEXT_NEGATIVE) {
        return operand_negate(post_negation(builder, row, relation, context_negate(context)));
    }
    Kind inequality = relation == RELATION_LE ? KIND_FLOAT_LINEAR_LE : KIND_FLOAT_LINEAR_LT;
    Kind kind = relation == RELATION_EQ ? KIND_FLOAT_LINEAR_EQ : inequality;
    return post_row(builder, kind, row, context);
}

Operand build_float_comparison(Builder *builder, FloatSum *sum, Relation relation,
                               Context context) {
    if (relation == RELATION_NE) {
        Context negated = context_negate(context);
        return operand_negate(build_float_comparison(builder, sum, RELATION_EQ, negated));
    }
    ArenaMark mark = arena_mark(&builder->scratch);
    FloatRow row = end_sum(builder, sum);
    if (relation == RELATION_GE || relation == RELATION_GT) {
        row_negate(&row);
        relation = relation == RELATION_GE ? RELATION_LE : RELATION_LT;
    }
    Operand literal = compare_row(builder, &row, relation, context);
    arena_release(&builder->scratch, mark);
    return literal;
}

Operand build_float_compare(Builder *builder, Operand left, Relation relation, Operand right,
                            Context context) {
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, 1, left);
    float_sum_add(builder, -1, right);
    return build_float_comparison(builder, &sum, relation, context);
}

Operand build_float_compare_constant(Builder *builder, Operand left, Relation relation,
                                     double right, Context context) {
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, 1, left);
    sum.constant = -right;
    return build_float_comparison(builder, &sum, relation, context);
}

// The operand lies within the outer ends, and in none of the gaps.
Operand build_float_member(Builder *builder, Operand operand, const Interval *intervals,
                           size_t count, Context context) {
    if (count == 0) return build_literal(builder, OPERAND_FALSE, context);
    Context each = context_of_conjunct(context);
    Context side = context_reified(context);
    OperandList parts = list_begin(builder, count + 1);
    double lowest = intervals[0].lower;
    double highest = intervals[count - 1].upper;
    list_add(&parts, build_float_compare_constant(builder, operand, RELATION_GE, lowest, each));
    list_add(&parts, build_float_compare_constant(builder, operand, RELATION_LE, highest, each));
    for (size_t i = 1; i < count; i++) {
        Interval gap = {intervals[i - 1].upper, intervals[i].lower};
        Operand below =
            build_float_compare_constant(builder, operand, RELATION_LE, gap.lower, side);
        Operand above =
            build_float_compare_constant(builder, operand, RELATION_GE, gap.upper, side);
        list_add(&parts, build_or(builder, below, above, each));
    }
    return list_end(builder, &parts, build_all(builder, parts.items, parts.count, context));
}
