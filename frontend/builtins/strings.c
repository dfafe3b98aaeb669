// Strings, which are UTF-8, and their layout in fields.
#include <math.h>
#include <string.h>

#include "base/arithmetic.h"
#include "frontend/builtins/tables.h"
#include "frontend/output/grid.h"

enum { WIDEST_FIELD = 1 << 24, FULL_PRECISION = 17, NO_PRECISION = -1 };

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static Value string_length(const Call *call) {
    Value string = call->arguments[0];
    int64_t characters = 0;
    for (uint32_t i = 0; i < string.count; i++) characters += !continues_character(string.text[i]);
    return value_int(characters);
}

// The strings are the last argument, and what comes before them is the separator.
static Value joined(const Call *call) {
    const Array *strings = call->arguments[call->count - 1].array;
    Value separator = call->count > 1 ? call->arguments[0] : value_string("", 0);
    Text *text = call_text(call);
    for (size_t i = 0; i < strings->count; i++) {
        if (i > 0) text_append_bytes(text, separator.text, separator.count);
        text_append_bytes(text, strings->values[i].text, strings->values[i].count);
    }
    return string_from_text(call, text);
}

// Where the piece that begins at `start` ends. With no separator, a piece is one character.
static size_t piece_end(Value string, size_t start, Value separator) {
    if (separator.count == 0) {
        size_t end = start + 1;
        while (end < string.count && continues_character(string.text[end])) end++;
        return end;
    }
    const char *found = strstr(string.text + start, separator.text);
    return found ? (size_t)(found - string.text) : string.count;
}

static Value split(const Call *call) {
    Value string = call->arguments[0];
    Value separator = call->arguments[1];
    Value *pieces = ARENA_ARRAY(call->arena, Value, (size_t)string.count + 1);
    size_t count = 0;
    size_t limit = (size_t)string.count + (separator.count > 0);
    for (size_t start = 0; start < limit;) {
        size_t length = piece_end(string, start, separator) - start;
        pieces[count++] =
            value_string(arena_copy_text(call->arena, string.text + start, length), length);
        start += length + separator.count;
    }
    return value_array(array_from_items(call->arena, pieces, count));
}

typedef struct {
    int64_t width, precision;
} Field;

// The arguments are the width, perhaps the precision, and the value.
static Field field_of(const Call *call) {
    Field field = {finite_argument(call, 0), NO_PRECISION};
    if (call->count == 3) {
        field.precision = finite_argument(call, 1);
        if (field.precision < 0) call_fail(call, "the precision must not be negative");
    }
    if (magnitude(field.width) > WIDEST_FIELD || field.precision > WIDEST_FIELD) {
        call_fail(call, "a width or a precision may be at most %d", WIDEST_FIELD);
    }
    return field;
}

// The precision is the most bytes to keep, and no character is cut.
static Value fitted(const Call *call, Value string, Field field) {
    if (field.precision != NO_PRECISION && field.precision < string.count) {
        string.count = (uint32_t)field.precision;
        while (string.count > 0 && continues_character(string.text[string.count])) string.count--;
    }
    Text *text = call_text(call);
    append_justified(text, string, field.width);
    return string_from_text(call, text);
}

static Value justified_string(const Call *call) {
    return fitted(call, call->arguments[call->count - 1], field_of(call));
}

static Value formatted(const Call *call) {
    Field field = field_of(call);
    Value value = call->arguments[call->count - 1];
    if (value.kind == VALUE_FLOAT && isfinite(value.real)) {
        int precision = field.precision == NO_PRECISION ? FULL_PRECISION : (int)field.precision;
        Text *text = call_text(call);
        text_append_format(text, "%*.*f", (int)field.width, precision, value.real);
        return string_from_text(call, text);
    }
    const Type *type = argument_type(call, call->count - 1);
    bool is_number = type->kind == TYPE_FLOAT || (type->kind == TYPE_INT && !type->enumeration);
    if (is_number) field.precision = NO_PRECISION;
    return fitted(call, show_to_string(call, value, type, SHOW_PLAIN), field);
}

static Value formatted_integer(const Call *call) {
    return fitted(call, show_to_string(call, call->arguments[1], NULL, SHOW_PLAIN), field_of(call));
}

static const Builtin ROWS[] = {
    {"string_length", NULL, string_length},
    {"concat", NULL, joined},
    {"join", NULL, joined},
    {"string_split", NULL, split},
    {"format_justify_string", NULL, justified_string},
    {"format", "i *", formatted},
    {"format", "i i *", formatted},
    {"show_int", NULL, formatted_integer},
    {"show_float", NULL, formatted},
};

const BuiltinTable STRING_BUILTINS = TABLE_OF(ROWS);
