// Membership of a fixed set. Where one comparison says the same, it is that comparison.
#include "frontend/build/linear.h"

#include "frontend/build/logic.h"
#include "frontend/build/normal_sum.h"
#include "frontend/build/sharing.h"

static bool is_singleton(IntSet set) {
    return int_set_lower(set) == int_set_upper(set);
}

// An open end of a set would become a bound if it were shifted.
static bool is_unit_view(const Model *model, AffineView view, Operand operand) {
    return !operand_equals(view.operand, operand) && magnitude(view.scale) == 1 &&
           !model_is_open(model, operand) && !model_is_open(model, view.operand);
}

static Operand source_member(Builder *builder, AffineView view, IntSet set, Context context) {
    IntSet source = int_set_shifted(&builder->scratch, set, view.scale, -view.scale * view.offset);
    return build_member(builder, view.operand, source, context);
}

static void restrict_to_part(Builder *builder, Operand operand, IntSet part) {
    model_restrict_to(builder->model, operand, part);
    AffineView view = builder_view(builder, operand);
    if (is_unit_view(builder->model, view, operand))
        source_member(builder, view, part, CONTEXT_ROOT);
}

static Operand member_of_part(Builder *builder, Operand operand, IntSet inside, Context context) {
    AffineView view = builder_view(builder, operand);
    if (is_unit_view(builder->model, view, operand))
        return source_member(builder, view, inside, context);
    Argument arguments[] = {argument_operand(operand), argument_set(inside)};
    Operand literal = share_relation(builder, KIND_MEMBER, arguments, CONTEXT_MIXED);
    return build_literal(builder, literal, context);
}

// The two sets divide the domain between them, and neither is empty.
static Operand member_of_split(Builder *builder, Operand operand, IntSet inside, IntSet outside,
                               Context context) {
    if (context_is_posted(context) && !builder->keeps_constraints) {
        restrict_to_part(builder, operand, context == CONTEXT_ROOT ? inside : outside);
        return build_truth(context == CONTEXT_ROOT);
    }
    int64_t lower = int_set_lower(inside);
    int64_t upper = int_set_upper(inside);
    if (upper < int_set_lower(outside)) {
        return build_compare_constant(builder, operand, RELATION_LE, upper, context);
    }
    if (lower > int_set_upper(outside)) {
        return build_compare_constant(builder, operand, RELATION_GE, lower, context);
    }
    if (is_singleton(inside)) {
        return build_compare_constant(builder, operand, RELATION_EQ, lower, context);
    }
    if (is_singleton(outside)) {
        int64_t excluded = int_set_lower(outside);
        return build_compare_constant(builder, operand, RELATION_NE, excluded, context);
    }
    return member_of_part(builder, operand, inside, context);
}

Operand build_member(Builder *builder, Operand operand, IntSet set, Context context) {
    Range storage;
    IntSet domain = model_domain(builder->model, operand, &storage);
    if (int_set_is_subset(domain, set)) return build_literal(builder, OPERAND_TRUE, context);
    if (!int_set_overlaps(domain, set)) return build_literal(builder, OPERAND_FALSE, context);
    ArenaMark mark = arena_mark(&builder->scratch);
    IntSet inside = int_set_intersection(&builder->scratch, domain, set);
    IntSet outside = int_set_difference(&builder->scratch, domain, set);
    Operand literal = member_of_split(builder, operand, inside, outside, context);
    arena_release(&builder->scratch, mark);
    return literal;
}
