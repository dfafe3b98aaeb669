// Linear float expressions. A comparison of integers with whole coefficients stays an integer one.
#include "frontend/build/floats.h"

#include <math.h>

#include "base/sort.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/sharing.h"

// Whole numbers up to here are exact as floats.
#define LARGEST_EXACT 0x1.0p53
// An error in a constant that is no more than its data may have.
#define SMALL_DOUBT 1e-9

// Distinct unfixed variables in rising order, in the scratch arena, with room for one more.
typedef struct {
    FloatTerm *terms;
    size_t count;
    Real constant;
    Decimal exact; // as in a FloatSum
} FloatRow;

static Real term_at(FloatTerm term, double value) {
    return real_multiply(real_of(term.coefficient), real_of(value));
}

void float_sum_add_constant(Builder *builder, FloatSum *sum, double coefficient, Real constant,
                            Decimal exact) {
    Real part = real_multiply(real_of(coefficient), constant);
    if (!decimal_is_zero(exact) && !sum->exact.is_unknown)
        sum->exact = decimal_add(sum->exact, decimal_multiply(decimal_of(coefficient), exact));
    if (sum->exact.is_unknown)
        blur_note_sum(&builder->blur, (double)sum->constant.value, (double)part.value);
    sum->constant = real_add(sum->constant, part);
}

static void add_fixed_term(Builder *builder, FloatSum *sum, FloatTerm term) {
    if (model_is_float(builder->model, term.operand)) {
        double value = model_real_bounds(builder->model, term.operand).lower;
        float_sum_add_constant(builder, sum, term.coefficient, real_of(value), decimal_of(value));
    } else {
        int64_t value = model_lower(builder->model, term.operand);
        float_sum_add_constant(builder, sum, term.coefficient, real_of_integer(value),
                               decimal_new(value, 0));
    }
}

static double merged_coefficient(Builder *builder, FloatSum *sum, double left, double right) {
    double merged = real_to_float(real_add(real_of(left), real_of(right)));
    Decimal exact = decimal_add(decimal_of(left), decimal_of(right));
    if (decimal_is_zero(decimal_subtract(exact, decimal_of(merged)))) return merged;
    sum->exact = UNKNOWN_DECIMAL;
    blur_note_sum(&builder->blur, left, right);
    return merged;
}

// What is constant goes to the sum.
static void row_add(Builder *builder, FloatSum *sum, FloatRow *row, FloatTerm term) {
    if (model_is_fixed(builder->model, term.operand)) {
        add_fixed_term(builder, sum, term);
        return;
    }
    if (operand_is_negated(term.operand)) {
        add_fixed_term(builder, sum, (FloatTerm){term.coefficient, OPERAND_TRUE});
        term = (FloatTerm){-term.coefficient, operand_negate(term.operand)};
    }
    if (row->count > 0 && operand_equals(row->terms[row->count - 1].operand, term.operand)) {
        double earlier = row->terms[--row->count].coefficient;
        term.coefficient = merged_coefficient(builder, sum, earlier, term.coefficient);
    }
    if (term.coefficient != 0) row->terms[row->count++] = term;
}

static FloatRow end_sum(Builder *builder, FloatSum *sum) {
    size_t count = builder->float_terms.count - sum->start;
    Keyed *order = ARENA_ARRAY(&builder->scratch, Keyed, count);
    for (size_t i = 0; i < count; i++) {
        size_t place = sum->start + i;
        order[i] = (Keyed){builder->float_terms.items[place].operand.code, (uint32_t)place};
    }
    sort_keyed(order, count);
    FloatRow row = {.terms = ARENA_ARRAY(&builder->scratch, FloatTerm, count + 1)};
    for (size_t i = 0; i < count; i++) {
        row_add(builder, sum, &row, builder->float_terms.items[order[i].index]);
    }
    builder->float_terms.count = sum->start;
    row.constant = sum->constant;
    row.exact = sum->exact;
    bool is_finite = !isnan(row.constant.value);
    for (size_t i = 0; i < row.count; i++) is_finite &= isfinite(row.terms[i].coefficient) != 0;
    if (is_finite) return row;
    builder->error = "float overflow in a linear expression";
    return (FloatRow){.terms = row.terms};
}

