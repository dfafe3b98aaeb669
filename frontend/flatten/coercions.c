#include "frontend/flatten/coercions.h"

#include "frontend/flatten/float_values.h"
#include "frontend/flatten/memo.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/scans.h"
#include "frontend/flatten/set_operations.h"

Value zero_of_type(const Type *type) {
    switch (type->kind) {
    case TYPE_BOOL: return value_bool(false);
    case TYPE_FLOAT: return value_float(0);
    case TYPE_SET: return value_set((IntSet){0});
    default: return value_int(0);
    }
}

static Value as_integer(Value value) {
    if (value.kind == VALUE_BOOL) value.kind = VALUE_INT;
    if (value.kind == VALUE_VAR_BOOL) value.kind = VALUE_VAR_INT;
    return value;
}

static Value as_float(Evaluator *evaluator, Value value) {
    if (!value_is_variable(value)) {
        double real = value_as_real(value);
        if (value.kind == VALUE_FLOAT) return value;
        return fabs(real) < 0x1p53
                   ? value_float(real)
                   : value_float_meaning(evaluator, real, value_exact(evaluator, value));
    }
    FloatSum sum = float_sum_begin(&evaluator->builder);
    add_to_float_sum(evaluator, &sum, FLOAT_ONE, value);
    return value_of_float_sum(evaluator, &sum);
}

static Value coerce_items(Evaluator *evaluator, Value array, const Type *from, const Type *to) {
    Value *items;
    Value result = value_with_parts(&evaluator->arena, array, &items);
    for (size_t i = 0; i < array.array->count; i++) {
        items[i] = coerce_value(evaluator, array_item(array.array, i), from->element, to->element);
    }
    return result;
}

// The first time is only noted, so that what never comes again takes no memory.
static Value coerce_items_once(Evaluator *evaluator, Value array, const Type *from,
                               const Type *to) {
    Residue print = fingerprint_of(&evaluator->fingerprinter, array);
    print = residue_hashed(residue_hashed(print, (uintptr_t)from), (uintptr_t)to);
    Outcome known;
    bool is_noted = recall(evaluator, print, CONTEXT_ROOT, &known);
    if (is_noted && known.value.kind == VALUE_ARRAY) return known.value;
    Value result = coerce_items(evaluator, array, from, to);
    Outcome kept = remember(evaluator, print, CONTEXT_ROOT,
                            (Outcome){is_noted ? result : value_absent(), OPERAND_TRUE});
    if (!is_noted) return result;
    ((Array *)kept.value.array)->is_lasting = !evaluator->solution;
    return kept.value;
}

static Value coerce_array(Evaluator *evaluator, Value value, const Type *from, const Type *to) {
    if (from->kind == TYPE_SET) {
        value = value_array(array_of_members(evaluator, from->element->kind, value));
    }
    const Array *array = value.array;
    if (array->dimension_count != to->count) { // [] fits any number of dimensions
        Range *empty = ARENA_ARRAY(&evaluator->arena, Range, to->count);
        for (uint32_t i = 0; i < to->count; i++) empty[i] = (Range){1, 0};
        return value_array(array_reshaped(&evaluator->arena, array, empty, to->count));
    }
    if (from->element->kind == TYPE_INT && to->element->kind == TYPE_INT) return value;
    return (note_scan(array) ? coerce_items_once : coerce_items)(evaluator, value, from, to);
}

static Value coerce_fields(Evaluator *evaluator, Value value, const Type *from, const Type *to) {
    Value *fields;
    Value result = value_with_parts(&evaluator->arena, value, &fields);
    for (uint32_t i = 0; i < value.count; i++) {
        fields[i] = coerce_value(evaluator, value.fields[i], from->parts[i], to->parts[i]);
    }
    return result;
}

Value coerce_value(Evaluator *evaluator, Value value, const Type *from, const Type *to) {
    if (from == to || value.kind == VALUE_ABSENT || value_is_undefined(value)) return value;
    if (value.kind == VALUE_VAR_OPT) {
        Value content = coerce_value(evaluator, value.optional->value, from, to);
        return value_optional(&evaluator->arena, value.optional->present, content);
    }
    switch (to->kind) {
    case TYPE_INT: return as_integer(value);
    case TYPE_FLOAT: return as_float(evaluator, value);
    case TYPE_SET:
        if (value.kind != VALUE_SET || to->element->kind != TYPE_FLOAT) return value;
        return float_set_of(evaluator, value);
    case TYPE_ARRAY: return coerce_array(evaluator, value, from, to);
    case TYPE_TUPLE:
    case TYPE_RECORD: return coerce_fields(evaluator, value, from, to);
    default: return value;
    }
}
