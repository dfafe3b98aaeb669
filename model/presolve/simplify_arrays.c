// The rules for array accesses and ALL_DIFFERENT.
#include <assert.h>

#include "model/array_access.h"
#include "model/edit.h"
#include "model/presolve/simplify.h"

// Accesses share their arrays, so reading each in full can take far longer than the model is large.
enum { MOST_POSITIONS_READ = 20000000, POSITIONS_ALWAYS_READ = 256 };

static bool restrict_index(Presolver *presolver, Operand index, int64_t first, size_t count) {
    presolver_restrict(presolver, index, first, (Wide)first + (Wide)count - 1);
    return !presolver->model->inconsistent;
}

// Whether the item at a position can be the result.
static bool fits(const Model *model, const ArrayAccess *access, size_t position) {
    if (access->is_constant)
        return model_domain_contains(model, access->result, access->values[position]);
    Range item_storage;
    Range result_storage;
    return int_set_overlaps(model_domain(model, access->items[position], &item_storage),
                            model_domain(model, access->result, &result_storage));
}

// Leaves the index only values that fit, and lists those in the scratch codes. Returns false if
// the rule must end: none fits, or a long array is not read any more.
static bool filter_index(Presolver *presolver, ArrayAccess access) {
    Operand index = access.index;
    if (!restrict_index(presolver, index, access.first, access.count)) return false;
    Range storage;
    IntSet domain = model_domain(presolver->model, index, &storage);
    uint64_t positions = int_set_size(domain);
    if (positions > POSITIONS_ALWAYS_READ && presolver->positions_read > MOST_POSITIONS_READ)
        return false;
    presolver->positions_read += positions;
    Int64Vec *kept = &presolver->codes;
    kept->count = 0;
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            size_t position = (size_t)(value - access.first);
            if (fits(presolver->model, &access, position)) VEC_PUSH(kept, value);
        }
    }
    presolver->credit -= (int64_t)kept->count;
    if (kept->count < positions) {
        presolver_restrict_to(presolver, index,
                              int_set_of_values(&presolver->arena, kept->items, kept->count));
    }
    return !presolver->model->inconsistent;
}

static void bound_result(Presolver *presolver, uint32_t index, Operand result) {
    WideRange range;
    if (presolver->options->settings.presolve_bounds &&
        function_range(presolver->model, constraint_at(presolver, index), &range)) {
        presolver_restrict(presolver, result, range.lower, range.upper);
    }
}

static int64_t constant_at(ArrayAccess access, int64_t index) {
    assert(index >= access.first && index - access.first < access.count &&
           "the index is confined to the array");
    return access.values[index - access.first];
}

// A table whose values lie on a line is a linear equality.
static bool replace_by_line(Presolver *presolver, uint32_t index, ArrayAccess access) {
    assert(presolver->codes.count > 0 && "the index has a value that fits");
    const Int64Vec *indices = &presolver->codes;
    int64_t start = indices->items[0];
    int64_t height = constant_at(access, start);
    int64_t slope = 0;
    if (indices->count > 1) {
        slope = (constant_at(access, indices->items[1]) - height) / (indices->items[1] - start);
    }
    for (size_t i = 1; i < indices->count; i++) {
        Wide on_line = height + (Wide)slope * (indices->items[i] - start);
        if (constant_at(access, indices->items[i]) != on_line) return false;
    }
    Wide limit = (Wide)slope * start - height;
    if (wide_magnitude(limit) > INTEGER_LIMIT) return false;
    // A steeper line would reach the result's values by bounds only.
    if (magnitude(slope) > 1 && !model_is_binary(presolver->model, access.index)) return false;
    presolver_remove(presolver, index);
    MODEL_LINEAR(presolver->model, KIND_LINEAR_EQ, (int64_t)limit, OPERAND_TRUE,
                 {slope, access.index}, {-1, access.result});
    return true;
}

// A Boolean result says whether the index is among those whose value is 1.
static void replace_by_member(Presolver *presolver, uint32_t index, ArrayAccess access) {
    assert(model_is_binary(presolver->model, access.result) && "the result becomes an enforcer");
    Int64Vec *indices = &presolver->codes;
    size_t count = 0;
    for (size_t i = 0; i < indices->count; i++) {
        if (constant_at(access, indices->items[i]) == 1)
            indices->items[count++] = indices->items[i];
    }
    IntSet ones = int_set_of_values(&presolver->arena, indices->items, count);
    presolver_remove(presolver, index);
    model_add_reified(presolver->model, KIND_MEMBER,
                      (Argument[]){argument_operand(access.index), argument_set(ones)},
                      REIFY_EQUIVALENT, access.result);
}

