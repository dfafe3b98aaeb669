#include "base/json.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "base/encoding.h"
#include "base/unicode.h"

enum { DEEPEST_NESTING = 500, UNIT_DIGITS = 4 };

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Sources *sources;
    uint32_t source;
    const char *start, *next;
    uint32_t depth;
    VEC(Json) pending; // the items, or the keys and values, of the open arrays and objects
    Text scratch;
} JsonParser;

static Location span_from(const JsonParser *parser, const char *first) {
    return (Location){parser->source, (uint32_t)(first - parser->start),
                      (uint32_t)(parser->next - first)};
}

static bool refuse(JsonParser *parser, const char *first, const char *message) {
    return report_error(parser->diagnostics, ERROR_JSON, span_from(parser, first), "%s", message);
}

static bool next_is_decoded(const JsonParser *parser) {
    Location next = {parser->source, (uint32_t)(parser->next - parser->start), 1};
    return require_decoded(parser->diagnostics, parser->sources, next);
}

static bool expected(JsonParser *parser, const char *wanted) {
    if (!next_is_decoded(parser)) return false;
    text_truncate(&parser->scratch, 0);
    text_append_format(&parser->scratch, "expected %s, but found ", wanted);
    unicode_describe(&parser->scratch, parser->next);
    text_append(&parser->scratch,
                decimal_comma_advice(parser->start, (size_t)(parser->next - parser->start)));
    return refuse(parser, parser->next, parser->scratch.items);
}

static void skip_space(JsonParser *parser) {
    for (;;) {
        char next = *parser->next;
        if (next == ' ' || next == '\n' || next == '\t') {
            parser->next++;
        } else if (next == '%' || (next == '/' && parser->next[1] == '/')) {
            parser->next += strcspn(parser->next, "\n");
        } else if (next == '/' && parser->next[1] == '*' && strstr(parser->next + 2, "*/")) {
            parser->next = strstr(parser->next + 2, "*/") + 2;
        } else {
            return;
        }
    }
}

static bool accept(JsonParser *parser, char character) {
    if (*parser->next != character) return false;
    parser->next++;
    return true;
}

static bool accept_word(JsonParser *parser, const char *word) {
    if (strncmp(parser->next, word, strlen(word)) != 0) return false;
    parser->next += strlen(word);
    return true;
}

static bool skip_digits(JsonParser *parser) {
    const char *first = parser->next;
    while (*parser->next >= '0' && *parser->next <= '9') parser->next++;
    return parser->next > first || expected(parser, "a digit");
}

static bool parse_number(JsonParser *parser, Json *value) {
    const char *first = parser->next;
    accept(parser, '-');
    if (!skip_digits(parser)) return false;
    const char *whole_end = parser->next;
    if (accept(parser, '.') && !skip_digits(parser)) return false;
    if (accept(parser, 'e') || accept(parser, 'E')) {
        if (!accept(parser, '+')) accept(parser, '-');
        if (!skip_digits(parser)) return false;
    }
    value->kind = parser->next == whole_end ? JSON_INTEGER : JSON_FLOAT;
    if (value->kind == JSON_FLOAT) {
        value->real = strtod(first, NULL);
        return isfinite(value->real) ||
               refuse(parser, first, "this number is too large for a float");
    }
    errno = 0;
    value->integer = strtoll(first, NULL, 10);
    return errno == 0 || refuse(parser, first, "this integer does not fit in 64 bits");
}

static bool parse_unit(JsonParser *parser, uint32_t *unit) {
    char digits[UNIT_DIGITS + 1] = "";
    for (int i = 0; i < UNIT_DIGITS && isxdigit((unsigned char)*parser->next); i++)
        digits[i] = *parser->next++;
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    return digits[UNIT_DIGITS - 1] != '\0' || expected(parser, "a hexadecimal digit");
}

static bool parse_unicode_escape(JsonParser *parser, const char *first) {
    uint32_t code_point;
    if (!parse_unit(parser, &code_point)) return false;
    if (utf16_is_high_surrogate(code_point) && accept_word(parser, "\\u")) {
        uint32_t low;
        if (!parse_unit(parser, &low)) return false;
        if (utf16_is_low_surrogate(low)) code_point = utf16_combine(code_point, low);
    }
    if (utf16_is_high_surrogate(code_point) || utf16_is_low_surrogate(code_point)) {
        return refuse(parser, first, "this is half of a surrogate pair");
    }
    if (code_point == 0) return refuse(parser, first, "a string cannot hold a null character");
    utf8_append(&parser->scratch, code_point);
    return true;
}

