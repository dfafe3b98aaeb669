#include "frontend/syntax/json_flatzinc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/syntax/json_syntax.h"

// After an error it reads on with stand-ins, and reports no more.
typedef struct {
    const ParseRequest *request;
    Arena *arena;
    ItemVec *items;
    bool has_failed;
} Reader;

static void expected(Reader *reader, const Json *json, const char *what) {
    if (!reader->has_failed)
        report_error(reader->request->diagnostics, ERROR_JSON, json->location, "expected %s", what);
    reader->has_failed = true;
}

static bool goes_on(Reader *reader) {
    reader->has_failed = reader->has_failed || stop_requested(reader->request->stop);
    return !reader->has_failed;
}

static Json of_kind(Reader *reader, const Json *json, JsonKind kind) {
    if (json->kind == kind) return *json;
    expected(reader, json, json_kind_words(kind));
    return (Json){.kind = kind, .location = json->location, .string = ""};
}

// One that is left out is empty.
static Json optional_member(Reader *reader, const Json *object, const char *key, JsonKind kind) {
    const Json *member = json_member(object, key);
    if (member) return of_kind(reader, member, kind);
    return (Json){.kind = kind, .location = object->location, .string = ""};
}

static Json required_member(Reader *reader, const Json *object, const char *key, JsonKind kind) {
    if (!json_member(object, key)) {
        char what[64];
        snprintf(what, sizeof what, "an object with the member \"%s\"", key);
        expected(reader, object, what);
    }
    return optional_member(reader, object, key, kind);
}

// Expressions -------------------------------------------------------------------------------------

static Ast *read_expression(Reader *reader, const Json *json);

static AstList read_list(Reader *reader, Json array) {
    AstList list = {ARENA_ARRAY(reader->arena, Ast *, array.count), array.count};
    for (uint32_t i = 0; i < list.count; i++)
        list.items[i] = read_expression(reader, &array.items[i]);
    return list;
}

static Ast *array_of(Reader *reader, AstList list, Location location) {
    Ast *ast = ast_new(reader->arena, AST_ARRAY, location);
    ast->array = ARENA_NEW(reader->arena, AstArray);
    *ast->array = (AstArray){1, {list.count}, list.count, .items = list.items};
    return ast;
}

static Ast *operation_on(Reader *reader, Operator op, Ast *left, Ast *right) {
    Ast *ast = ast_new(reader->arena, AST_BINARY, location_join(left->location, right->location));
    ast->operation.op = op;
    ast->operation.left = left;
    ast->operation.right = right;
    return ast;
}

// Halves the list, so that the tree stays shallow.
static Ast *read_ranges(Reader *reader, const Json *ranges, uint32_t count) {
    if (count > 1) {
        Ast *left = read_ranges(reader, ranges, count / 2);
        return operation_on(reader, OP_UNION, left,
                            read_ranges(reader, ranges + count / 2, count - count / 2));
    }
    if (ranges->kind == JSON_ARRAY && ranges->count == 2) {
        AstList ends = read_list(reader, *ranges);
        return operation_on(reader, OP_RANGE, ends.items[0], ends.items[1]);
    }
    expected(reader, ranges, "a range, such as [1, 9]");
    return ast_new(reader->arena, AST_SET, ranges->location);
}

static Ast *read_set(Reader *reader, Json ranges) {
    if (ranges.count == 0) return ast_new(reader->arena, AST_SET, ranges.location);
    return read_ranges(reader, ranges.items, ranges.count);
}

static Ast *read_call(Reader *reader, const Json *json) {
    const char *name = required_member(reader, json, "id", JSON_STRING).string;
    Ast *call = ast_new_call(reader->arena, name, 0, json->location);
    call->call->arguments = read_list(reader, required_member(reader, json, "args", JSON_ARRAY));
    return call;
}

static Ast *read_object(Reader *reader, const Json *json) {
    if (json_member(json, "set"))
        return read_set(reader, required_member(reader, json, "set", JSON_ARRAY));
    if (!json_member(json, "string")) return read_call(reader, json);
    Json string = required_member(reader, json, "string", JSON_STRING);
    Ast *ast = ast_new(reader->arena, AST_STRING, json->location);
    ast->string = (StringLiteral){string.string, string.count};
    return ast;
}

