#include "frontend/flatten/junctions.h"

#include "frontend/flatten/bindings.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/loops.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/scans.h"

// A disjunction whose literals so far lie on Evaluator.literals. The functions that gather into
// one return false as soon as it is known to be true.
typedef struct {
    Context context;
    size_t first;
} Disjunction;

typedef struct {
    const Expr *expr;
    bool is_negated;
} Disjunct;

static bool gather(Evaluator *evaluator, Disjunction whole, Disjunct part, bool is_last);

static inline bool gather_literal(Evaluator *evaluator, Operand literal) {
    if (!is_constant(literal)) VEC_PUSH(&evaluator->literals, literal);
    return !is_true(literal);
}

// The last part is the whole if all the others were false.
static Context context_of_part(const Evaluator *evaluator, Disjunction whole, bool is_last) {
    if (is_last && evaluator->literals.count == whole.first) return whole.context;
    return context_of_disjunct(whole.context);
}

static Operand finish(Evaluator *evaluator, Disjunction whole, bool is_open) {
    if (is_open && evaluator->literals.count > whole.first) {
        return any_of_literals(evaluator, whole.first, whole.context);
    }
    evaluator->literals.count = whole.first;
    return build_truth(!is_open);
}

static bool gather_pair(Evaluator *evaluator, Disjunction whole, Disjunct left, Disjunct right,
                        bool is_last) {
    check_stack(evaluator, &left.expr->location);
    bool is_swapped = left.expr->type->is_var && !right.expr->type->is_var;
    return gather(evaluator, whole, is_swapped ? right : left, false) &&
           gather(evaluator, whole, is_swapped ? left : right, is_last);
}

// Quantifiers -------------------------------------------------------------------------------------

// The items of an `exists`, or the negated items of a `forall`.
typedef struct {
    Loop loop;
    Disjunction items;
    bool are_negated;
    bool is_decided; // an item has made their disjunction true
    bool may_fail;   // it may yet turn out undefined, even once decided
    Scope scope;     // the quantifier's own, for the conditions of its array or generators
} Quantifier;

// Nothing may be posted about the items once the quantifier might be undefined.
static Disjunction items_so_far(const Evaluator *evaluator, Quantifier *quantifier) {
    if (scope_has_conditions(evaluator, quantifier->scope)) {
        quantifier->items.context = context_reified(quantifier->items.context);
    }
    return quantifier->items;
}

// An absent item counts as false, whether it is negated or not.
static void gather_value(Evaluator *evaluator, Quantifier *quantifier, Value item) {
    if (item.kind == VALUE_ABSENT || quantifier->is_decided) return;
    Operand literal = literal_of(evaluator, content_of(item));
    if (quantifier->are_negated) literal = operand_negate(literal);
    if (item.kind == VALUE_VAR_OPT) {
        Context context = context_of_disjunct(items_so_far(evaluator, quantifier).context);
        literal = both_hold(evaluator, presence_of(evaluator, item), literal, context);
    }
    quantifier->is_decided = !gather_literal(evaluator, literal);
}

static LoopStatus status_of(const Quantifier *quantifier) {
    return quantifier->is_decided && !quantifier->may_fail ? LOOP_ENDS : LOOP_GOES_ON;
}

static LoopStatus gather_item(Evaluator *evaluator, Quantifier *quantifier, const Expr *item) {
    if (!type_is_boolean(item->type)) {
        Value value = evaluate(evaluator, item);
        if (value_is_undefined(value)) return LOOP_UNDEFINED;
        gather_value(evaluator, quantifier, value);
    } else if (!quantifier->is_decided) {
        Disjunct part = {item, quantifier->are_negated};
        quantifier->is_decided =
            !gather(evaluator, items_so_far(evaluator, quantifier), part, false);
    }
    return status_of(quantifier);
}

static LoopStatus gather_body(Evaluator *evaluator, Loop *loop) {
    return gather_item(evaluator, (Quantifier *)loop, loop->comprehension->body);
}

