#include "frontend/output/show.h"

#include "base/json.h"
#include "frontend/output/grid.h"
#include "frontend/output/indices.h"
#include "frontend/output/show_parts.h"
#include "frontend/types/program.h"

static void print_string(const Printer *printer, Value string) {
    if (printer->style == SHOW_JSON) {
        json_append_bytes(printer->text, string.text, string.count);
        return;
    }
    text_append_character(printer->text, '"');
    for (uint32_t i = 0; i < string.count; i++) {
        switch (string.text[i]) {
        case '\n': text_append(printer->text, "\\n"); break;
        case '\t': text_append(printer->text, "\\t"); break;
        case '"': text_append(printer->text, "\\\""); break;
        case '\\': text_append(printer->text, "\\\\"); break;
        default: text_append_character(printer->text, string.text[i]); break;
        }
    }
    text_append_character(printer->text, '"');
}

static void print_list(const Printer *printer, const Array *array, size_t start, size_t count,
                       const Type *type) {
    text_append_character(printer->text, '[');
    for (size_t i = 0; i < count; i++) {
        call_poll(printer->call);
        if (i > 0) text_append(printer->text, ", ");
        print_value(printer, array_item(array, start + i), element_type(type));
    }
    text_append_character(printer->text, ']');
}

// The `count` items from `start` on, as lists within lists from this dimension inwards.
static void print_nested(const Printer *printer, const Array *array, uint32_t dimension,
                         size_t start, size_t count, const Type *type) {
    if (dimension + 1 >= array->dimension_count) {
        print_list(printer, array, start, count, type);
        return;
    }
    size_t size = range_size(array->index_sets[dimension]);
    text_append_character(printer->text, '[');
    for (size_t i = 0; i < size; i++) {
        if (i > 0) text_append(printer->text, ", ");
        print_nested(printer, array, dimension + 1, start + i * (count / size), count / size, type);
    }
    text_append_character(printer->text, ']');
}

static void print_indexed(const Printer *printer, const Array *array, const Type *type) {
    text_append_character(printer->text, '[');
    for (size_t i = 0; i < array->count; i++) {
        call_poll(printer->call);
        if (i > 0) text_append(printer->text, ", ");
        print_integer(printer, array->index_sets[0].lower + (int64_t)i, part_type(type, 0));
        text_append(printer->text, ": ");
        print_value(printer, array_item(array, i), element_type(type));
    }
    text_append_character(printer->text, ']');
}

// Where MiniZinc writes A..C, the members are listed, so that they are still known when the enum
// has changed.
static void print_reshaped(const Printer *printer, const Array *array, const Type *type) {
    text_append_format(printer->text, "array%ud(", array->dimension_count);
    for (uint32_t i = 0; i < array->dimension_count; i++) {
        const Type *index = part_type(type, i);
        if (named_enum(index)) {
            print_int_set(printer, (IntSet){&array->index_sets[i], 1}, index);
        } else {
            show_range(printer->call, printer->text, array->index_sets[i], index, printer->style);
        }
        text_append(printer->text, ", ");
    }
    print_list(printer, array, 0, array->count, type);
    text_append_character(printer->text, ')');
}

static void print_array(const Printer *printer, const Array *array, const Type *type) {
    bool keeps_shape = printer->style == SHOW_DZN;
    if (printer->style == SHOW_JSON) {
        print_nested(printer, array, 0, 0, array->count, type);
    } else if (keeps_shape && array->dimension_count > 1) {
        print_reshaped(printer, array, type);
    } else if (keeps_shape && needs_headings(array, 0, type)) {
        print_indexed(printer, array, type);
    } else {
        print_list(printer, array, 0, array->count, type);
    }
}

static void print_field_name(const Printer *printer, const char *name) {
    if (printer->style == SHOW_JSON) {
        json_append_string(printer->text, name);
    } else {
        show_identifier(printer->text, name);
    }
    text_append(printer->text, ": ");
}

static void print_structure(const Printer *printer, Value structure, const Type *type) {
    bool is_record = type && type->kind == TYPE_RECORD;
    const char *brackets = "()";
    if (printer->style == SHOW_JSON) brackets = is_record ? "{}" : "[]";
    text_append_character(printer->text, brackets[0]);
    for (uint32_t i = 0; i < structure.count; i++) {
        if (i > 0) text_append(printer->text, ", ");
        if (is_record) print_field_name(printer, type->names[i]);
        print_value(printer, structure.fields[i], part_type(type, i));
    }
    bool is_lone_field = structure.count == 1 && !is_record && printer->style != SHOW_JSON;
    if (is_lone_field) text_append_character(printer->text, ',');
    text_append_character(printer->text, brackets[1]);
}