static Ast *read_name(Reader *reader, const char *name, Location location) {
    if (strcmp(name, "infinity") == 0) return ast_new(reader->arena, AST_INFINITY, location);
    bool is_negated = strcmp(name, "-infinity") == 0;
    Ast *ast = ast_new(reader->arena, is_negated ? AST_UNARY : AST_NAME, location);
    if (is_negated) {
        ast->operation.op = OP_MINUS;
        ast->operation.right = read_name(reader, name + 1, location);
    } else {
        ast->name = name;
    }
    return ast;
}

static Ast *read_expression(Reader *reader, const Json *json) {
    if (json->kind == JSON_OBJECT) return read_object(reader, json);
    if (json->kind == JSON_ARRAY) return array_of(reader, read_list(reader, *json), json->location);
    if (json->kind == JSON_STRING) return read_name(reader, json->string, json->location);
    Ast *ast = ast_new(reader->arena, AST_INT, json->location);
    if (json->kind == JSON_NULL) {
        expected(reader, json, "a value, not null");
    } else if (json->kind == JSON_BOOLEAN) {
        ast->kind = AST_BOOL;
        ast->boolean = json->boolean;
    } else if (json->kind == JSON_FLOAT) {
        ast->kind = AST_FLOAT;
        ast->real = json->real;
    } else {
        ast->integer = json->integer;
    }
    return ast;
}

static AstList read_annotations(Reader *reader, const Json *json) {
    return read_list(reader, optional_member(reader, json, "ann", JSON_ARRAY));
}

// Items -------------------------------------------------------------------------------------------

static AstType *new_type(Reader *reader, AstTypeKind kind, Location location) {
    AstType *type = ARENA_NEW(reader->arena, AstType);
    *type = (AstType){.kind = kind, .location = location};
    return type;
}

// A float's domain may be written with whole numbers.
static void make_floats(Ast *ast) {
    if (ast->kind == AST_BINARY) {
        make_floats(ast->operation.left);
        make_floats(ast->operation.right);
    } else if (ast->kind == AST_INT) {
        *ast = (Ast){AST_FLOAT, ast->location, .real = (double)ast->integer};
    }
}

static AstType *read_type(Reader *reader, const Json *variable) {
    Json name = required_member(reader, variable, "type", JSON_STRING);
    bool is_set = strcmp(name.string, "set of int") == 0;
    AstType *type = new_type(reader, AST_TYPE_INT, name.location);
    if (strcmp(name.string, "bool") == 0) {
        type->kind = AST_TYPE_BOOL;
    } else if (strcmp(name.string, "float") == 0) {
        type->kind = AST_TYPE_FLOAT;
    } else if (!is_set && strcmp(name.string, "int") != 0) {
        expected(reader, &name, "the type bool, int, float or set of int");
    }
    if (json_member(variable, "domain")) {
        type->expression =
            read_set(reader, required_member(reader, variable, "domain", JSON_ARRAY));
        if (type->kind == AST_TYPE_FLOAT) make_floats(type->expression);
        type->kind = AST_TYPE_EXPRESSION;
    }
    AstType *whole = is_set ? new_type(reader, AST_TYPE_SET, name.location) : type;
    if (is_set) whole->element = type;
    whole->inst = AST_INST_VAR;
    return whole;
}

static AstDeclaration *declare(Reader *reader, const JsonMember *member, AstType *type) {
    AstDeclaration *declaration = ARENA_NEW(reader->arena, AstDeclaration);
    *declaration = (AstDeclaration){member->key.location, member->key.string, type,
                                    .annotations = read_annotations(reader, &member->value)};
    VEC_PUSH(reader->items,
             (Item){ITEM_DECLARATION, declaration->location, .declaration = declaration});
    return declaration;
}

static void read_variable(Reader *reader, const JsonMember *member) {
    AstDeclaration *variable = declare(reader, member, read_type(reader, &member->value));
    const Json *value = json_member(&member->value, "rhs");
    if (value) variable->value = read_expression(reader, value);
}

// The file does not state an array's type. An empty one of Booleans also passes for numbers.
static void read_array(Reader *reader, const JsonMember *member) {
    Json elements = required_member(reader, &member->value, "a", JSON_ARRAY);
    bool is_empty = elements.count == 0;
    AstType *type =
        new_type(reader, is_empty ? AST_TYPE_LIST : AST_TYPE_INFERRED, elements.location);
    if (is_empty) {
        type->element = new_type(reader, AST_TYPE_BOOL, elements.location);
    } else {
        type->inst = AST_INST_ANY;
    }
    declare(reader, member, type)->value = read_expression(reader, &elements);
}

