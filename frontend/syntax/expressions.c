// Operators, by precedence climbing, and what they apply to. A chain of operators is read by a
// loop, so only brackets and prefixes deepen the recursion.
#include "frontend/syntax/grammar.h"

// Later passes recurse down a chain, and their stack is large but not endless.
enum { LONGEST_CHAIN = 500000 };

static Level level_of_operator(Operator op) {
    // clang-format off
    static const Level levels[OPERATOR_TOTAL] = {
        [OP_EQUIVALENT] = LEVEL_EQUIVALENCE,
        [OP_IMPLIES] = LEVEL_IMPLICATION, [OP_IMPLIED_BY] = LEVEL_IMPLICATION,
        [OP_OR] = LEVEL_DISJUNCTION, [OP_XOR] = LEVEL_DISJUNCTION,
        [OP_AND] = LEVEL_CONJUNCTION,
        [OP_LESS] = LEVEL_COMPARISON, [OP_LESS_EQUAL] = LEVEL_COMPARISON,
        [OP_GREATER] = LEVEL_COMPARISON, [OP_GREATER_EQUAL] = LEVEL_COMPARISON,
        [OP_EQUAL] = LEVEL_COMPARISON, [OP_NOT_EQUAL] = LEVEL_COMPARISON,
        [OP_WEAK_EQUAL] = LEVEL_COMPARISON, [OP_WEAK_NOT_EQUAL] = LEVEL_COMPARISON,
        [OP_IN] = LEVEL_MEMBERSHIP, [OP_SUBSET] = LEVEL_MEMBERSHIP,
        [OP_SUPERSET] = LEVEL_MEMBERSHIP,
        [OP_UNION] = LEVEL_UNION, [OP_DIFF] = LEVEL_UNION, [OP_SYMDIFF] = LEVEL_UNION,
        [OP_INTERSECT] = LEVEL_INTERSECTION,
        [OP_RANGE] = LEVEL_RANGE, [OP_RANGE_ABOVE] = LEVEL_RANGE, [OP_RANGE_BELOW] = LEVEL_RANGE,
        [OP_RANGE_BETWEEN] = LEVEL_RANGE,
        [OP_PLUS] = LEVEL_SUM, [OP_MINUS] = LEVEL_SUM, [OP_WEAK_PLUS] = LEVEL_SUM,
        [OP_WEAK_MINUS] = LEVEL_SUM,
        [OP_TIMES] = LEVEL_PRODUCT, [OP_DIVIDE] = LEVEL_PRODUCT, [OP_DIV] = LEVEL_PRODUCT,
        [OP_MOD] = LEVEL_PRODUCT, [OP_WEAK_TIMES] = LEVEL_PRODUCT,
        [OP_WEAK_DIVIDE] = LEVEL_PRODUCT, [OP_WEAK_DIV] = LEVEL_PRODUCT,
        [OP_POWER] = LEVEL_POWER,
        [OP_CONCATENATE] = LEVEL_CONCATENATION,
        [OP_DEFAULT] = LEVEL_DEFAULT,
    };
    // clang-format on
    return levels[op];
}

// LEVEL_NONE if the token does not continue an expression.
static Level infix_level(const Parser *parser) {
    if (at(parser, TOKEN_INFIX_NAME)) return LEVEL_INFIX_CALL;
    if (at(parser, TOKEN_INVERSE)) return LEVEL_POWER;
    if (!at(parser, TOKEN_OPERATOR)) return LEVEL_NONE;
    bool joins_types = parser->token.op == OP_CONCATENATE && is_type_keyword(peek(parser).kind);
    return joins_types ? LEVEL_NONE : level_of_operator(parser->token.op);
}

static bool starts_range_end(Token token) {
    switch (token.kind) {
    case TOKEN_NAME:
    case TOKEN_INTEGER_LITERAL:
    case TOKEN_FLOAT_LITERAL:
    case TOKEN_LEFT_PARENTHESIS:
    case TOKEN_LEFT_BRACKET:
    case TOKEN_MATRIX_START:
    case TOKEN_INFINITY:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_ABSENT:
    case TOKEN_IF:
    case TOKEN_LET: return true;
    case TOKEN_OPERATOR: return token.op == OP_MINUS || token.op == OP_PLUS || token.op == OP_NOT;
    default: return false;
    }
}

