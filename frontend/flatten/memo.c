#include "frontend/flatten/memo.h"

#include <string.h>

#include "base/hash.h"
#include "frontend/flatten/linear_value.h"
#include "frontend/flatten/operands.h"

static void absorb(Fingerprint *print, uint64_t word) {
    print->first = hash_scramble(print->first ^ word) + 1;
    print->second = hash_combine(print->second + print->first, word);
}

static void absorb_real(Fingerprint *print, double real) {
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    absorb(print, bits);
}

static void absorb_text(Fingerprint *print, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) absorb(print, (unsigned char)text[i]);
}

static void absorb_ranges(Fingerprint *print, const Range *ranges, size_t count) {
    for (size_t i = 0; i < count; i++) {
        absorb(print, (uint64_t)ranges[i].lower);
        absorb(print, (uint64_t)ranges[i].upper);
    }
}

static void absorb_value(Fingerprint *print, Value value);

static void absorb_array(Fingerprint *print, const Array *array) {
    absorb_ranges(print, array->index_sets, array->dimension_count);
    absorb(print, array->is_lasting);
    if (array->is_lasting) {
        absorb(print, array->integers ? (uintptr_t)array->integers : (uintptr_t)array->values);
        return;
    }
    for (size_t i = 0; i < array->count; i++) absorb_value(print, array_item(array, i));
}

static void absorb_linear(Fingerprint *print, const LinearValue *linear) {
    absorb(print, linear->count);
    absorb(print, (uint64_t)linear->constant);
    for (size_t i = 0; i < linear->count; i++) {
        absorb(print, (uint64_t)linear->terms[i].coefficient);
        absorb(print, linear->terms[i].operand.code);
    }
}

static void absorb_float_linear(Fingerprint *print, const FloatLinearValue *linear) {
    absorb(print, linear->count);
    absorb_real(print, linear->constant);
    for (size_t i = 0; i < linear->count; i++) {
        absorb_real(print, linear->terms[i].coefficient);
        absorb(print, linear->terms[i].operand.code);
    }
}

static void absorb_parts(Fingerprint *print, Value value) {
    size_t count;
    const Value *parts = value_parts(value, &count);
    absorb(print, count);
    for (size_t i = 0; i < count; i++) absorb_value(print, parts[i]);
}

static void absorb_value(Fingerprint *print, Value value) {
    absorb(print, (uint64_t)value.kind << 32 | value.count);
    switch (value.kind) {
    case VALUE_SET: absorb_ranges(print, value.ranges, value.count); break;
    case VALUE_FLOAT_SET:
        absorb_text(print, (const char *)value.float_ranges, value.count * sizeof(FloatRange));
        break;
    case VALUE_STRING: absorb_text(print, value.text, value.count); break;
    case VALUE_ARRAY: absorb_array(print, value.array); break;
    case VALUE_TUPLE: absorb_parts(print, value); break;
    case VALUE_ANNOTATION:
        absorb_text(print, value.annotation->name, strlen(value.annotation->name) + 1);
        absorb_parts(print, value);
        break;
    case VALUE_LINEAR: absorb_linear(print, value.linear); break;
    case VALUE_FLOAT_LINEAR: absorb_float_linear(print, value.float_linear); break;
    case VALUE_VAR_SET: absorb(print, (uintptr_t)value.var_set); break;
    case VALUE_VAR_OPT:
        absorb(print, value.optional->present.code);
        absorb_value(print, value.optional->value);
        break;
    default: absorb(print, (uint64_t)value.integer);
    }
}

Fingerprint fingerprint_of_value(Value value) {
    Fingerprint print = {0};
    absorb_value(&print, value);
    return print;
}

Fingerprint fingerprint_of_call(const Function *function, const Value *arguments) {
    Fingerprint print = fingerprint_of_value(value_tuple(arguments, function->parameter_count));
    absorb(&print, function->index);
    return print;
}

void remember(Evaluator *evaluator, Fingerprint call, Context context, Outcome outcome) {
    absorb(&call, context);
    ValueVec *remembered = &evaluator->remembered;
    pair_map_put(&evaluator->memo, (uint32_t)call.second, (int64_t)call.first,
                 (uint32_t)remembered->count);
    VEC_PUSH(remembered, value_copy(&evaluator->lasting, outcome.value));
    VEC_PUSH(remembered, value_of_literal(outcome.defined));
}

static bool recall_in(const Evaluator *evaluator, Fingerprint call, Context context,
                      Outcome *outcome) {
    absorb(&call, context);
    uint32_t place = pair_map_get(&evaluator->memo, (uint32_t)call.second, (int64_t)call.first);
    if (place == PAIR_MAP_ABSENT) return false;
    const Value *entry = &evaluator->remembered.items[place];
    *outcome = (Outcome){entry[0], literal_of(evaluator, entry[1])};
    return true;
}

// What was posted, or fully reified, serves every context.
bool recall(const Evaluator *evaluator, Fingerprint call, Context context, Outcome *outcome) {
    return recall_in(evaluator, call, CONTEXT_ROOT, outcome) ||
           recall_in(evaluator, call, CONTEXT_MIXED, outcome) ||
           recall_in(evaluator, call, context, outcome);
}
