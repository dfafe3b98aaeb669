// Items, declarations, and the parser's entry points.
#include "frontend/syntax/parser.h"

#include <ctype.h>

#include "frontend/syntax/grammar.h"

static AstDeclaration *new_declaration(Parser *parser, AstType *type, const char *name) {
    AstDeclaration *declaration = ARENA_NEW(parser->request.arena, AstDeclaration);
    declaration->type = type;
    declaration->name = name;
    return declaration;
}

// The annotations and the value, which follow the name.
static AstDeclaration *finish_declaration(Parser *parser, AstDeclaration *declaration,
                                          uint32_t start) {
    declaration->location = span_from(parser, start);
    declaration->annotations = parse_annotations(parser);
    if (take_operator(parser, OP_EQUAL)) declaration->value = parse_expression(parser);
    return declaration;
}

static AstDeclaration *parse_parameter(Parser *parser) {
    uint32_t start = parser->token.offset;
    AstDeclaration *parameter = new_declaration(parser, parse_type(parser), NULL);
    if (take(parser, TOKEN_COLON) && !take(parser, TOKEN_UNDERSCORE)) {
        parameter->name = parse_name(parser);
    }
    return finish_declaration(parser, parameter, start);
}

// The name of a constraint, or the section of an output item. It is a bare atom, since what
// follows may well start with a bracket.
static AstList parse_item_labels(Parser *parser) {
    size_t labels = parser->pending.count;
    while (take(parser, TOKEN_DOUBLE_COLON)) push_ast(parser, parse_atom(parser));
    return close_ast_list(parser, labels);
}

static AstLetItem parse_let_item(Parser *parser) {
    uint32_t start = parser->token.offset;
    if (!take(parser, TOKEN_CONSTRAINT)) {
        AstType *type = parse_type(parser);
        expect(parser, TOKEN_COLON);
        AstDeclaration *local = new_declaration(parser, type, parse_name(parser));
        return (AstLetItem){.declaration = finish_declaration(parser, local, start)};
    }
    AstList labels = parse_item_labels(parser);
    Ast *constraint = parse_expression(parser);
    if (labels.count == 0) return (AstLetItem){.constraint = constraint};
    Ast *named = new_ast(parser, AST_ANNOTATED, constraint->location);
    named->annotated.subject = constraint;
    named->annotated.annotations = labels;
    return (AstLetItem){.constraint = named};
}

Ast *parse_let(Parser *parser) {
    descend(parser);
    Ast *let = new_ast(parser, AST_LET, token_location(parser));
    size_t items = parser->pending.count;
    advance(parser);
    expect(parser, TOKEN_LEFT_BRACE);
    while (!take(parser, TOKEN_RIGHT_BRACE)) {
        AstLetItem item = parse_let_item(parser);
        list_push(parser, &item, sizeof item);
        bool is_parted = take(parser, TOKEN_SEMICOLON) || take(parser, TOKEN_COMMA);
        if (!is_parted && !at(parser, TOKEN_RIGHT_BRACE)) fail_expecting(parser, "';' or '}'");
    }
    let->let.items = list_close(parser, items, sizeof(AstLetItem), &let->let.count);
    if (!take_operator(parser, OP_IN)) fail_expecting(parser, "'in'");
    let->let.body = parse_expression(parser);
    let->location = span_from(parser, let->location.offset);
    parser->depth--;
    return let;
}

static const char *inverse_name(Parser *parser, const char *name) {
    text_truncate(&parser->scratch, 0);
    text_append_format(&parser->scratch, "%s%s", name, token_spelling(TOKEN_INVERSE));
    return arena_copy_text(parser->request.arena, parser->scratch.items, parser->scratch.count);
}

static void parse_parameters(Parser *parser, AstFunction *function) {
    if (!take(parser, TOKEN_LEFT_PARENTHESIS) || take(parser, TOKEN_RIGHT_PARENTHESIS)) return;
    size_t parameters = parser->pending.count;
    do {
        AstDeclaration *parameter = parse_parameter(parser);
        list_push(parser, &parameter, sizeof parameter);
    } while (list_continues(parser, TOKEN_RIGHT_PARENTHESIS));
    function->parameters =
        list_close(parser, parameters, sizeof *function->parameters, &function->parameter_count);
}

