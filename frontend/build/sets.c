// Making set variables, and reading them back.
#include "frontend/build/sets.h"

#include "base/sort.h"
#include "frontend/build/element.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/operand_list.h"
#include "frontend/build/set_segments.h"

enum { MOST_LITERALS = 1 << 24 };

// A set that is given its values in rising order. Its scratch lasts until it is finished.
typedef struct {
    Builder *builder;
    ArenaMark mark;
    VEC(Range) certain;
    Int64Vec values;
    OperandVec literals;
} SetDraft;

static SetDraft draft_begin(Builder *builder) {
    return (SetDraft){.builder = builder, .mark = arena_mark(&builder->scratch)};
}

static bool draft_has_room(SetDraft *draft, Wide count) {
    if (draft->values.count + count <= MOST_LITERALS) return true;
    draft->builder->error = "a set variable may have at most 2^24 possible members";
    return false;
}

static void draft_add_certain(SetDraft *draft, Range range) {
    if (draft->certain.count > 0 && VEC_LAST(&draft->certain).upper == range.lower - 1) {
        VEC_LAST(&draft->certain).upper = range.upper;
    } else {
        VEC_PUSH(&draft->certain, range);
    }
}

// Each value of the range is a member if the literal holds.
static void draft_add(SetDraft *draft, Range range, Operand literal) {
    const Model *model = draft->builder->model;
    if (model_lower(model, literal) == 1) draft_add_certain(draft, range);
    Wide size = (Wide)range.upper - range.lower + 1;
    if (model_is_fixed(model, literal) || !draft_has_room(draft, size)) return;
    for (int64_t i = 0; i < size; i++) {
        VEC_PUSH(&draft->values, range.lower + i);
        VEC_PUSH(&draft->literals, literal);
    }
}

static void draft_add_segment(SetDraft *draft, Segments segments, size_t position,
                              Operand literal) {
    int64_t upper = position + 1 < segments.count ? segments.starts[position + 1] - 1 : INT64_MAX;
    draft_add(draft, (Range){segments.starts[position], upper}, literal);
}

static const SetVariable *draft_finish(SetDraft *draft) {
    Arena *arena = &draft->builder->arena;
    SetVariable *set = ARENA_NEW(arena, SetVariable);
    set->certain = int_set_copy(arena, (IntSet){draft->certain.items, draft->certain.count});
    set->count = draft->values.count;
    set->values = arena_copy(arena, draft->values.items, set->count, sizeof *set->values);
    set->literals = arena_copy(arena, draft->literals.items, set->count, sizeof *set->literals);
    VEC_FREE(&draft->certain);
    VEC_FREE(&draft->values);
    VEC_FREE(&draft->literals);
    arena_release(&draft->builder->scratch, draft->mark);
    return set;
}

const SetVariable *build_set_variable(Builder *builder, IntSet universe) {
    SetDraft draft = draft_begin(builder);
    if (!draft_has_room(&draft, int_set_size(universe))) return draft_finish(&draft);
    for (size_t i = 0; i < universe.count; i++) {
        for (Wide value = universe.ranges[i].lower; value <= universe.ranges[i].upper; value++) {
            Range only = {(int64_t)value, (int64_t)value};
            draft_add(&draft, only, model_new_boolean(builder->model));
        }
    }
    return draft_finish(&draft);
}

const SetVariable *build_set_constant(Builder *builder, IntSet set) {
    SetVariable *constant = ARENA_NEW(&builder->arena, SetVariable);
    constant->certain = int_set_copy(&builder->arena, set);
    return constant;
}

// Adds, for each value of the item, the code of the literal that says that it contributes that.
static size_t list_contributions(Builder *builder, Operand item, Operand presence, Keyed *list) {
    Range storage;
    IntSet domain = model_domain(builder->model, item, &storage);
    size_t count = 0;
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            Operand equal =
                build_compare_constant(builder, item, RELATION_EQ, value, CONTEXT_MIXED);
            list[count++] = (Keyed){value, build_and(builder, presence, equal, CONTEXT_MIXED).code};
        }
    }
    return count;
}

