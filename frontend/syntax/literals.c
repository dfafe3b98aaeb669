// Numbers and strings.
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/syntax/grammar.h"

Ast *parse_number(Parser *parser) {
    Token token = parser->token;
    Ast *number = new_ast(parser, AST_INT, token_location(parser));
    if (token.kind == TOKEN_FLOAT_LITERAL) {
        number->kind = AST_FLOAT;
        number->real = strtod(parser->lexer.text + token.offset, NULL);
        if (!isfinite(number->real)) {
            fail_at(parser, number->location, "this number is too large for a float");
        }
    } else if (token.integer > INT64_MAX) {
        fail_at(parser, number->location, "integer overflow: this number does not fit in 64 bits");
    } else {
        number->integer = (int64_t)token.integer;
    }
    if (number->kind == AST_INT && number->integer == INT64_MAX) {
        report_warning(parser->request.diagnostics, number->location,
                       "the largest 64-bit integer is taken for infinity");
    }
    advance(parser);
    return number;
}

// Reads at most `most_digits`, and returns their end.
static const char *decode_byte(const char *at, int radix, size_t most_digits, Text *decoded) {
    char digits[sizeof "377"] = "";
    memcpy(digits, at, strnlen(at, most_digits));
    text_append_character(decoded, (char)strtol(digits, NULL, radix));
    return at + (skip_digits(digits, radix) - digits);
}

// `at` follows a backslash. Returns the end of the escape.
static const char *decode_escape(Parser *parser, const char *at) {
    static const char letters[] = "ntr\"'\\";
    static const char meanings[] = "\n\t\r\"'\\";
    const char *letter = strchr(letters, *at);
    if (letter) {
        text_append_character(&parser->scratch, meanings[letter - letters]);
        return at + 1;
    }
    Location escape = {parser->source, (uint32_t)(at - 1 - parser->lexer.text), 2};
    bool is_octal = *at >= '0' && *at <= '7';
    if (!is_octal && (*at != 'x' || !isxdigit((unsigned char)at[1])))
        fail_at(parser, escape, "unknown escape in a string; a backslash itself is written \\\\");
    const char *end = is_octal ? decode_byte(at, 8, 3, &parser->scratch)
                               : decode_byte(at + 1, 16, 2, &parser->scratch);
    if (VEC_LAST(&parser->scratch) == '\0')
        fail_at(parser, escape, "a string cannot hold a null character");
    return end;
}

static Ast *parse_string_piece(Parser *parser) {
    const char *next = parser->lexer.text + parser->token.offset + 1;
    const char *end = next + parser->token.length - (at(parser, TOKEN_STRING_END) ? 2 : 3);
    text_truncate(&parser->scratch, 0);
    while (next < end) {
        const char *backslash = memchr(next, '\\', (size_t)(end - next));
        text_append_bytes(&parser->scratch, next, (size_t)((backslash ? backslash : end) - next));
        next = backslash ? decode_escape(parser, backslash + 1) : end;
    }
    Ast *piece = new_ast(parser, AST_STRING, token_location(parser));
    piece->string.length = parser->scratch.count;
    piece->string.bytes =
        arena_copy_text(parser->request.arena, text_string(&parser->scratch), piece->string.length);
    advance(parser);
    return piece;
}

static Ast *concatenate(Parser *parser, Ast *left, Ast *right) {
    if (right->kind == AST_STRING && right->string.length == 0) return left;
    if (left->kind == AST_STRING && left->string.length == 0) return right;
    Location location = location_join(left->location, right->location);
    return new_operation(parser, OP_CONCATENATE, left, right, location);
}

Ast *parse_string(Parser *parser) {
    bool continues = at(parser, TOKEN_STRING_PART);
    Ast *string = parse_string_piece(parser);
    while (continues) {
        Ast *value = parse_expression(parser);
        if (!at(parser, TOKEN_RIGHT_PARENTHESIS)) {
            fail_expecting(parser, "')' to end the interpolation");
        }
        string =
            concatenate(parser, string, new_call(parser, "format", &value, 1, value->location));
        parser->token = lexer_resume_string(&parser->lexer, parser->token.offset);
        if (at(parser, TOKEN_FAULT)) fail_expecting(parser, "the rest of the string");
        continues = at(parser, TOKEN_STRING_PART);
        string = concatenate(parser, string, parse_string_piece(parser));
    }
    return string;
}