// `head` has what stands before the parameters.
static void finish_function(Parser *parser, Item *item, AstFunction head) {
    AstFunction *function = arena_copy(parser->request.arena, &head, 1, sizeof head);
    if (take_inverse_mark(parser)) function->name = inverse_name(parser, head.name);
    parse_parameters(parser, function);
    function->location = span_from(parser, item->location.offset);
    if (take(parser, TOKEN_ANN)) {
        expect(parser, TOKEN_COLON);
        function->captured_annotations = parse_name(parser);
    }
    function->annotations = parse_annotations(parser);
    if (take_operator(parser, OP_EQUAL)) function->body = parse_expression(parser);
    item->kind = ITEM_FUNCTION;
    item->function = function;
}

static void parse_function(Parser *parser, Item *item, AstFunctionKind kind) {
    AstFunction head = {.kind = kind};
    if (kind == AST_FUNCTION) {
        head.result = parse_type(parser);
        expect(parser, TOKEN_COLON);
    }
    head.name = parse_name(parser);
    finish_function(parser, item, head);
}

// A variable, or a function that leaves out its keyword.
static void parse_typed_item(Parser *parser, Item *item) {
    AstType *type = parse_type(parser);
    bool is_bare_name = type->kind == AST_TYPE_EXPRESSION && type->inst == AST_INST_UNSTATED &&
                        type->expression->kind == AST_NAME;
    if (is_bare_name && !at(parser, TOKEN_COLON) && !at(parser, TOKEN_FAULT)) {
        fail_at(parser, type->location, "'%s' is no keyword, and neither '=' nor ':' follows it",
                type->expression->name);
    }
    expect(parser, TOKEN_COLON);
    const char *name = parse_name(parser);
    if (at(parser, TOKEN_LEFT_PARENTHESIS)) {
        finish_function(parser, item,
                        (AstFunction){.kind = AST_FUNCTION, .name = name, .result = type});
        return;
    }
    item->kind = ITEM_DECLARATION;
    item->declaration =
        finish_declaration(parser, new_declaration(parser, type, name), item->location.offset);
}

static void parse_assignment(Parser *parser, Item *item) {
    item->kind = ITEM_ASSIGNMENT;
    item->name = parse_name(parser);
    advance(parser);
    item->expression = parse_expression(parser);
}

static void parse_include(Parser *parser, Item *item) {
    if (!at(parser, TOKEN_STRING_END)) fail_expecting(parser, "a file name in double quotes");
    item->kind = ITEM_INCLUDE;
    item->name = parse_string(parser)->string.bytes;
}

static void parse_enum(Parser *parser, Item *item) {
    AstDeclaration *declaration = new_declaration(parser, NULL, parse_name(parser));
    item->kind = ITEM_ENUM;
    item->declaration = finish_declaration(parser, declaration, item->location.offset);
}

static void parse_alias(Parser *parser, Item *item) {
    AstDeclaration *alias = new_declaration(parser, NULL, parse_name(parser));
    alias->location = span_from(parser, item->location.offset);
    alias->annotations = parse_annotations(parser);
    if (!take_operator(parser, OP_EQUAL)) fail_expecting(parser, "'='");
    alias->type = parse_type(parser);
    item->kind = ITEM_ALIAS;
    item->declaration = alias;
}

static void parse_labelled_expression(Parser *parser, Item *item, ItemKind kind) {
    item->kind = kind;
    item->annotations = parse_item_labels(parser);
    item->expression = parse_expression(parser);
}

static void parse_solve(Parser *parser, Item *item) {
    item->kind = ITEM_SOLVE;
    item->annotations = parse_annotations(parser);
    if (take(parser, TOKEN_SATISFY)) return;
    item->goal = at(parser, TOKEN_MINIMIZE) ? GOAL_MINIMIZE : GOAL_MAXIMIZE;
    if (!take(parser, TOKEN_MINIMIZE) && !take(parser, TOKEN_MAXIMIZE)) {
        fail_expecting(parser, "'satisfy', 'minimize' or 'maximize' after 'solve'");
    }
    item->expression = parse_expression(parser);
}

