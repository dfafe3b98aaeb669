#include "frontend/syntax/lexer.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/unicode.h"

typedef struct {
    const char *text;
    uint32_t length;
    TokenKind kind;
    Operator op;
} Spelling;

#define OPERATOR(text, constant) {text, sizeof(text) - 1, TOKEN_OPERATOR, OP_##constant},
#define SYMBOL(text, constant) {text, sizeof(text) - 1, TOKEN_##constant, OPERATOR_TOTAL},
#define KEYWORD(constant, text) SYMBOL(text, constant)

// clang-format off
static const Spelling words[] = {
    KEYWORDS(KEYWORD)
    OPERATOR("in", IN) OPERATOR("not", NOT) OPERATOR("div", DIV) OPERATOR("mod", MOD)
    OPERATOR("xor", XOR) OPERATOR("subset", SUBSET) OPERATOR("superset", SUPERSET)
    OPERATOR("union", UNION) OPERATOR("diff", DIFF) OPERATOR("symdiff", SYMDIFF)
    OPERATOR("intersect", INTERSECT) OPERATOR("default", DEFAULT)
};

// Each comes before any that is its prefix.
static const Spelling symbols[] = {
    SYMBOL("::", DOUBLE_COLON) SYMBOL(":", COLON) OPERATOR("==", EQUAL) OPERATOR("=", EQUAL)
    OPERATOR("..<", RANGE_BELOW) OPERATOR("..", RANGE) SYMBOL(".", DOT)
    OPERATOR("->", IMPLIES) OPERATOR("-", MINUS) OPERATOR("++", CONCATENATE) OPERATOR("+", PLUS)
    SYMBOL("[|", MATRIX_START) SYMBOL("|]", MATRIX_END) SYMBOL("|", BAR) OPERATOR("*", TIMES)
    OPERATOR("<->", EQUIVALENT) OPERATOR("<..<", RANGE_BETWEEN) OPERATOR("<..", RANGE_ABOVE)
    OPERATOR("<-", IMPLIED_BY) OPERATOR("<=", LESS_EQUAL) SYMBOL("<>", ABSENT) OPERATOR("<", LESS)
    OPERATOR(">=", GREATER_EQUAL) OPERATOR(">", GREATER) OPERATOR("!=", NOT_EQUAL)
    OPERATOR("\\/", OR) OPERATOR("/\\", AND) OPERATOR("/", DIVIDE) OPERATOR("^", POWER)
    OPERATOR("~=", WEAK_EQUAL) OPERATOR("~!=", WEAK_NOT_EQUAL) OPERATOR("~+", WEAK_PLUS)
    OPERATOR("~-", WEAK_MINUS) OPERATOR("~*", WEAK_TIMES) OPERATOR("~/", WEAK_DIVIDE)
    OPERATOR("~div", WEAK_DIV)
    OPERATOR("↔", EQUIVALENT) OPERATOR("⟷", EQUIVALENT) OPERATOR("⇔", EQUIVALENT)
    OPERATOR("→", IMPLIES) OPERATOR("⇒", IMPLIES) OPERATOR("←", IMPLIED_BY)
    OPERATOR("⇐", IMPLIED_BY) OPERATOR("¬", NOT) OPERATOR("∨", OR) OPERATOR("∧", AND)
    OPERATOR("⊻", XOR) OPERATOR("≠", NOT_EQUAL) OPERATOR("≤", LESS_EQUAL)
    OPERATOR("≥", GREATER_EQUAL) OPERATOR("∈", IN) OPERATOR("⊆", SUBSET) OPERATOR("⊇", SUPERSET)
    OPERATOR("∪", UNION) OPERATOR("∩", INTERSECT) SYMBOL("∞", INFINITY) SYMBOL("⁻¹", INVERSE)
};
// clang-format on

#undef KEYWORD
#undef SYMBOL
#undef OPERATOR

enum { LONGEST_WORD = sizeof "constraint" - 1 };

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool is_ascii_name_character(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           character == '_' || is_digit(character);
}

