// The parser's hold on the token stream: consuming, complaining, and gathering lists.
#include <string.h>

#include "base/decimal.h"
#include "base/stack.h"
#include "base/unicode.h"
#include "frontend/syntax/grammar.h"

enum { DEEPEST_NESTING = 4000, TOKENS_BETWEEN_POLLS = 1 << 14, LONGEST_QUOTATION = 40 };

void poll_stop(Parser *parser) {
    if (LIKELY(parser->tokens_until_poll-- > 0)) return;
    parser->tokens_until_poll = TOKENS_BETWEEN_POLLS;
    if (stop_requested(parser->request.stop)) longjmp(parser->escape, 1);
}

void advance(Parser *parser) {
    poll_stop(parser);
    parser->previous_end = parser->lexer.offset;
    parser->token = lexer_next(&parser->lexer);
}

Token peek(const Parser *parser) {
    Lexer ahead = parser->lexer;
    return lexer_next(&ahead);
}

void restart_at(Parser *parser, uint32_t offset) {
    parser->lexer.offset = offset;
    advance(parser);
}

bool take(Parser *parser, TokenKind kind) {
    if (!at(parser, kind)) return false;
    advance(parser);
    return true;
}

bool take_operator(Parser *parser, Operator op) {
    return is_operator(parser->token, op) && take(parser, TOKEN_OPERATOR);
}

Location token_location(const Parser *parser) {
    return (Location){parser->source, parser->token.offset, parser->token.length};
}

Location span_from(const Parser *parser, uint32_t start) {
    return (Location){parser->source, start, parser->previous_end - start};
}

void fail_at(Parser *parser, Location location, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(parser->request.diagnostics, ERROR_SYNTAX, location, format, arguments);
    va_end(arguments);
    longjmp(parser->escape, 1);
}

static const char *describe_token(Parser *parser) {
    Token token = parser->token;
    const char *text = parser->lexer.text + token.offset;
    text_truncate(&parser->scratch, 0);
    if (token.kind == TOKEN_FAULT) {
        unicode_describe(&parser->scratch, text);
    } else if (token.kind == TOKEN_END) {
        text_append(&parser->scratch, "the end of the file");
    } else if (token.kind == TOKEN_STRING_END || token.kind == TOKEN_STRING_PART) {
        text_append(&parser->scratch, "a string");
    } else {
        uint32_t shown = token.length < LONGEST_QUOTATION ? token.length : LONGEST_QUOTATION;
        while (utf8_is_continuation(text[shown])) shown++;
        text_append_format(&parser->scratch, "%s'%.*s'",
                           token.kind >= TOKEN_FIRST_KEYWORD ? "the keyword " : "", (int)shown,
                           text);
    }
    return parser->scratch.items;
}

// What is missing at the end of a line is shown there, and not on the next.
static Location place_of_omission(const Parser *parser) {
    const char *gap = parser->lexer.text + parser->previous_end;
    bool is_on_a_later_line = memchr(gap, '\n', parser->token.offset - parser->previous_end);
    bool ends_the_item = at(parser, TOKEN_END) || at(parser, TOKEN_NAME) ||
                         parser->token.kind >= TOKEN_FIRST_KEYWORD;
    if (!is_on_a_later_line || !ends_the_item || parser->previous_end == 0) {
        return token_location(parser);
    }
    return (Location){parser->source, parser->previous_end, 0};
}

static _Noreturn void fail_at_bad_quotation(Parser *parser) {
    Diagnostics *diagnostics = parser->request.diagnostics;
    Token token = parser->token;
    report_error(diagnostics, ERROR_SYNTAX, token_location(parser), "%s", token.fault);
    report_character(diagnostics,
                     unicode_find_curly_quote(parser->lexer.text + token.offset, token.length));
    longjmp(parser->escape, 1);
}