// The least value of constant + sum(terms) for a sign of -1, and the greatest for 1.
static Real terms_extreme(const Model *model, const FloatTerm *terms, size_t count, Real constant,
                          double sign) {
    for (size_t i = 0; i < count; i++) {
        Interval bounds = model_real_bounds(model, terms[i].operand);
        double end = sign * terms[i].coefficient > 0 ? bounds.upper : bounds.lower;
        constant = real_add(constant, term_at(terms[i], end));
    }
    return isnan(constant.value) ? real_of(sign * INFINITY) : constant;
}

Interval float_terms_bounds(const Model *model, const FloatTerm *terms, size_t count,
                            Real constant) {
    Real lowest = terms_extreme(model, terms, count, constant, -1);
    Real highest = terms_extreme(model, terms, count, constant, 1);
    bool is_fixed = true;
    for (size_t i = 0; i < count; i++)
        is_fixed &= terms[i].coefficient == 0 || model_is_fixed(model, terms[i].operand);
    if (is_fixed) return interval_point(real_to_float(lowest));
    return (Interval){real_enclosure(lowest).lower, real_enclosure(highest).upper};
}

// Whether its constant is a decimal that a float does not hold.
static bool has_long_constant(const FloatRow *row) {
    if (row->exact.is_unknown) return false;
    Decimal held = decimal_of(decimal_to_float(row->exact));
    return !decimal_is_zero(decimal_subtract(row->exact, held));
}

// Whether a step of one variable may vanish in the rounding of the other terms.
static bool hides_steps(const Model *model, const FloatRow *row, double precision) {
    enum { CLEARANCE = 64 };
    double finest = INFINITY;
    double largest = (double)fabsl(row->constant.value);
    for (size_t i = 0; i < row->count; i++) {
        Operand operand = row->terms[i].operand;
        if (model_is_float(model, operand)) continue;
        double step = fabs(row->terms[i].coefficient);
        Interval bounds = model_real_bounds(model, operand);
        finest = fmin(finest, step);
        if (model_has_bounds(model, operand))
            largest = fmax(largest, step * fmax(-bounds.lower, bounds.upper));
    }
    return row->count > 1 && isfinite(largest) && finest < CLEARANCE * precision * largest;
}

static void row_arguments(Builder *builder, const FloatRow *row, Argument arguments[3]) {
    double *coefficients = ARENA_ARRAY(&builder->scratch, double, row->count);
    Operand *operands = ARENA_ARRAY(&builder->scratch, Operand, row->count);
    for (size_t i = 0; i < row->count; i++) {
        coefficients[i] = row->terms[i].coefficient;
        operands[i] = row->terms[i].operand;
        if (!model_is_float(builder->model, operands[i]))
            blur_note_step(&builder->blur, coefficients[i]);
    }
    arguments[0] = argument_reals(coefficients, row->count);
    arguments[1] = argument_operands(operands, row->count);
    arguments[2] = argument_real(0.0 - real_to_float(row->constant));
}

static Operand operand_for(Builder *builder, FloatRow *row) {
    Model *model = builder->model;
    double constant = real_to_float(row->constant);
    if (has_long_constant(row)) blur_note_long_constant(&builder->blur, row->exact);
    if (row->count > 0) blur_note_offset(&builder->blur, constant, row->exact);
    builder->blur.has_hidden_step |= hides_steps(model, row, LDBL_EPSILON);
    if (row->count == 0) return model_float_constant(model, constant);
    bool is_plain = row->count == 1 && row->terms[0].coefficient == 1 && constant == 0;
    if (is_plain && model_is_float(model, row->terms[0].operand)) return row->terms[0].operand;
    if (isinf(constant)) builder->error = "arithmetic on an infinite float";
    Interval bounds = float_terms_bounds(model, row->terms, row->count, real_of(constant));
    Operand result = model_new_float(model, bounds.lower, bounds.upper);
    row->terms[row->count++] = (FloatTerm){-1, result};
    Argument arguments[3];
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
    float_sum_add(builder, 1, operand);
    return build_float_sum(builder, &sum);
}