static const Type *argument_type(const AnnotationValue *annotation, uint32_t position) {
    const Expr *source = annotation->source;
    if (!source || source->kind != EXPR_CALL) return NULL;
    ExprList arguments = source->call.arguments;
    return arguments.count == annotation->argument_count ? arguments.items[position]->type : NULL;
}

static void print_annotation(const Printer *printer, const AnnotationValue *annotation) {
    show_identifier(printer->text, annotation->name);
    for (uint32_t i = 0; i < annotation->argument_count; i++) {
        text_append_character(printer->text, i == 0 ? '(' : ',');
        print_value(printer, annotation->arguments[i], argument_type(annotation, i));
    }
    if (annotation->argument_count > 0) text_append_character(printer->text, ')');
}

// While flattening, a variable has only its name in the flat model to show, if that.
static void print_variable(const Printer *printer, Value value) {
    if (value_is_boxed(value)) {
        text_append_character(printer->text, '_');
        return;
    }
    const char *negation = value.kind == VALUE_VAR_BOOL ? "not " : "1-";
    if (operand_is_negated(value.operand)) text_append(printer->text, negation);
    text_append_format(printer->text, "X_%u", operand_variable(value.operand));
    if (value.kind != VALUE_VAR_INT || value.integer == 0) return;
    if (value.integer > 0) text_append_character(printer->text, '+');
    text_append_integer(printer->text, value.integer);
}

// What has no form of its own in JSON is there the string that `show` gives.
static void print_term(const Printer *printer, Value value) {
    if (printer->style == SHOW_JSON) {
        size_t start = printer->text->count;
        print_term(&(Printer){printer->call, printer->text, SHOW_QUOTED}, value);
        size_t length = printer->text->count - start;
        char *shown = arena_copy_text(printer->call->arena, printer->text->items + start, length);
        text_truncate(printer->text, start);
        json_append_bytes(printer->text, shown, length);
    } else if (value.kind == VALUE_ANNOTATION) {
        print_annotation(printer, value.annotation);
    } else {
        print_variable(printer, value);
    }
}

void print_value(const Printer *printer, Value value, const Type *type) {
    Text *text = printer->text;
    switch (value.kind) {
    case VALUE_ABSENT:
        text_append(text, printer->style == SHOW_JSON ? "null" : value.integer ? "_" : "<>");
        break;
    case VALUE_BOOL: text_append(text, value.integer != 0 ? "true" : "false"); break;
    case VALUE_INT: print_integer(printer, value.integer, type); break;
    case VALUE_FLOAT: print_float(printer, value.real); break;
    case VALUE_SET: print_int_set(printer, value_as_set(value), element_type(type)); break;
    case VALUE_FLOAT_SET: print_float_set(printer, value.float_ranges, value.count); break;
    case VALUE_STRING: print_string(printer, value); break;
    case VALUE_TUPLE: print_structure(printer, value, type); break;
    case VALUE_ARRAY: print_array(printer, value.array, type); break;
    default: print_term(printer, value); break;
    }
}

void show_value(const Call *call, Text *text, Value value, const Type *type, ShowStyle style) {
    print_value(&(Printer){call, text, style}, value, type);
}

Value show_to_string(const Call *call, Value value, const Type *type, ShowStyle style) {
    Text *text = call_text(call);
    show_value(call, text, value, type, style);
    return string_from_text(call, text);
}

Value string_from_text(const Call *call, const Text *text) {
    if (text->count >= UINT32_MAX) call_fail(call, "a string may be at most 4 GiB long");
    return value_string(arena_copy_text(call->arena, text_string(text), text->count), text->count);
}

void show_assignment(const Call *call, Text *text, const char *name, Value value,
                     const Type *type) {
    show_identifier(text, name);
    text_append(text, " = ");
    if (value.kind == VALUE_ARRAY && value.array->count == 0) {
        text_append(text, "[]");
    } else if (value.kind == VALUE_ARRAY && value.array->dimension_count == 2) {
        Grid grid = grid_of(call, value.array, type, SHOW_DZN);
        text_append_character(text, '\n');
        grid_append(call, text, &grid);
    } else {
        show_value(call, text, value, type, SHOW_DZN);
    }
    text_append(text, ";\n");
}
