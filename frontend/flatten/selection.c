#include "frontend/flatten/selection.h"

#include "frontend/build/element.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/operands.h"

// With two fixed options, the result is linear in the condition.
static Value select_constant(Evaluator *evaluator, Operand condition, const Value *options) {
    Sum sum = sum_begin(&evaluator->builder);
    Value truth = value_of_literal(condition);
    int64_t step;
    if (!checked_subtract(options[0].integer, options[1].integer, &step)) {
        fail_as_overflow(evaluator);
    }
    add_to_sum(evaluator, &sum, 1, options[1]);
    add_to_sum(evaluator, &sum, step, truth);
    return value_of_sum(evaluator, &sum);
}

static Value select_scalar(Evaluator *evaluator, const Selector *selector, TypeKind kind,
                           const Value *options) {
    Builder *builder = &evaluator->builder;
    size_t count = selector->option_count;
    if (selector->conditions && count == 2 && options[0].kind == VALUE_INT &&
        options[1].kind == VALUE_INT) {
        return select_constant(evaluator, selector->conditions[0], options);
    }
    Operand *operands =
        operands_of_array(evaluator, &(Array){.count = count, .values = (Value *)options});
    if (selector->conditions) {
        return value_of_operand(evaluator, kind,
                                build_cases(builder, selector->conditions, operands, count - 1));
    }
    Subscript subscript = {selector->position, 1, (int64_t)count};
    Partial element = build_element(builder, &subscript, 1, operands, CONTEXT_ROOT);
    return value_of_operand(evaluator, kind, element.value);
}

static Value select_set(Evaluator *evaluator, const Selector *selector, const Value *options) {
    Builder *builder = &evaluator->builder;
    size_t count = selector->option_count;
    const SetVariable **sets = ARENA_ARRAY(&evaluator->arena, const SetVariable *, count);
    for (size_t i = 0; i < count; i++) sets[i] = set_variable_of(evaluator, options[i]);
    if (!selector->conditions) {
        return value_of_set(evaluator, build_set_element(builder, selector->position, sets, count));
    }
    const SetVariable *chosen = sets[count - 1];
    for (size_t i = count - 1; i-- > 0;) {
        chosen = build_set_if(builder, selector->conditions[i], sets[i], chosen);
    }
    return value_of_set(evaluator, chosen);
}

static Value select_fields(Evaluator *evaluator, const Selector *selector, const Type *type,
                           const Value *options) {
    Value *fields = new_values(evaluator, type->count);
    Value *column = new_values(evaluator, selector->option_count);
    for (uint32_t f = 0; f < type->count; f++) {
        for (size_t i = 0; i < selector->option_count; i++) column[i] = options[i].fields[f];
        fields[f] = select_value(evaluator, selector, type->parts[f], column);
    }
    return value_tuple(fields, type->count);
}

static Value select_items(Evaluator *evaluator, const Selector *selector, const Type *type,
                          const Value *options) {
    const Array *shape = options[0].array;
    for (size_t i = 1; i < selector->option_count; i++) {
        if (!arrays_have_same_shape(shape, options[i].array)) {
            raise_error(evaluator, ERROR_EVALUATION,
                        "a variable can only choose among arrays with the same index sets");
        }
    }
    Value *items;
    Value result = value_with_parts(&evaluator->arena, options[0], &items);
    Value *column = new_values(evaluator, selector->option_count);
    for (size_t k = 0; k < shape->count; k++) {
        for (size_t i = 0; i < selector->option_count; i++)
            column[i] = array_item(options[i].array, k);
        items[k] = select_value(evaluator, selector, type->element, column);
    }
    return result;
}

static Value select_content(Evaluator *evaluator, const Selector *selector, const Type *type,
                            const Value *options) {
    switch (type->kind) {
    case TYPE_BOOL:
    case TYPE_INT:
    case TYPE_FLOAT: return select_scalar(evaluator, selector, type->kind, options);
    case TYPE_SET: return select_set(evaluator, selector, options);
    case TYPE_ARRAY: return select_items(evaluator, selector, type, options);
    case TYPE_TUPLE:
    case TYPE_RECORD: return select_fields(evaluator, selector, type, options);
    default:
        raise_error(evaluator, ERROR_UNSUPPORTED,
                    "a variable cannot choose among strings or annotations");
    }
}

static Operand select_presence(Evaluator *evaluator, const Selector *selector,
                               const Value *options) {
    Value *presences = new_values(evaluator, selector->option_count);
    bool is_always_present = true;
    for (size_t i = 0; i < selector->option_count; i++) {
        Operand present = presence_of(evaluator, options[i]);
        presences[i] = value_of_literal(present);
        is_always_present = is_always_present && is_true(present);
    }
    if (is_always_present) return OPERAND_TRUE;
    return literal_of(evaluator, select_scalar(evaluator, selector, TYPE_BOOL, presences));
}

static bool has_content(Value option) {
    return option.kind != VALUE_ABSENT && !value_is_undefined(option);
}

// An option with no content borrows that of another, so that it adds no value to the domain.
Value select_value(Evaluator *evaluator, const Selector *selector, const Type *type,
                   const Value *options) {
    size_t count = selector->option_count;
    size_t content_count = 0;
    Value content = value_absent();
    for (size_t i = 0; i < count; i++) {
        if (!has_content(options[i])) continue;
        content = content_of(options[i]);
        content_count++;
    }
    if (content_count == 0) return content;
    if (content_count > 1) {
        Value *contents = new_values(evaluator, count);
        for (size_t i = 0; i < count; i++) {
            contents[i] = has_content(options[i]) ? content_of(options[i]) : content;
        }
        content = select_content(evaluator, selector, type, contents);
    }
    if (!type->is_opt) return content;
    return value_optional(&evaluator->arena, select_presence(evaluator, selector, options),
                          content);
}
