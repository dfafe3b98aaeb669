// Calls and generators. f(i, j in S where c)(e) starts out like an ordinary call, so its
// generators are read as arguments, and reinterpreted when the second parenthesis comes.
#include <string.h>

#include "frontend/syntax/grammar.h"

typedef struct {
    const char *label;
    Ast *value, *filter;
} Argument;

Ast *new_call(Parser *parser, const char *name, Ast *const *arguments, uint32_t count,
              Location location) {
    Arena *arena = parser->request.arena;
    Ast *call = new_ast(parser, AST_CALL, location);
    call->call = ARENA_NEW(arena, AstCall);
    call->call->name = name;
    if (count > 0) {
        call->call->arguments =
            (AstList){arena_copy(arena, arguments, count, sizeof *arguments), count};
    }
    return call;
}

static Ast *new_comprehension(Parser *parser, AstComprehension comprehension, uint32_t start) {
    Ast *ast = new_ast(parser, AST_COMPREHENSION, span_from(parser, start));
    ast->comprehension = arena_copy(parser->request.arena, &comprehension, 1, sizeof comprehension);
    return ast;
}

static AstGenerator parse_generator(Parser *parser) {
    uint32_t start = parser->token.offset;
    size_t names = parser->pending.count;
    do {
        const char *name = take(parser, TOKEN_UNDERSCORE) ? NULL : parse_name(parser);
        list_push(parser, &name, sizeof name);
    } while (take(parser, TOKEN_COMMA));
    AstGenerator generator = {0};
    generator.names = list_close(parser, names, sizeof *generator.names, &generator.name_count);
    generator.is_assignment = generator.name_count == 1 && take_operator(parser, OP_EQUAL);
    if (!generator.is_assignment && !take_operator(parser, OP_IN)) fail_expecting(parser, "'in'");
    generator.source = parse_expression(parser);
    generator.location = span_from(parser, start);
    if (take(parser, TOKEN_WHERE)) generator.filter = parse_expression(parser);
    return generator;
}

Ast *parse_generators(Parser *parser, AstComprehension head, uint32_t start) {
    size_t generators = parser->pending.count;
    do {
        AstGenerator generator = parse_generator(parser);
        list_push(parser, &generator, sizeof generator);
    } while (list_continues(parser, head.is_set ? TOKEN_RIGHT_BRACE : TOKEN_RIGHT_BRACKET));
    head.generators = list_close(parser, generators, sizeof(AstGenerator), &head.generator_count);
    return new_comprehension(parser, head, start);
}

// The arguments of a call, while they are still pending.
typedef struct {
    size_t opened_at;
    uint32_t count;
} Arguments;

static Argument argument_at(const Parser *parser, Arguments arguments, uint32_t index) {
    Argument argument;
    memcpy(&argument, parser->pending.items + arguments.opened_at + index * sizeof argument,
           sizeof argument);
    return argument;
}

static Arguments parse_arguments(Parser *parser) {
    Arguments arguments = {parser->pending.count, 0};
    expect(parser, TOKEN_LEFT_PARENTHESIS);
    if (take(parser, TOKEN_RIGHT_PARENTHESIS)) return arguments;
    do {
        Argument argument = {.value = parse_expression(parser)};
        if (argument.value->kind == AST_NAME && take(parser, TOKEN_COLON)) {
            argument.label = argument.value->name;
            argument.value = parse_expression(parser);
        }
        if (take(parser, TOKEN_WHERE)) argument.filter = parse_expression(parser);
        list_push(parser, &argument, sizeof argument);
        arguments.count++;
    } while (list_continues(parser, TOKEN_RIGHT_PARENTHESIS));
    return arguments;
}

static bool is_binder(const Ast *ast) {
    return ast && (ast->kind == AST_NAME || ast->kind == AST_ANONYMOUS);
}

static bool is_binding(const Ast *ast) {
    return ast->kind == AST_BINARY && is_binder(ast->operation.left) &&
           (ast->operation.op == OP_IN || ast->operation.op == OP_EQUAL);
}