static void read_constraint(Reader *reader, const Json *json) {
    Ast *constraint = read_call(reader, json);
    AstList annotations = read_annotations(reader, json);
    if (annotations.count > 0) {
        Ast *subject = constraint;
        constraint = ast_new(reader->arena, AST_ANNOTATED, json->location);
        constraint->annotated.subject = subject;
        constraint->annotated.annotations = annotations;
    }
    VEC_PUSH(reader->items, (Item){ITEM_CONSTRAINT, json->location, .expression = constraint});
}

static void read_solve_item(Reader *reader, const Json *json) {
    Item item = {ITEM_SOLVE, json->location, .annotations = read_annotations(reader, json)};
    Json method = required_member(reader, json, "method", JSON_STRING);
    const Json *objective = json_member(json, "objective");
    if (strcmp(method.string, "minimize") == 0) item.goal = GOAL_MINIMIZE;
    if (strcmp(method.string, "maximize") == 0) item.goal = GOAL_MAXIMIZE;
    if (item.goal == GOAL_SATISFY) {
        if (strcmp(method.string, "satisfy") != 0)
            expected(reader, &method, "the method satisfy, minimize or maximize");
    } else if (objective) {
        item.expression = read_expression(reader, objective);
    } else {
        expected(reader, json, "an object with the member \"objective\"");
    }
    VEC_PUSH(reader->items, item);
}

// Output ------------------------------------------------------------------------------------------

static int compare_declarations(const void *left, const void *right) {
    return strcmp((*(AstDeclaration *const *)left)->name, (*(AstDeclaration *const *)right)->name);
}

// An array that has an output_array annotation too is printed in that shape.
static void mark_as_output(Reader *reader, AstDeclaration *declaration) {
    AstList *annotations = &declaration->annotations;
    Ast **marked = ARENA_ARRAY(reader->arena, Ast *, annotations->count + 1);
    for (uint32_t i = 0; i < annotations->count; i++) marked[i] = annotations->items[i];
    marked[annotations->count++] = read_name(reader, "output_var", declaration->location);
    annotations->items = marked;
}

// The items from `first` on are all the declarations.
static void read_outputs(Reader *reader, Json names, size_t first) {
    size_t count = reader->items->count - first;
    AstDeclaration **sorted = ARENA_ARRAY(reader->arena, AstDeclaration *, count + 1);
    for (size_t i = 0; i < count; i++) sorted[i] = reader->items->items[first + i].declaration;
    qsort(sorted, count, sizeof *sorted, compare_declarations);
    for (uint32_t i = 0; i < names.count && goes_on(reader); i++) {
        const AstDeclaration *wanted =
            &(AstDeclaration){.name = of_kind(reader, &names.items[i], JSON_STRING).string};
        AstDeclaration **found =
            bsearch(&wanted, sorted, count, sizeof *sorted, compare_declarations);
        if (found) {
            mark_as_output(reader, *found);
        } else {
            expected(reader, &names.items[i], "the name of a variable or an array");
        }
    }
}

bool parse_json_flatzinc(const ParseRequest *request, uint32_t source, ItemVec *items) {
    const Json *root = json_parse(request->arena, request->sources, source, request->diagnostics);
    if (!root) return false;
    Reader reader = {request, request->arena, items, false};
    size_t first = items->count;
    Json variables = required_member(&reader, root, "variables", JSON_OBJECT);
    for (uint32_t i = 0; i < variables.count && goes_on(&reader); i++)
        read_variable(&reader, &variables.members[i]);
    Json arrays = optional_member(&reader, root, "arrays", JSON_OBJECT);
    for (uint32_t i = 0; i < arrays.count && goes_on(&reader); i++)
        read_array(&reader, &arrays.members[i]);
    read_outputs(&reader, optional_member(&reader, root, "output", JSON_ARRAY), first);
    Json constraints = required_member(&reader, root, "constraints", JSON_ARRAY);
    for (uint32_t i = 0; i < constraints.count && goes_on(&reader); i++)
        read_constraint(&reader, &constraints.items[i]);
    Json solve = required_member(&reader, root, "solve", JSON_OBJECT);
    read_solve_item(&reader, &solve);
    return !reader.has_failed;
}