static const Spelling *find_symbol(const char *at) {
    for (const Spelling *symbol = symbols; symbol < symbols + COUNT_OF(symbols); symbol++) {
        if (symbol->text[0] == *at && strncmp(symbol->text, at, symbol->length) == 0) return symbol;
    }
    return NULL;
}

// Past ASCII, a name may hold any character that is no operator and passes for no punctuation.
static const char *skip_name(const char *at) {
    for (;;) {
        while (is_ascii_name_character(*at)) at++;
        uint32_t code_point;
        if ((unsigned char)*at < 0x80) return at;
        size_t length = utf8_decode(at, &code_point);
        if (length == 0 || unicode_is_lookalike(code_point) || find_symbol(at)) return at;
        at += length;
    }
}

// As in MiniZinc, the end of the file closes a comment.
static const char *skip_space(const char *at) {
    for (;;) {
        if (*at == ' ' || (*at >= '\t' && *at <= '\r')) {
            at++;
        } else if (*at == '%') {
            at += strcspn(at, "\n");
        } else if (*at == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            at = close ? close + 2 : at + strlen(at);
        } else {
            return at;
        }
    }
}

static Token token_of(TokenKind kind, const char *start, const char *end) {
    return (Token){.kind = kind, .length = (uint32_t)(end - start)};
}

static Token fault(const char *message, const char *start, const char *end) {
    return (Token){.kind = TOKEN_FAULT, .length = (uint32_t)(end - start), .fault = message};
}

static Token token_spelt(const Spelling *spelling) {
    return (Token){.kind = spelling->kind, .length = spelling->length, .op = spelling->op};
}

static Token scan_word(const char *start, const char *end) {
    size_t length = (size_t)(end - start);
    for (size_t i = 0; length <= LONGEST_WORD && i < COUNT_OF(words); i++) {
        const Spelling *word = &words[i];
        if (word->length == length && word->text[0] == *start &&
            memcmp(word->text, start, length) == 0) {
            return token_spelt(word);
        }
    }
    return token_of(TOKEN_NAME, start, end);
}

const char *skip_digits(const char *at, int radix) {
    if (radix == 16) return at + strspn(at, "0123456789abcdefABCDEF");
    while (*at >= '0' && *at < '0' + radix) at++;
    return at;
}

// Stays where it is if there is no exponent.
static const char *skip_exponent(const char *at, const char letters[2]) {
    if (*at != letters[0] && *at != letters[1]) return at;
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    return is_digit(*digits) ? skip_digits(digits, 10) : at;
}

// The end of the float whose whole part ends at `at`, which is `at` if the number is no float.
static const char *skip_fraction(const char *at, int radix) {
    if (radix == 16) {
        const char *end = *at == '.' ? skip_digits(at + 1, radix) : at;
        return skip_exponent(end, "pP") > end ? skip_exponent(end, "pP") : at;
    }
    if (*at == '.' && is_digit(at[1])) at = skip_digits(at + 1, radix);
    return skip_exponent(at, "eE");
}

static int radix_of(const char *start) {
    if (start[0] != '0') return 10;
    if (start[1] == 'o' && is_digit(start[2])) return 8;
    if (start[1] != 'x' && start[1] != 'X') return 10;
    return isxdigit((unsigned char)start[2 + (start[2] == '.')]) ? 16 : 10;
}

// strtoull knows the prefix 0x, but not 0o.
static Token scan_number(const char *start) {
    int radix = radix_of(start);
    const char *whole_end = skip_digits(radix == 10 ? start : start + 2, radix);
    const char *end = radix == 8 ? whole_end : skip_fraction(whole_end, radix);
    if (end > whole_end) return token_of(TOKEN_FLOAT_LITERAL, start, end);
    Token token = token_of(TOKEN_INTEGER_LITERAL, start, end);
    token.integer = strtoull(radix == 8 ? start + 2 : start, NULL, radix);
    return token;
}

static Token scan_field_number(const char *start) {
    Token token = token_of(TOKEN_FIELD_NUMBER, start, skip_digits(start + 1, 10));
    token.integer = strtoull(start + 1, NULL, 10);
    return token;
}

