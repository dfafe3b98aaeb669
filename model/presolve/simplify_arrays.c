// The rules for array accesses, ALL_DIFFERENT and resources.
#include "model/edit.h"
#include "model/presolve/simplify.h"

static bool restrict_index(Presolver *presolver, Operand index, int64_t first, size_t count) {
    presolver_restrict(presolver, index, first, (Wide)first + (Wide)count - 1);
    return !presolver->model->inconsistent;
}

// Whether the item at a position can be the result.
typedef bool Support(const Model *model, const Argument *arguments, size_t position);

static bool constant_fits(const Model *model, const Argument *arguments, size_t position) {
    return model_domain_contains(model, arguments[3].operand, arguments[2].integers[position]);
}

static bool item_fits(const Model *model, const Argument *arguments, size_t position) {
    Range item_storage;
    Range result_storage;
    return int_set_overlaps(model_domain(model, arguments[2].operands[position], &item_storage),
                            model_domain(model, arguments[3].operand, &result_storage));
}

// Leaves the index only values that fit, and lists those in the scratch codes.
static bool filter_index(Presolver *presolver, const Argument *arguments, Support *fits) {
    Operand index = arguments[0].operand;
    if (!restrict_index(presolver, index, arguments[1].integer, arguments[2].count)) return false;
    Range storage;
    IntSet domain = model_domain(presolver->model, index, &storage);
    Int64Vec *kept = &presolver->codes;
    kept->count = 0;
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            size_t position = (size_t)(value - arguments[1].integer);
            if (fits(presolver->model, arguments, position)) VEC_PUSH(kept, value);
        }
    }
    presolver->credit -= (int64_t)kept->count;
    if (kept->count < int_set_size(domain)) {
        presolver_restrict_to(presolver, index,
                              int_set_of_values(&presolver->arena, kept->items, kept->count));
    }
    return !presolver->model->inconsistent;
}

static void bound_result(Presolver *presolver, Kind kind, const Argument *arguments) {
    WideRange range;
    if (presolver->options->settings.presolve_bounds &&
        function_range(presolver->model, kind, arguments, &range)) {
        presolver_restrict(presolver, arguments[3].operand, range.lower, range.upper);
    }
}

static int64_t constant_at(const Argument *arguments, int64_t index) {
    return arguments[2].integers[index - arguments[1].integer];
}

// A table whose values lie on a line is a linear equality.
static bool replace_by_line(Presolver *presolver, uint32_t index, const Argument *arguments) {
    const Int64Vec *indices = &presolver->codes;
    int64_t start = indices->items[0];
    int64_t height = constant_at(arguments, start);
    int64_t slope = 0;
    if (indices->count > 1) {
        slope = (constant_at(arguments, indices->items[1]) - height) / (indices->items[1] - start);
    }
    for (size_t i = 1; i < indices->count; i++) {
        Wide on_line = height + (Wide)slope * (indices->items[i] - start);
        if (constant_at(arguments, indices->items[i]) != on_line) return false;
    }
    Wide limit = (Wide)slope * start - height;
    if (wide_magnitude(limit) > INTEGER_LIMIT) return false;
    // A steeper line would reach the result's values by bounds only.
    if (magnitude(slope) > 1 && !model_is_binary(presolver->model, arguments[0].operand))
        return false;
    presolver_remove(presolver, index);
    MODEL_LINEAR(presolver->model, KIND_LINEAR_EQ, (int64_t)limit, OPERAND_TRUE,
                 {slope, arguments[0].operand}, {-1, arguments[3].operand});
    return true;
}

// A Boolean result says whether the index is among those whose value is 1.
static void replace_by_member(Presolver *presolver, uint32_t index, const Argument *arguments) {
    Int64Vec *indices = &presolver->codes;
    size_t count = 0;
    for (size_t i = 0; i < indices->count; i++) {
        if (constant_at(arguments, indices->items[i]) == 1)
            indices->items[count++] = indices->items[i];
    }
    IntSet ones = int_set_of_values(&presolver->arena, indices->items, count);
    presolver_remove(presolver, index);
    model_add_reified(presolver->model, KIND_MEMBER, (Argument[]){arguments[0], argument_set(ones)},
                      REIFY_EQUIVALENT, arguments[3].operand);
}

void simplify_constant_element(Presolver *presolver, uint32_t index) {
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(presolver->model, constraint_at(presolver, index), arguments);
    if (!filter_index(presolver, arguments, constant_fits)) return;
    if (replace_by_line(presolver, index, arguments)) return;
    if (model_is_binary(presolver->model, arguments[3].operand)) {
        replace_by_member(presolver, index, arguments);
    } else {
        bound_result(presolver, KIND_ELEMENT_CONSTANT, arguments);
    }
}

// Only the stretch that the index can reach is copied.
static void replace_by_constants(Presolver *presolver, uint32_t index, Argument *arguments) {
    const Model *model = presolver->model;
    int64_t first = presolver->codes.items[0];
    size_t count = (size_t)(VEC_LAST(&presolver->codes) - first) + 1;
    const Operand *items = arguments[2].operands + (first - arguments[1].integer);
    int64_t *values = ARENA_ARRAY(&presolver->arena, int64_t, count);
    for (size_t i = 0; i < count; i++) values[i] = model_lower(model, items[i]);
    arguments[1] = argument_integer(first);
    arguments[2] = argument_integers(values, count);
    presolver_remove(presolver, index);
    model_add(presolver->model, KIND_ELEMENT_CONSTANT, arguments);
}