static void draft_add_contributions(SetDraft *draft, const Keyed *sorted, size_t count) {
    OperandList literals = list_begin(draft->builder, count);
    for (size_t i = 0; i < count; i++) {
        list_add(&literals, (Operand){sorted[i].index});
        if (i + 1 < count && sorted[i + 1].key == sorted[i].key) continue;
        Operand any = build_any(draft->builder, literals.items, literals.count, CONTEXT_MIXED);
        draft_add(draft, (Range){sorted[i].key, sorted[i].key}, any);
        literals.count = 0;
    }
}

const SetVariable *build_set_of_items(Builder *builder, const Operand *items,
                                      const Operand *presences, size_t count) {
    SetDraft draft = draft_begin(builder);
    Wide total = 0;
    for (size_t i = 0; i < count; i++) total += model_domain_size(builder->model, items[i]);
    if (!draft_has_room(&draft, total)) return draft_finish(&draft);
    Keyed *contributions = ARENA_ARRAY(&builder->scratch, Keyed, (size_t)total);
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        Operand presence = presences ? presences[i] : OPERAND_TRUE;
        listed += list_contributions(builder, items[i], presence, contributions + listed);
    }
    sort_keyed(contributions, listed);
    draft_add_contributions(&draft, contributions, listed);
    return draft_finish(&draft);
}

const SetVariable *build_set_range(Builder *builder, Operand lower, Operand upper) {
    SetDraft draft = draft_begin(builder);
    Range hull = {model_lower(builder->model, lower), model_upper(builder->model, upper)};
    if (!draft_has_room(&draft, hull.upper - hull.lower + 1)) return draft_finish(&draft);
    for (int64_t value = hull.lower; value <= hull.upper; value++) {
        Operand begun = build_compare_constant(builder, lower, RELATION_LE, value, CONTEXT_MIXED);
        Operand lasts = build_compare_constant(builder, upper, RELATION_GE, value, CONTEXT_MIXED);
        draft_add(&draft, (Range){value, value}, build_and(builder, begun, lasts, CONTEXT_MIXED));
    }
    return draft_finish(&draft);
}

// Reading -----------------------------------------------------------------------------------------

typedef bool Selector(const void *source, Operand literal);

static IntSet members_where(const SetVariable *set, Selector *selects, const void *source,
                            Arena *arena) {
    int64_t *values = arena_allocate_raw(arena, set->count * sizeof *values);
    size_t count = 0;
    for (size_t i = 0; i < set->count; i++) {
        if (selects(source, set->literals[i])) values[count++] = set->values[i];
    }
    return int_set_union(arena, set->certain, int_set_of_values(arena, values, count));
}

static bool is_certain(const void *model, Operand literal) {
    return model_lower(model, literal) == 1;
}

static bool is_possible(const void *model, Operand literal) {
    return model_upper(model, literal) == 1;
}

static bool is_assigned_true(const void *assignment, Operand literal) {
    return operand_value(literal, assignment) == 1;
}

IntSet set_lower_bound(const Model *model, const SetVariable *set, Arena *arena) {
    return members_where(set, is_certain, model, arena);
}

IntSet set_upper_bound(const Model *model, const SetVariable *set, Arena *arena) {
    return members_where(set, is_possible, model, arena);
}

IntSet set_value(const SetVariable *set, const Number *assignment, Arena *arena) {
    return members_where(set, is_assigned_true, assignment, arena);
}

bool set_is_fixed(const Model *model, const SetVariable *set) {
    for (size_t i = 0; i < set->count; i++) {
        if (!model_is_fixed(model, set->literals[i])) return false;
    }
    return true;
}

