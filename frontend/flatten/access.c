// A variable index sees only the box of the array that the indices' bounds can reach.
#include "frontend/flatten/access.h"

#include <assert.h>
#include <inttypes.h>

#include "frontend/build/element.h"
#include "frontend/build/logic.h"
#include "frontend/flatten/arithmetic.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/polarity.h"
#include "frontend/flatten/scans.h"
#include "frontend/flatten/selection.h"

static const char *name_of(const Expr *access) {
    const Expr *array = access->kind == EXPR_CALL ? access : access->access.array;
    if (array->kind == EXPR_GLOBAL) return array->global->name;
    return array->kind == EXPR_LOCAL && array->local.name ? array->local.name : "the array";
}

NEVER_INLINE static Value out_of_bounds(Evaluator *evaluator, const Expr *expr, int64_t index,
                                        Range index_set) {
    return undefined_at(evaluator, expr->location,
                        "array access out of bounds: %" PRId64 " is not in the index set %" PRId64
                        "..%" PRId64 " of %s",
                        index, index_set.lower, index_set.upper, name_of(expr));
}

static bool range_contains(Range range, int64_t value) {
    return range.lower <= value && value <= range.upper;
}

// Boxes -------------------------------------------------------------------------------------------

// Copies the box's items from one dimension on, and returns the next free position of `part`.
static size_t copy_box(const Array *array, const Range *box, uint32_t dimension, size_t row,
                       Array *part, size_t next) {
    Range index_set = array->index_sets[dimension];
    size_t start = row * range_size(index_set) + (size_t)(box[dimension].lower - index_set.lower);
    size_t end = start + range_size(box[dimension]);
    for (size_t position = start; position < end; position++) {
        if (dimension + 1 < array->dimension_count) {
            next = copy_box(array, box, dimension + 1, position, part, next);
        } else if (array->integers) {
            part->integers[next++] = array->integers[position];
        } else {
            part->values[next++] = array->values[position];
        }
    }
    return next;
}

// The items in a box within the index sets, in one dimension. Adjacent items are not copied.
static Array *items_in_box(Arena *arena, const Array *array, const Range *box) {
    size_t count = 1;
    size_t first = 0;
    size_t last = 0;
    for (uint32_t d = 0; d < array->dimension_count; d++) {
        if (range_size(box[d]) == 0) return array_of_integers(arena, 0);
        Range index_set = array->index_sets[d];
        count *= range_size(box[d]);
        first = first * range_size(index_set) + (size_t)(box[d].lower - index_set.lower);
        last = last * range_size(index_set) + (size_t)(box[d].upper - index_set.lower);
    }
    if (last - first + 1 == count) {
        Array *part = array_reshaped(arena, array, &(Range){1, (int64_t)count}, 1);
        part->count = count;
        part->integers = array->integers ? array->integers + first : NULL;
        part->values = array->integers ? NULL : array->values + first;
        return part;
    }
    Array *part = array->integers ? array_of_integers(arena, count) : array_of_values(arena, count);
    copy_box(array, box, 0, 0, part, 0);
    return part;
}

// Variable indices --------------------------------------------------------------------------------

// The items that an access can reach, and its indices that are not fixed.
typedef struct {
    const Array *items;
    Subscript *subscripts;
    size_t subscript_count;
    Scan *scan; // null unless these items are looked up again and again
} Lookup;

static Subscript subscript_for(Evaluator *evaluator, Value index, Range reach) {
    int64_t size = (int64_t)range_size(reach);
    if (index.kind == VALUE_VAR_INT) {
        return (Subscript){index.operand, reach.lower - index.integer, size};
    }
    return (Subscript){operand_of_value(evaluator, index), reach.lower, size};
}

// Returns false if the access is undefined.
static bool prepare_lookup(Evaluator *evaluator, const Expr *expr, const Array *array,
                           const Value *indices, Lookup *lookup) {
    Range *box = ARENA_ARRAY(&evaluator->arena, Range, array->dimension_count);
    *lookup =
        (Lookup){.subscripts = ARENA_ARRAY(&evaluator->arena, Subscript, array->dimension_count)};
    evaluator->operation = expr;
    for (uint32_t d = 0; d < array->dimension_count; d++) {
        Range index_set = array->index_sets[d];
        Range bounds = integer_bounds(evaluator, indices[d]);
        box[d] =
            (Range){greatest(bounds.lower, index_set.lower), least(bounds.upper, index_set.upper)};
        if (box[d].lower > box[d].upper) {
            out_of_bounds(evaluator, expr, bounds.lower, index_set);
            return false;
        }
        if (bounds.lower == bounds.upper) continue;
        lookup->subscripts[lookup->subscript_count++] =
            subscript_for(evaluator, indices[d], box[d]);
    }
    Scan *scan = lookup->scan = repeated_access(evaluator, array, expr->access.array->type, box);
    if (scan && !scan->is_kept) {
        keep_scan(evaluator, scan, value_array(items_in_box(&evaluator->arena, array, box)));
        scan->notes = item_notes_new(&evaluator->lasting);
    }
    lookup->items = scan ? scan->result.array : items_in_box(&evaluator->arena, array, box);
    return true;
}

