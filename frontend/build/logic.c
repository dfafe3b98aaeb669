// Every connective becomes a clause or a parity constraint. A conjunction is a negated clause.
#include "frontend/build/logic.h"

#include "frontend/build/operand_list.h"
#include "frontend/build/sharing.h"

static Operand folded(const Model *model, Operand literal) {
    if (!model_is_fixed(model, literal)) return literal;
    return build_truth(model_lower(model, literal) != 0);
}

static Operand post_clause(Builder *builder, const Operand *literals, size_t count) {
    Argument argument = argument_operands(literals, count);
    model_add(builder->model, KIND_CLAUSE, &argument);
    return build_truth(count > 0);
}

static Operand post_literal(Builder *builder, Operand literal) {
    if (operand_equals(literal, OPERAND_TRUE)) return literal;
    if (builder->keeps_constraints) {
        return post_clause(builder, &literal, !operand_equals(literal, OPERAND_FALSE));
    }
    return build_truth(model_restrict(builder->model, literal, 1, 1));
}

Operand build_literal(Builder *builder, Operand literal, Context context) {
    literal = folded(builder->model, literal);
    if (!context_is_posted(context)) return literal;
    if (context == CONTEXT_ROOT) return post_literal(builder, literal);
    return operand_negate(post_literal(builder, operand_negate(literal)));
}

static bool has_opposites(const OperandList *sorted) {
    for (size_t i = 1; i < sorted->count; i++) {
        if (operand_equals(sorted->items[i], operand_negate(sorted->items[i - 1]))) return true;
    }
    return false;
}

static Operand refute_each(Builder *builder, const OperandList *literals) {
    bool consistent = true;
    for (size_t i = 0; i < literals->count; i++) {
        Operand outcome = build_literal(builder, literals->items[i], CONTEXT_NEGATED_ROOT);
        consistent &= operand_equals(outcome, OPERAND_FALSE);
    }
    return build_truth(!consistent);
}

static Operand clause_of_unfixed(Builder *builder, OperandList *literals, Context context) {
    if (context == CONTEXT_NEGATED_ROOT) return refute_each(builder, literals);
    list_sort_distinct(builder, literals);
    if (has_opposites(literals)) return OPERAND_TRUE;
    if (literals->count == 0) return build_literal(builder, OPERAND_FALSE, context);
    if (literals->count == 1) return build_literal(builder, literals->items[0], context);
    if (context == CONTEXT_ROOT) return post_clause(builder, literals->items, literals->count);
    Argument argument = argument_operands(literals->items, literals->count);
    return share_relation(builder, KIND_CLAUSE, &argument, context);
}

static Operand clause_of(Builder *builder, const Operand *literals, size_t count, bool negated,
                         Context context) {
    OperandList unfixed = list_begin(builder, count);
    for (size_t i = 0; i < count; i++) {
        Operand literal = negated ? operand_negate(literals[i]) : literals[i];
        if (!model_is_fixed(builder->model, literal)) {
            list_add(&unfixed, literal);
        } else if (model_lower(builder->model, literal) != 0) {
            return list_end(builder, &unfixed, build_literal(builder, OPERAND_TRUE, context));
        }
    }
    return list_end(builder, &unfixed, clause_of_unfixed(builder, &unfixed, context));
}

Operand build_any(Builder *builder, const Operand *literals, size_t count, Context context) {
    return clause_of(builder, literals, count, false, context);
}

Operand build_all(Builder *builder, const Operand *literals, size_t count, Context context) {
    return operand_negate(clause_of(builder, literals, count, true, context_negate(context)));
}

static void cancel_pairs(OperandList *sorted) {
    size_t kept = 0;
    for (size_t i = 0; i < sorted->count; i++) {
        if (kept > 0 && operand_equals(sorted->items[kept - 1], sorted->items[i])) {
            kept--;
        } else {
            sorted->items[kept++] = sorted->items[i];
        }
    }
    sorted->count = kept;
}

static Operand parity_of_variables(Builder *builder, OperandList *variables, Context context) {
    list_sort(builder, variables);
    cancel_pairs(variables);
    if (variables->count == 0) return build_literal(builder, OPERAND_FALSE, context);
    if (variables->count == 1) return build_literal(builder, variables->items[0], context);
    Argument argument = argument_operands(variables->items, variables->count);
    if (!context_is_posted(context)) {
        return share_relation(builder, KIND_XOR, &argument, CONTEXT_MIXED);
    }
    if (context == CONTEXT_NEGATED_ROOT) variables->items[0] = operand_negate(variables->items[0]);
    model_add(builder->model, KIND_XOR, &argument);
    return build_truth(context == CONTEXT_ROOT);
}

Operand build_parity(Builder *builder, const Operand *literals, size_t count, Context context) {
    OperandList variables = list_begin(builder, count);
    bool flipped = false;
    for (size_t i = 0; i < count; i++) {
        if (model_is_fixed(builder->model, literals[i])) {
            flipped ^= model_lower(builder->model, literals[i]) != 0;
        } else {
            flipped ^= operand_is_negated(literals[i]);
            list_add(&variables, operand_of(operand_variable(literals[i])));
        }
    }
    if (flipped) context = context_negate(context);
    Operand parity = parity_of_variables(builder, &variables, context);
    return list_end(builder, &variables, flipped ? operand_negate(parity) : parity);
}

Operand build_or(Builder *builder, Operand left, Operand right, Context context) {
    return build_any(builder, (Operand[]){left, right}, 2, context);
}

Operand build_and(Builder *builder, Operand left, Operand right, Context context) {
    return build_all(builder, (Operand[]){left, right}, 2, context);
}

Operand build_implies(Builder *builder, Operand premise, Operand conclusion, Context context) {
    return build_or(builder, operand_negate(premise), conclusion, context);
}

static Operand build_xor(Builder *builder, Operand left, Operand right, Context context) {
    return build_parity(builder, (Operand[]){left, right}, 2, context);
}

Operand build_equivalent(Builder *builder, Operand left, Operand right, Context context) {
    return build_xor(builder, left, operand_negate(right), context);
}

// The choice between a fixed first branch and another.
static Operand choose_fixed(Builder *builder, Operand condition, bool then, Operand otherwise,
                            Context context) {
    if (then) return build_or(builder, condition, otherwise, context);
    return build_and(builder, operand_negate(condition), otherwise, context);
}

Operand build_boolean_if(Builder *builder, Operand condition, Operand then, Operand otherwise,
                         Context context) {
    const Model *model = builder->model;
    if (operand_equals(then, otherwise)) return build_literal(builder, then, context);
    if (model_is_fixed(model, then)) {
        return choose_fixed(builder, condition, model_lower(model, then), otherwise, context);
    }
    if (model_is_fixed(model, otherwise)) {
        bool truth = model_lower(model, otherwise);
        return choose_fixed(builder, operand_negate(condition), truth, then, context);
    }
    if (context == CONTEXT_NEGATED_ROOT || context == CONTEXT_NEGATIVE) {
        return operand_negate(build_boolean_if(builder, condition, operand_negate(then),
                                               operand_negate(otherwise), context_negate(context)));
    }
    Operand first = build_implies(builder, condition, then, context);
    Operand second = build_or(builder, condition, otherwise, context);
    return build_and(builder, first, second, context_reified(context));
}
