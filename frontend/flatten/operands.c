#include "frontend/flatten/operands.h"

#include "frontend/build/element.h"
#include "frontend/build/logic.h"
#include "frontend/build/normal_sum.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/linear_value.h"

void fail_as_overflow(Evaluator *evaluator) {
    raise_error(evaluator, ERROR_ARITHMETIC,
                "integer overflow: the result does not fit in 64 bits");
}

Value value_of_integer(const Evaluator *evaluator, Operand operand) {
    const Model *model = evaluator->model;
    if (model_is_fixed(model, operand)) return value_int(model_lower(model, operand));
    return (Value){.kind = VALUE_VAR_INT, .operand = operand};
}

Value value_of_float(const Evaluator *evaluator, Operand operand) {
    Interval bounds = model_real_bounds(evaluator->model, operand);
    if (bounds.lower == bounds.upper) return value_float(bounds.lower);
    return (Value){.kind = VALUE_VAR_FLOAT, .operand = operand};
}

Value value_of_set(Evaluator *evaluator, const SetVariable *set) {
    if (!set_is_fixed(evaluator->model, set)) return (Value){.kind = VALUE_VAR_SET, .var_set = set};
    return value_set(set_lower_bound(evaluator->model, set, &evaluator->arena));
}

Value value_of_operand(const Evaluator *evaluator, TypeKind kind, Operand operand) {
    if (kind == TYPE_FLOAT) return value_of_float(evaluator, operand);
    if (kind != TYPE_BOOL) return value_of_integer(evaluator, operand);
    Value boolean = {.kind = VALUE_VAR_BOOL, .operand = operand};
    return value_of_literal(literal_of(evaluator, boolean));
}

Operand operand_of_value(Evaluator *evaluator, Value value) {
    Builder *builder = &evaluator->builder;
    switch (value.kind) {
    case VALUE_BOOL:
    case VALUE_INT: return build_constant(builder, value.integer);
    case VALUE_FLOAT: return model_float_constant(evaluator->model, value_meant_float(value));
    case VALUE_VAR_INT:
        if (value.integer == 0) return value.operand;
        return build_affine(builder, 1, value.operand, value.integer);
    case VALUE_LINEAR: {
        Sum sum = sum_begin(builder);
        add_to_sum(evaluator, &sum, 1, value);
        return build_sum(builder, &sum);
    }
    case VALUE_FLOAT_LINEAR: {
        FloatSum sum = float_sum_begin(builder);
        add_to_float_sum(evaluator, &sum, 1, value);
        return build_float_sum(builder, &sum);
    }
    default: return value.operand;
    }
}

Operand *operands_of_array(Evaluator *evaluator, const Array *array) {
    Operand *operands = arena_allocate_raw(&evaluator->arena, array->count * sizeof *operands);
    for (size_t i = 0; i < array->count; i++) {
        operands[i] = operand_of_value(evaluator, array_item(array, i));
    }
    return operands;
}

const SetVariable *set_variable_of(Evaluator *evaluator, Value set) {
    if (set.kind == VALUE_VAR_SET) return set.var_set;
    return build_set_constant(&evaluator->builder, value_as_set(set));
}

Operand presence_of(const Evaluator *evaluator, Value value) {
    if (value.kind != VALUE_VAR_OPT) return build_truth(value.kind != VALUE_ABSENT);
    return literal_of(evaluator, value_of_literal(value.optional->present));
}

Value settled(Evaluator *evaluator, Value value) {
    switch (value.kind) {
    case VALUE_VAR_BOOL: return value_of_literal(literal_of(evaluator, value));
    case VALUE_VAR_INT:
    case VALUE_LINEAR: {
        Range bounds = integer_bounds(evaluator, value);
        return bounds.lower == bounds.upper ? value_int(bounds.lower) : value;
    }
    case VALUE_VAR_FLOAT:
    case VALUE_FLOAT_LINEAR: {
        Interval bounds = real_bounds(evaluator, value);
        return bounds.lower == bounds.upper ? value_float(bounds.lower) : value;
    }
    case VALUE_VAR_SET: return value_of_set(evaluator, value.var_set);
    case VALUE_VAR_OPT: {
        Operand present = presence_of(evaluator, value);
        if (!is_constant(present)) return value;
        return is_true(present) ? settled(evaluator, content_of(value)) : value_absent();
    }
    default: return value;
    }
}

bool is_settled(Evaluator *evaluator, Value value) {
    if (value_is_variable(value)) return !value_is_variable(settled(evaluator, value));
    size_t count;
    const Value *parts = value_parts(value, &count);
    for (size_t i = 0; i < count; i++) {
        if (!is_settled(evaluator, parts[i])) return false;
    }
    return true;
}

