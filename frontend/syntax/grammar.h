// What the parts of the recursive-descent parser share. A syntax error leaves by a long jump, so
// every parse_ function returns a tree.
#ifndef FRONTEND_SYNTAX_GRAMMAR_H
#define FRONTEND_SYNTAX_GRAMMAR_H

#include <setjmp.h>

#include "frontend/syntax/lexer.h"
#include "frontend/syntax/parser.h"

// How tightly operators bind, loosest first.
typedef enum {
    LEVEL_NONE,
    LEVEL_EQUIVALENCE,
    LEVEL_IMPLICATION,
    LEVEL_DISJUNCTION,
    LEVEL_CONJUNCTION,
    LEVEL_COMPARISON,
    LEVEL_MEMBERSHIP,
    LEVEL_UNION,
    LEVEL_INTERSECTION,
    LEVEL_RANGE,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_CONCATENATION,
    LEVEL_DEFAULT,
    LEVEL_INFIX_CALL,
    LEVEL_OPERAND,
} Level;

typedef struct {
    ParseRequest request;
    uint32_t source;
    Lexer lexer;
    Token token;           // the first that has not been consumed
    uint32_t previous_end; // of the last that has
    uint32_t depth;
    uint32_t tokens_until_poll;
    ByteVec pending; // the members of the lists that are still open, innermost last
    Int64Vec integers;
    Text scratch;
    jmp_buf escape;
} Parser;

// tokens.c

void advance(Parser *parser);
Token peek(const Parser *parser);
// Makes the token at `offset` the current one.
void restart_at(Parser *parser, uint32_t offset);
void poll_stop(Parser *parser);

static inline bool at(const Parser *parser, TokenKind kind) {
    return parser->token.kind == kind;
}

static inline bool is_operator(Token token, Operator op) {
    return token.kind == TOKEN_OPERATOR && token.op == op;
}

bool take(Parser *parser, TokenKind kind);
bool take_operator(Parser *parser, Operator op);
void expect(Parser *parser, TokenKind kind);
// After a member of a list: takes the comma, if any, and says whether another member follows.
bool list_continues(Parser *parser, TokenKind closer);
const char *parse_name(Parser *parser);
// Takes the ^-1 or ⁻¹ after a function's name, if parameters or arguments follow it.
bool take_inverse_mark(Parser *parser);

Location token_location(const Parser *parser);
// From `start` to the end of the last token consumed.
Location span_from(const Parser *parser, uint32_t start);
PRINTF_LIKE(3, 4)
_Noreturn void fail_at(Parser *parser, Location location, const char *format, ...);
_Noreturn void fail_expecting(Parser *parser, const char *wanted);
// Bounds the recursion. The caller decrements `depth` on its way out.
void descend(Parser *parser);

// A list is open from a value of pending.count until it is closed, which moves it to the arena.
void list_push(Parser *parser, const void *member, size_t size);
void *list_close(Parser *parser, size_t opened_at, size_t member_size, uint32_t *count);
void push_ast(Parser *parser, Ast *ast);
AstList close_ast_list(Parser *parser, size_t opened_at);

Ast *new_ast(Parser *parser, AstKind kind, Location location);

// expressions.c

Ast *parse_expression(Parser *parser);
// An expression whose operators bind at least as tightly as `loosest`.
Ast *parse_operators(Parser *parser, Level loosest);
// With no index, field or annotation after it.
Ast *parse_atom(Parser *parser);
AstList parse_annotations(Parser *parser);
Ast *new_operation(Parser *parser, Operator op, Ast *left, Ast *right, Location location);

// literals.c

Ast *parse_number(Parser *parser);
Ast *parse_string(Parser *parser);

// calls.c

Ast *parse_name_or_call(Parser *parser);
Ast *new_call(Parser *parser, const char *name, Ast *const *arguments, uint32_t count,
              Location location);
// What follows the | of a comprehension, with the closer.
Ast *parse_generators(Parser *parser, AstComprehension head, uint32_t start);

// collections.c

Ast *parse_parenthesised(Parser *parser);
Ast *parse_set(Parser *parser);
Ast *parse_array(Parser *parser);
Ast *parse_matrix(Parser *parser);

// integer_arrays.c: null, with nothing consumed, unless the literal holds only integers.

Ast *try_integer_array(Parser *parser);

// type_insts.c

bool is_type_keyword(TokenKind kind);
AstType *parse_type(Parser *parser);

// parser.c

Ast *parse_let(Parser *parser);

#endif