static Items items_of(Evaluator *evaluator, const Lookup *lookup) {
    const Array *array = lookup->items;
    Scan *scan = lookup->scan;
    if (array->integers)
        return (Items){.integers = array->integers, .notes = scan ? scan->notes : NULL};
    if (!scan) return (Items){.operands = operands_of_array(evaluator, array)};
    if (!scan->operands) {
        scan->operands = arena_copy(&evaluator->lasting, operands_of_array(evaluator, array),
                                    array->count, sizeof(Operand));
    }
    return (Items){.operands = scan->operands, .notes = scan->notes};
}

static Partial build_lookup(Evaluator *evaluator, const Lookup *lookup, Context context) {
    return build_access(&evaluator->builder, lookup->subscripts, lookup->subscript_count,
                        items_of(evaluator, lookup), context);
}

// Returns false if the access is undefined.
static bool evaluate_lookup(Evaluator *evaluator, const Expr *expr, Context polarity,
                            Lookup *lookup) {
    Value array = evaluate_in_polarity(evaluator, expr->access.array, polarity);
    if (value_is_undefined(array)) return false;
    ExprList indices = expr->access.indices;
    Value *values = new_values(evaluator, indices.count);
    return evaluate_all(evaluator, indices.items, indices.count, values) &&
           prepare_lookup(evaluator, expr, array.array, values, lookup);
}

static Value look_up_structure(Evaluator *evaluator, const Lookup *lookup, const Type *type) {
    Partial position = build_position(&evaluator->builder, lookup->subscripts,
                                      lookup->subscript_count, evaluator->context);
    Value chosen = value_of_partial(evaluator, TYPE_INT, position);
    if (value_is_undefined(chosen)) return chosen;
    if (chosen.kind == VALUE_INT) return lookup->items->values[chosen.integer - 1];
    Selector selector = {.option_count = lookup->items->count, .position = position.value};
    return select_value(evaluator, &selector, type, lookup->items->values);
}

static Value look_up(Evaluator *evaluator, const Lookup *lookup, const Type *type) {
    if (lookup->subscript_count == 0) return array_item(lookup->items, 0);
    bool is_packed = lookup->items->integers != NULL;
    if (!is_packed && (type->is_opt || type->kind > TYPE_FLOAT))
        return look_up_structure(evaluator, lookup, type);
    return value_of_partial(evaluator, is_packed ? TYPE_INT : type->kind,
                            build_lookup(evaluator, lookup, evaluator->context));
}

static bool has_variable_index(const Expr *access) {
    for (uint32_t d = 0; d < access->access.indices.count; d++) {
        if (access->access.indices.items[d]->type->is_var) return true;
    }
    return false;
}

// Finishes an access whose index in one dimension is a variable. The earlier ones select `row`.
NEVER_INLINE static Value finish_with_variable(Evaluator *evaluator, const Expr *expr,
                                               const Array *array, uint32_t dimension, size_t row,
                                               Value index) {
    ExprList indices = expr->access.indices;
    Value *values = new_values(evaluator, indices.count);
    for (uint32_t d = dimension; d-- > 0;) {
        size_t size = range_size(array->index_sets[d]);
        assert(size > 0 && "an earlier index lay in this index set");
        values[d] = value_int(array->index_sets[d].lower + (int64_t)(row % size));
        row /= size;
    }
    values[dimension] = index;
    uint32_t next = dimension + 1;
    Lookup lookup;
    if (value_is_undefined(index) ||
        !evaluate_all(evaluator, indices.items + next, indices.count - next, values + next) ||
        !prepare_lookup(evaluator, expr, array, values, &lookup)) {
        return value_undefined();
    }
    return look_up(evaluator, &lookup, expr->type);
}

Value evaluate_access(Evaluator *evaluator, const Expr *expr) {
    Value subject = evaluate(evaluator, expr->access.array);
    if (value_is_undefined(subject)) return subject;
    const Array *array = subject.array;
    size_t position = 0;
    for (uint32_t d = 0; d < expr->access.indices.count; d++) {
        Value index = evaluate(evaluator, expr->access.indices.items[d]);
        if (UNLIKELY(index.kind != VALUE_INT)) {
            return finish_with_variable(evaluator, expr, array, d, position, index);
        }
        Range index_set = array->index_sets[d];
        if (UNLIKELY(!range_contains(index_set, index.integer))) {
            return out_of_bounds(evaluator, expr, index.integer, index_set);
        }
        position = position * (size_t)(index_set.upper - index_set.lower + 1) +
                   (size_t)(index.integer - index_set.lower);
    }
    return array_item(array, position);
}

