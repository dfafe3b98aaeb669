#include "frontend/build/narrowing.h"

// target = source + offset
static void copy_domain(Builder *builder, Operand target, Operand source, int64_t offset) {
    const Model *model = builder->model;
    if (!model_has_bounds(model, source) ||
        is_near_integer_limit(model_lower(model, source) + offset) ||
        is_near_integer_limit(model_upper(model, source) + offset))
        return;
    ArenaMark mark = arena_mark(&builder->scratch);
    Range storage;
    IntSet domain = model_domain(model, source, &storage);
    model_restrict_to(builder->model, target,
                      int_set_shifted(&builder->scratch, domain, 1, offset));
    arena_release(&builder->scratch, mark);
}

// coefficient * operand <= ceiling
static void bound_term(Model *model, int64_t coefficient, Operand operand, Wide ceiling) {
    Wide bound = wide_divide_down(ceiling, magnitude(coefficient));
    if (is_near_integer_limit(bound)) return;
    if (coefficient > 0) {
        model_restrict(model, operand, INT64_MIN, (int64_t)bound);
    } else {
        model_restrict(model, operand, -(int64_t)bound, INT64_MAX);
    }
}

static void bound_by_others(Model *model, const NormalSum *sum, size_t position, Kind kind,
                            int64_t limit) {
    NormalSum before = {sum->terms, position, 0};
    NormalSum after = {sum->terms + position + 1, sum->count - position - 1, 0};
    Bounds others = bounds_sum(terms_bounds(model, &before), terms_bounds(model, &after));
    Term term = sum->terms[position];
    if (others.lower > -WIDE_INFINITY) {
        bound_term(model, term.coefficient, term.operand, limit - others.lower);
    }
    if (kind == KIND_LINEAR_EQ && others.upper < WIDE_INFINITY) {
        bound_term(model, -term.coefficient, term.operand, others.upper - limit);
    }
}

static bool is_shifted_equality(Kind kind, const NormalSum *sum, int64_t limit) {
    return kind == KIND_LINEAR_EQ && sum->count == 2 && sum->terms[0].coefficient == 1 &&
           sum->terms[1].coefficient == -1 && magnitude(limit) <= INTEGER_LIMIT;
}

void narrow_by_linear(Builder *builder, Kind kind, const NormalSum *sum, int64_t limit) {
    if (kind == KIND_LINEAR_NE) return;
    size_t unbounded_count = 0;
    size_t unbounded = 0;
    for (size_t i = 0; i < sum->count; i++) {
        if (model_has_bounds(builder->model, sum->terms[i].operand)) continue;
        unbounded_count++;
        unbounded = i;
    }
    if (unbounded_count == 1) bound_by_others(builder->model, sum, unbounded, kind, limit);
    if (unbounded_count <= 1 && is_shifted_equality(kind, sum, limit)) {
        copy_domain(builder, sum->terms[0].operand, sum->terms[1].operand, limit);
        copy_domain(builder, sum->terms[1].operand, sum->terms[0].operand, -limit);
    }
}
