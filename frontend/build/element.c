#include "frontend/build/element.h"

#include <math.h>

#include "frontend/build/access.h"
#include "frontend/build/bounds.h"
#include "frontend/build/floats.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/sharing.h"

// A result gets holes in its domain if it is chosen among at most this many items.
enum { MOST_ITEMS_FOR_HOLES = 256, MOST_VARIABLES_FOR_HOLES = 16 };

static Application element_application(Kind kind, const Access *access, Argument items) {
    Argument column = argument_operand(access->column.index);
    Argument first_column = argument_integer(access->column.first);
    if (kind != KIND_ELEMENT_2D) return (Application){kind, {column, first_column, items}, 0};
    return (Application){kind,
                         {argument_operand(access->row.index), argument_integer(access->row.first),
                          column, first_column, argument_integer(access->column.size), items},
                         0};
}

static Operand new_result(Model *model, IntSet domain, bool is_boolean) {
    bool has_both = int_set_lower(domain) == 0 && int_set_upper(domain) == 1;
    return is_boolean && has_both ? model_new_boolean(model) : model_new_integer_in(model, domain);
}

typedef Operand LookUp(Builder *builder, const Access *access);

static Partial build_access(Builder *builder, const Subscript *subscripts, size_t dimensions,
                            const void *items, size_t item_size, Context context, LookUp *look) {
    ArenaMark mark = arena_mark(&builder->scratch);
    Access access = access_reduce(builder, subscripts, dimensions, items, item_size, context);
    Operand value = access.items ? look(builder, &access) : OPERAND_FALSE;
    arena_release(&builder->scratch, mark);
    return (Partial){value, access.defined};
}

// Constant items ----------------------------------------------------------------------------------

static Range hull_of(const int64_t *items, size_t count) {
    Range hull = {items[0], items[0]};
    for (size_t i = 0; i < count; i++)
        hull = (Range){least(hull.lower, items[i]), greatest(hull.upper, items[i])};
    return hull;
}

// A matrix may be read as often as it has rows, so its hull is worked out once.
static Range hull_of_items(Builder *builder, const Access *access) {
    if (access->row.size <= 1) return hull_of(access->items, access->count);
    Stretch cells = share_array(builder, 'I', argument_integers(access->items, access->count));
    uint32_t place = pair_map_get(&builder->hull_places, cells.start, 0);
    if (place != PAIR_MAP_ABSENT) return builder->hulls.items[place];
    pair_map_put(&builder->hull_places, cells.start, 0, (uint32_t)builder->hulls.count);
    VEC_PUSH(&builder->hulls, hull_of(access->items, access->count));
    return VEC_LAST(&builder->hulls);
}

static IntSet reached_values(Builder *builder, const Access *access) {
    const int64_t *items = access->items;
    if (access->count > MOST_ITEMS_FOR_HOLES) {
        Range hull = hull_of_items(builder, access);
        return int_set_of_range(&builder->scratch, hull.lower, hull.upper);
    }
    int64_t values[MOST_ITEMS_FOR_HOLES];
    size_t count = 0;
    for (size_t i = 0; i < access->count; i++) {
        if (access_reaches(builder->model, access, i)) values[count++] = items[i];
    }
    return int_set_of_values(&builder->scratch, values, count);
}

static bool is_progression(const int64_t *items, size_t count) {
    for (size_t i = 2; i < count; i++) {
        if (items[i] - items[i - 1] != items[1] - items[0]) return false;
    }
    return true;
}

static Operand progression_at(Builder *builder, const Access *access) {
    const int64_t *items = access->items;
    int64_t step = items[1] - items[0];
    Sum sum = sum_begin(builder);
    sum_add(builder, step, access->column.index);
    sum.constant = items[0] - (Wide)step * access->column.first;
    return build_sum(builder, &sum);
}