// The arguments from `first` to `last` are bare names, and then a binding.
static AstGenerator as_generator(Parser *parser, Arguments arguments, uint32_t first,
                                 uint32_t last) {
    Argument binding = argument_at(parser, arguments, last);
    AstGenerator generator = {
        .location = binding.value->location,
        .name_count = last - first + 1,
        .names = ARENA_ARRAY(parser->request.arena, const char *, last - first + 1),
        .is_assignment = binding.value->operation.op == OP_EQUAL,
        .source = binding.value->operation.right,
        .filter = binding.filter,
    };
    if (generator.is_assignment && first < last) {
        fail_at(parser, generator.location, "only one name can be bound by '='");
    }
    for (uint32_t i = first; i <= last; i++) {
        const Ast *binder =
            i < last ? argument_at(parser, arguments, i).value : binding.value->operation.left;
        generator.names[i - first] = binder->kind == AST_NAME ? binder->name : NULL;
    }
    return generator;
}

static Ast *parse_generator_body(Parser *parser, Arguments arguments, uint32_t start) {
    AstComprehension comprehension = {
        .generators = ARENA_ARRAY(parser->request.arena, AstGenerator, arguments.count)};
    uint32_t first = 0;
    for (uint32_t i = 0; i < arguments.count; i++) {
        Argument argument = argument_at(parser, arguments, i);
        bool is_bare_name = is_binder(argument.value) && !argument.filter;
        if (argument.label || !(is_bare_name || is_binding(argument.value))) {
            fail_at(parser, argument.value->location, "expected a generator, such as 'i in 1..n'");
        }
        if (is_bare_name) continue;
        comprehension.generators[comprehension.generator_count++] =
            as_generator(parser, arguments, first, i);
        first = i + 1;
    }
    comprehension.body = parse_parenthesised(parser);
    return new_comprehension(parser, comprehension, start);
}

static void keep_arguments(Parser *parser, Arguments arguments, AstCall *call) {
    Arena *arena = parser->request.arena;
    call->arguments = (AstList){ARENA_ARRAY(arena, Ast *, arguments.count), arguments.count};
    for (uint32_t i = 0; i < arguments.count; i++) {
        Argument argument = argument_at(parser, arguments, i);
        if (argument.filter) {
            fail_at(parser, argument.filter->location,
                    "'where' belongs to a generator, so the call needs a body in parentheses");
        }
        call->arguments.items[i] = argument.value;
        if (!argument.label) continue;
        if (!call->labels) call->labels = ARENA_ARRAY(arena, const char *, arguments.count);
        call->labels[i] = argument.label;
    }
}

static bool ends_with_generator(const Parser *parser, Arguments arguments) {
    return arguments.count > 0 &&
           is_binding(argument_at(parser, arguments, arguments.count - 1).value);
}

// '+'(a, b) is a + b. Any other call stays as it is.
static Ast *as_operation(Parser *parser, Ast *call) {
    AstList operands = call->call->arguments;
    if (call->call->labels || operands.count == 0 || operands.count > 2) return call;
    for (Operator op = 0; op < OPERATOR_TOTAL; op++) {
        if (strcmp(call->call->name, operator_spelling(op)) != 0) continue;
        bool is_unary = operands.count == 1;
        if (is_unary ? op != OP_NOT && op != OP_MINUS && op != OP_PLUS : op == OP_NOT) break;
        Ast *operation = new_operation(parser, op, is_unary ? NULL : operands.items[0],
                                       operands.items[operands.count - 1], call->location);
        operation->kind = is_unary ? AST_UNARY : AST_BINARY;
        return operation;
    }
    return call;
}

static Ast *parse_call(Parser *parser, const char *name, uint32_t start) {
    Arguments arguments = parse_arguments(parser);
    Ast *call;
    if (at(parser, TOKEN_LEFT_PARENTHESIS) && ends_with_generator(parser, arguments)) {
        Ast *comprehension = parse_generator_body(parser, arguments, start);
        call = new_call(parser, name, &comprehension, 1, comprehension->location);
    } else {
        call = new_call(parser, name, NULL, 0, span_from(parser, start));
        keep_arguments(parser, arguments, call->call);
    }
    parser->pending.count = arguments.opened_at;
    return call;
}

Ast *parse_name_or_call(Parser *parser) {
    Location location = token_location(parser);
    const char *name = take(parser, TOKEN_UNDERSCORE) ? "_" : parse_name(parser);
    bool is_inverse = take_inverse_mark(parser);
    if (!at(parser, TOKEN_LEFT_PARENTHESIS)) {
        Ast *reference = new_ast(parser, AST_NAME, location);
        reference->name = name;
        return reference;
    }
    Ast *call = parse_call(parser, name, location.offset);
    call->call->is_inverse = is_inverse;
    bool is_quoted = parser->lexer.text[location.offset] == '\'';
    return is_quoted ? as_operation(parser, call) : call;
}