static const char escape_letters[] = "\"\\bfnrt/";
static const char escaped_characters[] = "\"\\\b\f\n\r\t/";

static bool parse_escape(JsonParser *parser) {
    const char *first = parser->next++;
    if (accept(parser, 'u')) return parse_unicode_escape(parser, first);
    const char *letter = *parser->next ? strchr(escape_letters, *parser->next) : NULL;
    if (!letter) return expected(parser, "one of \" \\ / b f n r t u after a backslash");
    text_append_character(&parser->scratch, escaped_characters[letter - escape_letters]);
    parser->next++;
    return true;
}

static bool refuse_open_string(JsonParser *parser, const char *first) {
    if (!next_is_decoded(parser)) return false;
    refuse(parser, first, "this string has no closing quote");
    return report_character(parser->diagnostics,
                            unicode_find_curly_quote(first, (size_t)(parser->next - first)));
}

static bool parse_string(JsonParser *parser, Json *value) {
    const char *first = parser->next++;
    text_truncate(&parser->scratch, 0);
    for (;;) {
        size_t plain = strcspn(parser->next, "\"\\\n" UNDECODED);
        text_append_bytes(&parser->scratch, parser->next, plain);
        parser->next += plain;
        if (accept(parser, '"')) break;
        if (*parser->next != '\\') return refuse_open_string(parser, first);
        if (!parse_escape(parser)) return false;
    }
    value->kind = JSON_STRING;
    value->count = (uint32_t)parser->scratch.count;
    value->string = arena_copy_text(parser->arena, parser->scratch.items, value->count);
    return true;
}

static bool parse_value(JsonParser *parser, Json *value);

static bool push_value(JsonParser *parser) {
    Json value;
    if (!parse_value(parser, &value)) return false;
    VEC_PUSH(&parser->pending, value);
    return true;
}

static bool push_key(JsonParser *parser) {
    if (*parser->next != '"') return expected(parser, "a name in double quotes");
    return push_value(parser) && (accept(parser, ':') || expected(parser, "':'"));
}

static bool parse_container(JsonParser *parser, Json *value) {
    const char *first = parser->next++;
    if (++parser->depth > DEEPEST_NESTING) {
        return report_error(parser->diagnostics, ERROR_JSON, span_from(parser, first),
                            "this is nested too deeply: the limit is %d levels", DEEPEST_NESTING);
    }
    bool is_object = *first == '{';
    char closer = is_object ? '}' : ']';
    size_t base = parser->pending.count;
    for (skip_space(parser); !accept(parser, closer); skip_space(parser)) {
        if ((is_object && !push_key(parser)) || !push_value(parser)) return false;
        if (!accept(parser, ',') && *parser->next != closer) {
            return expected(parser, is_object ? "',' or '}'" : "',' or ']'");
        }
    }
    size_t count = parser->pending.count - base;
    value->kind = is_object ? JSON_OBJECT : JSON_ARRAY;
    value->count = (uint32_t)(is_object ? count / 2 : count);
    _Static_assert(sizeof(JsonMember) == 2 * sizeof(Json), "members are copied as pairs of items");
    if (count > 0) {
        value->items = arena_copy(parser->arena, parser->pending.items + base, count, sizeof(Json));
    }
    parser->pending.count = base;
    parser->depth--;
    return true;
}

static bool parse_bare_value(JsonParser *parser, Json *value) {
    char first = *parser->next;
    if (first == '-' || (first >= '0' && first <= '9')) return parse_number(parser, value);
    if (first == '"') return parse_string(parser, value);
    if (first == '[' || first == '{') return parse_container(parser, value);
    if (accept_word(parser, "null")) return true;
    value->kind = JSON_BOOLEAN;
    value->boolean = accept_word(parser, "true");
    return value->boolean || accept_word(parser, "false") || expected(parser, "a value");
}

static bool parse_value(JsonParser *parser, Json *value) {
    skip_space(parser);
    const char *first = parser->next;
    *value = (Json){0};
    if (!parse_bare_value(parser, value)) return false;
    value->location = span_from(parser, first);
    skip_space(parser);
    return true;
}

