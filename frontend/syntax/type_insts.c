// Type-inst expressions.
#include "frontend/syntax/grammar.h"

bool is_type_keyword(TokenKind kind) {
    return kind == TOKEN_TUPLE || kind == TOKEN_RECORD || kind == TOKEN_VAR || kind == TOKEN_PAR ||
           kind == TOKEN_OPT || kind == TOKEN_ANY || kind == TOKEN_TYPE_VARIABLE;
}

static AstType *parse_index_type(Parser *parser) {
    if (!at(parser, TOKEN_NAME) || !is_operator(peek(parser), OP_IN)) return parse_type(parser);
    const char *label = parse_name(parser);
    advance(parser);
    AstType *type = parse_type(parser);
    if (type->kind != AST_TYPE_EXPRESSION) {
        fail_at(parser, type->location, "expected a set for '%s' to range over", label);
    }
    type->label = label;
    return type;
}

static AstType *parse_field_type(Parser *parser) {
    AstType *type = parse_type(parser);
    expect(parser, TOKEN_COLON);
    type->label = parse_name(parser);
    return type;
}

static void parse_parts(Parser *parser, AstType *type, AstType *(*parse_part)(Parser *)) {
    bool is_array = type->kind == AST_TYPE_ARRAY;
    size_t parts = parser->pending.count;
    expect(parser, is_array ? TOKEN_LEFT_BRACKET : TOKEN_LEFT_PARENTHESIS);
    do {
        AstType *part = parse_part(parser);
        list_push(parser, &part, sizeof part);
    } while (list_continues(parser, is_array ? TOKEN_RIGHT_BRACKET : TOKEN_RIGHT_PARENTHESIS));
    type->parts = list_close(parser, parts, sizeof *type->parts, &type->part_count);
}

static void parse_type_variable(Parser *parser, AstType *type) {
    const char *text = parser->lexer.text + parser->token.offset;
    uint32_t dollars = text[1] == '$' ? 2 : 1;
    type->kind = dollars == 2 ? AST_TYPE_ENUM_VARIABLE : AST_TYPE_VARIABLE;
    type->name =
        arena_copy_text(parser->request.arena, text + dollars, parser->token.length - dollars);
    advance(parser);
}

static void parse_element(Parser *parser, AstType *type) {
    expect(parser, TOKEN_OF);
    type->element = parse_type(parser);
}

// What follows the keyword of a compound type.
static void parse_constituents(Parser *parser, AstType *type) {
    switch (type->kind) {
    case AST_TYPE_TUPLE: parse_parts(parser, type, parse_type); break;
    case AST_TYPE_RECORD: parse_parts(parser, type, parse_field_type); break;
    case AST_TYPE_LIST: parse_element(parser, type); break;
    case AST_TYPE_ARRAY:
        parse_parts(parser, type, parse_index_type);
        parse_element(parser, type);
        break;
    case AST_TYPE_SET:
        if (at(parser, TOKEN_LEFT_PARENTHESIS)) type->expression = parse_parenthesised(parser);
        parse_element(parser, type);
        break;
    default: break;
    }
}

static AstTypeKind kind_named_by(TokenKind keyword) {
    switch (keyword) {
    case TOKEN_BOOL: return AST_TYPE_BOOL;
    case TOKEN_INT: return AST_TYPE_INT;
    case TOKEN_FLOAT: return AST_TYPE_FLOAT;
    case TOKEN_STRING: return AST_TYPE_STRING;
    case TOKEN_ANN: return AST_TYPE_ANN;
    case TOKEN_UNDERSCORE: return AST_TYPE_INFERRED;
    case TOKEN_SET: return AST_TYPE_SET;
    case TOKEN_ARRAY: return AST_TYPE_ARRAY;
    case TOKEN_LIST: return AST_TYPE_LIST;
    case TOKEN_TUPLE: return AST_TYPE_TUPLE;
    case TOKEN_RECORD: return AST_TYPE_RECORD;
    default: return AST_TYPE_EXPRESSION;
    }
}

static AstInst parse_inst(Parser *parser) {
    if (take(parser, TOKEN_VAR)) return AST_INST_VAR;
    if (take(parser, TOKEN_PAR)) return AST_INST_PAR;
    return take(parser, TOKEN_ANY) ? AST_INST_ANY : AST_INST_UNSTATED;
}

static AstType *parse_single_type(Parser *parser) {
    uint32_t start = parser->token.offset;
    AstType *type = ARENA_NEW(parser->request.arena, AstType);
    type->inst = parse_inst(parser);
    type->is_opt = take(parser, TOKEN_OPT);
    type->kind = kind_named_by(parser->token.kind);
    if (type->kind != AST_TYPE_EXPRESSION) {
        advance(parser);
        parse_constituents(parser, type);
    } else if (at(parser, TOKEN_TYPE_VARIABLE)) {
        parse_type_variable(parser, type);
    } else if (type->inst == AST_INST_ANY && !at(parser, TOKEN_NAME)) {
        type->kind = AST_TYPE_INFERRED;
    } else if (at(parser, TOKEN_COLON)) {
        fail_expecting(parser, "a type");
    } else {
        type->expression = parse_operators(parser, LEVEL_UNION);
    }
    type->location = span_from(parser, start);
    return type;
}

AstType *parse_type(Parser *parser) {
    uint32_t depth = parser->depth;
    descend(parser);
    AstType *type = parse_single_type(parser);
    for (; take_operator(parser, OP_CONCATENATE); descend(parser)) {
        AstType *parts[] = {type, parse_single_type(parser)};
        type = ARENA_NEW(parser->request.arena, AstType);
        type->kind = AST_TYPE_CONCATENATION;
        type->location = location_join(parts[0]->location, parts[1]->location);
        type->part_count = COUNT_OF(parts);
        type->parts = arena_copy(parser->request.arena, parts, COUNT_OF(parts), sizeof *parts);
    }
    parser->depth = depth;
    return type;
}
