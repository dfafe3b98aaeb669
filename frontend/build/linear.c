// From a sum to an operand. The result of a * x + b is remembered as a view of x, so that later
// sums and comparisons speak of x itself.
#include "frontend/build/linear.h"

#include "frontend/build/normal_sum.h"
#include "model/arguments.h"

static Bounds normal_bounds(const Model *model, const NormalSum *sum) {
    return bounds_sum(terms_bounds(model, sum), (Bounds){sum->constant, sum->constant});
}

Range sum_bounds(Builder *builder, Sum *sum) {
    NormalSum normal = sum_normalise(builder, sum);
    Bounds bounds = normal_bounds(builder->model, &normal);
    sum_discard(builder, sum);
    return (Range){clamp_wide(bounds.lower, -INTEGER_LIMIT, INTEGER_LIMIT),
                   clamp_wide(bounds.upper, -INTEGER_LIMIT, INTEGER_LIMIT)};
}

// A definition is stored as terms - result = -constant.
static bool find_definition(const Builder *builder, const NormalSum *sum, uint64_t hash,
                            Operand *result) {
    const Model *model = builder->model;
    IndexSearch search = index_search(hash);
    for (uint32_t entry; index_next(&builder->constraints, &search, &entry);) {
        const Constraint *known = &model->constraints.items[entry];
        if (known->kind != KIND_LINEAR_EQ || known->reification != REIFY_ALWAYS) continue;
        if (linear_limit(model, known) != -sum->constant) continue;
        if (!terms_match(model, known, sum, 1, 1)) continue;
        LinearArguments equation = linear_arguments(model, known);
        *result = equation.terms.at[sum->count];
        if (equation.coefficients.at[sum->count] == -1) return true;
    }
    return false;
}

// Carries holes over to a view, where that is exact and cheap.
static void shape_view_domain(Builder *builder, AffineView view, Operand result) {
    Model *model = builder->model;
    if (model_is_open(model, result)) return;
    ArenaMark mark = arena_mark(&builder->scratch);
    if (model_is_binary(model, view.operand) && magnitude(view.scale) <= INTEGER_LIMIT) {
        int64_t values[] = {view.offset, view.offset + view.scale};
        model_restrict_to(model, result, int_set_of_values(&builder->scratch, values, 2));
    } else if (magnitude(view.scale) == 1 && model_has_holes(model, view.operand)) {
        Range storage;
        IntSet domain = model_domain(model, view.operand, &storage);
        domain = int_set_shifted(&builder->scratch, domain, view.scale, view.offset);
        model_restrict_to(model, result, domain);
    }
    arena_release(&builder->scratch, mark);
}

static void remember_view(Builder *builder, AffineView view, Operand result) {
    if (magnitude(view.offset) > INTEGER_LIMIT) return;
    shape_view_domain(builder, view, result);
    VEC_PUSH(&builder->views, view);
    VEC_RESIZE(&builder->view_of, (size_t)operand_variable(result) + 1);
    VEC_LAST(&builder->view_of) = (uint32_t)builder->views.count;
}

static Operand define_sum(Builder *builder, NormalSum *sum) {
    int64_t constant = (int64_t)sum->constant;
    uint64_t hash = terms_hash(sum, ~(uint64_t)constant);
    Operand result;
    if (find_definition(builder, sum, hash, &result)) return result;
    result = build_within(builder, normal_bounds(builder->model, sum));
    if (builder->error) return result;
    if (sum->count == 1) {
        Term term = sum->terms[0];
        remember_view(builder, (AffineView){term.coefficient, constant, term.operand}, result);
    }
    sum->terms[sum->count++] = (Term){-1, result};
    uint32_t definition =
        terms_post(builder, KIND_LINEAR_EQ, sum, -constant, REIFY_ALWAYS, OPERAND_TRUE);
    index_add(&builder->constraints, hash, definition);
    return result;
}

static Operand operand_for(Builder *builder, NormalSum *sum) {
    if (sum->count == 0) return build_within(builder, (Bounds){sum->constant, sum->constant});
    if (sum->count == 1) {
        Term term = sum->terms[0];
        if (term.coefficient == 1 && sum->constant == 0) return term.operand;
        bool is_negation = term.coefficient == -1 && sum->constant == 1;
        if (is_negation && model_is_binary(builder->model, term.operand)) {
            return operand_negate(term.operand);
        }
    }
    if (wide_magnitude(sum->constant) <= INT64_MAX) return define_sum(builder, sum);
    builder_overflow(builder);
    return OPERAND_TRUE;
}

Operand build_sum(Builder *builder, Sum *sum) {
    NormalSum normal = sum_normalise(builder, sum);
    Operand result = operand_for(builder, &normal);
    sum_discard(builder, sum);
    return result;
}

Operand build_affine(Builder *builder, int64_t scale, Operand operand, int64_t offset) {
    if (scale == 1 && offset == 0) return operand;
    Sum sum = sum_begin(builder);
    sum_add(builder, scale, operand);
    sum_add_constant(&sum, offset);
    return build_sum(builder, &sum);
}
