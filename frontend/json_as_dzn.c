#include "frontend/json_as_dzn.h"

#include "frontend/output/show.h"

static void append_value(Text *text, const Json *json);

static void append_leaves(Text *text, const Json *json, uint32_t depth) {
    if (depth == 0 || json->kind != JSON_ARRAY) {
        append_value(text, json);
        text_append(text, ", ");
        return;
    }
    for (uint32_t i = 0; i < json->count; i++) append_leaves(text, &json->items[i], depth - 1);
}

static void append_array(Text *text, const Json *json) {
    Text index_sets = {0};
    uint32_t depth = 0;
    for (const Json *level = json; level && level->kind == JSON_ARRAY; depth++) {
        text_append_format(&index_sets, "1..%u, ", level->count);
        level = level->count > 0 ? level->items : NULL;
    }
    text_append_format(text, "array%ud(%s[", depth, index_sets.items);
    append_leaves(text, json, depth);
    text_append(text, "])");
    VEC_FREE(&index_sets);
}

static void append_set(Text *text, const Json *members) {
    text_append(text, "array_union([{}");
    for (uint32_t i = 0; i < members->count; i++) {
        const Json *member = &members->items[i];
        bool is_range = member->kind == JSON_ARRAY && member->count == 2;
        text_append(text, ", ");
        append_value(text, is_range ? &member->items[0] : member);
        text_append(text, " .. ");
        append_value(text, is_range ? &member->items[1] : member);
    }
    text_append(text, "])");
}

static void append_record(Text *text, const Json *object) {
    text_append(text, "(");
    for (const JsonMember *field = object->members; field < object->members + object->count;
         field++) {
        show_identifier(text, field->key.string);
        text_append(text, ": ");
        append_value(text, &field->value);
        text_append(text, ", ");
    }
    text_append(text, ")");
}

static void append_object(Text *text, const Json *object) {
    const Json *set = json_member(object, "set");
    const Json *member = json_member(object, "e");
    const Json *constructor = json_member(object, "c");
    const Json *position = json_member(object, "i");
    if (set && set->kind == JSON_ARRAY) {
        append_set(text, set);
    } else if (!member) {
        append_record(text, object);
    } else if (constructor) {
        append_value(text, constructor);
        text_append(text, "(");
        append_value(text, member);
        text_append(text, ")");
    } else {
        append_value(text, position ? position : member);
    }
}

static void append_value(Text *text, const Json *json) {
    switch (json->kind) {
    case JSON_NULL: text_append(text, "<>"); break;
    case JSON_BOOLEAN: text_append(text, json->boolean ? "true" : "false"); break;
    case JSON_INTEGER: text_append_integer(text, json->integer); break;
    case JSON_FLOAT: text_append(text, "0.0"); break; // a warm start has no use for floats
    case JSON_STRING: show_identifier(text, json->string); break;
    case JSON_ARRAY: append_array(text, json); break;
    case JSON_OBJECT: append_object(text, json); break;
    }
}

void json_append_as_dzn(Text *text, const Sources *sources, const Json *object) {
    uint32_t line = 1;
    text_append(text, "");
    for (const JsonMember *member = object->members; member < object->members + object->count;
         member++) {
        if (member->key.string[0] == '_') continue;
        for (; line < source_start(sources, member->key.location).line; line++)
            text_append(text, "\n");
        show_identifier(text, member->key.string);
        text_append(text, " = ");
        append_value(text, &member->value);
        text_append(text, "; ");
    }
}
