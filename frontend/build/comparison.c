// Linear comparisons. Each is brought to terms <= limit or terms = limit, with coprime coefficients
// of which the first is positive, so that it shares one literal with its negation. The model holds
// that form, or its negation if only `not literal -> not comparison` was needed at first.
#include "frontend/build/linear.h"

#include "frontend/build/logic.h"
#include "frontend/build/narrowing.h"
#include "frontend/build/normal_sum.h"
#include "frontend/build/operand_list.h"

typedef struct {
    NormalSum sum;
    int64_t limit;
    bool is_equality;
} Comparison;

static bool is_stored_as(const Model *model, const Constraint *constraint,
                         const Comparison *comparison, bool negated) {
    Kind equality = negated ? KIND_LINEAR_NE : KIND_LINEAR_EQ;
    if (constraint->kind != (comparison->is_equality ? equality : KIND_LINEAR_LE)) return false;
    bool mirrored = negated && !comparison->is_equality;
    int64_t limit = mirrored ? -1 - comparison->limit : comparison->limit;
    return linear_limit(model, constraint) == limit &&
           terms_match(model, constraint, &comparison->sum, mirrored ? -1 : 1, 0);
}

// Answers for a stored constraint, in the context that it has there.
static Operand reuse(Builder *builder, Constraint *known, Context context) {
    if (known->reification == REIFY_IMPLIED && context_reified(context) != CONTEXT_POSITIVE) {
        known->reification = REIFY_EQUIVALENT;
    }
    return build_literal(builder, known->enforcer, context);
}

static bool find_shared(Builder *builder, const Comparison *comparison, uint64_t hash,
                        Context context, Operand *literal) {
    IndexSearch search = index_search(hash);
    for (uint32_t entry; index_next(&builder->constraints, &search, &entry);) {
        Constraint *known = &builder->model->constraints.items[entry];
        if (is_stored_as(builder->model, known, comparison, false)) {
            *literal = reuse(builder, known, context);
            return true;
        }
        if (is_stored_as(builder->model, known, comparison, true)) {
            *literal = operand_negate(reuse(builder, known, context_negate(context)));
            return true;
        }
    }
    return false;
}

static Reification reification_for(Context context) {
    if (context_is_posted(context)) return REIFY_ALWAYS;
    return context == CONTEXT_MIXED ? REIFY_EQUIVALENT : REIFY_IMPLIED;
}

static Operand store(Builder *builder, Comparison *comparison, uint64_t hash, Context context) {
    bool negated = context_reified(context) == CONTEXT_NEGATIVE;
    bool posted = context_is_posted(context);
    Kind kind = comparison->is_equality ? KIND_LINEAR_EQ : KIND_LINEAR_LE;
    if (negated && comparison->is_equality) kind = KIND_LINEAR_NE;
    if (negated && !comparison->is_equality) {
        terms_negate(&comparison->sum);
        comparison->limit = -1 - comparison->limit;
    }
    Operand enforcer = posted ? OPERAND_TRUE : model_new_boolean(builder->model);
    uint32_t constraint = terms_post(builder, kind, &comparison->sum, comparison->limit,
                                     reification_for(context), enforcer);
    if (!posted || !builder->keeps_constraints) {
        index_add(&builder->constraints, hash, constraint);
        if (posted) narrow_by_linear(builder, kind, &comparison->sum, comparison->limit);
    }
    return negated ? operand_negate(enforcer) : enforcer;
}

static Operand share(Builder *builder, Comparison *comparison, Context context) {
    uint64_t seed = 2 * (uint64_t)comparison->limit + comparison->is_equality;
    uint64_t hash = terms_hash(&comparison->sum, seed);
    Operand literal;
    if (find_shared(builder, comparison, hash, context, &literal)) return literal;
    return store(builder, comparison, hash, context);
}

static Operand fold_into_domain(Model *model, const Comparison *comparison, bool holds) {
    Operand operand = comparison->sum.terms[0].operand;
    int64_t limit = comparison->limit;
    bool consistent = false;
    if (holds) {
        int64_t lower = comparison->is_equality ? limit : INT64_MIN;
        consistent = model_restrict(model, operand, lower, limit);
    } else if (comparison->is_equality) {
        consistent = model_remove_value(model, operand, limit);
    } else {
        consistent = model_restrict(model, operand, limit + 1, INT64_MAX);
    }
    return build_truth(consistent == holds);
}

// The limit lies within the variable's bounds.
static Operand compare_variable(Builder *builder, Comparison *comparison, Context context) {
    Model *model = builder->model;
    Operand operand = comparison->sum.terms[0].operand;
    if (is_near_integer_limit(comparison->limit))
        model_note_split(model, operand, comparison->limit);
    if (model_is_binary(model, operand)) {
        Operand literal = comparison->limit == 1 ? operand : operand_negate(operand);
        return build_literal(builder, literal, context);
    }
    if (comparison->is_equality && !model_domain_contains(model, operand, comparison->limit)) {
        return build_literal(builder, OPERAND_FALSE, context);
    }
    if (!context_is_posted(context)) return share(builder, comparison, CONTEXT_MIXED);
    if (builder->keeps_constraints) return share(builder, comparison, context);
    return fold_into_domain(model, comparison, context == CONTEXT_ROOT);
}