void simplify_element(Presolver *presolver, uint32_t index) {
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(presolver->model, constraint_at(presolver, index), arguments);
    if (!filter_index(presolver, arguments, item_fits)) return;
    const Int64Vec *indices = &presolver->codes;
    Operand first_item = arguments[2].operands[indices->items[0] - arguments[1].integer];
    bool are_fixed = true;
    bool are_same = true;
    for (size_t i = 0; i < indices->count; i++) {
        Operand item = arguments[2].operands[indices->items[i] - arguments[1].integer];
        are_fixed &= model_is_fixed(presolver->model, item);
        are_same &= operand_equals(item, first_item);
    }
    if (are_same) {
        presolver_remove(presolver, index);
        presolver_merge(presolver, first_item, arguments[3].operand);
    } else if (are_fixed) {
        replace_by_constants(presolver, index, arguments);
    } else {
        bound_result(presolver, KIND_ELEMENT, arguments);
    }
}

// With the row or the column fixed, it is an ELEMENT of the other.
void simplify_element_2d(Presolver *presolver, uint32_t index) {
    Model *model = presolver->model;
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(model, constraint_at(presolver, index), arguments);
    size_t columns = (size_t)greatest(arguments[4].integer, 0);
    size_t rows = columns > 0 ? arguments[5].count / columns : 0;
    restrict_index(presolver, arguments[0].operand, arguments[1].integer, rows);
    if (!restrict_index(presolver, arguments[2].operand, arguments[3].integer, columns)) return;
    bool is_row = model_is_fixed(model, arguments[0].operand);
    const Argument *fixed = is_row ? arguments : arguments + 2;
    const Argument *open = is_row ? arguments + 2 : arguments;
    if (!model_is_fixed(model, fixed[0].operand)) return;
    size_t line = (size_t)(model_lower(model, fixed[0].operand) - fixed[1].integer);
    size_t count = is_row ? columns : rows;
    Operand *items = ARENA_ARRAY(&presolver->arena, Operand, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = arguments[5].operands[is_row ? line * columns + i : i * columns + line];
    }
    presolver_remove(presolver, index);
    model_add(model, KIND_ELEMENT,
              (Argument[]){open[0], open[1], argument_operands(items, count), arguments[6]});
}

// Fixed items leave the constraint, and their values leave the other domains.
void simplify_all_different(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(model, constraint_at(presolver, index), arguments);
    OperandVec *open = &presolver->operands;
    Int64Vec *taken = &presolver->codes;
    open->count = taken->count = 0;
    for (size_t i = 0; i < arguments[0].count; i++) {
        Operand item = arguments[0].operands[i];
        if (!model_is_fixed(model, item)) {
            VEC_PUSH(open, item);
        } else if (!int_set_contains(argument_as_set(arguments[1]), model_lower(model, item))) {
            VEC_PUSH(taken, model_lower(model, item));
        }
    }
    IntSet excluded = int_set_of_values(&presolver->arena, taken->items, taken->count);
    for (size_t i = 0; i < open->count; i++) presolver_exclude(presolver, open->items[i], excluded);
    bool has_clash = int_set_size(excluded) < taken->count;
    if (has_clash || open->count < 2) {
        presolver_settle(presolver, index, !has_clash);
    } else if (open->count < arguments[0].count) {
        presolver_store_literals(presolver, index, open);
    }
}

// The arguments of a CUMULATIVE or a DISJUNCTIVE start with one array for each of a task's parts:
// its start, its sizes, and its presence.
static bool is_idle(const Model *model, const Argument *arguments, size_t parts, size_t task,
                    bool needs_size) {
    for (size_t part = needs_size ? 1 : parts - 1; part < parts; part++) {
        if (model_upper(model, arguments[part].operands[task]) == 0) return true;
    }
    return false;
}

// Sizes are not negative, and tasks that are absent or take up nothing leave the constraint.
void simplify_resource(Presolver *presolver, uint32_t index) {
    Model *model = presolver->model;
    Constraint constraint = *constraint_at(presolver, index);
    Argument arguments[MOST_ARGUMENTS];
    constraint_copy_arguments(model, &constraint, &presolver->arena, arguments);
    bool is_cumulative = constraint.kind == KIND_CUMULATIVE;
    size_t parts = is_cumulative ? 4 : 3;
    size_t count = arguments[0].count;
    size_t kept = 0;
    for (size_t task = 0; task < count; task++) {
        for (size_t part = 1; part < parts; part++) {
            presolver_restrict(presolver, arguments[part].operands[task], 0, INTEGER_LIMIT);
        }
        if (is_idle(model, arguments, parts, task, is_cumulative || !arguments[3].integer))
            continue;
        for (size_t part = 0; part < parts; part++) {
            ((Operand *)arguments[part].operands)[kept] = arguments[part].operands[task];
        }
        kept++;
    }
    if (is_cumulative) presolver_restrict(presolver, arguments[4].operand, 0, INTEGER_LIMIT);
    bool is_empty = kept < (is_cumulative ? 1U : 2U);
    if (kept == count && !is_empty) return;
    presolver_remove(presolver, index);
    if (is_empty) return;
    for (size_t part = 0; part < parts; part++) arguments[part].count = (uint32_t)kept;
    model_add(model, constraint.kind, arguments);
    constraint.first_argument = VEC_LAST(&model->constraints).first_argument;
    VEC_LAST(&model->constraints) = constraint;
}