Ast *new_operation(Parser *parser, Operator op, Ast *left, Ast *right, Location location) {
    Ast *operation = new_ast(parser, AST_BINARY, location);
    operation->operation.op = op;
    operation->operation.left = left;
    operation->operation.right = right;
    return operation;
}

static Ast *parse_if(Parser *parser) {
    Ast *first = NULL;
    Ast **hole = &first;
    do {
        Ast *branch = *hole = new_ast(parser, AST_IF, token_location(parser));
        advance(parser);
        branch->choice.condition = parse_expression(parser);
        expect(parser, TOKEN_THEN);
        branch->choice.then = parse_expression(parser);
        branch->location = span_from(parser, branch->location.offset);
        hole = &branch->choice.otherwise;
    } while (at(parser, TOKEN_ELSEIF));
    if (take(parser, TOKEN_ELSE)) *hole = parse_expression(parser);
    expect(parser, TOKEN_ENDIF);
    first->location = span_from(parser, first->location.offset);
    return first;
}

static Ast *parse_word(Parser *parser, AstKind kind) {
    Ast *word = new_ast(parser, kind, token_location(parser));
    word->boolean = at(parser, TOKEN_TRUE);
    advance(parser);
    return word;
}

Ast *parse_atom(Parser *parser) {
    switch (parser->token.kind) {
    case TOKEN_NAME: return parse_name_or_call(parser);
    case TOKEN_INTEGER_LITERAL:
    case TOKEN_FLOAT_LITERAL: return parse_number(parser);
    case TOKEN_STRING_END:
    case TOKEN_STRING_PART: return parse_string(parser);
    case TOKEN_TRUE:
    case TOKEN_FALSE: return parse_word(parser, AST_BOOL);
    case TOKEN_INFINITY: return parse_word(parser, AST_INFINITY);
    case TOKEN_ABSENT: return parse_word(parser, AST_ABSENT);
    case TOKEN_UNDERSCORE:
        if (peek(parser).kind == TOKEN_LEFT_PARENTHESIS) return parse_name_or_call(parser);
        return parse_word(parser, AST_ANONYMOUS);
    case TOKEN_LEFT_PARENTHESIS: return parse_parenthesised(parser);
    case TOKEN_LEFT_BRACE: return parse_set(parser);
    case TOKEN_LEFT_BRACKET: return parse_array(parser);
    case TOKEN_MATRIX_START: return parse_matrix(parser);
    case TOKEN_IF: return parse_if(parser);
    case TOKEN_LET: return parse_let(parser);
    default: fail_expecting(parser, "an expression");
    }
}

static Ast *parse_access(Parser *parser, Ast *array, uint32_t start) {
    size_t indices = parser->pending.count;
    advance(parser);
    do {
        push_ast(parser, parse_expression(parser));
    } while (list_continues(parser, TOKEN_RIGHT_BRACKET));
    Ast *access = new_ast(parser, AST_ACCESS, span_from(parser, start));
    access->access.array = array;
    access->access.indices = close_ast_list(parser, indices);
    return access;
}

static Ast *parse_field(Parser *parser, Ast *subject, uint32_t start) {
    Ast *field = new_ast(parser, AST_FIELD, subject->location);
    field->field.subject = subject;
    if (take(parser, TOKEN_DOT)) {
        field->field.name = parse_name(parser);
    } else {
        field->field.position = parse_number(parser)->integer;
    }
    field->location = span_from(parser, start);
    return field;
}

static Ast *parse_atom_with_selectors(Parser *parser) {
    uint32_t start = parser->token.offset;
    uint32_t depth = parser->depth;
    for (Ast *selected = parse_atom(parser);; descend(parser)) {
        if (at(parser, TOKEN_LEFT_BRACKET)) {
            selected = parse_access(parser, selected, start);
        } else if (at(parser, TOKEN_DOT) || at(parser, TOKEN_FIELD_NUMBER)) {
            selected = parse_field(parser, selected, start);
        } else {
            parser->depth = depth;
            return selected;
        }
    }
}

static Ast *parse_annotation(Parser *parser) {
    if (!at(parser, TOKEN_OUTPUT)) return parse_atom_with_selectors(parser);
    Ast *output = parse_word(parser, AST_NAME);
    output->name = "output";
    return output;
}

AstList parse_annotations(Parser *parser) {
    size_t annotations = parser->pending.count;
    while (take(parser, TOKEN_DOUBLE_COLON)) push_ast(parser, parse_annotation(parser));
    return close_ast_list(parser, annotations);
}

