// Numbers, names and the members of enums.
#include <limits.h>
#include <math.h>
#include <string.h>

#include "base/json.h"
#include "frontend/flatten/flatten.h"
#include "frontend/output/show_parts.h"
#include "frontend/syntax/lexer.h"
#include "frontend/types/program.h"

// MiniZinc reads other letters than ASCII's only within quotes.
static bool is_plain_name(const char *name) {
    for (const char *letter = name; *letter; letter++) {
        if ((unsigned char)*letter > SCHAR_MAX) return false;
    }
    Lexer lexer = {name, 0};
    Token token = lexer_next(&lexer);
    return token.kind == TOKEN_NAME && token.length == strlen(name) && name[0] != '\'';
}

void show_identifier(Text *text, const char *name) {
    if (is_plain_name(name)) {
        text_append(text, name);
    } else {
        text_append_format(text, "'%s'", name);
    }
}

static void print_name(const Printer *printer, const char *name) {
    if (printer->style == SHOW_PLAIN) {
        text_append(printer->text, name);
    } else if (printer->style == SHOW_JSON) {
        json_append_string(printer->text, name);
    } else {
        show_identifier(printer->text, name);
    }
}

// JSON has no infinite number, so there it is a string.
static void print_infinity(const Printer *printer, bool is_negative) {
    const char *quote = printer->style == SHOW_JSON ? "\"" : "";
    text_append_format(printer->text, "%s%sinfinity%s", quote, is_negative ? "-" : "", quote);
}

void print_float(const Printer *printer, double value) {
    if (isinf(value)) {
        print_infinity(printer, value < 0);
        return;
    }
    size_t start = printer->text->count;
    text_append_format(printer->text, "%.16g", value);
    if (!strpbrk(printer->text->items + start, ".e")) text_append(printer->text, ".0");
}

static void print_named_member(const Printer *printer, const char *name) {
    bool is_json = printer->style == SHOW_JSON;
    if (is_json) text_append(printer->text, "{\"e\":");
    print_name(printer, name);
    if (is_json) text_append_character(printer->text, '}');
}

static void print_anonymous_member(const Printer *printer, const Enum *enumeration, int64_t value) {
    bool is_json = printer->style == SHOW_JSON;
    text_append(printer->text, is_json ? "{\"e\":" : "to_enum(");
    print_name(printer, enumeration->name);
    text_append(printer->text, is_json ? ", \"i\":" : ",");
    text_append_integer(printer->text, value);
    text_append_character(printer->text, is_json ? '}' : ')');
}

// `rank` counts from 0, and is less than the set's size.
static int64_t member_at(IntSet set, uint64_t rank) {
    const Range *range = set.ranges;
    for (; rank >= range_size(*range); range++) rank -= range_size(*range);
    return range->lower + (int64_t)rank;
}

static void print_constructed_member(const Printer *printer, const EnumPart *part, uint64_t rank) {
    Value arguments = evaluator_value_of_declaration(printer->call->evaluator, part->argument);
    bool is_json = printer->style == SHOW_JSON;
    if (is_json) text_append(printer->text, "{ \"c\" : ");
    print_name(printer, part->name);
    text_append(printer->text, is_json ? ", \"e\" : " : "(");
    print_integer(printer, member_at(value_as_set(arguments), rank), part->argument->type->element);
    text_append_character(printer->text, is_json ? '}' : ')');
}

static void print_member(const Printer *printer, const Enum *enumeration, int64_t value) {
    int64_t first = 1;
    for (uint32_t i = 0; i < enumeration->part_count && value >= first; i++) {
        const EnumPart *part = &enumeration->parts[i];
        int64_t last = evaluator_value_of_declaration(printer->call->evaluator, part->last).integer;
        if (value <= last && part->kind == ENUM_NAMES) {
            print_named_member(printer, part->names[value - first]);
            return;
        }
        if (value <= last && part->kind == ENUM_CONSTRUCTOR) {
            print_constructed_member(printer, part, (uint64_t)(value - first));
            return;
        }
        first = last + 1;
    }
    print_anonymous_member(printer, enumeration, value);
}

void print_integer(const Printer *printer, int64_t value, const Type *type) {
    if (type && type->kind == TYPE_BOOL) {
        text_append(printer->text, value != 0 ? "true" : "false");
    } else if (value == INTEGER_INFINITY || value == -INTEGER_INFINITY) {
        print_infinity(printer, value < 0);
    } else if (type && type->enumeration) {
        print_member(printer, type->enumeration, value);
    } else {
        text_append_integer(printer->text, value);
    }
}

void show_range(const Call *call, Text *text, Range range, const Type *type, ShowStyle style) {
    Printer printer = {call, text, style};
    if (range.lower > range.upper && type && type->enumeration) {
        text_append(text, "{}");
        return;
    }
    print_integer(&printer, range.lower, type);
    text_append(text, "..");
    print_integer(&printer, range.upper, type);
}
