#include "frontend/flatten/sums.h"

#include "frontend/flatten/arithmetic.h"
#include "frontend/flatten/bindings.h"

#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/loops.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/polarity.h"
#include "frontend/flatten/scans.h"

static int64_t multiple_of(Evaluator *evaluator, const Expr *expr, int64_t left, int64_t right) {
    int64_t product;
    if (LIKELY(checked_multiply(left, right, &product))) return product;
    evaluator->operation = expr;
    fail_as_overflow(evaluator);
}

static inline bool gather_value(Evaluator *evaluator, Gathering *gathering, int64_t coefficient,
                                const Expr *expr, Value value) {
    if (value_is_undefined(value)) return false;
    evaluator->operation = expr;
    add_to_sum(evaluator, &gathering->sum, coefficient, value);
    return true;
}

typedef struct {
    Loop loop;
    Gathering *gathering;
    int64_t coefficient;
} SumLoop;

static LoopStatus gather_item(Evaluator *evaluator, Loop *loop) {
    const SumLoop *items = (const SumLoop *)loop;
    const Expr *body = loop->comprehension->body;
    return gather_linear(evaluator, items->gathering, items->coefficient, body) ? LOOP_GOES_ON
                                                                                : LOOP_UNDEFINED;
}

// The Boolean expression that an integer one counts, if that is all it does.
static const Expr *counted_by(Evaluator *evaluator, const Expr *expr) {
    if (expr->kind == EXPR_COERCE) {
        expr = expr->operand;
    } else if (expr->kind == EXPR_CALL && binding_of(evaluator, expr)->is_conversion) {
        expr = expr->call.arguments.items[0];
    }
    return type_is_boolean(expr->type) ? expr : NULL;
}

static void add_items(Evaluator *evaluator, Sum *sum, int64_t coefficient, const Array *items) {
    for (size_t i = 0; i < items->count; i++)
        add_to_sum(evaluator, sum, coefficient, array_item(items, i));
}

static Value total_to_keep(Evaluator *evaluator, const Array *items) {
    Sum sum = sum_begin(&evaluator->builder);
    add_items(evaluator, &sum, 1, items);
    return as_one_term(evaluator, value_of_sum(evaluator, &sum));
}

static bool gather_items(Evaluator *evaluator, Gathering *gathering, int64_t coefficient,
                         const Expr *array) {
    if (array->kind == EXPR_COERCE && array->operand->kind == EXPR_COMPREHENSION &&
        array->operand->type->kind == TYPE_ARRAY) {
        array = array->operand; // Booleans add up as they are
    }
    if (array->kind == EXPR_COMPREHENSION && !array->comprehension->key) {
        SumLoop items = {
            {.comprehension = array->comprehension, .visit = gather_item}, gathering, coefficient};
        const Expr *counted = counted_by(evaluator, array->comprehension->body);
        if (counted) items.loop.guard = guard_of(counted);
        return run_loop(evaluator, &items.loop) != LOOP_UNDEFINED;
    }
    Value items = evaluate(evaluator, array);
    if (value_is_undefined(items)) return false;
    evaluator->operation = array;
    Scan *scan = repeated_scan(evaluator, SCAN_SUM, items.array);
    if (!scan) {
        add_items(evaluator, &gathering->sum, coefficient, items.array);
        return true;
    }
    if (!scan->is_kept) keep_scan(evaluator, scan, total_to_keep(evaluator, items.array));
    return gather_value(evaluator, gathering, coefficient, array, scan->result);
}

static bool gather_product(Evaluator *evaluator, Gathering *gathering, int64_t coefficient,
                           const Expr *expr) {
    bool starts_at_right = !expr->operation.right->type->is_var;
    const Expr *first = starts_at_right ? expr->operation.right : expr->operation.left;
    const Expr *second = starts_at_right ? expr->operation.left : expr->operation.right;
    Value factor = evaluate(evaluator, first);
    if (factor.kind == VALUE_INT) {
        return gather_linear(evaluator, gathering,
                             multiple_of(evaluator, expr, coefficient, factor.integer), second);
    }
    if (value_is_undefined(factor)) return false;
    Value other = evaluate(evaluator, second);
    if (value_is_undefined(other)) return false;
    evaluator->operation = expr;
    return gather_value(evaluator, gathering, coefficient, expr,
                        integer_operation(evaluator, OP_TIMES, factor, other));
}