Value settled_throughout(Evaluator *evaluator, Value value) {
    size_t count;
    const Value *parts = value_parts(value, &count);
    if (count == 0) return settled(evaluator, value);
    Value *fixed;
    Value result = value_with_parts(&evaluator->arena, value, &fixed);
    for (size_t i = 0; i < count; i++) fixed[i] = settled_throughout(evaluator, parts[i]);
    return result;
}

// Sums --------------------------------------------------------------------------------------------

static void add_constant(Evaluator *evaluator, Sum *sum, int64_t coefficient, int64_t constant) {
    if (!checked_add_wide(sum->constant, (Wide)coefficient * constant, &sum->constant)) {
        fail_as_overflow(evaluator);
    }
}

static void add_term(Evaluator *evaluator, int64_t coefficient, Term term) {
    int64_t product;
    if (!checked_multiply(coefficient, term.coefficient, &product)) fail_as_overflow(evaluator);
    if (product != 0) sum_add(&evaluator->builder, product, term.operand);
}

// The content where it is present, and zero where it is not.
static Operand content_or_zero(Evaluator *evaluator, const Optional *optional) {
    Value zero = value_is_float(optional->value) ? value_float(0) : value_int(0);
    Operand content = operand_of_value(evaluator, optional->value);
    return build_if(&evaluator->builder, optional->present, content,
                    operand_of_value(evaluator, zero));
}

// Sets an optional variable's own content to zero while it is absent, if its domain allows. A
// search for conflicts may drop the constraint that asked for this, and keep others that rely on
// it.
static bool pin_absent_content(Evaluator *evaluator, const Optional *optional) {
    if (!optional->owns_value || evaluator->options.members) return false;
    Operand content = operand_of_value(evaluator, optional->value);
    if (!model_domain_contains(evaluator->model, content, 0)) return false;
    Builder *builder = &evaluator->builder;
    Operand is_below = build_compare_constant(builder, content, RELATION_LT, 0, CONTEXT_MIXED);
    Operand is_above = build_compare_constant(builder, content, RELATION_GT, 0, CONTEXT_MIXED);
    build_implies(builder, is_below, optional->present, CONTEXT_ROOT);
    build_implies(builder, is_above, optional->present, CONTEXT_ROOT);
    return true;
}

Value integer_or_zero(Evaluator *evaluator, Value value) {
    if (value.kind == VALUE_ABSENT) return value_int(0);
    if (value.kind != VALUE_VAR_OPT) return value;
    if (pin_absent_content(evaluator, value.optional)) return value.optional->value;
    return value_of_integer(evaluator, content_or_zero(evaluator, value.optional));
}

static Term term_of_optional(Evaluator *evaluator, const Optional *optional) {
    if (!value_is_variable(optional->value)) {
        return (Term){optional->value.integer, optional->present};
    }
    return (Term){1, content_or_zero(evaluator, optional)};
}

void add_to_sum(Evaluator *evaluator, Sum *sum, int64_t coefficient, Value value) {
    switch (value.kind) {
    case VALUE_ABSENT: return;
    case VALUE_VAR_OPT:
        add_term(evaluator, coefficient, term_of_optional(evaluator, value.optional));
        return;
    case VALUE_LINEAR:
        for (size_t i = 0; i < value.linear->count; i++) {
            add_term(evaluator, coefficient, value.linear->terms[i]);
        }
        add_constant(evaluator, sum, coefficient, value.linear->constant);
        return;
    case VALUE_VAR_BOOL:
    case VALUE_VAR_INT: add_term(evaluator, coefficient, (Term){1, value.operand}); break;
    default: break;
    }
    add_constant(evaluator, sum, coefficient, value.integer);
}

// Without this, a recursion that adds a sum to itself would double its length each time.
static void merge_long_sum(Builder *builder, Sum *sum) {
    enum { LONGEST_UNMERGED_SUM = 64 };
    if (builder->terms.count - sum->start <= LONGEST_UNMERGED_SUM) return;
    NormalSum normal = sum_normalise(builder, sum);
    builder->terms.count = sum->start + normal.count;
    sum->constant = normal.constant;
}

Value value_of_sum(Evaluator *evaluator, Sum *sum) {
    Builder *builder = &evaluator->builder;
    merge_long_sum(builder, sum);
    if (sum->constant < INT64_MIN || sum->constant > INT64_MAX) fail_as_overflow(evaluator);
    int64_t constant = (int64_t)sum->constant;
    size_t count = builder->terms.count - sum->start;
    if (count == 0) return value_int(constant);
    const Term *terms = builder->terms.items + sum->start;
    sum_discard(builder, sum);
    if (count == 1 && terms[0].coefficient == 1) {
        return (Value){.kind = VALUE_VAR_INT, .operand = terms[0].operand, .integer = constant};
    }
    LinearValue *linear =
        arena_allocate_raw(&evaluator->arena, sizeof *linear + count * sizeof *terms);
    linear->constant = constant;
    linear->count = count;
    for (size_t i = 0; i < count; i++) linear->terms[i] = terms[i];
    return (Value){.kind = VALUE_LINEAR, .linear = linear};
}

