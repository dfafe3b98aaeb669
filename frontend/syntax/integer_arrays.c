// The fast path for data: a list or matrix of plain integers is read straight from the characters,
// with no tokens and no nodes. At anything else it gives up, and the general parser starts over.
#include <string.h>

#include "frontend/syntax/grammar.h"

enum { DIGITS_THAT_ALWAYS_FIT = 18 };

static const char *skip_blanks(const char *next) {
    for (;; next++) {
        if (*next == '%') next += strcspn(next, "\n");
        if (*next != ' ' && *next != '\n' && *next != '\t') return next;
    }
}

// Returns the end of the integer, or null if there is none. Calling strtoll here would double the
// time that a large data file takes to read.
static const char *scan_integer(const char *next, int64_t *value) {
    bool is_negative = *next == '-';
    const char *digits = next += is_negative;
    uint64_t magnitude = 0;
    for (; *next >= '0' && *next <= '9'; next++)
        magnitude = magnitude * 10 + (uint64_t)(*next - '0');
    if (next == digits || next - digits > DIGITS_THAT_ALWAYS_FIT) return NULL;
    *value = is_negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return next;
}

// Reads integers for as long as commas part them, and returns where they end.
static const char *scan_row(Parser *parser, const char *next) {
    for (;; next++) {
        int64_t value;
        next = skip_blanks(next);
        const char *end = scan_integer(next, &value);
        if (!end) return next;
        VEC_PUSH(&parser->integers, value);
        next = skip_blanks(end);
        if (*next != ',') return next;
    }
}

// Each returns the end of the literal, or null.
static const char *scan_list(Parser *parser, const char *next, AstArray *shape) {
    next = scan_row(parser, next);
    *shape = (AstArray){.dimension_count = 1, .sizes = {(uint32_t)parser->integers.count}};
    return *next == ']' ? next + 1 : NULL;
}

static const char *scan_matrix(Parser *parser, const char *next, AstArray *shape) {
    *shape = (AstArray){.dimension_count = 2};
    for (; *next != ']'; next++) {
        size_t before = parser->integers.count;
        next = scan_row(parser, next);
        uint32_t length = (uint32_t)(parser->integers.count - before);
        if (*next != '|') return NULL;
        if (length == 0) return next[1] == ']' ? next + 2 : NULL;
        if (shape->sizes[0]++ > 0 && length != shape->sizes[1]) return NULL;
        shape->sizes[1] = length;
        poll_stop(parser);
    }
    return next + 1;
}

Ast *try_integer_array(Parser *parser) {
    const char *text = parser->lexer.text;
    const char *inside = text + parser->lexer.offset;
    AstArray shape;
    parser->integers.count = 0;
    const char *end = at(parser, TOKEN_LEFT_BRACKET) ? scan_list(parser, inside, &shape)
                                                     : scan_matrix(parser, inside, &shape);
    if (!end || parser->integers.count == 0) return NULL;

    Arena *arena = parser->request.arena;
    uint32_t start = parser->token.offset;
    shape.count = (uint32_t)parser->integers.count;
    shape.integers = arena_copy(arena, parser->integers.items, shape.count, sizeof(int64_t));
    restart_at(parser, (uint32_t)(end - text));
    Ast *array = new_ast(parser, AST_ARRAY, span_from(parser, start));
    array->array = arena_copy(arena, &shape, 1, sizeof shape);
    return array;
}