// With only two values to choose from, the result follows from one literal of the index.
static Operand one_of_two(Builder *builder, const Access *access, IntSet values) {
    const int64_t *items = access->items;
    int64_t *indices = arena_allocate_raw(&builder->scratch, access->count * sizeof *indices);
    size_t count = 0;
    for (size_t i = 0; i < access->count; i++) {
        if (items[i] == int_set_upper(values)) indices[count++] = access->column.first + (int64_t)i;
    }
    IntSet of_upper = int_set_of_values(&builder->scratch, indices, count);
    Operand is_upper = build_member(builder, access->column.index, of_upper, CONTEXT_MIXED);
    int64_t lower = int_set_lower(values);
    return build_affine(builder, int_set_upper(values) - lower, is_upper, lower);
}

static Stretch as_operands(Builder *builder, const Access *access, Stretch integers) {
    uint32_t start = pair_map_get(&builder->constant_items, integers.start, 0);
    if (start != PAIR_MAP_ABSENT) return (Stretch){start, integers.count, 'V'};
    const int64_t *items = access->items;
    Operand *operands = arena_allocate_raw(&builder->scratch, access->count * sizeof *operands);
    for (size_t i = 0; i < access->count; i++) operands[i] = build_constant(builder, items[i]);
    Stretch stretch = share_array(builder, 'V', argument_operands(operands, access->count));
    pair_map_put(&builder->constant_items, integers.start, 0, stretch.start);
    return stretch;
}

static Operand look_up_constant(Builder *builder, const Access *access) {
    IntSet values = reached_values(builder, access);
    if (int_set_lower(values) < -INTEGER_LIMIT || int_set_upper(values) > INTEGER_LIMIT) {
        builder_overflow(builder);
        return OPERAND_TRUE;
    }
    if (int_set_size(values) == 1) return build_constant(builder, int_set_lower(values));
    bool has_rows = access->row.size > 1;
    if (!has_rows && !model_has_holes(builder->model, access->column.index) &&
        is_progression(access->items, access->count)) {
        return progression_at(builder, access);
    }
    if (!has_rows && int_set_size(values) == 2) return one_of_two(builder, access, values);
    Stretch items = share_array(builder, 'I', argument_integers(access->items, access->count));
    if (has_rows) items = as_operands(builder, access, items);
    Application application =
        element_application(has_rows ? KIND_ELEMENT_2D : KIND_ELEMENT_CONSTANT, access,
                            stretch_argument(builder->model, items));
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    result = application_add(builder, &application, new_result(builder->model, values, false));
    VEC_LAST(&builder->model->constraints).has_fixed_cells = has_rows;
    return result;
}

Partial build_constant_element(Builder *builder, const Subscript *subscripts, size_t dimensions,
                               const int64_t *items, Context context) {
    return build_access(builder, subscripts, dimensions, items, sizeof *items, context,
                        look_up_constant);
}

// Variable items ----------------------------------------------------------------------------------

typedef struct {
    bool has_float, all_fixed, all_boolean, all_same;
    Range hull; // of the integer items that can be reached
} Survey;

static Survey survey_items(const Model *model, const Access *access) {
    const Operand *items = access->items;
    Survey survey = {false, true, true, true, {INT64_MAX, INT64_MIN}};
    for (size_t i = 0; i < access->count; i++) {
        survey.has_float |= model_is_float(model, items[i]);
        survey.all_fixed &= model_is_fixed(model, items[i]);
        survey.all_boolean &= model_variable(model, items[i])->type == VARIABLE_BOOLEAN;
        survey.all_same &= operand_equals(items[i], items[0]);
        if (!access_reaches(model, access, i)) continue;
        survey.hull.lower = least(survey.hull.lower, model_lower(model, items[i]));
        survey.hull.upper = greatest(survey.hull.upper, model_upper(model, items[i]));
    }
    return survey;
}