// A fault, unless all of the token's bytes were valid text.
static Token quotation(TokenKind kind, const char *start, const char *end) {
    bool is_decoded = !memchr(start, *UNDECODED, (size_t)(end - start));
    return is_decoded ? token_of(kind, start, end) : fault(NULL, start, end);
}

static Token scan_string(const char *start) {
    for (const char *at = start + 1;; at += 2) {
        at += strcspn(at, "\"\\\n");
        if (*at == '"') return quotation(TOKEN_STRING_END, start, at + 1);
        if (*at != '\\' || at[1] == '\n' || at[1] == '\0') {
            return fault("this string has no closing quote on its line", start, at);
        }
        if (at[1] == '(') return quotation(TOKEN_STRING_PART, start, at + 2);
    }
}

static Token scan_quoted(const char *start, TokenKind kind) {
    const char *close = start + 1 + strcspn(start + 1, *start == '`' ? "`\n" : "'\n");
    if (*close != *start) return fault("this name has no closing quote on its line", start, close);
    if (close == start + 1) return fault("a name cannot be empty", start, close + 1);
    return quotation(kind, start, close + 1);
}

static Token scan_type_variable(const char *start) {
    const char *name = start + 1 + (start[1] == '$');
    const char *end = skip_name(name);
    return end > name ? token_of(TOKEN_TYPE_VARIABLE, start, end) : fault(NULL, start, start + 1);
}

static Token scan_word_or_symbol(const char *start) {
    const char *end = skip_name(start);
    if (end > start) return scan_word(start, end);
    const Spelling *symbol = find_symbol(start);
    return symbol ? token_spelt(symbol) : fault(NULL, start, start + 1);
}

static Token scan(const char *start) {
    switch (*start) {
    case '\0': return token_of(TOKEN_END, start, start);
    case ',': return token_of(TOKEN_COMMA, start, start + 1);
    case ';': return token_of(TOKEN_SEMICOLON, start, start + 1);
    case '(': return token_of(TOKEN_LEFT_PARENTHESIS, start, start + 1);
    case ')': return token_of(TOKEN_RIGHT_PARENTHESIS, start, start + 1);
    case '{': return token_of(TOKEN_LEFT_BRACE, start, start + 1);
    case '}': return token_of(TOKEN_RIGHT_BRACE, start, start + 1);
    case ']': return token_of(TOKEN_RIGHT_BRACKET, start, start + 1);
    case '[':
        return start[1] == '|' ? scan_word_or_symbol(start)
                               : token_of(TOKEN_LEFT_BRACKET, start, start + 1);
    case '.': return is_digit(start[1]) ? scan_field_number(start) : scan_word_or_symbol(start);
    case '"': return scan_string(start);
    case '\'': return scan_quoted(start, TOKEN_NAME);
    case '`': return scan_quoted(start, TOKEN_INFIX_NAME);
    case '$': return scan_type_variable(start);
    default: return is_digit(*start) ? scan_number(start) : scan_word_or_symbol(start);
    }
}

static Token consume(Lexer *lexer, const char *start, Token token) {
    token.offset = (uint32_t)(start - lexer->text);
    lexer->offset = token.offset + token.length;
    return token;
}

Token lexer_next(Lexer *lexer) {
    const char *start = skip_space(lexer->text + lexer->offset);
    return consume(lexer, start, scan(start));
}

Token lexer_resume_string(Lexer *lexer, uint32_t offset) {
    const char *start = lexer->text + offset;
    return consume(lexer, start, scan_string(start));
}

const char *token_spelling(TokenKind kind) {
#define TOKEN_SPELLING(constant, spelling) [TOKEN_##constant] = (spelling),
    static const char *const spellings[] = {PUNCTUATION(TOKEN_SPELLING) KEYWORDS(TOKEN_SPELLING)};
#undef TOKEN_SPELLING
    return spellings[kind];
}

const char *operator_spelling(Operator op) {
#define OPERATOR_SPELLING(constant, spelling) [OP_##constant] = (spelling),
    static const char *const spellings[] = {OPERATORS(OPERATOR_SPELLING)};
#undef OPERATOR_SPELLING
    return spellings[op];
}