static void gather_each(Evaluator *evaluator, Quantifier *quantifier, const Array *array) {
    for (size_t i = 0; i < array->count && !quantifier->is_decided; i++) {
        gather_value(evaluator, quantifier, array_item(array, i));
    }
}

// One literal for what the items add to a quantifier, in any context.
static Value disjunction_to_keep(Evaluator *evaluator, Quantifier quantifier, const Array *array) {
    quantifier.items = (Disjunction){CONTEXT_MIXED, evaluator->literals.count};
    gather_each(evaluator, &quantifier, array);
    return value_of_literal(finish(evaluator, quantifier.items, !quantifier.is_decided));
}

static LoopStatus gather_values(Evaluator *evaluator, Quantifier *quantifier, Value array) {
    if (value_is_undefined(array)) return LOOP_UNDEFINED;
    if (quantifier->is_decided) return status_of(quantifier);
    ScanPurpose purpose = quantifier->are_negated ? SCAN_FORALL : SCAN_EXISTS;
    Scan *scan = repeated_scan(evaluator, purpose, array.array);
    if (!scan) {
        gather_each(evaluator, quantifier, array.array);
        return status_of(quantifier);
    }
    if (!scan->is_kept)
        keep_scan(evaluator, scan, disjunction_to_keep(evaluator, *quantifier, array.array));
    quantifier->is_decided = !gather_literal(evaluator, literal_of(evaluator, scan->result));
    return status_of(quantifier);
}

// An item of a `forall` adds nothing unless its condition holds.
static const Expr *guard_of_item(const Expr *item, bool is_negated) {
    if (!is_negated) return guard_of(item);
    if (item->kind == EXPR_BINARY && item->operation.op == OP_IMPLIES)
        return guard_of(item->operation.left);
    bool is_conditional = item->kind == EXPR_IF && item->choice.otherwise->kind == EXPR_BOOL &&
                          item->choice.otherwise->boolean;
    return is_conditional ? guard_of(item->choice.condition) : NULL;
}

static LoopStatus gather_array(Evaluator *evaluator, Quantifier *quantifier, const Expr *array) {
    if (array->kind == EXPR_COMPREHENSION && !array->comprehension->key) {
        quantifier->loop =
            (Loop){.comprehension = array->comprehension,
                   .visit = gather_body,
                   .guard = guard_of_item(array->comprehension->body, quantifier->are_negated)};
        return run_loop(evaluator, &quantifier->loop);
    }
    LoopStatus status = LOOP_GOES_ON;
    if (array->kind == EXPR_ARRAY && array->array->items && !array->array->keys) {
        for (uint32_t i = 0; i < array->array->count && status == LOOP_GOES_ON; i++) {
            status = gather_item(evaluator, quantifier, array->array->items[i]);
        }
        return status;
    }
    if (array->kind == EXPR_BINARY && array->operation.op == OP_CONCATENATE) {
        status = gather_array(evaluator, quantifier, array->operation.left);
        if (status != LOOP_GOES_ON) return status;
        return gather_array(evaluator, quantifier, array->operation.right);
    }
    return gather_values(evaluator, quantifier, evaluate(evaluator, array));
}

static bool is_always_defined(const Expr *expr) {
    if (expr->kind != EXPR_BINARY) {
        return expr->kind == EXPR_INT || expr->kind == EXPR_LOCAL || expr->kind == EXPR_GLOBAL;
    }
    Operator op = expr->operation.op;
    return (op == OP_RANGE || op == OP_PLUS || op == OP_MINUS) &&
           is_always_defined(expr->operation.left) && is_always_defined(expr->operation.right);
}

// Whether the array may turn out to be undefined after its first items have been gathered.
static bool may_fail_midway(const Expr *array) {
    if (array->type->has_opt || array->kind == EXPR_BINARY) return true;
    if (array->kind != EXPR_COMPREHENSION) return false;
    for (uint32_t i = 1; i < array->comprehension->generator_count; i++) {
        if (!is_always_defined(array->comprehension->generators[i].source)) return true;
    }
    return false;
}

