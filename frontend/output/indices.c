#include "frontend/output/indices.h"

#include "base/json.h"
#include "frontend/output/show_parts.h"

void path_append(Text *path, PathStep step) {
    if (step.name) {
        text_append_format(path, ".%s", step.name);
    } else {
        text_append_format(path, ".%zu", step.position + 1);
    }
}

const Enum *named_enum(const Type *type) {
    const Enum *enumeration = type ? type->enumeration : NULL;
    for (uint32_t i = 0; enumeration && i < enumeration->part_count; i++) {
        if (enumeration->parts[i].kind != ENUM_ANONYMOUS) return enumeration;
    }
    return NULL;
}

static bool is_indexed_by_names(const Type *type) {
    for (uint32_t i = 0; type->kind == TYPE_ARRAY && i < type->count; i++) {
        if (named_enum(type->parts[i])) return true;
    }
    return false;
}

bool has_named_indices(const Type *type) {
    if (type->kind == TYPE_ARRAY)
        return is_indexed_by_names(type) || has_named_indices(type->element);
    for (uint32_t i = 0; type_is_structure(type) && i < type->count; i++) {
        if (has_named_indices(type->parts[i])) return true;
    }
    return false;
}

static void append_dimensions(const Printer *printer, const Array *array, const Type *type) {
    for (uint32_t i = 0; i < array->dimension_count; i++) {
        bool is_named = named_enum(type->parts[i]) != NULL;
        text_append_format(printer->text, "%s%s", i > 0 ? ", " : "[", is_named ? "[" : "null");
        if (!is_named) continue;
        print_members(printer, (IntSet){&array->index_sets[i], 1}, type->parts[i], ", ");
        text_append(printer->text, "]");
    }
    text_append(printer->text, "]");
}

void indices_append(const Call *call, Text *text, Text *path, Value value, const Type *type) {
    if (!has_named_indices(type)) return;
    bool is_array = value.kind == VALUE_ARRAY;
    if (is_array && value.array->count > 0 && is_indexed_by_names(type)) {
        if (text->count > 0) text_append(text, ", ");
        json_append_string(text, text_string(path));
        text_append(text, ": ");
        append_dimensions(&(Printer){call, text, SHOW_JSON}, value.array, type);
    }
    if (is_array && !has_named_indices(type->element)) return;
    size_t count;
    const Value *parts = value_parts(value, &count);
    size_t length = path->count;
    for (size_t i = 0; i < count; i++) {
        path_append(path, (PathStep){type->kind == TYPE_RECORD ? type->names[i] : NULL, i});
        indices_append(call, text, path, parts[i], is_array ? type->element : type->parts[i]);
        text_truncate(path, length);
    }
}
