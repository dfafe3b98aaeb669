// Literals and comprehensions of tuples, records, sets and arrays.
#include <inttypes.h>

#include "frontend/syntax/grammar.h"

// The members of an array or a record, each with or without a key, are pending in pairs.
typedef struct {
    Ast *key, *value;
} Entry;

typedef struct {
    AstList keys, values;
} Entries;

static void push_entry(Parser *parser, Entry entry) {
    list_push(parser, &entry, sizeof entry);
}

// The keys that there are, or the values, of the entries pending since `opened_at`.
static AstList gather(Parser *parser, size_t opened_at, bool wants_keys) {
    size_t end = parser->pending.count;
    for (size_t offset = opened_at; offset < end; offset += sizeof(Entry)) {
        const Entry *entry = (const Entry *)(parser->pending.items + offset);
        Ast *half = wants_keys ? entry->key : entry->value;
        if (half) push_ast(parser, half);
    }
    return close_ast_list(parser, end);
}

static Entries close_entries(Parser *parser, size_t opened_at) {
    Entries entries;
    entries.keys = gather(parser, opened_at, true);
    entries.values = gather(parser, opened_at, false);
    parser->pending.count = opened_at;
    return entries;
}

static Entry parse_entry(Parser *parser) {
    Ast *first = parse_expression(parser);
    if (!take(parser, TOKEN_COLON)) return (Entry){NULL, first};
    return (Entry){first, parse_expression(parser)};
}

// The first entry has been read. Takes the closer.
static Entries parse_more_entries(Parser *parser, Entry first, TokenKind closer) {
    size_t opened_at = parser->pending.count;
    push_entry(parser, first);
    while (list_continues(parser, closer)) push_entry(parser, parse_entry(parser));
    return close_entries(parser, opened_at);
}

static Ast *new_record(Parser *parser, Entries fields, Location location) {
    if (fields.keys.count != fields.values.count) {
        fail_at(parser, location, "every field of a record needs a name");
    }
    Ast *record = new_call(parser, NULL, fields.values.items, fields.values.count, location);
    record->kind = AST_RECORD;
    record->call->labels = ARENA_ARRAY(parser->request.arena, const char *, fields.keys.count);
    for (uint32_t i = 0; i < fields.keys.count; i++) {
        const Ast *key = fields.keys.items[i];
        if (key->kind != AST_NAME) fail_at(parser, key->location, "expected the name of a field");
        record->call->labels[i] = key->name;
    }
    return record;
}

Ast *parse_parenthesised(Parser *parser) {
    uint32_t start = parser->token.offset;
    advance(parser);
    Entry first = parse_entry(parser);
    if (!first.key && !at(parser, TOKEN_COMMA)) {
        expect(parser, TOKEN_RIGHT_PARENTHESIS);
        return first.value;
    }
    Entries fields = parse_more_entries(parser, first, TOKEN_RIGHT_PARENTHESIS);
    if (fields.keys.count > 0) return new_record(parser, fields, span_from(parser, start));
    Ast *tuple = new_ast(parser, AST_TUPLE, span_from(parser, start));
    tuple->list = fields.values;
    return tuple;
}

Ast *parse_set(Parser *parser) {
    uint32_t start = parser->token.offset;
    size_t members = parser->pending.count;
    advance(parser);
    if (!take(parser, TOKEN_RIGHT_BRACE)) {
        Ast *first = parse_expression(parser);
        if (take(parser, TOKEN_BAR)) {
            return parse_generators(parser, (AstComprehension){.is_set = true, .body = first},
                                    start);
        }
        push_ast(parser, first);
        while (list_continues(parser, TOKEN_RIGHT_BRACE))
            push_ast(parser, parse_expression(parser));
    }
    Ast *set = new_ast(parser, AST_SET, span_from(parser, start));
    set->list = close_ast_list(parser, members);
    return set;
}

static Ast *new_array(Parser *parser, AstArray shape, Entries entries, uint32_t start) {
    shape.count = entries.values.count;
    shape.items = entries.values.items;
    shape.keys = entries.keys;
    Ast *array = new_ast(parser, AST_ARRAY, span_from(parser, start));
    array->array = arena_copy(parser->request.arena, &shape, 1, sizeof shape);
    return array;
}

Ast *parse_array(Parser *parser) {
    Ast *integers = try_integer_array(parser);
    if (integers) return integers;
    uint32_t start = parser->token.offset;
    advance(parser);
    Entries entries = {0};
    if (!take(parser, TOKEN_RIGHT_BRACKET)) {
        Entry first = parse_entry(parser);
        if (take(parser, TOKEN_BAR)) {
            AstComprehension head = {.key = first.key, .body = first.value};
            return parse_generators(parser, head, start);
        }
        entries = parse_more_entries(parser, first, TOKEN_RIGHT_BRACKET);
        uint32_t keyed = entries.keys.count;
        if (keyed != entries.values.count && keyed != (first.key ? 1 : 0)) {
            fail_at(parser, span_from(parser, start),
                    "give an index to every element of an array, to none, or only to the first");
        }
    }
    AstArray shape = {.dimension_count = 1, .sizes = {entries.values.count}};
    return new_array(parser, shape, entries, start);
}