static void parse_item(Parser *parser, Item *item) {
    if (take(parser, TOKEN_CONSTRAINT)) {
        parse_labelled_expression(parser, item, ITEM_CONSTRAINT);
    } else if (at(parser, TOKEN_NAME) && is_operator(peek(parser), OP_EQUAL)) {
        parse_assignment(parser, item);
    } else if (take(parser, TOKEN_FUNCTION)) {
        parse_function(parser, item, AST_FUNCTION);
    } else if (take(parser, TOKEN_PREDICATE)) {
        parse_function(parser, item, AST_PREDICATE);
    } else if (take(parser, TOKEN_TEST)) {
        parse_function(parser, item, AST_TEST);
    } else if (take(parser, TOKEN_ANNOTATION)) {
        parse_function(parser, item, AST_ANNOTATION);
    } else if (take(parser, TOKEN_INCLUDE)) {
        parse_include(parser, item);
    } else if (take(parser, TOKEN_ENUM)) {
        parse_enum(parser, item);
    } else if (take(parser, TOKEN_TYPE)) {
        parse_alias(parser, item);
    } else if (take(parser, TOKEN_OUTPUT)) {
        parse_labelled_expression(parser, item, ITEM_OUTPUT);
    } else if (take(parser, TOKEN_SOLVE)) {
        parse_solve(parser, item);
    } else {
        parse_typed_item(parser, item);
    }
}

static bool parse_items(Parser *parser, Location span, ItemVec *items) {
    if (setjmp(parser->escape)) return false;
    parser->depth = 0;
    parser->pending.count = 0;
    restart_at(parser, span.offset);
    while (parser->token.offset < span.offset + span.length && !at(parser, TOKEN_END)) {
        if (take(parser, TOKEN_SEMICOLON)) continue;
        Item item = {.location = token_location(parser)};
        parse_item(parser, &item);
        item.location = span_from(parser, item.location.offset);
        VEC_PUSH(items, item);
        if (!at(parser, TOKEN_END)) expect(parser, TOKEN_SEMICOLON);
    }
    return true;
}

static bool starts_an_item(const char *text, uint32_t offset) {
    static const TokenKind OPENERS[] = {
        TOKEN_ANNOTATION, TOKEN_ANY,       TOKEN_ARRAY,    TOKEN_BOOL,    TOKEN_CONSTRAINT,
        TOKEN_ENUM,       TOKEN_FLOAT,     TOKEN_FUNCTION, TOKEN_INCLUDE, TOKEN_INT,
        TOKEN_OUTPUT,     TOKEN_PREDICATE, TOKEN_SET,      TOKEN_SOLVE,   TOKEN_STRING,
        TOKEN_TEST,       TOKEN_TYPE,      TOKEN_VAR};
    Lexer lexer = {text, offset};
    Token first = lexer_next(&lexer);
    if (first.offset != offset) return false;
    for (size_t i = 0; i < COUNT_OF(OPENERS); i++) {
        if (first.kind == OPENERS[i]) return true;
    }
    return first.kind == TOKEN_NAME && is_operator(lexer_next(&lexer), OP_EQUAL);
}

// After an error, parsing goes on at the next line whose very first character starts an item.
static Location rest_after_error(const Parser *parser, Location span) {
    const char *text = parser->lexer.text;
    uint32_t end = span.offset + span.length;
    uint32_t offset = parser->token.offset > span.offset ? parser->token.offset : span.offset + 1;
    if (at(parser, TOKEN_FAULT)) offset += parser->token.length;
    while (offset < end && !(text[offset - 1] == '\n' && isalpha((unsigned char)text[offset]) &&
                             starts_an_item(text, offset)))
        offset++;
    return (Location){span.source, offset, offset < end ? end - offset : 0};
}

bool parse_span(const ParseRequest *request, Location span, ItemVec *items) {
    Parser parser = {
        .request = *request,
        .source = span.source,
        .lexer = {.text = source_at(request->sources, span.source)->text},
    };
    bool parsed = true;
    while (span.length > 0 && !parse_items(&parser, span, items)) {
        parsed = false;
        if (stop_requested(request->stop) || request->diagnostics->error_count >= MOST_ERRORS)
            break;
        span = rest_after_error(&parser, span);
    }
    VEC_FREE(&parser.pending);
    VEC_FREE(&parser.integers);
    VEC_FREE(&parser.scratch);
    return parsed;
}

bool parse_source(const ParseRequest *request, uint32_t source, ItemVec *items) {
    Location whole = {source, 0, source_at(request->sources, source)->length};
    return parse_span(request, whole, items);
}