static Operand negated_if(bool is_negated, Operand literal) {
    return is_negated ? operand_negate(literal) : literal;
}

// Where the items are one flat list, its literals join the whole's.
NEVER_INLINE static bool gather_quantifier(Evaluator *evaluator, Disjunction whole, Disjunct part,
                                           bool is_last) {
    Context context = context_of_part(evaluator, whole, is_last);
    const Expr *array = part.expr->call.arguments.items[0];
    bool may_fail = !part.is_negated && may_fail_midway(array); // a decided forall is false anyway
    Quantifier quantifier = {
        .items = {may_fail ? context_reified(context) : context, evaluator->literals.count},
        .are_negated = part.is_negated,
        .may_fail = may_fail,
        .scope = scope_open(evaluator, part.is_negated ? context_negate(context) : context)};
    LoopStatus status = gather_array(evaluator, &quantifier, array);
    Operand truth;
    if (status == LOOP_UNDEFINED) {
        evaluator->literals.count = quantifier.items.first;
        truth = scope_close_undefined(evaluator, quantifier.scope);
    } else if (scope_has_conditions(evaluator, quantifier.scope)) {
        Operand any =
            finish(evaluator, items_so_far(evaluator, &quantifier), !quantifier.is_decided);
        truth = scope_close(evaluator, quantifier.scope, negated_if(part.is_negated, any));
    } else {
        scope_close(evaluator, quantifier.scope, OPERAND_TRUE);
        return !quantifier.is_decided;
    }
    return gather_literal(evaluator, negated_if(part.is_negated, truth));
}

// Parts -------------------------------------------------------------------------------------------

static bool is_disjunctive(Operator op, bool is_negated) {
    if (is_negated) return op == OP_AND;
    return op == OP_OR || op == OP_IMPLIES || op == OP_IMPLIED_BY;
}

static bool gather(Evaluator *evaluator, Disjunction whole, Disjunct part, bool is_last) {
    const Expr *expr = part.expr;
    if (expr->kind == EXPR_UNARY) {
        return gather(evaluator, whole, (Disjunct){expr->operation.right, !part.is_negated},
                      is_last);
    }
    if (expr->kind == EXPR_BINARY && is_disjunctive(expr->operation.op, part.is_negated)) {
        Operator op = expr->operation.op;
        Disjunct left = {expr->operation.left, op == OP_AND || op == OP_IMPLIES};
        Disjunct right = {expr->operation.right, op == OP_AND || op == OP_IMPLIED_BY};
        return gather_pair(evaluator, whole, left, right, is_last);
    }
    if (expr->kind == EXPR_IF && !part.is_negated && is_implication_in_disguise(expr)) {
        return gather(evaluator, whole, (Disjunct){expr->choice.condition, true}, false) &&
               gather(evaluator, whole, (Disjunct){expr->choice.then, false}, is_last);
    }
    if (expr->kind == EXPR_CALL &&
        binding_of(evaluator, expr)->form == (part.is_negated ? FORM_FORALL : FORM_EXISTS)) {
        return gather_quantifier(evaluator, whole, part, is_last);
    }
    Context context = context_of_part(evaluator, whole, is_last);
    return gather_literal(evaluator, part.is_negated ? flatten_negation(evaluator, expr, context)
                                                     : flatten_boolean(evaluator, expr, context));
}

Operand flatten_disjunction(Evaluator *evaluator, const Expr *expr, Context context) {
    Disjunction whole = {context, evaluator->literals.count};
    return finish(evaluator, whole, gather(evaluator, whole, (Disjunct){expr, false}, true));
}

Operand flatten_conjunction(Evaluator *evaluator, const Expr *expr, Context context) {
    Disjunction whole = {context_negate(context), evaluator->literals.count};
    bool is_open = gather(evaluator, whole, (Disjunct){expr, true}, true);
    return operand_negate(finish(evaluator, whole, is_open));
}
