// The text form is written, parsed and spelt anew, so that the two forms cannot differ in meaning.
#include "frontend/output/flatzinc_json.h"

#include <string.h>

#include "base/json.h"
#include "frontend/output/flatzinc.h"

enum { BYTES_IN_A_PIECE = 1 << 16 };

// Expressions -------------------------------------------------------------------------------------

static void append_expression(Text *json, const Ast *ast);

static void append_list(Text *json, AstList list) {
    text_append(json, "[");
    for (uint32_t i = 0; i < list.count; i++) {
        if (i > 0) text_append(json, ", ");
        append_expression(json, list.items[i]);
    }
    text_append(json, "]");
}

static void append_array(Text *json, const AstArray *array) {
    if (!array->integers) {
        append_list(json, (AstList){array->items, array->count});
        return;
    }
    text_append(json, "[");
    for (uint32_t i = 0; i < array->count; i++) {
        if (i > 0) text_append(json, ", ");
        text_append_integer(json, array->integers[i]);
    }
    text_append(json, "]");
}

static void append_range(Text *json, Ast *lower, Ast *upper) {
    if (VEC_LAST(json) != '[') text_append(json, ", ");
    append_list(json, (AstList){(Ast *[]){lower, upper}, 2});
}

static int64_t integer_of(const Ast *ast) {
    return ast->kind == AST_UNARY ? -ast->operation.right->integer : ast->integer;
}

static void append_runs(Text *json, AstList members) {
    for (uint32_t first = 0, last = 0; last < members.count; last++) {
        Ast *const *at = members.items + last;
        if (last + 1 < members.count && integer_of(at[1]) - 1 == integer_of(at[0])) continue;
        append_range(json, members.items[first], at[0]);
        first = last + 1;
    }
}

static void append_ranges(Text *json, const Ast *set) {
    if (set->kind == AST_SET) {
        append_runs(json, set->list);
    } else if (set->operation.op == OP_UNION) {
        append_ranges(json, set->operation.left);
        append_ranges(json, set->operation.right);
    } else {
        append_range(json, set->operation.left, set->operation.right);
    }
}

// It leaves the object open.
static void append_call(Text *json, const AstCall *call) {
    text_append_format(json, "{\"id\": \"%s\", \"args\": ", call->name);
    append_list(json, call->arguments);
}

// JSON has no infinity, so that is written as a name.
static void append_expression(Text *json, const Ast *ast) {
    switch (ast->kind) {
    case AST_BOOL: text_append(json, ast->boolean ? "true" : "false"); break;
    case AST_INT: text_append_integer(json, ast->integer); break;
    case AST_FLOAT: text_append(json, flatzinc_float(ast->real).digits); break;
    case AST_INFINITY: text_append(json, "\"infinity\""); break;
    case AST_NAME: json_append_string(json, ast->name); break;
    case AST_ARRAY: append_array(json, ast->array); break;
    case AST_UNARY:
        text_append(json, ast->operation.right->kind == AST_INFINITY ? "\"-infinity\"" : "-");
        if (VEC_LAST(json) == '-') append_expression(json, ast->operation.right);
        break;
    case AST_CALL:
        append_call(json, ast->call);
        text_append(json, "}");
        break;
    default:
        text_append(json, "{\"set\": [");
        append_ranges(json, ast);
        text_append(json, "]}");
    }
}

// Items -------------------------------------------------------------------------------------------

// Ends the item's object.
static void append_annotations(Text *json, AstList annotations) {
    if (annotations.count > 0) {
        text_append(json, ", \"ann\": ");
        append_list(json, annotations);
    }
    text_append(json, "}");
}

// A declaration has at most one annotation: var_is_introduced, output_var or output_array.
static bool is_introduced(const AstDeclaration *declaration) {
    const AstList *marks = &declaration->annotations;
    return marks->count > 0 && marks->items[0]->kind == AST_NAME &&
           strcmp(marks->items[0]->name, "var_is_introduced") == 0;
}

static bool is_array(const Item *item) {
    return item->kind == ITEM_DECLARATION && item->declaration->type->kind == AST_TYPE_ARRAY;
}

static bool is_variable(const Item *item) {
    return item->kind == ITEM_DECLARATION && !is_array(item);
}

static bool is_output(const Item *item) {
    return item->kind == ITEM_DECLARATION && item->declaration->annotations.count > 0 &&
           !is_introduced(item->declaration);
}

static bool is_constraint(const Item *item) {
    return item->kind == ITEM_CONSTRAINT;
}

static bool is_solve_item(const Item *item) {
    return item->kind == ITEM_SOLVE;
}