static Ast *parse_annotated_atom(Parser *parser) {
    Ast *subject = parse_atom_with_selectors(parser);
    if (!at(parser, TOKEN_DOUBLE_COLON)) return subject;
    Ast *annotated = new_ast(parser, AST_ANNOTATED, subject->location);
    annotated->annotated.subject = subject;
    annotated->annotated.annotations = parse_annotations(parser);
    return annotated;
}

static Ast *new_integer(Parser *parser, int64_t value, Location location) {
    Ast *integer = new_ast(parser, AST_INT, location);
    integer->integer = value;
    return integer;
}

// A sign becomes part of the number that it stands before.
static Ast *parse_prefixed(Parser *parser, Level operand_level) {
    uint32_t start = parser->token.offset;
    Operator op = parser->token.op;
    advance(parser);
    if (op == OP_MINUS && at(parser, TOKEN_INTEGER_LITERAL) &&
        parser->token.integer == (uint64_t)INT64_MAX + 1) {
        advance(parser);
        return new_integer(parser, INT64_MIN, span_from(parser, start));
    }
    Ast *operand = parse_operators(parser, operand_level);
    Location location = span_from(parser, start);
    if (op != OP_NOT && operand->kind == AST_INT && operand->integer != INT64_MIN) {
        return new_integer(parser, op == OP_MINUS ? -operand->integer : operand->integer, location);
    }
    Ast *unary = new_operation(parser, op, NULL, operand, location);
    unary->kind = AST_UNARY;
    return unary;
}

// `left` is null before a range with no lower end.
static Ast *parse_infix(Parser *parser, Ast *left, Level level, uint32_t start) {
    Token token = parser->token;
    advance(parser);
    if (token.kind == TOKEN_INVERSE) {
        Location location = span_from(parser, start);
        return new_operation(parser, OP_POWER, left, new_integer(parser, -1, location), location);
    }
    bool is_open = level == LEVEL_RANGE && !starts_range_end(parser->token);
    Ast *right = is_open ? NULL : parse_operators(parser, level + 1);
    Location location = span_from(parser, start);
    if (token.kind == TOKEN_OPERATOR) return new_operation(parser, token.op, left, right, location);
    const char *name = arena_copy_text(parser->request.arena, parser->lexer.text + token.offset + 1,
                                       token.length - 2);
    return new_call(parser, name, (Ast *[]){left, right}, 2, location);
}

static Ast *parse_operand(Parser *parser) {
    if (!at(parser, TOKEN_OPERATOR)) return parse_annotated_atom(parser);
    Operator op = parser->token.op;
    if (op == OP_NOT) return parse_prefixed(parser, LEVEL_CONCATENATION);
    if (op == OP_MINUS || op == OP_PLUS) return parse_prefixed(parser, LEVEL_POWER);
    if (level_of_operator(op) != LEVEL_RANGE) fail_expecting(parser, "an expression");
    return parse_infix(parser, NULL, LEVEL_RANGE, parser->token.offset);
}

static void refuse_chaining(Parser *parser, Level level) {
    if (level == LEVEL_COMPARISON) {
        fail_at(parser, token_location(parser),
                "comparisons do not chain: join them with /\\, or add parentheses");
    }
    if (level == LEVEL_MEMBERSHIP || level == LEVEL_RANGE) {
        fail_at(parser, token_location(parser), "'%s' does not chain: add parentheses",
                operator_spelling(parser->token.op));
    }
}

Ast *parse_operators(Parser *parser, Level loosest) {
    descend(parser);
    uint32_t start = parser->token.offset;
    Ast *left = parse_operand(parser);
    Level previous = LEVEL_NONE;
    uint32_t links = 0;
    for (Level level; (level = infix_level(parser)) >= loosest; previous = level) {
        if (level == previous) refuse_chaining(parser, level);
        if (++links > LONGEST_CHAIN) {
            fail_at(parser, token_location(parser),
                    "more than %d operators in a row: use sum, forall or exists on an array",
                    LONGEST_CHAIN);
        }
        left = parse_infix(parser, left, level, start);
    }
    parser->depth--;
    return left;
}

Ast *parse_expression(Parser *parser) {
    return parse_operators(parser, LEVEL_EQUIVALENCE);
}