static bool is_integral(const Model *model, const FloatRow *row) {
    for (size_t i = 0; i < row->count; i++) {
        double coefficient = row->terms[i].coefficient;
        if (model_is_float(model, row->terms[i].operand)) return false;
        if (coefficient != floor(coefficient) || fabs(coefficient) > LARGEST_EXACT) return false;
    }
    return fabsl(row->constant.value) <= INTEGER_LIMIT;
}

// From here on a relation is one of =, < and <=. The constant has been rounded up, unless it was
// whole.
static Operand compare_whole_row(Builder *builder, const FloatRow *row, const int64_t *weights,
                                 int64_t constant, bool was_whole, Relation relation,
                                 Context context) {
    if (!was_whole) {
        if (relation == RELATION_EQ) return build_literal(builder, OPERAND_FALSE, context);
        relation = RELATION_LE;
    }
    Sum sum = sum_begin(builder);
    sum_add_constant(&sum, constant);
    for (size_t i = 0; i < row->count; i++) sum_add(builder, weights[i], row->terms[i].operand);
    return build_comparison(builder, &sum, relation, context);
}

static Operand compare_integers(Builder *builder, const FloatRow *row, Relation relation,
                                Context context) {
    int64_t *weights = ARENA_ARRAY(&builder->scratch, int64_t, row->count);
    for (size_t i = 0; i < row->count; i++) weights[i] = (int64_t)row->terms[i].coefficient;
    long double whole = real_ceiling(row->constant);
    return compare_whole_row(builder, row, weights, (int64_t)whole,
                             whole == real_floor(row->constant), relation, context);
}

static bool is_decided(const Model *model, const FloatRow *row, Relation relation, bool *truth) {
    int lowest = real_sign(terms_extreme(model, row->terms, row->count, row->constant, -1));
    int highest = real_sign(terms_extreme(model, row->terms, row->count, row->constant, 1));
    if (isinf(row->constant.value)) lowest = highest = real_sign(row->constant);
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
    Variable *variable = model_variable(model, term.operand);
    double bound = real_to_float(real_divide(row->constant, real_of(-term.coefficient)));
    bound = interval_clamp(model_real_bounds(model, term.operand), bound);
    bool is_equality = kind == KIND_FLOAT_LINEAR_EQ;
    if (is_equality || term.coefficient > 0) variable->upper.real = bound;
    if (is_equality || term.coefficient < 0) variable->lower.real = bound;
}

static Operand post_row(Builder *builder, Kind kind, const FloatRow *row, Context context) {
    Argument arguments[3];
    row_arguments(builder, row, arguments);
    if (context != CONTEXT_ROOT) return share_relation(builder, kind, arguments, context);
    bool narrows = row->count == 1 && model_is_float(builder->model, row->terms[0].operand) &&
                   kind != KIND_FLOAT_LINEAR_NE && !builder->keeps_constraints;
    if (narrows) narrow_variable(builder->model, kind, row);
    if (!narrows || kind == KIND_FLOAT_LINEAR_LT) model_add(builder->model, kind, arguments);
    return OPERAND_TRUE;
}

static void row_negate(FloatRow *row) {
    for (size_t i = 0; i < row->count; i++) row->terms[i].coefficient *= -1;
    row->constant = real_negate(row->constant);
    row->exact.digits = -row->exact.digits;
}

