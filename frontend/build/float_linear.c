// Linear float expressions. A comparison of integers with whole coefficients stays an integer one.
#include "frontend/build/floats.h"

#include <math.h>

#include "base/sort.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/sharing.h"

// Whole numbers up to here are exact as floats.
#define LARGEST_EXACT 0x1.0p53

// Distinct unfixed variables in rising order, in the scratch arena, with room for one more.
typedef struct {
    FloatTerm *terms;
    size_t count;
    Exact constant;
} FloatRow;

static Exact term_at(const Model *model, FloatTerm term, bool is_upper) {
    return exact_multiply(model_exact(model, term.coefficient),
                          model_exact_end(model, term.operand, is_upper));
}

static void row_add(Model *model, FloatRow *row, FloatTerm term) {
    if (model_is_fixed(model, term.operand)) {
        row->constant = exact_add(row->constant, term_at(model, term, false));
        return;
    }
    if (operand_is_negated(term.operand)) {
        row->constant = exact_add(row->constant, model_exact(model, term.coefficient));
        term = (FloatTerm){constant_negate(term.coefficient), operand_negate(term.operand)};
    }
    if (row->count > 0 && operand_equals(row->terms[row->count - 1].operand, term.operand)) {
        Exact earlier = model_exact(model, row->terms[--row->count].coefficient);
        term.coefficient =
            model_keep(model, exact_add(earlier, model_exact(model, term.coefficient)));
    }
    if (term.coefficient.near != 0) row->terms[row->count++] = term;
}

static FloatRow end_sum(Builder *builder, FloatSum *sum) {
    size_t count = builder->float_terms.count - sum->start;
    Keyed *order = ARENA_ARRAY(&builder->scratch, Keyed, count);
    for (size_t i = 0; i < count; i++) {
        size_t place = sum->start + i;
        order[i] = (Keyed){builder->float_terms.items[place].operand.code, (uint32_t)place};
    }
    sort_keyed(order, count);
    FloatRow row = {.terms = ARENA_ARRAY(&builder->scratch, FloatTerm, count + 1),
                    .constant = sum->constant};
    for (size_t i = 0; i < count; i++) {
        row_add(builder->model, &row, builder->float_terms.items[order[i].index]);
    }
    builder->float_terms.count = sum->start;
    bool is_finite = !exact_is_nan(row.constant);
    for (size_t i = 0; i < row.count; i++)
        is_finite &= isfinite(row.terms[i].coefficient.near) != 0;
    if (is_finite) return row;
    builder->error = "float overflow in a linear expression";
    return (FloatRow){.terms = row.terms};
}

// The least or the greatest value of constant + sum(terms).
static Exact terms_extreme(const Model *model, const FloatTerm *terms, size_t count, Exact constant,
                           bool is_greatest) {
    for (size_t i = 0; i < count; i++) {
        bool is_upper = is_greatest == (terms[i].coefficient.near > 0);
        if (model_float_end(model, terms[i].operand, is_upper).near != 0)
            constant = exact_add(constant, term_at(model, terms[i], is_upper));
    }
    return exact_is_nan(constant) ? exact_of(is_greatest ? INFINITY : -INFINITY) : constant;
}

ExactRange float_terms_bounds(const Model *model, const FloatTerm *terms, size_t count,
                              Exact constant) {
    return (ExactRange){terms_extreme(model, terms, count, constant, false),
                        terms_extreme(model, terms, count, constant, true)};
}

static void row_arguments(Builder *builder, const FloatRow *row,
                          Argument arguments[MOST_ARGUMENTS]) {
    FloatConstant limit = model_keep(builder->model, exact_negate(row->constant));
    float_linear_write(&builder->scratch, row->terms, row->count, limit, arguments);
}

static Operand operand_for(Builder *builder, FloatRow *row) {
    Model *model = builder->model;
    if (row->count == 0) return model_exact_constant(model, row->constant);
    if (is_plain_term(row->terms, row->count, row->constant) &&
        model_is_float(model, row->terms[0].operand))
        return row->terms[0].operand;
    if (isinf(exact_to_float(row->constant))) builder->error = "arithmetic on an infinite float";
    Operand result = model_new_exact_float(
        model, float_terms_bounds(model, row->terms, row->count, row->constant));
    row->terms[row->count++] = (FloatTerm){constant_negate(FLOAT_ONE), result};
    Argument arguments[MOST_ARGUMENTS];
    row_arguments(builder, row, arguments);
    model_add(model, KIND_FLOAT_LINEAR_EQ, arguments);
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
    float_sum_add(builder, FLOAT_ONE, operand);
    return build_float_sum(builder, &sum);
}

