// Cuts a source into tokens. It allocates and reports nothing: a fault is a token too, so a copy
// of a lexer can look ahead freely.
#ifndef FRONTEND_SYNTAX_LEXER_H
#define FRONTEND_SYNTAX_LEXER_H

#include <stdbool.h>
#include <stdint.h>

#include "frontend/syntax/ast.h"

// clang-format off
#define KEYWORDS(X) /* constant, spelling; those that are operators are in OPERATORS */ \
    X(ANN, "ann") X(ANNOTATION, "annotation") X(ANY, "any") X(ARRAY, "array") X(BOOL, "bool") \
    X(CONSTRAINT, "constraint") X(ELSE, "else") X(ELSEIF, "elseif") X(ENDIF, "endif") \
    X(ENUM, "enum") X(FALSE, "false") X(FLOAT, "float") X(FUNCTION, "function") X(IF, "if") \
    X(INCLUDE, "include") X(INFINITY, "infinity") X(INT, "int") X(LET, "let") X(LIST, "list") \
    X(MAXIMIZE, "maximize") X(MINIMIZE, "minimize") X(OF, "of") X(OPT, "opt") \
    X(OUTPUT, "output") X(PAR, "par") X(PREDICATE, "predicate") X(RECORD, "record") \
    X(SATISFY, "satisfy") X(SET, "set") X(SOLVE, "solve") X(STRING, "string") X(TEST, "test") \
    X(THEN, "then") X(TRUE, "true") X(TUPLE, "tuple") X(TYPE, "type") X(VAR, "var") \
    X(WHERE, "where") X(UNDERSCORE, "_")

#define PUNCTUATION(X) \
    X(LEFT_PARENTHESIS, "(") X(RIGHT_PARENTHESIS, ")") X(LEFT_BRACKET, "[") X(RIGHT_BRACKET, "]") \
    X(LEFT_BRACE, "{") X(RIGHT_BRACE, "}") X(MATRIX_START, "[|") X(MATRIX_END, "|]") X(BAR, "|") \
    X(COMMA, ",") X(SEMICOLON, ";") X(COLON, ":") X(DOUBLE_COLON, "::") X(DOT, ".") \
    X(ABSENT, "<>") X(INVERSE, "⁻¹")

#define TOKEN_CONSTANT(constant, spelling) TOKEN_##constant,
typedef enum {
    TOKEN_END,
    TOKEN_FAULT,
    TOKEN_NAME,            // plain, or in single quotes
    TOKEN_INFIX_NAME,      // `name`
    TOKEN_TYPE_VARIABLE,   // $T or $$E
    TOKEN_INTEGER_LITERAL,
    TOKEN_FLOAT_LITERAL,
    TOKEN_STRING_END,      // from " or from the ) of an interpolation, up to the closing "
    TOKEN_STRING_PART,     // the same, but up to a \(
    TOKEN_FIELD_NUMBER,    // .1
    TOKEN_OPERATOR,
    PUNCTUATION(TOKEN_CONSTANT)
    KEYWORDS(TOKEN_CONSTANT)
    TOKEN_KIND_TOTAL,
    TOKEN_FIRST_KEYWORD = TOKEN_ANN,
} TokenKind;
#undef TOKEN_CONSTANT
// clang-format on

typedef struct {
    TokenKind kind;
    uint32_t offset, length;
    union {
        uint64_t integer;  // UINT64_MAX if it is larger
        Operator op;       //
        const char *fault; // null if the fault is a character in the token
    };
} Token;

typedef struct {
    const char *text; // ends with a null character
    uint32_t offset;
} Lexer;

Token lexer_next(Lexer *lexer);
// Carries on with a string after an interpolation, whose ) is at `offset`.
Token lexer_resume_string(Lexer *lexer, uint32_t offset);

// The radix is 8, 10 or 16.
const char *skip_digits(const char *at, int radix);

// Of a keyword or of punctuation.
const char *token_spelling(TokenKind kind);
const char *operator_spelling(Operator op);

#endif
