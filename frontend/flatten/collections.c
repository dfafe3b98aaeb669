#include "frontend/flatten/collections.h"

#include <string.h>

#include "base/arithmetic.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/loops.h"
#include "frontend/flatten/polarity.h"
#include "frontend/flatten/set_operations.h"
#include "frontend/flatten/temporaries.h"

// Arrays whose items come with their indices ------------------------------------------------------

// Keys and items alternate in `pairs`. A key is an integer, or a tuple of them.
typedef struct {
    const Value *pairs;
    size_t count;
    uint32_t dimension_count;
} KeyedItems;

static int64_t index_in_key(const KeyedItems *keyed, size_t item, uint32_t dimension) {
    Value key = keyed->pairs[2 * item];
    return key.kind == VALUE_TUPLE ? key.fields[dimension].integer : key.integer;
}

static Range *span_of_keys(Evaluator *evaluator, const KeyedItems *keyed) {
    Range *index_sets = ARENA_ARRAY(&evaluator->arena, Range, keyed->dimension_count);
    Wide size = 1;
    for (uint32_t d = 0; d < keyed->dimension_count; d++) {
        Range span = keyed->count == 0 ? (Range){1, 0} : (Range){INT64_MAX, INT64_MIN};
        for (size_t i = 0; i < keyed->count; i++) {
            span.lower = least(span.lower, index_in_key(keyed, i, d));
            span.upper = greatest(span.upper, index_in_key(keyed, i, d));
        }
        index_sets[d] = span;
        size *= (Wide)span.upper - span.lower + 1;
        if (size > (Wide)keyed->count) {
            raise_error(evaluator, ERROR_EVALUATION, "the array's indices leave a gap");
        }
    }
    return index_sets;
}

static Value array_of_keyed_items(Evaluator *evaluator, const KeyedItems *keyed) {
    Range *index_sets = span_of_keys(evaluator, keyed);
    Value *items = ARENA_ARRAY(&evaluator->arena, Value, keyed->count);
    for (size_t i = 0; i < keyed->count; i++) {
        size_t position = 0;
        for (uint32_t d = 0; d < keyed->dimension_count; d++) {
            position = position * range_size(index_sets[d]) +
                       (size_t)(index_in_key(keyed, i, d) - index_sets[d].lower);
        }
        if (items[position].kind != VALUE_UNSET) {
            raise_error(evaluator, ERROR_EVALUATION, "the array is given two items for one index");
        }
        items[position] = keyed->pairs[2 * i + 1];
    }
    Array *array = array_from_items(&evaluator->arena, items, keyed->count);
    return value_array(
        array_reshaped(&evaluator->arena, array, index_sets, keyed->dimension_count));
}

// Literals ----------------------------------------------------------------------------------------

Value evaluate_set_literal(Evaluator *evaluator, const Expr *expr) {
    Value *members = new_values(evaluator, expr->list.count);
    if (!evaluate_all(evaluator, expr->list.items, expr->list.count, members)) {
        return value_undefined();
    }
    return set_of_members(evaluator, expr->type->element->kind, members, expr->list.count);
}

Value evaluate_tuple_literal(Evaluator *evaluator, const Expr *expr) {
    Value *fields = new_values(evaluator, expr->list.count);
    if (!evaluate_all(evaluator, expr->list.items, expr->list.count, fields)) {
        return value_undefined();
    }
    return value_tuple(fields, expr->list.count);
}

static Value with_keys(Evaluator *evaluator, const Expr *expr, const Array *items) {
    Value *pairs = new_values(evaluator, 2 * items->count);
    for (size_t i = 0; i < items->count; i++) {
        pairs[2 * i] = evaluate(evaluator, expr->array->keys[i]);
        if (value_is_undefined(pairs[2 * i])) return value_undefined();
        pairs[2 * i + 1] = array_item(items, i);
    }
    evaluator->operation = expr;
    return array_of_keyed_items(evaluator, &(KeyedItems){pairs, items->count, expr->type->count});
}

static Value with_sizes(Evaluator *evaluator, const Expr *expr, const Array *items) {
    uint32_t dimension_count = expr->type->count;
    if (dimension_count == 1) return value_array(items);
    Range *index_sets = ARENA_ARRAY(&evaluator->arena, Range, dimension_count);
    for (uint32_t d = 0; d < dimension_count; d++) {
        index_sets[d] = (Range){1, d < AST_MOST_LITERAL_DIMENSIONS ? expr->array->sizes[d] : 0};
    }
    return value_array(array_reshaped(&evaluator->arena, items, index_sets, dimension_count));
}