static void add_whole_constant(Builder *builder, FloatSum *sum, double coefficient, int64_t whole) {
    if (whole != 0)
        float_sum_add_constant(builder, sum, coefficient, real_of_integer(whole),
                               decimal_new(whole, 0));
}

void add_to_float_sum(Evaluator *evaluator, FloatSum *sum, double coefficient, Value value) {
    Builder *builder = &evaluator->builder;
    switch (value.kind) {
    case VALUE_ABSENT: break;
    case VALUE_VAR_OPT:
        float_sum_add(builder, coefficient, content_or_zero(evaluator, value.optional));
        break;
    case VALUE_FLOAT_LINEAR:
        for (size_t i = 0; i < value.float_linear->count; i++) {
            FloatTerm term = value.float_linear->terms[i];
            float_sum_add(builder, float_product(coefficient, term.coefficient), term.operand);
        }
        float_sum_add_constant(builder, sum, coefficient, real_of(value.float_linear->constant),
                               value.float_linear->exact);
        break;
    case VALUE_LINEAR:
        for (size_t i = 0; i < value.linear->count; i++) {
            Term term = value.linear->terms[i];
            float_sum_add(builder, float_product(coefficient, (double)term.coefficient),
                          term.operand);
        }
        add_whole_constant(builder, sum, coefficient, value.linear->constant);
        break;
    case VALUE_VAR_BOOL:
    case VALUE_VAR_INT:
    case VALUE_VAR_FLOAT:
        float_sum_add(builder, coefficient, value.operand);
        add_whole_constant(builder, sum, coefficient, value.integer);
        break;
    default:
        float_sum_add_constant(builder, sum, coefficient, value_meant(value), value_decimal(value));
    }
}

Value value_of_float_sum(Evaluator *evaluator, FloatSum *sum) {
    Builder *builder = &evaluator->builder;
    size_t count = builder->float_terms.count - sum->start;
    double constant = real_to_float(sum->constant);
    if (count == 0) return value_with_decimal(&builder->blur, value_float(constant), sum->exact);
    const FloatTerm *terms = builder->float_terms.items + sum->start;
    builder->float_terms.count = sum->start;
    if (count == 1 && terms[0].coefficient == 1 && constant == 0 && sum->exact.digits == 0) {
        return (Value){.kind = VALUE_VAR_FLOAT, .operand = terms[0].operand};
    }
    FloatLinearValue *linear =
        arena_allocate_raw(&evaluator->arena, sizeof *linear + count * sizeof *terms);
    linear->constant = constant;
    linear->exact = sum->exact;
    linear->count = count;
    for (size_t i = 0; i < count; i++) linear->terms[i] = terms[i];
    return (Value){.kind = VALUE_FLOAT_LINEAR, .float_linear = linear};
}

// Bounds ------------------------------------------------------------------------------------------

static int64_t shifted_bound(int64_t bound, int64_t offset) {
    if (bound >= INTEGER_LIMIT) return INTEGER_INFINITY;
    if (bound <= -INTEGER_LIMIT) return -INTEGER_INFINITY;
    return clamp_wide((Wide)bound + offset, -INTEGER_INFINITY, INTEGER_INFINITY);
}

Range integer_bounds(Evaluator *evaluator, Value value) {
    if (!value_is_variable(value)) return (Range){value.integer, value.integer};
    if (value.kind == VALUE_LINEAR) {
        Sum sum = sum_begin(&evaluator->builder);
        add_to_sum(evaluator, &sum, 1, value);
        Range bounds = sum_bounds(&evaluator->builder, &sum);
        return (Range){shifted_bound(bounds.lower, 0), shifted_bound(bounds.upper, 0)};
    }
    return (Range){shifted_bound(model_lower(evaluator->model, value.operand), value.integer),
                   shifted_bound(model_upper(evaluator->model, value.operand), value.integer)};
}

Interval real_bounds(Evaluator *evaluator, Value value) {
    if (value.kind == VALUE_FLOAT) return interval_point(value_meant_float(value));
    if (value.kind == VALUE_VAR_FLOAT) return model_real_bounds(evaluator->model, value.operand);
    const FloatLinearValue *linear = value.float_linear;
    return float_terms_bounds(evaluator->model, linear->terms, linear->count,
                              real_of(linear->constant));
}
