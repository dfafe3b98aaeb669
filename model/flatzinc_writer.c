// FlatZinc's literals, names and arrays.
#include "model/flatzinc_writer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/arithmetic.h"

enum {
    LONGEST_NUMBER = 32,
    LONGEST_UNNAMED_ARRAY = 8,
    // FlatZinc can only list the members of a set with gaps. Past this many it is written as a
    // union of ranges, as MiniZinc writes it.
    MOST_LISTED_MEMBERS = 1 << 16,
};

void writer_flush(Writer *writer) {
    if (!writer->has_failed && writer->used > 0) {
        writer->has_failed =
            !writer->sink.write(writer->sink.context, writer->buffer, writer->used);
    }
    writer->used = 0;
}

void put_long_text(Writer *writer, const char *text) {
    for (; *text; text++) put_bytes(writer, text, 1);
}

static size_t digit_count(uint64_t value) {
    size_t count = 1;
    for (; value >= 10000; value /= 10000) count += 4;
    return count + (value >= 10) + (value >= 100) + (value >= 1000);
}

static void put_natural(Writer *writer, uint64_t value) {
    if (UNLIKELY(writer->used + LONGEST_NUMBER > WRITER_BUFFER_SIZE)) writer_flush(writer);
    writer->used += digit_count(value);
    char *digit = writer->buffer + writer->used;
    do {
        *--digit = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
}

void put_integer(Writer *writer, int64_t value) {
    if (writer->is_rehearsal) return;
    if (value < 0) put(writer, "-");
    put_natural(writer, value < 0 ? -(uint64_t)value : (uint64_t)value);
}

FloatLiteral flatzinc_float(double value) {
    FloatLiteral literal;
    char *digits = literal.digits;
    snprintf(digits, sizeof literal, "%.15g", value);
    if (strtod(digits, NULL) != value) snprintf(digits, sizeof literal, "%.17g", value);
    if (!strpbrk(digits, ".e")) memcpy(digits + strlen(digits), ".0", sizeof ".0");
    return literal;
}

void put_float(Writer *writer, double value) {
    if (writer->is_rehearsal) return;
    if (isinf(value)) {
        put(writer, value < 0 ? "-infinity" : "infinity");
        return;
    }
    put(writer, flatzinc_float(value).digits);
}

void put_range(Writer *writer, Range range) {
    put_integer(writer, range.lower);
    put(writer, "..");
    put_integer(writer, range.upper);
}

void put_set(Writer *writer, IntSet set) {
    if (writer->is_rehearsal) return;
    if (set.count == 1 || int_set_size(set) > MOST_LISTED_MEMBERS) {
        for (size_t i = 0; i < set.count; i++) {
            if (i > 0) put(writer, " union ");
            put_range(writer, set.ranges[i]);
        }
        return;
    }
    put(writer, "{");
    for (size_t i = 0; i < set.count; i++) {
        for (Wide member = set.ranges[i].lower; member <= set.ranges[i].upper; member++) {
            if (member > int_set_lower(set)) put(writer, ",");
            put_integer(writer, (int64_t)member);
        }
    }
    put(writer, "}");
}

static void put_constant(Writer *writer, Operand operand, VariableType form) {
    const Model *model = writer->model;
    if (model_is_float(model, operand)) {
        put_float(writer, model_variable(model, operand)->lower.real);
    } else if (form == VARIABLE_FLOAT) {
        put_float(writer, (double)model_lower(model, operand));
    } else if (form == VARIABLE_BOOLEAN) {
        put(writer, model_lower(model, operand) != 0 ? "true" : "false");
    } else {
        put_integer(writer, model_lower(model, operand));
    }
}

// A variable is X_7. Its copies end in n if negated, and in b, i or f if of another type.
void put_operand(Writer *writer, Operand operand, VariableType form) {
    uint32_t variable = operand_variable(operand);
    if (writer->is_rehearsal) {
        writer->forms[variable] |= form_bit(form, operand_is_negated(operand));
        return;
    }
    if (model_is_fixed(writer->model, operand)) {
        put_constant(writer, operand, form);
        return;
    }
    put(writer, "X_");
    put_natural(writer, variable);
    if (operand_is_negated(operand)) put(writer, "n");
    if (form != model_variable(writer->model, operand)->type) put_bytes(writer, form_name(form), 1);
}

const char *form_name(VariableType form) {
    static const char *const NAMES[] = {
        [VARIABLE_BOOLEAN] = "bool", [VARIABLE_INTEGER] = "int", [VARIABLE_FLOAT] = "float"};
    return NAMES[form];
}

void put_operands(Writer *writer, const Operand *operands, size_t count, VariableType form) {
    put(writer, "[");
    for (size_t i = 0; i < count; i++) {
        if (i > 0) put(writer, ",");
        put_operand(writer, operands[i], form);
    }
    put(writer, "]");
}

static bool holds_operands(char type) {
    return type == 'V' || type == 'B';
}

static void put_items(Writer *writer, char type, Argument items, VariableType form) {
    if (holds_operands(type)) {
        put_operands(writer, items.operands, items.count, form);
        return;
    }
    if (writer->is_rehearsal) return;
    put(writer, "[");
    for (size_t i = 0; i < items.count; i++) {
        if (i > 0) put(writer, ",");
        if (type == 'I') {
            put_integer(writer, items.integers[i]);
        } else {
            put_float(writer, items.reals[i]);
        }
    }
    put(writer, "]");
}

static void put_array_name(Writer *writer, size_t number) {
    put(writer, "X_a");
    put_integer(writer, (int64_t)number);
}

void put_pooled(Writer *writer, char type, Argument items, VariableType form) {
    if (items.count <= LONGEST_UNNAMED_ARRAY) {
        put_items(writer, type, items, form);
        return;
    }
    int64_t address = (int64_t)((uintptr_t)items.operands + form); // items are aligned to 4 bytes
    uint32_t number = pair_map_get(&writer->array_numbers, items.count, address);
    if (number == PAIR_MAP_ABSENT) {
        pair_map_put(&writer->array_numbers, items.count, address, (uint32_t)writer->arrays.count);
        VEC_PUSH(&writer->arrays, (LongArray){items, type, form, false});
    } else if (writer->is_rehearsal || writer->arrays.items[number].recurs) {
        writer->arrays.items[number].recurs = true;
        put_array_name(writer, number);
        return;
    }
    put_items(writer, type, items, form);
}

void write_recurring_arrays(Writer *writer, bool of_variables) {
    for (size_t i = 0; i < writer->arrays.count; i++) {
        const LongArray *array = &writer->arrays.items[i];
        if (!array->recurs || holds_operands(array->type) != of_variables) continue;
        put(writer, "array [");
        put_range(writer, (Range){1, array->items.count});
        put(writer, of_variables ? "] of var " : "] of ");
        put(writer, form_name(array->form));
        put(writer, ": ");
        put_array_name(writer, i);
        put(writer, " = ");
        put_items(writer, array->type, array->items, array->form);
        put(writer, ";\n");
    }
}
