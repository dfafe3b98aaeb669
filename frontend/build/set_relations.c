// Integers and truths that depend on set variables.
#include "frontend/build/sets.h"

#include "frontend/build/element.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/nonlinear.h"
#include "frontend/build/operand_list.h"
#include "frontend/build/set_segments.h"

// Membership is an array access if the array would have at most this many items for each literal.
enum { MOST_ITEMS_PER_LITERAL = 8 };

Operand build_set_cardinality(Builder *builder, const SetVariable *set) {
    Sum sum = sum_begin(builder);
    sum.constant = int_set_size(set->certain);
    for (size_t i = 0; i < set->count; i++) sum_add(builder, 1, set->literals[i]);
    return build_sum(builder, &sum);
}

// Each possible member counts as itself if it is in the set, and else as the worst extreme can be.
static Partial set_extreme(Builder *builder, const SetVariable *set, bool is_maximum,
                           Context context) {
    bool has_certain = set->certain.count > 0;
    if (!has_certain && set->count == 0) {
        return (Partial){OPERAND_FALSE, build_any(builder, NULL, 0, context_of_conjunct(context))};
    }
    int64_t worst = 0;
    Operand defined = OPERAND_TRUE;
    if (has_certain) {
        worst = is_maximum ? int_set_upper(set->certain) : int_set_lower(set->certain);
    } else {
        worst = set->values[is_maximum ? 0 : set->count - 1];
        defined = build_any(builder, set->literals, set->count, context_of_conjunct(context));
    }
    OperandList items = list_begin(builder, set->count + 1);
    Operand fallback = build_constant(builder, worst);
    list_add(&items, fallback);
    for (size_t i = 0; i < set->count; i++) {
        if (is_maximum ? set->values[i] <= worst : set->values[i] >= worst) continue;
        Operand value = build_constant(builder, set->values[i]);
        list_add(&items, build_if(builder, set->literals[i], value, fallback));
    }
    Operand extreme =
        (is_maximum ? build_maximum : build_minimum)(builder, items.items, items.count);
    return (Partial){list_end(builder, &items, extreme), defined};
}

Partial build_set_minimum(Builder *builder, const SetVariable *set, Context context) {
    return set_extreme(builder, set, false, context);
}

Partial build_set_maximum(Builder *builder, const SetVariable *set, Context context) {
    return set_extreme(builder, set, true, context);
}

static Operand contains_by_access(Builder *builder, const SetVariable *set, Operand item,
                                  Range values, Context context) {
    Subscript subscript = {item, values.lower, values.upper - values.lower + 1};
    OperandList literals = list_begin(builder, (size_t)subscript.size);
    for (int64_t value = values.lower; value <= values.upper; value++) {
        list_add(&literals, set_literal(set, value));
    }
    Operand contains = build_boolean_element(builder, &subscript, 1, literals.items, context);
    return list_end(builder, &literals, contains);
}

static Operand contains_by_cases(Builder *builder, const SetVariable *set, Operand item,
                                 Context context) {
    Context each = context_of_disjunct(context);
    OperandList cases = list_begin(builder, set->count + 1);
    list_add(&cases, build_member(builder, item, set->certain, each));
    for (size_t i = 0; i < set->count; i++) {
        Operand equal =
            build_compare_constant(builder, item, RELATION_EQ, set->values[i], CONTEXT_MIXED);
        list_add(&cases, build_and(builder, equal, set->literals[i], each));
    }
    return list_end(builder, &cases, build_any(builder, cases.items, cases.count, context));
}

Operand build_set_contains(Builder *builder, const SetVariable *set, Operand item,
                           Context context) {
    if (set->count == 0) return build_member(builder, item, set->certain, context);
    Range values = {model_lower(builder->model, item), model_upper(builder->model, item)};
    if (values.lower == values.upper) {
        return build_literal(builder, set_literal(set, values.lower), context);
    }
    if (values.upper - values.lower < (int64_t)set->count * MOST_ITEMS_PER_LITERAL) {
        return contains_by_access(builder, set, item, values, context);
    }
    return contains_by_cases(builder, set, item, context);
}

typedef Operand Connective(Builder *builder, Operand left, Operand right, Context context);

static Operand holds_for_each_value(Builder *builder, Connective *connective,
                                    const SetVariable *left, const SetVariable *right,
                                    Context context) {
    ArenaMark mark = arena_mark(&builder->scratch);
    Segments segments = segments_of(builder, (const SetVariable *[]){left, right}, 2);
    Operand *parts = ARENA_ARRAY(&builder->scratch, Operand, segments.count);
    for (size_t i = 0; i < segments.count; i++) {
        parts[i] = connective(builder, set_literal(left, segments.starts[i]),
                              set_literal(right, segments.starts[i]), context_of_conjunct(context));
    }
    Operand all = build_all(builder, parts, segments.count, context);
    arena_release(&builder->scratch, mark);
    return all;
}

Operand build_set_subset(Builder *builder, const SetVariable *part, const SetVariable *whole,
                         Context context) {
    return holds_for_each_value(builder, build_implies, part, whole, context);
}

// The least value that only one set has decides. If it is the left's, that set is less unless the
// right has run out; if it is the right's, the left is less only if it has run out.
static Operand precedes(Builder *builder, const SetVariable *left, const SetVariable *right,
                        Context context) {
    ArenaMark mark = arena_mark(&builder->scratch);
    Segments segments = segments_of(builder, (const SetVariable *[]){left, right}, 2);
    Context polarity = context_reified(context);
    Operand less = OPERAND_FALSE; // on the values from here on
    Operand left_goes_on = OPERAND_FALSE;
    Operand right_goes_on = OPERAND_FALSE;
    for (size_t i = segments.count; i-- > 0;) {
        Operand in_left = set_literal(left, segments.starts[i]);
        Operand in_right = set_literal(right, segments.starts[i]);
        Operand with = build_boolean_if(builder, in_right, less, right_goes_on, polarity);
        Operand without =
            build_boolean_if(builder, in_right, operand_negate(left_goes_on), less, polarity);
        less = build_boolean_if(builder, in_left, with, without, polarity);
        left_goes_on = build_or(builder, left_goes_on, in_left, CONTEXT_MIXED);
        right_goes_on = build_or(builder, right_goes_on, in_right, CONTEXT_MIXED);
    }
    arena_release(&builder->scratch, mark);
    return build_literal(builder, less, context);
}

Operand build_set_compare(Builder *builder, const SetVariable *left, Relation relation,
                          const SetVariable *right, Context context) {
    switch (relation) {
    case RELATION_EQ: return holds_for_each_value(builder, build_equivalent, left, right, context);
    case RELATION_LT: return precedes(builder, left, right, context);
    case RELATION_GT: return precedes(builder, right, left, context);
    default:
        return operand_negate(build_set_compare(builder, left, relation_negate(relation), right,
                                                context_negate(context)));
    }
}