static Operand post_negation(Builder *builder, FloatRow *row, Relation relation, Context context) {
    if (relation == RELATION_EQ) return post_row(builder, KIND_FLOAT_LINEAR_NE, row, context);
    row_negate(row);
    Kind kind = relation == RELATION_LE ? KIND_FLOAT_LINEAR_LT : KIND_FLOAT_LINEAR_LE;
    return post_row(builder, kind, row, context);
}

// Exact comparisons -------------------------------------------------------------------------------

// Finds the power of ten that all coefficients are multiples of. Returns false unless the row has
// only integer variables and decimals.
static bool find_unit(const Model *model, const FloatRow *row, int *exponent) {
    *exponent = 0;
    for (size_t i = 0; i < row->count; i++) {
        Decimal coefficient = decimal_of(row->terms[i].coefficient);
        if (coefficient.is_unknown || model_is_float(model, row->terms[i].operand)) return false;
        if (i == 0 || coefficient.exponent < *exponent) *exponent = coefficient.exponent;
    }
    return !row->exact.is_unknown;
}

// Returns false if the row, in those units, is too large for integers.
static bool compare_in_units(Builder *builder, const FloatRow *row, int exponent, Relation relation,
                             Context context, Operand *literal) {
    int64_t *weights = ARENA_ARRAY(&builder->scratch, int64_t, row->count);
    int64_t constant;
    bool fits = decimal_count_units(row->exact, exponent, INT64_MAX, &constant);
    for (size_t i = 0; i < row->count && fits; i++)
        fits = decimal_count_units(decimal_of(row->terms[i].coefficient), exponent, INTEGER_LIMIT,
                                   &weights[i]);
    if (!fits) return false;
    bool is_whole = row->exact.digits == 0 || row->exact.exponent >= exponent;
    *literal = compare_whole_row(builder, row, weights, constant, is_whole, relation, context);
    return true;
}

// Whether a solution may be lost if the two sides wrongly count as equal.
static bool is_strict(Relation relation, Context context) {
    return context_reified(context) !=
           (relation == RELATION_LT ? CONTEXT_NEGATIVE : CONTEXT_POSITIVE);
}

// Decides in exact decimals what floats would blur. Where that cannot be done, it is noted. A
// comparison that is not strict keeps the benefit of a small doubt, since its data may be rounded.
static bool compare_exactly(Builder *builder, const FloatRow *row, Relation relation,
                            Context context, Operand *literal) {
    bool may_lose = is_strict(relation, context);
    bool is_long = has_long_constant(row);
    bool is_fine = is_long && hides_steps(builder->model, row, FLOAT_READING);
    bool hides =
        !is_integral(builder->model, row) && hides_steps(builder->model, row, LDBL_EPSILON);
    if (!may_lose && !is_fine && !hides && row->constant.error < SMALL_DOUBT) return false;
    int exponent;
    bool is_decimal = find_unit(builder->model, row, &exponent);
    if (is_decimal && !is_long && !hides && !row->constant.is_rounded) return false;
    if (is_decimal && compare_in_units(builder, row, exponent, relation, context, literal))
        return true;
    builder->blur.has_strict_comparison |= may_lose;
    builder->blur.has_hidden_step |= hides;
    if (may_lose) blur_note_limit(&builder->blur, real_to_float(row->constant));
    if (is_long) blur_note_long_constant(&builder->blur, row->exact);
    return false;
}

// Comparisons -------------------------------------------------------------------------------------

static Operand compare_row(Builder *builder, FloatRow *row, Relation relation, Context context) {
    Operand literal;
    if (compare_exactly(builder, row, relation, context, &literal)) return literal;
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
    float_sum_add(builder, 1, left);
    float_sum_add(builder, -1, right);
    return build_float_comparison(builder, &sum, relation, context);
}

Operand build_float_compare_constant(Builder *builder, Operand left, Relation relation,
                                     double right, Context context) {
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, 1, left);
    float_sum_add_constant(builder, &sum, -1, real_of(right), decimal_of(right));
    return build_float_comparison(builder, &sum, relation, context);
}