void simplify_constant_element(Presolver *presolver, uint32_t index) {
    ArrayAccess access = array_access(presolver->model, constraint_at(presolver, index));
    if (!filter_index(presolver, access)) return;
    if (replace_by_line(presolver, index, access)) return;
    if (model_is_binary(presolver->model, access.result)) {
        replace_by_member(presolver, index, access);
    } else {
        bound_result(presolver, index, access.result);
    }
}

// Only the stretch that the index can reach is copied.
static void replace_by_constants(Presolver *presolver, uint32_t index, ArrayAccess access) {
    const Model *model = presolver->model;
    int64_t first = presolver->codes.items[0];
    size_t count = (size_t)(VEC_LAST(&presolver->codes) - first) + 1;
    const Operand *items = access.items + (first - access.first);
    int64_t *values = ARENA_ARRAY(&presolver->arena, int64_t, count);
    for (size_t i = 0; i < count; i++) values[i] = model_lower(model, items[i]);
    ElementConstantArguments element = {
        access.index, first, {values, (uint32_t)count}, access.result};
    presolver_remove(presolver, index);
    model_add_element_constant(presolver->model, KIND_ELEMENT_CONSTANT, element);
}

void simplify_element(Presolver *presolver, uint32_t index) {
    ArrayAccess access = array_access(presolver->model, constraint_at(presolver, index));
    if (!filter_index(presolver, access)) return;
    const Int64Vec *indices = &presolver->codes;
    Operand first_item = access.items[indices->items[0] - access.first];
    bool are_fixed = true;
    bool are_same = true;
    for (size_t i = 0; i < indices->count; i++) {
        Operand item = access.items[indices->items[i] - access.first];
        are_fixed &= model_is_fixed(presolver->model, item);
        are_same &= operand_equals(item, first_item);
    }
    if (are_same) {
        presolver_remove(presolver, index);
        presolver_merge(presolver, first_item, access.result);
    } else if (are_fixed) {
        replace_by_constants(presolver, index, access);
    } else {
        bound_result(presolver, index, access.result);
    }
}

// With the row or the column fixed, it is an ELEMENT of the other.
void simplify_element_2d(Presolver *presolver, uint32_t index) {
    Model *model = presolver->model;
    Element2dArguments matrix = element_2d_arguments(model, constraint_at(presolver, index));
    size_t columns = matrix_columns(matrix);
    restrict_index(presolver, matrix.row, matrix.first_row, matrix_rows(matrix));
    if (!restrict_index(presolver, matrix.column, matrix.first_column, columns)) return;
    bool is_row = model_is_fixed(model, matrix.row);
    if (!is_row && !model_is_fixed(model, matrix.column)) return;
    size_t line = (size_t)(is_row ? model_lower(model, matrix.row) - matrix.first_row
                                  : model_lower(model, matrix.column) - matrix.first_column);
    assert(line < (is_row ? matrix_rows(matrix) : columns) &&
           "the fixed index is within the matrix");
    size_t count = is_row ? columns : matrix_rows(matrix);
    Operand *items = ARENA_ARRAY(&presolver->arena, Operand, count);
    for (size_t i = 0; i < count; i++)
        items[i] = matrix.items.at[is_row ? line * columns + i : i * columns + line];
    ElementArguments element = {is_row ? matrix.column : matrix.row,
                                is_row ? matrix.first_column : matrix.first_row,
                                operand_span(items, count), matrix.result};
    presolver_remove(presolver, index);
    model_add_element(model, KIND_ELEMENT, element);
}

// Fixed items leave the constraint, and their values leave the other domains.
void simplify_all_different(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    AllDifferentArguments different =
        all_different_arguments(model, constraint_at(presolver, index));
    OperandVec *open = &presolver->operands;
    Int64Vec *taken = &presolver->codes;
    open->count = taken->count = 0;
    for (size_t i = 0; i < different.items.count; i++) {
        Operand item = different.items.at[i];
        if (!model_is_fixed(model, item)) {
            VEC_PUSH(open, item);
        } else if (!int_set_contains(different.may_repeat, model_lower(model, item))) {
            VEC_PUSH(taken, model_lower(model, item));
        }
    }
    IntSet excluded = int_set_of_values(&presolver->arena, taken->items, taken->count);
    for (size_t i = 0; i < open->count; i++) presolver_exclude(presolver, open->items[i], excluded);
    bool has_clash = int_set_size(excluded) < taken->count;
    if (has_clash || open->count < 2) {
        presolver_settle(presolver, index, !has_clash);
    } else if (open->count < different.items.count) {
        presolver_store_operands(presolver, index, open);
    }
}
