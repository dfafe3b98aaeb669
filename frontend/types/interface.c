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

static const Type *item_type(const Type *type) {
    return type->kind == TYPE_ARRAY ? type->element : type;
}

static const Type *base_type(const Type *type) {
    const Type *item = item_type(type);
    return item->kind == TYPE_SET ? item->element : item;
}

// It leaves the object open.
static void append_outline(Text *text, const Type *type) {
    text_append_format(text, "{\"type\" : \"%s\"", KIND_WORDS[base_type(type)->kind]);
    if (item_type(type)->is_opt) text_append(text, ", \"optional\" : true");
    if (item_type(type)->kind == TYPE_SET) text_append(text, ", \"set\" : true");
    if (type->kind == TYPE_ARRAY) text_append_format(text, ", \"dim\" : %u", type->count);
}

static void append_whole_type(Text *text, const Type *type);

static void append_fields(Text *text, const Type *structure) {
    text_append_format(text, ", \"field_types\" : %c", structure->names ? '{' : '[');
    for (uint32_t i = 0; i < structure->count; i++) {
        if (i > 0) text_append(text, ", ");
        if (structure->names) {
            json_append_string(text, structure->names[i]);
            text_append(text, ": ");
        }
        append_whole_type(text, structure->parts[i]);
    }
    text_append(text, structure->names ? "}" : "]");
}

static void append_whole_type(Text *text, const Type *type) {
    append_outline(text, type);
    for (uint32_t i = 0; type->kind == TYPE_ARRAY && i < type->count; i++) {
        const Enum *index = type->parts[i]->enumeration;
        text_append(text, i == 0 ? ", \"dims\" : [" : ",");
        json_append_string(text, index ? index->name : "int");
        if (i + 1 == type->count) text_append(text, "]");
    }
    const Type *base = base_type(type);
    if (base->enumeration) {
        text_append(text, ", \"enum_type\" : ");
        json_append_string(text, base->enumeration->name);
    }
    if (type_is_structure(base)) append_fields(text, base);
    text_append(text, "}");
}

void types_append_json(Text *text, const Program *program) {
    text_append(text, "{\"var_types\": {\"vars\": {");
    const char *separator = "";
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *declaration = program->globals.items[i];
        if (declaration->is_library) continue;
        text_append(text, separator);
        separator = ", ";
        json_append_string(text, declaration->name);
        text_append(text, ": ");
        append_whole_type(text, declaration->type);
    }
    text_append(text, "}, \"enums\": []}}");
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
        append_outline(text, declaration->type);
        text_append(text, "}");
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