static bool is_integral(const Model *model, const FloatRow *row) {
    for (size_t i = 0; i < row->count; i++) {
        FloatConstant coefficient = row->terms[i].coefficient;
        if (model_is_float(model, row->terms[i].operand) || coefficient.entry != 0 ||
            coefficient.near != floor(coefficient.near) || fabs(coefficient.near) > LARGEST_EXACT)
            return false;
    }
    return fabs(exact_to_float(row->constant)) <= (double)INTEGER_LIMIT;
}

// From here on a relation is one of =, < and <=.
static Operand compare_integers(Builder *builder, const FloatRow *row, Relation relation,
                                Context context) {
    int64_t constant = exact_ceiling(row->constant);
    if (constant != exact_floor(row->constant)) {
        if (relation == RELATION_EQ) return build_literal(builder, OPERAND_FALSE, context);
        relation = RELATION_LE;
    }
    Sum sum = sum_begin(builder);
    sum_add_constant(&sum, constant);
    for (size_t i = 0; i < row->count; i++)
        sum_add(builder, (int64_t)row->terms[i].coefficient.near, row->terms[i].operand);
    return build_comparison(builder, &sum, relation, context);
}

static bool is_decided(const Model *model, const FloatRow *row, Relation relation, bool *truth) {
    ExactRange bounds = float_terms_bounds(model, row->terms, row->count, row->constant);
    int lowest = exact_sign(bounds.lower);
    int highest = exact_sign(bounds.upper);
    if (!exact_is_finite(row->constant)) lowest = highest = exact_sign(row->constant);
    if (relation == RELATION_EQ) {
        *truth = lowest == 0 && highest == 0;
        return *truth || lowest > 0 || highest < 0;
    }
    int most = relation == RELATION_LT ? -1 : 0;
    *truth = highest <= most;
    return *truth || lowest > most;
}

// Narrows the one float variable of the row to the closure of what the kind allows.
static void narrow_variable(Model *model, Kind kind, const FloatRow *row) {
    FloatTerm term = row->terms[0];
    ExactRange bounds = model_exact_bounds(model, term.operand);
    Exact end = exact_divide(row->constant, model_exact(model, constant_negate(term.coefficient)));
    if (exact_compare(end, bounds.lower) <= 0) end = bounds.lower;
    if (exact_compare(end, bounds.upper) >= 0) end = bounds.upper;
    bool is_equality = kind == KIND_FLOAT_LINEAR_EQ;
    if (is_equality || term.coefficient.near > 0) bounds.upper = end;
    if (is_equality || term.coefficient.near < 0) bounds.lower = end;
    model_set_exact_bounds(model, term.operand, bounds);
}

static Operand post_row(Builder *builder, Kind kind, const FloatRow *row, Context context) {
    Argument arguments[MOST_ARGUMENTS];
    row_arguments(builder, row, arguments);
    if (context != CONTEXT_ROOT) return share_relation(builder, kind, arguments, context);
    bool narrows = row->count == 1 && model_is_float(builder->model, row->terms[0].operand) &&
                   kind != KIND_FLOAT_LINEAR_NE && !builder->keeps_constraints;
    if (narrows) narrow_variable(builder->model, kind, row);
    if (!narrows || kind == KIND_FLOAT_LINEAR_LT) model_add(builder->model, kind, arguments);
    return OPERAND_TRUE;
}

static void row_negate(FloatRow *row) {
    for (size_t i = 0; i < row->count; i++)
        row->terms[i].coefficient = constant_negate(row->terms[i].coefficient);
    row->constant = exact_negate(row->constant);
}

static Operand post_negation(Builder *builder, FloatRow *row, Relation relation, Context context) {
    if (relation == RELATION_EQ) return post_row(builder, KIND_FLOAT_LINEAR_NE, row, context);
    row_negate(row);
    Kind kind = relation == RELATION_LE ? KIND_FLOAT_LINEAR_LT : KIND_FLOAT_LINEAR_LE;
    return post_row(builder, kind, row, context);
}

static Operand compare_row(Builder *builder, FloatRow *row, Relation relation, Context context) {
    bool truth = false;
    if (is_decided(builder->model, row, relation, &truth)) {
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
    float_sum_add(builder, FLOAT_ONE, left);
    float_sum_add(builder, constant_negate(FLOAT_ONE), right);
    return build_float_comparison(builder, &sum, relation, context);
}

Operand build_float_compare_constant(Builder *builder, Operand left, Relation relation, Exact right,
                                     Context context) {
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, FLOAT_ONE, left);
    float_sum_add_constant(&sum, exact_negate(right));
    return build_float_comparison(builder, &sum, relation, context);
}
