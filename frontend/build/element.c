#include "frontend/build/element.h"

#include <math.h>
#include <string.h>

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

typedef struct {
    bool has_float, all_fixed, all_boolean, all_same;
    Range hull;                      // of the integer items that can be reached
    size_t lowest, highest, unfixed; // positions that bear out the hull and `all_fixed`
} Survey;

struct ItemNotes {
    Arena *arena;
    Stretch integers, operands; // empty until they are shared
    const int64_t *values;      // of operands that are all fixed
    bool has_hull, has_survey;
    bool is_progression;    // known with the hull
    Range hull;             // of constant items
    const void *float_hull; // of floats that are all fixed: an ExactRange, unaligned
    Survey survey;          // as if every item could be reached
};

ItemNotes *item_notes_new(Arena *arena) {
    return arena_copy(arena, &(ItemNotes){.arena = arena}, 1, sizeof(ItemNotes));
}

// Constant items ----------------------------------------------------------------------------------

static Range hull_of(const int64_t *items, size_t count) {
    Range hull = {items[0], items[0]};
    for (size_t i = 0; i < count; i++)
        hull = (Range){least(hull.lower, items[i]), greatest(hull.upper, items[i])};
    return hull;
}

static IntSet reached_values(Builder *builder, const Access *access, Range hull) {
    const int64_t *items = access->items;
    if (access->count > MOST_ITEMS_FOR_HOLES)
        return int_set_of_range(&builder->scratch, hull.lower, hull.upper);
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

static Operand look_up_constant(Builder *builder, const Access *access, ItemNotes *notes) {
    if (!notes->has_hull) {
        notes->has_hull = true;
        notes->hull = hull_of(access->items, access->count);
        notes->is_progression = notes->hull.lower >= -INTEGER_LIMIT &&
                                notes->hull.upper <= INTEGER_LIMIT &&
                                is_progression(access->items, access->count);
    }
    IntSet values = reached_values(builder, access, notes->hull);
    if (int_set_lower(values) < -INTEGER_LIMIT || int_set_upper(values) > INTEGER_LIMIT) {
        builder_overflow(builder);
        return OPERAND_TRUE;
    }
    if (int_set_size(values) == 1) return build_constant(builder, int_set_lower(values));
    bool has_rows = access->row.size > 1;
    if (!has_rows && !model_has_holes(builder->model, access->column.index) &&
        notes->is_progression) {
        return progression_at(builder, access);
    }
    if (!has_rows && int_set_size(values) == 2) return one_of_two(builder, access, values);
    if (notes->integers.count == 0)
        notes->integers =
            share_array(builder, 'I', argument_integers(access->items, access->count));
    Stretch items = has_rows ? as_operands(builder, access, notes->integers) : notes->integers;
    Application application =
        element_application(has_rows ? KIND_ELEMENT_2D : KIND_ELEMENT_CONSTANT, access,
                            stretch_argument(builder->model, items));
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    result = application_add(builder, &application, new_result(builder->model, values, false));
    VEC_LAST(&builder->model->constraints).has_fixed_cells = has_rows;
    return result;
}

// Variable items ----------------------------------------------------------------------------------

// Of equal items it picks the last, since loops mostly narrow them from the front.
static Survey survey_items(const Model *model, const Access *access, bool minds_holes) {
    const Operand *items = access->items;
    Survey survey = {false, true, true, true, .hull = {INT64_MAX, INT64_MIN}};
    for (size_t i = 0; i < access->count; i++) {
        survey.has_float |= model_is_float(model, items[i]);
        survey.all_boolean &= model_variable(model, items[i])->type == VARIABLE_BOOLEAN;
        survey.all_same &= operand_equals(items[i], items[0]);
        if (!model_is_fixed(model, items[i])) {
            survey.all_fixed = false;
            survey.unfixed = i;
        }
        if (minds_holes && !access_reaches(model, access, i)) continue;
        Range bounds = {model_lower(model, items[i]), model_upper(model, items[i])};
        if (bounds.lower <= survey.hull.lower) survey.lowest = i;
        if (bounds.upper >= survey.hull.upper) survey.highest = i;
        survey.hull = (Range){least(survey.hull.lower, bounds.lower),
                              greatest(survey.hull.upper, bounds.upper)};
    }
    return survey;
}

// Domains only shrink, so a survey stands while its three positions bear it out.
static bool still_stands(const Model *model, const Operand *items, const Survey *survey) {
    return model_lower(model, items[survey->lowest]) == survey->hull.lower &&
           model_upper(model, items[survey->highest]) == survey->hull.upper &&
           (survey->all_fixed || !model_is_fixed(model, items[survey->unfixed]));
}

static Survey survey_of(const Model *model, const Access *access, ItemNotes *notes) {
    Survey *survey = &notes->survey;
    if (!notes->has_survey || !still_stands(model, access->items, survey))
        *survey = survey_items(model, access, false);
    notes->has_survey = true;
    bool is_reached = access_reaches(model, access, survey->lowest) &&
                      access_reaches(model, access, survey->highest);
    return is_reached || survey->all_fixed ? *survey : survey_items(model, access, true);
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

static Operand look_up_fixed(Builder *builder, Access access, ItemNotes *notes) {
    if (!notes->values) {
        const Operand *items = access.items;
        int64_t *values = arena_allocate_raw(notes->arena, access.count * sizeof *values);
        for (size_t i = 0; i < access.count; i++) values[i] = model_lower(builder->model, items[i]);
        notes->values = values;
    }
    access.items = notes->values;
    return look_up_constant(builder, &access, notes);
}

static Argument shared_items(Builder *builder, const Access *access, ItemNotes *notes) {
    Argument items = argument_operands(access->items, access->count);
    if (access->count <= 2) return items;
    if (notes->operands.count == 0) notes->operands = share_array(builder, 'V', items);
    return stretch_argument(builder->model, notes->operands);
}

static ExactRange float_hull_of(const Model *model, const Access *access, ItemNotes *notes) {
    ExactRange hull;
    if (notes->float_hull) {
        memcpy(&hull, notes->float_hull, sizeof hull);
        return hull;
    }
    const Operand *items = access->items;
    hull = model_exact_bounds(model, items[0]);
    for (size_t i = 1; i < access->count; i++)
        hull = exact_range_hull(hull, model_exact_bounds(model, items[i]));
    if (notes->survey.all_fixed)
        notes->float_hull = arena_copy(notes->arena, &hull, 1, sizeof hull);
    return hull;
}

static Operand look_up_float(Builder *builder, Access access, ItemNotes *notes) {
    if (access.row.size > 1) {
        Subscript both[] = {access.row, access.column};
        Operand position = build_position(builder, both, 2, CONTEXT_MIXED).value;
        access.column = (Subscript){position, 1, (int64_t)access.count};
    }
    Application application =
        element_application(KIND_FLOAT_ELEMENT, &access, shared_items(builder, &access, notes));
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    ExactRange hull = float_hull_of(builder->model, &access, notes);
    return application_add(builder, &application, model_new_exact_float(builder->model, hull));
}

static Operand look_up(Builder *builder, const Access *access, ItemNotes *notes) {
    const Operand *items = access->items;
    Survey survey = survey_of(builder->model, access, notes);
    if (survey.all_same) return items[0];
    if (survey.has_float) return look_up_float(builder, *access, notes);
    if (survey.all_fixed) return look_up_fixed(builder, *access, notes);
    if (survey.hull.lower == survey.hull.upper) return build_constant(builder, survey.hull.lower);
    if (access->count == 2 && survey.hull.lower >= 0 && survey.hull.upper <= 1) {
        Subscript index = access->column;
        Operand is_first =
            build_compare_constant(builder, index.index, RELATION_LE, index.first, CONTEXT_MIXED);
        return build_boolean_if(builder, is_first, items[0], items[1], CONTEXT_MIXED);
    }
    Kind kind = access->row.size > 1 ? KIND_ELEMENT_2D : KIND_ELEMENT;
    Application application =
        element_application(kind, access, shared_items(builder, access, notes));
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    IntSet domain = reached_domain(builder, access, &survey);
    result = new_result(builder->model, domain, survey.all_boolean);
    return application_add(builder, &application, result);
}

Partial build_access(Builder *builder, const Subscript *subscripts, size_t dimensions, Items items,
                     Context context) {
    ArenaMark mark = arena_mark(&builder->scratch);
    Access access = items.integers ? access_reduce(builder, subscripts, dimensions, items.integers,
                                                   sizeof(int64_t), context)
                                   : access_reduce(builder, subscripts, dimensions, items.operands,
                                                   sizeof(Operand), context);
    ItemNotes fresh = {.arena = &builder->scratch};
    ItemNotes *notes = items.notes && access.is_whole ? items.notes : &fresh;
    Operand value = OPERAND_FALSE;
    if (access.items)
        value = (items.integers ? look_up_constant : look_up)(builder, &access, notes);
    arena_release(&builder->scratch, mark);
    return (Partial){value, access.defined};
}

Partial build_element(Builder *builder, const Subscript *subscripts, size_t dimensions,
                      const Operand *items, Context context) {
    return build_access(builder, subscripts, dimensions, (Items){.operands = items}, context);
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