static bool gather_operation(Evaluator *evaluator, Gathering *gathering, int64_t coefficient,
                             const Expr *expr) {
    Operator op = expr->operation.op;
    check_stack(evaluator, &expr->location);
    if (op == OP_TIMES) return gather_product(evaluator, gathering, coefficient, expr);
    if (expr->kind == EXPR_BINARY &&
        !gather_linear(evaluator, gathering, coefficient, expr->operation.left)) {
        return false;
    }
    if (op == OP_MINUS) coefficient = multiple_of(evaluator, expr, coefficient, -1);
    return gather_linear(evaluator, gathering, coefficient, expr->operation.right);
}

static bool gather_truth(Evaluator *evaluator, Gathering *gathering, int64_t coefficient,
                         const Expr *expr) {
    Context polarity = coefficient < 0 ? context_negate(gathering->raising) : gathering->raising;
    return gather_value(evaluator, gathering, coefficient, expr,
                        evaluate_in_polarity(evaluator, expr, polarity));
}

bool gather_linear(Evaluator *evaluator, Gathering *gathering, int64_t coefficient,
                   const Expr *expr) {
    if (expr->type->is_var) {
        const Expr *counted = counted_by(evaluator, expr);
        if (counted) return gather_truth(evaluator, gathering, coefficient, counted);
        if ((expr->kind == EXPR_BINARY || expr->kind == EXPR_UNARY) && is_linear_form(expr)) {
            return gather_operation(evaluator, gathering, coefficient, expr);
        }
        if (expr->kind == EXPR_CALL && binding_of(evaluator, expr)->form == FORM_SUM) {
            return gather_items(evaluator, gathering, coefficient, expr->call.arguments.items[0]);
        }
    }
    return gather_value(evaluator, gathering, coefficient, expr, evaluate(evaluator, expr));
}

static Value finish_sum(Evaluator *evaluator, const Expr *expr, Sum *sum, bool is_defined) {
    evaluator->operation = expr;
    if (is_defined) return value_of_sum(evaluator, sum);
    sum_discard(&evaluator->builder, sum);
    return value_undefined();
}

Value evaluate_linear(Evaluator *evaluator, const Expr *expr) {
    Gathering gathering = {sum_begin(&evaluator->builder), CONTEXT_MIXED};
    bool is_defined = gather_linear(evaluator, &gathering, 1, expr);
    return finish_sum(evaluator, expr, &gathering.sum, is_defined);
}

static Value float_total(Evaluator *evaluator, const Array *items, bool is_var) {
    FloatSum sum = float_sum_begin(&evaluator->builder);
    double total = 0;
    for (size_t i = 0; i < items->count; i++) {
        Value item = array_item(items, i);
        add_to_float_sum(evaluator, &sum, FLOAT_ONE, item);
        if (item.kind == VALUE_FLOAT || item.kind == VALUE_INT) total += value_as_real(item);
    }
    if (is_var || evaluator->builder.float_terms.count > sum.start)
        return value_of_float_sum(evaluator, &sum);
    return value_float_meaning(evaluator, total, sum.constant);
}

static Value evaluate_float_sum(Evaluator *evaluator, const Expr *array, bool is_var) {
    Value items = evaluate(evaluator, array);
    if (value_is_undefined(items)) return items;
    Scan *scan =
        repeated_scan(evaluator, is_var ? SCAN_VAR_FLOAT_SUM : SCAN_FLOAT_SUM, items.array);
    if (!scan) return float_total(evaluator, items.array, is_var);
    if (!scan->is_kept) keep_scan(evaluator, scan, float_total(evaluator, items.array, is_var));
    return scan->result;
}

Value evaluate_sum(Evaluator *evaluator, const Expr *expr) {
    const Expr *array = expr->call.arguments.items[0];
    if (expr->type->kind == TYPE_FLOAT)
        return evaluate_float_sum(evaluator, array, expr->type->is_var);
    Gathering gathering = {sum_begin(&evaluator->builder), CONTEXT_MIXED};
    bool is_defined = gather_items(evaluator, &gathering, 1, array);
    return finish_sum(evaluator, expr, &gathering.sum, is_defined);
}