static const char *type_name(const AstType *type) {
    if (type->kind == AST_TYPE_BOOL) return "bool";
    const Ast *part = type->expression;
    while (part && (part->kind == AST_BINARY || part->kind == AST_UNARY))
        part = part->operation.right;
    return type->kind == AST_TYPE_FLOAT || (part && part->kind == AST_FLOAT) ? "float" : "int";
}

static void write_variable(Text *json, const Item *item) {
    const AstDeclaration *variable = item->declaration;
    text_append_format(json, "\"%s\": {\"type\": \"%s\"", variable->name,
                       type_name(variable->type));
    if (variable->type->expression) {
        text_append(json, ", \"domain\": [");
        append_ranges(json, variable->type->expression);
        text_append(json, "]");
    }
    if (variable->value) {
        text_append(json, ", \"rhs\": ");
        append_expression(json, variable->value);
    }
    text_append(json, is_introduced(variable) ? ", \"introduced\": true}" : "}");
}

static void write_array(Text *json, const Item *item) {
    text_append_format(json, "\"%s\": {\"a\": ", item->declaration->name);
    append_expression(json, item->declaration->value);
    append_annotations(json, is_output(item) ? item->declaration->annotations : (AstList){0});
}

static void write_constraint(Text *json, const Item *item) {
    const Ast *ast = item->expression;
    bool is_annotated = ast->kind == AST_ANNOTATED;
    append_call(json, (is_annotated ? ast->annotated.subject : ast)->call);
    append_annotations(json, is_annotated ? ast->annotated.annotations : (AstList){0});
}

static void write_name(Text *json, const Item *item) {
    json_append_string(json, item->declaration->name);
}

static void write_solve_item(Text *json, const Item *item) {
    static const char *const METHODS[] = {
        [GOAL_SATISFY] = "satisfy", [GOAL_MINIMIZE] = "minimize", [GOAL_MAXIMIZE] = "maximize"};
    text_append_format(json, "{\"method\": \"%s\"", METHODS[item->goal]);
    if (item->expression) {
        text_append(json, ", \"objective\": ");
        append_expression(json, item->expression);
    }
    append_annotations(json, item->annotations);
}

static const struct {
    const char *opening;
    bool (*holds)(const Item *item);
    void (*write)(Text *json, const Item *item);
} PARTS[] = {
    {"{\n  \"variables\": {", is_variable, write_variable},
    {"\n  },\n  \"arrays\": {", is_array, write_array},
    {"\n  },\n  \"constraints\": [", is_constraint, write_constraint},
    {"\n  ],\n  \"output\": [", is_output, write_name},
    {"\n  ],\n  \"solve\":", is_solve_item, write_solve_item},
};

static bool write_items(Text *json, const ItemVec *items, TextSink sink) {
    for (size_t part = 0; part < COUNT_OF(PARTS); part++) {
        text_append(json, PARTS[part].opening);
        const char *separator = "\n    ";
        for (size_t i = 0; i < items->count; i++) {
            if (!PARTS[part].holds(&items->items[i])) continue;
            text_append(json, separator);
            separator = ",\n    ";
            PARTS[part].write(json, &items->items[i]);
            if (json->count < BYTES_IN_A_PIECE) continue;
            if (!sink.write(sink.context, json->items, json->count)) return false;
            text_truncate(json, 0);
        }
    }
    text_append(json, ",\n  \"version\": \"1.0\"\n}\n");
    return sink.write(sink.context, json->items, json->count);
}

// A location has 32 bits.
static bool keep_piece(void *context, const char *bytes, size_t count) {
    Text *text = context;
    text_append_bytes(text, bytes, count);
    return text->count < UINT32_MAX;
}

bool output_flatzinc_as_json(const Compilation *compilation, const Stop *stop, TextSink sink) {
    Text text = {0};
    Arena arena = {0};
    ItemVec items = {0};
    ParseRequest request = {&arena, compilation->sources, compilation->diagnostics, stop};
    bool is_written =
        output_flatzinc(compilation->evaluator, &compilation->program, &compilation->model,
                        (TextSink){keep_piece, &text}) == EVALUATION_DONE &&
        (text.count < UINT32_MAX || report_error(request.diagnostics, ERROR_GENERAL, (Location){0},
                                                 "the flat model is too large to write in JSON")) &&
        parse_source(&request, sources_add(request.sources, "FlatZinc", &text), &items) &&
        write_items(&text, &items, sink);
    VEC_FREE(&text);
    VEC_FREE(&items);
    arena_free(&arena);
    return is_written;
}
