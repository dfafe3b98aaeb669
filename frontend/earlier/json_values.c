// JSON in an earlier solution, respelt one level at a time. Only the type tells whether a list is a
// dimension, a tuple or a set, and whether an object is a record or a member of an enum.
#include "frontend/earlier/matching.h"
#include "frontend/syntax/json_syntax.h"

static AstList new_list(Arena *arena, uint32_t count) {
    return (AstList){ARENA_ARRAY(arena, Ast *, count), count};
}

static Ast *range_syntax(Arena *arena, const Json *lower, const Json *upper, Location location) {
    Ast *range = ast_new(arena, AST_BINARY, location);
    range->operation.op = OP_RANGE;
    range->operation.left = ast_of_json(arena, lower);
    range->operation.right = ast_of_json(arena, upper);
    return range;
}

// Its items are members and ranges.
static Ast *set_syntax(Arena *arena, const Json *items) {
    Ast *set = ast_new(arena, AST_SET, items->location);
    set->list = new_list(arena, items->count);
    for (uint32_t i = 0; i < items->count; i++) {
        const Json *item = &items->items[i];
        set->list.items[i] = item->kind == JSON_ARRAY && item->count == 2
                                 ? range_syntax(arena, item->items, item->items + 1, item->location)
                                 : ast_of_json(arena, item);
    }
    return set;
}

static Ast *tuple_syntax(Arena *arena, const Json *array) {
    Ast *tuple = ast_new(arena, AST_TUPLE, array->location);
    tuple->list = new_list(arena, array->count);
    for (uint32_t i = 0; i < array->count; i++)
        tuple->list.items[i] = ast_of_json(arena, &array->items[i]);
    return tuple;
}

static Ast *record_syntax(Arena *arena, const Json *object) {
    Ast *record = ast_new_call(arena, NULL, object->count, object->location);
    record->kind = AST_RECORD;
    record->call->labels = ARENA_ARRAY(arena, const char *, object->count);
    for (uint32_t i = 0; i < object->count; i++) {
        record->call->labels[i] = object->members[i].key.string;
        record->call->arguments.items[i] = ast_of_json(arena, &object->members[i].value);
    }
    return record;
}

// Null if the value is of another type.
static const Ast *respelt(Arena *arena, const Json *json, const Type *type) {
    if (json->kind == JSON_NULL) return ast_new(arena, AST_ABSENT, json->location);
    switch (type->kind) {
    case TYPE_SET: return json_set_items(json) ? set_syntax(arena, json_set_items(json)) : NULL;
    case TYPE_TUPLE: return json->kind == JSON_ARRAY ? tuple_syntax(arena, json) : NULL;
    case TYPE_RECORD: return json->kind == JSON_OBJECT ? record_syntax(arena, json) : NULL;
    case TYPE_FLOAT: return ast_new(arena, AST_FLOAT, json->location);
    default: break;
    }
    if (json->kind != JSON_BOOLEAN) return json_enum_member(arena, json);
    Ast *truth = ast_new(arena, AST_BOOL, json->location);
    truth->boolean = json->boolean;
    return truth;
}

// Lists within lists, as deep as the array has dimensions or as the JSON goes.
typedef struct {
    uint32_t depth;
    uint32_t *sizes;
    Ast **items; // null to count only
    uint32_t count;
} Nest;

static void gather(const Matching *matching, const Json *json, uint32_t level, Nest *nest) {
    if (level == nest->depth) {
        if (nest->items) nest->items[nest->count] = ast_of_json(matching->call.arena, json);
        nest->count++;
        return;
    }
    if (json->kind != JSON_ARRAY || json->count != nest->sizes[level]) {
        matching_fail(matching, json->location,
                      "expected an array of length %u, as the first such is", nest->sizes[level]);
    }
    for (uint32_t i = 0; i < json->count; i++) gather(matching, &json->items[i], level + 1, nest);
}

static Nest nest_of(const Matching *matching, const Json *json, uint32_t dimensions) {
    Nest nest = {.sizes = ARENA_ARRAY(matching->call.arena, uint32_t, dimensions)};
    for (const Json *first = json;
         first && first->kind == JSON_ARRAY && nest.depth<dimensions; first = first->count> 0
             ? first->items
             : NULL)
        nest.sizes[nest.depth++] = first->count;
    gather(matching, json, 0, &nest);
    nest.items = ARENA_ARRAY(matching->call.arena, Ast *, nest.count);
    nest.count = 0;
    gather(matching, json, 0, &nest);
    return nest;
}

// The members that the solution lists for the dimension, or else 1..size.
static Ast *index_set_syntax(const Matching *matching, const Json *json, const Nest *nest,
                             uint32_t dimension) {
    Arena *arena = matching->call.arena;
    const Json *all = matching->earlier->indices;
    const Json *indices = all ? json_member(all, text_string(&matching->path)) : NULL;
    bool is_listed = indices && indices->kind == JSON_ARRAY && indices->count == nest->depth &&
                     indices->items[dimension].kind == JSON_ARRAY;
    if (is_listed) {
        const Json *members = &indices->items[dimension];
        if (members->count == nest->sizes[dimension]) return set_syntax(arena, members);
        matching_fail(matching, members->location,
                      "these are %u members, but '%s' has %u items here", members->count,
                      matching->name, nest->sizes[dimension]);
    }
    Json *ends = ARENA_ARRAY(arena, Json, 2);
    ends[0] = (Json){JSON_INTEGER, json->location, .integer = 1};
    ends[1] = (Json){JSON_INTEGER, json->location, .integer = nest->sizes[dimension]};
    return range_syntax(arena, ends, ends + 1, json->location);
}

// A call such as array2d({A, B}, 1..3, [...]).
static const Ast *array_syntax(const Matching *matching, const Json *json, const Type *type) {
    Arena *arena = matching->call.arena;
    Nest nest = nest_of(matching, json, type->count);
    Ast *call = ast_new_call(arena, "array", nest.depth + 1, json->location);
    Ast **arguments = call->call->arguments.items;
    for (uint32_t i = 0; i < nest.depth; i++)
        arguments[i] = index_set_syntax(matching, json, &nest, i);
    Ast *list = arguments[nest.depth] = ast_new(arena, AST_ARRAY, json->location);
    list->array = ARENA_NEW(arena, AstArray);
    *list->array = (AstArray){1, {nest.count}, nest.count, .items = nest.items};
    return call;
}

const Ast *in_dzn_syntax(const Matching *matching, const Ast *ast, const Type *type) {
    if (ast->kind != AST_JSON) return ast;
    const Ast *syntax = type->kind == TYPE_ARRAY && ast->json->kind == JSON_ARRAY
                            ? array_syntax(matching, ast->json, type)
                            : respelt(matching->call.arena, ast->json, type);
    if (!syntax) fail_as_other_type(matching, ast->location);
    return syntax;
}
