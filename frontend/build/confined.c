// Safe arguments for partial functions. Where the argument is not allowed, its safe copy takes the
// least allowed value, or one near zero if there is no least, so that the copy adds no solutions.
#include "frontend/build/element.h"

#include "frontend/build/linear.h"
#include "frontend/build/logic.h"

// A member near zero, since the ends of the set may be infinite.
static int64_t plain_member(IntSet set) {
    size_t position = int_set_range_reaching(set, 0);
    if (position == set.count) return int_set_upper(set);
    return greatest(set.ranges[position].lower, 0);
}

static Operand new_safe_copy(Builder *builder, Operand operand, Operand is_allowed, IntSet inside) {
    Operand safe = model_new_integer_in(builder->model, inside);
    Operand is_default = model_is_open_below(builder->model, safe)
                             ? build_compare_constant(builder, safe, RELATION_EQ,
                                                      plain_member(inside), CONTEXT_MIXED)
                             : build_compare_constant(builder, safe, RELATION_LE,
                                                      int_set_lower(inside), CONTEXT_MIXED);
    const int64_t coefficients[] = {1, -1};
    const Operand terms[] = {operand, safe};
    Argument arguments[] = {argument_integers(coefficients, 2), argument_operands(terms, 2),
                            argument_integer(0)};
    model_add_reified(builder->model, KIND_LINEAR_EQ, arguments, REIFY_IMPLIED, is_allowed);
    build_or(builder, is_allowed, is_default, CONTEXT_ROOT);
    return safe;
}

static Operand safe_copy(Builder *builder, Operand operand, Operand is_allowed, IntSet inside) {
    if (int_set_size(inside) == 1) return model_constant(builder->model, int_set_lower(inside));
    uint32_t known = pair_map_get(&builder->confined, is_allowed.code, operand.code);
    Range storage;
    // Once the operand's domain has narrowed, one literal may stand for different sets.
    if (known != PAIR_MAP_ABSENT &&
        int_set_is_subset(model_domain(builder->model, (Operand){known}, &storage), inside)) {
        return (Operand){known};
    }
    Operand safe = new_safe_copy(builder, operand, is_allowed, inside);
    pair_map_put(&builder->confined, is_allowed.code, operand.code, safe.code);
    return safe;
}

Partial build_confined(Builder *builder, Operand operand, IntSet allowed, Context context) {
    Range storage;
    IntSet domain = model_domain(builder->model, operand, &storage);
    if (int_set_is_subset(domain, allowed)) return (Partial){operand, OPERAND_TRUE};
    context = context_of_conjunct(context);
    if (!int_set_overlaps(domain, allowed)) {
        Operand any = build_constant(builder, allowed.count > 0 ? plain_member(allowed) : 0);
        return (Partial){any, build_literal(builder, OPERAND_FALSE, context)};
    }
    if (context == CONTEXT_ROOT && !builder->keeps_constraints) {
        return (Partial){operand, build_member(builder, operand, allowed, context)};
    }
    ArenaMark mark = arena_mark(&builder->scratch);
    IntSet inside = int_set_intersection(&builder->scratch, domain, allowed);
    Operand is_allowed = build_member(builder, operand, allowed, CONTEXT_MIXED);
    Operand safe = safe_copy(builder, operand, is_allowed, inside);
    arena_release(&builder->scratch, mark);
    return (Partial){safe, build_literal(builder, is_allowed, context)};
}