Operand set_literal(const SetVariable *set, int64_t value) {
    size_t first = 0;
    size_t end = set->count;
    // Most universes have no gaps.
    uint64_t distance = end > 0 ? (uint64_t)value - (uint64_t)set->values[0] : 0;
    if (distance < end && set->values[distance] == value) return set->literals[distance];
    while (first < end) {
        size_t middle = first + (end - first) / 2;
        if (set->values[middle] == value) return set->literals[middle];
        if (set->values[middle] < value) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return build_truth(int_set_contains(set->certain, value));
}

// Operations --------------------------------------------------------------------------------------

// The literal of a result, from the literals that some sets have for one value.
typedef Operand Combiner(Builder *builder, Operand selector, const Operand *literals, size_t count);

static const SetVariable *combine(Builder *builder, Combiner *combiner, Operand selector,
                                  const SetVariable *const *sets, size_t count) {
    SetDraft draft = draft_begin(builder);
    Segments segments = segments_of(builder, sets, count);
    Operand *literals = ARENA_ARRAY(&builder->scratch, Operand, count);
    for (size_t i = 0; i < segments.count; i++) {
        for (size_t j = 0; j < count; j++) literals[j] = set_literal(sets[j], segments.starts[i]);
        draft_add_segment(&draft, segments, i, combiner(builder, selector, literals, count));
    }
    return draft_finish(&draft);
}

static const SetVariable *combine_two(Builder *builder, Combiner *combiner, const SetVariable *left,
                                      const SetVariable *right) {
    const SetVariable *sets[] = {left, right};
    return combine(builder, combiner, OPERAND_TRUE, sets, 2);
}

static Operand in_any(Builder *builder, Operand selector, const Operand *literals, size_t count) {
    (void)selector;
    return build_any(builder, literals, count, CONTEXT_MIXED);
}

static Operand in_all(Builder *builder, Operand selector, const Operand *literals, size_t count) {
    (void)selector;
    return build_all(builder, literals, count, CONTEXT_MIXED);
}

static Operand in_odd(Builder *builder, Operand selector, const Operand *literals, size_t count) {
    (void)selector;
    return build_parity(builder, literals, count, CONTEXT_MIXED);
}

static Operand in_first_only(Builder *builder, Operand selector, const Operand *literals,
                             size_t count) {
    Operand in_other = in_any(builder, selector, literals + 1, count - 1);
    return build_and(builder, literals[0], operand_negate(in_other), CONTEXT_MIXED);
}

static Operand in_selected(Builder *builder, Operand position, const Operand *literals,
                           size_t count) {
    Subscript subscript = {position, 1, (int64_t)count};
    return build_boolean_element(builder, &subscript, 1, literals, CONTEXT_MIXED);
}

static Operand in_branch(Builder *builder, Operand condition, const Operand *literals,
                         size_t count) {
    return build_boolean_if(builder, condition, literals[0], literals[count - 1], CONTEXT_MIXED);
}

const SetVariable *build_set_union(Builder *builder, const SetVariable *left,
                                   const SetVariable *right) {
    return combine_two(builder, in_any, left, right);
}

const SetVariable *build_set_intersection(Builder *builder, const SetVariable *left,
                                          const SetVariable *right) {
    return combine_two(builder, in_all, left, right);
}

const SetVariable *build_set_difference(Builder *builder, const SetVariable *left,
                                        const SetVariable *right) {
    return combine_two(builder, in_first_only, left, right);
}

const SetVariable *build_set_symmetric_difference(Builder *builder, const SetVariable *left,
                                                  const SetVariable *right) {
    return combine_two(builder, in_odd, left, right);
}

const SetVariable *build_set_union_of_all(Builder *builder, const SetVariable *const *sets,
                                          size_t count) {
    return combine(builder, in_any, OPERAND_TRUE, sets, count);
}

const SetVariable *build_set_element(Builder *builder, Operand position,
                                     const SetVariable *const *sets, size_t count) {
    return combine(builder, in_selected, position, sets, count);
}

const SetVariable *build_set_if(Builder *builder, Operand condition, const SetVariable *then,
                                const SetVariable *otherwise) {
    const SetVariable *branches[] = {then, otherwise};
    return combine(builder, in_branch, condition, branches, 2);
}