// Null if an item is undefined.
static Array *items_of_literal(Evaluator *evaluator, const Expr *expr, Context polarity) {
    const ArrayLiteral *literal = expr->array;
    Arena *arena = &evaluator->arena;
    if (literal->integers) {
        Array *shared = array_of_integers(arena, 0);
        shared->count = literal->count;
        shared->index_sets[0].upper = literal->count;
        shared->integers = (int64_t *)literal->integers;
        return shared;
    }
    Array *array = array_of_values(arena, literal->count);
    for (uint32_t i = 0; i < literal->count; i++) {
        array->values[i] = evaluate_in_polarity(evaluator, literal->items[i], polarity);
        if (value_is_undefined(array->values[i])) return NULL;
    }
    const Type *element = expr->type->element;
    bool can_pack = element->kind == TYPE_INT && !element->is_var && !element->is_opt;
    return can_pack ? array_from_items(arena, array->values, array->count) : array;
}

Value evaluate_array_literal(Evaluator *evaluator, const Expr *expr, Context polarity) {
    const Array *items = items_of_literal(evaluator, expr, polarity);
    if (!items) return value_undefined();
    if (expr->array->keys) return with_keys(evaluator, expr, items);
    return with_sizes(evaluator, expr, items);
}

// Comprehensions ----------------------------------------------------------------------------------

typedef struct {
    Loop loop;
    Context polarity;
} Collector;

static inline bool collect(Evaluator *evaluator, Loop *loop, const Expr *expr) {
    ArenaMark mark = arena_mark(&evaluator->arena);
    Value item = evaluate_in_polarity(evaluator, expr, ((const Collector *)loop)->polarity);
    item = release_all_but(evaluator, mark, item);
    VEC_PUSH(&evaluator->items, item);
    loop->kept_count += value_is_boxed(item);
    return !value_is_undefined(item);
}

static LoopStatus collect_item(Evaluator *evaluator, Loop *loop) {
    const Comprehension *comprehension = loop->comprehension;
    if (comprehension->key && !collect(evaluator, loop, comprehension->key)) return LOOP_UNDEFINED;
    return collect(evaluator, loop, comprehension->body) ? LOOP_GOES_ON : LOOP_UNDEFINED;
}

Value evaluate_comprehension(Evaluator *evaluator, const Expr *expr, Context polarity) {
    VEC_RESERVE(&evaluator->items, 1);
    size_t first = evaluator->items.count;
    Collector collector = {
        {.comprehension = expr->comprehension, .visit = collect_item, .makes_array = true},
        polarity};
    LoopStatus status = run_loop(evaluator, &collector.loop);
    const Value *items = evaluator->items.items + first;
    size_t count = evaluator->items.count - first;
    evaluator->items.count = first;
    evaluator->operation = expr;
    if (status == LOOP_UNDEFINED) return value_undefined();
    if (expr->type->kind == TYPE_SET) {
        return set_of_members(evaluator, expr->type->element->kind, items, count);
    }
    if (expr->comprehension->key) {
        return array_of_keyed_items(evaluator, &(KeyedItems){items, count / 2, expr->type->count});
    }
    return value_array(array_from_items(&evaluator->arena, items, count));
}

// Concatenation -----------------------------------------------------------------------------------

static Value concatenate_strings(Evaluator *evaluator, Value left, Value right) {
    size_t length = (size_t)left.count + right.count;
    if (length > UINT32_MAX)
        raise_error(evaluator, ERROR_EVALUATION, "the string is longer than 4 GiB");
    char *text = arena_allocate_raw(&evaluator->arena, length + 1);
    memcpy(text, left.text, left.count);
    memcpy(text + left.count, right.text, right.count);
    text[length] = '\0';
    return value_string(text, length);
}

Value concatenate(Evaluator *evaluator, Value left, Value right) {
    if (left.kind == VALUE_STRING) return concatenate_strings(evaluator, left, right);
    const Array *front = left.array;
    const Array *back = right.array;
    if (front->integers && back->integers) {
        Array *whole = array_of_integers(&evaluator->arena, front->count + back->count);
        memcpy(whole->integers, front->integers, front->count * sizeof(int64_t));
        memcpy(whole->integers + front->count, back->integers, back->count * sizeof(int64_t));
        return value_array(whole);
    }
    Array *whole = array_of_values(&evaluator->arena, front->count + back->count);
    for (size_t i = 0; i < front->count; i++) whole->values[i] = array_item(front, i);
    for (size_t i = 0; i < back->count; i++) whole->values[front->count + i] = array_item(back, i);
    return value_array(whole);
}