// Matrices. The rows of all planes are pending together, and the shape grows beside them.

#define UNKNOWN_SIZE UINT32_MAX

static bool at_row_end(const Parser *parser) {
    return at(parser, TOKEN_BAR) || at(parser, TOKEN_MATRIX_END);
}

static void agree_on_size(Parser *parser, uint32_t *size, uint32_t found, const char *what,
                          uint32_t start) {
    if (*size != UNKNOWN_SIZE && *size != found) {
        fail_at(parser, span_from(parser, start),
                "the number of %s is %" PRIu32 " here, but %" PRIu32 " before", what, found, *size);
    }
    *size = found;
}

// The first entry has been read. Leaves the bar that ends the row, and returns its length.
static uint32_t parse_row(Parser *parser, Entry first) {
    uint32_t count = 1;
    push_entry(parser, first);
    for (; take(parser, TOKEN_COMMA) && !at_row_end(parser); count++) {
        push_entry(parser, (Entry){NULL, parse_expression(parser)});
    }
    if (!at_row_end(parser)) fail_expecting(parser, "',', '|' or '|]'");
    return count;
}

// A matrix opens with the columns' keys, `A: B: |`, or with its first entry. Returns that entry,
// which has no value if there are no rows.
static Entry parse_opening(Parser *parser, AstArray *shape) {
    size_t opened_at = parser->pending.count;
    Entry first = {0};
    while (!at_row_end(parser)) {
        Ast *next = parse_expression(parser);
        if (!take(parser, TOKEN_COLON)) {
            if (parser->pending.count - opened_at > sizeof next) fail_expecting(parser, "':'");
            parser->pending.count = opened_at;
            return (Entry){first.key, next};
        }
        push_ast(parser, next);
        first.key = next;
    }
    shape->column_keys = close_ast_list(parser, opened_at);
    shape->sizes[1] = shape->column_keys.count;
    take(parser, TOKEN_BAR);
    return at(parser, TOKEN_MATRIX_END) ? (Entry){0} : parse_entry(parser);
}

static void parse_rows(Parser *parser, AstArray *shape) {
    shape->dimension_count = 2;
    for (Entry first = parse_opening(parser, shape); first.value; first = parse_entry(parser)) {
        uint32_t start = first.value->location.offset;
        agree_on_size(parser, &shape->sizes[1], parse_row(parser, first), "columns", start);
        shape->sizes[0]++;
        take(parser, TOKEN_BAR);
        if (at(parser, TOKEN_MATRIX_END)) return;
    }
}

// Each plane is |row|row|, and commas part them.
static void parse_planes(Parser *parser, AstArray *shape) {
    shape->dimension_count = 3;
    do {
        uint32_t plane_start = parser->token.offset;
        uint32_t rows = 0;
        expect(parser, TOKEN_BAR);
        for (bool is_empty = take(parser, TOKEN_BAR);
             !is_empty && !at(parser, TOKEN_COMMA) && !at(parser, TOKEN_MATRIX_END); rows++) {
            uint32_t start = parser->token.offset;
            uint32_t columns = parse_row(parser, (Entry){NULL, parse_expression(parser)});
            agree_on_size(parser, &shape->sizes[2], columns, "columns", start);
            expect(parser, TOKEN_BAR);
        }
        agree_on_size(parser, &shape->sizes[1], rows, "rows", plane_start);
        shape->sizes[0] += rows > 0;
    } while (take(parser, TOKEN_COMMA) && !at(parser, TOKEN_MATRIX_END));
}

Ast *parse_matrix(Parser *parser) {
    Ast *integers = try_integer_array(parser);
    if (integers) return integers;
    uint32_t start = parser->token.offset;
    size_t opened_at = parser->pending.count;
    AstArray shape = {.sizes = {0, UNKNOWN_SIZE, UNKNOWN_SIZE}};
    advance(parser);
    (at(parser, TOKEN_BAR) ? parse_planes : parse_rows)(parser, &shape);
    expect(parser, TOKEN_MATRIX_END);
    for (size_t i = 0; i < COUNT_OF(shape.sizes); i++) {
        if (shape.sizes[i] == UNKNOWN_SIZE) shape.sizes[i] = 0;
    }
    Entries entries = close_entries(parser, opened_at);
    if (entries.keys.count > 0 && entries.keys.count != shape.sizes[0]) {
        fail_at(parser, span_from(parser, start),
                "give an index to every row of a two-dimensional array, or to none");
    }
    return new_array(parser, shape, entries, start);
}
