#include "frontend/types/interface.h"

#include "base/json.h"

static const char *const KIND_WORDS[] = {
    [TYPE_BOTTOM] = "int",  [TYPE_BOOL] = "bool",     [TYPE_INT] = "int",
    [TYPE_FLOAT] = "float", [TYPE_STRING] = "string", [TYPE_ANN] = "ann",
    [TYPE_ARRAY] = "tuple", // as MiniZinc reports an array inside an array
    [TYPE_TUPLE] = "tuple", [TYPE_RECORD] = "record",
};

static const char *const GOAL_WORDS[] = {
    [GOAL_SATISFY] = "sat", [GOAL_MINIMIZE] = "min", [GOAL_MAXIMIZE] = "max"};

static void append_type(Text *text, const Type *type) {
    const Type *item = type->kind == TYPE_ARRAY ? type->element : type;
    const Type *base = item->kind == TYPE_SET ? item->element : item;
    text_append_format(text, "{\"type\" : \"%s\"", KIND_WORDS[base->kind]);
    if (item->is_opt) text_append(text, ", \"optional\" : true");
    if (item->kind == TYPE_SET) text_append(text, ", \"set\" : true");
    if (type->kind == TYPE_ARRAY) text_append_format(text, ", \"dim\" : %u", type->count);
    text_append(text, "}");
}

static void append_declarations(Text *text, const Program *program, bool wants_inputs) {
    const char *separator = "";
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *declaration = program->globals.items[i];
        if (!(wants_inputs ? declaration->is_input : declaration->is_output)) continue;
        text_append(text, separator);
        separator = ", ";
        json_append_string(text, declaration->name);
        text_append(text, ": ");
        append_type(text, declaration->type);
    }
}

static void append_strings(Text *text, const char *const *strings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_append(text, ", ");
        json_append_string(text, strings[i]);
    }
}

void interface_append_json(Text *text, const Program *program, const char *const *included_files,
                           size_t included_count) {
    text_append(text, "{\"type\": \"interface\", \"input\": {");
    append_declarations(text, program, true);
    text_append(text, "}, \"output\": {");
    append_declarations(text, program, false);
    text_append_format(text, "}, \"method\": \"%s\", \"has_output_item\": %s",
                       GOAL_WORDS[program->solve.goal],
                       program->outputs.count > 0 ? "true" : "false");
    text_append(text, ", \"included_files\": [");
    append_strings(text, included_files, included_count);
    text_append(text, "], \"globals\": [");
    append_strings(text, program->used_globals.items, program->used_globals.count);
    text_append(text, "]}");
}
