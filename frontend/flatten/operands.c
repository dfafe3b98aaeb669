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
    if (model_is_fixed(evaluator->model, operand))
        return value_of_exact(evaluator, model_exact_end(evaluator->model, operand, false));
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
    case VALUE_FLOAT: return model_exact_constant(builder->model, value_exact(evaluator, value));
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
        add_to_float_sum(evaluator, &sum, FLOAT_ONE, value);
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

static bool is_fixed_float(const Model *model, Value value) {
    if (value.kind == VALUE_VAR_FLOAT) return model_is_fixed(model, value.operand);
    for (size_t i = 0; i < value.float_linear->count; i++) {
        if (!model_is_fixed(model, value.float_linear->terms[i].operand)) return false;
    }
    return true;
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
        return is_fixed_float(evaluator->model, value)
                   ? value_of_exact(evaluator, real_bounds(evaluator, value).lower)
                   : value;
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

static FloatConstant product_of(Model *model, FloatConstant left, FloatConstant right) {
    if (constant_is_one(left)) return right;
    if (constant_is_one(right)) return left;
    if (constant_is_one(constant_negate(left))) return constant_negate(right);
    return model_keep(model, exact_multiply(model_exact(model, left), model_exact(model, right)));
}

// Adds the terms of the value, and returns its constant.
static Exact add_float_terms(Evaluator *evaluator, FloatConstant coefficient, Value value) {
    Builder *builder = &evaluator->builder;
    Model *model = evaluator->model;
    switch (value.kind) {
    case VALUE_ABSENT: return exact_of_integer(0);
    case VALUE_VAR_OPT:
        float_sum_add(builder, coefficient, content_or_zero(evaluator, value.optional));
        return exact_of_integer(0);
    case VALUE_FLOAT_LINEAR:
        for (size_t i = 0; i < value.float_linear->count; i++) {
            FloatTerm term = value.float_linear->terms[i];
            float_sum_add(builder, product_of(model, coefficient, term.coefficient), term.operand);
        }
        return model_exact(model, value.float_linear->constant);
    case VALUE_LINEAR:
        for (size_t i = 0; i < value.linear->count; i++) {
            Term term = value.linear->terms[i];
            FloatConstant own = model_keep(model, exact_of_integer(term.coefficient));
            float_sum_add(builder, product_of(model, coefficient, own), term.operand);
        }
        return exact_of_integer(value.linear->constant);
    case VALUE_VAR_BOOL:
    case VALUE_VAR_INT:
    case VALUE_VAR_FLOAT:
        float_sum_add(builder, coefficient, value.operand);
        return exact_of_integer(value.integer);
    default: return value_exact(evaluator, value);
    }
}

void add_to_float_sum(Evaluator *evaluator, FloatSum *sum, FloatConstant coefficient, Value value) {
    Exact constant = add_float_terms(evaluator, coefficient, value);
    if (!exact_is_zero(&constant))
        float_sum_add_constant(
            sum, exact_multiply(model_exact(evaluator->model, coefficient), constant));
}

Value value_of_float_sum(Evaluator *evaluator, FloatSum *sum) {
    Builder *builder = &evaluator->builder;
    size_t count = builder->float_terms.count - sum->start;
    if (count == 0) return value_of_exact(evaluator, sum->constant);
    const FloatTerm *terms = builder->float_terms.items + sum->start;
    builder->float_terms.count = sum->start;
    if (is_plain_term(terms, count, sum->constant))
        return (Value){.kind = VALUE_VAR_FLOAT, .operand = terms[0].operand};
    FloatLinearValue *linear =
        arena_allocate_raw(&evaluator->arena, sizeof *linear + count * sizeof *terms);
    linear->constant = model_keep(evaluator->model, sum->constant);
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

ExactRange real_bounds(Evaluator *evaluator, Value value) {
    const Model *model = evaluator->model;
    if (value.kind == VALUE_VAR_FLOAT) return model_exact_bounds(model, value.operand);
    const FloatLinearValue *linear = value.float_linear;
    return float_terms_bounds(model, linear->terms, linear->count,
                              model_exact(model, linear->constant));
}