static Operand look_up_boolean(Evaluator *evaluator, const Lookup *lookup, Context context) {
    if (lookup->subscript_count == 0) {
        return flatten_value(evaluator, array_item(lookup->items, 0), context);
    }
    Partial item = build_lookup(evaluator, lookup, context);
    return build_and(&evaluator->builder, item.defined, item.value, context);
}

Operand flatten_boolean_access(Evaluator *evaluator, const Expr *expr, Context context) {
    Scope scope = scope_open(evaluator, context);
    if (expr->type->is_var && has_variable_index(expr)) {
        Lookup lookup;
        if (!evaluate_lookup(evaluator, expr, context_reified(context), &lookup)) {
            return scope_close_undefined(evaluator, scope);
        }
        Operand literal = look_up_boolean(evaluator, &lookup, scope_context(evaluator, scope));
        return scope_close(evaluator, scope, literal);
    }
    Value item = evaluate_access(evaluator, expr);
    if (value_is_undefined(item)) return scope_close_undefined(evaluator, scope);
    return scope_close(evaluator, scope,
                       flatten_value(evaluator, item, scope_context(evaluator, scope)));
}

// Fields ------------------------------------------------------------------------------------------

// In a[i].f with a variable index, the other fields are never looked up.
static Value look_up_field(Evaluator *evaluator, const Expr *expr) {
    Lookup lookup;
    if (!evaluate_lookup(evaluator, expr->field.subject, CONTEXT_MIXED, &lookup))
        return value_undefined();
    size_t count = lookup.items->count;
    Value *fields = new_values(evaluator, count);
    for (size_t i = 0; i < count; i++) {
        fields[i] = array_item(lookup.items, i).fields[expr->field.position];
    }
    lookup.items = array_from_items(&evaluator->arena, fields, count);
    lookup.scan = NULL; // its notes are of whole structures
    return look_up(evaluator, &lookup, expr->type);
}

Value evaluate_field(Evaluator *evaluator, const Expr *expr) {
    const Expr *subject = expr->field.subject;
    if (subject->kind == EXPR_ACCESS && has_variable_index(subject)) {
        return look_up_field(evaluator, expr);
    }
    Value structure = evaluate(evaluator, subject);
    return value_is_undefined(structure) ? structure : structure.fields[expr->field.position];
}

// Slices ------------------------------------------------------------------------------------------

static Range range_of_slice(Evaluator *evaluator, const Expr *expr, Value index, Range index_set) {
    if (index.kind != VALUE_SET) return (Range){index.integer, index.integer};
    if (index.count == 0) return (Range){1, 0};
    if (index.count > 1) {
        raise_error_at(evaluator, expr->location, ERROR_EVALUATION,
                       "an array slice must be contiguous");
    }
    Range range = index.ranges[0];
    if (range.lower <= -INTEGER_INFINITY) range.lower = index_set.lower;
    if (range.upper == INTEGER_INFINITY) range.upper = index_set.upper;
    return range;
}

Value slice_array(Evaluator *evaluator, const Expr *expr, const Array *array,
                  const Value *indices) {
    Range *box = ARENA_ARRAY(&evaluator->arena, Range, array->dimension_count);
    Range *kept = ARENA_ARRAY(&evaluator->arena, Range, array->dimension_count);
    uint32_t kept_count = 0;
    for (uint32_t d = 0; d < array->dimension_count; d++) {
        Range index_set = array->index_sets[d];
        box[d] = range_of_slice(evaluator, expr, indices[d], index_set);
        if (indices[d].kind == VALUE_SET) kept[kept_count++] = box[d];
        if (range_size(box[d]) == 0) continue;
        int64_t outermost = box[d].lower < index_set.lower ? box[d].lower : box[d].upper;
        if (!range_contains(index_set, outermost)) {
            return out_of_bounds(evaluator, expr, outermost, index_set);
        }
    }
    Array *items = items_in_box(&evaluator->arena, array, box);
    return value_array(array_reshaped(&evaluator->arena, items, kept, kept_count));
}

Value evaluate_slice(Evaluator *evaluator, const Expr *expr) {
    Value array = evaluate(evaluator, expr->access.array);
    if (value_is_undefined(array)) return array;
    ExprList indices = expr->access.indices;
    Value *values = new_values(evaluator, indices.count);
    if (!evaluate_all(evaluator, indices.items, indices.count, values)) return value_undefined();
    return slice_array(evaluator, expr, array.array, values);
}