void fail_expecting(Parser *parser, const char *wanted) {
    if (!at(parser, TOKEN_FAULT)) {
        fail_at(parser, place_of_omission(parser), "expected %s, but found %s%s", wanted,
                describe_token(parser),
                decimal_comma_advice(parser->lexer.text, parser->token.offset));
    }
    const ParseRequest *request = &parser->request;
    if (!require_decoded(request->diagnostics, request->sources, token_location(parser)))
        longjmp(parser->escape, 1);
    if (parser->token.fault) fail_at_bad_quotation(parser);
    fail_at(parser, token_location(parser), "unexpected %s", describe_token(parser));
}

static _Noreturn void fail_expecting_token(Parser *parser, const char *alternative,
                                           TokenKind kind) {
    Text wanted = {0};
    text_append_format(&wanted, "%s'%s'", alternative, token_spelling(kind));
    const char *kept = arena_copy_text(parser->request.arena, wanted.items, wanted.count);
    VEC_FREE(&wanted);
    fail_expecting(parser, kept);
}

void expect(Parser *parser, TokenKind kind) {
    if (!take(parser, kind)) fail_expecting_token(parser, "", kind);
}

bool list_continues(Parser *parser, TokenKind closer) {
    bool has_comma = take(parser, TOKEN_COMMA);
    if (take(parser, closer)) return false;
    if (!has_comma) fail_expecting_token(parser, "',' or ", closer);
    return true;
}

const char *parse_name(Parser *parser) {
    if (!at(parser, TOKEN_NAME)) fail_expecting(parser, "a name");
    const char *text = parser->lexer.text + parser->token.offset;
    size_t length = parser->token.length;
    size_t quotes = *text == '\'';
    const char *name = arena_copy_text(parser->request.arena, text + quotes, length - 2 * quotes);
    advance(parser);
    if (quotes && strcmp(name, "==") == 0) return "=";
    if ((unsigned char)*text < 0x80) return name;
    return strcmp(name, "∀") == 0 ? "forall" : strcmp(name, "∃") == 0 ? "exists" : name;
}

bool take_inverse_mark(Parser *parser) {
    Lexer ahead = parser->lexer;
    if (is_operator(parser->token, OP_POWER)) {
        if (strncmp(ahead.text + ahead.offset, "-1", 2) != 0) return false;
        ahead.offset += 2;
    } else if (!at(parser, TOKEN_INVERSE)) {
        return false;
    }
    uint32_t end = ahead.offset;
    if (lexer_next(&ahead).kind != TOKEN_LEFT_PARENTHESIS) return false;
    restart_at(parser, end);
    return true;
}

void descend(Parser *parser) {
    if (++parser->depth > DEEPEST_NESTING || stack_is_low()) {
        fail_at(parser, token_location(parser), "this is nested too deeply: the limit is %d levels",
                DEEPEST_NESTING);
    }
}

void list_push(Parser *parser, const void *member, size_t size) {
    VEC_RESERVE(&parser->pending, parser->pending.count + size);
    memcpy(parser->pending.items + parser->pending.count, member, size);
    parser->pending.count += size;
}

void *list_close(Parser *parser, size_t opened_at, size_t member_size, uint32_t *count) {
    size_t size = parser->pending.count - opened_at;
    *count = (uint32_t)(size / member_size);
    parser->pending.count = opened_at;
    if (size == 0) return NULL;
    return arena_copy(parser->request.arena, parser->pending.items + opened_at, size, 1);
}

void push_ast(Parser *parser, Ast *ast) {
    list_push(parser, &ast, sizeof ast);
}

AstList close_ast_list(Parser *parser, size_t opened_at) {
    AstList list;
    list.items = list_close(parser, opened_at, sizeof *list.items, &list.count);
    return list;
}

Ast *new_ast(Parser *parser, AstKind kind, Location location) {
    Ast *ast = arena_allocate_raw(parser->request.arena, sizeof *ast);
    memset(ast, 0, sizeof *ast);
    ast->kind = kind;
    ast->location = location;
    return ast;
}