// The least change that one term can make, or zero unless all are Boolean.
static int64_t least_boolean_step(const Model *model, const NormalSum *sum) {
    int64_t step = INT64_MAX;
    for (size_t i = 0; i < sum->count; i++) {
        if (!model_is_binary(model, sum->terms[i].operand)) return 0;
        step = least(step, magnitude(sum->terms[i].coefficient));
    }
    return step;
}

typedef Operand Connective(Builder *builder, const Operand *literals, size_t count,
                           Context context);

// Connects the literals that say that a term is at its minimum.
static Operand connect_minima(Builder *builder, Connective *connective, const NormalSum *sum,
                              Context context) {
    OperandList minima = list_begin(builder, sum->count);
    for (size_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        list_add(&minima, term.coefficient > 0 ? operand_negate(term.operand) : term.operand);
    }
    return list_end(builder, &minima, connective(builder, minima.items, minima.count, context));
}

static Operand compare_undecided(Builder *builder, Comparison *comparison, Bounds bounds,
                                 Context context) {
    const NormalSum *sum = &comparison->sum;
    if (sum->count == 1) return compare_variable(builder, comparison, context);
    int64_t step = least_boolean_step(builder->model, sum);
    if (step > 0 && bounds.lower + step > comparison->limit) {
        bool is_reachable = !comparison->is_equality || comparison->limit == bounds.lower;
        if (is_reachable) return connect_minima(builder, build_all, sum, context);
    }
    if (step > 0 && !comparison->is_equality && bounds.upper - step <= comparison->limit) {
        return connect_minima(builder, build_any, sum, context);
    }
    return share(builder, comparison, context);
}

static Operand compare_canonical(Builder *builder, NormalSum sum, bool is_equality, Wide limit,
                                 Context context) {
    Bounds bounds = terms_bounds(builder->model, &sum);
    bool is_below = bounds.upper < limit + !is_equality;
    if (is_below || bounds.lower > limit) {
        return build_literal(builder, build_truth(is_below && !is_equality), context);
    }
    if (sum.count == 0) return build_literal(builder, OPERAND_TRUE, context);
    if (wide_magnitude(limit) > (sum.count == 1 ? INTEGER_LIMIT : INT64_MAX)) {
        builder_overflow(builder);
        return OPERAND_TRUE;
    }
    Comparison comparison = {sum, (int64_t)limit, is_equality};
    return compare_undecided(builder, &comparison, bounds, context);
}

// Returns the divisor.
static int64_t make_coprime(NormalSum *sum) {
    int64_t divisor = sum->count > 0 ? magnitude(sum->terms[0].coefficient) : 1;
    for (size_t i = 1; i < sum->count && divisor != 1; i++) {
        divisor = greatest_common_divisor(divisor, sum->terms[i].coefficient);
    }
    if (divisor == 1) return 1;
    for (size_t i = 0; i < sum->count; i++) sum->terms[i].coefficient /= divisor;
    return divisor;
}

static Operand compare_normal(Builder *builder, NormalSum sum, bool is_equality, Context context) {
    Wide limit = -sum.constant;
    int64_t divisor = make_coprime(&sum);
    if (divisor != 1) {
        if (is_equality && limit % divisor != 0) {
            return build_literal(builder, OPERAND_FALSE, context);
        }
        limit = wide_divide_down(limit, divisor);
    }
    if (sum.count == 0 || sum.terms[0].coefficient > 0) {
        return compare_canonical(builder, sum, is_equality, limit, context);
    }
    terms_negate(&sum);
    if (is_equality) return compare_canonical(builder, sum, true, -limit, context);
    Context negated = context_negate(context);
    return operand_negate(compare_canonical(builder, sum, false, -1 - limit, negated));
}

Operand build_comparison(Builder *builder, Sum *sum, Relation relation, Context context) {
    if (relation == RELATION_NE || relation == RELATION_GE || relation == RELATION_GT) {
        return operand_negate(
            build_comparison(builder, sum, relation_negate(relation), context_negate(context)));
    }
    NormalSum normal = sum_normalise(builder, sum);
    if (relation == RELATION_LT) normal.constant++;
    Operand literal = compare_normal(builder, normal, relation == RELATION_EQ, context);
    sum_discard(builder, sum);
    return literal;
}

Operand build_compare(Builder *builder, Operand left, Relation relation, Operand right,
                      Context context) {
    Sum sum = sum_begin(builder);
    sum_add(builder, 1, left);
    sum_add(builder, -1, right);
    return build_comparison(builder, &sum, relation, context);
}

Operand build_compare_constant(Builder *builder, Operand left, Relation relation, int64_t right,
                               Context context) {
    Sum sum = sum_begin(builder);
    sum_add(builder, 1, left);
    sum.constant = -(Wide)right;
    return build_comparison(builder, &sum, relation, context);
}