static const Json *parse_from(JsonParser *parser, bool must_end) {
    Json *value = ARENA_NEW(parser->arena, Json);
    bool parsed = parse_value(parser, value) &&
                  (!must_end || *parser->next == '\0' || expected(parser, "the end of the file"));
    VEC_FREE(&parser->pending);
    VEC_FREE(&parser->scratch);
    return parsed ? value : NULL;
}

static JsonParser parser_at(Arena *arena, const Sources *sources, Location start,
                            Diagnostics *diagnostics) {
    const char *text = source_at(sources, start.source)->text;
    return (JsonParser){.arena = arena,
                        .diagnostics = diagnostics,
                        .sources = sources,
                        .source = start.source,
                        .start = text,
                        .next = text + start.offset};
}

const Json *json_parse(Arena *arena, const Sources *sources, uint32_t source,
                       Diagnostics *diagnostics) {
    JsonParser parser = parser_at(arena, sources, (Location){.source = source}, diagnostics);
    return parse_from(&parser, true);
}

const Json *json_parse_next(Arena *arena, const Sources *sources, Location *rest,
                            Diagnostics *diagnostics) {
    JsonParser parser = parser_at(arena, sources, *rest, diagnostics);
    const Json *value = parse_from(&parser, false);
    rest->offset = (uint32_t)(parser.next - parser.start);
    rest->length = source_at(sources, rest->source)->length - rest->offset;
    return value;
}

bool json_starts_object(const char *text) {
    JsonParser parser = {.next = text};
    skip_space(&parser);
    return *parser.next == '{';
}

const Json *json_member(const Json *object, const char *key) {
    if (object->kind != JSON_OBJECT) return NULL;
    for (uint32_t i = 0; i < object->count; i++) {
        if (strcmp(object->members[i].key.string, key) == 0) return &object->members[i].value;
    }
    return NULL;
}

const char *json_kind_words(JsonKind kind) {
    static const char *const words[] = {
        [JSON_NULL] = "null",       [JSON_BOOLEAN] = "a Boolean", [JSON_INTEGER] = "an integer",
        [JSON_FLOAT] = "a float",   [JSON_STRING] = "a string",   [JSON_ARRAY] = "an array",
        [JSON_OBJECT] = "an object"};
    return words[kind];
}

static void append_escaped(Text *text, char character) {
    const char *escaped = character ? strchr(escaped_characters, character) : NULL;
    if (escaped) {
        text_append_format(text, "\\%c", escape_letters[escaped - escaped_characters]);
    } else if ((unsigned char)character >= 0x80) {
        text_append(text, "\\ufffd");
    } else {
        text_append_format(text, "\\u%04x", (unsigned char)character);
    }
}

// Of the character at `bytes`, or zero if its first byte needs an escape. JSON is UTF-8, so a byte
// that is not, as in an old file name, is written as the replacement character.
static size_t plain_length(const char *bytes, size_t count) {
    if ((unsigned char)*bytes < 0x80) return *bytes >= ' ' && *bytes != '"' && *bytes != '\\';
    char character[UTF8_LONGEST + 1] = "";
    memcpy(character, bytes, count < UTF8_LONGEST ? count : UTF8_LONGEST);
    uint32_t code_point;
    return utf8_decode(character, &code_point);
}

void json_append_bytes(Text *text, const char *bytes, size_t count) {
    text_append_character(text, '"');
    size_t plain_start = 0;
    for (size_t i = 0; i < count;) {
        size_t length = plain_length(bytes + i, count - i);
        i += length;
        if (length > 0) continue;
        text_append_bytes(text, bytes + plain_start, i - plain_start);
        append_escaped(text, bytes[i]);
        plain_start = ++i;
    }
    if (plain_start < count) text_append_bytes(text, bytes + plain_start, count - plain_start);
    text_append_character(text, '"');
}

void json_append_string(Text *text, const char *string) {
    json_append_bytes(text, string, strlen(string));
}

// A line end in JSON is never inside a string.
void json_append_on_one_line(Text *text, const char *json) {
    for (; *json; json++) {
        if (*json != '\n') text_append_character(text, *json);
    }
}