static IntSet reached_domain(Builder *builder, const Access *access, const Survey *survey) {
    if (access->count > MOST_VARIABLES_FOR_HOLES) return (IntSet){&survey->hull, 1};
    const Operand *items = access->items;
    Range storage;
    IntSet domain =
        int_set_copy(&builder->scratch, model_domain(builder->model, items[0], &storage));
    for (size_t i = 1; i < access->count; i++) {
        if (!access_reaches(builder->model, access, i)) continue;
        IntSet part = model_domain(builder->model, items[i], &storage);
        domain = int_set_union(&builder->scratch, domain, part);
    }
    return domain;
}

static Operand look_up_fixed(Builder *builder, Access access) {
    const Operand *items = access.items;
    int64_t *values = arena_allocate_raw(&builder->scratch, access.count * sizeof *values);
    for (size_t i = 0; i < access.count; i++) values[i] = model_lower(builder->model, items[i]);
    access.items = values;
    return look_up_constant(builder, &access);
}

static Argument shared_items(Builder *builder, const Access *access) {
    Argument items = argument_operands(access->items, access->count);
    if (access->count <= 2) return items;
    return stretch_argument(builder->model, share_array(builder, 'V', items));
}

static Operand look_up_float(Builder *builder, Access access) {
    if (access.row.size > 1) {
        Subscript both[] = {access.row, access.column};
        Operand position = build_position(builder, both, 2, CONTEXT_MIXED).value;
        access.column = (Subscript){position, 1, (int64_t)access.count};
    }
    const Operand *items = access.items;
    Application application =
        element_application(KIND_FLOAT_ELEMENT, &access, shared_items(builder, &access));
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    ExactRange hull = model_exact_bounds(builder->model, items[0]);
    for (size_t i = 1; i < access.count; i++)
        hull = exact_range_hull(hull, model_exact_bounds(builder->model, items[i]));
    return application_add(builder, &application, model_new_exact_float(builder->model, hull));
}

static Operand look_up(Builder *builder, const Access *access) {
    const Operand *items = access->items;
    Survey survey = survey_items(builder->model, access);
    if (survey.all_same) return items[0];
    if (survey.has_float) return look_up_float(builder, *access);
    if (survey.all_fixed) return look_up_fixed(builder, *access);
    if (survey.hull.lower == survey.hull.upper) return build_constant(builder, survey.hull.lower);
    if (access->count == 2 && survey.hull.lower >= 0 && survey.hull.upper <= 1) {
        Subscript index = access->column;
        Operand is_first =
            build_compare_constant(builder, index.index, RELATION_LE, index.first, CONTEXT_MIXED);
        return build_boolean_if(builder, is_first, items[0], items[1], CONTEXT_MIXED);
    }
    Kind kind = access->row.size > 1 ? KIND_ELEMENT_2D : KIND_ELEMENT;
    Application application = element_application(kind, access, shared_items(builder, access));
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    IntSet domain = reached_domain(builder, access, &survey);
    result = new_result(builder->model, domain, survey.all_boolean);
    return application_add(builder, &application, result);
}

Partial build_element(Builder *builder, const Subscript *subscripts, size_t dimensions,
                      const Operand *items, Context context) {
    return build_access(builder, subscripts, dimensions, items, sizeof *items, context, look_up);
}

Operand build_boolean_element(Builder *builder, const Subscript *subscripts, size_t dimensions,
                              const Operand *items, Context context) {
    Partial item = build_element(builder, subscripts, dimensions, items, context);
    return build_and(builder, item.defined, item.value, context);
}

Operand build_if(Builder *builder, Operand condition, Operand then, Operand otherwise) {
    if (operand_is_negated(condition)) {
        return build_if(builder, operand_negate(condition), otherwise, then);
    }
    const Operand branches[] = {otherwise, then};
    Subscript subscript = {condition, 0, 2};
    return build_element(builder, &subscript, 1, branches, CONTEXT_MIXED).value;
}

Operand build_cases(Builder *builder, const Operand *conditions, const Operand *values,
                    size_t condition_count) {
    Operand result = values[condition_count];
    for (size_t i = condition_count; i-- > 0;) {
        result = build_if(builder, conditions[i], values[i], result);
    }
    return result;
}
